//! After `--bless` a run exits 0 until something changes.

use crate::support::Desk;

const RUN: &str = "--target builtin:5.4 --prelude fault.lua --cases two.yaml --baseline known.yaml";

/// Makes `require` spoil these modules' values.
fn plant(desk: &Desk, spoiled: &str) {
    desk.write("fault.lua", format!("local real, spoiled = require, {{ {spoiled} }} function require(name) local value = real(name) return spoiled[value] or value end"));
}

fn blessed() -> Desk {
    let desk = Desk::new();
    plant(&desk, "first = 1, second = 'it\\'s # two\\n'");
    desk.luareq(&format!("{RUN} --bless")).exits(0).says("Wrote known.yaml");
    desk
}

#[test]
fn a_blessed_failure_is_accepted_but_keeps_its_verdict() {
    let result = &blessed().target(RUN, 0)["results"][0];
    assert_eq!((&result["verdict"], &result["accepted"]), (&"fail".into(), &true.into()));
}

#[test]
fn failing_differently_is_new() {
    let desk = blessed();
    plant(&desk, "first = 2, second = 'it\\'s # two\\n'");
    desk.luareq(RUN).exits(1).says("failing in another way: t/first").says("1 failure accepted");
}

#[test]
fn passing_is_stale_and_the_command_shown_mends_it() {
    let desk = blessed();
    plant(&desk, "first = 1");
    let ran = desk.luareq(RUN).exits(1).says("fixed          1 case: t/second");
    desk.luareq(ran.out.lines().last().unwrap().trim().strip_prefix("luareq ").unwrap()).exits(0);
    assert!(!desk.read("known.yaml").contains("t/second"));
    desk.luareq(RUN).exits(0);
}

#[test]
fn reasons_and_comments_survive_a_blessing_and_windows() {
    let desk = blessed();
    let edited = desk
        .read("known.yaml")
        .replacen("reason: ''", "reason: \"Bug #12: déjà\\nvu\"", 1)
        .replace("t/second:\n          ", "t/second:  # ask first\n          ");
    desk.write("known.yaml", format!("\u{feff}# Ours.\n{edited}").replace('\n', "\r\n"));
    plant(&desk, "first = 5, second = 6");
    desk.luareq(&format!("{RUN} --bless")).exits(0);
    let once = desk.read("known.yaml");
    assert!(
        once.contains("# Ours.\n") && once.contains("# ask first\n        t/second:"),
        "{once}"
    );
    assert_eq!(desk.target(RUN, 0)["results"][0]["accepted_because"], "Bug #12: déjà\nvu");
    desk.luareq(&format!("{RUN} --bless")).exits(0);
    assert_eq!(desk.read("known.yaml"), once);
}

#[test]
fn blessing_a_part_keeps_the_other_entries() {
    let desk = blessed();
    let whole = desk.read("known.yaml");
    for part in ["--filter t/first", "--shard 1/2", "--shard 2/2"] {
        desk.luareq(&format!("{RUN} --bless {part}")).exits(0);
        assert_eq!(desk.read("known.yaml"), whole);
    }
    desk.luareq("--target builtin:5.3 --cases two.yaml --baseline known.yaml --bless").exits(0);
    desk.luareq(RUN).exits(0);
}

#[test]
fn a_crash_can_be_blessed_and_a_broken_baseline_is_not_overwritten() {
    let desk = Desk::new();
    desk.write("fault.lua", "local real = require function require(name) return real(name) == 'first' and os.exit(7) end");
    desk.luareq(&format!("{RUN} --bless")).exits(0);
    desk.luareq(RUN).exits(0).says("1 crashed");
    desk.write("known.yaml", "targets:\n  a:\n    b: { levl: exact }");
    desk.luareq(&format!("{RUN} --bless"))
        .refuses("known.yaml:3: ")
        .refuses("did you mean `level`?");
    assert!(desk.read("known.yaml").contains("levl"));
}

#[test]
fn an_entry_from_before_a_case_was_rewritten_accepts_nothing_graver_and_is_not_stale() {
    let desk = blessed();
    let revised = desk.read("two.yaml").replace("    files:", "    revision: 1\n    files:");
    desk.write("two.yaml", revised + "  - { id: t/third, revision: 1, files: { m.lua: return 3 }, steps: [(require 'm')] }\n");
    plant(&desk, "first = 2");
    desk.luareq(RUN).exits(0).says("to be blessed again: t/first, t/second");
    desk.write("fault.lua", "local real = require function require(name) return real(name) == 'first' and os.exit(7) end");
    desk.luareq(&format!("{RUN} --filter t/first")).exits(1).says("1 crashed");
    plant(&desk, "first = 2, [3] = 4");
    desk.luareq(RUN).exits(1).says("newer than the baseline: t/third");
    desk.luareq(&format!("{RUN} --bless")).exits(0);
    plant(&desk, "first = 3, [3] = 4");
    desk.luareq(RUN).exits(1).says("failing in another way: t/first");
}
