//! `luareq check` on this machine: named scripts, targets and `--run`. The model of a project is tested in
//! the crate `luareq-check`.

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
    Sample { kind: "not-found", luas: ALL, said: "`lib.x` is not found", files: &[
        ("main.lua", "require 'lib.m'"), ("lib/m.lua", "require((...):match('(.-)[^.]+$') .. 'x')")] },
    Sample { kind: "other-file", luas: "5.3 5.4 5.5", said: "`utf8` is not utf8.lua", files: &[
        ("main.lua", "assert(require 'utf8'.mine)"), ("utf8.lua", "return { mine = true }")] },
    Sample { kind: "does-not-compile", luas: "5.1 5.2 5.3 luajit", said: "m.lua:2:", files: &[
        ("main.lua", "require 'm'"), ("m.lua", "\nlocal x <const> = 1")] },
    Sample { kind: "does-not-compile", luas: "5.1", said: "m.lua:1:", files: &[
        ("main.lua", "require 'm'"), ("m.lua", "\u{feff}return 1")] },
    Sample { kind: "two-names", luas: ALL, said: "main.lua:1 requires a/b.lua as `a.b`", files: &[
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

pub fn project(files: &[(&str, &str)]) -> Desk {
    let desk = Desk::new();
    files.iter().for_each(|(name, text)| _ = desk.write(name, text));
    desk
}

pub fn report(desk: &Desk, options: &str, status: i32) -> (Ran, Value) {
    (desk.luareq(&format!("check {options} --json out.json")).exits(status), desk.json("out.json"))
}

fn luas(problem: &Value) -> String {
    each(&problem["luas"], "").join(" ")
}

#[test]
fn each_kind_of_problem_is_found_alone_and_on_its_luas() {
    for sample in SAMPLES {
        let desk = project(sample.files);
        for paths in ["main.lua", "--dialect all", "main.lua --run"] {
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
    for paths in ["main.lua", "", "--dialect all"] {
        let ran =
            desk.luareq(&format!("check {paths}")).exits(0).says("app/b.lua:1: require(name)");
        assert!(ran.says("no problem, 1 computed name").out.lines().count() <= 4);
    }
    desk.luareq("check main.lua --run").exits(0);
}

#[test]
fn no_code_runs_unless_that_is_asked_for() {
    let desk = project(&[("pkg/init.lua", "")]);
    let leave_a_mark = format!("io.open({:?}, 'w')", desk.path("ran"));
    desk.write("main.lua", format!("{leave_a_mark} require(os.getenv('NO') or 'pkg')"))
        .write("strict.lua", &leave_a_mark);
    desk.script("host", r#"echo 'pcall(require, "strict") dofile(...)' > "$desk/start.txt"; lua "$desk/start.txt" "$@""#);
    for options in ["", "main.lua", "main.lua --target ./host", "--target builtin:5.4"] {
        let mut command = desk.command(&format!("check {options}"));
        Ran::of(
            command
                .env("LUA_INIT", "pcall(require, 'strict')")
                .env("LUA_PATH", desk.path("?.lua;./?.lua;;")),
        );
        assert!(!desk.path("ran").exists(), "{options}");
    }
    let (_, report) =
        report(&desk, "main.lua --run --dialect 5.1 --target builtin:5.4 --target builtin:5.2", 1);
    assert_eq!(luas(&report["problems"][0]), "5.1 builtin:5.2");
    assert!(desk.path("ran").exists());
}

#[test]
fn the_start_up_code_is_followed_without_being_run() {
    let desk = project(&[("main.lua", "require 'm'"), ("lib/m.lua", "")]);
    let check =
        |init: &str| Ran::of(desk.command("check main.lua --dialect 5.4").env("LUA_INIT", init));
    check("x = 1").exits(1);
    check("package.path = 'lib/?.lua'").exits(0);
}

#[test]
fn running_a_folder_starts_its_modules_and_not_its_scripts() {
    let desk = project(&[
        ("scripts/release.lua", "local done = io.open('released', 'w') return done"),
        ("deploy.lua", "io.open('released', 'w')"),
        (
            "src/app/a.lua",
            "local name = os.getenv 'NO' or 'app.gone' return { require 'app.b', require(name) }",
        ),
        ("src/app/b.lua", "return {}"),
    ]);
    desk.luareq("check --run --dialect 5.4")
        .exits(1)
        .says("`app.gone` is not found")
        .says("2 scripts were not run");
    assert!(!desk.path("released").exists());
    project(&[("deploy.lua", "print(1)")])
        .luareq("check --run")
        .refuses("luareq check deploy.lua --run");
}

#[test]
fn a_run_fails_if_the_program_reports_a_failed_require_and_exits() {
    let desk =
        project(&[("log.lua", "return function(message) io.stderr:write(message) os.exit(1) end")]);
    desk.write(
        "main.lua",
        "local ok, message = pcall(require, 'gone') if not ok then require('log')(message) end",
    );
    desk.luareq("check main.lua --run --dialect 5.4").exits(1).says("`gone` is not found");
    desk.write("main.lua", "pcall(require, 'gone') require('log')('usage: main FILE')");
    desk.luareq("check main.lua --run --dialect 5.4").exits(0).says("usage: main FILE");
}

#[test]
fn only_a_named_script_or_a_target_depends_on_what_is_installed() {
    let (desk, installed) = (project(&[("main.lua", "require 'dep'")]), Desk::new());
    let check = |options: &str| {
        Ran::of(desk.command(&format!("check {options}")).env("LUA_PATH", installed.path("?.lua")))
    };
    let without = check("").exits(0).says("1 external module not checked: dep");
    check("main.lua --dialect 5.4").exits(1);
    check("--target builtin:5.4").exits(1);
    installed.write("dep.lua", "return {}");
    assert_eq!(check("").out, without.out);
    check("main.lua --dialect 5.4").exits(0);
    check("--target builtin:5.4").exits(0);
}

#[test]
fn a_later_require_is_an_error_only_if_it_is_of_the_project() {
    let desk = project(&[
        ("main.lua", "require 'app.m'"),
        ("app/m.lua", "return function() require 'ssl.https' end"),
    ]);
    desk.write("stubs/https.lua", "");
    desk.luareq("check main.lua --path ./?.lua")
        .exits(0)
        .says("warning[not-found]: module `ssl.https` is not found");
    desk.write("app/m.lua", "return function() require 'app.gone' end");
    desk.luareq("check main.lua").exits(1).says("error[not-found]: module `app.gone` is not found");
}

#[test]
fn the_project_s_files_come_before_an_installed_copy() {
    let (desk, installed) =
        (project(&[("a.lua", "return require 'b'"), ("b.lua", "return return")]), Desk::new());
    installed.write("a.lua", "").write("b.lua", "");
    let mut command = desk.command("check --target builtin:5.4 --json out.json");
    Ran::of(command.env("LUA_PATH", installed.path("?.lua"))).exits(1).says("`b` does not compile");
    assert_eq!(desk.json("out.json")["is_installed"], true);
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
fn a_named_script_and_explain_know_the_project_s_layout() {
    let desk = project(&[
        (
            "rock-dev-1.rockspec",
            "package = 'rock' dependencies = { 'lua >= 5.4' } build = { type = 'builtin', modules = { ['rock.util'] = 'src/util.lua' } }",
        ),
        ("src/util.lua", "return 1 // 2"),
        ("try.lua", "require 'rock.util'"),
    ]);
    desk.luareq("check try.lua").exits(0).says("2 modules on 5.4 and 5.5");
    desk.luareq("check try.lua --run").exits(0);
    desk.luareq("explain rock.util").exits(0).says("WINS     rockspec   \"src/util.lua\"");
    let plugin = project(&[
        ("lua/own/init.lua", "return require 'own.gone'"),
        ("plugin/own.lua", "require 'own'"),
    ]);
    plugin
        .luareq("check plugin/own.lua")
        .exits(1)
        .says("host: Neovim")
        .says("`own.gone` is not found");
    plugin
        .luareq("explain own")
        .exits(1)
        .says("(at lua/own/init.lua:1, module `own.gone` is not found)");
    plugin.write("elsewhere/m.lua", "").luareq("explain m --path 'elsewhere/?.lua'").exits(0);
}

#[test]
fn a_target_s_own_compiler_decides() {
    let desk = project(&[("main.lua", "require 'm'"), ("m.lua", "\nreturn 1 // 2")]);
    desk.script("lua", r#"lua "$@""#).write("host.yaml", "command: ./lua\nprelude: .prelude.lua");
    let prelude = "local real = load function load(source, ...)
        if type(source) == 'string' and source:find '1 // 2' then return nil, ':2: no integer division' end
        return real(source, ...) end";
    desk.write(".prelude.lua", prelude)
        .luareq("check main.lua --target host.yaml")
        .exits(1)
        .says("m.lua:2: no integer division");
    desk.write(".prelude.lua", "").luareq("check main.lua --target host.yaml").exits(0);
}

#[test]
fn what_a_host_s_searcher_finds_is_followed() {
    let desk =
        project(&[("main.lua", "require 'own'"), ("pack/own.lua", "return require 'own.gone'")]);
    let searcher = "table.insert(package.searchers, function(name)
        local file = package.searchpath(name, 'pack/?.lua') return file and assert(loadfile(file)) end)";
    desk.script("lua", r#"lua "$@""#)
        .write("host.yaml", "command: ./lua\nprelude: .prelude.lua")
        .write(".prelude.lua", searcher);
    desk.luareq("check main.lua --target host.yaml").exits(1).says("main.lua > own > own.gone");
}

#[test]
#[ignore = "needs `just ports nvim tarantool`"]
fn real_hosts_find_modules_and_compile_them() {
    let desk = project(&[
        ("main.lua", "require 'demo.part'"),
        ("lua/demo/part.lua", "require 'demo.gone'"),
    ]);
    let nvim = repository().join(".ports/nvim/bin/nvim");
    let command =
        format!("command: ['{}', --clean, --cmd, 'set rtp+=${{DIR}}', -l, '{{}}']", nvim.display());
    desk.write("nv.yaml", format!("{command}\nenv: {{ NVIM_LOG_FILE: /dev/null }}"));
    desk.luareq("check main.lua --target nv.yaml").exits(1).says("`demo.gone` is not found");
    desk.write("lua/demo/part.lua", "return 8 >> 1")
        .luareq("check main.lua --target nv.yaml")
        .exits(1)
        .says("does not compile");

    let tarantool =
        format!("check main.lua --target {}", repository().join("ports/tarantool.yaml").display());
    desk.write("demo/part.lua", "require 'demo.gone'")
        .luareq(&tarantool)
        .exits(1)
        .says("main.lua > demo.part > demo.gone");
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
fn disagreements(package: &str, programs: &[&str]) -> (Vec<String>, usize) {
    let (desk, path) = (Desk::new(), "./?.lua;./?/init.lua;;");
    desk.shell(&format!("cp -RL /usr/share/lua/5.1/{package}* .")).exits(0);
    let options: String = programs.iter().map(|program| format!(" --target {program}")).collect();
    Ran::of(desk.command(&format!("check --json out.json{options}")).env("LUA_PATH", path));
    let (report, mut wrong, mut count) = (desk.json("out.json"), Vec::new(), 0);
    for (name, luas) in report["modules"]
        .as_object()
        .unwrap()
        .iter()
        .filter(|(name, _)| name.starts_with(package) && !name.contains('/'))
    {
        for (lua, loads) in luas.as_object().unwrap() {
            let mut real = Command::new(lua);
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
        let (wrong, count) =
            disagreements(package, &["lua5.1", "lua5.2", "lua5.3", "lua5.4", "luajit"]);
        assert!(wrong.is_empty() && count >= 25, "{package}, of {count}: {wrong:#?}");
    }
}
