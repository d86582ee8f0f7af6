//! The suite as the tests of a crate, for `cargo test` and cargo-nextest.

mod fuzzing;
mod outcome;

pub use fuzzing::fuzz_one;

use crate::base::error::{Error, Result};
use crate::session::{RunOptions, Session, SessionOptions};
use crate::suite::{Baseline, Planned, Suite, plan};
use crate::target::{Lua, Plan, Target, TargetSpec};
use libtest_mimic::{Arguments, Completion, Trial};
use luareq_cases::{Case, Dialect, Level};
use luareq_reports::printable;
use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

/// `cargo test` gives an option to every test program, and the others would refuse `--bless`.
const BLESS: &str = "LUAREQ_BLESS";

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
    /// Why it cannot run. One that could at the last blessing has no reason: it is lost, and fails.
    skipped: Option<String>,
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

    /// Runs or lists the tests that the command line asks for, as Rust's own test runner
    /// does, and gives the status for `main` to return. It [owns the process](SessionOptions).
    pub fn run(self) -> ExitCode {
        let mut words: Vec<_> = std::env::args_os().collect();
        let bless = words.extract_if(.., |word| word == "--bless").count() > 0
            || std::env::var(BLESS).is_ok_and(|value| !matches!(&*value, "" | "0"));
        match self.run_with(&Arguments::from_iter(words), bless) {
            Ok(true) => ExitCode::SUCCESS,
            Ok(false) => ExitCode::from(101),
            Err(error) => {
                tell(&format!("error: {error}"));
                ExitCode::from(if matches!(error, Error::Interrupted) { 130 } else { 101 })
            }
        }
    }

    fn run_with(self, arguments: &Arguments, bless: bool) -> Result<bool> {
        let jobs = arguments
            .test_threads
            .or_else(|| std::env::var("RUST_TEST_THREADS").ok()?.parse().ok());
        let jobs = jobs.and_then(|count| count.try_into().ok());
        let session = Session::new(&SessionOptions { jobs, ..self.session })?;
        let target = session.probe(self.spec?)?;
        let suite = Suite::load_or_built_in(&self.case_files)?;
        let path = self.options.baseline.as_deref();
        let baseline = path.filter(|path| path.exists()).map(Baseline::read).transpose()?;
        let all = tests_of(&suite, &target, &baseline.unwrap_or_default())?;
        let is_due = |test: &&Test<'_>| {
            let is_chosen = !arguments.is_filtered_out(&Trial::test(&test.case.id, || Ok(())));
            is_chosen && test.skipped.is_none() && !arguments.list
        };
        let due: HashSet<&str> = all.iter().filter(is_due).map(|test| &*test.case.id).collect();
        if let Some(path) = path.filter(|path| !path.exists() && !bless && !due.is_empty()) {
            let path = path.display();
            return Err(Error::Usage(format!("{path} does not exist; {BLESS}=1 writes it")));
        }

        // The whole suite stays in view: a baseline records what cannot be judged in any of it.
        let added = all.iter().map(|test| test.case).filter(|case| suite.case(&case.id).is_err());
        let chosen = Suite::new(suite.cases().chain(added).cloned().collect())
            .retain(|case| due.contains(&*case.id));
        let options = RunOptions { bless, ..self.options };
        let run =
            (!due.is_empty()).then(|| session.run(&[target], &chosen, &options)).transpose()?;
        // A test that is flagged as ignored cannot say why, so the flag is set only when asked for.
        let asks_for_ignored = arguments.list || arguments.ignored || arguments.include_ignored;
        let trial = |Test { case, skipped }: &Test<'_>| {
            let outcome = match (skipped.as_deref().map(printable), &run) {
                (Some(why), _) if asks_for_ignored => {
                    Err(format!("This case cannot run: {why}.").into())
                }
                (Some(why), _) => Ok(Completion::ignored_with(why)),
                (None, Some(run)) => outcome::of_case(case, run),
                (None, None) => Ok(Completion::ignored()),
            };
            Trial::ignorable_test(&case.id, || outcome)
                .with_ignored_flag(asks_for_ignored && skipped.is_some())
        };
        let conclusion = libtest_mimic::run(arguments, all.iter().map(trial).collect());
        run.iter().filter_map(|run| outcome::remark(run, bless)).for_each(|remark| tell(&remark));
        Ok(!conclusion.has_failed() && run.is_none_or(|run| run.passed()))
    }
}

/// Standard output is for the tools that read test results. A reader may leave early.
fn tell(text: &str) {
    let _ = writeln!(std::io::stderr(), "{}", printable(text));
}

/// Fails if none can run: ignoring them all would pass.
fn tests_of<'a>(suite: &'a Suite, target: &Target, baseline: &Baseline) -> Result<Vec<Test<'a>>> {
    let unjudged = suite.unjudged(target, &[]);
    let lost = baseline.lost(target.name(), &unjudged);
    let mut tests = Vec::new();
    for Planned { case, plans } in plan(&suite.cases().collect::<Vec<_>>(), &[target])? {
        let is_lost = lost.iter().any(|skipped| skipped.case.id == case.id);
        if is_lost || plans[0] != Plan::DoesNotApply {
            let skipped = plans[0].skip_reason().filter(|_| !is_lost).map(str::to_owned);
            tests.push(Test { case, skipped });
        }
    }
    if tests.iter().all(|test| test.skipped.is_some()) {
        return Err(Error::Selection(format!("no case can run on `{}`", target.name())));
    }
    Ok(tests)
}
