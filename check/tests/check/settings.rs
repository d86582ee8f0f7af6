//! `luareq.toml`, and comments that accept a problem.

use crate::support::{Folder, assert_clean, folder, modules, problems};
use luareq_check::Request;
use luareq_reference::Dialect;

/// A project in which `app/a.lua` and `app/b.lua` both require `app.gone`.
fn broken(settings: &str) -> Folder {
    folder(&[
        ("app/a.lua", "return require 'app.gone'"),
        ("app/b.lua", "return require 'app.gone'"),
        ("luareq.toml", settings),
    ])
}

#[test]
fn format_1_has_these_settings() {
    let project = folder(&[
        ("luareq.toml", include_str!("luareq-1.toml")),
        ("bin/start", "require 'app' require 'engine.window' require 'app.gone'"),
        ("scripts/app.lua", "return 1 // 2"),
        ("scripts/old/broken.lua", "return return"),
        ("scripts/app/other.lua", "return {}"),
    ]);
    let report = project.check();
    assert_clean(&report);
    assert_eq!(
        (modules(&report), report.ignored),
        (vec!["app", "app.gone", "app.other", "bin/start"], 1)
    );
    assert_eq!(report.luas, ["5.3", "5.4"]);
}

#[test]
fn flags_override_the_settings() {
    let project =
        folder(&[("luareq.toml", "host = 'wezterm'\nluas = ['5.3']"), ("app.lua", "return {}")]);
    let report = project.check();
    assert_eq!(
        (report.parts[0].host.as_deref(), &report.luas[..]),
        (Some("WezTerm"), &["5.3".to_owned()][..])
    );
    let request = Request {
        host: Some("none".into()),
        dialects: vec![Dialect::Lua51],
        ..project.request(".")
    };
    let report = project.try_check(request).unwrap();
    assert_eq!(
        (report.parts[0].host.as_deref(), &report.luas[..]),
        (None, &["5.1".to_owned()][..])
    );
}

#[test]
fn wrong_settings_are_refused_with_their_line() {
    for (settings, message) in [
        ("\nroot = ['app']", "luareq.toml:2: unknown field `root`"),
        ("luas = ['5.6']", "luareq.toml:1: unknown dialect \"5.6\""),
        ("host = 'vim'", "luareq.toml:1: unknown host `vim`"),
        ("roots = ['src']", "luareq.toml:1: the root `src` is not a folder"),
        ("entries = ['start.lua']", "luareq.toml:1: the entry `start.lua` matches no file"),
        ("exclude = ['a[']", "luareq.toml:1: error parsing glob"),
        ("[[ignore]]\ncode = 'missing'", "luareq.toml:2: unknown variant `missing`"),
        ("[[ignore]]\nname = 'x'", "luareq.toml:2: unknown field `name`"),
        ("\n\n[[ignore]]", "luareq.toml:3: an ignore needs"),
    ] {
        let refusal = broken(settings).refusal();
        assert!(refusal.starts_with(message), "{refusal}");
    }
}

#[test]
fn settings_read_the_same_as_an_editor_on_windows_saves_them() {
    assert_clean(&broken("\u{feff}[[ignore]]\r\ncode = 'not-found'\r\n").check());
}

#[test]
fn a_rule_accepts_the_problems_that_match_all_of_its_fields() {
    for rule in [
        "code = 'not-found'",
        "module = 'app.gone'",
        "module = 'app.*'",
        "file = 'app'",
        "file = '**/?.lua'\ncode = 'not-found'",
    ] {
        assert_clean(&broken(&format!("[[ignore]]\n{rule}")).check());
    }
    let report = broken("[[ignore]]\nfile = 'app/a.lua'").check();
    assert_eq!(
        (problems(&report).len(), report.problems[0].file.as_deref()),
        (1, Some("app/b.lua"))
    );
    let report = broken("\n[[ignore]]\nmodule = 'app.gone'\ncode = 'cycle'").check();
    assert_eq!(
        problems(&report),
        ["error not-found app.gone", "warning unused-ignore luareq.toml"]
    );
    assert_eq!(report.notes[0].line, Some(2));
}

#[test]
fn a_comment_accepts_one_line() {
    let project = broken("");
    project.write(
        "app/a.lua",
        "return require 'app.gone' -- luareq: ignore cycle, not-found (made at start-up)",
    );
    assert_eq!(
        problems(&project.check()),
        ["error not-found app.gone", "warning unused-ignore app/a.lua"]
    );
    project
        .write("app/a.lua", "return {}")
        .write("app/b.lua", "-- luareq: ignore not-found\r\nreturn require 'app.gone'");
    assert_clean(&project.check());
    project.write("app/b.lua", "return require 'app.gone' --[[ luareq: ignore not-found ]]");
    assert_clean(&project.check());
    project
        .write("app/b.lua", "local x = '-- luareq: ignore not-found'; return require 'app.gone'");
    assert_eq!(problems(&project.check()), ["error not-found app.gone"]);
    project.write("app/b.lua", "return return -- luareq: ignore does-not-compile");
    assert_clean(&project.check());
}

#[test]
fn a_comment_that_cannot_be_read_is_a_warning() {
    let report = folder(&[("app.lua", "return {} -- luareq: ignore notfound")]).check();
    assert_eq!(report.notes[0].cause, "`notfound` is not a code; did you mean `not-found`?");
}

#[test]
fn a_partial_check_calls_no_ignore_unused() {
    let project = folder(&[
        ("luareq.toml", "[[ignore]]\ncode = 'cycle'"),
        ("app/a.lua", "return {} -- luareq: ignore cycle"),
    ]);
    assert_eq!(project.check().notes.len(), 2);
    assert_clean(&project.check_path("app"));
    assert_clean(&project.check_on_all());
}
