adapter: ${DIR}/../.ports/gopher-lua/adapter
protocol: plain
version: 1.1.2
lacks: [c-modules]
group: port
language: Go
link: https://github.com/yuin/gopher-lua
