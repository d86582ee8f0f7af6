command: ${DIR}/../.ports/luars/bin/luars-host
version: 0.26.3
group: port
language: Rust
link: https://github.com/CppCXY/lua-rs
