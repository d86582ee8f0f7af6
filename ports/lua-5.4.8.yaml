name: Lua 5.4.8
command: ${DIR}/../.ports/lua5.4.8/bin/lua
version_command: ${DIR}/../.ports/lua5.4.8/bin/lua -v
group: upstream
language: C
link: https://www.lua.org
