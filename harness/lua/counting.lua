-- Has the searchers at some places tell of each loader that they give.
local places, list, tell = ...
local pcall, error, type = pcall, error, type
for name, place in pairs(places) do
  local searcher = list[place]
  local counting
  -- A searcher may walk the list and pass over itself, so it is back in the list while it runs.
  local function swap(old, new)
    for index = 1, #list do
      if list[index] == old then list[index] = new end
    end
  end
  local function finish(ok, ...)
    swap(searcher, counting)
    if not ok then error((...), 0) end
    if type((...)) == "function" then tell(name) end
    return ...
  end
  function counting(...)
    swap(counting, searcher)
    return finish(pcall(searcher, ...))
  end
  if type(searcher) == "function" then list[place] = counting end
end
