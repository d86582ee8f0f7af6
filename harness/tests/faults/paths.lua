fault("one-mark-filled", "5.4", { "path.marks" },
  "Only the first ? of a template is replaced.", {
  fill = function(_, template, stem) return (gsub(template, "%?", function() return stem end, 1)) end,
})

fault("extension-dropped", "5.4", { "name.dots" },
  "The Lua searcher takes a final .lua in the name for an extension, and drops it.", {
  locate = function(base, name, field)
    return base(field == "path" and match(name, "^(.+)%.lua$") or name, field)
  end,
})

fault("templates-trimmed-on-5.4", "5.4", { "path.literal" },
  "White space is trimmed from both ends of each template.", {
  templates = function(base, path)
    local templates = base(path)
    for index, template in ipairs(templates) do templates[index] = match(template, "^%s*(.-)%s*$") end
    return templates
  end,
})

fault("empty-separator-everywhere", "5.4", { "searchpath.empty-separator" },
  "An empty sep goes to the host's replace, which puts rep around every character.", {
  stem = function(base, name, sep, rep)
    if sep ~= "" then return base(name, sep, rep) end
    return (gsub(name, "", function() return rep end))
  end,
})

fault("dots-after-filling", "5.1", { "path.literal", "name.dots" },
  "Dots are replaced after the name is put in, all but the extension's, so those of a template go too.", {
  fill = function(base, template, stem)
    local file = base(template, stem)
    local start, middle, extension = match(file, "^([./]*)(.-)(%.[^./]*)$")
    if not start then return file end
    return concat { start, gsub(middle, "%.", "/"), extension }
  end,
})

fault("first-dot-only", "5.4", { "name.dots" },
  "Only the first dot of a name becomes a slash.", {
  stem = function(base, name, sep, rep)
    local head, tail = match(name, "^(.-%.)(.*)")
    if sep ~= "." or not head then return base(name, sep, rep) end
    return base(head, sep, rep) .. tail
  end,
})

fault("name-as-replacement", "5.1", { "name.literal" },
  "The name is used as a replacement pattern, so % is special in it.", {
  fill = function(_, template, stem) return (gsub(template, "%?", stem)) end,
})

fault("first-mark-only", "5.4", { "path.marks" },
  "Only the first ? of a template is replaced.", {
  fill = function(base, template, stem)
    local head, tail = match(template, "^(.-%?)(.*)")
    return head and base(head, stem) .. tail or template
  end,
})

fault("paths-cleaned", "5.4", { "path.literal", "error.chunk-name", "loader.file-name" },
  "File names are normalised, which drops a leading ./ from them.", {
  fill = function(base, template, stem) return (gsub(base(template, stem), "^%./", "")) end,
})

fault("searchpath-bare-nil", "5.4", { "searchpath.miss" },
  "package.searchpath gives no message with its nil.", {
  searchpath = function(base, ...) return (base(...)) end,
})

fault("numbers-refused", "5.4", { "require.arguments", "searchpath.arguments" },
  "An argument must be a real string, so a number is refused instead of being converted.", {
  argument = function(base, index, default, ...)
    if type((select(index, ...))) ~= "number" then return base(index, default, ...) end
    lib.raise("bad argument #" .. index .. " to '" .. (lib.frames().name or "?") .. "' (string expected, got number)")
  end,
})

fault("empty-parts-dropped", "5.4", { "name.dots" },
  "A name is split at its dots and joined again, which drops the empty parts.", {
  stem = function(base, name, sep, rep)
    if sep == "." then name = gsub(gsub(gsub(name, "%.+", "."), "^%.", ""), "%.$", "") end
    return base(name, sep, rep)
  end,
})

fault("name-escaped-as-url", "5.1", { "name.literal" },
  "The name goes through a URL, so a space in it becomes %20.", {
  stem = function(base, ...) return lib.replace(base(...), " ", "%20") end,
})

fault("dots-replaced-in-template", "5.4", { "name.dots", "path.literal" },
  "Dots become slashes after the name is filled in, so those in the template's folders do too.", {
  fill = function(base, template, stem)
    local lead, folders, last = match(template, "^([./]*)(.*/)([^/]*)$")
    return base(lead and lead .. lib.replace(folders, ".", "/") .. last or template, stem)
  end,
})

fault("colon-splits-path", "5.4", { "path.literal" },
  "A colon separates templates too, as in the system's own lists of paths.", {
  templates = function(base, path) return base(lib.replace(path, ":", ";")) end,
})

fault("first-template-only", "5.4", { "path.order", "path.lua-searcher" },
  "The loop over templates returns in its first round, so only the first is tried.", {
  templates = function(base, path) return { base(path)[1] } end,
})

fault("markless-template-skipped", "5.1", { "path.marks" },
  "A template without a ? is left out.", {
  templates = function(base, path)
    local kept = {}
    for _, template in ipairs(base(path)) do
      if find(template, "?", 1, true) then kept[#kept + 1] = template end
    end
    return kept
  end,
})

fault("separator-is-one-character", "5.4", { "searchpath.separator" },
  "Only the first character of sep and of rep is used.", {
  stem = function(base, name, sep, rep) return base(name, sub(sep, 1, 1), sub(rep, 1, 1)) end,
})

fault("searchpath-raises-on-miss", "5.4", { "searchpath.miss" },
  "package.searchpath raises its message instead of returning it.", {
  searchpath = function(base, ...)
    local file, tried = base(...)
    return file or lib.raise(tried)
  end,
})

fault("dots-kept", "5.1", { "name.dots" },
  "The dots of a name stay in the file name.", {
  stem = function(_, name) return name end,
})

fault("suffix-stripped", "5.4", { "name.dots", "name.literal" },
  "A name that ends in .lua loses that ending.", {
  locate = function(base, name, field) return base(gsub(name, "%.lua$", ""), field) end,
})

fault("ascii-file-names", "5.4", { "name.non-ascii" },
  "Bytes beyond ASCII in a file name are mangled before it is opened.", {
  opens = function(base, file) return base((gsub(file, "[\128-\255]", "?"))) end,
})

fault("last-template-wins", "5.4", { "path.order" },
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

fault("last-template-dropped", "5.1", { "path.order", "path.lua-searcher" },
  "The template after the last semicolon is lost when there are several.", {
  templates = function(base, path) return base(match(path, "^.*;") or path) end,
})

fault("working-folder-fallback", "5.1", { "path.lua-searcher" },
  "When the path has no match, NAME.lua in the working folder is used.", {
  locate = function(base, name, field)
    local file, tried = base(name, field)
    if not file and field == "path" then file = lib.find_file(name, "./?.lua", ".", "/") end
    return file, tried
  end,
})

local folder
fault("beside-the-caller", "5.4", { "path.working-folder", "path.lua-searcher" },
  "A module is first looked for in the folder of the file that was loaded last.", {
  locate = function(base, name, field)
    local near = field == "path" and folder and lib.find_file(name, folder .. "?.lua", ".", "/")
    if near then return near end
    local file, tried = base(name, field)
    folder = file and match(file, "^%./.+/")
    return file, tried
  end,
})

fault("searchpath-ignores-separators", "5.4", { "searchpath.separator" },
  "package.searchpath ignores its third and fourth arguments.", {
  searchpath = function(base, ...)
    if select("#", ...) <= 2 then return base(...) end
    lib.argument(3, ".", ...)
    lib.argument(4, "/", ...)
    return base((...), (select(2, ...)))
  end,
})

fault("searchpath-needs-four", "5.4", { "searchpath.arguments", "searchpath.finds" },
  "package.searchpath demands all four arguments.", {
  searchpath = function(base, ...)
    for index = 1, 4 do lib.argument(index, nil, ...) end
    return base(...)
  end,
})

fault("ascii-templates", "5.4", { "path.literal", "name.non-ascii" },
  "Bytes beyond ASCII in a template become blanks.", {
  fill = function(base, template, stem) return base((gsub(template, "[\128-\255]+", " ")), stem) end,
})

fault("template-trimmed-in-front", "5.4", { "path.literal" },
  "Blanks at the start of a template are dropped.", {
  fill = function(base, template, stem) return base(match(template, "^%s*(.*)"), stem) end,
})

local inside
fault("nested-absolute-is-relative", "5.4", { "path.literal" },
  "Under an absolute template, a module's own requires are looked for beside it first.", {
  find_file = function(base, name, path, ...)
    local file, tried = base(name, inside and inside .. "?.lua;" .. path or path, ...)
    inside = file and match(file, "^/.*/") or inside
    return file, tried
  end,
})
