-- The function `module`, in steps like those of package.lua. It runs only on upstream's VMs.
local lib, has = ...
local getfenv, rawget, select, setfenv, type, globals = getfenv, rawget, select, setfenv, type, _G
local setupvalue, gmatch, match = debug.setupvalue, string.gmatch, string.match

function lib.module_part(parent, part)
  local child = rawget(parent, part)
  if child == nil then
    child = {}
    parent[part] = child
  end
  return child
end

function lib.module_global(name)
  local found = getfenv and getfenv(0) or globals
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
  if setfenv then setfenv(caller.func, module) else setupvalue(caller.func, 1, module) end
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
  return module
end

lib.wrap { install = function(base)
  base()
  local entry = lib.entry("?", function(...)
    local module = lib.module(...)
    if has["module-result"] then return module end
  end)
  if has.module then globals.module = entry end
end }
