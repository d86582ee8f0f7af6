name: Lua 5.5.0
command: ${DIR}/../.ports/lua5.5/bin/lua
version_command: ${DIR}/../.ports/lua5.5/bin/lua -v
group: upstream
language: C
link: https://www.lua.org
