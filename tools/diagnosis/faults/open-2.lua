-- Faults that may be read while designing how findings are grouped.
-- The clauses that rightly name each fault are model-labelled.

local lib, fault = ...
local error, getfenv, ipairs, next = error, getfenv, ipairs, next
local pcall, select, setfenv, type = pcall, select, setfenv, type
local package, find, gsub, match = package, string.find, string.gsub, string.match
local concat, getenv, exit, running = table.concat, os.getenv, os.exit, coroutine.running
local setupvalue, loadlib, globals = debug.setupvalue, package.loadlib, _G

fault("folders-passed-over", "5.4", "file", { "file.folder" },
  "A folder where a file is expected counts as absent.", {
  opens = function(base, file) return base(file) and lib.read(file) ~= nil end,
})

local unusable
fault("syntax-error-is-a-miss", "5.4", "failure", { "error.class", "require.failure" },
  "A file that does not compile counts as a miss, and the search goes on.", {
  load_file = function(base, file, name)
    local loader, why = base(file, name)
    unusable = not loader
    return loader, why
  end,
  broken = function(base, name, file, why)
    if not unusable then return base(name, file, why) end
    unusable = false
    return lib.tried { file }
  end,
})

fault("loader-error-swallowed", "5.1", "failure", { "require.failure" },
  "An error in a module is dropped, and the module counts as returning nothing.", {
  run = function(base, ...)
    local ok, value = pcall(base, ...)
    if ok then return value end
  end,
})

local missing
fault("missing-returns-nil", "5.4", "failure", { "require.missing" },
  "require returns nil for a missing module.", {
  not_found = function() return nil end,
  find_loader = function(base, name)
    local loader, data = base(name)
    missing = not loader
    return loader or function() end, data
  end,
  settle = function(base, loaded, key)
    if not missing then return base(loaded, key) end
    missing = false
  end,
})

local trusted = {}
fault("searcher-error-is-a-miss", "5.1", "failure", { "searchers.raises" },
  "An error in a searcher that a script added is listed as a miss.", {
  install = function(base)
    base()
    for _, searcher in ipairs(package.loaders) do trusted[searcher] = true end
  end,
  ask = function(base, searcher, name)
    if trusted[searcher] then return base(searcher, name) end
    return select(2, pcall(base, searcher, name))
  end,
})

fault("c-miss-raises", "5.4", "failure", { "searchers.miss" },
  "The C searcher raises when it finds no file, so later searchers never run.", {
  search_c = function(base, name)
    local answer, data = base(name)
    if type(answer) == "string" then error("cannot find native library " .. name, 0) end
    return answer, data
  end,
})

fault("other-header", "5.4", "text", { "not-found.header" },
  "The error for a missing module opens with other words.", {
  not_found = function(_, name, lines) lib.raise("cannot find module " .. name .. ":" .. concat(lines)) end,
})

fault("files-unquoted", "5.4", "text", { "not-found.lines" },
  "The files that were tried are listed without quotes.", {
  tried = function(base, files) return (gsub(base(files), "no file '([^\n]*)'", "no file %1")) end,
})

fault("no-indent", "5.4", "text", { "not-found.indent" },
  "require joins the searchers' texts with nothing in between, as 5.3 does.", {
  miss_line = function(_, text) return text end,
})

fault("variables-ignored", "5.4", "start-up", { "start-up.variables" },
  "LUA_PATH and its versioned name are not read.", {
  start_path = function(base, field, ...) return field == "path" and "./?.lua;./?/init.lua" or base(field, ...) end,
})

fault("default-not-inserted", "5.1", "start-up", { "start-up.default-inserted" },
  "A ;; in a variable is left as it is.", {
  start_path = function(base, field, variable) return getenv(variable) or base(field, variable) end,
})

fault("empty-variable-is-unset", "5.4", "start-up", { "start-up.variables" },
  "An empty variable counts as not set.", {
  start_path = function(base, field, variable)
    local path = base(field, variable)
    if path ~= "" then return path end
    return field == "path" and "./?.lua;./?/init.lua" or "./?.so"
  end,
})

fault("no-loading-mark", "5.1", "cycle", { "cycle.sentinel" },
  "No mark is left while a module loads, as from 5.2.", {
  begin = function() end,
  settle = function(base, loaded, key)
    if loaded[key] == nil then loaded[key] = lib.mark end
    return base(loaded, key)
  end,
})

local loading = {}
fault("cycle-guard-too-eager", "5.4", "cycle", { "cycle.early-entry", "require.cached" },
  "A module that is still loading cannot be required, even if it has stored its entry.", {
  cached = function(base, loaded, key)
    local value = base(loaded, key)
    if value and loading[key] then lib.raise("circular require of '" .. key .. "'") end
    return value
  end,
  run = function(base, loader, name, ...)
    loading[name] = true
    local value = base(loader, name, ...)
    loading[name] = nil
    return value
  end,
  find_loader = function(base, name)
    loading[name] = nil
    return base(name)
  end,
})

fault("marked-before-search", "5.1", "cycle", { "loaded.untouched-by-search" },
  "The loading mark is set before the search, and stays when that fails.", {
  find_loader = function(base, name)
    lib.begin(lib.loaded(), lib.key(name))
    return base(name)
  end,
})

fault("file-name-first", "5.4", "loader", { "loader.arguments" },
  "A loader receives the loader data first and the name second.", {
  run = function(base, loader, name, data) return base(loader, data, name) end,
})

fault("chunk-named-by-module", "5.4", "loader", { "error.chunk-name" },
  "A chunk is named after the module, not the file.", {
  chunk_name = function(_, _, name) return "=" .. name end,
})

fault("hyphen-as-underscore", "5.4", "c", { "c-searcher.hyphen", "c-searcher.hyphen-prefix" },
  "A hyphen in a name becomes an underscore in the open function.", {
  open_functions = function(base, name) return base(lib.replace(name, "-", "_")) end,
})

fault("no-all-in-one", "5.1", "c", { "all-in-one.root" },
  "The all-in-one searcher never looks for a library.", {
  root = function() return nil end,
})

fault("libraries-linked-globally", "5.4", "c", { "c-searcher.symbols" },
  "Every library shares its symbols with those linked later.", {
  link = function(base, file, name)
    loadlib(file, "*")
    return base(file, name)
  end,
})

fault("one-result", "5.4", "version", { "require.results" },
  "require returns no loader data, as up to 5.3.", {
  results = function(base, ...) return (base(...)) end,
})

fault("old-list-name", "5.4", "version", { "searchers.field-name" },
  "The searcher list is called package.loaders.", {
  install = function(base)
    base()
    package.loaders, package.searchers = package.searchers, nil
  end,
  searchers = function(base)
    if type(package.loaders) == "table" then return package.loaders end
    return base()
  end,
})

fault("new-hyphen-rule", "5.1", "version", { "c-searcher.hyphen", "c-searcher.hyphen-prefix" },
  "The open function is named by what precedes a hyphen, as from 5.2.", {
  open_functions = function(base, name) return base(match(name, "^[^-]*")) end,
})

local threads = {}
fault("loaded-per-coroutine", "5.4", "coroutine", { "coroutine.require" },
  "Each coroutine has its own table of loaded modules.", {
  loaded = function(base)
    local thread, main = running()
    if main then return base() end
    threads[thread] = threads[thread] or {}
    return threads[thread]
  end,
})

fault("main-thread-only", "5.1", "coroutine", { "coroutine.require" },
  "require refuses to load inside a coroutine.", {
  find_loader = function(base, name)
    if running() then lib.raise("cannot load a module from a coroutine") end
    return base(name)
  end,
})

fault("module-ignores-options", "5.1", "module", { "module.applies-options" },
  "module does not call its options.", {
  module_options = function() end,
})

fault("module-ignores-loaded", "5.1", "module", { "module.reuses" },
  "module does not look in package.loaded for an existing table.", {
  module_table = function(base, loaded, name)
    loaded[name] = nil
    return base(loaded, name)
  end,
})

fault("globals-copied", "5.4", "environment", { "loader.environment" },
  "A Lua module runs in a copy of the globals.", {
  compile = function(base, ...)
    local chunk, why = base(...)
    local copy = {}
    for key, value in next, globals do copy[key] = value end
    if chunk then setupvalue(chunk, 1, copy) end
    return chunk, why
  end,
})

local environment
fault("environment-of-the-caller", "5.1", "environment", { "loader.environment" },
  "A Lua module inherits the environment of the function that requires it.", {
  require = function(base, name)
    local _, caller = lib.frames()
    environment = caller and caller.func and caller.what ~= "C" and getfenv(caller.func)
    if environment == globals then environment = nil end
    return base(name)
  end,
  compile = function(base, ...)
    local chunk, why = base(...)
    if chunk and environment then setfenv(chunk, environment) end
    return chunk, why
  end,
})

fault("exits-on-function-result", "5.4", "crash", { "run.completes", "require.stores-result" },
  "A module whose value is a function ends the process, as a failed cast does.", {
  store = function(base, loaded, key, value)
    if type(value) == "function" then exit(134) end
    return base(loaded, key, value)
  end,
})

fault("exits-on-path-type", "5.1", "crash", { "run.completes", "path.type" },
  "A path that is not a string ends the process, as a failed cast does.", {
  path = function(base, field)
    if type(package[field]) ~= "string" then exit(2) end
    return base(field)
  end,
})

fault("exits-on-bad-library", "5.4", "crash", { "run.completes", "c-searcher.failure" },
  "A C library that does not link ends the process.", {
  link = function(base, file, name)
    local loader, why, stage = base(file, name)
    if not loader and not find(why, "undefined symbol", 1, true) then exit(139) end
    return loader, why, stage
  end,
})
