command: ${DIR}/../.ports/pandoc/bin/pandoc lua {}
version_command: ${DIR}/../.ports/pandoc/bin/pandoc --version
group: host
language: Haskell
link: https://pandoc.org
