//! `luareq fuzz`.

use crate::faults::{named, planted, prelude};
use crate::support::{Desk, LUAREQ, repository};
use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

/// One or two of each area that the generators reach.
const FAULTS: [&str; 21] = [
    "misses-cached",
    "false-counts-as-loaded",
    "false-becomes-true",
    "own-entry-overwritten",
    "true-while-loading",
    "first-mark-only",
    "last-template-wins",
    "first-dot-only",
    "searchpath-ignores-separators",
    "config-separator-only",
    "bom-kept",
    "text-only",
    "syntax-error-is-a-miss",
    "other-header",
    "default-always-appended",
    "plain-variable-wins",
    "one-result",
    "hyphen-as-underscore",
    "no-all-in-one",
    "main-thread-only",
    "module-ignores-options",
];

fn desk_with(fault: &str) -> Desk {
    let desk = Desk::new();
    desk.write("fault.lua", planted(fault)).write("none.lua", prelude(named(fault).dialect, &[]));
    desk
}

fn found(desk: &Desk, folder: &str) -> BTreeMap<String, String> {
    let entries = fs::read_dir(desk.path(folder)).unwrap().map(|entry| entry.unwrap());
    let file = |entry: fs::DirEntry| {
        (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap())
    };
    entries.map(file).collect()
}

#[test]
fn every_generator_agrees_with_every_built_in_upstream() {
    let desk = Desk::new();
    for dialect in luareq_cases::Dialect::ALL {
        let ran = desk.luareq(&format!("fuzz --target builtin:{dialect} --seed 7 --runs 250"));
        ran.exits(0).says("no difference in 250 cases").says("find a file");
    }
    assert!(!desk.path("luareq-findings").exists());
}

#[test]
fn the_library_that_faults_are_planted_in_is_right_by_itself() {
    for dialect in [luareq_cases::Dialect::Lua51, luareq_cases::Dialect::Lua54] {
        let line =
            format!("fuzz --target builtin:{dialect} --prelude none.lua --seed 1 --runs 300");
        Desk::new().write("none.lua", prelude(dialect, &[])).luareq(&line).exits(0);
    }
}

#[test]
fn each_planted_fault_is_found_shrunk_and_replayed() {
    for fault in FAULTS {
        let (desk, dialect) = (desk_with(fault), named(fault).dialect);
        let target = format!("--target builtin:{dialect} --prelude");
        desk.luareq(&format!("fuzz {target} fault.lua --seed 1 --fail-fast --out found")).exits(1);
        let cases = luareq_cases::load(&[desk.path("found")]).unwrap();
        let [case] = &cases[..] else { panic!("{fault}: {cases:?}") };
        assert!(case.steps.len() <= 4 && case.files.len() <= 3, "{fault}: {case:?}");
        desk.luareq(&format!("{target} fault.lua --cases found")).exits(1);
        desk.luareq(&format!("{target} none.lua --cases found")).exits(0);
    }
}

#[test]
fn a_seed_gives_the_same_findings_whatever_the_jobs() {
    let desk = Desk::new();
    let line = "fuzz --target builtin:5.3 --dialect 5.4 --seed 3 --runs 40";
    let [one, five] = [1, 5].map(|jobs| {
        desk.luareq(&format!("{line} --jobs {jobs} --out found{jobs}")).exits(1);
        found(&desk, &format!("found{jobs}"))
    });
    assert!(one.contains_key("require.results.yaml") && one.len() >= 3, "{:?}", one.keys());
    assert_eq!(one, five);
}

#[test]
fn what_the_level_or_the_baseline_accepts_is_left_out() {
    let desk = desk_with("other-header");
    let target = "--target builtin:5.4 --prelude fault.lua";
    let fuzz = format!("fuzz {target} --seed 1 --runs 60 --generator names");
    desk.luareq(&format!("{fuzz} --out found --json found.json")).exits(1).says("not-found.header");
    assert_eq!(desk.json("found.json")["targets"][0]["findings"][0]["level"], "relied-on");
    desk.luareq(&format!("{fuzz} --level manual")).exits(0).says("nothing unexpected");
    desk.luareq(&format!("{target} --cases found --baseline known.yaml --bless")).exits(0);
    desk.luareq(&format!("{fuzz} --baseline known.yaml")).exits(0).says("accepts 1 cause");
}

#[test]
fn a_hang_is_shrunk_and_then_steered_around() {
    let desk = desk_with("hangs-on-empty-sep");
    let line = "fuzz --target builtin:5.4 --prelude fault.lua --generator searchpath --timeout 2";
    let ran = desk.luareq(&format!("{line} --seed 1 --runs 100 --out found"));
    ran.exits(1).says("did not finish in time").says("being like one that hangs");
    assert_eq!(luareq_cases::load(&[desk.path("found")]).unwrap()[0].steps.len(), 1);
}

#[test]
fn a_known_crash_is_no_excuse_for_another() {
    let desk = desk_with("exits-on-empty-sep");
    let target = "--target builtin:5.4 --prelude fault.lua --baseline known.yaml";
    desk.luareq(&format!("{target} --filter searchpath/empty-separator --bless")).exits(0);
    let fuzz = format!("fuzz {target} --seed 1 --runs 40");
    desk.luareq(&fuzz).exits(0).says("nothing unexpected");
    desk.write("fault.lua", planted("exits-on-a-dot")).luareq(&fuzz).exits(1).says("status 3");
}

#[test]
fn a_known_cause_hides_no_other_that_an_ordinary_case_shows() {
    let desk = desk_with("one-result");
    let known = "targets: { builtin:5.4 + fault.lua: { require.stores-result: { title: x, level: manual, cases: {} } } }";
    let line =
        "fuzz --target builtin:5.4 --prelude fault.lua --baseline known.yaml --seed 1 --runs 20";
    desk.write("known.yaml", known).luareq(line).exits(1).says("require.results");
}

#[test]
fn a_new_bug_is_found_behind_a_known_one_that_spoils_nearly_every_step() {
    let known = named("also-sets-global");
    for (fault, title) in [("no-default-true", "returns nothing"), ("first-dot-only", "two dots")] {
        let desk = Desk::new();
        let target = "--target builtin:5.4 --prelude port.lua --baseline known.yaml";
        desk.write("port.lua", planted(&known.name));
        desk.luareq(&format!("{target} --filter loaded --bless")).exits(0);
        desk.write("port.lua", prelude(known.dialect, &[named(fault), known]));
        let fuzz =
            format!("fuzz {target} --seed 1 --runs 300 --generator require --generator names");
        desk.luareq(&fuzz).exits(1).says(title).says("    require.only-the-module/module-global");
    }
}

/// A Lua that works, but for the launches that the shell test in `when` picks out.
fn desk_with_unsteady_lua(when: &str) -> Desk {
    let desk = Desk::new();
    let count = desk.path("launches").display().to_string();
    let body = format!(
        "echo >> '{count}'; launch=$(wc -l < '{count}')\n[ $launch {when} ] && exit 3\nexec '{LUAREQ}' lua --dialect 5.4 \"$@\""
    );
    desk.script("lua", &body);
    desk
}

#[test]
fn what_does_not_happen_again_is_reported_as_such_at_any_level() {
    let line = "fuzz --target ./lua --jobs 1 --seed 1 --runs 40 --level manual";
    desk_with_unsteady_lua("-eq 35").luareq(line).exits(1).says("did this once");
}

#[test]
fn no_case_is_blamed_when_the_target_breaks_for_good() {
    let desk = desk_with_unsteady_lua("-ge 35");
    desk.luareq("fuzz --target ./lua --jobs 1 --seed 1 --runs 40")
        .refuses("now fails on an empty case");
    assert!(!desk.path("luareq-findings").exists());
}

#[test]
fn any_time_runs_a_case_or_is_refused() {
    Desk::new().luareq("fuzz --target builtin:5.4 --time 0.000001").exits(0).says("in 1 case");
    Desk::new().luareq("fuzz --target builtin:5.4 --time 1e19").exits(2);
}

#[test]
fn an_earlier_finding_is_never_replaced_by_another() {
    let desk = desk_with("one-result");
    let line = "fuzz --target builtin:5.4 --prelude fault.lua --seed 1 --fail-fast --out found";
    desk.luareq(line).exits(1);
    desk.luareq(line).exits(1);
    assert_eq!(found(&desk, "found").len(), 1);
    let edited = desk.read("found/require.results.yaml") + "# mine\n";
    desk.write("found/require.results.yaml", &edited).luareq(line).exits(1);
    assert_eq!(desk.read("found/require.results.yaml"), edited);
    assert_eq!(luareq_cases::load(&[desk.path("found")]).unwrap().len(), 2);
}

#[test]
fn a_run_builds_on_the_corpus_of_the_last() {
    let desk = Desk::new();
    let line = "fuzz --target builtin:5.4 --seed 1 --runs 60 --corpus kept";
    let count = || fs::read_dir(desk.path("kept")).unwrap().count();
    let said = desk.luareq(line).exits(0);
    let first = count();
    said.says(&format!("{first} inputs in kept steered it, {first} of them new"));
    let said = desk.luareq(line).exits(0);
    assert!(first > 20 && count() - first < first / 2, "{first} and {}", count());
    said.says(&format!("{} inputs in kept steered it, {} of them new", count(), count() - first));
    desk.write("kept/mine.names", "x").luareq(line).refuses("mine.names is no input");
}

#[test]
fn an_interrupt_keeps_the_findings() {
    let desk = desk_with("one-result");
    let line = "fuzz --target builtin:5.4 --prelude fault.lua --time 600 --out found";
    let mut fuzzer = desk.command(line).stdout(std::process::Stdio::piped()).spawn().unwrap();
    while !desk.path("found/require.results.yaml").exists() {
        assert_eq!(fuzzer.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    assert!(
        Command::new("kill").args(["-INT", &fuzzer.id().to_string()]).status().unwrap().success()
    );
    let output = fuzzer.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&output.stdout).contains("require.results"));
    desk.luareq("--target builtin:5.4 --prelude fault.lua --cases found").exits(1);
}

#[test]
fn a_run_that_cannot_be_made_is_refused() {
    let desk = Desk::new();
    desk.write("taken", "");
    desk.luareq("fuzz").refuses("exactly one --target");
    desk.luareq("fuzz --target builtin:5.1 --generator searchpath").refuses("package.searchpath");
    desk.luareq("fuzz --target builtin:5.4 --out taken/found").refuses("taken is not a folder");
}

#[test]
#[ignore = "needs Debian's lua5.1 and lua-penlight"]
fn the_percent_fault_of_penlight_is_found_unaided() {
    let desk = Desk::new();
    let penlight = repository().join("ports/penlight.yaml");
    let line =
        format!("fuzz --target {} --seed 1 --runs 100 --timeout 1 --out found", penlight.display());
    desk.luareq(&line).exits(1);
    assert!(found(&desk, "found").values().any(|case| case.contains(r#"searchpath("%"#)));
}
