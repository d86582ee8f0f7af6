name: compat-5.3 on lua5.1
command: lua5.1
version: "0.7"
prelude: preludes/compat53.lua
env: { COMPAT53: "${DIR}/../.ports/lua-compat53/usr" }
language: Lua and C
link: https://github.com/lunarmodules/lua-compat-5.3
