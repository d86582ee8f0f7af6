//! What `repro` and `export` write runs without luareq.

use crate::support::Desk;

/// A Lua with the fault that the file `fault.lua` holds at the time.
fn port(fault: &str) -> Desk {
    let desk = Desk::new();
    desk.write("fault.lua", fault).script("lua", r#"LUA_INIT="@$desk/fault.lua" lua "$@""#);
    desk
}

/// The script of a repro whose `check.sh` fails now, and passes once the fault is gone.
#[track_caller]
fn checked_script(desk: &Desk, arguments: &str) -> String {
    desk.luareq(&format!("repro {arguments} --out bug")).exits(0).says("sh bug/check.sh");
    desk.shell("mv bug 'moved away' && 'moved away/check.sh'").exits(1);
    desk.write("fault.lua", "").shell("'moved away/check.sh'").exits(0).says("verdict: PASS");
    desk.read("moved away/test.lua")
}

const WRAPPER: &str = "local real = require function require(name)";

#[test]
fn a_repro_of_any_aspect_is_a_few_lines_that_fail_until_the_fault_is_fixed() {
    for (case, fault) in [
        ("loader/second-result-is-the-file", "return (real(name)) end"),
        ("loaded/result-of-any-type", "return real(name) or name == 'n' end package.loaded.n = 1"),
        (
            "loaded/second-require-returns-the-same-value",
            "package.loaded[name] = nil return real(name) end",
        ),
        ("loaded/entry-set-by-hand", "package.loaded[name] = nil return real(name) end"),
        ("loaded/result-is-stored", "_G[name] = true return real(name) end"),
        ("loaded/parent-is-not-loaded", "package.loaded.other = 1 return real(name) end"),
        (
            "loader/c-function-arguments",
            "local m = real(name) if type(m) == 'table' then m[2] = nil end return m end",
        ),
        ("not-found/dotted-name", "package.path = './?.lua' return real(name) end"),
        (
            "error/load-error-names-module-and-file",
            "local ok, m = pcall(real, name) if ok then return m end error('cannot load', 0) end",
        ),
        (
            "name/starts-with-a-slash",
            "return name:byte() == 47 and dofile((name:gsub('[.]', '/'))) or real(name) end",
        ),
        ("name/hyphen", "if name == 'a-b' then os.exit(3) end return real(name) end"),
    ] {
        let script =
            checked_script(&port(&format!("{WRAPPER} {fault}")), &format!("{case} --target ./lua"));
        assert!(script.lines().count() <= 35, "{case}:\n{script}");
    }
}

#[test]
fn a_report_has_the_commands_that_make_what_cannot_be_typed() {
    let desk = port(&format!("{WRAPPER} real(name) return 'wrong' end"));
    for (files, name) in [
        ("{ a/b-c.so: { c: [luaopen_a_b, luaopen_a_b-c] } }", "a.b-c"),
        (r#"{ "m\t'.lua": "return '\x01%s\\\\\x7f'" }"#, r"m\\t'"),
        ("{ m.lua: { symlink: real.lua }, real.lua: { compiled: return 1 } }", "m"),
    ] {
        desk.write(
            "case.yaml",
            format!(r#"cases: [{{ id: t/a, files: {files}, steps: ["(require \"{name}\")"] }}]"#),
        );
        let target = desk.target("--target ./lua --cases case.yaml --repros", 1);
        let repro = |part: &str| {
            target["findings"][0]["repro"][part].as_str().unwrap_or_default().to_owned()
        };
        let reader = Desk::new();
        reader.write("test.lua", repro("script")).script("lua", r#"lua "$@""#);
        reader
            .shell(&format!("set -e\n{}./lua test.lua", repro("set_up")))
            .exits(0)
            .says("verdict: PASS");
    }
}

#[test]
fn a_repro_keeps_only_what_its_difference_needs_and_any_text_stays_text() {
    let desk = port(&format!("{WRAPPER} return (real(name)) end"));
    desk.write(
        "case.yaml",
        r#"cases:
      - id: t/awkward
        env: { LUA_PATH: "${ROOT}/?.lua", ODD: "it's $$(a) `b` \"c\"\n", SPARE: x }
        files: { "it's $x.lua": 'return os.getenv "ODD" -- ```', spare.lua: "", d: { dir: true } }
        steps: [spare = 1, require "it's $x", spare = 2]"#,
    );
    let script = checked_script(&desk, "t/awkward --cases case.yaml --target ./lua");
    let report = desk.read("moved away/report.md");
    assert!(report.contains(&script) && report.contains("````lua\nreturn os.getenv"), "{report}");
    assert!(!report.to_lowercase().contains("spare") && !desk.path("moved away/files/d").exists());
    desk.luareq("repro t/awkward --cases case.yaml --target ./lua --out 'moved away'")
        .refuses("not an empty folder");
}

#[test]
fn a_repro_runs_through_either_adapter_and_with_a_prelude() {
    let fault = format!("{WRAPPER} return (real(name)) end");
    let case = "loader/second-result-is-the-file";
    for desk in [crate::plain::adapter(":"), crate::adapters::adapter(":")] {
        desk.write("fault.lua", &fault);
        desk.write(
            "port.yaml",
            desk.read("port.yaml") + "\nenv: { LUA_INIT: \"@${DIR}/fault.lua\" }",
        );
        assert!(checked_script(&desk, &format!("{case} --target port.yaml")).lines().count() <= 25);
    }
    let desk = port("");
    desk.write("p.lua", &fault)
        .luareq(&format!("repro {case} --target ./lua --prelude p.lua --out bug"))
        .exits(0);
    assert_eq!(desk.shell("sh bug/run.sh").exits(0).out, desk.read("bug/observed.txt"));
    desk.shell("bug/check.sh").exits(1);
    desk.shell("mv lua gone && bug/check.sh").exits(125);
}

#[test]
fn without_a_difference_a_repro_is_the_whole_case_and_still_checks_itself() {
    let desk = port("");
    desk.luareq("repro loaded/result-is-stored --target ./lua --out bug")
        .exits(0)
        .says("what is expected");
    assert_eq!(desk.shell("bug/check.sh").exits(0).out, desk.read("bug/expected.txt"));
    desk.write("fault.lua", "function require() end")
        .shell("bug/check.sh")
        .exits(1)
        .says("verdict: FAIL");
}

#[test]
fn an_export_passes_on_its_dialect_and_fails_on_another() {
    let desk = Desk::new();
    desk.script("lua", r#"lua "$@""#);
    let topics = "--filter file --filter start-up --filter loadlib --filter preload";
    desk.luareq(&format!("export --dialect 5.4 --out good {topics}")).exits(0);
    desk.shell("sh good/run-all.sh ./lua").exits(0).says(" passed, 0 failed");
    desk.luareq("export --dialect 5.3 --out other --filter preload --without c-modules").exits(0);
    desk.shell("sh other/run-all.sh ./lua").exits(1).says("FAIL preload/");
    assert_eq!(
        desk.json("other/manifest.json")["cases"].as_array().unwrap().len(),
        desk.read("other/cases.txt").lines().count()
    );
}

#[test]
#[ignore = "needs Debian's lua5.1, lua5.2, lua5.3, lua5.4 and luajit"]
fn the_whole_export_passes_on_debians_interpreters() {
    let desk = Desk::new();
    for (dialect, program) in [
        ("5.1", "lua5.1"),
        ("5.2", "lua5.2"),
        ("5.3", "lua5.3"),
        ("5.4", "lua5.4"),
        ("luajit", "luajit"),
    ] {
        desk.luareq(&format!("export --dialect {dialect} --out {dialect}")).exits(0);
        desk.shell(&format!("sh {dialect}/run-all.sh {program}"))
            .exits(0)
            .says(" passed, 0 failed");
    }
}

#[test]
fn the_repro_of_a_crash_does_not_shrink_into_another() {
    let crash = |words, condition| {
        format!(
            "do local real = require function require(name)
              if {condition} then io.stderr:write('{words}') os.exit(3) end
              return real(name)
            end end\n"
        )
    };
    let of_the_case = crash("no path", "package.path == nil");
    let desk = port(&(crash("a miss", "name == 'm'") + &of_the_case));
    desk.write("case.yaml", "cases: [{ id: t/crash, steps: [package.path = nil, require 'm'] }]");
    desk.luareq("repro t/crash --cases case.yaml --target ./lua --out bug").exits(0);
    desk.write("fault.lua", of_the_case).shell("sh bug/check.sh").exits(1);
}

#[test]
fn a_check_fails_a_fix_that_gives_another_wrong_answer_and_passes_over_other_bugs() {
    let giving = |arguments: &str| {
        format!(
            "local search = package.searchers[2] package.searchers[2] = function(name)
              local chunk, file = search(name)
              return file and function(...) stray = true return chunk({arguments}) end or chunk, file
            end"
        )
    };
    let desk = port(&giving(""));
    desk.luareq("repro loader/receives-the-name --target ./lua --out bug").exits(0);
    desk.write("fault.lua", giving("file")).shell("sh bug/check.sh").exits(1);
    desk.write("fault.lua", giving("...")).shell("sh bug/check.sh").exits(0);
}

#[test]
fn the_check_of_a_hang_ends_without_the_program_timeout() {
    let desk = port(&format!("{WRAPPER} while name == 'hangs' do end return real(name) end"));
    desk.write("case.yaml", "cases: [{ id: t/hang, steps: [require 'hangs'] }]");
    desk.luareq("repro t/hang --cases case.yaml --target ./lua --timeout 1 --out bug").exits(0);
    assert!(!desk.read("bug/run.sh").contains("timeout "));
    desk.shell("sh bug/check.sh").exits(1).says("did not finish in time");
}

#[test]
fn a_timer_that_misses_its_signal_keeps_no_reader_waiting() {
    let desk = port("");
    desk.luareq("export --dialect 5.4 --filter loaded/result-is-stored --out suite").exits(0);
    let deaf = r#"trap '' TERM; : >"$desk/started"
        for _ in $(seq 100); do [ -e "$desk/read" ] && exit; /bin/sleep 0.1; done; : >"$desk/waited""#;
    desk.script("bin/sleep", deaf);
    desk.script("late", r#"until [ -e "$desk/started" ]; do /bin/sleep 0.1; done"#);
    let run = "PATH=$PWD/bin:$PATH sh suite/cases/loaded/result-is-stored/run.sh $PWD/late";
    desk.shell(&format!("{run} 2>&1 | cat; : >read; [ ! -e waited ]")).exits(0);
}
