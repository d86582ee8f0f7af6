//! The Luas that a project is checked on, and what a failure on some of them means.

use crate::support::{assert_clean, folder, problems, rockspec};

#[test]
fn a_project_that_declares_no_lua_needs_only_one() {
    let project = folder(&[("app.lua", "return 1 // 2")]);
    let report = project.check();
    assert_eq!(problems(&report), ["warning does-not-compile app on 5.1 5.2 luajit"]);
    assert_eq!(report.parts[0].loads_on, ["5.3", "5.4", "5.5"]);
    assert_eq!(problems(&project.check_on_all()), ["error does-not-compile app on 5.1 5.2 luajit"]);
}

#[test]
fn it_is_an_error_if_no_lua_loads_a_module() {
    let project = folder(&[("new.lua", "return 1 // 2"), ("fast.lua", "return require 'ffi'")]);
    assert!(project.check().problems.is_empty());
    project.write("app.lua", "return { require 'new', require 'fast' }");
    let expected = [
        "error does-not-compile new on 5.1 5.2 luajit",
        "error not-found ffi on 5.1 5.2 5.3 5.4 5.5",
    ];
    assert_eq!(problems(&project.check()), expected);
}

#[test]
fn a_library_that_can_be_installed_does_not_rule_out_a_lua() {
    let report = folder(&[("app.lua", "return { require 'bit', require 'utf8' }")]).check();
    assert_eq!((report.problems.len(), report.notes.len()), (0, 2));
}

#[test]
fn a_script_has_the_default_path_of_each_lua() {
    let project = folder(&[("main.lua", "require 'pkg'"), ("pkg/init.lua", "return {}")]);
    assert_eq!(problems(&project.check()), ["warning not-found pkg on 5.1 5.2 luajit"]);
    assert_eq!(problems(&project.check_on_all()), ["error not-found pkg on 5.1 5.2 luajit"]);
}

#[test]
fn the_editor_s_settings_declare_a_lua() {
    let project = folder(&[("app.lua", "return 1 // 2")]);
    for settings in [
        r#"{ "runtime.version": "Lua 5.1" }"#,
        "\u{feff}{ // a comment\r\n \"Lua\": { \"runtime\": { \"version\": \"LuaJIT\", }, }, }",
    ] {
        assert_eq!(
            problems(&project.write(".luarc.json", settings).check()),
            ["error does-not-compile app"],
            "{settings}"
        );
    }
    assert_eq!(project.write(".luarc.json", "{}").check().luas.len(), 6);
}

#[test]
fn a_rockspec_s_range_holds_for_every_type_of_build() {
    let project = folder(&[("demo.lua", "return {}")]);
    for (dependencies, luas) in [
        ("'lua >= 5.3'", "5.3 5.4 5.5"),
        ("'Lua >=5.1,<5.3'", "5.1 5.2 luajit"),
        ("'lua > 5.1 <= 5.4', 'lua ~= 5.3'", "5.2 5.4"),
        ("'lua >= 5.1.5'", "5.2 5.3 5.4 5.5"),
        ("'lua ~> 5.2'", "5.2"),
        ("'lua ~> 5'", "5.1 5.2 5.3 5.4 5.5 luajit"),
        ("'lua 5.1', 'luajit >= 2.1'", "luajit"),
    ] {
        project.write(
            "demo-dev-1.rockspec",
            rockspec(&format!("dependencies = {{ {dependencies} }} build = {{ type = 'make' }}")),
        );
        assert_eq!(project.check().luas.join(" "), luas, "{dependencies}");
    }
}

#[test]
fn a_module_for_one_lua_is_not_held_against_the_others() {
    let project = folder(&[
        (
            "app/init.lua",
            "if jit then return require 'app.fast' elseif _VERSION >= 'Lua 5.3' then return require 'app.new' end return {}",
        ),
        ("app/fast.lua", "return require 'ffi'"),
        ("app/new.lua", "return 1 // 2"),
    ]);
    assert_clean(&project.check_on_all());
    project.write("app/init.lua", "return require('app.' .. backend())");
    assert_eq!(
        problems(&project.check_on_all()),
        ["warning does-not-compile app.new on 5.1 5.2 luajit"]
    );
}

#[test]
fn all_calls_of_module_are_one_problem() {
    let report = folder(&[
        ("a.lua", "module(...)"),
        ("b.lua", "module(...)"),
        ("main.lua", "require 'a' require 'b'"),
    ])
    .check_on_all();
    assert_eq!(problems(&report), ["error no-module-function a on 5.3 5.4 5.5"]);
    assert_eq!(report.problems[0].also, ["b.lua:1"]);
}

#[test]
fn a_module_that_refuses_a_lua_gives_one_warning() {
    let project = folder(&[("app.lua", "assert(jit, 'needs LuaJIT') return require 'ffi'")]);
    assert_eq!(problems(&project.check_on_all()), ["warning raises app on 5.1 5.2 5.3 5.4 5.5"]);
}

#[test]
fn editor_settings_that_cannot_be_read_are_named_in_the_assumptions() {
    let report = folder(&[("app.lua", "return {}"), (".luarc.json", "{ \"runtime\": ")]).check();
    assert_clean(&report);
    assert!(report.parts[0].luas_reason.contains(".luarc.json cannot be read"));
}
