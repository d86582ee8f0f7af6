# What require returns and remembers. docs/comparison.md describes the fields.
require.stores-result/returned:
  title: require does not return the module's value.
  fix: Return what package.loaded holds once the loader has run.
  depth: 0
  files: { m.lua: return "m" }
  lua: local value = require "m" return value
  used-by: '\brequire\b'
require.stores-result/stored:
  title: A module's value is not stored in package.loaded.
  fix: Store it under the module's name, in the table that package.loaded starts as.
  depth: 0
  files: { m.lua: return "m" }
  # Longer than the witness above, so that it rests on that one.
  lua: require "m" local value = package.loaded.m return value
  used-by: '^shows.* loaded: |package\.loaded|_LOADED|require(?s:.)*require'
require.stores-result/other-values:
  title: A module's value is changed or lost when it is not a table.
  files: { s.lua: return "", n.lua: return 0, f.lua: return print }
  lua: local s = require "s" local n = require "n" local f = require "f" return s, n, f == print
  used-by: '^ran [^:]*:.*\breturn ("|\d|function|\(\.\.\.)|return ("|\d).*end'
require.stores-result/same-table:
  title: require returns or stores a copy of the module's table.
  files: { m.lua: "package.made = {} return package.made" }
  lua: local value = require "m" return value == package.made, package.loaded.m == package.made
  used-by: '^(shows|loads).*table@'
require.cached/again:
  title: A module that is loaded runs again.
  fix: Look in package.loaded before searching.
  depth: 1
  files: { m.lua: "package.runs = (package.runs or 0) + 1 return {}" }
  lua: require "m" require "m" return package.runs
  used-by: &again 'require(?s:.)*require|loaded[.\[][^=\n]*=[^=]|require ?\(?"(string|table|math|_G|package|bit|jit)"|\bmodule\b|package\.runs|_LOADED'
require.cached/not-a-table:
  title: A module that is loaded runs again unless its value is a table.
  fix: Any entry but nil and false means that a module is loaded.
  depth: 1
  files: { m.lua: 'package.runs = (package.runs or 0) + 1 return "m"' }
  lua: require "m" require "m" return (package.runs)
  used-by: *again
require.cached/same-value:
  title: A second require does not return what the first did.
  depth: 1
  files: { m.lua: return "m" }
  lua: local first = require "m" local second = require "m" return first == second
  used-by: 'require(?s:.)*require|loaded[.\[][^=\n]*=[^=]|setmetatable\(package\.loaded|require ?\(?"(string|table|math|_G|package|bit|jit)"'
require.cached/by-hand:
  title: An entry that a script puts into package.loaded is ignored.
  fix: Keep no cache of your own; read package.loaded on every call.
  depth: 1
  lua: package.loaded.m = package local value = require "m" return value == package
  used-by: 'loaded[.\[][^=\n]*=[^=]|setmetatable\(package\.loaded|_LOADED|require ?\(?"(string|table|math|_G|package)"|\bmodule\b'
require.cached/falsy:
  title: An entry of 0 or "" does not count as loaded.
  fix: Only nil and false mean that a module is not loaded.
  lua: package.loaded.a = 0 package.loaded.b = "" local a = require "a" local b = require "b" return a, b
  used-by: '^shows.*= (0|"")|return (0|"")'
require.default-true/once:
  title: A module that returns nothing runs each time that it is required.
  files: { m.lua: package.runs = (package.runs or 0) + 1 }
  lua: require "m" require "m" return package.runs
  depth: 3
  used-by: '^required-twice(?s:.)*^loads .* = true'
require.not-loaded/cleared:
  title: A module is not loaded again after its entry is cleared.
  fix: Keep no cache of your own; read package.loaded on every call.
  files: { m.lua: "package.runs = (package.runs or 0) + 1 return {}" }
  lua: require "m" package.loaded.m = nil require "m" return package.runs
  used-by: 'loaded[.\[][^=\n]*= (nil|false)|return false|_LOADED|package\.loaded = '
require.not-loaded/false:
  title: An entry of false counts as loaded.
  fix: Test the entry for truth, not for nil.
  files: { m.lua: return "m" }
  lua: package.loaded.m = false local value = require "m" return value
  used-by: 'loaded[.\[][^=\n]*= false|return false'
require.false-result:
  title: A module's false is not stored and returned as false.
  fix: Only nil means that a loader returned nothing.
  files: { m.lua: return false }
  lua: local value = require "m" return value, package.loaded.m
  used-by: 'return false|loaded[.\[][^=\n]*= false'
require.default-true:
  title: A module that returns nothing does not leave true.
  fix: If package.loaded has no entry once the loader has run, store true.
  depth: 1
  files: { m.lua: local unused }
  lua: local value = require "m" return value, package.loaded.m
  used-by: '^ran .*loaded[.\[][^=\n]*= \S+$|^loads .* = true'
require.nil-result:
  title: A module that returns nil is not treated like one that returns nothing.
  files: { m.lua: return nil }
  lua: local value = require "m" return value, package.loaded.m
  used-by: 'return nil'
require.own-entry:
  title: What a module stores in package.loaded is lost when it returns nothing.
  fix: After the loader, read the entry again before storing true.
  files: { m.lua: package.loaded.m = "stored" }
  lua: local value = require "m" return value, package.loaded.m
  used-by: '^step package\.loaded\.\w+ = false(?s:.)*^shows returns false|^ran m\.lua: .*require\W+m"|^ran .*(loaded[.\[][^=\n]*=[^=]|\bmodule\b)|function.*(loaded[.\[][^=\n]*=[^=]|\bmodule\b)'
require.result-wins:
  title: What a module stores in package.loaded wins over what it returns.
  fix: Store a result that is not nil, whatever the entry holds.
  files: { m.lua: package.loaded.m = "stored" return "returned" }
  lua: local value = require "m" return value, package.loaded.m
  used-by: '^ran .*(loaded[.\[][^=\n]*=[^=]|\bmodule\b).*return'
require.first-result:
  title: More than the first of a module's results counts.
  files: { m.lua: 'return "first", "second", "third"' }
  lua: local a, b, c = require "m" return a, b == "second", c, package.loaded.m
  used-by: '^ran .*return [^,\n]*,|return require|return \.\.\.'
require.key/dots:
  title: A dotted name is not the key in package.loaded as it was given.
  depth: 3
  files: { a/b.lua: return "m" }
  lua: pcall(function() require "a.b" end) return package.loaded["a/b"], package.loaded.b, package.loaded["./a/b.lua"]
  used-by: '^tried file "[^"]*\w/[^"]*": found|require ?\(?"[^"]*[./]'
require.key/two-names:
  title: Two names for one file share one module.
  files: { a/b.lua: "package.runs = (package.runs or 0) + 1 return {}" }
  lua: require "a.b" require "a/b" return package.runs
  depth: 4
  used-by: 'require ?\(?"[^"]*/|^file .*\(link|/?init"|\./(any|link)\.lua'
require.only-the-module/global:
  title: require sets a global.
  fix: Store the module in package.loaded alone.
  depth: 1
  files: { m.lua: "return {}" }
  lua: require "m" return m
  used-by: '\brequire\b'
  spoils: globals
require.only-the-module/global-is-read:
  title: require takes a global of the module's name for the module.
  files: { m.lua: return "the file" }
  lua: m = "a global" local value = require "m" return value
  used-by: '^shows.*globals: |_G\b'
require.only-the-module/parent:
  title: Requiring a.b loads or changes a.
  files: { a/init.lua: "return {}", a/b.lua: return "b", c/d.lua: return "d" }
  lua: local a = require "a" require "a.b" require "c.d" return a.b, package.loaded.c
  depth: 3
  used-by: 'require ?\(?"[^"]*\.'
require.only-the-module/parent-runs:
  title: Requiring a.b runs a first.
  files: { a.lua: package.ran = true, a/b.lua: return "b" }
  lua: pcall(function() require "a.b" end) return package.ran
  used-by: 'require,? ?\(?"[^"]*\.|^tried package\.preload\["[^"]*\.'
require.results:
  title: require returns another number of results than in this Lua.
  fix: Return the loader data too from 5.4, and only when the module was loaded by this call.
  depth: 1
  files: { m.lua: return "m" }
  lua: return select("#", require "m")
  used-by: '\brequire\b'
  spoils: count
require.results/loaded:
  title: require returns more than one value for a module that was loaded already.
  files: { m.lua: return "m" }
  lua: require "m" return select("#", require "m")
  used-by: '\brequire\b'
  spoils: count
loaded.reference:
  title: require follows the field package.loaded to another table.
  fix: Keep a reference to the original table, as upstream does in the registry.
  files: { m.lua: return "the file" }
  lua: package.loaded = { m = "the new table" } local value = require "m" return value
  used-by: 'package\.loaded =|package = |_LOADED = '
package.captured:
  title: require looks up the global `package` on each call.
  fix: Keep a reference to the package table.
  files: { m.lua: return "m" }
  lua: package = nil local value = require "m" return value
  used-by: '\bpackage = |setfenv\(0|setmetatable\(_G'
package.standard-libraries:
  title: A standard library is missing from package.loaded.
  lua: local t = package.loaded return t.string == string, t.table == table, t._G == _G, t.package == package
  used-by: 'require ?\(?"(string|table|math|_G|package|io|os)"'
require.failure/counts-as-loaded:
  title: A module that raised counts as loaded.
  fix: Store nothing for a loader that does not return.
  depth: 1
  files: { m.lua: 'error("failed", 0)' }
  lua: pcall(function() require "m" end) local ok = pcall(function() require "m" end) return ok
  used-by: '^ran .*error\(|function.*error\(|yield|raises\)|^ran (?s:.)*^shows.*raises|^ran .*require|loaded[.\[][^=\n]*= nil|userdata@'
require.not-loaded/after-a-failure:
  title: A module that has failed cannot be loaded later, though its entry is cleared.
  fix: Keep no list of running modules that an error leaves behind.
  files: { m.lua: 'if not package.again then package.again = true error("failed", 0) end return "m"' }
  lua: pcall(function() require "m" end) package.loaded.m = nil local value = require "m" return value
  depth: 3
  used-by: '^ran .*(error\(|require)|function.*error\(|yield|raises\)'
registry.loaded:
  title: The registry's _LOADED is not the table package.loaded.
  lua: return debug.getregistry()._LOADED == package.loaded
  used-by: '_LOADED'
registry.loaded/preload:
  title: The registry's _PRELOAD is not the table package.preload.
  lua: return debug.getregistry()._PRELOAD == package.preload
  depth: 3
  used-by: '_PRELOAD'
cycle.sentinel:
  title: package.loaded holds something else than in this Lua while a module loads, or after it fails.
  files: { m.lua: 'package.seen = type(package.loaded.m) error("failed", 0)' }
  # LuaJIT's builds have a number or a userdata.
  lua: |
    local function mark(kind) return jit and kind == "number" and "userdata" or kind end
    pcall(function() require "m" end) return mark(package.seen), mark(type(package.loaded.m))
  used-by: '^ran .*(error\(|loaded|require)|function.*(error\(|loaded)|yield|raises\)|userdata@|setmetatable\(package\.loaded|= false'
loaded.untouched-by-search/miss:
  title: A module that was not found is not found later, or leaves an entry.
  fix: Remember nothing of a search that fails.
  files: { lib/m.lua: return "m" }
  lua: |
    pcall(function() require "m" end) local left = package.loaded.m
    package.path = "./lib/?.lua" local value = require "m" return left, value
  depth: 3
  used-by: 'not found:|pcall\(require|^shows.*raises|return return|yield'
loaded.untouched-by-search/raises:
  title: A search that ends in an error leaves an entry in package.loaded.
  fix: Touch package.loaded only once a loader has been found.
  lua: |
    searchers[1] = function() error("no entry") end
    pcall(function() require "m" end) return package.loaded.m
  depth: 3
  used-by: '^shows.*(raises|false)|^step.*(pcall|resume)'
  spoils: loaded
loaded.untouched-by-search/syntax-error:
  title: A module that does not compile leaves an entry in package.loaded.
  files: { m.lua: return return }
  lua: pcall(function() require "m" end) return package.loaded.m
  depth: 4
  used-by: 'error loading module|return return|^complains Parser'
cycle.early-entry:
  title: A module that has stored its entry cannot be required by a module that it requires.
  files: { a.lua: package.loaded.a = "early" local b = require "b" return b, b.lua: local a = require "a" return a }
  lua: local value = require "a" return value
  depth: 3
  used-by: '^ran .*loaded'
coroutine.require:
  title: require fails or keeps other modules inside a coroutine.
  files: { m.lua: "return {}" }
  lua: local value = coroutine.wrap(function() local m = require "m" return m end)() return value == package.loaded.m
  used-by: 'coroutine\.'
