adapter: ${DIR}/../.ports/go-lua/adapter
protocol: plain
version: "2025-07-18"
lacks: [c-modules]
group: port
language: Go
link: https://github.com/Shopify/go-lua
