# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 4
revision: 5
targets:
  LuaRocks on lua5.3:
    searchers.count:
      title: A searcher that is added to the standard four changes what a miss says.
      level: exact
      reason: 'It adds its searcher, as it is meant to. Its searcher leaves out the newline and tab, which only 5.4 adds by itself. Its searcher is written in Lua, and calls globals.'
      cases:
        c/embedded-bytecode-in-the-root-library:
          step 1 error: 'raises "step 1: module ''a.b'' not found:No LuaRocks module found for a.b\n\tno field package.preload[''a.b'']\n\tno file ''./a/b.lua''\n\tno file ''./a/b/init.lua''\n\tno file ''./a/b.so''\n\tno module ''a.b'' i... (digest 9b0d63e7d8c5c2ed)'
        environment/with-emptied-libraries:
          revision: '3'
          step 1 loaded: no change
          step 1 results: 'returns "/usr/share/lua/5.3/luarocks/core/dir.lua:8: attempt to call a nil value (method ''sub'')", false'
        environment/without-any-global:
          revision: '4'
          step 1 loaded: no change
          step 1 results: 'returns "/usr/share/lua/5.3/luarocks/core/path.lua:138: attempt to call a nil value (global ''ipairs'')", false'
        error/inner-miss-names-the-inner-module:
          step 1 error: 'raises "./outer.lua:1: module ''inner'' not found:No LuaRocks module found for inner\n\tno field package.preload[''inner'']\n\tno file ''./inner.lua''\n\tno file ''./inner/init.lua''\n\tno file ''./inner.so''"'
        error/position-after-a-tail-call:
          step 1 error: 'raises "./outer.lua:1: module ''inner'' not found:No LuaRocks module found for inner\n\tno field package.preload[''inner'']\n\tno file ''./inner.lua''\n\tno file ''./inner/init.lua''\n\tno file ''./inner.so''"'
        file/unreadable-is-listed-as-absent:
          step 1 error: 'raises "step 1: module ''m'' not found:No LuaRocks module found for m\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''./m.so''"'
        lifetime/miss-forgets-earlier-searches:
          revision: '3'
          step 2 error: 'raises "step 2: module ''m'' not found:No LuaRocks module found for m\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''./m.so''"'
        not-found/dotted-name:
          step 1 error: 'raises "step 1: module ''a.b.c'' not found:No LuaRocks module found for a.b.c\n\tno field package.preload[''a.b.c'']\n\tno file ''./a/b/c.lua''\n\tno file ''./a/b/c/init.lua''\n\tno file ''./a/b/c.so''\n\tno fi... (digest f81c2a59b482bbf0)'
        not-found/long-list:
          step 2 error: 'raises "step 2: module ''m'' not found:No LuaRocks module found for m\n\tno field package.preload[''m'']\n\tno file ''./folder-1/m.lua''\n\tno file ''./folder-2/m.lua''\n\tno file ''./folder-3/m.lua''\n\tno fil... (digest 738f30462850680b)'
        not-found/manual-example-for-c:
          step 2 error: 'raises "step 2: module ''foo'' not found:No LuaRocks module found for foo\n\tno field package.preload[''foo'']\n\tno file ''./foo.lua''\n\tno file ''./foo/init.lua''\n\tno file ''./foo.so''\n\tno file ''./foo.dl... (digest 676bf2bc8de381f6)'
        not-found/root-library-lacks-the-submodule:
          step 1 error: 'raises "step 1: module ''a.b'' not found:No LuaRocks module found for a.b\n\tno field package.preload[''a.b'']\n\tno file ''./a/b.lua''\n\tno file ''./a/b/init.lua''\n\tno file ''./a/b.so''\n\tno module ''a.b'' i... (digest 9b0d63e7d8c5c2ed)'
        path/empty-template-in-the-middle:
          step 2 error: 'raises "step 2: module ''m'' not found:No LuaRocks module found for m\n\tno field package.preload[''m'']\n\tno file ''./a/m.lua''\n\tno file ''./b/m.lua''\n\tno file ''./m.so''"'
        searchers/four-and-no-more:
          step 1 results: returns 5
        tutorial/miss-does-not-say-cannot-open:
          step 1 error: 'raises "step 1: module ''does_not_exist'' not found:No LuaRocks module found for does_not_exist\n\tno field package.preload[''does_not_exist'']\n\tno file ''./does_not_exist.lua''\n\tno file ''./does_not_exi... (digest 486b0494f8587b9f)'
skipped:
  LuaRocks on lua5.3:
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
