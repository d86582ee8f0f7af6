command: lua5.4
prelude: ${DIR}/prelude.lua

searcher:
  # The extension of its files.
  extension: mine

  # The folder that it looks in, if not the working folder.
  # root: lua

  # The Lua variable that holds its path, if it has one.
  # path: require("mine").path

  # How a Lua module is written in its language. {source} is the Lua itself, {quoted} the same as a
  # string literal, and {file} the file's name as one. This is for Fennel:
  # module: ((assert (load {quoted} (.. "@" {file}))) ...)

# Its name in results and baselines.
# name: mysearcher
