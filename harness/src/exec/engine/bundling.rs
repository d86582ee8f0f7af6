//! A target that builds a script and its modules into one file, which a host then runs.

use super::command::run;
use super::{ByHand, Engine, Execution, Failure, Input, Job, OneProcessEach, Program};
use crate::base::error::{Doing, Result};
use crate::exec::sandbox;
use std::path::Path;
use std::time::Duration;

/// The script's name among a case's files.
pub const ENTRY: &str = "luareq_entry.lua";

/// What stands in a build command for the entry, and for the file to write.
pub const PLACEHOLDERS: [&str; 2] = ["{entry}", "{out}"];

/// A build may take this many times as long as a script: some bundlers are whole compilers.
const PATIENCE: u32 = 6;

/// A build command, and the command that runs what it wrote.
pub struct Bundling {
    pub build: Program,
    pub host: OneProcessEach,
}

impl Bundling {
    fn build_words(&self, job: &Job<'_>) -> Vec<String> {
        let [entry, out] = PLACEHOLDERS;
        let filled = |word: &String| word.replace(entry, ENTRY).replace(out, &job.script_path);
        self.build.words.iter().map(filled).collect()
    }
}

impl Engine for Bundling {
    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        let (folder, out) = (Path::new(job.folder), Path::new(&job.script_path));
        std::fs::write(folder.join(ENTRY), job.script).doing(|| format!("write {ENTRY}"))?;
        let mut built =
            run(&self.build_words(job), job, Duration::saturating_mul(job.timeout, PATIENCE))?;
        if built.failure.is_some() || !out.is_file() {
            let _ = std::fs::remove_file(out);
            built.failure = built
                .failure
                .filter(|failure| *failure == Failure::TimedOut)
                .or(Some(Failure::Refused));
            return Ok(built);
        }
        // A bundle that still reads its sources must not pass.
        sandbox::clear(folder).doing(|| format!("empty {}", job.folder))?;
        self.host.run_file(job)
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        ByHand { input: Input::Built(self.build_words(job)), ..self.host.by_hand(job) }
    }
}
