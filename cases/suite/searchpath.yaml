# package.searchpath.
cases:
  - id: searchpath/returns-the-file-name
    title: package.searchpath returns the name of the file, and nothing more
    clauses: [searchpath.finds]
    reports_lack: searchpath
    files:
      m.lua: return "m"
    steps:
      - lua: package.searchpath("m", "./?.lua")
        expect: { returns: [./m.lua] }

  - id: searchpath/manual-example
    title: The manual's path gives foo/a.lua, then foo/a.lc, then foo/a/init.lua
    clauses: [searchpath.finds, path.order]
    files:
      foo/a.lua: ""
      foo/a.lc: ""
      foo/b.lc: ""
      usr/local/foo/a/init.lua: ""
      usr/local/foo/b/init.lua: ""
      usr/local/foo/c/init.lua: ""
    steps:
      - path = "./?.lua;./?.lc;./usr/local/?/init.lua"
      - lua: package.searchpath("foo.a", path)
        expect: { returns: [./foo/a.lua] }
      - lua: package.searchpath("foo.b", path)
        expect: { returns: [./foo/b.lc] }
      - lua: package.searchpath("foo.c", path)
        expect: { returns: [./usr/local/foo/c/init.lua] }

  - id: searchpath/loads-nothing
    title: The file is neither compiled nor run
    clauses: [searchpath.finds]
    files:
      m.lua: note("m ran")
      data.txt: not Lua at all
    steps:
      - package.searchpath("m", "./?.lua"), package.searchpath("data", "./?.txt")

  - id: searchpath/percent-in-the-name
    title: A % or a ? in the name is plain text
    clauses: [name.literal]
    files:
      a%b.lua: ""
      "%1?.lua": ""
    steps:
      - package.searchpath("a%b", "./?.lua")
      - package.searchpath("%1?", "./?.lua")

  - id: searchpath/dots-in-a-row
    title: Each of several dots in a row becomes a separator
    clauses: [name.dots]
    files:
      a/b.lua: ""
    steps:
      - package.searchpath(".a..b", "./?.lua")

  # More searches than the usual limit of 1,024 open files.
  - id: searchpath/closes-the-file
    title: The same file is found 1,100 times
    clauses: [searchpath.closes, file.closed]
    files:
      m.lua: ""
    steps:
      - for _ = 1, 1100 do if not package.searchpath("m", "./?.lua") then return false end end return true

  - id: searchpath/other-separator
    title: With another sep, dots stay and sep becomes the folder separator
    clauses: [searchpath.separator]
    files:
      a/b.c.lua: ""
    steps:
      - lua: package.searchpath("a:b.c", "./?.lua", ":")
        expect: { returns: [./a/b.c.lua] }

  - id: searchpath/other-replacement
    title: With another rep, each dot becomes rep
    clauses: [searchpath.separator]
    files:
      a_b_c.lua: ""
    steps:
      - lua: package.searchpath("a.b.c", "./?.lua", ".", "_")
        expect: { returns: [./a_b_c.lua] }

  - id: searchpath/long-separator
    title: A sep of several characters is matched whole
    clauses: [searchpath.separator]
    files:
      "a--b:c.lua": ""
    steps:
      - package.searchpath("a::b:c", "./?.lua", "::", "--")

  - id: searchpath/separator-is-no-pattern
    title: sep and rep are plain text, not a pattern and its captures
    clauses: [searchpath.separator]
    files:
      a%1b.lua: ""
    steps:
      - package.searchpath("a%ab", "./?.lua", "%a", "%1")

  - id: searchpath/empty-separator
    title: An empty sep leaves the name as it is
    clauses: [searchpath.empty-separator]
    files:
      a.b.lua: ""
    steps:
      - package.searchpath("a.b", "./?.lua", "")

  - id: searchpath/miss-returns-nil-and-a-message
    title: A miss returns nil and a string, and raises nothing
    revision: 3
    clauses: [searchpath.miss]
    steps:
      - lua: local file, message = package.searchpath("m", "./?.lua") return not file, type(message)
        expect: { returns: [true, string] }
      - lua: (package.searchpath("m", "./?.lua"))
        clause: searchpath.fail
        expect: { returns: [null] }

  - id: searchpath/miss-names-every-file
    title: The message names every file that was tried
    clauses: [searchpath.miss]
    steps:
      - lua: |
          local _, message = package.searchpath("a.b", "./?.lua;./?.lc")
          return string.find(message, "./a/b.lua", 1, true) ~= nil, string.find(message, "./a/b.lc", 1, true) ~= nil
        expect: { returns: [true, true] }

  - id: searchpath/miss-text
    title: The message has a line for each file of the manual's example, in order
    clauses: [not-found.lines]
    steps:
      - lua: package.searchpath("foo.a", "./?.lua;./?.lc;./usr/local/?/init.lua")
        expect: { contains: "'./foo/a.lua'\n\tno file './foo/a.lc'\n\tno file './usr/local/foo/a/init.lua'" }

  - id: searchpath/empty-path
    title: An empty path gives an empty message up to 5.3, and one line from 5.4
    clauses: [path.empty-templates]
    steps:
      - package.searchpath("m", "")

  - id: searchpath/empty-templates
    title: Empty templates are listed from 5.4
    clauses: [path.empty-templates]
    steps:
      - package.searchpath("m", ";?;;x;")

  - id: searchpath/nul-ends-every-argument
    title: A NUL ends the name, the path, sep and rep
    clauses: [name.nul]
    files:
      a_b.lua: ""
    steps:
      - package.searchpath("a-b\0x", "./?.lua\0x", "-\0x", "_\0x")

  - id: searchpath/nil-is-the-default
    title: nil for sep or rep means its default
    clauses: [searchpath.arguments]
    files:
      a/b.lua: ""
      a_b.lua: ""
    steps:
      - package.searchpath("a.b", "./?.lua", nil, nil), package.searchpath("a.b", "./?.lua", nil, "_")

  - id: searchpath/numbers-and-further-arguments
    title: Numbers are turned into strings, and a fifth argument is ignored
    clauses: [searchpath.arguments]
    files:
      "193": ""
    steps:
      - package.searchpath(123, "?", 2, 9, "extra")
      - package.searchpath("m", 193)

  # One wrong argument a call: the order in which upstream checks them is its compiler's choice.
  - id: searchpath/arguments-missing
    title: The name and the path are required
    clauses: [searchpath.arguments]
    steps:
      - package.searchpath("m")
      - package.searchpath(nil, "./?.lua")

  - id: searchpath/arguments-of-the-wrong-type
    title: A table or a boolean is a bad argument in each of the four places
    clauses: [searchpath.arguments]
    steps:
      - package.searchpath({}, "./?.lua")
      - package.searchpath("m", {})
      - package.searchpath("m", "./?.lua", false)
      - package.searchpath("m", "./?.lua", ".", true)

  - id: searchpath/nothing-after-the-file-name
    title: A hit has one result
    revision: 3
    clauses: [package.spare-nil]
    files:
      m.lua: ""
    steps:
      - select("#", "first", package.searchpath("m", "./?.lua"))
