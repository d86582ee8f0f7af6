use super::*;

/// Each name that the module `app.util.init` requires, with `?` if only perhaps and `!` if optionally.
fn requires(source: &str) -> String {
    let start = Start { name: Some("app.util.init".into()), file: "./app/util/init.lua".into() };
    let shown = |effect: &Effect| {
        let mark = ["", "?", "!"][effect.certainty as usize];
        match &effect.action {
            Action::Require(name) => Some(format!("{name}{mark}")),
            Action::RequireUnknown(_) => Some(format!("*{mark}")),
            _ => None,
        }
    };
    effects(source.as_bytes(), &start).list.iter().filter_map(shown).collect::<Vec<_>>().join(" ")
}

#[test]
fn only_calls_of_the_real_require_count() {
    for (source, expected) in [
        (
            r#"require "a" require'b' x = require [[c]].y; f(require("d"), { k = require "e" })"#,
            "a b c d e",
        ),
        (
            r#"-- require "a"
            x = 'require "b"' t.require "c" t:require "d" do local require = f require "e" end"#,
            "",
        ),
        (r#"local get = require get "a" _G.require "b" local function f() get "c" end"#, "a b c?"),
        (r#"function f(require) require "a" end"#, ""),
    ] {
        assert_eq!(requires(source), expected, "{source}");
    }
}

#[test]
fn the_syntax_of_every_dialect_is_read() {
    for source in [
        "#!/usr/bin/env lua\nrequire 'a'",
        "\u{feff}require 'a'\r\n",
        "-- a comment\rrequire 'a'\r",
        "local x <const> = 1 // 2 goto on ::on:: require 'a'",
        "global require global function f(...rest) end require 'a'",
        "local x = 1ULL + 2i local global = 1 require 'a'",
        "local goto = '\\q' t.goto = 1 require 'a'",
    ] {
        assert_eq!(requires(source), "a", "{source}");
    }
}

#[test]
fn a_require_is_as_sure_as_the_code_around_it() {
    for (source, expected) in [
        (r#"pcall(require, "a") pcall(function() require "b" end) require "c""#, "a! b! c"),
        (
            r#"if _VERSION == "Lua 5.1" then require "a" elseif x then require "b" else require "c" end"#,
            "a! b! c!",
        ),
        (
            r#"local old = _VERSION:sub(-1) < "3" local bit = old and require "a" or require "b""#,
            "a! b!",
        ),
        (r#"local ok = pcall(require, "a") if not ok then require "b" end"#, "a! b!"),
        (r#"local compat = require "a" if compat.lua51 then require "b" end"#, "a b!"),
        (r#"if not jit then return end require "a""#, "a!"),
        (r#"if #arg == 0 then return end require "a""#, "a"),
        (r#"local t = f() if t.x then require "a" end for i = 1, 2 do require "b" end"#, "a? b?"),
        (r#"function M.f() require "a" end local function g() require "b" end g()"#, "b a?"),
        (r#"if not ... then require "a" end if false then require "b" else require "c" end"#, "c"),
    ] {
        assert_eq!(requires(source), expected, "{source}");
    }
}

#[test]
fn a_name_is_computed_from_constants_and_never_guessed() {
    for (source, expected) in [
        (r#"require((...):match("(.-)[^%.]+$") .. "x")"#, "app.util.x"),
        (r#"local base = (...):gsub("%.init$", "") require(base .. ".x")"#, "app.util.x"),
        (
            r#"local p = ... p = p and string.sub(p, 1, -#".init" - 1) or "" require(("%s.x"):format(p))"#,
            "app.util.x",
        ),
        (
            r#"local base = ... local function get(name) return require(base .. "." .. name) end get "x""#,
            "app.util.init.x",
        ),
        (r#"module(..., package.seeall) require(_PACKAGE .. "x")"#, "app.util.x"),
        (r#"require(os.getenv "M") for _, name in ipairs(t) do require(name) end"#, "* *?"),
        (r#"local name = "a" if f() then name = "b" end require(name)"#, "*"),
        (r#"local name = "a" function set(new) name = new end set "b" require(name)"#, "*"),
        (r#"local name = "a" while f() do require(name) name = "b" end"#, "*?"),
    ] {
        assert_eq!(requires(source), expected, "{source}");
    }
}

#[test]
fn no_file_takes_long_or_overflows_the_stack() {
    let doubling = "x = x .. x ".repeat(100);
    let calls: String =
        (1..60).map(|n| format!("local function f{n}() f{0}() f{0}() end ", n - 1)).collect();
    let pattern = format!("x = ('{}'):match('{}b') ", "a".repeat(200), "a*".repeat(12));
    for source in [
        format!("local x = 'a' {doubling}"),
        format!("local function f0() x = package end {calls} f59()"),
        format!("x = package{}", " + 1".repeat(20_000)),
        format!("x = {}package{}", "(".repeat(5000), ")".repeat(5000)),
        pattern,
    ] {
        assert_eq!(requires(&format!("{source} require 'a'")), "a");
    }
}
