# Modules that need each other, and second tries after a failure.
cases:
  - id: cycle/entry-while-loading
    title: While a module runs, its entry is a mark on 5.1 and LuaJIT, and nil from 5.2
    clauses: [cycle.sentinel]
    files:
      m.lua: note(package.loaded.m) return "m"
    steps:
      - (require "m")

  - id: cycle/entry-after-a-failure
    title: A failed module leaves its mark on 5.1 and LuaJIT, and nothing from 5.2
    clauses: [cycle.sentinel]
    files:
      m.lua: error("failed", 0)
    steps:
      - require "m"
      - package.loaded.m

  - id: cycle/second-try
    title: A second try is refused on 5.1 and LuaJIT, and runs the module again from 5.2
    clauses: [cycle.sentinel]
    files:
      m.lua: if not ready then error("not ready", 0) end return "m"
    steps:
      - require "m"
      - ready = true
      - (require "m")

  - id: cycle/pair
    title: A pair that need each other is refused on 5.1 and LuaJIT, and re-entered from 5.2
    clauses: [cycle.sentinel]
    files:
      a.lua: note("a") if not entered then entered = true require "b" end return "a"
      b.lua: note("b") require "a" return "b"
    steps:
      - (require "a")

  - id: cycle/inner-result-stays
    title: From 5.2 the inner run's entry stays if the outer run returns nothing
    clauses: [cycle.sentinel]
    files:
      m.lua: if entered then return "inner" end entered = true pcall(require, "m")
    steps:
      - (require "m")

  - id: cycle/endless
    title: An endless cycle ends in an error that can be caught
    clauses: [run.completes]
    files:
      a.lua: require "b"
      b.lua: require "a"
    steps:
      - local worked = pcall(require, "a") package.loaded.a, package.loaded.b = nil, nil return worked

  - id: cycle/long-chain
    title: A chain of forty modules loads
    revision: 1
    clauses: [loader.environment]
    files:
      link.lua: 'local name = ... return #name == 40 and "end" or (require(name .. "x"))'
    steps:
      - package.path = "./link.lua"
      - (require "x")

  - id: cycle/early-entry-breaks-the-cycle
    title: A module that stores its table first can be required by its dependency
    clauses: [cycle.early-entry]
    files:
      a.lua: local a = {} package.loaded.a = a a.b = require "b" return a
      b.lua: return { a = (require "a") }
    steps:
      - local a = require "a" return a.b.a == a

  - id: cycle/early-entry-survives-a-failure
    title: An entry stored before the module failed stays, and counts as loaded
    clauses: [cycle.sentinel]
    files:
      m.lua: package.loaded.m = "half done" error("failed", 0)
    steps:
      - require "m"
      - require "m"

  - id: cycle/cleared-after-a-failure
    title: Clearing the entry of a failed module allows a second try
    clauses: [require.not-loaded]
    files:
      m.lua: if not ready then error("not ready", 0) end return "m"
    steps:
      - pcall(require, "m") package.loaded.m, ready = nil, true
      - (require "m")
