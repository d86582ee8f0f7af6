-- The function `module` of 5.1, in steps that a fault can wrap like those of library.lua.

local lib = ...
local getfenv, rawget, select, setfenv, type = getfenv, rawget, select, setfenv, type
local gmatch, match = string.gmatch, string.match

function lib.module_part(parent, part)
  local child = rawget(parent, part)
  if child == nil then
    child = {}
    parent[part] = child
  end
  return child
end

function lib.module_global(name)
  local found = getfenv(0)
  for part in gmatch(name .. ".", "([^.]*)%.") do
    found = lib.module_part(found, part)
    if type(found) ~= "table" then lib.raise("name conflict for module '" .. name .. "'") end
  end
  return found
end

function lib.module_table(loaded, name)
  local found = loaded[name]
  if type(found) == "table" then return found end
  found = lib.module_global(name)
  loaded[name] = found
  return found
end

function lib.module_fields(module, name)
  module._M = module
  module._NAME = name
  module._PACKAGE = match(name, "^.*%.") or ""
end

function lib.module_enter(module)
  local _, caller = lib.frames()
  if not caller or caller.what == "C" then lib.raise("'module' not called from a Lua function") end
  setfenv(caller.func, module)
end

function lib.module_options(module, ...)
  for index = 1, select("#", ...) do lib.call(select(index, ...), module) end
end

function lib.module(...)
  local name = lib.c_string(lib.argument(1, nil, ...))
  local module = lib.module_table(lib.loaded(), name)
  if module._NAME == nil then lib.module_fields(module, name) end
  lib.module_enter(module)
  lib.module_options(module, select(2, ...))
end
