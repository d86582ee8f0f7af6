name: Fennel on lua5.4
command: lua5.4
prelude: preludes/fennel.lua
searcher:
  extension: fnl
  path: require("fennel").path
  module: ((assert (load {quoted} (.. "@" {file}))) ...)
version: 1.5.3
language: Fennel
link: https://fennel-lang.org
