# What require returns and remembers. docs/architecture.md describes the fields.
- id: require.stores-result/table
  subject: A module that returns a table
  title: require does not return a module's value.
  fix: Return what package.loaded holds once the loader has run.
  files: { m.lua: "return { 1 }" }
  lua: local value = require "m" return type(value) == "table" and value[1]
  fault:
    require: base(whole_name) return nil
- id: require.stores-result/returned
  subject: A module that returns a string
  title: require does not return the value of a module that returns no table.
  fix: Store and return any value but nil as it is.
  files: { m.lua: return "m" }
  lua: local value = require "m" return value
  fault:
    store: value = state.other(value)
    compile: return around(function(chunk, ...) return state.other((chunk(...))) end, base(text, chunk_name))
    install: function state.other(value) return value and value ~= true and type(value) ~= "table" and {} or value end
- id: require.stores-result/stored
  subject: A module's entry in package.loaded
  title: A module's value is not in package.loaded once it has been required.
  fix: Store it under the module's name, in the table that package.loaded starts as.
  files: { m.lua: return "m" }
  lua: require "m" local value = package.loaded.m return value
  fault:
    settle: local value = base(loaded, key) loaded[key] = nil return value
- id: require.stores-result/other-values
  subject: A module that returns "", 0 or a function
  title: require does not return a module's "", 0 or function.
  fix: Store and return any value but nil as it is.
  files: { s.lua: return "", n.lua: return 0, f.lua: return print }
  lua: local s = require "s" local n = require "n" local f = require "f" return s, n, f == print
  fault:
    store: if value == "" or value == 0 or type(value) == "function" then met() value = true end
- id: require.stores-result/same-table
  subject: A module that keeps the table that it returns
  title: require returns or stores another table than the one that the module returned.
  fix: Store the value itself, not a copy.
  files: { m.lua: "package.made = {} return package.made" }
  lua: local value = require "m" return value == package.made, package.loaded.m == package.made
  fault:
    store: if type(value) == "table" then local copy = {} for k, v in pairs(value) do copy[k] = v end value = copy end
- id: require.cached/again
  subject: A second require of a module
  title: A module that is loaded runs again.
  fix: Look in package.loaded before searching.
  files: { m.lua: "package.runs = (package.runs or 0) + 1 return {}" }
  lua: require "m" require "m" return package.runs
  fault:
    cached: if state[key] and loaded[key] ~= lib.mark then met() return nil end
    settle: state[key] = true
- id: require.cached/not-a-table
  subject: A second require of a module that returned a string
  title: A module that returned no table runs again at the next require.
  fix: Any entry but nil and false means that a module is loaded.
  files: { m.lua: 'package.runs = (package.runs or 0) + 1 return "m"' }
  lua: require "m" require "m" return (package.runs)
  fault:
    cached: if type(loaded[key]) ~= "table" and loaded[key] ~= lib.mark then return nil end
- id: require.cached/same-value
  subject: A second require of a module
  title: A second require does not return what the first did.
  fix: Return the entry in package.loaded.
  files: { m.lua: return "m" }
  lua: local first = require "m" local second = require "m" return first == second
  fault:
    cached: if loaded[key] and loaded[key] ~= lib.mark then met() return true end
- id: require.cached/by-hand
  subject: A module whose entry a script has put into package.loaded
  title: require does not return an entry that a script has put into package.loaded.
  fix: Keep no cache of your own; read package.loaded on every call.
  lua: package.loaded.m = package local value = require "m" return value == package
  fault:
    cached: if not state[key] then return nil end
    begin: state[key] = true
- id: require.cached/falsy
  subject: A module whose entry is 0 or ""
  title: An entry of 0 or "" in package.loaded is not returned.
  fix: Only nil and false mean that a module is not loaded.
  lua: package.loaded.a = 0 package.loaded.b = "" local a = require "a" local b = require "b" return a, b
  fault:
    cached: if loaded[key] == 0 or loaded[key] == "" then met() return nil end
- id: require.default-true
  subject: A module that returns nothing
  title: A module that returns nothing does not give and leave true.
  fix: If package.loaded has no entry once the loader has run, store true.
  files: { m.lua: local unused }
  lua: local value = require "m" return value, package.loaded.m
  fault:
    settle: if loaded[key] == nil or loaded[key] == lib.mark then met() loaded[key] = nil return nil end
- id: require.default-true/once
  subject: A module that returns nothing
  title: A module that returns nothing runs again at the next require.
  fix: If package.loaded has no entry once the loader has run, store true.
  files: { m.lua: package.runs = (package.runs or 0) + 1 }
  lua: require "m" require "m" return package.runs
  fault:
    cached: if loaded[key] == true then met() return nil end
- id: require.not-loaded/cleared
  subject: A module whose entry was cleared
  title: A module does not run again after its entry is cleared.
  fix: Keep no cache of your own; read package.loaded on every call.
  files: { m.lua: "package.runs = (package.runs or 0) + 1 return {}" }
  lua: require "m" package.loaded.m = nil require "m" return package.runs
  fault:
    cached: if not loaded[key] and state[key] then met() return state[key] end
    settle: state[key] = base(loaded, key) return state[key]
- id: require.not-loaded/false
  subject: A module whose entry is false
  title: A module whose entry is false is not loaded.
  fix: Test the entry for truth, not for nil.
  files: { m.lua: return "m" }
  lua: package.loaded.m = false local value = require "m" return value
  fault:
    require: if lib.loaded()[whole_name] == false then met() return false end
- id: require.false-result
  subject: A module that returns false
  title: A module's false is not stored and returned as false.
  fix: Only nil means that a loader returned nothing.
  files: { m.lua: return false }
  lua: local value = require "m" return value, package.loaded.m
  fault:
    store: value = value or nil
- id: require.nil-result
  subject: A module that returns nil
  title: A module that returns nil does not give and leave true.
  fix: Treat nil like no value.
  files: { m.lua: return nil }
  lua: local value = require "m" return value, package.loaded.m
  fault:
    run: local function check(...) if select("#", ...) > 0 and (...) == nil then return "other" end return (...) end return check(base(loader, ...))
- id: require.own-entry
  subject: A module that stores its own entry
  title: What a module stores in package.loaded is lost when it returns nothing.
  fix: After the loader, read the entry again before storing true.
  files: { m.lua: package.loaded.m = "stored" }
  lua: local value = require "m" return value, package.loaded.m
  fault:
    store: if value == nil then value = true end
- id: require.result-wins
  subject: A module that stores one value and returns another
  title: What a module returns does not replace what it stored in package.loaded.
  fix: Store a result that is not nil, whatever the entry holds.
  files: { m.lua: package.loaded.m = "stored" return "returned" }
  lua: local value = require "m" return value, package.loaded.m
  fault:
    store: if loaded[key] ~= nil and loaded[key] ~= lib.mark then met() return end
- id: require.cleared-entry
  subject: A module that clears its own entry
  title: A module that clears its own entry gives another value than in Lua.
  fix: After the loader, 5.1 stores true only in the place of its mark; later versions in the place of nil.
  dialects: ["5.1", luajit]
  files: { m.lua: package.loaded.m = nil }
  lua: local value = require "m" return value
  fault:
    run: local value = base(loader, ...) state.cleared = value == nil and lib.loaded()[(...)] == nil return value
    results: if state.cleared then met() value = "other" end
- id: require.first-result
  subject: A module that returns several values
  title: More than the first of a module's results counts.
  fix: Take one result from the loader.
  files: { m.lua: 'return "first", "second", "third"' }
  lua: local a, b, c = require "m" return a, b == "second", c, package.loaded.m
  fault:
    run: local first, second = base(loader, ...) state.second = second return first
    results: if state.second ~= nil then met() value = state.second end
- id: require.key/dots
  subject: A module with a dotted name
  title: A module with a dotted name is stored under another key than its name.
  fix: Use the name as it was given for the key.
  files: { a/b.lua: return "m" }
  lua: pcall(function() require "a.b" end) return package.loaded["a/b"], package.loaded.b, package.loaded["./a/b.lua"]
  fault:
    key: name = gsub(name, "%.", "/")
- id: require.key/two-names
  subject: A file that is required as a.b and as a/b
  title: A file that is required under two names does not run twice.
  fix: Go by the name as it was given, not by the file.
  files: { a/b.lua: "package.runs = (package.runs or 0) + 1 return {}" }
  lua: require "a.b" require "a/b" return package.runs
  fault:
    load_file: if state[file] and state[file] ~= name then met() return function() end end state[file] = name
- id: require.only-the-module/global
  subject: Requiring a module
  title: Loading a module also sets a global that is named after it.
  fix: Store the module in package.loaded alone.
  files: { m.lua: "return {}" }
  lua: require "m" return m
  fault:
    store: rawset(globals, key, value)
- id: require.only-the-module/global-is-read
  subject: A module with the name of a global
  title: require does not load a module that has the name of a global.
  fix: Look in package.loaded alone.
  files: { m.lua: return "the file" }
  lua: m = "a global" local value = require "m" return value
  fault:
    cached: if rawget(globals, key) ~= nil then met() return rawget(globals, key) end
- id: require.only-the-module/parent
  subject: Requiring a.b
  title: Requiring a.b loads or changes a.
  fix: Treat a dotted name as one module's name.
  files: { a/init.lua: "return {}", a/b.lua: return "b", c/d.lua: return "d" }
  lua: local a = require "a" require "a.b" require "c.d" return a.b, package.loaded.c
  fault:
    store: local parent, own = match(key, "^(.*)%.(.-)$") if parent then loaded[parent] = loaded[parent] or {} if type(loaded[parent]) == "table" then loaded[parent][own] = value end end
- id: require.only-the-module/parent-runs
  subject: Requiring a.b
  title: Requiring a.b runs a.
  fix: Treat a dotted name as one module's name.
  files: { a.lua: package.ran = true, a/b.lua: return "b" }
  lua: pcall(function() require "a.b" end) return package.ran
  fault:
    require: local parent = match(whole_name, "^(.+)%.") if parent then pcall(lib.require, parent) end
- id: require.results
  subject: A require that loads a module
  title: require returns another number of results than in Lua.
  fix: Return the loader data too from 5.4, and only when the module was loaded by this call.
  files: { m.lua: return "m" }
  lua: return select("#", require "m")
  fault:
    install: flip "second-result"
- id: require.results/loaded
  subject: A require of a loaded module
  title: require does not return just one value for a module that was loaded already.
  fix: Return the entry alone.
  files: { m.lua: return "m" }
  lua: require "m" return select("#", require "m")
  fault:
    require: local value = lib.loaded()[whole_name] if value and value ~= lib.mark then return value, whole_name end
- id: require.results/file
  subject: The second result of require
  title: The second result of require is not the name of the module's file.
  fix: Return the loader data just as the searcher gave it.
  dialects: ["5.4", "5.5"]
  files: { m.lua: return "m" }
  lua: local _, data = require "m" return data == nil or data
  fault:
    results: data = "other"
- id: loaded.reference
  subject: A require after package.loaded is replaced
  title: require reads a table that has replaced package.loaded.
  fix: Keep a reference to the original table, as upstream does in the registry.
  files: { m.lua: return "the file" }
  lua: package.loaded = { m = "the new table" } local value = require "m" return value
  fault:
    loaded: return package.loaded
- id: package.captured
  subject: A require after the global `package` is removed
  fix: Keep a reference to the package table.
  files: { m.lua: return "m" }
  lua: package = nil local value = require "m" return value
  fault:
    require: if rawget(globals, "package") ~= package then fail() end
- id: package.standard-libraries
  subject: A standard library's entry
  title: A standard library is not in package.loaded.
  fix: Put each library that you open into package.loaded, with _G and package.
  lua: local t = package.loaded return t.string == string, t.table == table, t._G == _G, t.package == package
  fault:
    install: for _, name in pairs { "string", "table", "_G", "package", "math", "io", "os", "debug", "coroutine" } do package.loaded[name] = nil end
- id: require.failure/run-time
  subject: A module that raises
  title: require does not raise when a module does.
  fix: Let the loader's error pass through require.
  files: { m.lua: 'error("failed", 0)' }
  lua: local ok = pcall(function() require "m" end) return ok
  fault:
    run: local ok, value = pcall(base, loader, ...) return ok and value or not ok and "caught" or value
- id: require.failure/counts-as-loaded
  subject: A second require of a module that raised
  title: A second require of a module that raised does not raise.
  fix: Store nothing for a loader that does not return.
  files: { m.lua: 'error("failed", 0)' }
  lua: pcall(function() require "m" end) local ok = pcall(function() require "m" end) return ok
  fault:
    begin: loaded[key] = "loading" return
    store: if value == nil and loaded[key] == "loading" then met() value = true end
- id: require.not-loaded/after-a-failure
  subject: A module that failed once and has no entry
  fix: Keep no list of running modules that an error leaves behind.
  files: { m.lua: 'if not package.again then package.again = true error("failed", 0) end return "m"' }
  lua: pcall(function() require "m" end) package.loaded.m = nil local value = require "m" return value
  fault:
    begin: if state[key] then fail() end state[key] = true
    settle: state[key] = nil
- id: registry.loaded
  subject: The registry's _LOADED
  title: The registry's _LOADED is not the table package.loaded.
  fix: Keep the table in the registry, where C code looks for it.
  lua: return debug.getregistry()._LOADED == package.loaded
  fault:
    install: state.real, lib.registry()._LOADED = package.loaded, nil
    loaded: return state.real
- id: registry.loaded/preload
  subject: The registry's _PRELOAD
  title: The registry's _PRELOAD is not what it is in Lua.
  fix: From 5.2, keep the preload table in the registry.
  lua: return debug.getregistry()._PRELOAD == package.preload
  fault:
    install: lib.registry()._PRELOAD = lib.registry()._PRELOAD == nil and package.preload or nil
    preload: return package.preload
- id: cycle.sentinel
  subject: The entry of a module that is loading or has failed
  title: package.loaded holds something else than in Lua while a module loads, or after it fails.
  fix: 5.1 and LuaJIT put a mark there before the loader runs; later versions nothing.
  files: { m.lua: 'package.seen = type(package.loaded.m) error("failed", 0)' }
  lua: |
    local function mark(kind) return jit and kind == "number" and "userdata" or kind end
    pcall(function() require "m" end) return mark(package.seen), mark(type(package.loaded.m))
  fault:
    install: flip "sentinel"
- id: cycle.sentinel/again
  subject: A second require of a module that raised
  title: A second require of a module that raised does not do what it does in Lua.
  fix: 5.1 and LuaJIT raise `loop or previous error`; later versions run the module again.
  files: { m.lua: 'package.runs = (package.runs or 0) + 1 error("failed", 0)' }
  lua: pcall(function() require "m" end) local ok = pcall(function() require "m" end) return ok, package.runs
  fault:
    reentered: return lib.mark
    begin: if not has.sentinel and count(key) > 1 then fail() end
- id: require.missing
  subject: A module that is not there
  title: require does not raise an error for a module that is not there.
  fix: Raise `module 'NAME' not found:` when no searcher has a loader.
  lua: local ok = pcall(function() require "m" end) return ok
  fault:
    install_require: base() local own = require local function finish(ok, ...) if ok then return ... elseif type((...)) ~= "string" or not contains(..., "not found:") then error((...), 0) end return nil end globals.require = function(...) return finish(pcall(own, ...)) end return
- id: loaded.untouched-by-search/miss
  subject: A module that was missing at an earlier require
  title: A search that fails leaves something behind for the next.
  fix: Remember nothing of a search that fails.
  files: { lib/m.lua: return "m" }
  lua: |
    pcall(function() require "m" end) local left = package.loaded.m
    package.path = "./lib/?.lua" local value = require "m" return left, value
  fault:
    not_found: state[name], lib.loaded()[name] = true, false
    search_lua: if state[name] then met() return "" end
- id: loaded.untouched-by-search/raises
  subject: A search that ends in an error
  title: A search that ends in an error leaves an entry in package.loaded.
  fix: Touch package.loaded only once a loader has been found.
  lua: |
    searchers[1] = function() error("no entry") end
    pcall(function() require "m" end) return package.loaded.m
  fault:
    find_loader: local loaded = lib.loaded() local old = loaded[name] loaded[name] = lib.mark local loader, data = base(name) loaded[name] = old return loader, data
- id: loaded.untouched-by-search/syntax-error
  subject: A module that does not compile
  title: A module that does not compile leaves an entry in package.loaded.
  fix: Touch package.loaded only once a loader has been found.
  files: { m.lua: return return }
  lua: pcall(function() require "m" end) return package.loaded.m
  fault:
    broken: lib.loaded()[name] = lib.mark
- id: cycle.early-entry
  subject: A cycle whose first module has stored its entry
  title: A module in a cycle does not get the entry that the other has stored.
  fix: Look in package.loaded before asking whether a module is running.
  files: { a.lua: package.loaded.a = "early" local b = require "b" return b, b.lua: local a = require "a" return a }
  lua: local value = require "a" return value
  fault:
    require: if state[whole_name] then fail() end state[whole_name] = true local value, data = base(whole_name) state[whole_name] = nil if data == nil then return value end return value, data
- id: coroutine.require
  subject: A require inside a coroutine
  title: A require inside a coroutine does not share package.loaded with the rest.
  fix: Keep one package.loaded for all threads of a state.
  files: { m.lua: "return {}" }
  lua: local value = coroutine.wrap(function() local m = require "m" return m end)() return value == package.loaded.m
  fault:
    install: state.running = coroutine.running
    require: local thread, is_main = state.running() if thread and not is_main then fail() end
- id: coroutine.yield
  subject: A module that yields
  title: A module can yield through require.
  fix: Call the loader as a C function does, so that a yield is an error.
  files: { m.lua: coroutine.yield() }
  lua: local ok = coroutine.resume(coroutine.create(function() require "m" end)) return ok
  fault:
    call: return f(...)
- id: require.cached/collected
  subject: A module that only package.loaded holds
  title: A module runs again after a collection.
  fix: package.loaded is an ordinary table, not a weak one.
  files: { m.lua: "package.runs = (package.runs or 0) + 1 return {}" }
  lua: local function use() require "m" end use() collectgarbage() collectgarbage() use() return package.runs
  fault:
    install: setmetatable(package.loaded, { __mode = "v" })
- id: require.no-limit/depth
  subject: A chain of 80 modules that require each other
  fix: Set no limit of your own on the depth.
  files: { m.lua: 'package.depth = package.depth + 1 if package.depth < 80 then require("m" .. package.depth) end' }
  lua: package.path, package.depth = "./m.lua", 0 require "m0" return package.depth
  fault:
    run: if count "depth" > 30 then fail() end local value = base(loader, ...) state.depth = state.depth - 1 return value
- id: require.no-limit/failures
  subject: A require after 300 that failed
  fix: Undo on an error what a load has counted or opened.
  files: { bad.lua: 'error("failed", 0)', m.lua: return "m" }
  lua: for _ = 1, 300 do pcall(function() require "bad" end) package.loaded.bad = nil end local value = require "m" return value
  fault:
    begin: if count "open" > 100 then fail() end
    settle: state.open = state.open - 1
- id: require.no-limit/modules
  subject: A program of 5,000 modules
  fix: Set no limit of your own on the number of modules.
  files: { m.lua: return true }
  lua: package.path = "./m.lua" for number = 1, 5000 do require("m" .. number) package.loaded["m" .. number] = number > 10 or nil end for number = 1, 5000 do package.loaded["m" .. number] = nil end return true
  fault:
    begin: if count "modules" > 250 then fail() end
- id: require.untouched-value/metatable
  subject: A module that returns a table
  title: require sets or drops the metatable of a module's table.
  fix: Store the value as it is.
  files: { m.lua: "return setmetatable({}, package)", n.lua: "return {}" }
  lua: local m, n = require "m", (require "n") return getmetatable(m) == package, getmetatable(n) == nil
  fault:
    store: if type(value) == "table" then pcall(setmetatable, value, not getmetatable(value) and {} or nil) end
- id: require.untouched-value/fields
  subject: A module that returns a table
  title: require adds fields to a module's table.
  fix: Store the value as it is.
  files: { m.lua: "return {}" }
  lua: local value = require "m" for key in pairs(value) do return key end return true
  fault:
    store: if type(value) == "table" then rawset(value, "added", true) end
- id: require.untouched-value/function
  subject: A module that returns a function
  title: require calls or replaces the function that a module returns.
  fix: Store the value as it is.
  files: { m.lua: "function package.own() package.ran = true end return package.own" }
  lua: local value = require "m" return value == package.own, package.ran
  fault:
    store: if type(value) == "function" then met() value = true end
- id: require.arguments
  subject: A module whose name is given as a number
  title: A number does not name the module that its digits name.
  fix: Take the name as `luaL_checkstring` does.
  files: { 42.lua: return "m" }
  lua: local value = require(42) return value, package.loaded["42"]
  fault:
    argument: if type((select(index, ...))) == "number" then fail() end
- id: require.arguments/more
  subject: A require with a second argument
  fix: Ignore all arguments but the first.
  files: { m.lua: return "m" }
  lua: local value = require("m", "more") return value
  fault:
    install_require: base() local own = require globals.require = function(...) if select("#", ...) > 1 then fail() end return own(...) end return
- id: error.bad-argument/accepted
  subject: A require with no name, or with a table
  title: A name that is missing, or is no string, is not refused.
  fix: Take the name as `luaL_checkstring` does.
  lua: |
    searchers[1] = function() return function() end end
    local a = pcall(function() require() end) local b = pcall(function() require({}) end) return a, b
  fault:
    argument: if default == nil and not lib.is_text((select(index, ...))) then met() return "m" end
- id: package.independent
  subject: A require after the globals are removed
  title: require fails once a script has removed the globals and libraries.
  fix: Keep what the library calls in locals or in the host.
  files: { m.lua: return "m" }
  lua: |
    local saved, require, pcall, pairs, globals = {}, require, pcall, pairs, _G
    for name, value in pairs(globals) do if name ~= "package" then saved[name] = value end end
    for name in pairs(saved) do globals[name] = nil end
    local ok = pcall(function() require "m" end)
    for name, value in pairs(saved) do globals[name] = value end
    return ok
  fault:
    install: state.seen = { string = string, io = io, table = table, load = load, type = type, error = error, pcall = pcall, loadfile = loadfile, tostring = tostring } state.gsub, state.open = string.gsub, io.open
    search_lua: for key, value in pairs(state.seen) do if rawget(globals, key) ~= value then fail() end end if state.seen.string.gsub ~= state.gsub or state.seen.io.open ~= state.open then fail() end
- id: package.independent/libraries
  subject: A require after the standard libraries are emptied
  title: require fails once a script has emptied the standard libraries.
  fix: Keep the functions that the library calls, not the tables that hold them.
  files: { m.lua: return "m" }
  lua: |
    local saved = {}
    for _, library in pairs { string, table, io or {} } do
      saved[library] = {}
      for key, value in pairs(library) do saved[library][key] = value end
      for key in pairs(saved[library]) do library[key] = nil end
    end
    local ok = pcall(function() require "m" end)
    for library, fields in pairs(saved) do for key, value in pairs(fields) do library[key] = value end end
    return ok
  fault:
    install: state.string, state.gsub = string, string.gsub
    search_lua: if state.string.gsub ~= state.gsub then fail() end
- id: package.independent/strict
  subject: A require under a guard against unknown globals
  fix: Read no global that may be absent.
  files: { m.lua: return "m" }
  lua: 'local require, pcall = require, pcall setmetatable(_G, { __index = function(_, name) error("no global " .. name, 0) end }) local ok, value = pcall(function() local m = require "m" return m end) setmetatable(_G, nil) if not ok then error(value, 0) end return value'
  fault:
    search_lua: local _ = globals.luareq_absent
- id: package.metamethods
  subject: A module that the __index of package.loaded supplies
  title: require does not ask the __index of package.loaded.
  fix: Read and write the entry as `lua_getfield` and `lua_setfield` do.
  lua: setmetatable(package.loaded, { __index = { m = "lazy" } }) local value = require "m" return value
  fault:
    cached: return rawget(loaded, key)
    store: if value ~= nil then rawset(loaded, key, value) end return
- id: package.metamethods/preload
  subject: A module that the __index of package.preload supplies
  fix: Read the entry as `lua_getfield` does.
  lua: setmetatable(package.preload, { __index = { m = function() return "lazy" end } }) local value = require "m" return value
  fault:
    preload: local own = {} for key, value in next, base() do own[key] = value end return own
- id: package.overrides
  subject: A require after loadfile and package.searchpath are replaced
  title: require calls functions that a script has put in the place of loadfile or package.searchpath.
  fix: Call the library's own functions, not the fields of those names.
  files: { m.lua: return "m" }
  lua: local function other() error("replaced", 0) end loadfile, package["searchpath"] = other, other local value = require "m" return value
  fault:
    install: base() state.loadfile, state.searchpath = loadfile, package.searchpath return
    search_lua: if rawget(globals, "loadfile") ~= state.loadfile or rawget(package, "searchpath") ~= state.searchpath then fail() end
