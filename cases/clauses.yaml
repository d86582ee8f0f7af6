# The catalogue: one clause for each thing that the author of a port would fix separately.
# `text` becomes the title of a finding. docs/suite.md explains the levels and lists the sources.

# The package table

- id: package.exports
  text: require is a global function, and package a table that holds loaded, path and cpath.
  section: Manual, Modules
  level: manual
- id: package.captured
  text: require keeps using the original package table, whatever happens to the global.
  section: Observed upstream
  level: relied-on
- id: package.independent
  text: The library works whatever a script does to the globals and to the other libraries.
  section: Observed upstream
  level: relied-on
- id: package.spare-nil
  text: The library's functions return as many nils at the end of their results as upstream's.
  section: Observed upstream
  level: exact
- id: package.metamethods
  text: The library goes through the metamethods of package, package.loaded and package.preload.
  section: Observed upstream
  level: exact
- id: package.overrides
  text: Replacing loadfile, or the fields searchpath, loadlib or config, does not change what require does.
  section: Observed upstream
  level: exact
- id: package.fields
  text: package holds no field besides the standard ones. A host is free to add its own.
  section: Observed upstream
  level: exact
- id: package.removed
  text: module, package.seeall and package.loaders are gone from 5.4.
  section: Observed upstream
  dialects: ["5.4", "5.5"]
  level: exact
- id: package.standard-libraries
  text: The standard libraries are in package.loaded, so require returns them.
  section: Programming in Lua, 15.1
  level: relied-on
- id: package.built-in-modules
  text: LuaJIT's modules bit, ffi and jit load with no file.
  section: LuaJIT extensions, Extensions Modules
  dialects: [luajit]
  level: manual
- id: package.preloaded-modules
  text: LuaJIT's ffi, jit.util, table.new and table.clear wait in package.preload.
  section: Observed upstream
  dialects: [luajit]
  level: relied-on
- id: registry.loaded
  text: The table of loaded modules is the registry's _LOADED, where C code finds it.
  section: Manual from 5.4, package.loaded, which does not spell the key
  level: relied-on
- id: registry.replaced
  text: A table that replaces the registry's _LOADED, or from 5.2 its _PRELOAD, is used from then on.
  section: Observed upstream
  level: exact
- id: registry.preload
  text: The preload table is the registry's _PRELOAD, except on 5.1.
  section: Manual from 5.4, package.preload, which does not spell the key
  level: relied-on
  level_on: { "5.1": exact }
- id: config.lines
  text: package.config lists the folder separator and the marks ; ? ! and -, one a line.
  section: Manual from 5.2, package.config
  level: manual
  level_on: { "5.1": relied-on, luajit: relied-on }
- id: config.final-newline
  text: package.config ends with a newline, except on 5.1.
  section: Observed upstream
  level: exact

# Other platforms

- id: platform.windows-separator
  text: On Windows the folder separator is a backslash.
  section: Manual from 5.2, package.config
  level: manual
  level_on: { "5.1": relied-on, luajit: relied-on }
- id: platform.executable-folder
  text: On Windows, ! in a start-up path stands for the folder of the executable.
  section: Manual from 5.2, package.config
  level: manual
  level_on: { "5.1": relied-on, luajit: relied-on }
- id: platform.either-slash
  text: On Windows a slash and a backslash both separate folders, in a template and in a name.
  section: Observed upstream
  level: relied-on
- id: platform.drive-letter
  text: On Windows a template may start with a drive letter, and its colon separates nothing.
  section: Observed upstream
  level: relied-on
- id: platform.letter-case
  text: On Windows letter case does not count in a file's name, but does in a module's and a symbol's.
  section: Observed upstream
  level: relied-on
- id: platform.dll
  text: On Windows a C module is a DLL.
  section: Observed upstream
  level: relied-on
- id: platform.windows-names
  text: On Windows a file's name is read as the C library reads it, with its code page, limit and devices.
  section: Observed upstream
  level: exact
- id: platform.text-mode
  text: On Windows a source file is read as text, and ends at a Ctrl-Z; LuaJIT reads bytes.
  section: Observed upstream
  level: exact
- id: platform.any-separator
  text: A build may choose any string as its folder separator.
  section: Programming in Lua, 15.5
  level: exact
  not_shown: >-
    It needs another build. The test is `any_folder_separator` in
    reference/tests/other_platforms.rs.

# require and package.loaded

- id: require.cached
  text: When package.loaded holds a true value for the name, require returns it and loads nothing.
  section: Manual, require and package.loaded
  level: manual
- id: require.not-loaded
  text: A module whose entry in package.loaded is nil or false is loaded again.
  section: Manual, package.loaded
  level: manual
- id: require.key
  text: The key in package.loaded is the name just as it was given.
  section: Manual, require
  level: manual
- id: require.stores-result
  text: The value that a loader returns is stored in package.loaded and returned.
  section: Manual, require
  level: manual
- id: require.false-result
  text: A loader's false is stored and returned like any other value.
  section: Manual, require
  level: manual
- id: require.first-result
  text: Of several values that a loader returns, only the first counts.
  section: Observed upstream
  level: relied-on
- id: require.default-true
  text: A loader that neither returns nor stores a value leaves true.
  section: Manual, require
  level: manual
- id: require.nil-result
  text: A loader that returns nil counts as returning nothing.
  section: Manual from 5.2, require
  level: manual
  level_on: { "5.1": relied-on, luajit: relied-on }
- id: require.own-entry
  text: A loader that returns nothing keeps the value that it stored in package.loaded.
  section: Manual, require
  level: manual
- id: require.result-wins
  text: A value that the loader returns replaces one that it stored.
  section: Manual, require
  level: manual
- id: require.cleared-entry
  text: A loader that clears its own entry leaves nil on 5.1 and LuaJIT, and true from 5.2.
  section: Observed upstream
  level: exact
- id: require.results
  text: "require returns one value up to 5.3; from 5.4 a call that loads adds the loader data."
  section: Manual, require
  level: manual
- id: require.only-the-module
  text: require loads the named module and changes nothing but its entry in package.loaded.
  section: Programming in Lua, 15.1 and 15.5
  level: relied-on
- id: require.arguments
  text: require and its searchers take a string or a number as the name, and ignore further arguments.
  section: Observed upstream
  level: exact
- id: require.no-limit
  text: The library sets no limit of its own on how many modules, searchers or calls there are.
  section: Observed upstream
  level: relied-on
- id: require.untouched-value
  text: require neither looks into a module's value nor changes it.
  section: Observed upstream
  level: relied-on
- id: require.lets-go
  text: The library keeps nothing alive but what package.loaded and package.preload hold.
  section: Observed upstream
  level: exact
- id: require.missing
  text: require raises an error when no searcher finds a loader.
  section: Manual, require
  level: manual
- id: require.failure
  text: require raises an error when a module cannot be loaded or fails as it runs.
  section: Manual, require
  level: manual
- id: loaded.reference
  text: Assigning to the field package.loaded does not change the table that require uses.
  section: Manual from 5.2, package.loaded
  level: manual
  level_on: { "5.1": exact, luajit: exact }
- id: loaded.untouched-by-search
  text: A module that is not found, or does not compile, leaves no entry and can be tried again.
  section: Observed upstream
  level: relied-on
- id: cycle.sentinel
  text: >-
    On 5.1 and LuaJIT a running or failed loader leaves a mark that stops another require; from 5.2
    it leaves none.
  section: Observed upstream
  level: exact
- id: cycle.early-entry
  text: A module that stores its entry first can be required by the modules that it requires.
  section: Manual, package.loaded
  level: manual

# Loaders and package.preload

- id: loader.arguments
  text: A loader receives the name and, from 5.2, the loader data.
  section: Manual, require
  level: manual
- id: loader.file-name
  text: From 5.2, the loader data of a module found in a file is the name of that file.
  section: Manual from 5.2, package.searchers
  dialects: ["5.2", "5.3", "5.4", "5.5"]
  level: manual
- id: loader.environment
  text: A Lua module runs in the global environment, whoever requires it, and can require others.
  section: Programming in Lua, 15.1
  level: relied-on
- id: loader.effects
  text: What a module changes stays changed, whether it returns or raises.
  section: Observed upstream
  level: relied-on
- id: loader.setting
  text: A module runs in the caller's coroutine, under its hook and with the collector as it was.
  section: Observed upstream
  level: relied-on
- id: loader.replaced-globals
  text: A module starts with the table that has replaced the globals, by setfenv(0) or in the registry.
  section: Observed upstream
  level: exact
  level_on: { "5.1": relied-on, luajit: relied-on }
- id: preload.loader
  text: A function in package.preload is the loader for its name.
  section: Manual, require and package.preload
  level: manual
- id: preload.loader-data
  text: The preload searcher gives no loader data up to 5.3, and ":preload:" from 5.4.
  section: Manual, package.searchers or package.loaders
  level: manual
- id: preload.table
  text: The preload searcher reads the field package.preload on 5.1 and LuaJIT, the original table from 5.2.
  section: Manual from 5.2, package.preload
  level: manual
  level_on: { "5.1": exact, luajit: exact }
- id: preload.odd-values
  text: A value in package.preload that is not a function counts as a miss.
  section: Observed upstream
  level: exact

# The searchers

- id: searchers.list
  text: require uses the searchers that its list holds at the time of the call.
  section: Manual, require
  level: manual
- id: searchers.field-name
  text: The searcher list is package.loaders on 5.1 and LuaJIT, and package.searchers from 5.2.
  section: Manual, package.searchers or package.loaders
  level: manual
- id: searchers.standard
  text: "The list holds four standard searchers: preload, Lua, C and all-in-one, in this order."
  section: Manual, package.searchers or package.loaders
  level: manual
- id: searchers.count
  text: The list holds no searcher besides the standard four. A host is free to add its own.
  section: Observed upstream
  level: exact
- id: searchers.added
  text: A searcher that a host adds leaves alone what the standard ones find, miss and raise.
  section: Observed upstream
  level: relied-on
- id: searchers.precedence
  text: A preloaded module beats a Lua file, which beats a C library, which beats an all-in-one library.
  section: Manual, require
  level: manual
- id: searchers.order
  text: Searchers are called in ascending order, with the name alone, until one returns a loader.
  section: Manual, package.searchers or package.loaders
  level: manual
- id: searchers.miss
  text: A searcher that misses returns a string or nil, and the search goes on.
  section: Manual, package.searchers or package.loaders
  level: manual
- id: searchers.called-directly
  text: A standard searcher returns the loader without running it.
  section: Manual, package.searchers or package.loaders
  level: manual
- id: searchers.replaced
  text: A new table in the field of the searcher list takes effect.
  section: Observed upstream
  level: relied-on
- id: searchers.raises
  text: An error in a searcher ends the search.
  section: Observed upstream
  level: relied-on
- id: searchers.odd-results
  text: Only a function in first place is a loader; any other result of a searcher is a miss.
  section: Observed upstream
  level: exact
- id: searchers.odd-lists
  text: The searcher list must be a table, which a search fetches once and reads raw up to its first nil.
  section: Observed upstream
  level: exact
- id: searchers.printed
  text: A searcher prints like any function, with an address, not a file, a line or a number.
  section: Observed upstream
  level: exact

# From a name to a file

- id: path.lua-searcher
  text: Lua modules are looked for where package.path says at the time of the call, and nowhere else.
  section: Manual, require and package.path
  level: manual
- id: path.order
  text: The templates of a path are tried in order, and the first file that opens is used.
  section: Manual, package.searchpath or package.loaders
  level: manual
- id: path.marks
  text: Each ? in a template, if it has any, is replaced by the name.
  section: Manual, package.searchpath or package.loaders
  level: manual
- id: path.literal
  text: Apart from ? and ;, every character of a path stands for itself.
  section: Manual, package.searchpath or package.loaders
  level: manual
- id: path.working-folder
  text: A relative template starts at the working folder, not at the module that calls require.
  section: Observed upstream
  level: relied-on
- id: path.empty-templates
  text: Empty templates are skipped up to 5.3, and tried as empty file names from 5.4.
  section: Observed upstream
  level: exact
- id: path.semicolon-in-name
  text: A ; in a name is part of the file name up to 5.3, and splits the template from 5.4.
  section: Observed upstream
  level: exact
- id: path.type
  text: A path must be a string or a number by the time that its searcher is reached.
  section: Observed upstream
  level: exact
- id: path.length
  text: The library sets no limit of its own on the length of a name or a path.
  section: Observed upstream
  level: relied-on
- id: name.dots
  text: Each dot in a name becomes one folder separator.
  section: Manual, package.searchpath or package.loaders
  level: manual
- id: name.literal
  text: Apart from dots, every character of a name goes into the file name as it is.
  section: Manual, package.searchpath or package.loaders
  level: manual
- id: name.non-ascii
  text: Bytes beyond ASCII in a name or a path reach the file system unchanged.
  section: Observed upstream
  level: relied-on
- id: name.nul
  text: A NUL byte ends a name or a path.
  section: Observed upstream
  level: exact

# Files

- id: file.chunk
  text: A Lua module may be any chunk, of any size, encoding and line endings.
  section: Programming in Lua, 15.1
  level: relied-on
- id: file.bom
  text: A UTF-8 byte order mark at the start of a file is skipped, except on 5.1.
  section: LuaJIT extensions, loadfile; observed upstream on the others
  level: relied-on
  level_on: { "5.1": exact, luajit: manual }
- id: file.hash-line
  text: "A first line that starts with # is skipped, and still counted."
  section: Manual, luaL_loadfile, which require is not said to use
  level: relied-on
- id: file.bytecode
  text: A Lua module may be precompiled, whatever its file is called.
  section: Programming in Lua, 15.1
  level: relied-on
- id: file.odd-starts
  text: A file that is neither source nor whole bytecode fails to load where upstream's loadfile does.
  section: Observed upstream
  level: exact
- id: file.cannot-open
  text: A file that cannot be opened is passed over.
  section: Manual from 5.2, package.searchpath
  level: manual
  level_on: { "5.1": relied-on, luajit: relied-on }
- id: file.folder
  text: A folder counts as a file that opens, and then fails to load.
  section: Observed upstream
  level: exact
- id: file.links
  text: Symbolic links are followed, and a module keeps the name that it was found by.
  section: Observed upstream
  level: relied-on
- id: file.fresh
  text: Every search looks at the files as they are now.
  section: Observed upstream
  level: relied-on
- id: file.closed
  text: A module's file is closed before the module runs, and on every way out of a search.
  section: Observed upstream
  level: relied-on

# C modules

- id: c-searcher.available
  text: C modules can be loaded.
  section: Manual, package.loadlib, which leaves it to the platform
  level: relied-on
- id: c-searcher.cpath
  text: C modules are looked for where package.cpath says at the time of the call.
  section: Manual, require and package.cpath
  level: manual
- id: c-searcher.open-function
  text: The loader of a C module is luaopen_ and the name, with an underscore for each dot.
  section: Manual, package.searchers or package.loaders
  level: manual
- id: c-searcher.hyphen
  text: The open function is named by what follows the first hyphen on 5.1 and LuaJIT, by what precedes it from 5.2.
  section: Manual, package.searchers or package.loaders; 5.2's still gives the rule of 5.1
  level: manual
  level_on: { "5.2": exact }
- id: c-searcher.hyphen-prefix
  text: A library that has only the open function named by what follows the first hyphen still loads.
  section: Manual up to 5.2, package.searchers or package.loaders
  level: exact
  level_on: { "5.1": manual, "5.2": manual, luajit: manual }
- id: c-searcher.failure
  text: A library that is found but does not link, or lacks the open function, ends the search.
  section: Observed upstream
  level: relied-on
- id: c-searcher.stays-linked
  text: A library stays linked, with its data, while the state lives.
  section: Observed upstream
  level: relied-on
- id: c-searcher.symbols
  text: A library's imports are bound as it is linked, and its exports are not shared with other libraries.
  section: Observed upstream
  level: exact
- id: c-searcher.embedded-bytecode
  text: LuaJIT's require loads bytecode that a library exports as luaJIT_BC_ and the name.
  section: Running LuaJIT, option -b
  dialects: [luajit]
  level: manual
- id: c-searcher.embedded-corners
  text: Embedded bytecode is named like an open function, yields to one, and is LuaJIT's alone.
  section: Observed upstream
  level: exact
- id: all-in-one.root
  text: A submodule's open function is also looked for in the C library of its root name.
  section: Manual, package.searchers or package.loaders
  level: manual
- id: all-in-one.miss
  text: A root library without the submodule's open function is a miss, and the search goes on.
  section: Observed upstream
  level: relied-on
- id: all-in-one.corners
  text: The all-in-one searcher is silent on a name without a dot, and raises if the root library does not link.
  section: Observed upstream
  level: exact

# package.loadlib

- id: loadlib.available
  text: package.loadlib is a function.
  section: Manual, package.loadlib, which leaves it to the platform
  level: relied-on
- id: loadlib.function
  text: package.loadlib returns the C function of exactly that name from exactly that file.
  section: Manual, package.loadlib
  level: manual
- id: loadlib.failure
  text: package.loadlib fails by returning nil, a message, and "open" or "init".
  section: Observed upstream
  level: relied-on
- id: loadlib.star
  text: Except on 5.1, package.loadlib with "*" only links, and shares the library's symbols.
  section: Manual from 5.2, package.loadlib; LuaJIT extensions, Extensions from Lua 5.2
  level: manual
  level_on: { "5.1": exact }
- id: loadlib.star-result
  text: Except on 5.1, package.loadlib with "*" returns a true value for a library that links.
  section: Observed upstream
  level: relied-on
  level_on: { "5.1": exact }
- id: loadlib.star-corners
  text: Except on 5.1, any name that starts with * yields true, and shares symbols on the first link only.
  section: Observed upstream
  level: exact
- id: loadlib.long-path
  text: LuaJIT refuses to link a path of 4096 bytes or more.
  section: Observed upstream
  dialects: [luajit]
  level: exact
- id: loadlib.arguments
  text: package.loadlib takes two strings or numbers, and ignores further arguments.
  section: Observed upstream
  level: exact

# package.searchpath

- id: searchpath.finds
  text: package.searchpath returns the name of the first file that opens, and loads nothing.
  section: Manual from 5.2, package.searchpath; LuaJIT extensions, Extensions from Lua 5.2
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  level: manual
- id: searchpath.separator
  text: package.searchpath replaces each sep in the name by rep, both taken as plain text.
  section: Manual from 5.2, package.searchpath; LuaJIT extensions, Extensions from Lua 5.2
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  level: manual
- id: searchpath.empty-separator
  text: With an empty sep, package.searchpath leaves the name as it is.
  section: Observed upstream
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  level: relied-on
- id: searchpath.miss
  text: When no file opens, package.searchpath fails with a message that names every file tried.
  section: Manual from 5.2, package.searchpath; LuaJIT extensions, Extensions from Lua 5.2
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  level: manual
- id: searchpath.fail
  text: The first result of a miss of package.searchpath is nil, not false.
  section: Manual from 5.2, package.searchpath, which from 5.4 says only fail; LuaJIT extensions
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  level: manual
  level_on: { "5.4": relied-on, "5.5": relied-on }
- id: searchpath.closes
  text: package.searchpath closes the file that it finds.
  section: Manual from 5.2, package.searchpath; LuaJIT extensions, Extensions from Lua 5.2
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  level: manual
- id: searchpath.arguments
  text: package.searchpath takes two to four strings or numbers, where nil stands for a default.
  section: Observed upstream
  dialects: ["5.2", "5.3", "5.4", "5.5", luajit]
  level: exact

# Start-up

- id: start-up.variables
  text: package.path and package.cpath start as the values of LUA_PATH and LUA_CPATH.
  section: Manual, package.path and package.cpath
  level: manual
- id: start-up.default
  text: A path whose variables are not set starts as the build's default.
  section: Manual, package.path and package.cpath
  level: manual
- id: start-up.default-templates
  text: The two default paths differ, and each has a template.
  section: Observed upstream
  level: relied-on
- id: start-up.default-inserted
  text: A ;; in the variable is replaced by the default path.
  section: Manual, package.path and package.cpath
  level: manual
- id: start-up.default-mark
  text: Up to 5.3 every ;; becomes the default between two semicolons; from 5.4 only the first, with none to spare.
  section: Observed upstream
  level: exact
- id: start-up.versioned-names
  text: From 5.2, the variable with the version's own suffix wins over LUA_PATH or LUA_CPATH; no other is read.
  section: Manual, package.path and package.cpath
  level: manual
- id: start-up.ignore-env
  text: The option -E, which 5.1 lacks, is what makes start-up ignore the variables.
  section: Manual from 5.2, Lua Standalone; LuaJIT extensions, Extensions from Lua 5.2
  level: manual
  level_on: { "5.1": exact }

# Errors and their text

- id: not-found.header
  text: "The error for a missing module opens with module 'NAME' not found:"
  section: Observed upstream
  level: relied-on
- id: not-found.searcher-text
  text: What a searcher says about its miss appears in the error for a missing module.
  section: Observed upstream
  level: relied-on
- id: not-found.lines
  text: A miss lists each place that was tried, in order and in upstream's words.
  section: Observed upstream
  level: exact
- id: not-found.indent
  text: The newline and tab before a miss come from the searcher up to 5.3, and from require from 5.4.
  section: Observed upstream
  level: exact
- id: error.class
  text: An error tells whether the module was not found, did not compile, or raised.
  section: Observed upstream
  level: relied-on
- id: error.value
  text: The error value of a loader or a searcher passes through require unchanged.
  section: Observed upstream
  level: relied-on
- id: error.chunk-name
  text: The chunk name of a Lua module is @ and the name of its file, as it was found.
  section: Observed upstream
  level: relied-on
- id: error.cause
  text: The error for a file that does not load includes the parser's or the linker's message.
  section: Observed upstream
  level: relied-on
- id: error.handler
  text: A message handler runs once, while the failing module is still on the stack.
  section: Observed upstream
  level: relied-on
- id: error.position
  text: The library's errors start with the position of the call if Lua code made it.
  section: Observed upstream
  level: exact
- id: error.wording
  text: The library's own messages use upstream's words.
  section: Observed upstream
  level: exact
- id: error.bad-argument
  text: A wrong argument is reported as upstream does, with its number, the function and the types.
  section: Observed upstream
  level: exact
- id: run.completes
  text: The library neither hangs nor crashes.
  section: Observed upstream
  level: relied-on

# Bundles

- id: bundle.builds
  text: A sound program can be bundled, and its bundle starts.
  section: Observed upstream
  level: relied-on
- id: bundle.finds-calls
  text: A bundle holds the module of every literal call of require, and nothing else is taken for one.
  section: Observed upstream
  level: relied-on
- id: bundle.keeps-code
  text: A module's code means in a bundle what it means in its file.
  section: Observed upstream
  level: relied-on
- id: bundle.when-required
  text: A bundled module runs when it is required, and not before.
  section: Observed upstream
  level: relied-on
- id: bundle.package-loaded
  text: A bundle keeps its modules in package.loaded.
  section: Observed upstream
  level: exact
- id: bundle.chunk-names
  text: An error in a bundled module names the module's own file and line.
  section: Observed upstream
  level: exact

# Coroutines

- id: coroutine.require
  text: require works inside a coroutine, with the same package.loaded.
  section: Observed upstream
  level: relied-on
- id: coroutine.yield
  text: Neither a loader nor a searcher can yield through require.
  section: Observed upstream
  level: exact

# module and package.seeall. Where a later build keeps them, no manual does, so they grade as exact.

- id: module.creates
  text: module makes a table with _NAME and _M, and stores it in a global and in package.loaded.
  section: Manual of 5.1, module
  dialects: ["5.1", luajit]
  level: manual
- id: module.reuses
  text: module reuses a table from package.loaded, or else from the global of that name.
  section: Manual of 5.1, module
  dialects: ["5.1", luajit]
  level: manual
- id: module.package-field
  text: _PACKAGE is the name up to and including its last dot.
  section: Manual of 5.1, module, which does not mention the dot
  dialects: ["5.1", luajit]
  level: relied-on
- id: module.environment
  text: module makes the table the environment of the function that calls it.
  section: Manual of 5.1, module
  dialects: ["5.1", luajit]
  level: manual
- id: module.dotted
  text: For a dotted name, module makes or reuses a table for each part.
  section: Manual of 5.1, module
  dialects: ["5.1", luajit]
  level: manual
- id: module.applies-options
  text: module calls each of its options with the table.
  section: Manual of 5.1, module
  dialects: ["5.1", luajit]
  level: manual
- id: module.options
  text: An option of module that is not a function is called all the same on 5.1 and LuaJIT, and skipped from 5.2.
  section: Observed upstream
  level: exact
- id: module.result
  text: module returns nothing on 5.1 and LuaJIT, and the table from 5.2.
  section: Observed upstream
  level: exact
- id: module.corners
  text: module and package.seeall treat wrong arguments, name conflicts and metatables as upstream does.
  section: Observed upstream
  dialects: ["5.1", luajit]
  level: exact
- id: seeall.index
  text: package.seeall gives a table a metatable whose __index is the global environment.
  section: Manual of 5.1, package.seeall
  dialects: ["5.1", luajit]
  level: manual
