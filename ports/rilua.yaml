command: ${DIR}/../.ports/rilua/bin/rilua
version: 0.1.27
group: port
language: Rust
link: https://github.com/wowemulation-dev/rilua
