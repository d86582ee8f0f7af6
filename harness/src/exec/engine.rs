//! The ways to run one script in one folder.

mod adapter;
mod bundling;
mod command;
pub mod coverage;
mod in_process;
mod keeping;
mod plain;
mod process;
pub mod protocol;
pub mod warm;
pub mod worker;

pub use adapter::Adapter;
pub use bundling::{Bundling, ENTRY, PLACEHOLDERS};
pub use command::OneProcessEach;
pub use in_process::InProcess;
pub use keeping::Keeping;
pub use plain::PlainAdapter;
pub use process::Program;
pub use worker::Workers;

use crate::base::error::Result;
use crate::base::platform;
use crate::exec::layout::{Content, Entry};
use crate::exec::sandbox::Scratch;
use luareq_reference::{Event, Settings};
use process::Process;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

/// The most that a target may write for one case.
pub const MAX_OUTPUT: usize = 16 << 20;

/// One script to run.
pub struct Job<'a> {
    /// The working folder, which already holds the files.
    pub folder: &'a str,
    /// The files again, for a target that cannot see the disk.
    pub files: &'a [Entry],
    /// The whole environment.
    pub env: BTreeMap<String, String>,
    /// The same without the case's variables: what a process that serves many cases starts with.
    pub own_env: &'a BTreeMap<String, String>,
    /// Whether a C library is among the files. It may stay linked after the script.
    pub has_library: bool,
    /// For an engine that needs a folder of its own.
    pub scratch: &'a Scratch,
    /// Whether to start as `lua -E` does.
    pub ignore_env: bool,
    /// The Lua source.
    pub script: &'a str,
    /// Where it is, or is said to be: beside the working folder, so that no template finds it.
    pub script_path: String,
    /// For a built-in VM: use the reference with these settings, not upstream's library.
    pub reference: Option<Settings>,
    /// How long it may take.
    pub timeout: Duration,
}

impl Job<'_> {
    /// Whether it needs a process that obeys permissions, which then serves no other.
    fn has_unreadable_file(&self) -> bool {
        self.files.iter().any(|entry| matches!(entry.content, Content::Unreadable))
    }

    /// Starts a process for it.
    fn start(&self, start: impl FnOnce() -> Result<Process> + Send) -> Result<Process> {
        if self.has_unreadable_file() { platform::obeying_permissions(start) } else { start() }
    }
}

/// A command that runs one job.
pub struct ByHand {
    /// The program and its arguments.
    pub words: Vec<String>,
    /// Its whole environment.
    pub env: BTreeMap<String, String>,
    /// What it must read from its standard input.
    pub input: Input,
}

/// What a command reads from its standard input.
pub enum Input {
    Nothing,
    /// A line with the script's path.
    ScriptPath,
    /// This request of the adapter protocol.
    Request(String),
    /// Nothing; but this command must first build its script from the job's, saved as [`ENTRY`].
    Built(Vec<String>),
}

/// What running a script gave.
#[derive(Debug, Default)]
pub struct Execution {
    /// All that it printed.
    pub output: Vec<u8>,
    /// How it went wrong, if it did.
    pub failure: Option<Failure>,
    /// What the reference tried.
    pub trace: Vec<Event>,
    /// The folder that it ran in, if not the job's.
    pub moved_to: Option<String>,
}

/// A script that did not end well.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// The time ran out.
    TimedOut,
    /// The rest of a sentence that starts "the target".
    Crashed(String),
    /// The time for a bundler's build ran out.
    BuildTimedOut,
    /// A bundler wrote no bundle.
    Refused,
    /// A bundle ended before the first statement of its entry had run.
    BundleDoesNotStart,
}

impl Failure {
    /// What is said of an adapter that has ended, after how it has.
    pub const BEFORE_A_REPLY: &str = " before it replied";

    /// Whether a bundler came to no program that runs.
    pub fn is_of_the_build(&self) -> bool {
        matches!(self, Self::BuildTimedOut | Self::Refused | Self::BundleDoesNotStart)
    }

    /// Whether another try would take a whole time-out again.
    pub fn is_a_hang(&self) -> bool {
        matches!(self, Self::TimedOut | Self::BuildTimedOut)
    }

    /// What the case does to the target, as the rest of a sentence.
    pub fn as_effect(&self) -> &'static str {
        match self {
            Self::TimedOut => "keeps the target from finishing in time",
            Self::Crashed(_) => "stops the target",
            Self::BuildTimedOut => "keeps the build from finishing in time",
            Self::Refused => "is refused",
            Self::BundleDoesNotStart => "breaks the whole bundle",
        }
    }

    /// An error that nothing caught.
    pub fn of_script() -> Self {
        Self::Crashed("ended the script with an error".into())
    }

    fn before_a_reply(status: std::process::ExitStatus) -> Self {
        Self::Crashed(format!("{}{}", platform::describe_exit(status), Self::BEFORE_A_REPLY))
    }

    fn flooded() -> Self {
        Self::Crashed(format!("wrote more than the limit of {} MiB", MAX_OUTPUT >> 20))
    }
}

/// Something that runs scripts, each in a fresh Lua state.
pub trait Engine: Send + Sync {
    /// Fails only if the script could not be started at all.
    fn execute(&self, job: &Job<'_>) -> Result<Execution>;

    /// Runs scripts back to back, where that is faster. Gives the executions of the first few, or of
    /// none: whatever goes wrong is left for [`Engine::execute`] to put down to one script. The
    /// folders of the rest may have been used.
    fn execute_batch(&self, _jobs: &[Job<'_>]) -> Result<Vec<Execution>> {
        Ok(Vec::new())
    }

    /// How to run a job without luareq, once its folder and its script are there.
    fn by_hand(&self, job: &Job<'_>) -> ByHand;

    /// The executable that runs the scripts.
    fn program(&self) -> PathBuf {
        std::env::current_exe().unwrap_or_default()
    }

    /// Whether each job pays for a start of the target.
    fn starts_for_each_job(&self) -> bool {
        false
    }

    /// What to check if it runs no script at all.
    fn advice(&self) -> &'static str {
        ""
    }

    /// The library that a C module must depend on to find the Lua API, if it must name one.
    fn lua_library(&self) -> Option<String> {
        None
    }
}

impl Execution {
    /// The execution of a script that ran in a host which caught its error.
    pub fn of_script(mut output: Vec<u8>, error: Option<Vec<u8>>, trace: Vec<Event>) -> Self {
        let failure = error.map(|message| {
            output.push(b'\n');
            output.extend(message);
            Failure::of_script()
        });
        Self { output, failure, trace, moved_to: None }
    }
}
