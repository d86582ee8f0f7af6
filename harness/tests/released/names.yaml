# The released names, as files spell them.
needs: [c-modules, environment, searchers, preload, config, loadlib, searchpath, module, ignore-env,
  coroutines, io, os, debug, registry, load, bytecode, symlinks, unreadable-files]
behaviours: [second-result, loader-data, preload-data, preload-in-registry, searchers-name,
  require-indents, empty-templates, semicolon-splits, whole-name, hyphen-prefix, sentinel,
  skips-bom, tidy-default, versioned-variables, ignore-env, config-newline, searchpath,
  loadlib-star, embedded-bytecode, star-module, long-path-refused, module, module-result,
  module-skips-options, both-list-names, c-searchers]
dialects: ["5.1", "5.2", "5.3", "5.4", "5.5", luajit]
levels: [manual, relied-on, exact]
