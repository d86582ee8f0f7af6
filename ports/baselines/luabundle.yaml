# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 4
revision: 5
targets:
  luabundle:
    bundle.finds-calls/reserved:
      title: A module called __proto__ or constructor is not found.
      level: manual
      reason: The modules are kept in a JavaScript object.
      cases:
        bundle/names-that-other-languages-reserve:
          revision: '4'
          'step 1 outcome (relied-on)': 'raises "<root>.lua:driver: module ''constructor'' not found:\n\tno field package.preload[''constructor'']\n\tno file ''./constructor.lua''\n\tno file ''./constructor/init.lua''\n\tno file ''./constructor.so''"'
          'step 2 outcome (relied-on)': 'raises "<root>.lua:driver: module ''__proto__'' not found:\n\tno field package.preload[''__proto__'']\n\tno file ''./__proto__.lua''\n\tno file ''./__proto__/init.lua''\n\tno file ''./__proto__.so''"'
        loaded/names-of-the-host-language:
          step 1 outcome: 'raises "<root>.lua:driver: module ''__proto__'' not found:\n\tno field package.preload[''__proto__'']\n\tno file ''./__proto__.lua''\n\tno file ''./__proto__/init.lua''\n\tno file ''./__proto__.so''"'
    bundle.finds-calls/standard:
      title: A require of a standard library is refused.
      level: relied-on
      reason: 'Every literal name must have a file, unless ignoredModuleNames lists it.'
      cases:
        bundle/standard-library:
          revision: '4'
          step 1 run: refused to build it
    bundle.keeps-code/bom:
      title: A module that starts with a byte order mark is refused.
      level: relied-on
      reason: Its parser does not skip the mark.
      cases:
        file/bom:
          step 1 run: refused to build it
    bundle.keeps-code/bytes:
      title: Bytes that are not UTF-8 are changed in a bundle.
      level: relied-on
      reason: It reads sources as UTF-8 by default.
      cases:
        bundle/bytes-that-are-not-text:
          revision: '4'
          step 1 results: 'returns "\239\191\189\239\191\189"'
        content/broken-utf-8:
          revision: '3'
          step 1 results: 'returns "\239\191\189\239\191\189\239\191\189\239\191\189\239\191\189\239\191\189\239\191\189\239\191\189"'
        file/latin-1:
          step 1 results: 'returns "\239\191\189\239\191\189"'
    bundle.keeps-code/hash-line:
      title: 'A module whose first line starts with # breaks the whole bundle.'
      level: relied-on
      reason: The line is copied into the middle of the bundle.
      cases:
        file/hash-line:
          step 1 run: wrote a bundle that does not start
        file/hash-line-without-a-bang:
          step 1 run: refused to build it
        size/long-hash-line:
          revision: '3'
          step 1 run: wrote a bundle that does not start
    cycle.sentinel:
      title: 'A module that is loading or has failed is marked, so a cycle or a second try is an error, as in 5.1 and luajit.'
      level: exact
      reason: The mark of a running module stays after an error.
      cases:
        bundle/fails-and-then-loads:
          revision: '4'
          step 2 globals: no change
    lacks/chunk-names:
      title: 'An error in a bundle has another chunk name or line than in the module''s file.'
      level: exact
      reason: The bundle is one chunk.
      cases:
        bundle/errors-name-the-module:
          revision: '4'
          step 1 error: 'raises "<root>.lua:driver: here"'
    lacks/package-loaded:
      title: 'A bundle does not keep its modules in package.loaded; it is judged on the rest.'
      level: exact
      reason: It has a cache of its own.
      cases:
        bundle/modules-are-in-package-loaded:
          revision: '4'
          step 1 loaded: no change
    loader.arguments/bundled:
      title: 'A module that reads `...` breaks the whole bundle.'
      level: manual
      reason: Modules are wrapped in functions with named parameters.
      cases:
        environment/callers-variables:
          revision: '3'
          'step 1 run (relied-on)': wrote a bundle that does not start
        loader/receives-the-name:
          step 1 run: wrote a bundle that does not start
        name/hyphen:
          step 1 run: wrote a bundle that does not start
    loader.environment/shared:
      title: A module that changes its environment changes that of other modules.
      level: relied-on
      reason: 'All modules share the bundle''s _ENV.'
      cases:
        environment/each-module-has-its-own:
          revision: '3'
          step 2 results: 'returns "m", "m", "global"'
    require.default-true/bundled:
      title: A module that returns nil or nothing does not give true.
      level: manual
      reason: 'It stores the nil, which leaves the module unloaded.'
      cases:
        bundle/nothing-returned-runs-once:
          revision: '4'
          step 1 globals: 'runs = 2'
          step 1 results: returns 2
        content/nothing-to-run:
          revision: '3'
          'step 1 results (relied-on)': 'returns nil, nil'
        file/empty:
          'step 1 results (relied-on)': returns nil
        loaded/nil-result-gives-true:
          step 1 results: returns nil
        loaded/nil-then-a-value:
          'step 1 results (relied-on)': returns nil
        loader/requires-other-modules:
          'step 1 notes (relied-on)': 'note("top starts") note("shared") note("left") note("shared") note("right") note("top ends")'
          'step 1 results (relied-on)': returns nil
        loader/shares-the-globals:
          'step 2 results (relied-on)': 'returns nil, "given"'
    require.failure/bundled:
      title: A second require of a module that raised does not raise.
      level: manual
      reason: The mark of a running module stays after an error. It returns nil for a running module.
      cases:
        bundle/fails-and-then-loads:
          revision: '4'
          step 2 results: 'returns true, 1'
        cycle/early-entry-breaks-the-cycle:
          step 1 results: returns false
skipped:
  luabundle:
    'counts the loader data, which is the name of a file that a bundle does not have':
      - loader/count-of-arguments
      - loader/no-second-result-when-loaded
      - loader/receives-the-file-name
      - loader/second-result-after-true
      - loader/second-result-is-the-file
      - loader/second-result-leaks-into-a-table
      - tutorial/greeting
    has a folder where a file is looked for:
      - windows/folder-is-no-file
    has a name that is no plain path:
      - layout/dot-at-the-end
      - layout/odd-bytes-in-a-name
      - layout/two-forms-of-one-letter
      - name/empty
      - name/leading-dot
      - name/nul-ends-the-file-name
      - name/replacement-syntax-of-other-languages
      - name/semicolon
      - name/two-dots
      - name/url-syntax
      - name/utf-8
      - windows/either-slash-in-a-name
      - windows/name-inside-the-code-page
      - windows/name-outside-the-code-page
      - windows/reserved-characters
    is about finding and linking a C library at run time:
      - c/all-in-one-gives-nothing-for-a-root
      - c/all-in-one-is-silent-on-a-root
      - c/all-in-one-manual-example
      - c/all-in-one-miss-goes-on
      - c/all-in-one-root-does-not-link
      - c/all-in-one-tries-one-library
      - c/all-in-one-uses-the-root-only
      - c/cpath-changed-between-calls
      - c/hyphen-error-names-the-last-try
      - c/loadlib-ignores-embedded-bytecode
      - c/manual-example-first
      - c/missing-function-ends-the-search
      - c/not-a-library
      - c/not-a-library-with-a-hyphen
      - c/whole-hyphenated-name-is-not-tried
      - crossed/library-closes-last-loadlib
      - error/link-message-is-included
      - error/symbol-message-is-included
      - lifetime/library-outlives-a-failure
      - lifetime/library-outlives-the-finalizers
      - loadlib/arguments-missing
      - loadlib/arguments-of-the-wrong-type
      - loadlib/file-name-is-exact
      - loadlib/function-named-as-a-registry-entry
      - loadlib/is-a-function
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
      - not-found/manual-example-for-c
      - windows/file-that-is-no-dll
      - windows/loadlib-adds-the-extension
    'is about the host''s package library, which a bundler does not write':
      - coroutine/loader-cannot-yield
      - coroutine/state-after-a-refused-yield
      - crossed/finalizers-of-modules-in-turn
      - crossed/finalizers-of-modules-nested
      - crossed/libraries-coroutine
      - crossed/libraries-main
      - cycle/early-entry-survives-a-failure
      - cycle/entry-after-a-failure
      - cycle/entry-while-loading
      - cycle/inner-result-stays
      - cycle/pair
      - cycle/second-try
      - environment/globals-in-the-registry
      - environment/own-fields-removed
      - environment/with-emptied-libraries
      - environment/without-any-global
      - lifetime/cleared-module-is-collected
      - loaded/false-entry-and-no-result
      - loaded/field-removed
      - loaded/index-supplies-a-module
      - loaded/new-table-is-not-used
      - loaded/order-of-reads-and-writes
      - loader/further-arguments-are-ignored
      - loader/name-is-a-number
      - package/config-replaced
      - package/global-replaced
      - package/globals-and-package-are-loaded
      - package/no-other-fields
      - package/registry-holds-loaded
      - package/registry-loaded-replaced
      - package/require-is-a-global-function
      - package/searchpath-replaced
      - package/standard-libraries-are-loaded
      - tutorial/cycle-does-not-return-true
      - windows/separator-is-a-backslash
    'is about the search at run time, which a bundle does not make':
      - c/all-in-one-comes-last
      - c/function-is-named-after-the-module
      - c/lua-file-wins
      - c/name-starts-with-a-star
      - coroutine/searcher-cannot-yield
      - crossed/absolute-template-beyond-ascii
      - crossed/absolute-template-capitals
      - crossed/absolute-template-dots
      - crossed/absolute-template-leading-blank
      - crossed/absolute-template-long
      - crossed/absolute-template-punctuation
      - crossed/absolute-template-trailing-blank
      - crossed/c-template-beyond-ascii
      - crossed/c-template-capitals
      - crossed/c-template-dots
      - crossed/c-template-leading-blank
      - crossed/c-template-long
      - crossed/c-template-punctuation
      - crossed/c-template-trailing-blank
      - crossed/caller-coroutine-bare
      - crossed/caller-coroutine-dot
      - crossed/caller-metamethod-bare
      - crossed/caller-metamethod-dot
      - crossed/caller-module-bare
      - crossed/caller-module-dot
      - crossed/caller-preloaded-bare
      - crossed/caller-preloaded-dot
      - crossed/caller-searcher-bare
      - crossed/caller-searcher-dot
      - crossed/chain-120
      - crossed/chain-170
      - crossed/chunk-name-52
      - crossed/chunk-name-53
      - crossed/chunk-name-59
      - crossed/chunk-name-60
      - crossed/chunk-name-61
      - crossed/folder-as-a-template-bare
      - crossed/folder-as-a-template-here
      - crossed/folder-as-a-template-slash
      - crossed/library-closes-last-all-in-one
      - crossed/library-closes-last-searcher
      - crossed/source-52
      - crossed/source-53
      - crossed/source-59
      - crossed/source-60
      - crossed/source-61
      - crossed/template-beyond-ascii-bare
      - crossed/template-beyond-ascii-dot
      - crossed/template-beyond-ascii-parent
      - crossed/template-capitals-bare
      - crossed/template-capitals-dot
      - crossed/template-capitals-parent
      - crossed/template-dots-bare
      - crossed/template-dots-dot
      - crossed/template-dots-parent
      - crossed/template-leading-blank-bare
      - crossed/template-leading-blank-dot
      - crossed/template-leading-blank-parent
      - crossed/template-long-bare
      - crossed/template-long-dot
      - crossed/template-long-parent
      - crossed/template-punctuation-bare
      - crossed/template-punctuation-dot
      - crossed/template-punctuation-parent
      - crossed/template-trailing-blank-bare
      - crossed/template-trailing-blank-dot
      - crossed/template-trailing-blank-parent
      - crossed/variable-beyond-ascii
      - crossed/variable-capitals
      - crossed/variable-dots
      - crossed/variable-leading-blank
      - crossed/variable-long
      - crossed/variable-punctuation
      - crossed/variable-trailing-blank
      - cycle/long-chain
      - effect/after-a-failure
      - effect/numbers-keep-their-kind
      - effect/path-inside-a-module
      - effect/paths
      - effect/preload-after-a-load
      - effect/preload-replaced-and-removed
      - effect/searchers-and-preload
      - environment/from-a-callback
      - environment/loader-keeps-its-own
      - error/position-from-the-c-searcher
      - error/searcher-value-passes-through
      - file/file-in-place-of-a-folder
      - file/unreadable-is-listed-as-absent
      - layout/capitals-in-a-template
      - layout/empty-file-ends-the-search
      - layout/ending-does-not-pick-the-loader
      - layout/folder-appears
      - layout/folder-beside-a-file
      - layout/folder-without-init
      - layout/hidden-and-spaced-folders
      - layout/loader-has-read-its-file
      - layout/names-that-differ-in-case
      - layout/other-endings-are-not-tried
      - layout/parent-folder-in-a-template
      - layout/parent-of-a-link
      - layout/parent-of-a-missing-folder
      - layout/searchpath-looks-afresh
      - layout/unreadable-library
      - layout/wildcard-matches-nothing
      - lifetime/collection-during-a-load
      - lifetime/file-is-closed-while-it-runs
      - lifetime/files-after-a-failure
      - lifetime/files-after-a-load
      - lifetime/loader-is-collected
      - lifetime/loaders-survive-a-collection
      - lifetime/miss-forgets-earlier-searches
      - lifetime/second-try-after-a-searcher-raised
      - lifetime/tables-have-no-metatable
      - loaded/entry-stops-the-search
      - loaded/miss-leaves-no-entry
      - loaded/syntax-error-leaves-no-entry
      - loader/data-of-any-type
      - loader/file-name-is-not-tidied
      - loader/second-result-from-any-searcher
      - loader/second-result-of-nil
      - name/dot-dot-does-not-climb
      - name/long
      - name/not-utf-8
      - name/nul-and-the-loader
      - name/question-mark
      - name/starts-with-a-slash
      - not-found/c-searchers-texts
      - not-found/dotted-name
      - not-found/empty-text
      - not-found/header
      - not-found/header-alone
      - not-found/header-keeps-the-name
      - not-found/long-list
      - not-found/lua-searcher-text
      - not-found/number-as-text
      - not-found/other-values-are-not-listed
      - not-found/preload-searcher-text
      - not-found/root-library-lacks-the-submodule
      - not-found/searcher-text-is-included
      - not-found/silent-searchers
      - not-found/texts-without-an-indent
      - package/config-final-newline
      - package/config-has-five-lines
      - package/cpath-is-a-string
      - package/fields-have-their-types
      - package/path-through-index
      - package/registry-holds-preload
      - package/registry-preload-replaced
      - path/changed-between-calls
      - path/cpath-removed
      - path/dots-in-a-template
      - path/empty-template-in-the-middle
      - path/empty-templates-do-not-end-the-search
      - path/last-template
      - path/manual-example-first
      - path/manual-example-second
      - path/many-templates
      - path/no-fallback
      - path/no-mark
      - path/nothing-is-expanded
      - path/nul-ends-the-path
      - path/one-letter-templates
      - path/overlong-template-is-a-miss
      - path/path-is-a-number
      - path/path-removed
      - path/pattern-characters
      - path/relative-to-the-working-folder
      - path/sibling-or-init
      - path/slash-after-a-file
      - path/spaces-around-a-template
      - path/two-marks
      - path/unreached-path-may-be-wrong
      - preload/beats-a-file
      - preload/field-removed
      - preload/field-replaced
      - preload/function-is-the-loader
      - preload/index-supplies-a-loader
      - preload/key-keeps-dots-and-hyphens
      - preload/loader-data
      - preload/loader-is-kept
      - preload/searcher-returns-any-value
      - preload/searcher-returns-the-function
      - preload/second-result
      - preload/value-is-not-a-function
      - searchers/added-during-a-search
      - searchers/added-searcher-is-used
      - searchers/ascending-order
      - searchers/c-searchers-return-the-file
      - searchers/callable-table-is-a-searcher
      - searchers/emptied
      - searchers/error-ends-the-search
      - searchers/field-is-searchers
      - searchers/four-and-no-more
      - searchers/four-in-order
      - searchers/function-in-second-place
      - searchers/hole-ends-the-list
      - searchers/later-ones-are-not-called
      - searchers/list-has-no-fields
      - searchers/list-is-not-a-table
      - searchers/list-is-read-raw
      - searchers/list-removed
      - searchers/list-replaced
      - searchers/long-misses-among-silent-ones
      - searchers/lua-searcher-does-not-run-the-file
      - searchers/name-is-the-only-argument
      - searchers/name-missing
      - searchers/name-missing-for-c
      - searchers/nil-is-a-miss
      - searchers/number-and-further-arguments
      - searchers/odd-results-are-misses
      - searchers/old-name-is-the-same-list
      - searchers/only-one-field-is-read
      - searchers/preload-then-lua
      - searchers/replaced-during-a-search
      - searchers/results-of-a-hit
      - searchers/string-is-a-miss
      - searchers/wrapped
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
      - size/long-c-path
      - size/long-names-stay-apart
      - size/long-open-function
      - size/long-path
      - size/long-path-to-a-file
      - size/long-variable
      - size/many-libraries
      - size/many-marks
      - size/many-preloaded-modules
      - size/many-searchers
      - start-up/byte-one
      - start-up/c-default-alone
      - start-up/c-default-in-the-middle
      - start-up/cpath-from-the-variable
      - start-up/cpath-variable-leaves-path
      - start-up/default-alone
      - start-up/default-at-the-end
      - start-up/default-at-the-start
      - start-up/default-in-the-middle
      - start-up/defaults-are-two-paths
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
      - start-up/path-from-the-variable
      - start-up/path-variable-leaves-cpath
      - start-up/require-follows-the-variable
      - start-up/three-and-four-semicolons
      - start-up/two-marks
      - start-up/value-is-taken-as-it-is
      - start-up/variable-beyond-ascii
      - start-up/versioned-c-name-alone
      - start-up/versioned-name-alone
      - start-up/versioned-name-wins
      - tutorial/book-path-for-a-submodule
      - tutorial/book-path-with-a-backslash
      - tutorial/luajit-has-the-c-searcher
      - tutorial/miss-does-not-say-cannot-open
      - tutorial/one-semicolon-is-no-mark
      - tutorial/removing-a-loader-unloads-nothing
      - tutorial/searcher-for-embedded-source
      - tutorial/searcher-prints-without-its-file
      - tutorial/searchpath-has-no-leading-space
      - windows/all-in-one-dll
      - windows/backslash-before-the-mark
      - windows/backslashes-in-a-template
      - windows/both-slashes-in-a-template
      - windows/dll
      - windows/dot-or-space-at-the-end
      - windows/dots-become-backslashes
      - windows/drive-and-backslashes
      - windows/every-mark
      - windows/long-path
      - windows/mark-in-a-name
      - windows/mark-in-the-c-path
      - windows/mark-in-the-variables
      - windows/mark-only-at-start-up
      - windows/reserved-name
      - windows/root-without-a-drive
      - windows/searchpath-uses-a-backslash
      - windows/template-with-a-drive
      - windows/variable-in-another-case
    'is broken on purpose, and the bundler need not build it':
      - content/text-is-not-scanned
      - error/syntax-error-raises
      - layout/file-in-another-case
      - not-found/raises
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
    'looks at the stack or at the words of require''s own errors':
      - c/missing-function-has-a-reason
      - environment/hook-stays
      - error/handler-runs-once
      - error/inner-miss-names-the-inner-module
      - error/level-2-is-require
      - error/level-3-is-the-caller
      - error/load-error-names-module-and-file
      - error/no-position-under-pcall
      - error/position-after-a-tail-call
      - error/source-starts-with-at
      - error/syntax-error-ends-the-search
      - error/traceback-shows-the-module
      - loader/name-missing
      - loader/name-of-the-wrong-type
    'needs C modules, which `c_modules` in a target file hands to the bundler':
      - c/all-in-one-arguments
      - c/all-in-one-hyphen-in-the-root
      - c/dots-become-underscores
      - c/exports-are-not-shared
      - c/first-hyphen-counts
      - c/hyphen-manual-example-with-a-prefix
      - c/hyphen-manual-example-with-a-suffix
      - c/hyphen-picks-the-entry-point
      - c/hyphen-stays-in-file-and-name
      - c/imports-are-bound-at-once
      - c/module-loads
      - c/no-result-gives-true
      - c/stays-linked
      - c/strings-keep-their-methods
      - c/underscore-in-a-name
      - error/c-value-passes-through
      - layout/capitals-in-an-open-function
      - loader/c-function-arguments
      - tutorial/library-moved-into-a-package
      - tutorial/two-versions-of-a-library
      - tutorial/version-suffix-is-tried-too
      - windows/entry-point-keeps-its-case
    needs Windows:
      - windows/control-z-ends-the-text
      - windows/crlf-in-a-file
      - windows/file-in-another-case
      - windows/two-spellings-are-two-modules
    'needs its files at run time, which a bundle does not have':
      - c/embedded-bytecode-in-the-root-library
      - c/failed-link-is-not-remembered
      - c/open-function-beats-embedded-bytecode
      - content/a-chunk-is-no-expression
      - content/a-chunk-is-no-function-body
      - content/bytecode-is-not-text
      - content/is-a-main-chunk
      - content/mark-alone
      - content/stripped-bytecode
      - content/two-marks
      - content/utf-16
      - effect/default-files
      - effect/file-as-a-value
      - error/parser-message-comes-last
      - error/parser-message-is-included
      - file/bom-then-hash-line
      - file/bytecode
      - file/bytecode-after-a-hash-line
      - file/bytecode-cut-short
      - file/created-after-a-miss
      - file/dangling-link
      - file/folder-ends-the-search
      - file/half-a-bom
      - file/hash-line-alone
      - file/hash-line-must-be-first
      - file/link-is-a-module-of-its-own
      - file/none-is-left-open
      - file/rewritten-before-a-reload
      - file/unreadable-is-passed-over
      - layout/chain-of-links
      - layout/earlier-file-appears
      - layout/file-appears-beside-another
      - layout/file-removed
      - layout/later-file-after-a-removal
      - layout/link-is-turned
      - layout/link-keeps-its-name
      - layout/link-to-a-folder
      - layout/link-to-a-library
      - layout/link-to-itself
      - layout/mended-after-a-syntax-error
      - lifetime/files-after-a-library
      - lifetime/files-after-bytecode
      - lifetime/library-is-found-once-it-is-there
      - lifetime/require-at-the-end-of-the-state
      - package/loadfile-replaced
      - size/large-bytecode
      - windows/bytecode-is-no-text
    needs package.loaded in its bundles:
      - crossed/text-beyond-ascii
      - crossed/text-capitals
      - crossed/text-dots
      - crossed/text-leading-blank
      - crossed/text-long
      - crossed/text-punctuation
      - crossed/text-trailing-blank
      - cycle/cleared-after-a-failure
      - cycle/endless
      - effect/entry-replaced-after-a-load
      - effect/failure-inside-is-caught
      - effect/metamethods-do-not-run
      - effect/other-entries
      - effect/reload-leaves-the-old-table
      - environment/collector-is-left-alone
      - environment/fresh-at-a-reload
      - environment/same-coroutine
      - error/many-failures
      - lifetime/failures-leave-no-depth
      - lifetime/second-try-after-a-dead-coroutine
      - loaded/child-is-not-attached
      - loaded/cleared-entry-loads-again
      - loaded/entry-set-by-hand
      - loaded/false-result-is-stored
      - loaded/key-is-not-a-lookup-path
      - loaded/nil-result-keeps-own-entry
      - loaded/no-result-gives-true
      - loaded/own-entry-cleared
      - loaded/own-entry-is-returned
      - loaded/own-entry-of-false
      - loaded/parent-is-not-loaded
      - loaded/result-beats-own-entry
      - loaded/result-is-stored
      - loaded/zero-and-empty-string-count
      - size/characters-across-buffers
      - size/line-ends-across-buffers
      - size/long-line
      - tutorial/false-also-reloads
      - tutorial/no-result-is-not-always-true
    'needs the modules'' own chunk names in its bundles':
      - content/empty-lines-count
      - content/first-line-is-line-one
      - content/hash-line-with-crlf
      - content/same-text-twice
      - error/position-in-a-module
      - file/crlf-line-numbers
      - file/hash-line-is-counted
    uses require otherwise than with a literal name:
      - effect/require-replaced
      - environment/inner-module
      - loader/ignores-the-callers-environment
      - size/deep-chain
      - size/deep-folders
      - size/longest-file-name
      - size/many-files
      - tutorial/optional-module
      - tutorial/package-in-one-folder
