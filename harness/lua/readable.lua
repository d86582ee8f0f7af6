-- The reporter of `repro` and `export`: prints what each step did, a line for each aspect.
local case, identify = ...
local type, tostring, pcall, pairs, print = type, tostring, pcall, pairs, print
local byte, char, find, format, sub = string.byte, string.char, string.find, string.format, string.sub
local concat, sort = table.concat, table.sort
local ENTRIES = 100
local ESCAPES = { [9] = "\\t", [10] = "\\n", [13] = "\\r", [34] = '\\"', [92] = "\\\\" }

local _, stdout = pcall(function() return io.stdout end)
local function flush() stdout:flush() end

-- On 5.1, `print` fails once a step has given the thread other globals.
local said = { count = 0, is_expected = true }
local function say(line)
  said.count = said.count + 1
  said.is_expected = said.is_expected and case.expected and case.expected[said.count] == line
  said.line = line
  pcall(function() print(line) said.line = nil end)
  if said.line then stdout:write(line, "\n") end
end

-- `rewrite` gets the text after each `mark`, and gives what stands for both.
local function replace(text, mark, rewrite)
  local first, last = find(text, mark, 1, true)
  if mark == "" or not first then return text end
  local replacement, rest = rewrite(sub(text, last + 1))
  return sub(text, 1, first - 1) .. replacement .. replace(rest, mark, rewrite)
end

-- What depends on the machine. The variables are optional; `run.sh` sets them.
local aliases = { { "to '_G.", "to '" } }
for _, alias in pairs({
  { "LUAREQ_DEFAULT_PATH", "<default path>" },
  { "LUAREQ_DEFAULT_CPATH", "<default cpath>" },
  { "LUAREQ_ROOT", "<root>" },
}) do
  local ok, value = pcall(function() return os.getenv(alias[1]) end)
  if ok and value then aliases[#aliases + 1] = { value, alias[2] } end
end

local _, position = pcall(case.raise_here)
local own_chunk = sub(tostring(position), 1, find(tostring(position), ":", 1, true) or 0)

local function name_the_step(rest)
  local line, length = 0, 0
  while length < #rest and byte(rest, length + 1) >= 48 and byte(rest, length + 1) <= 57 do
    length = length + 1
    line = line * 10 + byte(rest, length) - 48
  end
  for number = 1, #case.step_lines - 1 do
    if line >= case.step_lines[number] and line < case.step_lines[number + 1] then
      return format("step %d", number), sub(rest, length + 1)
    end
  end
  return own_chunk, rest
end

-- `masks` lists, for the current step, the results (by position) and the openings of strings
-- that go on with words of the parser, the system or the linker.
local state = { masks = {}, labels = {}, label_count = 0 }
local labels = state.labels

local function quote(text)
  text = replace(text, own_chunk, name_the_step)
  for index = 1, #aliases do
    text = replace(text, aliases[index][1], function(rest) return aliases[index][2], rest end)
  end
  for _, mask in pairs(state.masks) do
    if type(mask) == "string" and sub(text, 1, #mask) == mask then text = mask .. "<passed on>" end
  end
  -- Some ports cannot concatenate thousands of parts at once.
  local quoted, parts = '"', {}
  for index = 1, #text do
    local code = byte(text, index)
    parts[#parts + 1] = ESCAPES[code] or (code >= 32 and code < 127 and char(code)) or format("\\%03d", code)
    if #parts == 1024 then quoted, parts = quoted .. concat(parts), {} end
  end
  return quoted .. concat(parts) .. '"'
end

local show

local function kind_if_new(value)
  local kind = type(value)
  if kind == "nil" or kind == "boolean" or kind == "number" or kind == "string" then return nil end
  local number = identify(value)
  if number > 0 and not labels[number] then return kind end
end

-- Entries are `{ key = ..., value = ... }`. They are sorted before any value gets its label.
-- Among several new keys nothing says which is the first, so those entries give no labels.
local function show_entries(entries, depth)
  local ordered, unordered = {}, {}
  for index = 1, #entries do
    local list = kind_if_new(entries[index].key) and unordered or ordered
    list[#list + 1] = entries[index]
  end
  if #unordered == 1 then ordered[#ordered + 1], unordered = unordered[1], {} end
  for index = 1, #ordered do ordered[index].text = show(ordered[index].key, 0) end
  sort(ordered, function(a, b) return a.text < b.text end)
  local parts, rest = {}, {}
  for index = 1, #ordered do
    parts[index] = "[" .. ordered[index].text .. "] = " .. show(ordered[index].value, depth)
  end
  local function unlabelled(value) return kind_if_new(value) or show(value, 0) end
  for index = 1, #unordered do
    rest[index] = "[" .. unlabelled(unordered[index].key) .. "] = " .. unlabelled(unordered[index].value)
  end
  sort(rest)
  for index = 1, #rest do parts[#parts + 1] = rest[index] end
  return concat(parts, ", ")
end

function show(value, depth)
  local kind = type(value)
  if kind == "string" then return quote(value) end
  -- Newer LuaJIT builds mark a module that is loading with a tiny number, older ones with a userdata.
  if kind == "number" and value < 0 and value > -1e-300 then kind = "userdata" end
  if kind == "nil" or kind == "boolean" or kind == "number" then return tostring(value) end
  local number, opaque = identify(value)
  if number < 0 then return "<" .. case.standard[-number] .. ">" end
  if not labels[number] then
    state.label_count = state.label_count + 1
    labels[number] = format("%s#%d", kind, state.label_count)
  end
  if kind ~= "table" or depth == 0 then return labels[number] end
  local entries = {}
  if not opaque then
    for key, item in pairs(value) do entries[#entries + 1] = { key = key, value = item } end
  end
  if opaque or #entries > ENTRIES then return labels[number] .. " { ... }" end
  if #entries == 0 then return labels[number] end
  return labels[number] .. " { " .. show_entries(entries, depth - 1) .. " }"
end

local function show_list(values, depth, hidden)
  local parts = {}
  for index = 1, values.n do
    parts[index] = show(values[index], depth)
    for _, mask in pairs(hidden) do
      if mask == index and type(values[index]) == "string" then parts[index] = '"<passed on>"' end
    end
  end
  return concat(parts, ", ")
end

local function print_step(step)
  local function line(text) say(format("step %d ", step.number) .. text) end
  state.masks = case.masks[step.number] or {}
  local values = step.values.n == 0 and "nothing" or show_list(step.values, step.depth, state.masks)
  line(step.outcome .. " " .. values)
  for index = 1, #step.note do line("calls note(" .. show_list(step.note[index], step.depth, {}) .. ")") end
  if #step.loaded > 0 then line("sets in package.loaded " .. show_entries(step.loaded, 0)) end
  if #step.global > 0 then line("sets in _G " .. show_entries(step.global, 0)) end
  pcall(flush)
end

local function begin_step(number) state.step = { number = number, note = {}, loaded = {}, global = {} } end
begin_step(1)

local function take(tag, values, depth)
  local step = state.step
  if tag == "returns" or tag == "raises" then
    step.outcome, step.values, step.depth = tag, values, depth
  elseif tag == "note" then
    step.note[#step.note + 1] = values
  elseif tag == "loaded" or tag == "global" then
    step[tag][#step[tag] + 1] = { key = values[1], value = values[2] }
  elseif tag == "done" then
    print_step(step)
    begin_step(step.number + 1)
  elseif tag == "prelude" then
    say("the prelude raises " .. show(values[1], 0))
  else
    say("end")
    if case.expected then say("verdict: " .. (said.is_expected and "PASS" or "FAIL")) end
  end
end

return function(events)
  for index = 1, #events do take(events[index][1], events[index][2], events[index][3]) end
end
