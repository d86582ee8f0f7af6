profile: bundle

# FILL IN: a command that bundles the Lua file {entry} with its modules into the file {out}. It runs
# in the folder of the sources, where the module a.b is a/b.lua or a/b/init.lua. ${DIR} is the
# folder of this file. A word with {modules} or {files} is repeated for each module.
build: your-bundler {entry} --output {out}

# What runs the bundle; "{out}" if that is an executable.
command: lua5.4

# Its name in results and baselines.
# name: mybundler

# What it wants before each module's name.
# prefix: ./

# How it takes C modules, if it does: shared or source.
# c_modules: shared

# What its bundles leave out on purpose.
# lacks: [package-loaded, chunk-names]
