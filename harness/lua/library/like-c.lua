-- Lets the library's functions pass for C functions: positions in errors, bad arguments, and no
-- yields. It runs only on upstream's VMs.
local lib = ...
local error, load, select, type, old = error, load, select, type, _VERSION == "Lua 5.1"
local getinfo, gsub, match = debug.getinfo, string.gsub, string.match

-- The functions that scripts can call, and the name of each in messages.
local entries = {}

function lib.c_string(text) return match(text, "^[^%z]*") end

-- The innermost entry on the stack, its caller and its level, however many faults stand in between.
function lib.frames()
  local level = 2
  while getinfo(level, "f") and not entries[getinfo(level, "f").func or false] do level = level + 1 end
  return getinfo(level, "fn") or {}, getinfo(level + 1, "Slf"), level - 1
end

function lib.raise(message)
  local _, caller = lib.frames()
  if caller and caller.currentline > 0 then
    message = caller.short_src .. ":" .. caller.currentline .. ": " .. message
  end
  error(message, 0)
end

function lib.argument(index, default, ...)
  local value = select(index, ...)
  if lib.is_text(value) then return value .. "" end
  if value == nil and default then return default end
  local entry = lib.frames()
  lib.raise("bad argument #" .. index .. " to '" .. (entry.name or entries[entry.func] or "?")
    .. "' (string expected, got " .. (select("#", ...) < index and "no value" or type(value)) .. ")")
end

-- The callee must see a caller without a position: a tail call on 5.1, stripped code later.
local function call(f, ...) return f(...) end
if not old then
  call = load(string.dump(function(f, ...) return (function(...) return ... end)(f(...)) end, true))
end

-- Nothing can yield through gsub, just as nothing can through upstream's require.
function lib.call(f, ...)
  local count, name, data, more = select("#", ...), ...
  local results
  local function keep(...) results = { n = select("#", ...), ... } end
  gsub("x", "x", function()
    if count == 0 then keep(call(f))
    elseif count == 1 then keep(call(f, name))
    elseif count == 2 then keep(call(f, name, data))
    else keep(call(f, name, data, more)) end
  end)
  if results.n > 0 then return results[1], results[2] end
end

local function pass(...) return ... end

function lib.enter() end

-- `pass` rules out a tail call, which would take the entry off the stack.
function lib.entry(name, body)
  local function f(...)
    local site = lib.enter() -- luacheck: ignore
    return pass(body(...))
  end
  entries[f] = name
  return f
end
