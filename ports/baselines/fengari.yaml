# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 2
revision: 1
targets:
  fengari:
    coroutine.yield:
      title: A loader can yield through require.
      level: exact
      reason: 'Its require calls loaders with a continuation, so they can yield.'
      cases:
        coroutine/loader-cannot-yield:
          step 2 results: 'returns true, "suspended"'
        coroutine/searcher-cannot-yield:
          step 2 results: returns true
        coroutine/state-after-a-refused-yield:
          step 1 results: returns true
    name.nul:
      title: A NUL in a name does not end it as it does in Lua.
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
    not-found.lines:
      title: 'A miss lists what was tried in other words, or in another order.'
      level: exact
      reason: It searches package.jspath where upstream searches package.cpath.
      cases:
        error/inner-miss-names-the-inner-module:
          step 1 error: 'raises "./outer.lua:1: module ''inner'' not found:\n\tno field package.preload[''inner'']\n\tno file ''./inner.lua''\n\tno file ''./inner/init.lua''\n\tno file ''/usr/local/share/lua/5.3/inner.js''\n\tno file ''... (digest cc71d5e68d965fda)'
        error/position-after-a-tail-call:
          step 1 error: 'raises "./outer.lua:1: module ''inner'' not found:\n\tno field package.preload[''inner'']\n\tno file ''./inner.lua''\n\tno file ''./inner/init.lua''\n\tno file ''/usr/local/share/lua/5.3/inner.js''\n\tno file ''... (digest cc71d5e68d965fda)'
        not-found/dotted-name:
          step 1 error: 'raises "step 1: module ''a.b.c'' not found:\n\tno field package.preload[''a.b.c'']\n\tno file ''./a/b/c.lua''\n\tno file ''./a/b/c/init.lua''\n\tno file ''/usr/local/share/lua/5.3/a/b/c.js''\n\tno file ''/usr/lo... (digest 2ff986e591d3be34)'
        not-found/long-list:
          step 2 error: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./folder-1/m.lua''\n\tno file ''./folder-2/m.lua''\n\tno file ''./folder-3/m.lua''\n\tno file ''./folder-4/m.lua''\n\tno fil... (digest d374778aad420401)'
        path/empty-template-in-the-middle:
          step 2 error: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./a/m.lua''\n\tno file ''./b/m.lua''\n\tno file ''/usr/local/share/lua/5.3/m.js''\n\tno file ''/usr/local/share/lua/5.3/loa... (digest ce263207c8669012)'
        tutorial/miss-does-not-say-cannot-open:
          step 1 error: 'raises "step 1: module ''does_not_exist'' not found:\n\tno field package.preload[''does_not_exist'']\n\tno file ''./does_not_exist.lua''\n\tno file ''./does_not_exist/init.lua''\n\tno file ''/usr/local/share/l... (digest 7ad18cabdb91d44d)'
    package.fields:
      title: '`local standard, others = " config cpath loaded loaders loadlib path pr...` returns "jspath", where Lua returns "".'
      level: exact
      reason: It has package.jspath.
      cases:
        package/no-other-fields:
          step 1 results: 'returns "jspath"'
    run.completes/did-not-finish-in-time/searchpath.empty-separator:
      title: 'The target did not finish in time in `local file = package.searchpath("a.b", "./?.lua", "") return file`.'
      level: manual
      reason: searchpath never ends when sep is empty.
      cases:
        searchpath/empty-separator:
          step 1 run: did not finish in time
