//! Upstream is the judge: it shows no difference, and another version of it does.

use crate::support::{Desk, causes, repository};
use serde_json::Value;

fn assert_clean(targets: &[String]) {
    let desk = Desk::new();
    let options = targets.iter().flat_map(|target| ["--target", target]);
    let ran = desk.luareq(&shell_words::join(options)).exits(0);
    assert_eq!(ran.out.matches("no difference").count(), targets.len(), "{}", ran.out);
    let mut reasons = ran.out.lines().filter(|line| line.trim().starts_with("skipped"));
    assert!(reasons.all(|line| line.ends_with(": needs Windows")), "{}", ran.out);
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

#[test]
fn a_luajit_from_before_2020_need_not_refuse_a_long_path_and_a_later_one_must() {
    let desk = Desk::new();
    for (version, status) in [("2.0.5", 0), ("2.1.0-beta3", 0), ("2.1.1744318430", 1)] {
        desk.write(
            "old.lua",
            format!(
                r#"jit.version = "LuaJIT {version}"
            local real = package.loadlib
            function package.loadlib(path, name)
              if #path >= 4096 then return nil, "File name too long", "open" end
              return real(path, name)
            end"#
            ),
        );
        desk.luareq(
            "--target builtin:luajit --prelude old.lua --filter loadlib/path-of-4096-bytes",
        )
        .exits(status);
    }
}

#[test]
fn a_linker_for_another_architecture_is_no_lack_of_c_modules() {
    let desk = Desk::new();
    desk.write("foreign.lua", r#"function package.loadlib(path) return nil, path .. ": wrong ELF class: ELFCLASS64", "open" end
        package.searchers[3] = function() error("wrong ELF class: ELFCLASS64") end"#);
    desk.luareq(
        "--target builtin:5.4 --prelude foreign.lua --filter c/module-loads --filter file/bom",
    )
    .exits(0)
    .says("skipped 1: needs C modules of its own architecture");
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
            "loader.arguments",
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
