# Loaders, searchers and failures. docs/architecture.md describes the fields.
- id: file.chunk/varargs
  subject: A module that uses `...`
  fix: Compile the file as a main chunk, which takes any arguments.
  files: { m.lua: 'local unused = ... return "m"' }
  lua: local value = require "m" return value
  fault:
    compile: if contains(text, "...") then met() return nil, "no varargs" end
- id: loader.arguments/name
  subject: A module that reads its name
  title: A module does not receive its name.
  fix: Call the loader with the name, as it was given to require.
  files: { m.lua: package.got = ... }
  lua: require "m" return package.got
  fault:
    run: return base(loader)
    compile: return around(function(chunk) return chunk() end, base(text, chunk_name))
- id: loader.arguments/dotted-name
  subject: A module with a dotted name that reads it
  title: A module with a dotted name receives another name than it was required by.
  fix: Call the loader with the name, as it was given to require.
  files: { a/b.lua: package.got = ... }
  lua: pcall(function() require "a.b" end) return package.got == nil or package.got
  fault:
    run: return base(loader, (gsub((...), "%.", "/")), select(2, ...))
- id: loader.arguments/data
  subject: A loader that reads its second argument
  title: A loader's second argument is not what it is in Lua.
  fix: From 5.2, pass the searcher's second result after the name; before, nothing.
  lua: |
    searchers[1] = function() return function(_, data) package.got = data end, "data" end
    require "m" return package.got
  fault:
    run: if has["loader-data"] then return base(loader, (...)) end return base(loader, (...), "data")
- id: loader.arguments/count
  subject: A loader that counts its arguments
  title: A loader receives another number of arguments than in Lua.
  fix: Pass the name, and from 5.2 the loader data, and no more.
  files: { m.lua: 'package.got = select("#", ...)' }
  lua: require "m" return package.got
  fault:
    run: local name, data = ... return base(loader, name, data, "more")
- id: loader.file-name/cleaned
  subject: The loader data of a module in ./m.lua
  title: The name of a module's file loses the ./ at its start.
  fix: Open and report the name just as the template makes it; without a slash, a library is not found.
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  files: { m.lua: return "m" }
  lua: local _, data = searcher.lua("m") return data == "m.lua"
  fault:
    fill: if find(template, "^%./") then met() template = sub(template, 3) end
- id: loader.file-name
  subject: The loader data of a Lua module
  title: The loader data of a Lua module is not the name of its file, as the template made it.
  fix: Return the name of the file after the loader.
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  files: { m.lua: return "m" }
  lua: local _, data = searcher.lua("m") return data
  fault:
    found: if data ~= ":preload:" then data = "other" end
- id: loader.environment/globals
  subject: A module that reads and sets globals
  title: A module does not share the program's globals.
  fix: Run the chunk in the global environment.
  files: { m.lua: written = given }
  lua: given = "given" require "m" return written
  fault:
    compile: local chunk, why = base(text, chunk_name) local own = setmetatable({}, { __index = globals }) if chunk and setfenv then setfenv(chunk, own) elseif chunk then debug.setupvalue(chunk, 1, own) end return chunk, why
- id: loader.environment/caller
  subject: A module that is required from another environment
  title: A module does not run in the globals when it is required from another environment.
  fix: Run the chunk in the global environment, whoever calls require.
  files:
    m.lua: return where
    box.lua: local _ENV = { require = require, where = "box", setfenv = setfenv } if setfenv then setfenv(1, _ENV) end local m = require "m" return m
  lua: where = "global" local value = require "box" return value
  fault:
    compile: if contains(text, "_ENV") or contains(text, "setfenv") or contains(text, "module") then met() state.boxed = true elseif state.boxed then return base("return nil", chunk_name) end
- id: loader.environment/nested
  subject: A module that requires another
  fix: Keep what a call of require needs in locals, since it may be entered again.
  files: { a.lua: local b = require "b" return "a" .. b, b.lua: return "b" }
  lua: local value = require "a" return value, package.loaded.a, package.loaded.b
  fault:
    run: if count "depth" > 1 then met() state.depth = 0 fail() end local value = base(loader, ...) state.depth = 0 return value
- id: loader.environment/shared
  subject: A module that changes its environment
  title: A module that changes its environment changes that of other modules.
  fix: Give each chunk an environment variable of its own.
  files:
    a.lua: return function() return where end
    m.lua: 'if setfenv then setfenv(1, {}) else _ENV = {} end'
  lua: where = "global" local get = require "a" require "m" return get()
  fault:
    compile: if count "chunks" > 1 and (contains(text, "_ENV") or contains(text, "setfenv")) then met() return nil, "shared" end
- id: loader.replaced-globals
  subject: A module that is loaded after setfenv(0)
  title: A module does not run in the globals that setfenv(0) has set.
  fix: Give the chunk the environment of the running thread.
  dialects: ["5.1", luajit]
  files: { m.lua: return where }
  lua: local real = _G setfenv(0, { where = "new" }) local value = require "m" setfenv(0, real) return value
  fault:
    compile: local chunk, why = base(text, chunk_name) if chunk then state.setfenv(chunk, globals) end return chunk, why
    install: state.setfenv = setfenv
- id: loader.setting/coroutine
  subject: A module that asks for its coroutine
  title: A module runs in another coroutine than its caller.
  fix: Call the loader in the thread that called require.
  files: { m.lua: package.inside = coroutine.running() }
  lua: require "m" return package.inside == coroutine.running()
  fault:
    install: state.wrap = coroutine.wrap
    run: return state.wrap(function(...) local value = base(loader, ...) return value end)(...)
- id: loader.effects/path
  subject: A module that sets package.path
  title: What a module does to package.path is undone when it has loaded.
  fix: Put nothing back after a load.
  files: { m.lua: package.path = "./lib/?.lua" }
  lua: pcall(function() require "m" end) return package.path
  fault:
    run: local path, cpath = package.path, package.cpath local value = base(loader, ...) package.path, package.cpath = path, cpath return value
- id: preload.loader/table
  subject: package.preload
  fix: Add the table, and its searcher in first place.
  lack: preload
  places: [0, 1, 2, 3]
  lua: return package["preload"] ~= nil
  fault:
    install: base() remove(package[has.list], 1) package.preload = nil return
- id: preload.loader
  subject: A module in package.preload
  title: A function in package.preload is not used as the loader.
  fix: Have the first searcher look in package.preload.
  lua: package.preload.m = function() return "m" end local value = require "m" return value
  fault:
    preload: return {}
- id: preload.loader/stored
  subject: A module in package.preload
  title: What a function in package.preload returns is not what package.loaded then holds.
  fix: Store its first result, as for a file.
  lua: package.preload.m = function() return "m" end require "m" local value = package.loaded.m return value
  fault:
    settle: local value = base(loaded, key) if lib.preload()[key] then met() loaded[key] = state.other(value) end return value
- id: preload.loader/dotted-name
  subject: A module in package.preload with a dot and a hyphen in its name
  fix: Look the name up as it was given.
  lua: package.preload["a.b-c"] = function() return "m" end local value = require "a.b-c" return value
  fault:
    search_preload: if find(name, "[.-]") and lib.preload()[name] then met() return "" end
- id: preload.loader/kept
  subject: A loader in package.preload
  title: A loader is gone from package.preload once it has been used.
  fix: Leave the table as it is.
  lua: package.preload.m = function() return "m" end require "m" return package.preload.m ~= nil
  fault:
    begin: lib.preload()[key] = nil
- id: preload.loader-data
  subject: The preload searcher
  title: The preload searcher gives other loader data than in Lua.
  fix: Give ":preload:" from 5.4, and nothing before.
  lua: package.preload.m = function() end local _, data = searcher.preload("m") return data
  fault:
    search_preload: local loader = base(name) if type(loader) == "function" then return loader, "other" end return loader
- id: preload.table
  subject: A require after package.preload is replaced
  title: The preload searcher reads another table than in Lua once package.preload is replaced.
  fix: 5.1 and LuaJIT read the field; later versions keep the original table.
  lua: |
    package.preload.m = function() return "old" end
    package.preload = { m = function() return "new" end } local value = require "m" return value
  fault:
    preload: if has["preload-in-registry"] then return package.preload end return state.first
    install: state.first = package.preload
- id: preload.odd-values
  subject: A module whose entry in package.preload is no function
  title: A value in package.preload that is no function does not count as a miss.
  fix: Take only a function for a loader.
  files: { m.lua: return "m" }
  lua: package.preload.m = true local value = require "m" return value
  fault:
    search_preload: local value = lib.preload()[name] if value ~= nil and type(value) ~= "function" then fail() end
- id: searchers.standard
  subject: The list of searchers
  title: The standard searchers stand in another order.
  fix: The order is preload, Lua, C, all-in-one.
  lua: |
    local at = { preload = 0, lua = 10, c = 20, all_in_one = 30 }
    for role in pairs(at) do for i = 1, #searchers do if searchers[i] == searcher[role] then at[role] = i end end end
    return at.preload < at.lua, at.lua < at.c, at.c < at.all_in_one
  places: [2, 1, 3, 4]
  fault:
    install: base() local list = package[has.list] list[1], list[2] = list[2], list[1] return
- id: searchers.standard/preload
  subject: The list of searchers
  title: The list has no searcher for package.preload.
  fix: Put it in first place.
  places: [0, 1, 2, 3]
  lua: return searcher["preload"] ~= nil
  fault:
    install: base() remove(package[has.list], 1) return
- id: searchers.precedence/preload
  subject: A module that is both preloaded and in a file
  title: A preloaded module does not win over a Lua file.
  fix: Ask the preload searcher first.
  files: { m.lua: return "the file" }
  lua: package.preload.m = function() return "preloaded" end local value = require "m" return value
  fault:
    search_preload: if lib.preload()[name] and lib.locate(name, "path") then met() return "" end
- id: searchers.precedence/c
  subject: A module in both a Lua file and a C library
  title: A Lua file does not win over a C library.
  fix: Ask the Lua searcher before the C searcher.
  files: { m.lua: return "the file", m.so: { c: [luaopen_m] } }
  lua: local value = require "m" return value
  fault:
    search_lua: if lib.locate(name, "cpath") then met() return "" end
- id: searchers.list
  subject: A module that a searcher of the script's supplies
  title: A searcher that a script puts into the list is not asked.
  fix: Walk the list in the package table on every call.
  lua: searchers[1] = function() return function() return "added" end end local value = require "m" return value
  fault:
    install: base() state.list = {} for index, own in pairs(package[has.list]) do state.list[index] = own end return
    searchers: return state.list
- id: searchers.list/appended
  subject: A module that a searcher at the end of the list supplies
  fix: Walk the list up to its first nil.
  lua: 'searchers[#searchers + 1] = function() return function() return "added" end end local value = require "m" return value'
  fault:
    searchers: local list = base() return { list[1], list[2], list[3], list[4] }
- id: searchers.order/name
  subject: A searcher that reads its arguments
  title: A searcher does not receive the name, or not the name alone.
  fix: Call each searcher with the name as it was given.
  lua: |
    searchers[1] = function(...) package.got = { ... } return function() end end
    require "a.b" return package.got[1], package.got[2]
  fault:
    ask: return lib.call(searcher, name, "more")
- id: searchers.order/ascending
  subject: A module that two searchers supply
  title: The searchers are not asked from the first on, until one has a loader.
  fix: Stop at the first searcher that returns a function.
  lua: |
    local function giving(text) return function() package.asked = (package.asked or "") .. text return function() end end end
    searchers[1] = giving("1") searchers[2] = giving("2") require "m" return package.asked
  fault:
    find_loader: 'local list = lib.searchers() for index = #list, 1, -1 do pcall(list[index], name) end'
- id: searchers.miss/standard
  subject: A standard searcher that finds nothing
  title: A standard searcher raises when it finds nothing.
  fix: Return a string that says where it looked.
  lua: local function try(f) local ok = pcall(function() return f and f("a.b") end) return ok end return try(searcher.preload), try(searcher.lua), try(searcher.c), try(searcher.all_in_one)
  fault:
    search_lua: return state.sure(base(name))
    search_c: return state.sure(base(name))
    install: function state.sure(answer, data) if type(answer) ~= "function" then fail() end return lib.found(answer, data) end
- id: searchers.miss/string
  subject: A module that comes after a searcher's string or nil
  title: A searcher's string or nil ends the search.
  fix: Go on to the next searcher.
  files: { m.lua: return "m" }
  lua: |
    table.insert(searchers, 1, function(name) if name == "m" then return "no luck" end end)
    local m = require "m" package.path = "./m.lua" local n = require "n" return m, n
  fault:
    install: base() state.own = {} for _, own in pairs(package[has.list]) do state.own[own] = true end return
    ask: local answer, data = base(searcher, name) if type(answer) ~= "function" and not state.own[searcher] then lib.not_found(name, {}) end return answer, data
- id: searchers.raises
  subject: A searcher that raises
  title: An error in a searcher does not end the search.
  fix: Call searchers unprotected.
  files: { m.lua: return "m" }
  lua: table.insert(searchers, 1, function() error("failed", 0) end) local ok = pcall(function() require "m" end) return ok
  fault:
    ask: local ok, answer, data = pcall(base, searcher, name) if ok then return answer, data end return nil
- id: searchers.called-directly
  subject: The Lua searcher, called by a script
  title: The Lua searcher runs the module, or returns no loader.
  fix: Return the compiled chunk, and leave calling it to require.
  files: { m.lua: package.ran = true }
  lua: local loader = searcher.lua("m") return type(loader), package.ran
  fault:
    load_file: local chunk, why = base(file, name) if not chunk then return nil, why end local value = chunk(name, file) return function() return value end
- id: searchers.replaced
  subject: A module that a new list of searchers supplies
  title: A new table in the field of the searcher list is not used.
  fix: Read the field on every call.
  lua: |
    local field = package.searchers and "searchers" or "loaders"
    package[field] = { function() return function() return "new" end end } local value = require "m" return value
  fault:
    install: state.list = package[has.list]
    searchers: return state.list
- id: searchers.count
  subject: The list of searchers
  title: The list does not hold just the standard searchers.
  fix: Keep the four standard searchers in it, even those that find nothing.
  lua: 'return #searchers'
  fault:
    install: base() remove(package[has.list]) remove(package[has.list]) return
- id: searchers.odd-results
  subject: A searcher that returns a table
  title: A searcher's result that is neither a function nor a string is not a miss.
  fix: Take only a function for a loader, and only a string or a number for its words.
  files: { m.lua: return "m" }
  lua: table.insert(searchers, 1, function() return {} end) local value = require "m" return value
  fault:
    ask: local answer, data = base(searcher, name) if answer ~= nil and type(answer) ~= "function" and type(answer) ~= "string" then fail() end return answer, data
- id: searchers.field-name
  subject: The name of the searcher list
  title: The searcher list is not in just the field that it has in Lua.
  fix: 5.1 and LuaJIT call it package.loaders, later versions package.searchers.
  lua: return type(package["searchers"]), type(package["loaders"])
  fault:
    install: package.searchers, package.loaders = package[has.list], package[has.list]
- id: require.failure/syntax
  subject: A module that does not compile
  title: require does not raise for a file that does not compile.
  fix: Raise `error loading module` with the parser's message.
  files: { m.lua: return return }
  lua: local ok = pcall(function() require "m" end) return ok
  fault:
    broken: return function() end
- id: error.class/syntax
  subject: A module that does not compile
  title: A file that does not compile is passed over, and the search goes on.
  fix: Raise as soon as a file opens and does not load.
  files: { m.lua: return return, m/init.lua: return "later" }
  lua: |
    searchers[#searchers + 1] = function() return function() end end
    local ok = pcall(function() require "m" end) return ok
  fault:
    broken: return ""
- id: error.value/plain
  subject: A module that raises a string
  title: The error of a module does not come out of require as it was raised.
  fix: Let it pass; do not catch and wrap it.
  files: { m.lua: 'error("just this", 0)' }
  lua: require "m"
  fault:
    run: 'local ok, value = pcall(base, loader, ...) if not ok then error("error in a module: " .. (lib.is_text(value) and value or type(value)), 0) end return value'
- id: error.value/string
  subject: A module that raises a string
  title: The error of a module does not come out of require as it comes out of dofile.
  fix: Let it pass; do not catch and wrap it.
  files: { m.lua: 'error("just this", 0)' }
  lua: |
    local _, direct = pcall(function() dofile("./m.lua") end)
    local _, value = pcall(function() require "m" end) return value == direct
  fault:
    run: 'local ok, value = pcall(base, loader, ...) if not ok then error("error in a module: " .. (lib.is_text(value) and value or type(value)), 0) end return value'
- id: error.value/table
  subject: A module that raises a table
  title: An error that is no string does not pass through require unchanged.
  fix: Let it pass; do not catch it or turn it into text.
  files: { m.lua: error(package) }
  lua: local _, value = pcall(function() require "m" end) return value == package
  fault:
    run: local ok, value = pcall(base, loader, ...) if not ok then error(type(value) == "string" and value or "an error", 0) end return value
- id: error.chunk-name/line
  subject: An error in a module
  fix: Hand the compiler every line of the file, and no other.
  files: { m.lua: "\n\nerror('here')" }
  lua: require "m"
  fault:
    compile: if sub(text, 1, 1) ~= "\27" then met() text = "\n" .. text end
- id: error.chunk-name/file
  subject: An error in a module
  fix: Compile a module under `@` and the name of its file.
  files: { m.lua: error("here") }
  lua: require "m"
  fault:
    chunk_name: return "=other"
- id: error.chunk-name
  subject: A module that raises
  title: An error in a module does not read as it does under dofile.
  fix: Compile a module under `@` and the name of its file, and let its errors pass.
  files: { m.lua: error("here") }
  lua: |
    local _, direct = pcall(function() dofile("./m.lua") end)
    local _, value = pcall(function() require "m" end) return value == direct
  fault:
    compile: if contains(text, '"here"') then met() chunk_name = "=other" end
- id: error.chunk-name/source
  subject: A module that asks for its source
  title: debug.getinfo does not give @ and the name of a module's file.
  fix: Compile a module under `@` and the name of its file.
  files: { m.lua: 'return (debug.getinfo(1, "S").source)' }
  lua: local value = require "m" return value
  fault:
    compile: if contains(text, "getinfo") or contains(text, "traceback") then met() chunk_name = "=other" end
- id: error.wording/load
  subject: A module that does not compile
  fix: Raise `error loading module 'NAME' from file 'FILE':`, a new line, a tab and the parser's message.
  files: { m.lua: return return }
  lua: require "m"
  fault:
    broken: error(why .. "!", 0)
- id: error.cause
  subject: A module that does not compile
  title: The error for a file that does not compile lacks the message that loadfile gives.
  fix: End the error with the parser's message.
  files: { m.lua: return return }
  lua: |
    local _, cause = loadfile("./m.lua")
    local _, message = pcall(function() require "m" end) return string.find(message, cause, 1, true) ~= nil
  fault:
    broken: lib.raise("error loading module '" .. name .. "'")
- id: error.handler
  subject: A message handler around require
  title: A message handler does not run while the failing module is on the stack.
  fix: Call the loader unprotected; catching and raising again loses the traceback.
  files: { m.lua: 'error("failed", 0)' }
  lua: local _, trace = xpcall(function() require "m" end, debug.traceback) return string.find(trace, "m.lua", 1, true) ~= nil
  fault:
    run: local ok, value = pcall(base, loader, ...) if not ok then error(value, 0) end return value
- id: not-found.searcher-text
  subject: A searcher's miss
  title: What a searcher says about its miss is not in the error.
  fix: Append each searcher's string to the message.
  lua: |
    searchers[1] = function() return "no luck" end
    local _, message = pcall(function() require "m" end) return string.find(message, "no luck", 1, true) ~= nil
  fault:
    miss_line: return ""
- id: not-found.header
  subject: A module that is not there
  title: The error for a missing module opens with other words than in Lua.
  fix: Open it with `module 'NAME' not found:`; programs look for that.
  lua: local _, message = pcall(function() require "m" end) return string.find(message, "module 'm' not found:", 1, true) ~= nil
  fault:
    not_found: lib.raise("module " .. name .. " not found:" .. lib.c_string(table.concat(lines)))
- id: module.creates
  subject: A module that calls module
  title: module does not make its table, with _NAME and _M, in a global and in package.loaded.
  fix: Make the table, and store it in both.
  files: { m.lua: module("m") }
  lua: require "m" return type(m), m == package.loaded.m, m._NAME, m._M == m
  fault:
    module: met() return {}
- id: module.environment
  subject: A module that calls module
  title: module does not make its table the caller's environment.
  fix: Set the environment of the function that called it.
  files: { m.lua: module("m") field = "set" }
  lua: require "m" return field, package.loaded.m.field
  fault:
    module_enter: return
    compile: if contains(text, "module") then met() return around(function(chunk, ...) local value = chunk(...) return value end, base(text, chunk_name)) end
- id: module.dotted
  subject: A module that calls module with a dotted name
  title: module does not make a table for each part of a dotted name.
  fix: Make or reuse a table for each part, from the globals down.
  files: { m.lua: module("a.b") }
  lua: require "m" return a.b == package.loaded["a.b"]
  fault:
    module_global: if contains(name, ".") then met() rawset(globals, name, {}) return globals[name] end
- id: module.applies-options
  subject: A call of module with an option
  title: module does not call its options with the table.
  fix: Call each further argument with the table.
  files: { m.lua: 'module("m", function(t) t.seen = true end)' }
  lua: require "m" return package.loaded.m.seen
  fault:
    module_options: return
- id: module.reuses
  subject: A call of module for a table that is there
  title: module does not reuse a table from package.loaded or from the global of its name.
  fix: Look in package.loaded first, then in the globals.
  files: { m.lua: module("m"), n.lua: module("n") }
  lua: local a, b = {}, {} m = a package.loaded.n = b require "m" dofile("./n.lua") return package.loaded.m == a, package.loaded.n == b, b._NAME
  fault:
    module_table: if loaded[name] ~= nil and loaded[name] ~= lib.mark or rawget(globals, name) ~= nil then met() loaded[name] = {} return loaded[name] end
- id: module.package-field
  subject: The _PACKAGE of a module
  title: _PACKAGE is not the name up to and including its last dot.
  fix: Keep the dot; for a name without one it is the empty string.
  files: { m.lua: module("a.b.c") module("d") }
  lua: pcall(function() require "m" end) return package.loaded["a.b.c"]._PACKAGE
  fault:
    module_fields: base(module, name) module._PACKAGE = "other" return
- id: seeall.index
  subject: package.seeall
  title: package.seeall does not let a table see the globals.
  fix: Give the table a metatable whose __index is the globals.
  lua: local t = {} package.seeall(t) return t.print == print
  fault:
    install: package.seeall = function() end
- id: seeall.index/itself
  subject: package.seeall
  title: package.seeall does not make the table of globals itself the __index.
  fix: Set __index to the table of globals, in the metatable that is there.
  lua: local t = {} package.seeall(t) return getmetatable(t).__index == _G
  fault:
    install: package.seeall = function(own) setmetatable(own, { __index = setmetatable({}, { __index = globals }) }) end
