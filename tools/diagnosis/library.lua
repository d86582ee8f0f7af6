-- The package library of 5.1 and 5.4, as a port's author would write it in Lua.
-- Every step is a field of `lib` and is called through it, so that a fault can wrap it.

local lib = ...

-- Cases replace globals and library functions, so all that is needed later is taken now.
local ipairs, load, loadfile = ipairs, loadstring or load, loadfile
local rawget, type = rawget, type
local gmatch, gsub, match, sub = string.gmatch, string.gsub, string.match, string.sub
local concat, open, loadlib = table.concat, io.open, package.loadlib
local package, registry, old = package, debug.getregistry(), _VERSION == "Lua 5.1"
local list_field, indent = old and "loaders" or "searchers", old and "\n\t" or ""
local c_string, entry, is_text = lib.c_string, lib.entry, lib.is_text

-- From a name to a file

function lib.replace(text, from, to)
  if from == "" then return text end
  return (gsub(text, gsub(from, "%p", "%%%0"), function() return to end))
end

function lib.split(path)
  local parts = {}
  for part in gmatch(path .. ";", old and "([^;]+);" or "([^;]*);") do parts[#parts + 1] = part end
  return parts
end

function lib.path(field)
  local path = package[field]
  if not is_text(path) then lib.raise("'package." .. field .. "' must be a string") end
  return c_string(path)
end

function lib.stem(name, sep, rep) return lib.replace(name, sep, rep) end
function lib.templates(path) return lib.split(path) end
function lib.fill(template, stem) return lib.replace(template, "?", stem) end

function lib.candidates(stem, path)
  local files = {}
  for index, template in ipairs(lib.templates(path)) do files[index] = lib.fill(template, stem) end
  return old and files or lib.split(concat(files, ";"))
end

function lib.opens(file)
  local handle = open(file, "rb")
  return handle and handle:close()
end

function lib.tried(files)
  return #files == 0 and "" or indent .. "no file '" .. concat(files, "'\n\tno file '") .. "'"
end

function lib.find_file(name, path, sep, rep)
  local files = lib.candidates(lib.stem(name, sep, rep), path)
  for _, file in ipairs(files) do
    if lib.opens(file) then return file end
  end
  return nil, lib.tried(files)
end

function lib.locate(name, field) return lib.find_file(name, lib.path(field), ".", "/") end

function lib.searchpath(...)
  local name, path = lib.argument(1, nil, ...), lib.argument(2, nil, ...)
  local sep, rep = lib.argument(3, ".", ...), lib.argument(4, "/", ...)
  return lib.find_file(c_string(name), c_string(path), c_string(sep), c_string(rep))
end

-- From a file to a loader

function lib.read(file)
  local handle = open(file, "rb")
  if not handle then return nil end
  local text = handle:read("*a")
  handle:close()
  return text
end

function lib.skip_bom(text) return not old and sub(text, 1, 3) == "\239\187\191" and sub(text, 4) or text end

function lib.skip_hash_line(text)
  if sub(text, 1, 1) ~= "#" then return text end
  local rest = match(text, "\n(.*)") or ""
  return sub(rest, 1, 1) == "\27" and rest or "\n" .. rest
end

function lib.chunk_name(file) return "@" .. file end
function lib.compile(text, chunk_name) return load(text, chunk_name) end

function lib.load_file(file, name)
  local text = lib.read(file)
  if not text then return loadfile(file) end -- for the system's reason
  return lib.compile(lib.skip_hash_line(lib.skip_bom(text)), lib.chunk_name(file, name))
end

function lib.open_functions(name)
  name = lib.replace(name, ".", "_")
  local before, after = match(name, "^(.-)%-(.*)")
  if not before then return { name } end
  return old and { after } or { before, after }
end

function lib.link(file, name)
  local loader, why, stage
  for _, suffix in ipairs(lib.open_functions(name)) do
    loader, why, stage = loadlib(file, "luaopen_" .. suffix)
    if stage ~= "init" then break end
  end
  return loader, why, stage
end

-- The searchers

function lib.found(loader, data)
  if old then return loader end
  return loader, data
end

function lib.broken(name, file, why)
  lib.raise("error loading module '" .. name .. "' from file '" .. file .. "':\n\t" .. why)
end

function lib.preload()
  if not old then return registry._PRELOAD end
  local preload = package.preload
  if type(preload) ~= "table" then lib.raise("'package.preload' must be a table") end
  return preload
end

function lib.search_preload(name)
  local loader = lib.preload()[name]
  if loader == nil then return indent .. "no field package.preload['" .. name .. "']" end
  return lib.found(loader, ":preload:")
end

local function search_files(name, field, make_loader)
  local file, tried = lib.locate(name, field)
  if not file then return tried end
  local loader, why = make_loader(file, name)
  if not loader then return lib.broken(name, file, why) end
  return lib.found(loader, file)
end

function lib.search_lua(name) return search_files(name, "path", lib.load_file) end
function lib.search_c(name) return search_files(name, "cpath", lib.link) end
function lib.root(name) return match(name, "^(.-)%.") end

function lib.search_root(name)
  local root = lib.root(name)
  if not root then return end
  local file, tried = lib.locate(root, "cpath")
  if not file then return tried end
  local loader, why, stage = lib.link(file, name)
  if loader then return lib.found(loader, file) end
  if stage ~= "init" then return lib.broken(name, file, why) end
  return indent .. "no module '" .. name .. "' in file '" .. file .. "'"
end

-- require

function lib.searchers()
  local list = package[list_field]
  if type(list) ~= "table" then lib.raise("'package." .. list_field .. "' must be a table") end
  return list
end

function lib.ask(searcher, name) return lib.call(searcher, name) end
function lib.miss_line(text) return old and text or "\n\t" .. text end

function lib.not_found(name, lines)
  lib.raise("module '" .. name .. "' not found:" .. c_string(concat(lines)))
end

function lib.find_loader(name)
  local list, lines, index = lib.searchers(), {}, 1
  while rawget(list, index) ~= nil do
    local answer, data = lib.ask(rawget(list, index), name)
    if type(answer) == "function" then return answer, data end
    if is_text(answer) then lines[#lines + 1] = lib.miss_line(answer) end
    index = index + 1
  end
  return lib.not_found(name, lines)
end

-- What stands in package.loaded while a module loads. 5.1's is a light userdata, which only C can make.
if old then
  package.preload.mark = function(name) lib.mark = package.loaded[name] end
  require "mark"
  package.preload.mark, package.loaded.mark = nil, nil
end

function lib.loaded() return registry._LOADED end
function lib.key(name) return name end
function lib.cached(loaded, key) return loaded[key] end
function lib.reentered(name) lib.raise("loop or previous error loading module '" .. name .. "'") end
function lib.begin(loaded, key) if old then loaded[key] = lib.mark end end
function lib.run(loader, ...) return lib.call(loader, ...) end
function lib.store(loaded, key, value) if value ~= nil then loaded[key] = value end end
function lib.results(value, data) return lib.found(value, data) end

function lib.settle(loaded, key)
  local value = loaded[key]
  if value ~= lib.mark then return value end
  loaded[key] = true
  return true
end

function lib.require(whole_name)
  local name, loaded = c_string(whole_name), lib.loaded()
  local key = lib.key(name)
  local value = lib.cached(loaded, key)
  if old and value == lib.mark then return lib.reentered(name) end
  if value then return value end
  local loader, data = lib.find_loader(name)
  lib.begin(loaded, key)
  if old then value = lib.run(loader, name) else value = lib.run(loader, whole_name, data) end
  lib.store(loaded, key, value)
  return lib.results(lib.settle(loaded, key), data)
end

-- Start-up

-- A script cannot learn the build's default once a variable is set, so the host's work is kept.
function lib.start_path(field) return package[field] end

function lib.install()
  package.path, package.cpath = lib.start_path("path", "LUA_PATH"), lib.start_path("cpath", "LUA_CPATH")
  for index, step in ipairs { "search_preload", "search_lua", "search_c", "search_root" } do
    package[list_field][index] = entry("?", function(...) return lib[step](c_string(lib.argument(1, nil, ...))) end)
  end
  if not old then rawset(package, "searchpath", entry("package.searchpath", lib.searchpath)) end
  if old then _G.module = entry("?", lib.module) end
  _G.require = entry(old and "?" or "require", function(...) return lib.require(lib.argument(1, nil, ...)) end)
end

-- Each hook receives the step that it replaces and then that step's arguments, so faults stack.
function lib.wrap(hooks)
  for step, hook in pairs(hooks) do
    local base = assert(lib[step], step)
    lib[step] = function(...) return hook(base, ...) end
  end
end
