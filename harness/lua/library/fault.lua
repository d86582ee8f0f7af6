-- What the fault of a witness may use, besides `lib`, `has`, `links` and the parameters of its step.
-- luacheck: no unused, globals lib has
local find, gsub, match, sub, remove = string.find, string.gsub, string.match, string.sub, table.remove
local error, getmetatable, pairs, pcall, rawget, rawset = error, getmetatable, pairs, pcall, rawget, rawset
local select, setmetatable, type, getenv = select, setmetatable, type, os.getenv
local package, globals, state = package, _G, {}

-- Says that a step has come to the fault, though it may end as it would without.
local function met()
  local note = rawget(globals, "note")
  if note and (state.met or 0) < 100 then state.met = (state.met or 0) + 1 note("luareq: met") end
end
local function fail() met() error("luareq's fault", 0) end
local function contains(text, part) return find(text, part, 1, true) ~= nil end
local function flip(behaviour) has[behaviour] = not has[behaviour] end
local function count(name) state[name] = (state[name] or 0) + 1 return state[name] end

-- A chunk that runs as `run(chunk, ...)`.
local function around(run, chunk, why) return chunk and function(...) return run(chunk, ...) end, why end
