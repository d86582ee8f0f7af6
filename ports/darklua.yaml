profile: bundle
build: ${DIR}/../.ports/darklua/bin/darklua process --config ${DIR}/bundlers/darklua.json {entry} {out}
prefix: ./
command: lua5.1
version: 0.19.0
language: Rust
link: https://darklua.com
