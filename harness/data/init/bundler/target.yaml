profile: bundle

# FILL IN: a command that bundles the Lua file {entry} with its modules into the file {out}. It runs
# in the folder of the sources, where the module a.b is a/b.lua or a/b/init.lua. ${DIR} is the
# folder of this file.
build: your-bundler {entry} --output {out}

# What runs the bundle.
command: lua5.4

# Its name in results and baselines.
# name: mybundler

# What it wants before each module's name.
# prefix: ./

# What its bundles leave out on purpose.
# lacks: [package-loaded, chunk-names]
