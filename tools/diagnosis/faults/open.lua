-- Faults that may be read while designing how findings are grouped.
-- The clauses that rightly name each fault are model-labelled.

local lib, fault = ...
local ipairs, pairs, rawset, select = ipairs, pairs, rawset, select
local package, gsub, match = package, string.gsub, string.match
local sub, unpack, globals = string.sub, table.unpack, _G

local last_value
fault("nothing-stored", "5.4", "loaded", { "require.stores-result", "require.cached" },
  "A loader's value is returned but never recorded, so the module runs at every require.", {
  store = function(base, loaded, key, value)
    last_value = value
    if value == nil then return base(loaded, key, value) end
  end,
  settle = function(base, loaded, key)
    if last_value == nil then return base(loaded, key) end
    return last_value
  end,
})

fault("false-becomes-true", "5.4", "loaded", { "require.false-result" },
  "A loader's false is taken for no value.", {
  store = function(base, loaded, key, value) return base(loaded, key, value or nil) end,
})

fault("own-entry-wins", "5.1", "loaded", { "require.result-wins" },
  "What a loader stored beats what it returns.", {
  store = function(base, loaded, key, value)
    if loaded[key] == nil or loaded[key] == lib.mark then return base(loaded, key, value) end
  end,
})

fault("no-default-true", "5.4", "loaded", { "require.default-true" },
  "A loader that gives nothing leaves no entry, and require returns nil.", {
  settle = function(_, loaded, key) return loaded[key] end,
})

fault("key-with-slashes", "5.4", "loaded", { "require.key" },
  "The entry is kept under the name with its dots made slashes.", {
  key = function(base, name) return base(lib.replace(name, ".", "/")) end,
})

fault("loaded-through-field", "5.4", "loaded", { "loaded.reference" },
  "require reads the field package.loaded at each call.", {
  loaded = function() return package.loaded end,
})

fault("also-sets-global", "5.4", "loaded", { "require.only-the-module" },
  "require also puts the module in a global of its name.", {
  settle = function(base, loaded, key)
    local value = base(loaded, key)
    rawset(globals, key, value)
    return value
  end,
})

fault("last-result-counts", "5.4", "loaded", { "require.first-result" },
  "Of two results of a loader, the one on top of the stack is taken.", {
  run = function(base, ...)
    local first, second = base(...)
    if second == nil then return first end
    return second
  end,
})

local modules = {}
fault("private-cache", "5.4", "caching", { "require.not-loaded" },
  "A private map of modules answers when the entry has been cleared.", {
  cached = function(base, loaded, key) return base(loaded, key) or modules[key] end,
  settle = function(base, loaded, key)
    modules[key] = base(loaded, key)
    return modules[key]
  end,
})

local texts = {}
fault("source-cached", "5.4", "caching", { "file.fresh" },
  "The text of a file is read once and kept.", {
  read = function(base, file)
    texts[file] = texts[file] or base(file)
    return texts[file]
  end,
})

local kept_path
fault("path-read-once", "5.4", "caching", { "path.lua-searcher" },
  "package.path is read at the first search and kept.", {
  path = function(base, field)
    if field ~= "path" then return base(field) end
    kept_path = kept_path or base(field)
    return kept_path
  end,
})

local known = {}
fault("hand-set-entry-ignored", "5.4", "caching", { "require.cached" },
  "Only names that require itself has loaded, and the standard ones, count as loaded.", {
  install = function(base)
    for name in pairs(lib.loaded()) do known[name] = true end
    return base()
  end,
  cached = function(base, loaded, key) return known[key] and base(loaded, key) end,
  begin = function(base, loaded, key)
    known[key] = true
    return base(loaded, key)
  end,
})

fault("dots-kept", "5.1", "name", { "name.dots" },
  "The dots of a name stay in the file name.", {
  stem = function(_, name) return name end,
})

fault("suffix-stripped", "5.4", "name", { "name.dots", "name.literal" },
  "A name that ends in .lua loses that ending.", {
  locate = function(base, name, field) return base(gsub(name, "%.lua$", ""), field) end,
})

fault("ascii-file-names", "5.4", "name", { "name.non-ascii" },
  "Bytes beyond ASCII in a file name are mangled before it is opened.", {
  opens = function(base, file) return base((gsub(file, "[\128-\255]", "?"))) end,
})

fault("last-template-wins", "5.4", "path", { "path.order" },
  "The loop over templates does not stop, so the last file that opens is used.", {
  find_file = function(base, name, path, sep, rep)
    local file, tried = base(name, path, sep, rep)
    for _, each in ipairs(file and lib.candidates(lib.stem(name, sep, rep), path) or {}) do
      if lib.opens(each) then file = each end
    end
    if file then return file end
    return nil, tried
  end,
})

fault("last-template-dropped", "5.1", "path", { "path.order", "path.lua-searcher" },
  "The template after the last semicolon is lost when there are several.", {
  templates = function(base, path) return base(match(path, "^.*;") or path) end,
})

fault("working-folder-fallback", "5.1", "path", { "path.lua-searcher" },
  "When the path has no match, NAME.lua in the working folder is used.", {
  locate = function(base, name, field)
    local file, tried = base(name, field)
    if not file and field == "path" then file = lib.find_file(name, "./?.lua", ".", "/") end
    return file, tried
  end,
})

local folder
fault("beside-the-caller", "5.4", "path", { "path.working-folder", "path.lua-searcher" },
  "A module is first looked for in the folder of the file that was loaded last.", {
  locate = function(base, name, field)
    local near = field == "path" and folder and lib.find_file(name, folder .. "?.lua", ".", "/")
    if near then return near end
    local file, tried = base(name, field)
    folder = file and match(file, "^%./.+/")
    return file, tried
  end,
})

fault("config-separator-only", "5.4", "package", { "config.lines" },
  "package.config holds only the folder separator.", {
  install = function(base) base() rawset(package, "config", "/\n") end,
})

fault("libraries-not-registered", "5.4", "package", { "package.standard-libraries" },
  "The standard libraries are not in package.loaded.", {
  install = function(base)
    base()
    for _, name in ipairs { "coroutine", "debug", "io", "math", "os", "string", "table", "utf8" } do
      lib.loaded()[name] = nil
    end
  end,
})

fault("searchpath-ignores-separators", "5.4", "searchpath", { "searchpath.separator" },
  "package.searchpath ignores its third and fourth arguments.", {
  searchpath = function(base, ...)
    if select("#", ...) <= 2 then return base(...) end
    lib.argument(3, ".", ...)
    lib.argument(4, "/", ...)
    return base((...), (select(2, ...)))
  end,
})

fault("searchpath-needs-four", "5.4", "searchpath", { "searchpath.arguments", "searchpath.finds" },
  "package.searchpath demands all four arguments.", {
  searchpath = function(base, ...)
    for index = 1, 4 do lib.argument(index, nil, ...) end
    return base(...)
  end,
})

local own_list
fault("searcher-list-is-decoration", "5.4", "searchers", { "searchers.list" },
  "require uses a private copy of the searcher list.", {
  install = function(base)
    base()
    own_list = { unpack(package.searchers) }
  end,
  searchers = function() return own_list end,
})

fault("c-before-lua", "5.4", "searchers", { "searchers.standard", "searchers.precedence" },
  "The C searcher stands before the Lua searcher.", {
  install = function(base)
    base()
    local list = package.searchers
    list[2], list[3] = list[3], list[2]
  end,
})

local standard = {}
fault("searcher-gets-slashes", "5.4", "searchers", { "searchers.order" },
  "Searchers that a script added get the name with its dots made slashes.", {
  install = function(base)
    base()
    for _, searcher in ipairs(package.searchers) do standard[searcher] = true end
  end,
  ask = function(base, searcher, name)
    return base(searcher, standard[searcher] and name or lib.replace(name, ".", "/"))
  end,
})

fault("preload-never-read", "5.1", "preload", { "preload.loader" },
  "The preload searcher looks in a table of its own, not in package.preload.", {
  preload = function(base) return base() and {} end,
})

fault("bom-kept", "5.4", "file", { "file.bom" },
  "A byte order mark is handed to the parser.", {
  skip_bom = function(_, text) return text end,
})

fault("hash-line-kept", "5.1", "file", { "file.hash-line" },
  "A first line that starts with # is handed to the parser.", {
  skip_hash_line = function(_, text) return text end,
})

fault("text-only", "5.4", "file", { "file.bytecode" },
  "Precompiled files are refused.", {
  compile = function(base, text, ...)
    if sub(text, 1, 1) == "\27" then return nil, "attempt to load a binary chunk (mode is 't')" end
    return base(text, ...)
  end,
})

fault("empty-file-is-absent", "5.1", "file", { "file.chunk" },
  "An empty file counts as not found.", {
  opens = function(base, file) return base(file) and lib.read(file) ~= "" end,
})

fault("source-decoded", "5.1", "file", { "file.chunk" },
  "Source is decoded as text, so bytes beyond ASCII are replaced.", {
  compile = function(base, text, ...)
    return base(sub(text, 1, 1) == "\27" and text or gsub(text, "[\128-\255]", "\239\191\189"), ...)
  end,
})
