//! A target that stays running and takes one script a line.

use super::process::{Idle, Process, Stop};
use super::protocol::{Reply, Request, Traced};
use super::{ByHand, Engine, Execution, Failure, Input, Job, Program};
use crate::base::error::Result;
use bstr::ByteSlice;
use std::process::Stdio;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

/// Cases that take longer gain nothing from a batch, and one that hangs is timed on its own.
const BATCH_PATIENCE: Duration = Duration::from_secs(1);

/// A pool of adapter processes: at most one for each job that runs at the same time.
pub struct Adapter {
    program: Program,
    idle: Idle<Process>,
    /// A variable that its processes get besides the job's own.
    mark: Option<(String, String)>,
    next_id: AtomicU64,
}

impl Adapter {
    /// Nothing is started until a script needs it.
    pub fn new(program: Program) -> Self {
        Self { program, idle: Idle::default(), mark: None, next_id: AtomicU64::new(1) }
    }

    pub(super) fn marked(self, name: &str, value: &str) -> Self {
        Self { mark: Some((name.into(), value.into())), ..self }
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

    fn process(&self, job: &Job<'_>) -> Result<Process> {
        let idle =
            (!job.has_unreadable_file()).then(|| self.idle.take(job.own_env, Process::is_waiting));
        idle.flatten().map(Ok).unwrap_or_else(|| {
            let mut env = job.own_env.clone();
            env.extend(self.mark.clone());
            job.start(|| Process::start(&self.program.words, &env, None, Stdio::piped()))
        })
    }
}

impl Engine for Adapter {
    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        let (id, request) = self.requests(std::slice::from_ref(job));
        let mut process = self.process(job)?;
        let failure =
            match process.exchange(&request, job.timeout, |output| output.contains(&b'\n'))? {
                Stop::Failed(failure) => failure,
                Stop::Ended(status) => Failure::before_a_reply(status),
                Stop::Satisfied => {
                    let output = &mut process.output.stdout;
                    let length = output.find_byte(b'\n').unwrap_or_default();
                    match Reply::parse(&output[..length], id) {
                        Ok(reply) => {
                            output.drain(..=length);
                            if !reply.restart && !job.has_unreadable_file() {
                                self.idle.put(job.own_env, process);
                            }
                            return Ok(execution_of(reply));
                        }
                        Err(cause) => Failure::Crashed(cause),
                    }
                }
            };
        Ok(Execution {
            output: process.take_output(),
            failure: Some(failure),
            ..Execution::default()
        })
    }

    fn program(&self) -> std::path::PathBuf {
        self.program.words[0].clone().into()
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        let request = serde_json::to_string(&Request::new(1, job)).expect("it is plain data");
        let words = self.program.words.clone();
        ByHand { words, env: job.own_env.clone(), input: Input::Request(request + "\n") }
    }

    fn advice(&self) -> &'static str {
        "an adapter that reads paths and not JSON needs `protocol: plain` in its target file"
    }
}

impl Adapter {
    /// Only luareq's own workers are asked to: the protocol promises others one request at a time.
    pub(super) fn execute_batch(&self, jobs: &[Job<'_>]) -> Result<Vec<Execution>> {
        if jobs.is_empty() {
            return Ok(Vec::new());
        }
        let (first, requests) = self.requests(jobs);
        let mut process = self.process(&jobs[0])?;
        let has_all = |output: &[u8]| output.find_iter("\n").count() >= jobs.len();
        let stop = process.exchange(&requests, BATCH_PATIENCE, has_all)?;
        let output = std::mem::take(&mut process.output.stdout);
        let lines = (first..).zip(output.split(|&byte| byte == b'\n'));
        let replies: Vec<Reply> =
            lines.map_while(|(id, line)| Reply::parse(line, id).ok()).collect();
        let is_fit = replies.len() == jobs.len() && !replies.iter().any(|reply| reply.restart);
        if is_fit && matches!(stop, Stop::Satisfied) {
            self.idle.put(jobs[0].own_env, process);
        }
        Ok(replies.into_iter().take(jobs.len()).map(execution_of).collect())
    }
}

fn execution_of(reply: Reply) -> Execution {
    let trace = reply.trace.into_iter().map(Traced::into_event).collect();
    Execution::of_script(reply.output.into_bytes(), reply.error.map(String::into_bytes), trace)
}
