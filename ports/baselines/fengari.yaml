# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 4
revision: 5
targets:
  fengari:
    coroutine.yield:
      title: A module can yield through require.
      level: exact
      reason: 'Its require calls loaders with a continuation, so they can yield.'
      cases:
        coroutine/loader-cannot-yield:
          step 2 results: 'returns true, "suspended"'
        coroutine/searcher-cannot-yield:
          step 2 results: returns true
        coroutine/state-after-a-refused-yield:
          step 1 results: returns true
    error.chunk-name:
      title: 'An error in a module names another file than in Lua, or none.'
      level: exact
      reason: It keeps one byte more of a long chunk name.
      cases:
        crossed/chunk-name-59:
          revision: '5'
          step 2 results: 'returns "...12345678901234567890123456789012345678901234567890/m.lua:1: here"'
    name.nul:
      title: A module with a NUL in its name is not found.
      level: exact
      reason: 'The path is cut at the NUL after the name is put in, not the name before.'
      cases:
        name/nul-and-the-loader:
          step 2 loaded: '["m\000x"] = true'
          step 2 notes: 'note("m\000x") note("m\000x")'
        name/nul-ends-the-file-name:
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m''\n\tno file ''./m''\n\tno file ''/usr/local/share/lua/5.3/m''\n\tno file ''/usr/local/share/lua/5.3/loadall.js''\n\tno ... (digest e047e8fbd4388ad7)'
        path/nul-ends-the-path:
          step 2 loaded: 'm = "read past the NUL"'
          step 2 results: 'returns "read past the NUL"'
        searchpath/nul-ends-every-argument:
          step 1 results: 'returns nil, "\n\tno file ''./a-b''"'
    not-found.lines/files:
      title: A miss names other files than in Lua.
      level: exact
      reason: It searches package.jspath where upstream searches package.cpath.
      cases:
        error/inner-miss-names-the-inner-module:
          step 1 error: 'raises "./outer.lua:1: module ''inner'' not found:\n\tno field package.preload[''inner'']\n\tno file ''./inner.lua''\n\tno file ''./inner/init.lua''\n\tno file ''/usr/local/share/lua/5.3/inner.js''\n\tno file ''... (digest cc71d5e68d965fda)'
        error/position-after-a-tail-call:
          step 1 error: 'raises "./outer.lua:1: module ''inner'' not found:\n\tno field package.preload[''inner'']\n\tno file ''./inner.lua''\n\tno file ''./inner/init.lua''\n\tno file ''/usr/local/share/lua/5.3/inner.js''\n\tno file ''... (digest cc71d5e68d965fda)'
        file/unreadable-is-listed-as-absent:
          step 1 error: 'raises "step 1: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''/usr/local/share/lua/5.3/m.js''\n\tno file ''/usr/local/share/lua/5.3/lo... (digest b165aabde56236dd)'
        lifetime/miss-forgets-earlier-searches:
          revision: '3'
          step 2 error: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''/usr/local/share/lua/5.3/m.js''\n\tno file ''/usr/local/share/lua/5.3/lo... (digest 763be4046409cd2c)'
        not-found/dotted-name:
          step 1 error: 'raises "step 1: module ''a.b.c'' not found:\n\tno field package.preload[''a.b.c'']\n\tno file ''./a/b/c.lua''\n\tno file ''./a/b/c/init.lua''\n\tno file ''/usr/local/share/lua/5.3/a/b/c.js''\n\tno file ''/usr/lo... (digest 2ff986e591d3be34)'
        not-found/long-list:
          step 2 error: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./folder-1/m.lua''\n\tno file ''./folder-2/m.lua''\n\tno file ''./folder-3/m.lua''\n\tno file ''./folder-4/m.lua''\n\tno fil... (digest d374778aad420401)'
        path/empty-template-in-the-middle:
          step 2 error: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./a/m.lua''\n\tno file ''./b/m.lua''\n\tno file ''/usr/local/share/lua/5.3/m.js''\n\tno file ''/usr/local/share/lua/5.3/loa... (digest ce263207c8669012)'
        tutorial/miss-does-not-say-cannot-open:
          step 1 error: 'raises "step 1: module ''does_not_exist'' not found:\n\tno field package.preload[''does_not_exist'']\n\tno file ''./does_not_exist.lua''\n\tno file ''./does_not_exist/init.lua''\n\tno file ''/usr/local/share/l... (digest 7ad18cabdb91d44d)'
    run.completes/did-not-finish-in-time:
      title: package.searchpath with an empty sep keeps the target from finishing in time.
      level: relied-on
      reason: searchpath never ends when sep is empty.
      cases:
        searchpath/empty-separator:
          step 1 run: did not finish in time
    unexplained/package.fields:
      title: 'The case "package holds no field that no Lua version gives it" gives "jspath", where Lua gives "".'
      level: exact
      reason: It has package.jspath.
      cases:
        package/no-other-fields:
          step 1 results: 'returns "jspath"'
skipped:
  fengari:
    is for another dialect or build:
      - c/embedded-bytecode
      - c/embedded-bytecode-in-a-linked-library
      - c/embedded-bytecode-that-does-not-load
      - c/found-while-the-collector-runs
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
      - start-up/c-default-alone
      - start-up/c-default-in-the-middle
      - start-up/cpath-from-the-variable
      - start-up/defaults-are-two-paths
      - start-up/empty-c-variable
      - start-up/empty-versioned-name-wins
      - start-up/ignore-env-for-c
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
      - windows/searchpath-uses-a-backslash
      - windows/separator-is-a-backslash
      - windows/template-with-a-drive
      - windows/two-spellings-are-two-modules
      - windows/variable-in-another-case
    'needs asking the collector (not about require)':
      - environment/collector-is-left-alone
    'needs collectgarbage (not about require)':
      - crossed/finalizers-of-modules-in-turn
      - crossed/finalizers-of-modules-nested
      - lifetime/cleared-module-is-collected
      - lifetime/collection-during-a-load
      - lifetime/loader-is-collected
      - lifetime/loaders-survive-a-collection
      - lifetime/module-survives-a-collection
      - lifetime/require-in-a-finalizer
    'needs debug.getinfo (not about require)':
      - content/is-a-main-chunk
    'needs io.open (not about require)':
      - content/stripped-bytecode
      - effect/default-files
      - effect/file-as-a-value
      - file/bytecode-after-a-hash-line
      - file/created-after-a-miss
      - file/rewritten-before-a-reload
      - lifetime/file-is-closed-while-it-runs
      - lifetime/files-after-a-failure
      - lifetime/files-after-a-load
      - lifetime/files-after-bytecode
      - lifetime/require-at-the-end-of-the-state
