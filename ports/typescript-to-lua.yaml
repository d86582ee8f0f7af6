profile: bundle
build: node ${DIR}/bundlers/typescript-to-lua.cjs {entry} {out}
command: lua5.4
version: 1.37.1
language: TypeScript
link: https://typescripttolua.github.io
