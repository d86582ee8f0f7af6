# The file system: what a name may meet there, and changes between calls.
cases:
  - id: layout/capitals-in-a-name
    title: The capitals of a name are kept, for the file and for the key
    revision: 3
    clauses: [name.literal]
    needs: [letter-case]
    files:
      Lib/Mod.lua: return "found"
    steps:
      - (require "Lib.Mod")

  - id: layout/names-that-differ-in-case
    title: Names that differ in case are two modules
    revision: 3
    clauses: [require.key]
    steps:
      - package.preload.mod, package.preload.Mod = function() return "small" end, function() return "capital" end
      - (require "mod"), (require "Mod")

  - id: layout/file-in-another-case
    title: A file whose name, folder or ending is in another case is found only if the system finds it
    revision: 3
    clauses: [path.lua-searcher]
    needs: [letter-case]
    files:
      A.lua: return "A"
      b.lua: return "b"
      Dir/c.lua: return "c"
      d.LUA: return "d"
    steps:
      - (pcall(require, "a")), (pcall(require, "B")), (pcall(require, "dir.c")), (pcall(require, "d"))

  - id: layout/capitals-in-a-template
    title: The capitals of a template are kept
    revision: 3
    clauses: [path.literal]
    needs: [letter-case]
    files:
      Lib/m.LUA: return "found"
    steps:
      - package.path = "./Lib/?.LUA"
      - (require "m")

  - id: layout/capitals-in-an-open-function
    title: The capitals of a name are kept in its open function
    revision: 3
    clauses: [c-searcher.open-function]
    files:
      Mod.so: { c: [luaopen_mod, luaopen_Mod] }
    steps:
      - (require "Mod")

  - id: layout/two-forms-of-one-letter
    title: A name is not normalised
    revision: 3
    clauses: [name.non-ascii]
    files:
      "e\u0301.lua": return "two code points"
      "\u00fc.lua": return "one code point"
    steps:
      - (require "e\204\129"), (require "\195\188")
      - (pcall(require, "\195\169")), (pcall(require, "u\204\136"))

  - id: layout/odd-bytes-in-a-name
    title: Wildcards, quotes, a plus, a backslash and control characters in a name are plain
    revision: 3
    clauses: [name.literal]
    files:
      "a*[b]{c}.lua": return 1
      "d'\"<|>.lua": return 2
      "e+@~=,&.lua": return 3
      'f\g.lua': return 4
      "h\t\ni.lua": return 5
    steps:
      - (require "a*[b]{c}"), (require "d'\"<|>"), (require "e+@~=,&")
      - (require "f\\g")
      - (require "h\t\ni")

  - id: layout/wildcard-matches-nothing
    title: A * or a ? in a name, or a * in a template, matches no other file
    revision: 3
    clauses: [name.literal]
    files:
      lib/mod.lua: return "matched"
    steps:
      - package.path = "./lib/?.lua;./*/?.lua"
      - (pcall(require, "m*")), (pcall(require, "m?d"))
      - package.path = "./*/?.lua" return (pcall(require, "mod"))

  - id: layout/names-that-other-systems-reserve
    title: Names such as con, nul, _private, 1st and end are ordinary
    revision: 3
    clauses: [name.literal]
    files:
      con.lua: return 1
      aux/nul.lua: return 2
      _private.lua: return 3
      1st.lua: return 4
      end.lua: return 5
    steps:
      - (require "con"), (require "aux.nul"), (require "_private"), (require "1st"), (require "end")

  - id: layout/dot-at-the-end
    title: A dot at the end of a name is a separator too
    revision: 3
    clauses: [name.dots]
    files:
      a.lua: return "the dot was dropped"
      a/.lua: return "found"
    steps:
      - (require "a.")

  - id: layout/init-by-its-own-name
    title: p and p.init are two modules from one file
    revision: 3
    clauses: [require.key]
    files:
      p/init.lua: note("ran") return {}
    steps:
      - (require "p")
      - (require "p.init")

  - id: layout/parent-folder-in-a-template
    title: A template may lead through ..
    revision: 3
    clauses: [path.literal]
    files:
      a/b/other.lua: ""
      a/lib/m.lua: return "found"
    steps:
      - package.path = "./a/b/../lib/?.lua"
      - (require "m")

  - id: layout/parent-of-a-missing-folder
    title: A .. after a folder that is not there is a miss
    revision: 3
    clauses: [file.folder]
    files:
      m.lua: return "the path was tidied"
    steps:
      - package.path = "./none/../?.lua"
      - (pcall(require, "m"))

  - id: layout/parent-of-a-link
    title: A .. after a link leads to the parent of the link's goal
    revision: 3
    clauses: [file.links]
    files:
      deep/goal/other.lua: ""
      deep/m.lua: return "beside the goal"
      m.lua: return "beside the link"
      link: { symlink: deep/goal }
    steps:
      - package.path = "./link/../?.lua"
      - (require "m")

  - id: layout/hidden-and-spaced-folders
    title: A template may lead through hidden folders and names with spaces or quotes
    revision: 3
    clauses: [path.literal]
    files:
      .hidden/a.lua: return "a"
      my lib/b.lua: return "b"
      '"c,d"/c.lua': return "c"
    steps:
      - package.path = './.hidden/?.lua;./my lib/?.lua;./"c,d"/?.lua'
      - (require "a"), (require "b"), (require "c")

  - id: layout/folder-beside-a-file
    title: m.lua loads though a folder m stands beside it
    revision: 3
    clauses: [path.order]
    files:
      m.lua: return "m"
      m/sub.lua: return "m.sub"
    steps:
      - (require "m"), (require "m.sub")

  - id: layout/folder-without-init
    title: A folder without init.lua is no module, and the search goes on
    revision: 3
    clauses: [path.lua-searcher]
    files:
      m/other.lua: note("other ran")
      m/main.lua: note("main ran")
      m/m.lua: note("m/m ran")
      lib/m.lua: return "later"
    steps:
      - (pcall(require, "m"))
      - package.path = "./?.lua;./?/init.lua;./lib/?.lua"
      - (require "m")

  - id: layout/other-endings-are-not-tried
    title: Files called m, m.luac or m.lua.txt neither hide m.lua nor stand in for it
    revision: 3
    clauses: [path.lua-searcher]
    files:
      m: return "bare"
      m.luac: return "luac"
      m.lua.txt: return "txt"
      lib/m.lua: return "m"
      lib/m.luac: return "lib/luac"
    steps:
      - (pcall(require, "m"))
      - package.path = "./lib/?.lua"
      - (require "m")

  - id: layout/ending-does-not-pick-the-loader
    title: The path, not the ending, says whether a file is Lua or a library
    revision: 3
    clauses: [path.lua-searcher]
    files:
      a.so: return "Lua"
      b.lua: { c: [luaopen_b] }
    steps:
      - package.path, package.cpath = "./a.so", "./none"
      - (require "a")
      - package.path, package.cpath = "./none", "./?.lua"
      - (require "b")

  - id: layout/empty-file-ends-the-search
    title: An empty file hides a later one
    revision: 3
    clauses: [path.order]
    files:
      m.lua: ""
      m/init.lua: note("the later file ran")
    steps:
      - require "m" return

  - id: layout/link-to-a-folder
    title: A path may lead through a link to a folder
    revision: 3
    clauses: [file.links]
    files:
      real/b.lua: return "found"
      a: { symlink: real }
    steps:
      - (require "a.b")

  - id: layout/chain-of-links
    title: A link to a link is followed, each from its own folder
    revision: 3
    clauses: [file.links]
    files:
      m.lua: { symlink: a/one.lua }
      a/one.lua: { symlink: b/two.lua }
      a/b/two.lua: return "found"
    steps:
      - (require "m")

  - id: layout/link-keeps-its-name
    title: An error in a module that was found by a link names the link
    revision: 3
    clauses: [error.chunk-name]
    files:
      real/other.lua: error("failed")
      m.lua: { symlink: real/other.lua }
    steps:
      - require "m"

  - id: layout/link-to-itself
    title: A link that leads in a circle is passed over
    revision: 3
    clauses: [file.cannot-open]
    files:
      m.lua: { symlink: m.lua }
      m/init.lua: return "the later file"
    steps:
      - (require "m")

  - id: layout/link-to-a-library
    title: A C library is found through a link
    revision: 3
    clauses: [file.links]
    files:
      libm.so.1: { c: [luaopen_m] }
      m.so: { symlink: libm.so.1 }
    steps:
      - (require "m")

  - id: layout/unreadable-library
    title: A library without read permission is passed over for a later one
    revision: 3
    clauses: [file.cannot-open]
    files:
      m.so: { unreadable: true }
      later/m.so: { c: [luaopen_m] }
    steps:
      - package.cpath = "./?.so;./later/?.so"
      - (require "m")

  - id: layout/file-removed
    title: A module stays loaded when its file is gone, and then cannot be loaded again
    revision: 3
    clauses: [file.fresh]
    files:
      m.lua: return "m"
    steps:
      - (require "m")
      - os.remove("m.lua") return (require "m")
      - package.loaded.m = nil return (pcall(require, "m"))

  - id: layout/later-file-after-a-removal
    title: A reload takes a later file when the first is gone
    revision: 3
    clauses: [file.fresh]
    files:
      m.lua: return "first"
      m/init.lua: return "later"
    steps:
      - (require "m")
      - os.remove("m.lua") package.loaded.m = nil
      - (require "m")

  - id: layout/earlier-file-appears
    title: A reload takes an earlier file that has appeared
    revision: 3
    clauses: [file.fresh]
    files:
      spare.lua: return "earlier"
      m/init.lua: return "later"
    steps:
      - (require "m")
      - os.rename("spare.lua", "m.lua") package.loaded.m = nil
      - (require "m")

  - id: layout/folder-appears
    title: A folder that was missing at one search is there for the next, whatever the name
    revision: 3
    clauses: [file.fresh]
    files:
      spare/a.lua: return "a"
      spare/b.lua: return "b"
    steps:
      - package.path = "./lib/?.lua" return (pcall(require, "a"))
      - os.rename("spare", "lib") return
      - (require "b"), (require "a")

  - id: layout/file-appears-beside-another
    title: A file that is new in a folder that was searched before is found
    revision: 3
    clauses: [file.fresh]
    files:
      a.lua: return "a"
      spare/b.lua: return "b"
    steps:
      - (require "a")
      - os.rename("spare/b.lua", "b.lua") return
      - (require "b")

  - id: layout/link-is-turned
    title: A reload follows a link to its new goal
    revision: 4
    clauses: [file.fresh]
    files:
      one.lua: return "one"
      two.lua: return "two"
      m.lua: { symlink: one.lua }
      spare.lua: { symlink: two.lua }
    steps:
      - (require "m")
      - os.remove("m.lua") os.rename("spare.lua", "m.lua") package.loaded.m = nil
      - (require "m")

  - id: layout/mended-after-a-syntax-error
    title: A file that did not compile is read again once it is mended
    revision: 4
    clauses: [file.fresh]
    files:
      m.lua: return return
      spare.lua: return "good"
    steps:
      - (pcall(require, "m"))
      - os.remove("m.lua") os.rename("spare.lua", "m.lua") return
      - (require "m")

  - id: layout/loader-has-read-its-file
    title: A loader from the Lua searcher runs what the file held at the search
    revision: 4
    clauses: [file.closed]
    files:
      m.lua: return "at the search"
      spare.lua: return "afterwards"
    steps:
      - local loader = searcher.lua("m") os.remove("m.lua") os.rename("spare.lua", "m.lua") return (loader("m", "./m.lua"))

  - id: layout/searchpath-looks-afresh
    title: package.searchpath sees a file come and go
    revision: 3
    clauses: [file.fresh]
    files:
      spare.lua: ""
    steps:
      - not package.searchpath("m", "./?.lua")
      - os.rename("spare.lua", "m.lua") return not package.searchpath("m", "./?.lua")
      - os.remove("m.lua") return not package.searchpath("m", "./?.lua")
