# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 4
revision: 5
targets:
  LuaJ:
    cycle.sentinel:
      title: package.loaded holds another value than in Lua for a module that is loading or has failed.
      level: exact
      reason: 'It marks a loading module, as 5.1 does.'
      cases:
        coroutine/loader-cannot-yield:
          step 2 loaded: 'm = "\001"'
          step 2 results: 'returns true, "suspended"'
        coroutine/searcher-cannot-yield:
          step 2 results: returns true
        coroutine/state-after-a-refused-yield:
          step 1 loaded: 'm = "\001"'
          step 1 results: returns true
          step 2 loaded: no change
          step 2 outcome: 'raises "loop or previous error loading module ''m''"'
        cycle/entry-after-a-failure:
          step 1 loaded: 'm = "\001"'
          step 2 results: 'returns "\001"'
        cycle/entry-while-loading:
          step 1 notes: 'note("\001")'
        cycle/inner-result-stays:
          step 1 loaded: 'm = true'
          step 1 results: returns true
        cycle/pair:
          step 1 loaded: 'a = "\001", b = "\001"'
          step 1 notes: 'note("a") note("b")'
          step 1 outcome: 'raises "loop or previous error loading module ''a''"'
        cycle/second-try:
          step 1 loaded: 'm = "\001"'
          step 3 loaded: no change
          step 3 outcome: 'raises "loop or previous error loading module ''m''"'
        error/inner-miss-names-the-inner-module:
          step 1 loaded: 'outer = "\001"'
        error/nil-passes-through:
          step 1 loaded: 'm = "\001"'
        error/run-time-error-raises:
          step 1 loaded: 'm = "\001"'
        error/string-passes-through:
          step 1 loaded: 'm = "\001"'
        error/table-passes-through:
          step 2 loaded: 'm = "\001"'
        lifetime/file-is-closed-while-it-runs:
          revision: '3'
          step 2 results: returns true
        loaded/false-entry-and-no-result:
          step 2 loaded: 'm = true'
          step 2 results: returns true
        loaded/order-of-reads-and-writes:
          step 2 notes: 'note("read", "m") note("write", "m", "\001") note("m ran") note("read", "m") note("write", "m", true)'
        loaded/own-entry-cleared:
          step 1 loaded: no change
          step 1 results: returns nil
          step 2 notes: 'note("m ran")'
          step 2 results: returns nil
        size/long-error:
          revision: '3'
          step 1 loaded: 'm = "\001"'
        tutorial/cycle-does-not-return-true:
          step 1 loaded: 'm = "\001"'
          step 1 outcome: 'raises "loop or previous error loading module ''m''"'
    error.wording:
      title: A message of the package library has other words than in Lua.
      level: exact
      reason: It has its own words.
      cases:
        error/load-error-names-module-and-file:
          step 1 error: 'raises "load ./a/b/init.lua: org.luaj.vm2.LuaError: ./a/b/init.lua:1: unexpected symbol 274 (\196\146)"'
        error/syntax-error-ends-the-search:
          step 1 error: 'raises "load ./m.lua: org.luaj.vm2.LuaError: ./m.lua:1: unexpected symbol 274 (\196\146)"'
        file/bytecode-cut-short:
          step 1 error: 'raises "load ./m.lua: org.luaj.vm2.LuaError: load @./m.lua: java.io.EOFException"'
        file/half-a-bom:
          step 1 error: 'raises "load ./m.lua: org.luaj.vm2.LuaError: ./m.lua:1: unexpected symbol 239 (\195\175)"'
        file/hash-line-must-be-first:
          step 1 error: 'raises "load ./indented.lua: org.luaj.vm2.LuaError: ./indented.lua:1: unexpected symbol 35 (#)"'
          step 2 error: 'raises "load ./second.lua: org.luaj.vm2.LuaError: ./second.lua:2: unexpected symbol 35 (#)"'
        searchers/list-is-not-a-table:
          step 2 error: 'raises "bad argument: table expected, got function"'
          step 4 error: 'raises "bad argument: table expected, got string"'
        searchers/list-removed:
          step 3 error: 'raises "bad argument: table expected, got nil"'
    file.bom:
      title: 'A byte order mark is a syntax error, as in 5.1.'
      level: relied-on
      reason: It does not skip the mark.
      cases:
        content/mark-alone:
          revision: '3'
          'step 1 loaded (exact)': no change
          'step 1 results (exact)': returns false
        file/bom:
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1 load ./m.lua: org.luaj.vm2.LuaError: ./m.lua:1: unexpected symbol 239 (\195\175)"'
        file/bom-then-hash-line:
          'step 1 loaded (exact)': no change
          'step 1 outcome (exact)': 'raises "step 1 load ./m.lua: org.luaj.vm2.LuaError: ./m.lua:1: unexpected symbol 239 (\195\175)"'
    file.folder:
      title: A folder where a file is looked for is not treated as in Lua.
      level: exact
      reason: A folder is a miss.
      cases:
        crossed/folder-as-a-template-bare:
          revision: '5'
          step 2 loaded: 'm = "m"'
          step 2 results: 'returns true, "m"'
        crossed/folder-as-a-template-here:
          revision: '5'
          step 2 loaded: 'm = "m"'
          step 2 results: 'returns true, "m"'
        crossed/folder-as-a-template-slash:
          revision: '5'
          step 2 loaded: 'm = "m"'
          step 2 results: 'returns true, "m"'
        file/folder-ends-the-search:
          step 1 loaded: 'm = "the later file"'
          step 1 outcome: 'returns "the later file"'
    lacks/config:
      title: 'The target lacks package.config, so the cases that need it are skipped.'
      level: manual
      reason: It has no package.config.
      cases:
        package/config-has-five-lines:
          step 1 outcome: 'raises "bad argument: string expected, got nil"'
    lacks/environment:
      title: 'The target lacks start-up from LUA_PATH and LUA_CPATH, so the cases that need it are skipped.'
      level: manual
      reason: It does not read the variables.
      cases:
        start-up/path-from-the-variable:
          step 1 results: 'returns "<default path>"'
    loaded.reference:
      title: require reads a table that has replaced package.loaded.
      level: manual
      reason: It reads the field package.loaded on each call.
      cases:
        loaded/field-removed:
          step 2 loaded: no change
          step 2 outcome: 'raises "attempt to index ? (a nil value)"'
        loaded/new-table-is-not-used:
          step 2 loaded: no change
          step 2 results: 'returns "the new table", "the new table"'
    name.nul:
      title: A module with a NUL in its name is not found.
      level: exact
      reason: A NUL stays in the name.
      cases:
        name/nul-and-the-loader:
          step 2 loaded: '["m\000x"] = true'
          step 2 notes: 'note("m\000x") note("m\000x")'
        name/nul-ends-the-file-name:
          step 1 loaded: no change
          step 1 outcome: 'raises "module ''m\000x'' not found: m\000x\n\tno field package.preload[''m\000x'']\n\t./m\000x.lua\n\t./m\000x/init.lua\n\tno class ''m_x''"'
        path/nul-ends-the-path:
          step 2 loaded: 'm = "read past the NUL"'
          step 2 results: 'returns "read past the NUL"'
        searchpath/nul-ends-every-argument:
          step 1 results: 'returns nil, "\n\t./a_b\000x.lua\000x"'
    not-found.lines:
      title: 'A miss lists what was tried in other words, or in another order.'
      level: exact
      reason: It lists bare file names.
      cases:
        error/inner-miss-names-the-inner-module:
          step 1 error: 'raises "module ''inner'' not found: inner\n\tno field package.preload[''inner'']\n\t./inner.lua\n\t./inner/init.lua\n\tno class ''inner''"'
        file/unreadable-is-listed-as-absent:
          step 1 error: 'raises "module ''m'' not found: m\n\tno field package.preload[''m'']\n\t./m.lua\n\t./m/init.lua\n\tno class ''m''"'
        lifetime/miss-forgets-earlier-searches:
          revision: '3'
          step 2 error: 'raises "module ''m'' not found: m\n\tno field package.preload[''m'']\n\t./m.lua\n\t./m/init.lua\n\tno class ''m''"'
        not-found/dotted-name:
          step 1 error: 'raises "module ''a.b.c'' not found: a.b.c\n\tno field package.preload[''a.b.c'']\n\t./a/b/c.lua\n\t./a/b/c/init.lua\n\tno class ''a.b.c''"'
        not-found/long-list:
          step 2 error: 'raises "module ''m'' not found: m\n\tno field package.preload[''m'']\n\t./folder-1/m.lua\n\t./folder-2/m.lua\n\t./folder-3/m.lua\n\t./folder-4/m.lua\n\t./folder-5/m.lua\n\t./folder-6/m.lua\n\t./folder-7/m... (digest d3845912033f3b2e)'
        not-found/lua-searcher-text:
          step 1 results: 'returns "\n\t./m.lua\n\t./m/init.lua"'
        not-found/silent-searchers:
          step 3 error: 'raises "module ''m'' not found: m\n\t./m.lua\n\t./m/init.lua\n\t./m.lua\n\t./m/init.lua"'
        not-found/texts-without-an-indent:
          step 3 error: 'raises "module ''m'' not found: monetwo"'
        searchpath/miss-text:
          step 1 results: 'returns nil, "\n\t./foo/a.lua\n\t./foo/a.lc\n\t./usr/local/foo/a/init.lua"'
        tutorial/miss-does-not-say-cannot-open:
          step 1 error: 'raises "module ''does_not_exist'' not found: does_not_exist\n\tno field package.preload[''does_not_exist'']\n\t./does_not_exist.lua\n\t./does_not_exist/init.lua\n\tno class ''does_not_exist''"'
        tutorial/searchpath-has-no-leading-space:
          step 1 results: 'returns nil, "\n\t./m.lua"'
    not-found.lines/extra:
      title: A miss has more lines than in Lua.
      level: exact
      reason: 'It has a searcher for Java classes, and none for C.'
      cases:
        not-found/empty-text:
          step 3 error: 'raises "module ''m'' not found: m"'
        not-found/header-alone:
          step 2 error: 'raises "module ''m'' not found: m"'
        not-found/other-values-are-not-listed:
          step 5 error: 'raises "module ''m'' not found: m"'
    package.standard-libraries:
      title: A standard library is not in package.loaded.
      level: relied-on
      reason: Not every standard library is entered.
      cases:
        package/globals-and-package-are-loaded:
          step 1 outcome: 'raises "step 1 module ''_G'' not found: _G\n\tno field package.preload[''_G'']\n\t./_G.lua\n\t./_G/init.lua\n\tno class ''_G''"'
    path.literal/slash-at-the-end:
      title: A file opens under a template that has a slash after its name.
      level: exact
      reason: A folder is a miss.
      cases:
        path/slash-after-a-file:
          step 2 loaded: 'm = "m"'
          step 2 results: returns true
    path.marks/several:
      title: 'A module under a template with two ? marks is not found.'
      level: manual
      reason: It replaces only the first mark.
      cases:
        name/question-mark:
          step 2 loaded: no change
          step 2 outcome: 'raises "module ''a?b'' not found: a?b\n\tno field package.preload[''a?b'']\n\t./a?b/?.lua\n\tno class ''a_b''"'
        path/two-marks:
          step 2 loaded: no change
          step 2 outcome: 'raises "module ''sql'' not found: sql\n\tno field package.preload[''sql'']\n\t./sql/?.lua\n\tno class ''sql''"'
        size/many-marks:
          revision: '3'
          'step 2 loaded (relied-on)': no change
          'step 2 outcome (relied-on)': 'raises "module ''n'' not found: n\n\tno field package.preload[''n'']\n\t./n?????????????????????????????????????????????????????????????????????.lua\n\tno class ''n''"'
    path.type:
      title: A package.path that is no string is not an error.
      level: exact
      reason: A wrong path is a miss.
      cases:
        path/path-removed:
          step 2 error: 'raises "module ''m'' not found: m\n\tno field package.preload[''m'']package.path is not a string\n\tno class ''m''"'
    preload.table:
      title: 'A new table in package.preload is used, as in 5.1 and luajit.'
      level: manual
      reason: 'It reads the field package.preload, as 5.1 does.'
      cases:
        preload/field-removed:
          step 2 loaded: no change
          step 2 outcome: 'raises "attempt to index ? (a nil value)"'
        preload/field-replaced:
          step 3 loaded: 'm = "the new table"'
          step 3 results: 'returns "the new table"'
    raises/load:
      title: 'A module that comes after an empty template fails with "load : ... :...: unexpected symbol ... (.)".'
      level: manual
      reason: It does not skip an empty template.
      cases:
        path/empty-template-in-the-middle:
          'step 2 error (exact)': 'raises "load : org.luaj.vm2.LuaError: :1: unexpected symbol 46 (.)"'
        path/empty-templates-do-not-end-the-search:
          step 2 loaded: no change
          step 2 outcome: 'raises "load : org.luaj.vm2.LuaError: :1: unexpected symbol 46 (.)"'
        searchpath/empty-path:
          'step 1 results (exact)': 'returns ""'
        searchpath/empty-templates:
          'step 1 results (exact)': 'returns ""'
    raises/load-syntax-error:
      title: 'The case "Bytecode may follow a # line, except on LuaJIT" fails with "... load ... syntax error".'
      level: exact
      reason: Its file reader treats the start of a file in its own way.
      cases:
        file/bytecode-after-a-hash-line:
          step 2 loaded: no change
          step 2 outcome: 'raises "step 2 load ./m.lua: org.luaj.vm2.LuaError: ./m.lua:2: syntax error"'
    raises/replaced:
      title: 'A require after loadfile and package.searchpath are replaced fails with "replaced".'
      level: exact
      reason: Its searcher calls the field package.searchpath.
      cases:
        package/searchpath-replaced:
          step 2 loaded: 'm = "other"'
          step 2 results: 'returns "other"'
    raises/vm-error:
      title: 'package.searchpath with an empty sep fails with "vm error: java.lang.StringIndexOutOfBoundsException: String".'
      level: relied-on
      reason: 'It takes the first character of sep, even when there is none.'
      cases:
        searchpath/empty-separator:
          step 1 outcome: 'raises "vm error: java.lang.StringIndexOutOfBoundsException: String index out of range: 0"'
    searchpath.separator/long:
      title: package.searchpath does not replace a longer sep by a longer rep.
      level: manual
      reason: It takes one character of sep and of rep.
      cases:
        searchpath/long-separator:
          step 1 results: 'returns nil, "\n\t./a--b-c.lua"'
        searchpath/separator-is-no-pattern:
          step 1 results: 'returns nil, "\n\t./a%ab.lua"'
    unexplained/searchers.odd-lists:
      title: 'The case "An __index on the list supplies no searcher" goes otherwise than in Lua.'
      level: exact
      reason: It walks the list in its own way.
      cases:
        searchers/list-is-read-raw:
          step 2 notes: 'note("m")'
skipped:
  LuaJ:
    is for another dialect or build:
      - c/embedded-bytecode
      - c/embedded-bytecode-in-a-linked-library
      - c/embedded-bytecode-that-does-not-load
      - c/shared-bytecode-ranks-with-preload
      - crossed/chain-on-luajit-250
      - crossed/chain-on-luajit-600
      - crossed/module-in-a-thread-thread
      - crossed/module-in-a-thread-variable
      - crossed/module-in-the-registry-registry
      - crossed/module-in-the-registry-variable
      - environment/globals-of-a-coroutine
      - environment/globals-of-the-thread
      - loadlib/path-of-4096-bytes
      - module/conflict-on-the-way
      - module/conflict-with-a-global
      - module/creates-a-global-and-an-entry
      - module/dotted-name
      - module/dotted-name-reuses-tables
      - module/fields-go-through-metamethods
      - module/globals-are-read-raw
      - module/globals-go-into-the-table
      - module/name-and-self
      - module/name-from-the-arguments
      - module/name-is-a-number
      - module/name-missing
      - module/no-caller-at-all
      - module/not-called-from-lua
      - module/old-globals-are-hidden
      - module/only-the-caller-changes
      - module/option-is-a-string
      - module/options-receive-the-table
      - module/options-run-last
      - module/package-of-a-plain-name
      - module/registry-without-loaded
      - module/result
      - module/reuses-the-entry
      - module/reuses-the-global
      - module/second-call-sets-the-environment-too
      - module/seeall-makes-a-metatable-each
      - module/seeall-needs-a-table
      - module/seeall-on-any-table
      - module/seeall-returns-nothing
      - module/seeall-shows-the-globals
      - package/luajit-built-in-modules
      - package/luajit-ignores-an-installed-bit
      - package/luajit-preloaded-modules
      - package/old-names-are-gone
      - searchers/are-ordinary-c-functions
      - searchers/field-is-loaders
      - tutorial/named-table-is-not-filled
      - tutorial/package-field-keeps-the-dot
      - tutorial/seeall-keeps-the-metatable
    'meets a bug in the VM (not about require)':
      - tutorial/searcher-prints-without-its-file
    'needs C modules, which the target file leaves out':
      - c/all-in-one-arguments
      - c/all-in-one-comes-last
      - c/all-in-one-gives-nothing-for-a-root
      - c/all-in-one-hyphen-in-the-root
      - c/all-in-one-is-silent-on-a-root
      - c/all-in-one-manual-example
      - c/all-in-one-miss-goes-on
      - c/all-in-one-root-does-not-link
      - c/all-in-one-tries-one-library
      - c/all-in-one-uses-the-root-only
      - c/cpath-changed-between-calls
      - c/dots-become-underscores
      - c/embedded-bytecode-in-the-root-library
      - c/exports-are-not-shared
      - c/failed-link-is-not-remembered
      - c/first-hyphen-counts
      - c/found-while-the-collector-runs
      - c/function-is-named-after-the-module
      - c/hyphen-error-names-the-last-try
      - c/hyphen-manual-example-with-a-prefix
      - c/hyphen-manual-example-with-a-suffix
      - c/hyphen-picks-the-entry-point
      - c/hyphen-stays-in-file-and-name
      - c/imports-are-bound-at-once
      - c/loadlib-ignores-embedded-bytecode
      - c/lua-file-wins
      - c/manual-example-first
      - c/missing-function-ends-the-search
      - c/missing-function-has-a-reason
      - c/module-loads
      - c/name-starts-with-a-star
      - c/no-result-gives-true
      - c/not-a-library
      - c/not-a-library-with-a-hyphen
      - c/open-function-beats-embedded-bytecode
      - c/stays-linked
      - c/strings-keep-their-methods
      - c/underscore-in-a-name
      - c/whole-hyphenated-name-is-not-tried
      - crossed/c-template-beyond-ascii
      - crossed/c-template-capitals
      - crossed/c-template-dots
      - crossed/c-template-leading-blank
      - crossed/c-template-long
      - crossed/c-template-punctuation
      - crossed/c-template-trailing-blank
      - crossed/library-closes-last-all-in-one
      - crossed/library-closes-last-loadlib
      - crossed/library-closes-last-searcher
      - error/c-value-passes-through
      - error/link-message-is-included
      - error/position-from-the-c-searcher
      - error/symbol-message-is-included
      - layout/capitals-in-an-open-function
      - layout/ending-does-not-pick-the-loader
      - layout/link-to-a-library
      - layout/unreadable-library
      - lifetime/files-after-a-library
      - lifetime/library-is-found-once-it-is-there
      - lifetime/library-outlives-a-failure
      - lifetime/library-outlives-the-finalizers
      - loader/c-function-arguments
      - loadlib/arguments-missing
      - loadlib/arguments-of-the-wrong-type
      - loadlib/file-name-is-exact
      - loadlib/function-named-as-a-registry-entry
      - loadlib/many-spellings-of-one-file
      - loadlib/message-names-what-is-missing
      - loadlib/missing-file
      - loadlib/missing-function
      - loadlib/name-is-exact
      - loadlib/no-path-is-searched
      - loadlib/nul-ends-both-names
      - loadlib/number-and-further-arguments
      - loadlib/path-of-4095-bytes
      - loadlib/returns-the-function
      - loadlib/shares-the-library-with-require
      - loadlib/star-comes-too-late
      - loadlib/star-is-a-prefix
      - loadlib/star-returns-true
      - loadlib/star-shares-symbols
      - loadlib/star-with-a-missing-file
      - not-found/c-searchers-texts
      - not-found/manual-example-for-c
      - not-found/root-library-lacks-the-submodule
      - package/cpath-is-a-string
      - path/cpath-removed
      - searchers/c-searchers-return-the-file
      - searchers/four-and-no-more
      - searchers/four-in-order
      - searchers/name-missing-for-c
      - size/long-c-path
      - size/long-open-function
      - size/many-libraries
      - start-up/defaults-are-two-paths
      - start-up/path-variable-leaves-cpath
      - tutorial/library-moved-into-a-package
      - tutorial/luajit-has-the-c-searcher
      - tutorial/two-versions-of-a-library
      - tutorial/version-suffix-is-tried-too
    needs Windows:
      - windows/all-in-one-dll
      - windows/backslash-before-the-mark
      - windows/backslashes-in-a-template
      - windows/both-slashes-in-a-template
      - windows/bytecode-is-no-text
      - windows/control-z-ends-the-text
      - windows/crlf-in-a-file
      - windows/dll
      - windows/dot-or-space-at-the-end
      - windows/dots-become-backslashes
      - windows/drive-and-backslashes
      - windows/either-slash-in-a-name
      - windows/entry-point-keeps-its-case
      - windows/every-mark
      - windows/file-in-another-case
      - windows/file-that-is-no-dll
      - windows/folder-is-no-file
      - windows/loadlib-adds-the-extension
      - windows/long-path
      - windows/mark-in-a-name
      - windows/mark-in-the-c-path
      - windows/mark-in-the-variables
      - windows/mark-only-at-start-up
      - windows/name-inside-the-code-page
      - windows/name-outside-the-code-page
      - windows/reserved-characters
      - windows/reserved-name
      - windows/root-without-a-drive
      - windows/searchpath-uses-a-backslash
      - windows/separator-is-a-backslash
      - windows/template-with-a-drive
      - windows/two-spellings-are-two-modules
      - windows/variable-in-another-case
    'needs a limit on recursion (not about require)':
      - cycle/endless
    'needs asking the collector (not about require)':
      - environment/collector-is-left-alone
    'needs error levels (not about require)':
      - error/level-2-is-require
      - error/level-3-is-the-caller
      - error/no-position-under-pcall
      - error/position-after-a-tail-call
    'needs errors without a position (not about require)':
      - error/parser-message-comes-last
    'needs finalizers (not about require)':
      - crossed/finalizers-of-modules-in-turn
      - crossed/finalizers-of-modules-nested
      - lifetime/require-at-the-end-of-the-state
      - lifetime/require-in-a-finalizer
    'needs numbers as errors (not about require)':
      - error/false-and-numbers-pass-through
    needs package.config:
      - package/config-final-newline
    'needs positions in errors (not about require)':
      - content/empty-lines-count
      - content/first-line-is-line-one
      - content/hash-line-with-crlf
      - content/same-text-twice
      - crossed/text-beyond-ascii
      - crossed/text-capitals
      - crossed/text-dots
      - crossed/text-leading-blank
      - crossed/text-long
      - crossed/text-punctuation
      - crossed/text-trailing-blank
      - error/position-in-a-module
      - file/crlf-line-numbers
      - file/hash-line-is-counted
      - layout/link-keeps-its-name
    needs start-up from LUA_PATH and LUA_CPATH:
      - crossed/variable-beyond-ascii
      - crossed/variable-capitals
      - crossed/variable-dots
      - crossed/variable-leading-blank
      - crossed/variable-long
      - crossed/variable-punctuation
      - crossed/variable-trailing-blank
      - size/long-variable
      - start-up/byte-one
      - start-up/c-default-alone
      - start-up/c-default-in-the-middle
      - start-up/cpath-from-the-variable
      - start-up/cpath-variable-leaves-path
      - start-up/default-alone
      - start-up/default-at-the-end
      - start-up/default-at-the-start
      - start-up/default-in-the-middle
      - start-up/empty-c-variable
      - start-up/empty-variable
      - start-up/empty-versioned-lua-name-wins
      - start-up/empty-versioned-name-wins
      - start-up/four-semicolons
      - start-up/ignore-env
      - start-up/ignore-env-and-versioned-names
      - start-up/ignore-env-for-c
      - start-up/noenv-is-no-variable
      - start-up/one-character-around-the-mark
      - start-up/require-follows-the-variable
      - start-up/three-and-four-semicolons
      - start-up/two-marks
      - start-up/value-is-taken-as-it-is
      - start-up/variable-beyond-ascii
      - start-up/versioned-c-name-alone
      - start-up/versioned-name-alone
      - start-up/versioned-name-wins
      - tutorial/one-semicolon-is-no-mark
    'needs stopping the collector (not about require)':
      - lifetime/file-is-closed-while-it-runs
      - lifetime/files-after-a-failure
      - lifetime/files-after-a-load
      - lifetime/files-after-bytecode
    'needs the cut of a long chunk name (not about require)':
      - crossed/chunk-name-52
      - crossed/chunk-name-53
      - crossed/chunk-name-59
      - crossed/chunk-name-60
      - crossed/chunk-name-61
    'needs the debug library (not about require)':
      - content/is-a-main-chunk
      - crossed/source-52
      - crossed/source-53
      - crossed/source-59
      - crossed/source-60
      - crossed/source-61
      - environment/globals-in-the-registry
      - environment/hook-stays
      - error/source-starts-with-at
      - error/traceback-shows-the-module
      - package/registry-holds-loaded
      - package/registry-holds-preload
      - package/registry-loaded-replaced
      - package/registry-preload-replaced
    'needs the words for a bad argument (not about require)':
      - loader/name-missing
      - loader/name-of-the-wrong-type
    'needs xpcall (not about require)':
      - error/handler-runs-once
