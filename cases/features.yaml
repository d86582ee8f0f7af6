# Everything that a target may have or lack. A case that needs what a target lacks is skipped.
#
#   name       what `needs` in a case and `lacks` in a target file call it
#   title      what messages call it; default: the name
#   of         package   a part of the package library, whose lack is one finding
#              machine   a matter of the system, or of how the target is started
#              lua       the rest of Lua, the default; its lack is a gap, which is not about `require`
#   only       the only kind of target that can have it: bundlers or windows. Without such a part of
#              the package library a target is still judged, as if it were right.
#   dialects   those that have it; default: all
#   scope      the optional part of the scores that its cases count in
#
# The probe runs `checks`, steps that must each show what is given (* is any text), or `tries`, of which
# one must return true. `files`, `env` and `ignore_env` are as in a case. Without `title`, the default is
# to ask whether the name is a function. A check that uses a feature which the target lacks does not count.
#
#   words      a case needs it if its code has one of these names; one with a dot before it is a field
#   needed-by  or if it shows one of these signs: a regular expression on its code, file names and
#              variables, a clause that it cites, or both. Without `title`, the default is its name.
#   tolerate   what the comparison lets pass from then on (harness/src/oracle/tolerance/gaps.rs)

# The package library
- name: c-modules
  title: C modules
  of: package
  scope: c-modules
  files: { m.so: { c: [luaopen_m] } }
  tries:
    - require "m" == "luaopen_m in m.so"
    - package.loadlib("./m.so", "luaopen_m")() == "luaopen_m in m.so"
    - package.loadlib("./m.so", "luaopen_m")()
- name: environment
  title: start-up from LUA_PATH and LUA_CPATH
  of: package
  scope: start-up
  env: { LUA_PATH: "./luareq/?.lua" }
  files: { luareq/plain.lua: ran = true return "plain" }
  tries:
    - require "plain" == "plain" or ran
    # For a target whose `require` reads no files.
    - package.path == "./luareq/?.lua"
- name: searchers
  title: the searcher list
  of: package
  words: [searchers, .searchers, searcher, .loaders]
  tries: ['type(package.searchers) == "table"', 'type(package.loaders) == "table"']
- { name: preload, title: package.preload, of: package, words: [.preload], tries: [package.preload ~= nil] }
- { name: config, title: package.config, of: package, words: [.config], tries: [package.config ~= nil] }
- name: loadlib
  title: package.loadlib
  of: package
  scope: c-modules
  words: [.loadlib]
  tries: [package.loadlib ~= nil]
- { name: searchpath, title: package.searchpath, of: package, words: [.searchpath], tries: [package.searchpath ~= nil] }
- name: module
  title: module and package.seeall
  of: package
  words: [module, .seeall]
  tries: ['type(module) == "function"']
- name: lua-files
  title: modules in Lua files
  of: package
  files: { plain.lua: ran = true return "plain" }
  tries: [require "plain" == "plain" or ran, ran]
- name: package-loaded
  title: package.loaded in its bundles
  of: package
  only: bundlers
  files: { m.lua: "return {}" }
  # A module may have another name in a bundle than it was required by.
  tries: ['local m = require "m" for _, value in pairs(package.loaded) do if value == m then return true end end']
- name: chunk-names
  title: the modules' own chunk names in its bundles
  of: package
  only: bundlers
  files: { m.lua: "local function fail()\n  error('here')\nend\nreturn fail" }
  tries: ['local fail = require "m" local _, message = pcall(fail) return message == "./m.lua:2: here"']
- { name: backslash, title: a backslash for the folder separator, of: package, only: windows }
- { name: executable-mark, title: "! for the folder of the executable", of: package, only: windows }

# The machine
- name: ignore-env
  title: the option -E
  of: machine
  scope: start-up
  env: { LUA_PATH: "./luareq/?.lua" }
  ignore_env: true
  # A wrapper may swallow the option, so the script must see some sign of it.
  tries:
    - debug.getregistry().LUA_NOENV == true
    - string.find(package.path, "luareq/?", 1, true) == nil
- name: symlinks
  title: symbolic links
  of: machine
  scope: links
  files: { m.lua: return true, link.lua: { symlink: m.lua } }
  tries: [dofile("./link.lua"), (require "link")]
- name: unreadable-files
  title: unreadable files
  of: machine
  scope: links
  files: { open.lua: return true, shut.lua: { unreadable: true } }
  tries: [loadfile("./open.lua") ~= nil and loadfile("./shut.lua") == nil]
- { name: bundle, title: a build step, of: machine, only: bundlers }
- { name: unix, title: "the file names, folders or linker of a Unix", of: machine }
- { name: letter-case, title: a disk that tells capitals from small letters, of: machine }
- { name: long-paths, title: "paths of over 1,024 bytes", of: machine }
- { name: imports, title: C libraries that import from one another, of: machine }
- { name: windows, title: Windows, of: machine, only: windows }

# The standard libraries
- name: coroutines
  title: coroutines
  scope: libraries
  words: [coroutine]
  tries: [coroutine.wrap(function() coroutine.yield(true) end)()]
- name: io
  title: io.open
  scope: libraries
  words: [io]
  tries: ['local f = io.open("./f", "w") f:write("x") f:close() return io.open("./f"):read("*a") == "x"']
- name: os
  title: os.remove and os.rename
  scope: libraries
  words: [os]
  files: { old: x }
  tries: ['os.rename("./old", "./new") and os.remove("./new")']
- name: debug
  title: the debug library
  scope: libraries
  words: [debug]
  tries: ['type(debug.getinfo(1, "S").source) == "string" and type(debug.traceback()) == "string"']
- name: registry
  title: debug.getregistry
  scope: libraries
  words: [.getregistry]
  tries: [type(debug.getregistry()) == "table"]
- name: load
  title: load and loadfile
  scope: libraries
  words: [load, loadstring, loadfile, dofile]
  files: { f.lua: return true }
  tries: [(loadstring or load)("return true")() and loadfile("./f.lua")()]
- name: bytecode
  title: string.dump
  scope: bytecode
  tries: [local load = loadstring or load return load(string.dump(load("return true")))()]

# These are only asked whether they are there. The built-in suite uses none of them.
- name: assert
- name: ipairs
- name: next
- name: rawget
- name: rawset
- name: tonumber
- name: math.abs
- name: math.ceil
- name: math.floor
- name: math.max
- name: math.min
- name: string.char
- name: string.format
- name: string.gmatch
- name: string.len
- name: string.lower
- name: string.match
- name: string.reverse
- name: string.upper

# Values and calls
- name: calls that return nothing
  checks:
    '(function() end)()': 'returns nothing'
    '(table and table.insert or function() end)({}, 1)': 'returns nothing'
  tolerate: nil-for-nothing
  needed-by: [{ code: 'select\("#", "' }]
- name: whole numbers
  checks: { 'select("#", true, true), #"ab", 1 + 1': 'returns 2, 2, 2' }
  tolerate: floats
  needed-by: []
- name: parentheses that keep one result
  checks: { '((function() return 1, 2 end)())': 'returns 1' }
  needed-by:
    - code: '(^|[\s,=(])\((\.\.\.\)|pcall|xpcall|coroutine\.|string\.|searcher|package\.\w+\()'
    - { code: '\(require\b', dialects: ["5.4", "5.5"] }
- name: arguments of a chunk
  checks: { '(loadstring or load)("local a, b = ... return b, a")("x", true)': 'returns true, "x"' }
  needed-by: [{ code: '(^|[^(]|[^n]\()\.\.\.' }]
- name: swapping by assignment
  checks: { 'local t = { "a", "b" } t[1], t[2] = t[2], t[1] return t[1], t[2]': 'returns "b", "a"' }
  needed-by: [{ code: '\], [\w.]+\[\w+\] = [\w.]+\[' }]
- name: any word as a key
  checks: { 'local t = {} t.__proto__ = 1 return t.__proto__, t.constructor': 'returns 1, nil' }
  needed-by: [{ code: '__proto__|constructor' }]
- name: strings of bytes
  checks: { '#"\200\195\169", "\255\195\169"': 'returns 3, "\255\195\169"' }
  needed-by: [{ code: '[\x80-\xff]|\\(1[2-9]|2\d)\d' }]
- name: strings that hold a NUL
  checks: { '#"a\0b", "a\0b"': 'returns 3, "a\000b"' }
  needed-by: [{ code: '\x00|\\0+\D' }]
- name: plain text in string literals
  checks: { '"${x}`$&\\1%s"': 'returns "${x}`$&\\1%s"' }
  needed-by: [{ code: '"[^"]*[$`]' }]
- name: line ends in source
  checks: { '(loadstring or load)("return [[a\r\nb\rc]]")()': 'returns "a\nb\nc"' }
  needed-by: [{ code: '\[\[[^\]]*\r' }]
- name: a carriage return alone as a line end
  checks: { '(loadstring or load)("-- a\rreturn ''b''")()': 'returns "b"' }
  needed-by: [{ code: '\r[^\n]' }]
- name: long brackets with levels
  checks: { '(loadstring or load)("return [==[]] ]=] ]==]")()': 'returns "]] ]=] "' }
  needed-by: [{ code: '\[=+\[' }]
- name: control characters in source
  checks: { '(loadstring or load)("return ''\0\1\26\127'', [[\f\v]]")()': 'returns "\000\001\026\127", "\012\011"' }
  needed-by: [{ code: '[\x01\x0b\x0c]' }]
- name: division by zero
  checks: { '1 / 0 > 1, 0 / 0 == 0 / 0': 'returns true, false' }
  needed-by: [{ code: '\d / 0' }]
- name: numbers joined to strings
  checks: { '"m" .. #"ab" + 1': 'returns "m3"' }
  needed-by: [{ code: '" \.\. (i|depth|number|count)\b' }]
- name: _ENV
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  checks:
    'local _ENV = { x = "own" } return x': 'returns "own"'
    '_ENV == _G': 'returns true'
  # `module` sets its caller's.
  needed-by: [{ code: '\b_ENV\b|\bmodule\s*[("]' }]
- name: setfenv
  dialects: ["5.1", luajit]
  checks: { 'local f = function() return x end setfenv(f, { x = "own" }) return (f())': 'returns "own"' }
- name: getfenv
  dialects: ["5.1", luajit]
  checks: { 'getfenv(1) == _G': 'returns true' }
- name: setfenv by level
  dialects: ["5.1", luajit]
  checks: { 'return (function() setfenv(1, { x = "own" }) return x end)()': 'returns "own"' }
  needed-by: [{ code: 'setfenv\(1' }]
- name: the globals of a thread
  dialects: ["5.1", luajit]
  checks:
    'local real = _G setfenv(0, { x = "new" }) local f = loadstring("return x") setfenv(0, real) return (f())': 'returns "new"'
  needed-by: [{ code: 'setfenv\(0' }]
- name: the globals in the registry
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  checks: { 'debug.getregistry()[2] == _G': 'returns true' }
  needed-by: [{ code: 'registry\[2\]' }]
- name: what LuaJIT 2.1 added to 2.0
  dialects: [luajit]
  checks: { 'jit ~= nil and string.sub(jit.version, 1, 11) == "LuaJIT 2.0."': 'returns false' }
  needed-by: [{ code: '"table\.new"|_LOADED = nil' }]

# Errors
- name: positions in errors
  checks: { 'error("LUAREQ")': 'raises "step N: LUAREQ"' }
  tolerate: positions
  needed-by:
    - clause: error.position
    - clause: error.chunk-name
    - { clause: file.hash-line, code: 'error\(' }
    - { clause: file.chunk, code: 'error\(' }
    - { clause: file.bom, code: 'error\(' }
    - { clause: file.odd-starts, code: 'error\(' }
- name: errors without a position
  checks: { 'error("LUAREQ", 0)': 'raises "LUAREQ"' }
  tolerate: added-positions
  needed-by: [{ clause: error.position }, { code: 'sub\(message' }]
- name: error levels
  checks:
    # The second level is the step's `pcall`, which has no position.
    'local function f() error("LUAREQ", 2) end return pcall(f)': 'returns false, "LUAREQ"'
  tolerate: own-positions
  needed-by: [{ code: 'error\([^)]*, [2-9]\)' }, { clause: error.position }]
- name: the cut of a long chunk name
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  checks:
    ? &cut 'local function size(n) local name = "@" while #name <= n do name = name .. "a" end
      local _, why = pcall((loadstring or load)("error([[x]])", name)) return #why end return size(52), size(53), size(59), size(60)'
    : 'returns 57, 58, 64, 64'
  needed-by: &long-names [{ clause: error.wording, code: '(?s)error\(.*\d{40}|\d{40}.*error\(' }]
- name: the earlier cut of a long chunk name
  dialects: ["5.1"]
  checks: { *cut : 'returns 57, 60, 60, 60' }
  needed-by: *long-names
- name: errors that are no strings
  checks: { 'error({ 1 })': 'raises table@* { [1] = 1 }', 'error(false)': 'raises false' }
  needed-by: [{ code: 'error\([^"'']' }, { code: 'pcall\(error' }]
- name: numbers as errors
  checks: { 'error(42, 0)': 'raises 42' }
  needed-by: [{ code: 'error\(\d' }]
- name: the words for a bad argument
  checks:
    'string.byte()': 'raises "*bad argument #1 to ''*byte'' (string expected, got no value)*"'
    'string.byte({})': 'raises "*bad argument #1 to ''*byte'' (string expected, got table)*"'
  tolerate: bad-argument-text
  needed-by: []
- name: the words for a bad operation
  checks:
    '(function() end)()()': 'raises "*attempt to call a nil value*"'
    '(function() end)().x': 'raises "*attempt to index a nil value*"'
  tolerate: bad-operation-text
  needed-by: []
- name: pcall of a built-in function
  checks: { 'pcall(type, 1)': 'returns true, "number"', 'local ok = pcall(error, "x") return ok': 'returns false' }
  needed-by: [{ code: '\bpcall\((require|error|module|package\.|searcher)' }]
- name: locals after an error
  checks:
    'local n = 0 local function f() n = n + 1 end pcall(error, "x") f() return n': 'returns 1'
  needed-by: [{ code: '(?s)local \w.*function.*pcall' }]
- name: xpcall
  checks:
    'xpcall(function() error("x") end, function() return 7 end)': 'returns false, 7'
    'xpcall(function() error("x") end, function(message) return type(message) end)': 'returns false, "string"'
    'xpcall(function() return "x" end, function() end)': 'returns true, "x"'
- name: deep calls through built-in functions
  checks: { 'local function f(n) if n == 0 then return "deep" end return (select(2, pcall(f, n - 1))) end return (f(100))': 'returns "deep"' }
  needed-by: [{ code: 'depth < \d\d' }]
- name: deep calls
  checks: { 'local function f(n) if n > 0 then return n, f(n - 1) end end return (f(220))': 'returns 220' }
  needed-by: [{ code: 'values\(200' }]
- name: a limit on recursion
  checks:
    ? 'local function f(n) if n == 0 then return "none" end local ok, limit = pcall(f, n - 1)
      return ok and limit or "a limit" end return (f(40000))'
    : 'returns "a limit"'
  needed-by: [{ clause: run.completes, code: '(?s)require "(a|b)".*require "(a|b)"' }]

# Metatables
- name: setmetatable
  checks: { 'local meta = {} return getmetatable(setmetatable({}, meta)) == meta': 'returns true' }
  needed-by: [{ code: '\b[sg]etmetatable\b' }]
- name: __index
  checks:
    'setmetatable({}, { __index = function(_, key) return key end }).x': 'returns "x"'
    'setmetatable({}, { __index = { x = "y" } }).x': 'returns "y"'
  needed-by: [{ code: '__index\s*=|\bseeall\b' }]
- name: __newindex
  checks:
    'local to = {} local t = setmetatable({}, { __newindex = function(_, k, v) to[k] = v end }) t.x = "y" return to.x, t.x':
      'returns "y", nil'
- name: __call
  checks: { 'pcall(setmetatable({}, { __call = function(_, x) return x end }), "x")': 'returns true, "x"' }
- name: a metatable on the globals
  checks:
    'setmetatable(_G, { __index = function() return "x" end }) local x = luareq_x setmetatable(_G, nil) return x':
      'returns "x"'
  needed-by: [{ code: 'setmetatable\(_G\b' }]

# Functions
- name: select
  checks: { 'select(2, "a", "b", nil)': 'returns "b", nil', 'select("#", nil, nil)': 'returns 2' }
- name: rawequal
  checks: { 'rawequal(type, type), rawequal({}, {})': 'returns true, false' }
- name: pairs
  checks:
    'local n = 0 for _, v in pairs({ true, false, x = 1 }) do n = n + 1 end return n': 'returns 3'
    'for key in pairs({ "a" }) do return key end': 'returns 1'
- name: tostring
  checks: { 'tostring(print) == tostring(print), tostring(true), type(tostring(print))': 'returns true, "true", "string"' }
- name: the math library
  checks: { 'type(math)': 'returns "table"' }
  needed-by: [{ code: '== math\b' }]
- name: the table library
  checks: { 'type(table)': 'returns "table"' }
  needed-by: [{ code: '== table\b' }]
- name: collectgarbage
  checks: { 'collectgarbage() return "ran"': 'returns "ran"' }
- name: stopping the collector
  checks: { 'collectgarbage("stop") collectgarbage("restart") return "ran"': 'returns "ran"' }
  needed-by: [{ code: 'collectgarbage\("stop' }]
- name: asking the collector
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  checks:
    'collectgarbage("stop") local was = collectgarbage("isrunning") collectgarbage("restart") return was, collectgarbage("isrunning")':
      'returns false, true'
  needed-by: [{ code: '"isrunning"' }]
- name: weak tables
  checks:
    ? 'local t = setmetatable({}, { __mode = "v" }) coroutine.wrap(function() local x = {} t[1], t[2] = x, function() return x end end)()
      collectgarbage() collectgarbage() return t[1], t[2]'
    : 'returns nil, nil'
  needed-by: [{ code: '__mode' }]
- name: finalizers
  checks:
    ? 'local ran local function f() ran = true end coroutine.wrap(function()
      getmetatable(newproxy and newproxy(true) or setmetatable({}, { __gc = f })).__gc = f end)() collectgarbage() collectgarbage() return ran'
    : 'returns true'
  needed-by: [{ code: '__gc' }]
- name: tuning the collector
  dialects: ["5.1", "5.2", "5.3", "5.4", luajit]
  checks: { 'return type(collectgarbage("setpause", 200))': 'returns "number"' }
  needed-by: [{ code: 'collectgarbage\("set' }]
- name: string.find
  checks:
    'string.find("a.b%(", ".", 1, true)': 'returns 2, 2'
    'string.find("a.b%(", "%(", 1, true)': 'returns 4, 5'
    'string.find("ab", "c", 1, true) == nil': 'returns true'
- name: patterns
  checks: { 'string.find("a:12:", ":%d+:")': 'returns 2, 5' }
  needed-by: [{ code: 'find\([^\n]*%[a-z]\+|\b(gsub|gmatch|match)\(' }]
- name: string.gsub
  checks: { 'string.gsub("a;;b", ";", "/")': 'returns "a//b", 2' }
- name: string.rep
  checks: { 'string.rep("ab", 3), #string.rep("ab", 10000)': 'returns "ababab", 20000' }
- name: string.sub
  checks: { 'string.sub("abcd", 2, 3), string.sub("abcd", -2), string.sub("ab", 3), string.sub("abc", 1, -2)': 'returns "bc", "cd", "", "ab"' }
- name: methods of strings
  checks: { '("a"):byte()': 'returns 97' }
  needed-by: [{ code: ':(byte|find|format|gmatch|gsub|len|lower|match|rep|sub|upper)\(' }]
- name: table.insert
  checks:
    'local t = { "b" } table.insert(t, "c") table.insert(t, 1, "a") return t[1], t[2], t[3], #t': 'returns "a", "b", "c", 3'
- name: table.remove
  checks:
    'local t = { "a", "b", "c" } return table.remove(t, 1), table.remove(t), t[1], t[2]': 'returns "a", "c", "b", nil'
- name: table.concat
  checks:
    'table.concat({ "a", "b" }, ";"), table.concat({}, " ")': 'returns "a;b", ""'
    'local t = {} for i = 1, 400 do t[i] = "x" end return #table.concat(t, ";")': 'returns 799'
- name: table.sort
  checks: { 'local t = { "b", "c", "a" } table.sort(t) return t[1], t[2], t[3]': 'returns "a", "b", "c"' }
- name: loadfile
  checks: { 'local f, why = loadfile("./absent.lua") return f, type(why)': 'returns nil, "string"' }
- name: a syntax error as a value
  checks: { 'local f, why = (loadstring or load)("return return") return f, type(why)': 'returns nil, "string"' }
  needed-by: [{ code: 'return return' }]
- name: os.getenv
  checks: { 'type(os.getenv("PATH") or ""), os.getenv("LUAREQ_UNSET")': 'returns "string", nil' }
- name: the list of open files in /proc
  checks: { 'local file = io.open("/proc/self/fdinfo/1") if file then file:close() end return file ~= nil': 'returns true' }
  needed-by: [{ code: /proc/self }]
- name: debug.getinfo
  checks: { 'debug.getinfo(pcall, "S").what': 'returns "C"' }
  needed-by: [{ code: 'getinfo\(.*\.what' }]
- name: debug.getlocal
  checks:
    '(loadstring or load)("local own = 1 return (debug.getlocal(1, 1)), debug.getinfo(1, [[S]]).what")()': 'returns "own", "main"'
- name: debug.sethook
  checks: { 'local function f() end debug.sethook(f, "", 1000000) local got = debug.gethook() debug.sethook() return got == f': 'returns true' }
- name: io.input
  checks: { 'io.input() == io.input(), type(io.read)': 'returns true, "function"' }
- name: coroutine.running
  checks:
    'local co = coroutine.create(function() return (coroutine.running()) end) return select(2, coroutine.resume(co)) == co, coroutine.running() == coroutine.running()':
      'returns true, true'
- name: debug.traceback
  checks: { 'debug.traceback("LUAREQ")': 'returns "LUAREQ*traceback*step N*"' }
  needed-by: [{ code: '\bdebug\.traceback\b' }]
- name: coroutine.resume
  checks:
    ? 'local co = coroutine.create(function(x) local y = coroutine.yield(x) error(y) end)
      local _, x = coroutine.resume(co, "x") local ok = coroutine.resume(co, "y") return x, ok, coroutine.status(co)'
    : 'returns "x", false, "dead"'
