name: LuaJIT rolling
command: ${DIR}/../.ports/luajit/bin/luajit
group: upstream
language: C
link: https://luajit.org
