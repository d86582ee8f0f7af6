# Files that are checked only if they are named or required. The globs ignore letter case.

# Tests, examples and documentation. No module root is inferred inside these folders.
auxiliary_folders:
  - "{test,spec,example,sample,doc,benchmark,fixture,template,tutorial}{,s}"
  - "{t,demos,bench,testdata,testes,testsuite,documentation,__tests__}"
  - "{test,tests,spec,example,examples}[-_]*"
  - "*[-_]{test,tests,spec,specs,examples}"
auxiliary_files: ["*[-_.]{test,tests,spec,example,sample}.lua", "*.{d,template}.lua"]
# Inside a package, files with these names are often ordinary modules.
auxiliary_top_files:
  - "{test,tests,spec,example,sample,bench,benchmark}.lua"
  - "{test,tests,example}[-_0-9]*.lua"
# Beneath these folders, a file that returns a value is a module whatever it is called.
module_folders: [lua]
# Copies of other people's code. These folders can be module roots.
vendored_folders: ["{vendor,vendored,external,extern,deps,3rd}", "{third,3rd}{,-,_}party"]
# The only hidden files that are listed. Repositories of dotfiles keep their projects in these.
listed_dotfiles: [.config, .hammerspoon]
# What package managers install. These are not the project's files at all.
installed_folders: [lua_modules, resty_modules, node_modules, .rocks, .luarocks, .lux]
