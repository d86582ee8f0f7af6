command: ${DIR}/../.ports/texlua/usr/bin/texlua
version_command: ${DIR}/../.ports/texlua/usr/bin/texlua --version
env: { LD_LIBRARY_PATH: "${DIR}/../.ports/texlua/usr/lib/x86_64-linux-gnu" }
group: host
language: C
link: https://www.luatex.org
