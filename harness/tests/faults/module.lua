fault("package-without-dot", "5.1", { "module.package-field" },
  "_PACKAGE stops before the last dot.", {
  module_fields = function(base, module, name)
    base(module, name)
    module._PACKAGE = match(name, "^(.*)%.") or ""
  end,
})

fault("seeall-copies", "5.1", { "seeall.index" },
  "package.seeall copies the globals into the table instead of giving it a metatable.", {
  install = function(base)
    base()
    local seeall = package.seeall
    rawset(package, "seeall", function(module)
      if type(module) ~= "table" then return seeall(module) end
      for key, value in next, globals do
        if rawget(module, key) == nil then rawset(module, key, value) end
      end
    end)
  end,
})

fault("module-ignores-options", "5.1", { "module.applies-options" },
  "module does not call its options.", {
  module_options = function() end,
})

fault("module-ignores-loaded", "5.1", { "module.reuses" },
  "module does not look in package.loaded for an existing table.", {
  module_table = function(base, loaded, name)
    loaded[name] = nil
    return base(loaded, name)
  end,
})

fault("module-flat-global", "5.1", { "module.dotted" },
  "module stores a dotted name in one global.", {
  module_global = function(base, name)
    if not find(name, ".", 1, true) then return base(name) end
    return lib.module_part(globals, name)
  end,
})

fault("module-keeps-environment", "5.1", { "module.environment" },
  "module leaves its caller's environment as it was.", {
  module_enter = function(base)
    local _, caller = lib.frames()
    return base(caller and getfenv(caller.func))
  end,
})

fault("package-field-without-dot", "5.1", { "module.package-field" },
  "_PACKAGE lacks its final dot.", {
  module_fields = function(base, module, name)
    base(module, name)
    module._PACKAGE = match(name, "^(.*)%.") or ""
  end,
})

fault("module-not-registered", "5.1", { "module.creates" },
  "module makes its table and the global, but does not store it in package.loaded.", {
  module_table = function(base, loaded, name) return base({ [name] = loaded[name] }, name) end,
})

fault("seeall-copies-globals", "5.1", { "seeall.index" },
  "package.seeall points __index at a copy of the globals, made when it is called.", {
  install = function(base)
    base()
    rawset(package, "seeall", lib.entry("?", function(...)
      local module, copy = ..., {}
      if type(module) ~= "table" then
        local got = select("#", ...) == 0 and "no value" or type(module)
        lib.raise("bad argument #1 to '" .. (lib.frames().name or "?") .. "' (table expected, got " .. got .. ")")
      end
      for key, value in next, globals do copy[key] = value end
      local meta = getmetatable(module) or {}
      meta.__index = copy
      setmetatable(module, meta)
    end))
  end,
})
