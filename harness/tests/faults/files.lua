fault("hash-line-uncounted", "5.4", { "file.hash-line" },
  "A first line with # is cut off with its newline, so every line number is one too low.", {
  skip_hash_line = function(_, text)
    if sub(text, 1, 1) ~= "#" then return text end
    return match(text, "\n(.*)") or ""
  end,
})

fault("source-only", "5.4", { "file.bytecode" },
  "A module's file always goes to the parser, so a precompiled one does not load.", {
  compile = function(_, text, chunk_name) return load(text, chunk_name, "t") end,
})

fault("source-must-be-utf8", "5.4", { "file.chunk" },
  "Source is converted to a string of the host, which fails on bytes that are not UTF-8.", {
  compile = function(base, text, chunk_name)
    if sub(text, 1, 1) ~= "\27" and not utf8_length(text) then return nil, "stream did not contain valid UTF-8" end
    return base(text, chunk_name)
  end,
})

local sources = {}
fault("source-remembered", "5.1", { "file.fresh" },
  "A file's text is kept after the first read, so a module that is loaded again runs its old code.", {
  read = function(base, file)
    sources[file] = sources[file] or base(file)
    return sources[file]
  end,
})

fault("folders-passed-over", "5.4", { "file.folder" },
  "A folder where a file is expected counts as absent.", {
  opens = function(base, file) return base(file) and lib.read(file) ~= nil end,
})

fault("other-header", "5.4", { "not-found.header" },
  "The error for a missing module opens with other words.", {
  not_found = function(_, name, lines) lib.raise("cannot find module " .. name .. ":" .. concat(lines)) end,
})

fault("files-unquoted", "5.4", { "not-found.lines" },
  "The files that were tried are listed without quotes.", {
  tried = function(base, files) return (gsub(base(files), "no file '([^\n]*)'", "no file %1")) end,
})

fault("no-indent", "5.4", { "not-found.indent" },
  "require joins the searchers' texts with nothing in between, as 5.3 does.", {
  miss_line = function(_, text) return text end,
})

fault("hash-line-not-counted", "5.4", { "file.hash-line" },
  "The # line is cut off with its newline, so line numbers are one too low.", {
  skip_hash_line = function(base, text)
    if sub(text, 1, 1) ~= "#" then return base(text) end
    return (gsub(base(text), "^\n", ""))
  end,
})

local handles = {}
fault("probe-left-open", "5.4", { "file.closed" },
  "The handle that tests whether a file opens is never closed.", {
  opens = function(base, file)
    handles[#handles + 1] = open(file, "rb")
    return base(file)
  end,
})

fault("header-alone", "5.1", { "not-found.searcher-text", "not-found.lines" },
  "The error for a missing module leaves out what the searchers said.", {
  not_found = function(base, name) return base(name, {}) end,
})

fault("no-position", "5.1", { "error.position" },
  "The library's errors carry no position.", {
  raise = function(_, message) error(message, 0) end,
})

fault("line-ends-lost", "5.4", { "file.chunk" },
  "Source is read line by line and joined with spaces, so comments run on and all is line 1.", {
  compile = function(base, text, ...)
    return base(sub(text, 1, 1) == "\27" and text or lib.replace(text, "\n", " "), ...)
  end,
})

fault("only-shebang-skipped", "5.4", { "file.hash-line" },
  "The first line is skipped only if it starts with #!.", {
  skip_hash_line = function(base, text) return sub(text, 1, 2) == "#!" and base(text) or text end,
})

fault("bom-skipped-on-5.1", "5.1", { "file.bom" },
  "The host's reader drops a byte order mark, which 5.1 hands to the parser.", {
  skip_bom = function(_, text) return (gsub(text, "^\239\187\191", "")) end,
})

fault("last-file-listed", "5.4", { "not-found.lines", "searchpath.miss" },
  "The list of files that were tried is overwritten in each round, so only the last is named.", {
  tried = function(base, files) return base { files[#files] } end,
})

fault("own-words-for-argument", "5.4", { "error.bad-argument" },
  "A wrong argument is reported in the port's own words.", {
  argument = function(base, index, default, ...)
    local value = select(index, ...)
    if lib.is_text(value) or value == nil and default then return base(index, default, ...) end
    lib.raise("cannot convert " .. type(value) .. " to string")
  end,
})

fault("load-error-unwrapped", "5.1", { "error.wording" },
  "The parser's or the linker's message is raised bare, without the module and the file before it.", {
  broken = function(_, _, _, why) lib.raise(why) end,
})

fault("bom-kept", "5.4", { "file.bom" },
  "A byte order mark is handed to the parser.", {
  skip_bom = function(_, text) return text end,
})

fault("hash-line-kept", "5.1", { "file.hash-line" },
  "A first line that starts with # is handed to the parser.", {
  skip_hash_line = function(_, text) return text end,
})

fault("text-only", "5.4", { "file.bytecode" },
  "Precompiled files are refused.", {
  compile = function(base, text, ...)
    if sub(text, 1, 1) == "\27" then return nil, "attempt to load a binary chunk (mode is 't')" end
    return base(text, ...)
  end,
})

fault("empty-file-is-absent", "5.1", { "file.chunk" },
  "An empty file counts as not found.", {
  opens = function(base, file) return base(file) and lib.read(file) ~= "" end,
})

fault("source-decoded", "5.1", { "file.chunk" },
  "Source is decoded as text, so bytes beyond ASCII are replaced.", {
  compile = function(base, text, ...)
    return base(sub(text, 1, 1) == "\27" and text or gsub(text, "[\128-\255]", "\239\191\189"), ...)
  end,
})

fault("line-ends-changed-in-bytecode", "5.4", { "file.bytecode" },
  "CRLF is made LF in all but the header of a precompiled file, as it is in source.", {
  compile = function(base, text, ...)
    if is_bytecode(text) then text = sub(text, 1, 12) .. gsub(sub(text, 13), "\r\n", "\n") end
    return base(text, ...)
  end,
})

fault("source-ends-at-nul", "5.4", { "file.chunk" },
  "Source reaches the parser as a C string, so it ends at a NUL byte in a string or a comment.", {
  compile = function(base, text, ...) return base(is_bytecode(text) and text or lib.c_string(text), ...) end,
})

fault("source-trimmed", "5.1", { "file.chunk", "error.chunk-name" },
  "White space is trimmed from the start of a file, so its opening blank lines are not counted.", {
  read = function(base, file)
    local text = base(file)
    return text and (gsub(text, "^%s+", ""))
  end,
})

fault("every-bom-removed", "5.4", { "file.bom", "file.chunk" },
  "The byte order mark is removed wherever it stands in source, in strings too.", {
  skip_bom = function(base, text)
    if is_bytecode(base(text)) then return base(text) end
    return (gsub(text, "\239\187\191", ""))
  end,
})

local first_names = {}
fault("compiled-once-per-text", "5.4", { "error.chunk-name" },
  "Compiled code is cached by its text, so a second file with the same text has the chunk name of the first.", {
  compile = function(base, text, chunk_name)
    local loader, why = base(text, first_names[text] or chunk_name)
    if loader then first_names[text] = first_names[text] or chunk_name end
    return loader, why
  end,
})

fault("file-for-folder-raises", "5.4", { "file.cannot-open", "path.order" },
  "A plain file that stands where a candidate needs a folder ends the search with the system's error.", {
  opens = function(base, file)
    if base(file) then return true end
    local _, why, code = open(file, "rb")
    if code == 20 then lib.raise(why) end -- ENOTDIR
  end,
})

fault("entry-counts-as-file", "5.4", { "file.cannot-open", "file.links" },
  "The search asks only whether an entry exists, so a link that leads nowhere hides later templates.", {
  -- Renaming an entry to itself changes nothing, and does not follow a link.
  opens = function(base, file) return base(file) or rename(file, file) end,
})

fault("templates-trimmed", "5.1", { "path.literal" },
  "White space is trimmed from both ends of each template.", {
  fill = function(base, template, stem) return base(match(template, "^%s*(.-)%s*$"), stem) end,
})

fault("rooted-name-drops-folder", "5.1", { "name.literal", "name.dots", "path.marks" },
  "The name is joined to the template's folder as a path, so one that starts with a dot or a slash replaces it.", {
  fill = function(base, template, stem)
    return base(sub(stem, 1, 1) == "/" and match(template, "^[^?]*/(%?.*)") or template, stem)
  end,
})

local folders = {}
fault("absent-folder-remembered", "5.4", { "file.fresh" },
  "Whether a template's folder exists is tested once, so a folder that is made later is never searched.", {
  templates = function(base, path)
    local templates = base(path)
    for _, template in ipairs(templates) do
      local folder = match(template, "^[^?]*/")
      if folder and folders[folder] == nil then folders[folder] = lib.opens(folder) or false end
    end
    return templates
  end,
  opens = function(base, file)
    for after in gmatch(file, "/()") do
      if folders[sub(file, 1, after - 1)] == false then return nil end
    end
    return base(file)
  end,
})
