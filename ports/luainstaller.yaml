# Its executables need a newer C library than Debian 12 has, so this takes the script that they hold.
build: ${DIR}/../.ports/luainstaller/bin/luainstaller analyze {entry} -max 1000 -bundle {out}
command: lua5.4
version: 2.0.0
language: Python
link: https://github.com/Water-Run/luainstaller
