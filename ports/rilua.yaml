command: ${DIR}/../.ports/rilua/bin/rilua
version: 0.1.27
skip:
  size/many-files: After some thousands of calls of require it raises or hangs, by chance.
group: port
language: Rust
link: https://github.com/wowemulation-dev/rilua
