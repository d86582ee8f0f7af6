name: LuaRocks on lua5.3
command: lua5.3
version: 3.8.0
prelude: preludes/luarocks.lua
language: Lua
link: https://luarocks.org
