# What only Windows can show.
cases:
  - id: windows/separator-is-a-backslash
    title: The first line of package.config is a backslash
    revision: 4
    clauses: [platform.windows-separator]
    reports_lack: backslash
    steps:
      - string.sub(package["config"], 1, 1)

  - id: windows/dots-become-backslashes
    title: Each dot of a name becomes a backslash, and the template keeps its own slashes
    revision: 4
    clauses: [platform.windows-separator]
    needs: [windows]
    steps:
      - package.path, package.cpath = "./lib/?.lua", "./lib/?.dll"
      - require "a.b.c"

  - id: windows/searchpath-uses-a-backslash
    title: package.searchpath puts a backslash for a dot unless it is told otherwise
    revision: 4
    clauses: [platform.windows-separator]
    needs: [windows]
    files:
      a/b.lua: return "a.b"
    steps:
      - package.searchpath("a.b", "./?.lua")
      - package.searchpath("a.b", "./?.lua", ".", "/")

  - id: windows/mark-in-the-variables
    title: A ! in LUA_PATH is the folder of the executable
    revision: 4
    clauses: [platform.executable-folder]
    reports_lack: executable-mark
    env: { LUA_PATH: '!\?.lua' }
    steps:
      - package.path

  - id: windows/mark-in-the-c-path
    title: A ! in LUA_CPATH is the folder of the executable
    revision: 4
    clauses: [platform.executable-folder]
    needs: [windows, executable-mark, c-modules]
    env: { LUA_CPATH: '!\?.dll' }
    steps:
      - package.cpath

  - id: windows/every-mark
    title: Every ! is replaced, wherever it stands, also beside the default
    revision: 4
    clauses: [platform.executable-folder]
    needs: [windows, executable-mark]
    env: { LUA_PATH: '!\?.lua;.\a!b\?.lua;;!!' }
    steps:
      - package.path

  - id: windows/mark-only-at-start-up
    title: A ! in a path that a script sets is a plain character
    revision: 4
    clauses: [platform.executable-folder]
    needs: [windows]
    files:
      "!/m.lua": return "m"
    steps:
      - package.path = "./!/?.lua"
      - (require "m")

  - id: windows/mark-in-a-name
    title: A ! in a name is a plain character
    revision: 4
    clauses: [platform.executable-folder]
    needs: [windows]
    env: { LUA_PATH: "./?.lua" }
    files:
      a!b.lua: return "found"
    steps:
      - (require "a!b")

  - id: windows/backslashes-in-a-template
    title: A template may have backslashes
    revision: 4
    clauses: [platform.either-slash]
    needs: [windows]
    files:
      lib/a/b.lua: return "a.b"
      lib/p/init.lua: return "p"
    steps:
      - package.path = ".\\lib\\?.lua;.\\lib\\?\\init.lua"
      - (require "a.b")
      - (require "p")

  - id: windows/both-slashes-in-a-template
    title: A template may mix the two, and is reported as it was written
    revision: 4
    clauses: [platform.either-slash]
    needs: [windows]
    files:
      lib/deep/m.lua: return "m"
    steps:
      - package.path = ".\\lib/deep\\?.lua"
      - require "m"
      - require "absent"

  - id: windows/either-slash-in-a-name
    title: A name with a slash, a backslash or a dot leads to one file, and is its own module
    revision: 4
    clauses: [platform.either-slash]
    needs: [windows]
    files:
      a/b.lua: note("ran") return {}
    steps:
      - (require "a/b")
      - (require "a\\b")
      - (require "a.b")

  - id: windows/backslash-before-the-mark
    title: A backslash before the mark escapes nothing
    revision: 4
    clauses: [platform.either-slash]
    needs: [windows]
    files:
      new/t.lua: return "t"
    steps:
      - package.path = "new\\?.lua"
      - (require "t")

  - id: windows/template-with-a-drive
    title: An absolute template starts with a drive letter
    revision: 4
    clauses: [platform.drive-letter]
    needs: [windows]
    env: { LUA_PATH: "${ROOT}/absent/?.lua;${ROOT}/lib/?.lua" }
    files:
      lib/m.lua: return "m"
    steps:
      - (require "m")

  - id: windows/drive-and-backslashes
    title: An absolute template may have backslashes throughout
    revision: 4
    clauses: [platform.drive-letter]
    needs: [windows]
    env: { LUA_PATH: "${ROOT}/lib/?.lua" }
    files:
      lib/a/b.lua: return "a.b"
    steps:
      - package.path = string.gsub(package.path, "/", "\\") return
      - (require "a.b")

  - id: windows/root-without-a-drive
    title: A template that starts with a backslash is on the drive of the working folder
    revision: 4
    clauses: [platform.drive-letter]
    needs: [windows]
    env: { LUA_PATH: "${ROOT}/lib/?.lua" }
    files:
      lib/m.lua: return "m"
    steps:
      - package.path = string.gsub(string.sub(package.path, 3), "/", "\\") return
      - (pcall(require, "m"))

  - id: windows/file-in-another-case
    title: A file is found whatever its letter case, and keeps the template's spelling
    revision: 4
    clauses: [platform.letter-case]
    needs: [windows]
    files:
      App/CONFIG.LUA: note(...) return "found"
    steps:
      - require "app.config"

  - id: windows/two-spellings-are-two-modules
    title: Names that differ in letter case are different modules from one file
    revision: 4
    clauses: [platform.letter-case]
    needs: [windows]
    files:
      m.lua: note((...)) return {}
    steps:
      - require "m" == require "M"

  - id: windows/entry-point-keeps-its-case
    title: A DLL is found in any letter case, but its entry point is not
    revision: 4
    clauses: [platform.letter-case]
    needs: [windows]
    files:
      m.so: { c: [luaopen_m] }
    steps:
      - (pcall(require, "M"))
      - (require "m")

  - id: windows/variable-in-another-case
    title: The name of a variable has no letter case
    revision: 4
    clauses: [platform.letter-case]
    needs: [windows, environment]
    env: { Lua_Path: "./lib/?.lua" }
    steps:
      - package.path

  - id: windows/dll
    title: A DLL is found through package.cpath
    revision: 4
    clauses: [platform.dll]
    needs: [windows]
    files:
      m.dll: { c: [luaopen_m] }
      a/b.dll: { c: [luaopen_a_b] }
    steps:
      - package.cpath = ".\\?.dll"
      - (require "m")
      - (require "a.b")

  - id: windows/all-in-one-dll
    title: A DLL may hold the modules below its name
    revision: 4
    clauses: [platform.dll]
    needs: [windows]
    files:
      a.dll: { c: [luaopen_a_b_c] }
    steps:
      - package.cpath = ".\\?.dll"
      - (require "a.b.c")
      - require "a.absent"

  - id: windows/file-that-is-no-dll
    title: A file that is no DLL is an error, and opens no dialog
    revision: 4
    clauses: [platform.dll]
    needs: [windows]
    files:
      m.dll: plain text
    steps:
      - package.cpath = ".\\?.dll"
      - require "m"
      - package.loadlib(".\\m.dll", "luaopen_m")

  - id: windows/loadlib-adds-the-extension
    title: package.loadlib adds .dll to a name without an extension
    revision: 4
    clauses: [platform.windows-names]
    needs: [windows]
    files:
      m.dll: { c: [luaopen_m] }
    steps:
      - package.loadlib(".\\m", "luaopen_m")()

  - id: windows/name-outside-the-code-page
    title: A name in UTF-8 is read in the code page, so it need not find its file
    revision: 4
    clauses: [platform.windows-names]
    needs: [windows]
    files:
      月.lua: return "found"
    steps:
      - (pcall(require, "\230\156\136"))

  - id: windows/name-inside-the-code-page
    title: A name in the code page finds its file
    revision: 4
    clauses: [platform.windows-names]
    needs: [windows]
    files:
      café.lua: return "found"
    steps:
      - (pcall(require, "caf\233"))

  - id: windows/long-path
    title: A file past 260 characters is as far out of reach as it is for the C library
    revision: 4
    clauses: [platform.windows-names]
    needs: [windows]
    files:
      dddddddddddddddddddddddddddddddddddddddddddddddddd/dddddddddddddddddddddddddddddddddddddddddddddddddd/dddddddddddddddddddddddddddddddddddddddddddddddddd/dddddddddddddddddddddddddddddddddddddddddddddddddd/dddddddddddddddddddddddddddddddddddddddddddddddddd/dddddddddddddddddddddddddddddddddddddddddddddddddd/m.lua: return "found"
    steps:
      - package.path = "./" .. string.rep(string.rep("d", 50) .. "/", 6) .. "?.lua" return
      - (pcall(require, "m"))

  - id: windows/reserved-name
    title: A module called nul is the empty device, where the system takes it so
    revision: 4
    clauses: [platform.windows-names]
    needs: [windows]
    steps:
      - package.path = "?"
      - (pcall(require, "nul"))

  - id: windows/reserved-characters
    title: A name that no file can have is only a miss
    revision: 4
    clauses: [platform.windows-names]
    needs: [windows]
    files:
      ab.lua: return "no pattern finds it"
    steps:
      - require "a<b>|c"
      - require "a*"
      - require 'a"b'

  - id: windows/dot-or-space-at-the-end
    title: A dot or a space at the end of a file's name is dropped
    revision: 4
    clauses: [platform.windows-names]
    needs: [windows]
    files:
      m.lua: return "m"
      n.txt: return "n"
    steps:
      - package.path = "./?.lua.;./?.txt "
      - (pcall(require, "m"))
      - (pcall(require, "n"))

  - id: windows/folder-is-no-file
    title: A folder does not open, so the search goes on
    revision: 4
    clauses: [file.cannot-open]
    needs: [windows]
    files:
      m.lua: { dir: true }
      m/init.lua: return "later"
    steps:
      - (require "m")

  - id: windows/control-z-ends-the-text
    title: A Ctrl-Z ends a source file, except on LuaJIT
    revision: 4
    clauses: [platform.text-mode]
    needs: [windows]
    files:
      m.lua: "ran = true\x1A this is not Lua"
    steps:
      - (pcall(require, "m"))

  - id: windows/crlf-in-a-file
    title: "CRLF is one line end in a long string, also after a first line of #"
    revision: 4
    clauses: [file.chunk]
    needs: [windows]
    files:
      m.lua: "#!lua\r\nreturn [[a\r\nb]]\r\n"
    steps:
      - (require "m")

  - id: windows/bytecode-is-no-text
    title: Bytecode that holds CRLF and Ctrl-Z loads unchanged
    revision: 4
    clauses: [file.bytecode]
    needs: [windows]
    files:
      m.lua: { compiled: 'return "a\r\nb\26c"' }
    steps:
      - (require "m")
