# What differs between the versions of Lua: one entry for each change, as the report's "Lua versions"
# shows it. `with` and `without` are a sentence and what the example gives. A test runs each example on
# the reference for every dialect, and sees that each behaviour of the reference is here.

- id: searchers-name
  clause: searchers.field-name
  with: [The searchers are in package.searchers., 'returns "table", "nil"']
  without: [The searchers are in package.loaders., 'returns "nil", "table"']
  lua: type(package.searchers), type(package.loaders)

- id: module
  clause: module.creates
  with: [There are module and package.seeall., 'returns "function", "function"']
  without: ["module and package.seeall are gone, unless a build of 5.2 or 5.3 keeps them.", 'returns "nil", "nil"']
  lua: type(_G["module"]), type(package["seeall"])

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

- id: versioned-variables
  clause: start-up.versioned-names
  with: [A variable with the version in its name wins over LUA_PATH., returns "versioned"]
  without: [Only LUA_PATH and LUA_CPATH are read., returns "plain"]
  env: { LUA_PATH: plain, LUA_PATH_5_1: versioned, LUA_PATH_5_2: versioned, LUA_PATH_5_3: versioned, LUA_PATH_5_4: versioned, LUA_PATH_5_5: versioned }
  lua: package.path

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
  with: ["Only the first ;; in a variable becomes the default path, with no ; to spare.", "returns false, true"]
  without: ["Every ;; in a variable becomes the default path with a ; on either side.", "returns true, false"]
  env: { LUA_PATH: ";;a;;b" }
  lua: string.sub(package.path, 1, 1) == ";", string.sub(package.path, -4) == "a;;b"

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
