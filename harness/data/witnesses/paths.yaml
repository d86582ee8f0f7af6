# From a name to a file. docs/architecture.md describes the fields.
- id: path.order/later
  subject: A module under the second template of a path
  fix: Try every template, in order.
  files: { m/init.lua: return "m" }
  lua: local value = require "m" return value
  fault:
    templates: return { base(path)[1] }
- id: path.lua-searcher/changed
  subject: A module under a package.path that a script has changed
  fix: Read package.path on every search.
  files: { one.lua: return 1, lib/two.lua: return 2 }
  lua: require "one" package.path = "./lib/?.lua" local value = require "two" return value
  fault:
    path: if field == "path" and base(field) ~= "./?.lua;./?/init.lua" then met() return "./?.lua;./?/init.lua" end
- id: path.lua-searcher/elsewhere
  subject: A module that package.path does not lead to
  title: A module is found in a place that package.path does not name.
  fix: Look only where the templates say.
  files: { m.lua: return "beside", lib/m.lua: return "by the path" }
  lua: package.path = "./none/?.lua" local ok = pcall(function() require "m" end) return ok
  fault:
    path: if field == "path" then return base(field) .. ";./?.lua;./?/init.lua" end
- id: path.lua-searcher/stale
  subject: A module that is required again under another path
  title: A search gives the file that an earlier search found, though the path has changed.
  fix: Search afresh on every load.
  files: { old/m.lua: return "old", lib/m.lua: return "new" }
  lua: |
    package.path = "./old/?.lua" require "m" package.loaded.m = nil
    package.path = "./lib/?.lua" local value = require "m" return value
  fault:
    locate: local key = field .. name if state[key] then return state[key] end local file, tried = base(name, field) state[key] = file return file, tried
- id: path.lua-searcher/case
  subject: A module whose name differs in case from its file's
  title: A name and a file that differ in letter case do not match as they do in Lua.
  fix: Leave it to the system whether the file opens.
  files: { M.lua: return "M", n.lua: return "n" }
  lua: local m = pcall(function() require "m" end) local n = pcall(function() require "N" end) return m, n
  fault:
    find_file: for _, own in pairs { name, name:lower(), name:upper(), (gsub(name, "^.", string.upper)) } do local file = base(own, path, sep, rep) if file then return file end end
- id: path.order/first
  subject: A module with a file under each of two templates
  title: Of two files that both exist, that of the first template is not taken.
  fix: Stop at the first file that opens.
  files: { m.lua: return "first", m/init.lua: return "second" }
  lua: local value = require "m" return value
  fault:
    find_file: local last for _, file in ipairs(lib.candidates(lib.stem(name, sep, rep), path)) do last = lib.opens(file) and file or last end if last then return last end
- id: path.order/folder-beside
  subject: A module m.lua with a folder m beside it
  fix: Take the first file that opens, whatever else is there.
  files: { m.lua: return "m", m/other.lua: "" }
  lua: local value = require "m" return value
  fault:
    load_file: if lib.opens((gsub(file, "%.lua$", ""))) and find(file, "%.lua$") then met() return nil, "a folder" end
- id: path.marks/several
  subject: A module under a template with two ? marks
  fix: Replace every ? of a template.
  files: { m/m.lua: return "m" }
  lua: package.path = "./?/?.lua" local value = require "m" return value
  fault:
    fill: if find(template, "%?.*%?") then met() return "none" end
- id: path.marks/none
  subject: A module under a template with no ?
  fix: Try such a template as it is.
  files: { any.lua: return "any" }
  lua: package.path = "./any.lua" local value = require "m" return value
  fault:
    fill: if template ~= "" and not contains(template, "?") then met() return "none" end
- id: path.literal/ending
  subject: A module in a file whose name does not end in .lua
  fix: Open the file that the template names, whatever its ending.
  files: { m.txt: return "m" }
  lua: package.path = "./?.txt" local value = require "m" return value
  fault:
    opens: if not find(file, "%.lua$") and not find(file, "%.so$") then met() return false end
- id: path.literal/spaces
  subject: A module under a template that ends in a space
  fix: Use each template as it is; trim nothing.
  files: { "m.lua ": return "m" }
  lua: package.path = "./?.lua " local value = require "m" return value
  fault:
    fill: template = match(template, "^%s*(.-)%s*$")
- id: path.literal/dots
  subject: A module under a template with a dot in a folder's name
  fix: Replace the dots of the name before it goes into the template.
  files: { a.b/m.lua: return "m" }
  lua: package.path = "./a.b/?.lua" local value = require "m" return value
  fault:
    fill: if find(template, "[^./]%.[^/]*/") or find(template, "/%.[^./]") then met() return "none" end
- id: path.literal/colon
  subject: A module under a template with a colon and a backslash
  fix: Only ; and ? mean anything in a path.
  files: { 'a:b\c/m.lua': return "m" }
  lua: package.path = "./a:b\\c/?.lua" local value = require "m" return value
  fault:
    fill: if find(template, "[:\\]") then met() return "none" end
- id: path.literal/punctuation
  subject: A module under a template with punctuation in it
  fix: Only ; and ? mean anything in a path.
  files: { "a%1 $(b)~[c]+#!@,=&/m.lua": return "m" }
  lua: package.path = "./a%1 $(b)~[c]+#!@,=&/?.lua" local value = require "m" return value
  fault:
    fill: if find(template, "[^%w./?_%-%s\128-\255]") then met() return "none" end
- id: path.literal/parent
  subject: A module under a template with .. in it
  fix: Hand the name to the system as the template made it.
  files: { a/other.lua: "", m.lua: return "m" }
  lua: package.path = "./a/../?.lua" local value = require "m" return value
  fault:
    opens: if contains("/" .. file, "/../") then met() return false end
- id: path.literal/bare
  subject: A module under a template with no ./ at its start
  fix: Hand the name to the system as the template made it.
  files: { lib/m.lua: return "m" }
  lua: package.path = "lib/?.lua" local value = require "m" return value
  fault:
    fill: if find(template, "^[^./]") then met() return "none" end
- id: path.literal/absolute
  subject: A module under an absolute template
  fix: Hand the name to the system as the template made it.
  env: { LUAREQ_HERE: "${ROOT}" }
  files: { lib/m.lua: return "m" }
  lua: package.path = os.getenv("LUAREQ_HERE") .. "/lib/?.lua" local value = require "m" return value
  fault:
    fill: if find(template, "^/") then met() return "none" end
- id: path.literal/slash-at-the-end
  subject: A template that ends in a slash after a file's name
  title: A file opens under a template that has a slash after its name.
  fix: Hand the name to the system as the template made it.
  files: { m.lua: return "m" }
  lua: package.path = "./?.lua/" local ok = pcall(function() require "m" end) return ok
  fault:
    fill: return (gsub(base(template, stem), "/%.?$", ""))
- id: path.empty-templates/ends-the-search
  subject: A module that comes after an empty template
  fix: Go on to the next template.
  files: { m.lua: return "m" }
  lua: package.path = ";./none;;./?.lua" local value = require "m" return value
  fault:
    templates: if find(";" .. path .. ";", ";;") then met() return { "none" } end
- id: path.working-folder
  subject: A module that a module in a folder requires
  title: A relative template does not start at the working folder when a module calls require.
  fix: Hand the name to the system as the template made it.
  files: { p/a.lua: local b = require "b" return b, p/b.lua: return "beside", b.lua: return "b" }
  lua: package.path = "./?.lua;./p/?.lua" local value = require "a" return value
  fault:
    load_file: local folder = match(file, "^(%./.+/)") state.folder = folder or state.folder
    opens: if state.folder and base(state.folder .. file) then met() state.folder = nil fail() end
- id: path.length/name
  subject: A module with a name of 8,000 bytes
  title: A long name does not reach the module whole.
  fix: Set no limit of your own on the length of a name.
  lua: |
    local long = "x" for _ = 1, 13 do long = long .. long end
    package.path = "./" .. long .. "?;./any.lua" local value = require(long) package.loaded[long] = nil return value == long
  files: { any.lua: return (...) }
  fault:
    require: 'if #whole_name > 200 then fail() end'
- id: path.length/file
  subject: A module whose file has a path of 3,000 bytes
  fix: Set no limit of your own on the length of a file's name.
  files: { m.lua: return "m" }
  lua: package.path = string.rep("./", 1500) .. "?.lua" local value = require "m" return value
  fault:
    opens: 'if #file > 100 then met() return false end'
- id: path.length/templates
  subject: A module under the last of 2,000 templates
  fix: Set no limit of your own on the length of a path.
  files: { m.lua: return "m" }
  lua: package.path = string.rep("./none/?.lua;", 2000) .. "./?.lua" local value = require "m" return value
  fault:
    templates: 'if #path > 200 then met() return { "none" } end'
- id: path.type
  subject: A require while package.path is no string
  title: A package.path that is no string is not an error.
  fix: Raise `'package.path' must be a string`.
  lua: |
    package.path = nil searchers[#searchers + 1] = function() return function() end end
    local ok = pcall(function() require "m" end) return ok
  fault:
    path: if not lib.is_text(package[field]) then met() return "" end
- id: path.semicolon-in-name
  subject: A module with a ; in its name
  title: A ; in a name does not do what it does in Lua.
  fix: Up to 5.3 split the path before the name goes in; from 5.4 afterwards.
  files: { a;b.lua: return "a;b", b.lua: return "b" }
  lua: local value = require "a;b" return value
  fault:
    stem: if contains(name, ";") then met() name = "none" end
- id: name.dots/one
  subject: A module with a dot in its name
  fix: Replace each dot of the name by the folder separator.
  files: { a/b.lua: return "a/b" }
  lua: local value = require "a.b" return value
  fault:
    locate: return lib.find_file(name, lib.path(field), "", "")
- id: name.dots/several
  subject: A module with two dots in its name
  fix: Replace every dot.
  files: { a/b/c.lua: return "a/b/c" }
  lua: local value = require "a.b.c" return value
  fault:
    stem: if find(name, "%..*%.") then met() name = "none" end
- id: name.dots/extension
  subject: A module whose name ends in .lua
  title: A name that ends in .lua does not lead to the file lua.lua in a folder.
  fix: Replace every dot; strip no ending.
  files: { m.lua: return "m.lua", m/lua.lua: return "m/lua.lua" }
  lua: local value = require "m.lua" return value
  fault:
    stem: name = gsub(name, "%.lua$", "")
- id: name.dots/empty-parts
  subject: A module whose name starts with a dot or has two in a row
  title: A name that starts with a dot, or has two in a row, leads to another file than in Lua.
  fix: Replace every dot by one separator, and clean nothing up.
  files: { a/b.lua: return "a/b", b.lua: return "b", p/a.lua: return "p/a" }
  lua: package.path = "./p/?.lua;./?.lua" local one = require "a..b" local two = require ".b" local three = require "../a" return one, two, three
  fault:
    stem: if find("." .. name .. ".", "%.%.") then met() name = "none" end
- id: name.literal/percent
  subject: A module with a % in its name
  fix: Put the name into the template as plain text.
  files: { "a%1%%b%20.lua": return "m" }
  lua: local value = require "a%1%%b%20" return value
  fault:
    stem: if contains(name, "%") then met() name = "none" end
- id: name.literal/dollar
  subject: A module with a $ and a backslash in its name
  fix: Put the name into the template as plain text.
  files: { '$&$1\1.lua': return "m" }
  lua: local value = require "$&$1\\1" return value
  fault:
    stem: if find(name, "[$\\]") then met() name = "none" end
- id: name.literal/question-mark
  subject: A module with a ? in its name
  fix: Replace the marks of the template in one pass.
  files: { "a?b.lua": return "m" }
  lua: local value = require "a?b" return value
  fault:
    stem: if contains(name, "?") then met() name = "none" end
- id: name.literal/hyphen
  subject: A module with a hyphen in its name
  fix: A hyphen counts only in the name of an open function.
  files: { a-b.lua: return "m" }
  lua: local value = require "a-b" return value
  fault:
    stem: if contains(name, "-") then met() name = "none" end
- id: name.literal/spaces
  subject: A module with spaces in and around its name
  fix: Use the name as it is; trim and escape nothing.
  files: { " a b .lua": return "m" }
  lua: local value = require " a b " return value
  fault:
    stem: if find(name, "%s") then met() name = "none" end
- id: name.literal/punctuation
  subject: A module with punctuation in its name
  fix: Put the name into the template as plain text, and escape nothing.
  files: { "a@b!c+d,e=f~g&h#(i)[j]{k}'^`.lua": return "m" }
  lua: local value = require "a@b!c+d,e=f~g&h#(i)[j]{k}'^`" return value
  fault:
    stem: if find(name, "[^%w._/%-]") then met() name = "none" end
- id: name.literal/slash
  subject: A module with a slash in its name
  fix: Leave a slash as it is.
  files: { a/b.lua: return "m" }
  lua: local value = require "a/b" return value
  fault:
    stem: if contains(name, "/") then met() name = "none" end
- id: name.literal/slash-and-dot
  subject: A module with a slash and a dot in its name
  fix: Replace the dots whether or not there is a slash.
  files: { a/b/c.lua: return "m" }
  lua: local value = require "a/b.c" return value
  fault:
    stem: if contains(name, "/") and contains(name, ".") then met() name = "none" end
- id: name.literal/rooted
  subject: A module whose name starts with a slash
  fix: Put the name into the template as text; do not join them as paths.
  files: { lib/m.lua: return "m" }
  lua: package.path = "./lib/?.lua" local value = require "/m" return value
  fault:
    stem: if find(name, "^[/.]") then met() name = "none" end
- id: name.literal/capitals
  subject: A module with a capital in its name
  title: A capital in a name does not stay as it is.
  fix: Use the name as it is.
  files: { Mod.lua: return "Mod" }
  lua: local value = require "Mod" return value, package.loaded.mod
  fault:
    require: whole_name = gsub(whole_name, "%u", string.lower)
- id: name.literal/underscore
  subject: A module with an underscore in its name
  fix: Use the name as it is.
  files: { a_b.lua: return "m" }
  lua: local value = require "a_b" return value
  fault:
    stem: if contains(name, "_") then met() name = "none" end
- id: name.non-ascii
  subject: A module with letters beyond ASCII in its name
  fix: Hand the name's bytes to the system unchanged.
  files: { é日.lua: return "m" }
  lua: local value = require "é日" return value
  fault:
    stem: if find(name, "[\128-\255]") then met() name = "none" end
- id: name.non-ascii/template
  subject: A module under a template with letters beyond ASCII
  fix: Hand the template's bytes to the system unchanged.
  files: { é日/m.lua: return "m" }
  lua: package.path = "./é日/?.lua" local value = require "m" return value
  fault:
    fill: if find(template, "[\128-\255]") then met() return "none" end
- id: name.nul
  subject: A module with a NUL in its name
  fix: End a name or a path at its first NUL, as C does.
  files: { m.lua: return "m" }
  lua: local value = require "m\0x" return value
  fault:
    c_string: if contains(text, "\0") then met() return "none" end
- id: searchpath.finds
  subject: package.searchpath for a file that is there
  title: package.searchpath does not return the name of the first file that opens.
  fix: Return the name just as the template makes it.
  files: { m.lua: return "m" }
  lua: local file = package.searchpath("m", "./none/?;./?.lua") return file
  fault:
    searchpath: local file, why = base(...) if file then return "other" end return file, why
- id: searchpath.miss
  subject: package.searchpath for a file that is not there
  title: package.searchpath does not fail with a message that names the file tried.
  fix: Return nil and a message that names each file.
  lua: local file, message = package.searchpath("m", "./one/?") return not file, string.find(message, "one/m", 1, true) ~= nil
  fault:
    searchpath: local file = base(...) if file then return file end return nil, "missing"
- id: searchpath.miss/every-file
  subject: package.searchpath with two templates
  title: The message of package.searchpath does not name every file tried.
  fix: Name each file that was tried.
  lua: local _, message = package.searchpath("m", "./one/?;./two/?") return string.find(message, "one/m", 1, true) ~= nil, string.find(message, "two/m", 1, true) ~= nil
  fault:
    tried: 'if #files > 1 then return base { files[1] } end'
- id: searchpath.fail
  subject: package.searchpath for a file that is not there
  title: The first result of a miss of package.searchpath is not nil.
  fix: Return nil, not false.
  lua: local file = package.searchpath("m", "./?") return file
  fault:
    searchpath: local file, why = base(...) if file then return file end return false, why
- id: searchpath.separator/default
  subject: package.searchpath for a dotted name
  title: package.searchpath does not turn each dot into the folder separator.
  fix: sep is a dot unless it is given, and rep the folder separator.
  files: { a/b/c.lua: return "m" }
  lua: local file = package.searchpath("a.b.c", "./?.lua") return file
  fault:
    searchpath: if select("#", ...) < 4 and contains(lib.argument(1, nil, ...), ".") then met() return nil, "no file 'none'" end
- id: searchpath.separator/given
  subject: package.searchpath with a sep and a rep
  title: package.searchpath does not replace sep by rep.
  fix: Use the third and fourth arguments.
  files: { a_b_c.d: return "m" }
  lua: local file = package.searchpath("a:b:c.d", "./?", ":", "_") return file
  fault:
    searchpath: local name, path = ... if select("#", ...) > 2 then return base(name, path) end
- id: searchpath.separator/long
  subject: package.searchpath with a sep and a rep of two bytes
  title: package.searchpath does not replace a longer sep by a longer rep.
  fix: Take sep and rep as whole strings.
  files: { "a_xb:c": return "m" }
  lua: local file = package.searchpath("a::b:c", "./?", "::", "_x") return file
  fault:
    stem: sep, rep = sub(sep, 1, 1), sub(rep, 1, 1)
- id: searchpath.separator/plain
  subject: package.searchpath with a % in sep and rep
  title: package.searchpath does not take a sep and a rep with % as plain text.
  fix: Replace sep by rep as plain text.
  files: { "a%1b%1c.d": return "m" }
  lua: local file = package.searchpath("a%ab%ac.d", "./?", "%a", "%1") return file
  fault:
    stem: if find(sep .. rep, "[%%$^*+?%[(\\]") then met() name = "none" end
- id: searchpath.empty-separator
  subject: package.searchpath with an empty sep
  title: package.searchpath with an empty sep does not leave the name as it is.
  fix: Replace nothing if sep is empty.
  files: { a.b.lua: return "m" }
  lua: local file = package.searchpath("a.b", "./?.lua", "") return file
  fault:
    searchpath: if select(3, ...) == "" then fail() end
- id: searchpath.closes
  subject: The 1,100th call of package.searchpath
  title: package.searchpath stops finding a file after many calls.
  fix: Close the file that a search finds.
  files: { m.lua: "" }
  lua: for _ = 1, 1100 do if not package.searchpath("m", "./?.lua") then return false end end return true
  fault:
    opens: if count "opened" > 500 then met() return false end
    load_file: state[#state + 1] = state.open(file)
    install: state.open = io.open
- id: config.lines
  subject: package.config
  title: package.config does not hold the folder separator and the marks ; ? ! and -, one a line.
  fix: Give the five lines, in this order.
  lua: return string.sub(package.config, 1, 9)
  fault:
    install: package.config = "other"
- id: platform.windows-separator/in-a-search
  subject: A search on Windows
  title: A search on Windows turns a dot into a slash, not a backslash.
  fix: Use one separator for the search and for package.config.
  needs: [windows]
  lua: local _, message = pcall(function() require "a.b" end) return string.find(message, "a/b", 1, true) == nil
  fault:
    stem: rep = "/"
- id: platform.executable-folder
  subject: A ! in LUA_PATH
  title: A ! in a start-up path does not become the folder of the executable.
  fix: Replace each ! when the library is opened.
  needs: [executable-mark]
  env: { LUA_PATH: "!" }
  lua: package.path
  fault:
    start_path: if contains(getenv "LUA_PATH" or "", "!") then met() return "!" end
- id: start-up.variables/value
  subject: A start with LUA_PATH set
  title: package.path does not start as just the value of LUA_PATH.
  fix: Take the variable as it is, and add nothing.
  env: { LUA_PATH: ./lib/?.lua }
  lua: return package.path
  fault:
    start_path: if field == "path" and getenv "LUA_PATH" then met() return "other" end
- id: start-up.variables/c
  subject: A start with LUA_CPATH set
  title: package.cpath does not start as just the value of LUA_CPATH.
  fix: Take the variable as it is, and add nothing.
  env: { LUA_CPATH: ./lib/?.so }
  lua: return package.cpath
  fault:
    start_path: if field == "cpath" and getenv "LUA_CPATH" then met() return "other" end
- id: start-up.variables/empty
  subject: A start with an empty LUA_PATH
  title: An empty LUA_PATH does not give an empty package.path.
  fix: Tell a variable that is unset from one that is empty.
  env: { LUA_PATH: "" }
  lua: return package.path
  fault:
    start_path: if base(field) == "" then met() return "other" end
- id: start-up.default-inserted
  subject: A start with ;; in LUA_PATH
  title: A ;; in LUA_PATH does not become the default path.
  fix: Replace ;; by the default path, with a ; on either side.
  env: { LUA_PATH: a;;b }
  lua: return package.path
  fault:
    start_path: if field == "path" and contains((getenv "LUA_PATH" or "") .. (getenv("LUA_PATH_" .. gsub(sub(_VERSION, 5), "%.", "_")) or ""), ";;") then met() return "other" end
- id: start-up.default-inserted/c
  subject: A start with ;; in LUA_CPATH
  title: A ;; in LUA_CPATH does not become the default path for C modules.
  fix: Replace ;; by the default path, with a ; on either side.
  env: { LUA_CPATH: a;;b }
  lua: return package.cpath
  fault:
    start_path: if field == "cpath" and contains((getenv "LUA_CPATH" or "") .. (getenv("LUA_CPATH_" .. gsub(sub(_VERSION, 5), "%.", "_")) or ""), ";;") then met() return "other" end
- id: start-up.default-mark
  subject: A start with ;; at both ends of LUA_PATH
  title: A ;; at an end of LUA_PATH, or a second one, is not expanded as in Lua.
  fix: Up to 5.3 expand every ;; and from 5.4 only the first, with no ; to spare.
  env: { LUA_PATH: ";;a;;" }
  lua: return package.path
  fault:
    start_path: local value = getenv(field == "path" and "LUA_PATH" or "LUA_CPATH") or "" if find(value, ";;.*;;") or find(value, ";;;") then return "other" end
- id: start-up.versioned-names
  subject: A start with the versioned variables set
  title: The variables with a version in their names are not read as in Lua.
  fix: From 5.2, read LUA_PATH_5_x first, and LUA_PATH only if that is unset.
  env: { LUA_PATH: plain, LUA_PATH_5_1: "1", LUA_PATH_5_2: "2", LUA_PATH_5_3: "3", LUA_PATH_5_4: "4", LUA_PATH_5_5: "5" }
  lua: return package.path
  fault:
    start_path: for _, version in pairs { "5_1", "5_2", "5_3", "5_4", "5_5" } do if getenv((field == "path" and "LUA_PATH_" or "LUA_CPATH_") .. version) then return "other" end end
- id: package.exports/paths
  subject: package.path at the start
  title: package.path does not start as a string.
  fix: Set it when the library is opened, and search by it.
  env: {}
  lua: return type(package.path)
  fault:
    start_path: if field == "path" then met() return nil end
- id: package.exports/c-path
  subject: package.cpath at the start
  title: package.cpath does not start as a string.
  fix: Set it when the library is opened, and search by it.
  env: {}
  files: { m.so: { c: [luaopen_m] } }
  lua: return type(package.cpath)
  fault:
    start_path: if field == "cpath" then met() return nil end
