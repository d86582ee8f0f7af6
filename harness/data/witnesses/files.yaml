# Files and what they hold. docs/architecture.md describes the fields.
- id: file.chunk/lines
  subject: A module of two lines
  title: A module that starts with a line of comment does not run as in Lua.
  fix: Hand the compiler the file's bytes; do not read it line by line.
  files: { m.lua: "-- a comment\nreturn 'm'" }
  lua: local value = require "m" return value
  fault:
    compile: if sub(text, 1, 1) ~= "\27" then met() text = gsub(text, "[\r\n]", "") end
- id: file.bom
  subject: A module that starts with a byte order mark
  title: A byte order mark at the start of a file is not treated as in Lua.
  fix: Skip it, except on 5.1.
  files: { m.lua: "\uFEFFreturn 'm'" }
  lua: local ok = pcall(function() require "m" end) return ok
  fault:
    skip_bom: if sub(text, 1, 3) == "\239\187\191" then met() return has["skips-bom"] and "=" or sub(text, 4) end
- id: file.hash-line/skipped
  subject: 'A module whose first line starts with #'
  fix: Skip such a line, and keep its line end.
  files: { m.lua: "#!lua\nreturn 'm'" }
  lua: local value = require "m" return value
  fault:
    skip_hash_line: if sub(text, 1, 1) == "#" then met() return "=" end
- id: file.hash-line/counted
  subject: 'An error after a first line that starts with #'
  title: 'An error after a first line that starts with # gives another line than in Lua.'
  fix: Skip such a line, and keep its line end.
  files: { m.lua: "#!lua\nerror('x')" }
  lua: local _, message = pcall(function() require "m" end) return string.find(message, ":2:", 1, true) ~= nil
  fault:
    skip_hash_line: if sub(text, 1, 1) == "#" then met() return match(text, "\n(.*)") or "" end
- id: file.hash-line/crlf
  subject: 'An error after a # line that ends in CRLF'
  title: 'An error after a # line that ends in CRLF gives another line than in Lua.'
  fix: Skip up to the line feed, and put one line feed back.
  files: { m.lua: "#!lua\r\nerror('x')" }
  lua: local _, message = pcall(function() require "m" end) return string.find(message, ":2:", 1, true) ~= nil
  fault:
    skip_hash_line: if find(text, "^#[^\n]*\r") then met() return "\n" .. base(text) end
- id: file.bytecode
  subject: A precompiled module
  fix: Read the file as bytes, and let the compiler take binary chunks.
  files: { m.lua: { compiled: return "m" } }
  lua: local value = require "m" return value
  fault:
    compile: if sub(text, 1, 1) == "\27" then met() return nil, "binary" end
- id: file.chunk/empty
  subject: An empty module
  title: An empty file does not load as a module that returns nothing.
  fix: Compile it like any other file.
  files: { m.lua: "" }
  lua: local value = require "m" return value
  fault:
    opens: if lib.read(file) and not find(lib.skip_bom(lib.read(file)), "%S") then met() return false end
- id: file.chunk/last-line
  subject: A module that ends in a comment with no line end
  fix: Compile the file as it is; if you wrap it, add a line end first.
  files: { m.lua: return "m" -- a comment }
  lua: local value = require "m" return value
  fault:
    compile: if find(text, "%-%-[^\n]*$") then met() return nil, "a comment" end
- id: file.chunk/line-ends
  subject: A module with CRLF line ends
  title: A module with CRLF line ends does not run as in Lua.
  fix: Hand the compiler the file's bytes, and let it read CR, LF or both as one line end.
  files: { m.lua: "local a = 1\r\nreturn [[a\r\nb]]\r\n" }
  lua: local value = require "m" return value
  fault:
    compile: if contains(text, "\r") then met() return nil, "a return" end
- id: file.chunk/size
  subject: A module of 70,000 bytes
  title: A large module does not run to its end.
  fix: Read until the end of the file, however many reads that takes.
  files: { m.lua: { text: { repeat: "-- a line\n", times: 7000, after: return "end" } } }
  lua: local value = require "m" return value
  fault:
    compile: 'if #text > 250 then met() return nil, "large" end'
- id: file.chunk/long-line
  subject: A module with a line of 70,000 bytes
  title: A module with a very long line does not run to its end.
  fix: Hand the compiler the file's bytes; do not read it line by line.
  files: { m.lua: { text: { repeat: " ", times: 70000, after: return "end" } } }
  lua: local value = require "m" return value
  fault:
    compile: 'for line in text:gmatch "[^\n]+" do if #line > 250 then return nil, "long" end end'
- id: file.chunk/nul
  subject: A module with a NUL in it
  title: A module does not run past a NUL.
  fix: Pass the text with its length.
  files: { m.lua: "-- \0\nreturn 'end'" }
  lua: local value = require "m" return value
  fault:
    compile: if sub(text, 1, 1) ~= "\27" and contains(text, "\0") then met() return nil, "a NUL" end
- id: file.chunk/utf-8
  subject: A module with text beyond ASCII
  title: Text beyond ASCII is changed in a module.
  fix: Hand the compiler the file's bytes; do not decode them.
  files: { m.lua: return "é日" }
  lua: local value = require "m" return value
  fault:
    compile: if sub(text, 1, 1) ~= "\27" and find(text, "[\128-\255]") then met() return nil, "not ASCII" end
- id: file.chunk/bytes
  subject: A module that is not UTF-8
  title: Bytes that are not UTF-8 are changed in a module.
  fix: Hand the compiler the file's bytes; do not decode them.
  files: { m.lua: { hex: "72657475726e20 22 e9ff 22" } }
  lua: local value = require "m" return value
  fault:
    compile: if sub(text, 1, 1) ~= "\27" and find(gsub(text, "[\194-\244][\128-\191]+", ""), "[\128-\255]") then met() return nil, "not UTF-8" end
- id: file.chunk/control
  subject: A module with a tab, a Ctrl-Z and other control characters in a string
  title: Control characters are changed in a module.
  fix: Hand the compiler the file's bytes.
  files: { m.lua: "return '\t\x01\x1a\x7f'" }
  lua: local value = require "m" return value
  fault:
    compile: if sub(text, 1, 1) ~= "\27" and find(text, "[\1-\9\11\12\14-\31\127]") then met() return nil, "control" end
- id: file.chunk/long-string
  subject: A module with a long string of several lines
  title: A long string is changed in a module.
  fix: Hand the compiler the file's bytes; trim and wrap nothing.
  files: { m.lua: "return [[a  \n\n  #b]] .. [=[]]]=]" }
  lua: local value = require "m" return value
  fault:
    compile: if find(text, "%[=*%[") then met() return nil, "brackets" end
- id: file.chunk/call-in-a-string
  subject: A module with a call of require inside a string
  title: A string that holds a call of require is changed in a module.
  fix: Hand the compiler the file's bytes; rewrite nothing.
  files: { m.lua: 'return "require ''other''", ''require("other")''' }
  lua: local value = require "m" return value
  fault:
    compile: if find(text, "[\"'%[-]%s*[^\"'\n]*require%s*%(?%s*\\?[\"']") then met() return nil, "a call" end
- id: file.folder
  subject: A folder where a file is looked for
  title: A folder where a file is looked for is not treated as in Lua.
  fix: On Unix it opens, and then fails to load; on Windows it does not open.
  files: { m.lua: { dir: true }, m/init.lua: return "later" }
  lua: local ok = pcall(function() require "m" end) return ok
  fault:
    opens: return lib.read(file) ~= nil
- id: file.links
  subject: A module behind a symbolic link
  fix: Open the name, and let the system follow the link.
  files: { real.lua: return "m", m.lua: { symlink: real.lua } }
  lua: local value = require "m" return value
  fault:
    opens: if links[gsub(file, "^%./", "")] and base(file) then met() return false end for link in pairs(links) do if contains(file, link .. "/") then return false end end
- id: file.cannot-open/permission
  subject: A module that comes after a file without read permission
  title: A file without read permission is not passed over.
  fix: Take any file that does not open for absent, and try the next template.
  files: { m.lua: { unreadable: true }, m/init.lua: return "later" }
  lua: local value = require "m" return value
  fault:
    opens: if select(3, state.open(file)) == 13 then fail() end
    install: state.open = io.open
- id: file.cannot-open/link
  subject: A module that comes after a link that leads nowhere
  title: A link that leads nowhere is not passed over.
  fix: Take any file that does not open for absent, and try the next template.
  files: { m.lua: { symlink: nowhere }, m/init.lua: return "later" }
  lua: local value = require "m" return value
  fault:
    opens: if links[gsub(file, "^%./", "")] and not base(file) then fail() end
- id: file.cannot-open/no-folder
  subject: A module that comes after a template with a file for a folder
  title: A file that stands where a template needs a folder is not passed over.
  fix: Take any file that does not open for absent, and try the next template.
  files: { m: "", m.lua: return "later" }
  lua: package.path = "./?/init.lua;./?.lua" local value = require "m" return value
  fault:
    opens: local code = select(3, state.open(file)) if code and code ~= 2 and code ~= 13 then fail() end
    install: state.open = io.open
- id: file.links/parent
  subject: A module under a template with .. after a symbolic link
  fix: Hand the name to the system as the template made it; do not clean it up.
  files: { a/b/other.lua: "", a/m.lua: return "m", link: { symlink: a/b } }
  lua: package.path = "./link/../?.lua" local value = require "m" return value
  fault:
    fill: return (gsub(base(template, stem), "[^/.]+/%.%./", ""))
- id: file.fresh
  subject: A module whose file has changed
  title: A file that has changed is not read again.
  fix: Read the file at every load.
  files: { m.lua: return "old", new.lua: return "new" }
  lua: require "m" os.remove("m.lua") os.rename("new.lua", "m.lua") package.loaded.m = nil local value = require "m" return value
  fault:
    read: state[file] = state[file] or base(file) return state[file]
    opens: if state[file] then met() return true end
- id: file.fresh/new
  subject: A module whose file was made after an earlier search
  fix: Remember nothing of the folders between searches.
  files: { spare.lua: return "m" }
  lua: pcall(function() require "m" end) os.rename("spare.lua", "m.lua") local value = require "m" return value
  fault:
    opens: if state[file] then met() return false end state[file] = not base(file)
- id: file.closed/running
  subject: A module that counts the open files
  title: A module's file is still open while the module runs.
  fix: Close the file before calling the chunk.
  files: { m.lua: 'package.depth = package.depth + 1 if package.depth < 50 then require("m" .. package.depth) else package.inside = package.count() end' }
  lua: |
    collectgarbage("stop")
    function package.count()
      local open = 0
      for number = 3, 1100 do local file = io.open("/proc/self/fdinfo/" .. number) if file then open = open + 1 file:close() end end
      return open
    end
    local before = package.count() package.path, package.depth = "./m.lua", 0 require "m0" return package.inside - before >= 35
  fault:
    load_file: state[#state + 1] = state.open(file)
    install: state.open = io.open
