# What differs between the versions of Lua: one entry for each change, as the report's "Lua versions"
# shows it. `with` and `without` are a sentence and what the example gives. `by_build` names the
# dialects on which a build may keep the old way. Tests run each example on the reference and on real interpreters
# of every dialect, and see that each behaviour of the reference is here.

- id: searchers-name
  clause: searchers.field-name
  with: [The searchers are in package.searchers., returns "table"]
  without: [The searchers are in package.loaders., returns "nil"]
  lua: type(package.searchers)

- id: loaders-name
  clause: searchers.field-name
  dialects: ["5.1", luajit]
  by_build: ["5.2"]
  with: [There is package.loaders., returns "table"]
  without: [package.loaders is gone., returns "nil"]
  lua: type(package.loaders)

- id: module
  clause: module.creates
  by_build: ["5.2"]
  with: [There are module and package.seeall., 'returns "function", "function"']
  without: [module and package.seeall are gone., 'returns "nil", "nil"']
  lua: type(_G["module"]), type(package["seeall"])

- id: luajit-modules
  clause: package.built-in-modules
  dialects: [luajit]
  with: ["The modules bit, ffi and jit are built in.", "returns true, true, true"]
  without: ["There are no modules bit, ffi and jit, unless they are installed.", "returns false, false, false"]
  lua: (pcall(require, "bit")), (pcall(require, "ffi")), (pcall(require, "jit"))

- id: bit32
  clause: package.standard-libraries
  dialects: ["5.2"]
  by_build: ["5.3"]
  with: [The module bit32 is built in., returns true]
  without: ["There is no module bit32, unless it is installed.", returns false]
  lua: (pcall(require, "bit32"))

- id: utf8
  clause: package.standard-libraries
  dialects: ["5.3", "5.4", "5.5"]
  with: ["The module utf8 is built in, and wins over a file of that name.", returns false]
  without: [The name utf8 is free for a file., returns true]
  files: { utf8.lua: return "mine" }
  lua: require "utf8" == "mine"

- id: second-result
  clause: require.results
  with: [require also returns where it found the module., 'returns "m", "./m.lua"']
  without: [require returns the module alone., returns "m"]
  files: { m.lua: return "m" }
  lua: require "m"

- id: loader-data
  clause: loader.arguments
  with: [A module receives its file's name after its own., 'returns "m", "./m.lua"']
  without: [A module receives only its name., 'returns "m", nil']
  files: { m.lua: "name, file = ..." }
  lua: require "m" return name, file

- id: sentinel
  clause: cycle.sentinel
  with: ["A module that is loading or has failed is marked, so a cycle or a second try is an error.", returns 1]
  without: ["A module that has failed runs again, and a cycle goes on until the stack overflows.", returns 2]
  files: { m.lua: tries = (tries or 0) + 1 error("failed") }
  lua: pcall(require, "m") pcall(require, "m") return tries

- id: second-try-message
  clause: cycle.sentinel
  dialects: ["5.1", luajit]
  with: ["A second require of a module that failed says \"loop or previous error\".", "returns false, \"loop or previous error loading module 'm'\""]
  without: [A second require of a module that failed gives the module's own error again., 'returns false, "failed"']
  files: { m.lua: 'error("failed", 0)' }
  lua: pcall(require, "m") return pcall(require, "m")

- id: no-list-message
  clause: searchers.field-name
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  with: ["Without a list of searchers, require's error names package.searchers.", "returns false, \"'package.searchers' must be a table\""]
  without: ["Without a list of searchers, require's error names package.loaders.", "returns false, \"'package.loaders' must be a table\""]
  lua: package.searchers, package.loaders = nil return pcall(require, "m")

- id: searchpath
  clause: searchpath.finds
  with: [There is package.searchpath., returns "function"]
  without: [There is no package.searchpath., returns "nil"]
  lua: type(package["searchpath"])

- id: hyphen-prefix
  clause: c-searcher.hyphen
  with: [The open function of a C module is named by the part before a hyphen., returns "luaopen_a in a-b.so"]
  without: [The open function of a C module is named by the part after a hyphen., returns "luaopen_b in a-b.so"]
  files: { a-b.so: { c: [luaopen_a, luaopen_b] } }
  lua: (require "a-b")

- id: hyphen-fallback
  clause: c-searcher.hyphen
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  with: ["A library may have either open function: the part after a hyphen is tried second.", "returns true, true"]
  without: [A library must have the open function of the part after a hyphen., "returns false, true"]
  files: { a-b.so: { c: [luaopen_a] }, c-d.so: { c: [luaopen_d] } }
  lua: (pcall(require, "a-b")), (pcall(require, "c-d"))

- id: versioned-variables
  clause: start-up.versioned-names
  with: [A variable with the version in its name wins over LUA_PATH., returns "versioned"]
  without: [Only LUA_PATH and LUA_CPATH are read., returns "plain"]
  env: { LUA_PATH: plain, LUA_PATH_5_1: versioned, LUA_PATH_5_2: versioned, LUA_PATH_5_3: versioned, LUA_PATH_5_4: versioned, LUA_PATH_5_5: versioned }
  lua: package.path

- id: variable-of-5.2
  clause: start-up.versioned-names
  dialects: ["5.2"]
  with: [LUA_PATH_5_2 and LUA_CPATH_5_2 are read., 'returns "own", "own"']
  without: [LUA_PATH_5_2 and LUA_CPATH_5_2 are not read., 'returns "plain", "plain"']
  env: { LUA_PATH: plain, LUA_CPATH: plain, LUA_PATH_5_2: own, LUA_CPATH_5_2: own }
  lua: package.path, package.cpath

- id: variable-of-5.3
  clause: start-up.versioned-names
  dialects: ["5.3"]
  with: [LUA_PATH_5_3 and LUA_CPATH_5_3 are read., 'returns "own", "own"']
  without: [LUA_PATH_5_3 and LUA_CPATH_5_3 are not read., 'returns "plain", "plain"']
  env: { LUA_PATH: plain, LUA_CPATH: plain, LUA_PATH_5_3: own, LUA_CPATH_5_3: own }
  lua: package.path, package.cpath

- id: variable-of-5.4
  clause: start-up.versioned-names
  dialects: ["5.4"]
  with: [LUA_PATH_5_4 and LUA_CPATH_5_4 are read., 'returns "own", "own"']
  without: [LUA_PATH_5_4 and LUA_CPATH_5_4 are not read., 'returns "plain", "plain"']
  env: { LUA_PATH: plain, LUA_CPATH: plain, LUA_PATH_5_4: own, LUA_CPATH_5_4: own }
  lua: package.path, package.cpath

- id: variable-of-5.5
  clause: start-up.versioned-names
  dialects: ["5.5"]
  with: [LUA_PATH_5_5 and LUA_CPATH_5_5 are read., 'returns "own", "own"']
  without: [LUA_PATH_5_5 and LUA_CPATH_5_5 are not read., 'returns "plain", "plain"']
  env: { LUA_PATH: plain, LUA_CPATH: plain, LUA_PATH_5_5: own, LUA_CPATH_5_5: own }
  lua: package.path, package.cpath

- id: working-folder-first
  clause: start-up.default-templates
  dialects: ["5.1", luajit]
  with: [The default path tries the working folder first., returns true]
  without: [The default path tries the working folder last., returns false]
  env: {}
  lua: string.sub(package.path, 1, 7) == "./?.lua"

- id: init-in-the-working-folder
  clause: start-up.default-templates
  dialects: ["5.3", "5.4", "5.5"]
  with: [The default path finds a folder's init.lua in the working folder., returns true]
  without: [The default path does not find a folder's init.lua in the working folder., returns false]
  env: {}
  files: { luareq_example/init.lua: "return {}" }
  lua: (pcall(require, "luareq_example"))

- id: skips-bom
  clause: file.bom
  with: [A byte order mark at the start of a file is skipped., returns true]
  without: [A byte order mark is a syntax error., returns false]
  files: { m.lua: { hex: efbbbf72657475726e2031 } }
  lua: (pcall(require, "m"))

- id: require-indents
  clause: not-found.indent
  with: [require puts the new line and tab before what a searcher says., 'returns "no field package.preload[''m'']"']
  without: [A searcher starts what it says with a new line and a tab., 'returns "\n\tno field package.preload[''m'']"']
  lua: (package.searchers or package.loaders)[1]("m")

- id: preload-in-registry
  clause: preload.table
  with: [Assigning another table to package.preload has no effect., returns false]
  without: [A new table in package.preload is used., returns true]
  lua: package.preload = { m = function() end } return (pcall(require, "m"))

- id: preload-data
  clause: preload.loader-data
  with: ['A preloaded module receives ":preload:" after its name.', 'returns ":preload:"']
  without: [A preloaded module receives nothing but nil after its name., returns nil]
  lua: package.preload.m = function(_, data) got = data end require "m" return got

- id: ignore-env
  clause: start-up.ignore-env
  with: [The option -E turns LUA_PATH and LUA_CPATH off., returns false]
  without: ["There is no option -E, and the variables always count.", returns true]
  env: { LUA_PATH: set }
  ignore_env: true
  lua: package.path == "set"

- id: loadlib-star
  clause: loadlib.star
  with: ['package.loadlib with "*" links a library and shares its symbols.', returns true]
  without: ['package.loadlib takes "*" for the name of a function.', returns nil]
  files: { m.so: { c: [luaopen_m] } }
  lua: (package.loadlib("./m.so", "*"))

- id: tidy-default
  clause: start-up.default-mark
  with: [";; in a variable becomes the default path with no ; to spare.", "returns false, false"]
  without: [";; in a variable becomes the default path with a ; on either side.", "returns true, true"]
  env: { LUA_PATH: ";;" }
  lua: string.sub(package.path, 1, 1) == ";", string.sub(package.path, -1) == ";"

- id: second-default-mark
  clause: start-up.default-mark
  dialects: ["5.4", "5.5"]
  with: ["A second ;; in a variable stays as it is.", returns true]
  without: ["A second ;; in a variable becomes the default path too.", returns false]
  env: { LUA_PATH: "a;;b;;c" }
  lua: string.sub(package.path, -4) == "b;;c"

- id: empty-templates
  clause: path.empty-templates
  with: [An empty template is tried., returns true]
  without: [An empty template is skipped., returns false]
  lua: |-
    package.path = "./?.lua;"
    return string.find(select(2, pcall(require, "m")), "no file ''", 1, true) ~= nil

- id: semicolon-splits
  clause: path.semicolon-in-name
  with: ["A ; in a name splits the template.", returns false]
  without: ["A ; in a name goes into the file's name.", returns true]
  files: { "a;b.lua": "return {}" }
  lua: (pcall(require, "a;b"))

- id: whole-name
  clause: name.nul
  with: [A loader receives the part of the name after a NUL too., 'returns "m\000x"']
  without: [A loader receives the name up to a NUL., returns "m"]
  files: { m.lua: "name = ..." }
  lua: require "m\0x" return name

- id: config-newline
  clause: config.final-newline
  with: [package.config ends with a new line., 'returns "\n"']
  without: [package.config ends with its last mark., returns "-"]
  lua: string.sub(package.config, -1)

- id: embedded-bytecode
  clause: c-searcher.embedded-bytecode
  with: [A library may hold a module as bytecode., returns true]
  without: [A library holds only C functions., returns false]
  files: { m.so: { c: [], embeds: { luaJIT_BC_m: "return {}" } } }
  lua: (pcall(require, "m"))

- id: star-module
  clause: loadlib.star-corners
  with: ["A C module whose name starts with * is only linked.", returns true]
  without: ["A C module whose name starts with * needs its open function.", returns false]
  files: { "*m.so": { c: [luaopen_m] } }
  lua: (pcall((package.searchers or package.loaders)[3], "*m"))

- id: long-path-refused
  clause: loadlib.long-path
  with: [A library's path of 4096 bytes is refused before the linker sees it., returns true]
  without: [The linker sees a library's path of any length., returns false]
  lua: select(2, package.loadlib(string.rep("/", 4096), "f")) == "path too long"
