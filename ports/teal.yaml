name: Teal on lua5.4
command: lua5.4
prelude: preludes/teal.lua
searcher: { extension: tl, path: require("tl").path }
version: 0.24.8
language: Teal
link: https://teal-language.org
