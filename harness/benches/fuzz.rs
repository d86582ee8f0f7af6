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

/// The inputs a second of the example port, with its baseline.
fn rust_port(corpus: &Path) -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut command = Command::new(root.join(".ports/cargo-fuzz/bin/cargo-fuzz"));
    command.current_dir(root.join("examples/rust-port"));
    command.args(["run", "require", "--sanitizer=none", "--no-trace-compares"]).arg(corpus);
    command.args(["--", "-seed=1", "-max_total_time=60", "-print_final_stats=1"]);
    let said = command.arg(format!("-artifact_prefix={}/", corpus.display())).output()?.stderr;
    let said = String::from_utf8_lossy(&said);
    let rate = figure(&said, "stat::new_units_added")
        .ok_or_else(|| format!("it did not end well:\n{said}"))?;
    println!("the example port: {rate} inputs a second");
    Ok(())
}

fn main() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let file = scratch.path().join("fault.lua");
    for (target, fault) in TARGETS {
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
    faults_of_searchpath(&file)?;
    rust_port(tempfile::tempdir()?.path())
}
