//! The library's front: probe targets, then run the suite or the fuzzer on them.

mod fuzz;
mod outcome;
mod run;

pub(crate) use fuzz::goal;
pub use fuzz::{FuzzOptions, FuzzRun};
pub use outcome::Run;
#[cfg(feature = "cli")]
pub(crate) use outcome::inconclusive;
pub use run::RunOptions;

use crate::base::error::{Doing, Result};
use crate::base::platform::{self, ProcessSetUp};
use crate::exec::Runner;
use crate::exec::engine::Workers;
use crate::exec::sandbox::Scratch;
use crate::oracle::{self, Reference};
use crate::target::{self, Target, TargetSpec};
use luareq_cases::{Case, Dialect};
use luareq_reference::Settings;
use luareq_reports::{Answer, CaseResult, Results};
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

/// What holds for all that a [`Session`] does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SessionOptions {
    /// How many cases run at once, as far as the limit on open files allows. Default: as many as there are cores.
    pub jobs: Option<NonZeroUsize>,
    /// How long a target may take for one case. Default: ten seconds.
    pub timeout: Duration,
    /// Whether the process is there for luareq alone, as the command's is. Ctrl-C then ends a run
    /// with [`Error::Interrupted`](crate::Error::Interrupted) and not the process; the limit on open
    /// files is set, so that a target which leaks them shows it on any machine; and every child
    /// process that is left when the session is dropped is ended. Default: false.
    pub owns_process: bool,
}

impl Default for SessionOptions {
    fn default() -> Self {
        Self { jobs: None, timeout: Duration::from_secs(10), owns_process: false }
    }
}

/// What a run tells while it is under way, from any of its threads.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// The first case is about to run.
    #[non_exhaustive]
    Started {
        /// How many are to come, if that is known.
        total: Option<u64>,
    },
    /// A case of a suite has its verdict on a target.
    #[non_exhaustive]
    Judged {
        /// The target.
        target: &'a Target,
        /// The result, accepted or not by the baseline as it was before any blessing.
        result: &'a CaseResult,
        /// Whether it passes though the baseline lists it.
        is_stale: bool,
    },
    /// The fuzzer is done with one more case.
    Fuzzed,
    /// The fuzzer has a small case for a new finding.
    Found(&'a Case),
}

/// Hears of a run's [`Progress`].
type Listener<'a> = Option<&'a (dyn Fn(Progress<'_>) + Sync)>;

fn tell(listener: Listener<'_>, progress: Progress<'_>) {
    listener.inspect(|listen| listen(progress));
}

/// The reference, the threads and the temporary folders, for any number of runs.
pub struct Session {
    pub(crate) reference: Reference,
    pub(crate) jobs: rayon::ThreadPool,
    scratch: Arc<Scratch>,
    timeout: Duration,
    /// Last, so that it ends only the processes that nothing else has.
    _set_up: Option<ProcessSetUp>,
}

impl Session {
    /// Starts no target yet.
    pub fn new(options: &SessionOptions) -> Result<Self> {
        let wanted =
            options.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let jobs = crate::base::jobs(wanted.min(platform::most_jobs(options.owns_process)))?;
        let set_up = options.owns_process.then(|| ProcessSetUp::take(jobs.current_num_threads()));
        let _set_up = set_up.transpose().doing(|| "listen for signals".into())?;
        let (scratch, timeout) = (Arc::new(Scratch::new()?), options.timeout);
        let reference = Reference::new(scratch.clone(), timeout, |dialect| {
            Ok(Arc::new(Workers::new(dialect)?))
        })?;
        Ok(Self { reference, jobs, scratch, timeout, _set_up })
    }

    /// Finds out a target's dialect, build settings and features. Fails if it does not start,
    /// is not Lua or has no `require`.
    pub fn probe(&self, spec: TargetSpec) -> Result<Target> {
        self.jobs.install(|| target::probe(spec, &self.scratch, self.timeout))
    }

    /// Adds what the reference does in each case on every dialect. The HTML report shows that; it
    /// takes about as long as a run.
    pub fn add_answers(&self, results: &mut Results) -> Result<()> {
        let answers = self.answers(&results.cases)?;
        results.reference = results.cases.iter().map(|case| case.id.clone()).zip(answers).collect();
        Ok(())
    }

    /// A user's own cases may search the default paths, so they get those of this machine.
    pub(crate) fn answers(&self, cases: &[Case]) -> Result<Vec<Vec<Answer>>> {
        let settings = |&dialect: &Dialect| match cases.iter().any(|case| case.origin.is_some()) {
            true => self.installed_settings(dialect),
            false => oracle::with_neutral_defaults(dialect),
        };
        let settings: Vec<_> = Dialect::ALL.iter().map(settings).collect();
        self.jobs.install(|| oracle::answers(&self.reference, cases, &settings))
    }

    /// A dialect's stock interpreter, and whether it is on `PATH`. If not, `luareq lua` stands in.
    pub(crate) fn interpreter(&self, dialect: Dialect) -> Result<(Runner, Settings, bool)> {
        target::interpreter(dialect, &self.scratch, self.timeout)
    }

    /// A dialect's settings, with the default paths of its stock interpreter if that is on `PATH`.
    pub(crate) fn installed_settings(&self, dialect: Dialect) -> Settings {
        target::installed_settings(dialect, &self.scratch, self.timeout)
    }
}

/// The results of a run that starts now.
fn no_results() -> Results {
    let mut results = Results::default();
    (results.format, results.luareq) = (luareq_reports::FORMAT, env!("CARGO_PKG_VERSION").into());
    results.date = humantime::format_rfc3339_seconds(SystemTime::now()).to_string();
    results.clauses = luareq_cases::clauses().to_vec();
    results
}
