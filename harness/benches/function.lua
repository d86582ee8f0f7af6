-- Adds up the weights of the items that pass a test.
function M.sum(items, test) -- luacheck: globals M
  local total = 0
  for index, item in ipairs(items) do
    if test(item, index) then total = total + (item.weight or 1) end
  end
  return total
end
