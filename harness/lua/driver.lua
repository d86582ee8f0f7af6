-- Runs the steps of a case, and tells a reporter what each did.
-- It keeps to the few functions that even the most incomplete ports have. It is also short, because
-- a target runs it for every case. `basics` in data/probe.yaml lists what it cannot do without.
local case, steps, prelude, make_reporter = ...
local type, pcall, pairs, select, getmetatable, rawset = type, pcall, pairs, select, getmetatable, rawset
local rawequal = rawequal or function(one, other) return one == other end
local globals = _G or {}

-- In a table, since some ports lose track of shared locals after an error.
local state = { count = 0, events = {} }

-- Some ports cannot tell tables apart as keys. There a value's place in a list stands for it.
-- Each use spells out `keyed and value or place_of(value)`, since a call is dear on slow ports.
local _, keyed = pcall(function(first) return ({ [first] = true, [{}] = false })[first] end, {})
keyed = keyed == true
local listed = {}
local function place_of(value)
  for index = 1, #listed do
    if rawequal(listed[index], value) then return index end
  end
  listed[#listed + 1] = value
  return #listed
end

-- The number of a table, function, userdata or thread, the same each time; and whether it is
-- opaque. What was there before the first step is: it is the host's own business.
local numbers, opaque = {}, {}
local function identify(value)
  local key = keyed and value or place_of(value)
  if not numbers[key] then
    state.count = state.count + 1
    numbers[key] = state.count
  end
  return numbers[key], opaque[key] or numbers[key] < 0
end

local function pack(...) return { n = select("#", ...), ... } end
local NOTHING = { n = 0 }
local function pass(...) return ... end
local function table_or_empty(value) return type(value) == "table" and value or {} end

-- Takes a list of events: a tag, values with their count in `n`, and how deep to look into tables.
local report = make_reporter(case, identify)

if prelude then
  local ok, problem = pcall(prelude)
  if not ok then return report({ { "prelude", pack(problem) } }) end
end

-- A copy of a table's entries, and their count. With `is_first`, the tables in it are opaque from now on.
local function snapshot(source, is_first)
  local entries, size = {}, 0
  for key, value in pairs(source) do
    entries[key] = value
    size = size + 1
    if is_first and type(value) == "table" then opaque[keyed and value or place_of(value)] = true end
  end
  return { entries = entries, size = size }
end

local function add_event(tag, values, depth) state.events[#state.events + 1] = { tag, values, depth } end

-- Adds an event for each way in which a table differs from its snapshot, and brings that up to date.
-- No `==`: it may call a metamethod, and on LuaJIT a null pointer equals nil.
local function add_changes(tag, source, known)
  local entries, size, expected_size = known.entries, 0, known.size
  for key, value in pairs(source) do
    local old = entries[key]
    size = size + 1
    if not rawequal(old, value) and (rawequal(old, old) or rawequal(value, value)) then
      if type(old) == "nil" then expected_size = expected_size + 1 end
      entries[key] = value
      add_event(tag, pack(key, value))
    end
  end
  if size < expected_size then
    known.entries = snapshot(source).entries
    for key in pairs(entries) do
      if type(known.entries[key]) == "nil" then add_event(tag, pack(key, nil)) end
    end
  end
  known.size = size
end

-- A guard against unknown globals is no part of the package library, and cases use globals freely.
-- It stays if it is locked, or if the globals are only reached through it.
if not pcall(function() globals.luareq_unknown = globals.luareq_unknown return true end) then
  -- In two halves, so that no bundler takes the word for a call.
  pcall(function() return rawget(globals, "req" .. "uire") and setmetatable(globals, nil) end)
end
local _, found = pcall(function() return package end)

-- `rawset` only where it matters: it brings some ports down.
local function store(key, value)
  if getmetatable and rawset and getmetatable(globals) then rawset(globals, key, value) else globals[key] = value end
end

local package = table_or_empty(found)
local loaded = table_or_empty(package.loaded)
if case.path then package.path, package.cpath = case.path, case.cpath end
local list, at = table_or_empty(package[case.searchers_field]), case.searcher_positions
local searcher = { preload = list[at[1]], lua = list[at[2]], c = list[at[3]], all_in_one = list[at[4]] }
if case.count_loads then case.count_loads(list, function(place) add_event("served", pack(place)) end) end
store("note", function(...) add_event("note", pack(...), 3) end)
store("searchers", list)
store("searcher", searcher)

local known_globals, known_loaded = snapshot(globals, true), snapshot(loaded, true)
-- It is ours, not the host's.
opaque[keyed and searcher or place_of(searcher)] = nil

-- These go by name: -1 is the first of STANDARD in src/driver.rs. Of two names, the first wins.
local G = known_globals.entries
local standard = {
  globals, package, list, package.loaded, package.preload, package.loadlib, package.searchpath, package.seeall,
  G.require, G.module, G.coroutine, G.debug, G.io, G.math, G.os, G.string, G.table,
  searcher.preload, searcher.lua, searcher.c, searcher.all_in_one,
}
for position = 21, 1, -1 do
  local value = standard[position]
  if value then numbers[keyed and value or place_of(value)] = -position end
end

-- Up to 5.3, `print` calls the global `tostring`, which a step may have replaced.
local first_tostring = G.tostring
local function report_events()
  local events, step_tostring = state.events, known_globals.entries.tostring
  local is_replaced = first_tostring and not rawequal(step_tostring, first_tostring)
  state.events = {}
  if is_replaced then store("tostring", first_tostring) end
  report(events)
  if is_replaced then store("tostring", step_tostring) end
end

local function finish(ok, ...)
  local values = pack(...)
  -- A port may drop a nil error value altogether; that is its pcall, not its require.
  if not ok then values.n = 1 end
  add_event(ok and "returns" or "raises", values, 3)
  add_changes("loaded", loaded, known_loaded)
  add_changes("global", globals, known_globals)
  add_event("done", NOTHING)
end

-- The last step is reported together with the end, which saves a write.
for number = 1, #steps do
  if number > 1 then report_events() end
  finish(pcall(steps[number], pass))
end
add_event("end", NOTHING)
report_events()
