//! A difference has the level of its step's clause, unless a milder departure is shown to account for it.

use crate::faults::{self, Fault};
use crate::support::Desk;
use luareq_cases::{Case, Level};

/// Changes the results of a function of `package`, and nothing else.
fn wrapping(name: &str, results: &str) -> String {
    format!(
        "local real, select, error, type = package.{name}, select, error, type
        local function change(request, ...) {results} end
        package.{name} = function(...) return change(select(2, ...), real(...)) end"
    )
}

fn assert_only_milder_levels_fail(dialect: &str, filter: &str, prelude: &str) {
    let desk = Desk::new();
    desk.write("quirk.lua", prelude);
    let run = format!("--target builtin:{dialect} --prelude quirk.lua --filter {filter}");
    desk.luareq(&run).exits(1);
    desk.luareq(&format!("{run} --level manual")).exits(0);
}

#[test]
fn a_stray_global() {
    let prelude = "local search = package.searchers[2]
        package.searchers[2] = function(...) _LAST_SEARCHED = ... return search(...) end";
    assert_only_milder_levels_fail("5.4", "loaded", prelude);
}

#[test]
fn a_loadlib_that_raises() {
    let raises = "if not ... then error(select(2, ...), 0) end return ...";
    assert_only_milder_levels_fail("5.4", "loadlib", &wrapping("loadlib", raises));
}

#[test]
fn a_loadlib_that_returns_nothing_for_a_star() {
    let silent = "if request == '*' and ... then return end return ...";
    assert_only_milder_levels_fail("5.4", "loadlib", &wrapping("loadlib", silent));
}

#[test]
fn false_where_the_manual_says_fail() {
    let falsy = "if not ... then return false, select(2, ...) end return ...";
    assert_only_milder_levels_fail("5.4", "searchpath", &wrapping("searchpath", falsy));
}

#[test]
fn a_nil_after_a_hit_of_searchpath() {
    let spare = "local file, why = ... return file, why";
    assert_only_milder_levels_fail("5.4", "searchpath", &wrapping("searchpath", spare));
}

#[test]
fn a_nil_after_the_loader_of_a_5_1_searcher() {
    let prelude = "local search = package.loaders[2]
        package.loaders[2] = function(name) local loader = search(name) return loader, nil end";
    assert_only_milder_levels_fail("5.1", "searchers", prelude);
}

/// `;;` as 5.3 expands it, which is `exact`; and then not at all in LUA_CPATH, which is `manual`.
const STRAY_SEMICOLONS: &str = r#"
    for field, name in pairs { path = "LUA_PATH", cpath = "LUA_CPATH" } do
      local value = os.getenv(name .. "_5_4") or os.getenv(name)
      if value and string.find(value, ";;$") then package[field] = package[field] .. ";" end
    end
"#;
const NO_DEFAULT_CPATH: &str = r#"
    if not debug.getregistry().LUA_NOENV then
      package.cpath = os.getenv("LUA_CPATH_5_4") or os.getenv("LUA_CPATH") or package.cpath
    end
"#;

#[test]
fn a_mild_fault_hides_no_grave_one_from_the_level_or_the_fuzzer() {
    let desk = Desk::new();
    desk.write("port.yaml", "command: ./lua\nprelude: fault.lua").script("lua", r#"lua "$@""#);
    let run = "--target port.yaml --filter start-up";
    let fuzz =
        "fuzz --target port.yaml --generator environment --runs 200 --seed 1 --baseline known.yaml";
    desk.write("fault.lua", STRAY_SEMICOLONS).luareq(&format!("{run} --level relied-on")).exits(0);
    desk.luareq(&format!("{run} --baseline known.yaml --bless")).exits(0).says("new finding");
    desk.luareq(fuzz).exits(0);
    desk.write("fault.lua", [STRAY_SEMICOLONS, NO_DEFAULT_CPATH].concat());
    desk.luareq(&format!("{run} --level manual")).exits(1).says("LUA_CPATH does not become");
    desk.luareq(fuzz).exits(1);
}

#[test]
fn a_port_that_behaves_as_another_dialect_has_the_level_of_that_behaviour() {
    let desk = Desk::new();
    desk.write("case.yaml", "cases: [{ id: t/a, clauses: [require.failure], files: { m.lua: error() }, steps: [\"(pcall(require, 'm'))\"] }]");
    let target =
        desk.target("--target builtin:5.1 --dialect 5.2 --cases case.yaml --level relied-on", 0);
    assert_eq!(target["results"][0]["differences"][0]["clause"], "cycle.sentinel");
}

#[test]
fn a_crash_has_the_level_of_its_step_and_passes_at_none() {
    let desk = Desk::new();
    desk.write("fault.lua", "function require() os.exit(3) end");
    desk.write("case.yaml", "cases: [{ id: t/a, clauses: [require.cached], steps: ['1', { lua: require(), clause: error.bad-argument }] }]");
    let target =
        desk.target("--target builtin:5.4 --prelude fault.lua --cases case.yaml --level manual", 1);
    let difference = &target["results"][0]["differences"][0];
    assert_eq!((&difference["step"], &difference["level"]), (&2.into(), &"exact".into()));
}

#[test]
fn what_a_dialect_does_not_have_breaks_no_rule_of_it() {
    let desk = Desk::new();
    desk.write("extra.lua", "function package.searchpath() return 'wrong' end");
    let run = "--target builtin:5.1 --prelude extra.lua --filter searchpath";
    desk.luareq(run).exits(1);
    desk.luareq(&format!("{run} --level relied-on")).exits(0);
}

#[test]
fn a_second_fault_never_turns_a_failing_run_green() {
    let mut checked = 0;
    for seed in 0..16 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let is_quick = |fault: &&Fault| fault.area != "limits" && !fault.name.contains("hangs");
        let first = random.choice(Vec::from_iter(faults::all().iter().filter(is_quick))).unwrap();
        // It is the milder one that might be taken to account for all.
        let is_other = |fault: &&Fault| {
            fault.dialect == first.dialect && fault.level() >= first.level() && *fault != first
        };
        let others = Vec::from_iter(faults::all().iter().filter(is_quick).filter(is_other));
        let [known, second] = [(); 2].map(|()| *random.choice(&others).unwrap());
        let is_its =
            |case: &&Case| case.weight() < 1000 && first.clauses.contains(&case.clauses[0]);
        let cases =
            luareq_cases::suite().iter().filter(is_its).filter(|case| case.is_for(first.dialect));
        let filters: String = cases.take(3).map(|case| format!(" --filter {}", case.id)).collect();
        let (desk, level) = (Desk::new(), Level::ALL[random.usize(first.level() as usize..3)]);
        let status = |faults: &[&Fault], more: &str| {
            let target = format!("--target builtin:{} --prelude port.lua", first.dialect);
            desk.write("port.lua", faults::prelude(first.dialect, faults));
            desk.command(&format!("{target}{filters} --baseline known.yaml {more}"))
                .output()
                .unwrap()
                .status
                .code()
        };
        let level = format!("--level {level}");
        if !filters.is_empty()
            && status(&[known], "--bless") == Some(0)
            && status(&[known, first], &level) == Some(1)
        {
            let names = [known, first, second].map(|fault| &fault.name);
            assert_eq!(status(&[known, first, second], &level), Some(1), "{names:?} {level}");
            checked += 1;
        }
    }
    assert!(checked >= 8, "only {checked} runs failed to begin with");
}

#[test]
fn the_crossed_cases_catch_faults_that_show_in_one_place_only() {
    for fault in [
        "ascii-templates",
        "template-trimmed-in-front",
        "nested-absolute-is-relative",
        "utf8-is-true",
        "depth-of-128",
    ] {
        let desk = Desk::new();
        desk.write("port.lua", crate::faults::planted(fault));
        desk.luareq("--target builtin:5.4 --prelude port.lua --filter crossed --level relied-on --fail-fast").exits(1);
    }
    let desk = Desk::new();
    desk.write("port.lua", crate::faults::prelude(luareq::Dialect::Lua54, &[]));
    desk.luareq("--target builtin:5.4 --prelude port.lua --filter crossed").exits(0);
}
