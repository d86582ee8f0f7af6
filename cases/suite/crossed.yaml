# A string that works in one place often fails in another, so each is tried in every place.
format: 1
cases:
  - id: crossed/template
    title: Modules require each other under a template with any folder in it
    revision: 5
    clauses: [path.literal]
    across:
      folder: &strings
        capitals: MixedCase
        leading-blank: " lib"
        trailing-blank: "lib "
        beyond-ascii: José日本
        punctuation: a+b@(c)!,=&
        dots: v1.2..3
        long: "0123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789"
      start: { dot: ./, bare: "", parent: ./up/../ }
    files:
      up/spare.lua: return "spare"
      <folder>/outer.lua: return "outer, " .. require "a.inner"
      <folder>/a/inner.lua: return "inner"
    steps:
      - package.path = "<start><folder>/?.lua"
      - local value = require "outer" return value

  - id: crossed/absolute-template
    title: Modules require each other under an absolute template
    revision: 5
    clauses: [path.literal]
    across: { folder: *strings }
    env: { HERE: "${ROOT}" }
    files:
      <folder>/outer.lua: return "outer, " .. require "a.inner"
      <folder>/a/inner.lua: return "inner, " .. require "last"
      <folder>/a/last.lua: return "beside inner"
      <folder>/last.lua: return "last"
    steps:
      - package.path = os.getenv("HERE") .. "/<folder>/?.lua"
      - local value = require "outer" return value

  - id: crossed/variable
    title: LUA_PATH may name any folder
    revision: 5
    clauses: [start-up.variables]
    across: { folder: *strings }
    env: { LUA_PATH: "<folder>/?.lua" }
    files:
      <folder>/m.lua: return "m"
    steps:
      - local value = require "m" return value

  - id: crossed/c-template
    title: A C module is found under a template with any folder in it
    revision: 5
    clauses: [path.literal]
    across: { folder: *strings }
    files:
      <folder>/m.so: { c: [luaopen_m], returns: count }
    steps:
      - package.cpath = "<folder>/?.so"
      - local value = require "m" return value

  - id: crossed/text
    title: A module's string and its error come through unchanged
    revision: 5
    clauses: [file.chunk]
    across: { text: *strings }
    files:
      m.lua: return "<text>"
      fails.lua: error("<text>", 0)
    steps:
      - local value = require "m" return value
      - lua: local _, why = pcall(function() require "fails" end) package.loaded.fails = nil return why
        clause: error.value

  - id: crossed/caller
    title: require does the same whoever calls it
    revision: 5
    clauses: [loader.environment]
    across:
      caller:
        module: package.task = task require "runner"
        preloaded: package.preload.runner = task require "runner"
        coroutine: coroutine.wrap(task)()
        metamethod: local _ = setmetatable({}, { __index = task }).x
        searcher: >-
          searchers[#searchers + 1] = function(name) if name == "late" then task() return function() end end end
          require "late"
      start: { dot: ./, bare: "" }
    files:
      runner.lua: package.task()
      lib/a/m.lua: return "m"
      a/m.lua: return "not on the path"
    steps:
      - package.path = "<start>lib/?.lua;./?.lua"
      - local got local function task() got = require "a.m" end <caller> return got

  - id: crossed/libraries
    title: require gives each standard library that the host has opened
    revision: 5
    clauses: [package.standard-libraries]
    across:
      caller: { main: (ask)(), coroutine: coroutine.wrap(ask)() }
    steps:
      - |
        local function ask()
          local wrong = ""
          for _, name in pairs { "bit", "bit32", "coroutine", "debug", "io", "jit", "math", "os", "string", "table", "utf8" } do
            if _G[name] ~= nil then
              local ok, library = pcall(function() return (require(name)) end)
              if not ok or library ~= _G[name] then wrong = wrong .. name .. " " end
            end
          end
          return wrong
        end
        return <caller>

  - id: crossed/folder-as-a-template
    title: A template that is only a folder is tried like any other
    revision: 5
    clauses: [file.folder]
    needs: [unix]
    across: { template: { bare: lib, slash: lib/, here: . } }
    files:
      lib/m.lua: return "in the folder"
      m.lua: return "m"
    steps:
      - package.path = "<template>;./?.lua"
      - local ok, value = pcall(function() return (require "m") end) return ok, ok and value

  - id: crossed/chunk-name
    title: An error gives the end of a file's name that is too long for it
    revision: 5
    clauses: [error.wording]
    across:
      # With ./ and /m.lua around them, each makes a name of so many bytes.
      folder: &lengths
        "52": "01234567890123456789012345678901234567890123"
        "53": "012345678901234567890123456789012345678901234"
        "59": "012345678901234567890123456789012345678901234567890"
        "60": "0123456789012345678901234567890123456789012345678901"
        "61": "01234567890123456789012345678901234567890123456789012"
    files:
      <folder>/m.lua: error("here")
    steps:
      - package.path = "./<folder>/?.lua"
      - local _, why = pcall(function() require "m" end) package.loaded.m = nil return why

  - id: crossed/source
    title: A chunk's source is the whole name of its file
    revision: 5
    clauses: [error.chunk-name]
    across: { folder: *lengths }
    files:
      <folder>/m.lua: local info = debug.getinfo(1, "S") return info.source
    steps:
      - package.path = "./<folder>/?.lua"
      - local value = require "m" return value

  - id: crossed/chain
    title: A long chain of modules loads
    revision: 5
    clauses: [require.no-limit]
    across: { depth: { "120": "120", "170": "170" } }
    files: &chain
      link.lua: depth = depth + 1 if depth < <depth> then require("m" .. depth) end
    steps: &follow
      - package.path, depth = "./link.lua", 0
      - require "m0" for i = 0, depth do package.loaded["m" .. i] = nil end

  - id: crossed/chain-on-luajit
    title: LuaJIT has no limit of 200 on a chain of modules
    revision: 5
    clauses: [require.no-limit]
    dialects: [luajit]
    across: { depth: { "250": "250", "600": "600" } }
    files: *chain
    steps: *follow

  - id: crossed/module-in-a-thread
    title: module and seeall use the globals of the thread, whatever the variable _G holds
    revision: 5
    clauses: [module.corners]
    dialects: ["5.1", luajit]
    across:
      change: { thread: "setfenv(0, new)", variable: _G = new }
    files:
      m.lua: module("m", package.seeall) seen = where
    steps:
      - |
        local real, new = _G, { where = "new", module = module, package = package }
        where = "start" <change>
        local m = require "m"
        setfenv(0, real) real._G = real
        return m.seen, new.m == m, real.m == m

  - id: crossed/module-in-the-registry
    title: module and seeall use the globals of the registry, whatever the variable _G holds
    revision: 5
    clauses: [module.corners]
    dialects: ["5.2", "5.3"]
    across:
      change: { registry: "registry[2] = new", variable: _G = new }
    files:
      m.lua: module("m", package.seeall) seen = where
    steps:
      - |
        local registry, real = debug.getregistry(), _G
        local new = { where = "new", module = module, package = package }
        where = "start" <change>
        local m = require "m"
        registry[2], real._G = real, real
        return m.seen, new.m == m, real.m == m

  - id: crossed/library-closes-last
    title: From 5.2 a library outlives even the finalizers that are older than it
    revision: 5
    clauses: [c-searcher.stays-linked]
    dialects: ["5.2", "5.3", "5.4", "5.5"]
    across:
      opening:
        loadlib: package.loadlib("./m.so", "luaopen_m")
        searcher: searcher.c("m")
        all-in-one: searcher.all_in_one("m.part")
    files:
      m.so: { c: [luaopen_m, luaopen_m_part], returns: nothing }
    steps:
      - |
        local finish
        package.kept = setmetatable({}, { __gc = function() finish("m") end })
        finish = <opening>

  - id: crossed/finalizers-of-modules
    title: Modules that are let go of are finalized in the reverse order of their loading
    revision: 5
    clauses: [require.lets-go]
    across:
      loading: { in-turn: require "a" require "b", nested: require "both" }
    files:
      a.lua: &finalized |
        local name = ...
        local function finish() note(name) end
        local kept = newproxy and newproxy(true) or setmetatable({}, { __gc = finish })
        getmetatable(kept).__gc = finish
        return kept
      b.lua: *finalized
      both.lua: require "a" require "b"
    steps:
      - |
        coroutine.wrap(function() <loading> end)()
        package.loaded.a, package.loaded.b = nil, nil
        collectgarbage() collectgarbage()
