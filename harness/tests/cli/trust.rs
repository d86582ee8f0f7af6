//! A run exits 0 only if every selected case was judged or skipped for a reason, some case ran on
//! each target, and nothing was lost since the baseline.

use crate::support::Desk;

const NO_C_SEARCHERS: &str = "package.searchers[3], package.searchers[4] = nil, nil\n";

#[test]
fn a_feature_that_is_lost_after_blessing_fails_the_run() {
    let desk = Desk::new();
    let run = "--target builtin:5.4 --prelude port.lua --filter loadlib --filter file --baseline known.yaml";
    desk.write("port.lua", NO_C_SEARCHERS).luareq(&format!("{run} --bless")).exits(0);
    desk.luareq(run).exits(0);
    for (loss, reason) in [
        ("function package.loadlib() return nil, 'no', 'absent' end", "needs C modules"),
        ("string.dump = nil", "not about require: string.dump"),
    ] {
        desk.write("port.lua", format!("{NO_C_SEARCHERS}{loss}"));
        desk.luareq(&format!("{run} --junit j.xml")).exits(1).says("no longer judged").says(reason);
        assert!(desk.read("j.xml").contains(r#"<failure type="lost""#));
        desk.luareq(&format!("{run} --prune")).exits(1);
    }
    let blessed = desk.read("known.yaml");
    let older = blessed.split("skipped:").next().unwrap().replace("format: 4", "format: 1");
    desk.write("known.yaml", older).luareq(run).exits(0);
    desk.write("known.yaml", blessed).luareq(&format!("{run} --bless")).exits(0).says("lost");
    desk.luareq(run).exits(0);
}

#[test]
fn a_part_that_the_dialect_leaves_open_can_be_lost_too() {
    let desk = Desk::new();
    let run = "--target builtin:5.1 --prelude port.lua --cases . --baseline known.yml.txt";
    desk.write("more.yaml", "cases: [{ id: t/path, steps: ['package.searchpath(\"m\", \"?\")'] }]");
    desk.write("port.lua", "function package.searchpath() end");
    desk.luareq(&format!("{run} --bless --json old.json")).exits(0);
    desk.write("port.lua", "unused = 1").luareq(run).exits(1).says("1 case lost");
}

#[test]
fn a_run_that_stopped_early_is_neither_blessed_nor_green() {
    let desk = Desk::new();
    let case = |number| format!("  - {{ id: t/{number}, steps: [hang()] }}\n");
    desk.write("many.yaml", format!("cases:\n{}", (10..22).map(case).collect::<String>()));
    desk.write("hang.lua", "function hang() while true do end end");
    let run = "--target builtin:5.4 --prelude hang.lua --cases many.yaml --baseline known.yaml";
    desk.luareq(&format!("{run} --bless --timeout 0.5 --json stopped.json"))
        .refuses("not tested to the end");
    assert!(!desk.path("known.yaml").exists());
    desk.luareq("diff stopped.json stopped.json").refuses("stopped.json: the target");
}

#[test]
fn shards_of_different_selections_do_not_merge() {
    let desk = Desk::new();
    desk.luareq("--target builtin:5.4 --shard 1/2 --filter file --json 1.json").exits(0);
    desk.luareq("--target builtin:5.4 --shard 2/2 --filter name --json 2.json").exits(0);
    desk.luareq("report 1.json 2.json --badges badges").refuses("give each the same --filter");
}

#[test]
fn a_grave_difference_counts_after_any_number_of_mild_ones() {
    let desk = Desk::new();
    let mild = "      - { lua: type(package.odd), clause: error.wording }\n".repeat(250);
    let grave = "      - { lua: 'require \"string\" == string', clause: require.cached }\n";
    desk.write("long.yaml", format!("cases:\n  - id: t/long\n    steps:\n{mild}{grave}"));
    desk.write("odd.lua", "local real = require function require(name) return name ~= 'string' and real(name) end package.odd = 1");
    desk.luareq("--target builtin:5.4 --prelude odd.lua --cases long.yaml --level manual")
        .exits(1)
        .says("step 251");
}

#[test]
fn a_target_on_which_nothing_ran_is_never_green() {
    let desk = Desk::new();
    desk.script("lua", r#"lua "$@""#)
        .write("idle.yaml", "command: ./lua\nskip: { 't/*': not yet }");
    let nothing = "the target `idle` was not tested";
    desk.luareq("--target builtin:5.4 --target idle.yaml --cases two.yaml").refuses(nothing);
    desk.luareq("--target builtin:5.1 --target builtin:5.4 --filter module")
        .refuses("applies to 5.4");
    for part in 1..=2 {
        desk.luareq(&format!(
            "--target idle.yaml --cases two.yaml --shard {part}/2 --json {part}.json"
        ))
        .exits(0);
    }
    desk.luareq("report 1.json 2.json --json whole.json").refuses(nothing);
    desk.luareq("diff whole.json whole.json").refuses(nothing);
    desk.write("empty.json", r#"{ "format": 1, "targets": [] }"#);
    desk.luareq("diff whole.json empty.json").refuses("empty.json holds no target");
}

#[test]
fn a_prelude_that_installs_nothing_is_refused_or_warned_of() {
    let desk = Desk::new();
    let run = |prelude: &str| {
        desk.write("p.lua", prelude).luareq("--target builtin:5.4 --prelude p.lua --cases two.yaml")
    };
    run("return function(name) end").refuses("write `require = f`");
    run("function helper() end package.path = '?' return helper").refuses("installs nothing");
    assert!(run("local function unused() end").exits(0).err.contains("warning: the prelude"));
    for prelude in [
        "local real = require require = function(name) return real(name) end return require",
        "local function none() end table.insert(package.searchers, none) return none",
        "string.extra = 1",
    ] {
        assert_eq!(run(prelude).exits(0).err, "");
    }
}
