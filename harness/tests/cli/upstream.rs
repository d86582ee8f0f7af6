//! Upstream is the judge: it shows no difference, and another version of it does.

use crate::support::{Desk, causes, is_root, repository};
use serde_json::Value;

fn assert_clean(targets: &[String]) {
    let desk = Desk::new();
    let options = targets.iter().flat_map(|target| ["--target", target]);
    let ran = desk.luareq(&shell_words::join(options)).exits(0);
    assert_eq!(ran.out.matches("no difference").count(), targets.len(), "{}", ran.out);
    for line in ran.out.lines().filter(|line| line.starts_with("  skipped")) {
        assert!(line.contains("unreadable files") && is_root(), "{line}");
    }
    let passed = ran
        .out
        .lines()
        .filter_map(|line| line.trim().split_once(" passed")?.0.parse::<usize>().ok());
    assert_eq!(passed.filter(|&count| count > 300).count(), targets.len(), "{}", ran.out);
}

fn installed(path: &str) -> String {
    repository().join(".ports").join(path).display().to_string()
}

#[test]
fn the_built_in_interpreters_show_no_difference() {
    assert_clean(
        &["5.1", "5.2", "5.3", "5.4", "5.5", "luajit"].map(|dialect| format!("builtin:{dialect}")),
    );
}

#[test]
#[ignore = "needs Debian's lua5.1, lua5.2, lua5.3, lua5.4 and luajit"]
fn debians_interpreters_show_no_difference() {
    assert_clean(&["lua5.1", "lua5.2", "lua5.3", "lua5.4", "luajit"].map(String::from));
}

#[test]
#[ignore = "needs `just ports lua5.5 luajit openresty`"]
fn conda_forges_interpreters_show_no_difference() {
    assert_clean(&["lua5.5/bin/lua", "luajit/bin/luajit", "openresty/bin/luajit"].map(installed));
}

#[track_caller]
fn assert_names(target: &Value, expected: &[&str]) {
    let found = causes(target);
    for cause in expected {
        assert!(found.contains(cause), "{cause} is not among {found:?}");
    }
    assert!(found.len() < 25, "{found:?}");
}

#[test]
fn lua_53_is_not_54() {
    let target = Desk::new().target("--target builtin:5.3 --dialect 5.4", 1);
    assert_names(
        &target,
        &[
            "require.results",
            "preload.loader-data",
            "not-found.indent",
            "path.empty-templates",
            "path.semicolon-in-name",
            "start-up.default-mark",
            "start-up.versioned-names",
        ],
    );
    let findings = target["findings"].as_array().unwrap();
    let results =
        findings.iter().find(|finding| finding["cause"]["id"] == "require.results").unwrap();
    assert_eq!(results["level"], "manual");
    assert!(results["behaves_as"].as_array().unwrap().contains(&"5.3".into()));
}

#[test]
fn lua_51_is_not_52() {
    assert_names(
        &Desk::new().target("--target builtin:5.1 --dialect 5.2", 1),
        &[
            "loader.arguments/data",
            "searchers.field-name",
            "c-searcher.hyphen",
            "cycle.sentinel",
            "file.bom",
            "start-up.versioned-names",
            "config.final-newline",
            "lacks/searchpath",
            "loadlib.star",
        ],
    );
}

#[test]
fn with_no_interpreter_on_the_path_the_built_in_ones_are_tested() {
    let desk = Desk::new();
    let ran =
        crate::support::Ran::of(desk.command("--cases two.yaml").env("PATH", desk.path("empty")))
            .exits(0);
    assert_eq!(ran.out.matches("no difference").count(), 6);
    ran.says("builtin:luajit");
}

#[test]
fn the_callers_lua_variables_reach_no_case() {
    let desk = Desk::new();
    let mut command = desk.command("--target builtin:5.4 --target ./lua --filter start-up/path-*");
    desk.script("lua", r#"[ -z "$LUA_INIT$LUA_INIT_5_4$SECRET" ] && lua "$@""#);
    command.envs([
        ("LUA_INIT", "os.exit(3)"),
        ("LUA_INIT_5_4", "os.exit(3)"),
        ("LUA_PATH_5_4", "x"),
        ("SECRET", "1"),
    ]);
    crate::support::Ran::of(&mut command).exits(0);
}
