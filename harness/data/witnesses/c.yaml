# C libraries. docs/architecture.md describes the fields.
- id: c-searcher.available
  subject: The searchers for C modules
  fix: Add them.
  lack: c-modules
  lua: 'return #searchers >= 4'
  fault:
    install: base() remove(package[has.list]) remove(package[has.list]) return
- id: c-searcher.open-function/plain
  subject: A C module
  title: require does not call luaopen_ and the name of a C module.
  fix: Link the library, and take that function for the loader.
  files: { m.so: { c: [luaopen_m] } }
  lua: local value = require "m" return value
  fault:
    link: return nil, "broken", "open"
- id: c-searcher.cpath/changed
  subject: A C module under a package.cpath that a script has changed
  fix: Read package.cpath on every search.
  files: { lib/m.so: { c: [luaopen_m] } }
  lua: package.cpath = "./lib/?.so" local value = require "m" return value
  fault:
    path: if field == "cpath" then return "./other/?.so" end
- id: c-searcher.open-function/dots
  subject: A C module with a dotted name
  title: A C module with a dotted name is not opened by the function with underscores for its dots.
  fix: Replace each dot by an underscore in the name of the open function.
  files: { a/b/c.so: { c: [luaopen_a_b_c] } }
  lua: local value = require "a.b.c" return value
  fault:
    open_functions: if contains(name, ".") then met() return { "none" } end
- id: c-searcher.open-function/underscore
  subject: A C module with an underscore in its name
  fix: Leave underscores as they are.
  files: { a_b.so: { c: [luaopen_a_b] } }
  lua: local value = require "a_b" return value
  fault:
    open_functions: if contains(name, "_") then met() return { "none" } end
- id: c-searcher.hyphen
  subject: A C module with a hyphen in its name
  title: A hyphen in a name leads to another open function than in Lua.
  fix: 5.1 and LuaJIT go by what follows the first hyphen, later versions by what precedes it.
  files: { a-b.so: { c: [luaopen_a, luaopen_b, luaopen_a_b, luaopen_a-b] } }
  lua: local value = require "a-b" return value
  fault:
    open_functions: if contains(name, "-") then met() return { "none" } end
- id: c-searcher.hyphen-prefix
  subject: A library with only the open function named after the hyphen
  fix: If the function named by the first part is missing, try that of the second.
  files: { a-b.so: { c: [luaopen_b] } }
  lua: local value = require "a-b" return value
  fault:
    open_functions: local names = base(name) if contains(name, "-") then names[#names] = "none" end return names
- id: c-searcher.failure
  subject: A library that lacks its open function
  title: A library that lacks its open function is passed over, and the search goes on.
  fix: Raise as soon as a library is found and does not give a loader.
  files: { m.so: { c: [other] } }
  lua: 'searchers[#searchers + 1] = function() return function() end end local ok = pcall(function() require "m" end) return ok'
  fault:
    search_c: local ok, answer, data = pcall(base, name) if ok then return lib.found(answer, data) end return ""
- id: c-searcher.failure/no-library
  subject: A file on package.cpath that is no library
  title: A file on package.cpath that is no library is passed over, and the search goes on.
  fix: Raise as soon as a file is found and does not link.
  files: { m.so: not a library, other.so: { c: [f] } }
  lua: 'searchers[#searchers + 1] = function() return function() end end local ok = pcall(function() require "m" end) return ok'
  fault:
    search_c: local file = lib.locate(name, "cpath") if file and select(3, lib.link(file, name)) == "open" then return "" end
- id: c-searcher.stays-linked
  subject: A C module that is loaded twice
  title: A library does not keep its data until it is loaded again.
  fix: Keep each library linked while the state lives.
  files: { m.so: { c: [luaopen_m], returns: count } }
  lua: require "m" package.loaded.m = nil collectgarbage() local value = require "m" return value
  fault:
    link: if count(file) > 1 then met() return nil, "unlinked", "open" end
- id: loader.arguments/c
  subject: A C module that reads its arguments
  title: A C module does not receive what it does in Lua.
  fix: Call the open function as any loader.
  files: { m.so: { c: [luaopen_m], returns: arguments } }
  lua: local got = require "m" return got.n, got[1], got[2]
  fault:
    link: local open, why, stage = base(file, name) return open and function() return open() end, why, stage
- id: require.only-the-module/c-global
  subject: Requiring a C module
  title: Loading a module also sets a global that is named after it.
  fix: Store the module in package.loaded alone.
  files: { m.so: { c: [luaopen_m] } }
  lua: require "m" return m
  fault:
    link: local open, why, stage = base(file, name) return open and function(...) local value = open(...) rawset(globals, name, value) return value end, why, stage
- id: all-in-one.root
  subject: A submodule in the C library of its root
  fix: Have the fourth searcher look for the root's library, and in it for the submodule's open function.
  files: { a.so: { c: [luaopen_a_b] } }
  lua: local value = require "a.b" return value
  fault:
    search_root: if lib.root(name) then return nil end
- id: all-in-one.root/first-dot
  subject: A submodule with two dots, in the C library of its root
  fix: The root is the name up to its first dot.
  files: { a.so: { c: [luaopen_a_b_c] } }
  lua: local value = require "a.b.c" return value
  fault:
    root: return match(name, "^(.*)%.")
- id: all-in-one.miss
  subject: A submodule that the C library of its root lacks
  title: A root library without the submodule's open function ends the search.
  fix: Return `no module 'NAME' in file 'FILE'`, and go on.
  files: { a.so: { c: [luaopen_a] } }
  lua: 'searchers[#searchers + 1] = function() return function() return "later" end end local value = require "a.b" return value'
  fault:
    search_root: local answer, data = base(name) if type(answer) == "string" and contains(answer, "no module") then fail() end return lib.found(answer, data)
- id: loadlib.function
  subject: package.loadlib for a function that is there
  title: package.loadlib does not return the function of that name.
  fix: Look the name up as it is, with no prefix.
  files: { m.so: { c: [f] } }
  lua: local f = package.loadlib("./m.so", "f") return f()
  fault:
    install: local own = package.loadlib package.loadlib = function(...) local open, why, stage = own(...) if type(open) == "function" then return nil, "none", "init" end return open, why, stage end
- id: loadlib.failure
  subject: package.loadlib for what is not there
  title: package.loadlib does not fail with nil, a message, and "open" or "init".
  fix: Return "open" if the library does not link, and "init" if it lacks the function.
  files: { m.so: { c: [f] } }
  lua: local a, _, open = package.loadlib("./none.so", "f") local b, _, init = package.loadlib("./m.so", "g") return a, open, b, init
  fault:
    install: local own = package.loadlib package.loadlib = function(...) return own(...) or fail() end
- id: loadlib.star
  subject: A library that needs one linked with "*"
  title: package.loadlib does not take "*" as Lua does.
  fix: Except on 5.1, link the library and share its symbols.
  files: { base.so: { c: [helper] }, m.so: { c: [luaopen_m], imports: helper } }
  lua: package.loadlib("./base.so", "*") local value = require "m" return value
  fault:
    install: local own = package.loadlib package.loadlib = function(path, name) if name == "*" then fail() end return own(path, name) end
- id: loadlib.star-result
  subject: package.loadlib with "*"
  title: package.loadlib with "*" does not return what it does in Lua.
  fix: Except on 5.1, return true.
  files: { m.so: { c: [f] } }
  lua: local linked = package.loadlib("./m.so", "*") return not linked
  fault:
    install: local own = package.loadlib package.loadlib = function(path, name) if name == "*" then return not own(path, name) end return own(path, name) end
