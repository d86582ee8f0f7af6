adapter: node ${DIR}/../adapters/wasmoon.cjs
version: 1.16.0
env: { NODE_PATH: "${DIR}/../.ports/wasmoon/node_modules" }
lacks: [c-modules]
group: port
language: C in WebAssembly
link: https://github.com/ceifa/wasmoon
