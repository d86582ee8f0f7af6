fault("open-last-part", "5.4", { "c-searcher.open-function" },
  "The open function is named after the last part of a dotted name alone.", {
  open_functions = function(base, name) return base(match(name, "[^.]*$")) end,
})

fault("root-at-last-dot", "5.4", { "all-in-one.root" },
  "The all-in-one searcher cuts the name at its last dot, not its first.", {
  root = function(_, name) return match(name, "^(.*)%.") end,
})

fault("loadlib-raises", "5.4", { "loadlib.failure" },
  "package.loadlib raises the linker's message instead of returning it.", {
  install = function(base)
    base()
    local loadlib = package.loadlib
    rawset(package, "loadlib", lib.entry("package.loadlib", function(...)
      local found, why = loadlib(lib.argument(1, nil, ...), lib.argument(2, nil, ...))
      if not found then lib.raise(why) end
      return found
    end))
  end,
})

fault("hyphen-left-in", "5.1", { "c-searcher.hyphen", "c-searcher.hyphen-prefix" },
  "A hyphen gets no treatment, so the whole name goes into that of the open function.", {
  open_functions = function(_, name) return { lib.replace(name, ".", "_") } end,
})

fault("hyphen-as-underscore", "5.4", { "c-searcher.hyphen", "c-searcher.hyphen-prefix" },
  "A hyphen in a name becomes an underscore in the open function.", {
  open_functions = function(base, name) return base(lib.replace(name, "-", "_")) end,
})

fault("no-all-in-one", "5.1", { "all-in-one.root" },
  "The all-in-one searcher never looks for a library.", {
  root = function() return nil end,
})

fault("libraries-linked-globally", "5.4", { "c-searcher.symbols" },
  "Every library shares its symbols with those linked later.", {
  link = function(base, file, name)
    loadlib(file, "*")
    return base(file, name)
  end,
})

fault("open-function-last-part", "5.4", { "c-searcher.open-function" },
  "The open function is named by the last part of a dotted name.", {
  open_functions = function(base, name) return base(match(name, "[^.]*$")) end,
})

fault("missing-symbol-in-root-raises", "5.1", { "all-in-one.miss" },
  "A root library without the open function ends the search.", {
  link = function(base, file, name)
    local loader, why = base(file, name)
    return loader, why, "open"
  end,
})

fault("root-up-to-last-dot", "5.4", { "all-in-one.root" },
  "The root of a name is taken to end at its last dot, not its first.", {
  root = function(_, name) return match(name, "^(.*)%.") end,
})

local first_cpath
fault("cpath-from-start-up", "5.4", { "c-searcher.cpath" },
  "C modules are looked for where package.cpath said at start-up.", {
  install = function(base)
    base()
    first_cpath = package.cpath
  end,
  path = function(base, field) return field == "cpath" and first_cpath or base(field) end,
})

fault("bad-library-is-a-miss", "5.1", { "c-searcher.failure", "error.class" },
  "The C searcher passes over a library that does not link or lacks the open function.", {
  search_c = function(base, name)
    local file = lib.locate(name, "cpath")
    if file and not lib.link(file, name) then return lib.tried { file } end
    return base(name)
  end,
})
