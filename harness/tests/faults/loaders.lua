local second_value
fault("second-result-passed-on", "5.4", { "require.results", "require.first-result" },
  "The second value of require is the second value of the loader, not the loader data.", {
  run = function(base, ...)
    local first, second = base(...)
    second_value = second
    return first
  end,
  results = function(base, value)
    local second = second_value
    second_value = nil
    return base(value, second)
  end,
})

fault("loader-name-only", "5.4", { "loader.arguments" },
  "The loader is called with the name alone, as in 5.1.", {
  run = function(base, loader, name) return base(loader, name) end,
})

fault("found-name-cleaned", "5.4", { "loader.file-name", "error.chunk-name" },
  "The name of the file that was found goes through the host's path cleaner, and loses its leading ./", {
  locate = function(base, name, field)
    local file, tried = base(name, field)
    if not file or field ~= "path" then return file, tried end
    return (gsub(gsub(gsub(file, "//+", "/"), "/%./", "/"), "^%./", ""))
  end,
})

fault("child-environment", "5.4", { "loader.environment", "loader.effects" },
  "Each Lua module gets a new table that inherits from the globals, so the globals it sets are lost.", {
  compile = function(_, text, chunk_name)
    return load(text, chunk_name, "bt", setmetatable({}, { __index = registry[2] }))
  end,
})

fault("loader-without-name", "5.1", { "loader.arguments" },
  "The loader is called with no arguments, as dofile would call it.", {
  run = function(base, loader) return base(loader) end,
})

local requirer
fault("caller-environment", "5.1", { "loader.environment" },
  "A module's chunk takes the environment of the function that called require.", {
  compile = function(base, text, chunk_name)
    local chunk, why = base(text, chunk_name)
    if chunk and requirer then setfenv(chunk, getfenv(requirer)) end
    return chunk, why
  end,
  require = function(base, name)
    local _, caller = lib.frames()
    requirer = caller and caller.func
    return base(name)
  end,
  run = function(base, ...)
    requirer = nil
    return base(...)
  end,
})

fault("file-name-first", "5.4", { "loader.arguments" },
  "A loader receives the loader data first and the name second.", {
  run = function(base, loader, name, data) return base(loader, data, name) end,
})

fault("chunk-named-by-module", "5.4", { "error.chunk-name" },
  "A chunk is named after the module, not the file.", {
  chunk_name = function(_, _, name) return "=" .. name end,
})

local threads = {}
fault("loaded-per-coroutine", "5.4", { "coroutine.require" },
  "Each coroutine has its own table of loaded modules.", {
  loaded = function(base)
    local thread, main = running()
    if main then return base() end
    threads[thread] = threads[thread] or {}
    return threads[thread]
  end,
})

fault("main-thread-only", "5.1", { "coroutine.require" },
  "require refuses to load inside a coroutine.", {
  find_loader = function(base, name)
    if running() then lib.raise("cannot load a module from a coroutine") end
    return base(name)
  end,
})

fault("globals-copied", "5.4", { "loader.environment" },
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
fault("environment-of-the-caller", "5.1", { "loader.environment" },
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

fault("no-arguments", "5.1", { "loader.arguments" },
  "A loader is called without arguments.", {
  run = function(base, loader) return base(loader) end,
})

fault("yields-pass", "5.4", { "coroutine.yield" },
  "A loader can yield through require.", {
  run = function(base, loader, ...)
    if select(2, running()) then return base(loader, ...) end
    return (loader(...))
  end,
})

fault("global-loadfile-used", "5.4", { "package.overrides" },
  "The Lua searcher calls whatever the global loadfile now is.", {
  load_file = function(base, file, name)
    if globals.loadfile == loadfile then return base(file, name) end
    return globals.loadfile(file)
  end,
})

fault("name-as-loader-data", "5.4", { "loader.file-name" },
  "The Lua searcher gives the module's name as loader data, not the file's.", {
  search_lua = function(base, name)
    local answer = base(name)
    if type(answer) == "function" then return answer, name end
    return answer
  end,
})

fault("chunk-name-unmarked", "5.4", { "error.chunk-name" },
  "The chunk name is the name of the file without the @.", {
  chunk_name = function(_, file) return file end,
})

fault("not-stored-in-coroutine", "5.4", { "coroutine.require" },
  "A module that loads inside a coroutine is returned, but its entry is not kept.", {
  settle = function(base, loaded, key)
    local value = base(loaded, key)
    if not select(2, running()) then loaded[key] = nil end
    return value
  end,
})

fault("module-globals-private", "5.4", { "loader.environment" },
  "A Lua module reads the globals through a table of its own, which keeps what it assigns.", {
  compile = function(base, ...)
    local chunk, why = base(...)
    if chunk then setupvalue(chunk, 1, setmetatable({}, { __index = globals })) end
    return chunk, why
  end,
})

fault("environment-set-by-name", "5.4", { "file.bytecode", "loader.environment" },
  "The globals go to the upvalue that is called _ENV, so stripped bytecode gets none.", {
  compile = function(base, ...)
    local loader, why = base(...)
    if loader and getupvalue(loader, 1) ~= "_ENV" then setupvalue(loader, 1, nil) end
    return loader, why
  end,
})

fault("environment-from-variable", "5.4", { "loader.environment" },
  "A Lua module runs in whatever the global variable _G holds at the time.", {
  compile = function(base, ...)
    local loader, why = base(...)
    local environment = rawget(globals, "_G")
    if loader and environment ~= globals then setupvalue(loader, 1, environment) end
    return loader, why
  end,
})

fault("loader-on-own-thread", "5.4", { "coroutine.require", "error.handler", "loader.environment" },
  "Each loader runs on a new thread, so a module does not see the coroutine or the stack of its caller.", {
  run = function(base, ...)
    local thread = create(base)
    sethook(thread, gethook())
    local ok, value, second = resume(thread, ...)
    if not ok then error(value, 0) end
    return value, second
  end,
})

fault("loader-environment-reset", "5.1", { "preload.loader", "loader.environment" },
  "Every Lua loader is given the globals before it runs, even one that a script gave its own environment.", {
  run = function(base, loader, ...)
    if getinfo(loader, "S").what ~= "C" then setfenv(loader, getfenv(0)) end
    return base(loader, ...)
  end,
})

fault("module-reads-through-index", "5.1", { "module.corners", "module.dotted", "module.reuses" },
  "module looks for each part of a name through __index, so it takes an inherited table for its own.", {
  module_part = function(base, parent, part)
    local child = parent[part]
    if child ~= nil then return child end
    return base(parent, part)
  end,
})
