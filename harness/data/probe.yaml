# What the probe asks a target. It learns only what a build may choose and what a host may leave
# out; whether a part that is there works is for the suite to say.

# Each question is one step. No answer may depend on another question having been asked.
identity:
  env: {}
  questions:
    version: _VERSION
    type-of-require: type(require)
    jit-version: jit.version
    path: package.path
    cpath: package.cpath
    config: package.config
    searchers-is-table: type(package.searchers) == "table"
    loaders-is-table: type(package.loaders) == "table"
    lists-are-one: rawequal(package.searchers, package.loaders)
    has-preload: package.preload ~= nil
    has-loadlib: package.loadlib ~= nil
    has-searchpath: package.searchpath ~= nil
    has-module: type(module) == "function"
    has-seeall: type(package.seeall) == "function"
    # For a port that names only itself.
    language: >-
      setfenv and "5.1" or table.create and "5.5" or warn and "5.4"
      or math.tointeger and "5.3" or rawlen and "5.2"

roles:
  questions:
    # The not-found text shows the separator in use.
    not-found: package.path, package.cpath = "./LUAREQ_L<?>", "./LUAREQ_C<?>" require "a.b"
    searchers: |
      package.path, package.cpath = "./LUAREQ_L<?>", "./LUAREQ_C<?>"
      package.preload.luareq_probe = function() end
      for position = 1, #searchers do
        local _, preloaded = pcall(searchers[position], "luareq_probe")
        local _, miss = pcall(searchers[position], "a.b")
        note(rawequal(preloaded, package.preload.luareq_probe), miss)
      end

cases:
  # Takes every path through the driver. Its bytecode is used only if it shows the same as its source.
  - id: driver
    steps:
      - nil, true, false, -1, 0.5, "", "\0\200\n", require, package.loaded, searchers, searcher, type
      - |
        local text, large, cycle = "0123456789", {}, {}
        for _ = 1, 7 do text = text .. text end
        for index = 1, 101 do large[index] = index end
        cycle.inner = { cycle, { { { "too deep" } } } }
        note(text, large) note()
        added, package.loaded.added = cycle, false
        return cycle
      - local cycle = added added, package.loaded.added = nil, nil error(cycle)
      - error("in the driver", 3)

  # A target has the capability that names a case below if any of its steps returns true. Those
  # without `env` and C libraries are first run as one case, so their files must not clash.
  - id: c-modules
    files:
      m.so: { c: [luaopen_m] }
    steps:
      - require "m" == "luaopen_m in m.so"
      - package.loadlib("./m.so", "luaopen_m")() == "luaopen_m in m.so"

  - id: environment
    env: { LUA_PATH: "./LUAREQ/?.lua", LUA_CPATH: "./LUAREQ/?.so" }
    steps:
      - string.find(package.path, "LUAREQ", 1, true) ~= nil
      - string.find(package.cpath, "LUAREQ", 1, true) ~= nil

  # A wrapper may swallow the option, so the script must see some sign of it.
  - id: ignore-env
    env: { LUA_PATH: "./LUAREQ/?.lua" }
    ignore_env: true
    steps:
      - debug.getregistry().LUA_NOENV == true
      - string.find(package.path, "LUAREQ", 1, true) == nil

  - id: coroutines
    steps:
      - coroutine.wrap(function() coroutine.yield(true) end)()

  - id: io
    steps:
      - |
        local file = assert(io.open("./f", "w"))
        file:write("x")
        file:close()
        return assert(io.open("./f")):read("*a") == "x"

  - id: os
    files: { old: x }
    steps:
      - os.rename("./old", "./new") and os.remove("./new")

  - id: debug
    steps:
      - type(debug.getinfo(1, "S").source) == "string" and type(debug.traceback()) == "string"

  - id: registry
    steps:
      - type(debug.getregistry()) == "table"

  - id: load
    files: { f.lua: return true }
    steps:
      - (loadstring or load)("return true")() and loadfile("./f.lua")()

  - id: bytecode
    steps:
      - local load = loadstring or load return load(string.dump(load("return true")))()

  - id: symlinks
    files: { m.lua: return true, link.lua: { symlink: m.lua } }
    steps:
      - dofile("./link.lua")
      - (require "link")

  - id: unreadable-files
    files: { open.lua: return true, shut.lua: { unreadable: true } }
    steps:
      - loadfile("./open.lua") ~= nil and loadfile("./shut.lua") == nil
