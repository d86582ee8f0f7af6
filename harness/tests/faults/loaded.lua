fault("false-is-cached", "5.4", { "require.not-loaded" },
  "The cache test is for nil, so an entry of false is returned and the module is not loaded again.", {
  require = function(base, name)
    if lib.cached(lib.loaded(), lib.key(lib.c_string(name))) == false then return false end
    return base(name)
  end,
})

fault("loaded-by-field", "5.4", { "loaded.reference" },
  "require fetches the field package.loaded at each call, so a table assigned to it takes over.", {
  loaded = function() return package.loaded end,
})

fault("true-over-own-entry", "5.4", { "require.own-entry" },
  "When a loader returns nothing, true is stored without a look at what the loader stored.", {
  store = function(base, loaded, key, value)
    if value == nil then value = true end
    return base(loaded, key, value)
  end,
})

local host_map = {}
fault("host-map", "5.4", { "require.not-loaded" },
  "Modules are also kept in a map of the host, so clearing the entry does not load one again.", {
  cached = function(base, loaded, key)
    local value = base(loaded, key)
    return value or host_map[key] or value
  end,
  settle = function(base, loaded, key)
    host_map[key] = base(loaded, key)
    return host_map[key]
  end,
})

fault("true-as-mark", "5.1", { "cycle.sentinel" },
  "true marks a module that is loading, so a cycle or a require after a failure quietly gives true.", {
  begin = function(_, loaded, key) loaded[key] = true end,
})

fault("mark-before-search", "5.1", { "loaded.untouched-by-search" },
  "The mark is set before the search, and stays when the module is not found or does not compile.", {
  find_loader = function(base, name)
    lib.begin(lib.loaded(), lib.key(name))
    return base(name)
  end,
})

fault("no-loading-mark", "5.1", { "cycle.sentinel" },
  "No mark is left while a module loads, as from 5.2.", {
  begin = function() end,
  settle = function(base, loaded, key)
    if loaded[key] == nil then loaded[key] = lib.mark end
    return base(loaded, key)
  end,
})

local loading = {}
fault("cycle-guard-too-eager", "5.4", { "cycle.early-entry", "require.cached" },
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

fault("marked-before-search", "5.1", { "loaded.untouched-by-search" },
  "The loading mark is set before the search, and stays when that fails.", {
  find_loader = function(base, name)
    lib.begin(lib.loaded(), lib.key(name))
    return base(name)
  end,
})

fault("own-entry-overwritten", "5.4", { "require.own-entry" },
  "A loader that returns nothing gets true, whatever it stored.", {
  store = function(base, loaded, key, value) return base(loaded, key, value == nil or value) end,
})

fault("false-counts-as-loaded", "5.4", { "require.not-loaded" },
  "An entry of false is returned instead of being loaded again.", {
  require = function(base, name)
    if rawget(lib.loaded(), name) == false then return false end
    return base(name)
  end,
})

fault("only-tables-kept", "5.1", { "require.stores-result" },
  "A result that is not a table is replaced by true.", {
  store = function(base, loaded, key, value)
    if value and type(value) ~= "table" then value = true end
    return base(loaded, key, value)
  end,
})

fault("first-require-returns-true", "5.1", { "require.stores-result" },
  "The call that loads a module returns true, although the value is stored.", {
  results = function(base, value, data) return base(value and true, data) end,
})

local absent = {}
fault("misses-cached", "5.1", { "file.fresh", "loaded.untouched-by-search" },
  "A file that was once absent is never looked for again.", {
  opens = function(base, file)
    absent[file] = absent[file] or not base(file)
    return not absent[file]
  end,
})

fault("true-while-loading", "5.4", { "cycle.sentinel" },
  "The entry is set to true before the loader runs, and stays if it fails.", {
  begin = function(_, loaded, key) loaded[key] = true end,
})

fault("table-result-copied", "5.4", { "require.stores-result" },
  "A table that a loader returns is converted to a host map and back, so a copy is stored.", {
  store = function(base, loaded, key, value)
    if type(value) ~= "table" then return base(loaded, key, value) end
    local copy = {}
    for field, each in next, value do copy[field] = each end
    return base(loaded, key, copy)
  end,
})

fault("parent-loaded-first", "5.4", { "require.only-the-module" },
  "Before a submodule loads, its parent is required too, if there is a Lua file for it.", {
  find_loader = function(base, name)
    local loader, data = base(name)
    local parent = match(name, "^(.+)%.")
    if parent and lib.locate(parent, "path") then lib.require(parent) end
    return loader, data
  end,
})

fault("no-result-gives-table", "5.1", { "require.default-true", "require.nil-result" },
  "A loader that gives nothing leaves an empty table instead of true.", {
  settle = function(base, loaded, key)
    if loaded[key] == lib.mark then loaded[key] = {} end
    return base(loaded, key)
  end,
})

fault("only-tables-count-as-loaded", "5.4", { "require.cached" },
  "An entry counts as loaded only if it is a table, so other modules run again.", {
  cached = function(base, loaded, key)
    local value = base(loaded, key)
    if type(value) == "table" then return value end
  end,
})

local places = {}
fault("place-remembered", "5.1", { "file.fresh", "path.lua-searcher" },
  "The Lua file that a name led to is remembered, and the path is not searched for it again.", {
  locate = function(base, name, field)
    if field ~= "path" then return base(name, field) end
    if places[name] then return places[name] end
    local file, tried = base(name, field)
    places[name] = file
    return file, tried
  end,
})

local begun = {}
fault("failure-remembered", "5.4", { "cycle.sentinel", "require.not-loaded" },
  "A set of running modules is not cleaned after an error, so a failed module cannot be tried again.", {
  begin = function(base, loaded, key)
    if begun[key] then return lib.reentered(key) end
    begun[key] = true
    return base(loaded, key)
  end,
  store = function(base, loaded, key, value)
    begun[key] = nil
    return base(loaded, key, value)
  end,
})

fault("mark-returned", "5.1", { "cycle.sentinel" },
  "The loading mark is not recognised, so a second require returns it as the module.", {
  reentered = function() return lib.mark end,
})

local last_value
fault("nothing-stored", "5.4", { "require.stores-result", "require.cached" },
  "A loader's value is returned but never recorded, so the module runs at every require.", {
  store = function(base, loaded, key, value)
    last_value = value
    if value == nil then return base(loaded, key, value) end
  end,
  settle = function(base, loaded, key)
    if last_value == nil then return base(loaded, key) end
    return last_value
  end,
})

fault("false-becomes-true", "5.4", { "require.false-result" },
  "A loader's false is taken for no value.", {
  store = function(base, loaded, key, value) return base(loaded, key, value or nil) end,
})

fault("own-entry-wins", "5.1", { "require.result-wins" },
  "What a loader stored beats what it returns.", {
  store = function(base, loaded, key, value)
    if loaded[key] == nil or loaded[key] == lib.mark then return base(loaded, key, value) end
  end,
})

fault("no-default-true", "5.4", { "require.default-true" },
  "A loader that gives nothing leaves no entry, and require returns nil.", {
  settle = function(_, loaded, key) return loaded[key] end,
})

fault("key-with-slashes", "5.4", { "require.key" },
  "The entry is kept under the name with its dots made slashes.", {
  key = function(base, name) return base(lib.replace(name, ".", "/")) end,
})

fault("loaded-through-field", "5.4", { "loaded.reference" },
  "require reads the field package.loaded at each call.", {
  loaded = function() return package.loaded end,
})

fault("also-sets-global", "5.4", { "require.only-the-module" },
  "require also puts the module in a global of its name.", {
  settle = function(base, loaded, key)
    local value = base(loaded, key)
    rawset(globals, key, value)
    return value
  end,
})

fault("last-result-counts", "5.4", { "require.first-result" },
  "Of two results of a loader, the one on top of the stack is taken.", {
  run = function(base, ...)
    local first, second = base(...)
    if second == nil then return first end
    return second
  end,
})

local modules = {}
fault("private-cache", "5.4", { "require.not-loaded" },
  "A private map of modules answers when the entry has been cleared.", {
  cached = function(base, loaded, key) return base(loaded, key) or modules[key] end,
  settle = function(base, loaded, key)
    modules[key] = base(loaded, key)
    return modules[key]
  end,
})

local texts = {}
fault("source-cached", "5.4", { "file.fresh" },
  "The text of a file is read once and kept.", {
  read = function(base, file)
    texts[file] = texts[file] or base(file)
    return texts[file]
  end,
})

local kept_path
fault("path-read-once", "5.4", { "path.lua-searcher" },
  "package.path is read at the first search and kept.", {
  path = function(base, field)
    if field ~= "path" then return base(field) end
    kept_path = kept_path or base(field)
    return kept_path
  end,
})

local known = {}
fault("hand-set-entry-ignored", "5.4", { "require.cached" },
  "Only names that require itself has loaded, and the standard ones, count as loaded.", {
  install = function(base)
    for name in pairs(lib.loaded()) do known[name] = true end
    return base()
  end,
  cached = function(base, loaded, key) return known[key] and base(loaded, key) end,
  begin = function(base, loaded, key)
    known[key] = true
    return base(loaded, key)
  end,
})

fault("whole-float-becomes-integer", "5.4", { "require.stores-result" },
  "A module's value passes through the host's types, so a float with a whole value comes back an integer.", {
  store = function(base, loaded, key, value)
    return base(loaded, key, type(value) == "number" and tointeger(value) or value)
  end,
})

fault("child-put-in-parent", "5.4", { "require.only-the-module" },
  "A submodule is also made a field of its loaded parent, as in Python.", {
  settle = function(base, loaded, key)
    local value, parent_name, field = base(loaded, key), match(key, "^(.+)%.([^.]+)$")
    local parent = parent_name and rawget(loaded, parent_name)
    if type(parent) == "table" and rawget(parent, field) == nil then rawset(parent, field, value) end
    return value
  end,
})

fault("failure-unloads-dependencies", "5.4", { "require.cached", "require.only-the-module" },
  "When a module fails, the entries of the other modules that it had loaded are rolled back.", {
  run = function(base, loader, name, ...)
    local loaded, before = lib.loaded(), { [name] = true }
    for key in next, loaded do before[key] = true end
    return deferring(function(_, failure)
      if failure == nil then return end
      for key in next, loaded do
        if not before[key] then rawset(loaded, key, nil) end
      end
    end, base, loader, name, ...)
  end,
})

local preload
fault("preload-entry-used-up", "5.1", { "preload.loader", "require.only-the-module" },
  "An entry of package.preload is removed once its module has loaded, so it cannot load again.", {
  run = function(base, loader, name)
    local value = base(loader, name)
    if preload and rawget(preload, name) == loader then rawset(preload, name, nil) end
    return value
  end,
  preload = function(base)
    preload = base()
    return preload
  end,
})

fault("nil-and-message-raises", "5.4", { "require.first-result", "require.nil-result" },
  "A module that returns nil and a string is taken to have failed with that message.", {
  run = function(base, ...)
    local value, second = base(...)
    if value == nil and type(second) == "string" then lib.raise(second) end
    return value, second
  end,
})
