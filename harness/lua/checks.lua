-- The helpers of a script that checks a case without luareq. Each paragraph goes into the script only
-- if a function that it defines is used. Cases replace globals, so these keep their own.
-- luacheck: no unused

local pairs, pcall, rawget, select, sub, tostring, type = pairs, pcall, rawget, select, string.sub, tostring, type
local wrong, print, globals, stdout = {}, print, _G, io and io.stdout

local function pack(...) return { n = select("#", ...), ... } end

local function run(step) return pack(pcall(step, function(...) return ... end)) end

local function expect(what, got, due)
  if got ~= due then wrong[#wrong + 1] = what .. ": expected " .. tostring(due) .. ", observed " .. tostring(got) end
end

local function field(value, key) if type(value) == "table" then return rawget(value, key) end end

local function size(t) local n = 0 for _ in pairs(type(t) == "table" and t or {}) do n = n + 1 end return n end

local labelled = {}
local function label(value, new) -- the name that a table or function got when it was first seen
  for name, known in pairs(labelled) do if known == value then return name end end
  local fits = sub(new, 1, 5) == sub(type(value), 1, 5) or sub(new, 1, 4) == "user" and type(value) == "number"
  if labelled[new] or not fits then return value end
  labelled[new] = value
  return new
end

local function expect_like(what, text, ...) -- these parts, with any text between them
  local parts, at, due = pack(...), 1, ...
  local fits = type(text) == "string" and sub(text, 1, #due) == due
  for i = 1, parts.n do
    if i > 1 then due = due .. "<any text>" .. parts[i] end
    while fits and sub(text, at, i == parts.n and #text or at + #parts[i] - 1) ~= parts[i] do
      fits, at = at <= #text, at + 1
    end
    at = at + #parts[i]
  end
  if not fits then wrong[#wrong + 1] = what .. ": expected " .. due .. ", observed " .. tostring(text) end
end

local before = {}
local function changes(source) -- how many entries are not as at the last call
  local old, count = before[source] or {}, 0
  before[source] = {}
  for key, value in pairs(source) do
    if old[key] ~= value and value == value then count = count + 1 end
    before[source][key], old[key] = value, nil
  end
  for _ in pairs(old) do count = count + 1 end
  return count
end

local function verdict()
  wrong[#wrong + 1], globals.tostring = "verdict: " .. (wrong[1] and "FAIL" or "PASS"), tostring
  for i = 1, #wrong do if not pcall(print, wrong[i]) then stdout:write(wrong[i], "\n") end end
end
