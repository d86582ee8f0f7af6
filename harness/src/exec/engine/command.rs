//! A target that is started afresh for each script.

use super::process::{Process, Stop};
use super::{ByHand, Engine, Execution, Failure, Input, Job, Program};
use crate::base::error::{Doing, Result};
use crate::base::platform;
use std::process::Stdio;
use std::time::Duration;

/// A command line that runs one script file.
pub struct OneProcessEach(pub Program);

impl Program {
    /// Whether the script is a program itself, as the output of some bundlers is.
    pub fn is_the_script(&self) -> bool {
        self.words[0] == "{}"
    }

    /// The words with the script in place of `{}`, or last; `-E` goes just before it.
    fn with_script(&self, script: &str, ignore_env: bool) -> Vec<String> {
        let mut words = self.words.clone();
        if self.is_the_script() {
            words[0] = script.into();
            words.extend(ignore_env.then(|| "-E".into()));
            return words;
        }
        let position =
            words.iter().skip(1).position(|word| word.contains("{}")).map(|index| index + 1);
        let position = position.unwrap_or_else(|| {
            words.push("{}".into());
            words.len() - 1
        });
        for word in &mut words[position..] {
            *word = word.replace("{}", script);
        }
        if ignore_env {
            words.insert(position, "-E".into());
        }
        words
    }
}

impl OneProcessEach {
    /// Runs the file at the job's `script_path`, and removes it.
    pub(super) fn run_file(&self, job: &Job<'_>) -> Result<Execution> {
        let words = self.0.with_script(&job.script_path, job.ignore_env);
        let execution = run(&words, job, job.timeout);
        // If this fails, the file goes with the run's folder.
        let _ = std::fs::remove_file(&job.script_path);
        execution
    }
}

/// Runs a command to its end in a job's folder and environment.
pub(super) fn run(words: &[String], job: &Job<'_>, timeout: Duration) -> Result<Execution> {
    let mut process =
        job.start(|| Process::start(words, &job.env, Some(job.folder), Stdio::null()))?;
    let failure = match process.finish(timeout)? {
        Stop::Ended(status) if !status.success() => {
            Some(Failure::Crashed(platform::describe_exit(status)))
        }
        Stop::Failed(failure) => Some(failure),
        Stop::Ended(_) | Stop::Satisfied => None,
    };
    Ok(Execution { output: process.take_output(), failure, ..Execution::default() })
}

impl Engine for OneProcessEach {
    fn starts_for_each_job(&self) -> bool {
        true
    }

    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        let script = &job.script_path;
        std::fs::write(script, job.script).doing(|| format!("write {script}"))?;
        self.run_file(job)
    }

    fn program(&self) -> std::path::PathBuf {
        self.0.words[0].clone().into()
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        let words = self.0.with_script(&job.script_path, job.ignore_env);
        ByHand { words, env: job.env.clone(), input: Input::Nothing }
    }
}
