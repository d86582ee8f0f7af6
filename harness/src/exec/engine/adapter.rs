//! A target that stays running and takes one script a line.

use super::process::{Process, Stop};
use super::protocol::{Reply, Request, Traced};
use super::{ByHand, Engine, Execution, Failure, Job, Program};
use crate::base::error::Result;
use crate::base::platform;
use bstr::ByteSlice;
use std::collections::BTreeMap;
use std::process::Stdio;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// Cases that take longer gain nothing from a batch, and one that hangs is timed on its own.
const BATCH_PATIENCE: Duration = Duration::from_secs(1);

/// A pool of adapter processes: at most one for each job that runs at the same time.
pub struct Adapter {
    program: Program,
    env: BTreeMap<String, String>,
    idle: Mutex<Vec<Process>>,
    next_id: AtomicU64,
}

impl Adapter {
    /// Nothing is started until a script needs it. `env` is the adapter's own environment.
    pub fn new(program: Program, env: BTreeMap<String, String>) -> Self {
        Self { program, env, idle: Mutex::default(), next_id: AtomicU64::new(1) }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Process>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A line for each job, and the id of the first.
    fn requests(&self, jobs: &[Job<'_>]) -> (u64, Vec<u8>) {
        let first = self.next_id.fetch_add(jobs.len() as u64, Ordering::Relaxed);
        let mut lines = Vec::new();
        for (id, job) in (first..).zip(jobs) {
            serde_json::to_writer(&mut lines, &Request::new(id, job)).expect("it is plain data");
            lines.push(b'\n');
        }
        (first, lines)
    }

    fn process(&self) -> Result<Process> {
        loop {
            let Some(mut process) = self.idle().pop() else {
                return Process::start(&self.program.words, &self.env, None, Stdio::piped());
            };
            // What it did after its last reply must not be held against the next case.
            if process.is_waiting() {
                process.stderr.bytes.clear();
                return Ok(process);
            }
        }
    }
}

impl Engine for Adapter {
    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        let (id, request) = self.requests(std::slice::from_ref(job));
        let mut process = self.process()?;
        let failure = match process
            .exchange(&request, job.timeout, |output| output.contains(&b'\n'))?
        {
            Stop::Failed(failure) => failure,
            Stop::Ended(status) => {
                Failure::Crashed(format!("{} before it replied", platform::describe_exit(status)))
            }
            Stop::Satisfied => {
                let output = &mut process.stdout.bytes;
                let length = output.find_byte(b'\n').unwrap_or_default();
                match Reply::parse(&output[..length], id) {
                    Ok(reply) => {
                        output.drain(..=length);
                        if !reply.restart {
                            self.idle().push(process);
                        }
                        return Ok(execution_of(reply));
                    }
                    Err(cause) => Failure::Crashed(cause),
                }
            }
        };
        Ok(Execution { output: process.take_output(), failure: Some(failure), trace: Vec::new() })
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        let request = serde_json::to_string(&Request::new(1, job)).expect("it is plain data");
        let words = self.program.words.clone();
        ByHand { words, env: self.env.clone(), input: Some(request + "\n") }
    }
}

impl Adapter {
    /// Only luareq's own workers are asked to: the protocol promises others one request at a time.
    pub(super) fn execute_batch(&self, jobs: &[Job<'_>]) -> Result<Vec<Execution>> {
        if jobs.is_empty() {
            return Ok(Vec::new());
        }
        let (first, requests) = self.requests(jobs);
        let mut process = self.process()?;
        let has_all = |output: &[u8]| output.find_iter("\n").count() >= jobs.len();
        let stop = process.exchange(&requests, BATCH_PATIENCE, has_all)?;
        let output = std::mem::take(&mut process.stdout.bytes);
        let lines = (first..).zip(output.split(|&byte| byte == b'\n'));
        let replies: Vec<Reply> =
            lines.map_while(|(id, line)| Reply::parse(line, id).ok()).collect();
        let is_fit = replies.len() == jobs.len() && !replies.iter().any(|reply| reply.restart);
        if is_fit && matches!(stop, Stop::Satisfied) {
            self.idle().push(process);
        }
        Ok(replies.into_iter().take(jobs.len()).map(execution_of).collect())
    }
}

fn execution_of(reply: Reply) -> Execution {
    let trace = reply.trace.into_iter().map(Traced::into_event).collect();
    Execution::of_script(reply.output.into_bytes(), reply.error.map(String::into_bytes), trace)
}
