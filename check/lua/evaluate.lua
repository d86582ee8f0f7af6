-- Evaluates a file of settings as LuaRocks does, with no globals and so with no access to the system.
-- Prints the globals that it leaves as JSON, or else the error. Every table becomes an object, in which a
-- number that is a key starts with "#".
local source = ...
local MAX_INSTRUCTIONS, MAX_DEPTH = 20e6, 20

local function encode_text(text)
  return '"' .. text:gsub('[%c"\\]', function(byte) return ("\\u%04x"):format(byte:byte()) end) .. '"'
end

local function encode(value, depth)
  if type(value) == "string" then return encode_text(value) end
  if type(value) ~= "table" then return "null" end
  if depth > MAX_DEPTH then error("its tables are nested too deeply", 0) end
  local members = {}
  for key, field in pairs(value) do
    local name = type(key) == "string" and key or "#" .. tostring(key)
    members[#members + 1] = encode_text(name) .. ":" .. encode(field, depth + 1)
  end
  return "{" .. table.concat(members, ",") .. "}"
end

local function evaluate()
  local globals = {}
  if source:sub(1, 1) == "\27" then error("it is bytecode, and only source text is evaluated", 0) end
  local chunk, complaint = (loadstring or load)(source, "=", "t", globals)
  if not chunk then error(complaint, 0) end
  if setfenv then setfenv(chunk, globals) end
  chunk()
  return encode(globals, 0)
end

debug.sethook(function() error("it does not finish", 0) end, "", MAX_INSTRUCTIONS)
local ok, result = pcall(evaluate)
debug.sethook()
print(ok and result or "error " .. tostring(result))
