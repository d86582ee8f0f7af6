//! A crate's Lua as a target of cargo-fuzz.
#![allow(unsafe_code, reason = "the caller vouches for its threads")]

use super::{Tests, tell};
use crate::base::error::{Error, Result};
use crate::diagnose::Witnesses;
use crate::exec::engine::warm::Warm;
use crate::fuzz::{Campaign, Guided};
use crate::judge::Judge;
use crate::session::{FuzzOptions, Session, SessionOptions, goal};
use crate::suite::Baseline;
use crate::target::Lua;
use std::cell::RefCell;
use std::sync::Arc;

thread_local! {
    static RUN: RefCell<Option<Guided<'static>>> = const { RefCell::new(None) };
}

fn or_exit<T>(outcome: Result<T>) -> T {
    outcome.unwrap_or_else(|error| {
        tell(&format!("error: {error}"));
        std::process::exit(2)
    })
}

/// libFuzzer never returns to a caller who could drop it. The sweeper clears the folders.
fn for_good<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

impl Tests {
    /// Gets ready for [`fuzz_one`], with the same baseline, level and target file as the tests have.
    /// It is the `init` of a cargo-fuzz target, and ends the process if the Lua cannot be tested:
    ///
    /// ```text
    /// fuzz_target!(
    ///     init: luareq::Tests::new("mylua", MyLua).baseline("tests/known.yaml").start_fuzzing(),
    ///     |input: &[u8]| unsafe { luareq::fuzz_one(&MyLua, input) }
    /// );
    /// ```
    pub fn start_fuzzing(self) {
        RUN.set(Some(or_exit(self.guided())));
    }

    fn guided(self) -> Result<Guided<'static>> {
        // The signals are libFuzzer's.
        let session =
            for_good(Session::new(&SessionOptions { owns_process: false, ..self.session })?);
        let target = for_good(session.probe(self.spec?)?);
        let baseline = self.options.baseline.as_deref().map(Baseline::read).transpose()?;
        let options = FuzzOptions { level: self.options.level, ..FuzzOptions::default() };
        let (engine, mut kept_warm) = (Arc::new(Warm::new()?), target.clone());
        kept_warm.runner.engine = engine.clone();
        let [warm, cold] = [for_good(kept_warm), target].map(|target| {
            (Witnesses::new(Judge::new(&session.reference, target)), Campaign::default())
        });
        let goal = goal(&cold.0, &options, baseline.map(for_good))?;
        Ok(Guided { goal, engine, warm, cold })
    }
}

/// Makes a case of a fuzzer's input, and runs it on a Lua so that only that Lua's code counts as
/// coverage. At a finding that is not accepted, it prints a shrunk case and aborts.
/// [`Tests::start_fuzzing`] must come first, on the same thread.
///
/// # Safety
/// The scripts run in children of this process, which change their environment and locale for each. So
/// the program must start no thread before [`Tests::new`], and the Lua may leave none running.
pub unsafe fn fuzz_one(_lua: &impl Lua, input: &[u8]) {
    let finding = RUN.with_borrow_mut(|run| match run {
        Some(run) => run.run(input),
        None => Err(Error::Selection("`fuzz_one` needs `Tests::start_fuzzing` first".into())),
    });
    if let Some(finding) = or_exit(finding) {
        tell(&format!("\nluareq found {finding}"));
        std::process::abort();
    }
}
