command: ${DIR}/../.ports/pandoc/bin/pandoc lua {}
version_command: ${DIR}/../.ports/pandoc/bin/pandoc --version
# This build links Lua statically, and pandoc's manual says that such builds load no C module.
lacks: [c-modules]
group: host
language: Haskell
link: https://pandoc.org
