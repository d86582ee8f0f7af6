//! Running a target of `cargo fuzz` with a planted fault, for the tests and the benchmark.

use std::path::Path;
use std::process::Command;

/// Each generator's target, and a fault of the catalogue that it must find.
pub const TARGETS: [(&str, &str); 7] = [
    ("searchpath", "searchpath-ignores-separators"),
    ("names", "first-dot-only"),
    ("hyphen", "hyphen-as-underscore"),
    ("environment", "default-always-appended"),
    ("require", "false-becomes-true"),
    ("modules", "hash-line-not-counted"),
    ("files", "last-template-wins"),
];

fn repository() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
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

/// Has a run take this prelude. The faults above are all written for one dialect.
pub fn plant<'a>(run: &'a mut Command, prelude: &Path) -> &'a mut Command {
    run.env("LUAREQ_FUZZ_PRELUDE", prelude).env("LUAREQ_FUZZ_DIALECT", "5.4")
}
