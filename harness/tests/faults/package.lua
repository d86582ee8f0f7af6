fault("one-result", "5.4", { "require.results" },
  "require returns no loader data, as up to 5.3.", {
  results = function(base, ...) return (base(...)) end,
})

fault("old-list-name", "5.4", { "searchers.field-name" },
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

fault("new-hyphen-rule", "5.1", { "c-searcher.hyphen", "c-searcher.hyphen-prefix" },
  "The open function is named by what precedes a hyphen, as from 5.2.", {
  open_functions = function(base, name) return base(match(name, "^[^-]*")) end,
})

fault("no-searchpath", "5.4", { "searchpath.finds" },
  "package.searchpath is missing.", {
  install = function(base) base() rawset(package, "searchpath", nil) end,
})

fault("package-from-global", "5.1", { "package.captured" },
  "The paths are read from whatever the global package now holds.", {
  path = function(base, field)
    if globals.package == package then return base(field) end
    return globals.package[field]
  end,
})

fault("second-result-on-5.1", "5.1", { "require.results" },
  "require also returns the name when it loads, so the value leaks into lists.", {
  find_loader = function(base, name) return (base(name)), name end,
  results = function(base, value, data) return base(value, data), data end,
})

fault("loaded-read-raw", "5.4", { "package.metamethods" },
  "Entries of package.loaded are read and written raw.", {
  cached = function(_, loaded, key) return rawget(loaded, key) end,
  store = function(_, loaded, key, value)
    if value ~= nil then rawset(loaded, key, value) end
  end,
  settle = function(_, loaded, key)
    if rawget(loaded, key) == nil then rawset(loaded, key, true) end
    return rawget(loaded, key)
  end,
})

local host_loaded
fault("loaded-outside-registry", "5.4", { "registry.loaded", "registry.replaced" },
  "The table of loaded modules is a field of the host's state, and the registry holds another.", {
  install = function(base)
    host_loaded = {}
    for name, value in next, package.loaded do host_loaded[name] = value end
    package.loaded = host_loaded
    return base()
  end,
  loaded = function() return host_loaded end,
})

fault("loadlib-names-no-stage", "5.1", { "loadlib.failure" },
  "package.loadlib fails with nil and a message, and no third result.", {
  install = function(base)
    base()
    rawset(package, "loadlib", lib.entry("?", function(...)
      local loader, why = loadlib(lib.argument(1, nil, ...), lib.argument(2, nil, ...))
      if loader then return loader end
      return nil, why
    end))
  end,
})

fault("no-preload-data", "5.4", { "preload.loader-data" },
  "The preload searcher gives no loader data, as up to 5.3.", {
  search_preload = function(base, name) return (base(name)) end,
})

fault("two-results-when-cached", "5.4", { "require.results" },
  "require always returns two values, so a call that loads nothing adds a nil.", {
  require = function(base, name)
    local value, data = base(name)
    return value, data
  end,
})

fault("config-separator-only", "5.4", { "config.lines" },
  "package.config holds only the folder separator.", {
  install = function(base) base() rawset(package, "config", "/\n") end,
})

fault("libraries-not-registered", "5.4", { "package.standard-libraries" },
  "The standard libraries are not in package.loaded.", {
  install = function(base)
    base()
    for _, name in ipairs { "coroutine", "debug", "io", "math", "os", "string", "table", "utf8" } do
      lib.loaded()[name] = nil
    end
  end,
})

fault("utf8-is-true", "5.4", { "package.standard-libraries" },
  "require gives true for the newest standard library.", {
  install = function(base) base() package.loaded.utf8 = true end,
})
