# Loaders, searchers and failures. docs/comparison.md describes the fields.
loader.arguments/name:
  title: A module does not receive its name.
  fix: Call the loader with the name, as it was given to require.
  depth: 1
  files: { m.lua: package.got = ... }
  lua: require "m" return package.got
  used-by: &reads-arguments '^ran .*\.\.\.|function ?\((\.\.\.|\w)|= note\b|return note\b|its arguments'
loader.arguments/dotted-name:
  title: A module with a dotted name receives another name than it was required by.
  files: { a/b.lua: package.got = ... }
  lua: pcall(function() require "a.b" end) return package.got == nil or package.got
  used-by: *reads-arguments
loader.arguments/data:
  title: A loader does not receive the loader data as it does in this Lua.
  fix: From 5.2, pass the searcher's second result after the name.
  lua: |
    searchers[1] = function() return function(_, data) package.got = data end, "data" end
    require "m" return package.got
  used-by: '^ran .*(\w, \w+ = \.\.\.|[^(]\(\.\.\.\)|, \.\.\.|\{ ?\.\.\.)|function ?\((\.\.\.|\w+, )|= note\b|return note\b|its arguments'
loader.file-name/cleaned:
  title: The name of a file is normalised before it is opened, and so loses its ./ at the start.
  fix: Open and report the name just as the template makes it; without a slash, a library is not found.
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  depth: 0
  files: { m.lua: return "m" }
  lua: local _, data = searcher.lua("m") return data == "m.lua"
  used-by: '^shows.*\./\S*\.(lua|so)|^tried file "(\./[^/"]*\.so": found|[^"]*(//|\.\./))|dofile\("\./|^ran .*\.\.\.|getinfo|traceback'
loader.file-name:
  title: The loader data of a Lua module is not the name of its file, as the template made it.
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  files: { m.lua: return "m" }
  lua: local _, data = searcher.lua("m") return data
  used-by: '^shows.*"[^"\\]*\.lua"|^ran .*\.\.\.|select\(2, require'
loader.environment/globals:
  title: A module does not share the program's globals.
  depth: 1
  files: { m.lua: written = given }
  lua: given = "given" require "m" return written
  used-by: '^ran .*(\bnote\b|\w = |\bmodule\b|require|package|error\(|return [a-z])'
loader.environment/caller:
  title: A module runs in the environment of the code that requires it.
  files:
    m.lua: return where
    box.lua: local _ENV = { require = require, where = "box", setfenv = setfenv } if setfenv then setfenv(1, _ENV) end local m = require "m" return m
  lua: where = "global" local value = require "box" return value
  depth: 3
  used-by: '_ENV|setfenv|\bmodule\b.*require'
loader.environment/nested:
  title: A module cannot require another.
  files: { a.lua: local b = require "b" return "a" .. b, b.lua: return "b" }
  lua: local value = require "a" return value, package.loaded.a, package.loaded.b
  used-by: '^ran .*require'
preload.loader:
  title: A function in package.preload is not used as the loader.
  depth: 1
  lua: package.preload.m = function() return "m" end local value = require "m" return value, package.loaded.m
  used-by: '^tried package\.preload.*: found|^step.*preload'
preload.loader/dotted-name:
  title: package.preload is not asked for the name as it was given.
  lua: package.preload["a.b-c"] = function() return "m" end local value = require "a.b-c" return value
  used-by: '^tried package\.preload\["[^"]*[.-].*: found'
preload.loader/kept:
  title: A loader is taken out of package.preload when it is used.
  lua: package.preload.m = function() return "m" end require "m" return package.preload.m ~= nil
  used-by: '^tried package\.preload.*: found|^step.*preload[.\[]'
preload.loader-data:
  title: The preload searcher gives other loader data than in this Lua.
  lua: package.preload.m = function() end local _, data = searcher.preload("m") return data
  used-by: '^tried package\.preload.*: found'
  depth: 3
preload.table:
  title: The preload searcher reads another table than in this Lua once package.preload is replaced.
  lua: |
    package.preload.m = function() return "old" end
    package.preload = { m = function() return "new" end } local value = require "m" return value
  used-by: 'package\.preload =|package = '
searchers.standard:
  title: The standard searchers stand in another order.
  fix: The order is preload, Lua, C, all-in-one.
  depth: 1
  lua: |
    local at = { preload = 0, lua = 10, c = 20, all_in_one = 30 }
    for role in pairs(at) do for i = 1, #searchers do if searchers[i] == searcher[role] then at[role] = i end end end
    return at.preload < at.lua, at.lua < at.c, at.c < at.all_in_one
  used-by: 'not found:|searchers\[|#searchers|^file .*C library|^file (?s:.)*^tried package\.preload.*: found'
searchers.standard/preload:
  title: The list has no searcher for package.preload.
  depth: 0
  lua: return searcher["preload"] ~= nil
  used-by: 'not found:|searchers\[|#searchers|searcher[.\[]'
searchers.precedence/preload:
  title: A Lua file wins over package.preload.
  fix: Ask the preload searcher first.
  files: { m.lua: return "the file" }
  lua: package.preload.m = function() return "preloaded" end local value = require "m" return value
  used-by: '^step.*(preload|searchers\[)|no field package\.preload'
searchers.precedence/c:
  title: A C library wins over a Lua file.
  files: { m.lua: return "the file", m.so: { c: [luaopen_m] } }
  lua: local value = require "m" return value
  used-by: '^file .*C library|not found:|^step.*cpath'
searchers.list:
  title: A searcher that is added to the list is not asked.
  fix: Walk the list in the package table on every call.
  depth: 1
  lua: searchers[1] = function() return function() return "added" end end local value = require "m" return value
  used-by: &edits-searchers '^(step|ran).*(searchers\[[^\]]*\][^=\n]*=[^=]|(insert|remove)\(searchers|package\.(searchers|loaders)|metatable\(searchers)'
searchers.list/appended:
  title: A searcher at the end of the list is not asked.
  lua: 'searchers[#searchers + 1] = function() return function() return "added" end end local value = require "m" return value'
  depth: 3
  used-by: *edits-searchers
searchers.order/name:
  title: A searcher does not receive the name, or not the name alone.
  lua: |
    searchers[1] = function(...) package.got = { ... } return function() end end
    require "a.b" return package.got[1], package.got[2]
  used-by: *edits-searchers
searchers.order/ascending:
  title: The searchers are not asked from the first on, until one has a loader.
  lua: |
    local function giving(text) return function() package.asked = (package.asked or "") .. text return function() end end end
    searchers[1] = giving("1") searchers[2] = giving("2") require "m" return package.asked
  used-by: 'searchers|not found:|preload'
  depth: 1
searchers.miss/standard:
  title: A standard searcher raises when it finds nothing, which ends the search.
  fix: Return a string that says where it looked.
  depth: 1
  lua: local function try(f) local ok = pcall(function() return f and f("a.b") end) return ok end return try(searcher.preload), try(searcher.lua), try(searcher.c), try(searcher.all_in_one)
  used-by: '^tried file .*: not found|^shows.*(not found:|no file)'
searchers.miss/string:
  title: A searcher's string or nil ends the search.
  files: { m.lua: return "m" }
  lua: |
    table.insert(searchers, 1, function(name) if name == "m" then return "no luck" end end)
    local m = require "m" package.path = "./m.lua" local n = require "n" return m, n
  used-by: *edits-searchers
searchers.raises:
  title: An error in a searcher is taken for a miss.
  files: { m.lua: return "m" }
  lua: table.insert(searchers, 1, function() error("failed", 0) end) local ok = pcall(function() require "m" end) return ok
  used-by: 'searchers.*error\(|error loading module|return return|^complains Parser|must be a|yield|not a library'
  depth: 1
searchers.called-directly:
  title: The Lua searcher runs the module, or returns no loader.
  files: { m.lua: package.ran = true }
  lua: local loader = searcher.lua("m") return type(loader), package.ran
  depth: 1
  used-by: '^tried file .*: found'
searchers.replaced:
  title: A new table in the field of the searcher list is ignored.
  lua: |
    local field = package.searchers and "searchers" or "loaders"
    package[field] = { function() return function() return "new" end end } local value = require "m" return value
  used-by: 'package\.(searchers|loaders)|package\['
searchers.count:
  title: The list does not hold just the standard searchers, so a miss has other lines.
  lua: 'return #searchers'
  used-by: 'not found:'
  spoils: lines
require.missing:
  title: require does not raise an error for a module that is not there.
  trigger: A module that is not there
  depth: 0
  lua: local ok = pcall(function() require "m" end) return ok
  used-by: 'not found:|pcall\((function\(\) )?require|^tried file .*so": not found'
require.failure/run-time:
  title: require does not raise when a module does.
  depth: 1
  files: { m.lua: 'error("failed", 0)' }
  lua: local ok = pcall(function() require "m" end) return ok
  used-by: '^ran .*(error\(|require)|function.*error\(|yield|raises\)|^ran (?s:.)*^shows (raises|returns false)'
require.failure/syntax:
  title: require does not raise for a file that does not compile.
  depth: 1
  files: { m.lua: return return }
  lua: local ok = pcall(function() require "m" end) return ok
  used-by: &broken 'error loading module|return return|^complains (Parser|System)'
error.class/syntax:
  title: A file that does not compile is passed over, as if it were not there.
  fix: Raise as soon as a file opens and does not load.
  files: { m.lua: return return, m/init.lua: return "later" }
  lua: |
    searchers[#searchers + 1] = function() return function() end end
    local ok = pcall(function() require "m" end) return ok
  used-by: *broken
error.value/string:
  title: The error of a module does not come out of require as it was raised.
  fix: Let it pass; do not catch and wrap it.
  files: { m.lua: 'error("just this", 0)' }
  lua: |
    local _, direct = pcall(function() dofile("./m.lua") end)
    local _, value = pcall(function() require "m" end) return value == direct
  depth: 3
  used-by: '^ran .*(error\(|require)|function.*error\(|raises\)'
  spoils: errors
error.value/table:
  title: An error that is no string does not pass through require unchanged.
  files: { m.lua: error(package) }
  lua: local _, value = pcall(function() require "m" end) return value == package
  depth: 4
  used-by: 'error\([^"'']'
not-found.searcher-text:
  title: What a searcher says about its miss is not in the error.
  lua: |
    searchers[1] = function() return "no luck" end
    local _, message = pcall(function() require "m" end) return string.find(message, "no luck", 1, true) ~= nil
  depth: 3
  used-by: 'not found:|message = pcall'
not-found.header:
  title: The error for a missing module does not open with module 'NAME' not found.
  lua: local _, message = pcall(function() require "m" end) return string.find(message, "module 'm' not found:", 1, true) ~= nil
  depth: 2
  used-by: 'not found:|message = pcall'
  spoils: errors
error.chunk-name:
  title: The chunk name of a module is not @ and the name of its file.
  files: { m.lua: error("here") }
  lua: |
    local _, direct = pcall(function() dofile("./m.lua") end)
    local _, value = pcall(function() require "m" end) return value == direct
  depth: 4
  used-by: '^shows.*\.lua:\d|getinfo|traceback|cause = loadfile|find\(message, ":\d'
  spoils: errors
module.creates:
  title: module does not make its table, with _NAME and _M, in a global and in package.loaded.
  files: { m.lua: module("m") }
  lua: require "m" return type(m), m == package.loaded.m, m._NAME, m._M == m
  used-by: &module '\bmodule ?[(",]'
  depth: 3
module.environment:
  title: module does not make its table the caller's environment.
  files: { m.lua: module("m") field = "set" }
  lua: require "m" return field, package.loaded.m.field
  used-by: *module
  depth: 4
module.dotted:
  title: module does not make a table for each part of a dotted name.
  files: { m.lua: module("a.b") }
  lua: require "m" return a.b == package.loaded["a.b"]
  used-by: '\bmodule ?\(?("[^"]*\.|\.\.\.|\(\.\.\.)'
  depth: 4
module.applies-options:
  title: module does not call its options with the table.
  files: { m.lua: 'module("m", function(t) t.seen = true end)' }
  lua: require "m" return package.loaded.m.seen
  used-by: '\bmodule ?\([^)]*,'
  depth: 4
seeall.index:
  title: package.seeall does not let a table see the globals.
  lua: local t = {} package.seeall(t) return t.print == print
  used-by: 'seeall'
seeall.index/itself:
  title: package.seeall does not make the table of globals itself the __index.
  lua: local t = {} package.seeall(t) return getmetatable(t).__index == _G
  depth: 3
  used-by: 'seeall'
error.cause:
  title: The error for a file that does not compile lacks the parser's message.
  files: { m.lua: return return }
  lua: |
    local _, cause = loadfile("./m.lua")
    local _, message = pcall(function() require "m" end) return string.find(message, cause, 1, true) ~= nil
  depth: 5
  used-by: 'error loading module|return return|^complains '
  spoils: errors
