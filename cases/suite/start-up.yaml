# How package.path and package.cpath start.
cases:
  - id: start-up/path-from-the-variable
    title: package.path starts as the value of LUA_PATH
    clauses: [start-up.variables]
    reports_lack: environment
    env: { LUA_PATH: "./lib/?.lua" }
    steps:
      - lua: package.path
        expect: { returns: ["./lib/?.lua"] }

  - id: start-up/cpath-from-the-variable
    title: package.cpath starts as the value of LUA_CPATH
    clauses: [start-up.variables]
    env: { LUA_CPATH: "./lib/?.so" }
    steps:
      - lua: package.cpath
        expect: { returns: ["./lib/?.so"] }

  - id: start-up/require-follows-the-variable
    title: require finds a Lua module through an absolute template in LUA_PATH
    clauses: [start-up.variables]
    env: { LUA_PATH: "./none/?.lua;${ROOT}/lib/?.lua" }
    files:
      lib/m.lua: return "by the variable"
      m.lua: return "in the working folder"
    steps:
      - (require "m")

  - id: start-up/value-is-taken-as-it-is
    title: Spaces, colons, %, $, ~ and ! in the variable are kept
    clauses: [start-up.variables]
    env: { LUA_PATH: " ~/a:b/%1/$$HOME/!/?.lua " }
    steps:
      - package.path

  - id: start-up/empty-variable
    title: An empty variable gives an empty path, not the default
    revision: 1
    clauses: [start-up.variables]
    env: { LUA_PATH: "" }
    steps:
      - lua: package.path
        expect: { returns: [""] }

  - id: start-up/empty-c-variable
    title: An empty LUA_CPATH gives an empty C path, not the default
    revision: 1
    clauses: [start-up.variables]
    env: { LUA_CPATH: "" }
    steps:
      - lua: package.cpath
        expect: { returns: [""] }

  - id: start-up/defaults-are-two-paths
    title: With no variable, both paths have a template, and they differ
    clauses: [start-up.default-templates]
    env: {}
    needs: [c-modules]
    steps:
      - string.find(package.path, "?", 1, true) ~= nil, string.find(package.cpath, "?", 1, true) ~= nil
      - package.path ~= package.cpath

  - id: start-up/path-variable-leaves-cpath
    title: LUA_PATH leaves package.cpath at its default
    clauses: [start-up.default]
    needs: [c-modules]
    env: { LUA_PATH: "./lib/?.lua" }
    steps:
      - package.cpath

  - id: start-up/cpath-variable-leaves-path
    title: LUA_CPATH leaves package.path at its default
    clauses: [start-up.default]
    env: { LUA_CPATH: "./lib/?.so" }
    steps:
      - package.path

  - id: start-up/default-in-the-middle
    title: A ;; between two templates becomes the default path
    clauses: [start-up.default-inserted]
    env: { LUA_PATH: "./a/?.lua;;./b/?.lua" }
    steps:
      - lua: package.path
        expect: { returns: ["./a/?.lua;<default path>;./b/?.lua"] }

  - id: start-up/c-default-in-the-middle
    title: A ;; in LUA_CPATH becomes the default C path
    clauses: [start-up.default-inserted]
    env: { LUA_CPATH: "./a/?.so;;./b/?.so" }
    steps:
      - lua: package.cpath
        expect: { returns: ["./a/?.so;<default cpath>;./b/?.so"] }

  - id: start-up/default-at-the-end
    title: A ;; at the end appends the default, with a ; after it up to 5.3
    revision: 1
    clauses: [start-up.default-inserted]
    env: { LUA_PATH: "./a/?.lua;;" }
    steps:
      - local path = package.path while string.sub(path, -1) == ";" do path = string.sub(path, 1, -2) end return path
      - lua: package.path
        clause: start-up.default-mark

  - id: start-up/default-at-the-start
    title: A ;; at the start prepends the default, with a ; before it up to 5.3
    revision: 1
    clauses: [start-up.default-inserted]
    env: { LUA_PATH: ";;./a/?.lua" }
    steps:
      - local path = package.path while string.sub(path, 1, 1) == ";" do path = string.sub(path, 2) end return path
      - lua: package.path
        clause: start-up.default-mark

  - id: start-up/default-alone
    title: A variable of just ;; gives the default, between semicolons up to 5.3
    revision: 1
    clauses: [start-up.default-mark]
    env: { LUA_PATH: ";;" }
    steps:
      - package.path

  - id: start-up/c-default-alone
    title: A LUA_CPATH of just ;; gives the default, between semicolons up to 5.3
    revision: 1
    clauses: [start-up.default-mark]
    env: { LUA_CPATH: ";;" }
    steps:
      - package.cpath

  - id: start-up/one-character-around-the-mark
    title: One character before or after the ;; is kept
    clauses: [start-up.default-inserted]
    env: { LUA_PATH: "a;;b" }
    steps:
      - package.path

  - id: start-up/two-marks
    title: A second ;; is expanded up to 5.3, and left as it is from 5.4
    clauses: [start-up.default-mark]
    env: { LUA_PATH: "a;;b;;c" }
    steps:
      - package.path

  - id: start-up/three-and-four-semicolons
    title: A run of semicolons is read in pairs from the left
    revision: 1
    clauses: [start-up.default-mark]
    env: { LUA_PATH: "a;;;b;;;;c" }
    steps:
      - package.path

  - id: start-up/four-semicolons
    title: Four semicolons in a row are two marks up to 5.3, and one from 5.4
    revision: 1
    clauses: [start-up.default-mark]
    env: { LUA_PATH: "a;;;;b" }
    steps:
      - package.path

  - id: start-up/byte-one
    title: Up to 5.3 the byte 1 in the variable also becomes the default
    clauses: [start-up.default-mark]
    env: { LUA_PATH: "a;\x01;b" }
    steps:
      - package.path

  - id: start-up/versioned-name-wins
    title: From 5.2 the version's own LUA_PATH wins over the plain one and the others
    clauses: [start-up.versioned-names]
    env:
      LUA_PATH: plain
      LUA_PATH_5_1: for 5.1
      LUA_PATH_5_2: for 5.2
      LUA_PATH_5_3: for 5.3
      LUA_PATH_5_4: for 5.4
      LUA_PATH_5_5: for 5.5
    steps:
      - lua: package.path
        expect:
          - { dialects: ["5.1", luajit], returns: [plain] }
          - { dialects: ["5.2"], returns: [for 5.2] }
          - { dialects: ["5.3"], returns: [for 5.3] }
          - { dialects: ["5.4"], returns: [for 5.4] }
          - { dialects: ["5.5"], returns: [for 5.5] }

  - id: start-up/versioned-c-name-alone
    title: From 5.2 the version's own LUA_CPATH is read without the plain one
    clauses: [start-up.versioned-names]
    env: { LUA_CPATH_5_2: for 5.2, LUA_CPATH_5_3: for 5.3, LUA_CPATH_5_4: for 5.4, LUA_CPATH_5_5: for 5.5 }
    steps:
      - lua: package.cpath
        expect: { dialects: ["5.4"], returns: [for 5.4] }

  - id: start-up/versioned-name-alone
    title: From 5.2 the version's own LUA_PATH is read without the plain one
    revision: 1
    clauses: [start-up.versioned-names]
    env: { LUA_PATH_5_2: for 5.2, LUA_PATH_5_3: for 5.3, LUA_PATH_5_4: for 5.4, LUA_PATH_5_5: for 5.5 }
    steps:
      - package.path

  - id: start-up/empty-versioned-name-wins
    title: From 5.2 an empty versioned variable still wins
    clauses: [start-up.versioned-names]
    env: { LUA_CPATH: plain, LUA_CPATH_5_2: "", LUA_CPATH_5_3: "", LUA_CPATH_5_4: "", LUA_CPATH_5_5: "" }
    steps:
      - package.cpath

  - id: start-up/empty-versioned-lua-name-wins
    title: From 5.2 an empty versioned LUA_PATH wins over the plain one
    revision: 1
    clauses: [start-up.versioned-names]
    env: { LUA_PATH: plain, LUA_PATH_5_2: "", LUA_PATH_5_3: "", LUA_PATH_5_4: "", LUA_PATH_5_5: "" }
    steps:
      - package.path

  - id: start-up/ignore-env
    title: With -E package.path is the default
    revision: 1
    clauses: [start-up.ignore-env]
    ignore_env: true
    env: { LUA_PATH: "./lib/?.lua" }
    steps:
      - lua: package.path
        expect: { returns: [<default path>] }

  - id: start-up/ignore-env-for-c
    title: With -E package.cpath is the default
    revision: 1
    clauses: [start-up.ignore-env]
    ignore_env: true
    env: { LUA_CPATH: "./lib/?.so;;" }
    steps:
      - lua: package.cpath
        expect: { returns: [<default cpath>] }

  - id: start-up/ignore-env-and-versioned-names
    title: With -E the versioned variables are ignored too
    clauses: [start-up.ignore-env]
    ignore_env: true
    env: { LUA_PATH_5_2: x, LUA_PATH_5_3: x, LUA_PATH_5_4: x, LUA_PATH_5_5: x }
    steps:
      - package.path

  - id: start-up/noenv-is-no-variable
    title: LUA_NOENV in the environment does not act as -E
    clauses: [start-up.ignore-env]
    env: { LUA_NOENV: "1", LUA_PATH: "./lib/?.lua" }
    steps:
      - package.path

  - id: start-up/variable-beyond-ascii
    title: Bytes beyond ASCII in LUA_PATH reach package.path unchanged
    clauses: [name.non-ascii]
    env: { LUA_PATH: "./é日/?.lua" }
    steps:
      - package.path
