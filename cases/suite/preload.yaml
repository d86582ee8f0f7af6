# package.preload and its searcher.
cases:
  - id: preload/function-is-the-loader
    title: A function in package.preload loads the module of that name
    clauses: [preload.loader]
    reports_lack: preload
    steps:
      - package.preload.m = function() return "m" end
      - lua: (require "m")
        expect: { returns: [m] }

  - id: preload/key-keeps-dots-and-hyphens
    title: The key in package.preload is the whole name
    clauses: [preload.loader]
    steps:
      - package.preload["a/b-c"] = function() return "slash" end
      - package.preload["a.b-c"] = function(name) return name end
      - lua: (require "a.b-c")
        expect: { returns: [a.b-c] }

  - id: preload/beats-a-file
    title: A preloaded module beats a Lua file
    clauses: [searchers.precedence]
    files:
      m.lua: note("the file ran")
    steps:
      - package.preload.m = function() return "preloaded" end
      - lua: (require "m")
        expect: { returns: [preloaded], notes: [] }

  - id: preload/loader-data
    title: A preloaded module receives ":preload:" from 5.4, and no data before
    clauses: [preload.loader-data]
    steps:
      - package.preload.m = function(_, data) note(data) end
      - lua: (require "m")
        expect:
          - { dialects: ["5.1", "5.2", "5.3", luajit], notes: [[null]] }
          - { dialects: ["5.4", "5.5"], notes: [[":preload:"]] }

  - id: preload/second-result
    title: From 5.4 require returns ":preload:" after a preloaded module
    clauses: [require.results, preload.loader-data]
    steps:
      - package.preload.m = function() return "m" end
      - lua: require "m"
        expect: { dialects: ["5.4", "5.5"], returns: [m, ":preload:"] }

  - id: preload/searcher-returns-the-function
    title: The preload searcher returns the stored function itself, with its loader data
    clauses: [preload.loader-data, searchers.called-directly]
    steps:
      - package.preload.m = note
      - searcher.preload("m")

  - id: preload/loader-is-kept
    title: A loader stays in package.preload, and serves a reload
    clauses: [require.only-the-module]
    steps:
      - package.preload.m = function() return {} end
      - (require "m")
      - package.loaded.m = nil
      - (require "m")

  - id: preload/field-replaced
    title: A new table in package.preload is used on 5.1 and LuaJIT only
    clauses: [preload.table]
    steps:
      - package.preload.m = function() return "the original table" end
      - package.preload = { m = function() return "the new table" end }
      - lua: (require "m")
        expect: { dialects: ["5.2", "5.3", "5.4", "5.5"], returns: [the original table] }

  - id: preload/field-removed
    title: Without the field package.preload, require fails on 5.1 and LuaJIT only
    clauses: [preload.table]
    files:
      m.lua: return "m"
    steps:
      - package.preload = nil
      - (require "m")

  - id: preload/index-supplies-a-loader
    title: An __index on package.preload can supply a loader
    revision: 1
    clauses: [package.metamethods]
    steps:
      - setmetatable(package.preload, { __index = function(_, name) note(name) return function() return "loaded" end end }) return
      - (require "m")

  - id: preload/value-is-not-a-function
    title: A table, true or false in package.preload is passed over
    clauses: [preload.odd-values]
    files:
      a.lua: return "a"
      b.lua: return "b"
      c.lua: return "c"
    steps:
      - package.preload.a, package.preload.b, package.preload.c = {}, true, false
      - (require "a"), (require "b"), (require "c")

  - id: preload/searcher-returns-any-value
    title: The preload searcher returns even a string or false as it finds it
    clauses: [preload.odd-values]
    steps:
      - package.preload.text, package.preload.no = "some text", false
      - (searcher.preload("text")), (searcher.preload("no"))
