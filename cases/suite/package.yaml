# The package table itself, its static fields, and what the registry holds.
cases:
  - id: package/require-is-a-global-function
    title: require is a global function and package a global table
    clauses: [package.exports]
    steps:
      - lua: type(require), type(package)
        expect: { returns: [function, table] }

  - id: package/fields-have-their-types
    title: package.loaded is a table, and package.path starts as a string
    clauses: [package.exports]
    env: {}
    steps:
      - lua: type(package.loaded), type(package.path)
        expect: { returns: [table, string] }

  - id: package/cpath-is-a-string
    title: package.cpath starts as a string
    clauses: [package.exports]
    needs: [c-modules]
    env: {}
    steps:
      - lua: type(package.cpath)
        expect: { returns: [string] }

  - id: package/global-replaced
    title: require reads the original package table, not a new one in the global
    clauses: [package.captured]
    files:
      m.lua: return "by the original table"
      new/m.lua: return "by the new table"
    steps:
      - package = { path = "./new/?.lua", loaded = {} }
      - (require "m")

  - id: package/path-through-index
    title: A missing package.path is asked of the metatable of package
    clauses: [package.metamethods]
    files:
      lib/m.lua: return "m"
    steps:
      - package.path = nil
      - setmetatable(package, { __index = function(_, key) note(key) return "./lib/?.lua" end }) return
      - (require "m")

  - id: package/loadfile-replaced
    title: require does not call the global loadfile, dofile or load
    clauses: [package.overrides]
    files:
      m.lua: return "m"
    steps:
      - _G["loadfile"], _G["dofile"], _G["load"], _G["loadstring"] = note, note, note, note
      - (require "m")

  - id: package/searchpath-replaced
    title: require does not call the field package.searchpath
    clauses: [package.overrides]
    files:
      m.lua: return "m"
      other.lua: return "other"
    steps:
      - package["searchpath"] = function() return "./other.lua" end
      - (require "m")

  - id: package/config-replaced
    title: Other marks in package.config do not change a search
    clauses: [package.overrides]
    files:
      a/b.lua: return "a/b"
    steps:
      - package["config"] = "_\n:\n*\n!\n-\n"
      - (require "a.b")

  - id: package/old-names-are-gone
    title: module, package.seeall and package.loaders do not exist from 5.4
    clauses: [package.removed]
    dialects: ["5.4", "5.5"]
    steps:
      - type(_G["module"]), type(package["seeall"]), type(package["loaders"])

  - id: package/standard-libraries-are-loaded
    title: require returns the standard libraries
    clauses: [package.standard-libraries]
    steps:
      - require "string" == string, require "table" == table, require "math" == math

  - id: package/globals-and-package-are-loaded
    title: require returns the global table and package itself
    clauses: [package.standard-libraries]
    steps:
      - require "_G" == _G, require "package" == package

  - id: package/luajit-built-in-modules
    title: LuaJIT's bit, jit and ffi need no file
    clauses: [package.built-in-modules]
    dialects: [luajit]
    steps:
      # A host may have loaded ffi already, so its entry is left as it was.
      - lua: |
          local entry, ffi = package.loaded.ffi, require("ffi")
          package.loaded.ffi = entry
          return type(require("bit").band), type(require("jit").off), type(ffi.cdef)
        expect: { returns: [function, function, function] }

  - id: package/luajit-ignores-an-installed-bit
    title: LuaJIT ignores an installed module bit
    clauses: [package.built-in-modules]
    dialects: [luajit]
    files:
      bit.lua: return "installed"
    steps:
      - lua: type(require "bit")
        expect: { returns: [table] }

  - id: package/luajit-preloaded-modules
    title: LuaJIT's optional modules are in package.preload
    clauses: [package.preloaded-modules]
    dialects: [luajit]
    steps:
      - type(package.preload.ffi), type(package.preload["jit.util"])
      - type(package.preload["table.new"]), type(package.preload["table.clear"])

  - id: package/config-has-five-lines
    title: package.config names the separator and the four marks
    clauses: [config.lines]
    reports_lack: config
    steps:
      - lua: string.sub(package.config, 1, 9)
        expect: { returns: ["/\n;\n?\n!\n-"] }

  - id: package/config-final-newline
    title: A newline follows the fifth line of package.config, except on 5.1
    clauses: [config.final-newline]
    steps:
      - string.sub(package.config, 10)

  - id: package/registry-holds-loaded
    title: The registry's _LOADED is package.loaded
    clauses: [registry.loaded]
    steps:
      - debug.getregistry()._LOADED == package.loaded

  - id: package/registry-loaded-replaced
    title: require uses whichever table is the registry's _LOADED
    clauses: [registry.replaced]
    files:
      m.lua: return "m"
    steps:
      - t = { set = "by hand" } debug.getregistry()._LOADED = t
      - (require "set")
      - (require "m")
      - t

  - id: package/registry-holds-preload
    title: The registry's _PRELOAD is package.preload, except on 5.1
    clauses: [registry.preload]
    steps:
      - debug.getregistry()._PRELOAD == package.preload

  - id: package/registry-preload-replaced
    title: From 5.2 the preload searcher uses whichever table is the registry's _PRELOAD
    clauses: [registry.replaced]
    steps:
      - package.preload.m = function() return "by the field" end
      - debug.getregistry()._PRELOAD = { m = function() return "by the registry" end }
      - (require "m")

  - id: package/no-other-fields
    title: package holds no field that no Lua version gives it
    clauses: [package.fields]
    steps:
      - |
        local standard, others = " config cpath loaded loaders loadlib path preload searchers searchpath seeall ", {}
        for field in pairs(package) do
          if not string.find(standard, " " .. field .. " ", 1, true) then others[#others + 1] = field end
        end
        table.sort(others)
        return table.concat(others, " ")
