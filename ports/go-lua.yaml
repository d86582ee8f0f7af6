adapter: ${DIR}/../.ports/go-lua/adapter
protocol: plain
version: "2025-07-18"
lacks: [c-modules]
