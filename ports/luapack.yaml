build: ${DIR}/../.ports/luapack/node_modules/.bin/luapack build {entry} --output {out}
prefix: ./
command: lua5.4
version: 3.1.0
language: JavaScript
link: https://www.npmjs.com/package/luapack
