# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 4
revision: 5
targets:
  gopher-lua:
    config.final-newline:
      title: 'package.config ends with a new line, as in 5.2, 5.3, 5.4, 5.5 and luajit.'
      level: exact
      reason: 'Its package.config ends in a newline, as that of 5.2 does.'
      cases:
        package/config-final-newline:
          step 1 results: 'returns "\n"'
    error.chunk-name/source:
      title: 'debug.getinfo does not give @ and the name of a module''s file.'
      level: relied-on
      reason: 'It names a chunk by its path, without the @.'
      cases:
        crossed/source-52:
          revision: '5'
          step 2 loaded: 'm = "./01234567890123456789012345678901234567890123/m.lua"'
          step 2 results: 'returns "./01234567890123456789012345678901234567890123/m.lua"'
        crossed/source-53:
          revision: '5'
          step 2 loaded: 'm = "./012345678901234567890123456789012345678901234/m.lua"'
          step 2 results: 'returns "./012345678901234567890123456789012345678901234/m.lua"'
        crossed/source-59:
          revision: '5'
          step 2 loaded: 'm = "./012345678901234567890123456789012345678901234567890/m.lua"'
          step 2 results: 'returns "./012345678901234567890123456789012345678901234567890/m.lua"'
        crossed/source-60:
          revision: '5'
          step 2 loaded: 'm = "./0123456789012345678901234567890123456789012345678901/m.lua"'
          step 2 results: 'returns "./0123456789012345678901234567890123456789012345678901/m.lua"'
        crossed/source-61:
          revision: '5'
          step 2 loaded: 'm = "./01234567890123456789012345678901234567890123456789012/m.lua"'
          step 2 results: 'returns "./01234567890123456789012345678901234567890123456789012/m.lua"'
        error/source-starts-with-at:
          step 1 loaded: 'p = "./p/init.lua"'
          step 1 results: 'returns "./p/init.lua"'
    error.wording:
      title: A message of the package library has other words than in Lua.
      level: exact
      reason: It has its own words.
      cases:
        cycle/pair:
          step 1 error: 'raises "loop or previous error loading module: a"'
        cycle/second-try:
          step 3 error: 'raises "loop or previous error loading module: m"'
        error/load-error-names-module-and-file:
          step 1 error: 'raises "./a/b/init.lua line:1(column:13) near ''return'':   syntax error\n"'
        error/parser-message-comes-last:
          step 1 results: returns false
        error/syntax-error-ends-the-search:
          step 1 error: 'raises "./m.lua line:1(column:13) near ''return'':   syntax error\n"'
        file/bom:
          step 1 error: 'raises "./m.lua line:1(column:1) near ''\239'':   Invalid token\n"'
        file/bom-then-hash-line:
          step 1 error: 'raises "./m.lua line:1(column:1) near ''\239'':   Invalid token\n"'
        file/bytecode-cut-short:
          step 1 error: 'raises "./m.lua line:1(column:1) near ''\027'':   Invalid token\n"'
        file/folder-ends-the-search:
          step 1 error: 'raises "read ./m.lua: is a directory"'
        file/half-a-bom:
          step 1 error: 'raises "./m.lua line:1(column:1) near ''\239'':   Invalid token\n"'
        file/hash-line-must-be-first:
          step 1 error: 'raises "./indented.lua line:1(column:2) near ''#'':   syntax error\n"'
          step 2 error: 'raises "./second.lua line:2(column:1) near ''#'':   syntax error\n"'
        module/conflict-on-the-way:
          step 2 error: 'raises "name conflict for module: a.b.c"'
        module/conflict-with-a-global:
          step 2 error: 'raises "name conflict for module: m"'
        module/not-called-from-lua:
          step 1 results: 'returns false, "module() can not be called from GFunctions."'
        path/path-removed:
          step 2 error: 'raises "package.path must be a string"'
        preload/field-removed:
          step 2 error: 'raises "package.preload must be a table"'
        tutorial/cycle-does-not-return-true:
          step 1 error: 'raises "loop or previous error loading module: m"'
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
          step 1 outcome: 'raises "step 1: module m\000x not found:\n\tno field package.preload[''m\000x'']\n\tstat ./m\000x.lua: invalid argument\n\tstat ./m\000x/init.lua: invalid argument, "'
        path/nul-ends-the-path:
          step 2 loaded: 'm = "read past the NUL"'
          step 2 results: 'returns "read past the NUL"'
    not-found.header:
      title: The error for a missing module opens with other words than in Lua.
      level: relied-on
      reason: It leaves the quotes off the name.
      cases:
        error/inner-miss-names-the-inner-module:
          step 1 error: 'raises "module inner not found:\n\tno field package.preload[''inner'']\n\tstat ./inner.lua: no such file or directory\n\tstat ./inner/init.lua: no such file or directory, "'
        lifetime/miss-forgets-earlier-searches:
          revision: '3'
          'step 2 error (exact)': 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory, "'
        not-found/dotted-name:
          'step 1 error (exact)': 'raises "module a.b.c not found:\n\tno field package.preload[''a.b.c'']\n\tstat ./a/b/c.lua: no such file or directory\n\tstat ./a/b/c/init.lua: no such file or directory, "'
        not-found/empty-text:
          'step 3 error (exact)': 'raises "module m not found:\n\t, "'
        not-found/header:
          step 1 results: returns false
        not-found/header-alone:
          'step 2 error (exact)': 'raises "module m not found:\n\t, "'
        not-found/header-keeps-the-name:
          step 1 results: returns false
        not-found/long-list:
          'step 2 error (exact)': 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./folder-1/m.lua: no such file or directory\n\tstat ./folder-2/m.lua: no such file or directory\n\tstat ./folder-3/m.lua: no such f... (digest d93fbf29c79082bb)'
        not-found/other-values-are-not-listed:
          'step 5 error (exact)': 'raises "module m not found:\n\t, "'
        not-found/silent-searchers:
          'step 3 error (exact)': 'raises "module m not found:\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or ... (digest 5bdacc063f51bb62)'
        not-found/texts-without-an-indent:
          'step 3 error (exact)': 'raises "module m not found:\n\tone\n\ttwo, "'
        path/empty-template-in-the-middle:
          'step 2 error (exact)': 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./a/m.lua: no such file or directory\n\tstat : no such file or directory\n\tstat ./b/m.lua: no such file or directory, "'
        tutorial/miss-does-not-say-cannot-open:
          step 1 error: 'raises "module does_not_exist not found:\n\tno field package.preload[''does_not_exist'']\n\tstat ./does_not_exist.lua: no such file or directory\n\tstat ./does_not_exist/init.lua: no such file or direct... (digest d007376c92ffe140)'
    not-found.indent:
      title: 'require puts the new line and tab before what a searcher says, as in 5.4 and 5.5.'
      level: exact
      reason: Its searchers leave out the newline and tab.
      cases:
        not-found/preload-searcher-text:
          step 1 results: 'returns "no field package.preload[''m'']"'
    not-found.lines:
      title: 'A miss lists what was tried in other words, or in another order.'
      level: exact
      reason: It lists the errors of the system for each file.
      cases:
        not-found/lua-searcher-text:
          step 1 results: 'returns "stat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory"'
    package.standard-libraries:
      title: A standard library is not in package.loaded.
      level: relied-on
      reason: Not every standard library is entered.
      cases:
        package/globals-and-package-are-loaded:
          step 1 outcome: 'raises "step 1: module package not found:\n\tno field package.preload[''package'']\n\tstat ./package.lua: no such file or directory\n\tstat ./package/init.lua: no such file or directory, "'
    raises/at-eof:
      title: 'The case "A file of just a # line, with no newline, is an empty module" fails with "... at EOF: parse error".'
      level: exact
      reason: Its file reader treats the start of a file in its own way.
      cases:
        file/hash-line-alone:
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1: ./m.lua at EOF:   parse error\n"'
    raises/attempt-to-index-a-non-table-object-nil-with-key:
      title: 'A require after the global `package` is removed fails with "attempt to index a non-table object(nil) with key".'
      level: relied-on
      reason: Its searchers reach the paths through the global.
      cases:
        package/global-replaced:
          step 2 loaded: no change
          step 2 outcome: 'raises "step 2: package.preload must be a table"'
    raises/open-permission-denied:
      title: 'A module that comes after a file without read permission fails with "open ... permission denied".'
      level: relied-on
      reason: 'It tests for a file with stat, and opens it only later.'
      cases:
        file/unreadable-is-listed-as-absent:
          'step 1 error (exact)': 'raises "open ./m.lua: permission denied"'
        file/unreadable-is-passed-over:
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1: open ./m.lua: permission denied"'
    raises/package-path-must-be-a-string:
      title: 'A case fails with "package.path must be a string".'
      level: exact
      reason: It does not take a number for a string.
      cases:
        path/path-is-a-number:
          step 2 loaded: no change
          step 2 outcome: 'raises "step 2: package.path must be a string"'
    raises/runtime-error:
      title: 'A module that yields fails with "runtime error: invalid memory address or nil pointer".'
      level: exact
      reason: A yield is not stopped at require.
      cases:
        coroutine/loader-cannot-yield:
          step 2 loaded: 'm = function@2'
          step 2 outcome: 'raises "runtime error: invalid memory address or nil pointer dereference"'
        coroutine/searcher-cannot-yield:
          step 2 loaded: 'm = userdata@2'
          step 2 outcome: 'raises "step 1: can not yield from outside of a coroutine"'
        coroutine/state-after-a-refused-yield:
          step 1 loaded: 'm = function@1'
          step 1 outcome: 'raises "runtime error: invalid memory address or nil pointer dereference"'
          step 2 outcome: 'returns function@1'
    require.only-the-module/module-global:
      title: Loading a module also sets a global that is named after it.
      level: exact
      reason: 'module makes its table in the first globals, whatever setfenv(0, t) has set.'
      cases:
        crossed/module-in-a-thread-thread:
          revision: '5'
          step 1 globals: 'm = table@1, where = "start"'
    require.result-wins:
      title: What a module returns does not replace what it stored in package.loaded.
      level: manual
      reason: It keeps an entry that the module has set. Its module differs from upstream in corners.
      cases:
        crossed/module-in-a-thread-thread:
          revision: '5'
          'step 1 results (exact)': 'returns "start", false, true'
        loaded/result-beats-own-entry:
          step 1 loaded: 'm = "stored"'
          step 1 results: 'returns "stored", "stored"'
        module/globals-are-read-raw:
          'step 2 notes (exact)': no note
        module/result:
          'step 1 notes (exact)': 'note(table@1 { _M = table@1, _NAME = "m", _PACKAGE = "" })'
    searchers.replaced:
      title: A module that a new list of searchers supplies is not found.
      level: relied-on
      reason: It keeps the list that it started with.
      cases:
        searchers/list-is-not-a-table:
          'step 2 error (exact)': 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory, "'
          'step 4 error (exact)': 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory, "'
        searchers/list-removed:
          'step 3 loaded (exact)': 'm = "m"'
          'step 3 outcome (exact)': 'returns "m"'
        searchers/list-replaced:
          step 3 loaded: 'm = "the file"'
          step 3 results: 'returns "the file"'
        searchers/only-one-field-is-read:
          step 3 loaded: no change
          step 3 outcome: 'raises "step 3: module m not found:\n\tno field package.preload[''m'']\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory, "'
    start-up.variables/empty:
      title: An empty LUA_PATH does not give an empty package.path.
      level: manual
      reason: It does not tell an empty variable from none.
      cases:
        start-up/empty-variable:
          revision: '1'
          step 1 results: 'returns "<default path>"'
    unexplained/searchers.odd-results:
      title: 'The case "A number from a searcher is listed like a string" gives false, where Lua gives true.'
      level: exact
      reason: It lists only strings.
      cases:
        not-found/number-as-text:
          revision: '3'
          step 2 results: returns false
    unexplained/start-up.default-mark:
      title: 'The case "Up to 5.3 the byte 1 in the variable also becomes the default" goes otherwise than in Lua.'
      level: exact
      reason: 'Its expansion of ;; is its own.'
      cases:
        start-up/byte-one:
          step 1 results: 'returns "a;\001;b"'
skipped:
  gopher-lua:
    is for another dialect or build:
      - c/embedded-bytecode
      - c/embedded-bytecode-in-a-linked-library
      - c/embedded-bytecode-that-does-not-load
      - c/shared-bytecode-ranks-with-preload
      - crossed/chain-on-luajit-250
      - crossed/chain-on-luajit-600
      - crossed/library-closes-last-all-in-one
      - crossed/library-closes-last-loadlib
      - crossed/library-closes-last-searcher
      - crossed/module-in-the-registry-registry
      - crossed/module-in-the-registry-variable
      - environment/collector-is-left-alone
      - environment/globals-in-the-registry
      - layout/searchpath-looks-afresh
      - loadlib/path-of-4096-bytes
      - module/no-caller-at-all
      - package/luajit-built-in-modules
      - package/luajit-ignores-an-installed-bit
      - package/luajit-preloaded-modules
      - package/old-names-are-gone
      - searchers/are-ordinary-c-functions
      - searchers/field-is-searchers
      - searchers/old-name-is-the-same-list
      - searchpath/arguments-missing
      - searchpath/arguments-of-the-wrong-type
      - searchpath/closes-the-file
      - searchpath/dots-in-a-row
      - searchpath/empty-path
      - searchpath/empty-separator
      - searchpath/empty-templates
      - searchpath/loads-nothing
      - searchpath/long-separator
      - searchpath/manual-example
      - searchpath/miss-names-every-file
      - searchpath/miss-returns-nil-and-a-message
      - searchpath/miss-text
      - searchpath/nil-is-the-default
      - searchpath/nothing-after-the-file-name
      - searchpath/nul-ends-every-argument
      - searchpath/numbers-and-further-arguments
      - searchpath/other-replacement
      - searchpath/other-separator
      - searchpath/percent-in-the-name
      - searchpath/returns-the-file-name
      - searchpath/separator-is-no-pattern
      - start-up/ignore-env
      - start-up/ignore-env-and-versioned-names
      - start-up/ignore-env-for-c
      - tutorial/searchpath-has-no-leading-space
      - windows/searchpath-uses-a-backslash
    'meets a bug in the VM (not about require)':
      - crossed/chain-170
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
      - start-up/c-default-alone
      - start-up/c-default-in-the-middle
      - start-up/cpath-from-the-variable
      - start-up/defaults-are-two-paths
      - start-up/empty-c-variable
      - start-up/empty-versioned-name-wins
      - start-up/path-variable-leaves-cpath
      - start-up/versioned-c-name-alone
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
      - windows/separator-is-a-backslash
      - windows/template-with-a-drive
      - windows/two-spellings-are-two-modules
      - windows/variable-in-another-case
    'needs debug.getinfo (not about require)':
      - content/is-a-main-chunk
    'needs debug.getregistry (not about require)':
      - module/registry-without-loaded
      - package/registry-holds-loaded
      - package/registry-holds-preload
      - package/registry-loaded-replaced
      - package/registry-preload-replaced
    'needs debug.sethook (not about require)':
      - environment/hook-stays
    'needs error levels (not about require)':
      - error/level-2-is-require
      - error/level-3-is-the-caller
      - error/no-position-under-pcall
      - error/position-after-a-tail-call
    'needs finalizers (not about require)':
      - crossed/finalizers-of-modules-in-turn
      - crossed/finalizers-of-modules-nested
      - lifetime/require-at-the-end-of-the-state
      - lifetime/require-in-a-finalizer
    'needs locals after an error (not about require)':
      - environment/with-emptied-libraries
      - environment/without-any-global
      - lifetime/files-after-a-failure
      - lifetime/files-after-a-load
    'needs string.dump (not about require)':
      - content/bytecode-is-not-text
      - content/stripped-bytecode
      - file/bytecode
      - file/bytecode-after-a-hash-line
      - lifetime/files-after-bytecode
      - size/large-bytecode
    'needs the earlier cut of a long chunk name (not about require)':
      - crossed/chunk-name-52
      - crossed/chunk-name-53
      - crossed/chunk-name-59
      - crossed/chunk-name-60
      - crossed/chunk-name-61
    'needs the words for a bad argument (not about require)':
      - loader/name-missing
      - loader/name-of-the-wrong-type
    'needs weak tables (not about require)':
      - lifetime/cleared-module-is-collected
      - lifetime/loader-is-collected
