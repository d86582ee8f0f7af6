//! Nothing is left behind, and the temporary folder never shows in a result.

use crate::support::{Desk, LUAREQ, Ran};
use std::fs;
use std::os::unix::process::CommandExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::Duration;

fn is_alive(id: &str) -> bool {
    Ran::of(Command::new("sh").args(["-c", "kill -0 $0", id])).status == 0
}

#[track_caller]
fn assert_nothing_left(desk: &Desk) {
    assert_eq!(fs::read_dir(desk.path("tmp")).unwrap().count(), 0);
    let ids = desk.read("ids");
    assert!(!ids.is_empty() && !ids.lines().any(is_alive), "{ids}");
}

fn desk_with_temporary_folder() -> Desk {
    let desk = Desk::new();
    fs::create_dir(desk.path("tmp")).unwrap();
    desk
}

#[test]
#[cfg(target_os = "linux")]
fn children_end_with_the_run_even_in_a_session_of_their_own() {
    let desk = desk_with_temporary_folder();
    desk.script("lua", r#"sleep 600 & echo $! >>"$desk/ids"; setsid sleep 600 & echo $! >>"$desk/ids"; pwd >"$desk/where"; lua "$@""#);
    Ran::of(desk.command("--target ./lua --cases two.yaml").env("TMPDIR", desk.path("tmp")))
        .exits(0);
    assert!(desk.read("where").contains("/tmp/luareq-"));
    assert_nothing_left(&desk);
}

#[test]
fn an_interrupt_cleans_up_and_keeps_the_old_results() {
    let desk = desk_with_temporary_folder();
    desk.script("lua", r#"if grep -qs first m.lua; then sleep 600 & echo $! >"$desk/new"; mv "$desk/new" "$desk/ids"; wait; fi; lua "$@""#);
    desk.write("results.json", "old");
    let mut command =
        desk.command("--target ./lua --cases two.yaml --timeout 600 --json results.json");
    let mut running =
        command.env("TMPDIR", desk.path("tmp")).stderr(Stdio::null()).spawn().unwrap();
    while !desk.path("ids").exists() {
        assert_eq!(running.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(20));
    }
    desk.shell(&format!("kill -INT {}", running.id())).exits(0);
    assert_eq!(running.wait().unwrap().code(), Some(130));
    assert_nothing_left(&desk);
    assert_eq!(desk.read("results.json"), "old");
}

#[test]
fn a_killed_run_leaves_no_target_and_no_folder() {
    let desk = desk_with_temporary_folder();
    desk.script("lua", r#"if grep -qs first m.lua; then sleep 600 & echo $! >"$desk/new"; mv "$desk/new" "$desk/ids"; wait; fi; lua "$@""#);
    let mut command = desk.command("--target ./lua --cases two.yaml --timeout 600");
    let mut running = command.env("TMPDIR", desk.path("tmp")).spawn().unwrap();
    while !desk.path("ids").exists() {
        assert_eq!(running.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(20));
    }
    running.kill().and_then(|()| running.wait()).unwrap();
    // Where nothing reaps orphans, one that has ended keeps its id but has no folder.
    let folder = format!("/proc/{}/cwd", desk.read("ids").trim());
    let is_clear =
        || fs::read_link(&folder).is_err() && fs::read_dir(desk.path("tmp")).unwrap().count() == 0;
    let wait = |_| {
        std::thread::sleep(Duration::from_millis(20));
        is_clear()
    };
    assert!((0..3000).any(wait));
}

#[test]
fn an_oddly_named_temporary_folder_changes_no_result() {
    let desk = Desk::new();
    let long = "long-".repeat(20);
    desk.write(
        "root.yaml",
        r#"cases:
      - id: t/root
        env: { LUA_PATH: "${ROOT}/?.lua" }
        files: { a/b.lua: error("here") }
        steps: [{ lua: require "a.b", expect: { raises: "<root>/a/b.lua:1: here" } }]"#,
    );
    for name in ["a;b", "what?", "a.b c", "é", "it's", &long, "missing/folder"] {
        let _ = fs::create_dir(desk.path(name));
        Ran::of(
            desk.command("--target builtin:5.4 --cases root.yaml").env("TMPDIR", desk.path(name)),
        )
        .exits(0);
    }
}

#[test]
#[ignore = "needs unshare and the right to mount in a namespace of its own"]
fn a_noexec_or_full_temporary_folder_is_passed_over() {
    let desk = desk_with_temporary_folder();
    let run = |mounts: &str| {
        let script = format!(
            "{mounts} && TMPDIR=$PWD/tmp exec ./luareq --target builtin:5.4 --filter c/module-loads"
        );
        Ran::of(
            Command::new("unshare")
                .args(["--map-root-user", "--mount", "sh", "-c", &script])
                .current_dir(desk.path("")),
        )
    };
    std::os::unix::fs::symlink(LUAREQ, desk.path("luareq")).unwrap();
    run("mount -t tmpfs -o noexec none tmp").exits(0).says("1 passed");
    run("mount -t tmpfs -o size=4k none tmp").exits(0).says("1 passed");
}

#[test]
fn an_ordinary_user_skips_nothing() {
    let desk = Desk::new();
    desk.shell(&format!("cp {} luareq && chmod 755 . luareq", shell_words::quote(LUAREQ))).exits(0);
    let mut command = Command::new(desk.path("luareq"));
    command
        .args(["--target", "builtin:5.4", "--filter", "file"])
        .current_dir(desk.path(""))
        .env_clear();
    if Ran::of(Command::new("id").arg("-u")).out.trim() == "0" {
        command.uid(65534).gid(65534);
    }
    assert!(!Ran::of(&mut command).exits(0).says("no difference").out.contains("skipped"));
}

#[test]
fn a_case_sees_nothing_of_the_one_before() {
    let desk = Desk::new();
    let case = |number| {
        format!(
            r#"
      - id: t/{number}
        files: {{ m.so: {{ c: [luaopen_m, f{number}], returns: count }} }}
        steps:
          - {{ lua: 'LEFT, (io.open("left")), (require "m")', expect: {{ returns: [null, null, "1"] }} }}
          - {{ lua: 'type(package.loadlib("./m.so", "f{number}"))', expect: {{ first: function }} }}
          - 'LEFT = io.open("left", "w") and true KEPT = require("ffi").load("./m.so", true) and true'"#
        )
    };
    desk.write("leak.yaml", format!("cases:{}", (0..4).map(case).collect::<String>()));
    desk.luareq("--target builtin:luajit --cases leak.yaml --jobs 1").exits(0).says("4 passed");
}

#[test]
fn two_runs_at_once_do_not_disturb_each_other() {
    let desk = desk_with_temporary_folder();
    let run = || {
        Ran::of(
            desk.command("--target builtin:5.4 --filter c --filter file")
                .env("TMPDIR", desk.path("tmp")),
        )
        .exits(0)
        .out
    };
    std::thread::scope(|scope| {
        let other = scope.spawn(run);
        assert_eq!(run(), other.join().unwrap());
    });
}

#[test]
fn what_the_reference_tried_never_names_the_temporary_folder() {
    let desk = Desk::new();
    desk.write("never.lua", "function require() end");
    desk.write(
        "root.yaml",
        r#"cases:
      - id: t/root
        env: { HERE: "${ROOT}" }
        files: { m.so: { c: [luaopen_m] } }
        steps: ['package.loadlib("./m.so", os.getenv "HERE")', require(os.getenv "HERE")]"#,
    );
    let target = desk.target("--target builtin:5.4 --prelude never.lua --cases root.yaml", 1);
    let tried = &target["results"][0]["tried"];
    assert_eq!(tried[0], r#"symbol "<root>" in "./m.so": not found"#);
    assert_eq!(tried[1], r#"package.preload["<root>"]: not found"#);
}

#[test]
fn a_signal_ends_a_report_that_is_still_reading() {
    for (signal, status) in [("INT", 130), ("TERM", 143)] {
        let desk = Desk::new();
        desk.shell("mkfifo results.json").exits(0);
        let mut running = desk.command("report results.json --markdown out.md").spawn().unwrap();
        // This waits until luareq has opened the other end.
        let _unfinished = fs::File::create(desk.path("results.json")).unwrap();
        desk.shell(&format!("kill -{signal} {}", running.id())).exits(0);
        let ended = running.wait().unwrap();
        assert_eq!(ended.code().or(ended.signal().map(|number| 128 + number)), Some(status));
        assert!(!desk.path("out.md").exists());
    }
}
