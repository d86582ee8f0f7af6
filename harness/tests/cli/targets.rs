//! Reading `--target`, target files, and the probe.

use crate::support::{Desk, Ran, causes, each, verdicts};

#[test]
fn what_is_no_lua_gets_one_clear_message() {
    let desk = Desk::new();
    let run =
        |target: &str| desk.luareq(&format!("--cases two.yaml --timeout 2 --target {target}"));
    run("/no/such/lua").refuses("there is no file /no/such/lua");
    run("no-such-lua").refuses("no program `no-such-lua` on PATH");
    run("missing.yaml").refuses("missing.yaml: cannot be read");
    run("builtin:5.0").refuses("unknown dialect");
    run("./").refuses("is a folder");
    desk.write("plain", "text");
    run("plain").refuses("not executable");
    for program in ["true", "false", "cat", "sh", "'tail -f'"] {
        assert_eq!(run(program).refuses("does not run a Lua script").err.lines().count(), 1);
    }
    run("builtin:5.4 --target builtin:5.4").refuses("given twice");
}

#[test]
fn a_lua_without_require_is_told_so() {
    let desk = Desk::new();
    desk.write("bare.lua", "require, package = nil, nil");
    desk.luareq("probe --target builtin:5.4 --prelude bare.lua").refuses("has no `require`");
    desk.script("young", r#"LUA_INIT='require, string = nil, nil' lua "$@""#);
    desk.luareq("probe --target ./young").refuses("has no `require`");
    desk.write("fails.lua", "\nerror('no library')");
    desk.luareq("probe --target builtin:5.4 --prelude fails.lua").refuses("prelude:2: no library");
}

#[test]
fn relative_paths_mean_what_they_meant_at_the_start() {
    let desk = Desk::new();
    desk.write("lib/data", "").script("my lua", r#"lua "$@""#);
    desk.script("wrapper", r#"[ -f "${1#--data=}" ] && [ "$3" = lib ] && lua "${2#--script=}""#);
    desk.luareq(
        "--cases two.yaml --target 'my lua' --target 'sh wrapper --data=lib/data --script={} lib'",
    )
    .exits(0);
}

#[test]
fn a_known_host_is_started_from_its_entry() {
    let desk = Desk::new();
    desk.script(
        "bin/nvim",
        r#"case "$1 $2" in "--clean -l") lua "$3";; --version*) echo NVIM 9;; esac"#,
    );
    let path = format!("bin:{}", std::env::var("PATH").unwrap());
    Ran::of(desk.command("--target nvim --cases two.yaml").env("PATH", path))
        .exits(0)
        .says("nvim (NVIM 9, as 5.4)");
}

#[test]
fn the_probe_shows_the_dialect_even_of_a_port_that_names_only_itself() {
    let desk = Desk::new();
    desk.write("own.lua", "_VERSION = 'Moon 1' io = nil table.insert(package.searchers or package.loaders, 2, function() end)");
    for dialect in ["5.1", "5.2", "5.3", "5.4", "5.5", "luajit"] {
        let ran =
            desk.luareq(&format!("probe --target builtin:{dialect} --prelude own.lua")).exits(0);
        ran.says(&format!("dialect        {dialect}\n"))
            .says("5 (preload at 1, lua at 3, c at 4, all_in_one at 5)")
            .says("not about require\n    io.open");
    }
}

#[test]
fn a_lack_is_one_finding_wherever_it_makes_a_case_skip() {
    let desk = Desk::new();
    desk.write("less.lua", "package.searchpath = nil");
    let target = desk.target("--target builtin:5.4 --prelude less.lua", 1);
    assert_eq!(causes(&target), ["lacks/searchpath"]);
    assert!(verdicts(&target).iter().filter(|&&verdict| verdict == "skip").count() > 10);

    desk.write("own.yaml", "cases: [{ id: t/own, steps: ['package.searchpath(\"a\", \"?\")'] }]");
    let target = desk.target("--target builtin:5.4 --prelude less.lua --cases own.yaml", 1);
    assert_eq!(verdicts(&target), ["fail", "skip"]);
    assert_eq!(each(&target["results"], "/reason")[1], "needs package.searchpath");
}

#[test]
fn a_target_file_can_leave_out_and_borrow() {
    let desk = Desk::new();
    desk.script("port/lua", r#"[ "$MODE" = "$desk"port/x ] && lua "$@""#);
    desk.write("port/less.lua", "package.searchpath = nil local real = require function require(name) return (real(name)) end");
    let file =
        "name: mine\ncommand: ./lua\nversion: 1.10\nenv: { MODE: '${DIR}/x' }\nprelude: less.lua\n";
    let run = "--target port/mine.yaml --filter loaded/second-require* --filter searchpath";
    desk.write("port/mine.yaml", file);
    assert!(causes(&desk.target(run, 1)).contains(&"lacks/searchpath"));
    desk.write("results.yaml", "cases: [{ id: t/two, files: { m.lua: }, steps: [require 'm'] }, { id: t/skip, steps: [package.searchpath] }]");
    assert_eq!(
        causes(&desk.target("--target port/mine.yaml --cases results.yaml", 1)),
        ["lacks/searchpath", "require.results"]
    );

    desk.write(
        "port/mine.yaml",
        format!("{file}lacks: [searchpath]\noverrides: {{ second-result: 5.3 }}\n"),
    );
    let ran = desk.luareq("--target port/mine.yaml --cases results.yaml").exits(0);
    ran.says("mine (1.10, as 5.4)")
        .says("needs package.searchpath, which the target file leaves out");
    desk.luareq("--target port/mine.yaml --cases results.yaml --filter t/skip")
        .refuses("no case could run");
}

#[test]
fn mistakes_in_a_target_file_name_the_line() {
    let desk = Desk::new();
    let run = |text: &str| desk.write("t.yaml", text).luareq("probe --target t.yaml");
    run("name: a\ncomand: sh")
        .refuses("t.yaml:2: unknown field `comand`")
        .refuses("did you mean `command`?");
    run("name: a").refuses("either `command` or `adapter`");
    run("name: a\ncommand: ./nothing").refuses("t.yaml:2: the command does not exist");
    run("command: sh\noverrides: { sentinal: 5.1 }").refuses("did you mean `sentinel`?");
    run("command: sh\nenv:\n  LUA_PATH: x").refuses("t.yaml:3: LUA_PATH is for cases to set");
    run("command: sh\nprelude: nothing.lua")
        .refuses("t.yaml:2: the prelude nothing.lua does not exist");
}

#[test]
fn files_of_every_format_still_open() {
    let desk = Desk::new();
    for name in [
        "cases-1.yaml",
        "target-1.yaml",
        "baseline-1.yaml",
        "baseline-3.yaml",
        "baseline-4.yaml",
        "prelude.lua",
    ] {
        desk.write(
            name,
            std::fs::read(format!("{}/tests/formats/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap(),
        );
    }
    desk.script("lua", r#"lua "$@""#);
    let target =
        desk.target("--target target-1.yaml --cases cases-1.yaml --baseline baseline-1.yaml", 0);
    assert_eq!(verdicts(&target), ["pass", "pass", "fail"]);
    assert_eq!(target["results"][2]["accepted_because"], "We keep it short.");
    desk.write(
        "cases-1.yaml",
        desk.read("cases-1.yaml").replace("known-failure\n", "known-failure\n    revision: 1\n"),
    );
    for format in [3, 4] {
        let run = "--target target-1.yaml --cases cases-1.yaml";
        let ran = desk.luareq(&format!("{run} --baseline baseline-{format}.yaml"));
        assert!(!ran.exits(0).says("1 failure accepted").out.contains("rewritten"));
    }
}

#[test]
fn a_command_that_starts_slowly_is_told_of_adapters() {
    let desk = Desk::new();
    desk.script("lua", r#"[ -e "$desk/warm" ] || sleep 0.2; : >"$desk/warm"; lua "$@""#);
    desk.luareq("--target ./lua --filter loaded --jobs 1").exits(0).says("An adapter would be");
    assert!(!desk.luareq("--target builtin:5.4 --filter loaded").out.contains("adapter"));
}
