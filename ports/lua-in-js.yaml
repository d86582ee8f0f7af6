adapter: node ${DIR}/../adapters/lua-in-js.cjs
protocol: plain
version: 2.2.5
env: { NODE_PATH: "${DIR}/../.ports/lua-in-js/node_modules" }
lacks: [c-modules]
group: port
language: TypeScript
link: https://github.com/teoxoy/lua-in-js
