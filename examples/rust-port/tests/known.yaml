# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 2
revision: 1
targets:
  rilua:
    config.final-newline:
      title: '`string.sub(package.config, 10)` returns "\n", where Lua returns "".'
      level: exact
      reason: Its package.config is that of 5.2.
      cases:
        package/config-final-newline:
          step 1 results: 'returns "\n"'
    error.bad-argument:
      title: A wrong argument is reported in other words.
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
      title: require follows the field package.loaded to another table.
      level: exact
      reason: It reads the field package.loaded on each call.
      cases:
        loaded/field-removed:
          step 2 loaded: no change
          step 2 outcome: 'raises "step 2: ''package.loaded'' must be a table"'
        loaded/new-table-is-not-used:
          step 2 loaded: no change
          step 2 results: 'returns "the new table", "the new table"'
        package/registry-loaded-replaced:
          step 2 outcome: 'raises "step 2: module ''set'' not found:\n\tno field package.preload[''set'']\n\tno file ''./set.lua''\n\tno file ''./set/init.lua''\n\tno file ''./set.so''"'
          step 3 loaded: 'm = "m"'
          step 4 results: 'returns table@1 { set = "by hand" }'
    loaded.untouched-by-search/raises:
      title: A search that ends in an error leaves an entry in package.loaded.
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
    module.corners:
      title: '`pcall(module, "m", note)` makes note(table@1 { _M = table@1, _NAME = "m", _PACKAGE = "" }), where Lua makes no note.'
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
      title: '`(pcall(require, "m"))` returns true, where Lua returns false.'
      level: exact
      reason: 'It skips options that are not functions, as 5.2 does.'
      cases:
        module/option-is-a-string:
          step 1 results: returns true
    name.literal:
      title: '`local ok = pcall(require, os.getenv("MODULE")) package.loaded[os.geten...` returns true, where Lua returns false.'
      level: manual
      reason: A name that starts with a slash is opened as it is.
      cases:
        name/starts-with-a-slash:
          step 2 results: returns true
    name.non-ascii:
      title: '`(require "\255"), (require "\254")` makes ["\239\191\189"] = "\239\191\189" in package.loaded, where Lua makes ["\254"] = "\254", ["\255"] = "\255".'
      level: relied-on
      reason: Names pass through UTF-8 strings.
      cases:
        name/not-utf-8:
          step 2 loaded: '["\239\191\189"] = "\239\191\189"'
          step 2 results: 'returns "\239\191\189", "\239\191\189"'
    name.nul:
      title: A NUL in a name does not end it as it does in Lua.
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
    package.standard-libraries:
      title: A standard library is missing from package.loaded.
      level: relied-on
      reason: package.loaded has no _G.
      cases:
        package/globals-and-package-are-loaded:
          step 1 outcome: 'raises "step 1: module ''_G'' not found:\n\tno field package.preload[''_G'']\n\tno file ''./_G.lua''\n\tno file ''./_G/init.lua''\n\tno file ''./_G.so''"'
    path.literal/spaces:
      title: Spaces around a template are dropped.
      level: manual
      reason: It trims spaces from each template.
      cases:
        path/spaces-around-a-template:
          step 2 loaded: 'm = "trimmed"'
          step 2 results: 'returns "trimmed"'
    path.type:
      title: '`(require "m"), type(package.path)` raises "''package.path'' must be a string", where Lua returns "found", "number".'
      level: exact
      reason: It does not take a number for a string.
      cases:
        path/path-is-a-number:
          step 2 loaded: 'm = userdata@2'
          step 2 outcome: 'raises "''package.path'' must be a string"'
    require.arguments:
      title: A number is not taken for a name.
      level: exact
      reason: It does not take a number for a string.
      cases:
        loaded/index-supplies-a-module:
          step 2 outcome: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''./m.so''"'
        loaded/order-of-reads-and-writes:
          step 2 loaded: 'm = true'
          step 2 notes: 'note("m ran")'
        loader/name-is-a-number:
          step 1 loaded: no change
          step 1 notes: no note
          step 1 outcome: 'raises "step 1: bad argument #1 to ''require'' (string expected)"'
        package/path-through-index:
          step 3 loaded: 'm = userdata@3'
          step 3 notes: no note
          step 3 outcome: 'raises "''package.path'' must be a string"'
        preload/index-supplies-a-loader:
          revision: '1'
          step 2 loaded: no change
          step 2 notes: no note
          step 2 outcome: 'raises "step 2: module ''m'' not found:\n\tno field package.preload[''m'']\n\tno file ''./m.lua''\n\tno file ''./m/init.lua''\n\tno file ''./m.so''"'
        searchers/number-and-further-arguments:
          step 2 outcome: 'raises "step 2: bad argument #1 to ''loader_preload'' (string expected)"'
    searchers.odd-results:
      title: '`local _, message = pcall(require, "m") return string.sub(message, -2)` returns "o''", where Lua returns "42".'
      level: exact
      reason: It does not take a number for a string.
      cases:
        not-found/number-as-text:
          step 2 results: 'returns "o''"'
    start-up.default-mark:
      title: 'A ;; at an end of LUA_PATH, or a second one, is not expanded as in this Lua.'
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
          step 1 results: 'returns "./a/?.lua;<default path>;<default path>"'
          step 2 results: 'returns "./a/?.lua;<default path>;<default path>"'
        start-up/default-at-the-start:
          revision: '1'
          step 1 results: 'returns "<default path>;<default path>;./a/?.lua"'
          step 2 results: 'returns "<default path>;<default path>;./a/?.lua"'
