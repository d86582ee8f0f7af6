//! Which requires are found in a file, and how sure each is.

use crate::support::{assert_clean, folder, problems};

/// What `check main.lua` says, with `m.lua` as a module that exists.
fn of_script(source: &str) -> Vec<String> {
    problems(&folder(&[("main.lua", source), ("m.lua", "return {}")]).check_path("main.lua"))
}

/// The names that `app/util/init.lua` requires, as the module `app.util`, with `*` for each computed one.
fn names_required_by(source: &str) -> String {
    let report = folder(&[("main.lua", "require 'app.util.init'"), ("app/util/init.lua", source)])
        .check_path("main.lua");
    let mut names: Vec<&str> =
        report.all_problems().map(|problem| problem.module.as_str()).collect();
    names.sort_unstable();
    names.extend(report.unknown.iter().map(|_| "*"));
    names.join(" ")
}

#[test]
fn every_form_of_a_call_is_found() {
    for (source, names) in [
        (
            r#"require "a" require'b' x = require [[c]].y; f(require("d"), { k = require "e" })"#,
            "a b c d e",
        ),
        ("-- require 'a'\n x = 'require \"b\"' t.require 'c' t:require 'd'", ""),
        ("local get = require get 'a' _G.require 'b' local function f() get 'c' end", "a b c"),
        (
            "repeat until require 'a' while require 'b' do end for i = require 'c', 2 do end",
            "a b c",
        ),
        ("t[require 'a'] = 1 for _ in require 'b' do end return -require 'c'", "a b c"),
        (r#"require "\97\46\98""#, "a.b"),
        ("function f(require) require 'a' end", "*"),
        ("each(list, require)", "*"),
        ("import = require", "*"),
        ("local f = (loadstring or load) 'return require \"a\"'", "*"),
    ] {
        assert_eq!(names_required_by(source), names, "{source}");
    }
}

#[test]
fn a_name_is_computed_from_constants_and_never_guessed() {
    for (source, names) in [
        (r#"require((...):match("(.-)[^%.]+$") .. "x")"#, "app.util.x"),
        (r#"local base = (...):gsub("%.init$", "") require(base .. ".x")"#, "app.util.x"),
        (
            r#"local p = ... p = p and string.sub(p, 1, -#".init" - 1) or "" require(("%s.x"):format(p))"#,
            "app.util.x",
        ),
        (
            r#"local base = ... local function get(name) return require(base .. "." .. name) end get "x""#,
            "app.util.init.x *",
        ),
        ("for _, name in ipairs { 'a', 'b' } do require('p.' .. name) end", "p.a p.b"),
        ("local t = { name = 'a' } print(t.name) require(t.name)", "a"),
        ("require(f() and 'a' or 'b')", "a b"),
        ("require(os.getenv 'M')", "*"),
        ("local name = 'a' if f() then name = 'b' end require(name)", "*"),
        ("local name = 'a' function set(new) name = new end set 'b' require(name)", "*"),
        ("local name = 'a' while f() do require(name) name = 'b' end", "*"),
        ("local t = { name = 'a' } change(t) require(t.name)", "*"),
        ("NAME = 'a' change() require(NAME)", "*"),
    ] {
        assert_eq!(names_required_by(source), names, "{source}");
    }
}

#[test]
fn the_syntax_of_every_dialect_is_read() {
    for source in [
        "#!/usr/bin/env lua\nrequire 'a'",
        "\u{feff}require 'a'\r\n",
        "-- a comment\rrequire 'a'\r",
        "local s = 'x\\\r\ny\\\r\n'\r\nrequire 'a'",
        "local x <const> = 1 // 2 goto on ::on:: require 'a'",
        "global require global function f(...rest) end require 'a'",
        "local x = 1ULL + 2i + 0x1p-2 local global = 1 require 'a'",
        "local goto = '\\q' goto = 1 require 'a'",
        "local s = [==[ ]] ]==] --[[ \n ]] require 'a'",
    ] {
        let found = of_script(source);
        let is_read = found.iter().any(|line| line.contains("not-found a"));
        assert!(
            is_read && !found.iter().any(|line| line.contains("not-checked")),
            "{source}: {found:?}"
        );
    }
}

#[test]
fn a_version_test_is_evaluated_for_each_lua() {
    for (source, luas) in [
        ("if _VERSION == 'Lua 5.1' then require 'gone' else require 'm' end", "5.1 luajit"),
        (
            "if _VERSION:sub(-1) < '3' then elseif _VERSION ~= 'Lua 5.5' then require 'gone' end",
            "5.3 5.4",
        ),
        ("if tonumber(_VERSION:match '%d%.%d') >= 5.4 then require 'gone' end", "5.4 5.5"),
        ("local bit = bit32 or require 'gone'", "5.1 5.3 5.4 5.5 luajit"),
        ("if not jit then return end require 'gone'", "luajit"),
        ("if type(rawget(_G, 'setfenv')) == 'function' then require 'gone' end", "5.1 luajit"),
        ("if math.type then require 'gone' end", "5.3 5.4 5.5"),
        ("if pcall(require, 'ffi') then require 'gone' end", "luajit"),
        (
            "local function is_old() if _ENV then return false end return true end if is_old() then require 'gone' end",
            "5.1 luajit",
        ),
    ] {
        assert_eq!(of_script(source), [format!("error not-found gone on {luas}")], "{source}");
    }
}

#[test]
fn a_version_test_may_be_in_another_module() {
    let project = folder(&[
        (
            "main.lua",
            "local compat = require 'compat' setup() require(compat.has_integers and 'new' or 'old')",
        ),
        ("compat.lua", "local M = {} M.has_integers = _VERSION >= 'Lua 5.3' return M"),
        ("new.lua", "return 1 // 2"),
        ("old.lua", "return 0"),
    ]);
    assert_clean(&project.check_path("main.lua"));
    assert_clean(&project.check_on_all());
}

#[test]
fn other_tests_excuse_nothing_of_the_project() {
    for guard in [
        "if arg[1] == '--version' then return end require 'app.gone'",
        "if not Config then require 'app.gone' end",
        "local c = Config or require 'app.gone'",
    ] {
        let project =
            folder(&[("main.lua", &format!("require 'app.x' {guard}")), ("app/x.lua", "return 1")]);
        for path in ["main.lua", "."] {
            assert_eq!(
                problems(&project.check_path(path)),
                ["error not-found app.gone"],
                "{guard}"
            );
        }
    }
}

#[test]
fn a_failure_under_pcall_counts_only_if_it_has_no_fallback() {
    for (source, expected) in [
        (
            "pcall(require, 'gone') pcall(function() require 'gone' end) xpcall(require, print, 'gone')",
            &[][..],
        ),
        ("local function try() return require 'gone' end pcall(try)", &[]),
        ("if pcall(require, 'gone') then require 'gone' end", &[]),
        ("if false then require 'gone' end", &[]),
        ("if exists('gone.lua') then require 'gone' end", &[]),
        (
            "local ok = pcall(require, 'fast') if not ok then require 'slow' end",
            &["error not-found slow"],
        ),
        (
            "local fast = pcall(require, 'fast') require(fast and 'fast' or 'slow')",
            &["error not-found slow"],
        ),
        ("if not pcall(require, 'gone') then error 'install it' end", &["error not-found gone"]),
        ("assert(pcall(require, 'gone'))", &["error not-found gone"]),
        (
            "for _, name in ipairs { 'gone', 'm' } do if pcall(require, name) then return end end error 'none'",
            &[],
        ),
        ("function f() require 'gone' end", &["warning not-found gone"]),
    ] {
        assert_eq!(of_script(source), expected, "{source}");
    }
}

#[test]
fn a_program_may_change_its_own_search() {
    let project = folder(&[
        ("lib/x.lua", "return 1"),
        (
            "paths.lua",
            "local M = {} function M.add(folder) package.path = folder .. '/?.lua;' .. package.path end return M",
        ),
    ]);
    for (source, expected) in [
        ("require('paths').add 'lib' require 'x'", &[][..]),
        ("package.path = table.concat({ 'lib/?.lua', package.path }, ';') require 'x'", &[]),
        ("package.path = arg[0]:gsub('main.lua', 'lib/?.lua') require 'x'", &[]),
        (
            "package.path = debug.getinfo(1, 'S').source:match '@(.*/)' .. 'lib/?.lua' require 'x'",
            &[],
        ),
        ("dofile('paths.lua').add 'lib' require 'x'", &[]),
        (
            "for _, name in ipairs { 'p', 'q' } do package.preload[name] = print end require 'q'",
            &[],
        ),
        ("package.path = 'lib/?.lua' require 'paths'", &["error not-found paths"]),
        ("package.path = os.getenv 'P' require 'x'", &["unchecked unknown-path x"]),
        (
            "table.insert(package.searchers or package.loaders, print) require 'x'",
            &["unchecked unknown-path x"],
        ),
    ] {
        assert_eq!(
            problems(&project.write("main.lua", source).check_path("main.lua")),
            expected,
            "{source}"
        );
    }
}

#[test]
fn a_name_that_is_handed_to_a_wrapper_is_reported_where_it_is_written() {
    let project = folder(&[
        ("app/lazy.lua", "return function(name) return function() return require(name) end end"),
        ("app/init.lua", "local lazy = require 'app.lazy'\n\nreturn { a = lazy 'app.gone' }"),
    ]);
    let report = project.check();
    assert_eq!(problems(&report), ["error not-found app.gone"]);
    assert_eq!(
        (report.problems[0].file.as_deref(), report.problems[0].line),
        (Some("app/init.lua"), Some(3))
    );
}

#[test]
fn a_cycle_counts_only_while_modules_are_loading() {
    let project = folder(&[("a.lua", "return require 'b'")]);
    for (b, expected) in [
        ("return require 'a'", &["error cycle a"][..]),
        ("local function setup() return require 'a' end return setup()", &["error cycle a"]),
        ("if f() then require 'a' end return {}", &["warning cycle a"]),
        ("return function() return require 'a' end", &[]),
        ("package.loaded[...] = {} return require 'a'", &[]),
    ] {
        assert_eq!(problems(&project.write("b.lua", b).check()), expected, "{b}");
    }
}

#[test]
fn each_require_is_counted_once() {
    let source = "require 'app.b' require 'lpeg' pcall(require, 'absent') require(f()) require 'app.gone' return {}";
    let report = folder(&[("app/a.lua", source), ("app/b.lua", "return {}")]).check();
    let counts = &report.requires;
    assert_eq!(
        [counts.resolved, counts.external, counts.optional, counts.unknown, counts.failed],
        [1; 5]
    );
}

#[test]
fn bytecode_is_reported_as_not_checked() {
    let project = folder(&[("main.lua", "require 'm'")]);
    project.write("m.lua", b"\x1bLuaT\0anything");
    assert_eq!(problems(&project.check()), ["unchecked not-checked m"]);
}
