# Paths and their templates.
cases:
  - id: path/finds-a-lua-file
    title: require finds a Lua file through package.path
    clauses: [path.lua-searcher]
    files:
      m.lua: return "m"
    steps:
      - lua: (require "m")
        expect: { returns: [m] }

  - id: path/changed-between-calls
    title: Each require uses package.path as it is then
    clauses: [path.lua-searcher]
    files:
      one/a.lua: return "one/a"
      one/b.lua: return "one/b"
      two/b.lua: return "two/b"
    steps:
      - package.path = "./one/?.lua"
      - (require "a")
      - package.path = "./two/?.lua"
      - (require "b")

  - id: path/no-fallback
    title: A file in the working folder is not found unless the path says so
    clauses: [path.lua-searcher]
    files:
      m.lua: note("m.lua ran")
      m/init.lua: note("m/init.lua ran")
    steps:
      - package.path = "./lib/?.lua"
      - (pcall(require, "m"))

  - id: path/manual-example-first
    title: Of foo.lua, foo.lc and foo/init.lua, the manual's path picks foo.lua
    clauses: [path.order]
    files:
      foo.lua: return "first"
      foo.lc: note("second ran")
      usr/local/foo/init.lua: note("third ran")
    steps:
      - package.path = "./?.lua;./?.lc;./usr/local/?/init.lua"
      - lua: (require "foo")
        expect: { returns: [first], notes: [] }

  - id: path/manual-example-second
    title: Without foo.lua, the manual's path picks foo.lc
    clauses: [path.order]
    files:
      foo.lc: return "second"
      usr/local/foo/init.lua: return "third"
    steps:
      - package.path = "./?.lua;./?.lc;./usr/local/?/init.lua"
      - lua: (require "foo")
        expect: { returns: [second] }

  - id: path/last-template
    title: The last template is tried, with no semicolon after it
    clauses: [path.order]
    files:
      usr/local/foo/init.lua: return "third"
    steps:
      - package.path = "./?.lua;./?.lc;./usr/local/?/init.lua"
      - lua: (require "foo")
        expect: { returns: [third] }

  - id: path/sibling-or-init
    title: The order of the templates decides between p.lua and p/init.lua
    clauses: [path.order]
    files:
      p.lua: return "p.lua"
      p/init.lua: return "p/init.lua"
    steps:
      - (require "p")
      - package.loaded.p, package.path = nil, "./?/init.lua;./?.lua"
      - (require "p")

  - id: path/two-marks
    title: Every ? of a template is replaced
    clauses: [path.marks]
    files:
      sql/sql.lua: return "sql/sql"
    steps:
      - package.path = "./?/?.lua"
      - lua: (require "sql")
        expect: { returns: [sql/sql] }

  - id: path/no-mark
    title: A template without ? names one file for every module
    clauses: [path.marks]
    files:
      any.lua: return (...)
    steps:
      - package.path = "./any.lua"
      - (require "a"), (require "b.c")

  - id: path/one-letter-templates
    title: Templates of one character are read whole
    clauses: [path.order]
    files:
      c: return "c"
    steps:
      - package.path = "a;b;c"
      - (require "m")

  - id: path/dots-in-a-template
    title: Dots in a template stay dots
    clauses: [path.literal]
    files:
      lib.d/5.1/a/b.x.lua: return "found"
    steps:
      - package.path = "./lib.d/5.1/?.x.lua"
      - (require "a.b")

  - id: path/pattern-characters
    title: Characters of patterns and globs in a template are plain
    clauses: [path.literal]
    files:
      "%1[a]*(b)+$/m.lua": return "found"
    steps:
      - package.path = "./%1[a]*(b)+$/?.lua"
      - (require "m")

  - id: path/nothing-is-expanded
    title: A tilde, a variable or a ! in a template is not expanded
    clauses: [path.literal]
    files:
      "~/$PATH/!/m.lua": return "found"
    steps:
      - package.path = "./~/$PATH/!/?.lua"
      - (require "m")

  - id: path/relative-to-the-working-folder
    title: A module's require starts at the working folder, not beside the module
    clauses: [path.working-folder]
    files:
      p/a.lua: return (require "b")
      p/b.lua: return "beside the module"
      b.lua: return "in the working folder"
    steps:
      - (require "p.a")

  - id: path/empty-templates-do-not-end-the-search
    title: Templates after an empty one are still tried
    clauses: [path.order]
    files:
      lib/m.lua: return "m"
    steps:
      - package.path = ";./?.lua;;;./lib/?.lua;"
      - (require "m")

  - id: path/empty-template-in-the-middle
    title: A ;; set from Lua is an empty template, listed from 5.4, and not the default path
    clauses: [path.empty-templates]
    steps:
      - package.path = "./a/?.lua;;./b/?.lua"
      - require "m"

  - id: path/path-removed
    title: A package.path of nil is an error, not a miss
    clauses: [path.type]
    steps:
      - package.path = nil
      - require "m"

  - id: path/path-is-a-number
    title: A package.path that is a number is read as a string, and stays a number
    clauses: [path.type]
    files:
      "42": return "found"
    steps:
      - package.path = 42
      - (require "m"), type(package.path)

  - id: path/cpath-removed
    title: A package.cpath of nil is an error once the C searcher is reached
    clauses: [path.type]
    needs: [c-modules]
    steps:
      - package.cpath = nil
      - require "m"

  - id: path/unreached-path-may-be-wrong
    title: A path is not checked if an earlier searcher finds the module
    revision: 1
    clauses: [path.type]
    files:
      m.lua: return "m"
    steps:
      - package.cpath = nil
      - (require "m")
      - package.path, package.preload.p = nil, function() return "loaded" end
      - (require "p")

  - id: path/nul-ends-the-path
    title: Templates after a NUL are not tried
    clauses: [name.nul]
    files:
      m.x: return "cut at the NUL"
      m.lua: return "read past the NUL"
    steps:
      - package.path = "./?.x\0y;./?.lua"
      - (require "m")

  - id: path/many-templates
    title: The last of a thousand templates is reached
    clauses: [path.length]
    files:
      m.lua: return "m"
    steps:
      - package.path = string.rep("./none/?.lua;", 999) .. "./?.lua"
      - (require "m")

  - id: path/overlong-template-is-a-miss
    title: A template too long for the system is a miss like any other
    clauses: [path.length]
    files:
      m.lua: return "m"
    steps:
      - package.path = "./" .. string.rep("x", 10000) .. "/?.lua;./?.lua"
      - (require "m")

  - id: path/spaces-around-a-template
    title: Spaces at the ends of a template are part of the file's name
    clauses: [path.literal]
    files:
      m.lua: return "trimmed"
      " m.lua ": return "kept"
    steps:
      - package.path = " ?.lua "
      - (require "m")

  - id: path/slash-after-a-file
    title: A template that ends in a slash does not open a file
    clauses: [file.folder]
    files:
      m.lua: return "m"
    steps:
      - package.path = "./?.lua/"
      - (pcall(require, "m"))
