# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 2
revision: 1
targets:
  gopher-lua:
    config.final-newline:
      title: 'package.config ends with a newline, except on 5.1.'
      level: exact
      reason: ''
      cases:
        package/config-final-newline:
          step 1 results: 'returns "\n"'
    coroutine.yield:
      title: Neither a loader nor a searcher can yield through require.
      level: exact
      reason: ''
      cases:
        coroutine/loader-cannot-yield:
          step 2 outcome: 'raises "runtime error: invalid memory address or nil pointer dereference"'
        coroutine/searcher-cannot-yield:
          step 2 outcome: 'raises "step 1: can not yield from outside of a coroutine"'
        coroutine/state-after-a-refused-yield:
          step 1 outcome: 'raises "runtime error: invalid memory address or nil pointer dereference"'
    cycle.sentinel:
      title: 'On 5.1 and LuaJIT a running or failed loader leaves a mark that stops another require; from 5.2 it leaves none.'
      level: exact
      reason: ''
      cases:
        coroutine/loader-cannot-yield:
          step 2 loaded: 'm = function@2'
        coroutine/state-after-a-refused-yield:
          step 1 loaded: 'm = function@1'
          step 2 outcome: 'returns function@1'
    cycle.sentinel/stray:
      title: A require that fails leaves an entry in package.loaded where upstream leaves none.
      level: exact
      reason: ''
      cases:
        coroutine/searcher-cannot-yield:
          step 2 loaded: 'm = userdata@2'
    error.chunk-name:
      title: 'The chunk name of a Lua module is @ and the name of its file, as it was found.'
      level: relied-on
      reason: ''
      cases:
        error/source-starts-with-at:
          step 1 loaded: 'p = "./p/init.lua"'
          step 1 results: 'returns "./p/init.lua"'
    error.wording:
      title: 'The library''s own messages use upstream''s words.'
      level: exact
      reason: ''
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
    file.odd-starts:
      title: 'A file that is neither source nor whole bytecode fails to load where upstream''s loadfile does.'
      level: exact
      reason: ''
      cases:
        file/hash-line-alone:
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1: ./m.lua at EOF:   parse error\n"'
    module.corners:
      title: 'module and package.seeall treat wrong arguments, name conflicts and metatables as upstream does.'
      level: exact
      reason: ''
      cases:
        module/globals-are-read-raw:
          step 2 notes: no note
    module.result:
      title: 'module returns nothing on 5.1 and LuaJIT, and the table from 5.2.'
      level: exact
      reason: ''
      cases:
        module/result:
          step 1 notes: 'note(table@1 { _M = table@1, _NAME = "m", _PACKAGE = "" })'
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
          step 1 outcome: 'raises "module m\000x not found:\n\tno field package.preload[''m\000x'']\n\tstat ./m\000x.lua: invalid argument\n\tstat ./m\000x/init.lua: invalid argument, "'
        path/nul-ends-the-path:
          step 2 loaded: 'm = "read past the NUL"'
          step 2 results: 'returns "read past the NUL"'
    not-found.header:
      title: 'The error for a missing module opens with module ''NAME'' not found:'
      level: relied-on
      reason: ''
      cases:
        error/inner-miss-names-the-inner-module:
          step 1 error: 'raises "module inner not found:\n\tno field package.preload[''inner'']\n\tstat ./inner.lua: no such file or directory\n\tstat ./inner/init.lua: no such file or directory, "'
        not-found/dotted-name:
          step 1 error: 'raises "module a.b.c not found:\n\tno field package.preload[''a.b.c'']\n\tstat ./a/b/c.lua: no such file or directory\n\tstat ./a/b/c/init.lua: no such file or directory, "'
        not-found/empty-text:
          step 3 error: 'raises "module m not found:\n\t, "'
        not-found/header:
          step 1 results: returns false
        not-found/header-alone:
          step 2 error: 'raises "module m not found:\n\t, "'
        not-found/header-keeps-the-name:
          step 1 results: returns false
        not-found/long-list:
          step 2 error: 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./folder-1/m.lua: no such file or directory\n\tstat ./folder-2/m.lua: no such file or directory\n\tstat ./folder-3/m.lua: no such f... (digest d93fbf29c79082bb)'
        not-found/other-values-are-not-listed:
          step 5 error: 'raises "module m not found:\n\t, "'
        not-found/silent-searchers:
          step 3 error: 'raises "module m not found:\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or ... (digest 5bdacc063f51bb62)'
        not-found/texts-without-an-indent:
          step 3 error: 'raises "module m not found:\n\tone\n\ttwo, "'
        path/empty-template-in-the-middle:
          step 2 error: 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./a/m.lua: no such file or directory\n\tstat : no such file or directory\n\tstat ./b/m.lua: no such file or directory, "'
        tutorial/miss-does-not-say-cannot-open:
          step 1 error: 'raises "module does_not_exist not found:\n\tno field package.preload[''does_not_exist'']\n\tstat ./does_not_exist.lua: no such file or directory\n\tstat ./does_not_exist/init.lua: no such file or direct... (digest d007376c92ffe140)'
    not-found.indent:
      title: 'The newline and tab before a miss come from the searcher up to 5.3, and from require from 5.4.'
      level: exact
      reason: ''
      cases:
        not-found/preload-searcher-text:
          step 1 results: 'returns "no field package.preload[''m'']"'
    not-found.lines:
      title: 'A miss lists each place that was tried, in order and in upstream''s words.'
      level: exact
      reason: ''
      cases:
        not-found/lua-searcher-text:
          step 1 results: 'returns "stat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory"'
    package.captured:
      title: 'require keeps using the original package table, whatever happens to the global.'
      level: relied-on
      reason: ''
      cases:
        package/global-replaced:
          step 2 loaded: no change
          step 2 outcome: 'raises "package.preload must be a table"'
    package.standard-libraries:
      title: 'The standard libraries are in package.loaded, so require returns them.'
      level: relied-on
      reason: ''
      cases:
        package/globals-and-package-are-loaded:
          step 1 outcome: 'raises "step 1: module package not found:\n\tno field package.preload[''package'']\n\tstat ./package.lua: no such file or directory\n\tstat ./package/init.lua: no such file or directory, "'
    path.type:
      title: A path must be a string or a number by the time that its searcher is reached.
      level: exact
      reason: ''
      cases:
        path/path-is-a-number:
          step 2 loaded: no change
          step 2 outcome: 'raises "package.path must be a string"'
    require.result-wins:
      title: A value that the loader returns replaces one that it stored.
      level: manual
      reason: ''
      cases:
        loaded/result-beats-own-entry:
          step 1 loaded: 'm = "stored"'
          step 1 results: 'returns "stored", "stored"'
    searchers.odd-lists:
      title: 'The searcher list must be a table, which a search fetches once and reads raw up to its first nil.'
      level: exact
      reason: ''
      cases:
        searchers/list-is-not-a-table:
          step 2 error: 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory, "'
          step 4 error: 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory, "'
        searchers/list-removed:
          step 3 loaded: 'm = "m"'
          step 3 outcome: 'returns "m"'
    searchers.odd-results:
      title: 'Only a function in first place is a loader; any other result of a searcher is a miss.'
      level: exact
      reason: ''
      cases:
        not-found/number-as-text:
          step 2 results: 'returns ", "'
    searchers.replaced:
      title: A new table in the field of the searcher list takes effect.
      level: relied-on
      reason: ''
      cases:
        searchers/list-replaced:
          step 3 loaded: 'm = "the file"'
          step 3 results: 'returns "the file"'
        searchers/only-one-field-is-read:
          step 3 loaded: no change
          step 3 outcome: 'raises "module m not found:\n\tno field package.preload[''m'']\n\tstat ./m.lua: no such file or directory\n\tstat ./m/init.lua: no such file or directory, "'
    start-up.default-mark:
      title: 'Up to 5.3 every ;; becomes the default between two semicolons; from 5.4 only the first, with none to spare.'
      level: exact
      reason: ''
      cases:
        start-up/byte-one:
          step 1 results: 'returns "a;\001;b"'
    start-up.variables:
      title: package.path and package.cpath start as the values of LUA_PATH and LUA_CPATH.
      level: manual
      reason: ''
      cases:
        start-up/empty-variable:
          revision: '1'
          step 1 results: 'returns "<default path>"'
