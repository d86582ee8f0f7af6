//! `luareq check`, on small projects and on real ones.

use crate::support::{Desk, Ran, each, repository};
use serde_json::Value;
use std::process::Command;

const ALL: &str = "5.1 5.2 5.3 5.4 5.5 luajit";

/// A project whose `main.lua` has one problem.
struct Sample {
    files: &'static [(&'static str, &'static str)],
    kind: &'static str,
    luas: &'static str,
    said: &'static str,
}

/// In each, `main.lua` raises on just the Luas that have the problem.
#[rustfmt::skip]
const SAMPLES: [Sample; 11] = [
    Sample { kind: "not-found", luas: ALL, said: "main.lua > app > app.confg", files: &[
        ("main.lua", "require 'app'"), ("app.lua", "\nrequire 'app.confg'"), ("app/config.lua", "")] },
    Sample { kind: "not-found", luas: "5.1 5.2 luajit", said: "it is pkg/init.lua", files: &[
        ("main.lua", "require 'pkg'"), ("pkg/init.lua", "")] },
    Sample { kind: "not-found", luas: "5.1 5.2 5.3 5.4 5.5", said: "on luajit it is built in", files: &[
        ("main.lua", "require 'ffi'")] },
    Sample { kind: "not-found", luas: ALL, said: "lib.x is not found", files: &[
        ("main.lua", "require 'lib.m'"), ("lib/m.lua", "require((...):match('(.-)[^.]+$') .. 'x')")] },
    Sample { kind: "other-file", luas: "5.3 5.4 5.5", said: "utf8 is not utf8.lua", files: &[
        ("main.lua", "assert(require 'utf8'.mine)"), ("utf8.lua", "return { mine = true }")] },
    Sample { kind: "does-not-compile", luas: "5.1 5.2 5.3 luajit", said: "m.lua:2:", files: &[
        ("main.lua", "require 'm'"), ("m.lua", "\nlocal x <const> = 1")] },
    Sample { kind: "does-not-compile", luas: "5.1", said: "m.lua:1:", files: &[
        ("main.lua", "require 'm'"), ("m.lua", "\u{feff}return 1")] },
    Sample { kind: "two-names", luas: ALL, said: "main.lua:1 requires a/b.lua as a.b", files: &[
        ("main.lua", "assert(require 'a.b' ==\n require 'a/b')"), ("a/b.lua", "return {}")] },
    Sample { kind: "cycle", luas: ALL, said: "a > b > a", files: &[
        ("main.lua", "require 'a'"), ("a.lua", "require 'b'"), ("b.lua", "require 'a'")] },
    Sample { kind: "letter-case", luas: ALL, said: "Lib/m.lua", files: &[
        ("main.lua", "require 'lib.m'"), ("Lib/m.lua", "")] },
    Sample { kind: "no-module-function", luas: "5.3 5.4 5.5", said: "old.lua:1", files: &[
        ("main.lua", "require 'old'"), ("old.lua", "module(..., package.seeall)")] },
];

/// All that may be mistaken for a problem.
const HEALTHY: [(&str, &str); 9] = [
    (
        "main.lua",
        "package.path = './lib/?.lua;' .. package.path require 'app.init' require 'vendored'",
    ),
    (
        "lib/vendored.lua",
        "package.preload.inline = function() end require 'inline' require 'sibling'",
    ),
    ("lib/sibling.lua", "pcall(require, 'absent') if false then require 'absent' end"),
    (
        "app/init.lua",
        "local base = (...):gsub('%.init$', '') require(base .. '.a') require 'app.pick'",
    ),
    ("app/a.lua", "package.loaded[...] = {} require 'app.b'"),
    (
        "app/b.lua",
        "require 'app.a' return function(name) return require 'app.b', require(name) end",
    ),
    (
        "app/pick.lua",
        "if jit then return require 'app.fast' elseif _VERSION >= 'Lua 5.3' then return require 'app.new' end",
    ),
    ("app/fast.lua", "return require 'ffi'"),
    ("app/new.lua", "return 1 // 2"),
];

fn project(files: &[(&str, &str)]) -> Desk {
    let desk = Desk::new();
    files.iter().for_each(|(name, text)| _ = desk.write(name, text));
    desk
}

fn report(desk: &Desk, options: &str, status: i32) -> (Ran, Value) {
    (desk.luareq(&format!("check {options} --json out.json")).exits(status), desk.json("out.json"))
}

fn luas(problem: &Value) -> String {
    each(&problem["luas"], "").join(" ")
}

#[test]
fn each_kind_of_problem_is_found_alone_and_on_its_luas() {
    for sample in SAMPLES {
        let desk = project(sample.files);
        for paths in ["main.lua", "", "main.lua --run"] {
            let (ran, mut report) = report(&desk, paths, 1);
            // In a run, the `assert` that shows the problem is one too.
            let problems = report["problems"].as_array_mut().unwrap();
            problems.retain(|own| !own["cause"].as_str().unwrap().contains("assertion failed"));
            assert_eq!(each(&report["problems"], "/kind"), [sample.kind], "{paths}\n{}", ran.out);
            let problem = &report["problems"][0];
            assert_eq!(luas(problem), sample.luas, "{paths}\n{}", ran.out);
            assert!(problem["file"].is_string() && problem["fix"] != "", "{problem}");
            if paths == "main.lua" {
                assert!(problem["line"].is_number(), "{problem}");
                ran.says(sample.said);
            }
        }
    }
}

fn interpreter(lua: &str) -> Command {
    let mut command = match lua {
        "5.5" => Command::new(repository().join(".ports/lua5.5/bin/lua")),
        "luajit" => Command::new(lua),
        _ => Command::new(format!("lua{lua}")),
    };
    command.env_remove("LUA_PATH").env_remove("LUA_CPATH");
    command
}

#[test]
#[ignore = "needs Debian's interpreters and `just ports lua5.5`"]
fn real_interpreters_fail_in_just_those_samples() {
    let healthy = Sample { files: &HEALTHY, kind: "", luas: "", said: "" };
    for sample in SAMPLES.into_iter().chain([healthy]) {
        let desk = project(sample.files);
        let fails = |lua: &&str| {
            Ran::of(interpreter(lua).arg("main.lua").current_dir(desk.path(""))).status != 0
        };
        let failing: Vec<_> = ALL.split(' ').filter(fails).collect();
        assert_eq!(failing.join(" "), sample.luas, "{:?}", sample.files);
    }
}

#[test]
fn a_healthy_project_is_clean_and_what_cannot_be_known_is_listed() {
    let desk = project(&HEALTHY);
    for paths in ["main.lua", ""] {
        let ran =
            desk.luareq(&format!("check {paths}")).exits(0).says("app/b.lua:1: require(name)");
        assert_eq!(ran.says("no problem, 1 unknown name").out.lines().count(), 2);
    }
    desk.luareq("check main.lua --run").exits(0);
}

#[test]
fn no_code_runs_unless_that_is_asked_for() {
    let desk = project(&[
        ("main.lua", "io.open('ran', 'w') require(os.getenv('NO') or 'pkg')"),
        ("pkg/init.lua", ""),
    ]);
    desk.write("x-1.rockspec", "io.open('ran', 'w')");
    desk.luareq("check").exits(1);
    desk.luareq("check main.lua").exits(0);
    assert!(!desk.path("ran").exists());
    let (_, report) =
        report(&desk, "main.lua --run --dialect 5.1 --target builtin:5.4 --target builtin:5.2", 1);
    assert_eq!(luas(&report["problems"][0]), "5.1 builtin:5.2");
    assert!(desk.path("ran").exists());
}

#[test]
fn a_later_require_is_a_problem_only_if_it_is_of_the_project() {
    let desk = project(&[("app/m.lua", "return function() require 'ssl.https' end")]);
    desk.luareq("check").exits(0).says("note: app/m.lua:1: ssl.https is not found");
    desk.write("app/m.lua", "return function() require 'app.gone' end");
    desk.luareq("check").exits(1).says("app.gone is not found on any");
}

#[test]
fn a_module_that_only_a_computed_name_leads_to_gives_a_note() {
    let desk = project(&[
        ("app.lua", "return require('app.ops.' .. os.getenv 'OPS')"),
        ("app/ops/jit.lua", "return require 'ffi'"),
        ("app/ops/new.lua", "return 1 // 2"),
    ]);
    desk.luareq("check").exits(0).says("no problem, 2 notes").says("only a computed name");
    desk.write("main.lua", "require 'app.ops.jit'").luareq("check").exits(1).says("1 problem");
}

#[test]
fn an_installed_copy_of_the_project_is_passed_over_but_a_namesake_is_not() {
    let (desk, installed) =
        (project(&[("a.lua", "require 'b'"), ("b.lua", "return return")]), Desk::new());
    let path = installed.path("?.lua;./?.lua");
    let check =
        || Ran::of(desk.command("check").env("LUA_PATH", "./?.lua").env("LUA_PATH_5_4", &path));
    installed.write("b.lua", "");
    check().exits(1).says("b is not b.lua on 5.4");
    installed.write("a.lua", "");
    check().exits(1).says("b does not compile on any").says("installed copies: 1 problem");
}

#[test]
fn a_path_that_cannot_be_known_is_never_a_pass_or_a_problem() {
    let desk =
        project(&[("main.lua", "package.path = os.getenv('P') require 'm'"), ("src/m.lua", "")]);
    desk.luareq("check main.lua").refuses("main.lua:1 sets package.path");
    desk.luareq("check main.lua --path 'src/?.lua'").exits(0);
    desk.write("main.lua", "package.path = arg[0]:gsub('main.lua', 'src/?.lua') require 'm'");
    desk.luareq("check ./main.lua").exits(0);
}

#[test]
fn a_folder_is_checked_from_where_its_names_start() {
    let desk = project(&[("src/app/a.lua", "require 'app.b'"), ("src/app/b.lua", "return return")]);
    for path in ["src", "src/app", "--path 'src/?.lua'"] {
        let (ran, report) = report(&desk, path, 1);
        assert_eq!(each(&report["problems"], "/module"), ["app.b"], "{}", ran.out);
        ran.says("src/app/a.lua:1");
    }
    desk.luareq("check").exits(1).says("Add ./src/?.lua to package.path");
}

#[test]
fn a_rockspec_gives_the_layout_and_the_dialects() {
    let desk = project(&[
        ("lua/main.lua", "require 'rock.core' require 'rock.util'"),
        ("lua/util.lua", "return 1 // 2"),
        ("spec/a_spec.lua", "require 'absent'"),
    ]);
    let rockspec = |more: &str| {
        format!(
        "package = 'rock' local dir = 'lua/' dependencies = {{ 'lua >= 5.3, < 5.5', 'luafilesystem' }}
         build = {{ modules = {{ rock = dir .. 'main.lua', ['rock.core'] = {{ 'core.c' }}, {more} }} }}"
    )
    };
    desk.write("rock-dev-1.rockspec", rockspec("['rock.util'] = 'lua/util.lua'"));
    desk.luareq("check").exits(0).says("on 5.3 and 5.4, laid out by rock-dev-1.rockspec");
    desk.luareq("check --dialect 5.1").exits(1).says("rock.util does not compile");
    desk.write("rock-dev-1.rockspec", rockspec("")).write("rock/util.lua", "");
    desk.luareq("check").exits(1).says("List it in the rockspec's build.modules");
}

#[test]
fn a_library_that_cannot_load_says_why() {
    let desk = project(&[("main.lua", "require 'm'"), ("dep.c", "int dep(void) { return 0; }")]);
    desk.shell("cc -shared -fPIC dep.c -o libdep.so").exits(0);
    let constructor = r#"void *fopen(const char *, const char *);
        __attribute__((constructor)) static void ran(void) { fopen("ran", "w"); }"#;
    for (code, options, said) in [
        ("int dep(void); int luaopen_m(void) { return dep(); }", "-L. -ldep", "it needs libdep.so"),
        (
            "int dep(void); int luaopen_m(void) { return dep(); }",
            "",
            "it uses dep, which nothing defines",
        ),
        ("int luaopen_other(void) { return 0; }", "", "has no luaopen_m; it exports luaopen_other"),
        ("int _Z9luaopen_mP9lua_State(void) { return 0; }", "", "the C++ name"),
    ] {
        desk.write("m.c", [code, constructor].concat());
        desk.shell(&format!("cc -w -shared -fPIC m.c {options} -o m.so")).exits(0);
        desk.luareq("check main.lua --dialect 5.4").exits(1).says(said);
        desk.luareq("explain m --dialect 5.4").exits(1).says("FAILS").says(said);
        assert!(!desk.path("ran").exists());
        desk.luareq("check main.lua --dialect 5.4 --run")
            .exits(1)
            .says("m is a C library that cannot load");
        let _ = std::fs::remove_file(desk.path("ran"));
    }
    desk.write("m.c", "double cos(double); int lua_gettop(void *); int luaopen_m(void *L) { return cos(lua_gettop(L)) > 2; }");
    desk.shell("cc -w -shared -fPIC m.c -o m.so").exits(0);
    desk.luareq("check main.lua").exits(0);
    desk.script("lua", r#"lua "$@""#).write("host.yaml", "command: ./lua\nlacks: [c-modules]");
    desk.luareq("explain m --target host.yaml").exits(1).says("loads no C library");
}

#[test]
fn bad_input_is_refused_and_no_report_replaces_a_module() {
    let desk =
        project(&[("main.lua", "require 'm'"), ("m.lua", "return '<&\\27'"), ("docs/a.md", "")]);
    desk.luareq("check absent").refuses("cannot read absent");
    desk.luareq("check docs").refuses("docs holds no Lua file");
    desk.luareq("check main.lua --json m.lua").refuses("m.lua is given for two purposes");
    assert_eq!(desk.read("m.lua"), "return '<&\\27'");
    desk.write("main.lua", "require '<\u{1b}[2J'");
    let ran = desk.luareq("check main.lua --dialect 5.4 --junit out.xml").exits(1);
    let xml = desk.read("out.xml");
    assert!(
        !ran.out.contains('\u{1b}') && xml.contains(r#"classname="5_4" name="&lt;\x1b[2J""#),
        "{xml}"
    );
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let desk = Desk::new();
    (0..3000).for_each(|number| {
        _ = desk.write(&format!("m{number}.lua"), format!("require 'm{}'", number + 1))
    });
    desk.luareq("check m0.lua --dialect 5.4").exits(1).says("m3 > ... > m2997");
}

#[test]
#[ignore = "needs node, Debian's lua5.3 and `just ports luabundle`"]
fn a_program_is_compared_with_its_bundle() {
    let desk = project(&[
        ("main.lua", "require 'app.a'"),
        ("app/a.lua", "require 'app.b'"),
        ("app/b.lua", ""),
    ]);
    let options =
        format!("check main.lua --target {}", repository().join("ports/luabundle.yaml").display());
    desk.luareq(&options).refuses("only --run");
    desk.luareq(&format!("{options} --run")).exits(0);
    desk.write("app/a.lua", "local name = 'b' require('app.' .. name)");
    desk.luareq(&format!("{options} --run"))
        .exits(1)
        .says("module 'app.b' not found: it is not in the bundle");
    desk.write("app/a.lua", "local name = 'b' pcall(function() require('app.' .. name) end)");
    desk.luareq(&format!("{options} --run")).exits(1).says("1 time unbundled, and 0 times");
    assert!(desk.path("app/b.lua").exists());
}

/// The answers that differ from the real interpreter's, and how many there are in all.
fn disagreements(package: &str, dialects: &[&str]) -> (Vec<String>, usize) {
    let (desk, path) = (Desk::new(), "./?.lua;./?/init.lua;;");
    desk.shell(&format!("cp -RL /usr/share/lua/5.1/{package}* .")).exits(0);
    let options: String = dialects.iter().map(|lua| format!(" --dialect {lua}")).collect();
    Ran::of(desk.command(&format!("check --json out.json{options}")).env("LUA_PATH", path));
    let (report, mut wrong, mut count) = (desk.json("out.json"), Vec::new(), 0);
    for (name, luas) in report["modules"]
        .as_object()
        .unwrap()
        .iter()
        .filter(|(name, _)| name.starts_with(package) && !name.contains('/'))
    {
        for (lua, loads) in luas.as_object().unwrap() {
            let mut real = interpreter(lua);
            let ran = Ran::of(
                real.args(["-e", &format!("require '{name}'")])
                    .env("LUA_PATH", path)
                    .current_dir(desk.path("")),
            );
            let is_of_require = ["not found:", "error loading module", "loop or previous"]
                .iter()
                .any(|own| ran.err.contains(own));
            count += 1;
            if loads.as_bool() == Some(is_of_require) {
                wrong.push(format!("{name} on {lua}: {}", ran.err));
            }
        }
    }
    (wrong, count)
}

#[test]
#[ignore = "needs Debian's interpreters, lua-penlight, luarocks, lua-busted, lua-socket and lua-check"]
fn on_real_projects_each_answer_is_the_real_interpreters() {
    for package in ["pl", "luarocks", "busted", "luassert", "socket", "luacheck", "cliargs"] {
        let (wrong, count) = disagreements(package, &["5.1", "5.2", "5.3", "5.4", "luajit"]);
        // The built-in LuaJIT reads `<<`, and Debian's older one does not. docs/check.md says so.
        let is_of_age = |own: &String| {
            own.contains(" on luajit: ") && own.contains("unexpected symbol near '<'")
        };
        assert!(
            wrong.iter().all(is_of_age) && wrong.len() <= 1 && count >= 25,
            "{package}, of {count}: {wrong:#?}"
        );
    }
}
