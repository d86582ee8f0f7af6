# The Lua that generated cases are made of. The words in capitals are holes:
#
#   NAME, OTHER   module names          SEP, REP   searchpath's last arguments
#   PATH          templates             BODY       one of `bodies`; in a part, all within it
#   FILE, SYMBOL  NAME's file under PATH, and its open function
#   TAG           a string that tells this file or step from the others
#
# `clause` grades a difference that cannot be shown without the form. `plain` ranks the forms that
# say least, from 1; the shrinker tries them in place of the others of their list. The order of a list
# means nothing. No form passes a call straight to `return`: how a VM makes tail calls is not the
# subject.

# Steps that look for NAME.
requires:
  - { lua: 'require(NAME)', clause: require.stores-result, weight: 20, plain: 1 }
  - { lua: 'searcher.lua(NAME)', clause: searchers.called-directly, plain: 2 }
  - { lua: 'searcher.c(NAME)', clause: searchers.called-directly, needs: [c-modules] }
  - { lua: 'searcher.all_in_one(NAME)', clause: searchers.called-directly, needs: [c-modules] }
  - { lua: 'searcher.preload(NAME)', clause: searchers.called-directly }
  - lua: 'coroutine.resume(coroutine.create(function() local m = require(NAME) return m end))'
    clause: coroutine.require
    weight: 2

searchpaths:
  - { lua: 'package.searchpath(NAME, PATH)', clause: searchpath.finds, weight: 2, plain: 1 }
  - { lua: 'package.searchpath(NAME, PATH, SEP)', clause: searchpath.separator, plain: 2 }
  - { lua: 'package.searchpath(NAME, PATH, SEP, REP)', clause: searchpath.separator, weight: 2 }

loadlibs:
  - lua: 'local open, _, stage = package.loadlib(FILE, SYMBOL) return open and open("x"), stage'
    clause: loadlib.function

set-path: { lua: 'package.path = PATH', clause: path.lua-searcher }
set-cpath: { lua: 'package.cpath = PATH', clause: c-searcher.cpath, needs: [c-modules] }
read-path: { lua: 'package.path', clause: start-up.variables }
read-cpath: { lua: 'package.cpath', clause: start-up.variables, needs: [c-modules] }

# Steps that change what a later `require` does.
edits:
  - { lua: 'package.loaded[NAME] = nil', clause: require.not-loaded, weight: 6 }
  - { lua: 'package.loaded[NAME] = false', clause: require.not-loaded, weight: 2 }
  - { lua: 'package.loaded[NAME] = TAG', clause: require.cached }
  - { lua: 'package.loaded[NAME] = 0', clause: require.cached }
  - { lua: 'package.loaded = {}', clause: loaded.reference }
  - { lua: 'package.preload[NAME] = function(...) BODY end', clause: preload.loader, weight: 6 }
  - { lua: 'package.preload[NAME] = nil', clause: preload.loader }
  - { lua: 'package.preload[NAME] = TAG', clause: preload.odd-values }
  - { lua: 'package.preload[NAME] = false', clause: preload.odd-values }
  - { lua: 'package.preload = {}', clause: preload.table }
  - { lua: 'package.config', clause: config.lines }
  - lua: 'table.insert(searchers, 1, function(name) if name == NAME then return function(...) BODY end, TAG end end)'
    clause: searchers.order
    weight: 2
  - lua: 'searchers[#searchers + 1] = function(name) if name == NAME then return function(...) BODY end end end'
    clause: searchers.order
  - lua: 'searchers[#searchers + 1] = function() return "not in " .. TAG end'
    clause: not-found.searcher-text
  - lua: 'table.insert(searchers, 1, function(name) note(TAG, name) end)'
    clause: searchers.order
  - lua: 'table.insert(searchers, 1, function(name) if name == NAME then error(TAG, 0) end end)'
    clause: searchers.raises
  - lua: 'table.insert(searchers, 1, function() return {} end)'
    clause: searchers.odd-results
  - lua: 'table.insert(searchers, 1, function() return 42 end)'
    clause: searchers.odd-results
  - lua: 'for i = #searchers, 1, -1 do if searchers[i] == searcher.lua then table.remove(searchers, i) end end'
    clause: searchers.list
  - lua: 'for i = #searchers, 1, -1 do if searchers[i] == searcher.preload then table.remove(searchers, i) end end'
    clause: searchers.list
  - lua: 'if package.searchers then package.searchers = { searcher.lua } end if package.loaders then package.loaders = { searcher.lua } end'
    clause: searchers.replaced

# What a module does, as a file or as a function. One that requires another does so only once, so
# that a cycle ends.
bodies:
  - { lua: 'return TAG', clause: require.stores-result, weight: 3, plain: 1 }
  - { lua: 'note(TAG) return {}', clause: require.cached, weight: 4, plain: 2 }
  - { lua: 'note(TAG)', clause: require.default-true, weight: 2 }
  - { lua: 'note(TAG) return nil', clause: require.nil-result }
  - { lua: 'note(TAG) return false', clause: require.false-result, weight: 2 }
  - { lua: 'note(TAG) return 0', clause: require.stores-result }
  # With an upvalue of its own: 5.2 and 5.3 reuse an equal closure until the collector has run.
  - { lua: 'local own = {} return function() return own end', clause: require.stores-result }
  - { lua: 'return TAG, "second"', clause: require.first-result }
  - { lua: 'note(...) return TAG', clause: loader.arguments, weight: 2 }
  - { lua: 'package.loaded[...] = TAG', clause: require.own-entry }
  - { lua: 'package.loaded[...] = TAG return {}', clause: require.result-wins }
  - { lua: 'note(TAG) package.loaded[...] = nil', clause: require.cleared-entry }
  - { lua: 'note(TAG) package.loaded[...] = false', clause: require.cleared-entry }
  # Not its type: LuaJIT's releases disagree about that.
  - { lua: 'local mark = package.loaded[...] note(mark == nil, mark == true) return TAG', clause: cycle.sentinel }
  - { lua: 'note(TAG) error("raised")', clause: require.failure, weight: 2 }
  - { lua: 'note(TAG) error({})', clause: error.value }
  - { lua: 'package.loaded[...] = TAG error("raised", 0)', clause: require.failure }
  - { lua: 'leaked = TAG', clause: loader.environment }
  - lua: 'if not _G[TAG] then _G[TAG] = true note((require(OTHER))) end return TAG'
    clause: require.stores-result
    weight: 4
  - lua: 'if not _G[TAG] then _G[TAG] = true note((pcall(require, OTHER))) end return TAG'
    clause: require.failure
  - lua: 'package.loaded[...] = TAG if not _G[TAG] then _G[TAG] = true note((require(OTHER))) end'
    clause: cycle.early-entry
    weight: 2
  - { lua: 'package.loaded[OTHER] = nil return TAG', clause: require.not-loaded }
  - { lua: 'coroutine.yield(TAG) return TAG', clause: coroutine.yield }
  - { lua: 'module((...)) field = TAG', clause: module.creates, weight: 2 }
  - { lua: 'module((...), package.seeall) note(_NAME, type(tostring))', clause: seeall.index }
  - { lua: 'local note = note module(OTHER) note(_NAME, _PACKAGE)', clause: module.package-field }

# A module of the `modules` generator is a body, within some effects and fillers, within one frame.
effects:
  - { lua: 'package.path = package.path .. ";./fixed.lua" BODY', clause: loader.effects }
  - { lua: 'package.cpath = "./fixed.so" BODY', clause: loader.effects, needs: [c-modules] }
  - { lua: 'package.preload[OTHER] = function() return TAG end BODY', clause: loader.effects }
  - { lua: 'package.loaded[OTHER] = TAG BODY', clause: loader.effects }
  - { lua: 'searchers[#searchers + 1] = function(name) note(TAG, name) end BODY', clause: loader.effects }
  - { lua: 'shared, gone = TAG, nil BODY', clause: loader.effects }
  - { lua: 'if not _G[TAG] then _G[TAG] = true require(OTHER) end BODY', clause: loader.effects, weight: 3 }
  - { lua: 'note(shared, gone, package.path) BODY', clause: loader.environment, weight: 3 }
  - { lua: 'note((getfenv and getfenv(1) or _ENV) == _G) BODY', clause: loader.environment }
  - { lua: 'getters = getters or {} getters[#getters + 1] = function() return shared, TAG end BODY', clause: loader.environment, weight: 2 }
  - lua: 'do local own = setmetatable({ shared = TAG }, { __index = _G }) if setfenv then setfenv(1, own) else _ENV = own end end BODY'
    clause: loader.environment
    weight: 2
  - { lua: 'note(coroutine.running() == caller) BODY', clause: loader.setting }
  - { lua: 'collectgarbage() BODY', clause: require.cached }
  - { lua: 'note(select(2, pcall(function() error("here") end))) BODY', clause: error.chunk-name, weight: 3 }
  - { lua: 'do return 1.0 end BODY', clause: require.untouched-value }
  - { lua: 'do return nil, TAG end BODY', clause: require.first-result }
  - lua: 'do return setmetatable({}, { __index = function(_, key) note(key) end, __newindex = note, __call = note }) end BODY'
    clause: require.untouched-value

fillers:
  - { file: "\n\n  \n\tBODY", clause: error.chunk-name, weight: 2 }
  - { file: "-- a\r\n-- b\r\nBODY\r\n", clause: file.chunk }
  - { file: "-- a\rBODY\r", clause: file.chunk }
  - { file: "BODY -- no line end", clause: file.chunk, weight: 2 }
  - { file: "-- \0 \x1a\nBODY", clause: file.chunk }
  - { file: "note('\uFEFF e\u0301 \u2028 \U0001F600') BODY", clause: file.chunk }
  - { file: "note([==[\t]] \\n \n\n#!a -- b \r\n]==], '%1 $& ${x}') BODY", clause: file.chunk }
  - { file: "note('a\\r\\nb\\0\\26\\255') BODY", clause: file.chunk, weight: 2 }
  - { file: "-- require 'none'\nBODY", clause: require.only-the-module }
  - { file: { text: { repeat: "-- a line\n", times: 500, after: BODY } }, clause: file.chunk }
  - { file: { text: { repeat: "-- é日\r\n", times: 7000, after: BODY } }, clause: file.chunk }
  - { file: { text: { repeat: " ", times: 70000, after: BODY } }, clause: file.chunk }

frames:
  - { file: "\uFEFFBODY", clause: file.bom }
  - { file: "#!lua\nBODY", clause: file.hash-line }
  - { file: "#!lua\r\nBODY", clause: file.hash-line }
  - { file: { text: { before: "#!", repeat: x, times: 9000, after: "\nBODY" } }, clause: file.hash-line }
  - { file: { compiled: BODY }, clause: file.bytecode, weight: 3 }

# Steps that require NAME in an unusual setting, or very often. They show little of what it gives.
settings:
  - { lua: 'caller = coroutine.running() pcall(require, NAME) caller = nil', clause: loader.setting, weight: 12 }
  - lua: 'local real = _G _G = setmetatable({ shared = TAG }, { __index = real }) pcall(require, NAME) _G = real'
    clause: loader.environment
    weight: 9
  - lua: 'if setfenv then local real = _G setfenv(0, setmetatable({ shared = TAG }, { __index = real })) pcall(require, NAME) setfenv(0, real) end'
    clause: loader.replaced-globals
    weight: 9
  - lua: 'local saved = { _G["string"], _G["table"], _G["io"] } _G["string"], _G["table"], _G["io"] = nil local ok = pcall(require, NAME) _G["string"], _G["table"], _G["io"] = saved[1], saved[2], saved[3] return ok'
    clause: package.independent
    weight: 9
  - lua: 'local _ENV = { shared = TAG, setfenv = setfenv, keep = package, note = note } local function loader() note(shared) end keep.preload[NAME] = setfenv and setfenv(loader, _ENV) or loader'
    clause: loader.environment
    weight: 6
  # These are rare, since each takes as long as many cases.
  - lua: 'local real = note note = function() end for _ = 1, 300 do pcall(require, NAME) package.loaded[NAME] = nil end note, getters = real, nil'
    clause: require.no-limit
    weight: 2
  - lua: 'local depth = 0 local function deeper() depth = depth + 1 if depth < 45 then package.preload["n" .. depth] = deeper require("n" .. depth) package.loaded["n" .. depth] = nil else pcall(require, NAME) end end deeper() return depth'
    clause: require.no-limit
  - lua: 'local real, path, loads = note, package.path, 0 note = function() end for i = 1, 2200 do package.path = FILE if pcall(require, "n" .. i) then loads = loads + 1 end package.loaded["n" .. i] = nil if loads == 0 then break end end note, package.path, getters = real, path, nil return loads'
    clause: require.no-limit
  - lua: 'local function count() local open = 0 for number = 3, 300 do local file = io.open("/proc/self/fdinfo/" .. number) if file then open = open + 1 file:close() end end return open end local real, before = note, count() note = function() end collectgarbage("stop") for _ = 1, 60 do pcall(require, NAME) package.loaded[NAME] = nil end local leaks = count() - before >= 40 collectgarbage("restart") note, getters = real, nil return leaks'
    clause: file.closed
    weight: 2

# Steps that show or disturb what modules have left.
inspections:
  - { lua: 'shared, gone = TAG, TAG', clause: loader.environment, weight: 2 }
  - { lua: 'package.path', clause: loader.effects, weight: 2 }
  - { lua: 'collectgarbage() collectgarbage()', clause: require.cached, weight: 3 }
  - { lua: 'for i = 1, #(getters or {}) do note(getters[i]()) end', clause: loader.environment, weight: 3 }
  - { lua: 'type(package.preload[NAME]), getmetatable(package.loaded)', clause: package.metamethods, weight: 2 }
  - { lua: 'local m = package.loaded[NAME] if type(m) == "table" then return getmetatable(m) == nil, m end', clause: require.untouched-value }

# Steps that change the files between two searches.
changes:
  - { lua: 'os.remove(FILE) return', clause: file.fresh }
  # Systems disagree about renaming onto a file.
  - { lua: 'os.remove("spare") os.rename(FILE, "spare") return', clause: file.fresh, weight: 2 }
  - { lua: 'os.remove(FILE) os.rename("spare", FILE) return', clause: file.fresh, weight: 2 }
  - { lua: 'os.rename("lib", "away") return', clause: file.fresh }
  - { lua: 'os.rename("away", "lib") return', clause: file.fresh }
  # As a new file: a library that is overwritten while it is linked brings any process down.
  - { lua: 'os.remove(FILE) local file = io.open(FILE, "w") if file then file:write("return [[", TAG, "]]") file:close() end', clause: file.fresh, weight: 2 }
unload: { lua: 'package.loaded[NAME] = nil', clause: require.not-loaded }

# What else may stand where a Lua file is looked for.
odd-files:
  - { file: "", clause: file.chunk }
  - { file: "return return", clause: require.failure, weight: 2 }
  - { file: "return TAG -- no line end", clause: file.chunk }
  - { file: "local text = [[a\r\nb]]\r\nreturn text\r\n", clause: file.chunk }
  - { file: "\uFEFFreturn TAG", clause: file.bom }
  - { file: "#!/usr/bin/env lua\nreturn TAG", clause: file.hash-line }
  # Always with the `!`: LuaJIT's releases disagree about a first line without one.
  - { file: "#!lua\nerror(TAG)", clause: file.hash-line }
  - { file: "\uFEFF#!lua\nreturn TAG", clause: file.odd-starts }
  - { file: { compiled: "return TAG" }, clause: file.bytecode }
  - { file: { dir: true }, clause: file.folder }
  - { file: { symlink: nowhere }, clause: file.links }
  - { file: { hex: "72657475726e20 22 e9ff eda080 22" }, clause: file.chunk }
  - { file: 'error("the same text")', clause: error.chunk-name }
  - { file: { unreadable: true }, clause: file.cannot-open }

# What may stand where a C library is looked for. The generator adds the functions.
libraries:
  - { file: { c: [luaopen_m] }, clause: c-searcher.open-function, weight: 12, plain: 1 }
  - { file: { c: [luaopen_m], returns: arguments }, clause: loader.arguments, weight: 2, plain: 2 }
  - { file: { c: [luaopen_m], returns: nothing }, clause: require.default-true }
  - { file: { c: [luaopen_m], returns: error }, clause: require.failure }
  - { file: "not a library", clause: c-searcher.failure, needs: [c-modules] }
