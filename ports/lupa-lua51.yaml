adapter: ${DIR}/../.ports/lupa/bin/python ${DIR}/../adapters/lupa_adapter.py lua51
version: 2.8
group: host
language: Cython
link: https://github.com/scoder/lupa
