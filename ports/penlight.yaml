name: Penlight on lua5.1
command: lua5.1
version: 1.13.1
prelude: preludes/penlight.lua
language: Lua
link: https://github.com/lunarmodules/Penlight
