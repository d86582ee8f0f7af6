# What only a bundler can get wrong: finding the calls, and keeping each module's code as it is.
cases:
  - id: bundle/modules-are-in-package-loaded
    title: A bundled module is in package.loaded once it has been required
    revision: 4
    clauses: [bundle.package-loaded]
    reports_lack: package-loaded
    files:
      m.lua: return "m"
    steps:
      - local value = require "m" return value

  - id: bundle/errors-name-the-module
    title: An error in a bundled module names its file and its line there
    revision: 4
    clauses: [bundle.chunk-names]
    reports_lack: chunk-names
    files:
      m.lua: |
        local function fail()
          error("here")
        end
        return fail
    steps:
      - local fail = require "m" fail()

  - id: bundle/call-with-parentheses
    title: A call with parentheses is followed
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: local m = require("m") return m
      m.lua: return "m"
    steps:
      - local value = require "a" return value

  - id: bundle/call-with-single-quotes
    title: A name in single quotes is followed
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: local m = require'm' return m
      m.lua: return "m"
    steps:
      - local value = require "a" return value

  - id: bundle/call-after-a-blank
    title: A name after a blank, with no parentheses, is followed
    revision: 5
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: local m = require 'm' return m
      m.lua: return "m"
    steps:
      - local value = require "a" return value

  - id: bundle/call-with-long-brackets
    title: A name in long brackets is followed
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: local m = require [[m]] return m
      m.lua: return "m"
    steps:
      - local value = require "a" return value

  - id: bundle/call-over-several-lines
    title: A call may have line ends and comments in it
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: |
        local m = require ( -- which
          "m"
        )
        return m
      m.lua: return "m"
    steps:
      - local value = require "a" return value

  - id: bundle/two-calls-on-a-line
    title: Every call on a line is followed
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: local m, n = require "m", require "n" return m .. n
      m.lua: return "m"
      n.lua: return "n"
    steps:
      - local value = require "a" return value

  - id: bundle/call-in-an-expression
    title: A call is followed wherever an expression may stand
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: |
        local t = { field = require "k".key, [require("m")] = #require "n" }
        return t
      k.lua: return { key = "k" }
      m.lua: return "m"
      n.lua: return "four"
    steps:
      - local value = require "a" return value

  - id: bundle/call-after-concatenation
    title: A call after .. is no field
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: return "a"..require "m"
      m.lua: return "m"
    steps:
      - local value = require "a" return value

  - id: bundle/call-as-a-statement
    title: A call whose value is not used still runs the module
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: |
        require "m"
        return ran
      m.lua: |
        ran = "ran"
        return {}
    steps:
      - local value = require "a" return value

  - id: bundle/call-after-a-quote-in-a-comment
    title: A quote in a comment opens no string
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: |
        -- it's here
        local m = require "m" --[[ " ]]
        return m
      m.lua: return "m"
    steps:
      - local value = require "a" return value

  - id: bundle/call-after-dashes-in-a-string
    title: Two dashes in a string open no comment
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: local dashes, m = "--", require "m" return dashes .. m
      m.lua: return "m"
    steps:
      - local value = require "a" return value

  - id: bundle/call-after-an-escaped-quote
    title: A string ends at the quote that is not escaped
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a.lua: |
        local one, two, m = "\"", "\\", require "m"
        return one .. two .. m
      m.lua: return "m"
    steps:
      - local value = require "a" return value

  - id: bundle/require-in-a-comment
    title: A require in a comment is no call
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      m.lua: |
        -- require "absent"
        --[==[
        require("absent")
        ]==]
        return "m"
    steps:
      - local value = require "m" return value

  - id: bundle/require-in-a-string
    title: A require in a string is no call, and stays as it is
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      m.lua: |
        return { 'require "absent"', [[require("other")]] }
      other.lua: return "other"
    steps:
      - local value = require "m" return value

  - id: bundle/require-as-a-field
    title: A field or method called require is not the function
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      m.lua: |
        local t = {}
        function t.require(a, b) return b or a end
        return { t.require "absent", t:require("absent") }
    steps:
      - local value = require "m" return value

  - id: bundle/longer-name-than-require
    title: A function whose name ends in require is not the function
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      m.lua: |
        local function my_require(name) return name end
        local value = my_require "absent"
        return value
    steps:
      - local value = require "m" return value

  - id: bundle/standard-library
    title: A standard library is required from the host
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      m.lua: local found = require "string" return found == string
    steps:
      - local value = require "m" return value

  - id: bundle/file-that-no-one-requires
    title: A file that nothing requires need not compile
    revision: 4
    clauses: [bundle.finds-calls, bundle.builds]
    needs: [bundle]
    files:
      m.lua: return "m"
      unused.lua: return return
    steps:
      - local value = require "m" return value

  - id: bundle/folder-with-init
    title: A folder's init.lua is the module, and can require its neighbours
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      m/init.lua: local part = require "m.part" return "init, " .. part
      m/part.lua: return "part"
    steps:
      - local value = require "m" return value

  - id: bundle/names-from-the-root
    title: A name starts from the root, not from the file that requires it
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a/b.lua: local m = require "m" return m
      a/m.lua: return "the neighbour"
      m.lua: return "the root's"
    steps:
      - local value = require "a.b" return value

  - id: bundle/similar-names
    title: Names that differ only in punctuation are different modules
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a/b.lua: return "dot"
      a_b.lua: return "underscore"
      a-b.lua: return "hyphen"
      ab.lua: return "none"
    steps:
      - local value = require "a.b" return value
      - local value = require "a_b" return value
      - local value = require "a-b" return value
      - local value = require "ab" return value

  - id: bundle/same-last-name
    title: Modules of one name in two folders are different
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      a/m.lua: return "in a"
      b/m.lua: return "in b"
    steps:
      - local value = require "a.m" return value
      - local value = require "b.m" return value

  - id: bundle/names-that-are-keywords
    title: A name need not be an identifier
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      end.lua: return "keyword"
      1st.lua: return "digit"
    steps:
      - local value = require "end" return value
      - local value = require "1st" return value

  - id: bundle/names-that-other-languages-reserve
    title: A name may be one that the bundler's own tables have
    revision: 4
    clauses: [bundle.finds-calls]
    needs: [bundle]
    files:
      constructor.lua: return "c"
      __proto__.lua: return "p"
      main.lua: return "m"
    steps:
      - local value = require "constructor" return value
      - local value = require "__proto__" return value
      - local value = require "main" return value

  - id: bundle/shared-dependency
    title: A module that two others require runs once
    revision: 4
    clauses: [require.cached]
    needs: [bundle]
    files:
      a.lua: local m = require "m" return m
      b.lua: local m = require "m" return m
      m.lua: |
        runs = (runs or 0) + 1
        return {}
    steps:
      - local a, b = require "a", require "b" return a == b, runs

  - id: bundle/not-before-it-is-required
    title: A module runs at its first require
    revision: 4
    clauses: [bundle.when-required]
    needs: [bundle]
    files:
      m.lua: |
        ran = true
        return "m"
    steps:
      - ran
      - local value = require "m" return value

  - id: bundle/branch-not-taken
    title: A module in a branch that is not taken does not run
    revision: 4
    clauses: [bundle.when-required]
    needs: [bundle]
    files:
      a.lua: |
        if never then require "m" end
        return "a"
      m.lua: |
        ran = true
        return "m"
    steps:
      - require "a" return ran

  - id: bundle/require-in-a-function
    title: A require in a function runs when that is called
    revision: 4
    clauses: [bundle.when-required]
    needs: [bundle]
    files:
      a.lua: return function() local m = require "m" return m end
      m.lua: |
        ran = true
        return "m"
    steps:
      - later = require "a" return ran
      - later()

  - id: bundle/order-of-the-calls
    title: Modules run in the order of the calls
    revision: 4
    clauses: [bundle.when-required]
    needs: [bundle]
    files:
      a.lua: |
        note("a starts")
        require "z"
        note("a ends")
        return "a"
      z.lua: |
        note("z")
        return "z"
      m.lua: |
        note("m")
        return "m"
    steps:
      - require "m" require "a"

  - id: bundle/cycle-through-functions
    title: Two modules may require each other from their functions
    revision: 4
    clauses: [bundle.when-required]
    needs: [bundle]
    files:
      a.lua: return { name = "a", other = function() return require("b").name end }
      b.lua: local a = require "a" return { name = "b, after " .. a.name }
    steps:
      - require("a").other()

  - id: bundle/long-brackets
    title: Long strings of every level stay as they are
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: |
        local t = { { 1 } }
        return { [[a]], [=[]]]=], [==[]=]]==], [===[]==]]===], t[t[1][1]] }
    steps:
      - local value = require "m" return value

  - id: bundle/lines-of-a-long-string
    title: The lines of a long string are not indented, trimmed or joined
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: "return [[\nfirst\n\n  -- indented  \n\tlast]]"
    steps:
      - local value = require "m" return value

  - id: bundle/escapes
    title: Escapes in strings keep their meaning
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: |
        return { "\\n", "\n", "\0001", "\255", '\'', "a\
        b" }
    steps:
      - local value = require "m" return value

  - id: bundle/marks-of-replacement
    title: Text that means something in a pattern or a template stays as it is
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: |
        return "%1 %% $& $1 $$ ${x} {{x}} `x`"
    steps:
      - local value = require "m" return value

  - id: bundle/numbers
    title: Numbers keep their value
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: |
        return { 0x10, 1e2 == 100, 0.1 + 0.2 == 0.3, 2 ^ 53 == 9007199254740992, 1 - -1 }
    steps:
      - local value = require "m" return value

  - id: bundle/last-line-is-a-comment
    title: A module may end in a comment with no line end
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      a.lua: local m = require "m" return m -- the end
      m.lua: return "m" --
    steps:
      - local value = require "a" return value

  - id: bundle/starts-with-a-parenthesis
    title: A module may start with a parenthesis and end with a semicolon
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: |
        (function() ran = true end)()
        return "m";
    steps:
      - local value = require "m" return value

  - id: bundle/early-return
    title: A module may return from within a block
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: |
        if not never then return "early" end
        return "late"
    steps:
      - local value = require "m" return value

  - id: bundle/locals-stay-in-their-module
    title: A module does not see another's locals
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      a.lua: |
        local own = "a"
        local b = require "b"
        return { own, b }
      b.lua: return { seen = own }
    steps:
      - local value = require "a" return value

  - id: bundle/locals-of-the-bundle-are-hidden
    title: A module's globals are not taken by the bundle's own locals
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: |
        modules, cache, name, steps = 1, 2, 3, 4
        return "m"
    steps:
      - local value = require "m" return value

  - id: bundle/many-locals
    title: A module may have as many locals as a file
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: { text: { repeat: "local v = 1 ", times: 195, after: return v } }
    steps:
      - local value = require "m" return value

  - id: bundle/bytes-that-are-not-text
    title: A module need not be UTF-8
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: { hex: 72657475726e2022e9ff22 }
    steps:
      - local value = require "m" return value

  - id: bundle/text-beyond-ascii
    title: UTF-8 in a string stays as it is
    revision: 4
    clauses: [bundle.keeps-code]
    needs: [bundle]
    files:
      m.lua: return "é, 月"
    steps:
      - local value = require "m" return value

  - id: bundle/fails-and-then-loads
    title: A module that raised runs again at the next require
    revision: 4
    clauses: [require.failure]
    dialects: ["5.2", "5.3", "5.4", "5.5"]
    needs: [bundle]
    files:
      m.lua: |
        tries = (tries or 0) + 1
        if tries == 1 then error("not yet", 0) end
        return "m"
    steps:
      - '(pcall(require, "m"))'
      - '(pcall(require, "m")), tries'

  - id: bundle/nothing-returned-runs-once
    title: A module that returns nothing runs once
    revision: 4
    clauses: [require.default-true]
    needs: [bundle]
    files:
      m.lua: runs = (runs or 0) + 1
    steps:
      - require "m" require "m" return runs
