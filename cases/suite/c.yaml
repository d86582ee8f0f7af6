# C modules: the C searcher and the all-in-one searcher.
cases:
  - id: c/module-loads
    title: require links a C library and calls its open function
    clauses: [c-searcher.available]
    reports_lack: c-modules
    files:
      m.so: { c: [luaopen_m] }
    steps:
      - lua: (require "m")
        expect: { returns: [luaopen_m in m.so] }

  - id: c/no-result-gives-true
    title: An open function that returns nothing leaves true
    clauses: [require.default-true]
    files:
      m.so: { c: [luaopen_m], returns: nothing }
    steps:
      - (require "m")

  - id: c/manual-example-first
    title: Of foo.so, foo.dll and foo/init.so, the manual's C path picks foo.so
    clauses: [c-searcher.cpath]
    files:
      foo.so: { c: [luaopen_foo] }
      foo.dll: { c: [luaopen_foo] }
      usr/local/foo/init.so: { c: [luaopen_foo] }
    steps:
      - package.cpath = "./?.so;./?.dll;./usr/local/?/init.so"
      - lua: (require "foo")
        expect: { returns: [luaopen_foo in foo.so] }

  - id: c/function-is-named-after-the-module
    title: The open function is named after the module, not after its file
    clauses: [c-searcher.open-function]
    files:
      usr/local/foo/init.so: { c: [luaopen_init, luaopen_foo_init, luaopen_foo] }
    steps:
      - package.cpath = "./?.so;./?.dll;./usr/local/?/init.so"
      - lua: (require "foo")
        expect: { returns: [luaopen_foo in usr/local/foo/init.so] }

  - id: c/cpath-changed-between-calls
    title: A reload links the library that package.cpath leads to now
    clauses: [c-searcher.cpath]
    files:
      m.so: { c: [luaopen_m] }
      new/m.so: { c: [luaopen_m] }
    steps:
      - (require "m")
      - package.loaded.m, package.cpath = nil, "./new/?.so"
      - (require "m")

  - id: c/lua-file-wins
    title: A Lua file at the end of its path beats a C library
    clauses: [searchers.precedence]
    files:
      m.so: { c: [luaopen_m] }
      m/init.lua: return "Lua"
    steps:
      - lua: (require "m")
        expect: { returns: [Lua] }

  - id: c/dots-become-underscores
    title: Dots become folders in the file name and underscores in the function's
    clauses: [c-searcher.open-function]
    files:
      a/b/c.so: { c: [luaopen_c, luaopen_a, luaopen_a_b.c, luaopen_a_b_c] }
    steps:
      - lua: (require "a.b.c")
        expect: { returns: [luaopen_a_b_c in a/b/c.so] }

  - id: c/hyphen-picks-the-entry-point
    title: A hyphen in the name selects the open function
    clauses: [c-searcher.hyphen]
    files:
      left-right.so: { c: [luaopen_left, luaopen_right, luaopen_left_right, luaopen_left-right] }
    steps:
      - lua: (require "left-right")
        expect:
          - { dialects: ["5.1", luajit], returns: [luaopen_right in left-right.so] }
          - { dialects: ["5.3", "5.4", "5.5"], returns: [luaopen_left in left-right.so] }

  - id: c/hyphen-manual-example-with-a-suffix
    title: From 5.2, a.b.c-v2.1 opens luaopen_a_b_c
    clauses: [c-searcher.hyphen]
    files:
      a/b/c-v2/1.so: { c: [luaopen_a_b_c] }
    steps:
      - lua: (require "a.b.c-v2.1")
        expect: { dialects: ["5.3", "5.4", "5.5"], returns: [luaopen_a_b_c in a/b/c-v2/1.so] }

  - id: c/hyphen-manual-example-with-a-prefix
    title: a.v1-b.c opens luaopen_b_c if the library has nothing else
    clauses: [c-searcher.hyphen-prefix]
    files:
      a/v1-b/c.so: { c: [luaopen_b_c] }
    steps:
      - lua: (require "a.v1-b.c")
        expect: { dialects: ["5.1", "5.2", luajit], returns: [luaopen_b_c in a/v1-b/c.so] }

  - id: c/first-hyphen-counts
    title: Of two hyphens the first one splits the name
    clauses: [c-searcher.hyphen]
    files:
      a-b-c.so: { c: [luaopen_a, luaopen_a-b, luaopen_b-c, luaopen_b, luaopen_c] }
    steps:
      - lua: (require "a-b-c")
        expect: { dialects: ["5.3", "5.4", "5.5"], returns: [luaopen_a in a-b-c.so] }

  - id: c/whole-hyphenated-name-is-not-tried
    title: The whole name, with its hyphen or an underscore for it, is never the open function
    clauses: [c-searcher.failure]
    files:
      a-b.so: { c: [luaopen_a_b, luaopen_a-b] }
    steps:
      - (pcall(require, "a-b"))

  - id: c/hyphen-stays-in-file-and-name
    title: The file and the loader's argument keep the hyphen
    clauses: [c-searcher.open-function]
    files:
      m-m.so: { c: [luaopen_m], returns: arguments }
      m.so: { c: [luaopen_m], returns: nothing }
    steps:
      - require("m-m")[1]

  - id: c/hyphen-error-names-the-last-try
    title: When neither part opens, the error is the one for the part after the hyphen
    clauses: [error.wording]
    files:
      a-b.so: { c: [luaopen_other] }
    steps:
      - |
        local _, cause = package.loadlib("./a-b.so", "luaopen_b")
        local _, message = pcall(require, "a-b")
        return string.find(message, cause, 1, true) ~= nil

  - id: c/missing-function-ends-the-search
    title: A library without the open function is an error, and hides a later one
    clauses: [c-searcher.failure]
    files:
      m.so: { c: [luaopen_other] }
      later/m.so: { c: [luaopen_m] }
    steps:
      - package.cpath = "./?.so;./later/?.so"
      - require "m"

  - id: c/not-a-library
    title: A file that does not link is an error, and is not run as Lua
    clauses: [c-searcher.failure]
    needs: [c-modules]
    files:
      m.so: note("m ran")
    steps:
      - require "m"

  - id: c/not-a-library-with-a-hyphen
    title: A file that does not link is the same error when the name has a hyphen
    clauses: [c-searcher.failure]
    needs: [c-modules]
    files:
      a-b.so: ""
    steps:
      - require "a-b"

  - id: c/stays-linked
    title: A library keeps its data when its module is cleared, collected and loaded again
    clauses: [c-searcher.stays-linked]
    files:
      m.so: { c: [luaopen_m], returns: count }
    steps:
      - (require "m")
      - package.loaded.m = nil collectgarbage() collectgarbage()
      - (require "m")

  - id: c/failed-link-is-not-remembered
    title: A library that did not link is linked once its file is right
    revision: 4
    clauses: [file.fresh]
    files:
      m.so: not a library
      good.so: { c: [luaopen_m] }
    steps:
      - (pcall(require, "m"))
      - os.remove("m.so") os.rename("good.so", "m.so") return
      - (require "m")

  - id: c/imports-are-bound-at-once
    title: A library with an import that nothing defines does not link
    clauses: [c-searcher.symbols]
    files:
      m.so: { c: [luaopen_m], imports: helper }
    steps:
      - require "m"

  - id: c/exports-are-not-shared
    title: What one required library exports does not serve another's import
    clauses: [c-searcher.symbols]
    files:
      first.so: { c: [luaopen_first, helper] }
      m.so: { c: [luaopen_m], imports: helper }
    steps:
      - (require "first")
      - require "m"

  - id: c/all-in-one-manual-example
    title: a.b.c is found as luaopen_a_b_c in the library for a
    clauses: [all-in-one.root]
    files:
      a.so: { c: [luaopen_a, luaopen_a_b, luaopen_a_b_c] }
    steps:
      - lua: (require "a.b.c")
        expect: { returns: [luaopen_a_b_c in a.so] }

  - id: c/all-in-one-uses-the-root-only
    title: The library for a.b is not searched for a.b.c
    clauses: [all-in-one.root]
    files:
      a/b.so: { c: [luaopen_a_b_c] }
      a.so: { c: [luaopen_a_b_c] }
    steps:
      - (require "a.b.c")

  - id: c/all-in-one-comes-last
    title: A submodule's own library beats the root's, even from a later template
    clauses: [searchers.precedence]
    files:
      a.so: { c: [luaopen_a_b] }
      later/a/b.so: { c: [luaopen_a_b] }
    steps:
      - package.cpath = "./?.so;./later/?.so"
      - lua: (require "a.b")
        expect: { returns: [luaopen_a_b in later/a/b.so] }

  - id: c/all-in-one-arguments
    title: An all-in-one loader receives the full name and, from 5.2, the root's file
    clauses: [loader.arguments]
    files:
      a.so: { c: [luaopen_a_b], returns: arguments }
    steps:
      - (require "a.b")

  - id: c/all-in-one-hyphen-in-the-root
    title: The root's file keeps its hyphen, and the rule applies to the whole name
    clauses: [c-searcher.hyphen]
    files:
      v1-a.so: { c: [luaopen_v1, luaopen_a_b] }
    steps:
      - (require "v1-a.b")

  - id: c/all-in-one-miss-goes-on
    title: After a root library without the function, later searchers are tried
    clauses: [all-in-one.miss]
    files:
      a.so: { c: [luaopen_a] }
    steps:
      - table.insert(searchers, function() return function() return "later" end end)
      - (require "a.b")

  - id: c/all-in-one-tries-one-library
    title: Only the first root library on the path is looked into
    clauses: [all-in-one.corners]
    files:
      a.so: { c: [luaopen_a] }
      later/a.so: { c: [luaopen_a_b] }
    steps:
      - package.cpath = "./?.so;./later/?.so"
      - (pcall(require, "a.b"))

  - id: c/all-in-one-root-does-not-link
    title: A root library that does not link is an error, not a miss
    clauses: [all-in-one.corners]
    needs: [c-modules]
    files:
      a.so: not a library
    steps:
      - require "a.b"

  - id: c/all-in-one-is-silent-on-a-root
    title: The all-in-one searcher returns nothing for a name without a dot
    clauses: [all-in-one.corners]
    files:
      m.so: { c: [luaopen_m] }
    steps:
      - searcher.all_in_one("m")

  - id: c/name-starts-with-a-star
    title: On LuaJIT a module name that starts with * only links the library
    clauses: [loadlib.star-corners]
    files:
      "*m.so": { c: ["luaopen_*m"] }
    steps:
      - (searcher.c("*m"))

  - id: c/embedded-bytecode
    title: LuaJIT loads a module from bytecode that a library exports
    clauses: [c-searcher.embedded-bytecode]
    dialects: [luajit]
    files:
      a/b.so: { c: [], embeds: { luaJIT_BC_a_b: return "embedded " .. (...) } }
    steps:
      - lua: (require "a.b")
        expect: { returns: [embedded a.b] }

  - id: c/embedded-bytecode-in-a-linked-library
    title: LuaJIT finds embedded bytecode among the exported symbols, with no path
    clauses: [c-searcher.embedded-corners]
    dialects: [luajit]
    files:
      bundle.so: { c: [], embeds: { luaJIT_BC_a_b: return "embedded" } }
    steps:
      - package.loadlib("./bundle.so", "*")
      - lua: (require "a.b")
        expect: { returns: [embedded] }

  - id: c/embedded-bytecode-in-the-root-library
    title: Only LuaJIT finds a submodule's bytecode in the root's library
    clauses: [c-searcher.embedded-corners]
    files:
      a.so: { c: [], embeds: { luaJIT_BC_a_b: return "embedded" } }
    steps:
      - (require "a.b")

  - id: c/open-function-beats-embedded-bytecode
    title: An open function beats embedded bytecode of the same name
    clauses: [c-searcher.embedded-corners]
    files:
      m.so: { c: [luaopen_m], embeds: { luaJIT_BC_m: return "embedded" } }
    steps:
      - (require "m")

  - id: c/shared-bytecode-ranks-with-preload
    title: On LuaJIT exported bytecode beats a file, but not package.preload
    clauses: [c-searcher.embedded-corners]
    dialects: [luajit]
    files:
      bundle.so: { c: [], embeds: { luaJIT_BC_m: return "embedded" } }
      m.lua: return "the file"
    steps:
      - package.loadlib("./bundle.so", "*")
      - (require "m")
      - package.loaded.m, package.preload.m = nil, function() return "preloaded" end
      - (require "m")

  - id: c/loadlib-ignores-embedded-bytecode
    title: package.loadlib does not look for embedded bytecode
    clauses: [c-searcher.embedded-corners]
    files:
      m.so: { c: [], embeds: { luaJIT_BC_m: return "embedded" } }
    steps:
      - (package.loadlib("./m.so", "m"))

  - id: c/missing-function-has-a-reason
    title: The error for a missing open function says more than the function's name
    clauses: [error.cause]
    files:
      m.so: { c: [other] }
    steps:
      - local _, message = pcall(require, "m") return string.find(message, "\tluaopen_m$") == nil

  - id: c/strings-keep-their-methods
    title: Linking a library leaves the metatable of strings alone
    clauses: [require.only-the-module]
    files:
      m.so: { c: [luaopen_m] }
    steps:
      - before = getmetatable("")
      - (require "m")
      - local same = getmetatable("") == before before = nil return same

  - id: c/embedded-bytecode-that-does-not-load
    title: On LuaJIT embedded data that is no chunk is an error, not a miss
    clauses: [c-searcher.embedded-corners]
    dialects: [luajit]
    files:
      a.so: { c: [luaJIT_BC_a_b] }
    steps:
      - local _, message = pcall(require, "a.b") return string.find(message, "error loading module", 1, true)

  - id: c/all-in-one-gives-nothing-for-a-root
    title: For a name without a dot the all-in-one searcher returns no value at all
    clauses: [all-in-one.corners]
    needs: [c-modules]
    steps:
      - select("#", "first", searcher.all_in_one("m"))

  - id: c/found-while-the-collector-runs
    title: Files and libraries are found while the collector runs at each allocation
    clauses: [run.completes]
    dialects: ["5.1", "5.2", luajit]
    files:
      a/b-c.so: { c: [luaopen_c], returns: arguments }
      d/init.lua: return "d"
    steps:
      - |
        local pause, pace = collectgarbage("setpause", 0), collectgarbage("setstepmul", 1000000)
        collectgarbage()
        local results = { require "a.b-c", require "d", select(2, pcall(require, "e.f")) }
        collectgarbage("setpause", pause) collectgarbage("setstepmul", pace)
        return results[1], results[2], results[3]

  - id: c/underscore-in-a-name
    title: An underscore in a name stays one, in the file, the open function and the key
    revision: 5
    clauses: [c-searcher.open-function]
    files:
      my_mod.so: { c: [luaopen_my_mod] }
      lib/my_mod.so: { c: [luaopen_lib_my_mod] }
    steps:
      - (require "my_mod")
      - (require "lib.my_mod")
