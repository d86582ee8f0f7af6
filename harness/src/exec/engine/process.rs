//! A child process in a group of its own, read under a deadline and a size limit.

use super::{Failure, MAX_OUTPUT};
use crate::base::error::{Doing, Error, Result};
use crate::base::locked;
use crate::base::platform::{self, Group, Output};
use std::collections::BTreeMap;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// How often to look for an interrupt, or for a leader that died while its children keep the pipes.
const TICK: Duration = Duration::from_millis(25);

/// How long output is left in the pipes when only the end is waited for. Most scripts end sooner,
/// and waking up for each of their lines would slow them.
const UNDISTURBED: Duration = Duration::from_millis(5);

/// A program and its arguments, ready to run from any folder.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    /// The absolute path of the program, then the arguments.
    pub words: Vec<String>,
}

impl Program {
    /// This executable, with arguments.
    pub fn own(arguments: &[&str]) -> Result<Self> {
        let path = std::env::current_exe().doing(|| "find this program's own file".into())?;
        let mut words = vec![path.to_string_lossy().into_owned()];
        words.extend(arguments.iter().map(|&word| word.to_owned()));
        Ok(Self { words })
    }

    /// The first line that the program writes, as when it is asked for its version.
    pub fn first_line(
        &self,
        env: &BTreeMap<String, String>,
        timeout: Duration,
    ) -> Result<Option<String>> {
        let mut process = Process::start(&self.words, env, None, Stdio::null())?;
        process.finish(timeout)?;
        let output = String::from_utf8_lossy(&process.take_output()).into_owned();
        Ok(output.lines().map(str::trim).find(|line| !line.is_empty()).map(str::to_owned))
    }
}

/// Why [`Process::exchange`] returned.
pub(super) enum Stop {
    /// The caller has what it waited for.
    Satisfied,
    /// The process ended by itself.
    Ended(ExitStatus),
    /// It ran out of time or room.
    Failed(Failure),
}

/// Dropping it ends the whole group.
pub(super) struct Process {
    group: Group,
    reaped: bool,
    pub output: Output,
}

impl Process {
    pub fn start(
        words: &[String],
        env: &BTreeMap<String, String>,
        folder: Option<&str>,
        input: Stdio,
    ) -> Result<Self> {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).env_clear().envs(env);
        command.stdin(input).stdout(Stdio::piped()).stderr(Stdio::piped());
        if let Some(folder) = folder {
            command.current_dir(folder);
        }
        let group = Group::spawn(&mut command, MAX_OUTPUT + 1)
            .map_err(|source| Error::Start { program: words[0].clone(), source })?;
        Ok(Self { group, reaped: false, output: Output::default() })
    }

    /// Reads until the process ends.
    pub fn finish(&mut self, timeout: Duration) -> Result<Stop> {
        let started = Instant::now();
        self.group.wait_for_end(UNDISTURBED.min(timeout));
        self.exchange(&[], timeout.saturating_sub(started.elapsed()), |_| false)
    }

    /// Writes `input` and reads until `is_enough` accepts the standard output or the process ends.
    pub fn exchange(
        &mut self,
        mut input: &[u8],
        timeout: Duration,
        is_enough: impl Fn(&[u8]) -> bool,
    ) -> Result<Stop> {
        let started = Instant::now();
        loop {
            input = self.group.write_some(input);
            self.group.wait(!input.is_empty(), TICK);
            self.read_available();
            if platform::interrupted() {
                return Err(Error::Interrupted);
            } else if self.output.stdout.len() + self.output.stderr.len() > MAX_OUTPUT {
                return Ok(Stop::Failed(Failure::flooded()));
            } else if is_enough(&self.output.stdout) {
                return Ok(Stop::Satisfied);
            } else if self.group.has_ended() {
                self.reaped = true;
                let status = self.group.end().doing(|| "wait for a target".into())?;
                self.read_available();
                return Ok(if is_enough(&self.output.stdout) {
                    Stop::Satisfied
                } else {
                    Stop::Ended(status)
                });
            } else if started.elapsed() > timeout {
                return Ok(Stop::Failed(Failure::TimedOut));
            }
        }
    }

    fn read_available(&mut self) {
        self.group.read_available(&mut self.output);
    }

    /// Whether it is alive and has written nothing that no one asked for.
    pub fn is_waiting(&mut self) -> bool {
        self.read_available();
        // What it did after its last reply must not be held against the next case.
        self.output.stderr.clear();
        !self.reaped && self.group.can_still_print() && self.output.stdout.is_empty()
    }

    /// Both outputs, one after the other, so that neither can break a line of the other.
    pub fn take_output(&mut self) -> Vec<u8> {
        let mut output = std::mem::take(&mut self.output.stdout);
        output.push(b'\n');
        output.append(&mut self.output.stderr);
        output
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if !self.reaped {
            let _ = self.group.end();
        }
    }
}

/// Processes that wait for a script, each with the environment that it was started in.
pub(super) struct Idle<P>(Mutex<Vec<(BTreeMap<String, String>, P)>>);

impl<P> Default for Idle<P> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<P> Idle<P> {
    pub fn put(&self, env: &BTreeMap<String, String>, process: P) {
        locked(&self.0).push((env.clone(), process));
    }

    /// One with this environment. Those that are no longer fit are dropped on the way.
    pub fn take(
        &self,
        env: &BTreeMap<String, String>,
        is_fit: impl Fn(&mut P) -> bool,
    ) -> Option<P> {
        let next = || {
            let mut idle = locked(&self.0);
            let index = idle.iter().rposition(|(own, _)| own == env)?;
            Some(idle.swap_remove(index).1)
        };
        std::iter::from_fn(next).find_map(|mut process| is_fit(&mut process).then_some(process))
    }
}
