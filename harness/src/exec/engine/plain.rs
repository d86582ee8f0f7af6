//! A target that stays running, and needs neither JSON nor a way to change its folder or environment.
//!
//! The cases come to it: its folder is filled and emptied for each. A case that needs another
//! environment or other rights, or may leave a library linked, gets a process of its own.

use super::process::{Idle, Process, Stop};
use super::{ByHand, Engine, Execution, Failure, Input, Job, Program};
use crate::base::error::{Doing, Result};
use crate::exec::layout;
use crate::exec::sandbox::Sandbox;
use bstr::ByteSlice;
use std::path::Path;
use std::process::Stdio;

const DONE: &str = "luareq: done";
const FAILED: &str = "luareq: failed";

/// A pool of adapter processes that speak the plain protocol.
pub struct PlainAdapter {
    program: Program,
    idle: Idle<(Process, Sandbox)>,
}

impl PlainAdapter {
    /// Nothing is started until a script needs it.
    pub fn new(program: Program) -> Self {
        Self { program, idle: Idle::default() }
    }

    fn start(&self, job: &Job<'_>, folder: &str) -> Result<Process> {
        job.start(|| {
            Process::start(&self.by_hand(job).words, &job.env, Some(folder), Stdio::piped())
        })
    }

    /// A process that serves many cases, with its empty folder.
    fn resident(&self, job: &Job<'_>) -> Result<(Process, Sandbox)> {
        let is_fit =
            |(process, home): &mut (Process, Sandbox)| process.is_waiting() && home.clear();
        self.idle.take(&job.env, is_fit).map(Ok).unwrap_or_else(|| {
            let home = job.scratch.sandbox(&[])?;
            Ok((self.start(job, home.root())?, home))
        })
    }
}

fn has_line(output: &[u8], ending: &str) -> bool {
    output.split_once_str(ending).is_some_and(|(_, rest)| rest.contains(&b'\n'))
}

/// Also tells whether the process replied, and so can take another script.
fn run(process: &mut Process, job: &Job<'_>, script: &str) -> Result<(Execution, bool)> {
    std::fs::write(script, job.script).doing(|| format!("write {script}"))?;
    let has_reply = |output: &[u8]| has_line(output, DONE) || has_line(output, FAILED);
    let stop = process.exchange(format!("{script}\n").as_bytes(), job.timeout, has_reply)?;
    // If this fails, the file goes with the run's folder.
    let _ = std::fs::remove_file(script);
    let (has_replied, output) = (matches!(stop, Stop::Satisfied), process.take_output());
    let failure = match stop {
        Stop::Satisfied => has_line(&output, FAILED).then(Failure::of_script),
        Stop::Ended(status) => Some(Failure::before_a_reply(status)),
        Stop::Failed(failure) => Some(failure),
    };
    let output = output.replace(DONE, "").replace(FAILED, "");
    Ok((Execution { output, failure, ..Execution::default() }, has_replied))
}

impl Engine for PlainAdapter {
    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        if job.env != *job.own_env || job.ignore_env || job.has_library || job.has_unreadable_file()
        {
            return Ok(run(&mut self.start(job, job.folder)?, job, &job.script_path)?.0);
        }
        let (mut process, home) = self.resident(job)?;
        layout::write(Path::new(home.root()), job.files)?;
        let (mut execution, has_replied) = run(&mut process, job, &format!("{}.lua", home.root()))?;
        execution.moved_to = Some(home.root().to_owned());
        match home.damage() {
            Some(damage) => execution.failure = Some(Failure::Crashed(damage.into())),
            None if has_replied => self.idle.put(&job.env, (process, home)),
            None => {}
        }
        Ok(execution)
    }

    fn program(&self) -> std::path::PathBuf {
        self.program.words[0].clone().into()
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        let words = self.program.words.iter().cloned().chain(job.ignore_env.then(|| "-E".into()));
        ByHand { words: words.collect(), env: job.env.clone(), input: Input::ScriptPath }
    }

    fn advice(&self) -> &'static str {
        "after each script a plain adapter must print the line `luareq: done`, and flush"
    }
}
