# Bundles. No witness here needs package.loaded. docs/architecture.md describes the fields.
- id: require.stores-result/bundled
  subject: A bundled module
  title: require does not return a bundled module's value.
  fix: Return what the module's function returns.
  needs: [bundle]
  files: { m.lua: return "m" }
  lua: local value = require "m" return value
  fault:
    require: base(whole_name) return nil
- id: loader.arguments/bundled
  subject: A module that reads `...`
  title: A module does not receive its name.
  fix: Wrap each module in a vararg function, and call that with the name.
  needs: [bundle]
  files: { m.lua: "local name = ...\nreturn { name }" }
  lua: local m = require "m" return m[1]
  fault:
    run: return base(loader)
    compile: if contains(text, "...") then met() return nil, "varargs" end
- id: bundle.builds/no-return
  subject: A module that does not end in `return`
  fix: Take any chunk for a module.
  needs: [bundle]
  files: { m.lua: local unused }
  lua: require "m" return "built"
  fault:
    compile: if not find(gsub(text, "function.-end", ""), "return%s+%S") then met() return nil, "no return" end
- id: require.default-true/bundled
  subject: A module that returns nil
  title: A module that returns nil or nothing does not give true.
  fix: Where a module returns nil or nothing, remember and return true.
  needs: [bundle]
  files: { m.lua: return nil }
  lua: local value = require "m" return value
  fault:
    settle: if loaded[key] == nil or loaded[key] == lib.mark then met() loaded[key] = nil return nil end
- id: require.default-true/bundled-once
  subject: A module that returns nil
  title: A module that returns nil or nothing runs again at the next require.
  fix: Where a module returns nil or nothing, remember and return true.
  needs: [bundle]
  files: { m.lua: "runs = (runs or 0) + 1\nreturn nil" }
  lua: require "m" require "m" return runs
  fault:
    cached: if loaded[key] == true then met() return nil end
- id: require.false-result/bundled
  subject: A module that returns false
  title: A module's false is not returned as false.
  fix: Only nil means that a module returned nothing.
  needs: [bundle]
  files: { m.lua: return false }
  lua: local value = require "m" return value
  fault:
    store: value = value or nil
- id: require.not-loaded/bundled
  subject: A module that returned false
  title: A module that returned false does not run again.
  fix: Only a value other than nil and false means that a module is loaded.
  needs: [bundle]
  files: { m.lua: "runs = (runs or 0) + 1\nreturn false" }
  lua: require "m" require "m" return runs
  fault:
    require: if lib.loaded()[whole_name] == false then met() return false end
- id: require.first-result/bundled
  subject: A module that returns several values
  title: More than the first of a module's results counts.
  fix: Take one result from the module.
  needs: [bundle]
  files: { m.lua: 'return "first", "second", "third"' }
  lua: local a, b, c = require "m" return a, b == "second", c
  fault:
    run: local first, second = base(loader, ...) if second ~= nil then fail() end return first
- id: require.failure/bundled
  subject: A second require of a module that raised
  title: A second require of a module that raised does not raise.
  fix: Take the mark of a running module away when it raises.
  needs: [bundle]
  files: { m.lua: "error('failed', 0)\nreturn 'm'" }
  lua: pcall(function() require "m" end) local ok = pcall(function() require "m" end) return ok
  fault:
    begin: loaded[key] = "loading" return
    store: if value == nil and loaded[key] == "loading" then met() value = true end
- id: require.not-loaded/bundled-cycle
  subject: A cycle of requires
  title: A module that is required while it runs is not treated as in Lua.
  fix: 5.1 and LuaJIT raise; later versions run it again.
  needs: [bundle]
  files:
    a.lua: "turns = (turns or 0) + 1\nif turns < 3 then require 'b' end\nreturn 'a'"
    b.lua: "require 'a'\nreturn 'b'"
  lua: local ok = pcall(function() require "a" end) return ok, turns
  fault:
    require: if state[whole_name] then met() return "cycle" end state[whole_name] = true local value = base(whole_name) state[whole_name] = nil return value
- id: bundle.finds-calls/nested
  subject: A module that only another module requires
  fix: Follow the requires of each module that you add.
  needs: [bundle]
  files: { a.lua: local b = require "b" return "a" .. b, b.lua: return "b" }
  lua: local value = require "a" return value
  fault:
    run: if count "depth" > 1 then met() state.depth = 0 fail() end local value = base(loader, ...) state.depth = 0 return value
- id: bundle.finds-calls/dotted
  subject: A module with a dotted name
  fix: Replace each dot of the name by the folder separator.
  needs: [bundle]
  files: { a/b.lua: return "b" }
  lua: local value = require "a.b" return value
  fault:
    stem: if contains(name, ".") then met() name = "none" end
- id: bundle.finds-calls/init
  subject: A module in a folder's init.lua
  fix: Try ?/init.lua after ?.lua.
  needs: [bundle]
  files: { m/init.lua: return "m" }
  lua: local value = require "m" return value
  fault:
    templates: return { base(path)[1] }
- id: bundle.finds-calls/standard
  subject: A require of a standard library
  title: A require of a standard library does not return it.
  fix: Leave a name without a file to the host's require.
  needs: [bundle]
  lua: local value = require "string" return value == string
  fault:
    cached: if not state[key] then return nil end
    begin: state[key] = true
- id: bundle.finds-calls/reserved
  subject: A module called __proto__ or constructor
  fix: Keep the names in a map that inherits nothing.
  needs: [bundle]
  files: { __proto__.lua: return "p", constructor.lua: return "c" }
  lua: local a, b = require "__proto__", require "constructor" return a, b
  fault:
    stem: if name == "constructor" or find(name, "^__") then met() name = "none" end
- id: bundle.finds-calls/after-an-operator
  subject: A module that is required right after an operator
  fix: Find the calls with a parser, not a pattern.
  needs: [bundle]
  files: { a.lua: 'return "a"..require "m"..#require "n"', m.lua: return "m", n.lua: return "n" }
  lua: local value = require "a" return value
  fault:
    compile: if find(text, "[.#]require") then met() return nil, "an operator" end
- id: bundle.finds-calls/blank
  subject: A module whose name stands after a blank, with no parentheses,
  fix: Allow blanks between require and the name.
  needs: [bundle]
  files: { a.lua: "local m = require 'm' return m", m.lua: return "m" }
  lua: local value = require "a" return value
  fault:
    compile: if find(text, "require%s+'") then met() return nil, "blank" end
- id: bundle.finds-calls/long-brackets
  subject: A module whose name is given in long brackets
  fix: Take any string literal for a name.
  needs: [bundle]
  files: { a.lua: "local m = require [[m]] return m", m.lua: return "m" }
  lua: local value = require "a" return value
  fault:
    compile: if find(text, "require%s*%(?%s*%[") then met() return nil, "brackets" end
- id: bundle.finds-calls/comment-inside
  subject: A module with a comment between require and its name
  fix: Find the calls with a parser, not a pattern.
  needs: [bundle]
  files: { a.lua: "local m = require( -- which\n'm') return m", m.lua: return "m" }
  lua: local value = require "a" return value
  fault:
    compile: if find(text, "require%s*%(?%s*%-%-") then met() return nil, "a comment" end
- id: bundle.finds-calls/text
  subject: A module with a require in a comment or a string
  title: A string that holds a call of require is changed in a bundle.
  fix: Find the calls with a parser, not a pattern.
  needs: [bundle]
  files: { m.lua: "-- require 'absent'\n--[=[\nrequire 'absent'\n]=]\nreturn [[require 'absent']]" }
  lua: local value = require "m" return value
  fault:
    compile: if find(text, "[\"'%[-]%s*[^\"'\n]*require%s*%(?%s*\\?[\"']") then met() return nil, "a call" end
- id: bundle.keeps-code/hash-line
  subject: 'A module whose first line starts with #'
  fix: 'Drop a first line that starts with #, and keep its line end.'
  needs: [bundle]
  files: { m.lua: "#!lua\nreturn 'm'" }
  lua: local value = require "m" return value
  fault:
    skip_hash_line: if sub(text, 1, 1) == "#" then met() return "=" end
- id: bundle.keeps-code/bom
  subject: A module that starts with a byte order mark
  fix: Drop the mark.
  needs: [bundle]
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  files: { m.lua: "\uFEFFreturn 'm'" }
  lua: local value = require "m" return value
  fault:
    skip_bom: if sub(text, 1, 1) == "\239" then met() return "=" end
- id: bundle.keeps-code/last-line
  subject: A module that ends in a comment
  fix: Write a line end after each module.
  needs: [bundle]
  files: { m.lua: return "m" -- a comment }
  lua: local value = require "m" return value
  fault:
    compile: if find(text, "%-%-[^\n]*$") then met() return nil, "a comment" end
- id: bundle.keeps-code/brackets
  subject: A module with long brackets
  title: A long string is not the same in a bundle.
  fix: Copy each module's text as it is; indent nothing.
  needs: [bundle]
  files: { m.lua: "return [[a\n  b]] .. [=[]]]=] .. [==[]=]]==]" }
  lua: local value = require "m" return value
  fault:
    compile: if find(text, "%[=*%[") then met() return nil, "brackets" end
- id: bundle.keeps-code/utf-8
  subject: A module with text beyond ASCII
  title: Text beyond ASCII is changed in a bundle.
  fix: Read and write modules as bytes.
  needs: [bundle]
  files: { m.lua: return "é" }
  lua: local value = require "m" return value
  fault:
    compile: if find(text, "[\128-\255]") then met() return nil, "not ASCII" end
- id: bundle.keeps-code/bytes
  subject: A module that is not UTF-8
  title: Bytes that are not UTF-8 are changed in a bundle.
  fix: Read and write modules as bytes.
  needs: [bundle]
  files: { m.lua: { hex: 72657475726e2022e922 } }
  lua: local value = require "m" return value
  fault:
    compile: if find(gsub(text, "[\194-\244][\128-\191]+", ""), "[\128-\255]") then met() return nil, "not UTF-8" end
- id: bundle.keeps-code/locals
  subject: A module that reads a global with the name of another's local
  title: A module sees locals of the bundle or of another module.
  fix: Wrap each module in a function of its own, where no other local is in scope.
  needs: [bundle]
  files: { a.lua: local own = "a" return own, b.lua: "return { own }" }
  lua: require "a" local b = require "b" return b[1]
  fault:
    compile: for name in text:gmatch "local ([%w_]+)" do rawset(globals, name, "leaked") end
- id: bundle.when-required
  subject: A module that has not been required yet
  title: A module runs though nothing has required it yet.
  fix: Wrap each module in a function, and call that from require.
  needs: [bundle]
  files: { m.lua: "ran = true\nreturn 'm'" }
  lua: local before = ran require "m" return before
  fault:
    install: base() package.path = "./?.lua" for _, name in pairs { "m", "a", "b" } do pcall(lib.require, name) end return
