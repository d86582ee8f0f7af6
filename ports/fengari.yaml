adapter: node ${DIR}/../adapters/fengari.cjs
version: 0.1.5
env: { NODE_PATH: "${DIR}/../.ports/fengari/node_modules" }
lacks: [c-modules]
group: port
language: JavaScript
link: https://fengari.io
