-- A bundler that keeps all that a bundle can: lua bundler.lua FAULT ENTRY OUT
-- With the name of a fault it has that one.
local fault, entry, out = ...

local function read(path)
  local file = io.open(path, "rb")
  local text = file and file:read("a")
  if file then file:close() end
  return text
end

local function long_bracket(code, at)
  local equals, start = code:match("^%[(=*)%[()", at)
  if not equals then return nil end
  local first, last = code:find("]" .. equals .. "]", start, true)
  return code:sub(start, (first or 0) - 1), (last or #code) + 1
end

local function short_string(code, at)
  local quote, stop = code:sub(at, at), at + 1
  while stop <= #code and code:sub(stop, stop) ~= quote do
    stop = stop + (code:sub(stop, stop) == "\\" and 2 or 1)
  end
  return code:sub(at + 1, stop - 1), stop + 1
end

-- The names that the code requires.
local function required(code)
  local names, at, last, before = {}, 1, "", ""
  if fault == "scans-text" then
    for name in code:gmatch("require%s*%(?%s*[\"'%[]+([^\"'%]]+)") do names[#names + 1] = name end
  end
  while at <= #code do
    local text, stop = long_bracket(code, at)
    local is_long = text ~= nil
    if code:find("^[\"']", at) then text, stop = short_string(code, at) end
    if text then
      local is_call = last == "require" or last == "(" and before == "require"
      if is_call and not (is_long and fault == "misses-long-brackets") then names[#names + 1] = text end
      last = "string"
    elseif code:find("^%-%-", at) then
      stop = select(2, long_bracket(code, at + 2)) or code:find("[\r\n]", at) or #code + 1
    else
      stop = code:match("^%s+()", at)
      if not stop then
        stop = code:match("^[%w_]+()", at) or code:match("^%.%.+()", at) or at + 1
        local is_field = last == "." or last == ":"
        before, last = last, is_field and "field" or code:sub(at, stop - 1)
      end
    end
    at = stop
  end
  return names
end

local modules, seen = {}, {}
local function add(name)
  if seen[name] or package.loaded[name] then return end
  seen[name] = true
  local stem = "./" .. name:gsub("%.", "/")
  local file = (read(stem .. ".lua") or fault == "no-init") and stem .. ".lua" or stem .. "/init.lua"
  local source = read(file)
  if not source then return assert(fault ~= "scans-text", "cannot find " .. name) end
  source = source:gsub("^\239\187\191", "")
  if fault ~= "keeps-hash-line" then source = source:gsub("^#[^\n]*", "") end
  if fault == "latin-1" then source = source:gsub("[\128-\255]", "?") end
  if fault == "refuses-no-return" then assert(source:find("return"), "a module must return") end
  if fault == "keeps-hash-line" or fault == "no-varargs" or fault == "no-line-end" then
    local parameters, line_end = fault == "no-varargs" and "" or "...", fault == "no-line-end" and " " or "\n"
    modules[#modules + 1] = ("if false then local _ = function(%s) %s%send end"):format(parameters, source, line_end)
  end
  modules[#modules + 1] = ("sources[%q] = { %q, %q }"):format(name, file, source)
  for _, other in ipairs(required(source)) do
    if fault ~= "entry-only" then add(other) end
  end
end

local RUNTIME = [[
local load, loaded, pcall, error = load, package.loaded, pcall, error
if fault == "own-cache" then loaded = setmetatable({}, { __index = loaded }) end
local host_require = require
local function require(name)
  if loaded[name] or fault == "false-is-cached" and loaded[name] == false then return loaded[name] end
  local file, source = (sources[name] or {})[1], (sources[name] or {})[2]
  if not file then return (host_require(name)) end
  local chunk, problem = load(source, fault == "other-chunk-names" and "=bundle" or "@" .. file)
  if not chunk then error(problem, 0) end
  if fault == "failure-counts-as-loaded" then
    local ok, value = pcall(chunk, name, file)
    if not ok then loaded[name] = true error(value, 0) end
    chunk = function() return value end
  end
  local value = chunk(fault == "file-for-name" and file or name, file)
  if value ~= nil then loaded[name] = value end
  if loaded[name] == nil and fault ~= "no-true" then loaded[name] = true end
  value = loaded[name]
  if fault == "no-cache" then loaded[name] = nil end
  return value, file
end
_G.require = require
if fault == "eager" then for name in pairs(sources) do pcall(require, name) end end
]]

local main = assert(read(entry))
for _, name in ipairs(required(main)) do add(name) end
local file = assert(io.open(out, "wb"))
file:write(("do local sources, fault = {}, %q\n"):format(fault))
file:write(table.concat(modules, "\n"), "\n", RUNTIME, "end\n", main)
file:close()
