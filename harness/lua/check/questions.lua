-- Returns the functions by which a target is asked about a project. Each prints one line of words in
-- hexadecimal, and none runs a module.
local DIGITS, MAX_TEXT = "0123456789abcdef", 2000
local ask = {}

local function hex(text)
  local digits = ""
  text = type(text) == "string" and string.sub(text, 1, MAX_TEXT) or ""
  for index = 1, #text do
    local low = string.byte(text, index) % 16
    local high = (string.byte(text, index) - low) / 16
    digits = digits .. string.sub(DIGITS, high + 1, high + 1) .. string.sub(DIGITS, low + 1, low + 1)
  end
  return digits
end

local function answer(kind, first, second)
  print("luareq-answer " .. hex(kind) .. " " .. hex(first) .. " " .. hex(second))
end

function ask.compiler(source)
  local compile = loadstring or load
  local works, control = pcall(compile, "return", "=")
  if not (works and control) then return answer("none") end
  local ok, chunk, complaint = pcall(compile, source, "=")
  if ok and chunk then return answer("compiles") end
  answer("error", ok and complaint or chunk)
end

local function file_of(loader, data)
  local ok, info = pcall(function() return debug.getinfo(loader, "S") end)
  if ok and info and info.what == "main" and string.sub(info.source, 1, 1) == "@" then
    return string.sub(info.source, 2)
  end
  return data
end

function ask.searcher(position, name)
  -- A searcher that is written in Lua links a library through this function.
  local linked
  package.loadlib = function(path) -- luacheck: ignore 122
    linked = path
    return function() end
  end
  local ok, loader, data = pcall((package.searchers or package.loaders)[position], name)
  if not ok then return answer("error", "", loader) end
  if type(loader) ~= "function" then return answer("none", "", loader) end
  answer("loader", linked or file_of(loader, data), data)
end

return ask
