# What takes a case's meaning away in a bundle, with the reason that is given for skipping it.
# A sign shows in a case with one of its `needs`, a clause that starts as one of its `clauses`, or
# code that `code` matches. One with `unless` counts only for a bundler that lacks that.

- reason: is about finding and linking a C library at run time
  needs: [loadlib]
  clauses: [c-searcher.cpath, c-searcher.failure, all-in-one.]

- reason: is about the search at run time, which a bundle does not make
  needs: [environment, ignore-env, searchers, preload, config, searchpath]
  clauses: [start-up., searchers., preload., not-found., path.order, path.marks, path.working-folder]
  code: '\bpackage\s*\.\s*c?path\b'

- reason: needs its files at run time, which a bundle does not have
  needs: [io, os, symlinks, unreadable-files, bytecode]
  clauses: [file.fresh, file.closed, file.folder, file.odd-starts]
  code: '\b(loadfile|dofile)\b'

- reason: is about the host's package library, which a bundler does not write
  needs: [registry]
  clauses: [package., registry., seeall., loaded.reference, require.arguments, require.lets-go, cycle.sentinel, coroutine.yield, loader.replaced-globals]
  code: '\bpackage\s*([\[=,)]|\.\s*loaded\s*=[^=])|[.:]\s*require\b'

- reason: looks at the stack or at the words of require's own errors
  needs: [debug]
  clauses: [error.wording, error.cause, error.class, error.position, error.bad-argument, error.handler]

- reason: counts the loader data, which is the name of a file that a bundle does not have
  clauses: [require.results, loader.file-name]
  code: 'select\s*\(\s*["'']#["'']\s*,\s*(\.\.\.|require)'

- unless: c-modules
  needs: [c-modules]
  clauses: [c-searcher.]

- unless: package-loaded
  needs: [module]
  code: '\bloaded\b'
  # A program breaks a cycle in this way whatever it knows of the table.
  but: [cycle.early-entry]

- unless: chunk-names
  clauses: [error.chunk-name]
  code: ':(\d+|\(?%d\+\)?):|pcall\(function\(\) error\('
