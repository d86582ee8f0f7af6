-- Runs inside a real host, and writes what it has to the file that REPORT names.
local report = assert(io.open(os.getenv("REPORT"), "w"))
local function say(kind, name) report:write(kind, " ", name, "\n") end

say("lua", jit and "luajit" or _VERSION:sub(5))
say("shifts", tostring((loadstring or load)("return 1 >> 1") ~= nil))
for name in pairs(_G) do say("global", name) end
for _, modules in ipairs({ package.loaded, package.preload }) do
  for name in pairs(modules) do say("has", name) end
end
for name in os.getenv("NAMES"):gmatch("%S+") do
  if pcall(require, name) then say("loads", name) end
end
report:close()
os.exit(0)
