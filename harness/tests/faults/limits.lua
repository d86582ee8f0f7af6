local nesting = 0
fault("nesting-limit", "5.4", { "loader.environment" },
  "A guard against cycles refuses a chain of more than 32 modules that require one another.", {
  run = function(base, ...)
    if nesting >= 32 then lib.raise("modules are nested too deeply") end
    nesting = nesting + 1
    return deferring(function() nesting = nesting - 1 end, base, ...)
  end,
})

fault("template-limit", "5.1", { "path.length", "path.order" },
  "A path is split into an array of 64 places, and further templates are dropped.", {
  templates = function(base, path)
    local templates = base(path)
    for index = #templates, 65, -1 do templates[index] = nil end
    return templates
  end,
})

fault("miss-text-cut", "5.4", { "not-found.lines", "not-found.searcher-text", "path.length" },
  "The error for a missing module is built in a buffer of 4096 bytes, and the rest is lost.", {
  not_found = function(base, name, lines)
    local room, kept = 4096 - #name - #"module '' not found:", {}
    for index, line in ipairs(lines) do
      if room <= 0 then break end
      kept[index] = sub(line, 1, room)
      room = room - #kept[index]
    end
    return base(name, kept)
  end,
})

fault("line-length-limit", "5.4", { "file.chunk" },
  "Source is read with a line scanner, which gives up at a line of 64 KiB.", {
  compile = function(base, text, ...)
    for line in gmatch(is_bytecode(text) and "" or text, "[^\n]+") do
      if #line >= 65536 then return nil, "token too long" end
    end
    return base(text, ...)
  end,
})

fault("hash-line-limit", "5.4", { "file.hash-line" },
  "No more than 256 bytes of a # line are skipped, and the parser gets what is left of it.", {
  skip_hash_line = function(base, text)
    if sub(text, 1, 1) == "#" and #match(text, "^[^\n]*") > 256 then return sub(text, 257) end
    return base(text)
  end,
})

local sources = setmetatable({}, { __mode = "k" })
fault("open-while-running", "5.4", { "file.closed" },
  "Closing a module's file is deferred to the end of require, so it is open while the module runs.", {
  load_file = function(base, file, ...)
    local loader, why = base(file, ...)
    if loader then sources[loader] = file end
    return loader, why
  end,
  run = function(base, loader, ...)
    local handle = sources[loader] and open(sources[loader], "rb")
    if not handle then return base(loader, ...) end
    return deferring(function() handle:close() end, base, loader, ...)
  end,
})

local history = {}
fault("unloaded-value-kept", "5.4", { "require.only-the-module", "require.not-loaded" },
  "The host keeps a reference to each module's value, so one whose entry is cleared is never collected.", {
  settle = function(base, ...)
    local value = base(...)
    history[#history + 1] = value
    return value
  end,
})

local unfinished = 0
fault("failures-use-up-depth", "5.4", { "cycle.sentinel", "require.failure" },
  "The count of running loaders is not lowered when one raises, so after 200 failures nothing loads.", {
  run = function(base, ...)
    if unfinished >= 200 then lib.raise("too many nested modules") end
    unfinished = unfinished + 1
    local value, second = base(...)
    unfinished = unfinished - 1
    return value, second
  end,
})

-- While the state closes, the function at the bottom of the main stack is a finalizer, not the host.
local function outermost()
  local level = 1
  while getinfo(level + 1, "f") do level = level + 1 end
  return getinfo(level, "f").func
end

local main, host
fault("shut-before-finalizers", "5.4", { "path.lua-searcher", "file.fresh" },
  "The host's file access is shut before the last finalizers run, so they find no module on disk.", {
  install = function(base)
    main, host = running(), outermost()
    return base()
  end,
  opens = function(base, file)
    if running() == main and outermost() ~= host then return nil end
    return base(file)
  end,
})

local refused = {}
fault("link-failure-remembered", "5.1", { "file.fresh", "loaded.untouched-by-search" },
  "The table of libraries also keeps a failure to link, so a library that is mended never loads.", {
  link = function(base, file, name)
    if refused[file] then return nil, refused[file], "open" end
    local loader, why, stage = base(file, name)
    if stage == "open" then refused[file] = why end
    return loader, why, stage
  end,
})

local nesting = 0
fault("depth-of-128", "5.4", { "require.no-limit" },
  "No more than 128 modules can be loading at once.", {
  run = function(base, ...)
    if nesting == 128 then lib.raise("modules are nested too deeply") end
    nesting = nesting + 1
    return deferring(function() nesting = nesting - 1 end, base, ...)
  end,
})
