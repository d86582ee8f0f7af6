-- Lets Lua functions pass for C functions: positions in errors, bad arguments, and no yields.
-- Without this, two dozen cases that judge messages would have to be left out.

local lib = ...
local error, load, select, type, old = error, load, select, type, _VERSION == "Lua 5.1"
local getinfo, getlocal, gsub, match = debug.getinfo, debug.getlocal, string.gsub, string.match

local own = getinfo(2, "S") -- the lines of the whole prelude, in a script that also holds the case
local entries = {} -- the functions that scripts can call, and the name of each in messages

function lib.is_text(value) return type(value) == "string" or type(value) == "number" end
function lib.c_string(text) return match(text, "^[^%z]*") end

-- A tail call to a Lua function erases the caller, whose position a C function would still see.
-- So the last line that ran outside the prelude is kept, and each entry notes it in its local `site`.
local last_line
local function watch(_, line)
  local running = getinfo(2, "Slf")
  if running.source ~= own.source or line < own.linedefined or line > own.lastlinedefined then
    last_line = running
  end
end
debug.sethook(watch, "l")

-- The innermost entry on the stack and its caller, however many faults stand in between.
function lib.frames()
  local level = 2
  while not entries[getinfo(level, "f").func or false] do level = level + 1 end
  local entry, caller = getinfo(level, old and "fn" or "fnt"), getinfo(level + 1, "Slf")
  if entry.istailcall or caller and caller.what == "tail" then
    local _, site = getlocal(level, old and 2 or 1) -- 5.1 puts `arg` first
    caller = site
  end
  return entry, caller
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
  lib.raise("bad argument #" .. index .. " to '" .. (entry.name or entries[entry.func])
    .. "' (string expected, got " .. (select("#", ...) < index and "no value" or type(value)) .. ")")
end

-- The callee must see a caller without a position: a tail call on 5.1, stripped code on 5.4.
local function call(f, ...) return f(...) end
if not old then
  call = load(string.dump(function(f, ...) local a, b = f(...) return a, b end, true))
end

-- Nothing can yield through gsub, just as nothing can through upstream's require.
function lib.call(f, ...)
  local count, name, data, first, second = select("#", ...), ...
  last_line = nil
  gsub("x", "x", function()
    if count == 0 then first, second = call(f)
    elseif count == 1 then first, second = call(f, name)
    else first, second = call(f, name, data) end
  end)
  return first, second
end

local function pass(...) return ... end

-- `pass` rules out a tail call, which would take the entry off the stack.
function lib.entry(name, body)
  local function f(...)
    local site = last_line -- luacheck: ignore
    return pass(body(...))
  end
  entries[f] = name
  return f
end
