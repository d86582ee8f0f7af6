# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 2
revision: 1
targets:
  rilua:
    config.final-newline:
      title: 'package.config ends with a newline, except on 5.1.'
      level: exact
      reason: Its package.config is that of 5.2.
      cases:
        package/config-final-newline:
          step 1 results: 'returns "\n"'
    cycle.sentinel/stray:
      title: A require that fails leaves an entry in package.loaded where upstream leaves none.
      level: relied-on
      reason: It sets the mark before the search and leaves it when the search fails.
      cases:
        coroutine/searcher-cannot-yield:
          step 2 loaded: 'm = userdata@2'
        error/load-error-names-module-and-file:
          step 1 loaded: '["a.b"] = userdata@1'
        error/parser-message-comes-last:
          step 1 loaded: 'm = userdata@1'
        error/parser-message-is-included:
          step 1 loaded: 'm = userdata@1'
        error/searcher-value-passes-through:
          step 2 loaded: 'm = userdata@2'
        error/syntax-error-ends-the-search:
          step 1 loaded: 'm = userdata@1'
        error/syntax-error-raises:
          step 1 loaded: 'm = userdata@1'
        file/bom:
          step 1 loaded: 'm = userdata@1'
        file/bom-then-hash-line:
          step 1 loaded: 'm = userdata@1'
        file/bytecode-cut-short:
          step 1 loaded: 'm = userdata@1'
        file/folder-ends-the-search:
          step 1 loaded: 'm = userdata@1'
        file/half-a-bom:
          step 1 loaded: 'm = userdata@1'
        file/hash-line-must-be-first:
          step 1 loaded: 'indented = userdata@1'
          step 2 loaded: 'second = userdata@1'
        loaded/syntax-error-leaves-no-entry:
          step 1 loaded: 'm = userdata@1'
          step 1 results: 'returns false, userdata@1'
          step 3 loaded: no change
          step 3 outcome: 'raises "step 3: loop or previous error loading module ''m''"'
        path/path-removed:
          step 2 loaded: 'm = userdata@2'
        preload/field-removed:
          step 2 loaded: 'm = userdata@2'
        searchers/error-ends-the-search:
          step 2 loaded: 'm = userdata@2'
    error.bad-argument:
      title: 'A wrong argument is reported as upstream does, with its number, the function and the types.'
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
    lacks/c-modules:
      title: 'The target lacks C modules, so the cases that need it are skipped.'
      level: relied-on
      reason: Its default build has no native modules.
      cases:
        c/module-loads:
          step 1 loaded: no change
          step 1 outcome: 'raises "step 1: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tnative modules not enabled (cannot load ''m'')"'
    loaded.reference:
      title: Assigning to the field package.loaded does not change the table that require uses.
      level: exact
      reason: It reads the field package.loaded on each call.
      cases:
        loaded/field-removed:
          step 2 loaded: no change
          step 2 outcome: 'raises "step 2: ''package.loaded'' must be a table"'
        loaded/new-table-is-not-used:
          step 2 loaded: no change
          step 2 results: 'returns "the new table", "the new table"'
    module.corners:
      title: 'module and package.seeall treat wrong arguments, name conflicts and metatables as upstream does.'
      level: exact
      reason: Its module checks less than upstream.
      cases:
        module/fields-go-through-metamethods:
          step 2 notes: no note
        module/globals-are-read-raw:
          step 2 notes: no note
        module/name-is-a-number:
          step 1 globals: no change
          step 1 loaded: 'declare = userdata@1'
          step 1 outcome: 'raises "./declare.lua:1: bad argument #1 to ''module'' (string expected)"'
        module/not-called-from-lua:
          step 1 notes: 'note(table@1 { _M = table@1, _NAME = "m", _PACKAGE = "" })'
          step 1 results: returns true
    module.options:
      title: 'An option of module that is not a function is called all the same on 5.1 and LuaJIT, and skipped from 5.2.'
      level: exact
      reason: 'It skips options that are not functions, as 5.2 does.'
      cases:
        module/option-is-a-string:
          step 1 results: returns true
    name.literal:
      title: 'Apart from dots, every character of a name goes into the file name as it is.'
      level: manual
      reason: A name that starts with a slash is opened as it is.
      cases:
        name/starts-with-a-slash:
          step 2 results: returns true
    name.non-ascii:
      title: Bytes beyond ASCII in a name or a path reach the file system unchanged.
      level: relied-on
      reason: Names pass through UTF-8 strings.
      cases:
        name/not-utf-8:
          step 2 loaded: '["\239\191\189"] = "\239\191\189"'
          step 2 results: 'returns "\239\191\189", "\239\191\189"'
    name.nul:
      title: A NUL byte ends a name or a path.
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
      title: 'The library goes through the metamethods of package, package.loaded and package.preload.'
      level: exact
      reason: It reads and writes these tables raw.
      cases:
        loaded/index-supplies-a-module:
          step 2 outcome: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''./m.so''"'
        loaded/order-of-reads-and-writes:
          step 2 loaded: 'm = true'
          step 2 notes: 'note("m ran")'
        package/path-through-index:
          step 3 loaded: 'm = userdata@3'
          step 3 notes: no note
          step 3 outcome: 'raises "''package.path'' must be a string"'
        preload/index-supplies-a-loader:
          revision: '1'
          step 2 loaded: no change
          step 2 notes: no note
          step 2 outcome: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''./m.so''"'
    package.standard-libraries:
      title: 'The standard libraries are in package.loaded, so require returns them.'
      level: relied-on
      reason: package.loaded has no _G.
      cases:
        package/globals-and-package-are-loaded:
          step 1 outcome: 'raises "step 1: module ''_G'' not found:\n\tno field package.preload[''_G'']\n\tno file ''./_G.lua''\n\tno file ''./_G/init.lua''\n\tno file ''./_G.so''"'
    path.literal:
      title: 'Apart from ? and ;, every character of a path stands for itself.'
      level: manual
      reason: It trims spaces from each template.
      cases:
        path/spaces-around-a-template:
          step 2 loaded: 'm = "trimmed"'
          step 2 results: 'returns "trimmed"'
    path.type:
      title: A path must be a string or a number by the time that its searcher is reached.
      level: exact
      reason: It does not take a number for a string.
      cases:
        path/path-is-a-number:
          step 2 loaded: 'm = userdata@2'
          step 2 outcome: 'raises "''package.path'' must be a string"'
    registry.replaced:
      title: 'A table that replaces the registry''s _LOADED, or from 5.2 its _PRELOAD, is used from then on.'
      level: exact
      reason: It does not read the registry.
      cases:
        package/registry-loaded-replaced:
          step 2 outcome: 'raises "step 2: module ''set'' not found:\n\tno field package.preload[''set'']\n\tno file ''./set.lua''\n\tno file ''./set/init.lua''\n\tno file ''./set.so''"'
          step 3 loaded: 'm = "m"'
          step 4 results: 'returns table@1 { set = "by hand" }'
    require.arguments:
      title: 'require and its searchers take a string or a number as the name, and ignore further arguments.'
      level: exact
      reason: It does not take a number for a string.
      cases:
        loader/name-is-a-number:
          step 1 loaded: no change
          step 1 notes: no note
          step 1 outcome: 'raises "step 1: bad argument #1 to ''require'' (string expected)"'
        searchers/number-and-further-arguments:
          step 2 outcome: 'raises "step 2: bad argument #1 to ''loader_preload'' (string expected)"'
    searchers.odd-results:
      title: 'Only a function in first place is a loader; any other result of a searcher is a miss.'
      level: exact
      reason: It does not take a number for a string.
      cases:
        not-found/number-as-text:
          step 2 results: 'returns "o''"'
    start-up.default-inserted:
      title: 'A ;; in the variable is replaced by the default path.'
      level: manual
      reason: 'A ;; gives the default path more than once.'
      cases:
        start-up/default-at-the-end:
          revision: '1'
          step 1 results: 'returns "./a/?.lua;<default path>;<default path>"'
        start-up/default-at-the-start:
          revision: '1'
          step 1 results: 'returns "<default path>;<default path>;./a/?.lua"'
    start-up.default-mark:
      title: 'Up to 5.3 every ;; becomes the default between two semicolons; from 5.4 only the first, with none to spare.'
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
