# The released command line. "" is luareq without a command.
# `takes` lists the possible values, or a sample where they are open; a flag without it is a switch.
# `default` is given where it is a value. Others depend on the machine or on the target.
- commands: ["", run, probe, list, show, repro, export, fuzz, report, diff, explain, lua, schema, check,
      completions]
  flags: [{ name: --help, short: -h }]
- commands: [""]
  flags: [{ name: --version, short: -V }]
- commands: ["", run, probe, repro, fuzz]
  flags:
    - { name: --target, takes: [mylua], repeats: true }
    - { name: --prelude, takes: [prelude.lua] }
    - { name: --timeout, takes: ["1", "0.5"], default: "10" }
    - { name: --jobs, short: -j, takes: ["2"] }
- commands: ["", run, probe, repro, fuzz, list, explain]
  flags:
    - { name: --dialect, takes: &dialects ["5.1", "5.2", "5.3", "5.4", "5.5", luajit] }
- commands: [export, lua]
  flags: [{ name: --dialect, takes: *dialects, required: true }]
- commands: ["", run, list, show, repro, export]
  flags: [{ name: --cases, takes: [cases.yaml], repeats: true }]
- commands: ["", run, list, export]
  flags: [{ name: --filter, takes: ["path/*"], repeats: true }]
- commands: ["", run, fuzz]
  flags:
    - { name: --level, takes: [manual, relied-on, exact], default: exact }
    - { name: --baseline, takes: [known.yaml] }
    - { name: --fail-fast }
- commands: ["", run]
  flags:
    - { name: --bless }
    - { name: --shard, takes: [2/4] }
    - { name: --verbose, short: -v }
- commands: ["", run, report, fuzz]
  flags: [{ name: --json, takes: [results.json] }]
- commands: ["", run, report]
  flags:
    - { name: --html, takes: [report.html] }
    - { name: --junit, takes: [junit.xml] }
    - { name: --markdown, takes: [summary.md] }
    - { name: --badges, takes: [badges] }
    - { name: --since, takes: [old.json] }
- commands: [repro, export]
  flags: [{ name: --out, takes: [folder], required: true }]
- commands: [export]
  flags:
    - name: --without
      repeats: true
      takes: [c-modules, environment, searchers, preload, config, loadlib, searchpath, module,
          ignore-env, coroutines, io, os, debug, registry, load, bytecode, symlinks, unreadable-files]
- commands: [fuzz]
  flags:
    - { name: --seed, takes: ["0", "18446744073709551615"] }
    - { name: --runs, takes: ["100"], default: "10000" }
    - { name: --time, takes: ["60", "0.5"] }
    - { name: --out, takes: [folder], default: luareq-findings }
    - { name: --generator, takes: [searchpath, names, hyphen, environment, require], repeats: true }
- commands: [lua]
  flags: [{ name: -E }]
  positionals: [{ name: SCRIPT, repeats: true }]
- commands: [show, repro]
  positionals: [{ name: ID }]
- commands: [report]
  positionals: [{ name: RESULTS, repeats: true }]
- commands: [diff]
  positionals: [{ name: OLD }, { name: NEW }]
- commands: [check]
  flags:
    - { name: --dialect, takes: *dialects, repeats: true }
    - { name: --target, takes: [mylua], repeats: true }
    - { name: --path, takes: ["src/?.lua;;"] }
    - { name: --cpath, takes: ["?.so"] }
    - { name: --run }
    - { name: --timeout, takes: ["1"], default: "10" }
    - { name: --json, takes: [report.json] }
    - { name: --junit, takes: [junit.xml] }
    - { name: --verbose, short: -v }
  positionals: [{ name: PATH, takes: [main.lua], repeats: true }]
- commands: [explain]
  flags: [{ name: --target, takes: [mylua] }]
  positionals: [{ name: NAME }]
- commands: [schema]
  positionals: [{ name: KIND, takes: [results, cases, target, baseline] }]
- commands: [completions]
  positionals: [{ name: SHELL, takes: [bash, elvish, fish, powershell, zsh] }]
