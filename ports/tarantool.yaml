command: ${DIR}/../.ports/tarantool/usr/bin/tarantool
version_command: ${DIR}/../.ports/tarantool/usr/bin/tarantool --version
env: { LD_LIBRARY_PATH: "${DIR}/../.ports/tarantool/usr/lib/x86_64-linux-gnu" }
group: host
language: C
link: https://www.tarantool.io
