-- Prints what a Lua has when it starts, one fact a line: a kind, a name in hexadecimal and perhaps a value.
-- It also runs on unfinished ports, so it uses little of the standard library.
local DIGITS = "0123456789abcdef"

local function hex(text)
  local digits = ""
  for index = 1, #text do
    local low = string.byte(text, index) % 16
    local high = (string.byte(text, index) - low) / 16
    digits = digits .. string.sub(DIGITS, high + 1, high + 1) .. string.sub(DIGITS, low + 1, low + 1)
  end
  return digits
end

local function report(kind, name, value)
  if type(name) == "string" and type(value) == "string" then
    print("luareq-fact " .. kind .. " " .. hex(name) .. " " .. hex(value))
  end
end

local function report_types(kind, prefix, fields)
  if type(fields) ~= "table" then return end
  for name, value in pairs(fields) do
    if value and type(name) == "string" then report(kind, prefix .. name, type(value)) end
  end
end

report_types("type", "", _G)
for _, library in ipairs({ "coroutine", "debug", "io", "math", "os", "package", "string", "table" }) do
  report_types("type", library .. ".", rawget(_G, library))
end
report("text", "_VERSION", _VERSION)
if package then
  report_types("loaded", "", package.loaded)
  report_types("preloaded", "", package.preload)
  report("text", "package.path", package.path)
  report("text", "package.cpath", package.cpath)
  report("text", "package.config", package.config)
end
report("end", "", "")
