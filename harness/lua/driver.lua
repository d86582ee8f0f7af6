-- Runs the steps of a case, and tells a reporter what each did.
-- It keeps to the few functions that even the most incomplete ports have. It is also short, because
-- a target runs it for every case.
local case, steps, prelude, make_reporter = ...
local type, pcall, pairs, rawequal, select = type, pcall, pairs, rawequal, select
local globals = _G or {}

-- In a table, since some ports lose track of shared locals after an error.
local state = { count = 0, opaque_up_to = 0, notes = {} }

-- Some ports cannot tell tables apart as keys. There a value's place in a list stands for it.
local _, keyed = pcall(function(first) return ({ [first] = true, [{}] = false })[first] end, {})
local listed = {}
local function key_of(value)
  if keyed == true then return value end
  for index = 1, #listed do
    if rawequal(listed[index], value) then return index end
  end
  listed[#listed + 1] = value
  return #listed
end

-- The number of a table, function, userdata or thread, the same each time; and whether it is
-- opaque. What was there before the first step is: it is the host's own business.
local numbers = {}
local function identify(value)
  local key = key_of(value)
  if not numbers[key] then
    state.count = state.count + 1
    numbers[key] = state.count
  end
  return numbers[key], numbers[key] <= state.opaque_up_to
end

local function pack(...) return { n = select("#", ...), ... } end
local function pass(...) return ... end
local function table_or_empty(value) return type(value) == "table" and value or {} end

-- Takes a tag, a list of values with its length in `n`, and how deep to look into tables.
local report = make_reporter(case, identify)

if prelude then
  local ok, problem = pcall(prelude)
  if not ok then return report("prelude", pack(problem)) end
end

-- Copies a table, and numbers the tables in it.
local function first_look(source)
  local copy = {}
  for key, value in pairs(source) do
    copy[key] = value
    if type(value) == "table" then identify(value) end
  end
  return copy
end

-- Reports how a table differs from its copy, which is used up. Gives a new copy.
local function report_changes(tag, source, before)
  local copy = {}
  for key, value in pairs(source) do
    local old = before[key]
    copy[key], before[key] = value, nil
    if not rawequal(old, value) and (old == old or value == value) then report(tag, pack(key, value)) end
  end
  for key in pairs(before) do report(tag, pack(key, nil)) end
  return copy
end

local G = first_look(globals)
local package = table_or_empty(G.package)
local loaded = table_or_empty(package.loaded)
state.globals, state.loaded = G, first_look(loaded)
state.opaque_up_to = state.count
if case.path then package.path, package.cpath = case.path, case.cpath end

local list, at = table_or_empty(package[case.searchers_field]), case.searcher_positions
local searcher = { preload = list[at[1]], lua = list[at[2]], c = list[at[3]], all_in_one = list[at[4]] }

-- These go by name: -1 is the first of STANDARD in src/driver.rs. Of two names, the first wins.
local standard = {
  globals, package, list, package.loaded, package.preload, package.loadlib, package.searchpath, package.seeall,
  G.require, G.module, G.coroutine, G.debug, G.io, G.math, G.os, G.string, G.table,
  searcher.preload, searcher.lua, searcher.c, searcher.all_in_one,
}
for position = 21, 1, -1 do
  if standard[position] then numbers[key_of(standard[position])] = -position end
end

local function note(...) state.notes[#state.notes + 1] = pack(...) end
for key, value in pairs({ note = note, searchers = list, searcher = searcher }) do
  if rawset then rawset(globals, key, value) else globals[key] = value end
  G[key] = value
end

local function finish(ok, ...)
  local values, notes = pack(...), state.notes
  state.notes = {}
  for index = 1, #notes do report("note", notes[index], 3) end
  -- A port may drop a nil error value altogether; that is its pcall, not its require.
  if not ok then values.n = 1 end
  report(ok and "returns" or "raises", values, 3)
  state.loaded = report_changes("loaded", loaded, state.loaded)
  state.globals = report_changes("global", globals, state.globals)
  report("done", pack())
end

for number = 1, #steps do finish(pcall(steps[number], pass)) end
report("end", pack())
