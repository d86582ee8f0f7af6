fault("error-made-text", "5.4", { "error.value", "error.handler" },
  "An error of the loader is caught and raised anew as text, with the module's name in front.", {
  run = function(base, loader, name, data)
    local ok, first, second = pcall(base, loader, name, data)
    if ok then return first, second end
    error("error running module '" .. name .. "': " .. tostring(first), 0)
  end,
})

fault("broken-file-is-a-miss", "5.4", { "error.class", "require.failure" },
  "The Lua searcher returns the parser's message as its miss, so the module counts as not found.", {
  search_lua = function(_, name)
    local file, tried = lib.locate(name, "path")
    if not file then return tried end
    local loader, why = lib.load_file(file, name)
    if not loader then return why end
    return lib.found(loader, file)
  end,
})

fault("chunk-name-without-at", "5.4", { "error.chunk-name" },
  "The chunk name is the bare file name, so positions read as those of a string chunk.", {
  chunk_name = function(_, file) return file end,
})

fault("indent-twice", "5.1", { "not-found.indent" },
  "require puts a newline and a tab before each miss, though the searchers have already done so.", {
  miss_line = function(_, text) return "\n\t" .. text end,
})

local unusable
fault("syntax-error-is-a-miss", "5.4", { "error.class", "require.failure" },
  "A file that does not compile counts as a miss, and the search goes on.", {
  load_file = function(base, file, name)
    local loader, why = base(file, name)
    unusable = not loader
    return loader, why
  end,
  broken = function(base, name, file, why)
    if not unusable then return base(name, file, why) end
    unusable = false
    return lib.tried { file }
  end,
})

fault("loader-error-swallowed", "5.1", { "require.failure" },
  "An error in a module is dropped, and the module counts as returning nothing.", {
  run = function(base, ...)
    local ok, value = pcall(base, ...)
    if ok then return value end
  end,
})

local missing
fault("missing-returns-nil", "5.4", { "require.missing" },
  "require returns nil for a missing module.", {
  not_found = function() return nil end,
  find_loader = function(base, name)
    local loader, data = base(name)
    missing = not loader
    return loader or function() end, data
  end,
  settle = function(base, loaded, key)
    if not missing then return base(loaded, key) end
    missing = false
  end,
})

local trusted = {}
fault("searcher-error-is-a-miss", "5.1", { "searchers.raises" },
  "An error in a searcher that a script added is listed as a miss.", {
  install = function(base)
    base()
    for _, searcher in ipairs(package.loaders) do trusted[searcher] = true end
  end,
  ask = function(base, searcher, name)
    if trusted[searcher] then return base(searcher, name) end
    return select(2, pcall(base, searcher, name))
  end,
})

fault("c-miss-raises", "5.4", { "searchers.miss" },
  "The C searcher raises when it finds no file, so later searchers never run.", {
  search_c = function(base, name)
    local answer, data = base(name)
    if type(answer) == "string" then error("cannot find native library " .. name, 0) end
    return answer, data
  end,
})

fault("exits-on-function-result", "5.4", { "run.completes", "require.stores-result" },
  "A module whose value is a function ends the process, as a failed cast does.", {
  store = function(base, loaded, key, value)
    if type(value) == "function" then exit(134) end
    return base(loaded, key, value)
  end,
})

fault("exits-on-path-type", "5.1", { "run.completes", "path.type" },
  "A path that is not a string ends the process, as a failed cast does.", {
  path = function(base, field)
    if type(package[field]) ~= "string" then exit(2) end
    return base(field)
  end,
})

fault("exits-on-bad-library", "5.4", { "run.completes", "c-searcher.failure" },
  "A C library that does not link ends the process.", {
  link = function(base, file, name)
    local loader, why, stage = base(file, name)
    if not loader and not find(why, "undefined symbol", 1, true) then exit(139) end
    return loader, why, stage
  end,
})

fault("error-wrapped", "5.4", { "error.value" },
  "An error in a module is caught and raised again as a string with a prefix.", {
  run = function(base, ...)
    local ok, value = pcall(base, ...)
    if not ok then error("error running module: " .. tostring(value), 0) end
    return value
  end,
})

fault("parser-message-lost", "5.4", { "error.cause" },
  "The error for a file that does not load leaves out the reason.", {
  broken = function(_, name, file) lib.raise("error loading module '" .. name .. "' from file '" .. file .. "'") end,
})

fault("hangs-on-mark-in-name", "5.4", { "run.completes", "name.literal" },
  "Marks are replaced until none is left, which never ends for a name with a ?.", {
  fill = function(base, template, stem)
    local file = base(template, stem)
    while find(stem, "?", 1, true) and find(file, "?", 1, true) do file = base(template, stem) end
    return file
  end,
})

fault("error-raised-again", "5.4", { "error.handler" },
  "An error in a module is caught and raised again unchanged, after the stack has unwound.", {
  run = function(base, ...)
    local ok, value = pcall(base, ...)
    if not ok then error(value, 0) end
    return value
  end,
})

fault("failed-module-not-found", "5.4", { "error.class", "error.value", "require.failure" },
  "A module that raises as it runs is reported as not found.", {
  run = function(base, loader, name, data)
    local ok, value = pcall(base, loader, name, data)
    if not ok then return lib.not_found(name, {}) end
    return value
  end,
})

fault("syntax-error-returned", "5.1", { "require.failure", "error.class" },
  "For a file that does not compile, require returns the parser's message as the module.", {
  load_file = function(base, file, name)
    local loader, why = base(file, name)
    return loader or function() return why end
  end,
})

fault("exits-on-odd-answer", "5.4", { "run.completes", "searchers.odd-results" },
  "A searcher's answer that is no function, text or nil ends the process, as a failed cast does.", {
  ask = function(base, searcher, name)
    local answer, data = base(searcher, name)
    if answer ~= nil and type(answer) ~= "function" and not lib.is_text(answer) then exit(101) end
    return answer, data
  end,
})

fault("hangs-on-empty-sep", "5.4", { "searchpath.empty-separator", "run.completes" },
  "An empty sep is found at the same place for ever.", {
  stem = function(base, name, sep, rep)
    while sep == "" do name = name .. sep end
    return base(name, sep, rep)
  end,
})

fault("exits-on-empty-sep", "5.4", { "searchpath.empty-separator", "run.completes" },
  "An empty sep ends the process.", {
  stem = function(base, name, sep, rep)
    if sep == "" then exit(3) end
    return base(name, sep, rep)
  end,
})

fault("exits-on-a-dot", "5.4", { "name.dots", "run.completes" },
  "A dotted name ends the process.", {
  require = function(base, name)
    if find(name, ".", 1, true) then exit(3) end
    return base(name)
  end,
})
