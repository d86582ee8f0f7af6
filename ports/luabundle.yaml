profile: bundle
build: node ${DIR}/bundlers/luabundle.cjs {entry} {out}
command: lua5.3
version: 1.7.0
language: TypeScript
link: https://github.com/Benjamin-Dobell/luabundle
