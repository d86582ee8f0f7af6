# From a name to a file. docs/comparison.md describes the fields.
path.lua-searcher/changed:
  title: A change of package.path is not followed.
  fix: Read package.path on every search.
  depth: 1
  files: { one.lua: return 1, lib/two.lua: return 2 }
  lua: require "one" package.path = "./lib/?.lua" local value = require "two" return value
  used-by: '^(step|ran).*package\.path(, [\w.]+)* =[^=]|^env LUA_PATH'
path.lua-searcher/elsewhere:
  title: A module is found in a place that package.path does not name.
  files: { m.lua: return "beside", lib/m.lua: return "by the path" }
  lua: package.path = "./none/?.lua" local ok = pcall(function() require "m" end) return ok
  used-by: '^step.*package\.path(, [\w.]+)* =[^=](?s:.)*^file |^file (?s:.)*^env LUA_PATH|not found:'
path.lua-searcher/stale:
  title: A search uses the file that an earlier search found.
  fix: Search afresh on every load.
  files: { old/m.lua: return "old", lib/m.lua: return "new" }
  lua: |
    package.path = "./old/?.lua" require "m" package.loaded.m = nil
    package.path = "./lib/?.lua" local value = require "m" return value
  depth: 3
  used-by: 'require(?s:.)*require|\bio\.|\bos\.|searchpath(?s:.)*searchpath'
path.order/later:
  title: Only the first template of a path is tried, or the last is not.
  depth: 1
  files: { m/init.lua: return "m" }
  lua: local value = require "m" return value
  used-by: '^tried file .*: not found'
path.order/first:
  title: Of two files that both exist, that of a later template is taken.
  files: { m.lua: return "first", m/init.lua: return "second" }
  lua: local value = require "m" return value
  used-by: '\bos\.re|\bio\.open|^file |not found:|no file '''
path.marks/several:
  title: Only one ? of a template is replaced.
  files: { m/m.lua: return "m" }
  lua: package.path = "./?/?.lua" local value = require "m" return value
  used-by: '"[^";\n]*\?[^";\n]*\?|;[^";\n]*\?[^";\n]*\?|rep\("\?"'
path.marks/none:
  title: A template without a ? is not tried as it is.
  files: { any.lua: return "any" }
  lua: package.path = "./any.lua" local value = require "m" return value
  used-by: '(path[^=\n]*= |", )("|"[^"\n]*;)[^"?;\n]+[";]'
path.literal/ending:
  title: A file whose name does not end in .lua is not loaded.
  trigger: A file whose name does not end in .lua
  fix: Open the file that the template names, whatever its ending.
  files: { m.txt: return "m" }
  lua: package.path = "./?.txt" local value = require "m" return value
  used-by: '^tried file "([^"]*[^ao"]|[^"]*[^u"]a|[^"]*[^s"]o)": found'
path.literal/spaces:
  title: Spaces around a template are dropped.
  files: { "m.lua ": return "m" }
  lua: package.path = "./?.lua " local value = require "m" return value
  used-by: '^tried file "( |[^"]* ")|^env \S*= '
path.literal/dots:
  title: A dot in the folders of a template is not taken as it is.
  fix: Replace the dots of the name before it goes into the template.
  files: { a.b/m.lua: return "m" }
  lua: package.path = "./a.b/?.lua" local value = require "m" return value
  used-by: '^tried file "[^"]+\.[^"]*/'
path.literal/colon:
  title: A colon or a backslash in a template is not taken as it is.
  files: { 'a:b\c/m.lua': return "m" }
  lua: package.path = "./a:b\\c/?.lua" local value = require "m" return value
  used-by: '^tried file "[^"]*[:\\]|^env \S*=.*[:\\]'
path.empty-templates/ends-the-search:
  title: An empty template ends the search, or opens something.
  files: { m.lua: return "m" }
  lua: package.path = ";./none;;./?.lua" local value = require "m" return value
  used-by: '^step.*(;;|";|;"|"")'
path.working-folder:
  title: A relative template starts at the module that calls require.
  files: { p/a.lua: local b = require "b" return b, p/b.lua: return "beside", b.lua: return "b" }
  lua: package.path = "./?.lua;./p/?.lua" local value = require "a" return value
  used-by: '^ran [^:]*/.*require|require(?s:.)*require(?s:.)*^ran [^:]*/'
path.length/name:
  title: A long name or path is cut short or refused.
  lua: |
    local long = "x" for _ = 1, 13 do long = long .. long end
    package.path = "./" .. long .. "?;./any.lua" local value = require(long) package.loaded[long] = nil return value == long
  files: { any.lua: return (...) }
  depth: 3
  used-by: 'string\.rep|table\.concat|#name'
name.dots/one:
  title: A dot in a name does not become a folder separator.
  depth: 1
  files: { a/b.lua: return "a/b" }
  lua: local value = require "a.b" return value
  used-by: &dotted 'searchpath\([^,]*,[^,]*, \d|(require|searcher\.\w+|searchpath|module),? ?\(? ?"[^"]*\.|^tried package\.preload\["[^"]*\.'
name.dots/several:
  title: Only one dot of a name becomes a folder separator.
  fix: Replace every dot.
  files: { a/b/c.lua: return "a/b/c" }
  lua: local value = require "a.b.c" return value
  used-by: '(require|searcher\.\w+|searchpath),? ?\(? ?"[^"]*\.[^"]*\.|^tried package\.preload\["[^"]*\.[^"]*\.'
name.dots/extension:
  title: A name that ends in .lua is taken for a file's name.
  files: { m.lua: return "m.lua", m/lua.lua: return "m/lua.lua" }
  lua: local value = require "m.lua" return value
  used-by: '^tried package\.preload\["[^"]*\.lua"'
name.dots/empty-parts:
  title: Dots at the start of a name, or in a row, are not each replaced.
  files: { a/b.lua: return "a/b", b.lua: return "b", p/a.lua: return "p/a" }
  lua: package.path = "./p/?.lua;./?.lua" local one = require "a..b" local two = require ".b" local three = require "../a" return one, two, three
  depth: 3
  used-by: '^tried package\.preload\["(\.|[^"]*\.\.)'
name.literal/percent:
  title: A % in a name is taken for a pattern or an escape.
  fix: Put the name into the template as plain text.
  files: { "a%1%%b%20.lua": return "m" }
  lua: local value = require "a%1%%b%20" return value
  used-by: '^tried .*%'
name.literal/dollar:
  title: A $ or a backslash in a name is taken for a reference in a replacement.
  fix: Put the name into the template as plain text.
  files: { '$&$1\1.lua': return "m" }
  lua: local value = require "$&$1\\1" return value
  used-by: '^tried .*(\$|\\\\)'
name.literal/question-mark:
  title: A ? in a name is replaced again.
  files: { "a?b.lua": return "m" }
  lua: local value = require "a?b" return value
  used-by: '^tried .*\?'
name.literal/hyphen:
  title: A hyphen in the name of a Lua module is not kept.
  files: { a-b.lua: return "m" }
  lua: local value = require "a-b" return value
  used-by: '^tried .*-'
name.literal/spaces:
  title: Spaces in a name are not kept.
  files: { " a b .lua": return "m" }
  lua: local value = require " a b " return value
  used-by: '^tried \S+ ?\[?"[^"]* [^"]*"'
name.literal/slash:
  title: A slash in a name is not kept.
  files: { a/b.lua: return "m" }
  lua: local value = require "a/b" return value
  used-by: '^tried package\.preload\["[^"]*/'
name.literal/rooted:
  title: A name that starts with a slash or a dot is opened without the folder of its template.
  fix: Put the name into the template as text; do not join them as paths.
  files: { lib/m.lua: return "m" }
  lua: package.path = "./lib/?.lua" local value = require "/m" return value
  depth: 3
  used-by: '^tried package\.preload\["(\.|/|\$)'
name.literal/capitals:
  title: The capitals of a name are not kept.
  files: { Mod.lua: return "Mod" }
  lua: local value = require "Mod" return value, package.loaded.mod
  used-by: '^tried .*"[^"]*[A-Z]'
name.non-ascii:
  title: Bytes beyond ASCII in a name do not reach the file system unchanged.
  files: { é日.lua: return "m" }
  lua: local value = require "é日" return value
  used-by: '^tried .*\\[12]\d\d|^env .*[\x80-\xff]'
name.nul:
  title: A NUL in a name does not end it as it does in Lua.
  trigger: A NUL in a name
  files: { m.lua: return "m" }
  lua: local value = require "m\0x" return value
  used-by: '^step.*\\0'
searchpath.finds:
  title: package.searchpath does not return the file that it finds.
  files: { m.lua: return "m" }
  lua: local file = package.searchpath("m", "./none/?;./?.lua") return file
  used-by: 'searchpath\(|searchpath,'
searchpath.miss:
  title: package.searchpath does not fail with a message that names the file when it does not open.
  lua: local file, message = package.searchpath("m", "./one/?") return not file, string.find(message, "one/m", 1, true) ~= nil
  depth: 3
  used-by: '(not|message =) package\.searchpath|searchpath(?s:.)*returns nil'
searchpath.miss/every-file:
  title: A miss does not name every file that was tried.
  lua: local _, message = package.searchpath("m", "./one/?;./two/?") return string.find(message, "one/m", 1, true) ~= nil, string.find(message, "two/m", 1, true) ~= nil
  depth: 4
  used-by: '^tried file .*: not found'
  spoils: lines
searchpath.fail:
  title: A miss of package.searchpath gives false, not nil.
  lua: local file = package.searchpath("m", "./?") return file
  depth: 4
  used-by: 'searchpath(?s:.)*returns nil'
searchpath.separator/default:
  title: package.searchpath does not replace dots by default.
  files: { a/b/c.lua: return "m" }
  lua: local file = package.searchpath("a.b.c", "./?.lua") return file
  depth: 3
  used-by: 'searchpath\("[^"]*\.'
searchpath.separator/given:
  title: package.searchpath does not replace each sep by rep.
  files: { a_b_c.d: return "m" }
  lua: local file = package.searchpath("a:b:c.d", "./?", ":", "_") return file
  depth: 4
  used-by: 'searchpath\([^,]*,[^,]*, (\d|"")|searchpath\([^,]*,[^,]*, ("[^"]|(nil|""), ")'
searchpath.separator/long:
  title: package.searchpath does not replace a sep of several characters by the whole of rep.
  files: { "a_xb:c": return "m" }
  lua: local file = package.searchpath("a::b:c", "./?", "::", "_x") return file
  depth: 5
  used-by: 'searchpath\([^,]*,[^,]*, ("[^"\\]{2}|[^,)]*, "[^"\\]{2})'
searchpath.separator/plain:
  title: package.searchpath takes sep or rep for a pattern.
  fix: Replace sep by rep as plain text.
  files: { "a%1b%1c.d": return "m" }
  lua: local file = package.searchpath("a%ab%ac.d", "./?", "%a", "%1") return file
  depth: 6
  used-by: 'searchpath\([^,]*,[^,]*,.*%'
searchpath.empty-separator:
  title: An empty sep does not leave the name as it is.
  trigger: An empty sep for package.searchpath
  files: { a.b.lua: return "m" }
  lua: local file = package.searchpath("a.b", "./?.lua", "") return file
  depth: 5
  used-by: 'searchpath\([^,]*,[^,]*, "(\\0[^"]*)?"'
config.lines:
  title: package.config does not list the separator and the four marks.
  lua: return string.sub(package.config, 1, 9)
  used-by: 'package\.config'
name.literal/slash-and-dot:
  title: The dots of a name that has a slash do not become separators.
  files: { a/b/c.lua: return "m" }
  lua: local value = require "a/b.c" return value
  depth: 5
  used-by: '^tried package\.preload\["[^"]*(/[^"]*\.|\.[^"]*/)'
platform.windows-separator/in-a-search:
  title: The dots of a name do not become backslashes, though package.config says so.
  fix: Use one separator for the search and for package.config.
  needs: [windows]
  depth: 1
  lua: local _, message = pcall(function() require "a.b" end) return string.find(message, "a/b", 1, true) == nil
  used-by: '\\\\'
platform.executable-folder:
  title: A ! in a start-up path becomes something else than the folder of the executable.
  needs: [executable-mark]
  env: { LUA_PATH: "!" }
  lua: package.path
  used-by: '^env LUA_C?PATH.*!'
