# What require takes and returns, and what a loader receives.
cases:
  - id: loader/plain-require
    title: require runs a Lua file that package.path leads to
    revision: 1
    clauses: [path.lua-searcher]
    reports_lack: lua-files
    files:
      plain.lua: return "plain"
    steps:
      - lua: local value = require "plain" return value
        expect: { returns: [plain] }

  - id: loader/receives-the-name
    title: A module's first argument is its name, dots and all
    clauses: [loader.arguments]
    files:
      a/b.lua: note((...))
    steps:
      - lua: (require "a.b")
        expect: { notes: [[a.b]] }

  - id: loader/count-of-arguments
    title: A module receives one argument on 5.1 and LuaJIT, and two from 5.2
    clauses: [loader.arguments]
    files:
      m.lua: 'return select("#", ...)'
    steps:
      - lua: (require "m")
        expect:
          - { dialects: ["5.1", luajit], returns: [1] }
          - { dialects: ["5.2", "5.3", "5.4", "5.5"], returns: [2] }

  - id: loader/receives-the-file-name
    title: From 5.2 a module's second argument is the name of its file
    clauses: [loader.file-name]
    files:
      m.lua: local _, file = ... return { file }
    steps:
      - lua: require("m")[1]
        expect: { dialects: ["5.2", "5.3", "5.4", "5.5"], returns: [./m.lua] }

  - id: loader/file-name-is-not-tidied
    title: The loader data is the file name as the template made it
    clauses: [loader.file-name]
    files:
      lib/p/init.lua: local _, file = ... return { file }
    steps:
      - package.path = "lib/.//?/init.lua"
      - require("p")[1]

  - id: loader/c-function-arguments
    title: An open function receives the name and, from 5.2, the library's file
    clauses: [loader.arguments]
    files:
      a/b.so: { c: [luaopen_a_b], returns: arguments }
    steps:
      - (require "a.b")

  - id: loader/data-of-any-type
    title: From 5.2 a searcher's second result reaches the loader, whatever its type
    clauses: [loader.arguments]
    steps:
      - data = {} table.insert(searchers, 1, function() return note, data end)
      - (require "m")

  - id: loader/second-result-is-the-file
    title: From 5.4 require also returns the file that it loaded
    clauses: [require.results]
    files:
      m.lua: return "m"
    steps:
      - lua: require "m"
        expect:
          - { dialects: ["5.1", "5.2", "5.3", luajit], returns: [m] }
          - { dialects: ["5.4", "5.5"], returns: [m, ./m.lua] }

  - id: loader/no-second-result-when-loaded
    title: A require that loads nothing returns one value
    clauses: [require.results]
    files:
      m.lua: return "m"
    steps:
      - (require "m")
      - lua: require "m"
        expect: { returns: [m] }

  - id: loader/second-result-after-true
    title: From 5.4 the loader data follows the true of a module that returns nothing
    clauses: [require.results]
    files:
      m.lua: local unused
    steps:
      - require "m"

  - id: loader/second-result-from-any-searcher
    title: From 5.4 require returns the very data that the searcher gave
    clauses: [require.results]
    steps:
      - data = {} table.insert(searchers, 1, function() return function() return "m" end, data end)
      - require "m"

  - id: loader/second-result-of-nil
    title: From 5.4 a require that loads returns two values even without loader data
    clauses: [require.results]
    steps:
      - table.insert(searchers, 1, function() return function() return "m" end end)
      - require "m"

  - id: loader/second-result-leaks-into-a-table
    title: From 5.4 a require that ends a table constructor adds two items
    clauses: [require.results]
    files:
      a.lua: return "a"
      b.lua: return "b"
    steps:
      - return { require "a", require "b" }

  - id: loader/shares-the-globals
    title: A module reads and writes the program's globals
    clauses: [loader.environment]
    files:
      m.lua: written = given
    steps:
      - given = "given"
      - (require "m"), written

  - id: loader/ignores-the-callers-environment
    title: A module does not inherit the environment of the function that requires it
    clauses: [loader.environment]
    files:
      m.lua: return where
      sandbox.lua: |
        local _ENV = { require = require, where = "sandbox", setfenv = setfenv }
        if setfenv then setfenv(1, _ENV) end
        return (require "m")
    steps:
      - where = "global"
      - (require "sandbox")

  - id: loader/requires-other-modules
    title: Modules load depth first, and a shared one runs once
    clauses: [loader.environment]
    files:
      top.lua: note("top starts") require "left" require "right" note("top ends")
      left.lua: require "shared" note("left")
      right.lua: require "shared" note("right")
      shared.lua: note("shared")
    steps:
      - (require "top")

  - id: loader/strict-globals
    title: require reads and writes no global by the module's name
    clauses: [require.only-the-module]
    files:
      m.lua: return "m"
    steps:
      - |
        local function spy(_, key) note(key) end
        setmetatable(_G, { __index = spy, __newindex = spy })
        local value = require "m"
        setmetatable(_G, nil)
        return value

  - id: loader/name-missing
    title: require without a name is a bad argument
    clauses: [error.bad-argument]
    steps:
      - require()
      - require(nil)

  - id: loader/name-of-the-wrong-type
    title: A name that is a table, a boolean or a function is a bad argument
    clauses: [error.bad-argument]
    steps:
      - require({})
      - require(true)
      - require(note)

  - id: loader/name-is-a-number
    title: A number is turned into a string, for the file, the key and the loader
    clauses: [require.arguments]
    files:
      42.lua: note((...)) return "m"
    steps:
      - (require(42)), package.loaded["42"], package.loaded[42]

  - id: loader/further-arguments-are-ignored
    title: Arguments after the name reach neither the loader nor the results
    clauses: [require.arguments]
    files:
      m.lua: local _, second, third = ... note(second == "extra", third) return "m"
    steps:
      - (require("m", "extra", "more"))
      - require("m", "extra", "more")
