//! The suite as the tests of a crate, for `cargo test` and cargo-nextest.

mod arguments;
mod fuzzing;
mod printer;

pub use fuzzing::fuzz_one;

use crate::base::error::{Error, Result};
use crate::session::{Progress, RunOptions, Session, SessionOptions};
use crate::suite::{Baseline, Planned, Suite, plan};
use crate::target::{Lua, Plan, Target, TargetSpec};
use arguments::{Arguments, Ignored};
use luareq_cases::{Case, Dialect, Level};
use printer::Printer;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

/// A test for each case, named by its id. It is the whole of a test target with `harness = false`:
///
/// ```no_run
/// # mod mylua { pub fn run(_: &str, _: &str) -> std::io::Result<String> { todo!() } }
/// struct MyLua;
///
/// impl luareq::Lua for MyLua {
///     fn run(&self, script: &luareq::Script) -> Result<String, Box<dyn std::error::Error>> {
///         Ok(mylua::run(&script.source, &script.path)?)
///     }
/// }
///
/// fn main() -> std::process::ExitCode {
///     luareq::Tests::new("mylua", MyLua).baseline("tests/known.yaml").run()
/// }
/// ```
///
/// A case that the Lua lacks something for is ignored, with the reason. With `LUAREQ_BLESS=1` in the
/// environment, or `--bless`, the tests that run are recorded in the baseline. Relative paths start
/// at the working folder, which Cargo makes the package's.
#[must_use = "no test runs without `run`"]
pub struct Tests {
    spec: Result<TargetSpec>,
    case_files: Vec<PathBuf>,
    session: SessionOptions,
    options: RunOptions<'static>,
}

/// A case that applies to the target's dialect.
struct Test<'a> {
    case: &'a Case,
    /// Why it cannot run, if it cannot.
    skipped: Option<String>,
    /// Whether it could run at the last blessing and cannot now. It fails, and is not ignored.
    is_lost: bool,
}

impl Tests {
    /// `name` is the Lua's in the baseline. Call this first thing in `main`: each script runs in a
    /// child process of the test program, and there it does not return.
    pub fn new(name: &str, lua: impl Lua) -> Self {
        Self {
            spec: TargetSpec::embedded(name, lua),
            case_files: Vec::new(),
            session: SessionOptions { owns_process: true, ..SessionOptions::default() },
            options: RunOptions::default(),
        }
    }

    /// Accepts the failures that this file lists. A listed case that passes then fails.
    pub fn baseline(mut self, path: impl Into<PathBuf>) -> Self {
        self.options.baseline = Some(path.into());
        self
    }

    /// Fails only on differences of this level or a graver one.
    pub fn level(mut self, level: Level) -> Self {
        self.options.level = level;
        self
    }

    /// Holds the Lua to this dialect, whichever it claims.
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { spec: self.spec.map(|spec| spec.with_dialect(dialect)), ..self }
    }

    /// Reads what is on purpose from a target file that has no `command`.
    pub fn target_file(self, path: impl AsRef<Path>) -> Self {
        Self { spec: self.spec.and_then(|spec| spec.with_file(path)), ..self }
    }

    /// Runs this case file or folder in place of the built-in suite. It may be called again.
    pub fn cases(mut self, path: impl Into<PathBuf>) -> Self {
        self.case_files.push(path.into());
        self
    }

    /// How long one case may take. Default: ten seconds.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.session.timeout = timeout;
        self
    }

    /// Runs or lists the tests that the command line asks for, prints as Rust's own test runner
    /// does, and gives the status for `main` to return. It [owns the process](SessionOptions).
    pub fn run(self) -> ExitCode {
        match Arguments::of_this_process().and_then(|arguments| self.run_with(&arguments)) {
            Ok(true) => ExitCode::SUCCESS,
            Ok(false) => ExitCode::from(101),
            Err(error) => {
                printer::error(&error);
                ExitCode::from(if matches!(error, Error::Interrupted) { 130 } else { 101 })
            }
        }
    }

    fn run_with(self, arguments: &Arguments) -> Result<bool> {
        if arguments.help {
            printer::say(arguments::HELP);
            return Ok(true);
        }
        let session = Session::new(&SessionOptions { jobs: arguments.jobs, ..self.session })?;
        let target = session.probe(self.spec?)?;
        let suite = Suite::load_or_built_in(&self.case_files)?;
        let path = self.options.baseline.as_deref();
        let baseline = path.filter(|path| path.exists()).map(Baseline::read).transpose()?;
        let all = tests_of(&suite, &target, &baseline.unwrap_or_default())?;
        let is_chosen = |test: &&Test<'_>| {
            arguments.selects(&test.case.id)
                && (arguments.ignored != Ignored::Only || test.skipped.is_some())
        };
        let chosen: Vec<&Test<'_>> = all.iter().filter(is_chosen).collect();
        if arguments.list {
            printer::list(&chosen, arguments);
            return Ok(true);
        }

        let missing = self.options.baseline.as_deref().filter(|path| !path.exists());
        if let Some(path) = missing.filter(|_| !arguments.bless && !chosen.is_empty()) {
            let (path, variable) = (path.display(), arguments::BLESS);
            return Err(Error::Usage(format!("{path} does not exist; {variable}=1 writes it")));
        }
        let printer = Printer::start(&chosen, all.len() - chosen.len(), arguments);
        let due = chosen.iter().filter(|test| test.skipped.is_none());
        let due: HashSet<&str> = due.map(|test| test.case.id.as_str()).collect();
        // The whole suite stays in view: a baseline records what cannot be judged in any of it.
        let witnesses = all.iter().map(|test| test.case).filter(|it| suite.case(&it.id).is_err());
        let due = Suite::new(suite.cases().chain(witnesses).cloned().collect())
            .retain(|case| due.contains(&*case.id));
        if due.cases().next().is_none() {
            return Ok(printer.finish(None));
        }
        let listen = |progress: Progress<'_>| printer.hear(progress);
        let options =
            RunOptions { bless: arguments.bless, on_progress: Some(&listen), ..self.options };
        let run = session.run(&[target], &due, &options)?;
        Ok(printer.finish(Some(&run)))
    }
}

/// Fails if none can run: ignoring them all would pass.
fn tests_of<'a>(suite: &'a Suite, target: &Target, baseline: &Baseline) -> Result<Vec<Test<'a>>> {
    let unjudged = suite.unjudged(target, &[]);
    let lost = baseline.lost(target.name(), &unjudged);
    let mut tests = Vec::new();
    for Planned { case, plans } in plan(&suite.cases().collect::<Vec<_>>(), &[target])? {
        let is_lost = lost.iter().any(|it| it.case.id == case.id);
        if is_lost || plans[0] != Plan::DoesNotApply {
            let skipped = plans[0].skip_reason().filter(|_| !is_lost).map(str::to_owned);
            tests.push(Test { case, skipped, is_lost });
        }
    }
    if tests.iter().all(|test| test.skipped.is_some()) {
        return Err(Error::Selection(format!("no case can run on `{}`", target.name())));
    }
    Ok(tests)
}
