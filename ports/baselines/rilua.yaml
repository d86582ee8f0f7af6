# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 4
revision: 5
targets:
  rilua:
    config.final-newline:
      title: 'package.config ends with a new line, as in 5.2, 5.3, 5.4, 5.5 and luajit.'
      level: exact
      reason: Its package.config is that of 5.2.
      cases:
        package/config-final-newline:
          step 1 results: 'returns "\n"'
    error.bad-argument:
      title: A wrong argument is reported in other words than in Lua.
      level: exact
      reason: It does not name the type that it got.
      cases:
        loader/name-missing:
          step 1 error: 'raises "step 1: bad argument #1 to ''require'' (string expected)"'
          step 2 error: 'raises "step 2: bad argument #1 to ''require'' (string expected)"'
        loader/name-of-the-wrong-type:
          step 1 error: 'raises "step 1: bad argument #1 to ''require'' (string expected)"'
          step 2 error: 'raises "step 2: bad argument #1 to ''require'' (string expected)"'
          step 3 error: 'raises "step 3: bad argument #1 to ''require'' (string expected)"'
        module/name-missing:
          step 1 error: 'raises "step 1: bad argument #1 to ''module'' (string expected)"'
          step 2 error: 'raises "step 2: bad argument #1 to ''module'' (string expected)"'
        module/seeall-needs-a-table:
          step 1 error: 'raises "step 1: bad argument #1 to ''package.seeall'' (table expected)"'
          step 2 error: 'raises "step 2: bad argument #1 to ''package.seeall'' (table expected)"'
        searchers/name-missing:
          step 1 error: 'raises "step 1: bad argument #1 to ''loader_preload'' (string expected)"'
          step 2 error: 'raises "step 2: bad argument #1 to ''loader_lua'' (string expected)"'
    file.hash-line/crlf:
      title: 'An error after a # line that ends in CRLF gives another line than in Lua.'
      level: relied-on
      reason: It counts the CR and the LF of that line as two line ends.
      cases:
        content/hash-line-with-crlf:
          revision: '3'
          step 1 loaded: 'm = "./m.lua:3: x"'
          step 1 results: 'returns ":3: x"'
    lacks/c-modules:
      title: 'The target lacks C modules, so the cases that need it are skipped.'
      level: relied-on
      reason: Its default build has no native modules.
      cases:
        c/module-loads:
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tnative modules not enabled (cannot load ''m'')"'
    loaded.reference:
      title: require reads a table that has replaced package.loaded.
      level: exact
      reason: It reads the field package.loaded on each call.
      cases:
        loaded/field-removed:
          step 2 loaded: no change
          step 2 outcome: 'raises "step 2: ''package.loaded'' must be a table"'
        loaded/new-table-is-not-used:
          step 2 loaded: no change
          step 2 results: 'returns "the new table", "the new table"'
        module/registry-without-loaded:
          revision: '3'
          step 2 globals: 'm = table@2'
          step 2 loaded: 'm = table@2'
          step 2 results: returns true
          step 3 results: 'returns "nil", table@2 { _M = table@2, _NAME = "m", _PACKAGE = "" }'
        package/registry-loaded-replaced:
          step 2 outcome: 'raises "step 2: module ''set'' not found:\n\tno field package.preload[''set'']\n\tno file ''./set.lua''\n\tno file ''./set/init.lua''\n\tno file ''./set.so''"'
          step 3 loaded: 'm = "m"'
          step 4 results: 'returns table@1 { set = "by hand" }'
    loaded.untouched-by-search/raises:
      title: A search that ends in an error leaves an entry in package.loaded.
      level: relied-on
      reason: It sets the mark before the search and leaves it when the search fails.
      cases:
        content/a-chunk-is-no-expression:
          revision: '3'
          'step 1 loaded (exact)': 'call = true, list = userdata@1, sum = userdata@1'
        content/a-chunk-is-no-function-body:
          revision: '3'
          'step 1 loaded (exact)': 'a = userdata@1, b = userdata@1, c = userdata@1, d = userdata@1'
        content/mark-alone:
          revision: '3'
          'step 1 loaded (exact)': 'm = userdata@1'
        content/two-marks:
          revision: '3'
          'step 1 loaded (exact)': 'm = userdata@1'
        content/utf-16:
          revision: '3'
          'step 1 loaded (exact)': 'm = userdata@1'
        coroutine/searcher-cannot-yield:
          'step 2 loaded (exact)': 'm = userdata@2'
        crossed/folder-as-a-template-bare:
          revision: '5'
          'step 2 loaded (exact)': 'm = userdata@2'
        crossed/folder-as-a-template-here:
          revision: '5'
          'step 2 loaded (exact)': 'm = userdata@2'
        crossed/folder-as-a-template-slash:
          revision: '5'
          'step 2 loaded (exact)': 'm = userdata@2'
        error/load-error-names-module-and-file:
          'step 1 loaded (exact)': '["a.b"] = userdata@1'
        error/parser-message-comes-last:
          'step 1 loaded (exact)': 'm = userdata@1'
        error/parser-message-is-included:
          'step 1 loaded (exact)': 'm = userdata@1'
        error/searcher-value-passes-through:
          step 2 loaded: 'm = userdata@2'
        error/syntax-error-ends-the-search:
          'step 1 loaded (exact)': 'm = userdata@1'
        error/syntax-error-raises:
          'step 1 loaded (exact)': 'm = userdata@1'
        file/bom:
          'step 1 loaded (exact)': 'm = userdata@1'
        file/bom-then-hash-line:
          'step 1 loaded (exact)': 'm = userdata@1'
        file/bytecode-cut-short:
          'step 1 loaded (exact)': 'm = userdata@1'
        file/folder-ends-the-search:
          'step 1 loaded (exact)': 'm = userdata@1'
        file/half-a-bom:
          'step 1 loaded (exact)': 'm = userdata@1'
        file/hash-line-must-be-first:
          'step 1 loaded (exact)': 'indented = userdata@1'
          'step 2 loaded (exact)': 'second = userdata@1'
        file/unreadable-is-listed-as-absent:
          'step 1 loaded (exact)': 'm = userdata@1'
        layout/mended-after-a-syntax-error:
          revision: '4'
          'step 1 loaded (exact)': 'm = userdata@1'
          step 3 loaded: no change
          step 3 outcome: 'raises "step 3: loop or previous error loading module ''m''"'
        lifetime/failures-leave-no-depth:
          revision: '3'
          'step 1 loaded (exact)': 'syntax = userdata@1'
        lifetime/miss-forgets-earlier-searches:
          revision: '3'
          'step 1 loaded (exact)': 'bad = userdata@1, found = true'
        lifetime/second-try-after-a-searcher-raised:
          revision: '3'
          'step 2 loaded (exact)': 'm = userdata@2'
          step 3 loaded: no change
          step 3 outcome: 'raises "step 3: loop or previous error loading module ''m''"'
        loaded/order-of-reads-and-writes:
          'step 2 notes (exact)': 'note("m ran")'
        loaded/syntax-error-leaves-no-entry:
          'step 1 loaded (exact)': 'm = userdata@1'
          step 1 results: 'returns false, userdata@1'
          step 3 loaded: no change
          step 3 outcome: 'raises "step 3: loop or previous error loading module ''m''"'
        path/path-removed:
          'step 2 loaded (exact)': 'm = userdata@2'
        preload/field-removed:
          'step 2 loaded (exact)': 'm = userdata@2'
        searchers/error-ends-the-search:
          step 2 loaded: 'm = userdata@2'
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
          step 1 outcome: 'raises "step 1: module ''m\000x'' not found:\n\tno field package.preload[''m\000x'']\n\tno file ''./m\000x.lua''\n\tno file ''./m\000x/init.lua''\n\tno file ''./m\000x.so''"'
        path/nul-ends-the-path:
          step 2 loaded: 'm = "read past the NUL"'
          step 2 results: 'returns "read past the NUL"'
    package.metamethods:
      title: A module that the __index of package.loaded supplies is not found.
      level: exact
      reason: 'It reads package.loaded raw; Its mark is another value.'
      cases:
        loaded/index-supplies-a-module:
          step 2 outcome: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''./m.so''"'
        loaded/order-of-reads-and-writes:
          step 2 loaded: 'm = true'
    package.metamethods/preload:
      title: A module that the __index of package.preload supplies is not found.
      level: exact
      reason: It reads package.preload raw.
      cases:
        preload/index-supplies-a-loader:
          revision: '1'
          step 2 loaded: no change
          step 2 notes: no note
          step 2 outcome: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''./m.so''"'
    package.standard-libraries:
      title: A standard library is not in package.loaded.
      level: relied-on
      reason: package.loaded has no _G.
      cases:
        package/globals-and-package-are-loaded:
          step 1 outcome: 'raises "step 1: module ''_G'' not found:\n\tno field package.preload[''_G'']\n\tno file ''./_G.lua''\n\tno file ''./_G/init.lua''\n\tno file ''./_G.so''"'
    path.literal/spaces:
      title: A module under a template that ends in a space is not found.
      level: manual
      reason: It trims spaces from each template.
      cases:
        crossed/template-leading-blank-bare:
          revision: '5'
          step 2 loaded: no change
          step 2 outcome: 'raises "step 2: module ''outer'' not found:\n\tno field package.preload[''outer'']\n\tno file ''lib/outer.lua''\n\tno file ''./outer.so''"'
        crossed/variable-leading-blank:
          revision: '5'
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''lib/m.lua''\n\tno file ''./m.so''\n\tno file ''/usr/local/lib/lua/5.1/m.so''\n\tno file ''/usr/local/lib/lua/5.1/loadall.so... (digest c1abd3b938ff6543)'
        path/spaces-around-a-template:
          step 2 loaded: 'm = "trimmed"'
          step 2 results: 'returns "trimmed"'
    raises/bad-argument-to:
      title: 'A module whose name is given as a number fails with "bad argument #... to ... (string expected)".'
      level: exact
      reason: It does not take a number for a string.
      cases:
        loader/name-is-a-number:
          step 1 loaded: no change
          step 1 notes: no note
          step 1 outcome: 'raises "step 1: bad argument #1 to ''require'' (string expected)"'
        module/name-is-a-number:
          step 1 globals: no change
          step 1 loaded: 'declare = userdata@1'
          step 1 outcome: 'raises "./declare.lua:1: bad argument #1 to ''module'' (string expected)"'
        searchers/number-and-further-arguments:
          step 2 outcome: 'raises "step 2: bad argument #1 to ''loader_preload'' (string expected)"'
    raises/must-be-a-string:
      title: 'A case fails with "... must be a string".'
      level: exact
      reason: It does not take a number for a string.
      cases:
        package/path-through-index:
          step 3 loaded: 'm = userdata@3'
          step 3 notes: no note
          step 3 outcome: 'raises "''package.path'' must be a string"'
        path/path-is-a-number:
          step 2 loaded: 'm = userdata@2'
          step 2 outcome: 'raises "''package.path'' must be a string"'
    raises/permission-denied-os-error:
      title: 'A module that comes after a file without read permission fails with "Permission denied (os error ...)".'
      level: relied-on
      reason: 'It tests whether a file exists, not whether it opens.'
      cases:
        file/unreadable-is-listed-as-absent:
          'step 1 error (exact)': 'raises "error loading module ''m'' from file ''./m.lua'':\n\tPermission denied (os error 13)"'
        file/unreadable-is-passed-over:
          step 1 loaded: 'm = userdata@1'
          step 1 outcome: 'raises "error loading module ''m'' from file ''./m.lua'':\n\tPermission denied (os error 13)"'
    start-up.default-mark:
      title: ';; in a variable becomes the default path with no ; to spare, as in 5.4 and 5.5.'
      level: exact
      reason: 'Its expansion of ;; is its own.'
      cases:
        start-up/byte-one:
          step 1 results: 'returns "a;\001;b"'
        start-up/c-default-alone:
          revision: '1'
          step 1 results: 'returns "<default cpath>;<default cpath>;<default cpath>"'
        start-up/default-alone:
          revision: '1'
          step 1 results: 'returns "<default path>;<default path>;<default path>"'
        start-up/default-at-the-end:
          revision: '1'
          step 2 results: 'returns "./a/?.lua;<default path>;<default path>"'
        start-up/default-at-the-start:
          revision: '1'
          step 2 results: 'returns "<default path>;<default path>;./a/?.lua"'
    unexplained/module.corners:
      title: 'A case of "module and package.seeall treat wrong arguments, name conflicts and metatables as upstream does" fails.'
      level: exact
      reason: Its module checks less than upstream.
      cases:
        module/fields-go-through-metamethods:
          step 2 notes: no note
        module/globals-are-read-raw:
          step 2 notes: no note
        module/not-called-from-lua:
          step 1 notes: 'note(table@1 { _M = table@1, _NAME = "m", _PACKAGE = "" })'
          step 1 results: returns true
    unexplained/module.options:
      title: 'The case "An option that is a string raises on 5.1 and LuaJIT, and is skipped from 5.2" goes otherwise than in Lua.'
      level: exact
      reason: 'It skips options that are not functions, as 5.2 does.'
      cases:
        module/option-is-a-string:
          step 1 results: returns true
    unexplained/name.literal:
      title: 'The case "A name that starts with a slash goes into the template like any other" gives true, where Lua gives false.'
      level: manual
      reason: A name that starts with a slash is opened as it is.
      cases:
        name/starts-with-a-slash:
          step 2 results: returns true
    unexplained/name.non-ascii:
      title: 'The case "Names that are not valid UTF-8 stay distinct and whole" gives "\239\191\189", where Lua gives "\255".'
      level: relied-on
      reason: Names pass through UTF-8 strings.
      cases:
        name/not-utf-8:
          step 2 loaded: '["\239\191\189"] = "\239\191\189"'
          step 2 results: 'returns "\239\191\189", "\239\191\189"'
    unexplained/searchers.odd-results:
      title: 'The case "A number from a searcher is listed like a string" gives false, where Lua gives true.'
      level: exact
      reason: It does not take a number for a string.
      cases:
        not-found/number-as-text:
          revision: '3'
          step 2 results: returns false
    unexplained/start-up.default-inserted:
      title: 'A case of "A ;; in the variable is replaced by the default path" fails.'
      level: manual
      reason: 'Its expansion of ;; is its own.'
      cases:
        start-up/default-at-the-end:
          revision: '1'
          step 1 results: 'returns "./a/?.lua;<default path>;<default path>"'
        start-up/default-at-the-start:
          revision: '1'
          step 1 results: 'returns "<default path>;<default path>;./a/?.lua"'
skipped:
  rilua:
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
    needs C modules:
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
      - windows/separator-is-a-backslash
      - windows/template-with-a-drive
      - windows/two-spellings-are-two-modules
      - windows/variable-in-another-case
