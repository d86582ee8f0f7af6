//! A child process in a group of its own, read under a deadline and a size limit.

use super::{Failure, MAX_OUTPUT};
use crate::base::error::{Doing, Error, Result};
use crate::base::platform::{self, EndSignal, Events, Waitable};
use std::collections::BTreeMap;
use std::io::{ErrorKind, Read, Write};
use std::process::{Child, ChildStderr, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::{Mutex, PoisonError};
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

/// One of the child's outputs, and what has come from it.
pub(super) struct Stream<P> {
    pipe: Option<P>,
    pub bytes: Vec<u8>,
}

impl<P: Read + Waitable> Stream<P> {
    fn new(pipe: Option<P>) -> Self {
        pipe.iter().for_each(platform::set_nonblocking);
        Self { pipe, bytes: Vec::with_capacity(4096) }
    }

    fn read_available(&mut self) {
        let Some(pipe) = &mut self.pipe else { return };
        let room = (MAX_OUTPUT + 1).saturating_sub(self.bytes.len());
        match pipe.take(room as u64).read_to_end(&mut self.bytes) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => {}
            _ => self.pipe = None,
        }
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
    child: Child,
    end: Option<EndSignal>,
    reaped: bool,
    pub stdout: Stream<ChildStdout>,
    pub stderr: Stream<ChildStderr>,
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
        let mut child = platform::spawn_group(&mut command)
            .map_err(|source| Error::Start { program: words[0].clone(), source })?;
        child.stdin.iter().for_each(platform::set_nonblocking);
        let (stdout, stderr) = (Stream::new(child.stdout.take()), Stream::new(child.stderr.take()));
        Ok(Self { end: platform::end_signal(&child), child, reaped: false, stdout, stderr })
    }

    /// Reads until the process ends.
    pub fn finish(&mut self, timeout: Duration) -> Result<Stop> {
        let started = Instant::now();
        if let Some(end) = &self.end {
            let mut events = Events::default();
            events.readable(Some(end));
            events.wait(UNDISTURBED.min(timeout));
        }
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
            input = self.write_some(input);
            self.wait(!input.is_empty());
            self.read_available();
            if platform::interrupted() {
                return Err(Error::Interrupted);
            } else if self.stdout.bytes.len() + self.stderr.bytes.len() > MAX_OUTPUT {
                return Ok(Stop::Failed(Failure::flooded()));
            } else if is_enough(&self.stdout.bytes) {
                return Ok(Stop::Satisfied);
            } else if platform::has_ended(&self.child) {
                self.reaped = true;
                let status =
                    platform::end_group(&mut self.child).doing(|| "wait for a target".into())?;
                self.read_available();
                return Ok(if is_enough(&self.stdout.bytes) {
                    Stop::Satisfied
                } else {
                    Stop::Ended(status)
                });
            } else if started.elapsed() > timeout {
                return Ok(Stop::Failed(Failure::TimedOut));
            }
        }
    }

    /// Gives what is left to write.
    fn write_some<'a>(&mut self, input: &'a [u8]) -> &'a [u8] {
        let Some(pipe) = self.child.stdin.as_mut().filter(|_| !input.is_empty()) else {
            return &[];
        };
        match pipe.write(input).map_err(|error| error.kind()) {
            Ok(written) => &input[written..],
            Err(ErrorKind::WouldBlock | ErrorKind::Interrupted) => input,
            Err(_) => &[],
        }
    }

    fn wait(&self, has_input: bool) {
        let mut events = Events::default();
        events.readable(self.stdout.pipe.as_ref());
        events.readable(self.stderr.pipe.as_ref());
        events.readable(self.end.as_ref());
        events.writable(self.child.stdin.as_ref().filter(|_| has_input));
        // Without a signal of the end, that must be looked for; the pipes close a moment before it.
        let is_ending =
            self.end.is_none() && self.stdout.pipe.is_none() && self.stderr.pipe.is_none();
        events.wait(if is_ending { Duration::from_millis(1) } else { TICK });
    }

    fn read_available(&mut self) {
        self.stdout.read_available();
        self.stderr.read_available();
    }

    /// Whether it is alive and has written nothing that no one asked for.
    pub fn is_waiting(&mut self) -> bool {
        self.read_available();
        // What it did after its last reply must not be held against the next case.
        self.stderr.bytes.clear();
        !self.reaped && self.stdout.pipe.is_some() && self.stdout.bytes.is_empty()
    }

    /// Both outputs, one after the other, so that neither can break a line of the other.
    pub fn take_output(&mut self) -> Vec<u8> {
        let mut output = std::mem::take(&mut self.stdout.bytes);
        output.push(b'\n');
        output.append(&mut self.stderr.bytes);
        output
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if !self.reaped {
            let _ = platform::end_group(&mut self.child);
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
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push((env.clone(), process));
    }

    /// One with this environment. Those that are no longer fit are dropped on the way.
    pub fn take(
        &self,
        env: &BTreeMap<String, String>,
        is_fit: impl Fn(&mut P) -> bool,
    ) -> Option<P> {
        let next = || {
            let mut idle = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            let index = idle.iter().rposition(|(own, _)| own == env)?;
            Some(idle.swap_remove(index).1)
        };
        std::iter::from_fn(next).find_map(|mut process| is_fit(&mut process).then_some(process))
    }
}
