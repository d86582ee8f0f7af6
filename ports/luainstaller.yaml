build: ${DIR}/../.ports/luainstaller/bin/luainstaller build {entry} -engine linsrlua548 -max 1000 -output {out}
command: "{out}"
version: 2.0.0
language: Python
link: https://github.com/Water-Run/luainstaller
