# module and package.seeall. module changes its caller's environment, so files call it, not steps.
cases:
  - id: module/creates-a-global-and-an-entry
    title: module stores a new table in a global and in package.loaded
    clauses: [module.creates]
    reports_lack: module
    files:
      m.lua: module("m")
    steps:
      - lua: type((require "m")), m == package.loaded.m
        expect: { returns: [table, true] }

  - id: module/name-and-self
    title: _NAME is the name and _M the table
    clauses: [module.creates]
    files:
      a/b.lua: module("a.b")
    steps:
      - lua: local t = require "a.b" return t._NAME, t._M == t
        expect: { returns: [a.b, true] }

  - id: module/package-of-a-plain-name
    title: _PACKAGE is empty for a name without a dot
    clauses: [module.package-field]
    files:
      m.lua: module("m")
    steps:
      - require("m")._PACKAGE

  - id: module/globals-go-into-the-table
    title: After module, globals are fields of the table
    clauses: [module.environment]
    files:
      m.lua: module("m") value = 42 function get() return value end
    steps:
      - lua: require("m").value, m.get(), value
        expect: { returns: [42, 42, null] }

  - id: module/old-globals-are-hidden
    title: After module, the old globals are out of sight
    clauses: [module.environment]
    files:
      m.lua: local note = note module("m") note(type)
    steps:
      - lua: require "m" return
        expect: { notes: [[null]] }

  - id: module/only-the-caller-changes
    title: module changes the environment of the calling function, not of its file
    clauses: [module.environment]
    files:
      m.lua: local function declare() module("m") inner = 1 end declare() outer = 2
    steps:
      - require("m").inner, m.outer, outer

  - id: module/reuses-the-entry
    title: A table in package.loaded is the module, whatever the global holds
    clauses: [module.reuses]
    files:
      declare.lua: module("m") value = 42
    steps:
      - package.loaded.m, m = {}, {}
      - lua: require "declare" return package.loaded.m.value, m.value
        expect: { returns: [42, null] }

  - id: module/reuses-the-global
    title: A global table of that name is the module
    clauses: [module.reuses]
    files:
      m.lua: module("m")
    steps:
      - m = { old = "kept" }
      - lua: require("m").old, package.loaded.m == m
        expect: { returns: [kept, true] }

  - id: module/dotted-name
    title: A dotted name makes a table for each part, and one entry
    clauses: [module.dotted]
    files:
      a/b/c.lua: module("a.b.c")
    steps:
      - lua: require "a.b.c" == a.b.c, package.loaded.a, a._NAME
        expect: { returns: [true, null, null] }

  - id: module/dotted-name-reuses-tables
    title: A dotted name reuses the tables that exist
    clauses: [module.dotted]
    files:
      a/b.lua: module("a.b")
    steps:
      - a = { old = "kept" }
      - lua: require "a.b" == a.b, a.old
        expect: { returns: [true, kept] }

  - id: module/options-receive-the-table
    title: Each option is called with the table alone
    clauses: [module.applies-options]
    files:
      m.lua: module("m", first, second)
    steps:
      - function first(t, extra) t.first = extra == nil end
      - function second(t, extra) t.second = extra == nil end
      - lua: require("m").first, m.second
        expect: { returns: [true, true] }

  - id: module/options-run-last
    title: Options run from left to right on a finished module, and their results are dropped
    clauses: [module.corners]
    files:
      m.lua: module("m", option(1), option(2))
    steps:
      - function option(n) return function(t) note(n, t._NAME, t == package.loaded.m) return "dropped" end end
      - require "m" return

  - id: module/option-is-a-string
    title: An option that is a string raises on 5.1 and LuaJIT, and is skipped from 5.2
    clauses: [module.options]
    files:
      m.lua: module("m", "text")
    steps:
      - (pcall(require, "m"))

  - id: module/name-from-the-arguments
    title: module(...) takes the name that require passes, whatever follows it
    clauses: [module.creates]
    files:
      a/b.lua: module(...)
    steps:
      - lua: require("a.b")._NAME
        expect: { returns: [a.b] }

  - id: module/result
    title: module returns nothing on 5.1 and LuaJIT, and the table from 5.2
    clauses: [module.result]
    files:
      m.lua: local note = note note(module("m", function() return "dropped" end))
    steps:
      - require "m" return

  - id: module/conflict-with-a-global
    title: A global of that name that is not a table is a conflict
    clauses: [module.corners]
    files:
      m.lua: module("m")
    steps:
      - m = false
      - require "m"

  - id: module/conflict-on-the-way
    title: A part of a dotted name that is not a table is a conflict
    clauses: [module.corners]
    files:
      a/b/c.lua: module("a.b.c")
    steps:
      - a = { b = 42 }
      - require "a.b.c"

  - id: module/globals-are-read-raw
    title: The tables of a dotted name are read raw, but written through __newindex
    clauses: [module.corners]
    files:
      a/b.lua: module("a.b")
    steps:
      - a = setmetatable({}, { __index = { b = 42 }, __newindex = function(_, key) note(key) end })
      - require("a.b")._NAME

  - id: module/fields-go-through-metamethods
    title: _NAME is read through __index, and the three fields are written through __newindex
    clauses: [module.corners]
    files:
      m.lua: module("m")
    steps:
      - local function spy(_, key) note(key) end m = setmetatable({}, { __index = spy, __newindex = spy })
      - require "m" return

  - id: module/not-called-from-lua
    title: Called by pcall, module makes the table and then raises
    clauses: [module.corners]
    steps:
      - pcall(module, "m", note)

  - id: module/no-caller-at-all
    title: As the body of a coroutine, module raises
    clauses: [module.corners]
    dialects: ["5.2", "5.3", luajit] # on 5.1 the body of a coroutine must be a Lua function
    steps:
      - coroutine.resume(coroutine.create(module), "m")

  - id: module/name-missing
    title: A missing name, or a table for one, is a bad argument
    clauses: [module.corners]
    steps:
      - module()
      - module({})

  - id: module/name-is-a-number
    title: A number is turned into a name
    clauses: [module.corners]
    files:
      declare.lua: module(42)
    steps:
      - require "declare" return _G["42"]

  - id: module/seeall-shows-the-globals
    title: With package.seeall a module reads the globals, and writes its own
    clauses: [seeall.index]
    files:
      m.lua: module("m", package.seeall) value = given .. " and changed" given = "own"
    steps:
      - given = "given"
      - lua: require("m").value, m.given, given
        expect: { returns: [given and changed, own, given] }

  - id: module/seeall-on-any-table
    title: package.seeall sets __index to the global table itself
    clauses: [seeall.index]
    steps:
      - lua: local t = {} package.seeall(t) return getmetatable(t).__index == _G
        expect: { returns: [true] }

  - id: module/seeall-makes-a-metatable-each
    title: package.seeall returns nothing, and makes a metatable of just __index for each table
    clauses: [module.corners]
    steps:
      - a, b = {}, {}
      - package.seeall(a, "extra")
      - package.seeall(b) return getmetatable(a), getmetatable(b)

  - id: module/seeall-needs-a-table
    title: package.seeall refuses anything but a table
    clauses: [module.corners]
    steps:
      - package.seeall()
      - package.seeall("m")

  - id: module/second-call-sets-the-environment-too
    title: A second file that names the same module adds to its table
    clauses: [module.reuses]
    files:
      a.lua: module("m") first = 1
      b.lua: module("m") second = 2
    steps:
      - lua: require "a" require "b" return m.first, m.second
        expect: { returns: [1, 2] }

  - id: module/seeall-returns-nothing
    title: package.seeall returns no value at all
    clauses: [module.corners]
    steps:
      - select("#", "first", package.seeall({}))

  - id: module/registry-without-loaded
    title: Except on 5.1, module makes a new table of loaded modules if the registry has none
    revision: 3
    clauses: [registry.replaced]
    steps:
      - debug.getregistry()._LOADED = nil
      - (pcall(function() module("m") end))
      - type(debug.getregistry()._LOADED), package.loaded.m
