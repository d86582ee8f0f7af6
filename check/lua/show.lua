-- Prints each argument on a line of its own.
local function digits(character) return string.format("%02x", string.byte(character)) end
for index = 1, select("#", ...) do
  local value = select(index, ...)
  print(type(value) == "string" and "text " .. string.gsub(value, ".", digits) or value)
end
