//! Running a target of `cargo fuzz` with a planted fault, for the tests and the benchmark.

use std::path::Path;
use std::process::Command;

/// Each generator's target, and a fault in `faults.lua` that it must find.
pub const TARGETS: [(&str, &str); 7] = [
    ("searchpath", "rep-is-ignored"),
    ("names", "lower-case"),
    ("hyphen", "hyphen-is-kept"),
    ("environment", "no-default-mark"),
    ("require", "true-is-not-cached"),
    ("modules", "no-hash-line"),
    ("files", "last-template-first"),
];

fn repository() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// The Lua that plants a fault. With an unknown name it plants none.
pub fn prelude(fault: &str) -> String {
    format!("local FAULT = {fault:?} {}", include_str!("../faults.lua"))
}

/// Fuzzes from a new corpus in `folder`, for at most so long. `build` has options of cargo-fuzz.
pub fn cargo_fuzz(build: &[&str], target: &str, folder: &Path, seconds: u32) -> Command {
    let mut command = Command::new(repository().join(".ports/cargo-fuzz/bin/cargo-fuzz"));
    command.current_dir(repository()).arg("run").args(build).arg(target).arg(folder);
    command.args(["--", "-seed=1"]);
    command.arg(format!("-dict={}", repository().join("fuzz/lua.dict").display()));
    command.arg(format!("-max_total_time={seconds}"));
    command.arg(format!("-artifact_prefix={}", folder.join("input-").display()));
    command
}

/// The number that stands before these words in what a target said last.
pub fn figure(said: &str, words: &str) -> Option<f64> {
    said.rsplit_once(words)?.0.split_whitespace().next_back()?.parse().ok()
}
