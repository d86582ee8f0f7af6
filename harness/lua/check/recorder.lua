-- Runs an entry, and prints a record of each call of require. No bundler must see one here, so that
-- function goes by a key.
local setting, main = ...
local print, pcall, error, type, tostring, pairs = print, pcall, error, type, tostring, pairs
local byte, sub = string.byte, string.sub
local getinfo, stdout = debug and debug.getinfo, io and io.stdout
local real, loaded = _G["require"], package and package.loaded or {}
local DIGITS, MAX_TEXT = "0123456789abcdef", 2000

local function hex(text)
  local digits = ""
  text = sub(tostring(text or ""), 1, MAX_TEXT)
  for index = 1, #text do
    local low = byte(text, index) % 16
    local high = (byte(text, index) - low) / 16
    digits = digits .. sub(DIGITS, high + 1, high + 1) .. sub(DIGITS, low + 1, low + 1)
  end
  return digits
end

local function record(event, first, second, third)
  print("luareq-record " .. event .. " " .. hex(first) .. " " .. hex(second) .. " " .. hex(third))
  -- A program that never ends must not take its records along.
  if stdout then pcall(stdout.flush, stdout) end
end

local function file_of(subject)
  local ok, info = pcall(getinfo, subject, "Sl")
  if ok and info and sub(info.source, 1, 1) == "@" then return sub(info.source, 2), info.currentline end
end

local function pass_on(ok, ...)
  if ok then
    record("end")
    return ...
  end
  record("failed", (...))
  error((...), 0)
end

local seen = {}
_G["require"] = function(name, ...)
  if type(name) ~= "string" or seen[name] and loaded[name] then return real(name, ...) end
  seen[name] = true
  -- The levels are pcall, file_of, this function and its caller, which may be pcall too.
  local file, line = file_of(4)
  if not file then file, line = file_of(5) end
  record("begin", name, file, line)
  return pass_on(pcall(real, name, ...))
end

local function found(loader, ...)
  -- A function of package.preload is not the module of the file that holds it.
  local ok, info = pcall(getinfo, loader, "S")
  if type(loader) == "function" and ok and info.what == "main" then record("found", file_of(loader)) end
  return loader, ...
end
local searchers = package and (package.searchers or package.loaders) or {}
for place = 1, #searchers do
  local searcher = searchers[place]
  searchers[place] = function(...) return found(searcher(...)) end
end

for name, file in pairs(setting.layout) do
  package.preload[name] = function(...)
    record("found", file)
    local chunk, why = loadfile(file)
    if not chunk then error("error loading module '" .. name .. "':\n\t" .. why, 0) end
    return chunk(...)
  end
end

local exit, EXIT = os and os.exit, {}
if exit then
  -- luacheck: push ignore 122
  os.exit = function(status, ...)
    record("exit", status ~= nil and status ~= true and status ~= 0 and "1")
    -- An adapter would die with all that was printed.
    if not setting.may_exit then error(EXIT) end
    return exit(status, ...)
  end
  -- luacheck: pop
end

if setting.path then package.path = setting.path end
if setting.cpath then package.cpath = setting.cpath end
_G.arg = { [0] = setting.script }
_G.luareq_ran = function(file) record("ran", file) end
record("start")
local ok, why = pcall(main or function()
  if setting.name then return _G["require"](setting.name) end
  local chunk, complaint = loadfile(setting.script)
  if not chunk then error("error loading module '" .. setting.script .. "':\n\t" .. complaint, 0) end
  return chunk()
end)
if ok then record("finished") elseif why ~= EXIT then record("stopped", why) end
