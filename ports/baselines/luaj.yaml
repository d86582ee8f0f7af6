# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 2
revision: 1
targets:
  LuaJ:
    coroutine.yield:
      title: Neither a loader nor a searcher can yield through require.
      level: exact
      reason: ''
      cases:
        coroutine/loader-cannot-yield:
          step 2 loaded: 'm = "\001"'
          step 2 results: 'returns true, "suspended"'
        coroutine/searcher-cannot-yield:
          step 2 results: returns true
        coroutine/state-after-a-refused-yield:
          step 1 loaded: 'm = "\001"'
          step 1 results: returns true
    cycle.sentinel:
      title: 'On 5.1 and LuaJIT a running or failed loader leaves a mark that stops another require; from 5.2 it leaves none.'
      level: exact
      reason: ''
      cases:
        coroutine/state-after-a-refused-yield:
          step 2 loaded: no change
          step 2 outcome: 'raises "loop or previous error loading module ''m''"'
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
          step 3 loaded: no change
          step 3 outcome: 'raises "loop or previous error loading module ''m''"'
        loaded/false-entry-and-no-result:
          step 2 loaded: 'm = true'
          step 2 results: returns true
        loaded/own-entry-cleared:
          step 1 loaded: no change
          step 1 results: returns nil
          step 2 notes: 'note("m ran")'
          step 2 results: returns nil
        tutorial/cycle-does-not-return-true:
          step 1 loaded: 'm = "\001"'
          step 1 outcome: 'raises "loop or previous error loading module ''m''"'
    cycle.sentinel/stray:
      title: A require that fails leaves an entry in package.loaded where upstream leaves none.
      level: exact
      reason: ''
      cases:
        cycle/entry-after-a-failure:
          step 1 loaded: 'm = "\001"'
          step 2 results: 'returns "\001"'
        cycle/second-try:
          step 1 loaded: 'm = "\001"'
        error/inner-miss-names-the-inner-module:
          step 1 loaded: 'outer = "\001"'
        error/string-passes-through:
          step 1 loaded: 'm = "\001"'
        error/table-passes-through:
          step 2 loaded: 'm = "\001"'
    error.class:
      title: 'An error tells whether the module was not found, did not compile, or raised.'
      level: relied-on
      reason: ''
      cases:
        path/empty-template-in-the-middle:
          step 2 error: 'raises "load : org.luaj.vm2.LuaError: :1: unexpected symbol 46 (.)"'
    error.value:
      title: The error value of a loader or a searcher passes through require unchanged.
      level: relied-on
      reason: ''
      cases:
        error/nil-passes-through:
          step 1 loaded: 'm = "\001"'
    error.wording:
      title: 'The library''s own messages use upstream''s words.'
      level: exact
      reason: ''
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
      title: 'A UTF-8 byte order mark at the start of a file is skipped, except on 5.1.'
      level: relied-on
      reason: ''
      cases:
        file/bom:
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1 load ./m.lua: org.luaj.vm2.LuaError: ./m.lua:1: unexpected symbol 239 (\195\175)"'
        file/bom-then-hash-line:
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1 load ./m.lua: org.luaj.vm2.LuaError: ./m.lua:1: unexpected symbol 239 (\195\175)"'
    file.folder:
      title: 'A folder counts as a file that opens, and then fails to load.'
      level: exact
      reason: ''
      cases:
        file/folder-ends-the-search:
          step 1 loaded: 'm = "the later file"'
          step 1 outcome: 'returns "the later file"'
        path/slash-after-a-file:
          step 2 loaded: 'm = "m"'
          step 2 results: returns true
    file.odd-starts:
      title: 'A file that is neither source nor whole bytecode fails to load where upstream''s loadfile does.'
      level: exact
      reason: ''
      cases:
        file/bytecode-after-a-hash-line:
          step 2 loaded: no change
          step 2 outcome: 'raises "step 2 load ./m.lua: org.luaj.vm2.LuaError: ./m.lua:2: syntax error"'
    lacks/config:
      title: 'The target lacks package.config, so the cases that need it are skipped.'
      level: manual
      reason: ''
      cases:
        package/config-has-five-lines:
          step 1 outcome: 'raises "bad argument: string expected, got nil"'
    lacks/environment:
      title: 'The target lacks start-up from LUA_PATH and LUA_CPATH, so the cases that need it are skipped.'
      level: manual
      reason: ''
      cases:
        start-up/path-from-the-variable:
          step 1 results: 'returns "<default path>"'
    loaded.reference:
      title: Assigning to the field package.loaded does not change the table that require uses.
      level: manual
      reason: ''
      cases:
        loaded/field-removed:
          step 2 loaded: no change
          step 2 outcome: 'raises "attempt to index ? (a nil value)"'
        loaded/new-table-is-not-used:
          step 2 loaded: no change
          step 2 results: 'returns "the new table", "the new table"'
    name.literal:
      title: 'Apart from dots, every character of a name goes into the file name as it is.'
      level: manual
      reason: ''
      cases:
        name/question-mark:
          step 2 loaded: no change
          step 2 outcome: 'raises "module ''a?b'' not found: a?b\n\tno field package.preload[''a?b'']\n\t./a?b/?.lua\n\tno class ''a_b''"'
    name.nul:
      title: A NUL byte ends a name or a path.
      level: exact
      reason: ''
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
      title: 'A miss lists each place that was tried, in order and in upstream''s words.'
      level: exact
      reason: ''
      cases:
        error/inner-miss-names-the-inner-module:
          step 1 error: 'raises "module ''inner'' not found: inner\n\tno field package.preload[''inner'']\n\t./inner.lua\n\t./inner/init.lua\n\tno class ''inner''"'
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
      title: 'The not-found message has extra lines, as from an extra searcher or template.'
      level: exact
      reason: ''
      cases:
        not-found/empty-text:
          step 3 error: 'raises "module ''m'' not found: m"'
        not-found/header-alone:
          step 2 error: 'raises "module ''m'' not found: m"'
        not-found/other-values-are-not-listed:
          step 5 error: 'raises "module ''m'' not found: m"'
    package.metamethods:
      title: 'The library goes through the metamethods of package, package.loaded and package.preload.'
      level: exact
      reason: ''
      cases:
        loaded/order-of-reads-and-writes:
          step 2 notes: 'note("read", "m") note("write", "m", "\001") note("m ran") note("read", "m") note("write", "m", true)'
    package.overrides:
      title: 'Replacing loadfile, or the fields searchpath, loadlib or config, does not change what require does.'
      level: exact
      reason: ''
      cases:
        package/searchpath-replaced:
          step 2 loaded: 'm = "other"'
          step 2 results: 'returns "other"'
    package.standard-libraries:
      title: 'The standard libraries are in package.loaded, so require returns them.'
      level: relied-on
      reason: ''
      cases:
        package/globals-and-package-are-loaded:
          step 1 outcome: 'raises "step 1 module ''_G'' not found: _G\n\tno field package.preload[''_G'']\n\t./_G.lua\n\t./_G/init.lua\n\tno class ''_G''"'
    path.empty-templates:
      title: 'Empty templates are skipped up to 5.3, and tried as empty file names from 5.4.'
      level: exact
      reason: ''
      cases:
        searchpath/empty-path:
          step 1 results: 'returns ""'
        searchpath/empty-templates:
          step 1 results: 'returns ""'
    path.marks:
      title: 'Each ? in a template, if it has any, is replaced by the name.'
      level: manual
      reason: ''
      cases:
        path/two-marks:
          step 2 loaded: no change
          step 2 outcome: 'raises "module ''sql'' not found: sql\n\tno field package.preload[''sql'']\n\t./sql/?.lua\n\tno class ''sql''"'
    path.order:
      title: 'The templates of a path are tried in order, and the first file that opens is used.'
      level: manual
      reason: ''
      cases:
        path/empty-templates-do-not-end-the-search:
          step 2 loaded: no change
          step 2 outcome: 'raises "load : org.luaj.vm2.LuaError: :1: unexpected symbol 46 (.)"'
    path.type:
      title: A path must be a string or a number by the time that its searcher is reached.
      level: exact
      reason: ''
      cases:
        path/path-removed:
          step 2 error: 'raises "module ''m'' not found: m\n\tno field package.preload[''m'']package.path is not a string\n\tno class ''m''"'
    preload.table:
      title: 'The preload searcher reads the field package.preload on 5.1 and LuaJIT, the original table from 5.2.'
      level: manual
      reason: ''
      cases:
        preload/field-removed:
          step 2 loaded: no change
          step 2 outcome: 'raises "attempt to index ? (a nil value)"'
        preload/field-replaced:
          step 3 loaded: 'm = "the new table"'
          step 3 results: 'returns "the new table"'
    require.failure:
      title: require raises an error when a module cannot be loaded or fails as it runs.
      level: manual
      reason: ''
      cases:
        error/run-time-error-raises:
          step 1 loaded: 'm = "\001"'
    searchers.odd-lists:
      title: 'The searcher list must be a table, which a search fetches once and reads raw up to its first nil.'
      level: exact
      reason: ''
      cases:
        searchers/list-is-read-raw:
          step 2 notes: 'note("m")'
    searchers.printed:
      title: 'A searcher prints like any function, with an address, not a file, a line or a number.'
      level: exact
      reason: ''
      cases:
        tutorial/searcher-prints-without-its-file:
          step 1 results: returns true
    searchpath.empty-separator:
      title: 'With an empty sep, package.searchpath leaves the name as it is.'
      level: relied-on
      reason: ''
      cases:
        searchpath/empty-separator:
          step 1 outcome: 'raises "vm error: java.lang.StringIndexOutOfBoundsException: String index out of range: 0"'
    searchpath.separator:
      title: 'package.searchpath replaces each sep in the name by rep, both taken as plain text.'
      level: manual
      reason: ''
      cases:
        searchpath/long-separator:
          step 1 results: 'returns nil, "\n\t./a--b-c.lua"'
        searchpath/separator-is-no-pattern:
          step 1 results: 'returns nil, "\n\t./a%ab.lua"'
