-- Gives the reference a searcher at each place where a target has added one. That at `tested` is
-- the Lua searcher with a path of its own; like the others, it says nothing about a miss.
local places, tested, replaces = ...
local package, pcall, error, type = package, pcall, error, type
local list = package.searchers or package.loaders
local lua_searcher, strings = list[2], getmetatable("")

local function search(name)
  local path = package.path
  package.path = strings.addedpath
  local ok, loader, file = pcall(lua_searcher, name)
  package.path = path
  if not ok then error(loader, 0) end
  if type(loader) == "function" then return loader, file end
  if replaces then return lua_searcher(name) end
end

if replaces then list[2] = search end
for _, place in ipairs(places) do
  table.insert(list, math.min(place, #list + 1), place == tested and search or function() end)
end
