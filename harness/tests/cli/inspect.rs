//! `list`, `show`, `explain` and `completions`.

use crate::support::{Desk, Ran};

#[test]
fn list_and_show_follow_the_dialect() {
    let desk = Desk::new();
    assert!(desk.luareq("list").exits(0).out.lines().count() >= 300);
    assert!(!desk.luareq("list --dialect 5.4").exits(0).out.contains("module/result"));
    desk.write(
        "case.yaml",
        "cases: [{ id: t/a, files: { m.lua: return 1 }, steps: [require 'm'] }]",
    );
    let ran = desk.luareq("show t/a --cases case.yaml").exits(0).says("m.lua: return 1");
    ran.says("On 5.1, 5.2, 5.3 and luajit\n  1. require 'm'\n     returns 1\n")
        .says("On 5.4 and 5.5\n  1. require 'm'\n     returns 1, \"./m.lua\"\n");
}

fn explain(desk: &Desk, line: &str) -> Ran {
    let variables = [("LUA_PATH", "./?.lua;./?/init.lua"), ("LUA_CPATH", "./?.so")];
    let ran = Ran::of(desk.command(&format!("explain {line}")).envs(variables));
    let fails = ran.out.contains("FAILS") || ran.out.contains("not found");
    ran.exits(fails.into())
}

#[test]
fn explain_shows_what_wins_and_what_it_shadows_without_running_it() {
    let desk = Desk::new();
    desk.write("m.lua", "io.open('ran', 'w')")
        .write("m/init.lua", "")
        .write("broken.lua", "return return");
    explain(&desk, "m")
        .says("WINS     Lua        \"./m.lua\"\n  shadowed Lua        \"./m/init.lua\"");
    assert!(!desk.path("ran").exists());
    explain(&desk, "broken --dialect 5.4")
        .says("FAILS    Lua        \"./broken.lua\" (broken.lua:1:");
    explain(&desk, "nothing").says("no       C          \"./nothing.so\"").says("not found");
    explain(&desk, "ffi")
        .says("On luajit\n  no       loaded     package.loaded[\"ffi\"]\n  WINS     preload");
}

#[test]
fn explain_names_each_dialects_entry_point() {
    let desk = Desk::new();
    desk.write("case.yaml", "cases: [{ id: c, files: { a-b.so: { c: [luaopen_a, luaopen_b] }, r.so: { c: [luaopen_r_s] } }, steps: ['1'] }]");
    desk.luareq("export --dialect 5.4 --cases case.yaml --out out").exits(0);
    desk.shell("cp out/cases/c/files/*.so .").exits(0);
    explain(&desk, "a-b --dialect 5.1").says("(entry point luaopen_b)");
    explain(&desk, "a-b --dialect 5.4").says("(entry point luaopen_a)");
    explain(&desk, "r.s").says("WINS     all-in-one \"./r.so\" (entry point luaopen_r_s)");
    explain(&desk, "r").says("FAILS    C          \"./r.so\" (has no luaopen_r");
}

#[test]
fn explain_says_why_a_library_for_another_lua_cannot_load() {
    let desk = Desk::new();
    desk.write("case.yaml", "cases: [{ id: c, files: { m.so: { c: [luaopen_m], imports: lua_getfenv } }, steps: ['1'] }]");
    desk.luareq("export --dialect 5.1 --cases case.yaml --out out").exits(0);
    desk.shell("cp out/cases/c/files/m.so .").exits(0);
    explain(&desk, "m --dialect 5.1").says("WINS     C");
    explain(&desk, "m --dialect 5.4")
        .says("FAILS    C          \"./m.so\" (built for 5.1 and luajit: it calls lua_getfenv");
}

#[test]
fn explain_points_to_near_misses() {
    let desk = Desk::new();
    desk.write("App/Config.lua", "").write("lua/plugin/init.lua", "").write("tree/5.3/old.lua", "");
    explain(&desk, "app.config").says("but App/Config.lua differs in letter case");
    explain(&desk, "plugin").says("but lua/plugin/init.lua is under lua/");
    explain(&desk, "App.Config.lua").says("is required without .lua");
    Ran::of(desk.command("explain old --dialect 5.4").env("LUA_PATH", "tree/5.4/?.lua"))
        .says("but tree/5.3/old.lua is installed for Lua 5.3");
}

#[test]
fn explain_hints_at_slips_in_a_layout_and_in_a_path() {
    let desk = Desk::new();
    desk.write("lib-1.2/m.lua", "").write("settings.lua", "").write("bin/helper.lua", "");
    desk.write("pkg/init.lua", "").write("lua_modules/share/lua/5.4/rock.lua", "");
    desk.write("home/.luarocks/share/lua/5.4/mine.lua", "");
    for (name, variables, hint) in [
        ("lib-1.2.m", &[][..], "has a dot in its path"),
        ("setings", &[], "settings.lua has nearly that name"),
        ("helper", &[], "is under bin/"),
        ("pkg", &[("LUA_PATH", "./?.lua")], "is here, but the path has no ./?/init.lua"),
        ("rock", &[], "rock.lua is in a tree of LuaRocks"),
        (
            "mine",
            &[("HOME", desk.path("home").to_str().unwrap())],
            "mine.lua is in a tree of LuaRocks",
        ),
        ("x", &[("LUA_PATH", "./lib/")], "has no ?"),
        ("x", &[("LUA_PATH", "./?.lua./?/init.lua")], "with no ; between"),
        (
            "x",
            &[("LUA_PATH", "a/?"), ("LUA_PATH_5_4", "b/?")],
            "LUA_PATH_5_4 is set, so LUA_PATH is not read",
        ),
    ] {
        let mut command = desk.command(&format!("explain {name} --dialect 5.4"));
        Ran::of(command.envs(variables.iter().copied())).exits(1).says(hint);
    }
}

#[test]
fn explain_fails_a_module_whose_own_require_fails_and_shows_like_dialects_once() {
    let desk = Desk::new();
    desk.write("outer.lua", "\nrequire 'outer.core'");
    explain(&desk, "outer")
        .says(r#""./outer.lua" (at outer.lua:2, module `outer.core` is not found)"#);
    let ran = desk
        .luareq("explain nowhere.at.all")
        .exits(1)
        .says("On 5.1, 5.2, 5.3, 5.4, 5.5 and luajit");
    assert!(ran.out.lines().count() < 10, "{}", ran.out);
}

#[test]
fn a_users_case_runs_though_its_files_mention_what_a_dialect_lacks() {
    let desk = Desk::new();
    desk.write(
        "case.yaml",
        "cases:
        - { id: t/mentions, env: {}, files: { m.lua: return package.searchpath and 1 or 2 }, steps: [(require 'm')] }
        - { id: t/uses, steps: ['package.searchpath(\"m\", \"?\")'] }",
    );
    let ran = desk.luareq("--target builtin:5.1 --cases case.yaml").exits(0).says("1 passed");
    ran.says("needs package.searchpath, which 5.1 does not have");
    desk.luareq("show t/mentions --cases case.yaml")
        .says("On 5.1\n  1. (require 'm')\n     returns 2");
    desk.luareq("show t/uses --cases case.yaml")
        .says("Not on 5.1, which has no package.searchpath");
}

#[test]
fn completions_know_the_options() {
    Desk::new().luareq("completions bash").exits(0).says("--fail-fast");
}
