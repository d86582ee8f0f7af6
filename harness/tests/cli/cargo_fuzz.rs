//! The targets of `cargo fuzz`: luareq's own, and that of the example port.

pub mod planted;

use crate::faults;
use crate::support::{Desk, repository};
use planted::{TARGETS, figure, plant};
use std::path::Path;
use std::process::Command;

/// With its usual single unit, the build leaves all cores but one idle.
const ON_ALL_CORES: &str = "--codegen-units=16";

fn cargo_fuzz(target: &str, folder: &Path, seconds: u32) -> Command {
    planted::cargo_fuzz(&[ON_ALL_CORES], target, folder, seconds)
}

/// Whether it ended well, and what it said.
fn outcome(command: &mut Command) -> (bool, String) {
    let output = command.output().expect("cargo-fuzz is installed");
    (output.status.success(), String::from_utf8_lossy(&output.stderr).into_owned())
}

fn case_in(said: &str) -> String {
    let rest = said.split_once("\nformat:").unwrap_or_else(|| panic!("{said}")).1;
    format!("format:{}\n", rest.split_once("\n==").unwrap().0)
}

#[test]
#[ignore = "needs cargo-fuzz and a C++ compiler"]
fn each_target_runs_clean_and_a_planted_fault_stops_it() {
    let (is_clean, said) = outcome(&mut cargo_fuzz("parsers", &Desk::new().path(""), 2));
    assert!(is_clean, "{said}");
    for (target, fault) in TARGETS {
        let (is_clean, said) = outcome(&mut cargo_fuzz(target, &Desk::new().path(""), 2));
        assert!(is_clean, "{said}");

        let (desk, corpus) = (Desk::new(), Desk::new());
        desk.write("fault.lua", faults::planted(fault))
            .write("none.lua", faults::prelude(luareq::Dialect::Lua54, &[]));
        let mut planted = cargo_fuzz(target, &corpus.path(""), 300);
        let (is_clean, said) = outcome(plant(&mut planted, &desk.path("fault.lua")));
        assert!(!is_clean && said.contains(" differ:"), "{target}: {said}");
        desk.write("case.yaml", case_in(&said));
        let cases = luareq_cases::load(&[desk.path("case.yaml")]).unwrap();
        let dialect = cases[0].dialects.as_ref().unwrap()[0];
        let replay = format!("--target builtin:{dialect} --cases case.yaml --prelude");
        desk.luareq(&format!("{replay} fault.lua")).exits(1);
        desk.luareq(&format!("{replay} none.lua")).exits(0);
    }
}

#[test]
#[ignore = "needs cargo-fuzz and a C++ compiler"]
fn upstream_fills_the_same_counters_wherever_it_is_loaded() {
    let filled = || {
        let corpus = Desk::new();
        let (_, said) = outcome(
            cargo_fuzz("searchpath", &corpus.write("seed", "a.b\n?.x;?.y\ny3").path(""), 60)
                .arg("-runs=0"),
        );
        let line = said.lines().find(|line| line.contains("counters of C")).map(str::to_owned);
        line.unwrap_or_else(|| panic!("{said}"))
    };
    let first = filled();
    assert!(figure(&first, "counters of C") > Some(20.0), "{first}");
    assert_eq!(first, filled());
}

#[test]
#[ignore = "needs cargo-fuzz, a C++ compiler, and rilua from its registry"]
fn the_example_port_is_fuzzed_past_its_baseline_and_a_finding_is_shrunk() {
    let desk = Desk::new();
    // The inputs are given, since libFuzzer's own vary even with a seed, and the port has more bugs than are known.
    let run = |folder: &str| {
        for input in 0..20u8 {
            desk.write(&format!("{folder}/corpus/{input}"), vec![input; usize::from(input) + 1]);
        }
        let mut command = Command::new(repository().join(".ports/cargo-fuzz/bin/cargo-fuzz"));
        command.current_dir(desk.path(folder)).args([
            "run",
            "--sanitizer=none",
            "--no-trace-compares",
            ON_ALL_CORES,
        ]);
        // To keep the build short.
        command.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
        command.arg("--fuzz-dir").arg(repository().join("examples/rust-port/fuzz"));
        command.arg("--target-dir").arg(repository().join("fuzz/target"));
        outcome(command.args(["require", "corpus", "--", "-runs=0", "-artifact_prefix=input-"]))
    };
    desk.write("bare/tests/known.yaml", "targets: {}");
    let (is_clean, said) = run("bare");
    assert!(!is_clean && said.contains("luareq found "), "{said}");
    desk.write("case.yaml", case_in(&said));
    assert!(luareq_cases::load(&[desk.path("case.yaml")]).unwrap()[0].steps.len() <= 3, "{said}");
    desk.luareq("--target builtin:5.1 --cases case.yaml").exits(0);

    let known = std::fs::read(repository().join("examples/rust-port/tests/known.yaml")).unwrap();
    desk.write("known/tests/known.yaml", known);
    let (is_clean, said) = run("known");
    assert!(is_clean, "{said}");
    // libFuzzer keeps only the inputs that cover more of the port.
    let kept =
        said.rsplit_once("corp: ").and_then(|(_, rest)| rest.split_once('/')?.0.parse().ok());
    assert!(kept > Some(5u32), "{said}");
}
