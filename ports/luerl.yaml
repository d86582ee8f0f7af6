name: Luerl
# Luerl has no limit on recursion: without `+hmax`, a cycle of modules would take all the memory.
# After `-extra`, a `-E` is not taken for an option of Erlang's.
adapter: >-
  ${DIR}/../.ports/luerl/usr/lib/erlang/bin/erl +hmax 50000000 -noshell
  -pa ${DIR}/../.ports/luerl -s luerl_adapter main -extra
protocol: plain
version: "1.0"
env: { ERL_CRASH_DUMP_SECONDS: "0" }
lacks: [c-modules]
group: port
language: Erlang
link: https://github.com/rvirding/luerl
