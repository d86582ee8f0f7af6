# package.loadlib.
cases:
  - id: loadlib/is-a-function
    title: package.loadlib is a function
    clauses: [loadlib.available]
    reports_lack: loadlib
    steps:
      - lua: type(package.loadlib)
        expect: { returns: [function] }

  - id: loadlib/returns-the-function
    title: package.loadlib returns the function, without calling it or recording a module
    clauses: [loadlib.function]
    files:
      m.so: { c: [luaopen_m], returns: count }
    steps:
      - package.loadlib("./m.so", "luaopen_m")
      - lua: package.loadlib("./m.so", "luaopen_m")()
        expect: { returns: ["1"] }

  - id: loadlib/name-is-exact
    title: The function's name gets no prefix, and keeps its dots and hyphens
    clauses: [loadlib.function]
    files:
      m.so: { c: [m, luaopen_m, a.b-c, a_b, c] }
    steps:
      - package.loadlib("./m.so", "m")()
      - package.loadlib("./m.so", "a.b-c")()

  - id: loadlib/no-path-is-searched
    title: package.loadlib does not search package.cpath
    revision: 3
    clauses: [loadlib.function]
    files:
      lib/sub/m.so: { c: [luaopen_m] }
    steps:
      - package.cpath = "./lib/?;./lib/?.so;./lib/sub/m.so"
      - local _, open = pcall(function() return (package.loadlib("sub/m.so", "luaopen_m")) end) return type(open) == "function"

  - id: loadlib/file-name-is-exact
    title: Dots, ? and ; in the file's name stand for themselves
    clauses: [loadlib.function]
    files:
      "a.b/?;c": { c: [f] }
    steps:
      - package.loadlib("./a.b/?;c", "f")()

  - id: loadlib/missing-file
    title: A missing library gives nil, a message and "open"
    clauses: [loadlib.failure]
    needs: [c-modules]
    steps:
      - package.loadlib("./m.so", "luaopen_m")

  - id: loadlib/missing-function
    title: A missing function gives nil, a message and "init"
    clauses: [loadlib.failure]
    files:
      m.so: { c: [luaopen_m] }
    steps:
      - package.loadlib("./m.so", "luaopen_other")

  - id: loadlib/message-names-what-is-missing
    title: The message names the missing file or function
    clauses: [error.cause]
    files:
      m.so: { c: [luaopen_m] }
    steps:
      - local _, message = package.loadlib("./absent.so", "f") return string.find(message, "absent.so", 1, true) ~= nil
      - local _, message = package.loadlib("./m.so", "absent") return string.find(message, "absent", 1, true) ~= nil

  - id: loadlib/shares-the-library-with-require
    title: package.loadlib and require share one copy of a library
    clauses: [c-searcher.stays-linked]
    files:
      m.so: { c: [luaopen_m], returns: count }
    steps:
      - package.loadlib("./m.so", "luaopen_m")()
      - (require "m")

  - id: loadlib/star-returns-true
    title: With "*", package.loadlib links and returns true, except on 5.1
    clauses: [loadlib.star-result]
    files:
      m.so: { c: [f] }
    steps:
      - lua: not not package.loadlib("./m.so", "*")
        expect: { dialects: ["5.2", "5.3", "5.4", "5.5", luajit], returns: [true] }
      - lua: package.loadlib("./m.so", "*")
        clause: loadlib.star-corners

  - id: loadlib/star-shares-symbols
    title: After "*", a library's exports serve another's imports, except on 5.1
    clauses: [loadlib.star]
    files:
      base.so: { c: [helper] }
      m.so: { c: [luaopen_m], imports: helper }
    steps:
      - package.loadlib("./base.so", "*") return
      - lua: (require "m")
        expect: { dialects: ["5.2", "5.3", "5.4", "5.5", luajit], returns: [luaopen_m in m.so] }

  - id: loadlib/star-with-a-missing-file
    title: With "*", a missing library still gives nil, a message and "open"
    clauses: [loadlib.failure]
    needs: [c-modules]
    steps:
      - package.loadlib("./m.so", "*")

  - id: loadlib/star-is-a-prefix
    title: Any name that starts with * only links, except on 5.1
    clauses: [loadlib.star-corners]
    files:
      m.so: { c: ["*f"] }
    steps:
      - package.loadlib("./m.so", "*f")

  - id: loadlib/star-comes-too-late
    title: A library that is already linked does not become shared by "*"
    clauses: [loadlib.star-corners]
    files:
      base.so: { c: [helper] }
      m.so: { c: [luaopen_m], imports: helper }
    steps:
      - package.loadlib("./base.so", "helper") package.loadlib("./base.so", "*")
      - require "m"

  - id: loadlib/path-of-4095-bytes
    title: A path of 4095 bytes links
    clauses: [path.length]
    files:
      m.so: { c: [f] }
    steps:
      - package.loadlib("." .. string.rep("/", 4090) .. "m.so", "f")()

  - id: loadlib/path-of-4096-bytes
    title: LuaJIT refuses a path of 4096 bytes in its own words
    clauses: [loadlib.long-path]
    dialects: [luajit]
    files:
      m.so: { c: [f] }
    steps:
      - package.loadlib("." .. string.rep("/", 4091) .. "m.so", "f")

  - id: loadlib/nul-ends-both-names
    title: A NUL ends the name of the file and of the function
    clauses: [name.nul]
    files:
      m.so: { c: [f] }
    steps:
      - package.loadlib("./m.so\0x", "f\0x")()

  - id: loadlib/arguments-missing
    title: Both arguments of package.loadlib are required
    clauses: [loadlib.arguments]
    steps:
      - package.loadlib()
      - package.loadlib("./m.so")

  - id: loadlib/arguments-of-the-wrong-type
    title: A table or a boolean is a bad argument to package.loadlib
    clauses: [loadlib.arguments]
    steps:
      - package.loadlib({}, true)
      - package.loadlib("./m.so", true)

  - id: loadlib/number-and-further-arguments
    title: A number names a function, and a third argument is ignored
    clauses: [loadlib.arguments]
    files:
      m.so: { c: ["42"] }
    steps:
      - package.loadlib("./m.so", 42, "extra")()
      - package.loadlib("./m.so", 43, "extra")

  - id: loadlib/many-spellings-of-one-file
    title: One library can be linked under 300 different paths
    clauses: [c-searcher.stays-linked]
    files:
      m.so: { c: [luaopen_m], returns: count }
    steps:
      - for i = 1, 300 do package.loadlib(string.rep("./", i) .. "m.so", "luaopen_m")() end
      - (require "m")

  - id: loadlib/function-named-as-a-registry-entry
    title: The function's name is looked up in the library and nowhere else
    clauses: [loadlib.function]
    files:
      m.so: { c: [_LOADED] }
    steps:
      - (package.loadlib("./m.so", "_LOADED")())
