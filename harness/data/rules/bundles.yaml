# Bundles. No witness here needs package.loaded. docs/comparison.md describes the fields.
require.stores-result/bundled:
  title: require does not return a bundled module's value.
  needs: &bundle [bundle]
  depth: 0
  files: { m.lua: return "m" }
  lua: local value = require "m" return value
  used-by: '\brequire\b'
loader.arguments/bundled:
  title: A module does not receive its name.
  trigger: A module that reads `...`
  fix: Wrap each module in a vararg function, and call that with the name.
  needs: *bundle
  depth: 0
  files: { m.lua: "local name = ...\nreturn { name }" }
  lua: local m = require "m" return m[1]
  used-by: '^(ran|file) .*\.\.\.'
bundle.builds/no-return:
  title: A module that does not end in `return` cannot be required.
  trigger: A module that does not end in `return`
  needs: *bundle
  depth: 0
  files: { m.lua: local unused }
  lua: require "m" return "built"
  used-by: '^no-return'
require.default-true/bundled:
  title: A module that returns nil or nothing does not give true.
  fix: Where a module returns nil or nothing, remember and return true.
  needs: *bundle
  depth: 0
  files: { m.lua: return nil }
  lua: local value = require "m" return value
  used-by: '^shows.*\btrue\b(?s:.)*^loads .* = true|^ran .*return nil'
require.default-true/bundled-once:
  title: A module that returns nothing runs each time that it is required.
  fix: Where a module returns nil or nothing, remember and return true.
  needs: *bundle
  depth: 1
  files: { m.lua: "runs = (runs or 0) + 1\nreturn nil" }
  lua: require "m" require "m" return runs
  used-by: '^required-twice(?s:.)*^loads .* = true'
require.false-result/bundled:
  title: A module's false is not returned as false.
  needs: *bundle
  files: { m.lua: return false }
  lua: local value = require "m" return value
  used-by: 'return false'
require.not-loaded/bundled:
  title: A module that returned false does not run again.
  fix: Only a value other than nil and false means that a module is loaded.
  needs: *bundle
  files: { m.lua: "runs = (runs or 0) + 1\nreturn false" }
  lua: require "m" require "m" return runs
  used-by: 'return false'
require.first-result/bundled:
  title: More than the first of a module's results counts.
  trigger: A module that returns several values
  needs: *bundle
  depth: 1
  files: { m.lua: 'return "first", "second", "third"' }
  lua: local a, b, c = require "m" return a, b == "second", c
  used-by: '^ran .*return [^,\n]*,|return require|return \.\.\.'
require.failure/bundled:
  title: A second require of a module that raised does not raise.
  fix: Take the mark of a running module away when it raises.
  needs: *bundle
  depth: 1
  files: { m.lua: "error('failed', 0)\nreturn 'm'" }
  lua: pcall(function() require "m" end) local ok = pcall(function() require "m" end) return ok
  used-by: '^ran .*error\(|^ran (?s:.)*^shows.*raises'
require.not-loaded/bundled-cycle:
  title: A module that is required while it runs is not treated as in this Lua.
  trigger: A cycle of requires
  needs: *bundle
  depth: 0
  files:
    a.lua: "turns = (turns or 0) + 1\nif turns < 3 then require 'b' end\nreturn 'a'"
    b.lua: "require 'a'\nreturn 'b'"
  lua: local ok = pcall(function() require "a" end) return ok, turns
  used-by: '^cycle'
bundle.finds-calls/nested:
  title: A module that only another module requires is not in the bundle.
  needs: *bundle
  depth: 1
  files: { a.lua: local b = require "b" return "a" .. b, b.lua: return "b" }
  lua: local value = require "a" return value
  used-by: '^ran .*require'
bundle.finds-calls/dotted:
  title: A module with a dotted name is not in the bundle.
  trigger: A dotted name
  needs: *bundle
  depth: 1
  files: { a/b.lua: return "b" }
  lua: local value = require "a.b" return value
  used-by: '^ran [^:]*/'
bundle.finds-calls/init:
  title: A folder's init.lua is not in the bundle.
  trigger: A module in a folder's init.lua
  needs: *bundle
  files: { m/init.lua: return "m" }
  lua: local value = require "m" return value
  used-by: '^ran [^:]*/init\.lua'
bundle.finds-calls/standard:
  title: A standard library cannot be required.
  trigger: A require of a standard library
  fix: Leave a name without a file to the host's require.
  needs: *bundle
  lua: local value = require "string" return value == string
  used-by: 'require,? ?\(?"(string|table|math|_G|package|io|os|coroutine)"'
bundle.finds-calls/reserved:
  title: A module called __proto__ or constructor is not in the bundle.
  trigger: A module called __proto__ or constructor
  fix: Keep the names in a map that inherits nothing.
  needs: *bundle
  files: { __proto__.lua: return "p", constructor.lua: return "c" }
  lua: local a, b = require "__proto__", require "constructor" return a, b
  used-by: '__proto__|constructor'
bundle.finds-calls/after-an-operator:
  title: A require right after an operator is not followed.
  needs: *bundle
  files: { a.lua: 'return "a"..require "m"..#require "n"', m.lua: return "m", n.lua: return "n" }
  lua: local value = require "a" return value
  used-by: '(\.\.|[-#+*/<>~])require'
bundle.finds-calls/long-brackets:
  title: A require with its name in long brackets is not followed.
  needs: *bundle
  files: { a.lua: "local m = require [[m]] return m", m.lua: return "m" }
  lua: local value = require "a" return value
  used-by: 'require ?\(?\[=*\['
bundle.finds-calls/comment-inside:
  title: A require with a comment before its name is not followed.
  needs: *bundle
  files: { a.lua: "local m = require( -- which\n'm') return m", m.lua: return "m" }
  lua: local value = require "a" return value
  used-by: 'require ?\(? ?--'
bundle.finds-calls/text:
  title: The word require in a comment or a string is taken for a call.
  trigger: A require in a comment or a string
  needs: *bundle
  files: { m.lua: "-- require 'absent'\n--[=[\nrequire 'absent'\n]=]\nreturn [[require 'absent']]" }
  lua: local value = require "m" return value
  used-by: '^ran .*(--|\[\[|["'']).*require'
bundle.keeps-code/hash-line:
  title: "A first line that starts with # is not skipped."
  trigger: "A module whose first line starts with #"
  fix: "Drop a first line that starts with #, and keep its line end."
  needs: *bundle
  depth: 0
  files: { m.lua: "#!lua\nreturn 'm'" }
  lua: local value = require "m" return value
  used-by: '^ran [^:]*: (\xef\xbb\xbf|\(bytes\) "(\\239\\187\\191)?)?#'
bundle.keeps-code/bom:
  title: A byte order mark at the start of a module is not skipped.
  trigger: A module that starts with a byte order mark
  fix: Drop the mark.
  needs: *bundle
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  depth: 0
  files: { m.lua: "\uFEFFreturn 'm'" }
  lua: local value = require "m" return value
  used-by: '^ran [^:]*: (\xef\xbb\xbf|\(bytes\) "\\239)'
bundle.keeps-code/last-line:
  title: A comment on a module's last line swallows what follows it in the bundle.
  trigger: A module that ends in a comment
  fix: Write a line end after each module.
  needs: *bundle
  depth: 1
  files: { m.lua: return "m" -- a comment }
  lua: local value = require "m" return value
  used-by: '^ran .*--'
bundle.keeps-code/brackets:
  title: A long string is not the same in a bundle.
  trigger: A module with long brackets
  needs: *bundle
  files: { m.lua: "return [[a\n  b]] .. [=[]]]=] .. [==[]=]]==]" }
  lua: local value = require "m" return value
  used-by: '^ran .*\]=*\]'
bundle.keeps-code/utf-8:
  title: Text beyond ASCII is changed in a bundle.
  trigger: A module with text beyond ASCII
  fix: Read and write modules as bytes.
  needs: *bundle
  depth: 1
  files: { m.lua: return "é" }
  lua: local value = require "m" return value
  used-by: '^ran [^:]*: (\(bytes\)|.*[\x80-\xff])'
bundle.keeps-code/bytes:
  title: Bytes that are not UTF-8 are changed in a bundle.
  trigger: A module that is not UTF-8
  fix: Read and write modules as bytes.
  needs: *bundle
  files: { m.lua: { hex: 72657475726e2022e922 } }
  lua: local value = require "m" return value
  used-by: '^ran [^:]*: \(bytes\)'
bundle.keeps-code/locals:
  title: A module sees locals of the bundle or of another module.
  needs: *bundle
  files: { a.lua: local own = "a" return own, b.lua: "return { own }" }
  lua: require "a" local b = require "b" return b[1]
  used-by: '^ran .*local(?s:.)*^ran '
bundle.when-required:
  title: A module runs though nothing has required it yet.
  fix: Wrap each module in a function, and call that from require.
  needs: *bundle
  depth: 0
  files: { m.lua: "ran = true\nreturn 'm'" }
  lua: local before = ran require "m" return before
  used-by: '\brequire\b'
