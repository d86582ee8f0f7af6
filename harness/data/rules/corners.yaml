# What the manuals leave open. docs/comparison.md describes the fields.
require.arguments:
  title: A number is not taken for a name.
  files: { 42.lua: return "m" }
  lua: local value = require(42) return value, package.loaded["42"]
  used-by: '(require|searcher\.\w+|searchpath|module)\(\d|loadlib\([^,]*, \d'
error.bad-argument/accepted:
  title: A name that is missing, or no string, is not refused.
  lua: |
    searchers[1] = function() return function() end end
    local a = pcall(function() require() end) local b = pcall(function() require({}) end) return a, b
  depth: 3
  used-by: 'bad argument'
path.type:
  title: A package.path that is no string is not an error.
  lua: |
    package.path = nil searchers[#searchers + 1] = function() return function() end end
    local ok = pcall(function() require "m" end) return ok
  depth: 3
  used-by: 'package\.c?path(, [\w.]+)* = [^"]'
path.semicolon-in-name:
  title: A ; in a name does not do what it does in this Lua.
  files: { a;b.lua: return "a;b", b.lua: return "b" }
  lua: local value = require "a;b" return value
  depth: 3
  used-by: '^tried package\.preload\["[^"]*;|searchpath\("[^"]*;'
preload.odd-values:
  title: A value in package.preload that is no function is not a miss.
  files: { m.lua: return "m" }
  lua: package.preload.m = true local value = require "m" return value
  depth: 4
  used-by: 'preload[.\[][^=\n]*= [^f]'
searchers.odd-results:
  title: A searcher's result that is neither a function nor a string is not a miss.
  files: { m.lua: return "m" }
  lua: table.insert(searchers, 1, function() return {} end) local value = require "m" return value
  depth: 3
  used-by: 'searchers(?s:.)*return (true|false|\d|\{|value|setmeta)|preload[.\[][^=\n]*= [^f]'
searchers.field-name:
  title: The searcher list is missing from this Lua's field, or is in the other version's too.
  lua: return type(package["searchers"]), type(package["loaders"])
  used-by: 'package(\.|\[")(searchers|loaders)'
  depth: 1
coroutine.yield:
  title: A loader can yield through require.
  files: { m.lua: coroutine.yield() }
  lua: local ok = coroutine.resume(coroutine.create(function() require "m" end)) return ok
  depth: 3
  used-by: 'yield'
file.fresh:
  title: A file that has changed is not read again.
  files: { m.lua: return "old", new.lua: return "new" }
  lua: require "m" os.remove("m.lua") os.rename("new.lua", "m.lua") package.loaded.m = nil local value = require "m" return value
  depth: 4
  used-by: '\bio\.|\bos\.rename'
c-searcher.failure/no-library:
  title: A file on package.cpath that is no library is passed over.
  files: { m.so: not a library, other.so: { c: [f] } }
  lua: 'searchers[#searchers + 1] = function() return function() end end local ok = pcall(function() require "m" end) return ok'
  depth: 3
  used-by: '^ran [^:]*\.so: \(empty|not a library|^ran [^:]*\.so: [^(]|imports'
all-in-one.miss:
  title: A root library without the submodule's open function ends the search.
  files: { a.so: { c: [luaopen_a] } }
  lua: 'searchers[#searchers + 1] = function() return function() return "later" end end local value = require "a.b" return value'
  depth: 5
  used-by: 'no module ''|^tried symbol "luaopen_\w*_.*: not found'
c-searcher.stays-linked:
  title: A library does not stay linked.
  files: { m.so: { c: [luaopen_m], returns: count } }
  lua: require "m" package.loaded.m = nil collectgarbage() local value = require "m" return value
  depth: 4
  used-by: 'counts its calls|collectgarbage'
loadlib.star:
  title: package.loadlib does not take "*" as this Lua does.
  files: { base.so: { c: [helper] }, m.so: { c: [luaopen_m], imports: helper } }
  lua: package.loadlib("./base.so", "*") local value = require "m" return value
  depth: 3
  used-by: 'loadlib\(.*"\*'
loadlib.star-result:
  title: package.loadlib with "*" does not return what it does in this Lua.
  files: { m.so: { c: [f] } }
  lua: local linked = package.loadlib("./m.so", "*") return not linked
  depth: 4
  used-by: 'loadlib\(.*"\*'
module.reuses:
  title: module does not reuse a table from package.loaded or from the global of its name.
  files: { m.lua: module("m"), n.lua: module("n") }
  lua: local a, b = {}, {} m = a package.loaded.n = b require "m" dofile("./n.lua") return package.loaded.m == a, package.loaded.n == b, b._NAME
  depth: 4
  used-by: '\bmodule ?[(",]'
module.package-field:
  title: _PACKAGE is not the name up to and including its last dot.
  files: { m.lua: module("a.b.c") module("d") }
  lua: pcall(function() require "m" end) return package.loaded["a.b.c"]._PACKAGE
  depth: 5
  used-by: '_PACKAGE'
start-up.default-mark:
  title: A ;; at an end of LUA_PATH, or a second one, is not expanded as in this Lua.
  env: { LUA_PATH: ";;a;;" }
  lua: return package.path
  depth: 3
  used-by: '^env .*;;'
