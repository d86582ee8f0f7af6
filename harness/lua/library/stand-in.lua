-- Puts the library, or one part of it, in the place of a target's own.
-- It is handed the case's files: the target's `io` may share a bug with its `require`, or be missing.
local lib, has, part, files, lua_searcher = ...
local sub, type = string.sub, type
local old = type(package) == "table" and package or {}

-- The target's own library may lean on a wrong `string.find` too, and the two would then agree by chance.
function lib.find(text, mark, from)
  for first = from, #text - #mark + 1 do
    if sub(text, first, first + #mark - 1) == mark then return first, first + #mark - 1 end
  end
end

function lib.read(file)
  file = lib.replace(file, has.separator, "/")
  while sub(file, 1, 2) == "./" do file = sub(file, 3) end
  return files[file]
end
function lib.opens(file) return lib.read(file) ~= nil end

local registry = { _LOADED = old.loaded, _PRELOAD = old.preload }
function lib.registry() return registry end

local parts = {}

-- The tables are new as well, since a bug may lie in how the target set its own up.
function parts.all()
  local own = { path = "", cpath = "", loaded = {}, preload = {}, loadlib = old.loadlib, config = has.config }
  own[has.list] = {}
  lib.package, registry._LOADED, registry._PRELOAD, _G.package = own, own.loaded, own.preload, own
  local standard = { _G = _G, package = own, coroutine = coroutine, debug = debug, io = io, math = math, os = os }
  standard.string, standard.table = string, table
  for name, library in pairs(standard) do own.loaded[name] = library end
  lib.install()
end

parts.require = lib.install_require

function parts.loader() old[has.list][lua_searcher] = lib.searcher("search_lua") end

function parts.search()
  local loadfile = loadfile
  function lib.load_file(file) return loadfile(file) end
  parts.loader()
end

parts[part]()
