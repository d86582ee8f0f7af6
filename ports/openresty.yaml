name: OpenResty's LuaJIT
command: ${DIR}/../.ports/openresty/bin/luajit
group: upstream
language: C
link: https://github.com/openresty/luajit2
