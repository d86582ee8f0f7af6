# What the probe asks a target. It learns only what a build may choose and what a host may leave
# out; whether a part that is there works is for the suite to say.

# Each question is one step. No answer may depend on another question having been asked.
identity:
  env: {}
  questions:
    version: _VERSION
    type-of-require: type(require)
    jit-version: jit.version
    jit-refuses-long-paths: jit and select(2, package.loadlib(string.rep("/", 4096), "f")) == "path too long"
    jit-ends-config: jit and string.sub(package.config, -1) == "\n"
    path: package.path
    cpath: package.cpath
    config: package.config
    searcher-count: '#(package.searchers or package.loaders)'
    searchers-is-table: type(package.searchers) == "table"
    loaders-is-table: type(package.loaders) == "table"
    lists-are-one: package.searchers == package.loaders
    has-searchpath: package.searchpath ~= nil
    has-module: type(module) == "function"
    has-seeall: type(package.seeall) == "function"
    # For a port that names only itself.
    language: >-
      setfenv and "5.1" or table.create and "5.5" or warn and "5.4"
      or math.tointeger and "5.3" or rawlen and "5.2"

roles:
  files: { plain.lua: return "plain" }
  questions:
    # The not-found text shows the separator in use.
    not-found: package.path, package.cpath = "./LUAREQ_L<?>", "./LUAREQ_C<?>" require "a.b"
    searchers: |
      package.cpath = "./LUAREQ_C<?>"
      local function ask(searcher, name)
        local answer = {}
        pcall(function() answer.value = searcher(name) end)
        return answer.value
      end
      local function preloaded() end
      pcall(function() package.preload.luareq_probe = preloaded end)
      for position = 1, #searchers do
        local searcher = searchers[position]
        package.path = "./LUAREQ_L<?>"
        local miss = ask(searcher, "a.b")
        package.path = "./?.lua"
        note(ask(searcher, "luareq_probe") == preloaded, miss, type(ask(searcher, "plain")))
      end

# Asked on Windows.
windows:
  env: { LUA_PATH: "!" }
  questions:
    executable-folder: package.path

# Asked when a plain `require` fails, to tell why.
glue:
  files: { plain.lua: return "plain", other.lua: return "other" }
  env: { LUAREQ_HERE: "${ROOT}" }
  questions:
    package: type(package)
    searchers: searchers[1] ~= nil
    preload: package.preload.luareq_probe = function() return "found" end return require "luareq_probe" == "found"
    read: loadfile("./plain.lua")() == "plain"
    read-absolute: loadfile(os.getenv("LUAREQ_HERE") .. "/plain.lua")() == "plain"
    require-absolute: package.path = os.getenv("LUAREQ_HERE") .. "/?.lua" return require "other" == "other"

# What the driver cannot do without. Each is a script of its own, and must make `ok` true.
basics:
  require: ok = require ~= nil
  type: ok = type("") == "string" and type(nil) == "nil" and type({}) == "table"
  tostring: ok = tostring(true) == "true"
  pcall: local ran, value = pcall(function(x) return x end, "x") ok = ran and value == "x"
  error: local ran = pcall(function() error("x") end) ok = ran == false
  pairs: for key, value in pairs({ a = "b" }) do ok = key == "a" and value == "b" end
  select: 'ok = select("#", nil, nil) == 2'
  rawequal: ok = rawequal == nil or rawequal(type, type) and not rawequal({}, {})
  string.byte: ok = string.byte("ab", 2) == 98
  _G: luareq_x = "x" ok = _G.luareq_x == "x"
  varargs: local function f(...) return { ... } end ok = f("a", "b")[2] == "b"
  closures: local n = 0 local function f() n = n + 1 end f() ok = n == 1
  "the operator #": 'ok = #"ab" == 2 and #{ 1 } == 1'
  loops: local n = 0 for i = 3, 1, -1 do n = n + i end while n < 7 do n = n + 1 end ok = n % 4 == 3

# Takes every path through the driver. Its bytecode is used only if it shows the same as its source.
driver:
  id: driver
  steps:
    - nil, true, false, -1, 0.5, "", "\0\200\n", require, package.loaded, searchers, searcher, type
    - |
      local text, large, cycle = "0123456789", {}, {}
      for _ = 1, 7 do text = text .. text end
      for index = 1, 101 do large[index] = index end
      cycle.inner = { cycle, { { { "too deep" } } } }
      note(text, large) note()
      added, package.loaded.added = cycle, false
      return cycle
    - local cycle = added added, package.loaded.added = nil, nil error(cycle)
    - error("in the driver", 3)
