# What a file holds, C modules and start-up. docs/comparison.md describes the fields.
file.bom:
  title: A byte order mark at the start of a file is not treated as in this Lua.
  files: { m.lua: "\uFEFFreturn 'm'" }
  lua: local ok = pcall(function() require "m" end) return ok
  used-by: '^ran [^:]*: (\xef|\(bytes\) "\\239)'
file.hash-line/skipped:
  title: "A first line that starts with # is not skipped."
  files: { m.lua: "#!lua\nreturn 'm'" }
  lua: local value = require "m" return value
  used-by: &hash '^ran [^:]*: (\xef\xbb\xbf|\(bytes\) "(\\239\\187\\191)?)?#|"#!'
file.hash-line/counted:
  title: "A first line that starts with # is not counted."
  files: { m.lua: "#!lua\nerror('x')" }
  lua: local _, message = pcall(function() require "m" end) return string.find(message, ":2:", 1, true) ~= nil
  depth: 5
  used-by: *hash
  spoils: errors
file.bytecode:
  title: A precompiled module does not load.
  files: { m.lua: { compiled: return "m" } }
  lua: local value = require "m" return value
  used-by: '\(bytecode of\)|string\.dump|\\027'
file.chunk/empty:
  title: An empty file is not a module.
  trigger: An empty module
  files: { m.lua: "" }
  lua: local value = require "m" return value
  depth: 3
  used-by: '^ran [^:]*: (\(empty file\)|[ \t]*$|\xef\xbb\xbf$|#[^ ]*$)'
file.chunk/last-line:
  title: A module whose last line is a comment without a line end does not load.
  files: { m.lua: return "m" -- a comment }
  lua: local value = require "m" return value
  used-by: '^ran .*--'
file.chunk/lines:
  title: The line ends of a file are lost.
  fix: Hand the compiler the file's bytes; do not read it line by line.
  depth: 1
  files: { m.lua: "-- a comment\nreturn 'm'" }
  lua: local value = require "m" return value
  used-by: '^ran-lines'
file.chunk/line-ends:
  title: A module with CRLF line ends does not load as it does in Lua.
  files: { m.lua: "local a = 1\r\nreturn [[a\r\nb]]\r\n" }
  lua: local value = require "m" return value
  used-by: '^ran .*(\r|\\r)'
file.folder:
  title: A folder where a file is looked for is not treated as in Lua, which raises on Unix and passes it over on Windows.
  files: { m.lua: { dir: true }, m/init.lua: return "later" }
  lua: local ok = pcall(function() require "m" end) return ok
  depth: 3
  used-by: '\(folder\)|Is a directory'
file.links:
  title: A symbolic link is not followed.
  files: { real.lua: return "m", m.lua: { symlink: real.lua } }
  lua: local value = require "m" return value
  used-by: '\(link to'
file.links/parent:
  title: A .. after a symbolic link is resolved in the text, not by the system.
  files: { a/b/other.lua: "", a/m.lua: return "m", link: { symlink: a/b } }
  lua: package.path = "./link/../?.lua" local value = require "m" return value
  depth: 4
  used-by: '\(link to(?s:.)*^tried file "[^"]*\.\./'
file.cannot-open/permission:
  title: A file without read permission ends the search.
  fix: Take any file that does not open for absent, and try the next template.
  files: { m.lua: { unreadable: true }, m/init.lua: return "later" }
  lua: local value = require "m" return value
  depth: 3
  used-by: '\(unreadable\)'
file.cannot-open/link:
  title: A link that leads nowhere ends the search.
  fix: Take any file that does not open for absent, and try the next template.
  files: { m.lua: { symlink: nowhere }, m/init.lua: return "later" }
  lua: local value = require "m" return value
  depth: 3
  used-by: '\(link to'
file.cannot-open/no-folder:
  title: A file that stands where a template needs a folder ends the search.
  fix: Take any file that does not open for absent, and try the next template.
  files: { m: "", m.lua: return "later" }
  lua: package.path = "./?/init.lua;./?.lua" local value = require "m" return value
  depth: 3
  used-by: '^(file|ran) [^:]*: (?s:.)*^tried file "[^"]*\w/[^"]*": not found'
file.hash-line/crlf:
  title: "A first line that starts with # and ends in CRLF is not counted as one."
  files: { m.lua: "#!lua\r\nerror('x')" }
  lua: local _, message = pcall(function() require "m" end) return string.find(message, ":2:", 1, true) ~= nil
  depth: 6
  used-by: '^ran [^:]*: #.*(\r|\\r)'
c-searcher.cpath/changed:
  title: A change of package.cpath is not followed.
  files: { lib/m.so: { c: [luaopen_m] } }
  lua: package.cpath = "./lib/?.so" local value = require "m" return value
  used-by: '^(step|ran).*package\.cpath(, [\w.]+)* =[^=]|^env LUA_CPATH|^shows.*\.so'''
c-searcher.open-function/plain:
  title: require does not load a C module through luaopen_ and its name.
  depth: 1
  files: { m.so: { c: [luaopen_m] } }
  lua: local value = require "m" return value
  used-by: '^tried (symbol|file .*\.so": found)|searcher\.c\b'
c-searcher.open-function/dots:
  title: The dots of a name do not become underscores in its open function.
  files: { a/b/c.so: { c: [luaopen_a_b_c] } }
  lua: local value = require "a.b.c" return value
  depth: 3
  used-by: '^tried symbol "luaopen_\w*_'
c-searcher.hyphen:
  title: A hyphen in a name leads to another open function than in this Lua.
  files: { a-b.so: { c: [luaopen_a, luaopen_b, luaopen_a_b, luaopen_a-b] } }
  lua: local value = require "a-b" return value
  depth: 3
  used-by: '^tried package\.preload\["[^"]*-(?s:.)*^tried symbol|searcher\.(c|all_in_one)\("[^"]*-'
c-searcher.hyphen-prefix:
  title: A library with only the open function named after the hyphen does not load.
  files: { a-b.so: { c: [luaopen_b] } }
  lua: local value = require "a-b" return value
  depth: 4
  used-by: '^tried package\.preload\["[^"]*-(?s:.)*^tried symbol'
c-searcher.failure:
  title: A library that lacks its open function, or does not link, is passed over.
  files: { m.so: { c: [other] } }
  lua: 'searchers[#searchers + 1] = function() return function() end end local ok = pcall(function() require "m" end) return ok'
  depth: 3
  used-by: '^tried symbol.*: not found|not a library|error loading module.*\.so'
all-in-one.root:
  title: A submodule is not looked for in the C library of its root.
  files: { a.so: { c: [luaopen_a_b] } }
  lua: local value = require "a.b" return value
  depth: 4
  used-by: 'all_in_one|searchers\[|#searchers|^tried package\.preload\["[^"]*\.(?s:.)*\.so"'
all-in-one.root/first-dot:
  title: The root of a name with two dots is not its first part.
  files: { a.so: { c: [luaopen_a_b_c] } }
  lua: local value = require "a.b.c" return value
  depth: 5
  used-by: '^tried package\.preload\["[^"]*\.[^"]*\.(?s:.)*\.so"'
loadlib.function:
  title: package.loadlib does not return the function of that name.
  files: { m.so: { c: [f] } }
  lua: local f = package.loadlib("./m.so", "f") return f()
  used-by: 'loadlib'
loadlib.failure:
  title: package.loadlib does not fail with nil, a message, and "open" or "init".
  files: { m.so: { c: [f] } }
  lua: local a, _, open = package.loadlib("./none.so", "f") local b, _, init = package.loadlib("./m.so", "g") return a, open, b, init
  depth: 3
  used-by: 'loadlib'
start-up.variables/value:
  title: package.path does not start as just the value of LUA_PATH.
  depth: 1
  env: { LUA_PATH: ./lib/?.lua }
  lua: return package.path
  used-by: '^env LUA_C?PATH'
start-up.variables/c:
  title: package.cpath does not start as just the value of LUA_CPATH.
  env: { LUA_CPATH: ./lib/?.so }
  lua: return package.cpath
  used-by: '^env LUA_CPATH|^env (?s:.)*package\.cpath'
start-up.variables/empty:
  title: An empty LUA_PATH is taken for none.
  fix: Tell a variable that is unset from one that is empty.
  env: { LUA_PATH: "" }
  lua: return package.path
  used-by: '^env \S*=$'
start-up.default-inserted:
  title: A ;; in LUA_PATH does not become the default path.
  env: { LUA_PATH: a;;b }
  lua: return package.path
  used-by: '^env .*(;;|\x01)'
start-up.versioned-names:
  title: The variable with the version's suffix is not read as in this Lua.
  env: { LUA_PATH: plain, LUA_PATH_5_1: "1", LUA_PATH_5_2: "2", LUA_PATH_5_3: "3", LUA_PATH_5_4: "4", LUA_PATH_5_5: "5" }
  lua: return package.path
  used-by: '^env LUA_C?PATH_'
package.exports/paths:
  title: package.path or package.cpath does not start as a string.
  depth: 0
  env: {}
  lua: return type(package.path)
  used-by: '^own-paths'
package.exports/c-path:
  title: package.cpath does not start as a string.
  depth: 1
  env: {}
  files: { m.so: { c: [luaopen_m] } }
  lua: return type(package.cpath)
  used-by: 'package\.cpath(?s:.)*^own-paths'
