-- A searcher for a language whose files are "lua " and a string. It has the fault that FAULT names.
-- luacheck: globals FAULT mine
local fault, open, load, error, assert = FAULT, io.open, load, error, assert
local gsub, gmatch, match = string.gsub, string.gmatch, string.match
local own = { path = "./?.mine;./?/init.mine" }
package.loaded.mine = own

local function search(name)
  local stem, misses = gsub(name, "%.", "/"), nil
  for template in gmatch(own.path, "[^;]+") do
    local path = gsub(template, "%?", fault == "percent" and stem or function() return stem end)
    local file = open(path, "rb")
    if file then
      local text = file:read("a")
      file:close()
      local literal = fault ~= "raises" and match(text or "", "^lua (.*)$") or error("cannot compile " .. path, 0)
      local chunk = assert(load(load("return " .. literal)(), "@" .. path))
      return fault == "no-arguments" and function() return chunk() end or chunk, path
    end
    misses = (misses and misses .. "\n\t" or fault == "indents" and "\n\t" or "") .. "no file '" .. path .. "'"
  end
  return misses
end

table.insert(package.searchers, search)
