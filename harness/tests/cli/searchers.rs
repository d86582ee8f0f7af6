//! Added searchers: a sound one, and the same with one fault at a time.

use crate::support::{Desk, causes, repository};

const SEARCHER: &str =
    "searcher: { extension: mine, path: package.loaded.mine.path, module: 'lua {quoted}' }";

fn desk(fault: &str, searcher: &str) -> Desk {
    let desk = Desk::new();
    desk.write("mine.lua", format!("local FAULT = {fault:?}\n{}", include_str!("searcher.lua")));
    desk.script("lua", r#"lua "$@""#);
    desk.write("mine.yaml", format!("command: ./lua\nprelude: mine.lua\n{searcher}"));
    desk
}

#[test]
fn a_sound_searcher_passes_and_serves_loads() {
    let target = desk("none", SEARCHER).target("--target mine.yaml", 0);
    let results = target["results"].as_array().unwrap();
    assert!(results.iter().filter(|result| result["served"]["5"].is_u64()).count() >= 150);
}

#[test]
fn a_run_says_how_many_loads_were_served_and_warns_of_none() {
    let line = "--target mine.yaml --cases two.yaml";
    desk("none", SEARCHER).luareq(line).exits(0).says("the added searcher at 5 served 2 loads");
    desk("raises", "")
        .luareq(line)
        .exits(0)
        .says("warning: the added searcher at 5 served no load");
}

#[test]
fn each_planted_fault_is_one_finding() {
    for (fault, cases, cause) in [
        ("no-arguments", "loader", "loader.arguments/name"),
        ("percent", "name", "raises/invalid-capture-index"),
        ("indents", "not-found", "not-found.lines/extra"),
    ] {
        let target =
            desk(fault, SEARCHER).target(&format!("--target mine.yaml --filter {cases}"), 1);
        assert_eq!(causes(&target), [cause], "{fault}");
    }
}

#[test]
fn a_searcher_that_loads_no_plain_module_is_refused_with_the_text_that_it_was_given() {
    let ran = desk("raises", SEARCHER).luareq("--target mine.yaml");
    ran.refuses("It was given plain.mine, which holds:").refuses(r#"lua "ran = true return"#);
}

#[test]
#[ignore = "needs Debian's lua5.4 and `just ports fennel`"]
fn fennel_says_why_it_cannot_take_a_module_s_lua_as_it_is() {
    let desk = Desk::new();
    let prelude = repository().join("ports/preludes/fennel.lua");
    let searcher = "{ extension: fnl, module: '(lua {quoted})' }";
    desk.write(
        "t.yaml",
        format!("command: lua5.4\nprelude: {}\nsearcher: {searcher}", prelude.display()),
    );
    desk.luareq("--target t.yaml").refuses("(lua \"ran = true").refuses("near 'return'");
}

#[test]
fn a_bug_of_a_compiler_comes_with_the_smallest_module() {
    let desk = desk("none", "searcher: { extension: mine }");
    desk.write(
        "mine.lua",
        r#"package.searchers[5] = function(name)
      local file = io.open("./" .. name .. ".mine")
      if file then return assert(load((file:read("a"):gsub(" +\n", "\n")))) end
    end"#,
    );
    let module = "local count = 1 + 2\\nlocal text = [[one  \\ntwo]]\\nreturn text";
    desk.write(
        "case.yaml",
        format!("cases: [{{ id: t/a, files: {{ m.lua: \"{module}\" }}, steps: [(require 'm')] }}]"),
    );
    desk.luareq("--target mine.yaml --cases case.yaml")
        .exits(1)
        .says(r#"shows it: "text = [[one  \n]]\nreturn text""#);
}

#[test]
fn a_reproduction_has_the_searcher_s_own_files() {
    let desk = desk("no-arguments", SEARCHER);
    desk.luareq("repro loader/receives-the-name --target mine.yaml --out bug").exits(0);
    assert!(desk.read("bug/files/a/b.mine").starts_with("lua \""));
    desk.shell("sh bug/check.sh").exits(1).says("verdict: FAIL");
}

#[test]
fn the_fuzzer_passes_a_sound_searcher_and_finds_a_fault() {
    let line = "fuzz --target mine.yaml --runs 300 --seed 1 --fail-fast";
    desk("none", SEARCHER).luareq(line).exits(0).says("the added searcher at 5 served");
    desk("no-arguments", SEARCHER).luareq(line).exits(1);
}

#[test]
fn explain_asks_the_host_s_own_searchers_and_runs_no_module() {
    let desk = desk("none", SEARCHER);
    desk.write("m.mine", "lua \"io.open('ran', 'w')\"").write("bad.mine", "?");
    let explain = |name| desk.luareq(&format!("explain {name} --target mine.yaml"));
    explain("m")
        .says("no       Lua        \"./m.lua\"")
        .says("WINS     added      searcher 5 (./m.mine)");
    explain("bad").exits(1).says("FAILS    added      searcher 5 (cannot compile ./bad.mine)");
    explain("mine").says("WINS     loaded");
    desk.write("m.lua", "");
    explain("m").says("WINS     Lua").says("shadowed added");
    assert!(!desk.path("ran").exists());
}

#[test]
fn a_searcher_that_cannot_be_is_refused_at_its_line() {
    for (searcher, message) in [
        ("extension: a/b", "mine.yaml:4: an extension is"),
        ("root: ../up", "mine.yaml:4: the root is a plain folder"),
        ("path: ./?.mine", "mine.yaml:4: `path` names a Lua variable"),
        ("module: text", "mine.yaml:4: the module has neither"),
        ("path: absent.path", "check `searcher`"),
    ] {
        desk("none", &format!("searcher:\n  {searcher}"))
            .luareq("--target mine.yaml")
            .refuses(message);
    }
}

#[test]
fn the_template_works_once_it_is_filled_in() {
    let desk = desk("none", "");
    desk.luareq("init --kind searcher --out port").exits(0);
    let file = desk.read("port/target.yaml").replace("lua5.4", "./lua");
    desk.write("port/target.yaml", file + "  module: lua {quoted}\n");
    let line = "--target port/target.yaml --cases two.yaml";
    desk.luareq(line).refuses("fill in the marked place");
    let prelude = desk.read("port/prelude.lua").replace("error(", "require 'mine' --");
    desk.write("port/prelude.lua", prelude).luareq(line).exits(0).says("served 2 loads");
}
