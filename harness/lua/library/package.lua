-- The package library in Lua. It stands in for a target's own, and a fault is a change to one of its
-- steps: each is a field of `lib`, and is called through it.
-- It must run on young ports, so it uses no patterns. `has` holds the dialect's behaviours by name.
local lib, has = ...

-- Cases replace globals and library functions, so all that is needed later is taken now.
local error, ipairs, pairs, rawget, select, type = error, ipairs, pairs, rawget, select, type
local find, sub, load, loadfile = string.find, string.sub, loadstring or load, loadfile
local open, getregistry = io and io.open, debug and debug.getregistry

lib.package = package
-- What stands in package.loaded while a module loads, where anything does.
lib.mark = newproxy and newproxy() or {}

function lib.find(text, mark, from) return find(text, mark, from, true) end

local function cut(text, mark)
  local first, last = lib.find(text, mark, 1)
  if not first then return text end
  return sub(text, 1, first - 1), sub(text, last + 1)
end

local function pieces(text, mark)
  local list, from = {}, 1
  while true do
    local first, last = lib.find(text, mark, from)
    list[#list + 1] = sub(text, from, first and first - 1 or #text)
    if not first then return list end
    from = last + 1
  end
end

local join = table and table.concat
local function indent() return has["require-indents"] and "" or "\n\t" end

-- What C does for upstream

function lib.is_text(value) return type(value) == "string" or type(value) == "number" end
function lib.c_string(text) local before = cut(text .. "", "\0") return before end
function lib.raise(message) error(message, 0) end
function lib.call(f, ...) return f(...) end
function lib.entry(_, body) return body end

function lib.argument(index, default, ...)
  local value = select(index, ...)
  if lib.is_text(value) then return value .. "" end
  if value == nil and default then return default end
  lib.raise("bad argument #" .. index .. " to '?' (string expected, got " .. type(value) .. ")")
end

-- From a name to a file

function lib.replace(text, from, to)
  if from == "" then return text end
  return join(pieces(text, from), to)
end

function lib.split(path)
  local parts = {}
  for _, part in ipairs(pieces(path, ";")) do
    if part ~= "" or has["empty-templates"] then parts[#parts + 1] = part end
  end
  return parts
end

function lib.path(field)
  local path = lib.package[field]
  if not lib.is_text(path) then lib.raise("'package." .. field .. "' must be a string") end
  return lib.c_string(path)
end

function lib.stem(name, sep, rep) return lib.replace(name, sep, rep) end
function lib.templates(path) return lib.split(path) end
function lib.fill(template, stem) return lib.replace(template, "?", stem) end

function lib.candidates(stem, path)
  local files = {}
  for index, template in ipairs(lib.templates(path)) do files[index] = lib.fill(template, stem) end
  return has["semicolon-splits"] and lib.split(join(files, ";")) or files
end

function lib.opens(file)
  local handle = open(file, "rb")
  return handle and handle:close()
end

function lib.tried(files)
  return #files == 0 and "" or indent() .. "no file '" .. join(files, "'\n\tno file '") .. "'"
end

function lib.find_file(name, path, sep, rep)
  local files = lib.candidates(lib.stem(name, sep, rep), path)
  for _, file in ipairs(files) do
    if lib.opens(file) then return file end
  end
  return nil, lib.tried(files)
end

function lib.locate(name, field) return lib.find_file(name, lib.path(field), ".", has.separator) end

function lib.searchpath(...)
  local name, path = lib.argument(1, nil, ...), lib.argument(2, nil, ...)
  local sep, rep = lib.argument(3, ".", ...), lib.argument(4, has.separator, ...)
  return lib.find_file(lib.c_string(name), lib.c_string(path), lib.c_string(sep), lib.c_string(rep))
end

-- From a file to a loader

function lib.read(file)
  local handle = open(file, "rb")
  if not handle then return nil end
  local text = handle:read("*a")
  handle:close()
  return text
end

function lib.skip_bom(text)
  return has["skips-bom"] and sub(text, 1, 3) == "\239\187\191" and sub(text, 4) or text
end

function lib.skip_hash_line(text)
  if sub(text, 1, 1) ~= "#" then return text end
  local _, rest = cut(text, "\n")
  return rest and sub(rest, 1, 1) == "\27" and rest or "\n" .. (rest or "")
end

function lib.chunk_name(file) return "@" .. file end
function lib.compile(text, chunk_name) return load(text, chunk_name) end

function lib.load_file(file, name)
  local text = lib.read(file)
  if not text then return loadfile(file) end -- for the system's reason
  return lib.compile(lib.skip_hash_line(lib.skip_bom(text)), lib.chunk_name(file, name))
end

function lib.open_functions(name)
  local before, after = cut(lib.replace(name, ".", "_"), "-")
  if not after then return { before } end
  return has["hyphen-prefix"] and { before, after } or { after }
end

local loadlib = package and package.loadlib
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
  if data == nil or not has["loader-data"] then return loader end
  return loader, data
end

function lib.broken(name, file, why)
  lib.raise("error loading module '" .. name .. "' from file '" .. file .. "':\n\t" .. why)
end

function lib.registry() return getregistry() end

function lib.preload()
  if has["preload-in-registry"] then return lib.registry()._PRELOAD end
  local preload = lib.package.preload
  if type(preload) ~= "table" then lib.raise("'package.preload' must be a table") end
  return preload
end

function lib.search_preload(name)
  local loader = lib.preload()[name]
  if loader == nil then return indent() .. "no field package.preload['" .. name .. "']" end
  return lib.found(loader, has["preload-data"] and ":preload:" or nil)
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
function lib.root(name) local root, rest = cut(name, ".") return rest and root end

function lib.search_root(name)
  local root = lib.root(name)
  if not root then return end
  local file, tried = lib.locate(root, "cpath")
  if not file then return tried end
  local loader, why, stage = lib.link(file, name)
  if loader then return lib.found(loader, file) end
  if stage ~= "init" then return lib.broken(name, file, why) end
  return indent() .. "no module '" .. name .. "' in file '" .. file .. "'"
end

-- require

function lib.searchers()
  local list = lib.package[has.list]
  if type(list) ~= "table" then lib.raise("'package." .. has.list .. "' must be a table") end
  return list
end

function lib.ask(searcher, name) return lib.call(searcher, name) end
function lib.miss_line(text) return has["require-indents"] and "\n\t" .. text or text end

function lib.not_found(name, lines)
  lib.raise("module '" .. name .. "' not found:" .. lib.c_string(join(lines)))
end

function lib.find_loader(name)
  local list, lines, index = lib.searchers(), {}, 1
  while rawget(list, index) ~= nil do
    local answer, data = lib.ask(rawget(list, index), name)
    if type(answer) == "function" then return answer, data end
    if lib.is_text(answer) then lines[#lines + 1] = lib.miss_line(answer) end
    index = index + 1
  end
  return lib.not_found(name, lines)
end

function lib.loaded() return lib.registry()._LOADED end
function lib.key(name) return name end
function lib.cached(loaded, key) return loaded[key] end
function lib.reentered(name) lib.raise("loop or previous error loading module '" .. name .. "'") end
function lib.begin(loaded, key) if has.sentinel then loaded[key] = lib.mark end end
function lib.run(loader, ...) return lib.call(loader, ...) end
function lib.store(loaded, key, value) if value ~= nil then loaded[key] = value end end

function lib.results(value, data)
  if has["second-result"] then return value, data end
  return value
end

function lib.settle(loaded, key)
  local value = loaded[key]
  if has.sentinel and value ~= lib.mark or not has.sentinel and value ~= nil then return value end
  loaded[key] = true
  return true
end

function lib.require(whole_name)
  local name, loaded = lib.c_string(whole_name), lib.loaded()
  local key = lib.key(name)
  local value = lib.cached(loaded, key)
  if has.sentinel and value == lib.mark then return lib.reentered(name) end
  if value then return value end
  local loader, data = lib.find_loader(name)
  local given = has["whole-name"] and whole_name or name
  lib.begin(loaded, key)
  if has["loader-data"] then value = lib.run(loader, given, data) else value = lib.run(loader, given) end
  lib.store(loaded, key, value)
  return lib.results(lib.settle(loaded, key), data)
end

-- Start-up

-- A script cannot learn the build's default once a variable is set, so the host's work is kept.
function lib.start_path(field) return lib.package[field] end

function lib.searcher(step)
  return lib.entry("?", function(...) return lib[step](lib.c_string(lib.argument(1, nil, ...))) end)
end

function lib.install_require()
  local name = has["loader-data"] and "require" or "?"
  _G.require = lib.entry(name, function(...) return lib.require(lib.argument(1, nil, ...)) end)
end

function lib.install()
  local own = lib.package
  own.path, own.cpath = lib.start_path("path", "LUA_PATH"), lib.start_path("cpath", "LUA_CPATH")
  local list = own[has.list]
  list[1], list[2] = lib.searcher("search_preload"), lib.searcher("search_lua")
  if has["c-searchers"] then list[3], list[4] = lib.searcher("search_c"), lib.searcher("search_root") end
  if has.searchpath then own.searchpath = lib.entry("package.searchpath", lib.searchpath) end
  lib.install_require()
end

-- Each hook receives the step that it replaces and then that step's arguments, so faults stack.
function lib.wrap(hooks)
  for step, hook in pairs(hooks) do
    local base = lib[step] or error("there is no step " .. step)
    lib[step] = function(...) return hook(base, ...) end
  end
end
