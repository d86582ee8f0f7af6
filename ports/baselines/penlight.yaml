# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 4
revision: 5
targets:
  Penlight on lua5.1:
    error.bad-argument:
      title: A wrong argument is reported in other words than in Lua.
      level: exact
      reason: 'It is Lua code, and fails in its own words.'
      cases:
        searchpath/arguments-missing:
          step 1 error: 'raises "step 1: bad argument #2 to ''searchpath'' (string expected, got nil)"'
          step 2 error: 'raises "step 2: bad argument #1 to ''searchpath'' (string expected, got string)"'
        searchpath/arguments-of-the-wrong-type:
          step 1 error: 'raises "step 1: bad argument #1 to ''searchpath'' (string expected, got string)"'
          step 3 error: 'raises "step 3: bad argument #3 to ''searchpath'' (string expected, got string)"'
          step 4 error: 'raises "step 4: bad argument #4 to ''searchpath'' (string expected, got string)"'
    not-found.indent:
      title: A miss has other line breaks or indents than in Lua.
      level: exact
      reason: Its miss starts with a tab but no newline.
      cases:
        searchpath/empty-templates:
          step 1 results: 'returns nil, "\tno file ''m''\n\tno file ''x''"'
        searchpath/miss-text:
          step 1 results: 'returns nil, "\tno file ''./foo/a.lua''\n\tno file ''./foo/a.lc''\n\tno file ''./usr/local/foo/a/init.lua''"'
        tutorial/searchpath-has-no-leading-space:
          step 1 results: 'returns nil, "\tno file ''./m.lua''"'
    not-found.lines:
      title: 'A miss lists what was tried in other words, or in another order.'
      level: exact
      reason: It reports a miss for an empty path.
      cases:
        searchpath/empty-path:
          step 1 results: 'returns nil, "\tno file ''''"'
    raises/bad-argument-to:
      title: 'A case fails with "bad argument #... to ... (string expected, got string)".'
      level: exact
      reason: It does not take numbers for strings.
      cases:
        searchpath/numbers-and-further-arguments:
          step 1 outcome: 'raises "step 1: bad argument #1 to ''searchpath'' (string expected, got string)"'
          step 2 outcome: 'raises "step 2: bad argument #2 to ''searchpath'' (string expected, got number)"'
    run.completes/did-not-finish-in-time:
      title: package.searchpath with an empty sep keeps the target from finishing in time.
      level: exact
      reason: searchpath never ends when sep is empty.
      cases:
        searchpath/empty-separator:
          step 1 run: did not finish in time
    searchpath.separator/plain:
      title: 'package.searchpath does not take a sep and a rep with % as plain text.'
      level: exact
      reason: 'A % in rep is special, as in the name.'
      cases:
        searchpath/separator-is-no-pattern:
          step 1 results: 'returns nil, "\tno file ''./a?b.lua''"'
    unexplained/not-found:
      title: A module that Lua finds is not found.
      level: exact
      reason: 'Of two dots in a row only the first is replaced. The name is used as the replacement of string.gsub, where % is special. It is Lua code, and keeps the NUL.'
      cases:
        searchpath/dots-in-a-row:
          step 1 results: 'returns nil, "\tno file ''.//a/.b.lua''"'
        searchpath/nul-ends-every-argument:
          step 1 results: 'returns nil, "\tno file ''./a-b\000x.lua\000x''"'
        searchpath/percent-in-the-name:
          step 1 results: 'returns nil, "\tno file ''./ab.lua''"'
          step 2 results: 'returns nil, "\tno file ''./??.lua''"'
skipped:
  Penlight on lua5.1:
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
      - loadlib/path-of-4096-bytes
      - module/no-caller-at-all
      - package/luajit-built-in-modules
      - package/luajit-ignores-an-installed-bit
      - package/luajit-preloaded-modules
      - package/old-names-are-gone
      - searchers/are-ordinary-c-functions
      - searchers/field-is-searchers
      - searchers/old-name-is-the-same-list
      - start-up/ignore-env
      - start-up/ignore-env-and-versioned-names
      - start-up/ignore-env-for-c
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
