-- What stands before the faults in a prelude, after luareq's library in Lua. Cases replace globals and
-- library functions, so all that a fault needs later is taken now.
local error, getmetatable, ipairs, next, pairs = error, getmetatable, ipairs, next, pairs
local load, loadfile = load, loadfile
local pcall, rawget, rawset, select, setmetatable = pcall, rawget, rawset, select, setmetatable
local getfenv, setfenv, tostring, type, package, globals = getfenv, setfenv, tostring, type, package, _G
local find, gmatch, gsub, match, sub = string.find, string.gmatch, string.gsub, string.match, string.sub
local concat, unpack, tointeger, utf8_length = table.concat, table.unpack, math.tointeger, utf8 and utf8.len
local exit, getenv, open, rename, loadlib = os.exit, os.getenv, io.open, os.rename, package.loadlib
local create, resume, running = coroutine.create, coroutine.resume, coroutine.running
local gethook, getinfo, getlocal, sethook = debug.gethook, debug.getinfo, debug.getlocal, debug.sethook
local getupvalue, setupvalue, registry = debug.getupvalue, debug.setupvalue, debug.getregistry()
local old = _VERSION == "Lua 5.1"

local function is_bytecode(text) return sub(text, 1, 1) == "\27" end

-- Runs `step`, and `after` on every way out of it. Not on 5.1.
local finally = not old and load "local guard <close>, step = ... return step(select(3, ...))"
if finally then setupvalue(finally, 1, { select = select }) end
local function deferring(after, step, ...) return finally(setmetatable({}, { __close = after }), step, ...) end

-- A tail call to a Lua function erases the caller, whose position a C function would still see.
-- So the last line that ran outside the prelude is kept, and each entry notes it in its local `site`.
do
  local own, last_line, frames, call = getinfo(1, "S"), nil, lib.frames, lib.call
  sethook(function(_, line)
    local now = getinfo(2, "Slf")
    if now.source ~= own.source or line < own.linedefined or line > own.lastlinedefined then last_line = now end
  end, "l")

  function lib.enter() return last_line end
  function lib.call(...) last_line = nil return call(...) end

  function lib.frames()
    local entry, caller, level = frames()
    if caller and caller.what == "tail" or not old and getinfo(level, "t").istailcall then
      caller = select(2, getlocal(level, old and 2 or 1)) -- 5.1 puts `arg` first
    end
    return entry, caller
  end
end
