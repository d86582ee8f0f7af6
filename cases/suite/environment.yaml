# What a module, its caller and the library each see and keep.
cases:
  - id: environment/each-module-has-its-own
    title: A module that changes its environment changes that of no other
    revision: 3
    clauses: [loader.environment]
    files:
      first.lua: return function() return where end
      m.lua: if setfenv then setfenv(1, { where = "m" }) else _ENV = { where = "m" } end
      last.lua: return where
    steps:
      - where = "global" get = require "first"
      - require "m" return get(), (require "last"), where

  - id: environment/stays-with-the-module
    title: The functions of a module keep the environment that it set
    revision: 3
    clauses: [loader.environment]
    files:
      m.lua: |
        local own = { where = "m" }
        if setfenv then setfenv(1, own) else _ENV = own end
        return function() return where end
      other.lua: return "other"
    steps:
      - where = "global" get = require "m"
      - require "other" return get()

  - id: environment/inner-module
    title: A module that has set its environment does not hand it to one that it requires
    revision: 3
    clauses: [loader.environment]
    files:
      m.lua: |
        local own = { where = "m", require = require }
        if setfenv then setfenv(1, own) else _ENV = own end
        local inner = require "inner"
        return { inner, where }
      inner.lua: return where
    steps:
      - where = "global"
      - (require "m")

  - id: environment/fresh-at-a-reload
    title: A reload starts in the globals again, and leaves the earlier run's functions alone
    revision: 3
    clauses: [loader.environment]
    files:
      m.lua: |
        local own = { where = "own " .. where }
        if setfenv then setfenv(1, own) else _ENV = own end
        return function() return where end
    steps:
      - where = "first" old = require "m"
      - where, package.loaded.m = "second", nil return require("m")(), old()

  - id: environment/is-the-global-table
    title: A module's environment is the global table itself, and later changes show in it
    revision: 3
    clauses: [loader.environment]
    files:
      m.lua: return { same = (getfenv and getfenv(1) or _ENV) == _G, get = function() return late end }
    steps:
      - local m = require "m" late = "late" return m.same, m.get()

  - id: environment/nothing-is-added
    title: A module sees no variable that the program does not have
    revision: 4
    clauses: [loader.environment]
    files:
      a/m.lua: note(arg == given, exports, self, name, path, _NAME, _M, _FILE, __FILE__, __name__, __dirname)
    steps:
      - given = _G.arg require "a.m" local same = _G.arg == given given = nil return same

  - id: environment/variable-G-means-nothing
    title: Another value in the variable _G does not change where a module runs
    revision: 3
    clauses: [loader.environment]
    files:
      m.lua: return where
    steps:
      - where = "global" local real = _G _G = { where = "the variable" } local value = require "m" _G = real return value

  - id: environment/metamethods-of-the-globals
    title: A module's reads and writes go through the metatable of the globals
    revision: 3
    clauses: [loader.environment]
    files:
      m.lua: written = absent
    steps:
      - |
        setmetatable(_G, { __index = { absent = "by index" }, __newindex = function(_, key, value) note(key, value) end })
        require "m"
        setmetatable(_G, nil)

  - id: environment/loader-keeps-its-own
    title: A loader from package.preload or a searcher keeps its environment and its upvalues
    revision: 3
    clauses: [loader.environment]
    steps:
      - |
        local function boxed(count)
          local _ENV = { where = "box", setfenv = setfenv }
          local function loader() return where .. count end
          return setfenv and setfenv(loader, _ENV) or loader
        end
        package.preload.a = boxed(1)
        table.insert(searchers, function() return boxed(2) end)
      - (require "a"), (require "b")

  - id: environment/globals-of-the-thread
    title: After setfenv(0, t) a module runs in t
    revision: 3
    clauses: [loader.replaced-globals]
    dialects: ["5.1", luajit]
    files:
      m.lua: return where
    steps:
      - where = "start" local real = _G setfenv(0, { where = "new" }) local value = require "m" setfenv(0, real) return value

  - id: environment/globals-of-a-coroutine
    title: In a coroutine with globals of its own a module runs in those
    revision: 3
    clauses: [loader.replaced-globals]
    dialects: ["5.1", luajit]
    files:
      m.lua: return where
    steps:
      - where = "main" return coroutine.wrap(function() setfenv(0, { where = "own" }) return (require "m") end)()

  - id: environment/globals-in-the-registry
    title: A module runs in the table that the registry holds as the globals
    revision: 3
    clauses: [loader.replaced-globals]
    dialects: ["5.2", "5.3", "5.4", "5.5"]
    files:
      m.lua: return where
    steps:
      - |
        local registry = debug.getregistry()
        where, registry[2] = "start", { where = "new" }
        local value = require "m"
        registry[2] = _G
        return value

  - id: environment/without-any-global
    title: require finds, loads and misses with every global gone
    revision: 4
    clauses: [package.independent]
    files:
      a/m.lua: return "m"
    steps:
      - |
        local globals, names, saved, require, pcall = _G, {}, {}, require, pcall
        -- A host's guard on new globals may itself need some.
        local guard, setmetatable = getmetatable(globals), setmetatable
        if guard then setmetatable(globals, nil) end
        for name, value in pairs(globals) do names[#names + 1], saved[name] = name, value end
        for i = 1, #names do if names[i] ~= "package" then globals[names[i]] = nil end end
        local _, value = pcall(function() local m = require "a.m" return m end)
        local _, why = pcall(function() require "none" end)
        for i = 1, #names do globals[names[i]] = saved[names[i]] end
        if guard then setmetatable(globals, guard) end
        return value, string.find(why, "none", 1, true) ~= nil

  - id: environment/with-emptied-libraries
    title: require finds, loads and misses with the other libraries emptied
    revision: 3
    clauses: [package.independent]
    files:
      a/m.lua: return "m"
    steps:
      - |
        local saved = {}
        for _, name in pairs { "string", "table", "io", "os", "debug", "coroutine" } do
          local library = _G[name] or {}
          saved[library] = {}
          for key, value in pairs(library) do saved[library][key] = value end
          for key in pairs(saved[library]) do library[key] = nil end
        end
        local _, value = pcall(function() local m = require "a.m" return m end)
        local _, why = pcall(function() require "none" end)
        for library, fields in pairs(saved) do for key, value in pairs(fields) do library[key] = value end end
        return value, string.find(why, "none", 1, true) ~= nil

  - id: environment/own-fields-removed
    title: require works under another name, and without its libraries in package.loaded
    revision: 3
    clauses: [package.independent]
    files:
      m.lua: return "m"
    steps:
      - |
        local import, loaded, saved = require, package.loaded, {}
        for name, value in pairs(loaded) do saved[name] = value end
        for name in pairs(saved) do loaded[name] = nil end
        require = nil
        local _, value = pcall(function() local m = import "m" return m end)
        require = import
        for name, value in pairs(saved) do loaded[name] = value end
        return value

  - id: environment/same-coroutine
    title: A module runs in the coroutine that requires it
    revision: 4
    clauses: [loader.setting]
    files:
      outer.lua: return { (coroutine.running()) }
      inner.lua: return { (coroutine.running()) }
    steps:
      - local same = require("outer")[1] == coroutine.running() package.loaded.outer = nil return same
      - coroutine.wrap(function() local same = require("inner")[1] == coroutine.running() package.loaded.inner = nil return same end)()

  - id: environment/hook-stays
    title: The caller's hook is in place while a module runs, and a module's afterwards
    revision: 3
    clauses: [loader.setting]
    files:
      m.lua: local found = debug.gethook() debug.sethook(second, "", 1000000) return found == first
    steps:
      - first, second = function() return 1 end, function() return 2 end
      - debug.sethook(first, "", 1000000) local inside = require "m" local after = debug.gethook() debug.sethook() return inside, after == second

  - id: environment/collector-is-left-alone
    title: require neither stops nor restarts the collector
    revision: 3
    clauses: [loader.setting]
    dialects: ["5.2", "5.3", "5.4", "5.5"]
    files:
      m.lua: return { collectgarbage("isrunning") }
      bad.lua: error("failed", 0)
    steps:
      - require("m")[1], (pcall(require, "bad")), collectgarbage("isrunning")
      - collectgarbage("stop") package.loaded.m = nil return require("m")[1], collectgarbage("isrunning")

  - id: environment/callers-variables
    title: A caller's locals, upvalues and arguments are as they were after a require
    revision: 3
    clauses: [loader.environment]
    files:
      outer.lua: |
        local count = 1
        local function add() count = count + 1 end
        require "inner" add()
        return { count, (...) }
      inner.lua: local a, b = 10, 20 return function() return a + b end
    steps:
      - (require "outer"), require("inner")()

  - id: environment/from-a-callback
    title: require works inside a metamethod, a comparison of sort and a searcher
    revision: 3
    clauses: [loader.environment]
    files:
      a.lua: return "a"
      b.lua: return "b"
      c.lua: return function() return "by c" end
    steps:
      - setmetatable({}, { __index = function(_, name) return (require(name)) end }).a
      - table.sort({ 2, 1 }, function(x, y) require "b" return x < y end)
      - table.insert(searchers, function() return (require "c") end) return (require "other")
