# The searcher list, and what require does with each searcher's results.
cases:
  - id: searchers/added-searcher-is-used
    title: A searcher added to the list can supply a module
    clauses: [searchers.list]
    reports_lack: searchers
    steps:
      - table.insert(searchers, function() return function() return "m" end end)
      - lua: (require "m")
        expect: { returns: [m] }

  - id: searchers/field-is-loaders
    title: On 5.1 and LuaJIT the list is package.loaders
    clauses: [searchers.field-name]
    dialects: ["5.1", luajit]
    steps:
      - lua: type(package.loaders)
        expect: { returns: [table] }

  - id: searchers/field-is-searchers
    title: From 5.2 the list is package.searchers
    clauses: [searchers.field-name]
    dialects: ["5.2", "5.3", "5.4", "5.5"]
    steps:
      - lua: type(package.searchers)
        expect: { returns: [table] }

  - id: searchers/only-one-field-is-read
    title: Where both fields hold a list, require reads only its own version's
    clauses: [searchers.replaced]
    steps:
      - package.loaders = { function() return function() return "by loaders" end end }
      - package.searchers = { function() return function() return "by searchers" end end }
      - (require "m")

  - id: searchers/four-in-order
    title: The list holds the four standard searchers, in order
    clauses: [searchers.standard]
    needs: [c-modules]
    steps:
      - lua: |
          local roles = {}
          for position = 1, #searchers do
            for role, each in pairs(searcher) do
              if each == searchers[position] then roles[#roles + 1] = role end
            end
          end
          return table.concat(roles, " ")
        expect: { returns: [preload lua c all_in_one] }

  - id: searchers/four-and-no-more
    title: The list holds nothing but the standard searchers
    clauses: [searchers.count, searchers.added]
    needs: [c-modules]
    steps:
      - lua: '#searchers'
        expect: { returns: [4] }

  - id: searchers/preload-then-lua
    title: The preload searcher stands before the Lua searcher
    revision: 1
    clauses: [searchers.standard]
    needs: [preload]
    steps:
      - 'for i = 1, #searchers do if searchers[i] == searcher.preload or searchers[i] == searcher.lua then return searchers[i] end end'

  - id: searchers/later-ones-are-not-called
    title: A searcher after the one that finds the module is not called
    clauses: [searchers.order]
    files:
      m.lua: return "m"
    steps:
      - table.insert(searchers, note)
      - lua: (require "m")
        expect: { notes: [] }

  - id: searchers/ascending-order
    title: Searchers are called once each, in ascending order
    clauses: [searchers.order]
    steps:
      - for i = 1, 6 do table.insert(searchers, i, function() note(i) end) end
      - table.insert(searchers, function() note("last") return function() end end)
      - lua: (require "m")
        expect: { notes: [[1], [2], [3], [4], [5], [6], [last]] }

  - id: searchers/name-is-the-only-argument
    title: A searcher receives the name as it was given, and nothing else
    clauses: [searchers.order]
    files:
      a/b-c.lua: return "m"
    steps:
      - table.insert(searchers, 1, note)
      - lua: (require "a.b-c")
        expect: { notes: [[a.b-c]] }

  - id: searchers/emptied
    title: With an empty list, neither a file nor a preloaded module is found
    clauses: [searchers.list]
    files:
      m.lua: note("the file ran")
    steps:
      - package.preload.m = note
      - while searchers[1] do table.remove(searchers) end
      - (pcall(require, "m"))

  - id: searchers/wrapped
    title: A standard searcher can be replaced by a wrapper that calls it
    clauses: [searchers.list]
    files:
      real/m.lua: return "real"
    steps:
      - while searchers[1] do table.remove(searchers) end
      - searchers[1] = function(name) return searcher.lua("real." .. name) end
      - (require "m")

  - id: searchers/string-is-a-miss
    title: After a searcher that returns a string, the search goes on
    clauses: [searchers.miss]
    files:
      m.lua: return "the file"
    steps:
      - table.insert(searchers, 1, function() return "return 'the string'" end)
      - (require "m")

  - id: searchers/nil-is-a-miss
    title: After a searcher that returns nil or nothing, the search goes on
    clauses: [searchers.miss]
    files:
      m.lua: return "the file"
    steps:
      - table.insert(searchers, 1, function() return nil end)
      - table.insert(searchers, 1, function() end)
      - (require "m")

  - id: searchers/lua-searcher-does-not-run-the-file
    title: The Lua searcher returns a loader and neither runs nor records the module
    clauses: [searchers.called-directly]
    files:
      m.lua: local name = ... note("m ran", name) return "m"
    steps:
      - lua: local found = { searcher.lua("m") } function run() return found[1]("by hand", found[2]) end
        expect: { notes: [] }
      - run()

  - id: searchers/c-searchers-return-the-file
    title: From 5.2 the C and all-in-one searchers return the file name after the loader
    clauses: [loader.file-name]
    files:
      a.so: { c: [luaopen_a, luaopen_a_b] }
    steps:
      - searcher.c("a")
      - searcher.all_in_one("a.b")

  - id: searchers/list-replaced
    title: require uses a new table put in the list's field
    clauses: [searchers.replaced]
    files:
      m.lua: return "the file"
    steps:
      - list = { function() return function() return "the new list" end end }
      - package.searchers, package.loaders = list, list
      - (require "m")

  - id: searchers/error-ends-the-search
    title: An error in a searcher ends the search, though a later one would succeed
    clauses: [searchers.raises]
    files:
      m.lua: note("m ran")
    steps:
      - table.insert(searchers, 1, function() error("no entry", 0) end)
      - require "m"

  - id: searchers/odd-results-are-misses
    title: true, false, a number or a table from a searcher is a miss
    clauses: [searchers.odd-results]
    files:
      m.lua: return "the file"
    steps:
      - for _, value in pairs { true, false, 7, {} } do table.insert(searchers, 1, function() return value end) end
      - (require "m")

  - id: searchers/function-in-second-place
    title: A function as a searcher's second result is no loader
    clauses: [searchers.odd-results]
    files:
      m.lua: return "the file"
    steps:
      - table.insert(searchers, 1, function() return nil, note end)
      - table.insert(searchers, 1, function() return "missed", note end)
      - (require "m")

  - id: searchers/list-removed
    title: Without a list, require fails unless the module is loaded
    clauses: [searchers.odd-lists]
    files:
      m.lua: return "m"
    steps:
      - package.searchers, package.loaders, package.loaded.old = nil, nil, "old"
      - require "old"
      - require "m"

  - id: searchers/list-is-not-a-table
    title: A function or a string in place of the list is an error
    clauses: [searchers.odd-lists]
    steps:
      - package.searchers, package.loaders = note, note
      - require "m"
      - package.searchers, package.loaders = "text", "text"
      - require "m"

  - id: searchers/hole-ends-the-list
    title: The search stops at the first nil in the list
    clauses: [searchers.odd-lists]
    steps:
      - searchers[1], searchers[2], searchers[3] = note, nil, note
      - (pcall(require, "m"))

  - id: searchers/list-is-read-raw
    title: An __index on the list supplies no searcher
    clauses: [searchers.odd-lists]
    steps:
      - searchers[1] = nil setmetatable(searchers, { __index = { note } })
      - (pcall(require, "m"))

  - id: searchers/callable-table-is-a-searcher
    title: A table with __call can be a searcher
    revision: 1
    clauses: [searchers.odd-lists]
    steps:
      - table.insert(searchers, 1, setmetatable({}, { __call = function() return function() return "loaded" end end }))
      - (require "m")

  - id: searchers/added-during-a-search
    title: A searcher appended during a search takes part in it
    revision: 1
    clauses: [searchers.odd-lists]
    steps:
      - table.insert(searchers, function() table.insert(searchers, function() return function() return "loaded" end end) end)
      - (require "m")

  - id: searchers/replaced-during-a-search
    title: A search goes on with its list when the field is replaced
    clauses: [searchers.odd-lists]
    files:
      m.lua: return "m"
    steps:
      - table.insert(searchers, 1, function() package.searchers, package.loaders = {}, {} end)
      - (require "m")

  - id: searchers/name-missing
    title: The preload and Lua searchers refuse a missing or wrong name
    clauses: [require.arguments]
    steps:
      - searcher.preload()
      - searcher.lua({})

  - id: searchers/name-missing-for-c
    title: The C and all-in-one searchers refuse a missing or wrong name
    clauses: [require.arguments]
    needs: [c-modules]
    steps:
      - searcher.c()
      - searcher.all_in_one(true)

  - id: searchers/number-and-further-arguments
    title: The preload and Lua searchers take a number, and ignore what follows it
    clauses: [require.arguments]
    files:
      2.lua: return "the file"
    steps:
      - package.preload["1"] = function() return "preloaded" end
      - searcher.preload(1, "extra")(), searcher.lua(2, "./other/?.lua")()

  - id: searchers/long-misses-among-silent-ones
    title: Long misses are kept whole between searchers that return nothing
    clauses: [not-found.searcher-text]
    steps:
      - for i = 1, 8 do searchers[i] = function() if i % 2 == 1 then return string.rep(i .. ",", 1500) end end end
      - |
        local _, message = pcall(require, "m")
        local is_kept = {}
        for i = 1, 7, 2 do is_kept[#is_kept + 1] = string.find(message, string.rep(i .. ",", 1500), 1, true) ~= nil end
        return is_kept

  - id: searchers/are-ordinary-c-functions
    title: On LuaJIT a standard searcher is neither a Lua function nor a built-in
    clauses: [searchers.printed]
    dialects: [luajit]
    steps:
      - debug.getinfo(searcher.preload, "S").what, string.find(tostring(searcher.preload), "builtin", 1, true)

  - id: searchers/old-name-is-the-same-list
    title: Where 5.2 and 5.3 keep package.loaders, it is the list itself
    clauses: [searchers.count]
    dialects: ["5.2", "5.3"]
    steps:
      - package.loaders == nil or package.loaders == package.searchers

  - id: searchers/list-has-no-fields
    title: The list has no key but its positions
    clauses: [searchers.count]
    steps:
      - for key in pairs(searchers) do if type(key) ~= "number" then return key end end

  - id: searchers/results-of-a-hit
    title: The Lua searcher has one result on 5.1 and LuaJIT, and two from 5.2
    revision: 3
    clauses: [package.spare-nil]
    files:
      m.lua: ""
    steps:
      - select("#", "first", searcher.lua("m"))
