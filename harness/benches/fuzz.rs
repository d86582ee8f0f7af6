//! The speed of each cargo-fuzz target, and how soon it finds a planted fault.
//! docs/performance.md has the method.

#[path = "../tests/cli/cargo_fuzz/planted.rs"]
mod planted;

#[path = "../tests/faults/mod.rs"]
mod faults;

use planted::{TARGETS, cargo_fuzz, figure, plant};
use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SECONDS: u32 = 10;
const LONGEST_SEARCH: u32 = 300;
const STARTS: u32 = 300;
const MOST_FINDINGS: u32 = 20;

/// The seconds that `lua5.4` takes to start and end.
fn start_of_lua(scratch: &Path) -> Result<f64> {
    let script = scratch.join("empty.lua");
    std::fs::write(&script, "")?;
    let start = Instant::now();
    for _ in 0..STARTS {
        Command::new("lua5.4").arg(&script).env_remove("LD_LIBRARY_PATH").status()?;
    }
    Ok(start.elapsed().as_secs_f64() / f64::from(STARTS))
}

/// The inputs a second, the inputs and their steps.
fn fuzz(target: &str, seconds: u32, fault: Option<&Path>) -> Result<[f64; 3]> {
    let corpus = tempfile::tempdir()?;
    let mut command = cargo_fuzz(&[], target, corpus.path(), seconds);
    fault.inspect(|file| _ = plant(&mut command, file));
    let output = command.output()?;
    let said = String::from_utf8_lossy(&output.stderr);
    let is_as_planned = fault.map_or(output.status.success(), |_| said.contains(" differ:"));
    match [" inputs a second", " inputs with", " steps in all"].map(|words| figure(&said, words)) {
        [Some(rate), Some(inputs), Some(steps)] if is_as_planned => Ok([rate, inputs, steps]),
        _ => Err(format!("{target} did not end as it should:\n{said}").into()),
    }
}

/// Each fault of the catalogue in a clause of `package.searchpath`, from no input at all.
fn faults_of_searchpath(file: &Path) -> Result<()> {
    let is_of_it = |fault: &&faults::Fault| {
        let cites = |start| fault.clauses.iter().any(|clause| clause.starts_with(start));
        // A hang or an exit would take the fuzzer along, and a lack leaves nothing to call.
        cites("searchpath.") && !cites("run.") && !fault.name.starts_with("no-")
    };
    for fault in faults::all().iter().filter(is_of_it) {
        std::fs::write(file, faults::planted(&fault.name))?;
        match fuzz("searchpath", 60, Some(file)) {
            Ok([rate, tried, _]) => println!("  finds {} in {:.1} s", fault.name, tried / rate),
            Err(_) => println!("  MISSES {}", fault.name),
        }
    }
    Ok(())
}

/// The inputs a second of the example port. What it finds is blessed, until a run has lasted.
fn rust_port(folder: &Path) -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (example, baseline) = (root.join("examples/rust-port"), "tests/known.yaml");
    std::fs::create_dir(folder.join("tests"))?;
    std::fs::create_dir(folder.join("corpus"))?;
    std::fs::copy(example.join(baseline), folder.join(baseline))?;
    for _ in 0..MOST_FINDINGS {
        let mut fuzz = Command::new(root.join(".ports/cargo-fuzz/bin/cargo-fuzz"));
        fuzz.args(["run", "--sanitizer=none", "--no-trace-compares", "--fuzz-dir"])
            .arg(example.join("fuzz"));
        fuzz.args([
            "require",
            "corpus",
            "--",
            "-seed=1",
            "-max_total_time=20",
            "-print_final_stats=1",
        ]);
        let said = fuzz.arg("-artifact_prefix=input-").current_dir(folder).output()?.stderr;
        let said = String::from_utf8_lossy(&said);
        let Some(case) = said.split_once("\nformat:").and_then(|(_, rest)| rest.split_once("\n=="))
        else {
            let rate = figure(&said, "stat::new_units_added")
                .ok_or_else(|| format!("it did not end well:\n{said}"))?;
            println!("the example port: {rate} inputs a second");
            return Ok(());
        };
        std::fs::write(folder.join("found.yaml"), format!("format:{}", case.0))?;
        let mut bless = Command::new(env!("CARGO_BIN_EXE_luareq"));
        bless.args(["--cases", "found.yaml", "--baseline", baseline, "--bless", "--target"]);
        bless.arg(root.join("ports/rilua.yaml")).current_dir(folder).output()?;
    }
    Err("the example port has too many findings to be timed".into())
}

/// `cargo bench --bench fuzz -- searchpath` takes one target alone, and `port` the example.
fn main() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let file = scratch.path().join("fault.lua");
    let wanted = std::env::args().skip(1).find(|word| !word.starts_with('-'));
    let is_wanted = |name: &str| wanted.as_ref().is_none_or(|one| one == name);
    for (target, fault) in TARGETS.into_iter().filter(|(target, _)| is_wanted(target)) {
        let [rate, inputs, steps] = fuzz(target, SECONDS, None)?;
        let ratio = rate * start_of_lua(scratch.path())?;
        std::fs::write(&file, faults::planted(fault))?;
        let [rate_of_search, tried, _] = fuzz(target, LONGEST_SEARCH, Some(&file))?;
        println!(
            "{target}: {ratio:.2} inputs in a start of lua5.4 ({rate:.0} a second, {:.1} steps each); \
             finds and shrinks {fault} in {:.1} s, at input {tried}",
            steps / inputs,
            tried / rate_of_search
        );
    }
    if is_wanted("searchpath") {
        faults_of_searchpath(&file)?;
    }
    if is_wanted("port") { rust_port(scratch.path()) } else { Ok(()) }
}
