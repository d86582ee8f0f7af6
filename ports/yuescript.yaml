name: YueScript on lua5.4
command: lua5.4
version: 0.13.6
prelude: preludes/yuescript.lua
searcher:
  extension: yue
  module: return assert(load({quoted}, "@" .. {file}))(...)
language: C++
link: https://yuescript.org
