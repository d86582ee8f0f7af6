//! The reference beside upstream's C library in this very process, for a coverage-guided fuzzer.
#![allow(unsafe_code, reason = "the callers must give up their process")]

use super::counterexample::{Counterexample, Sample};
use super::generate::{Generator, Scenario, Tally};
use super::search::{self, Search};
use crate::base::error::{Error, Result};
use crate::base::platform::OwnedProcess;
use crate::diagnose::Witnesses;
use crate::diagnose::details::{UNPAINTED, case_details};
use crate::exec::Stage;
use crate::exec::driver::{self, Driver, Script};
use crate::exec::engine::{InProcess, coverage};
use crate::exec::sandbox::Scratch;
use crate::judge::Judge;
use crate::oracle::Reference;
use crate::target::{Target, TargetSpec, probe};
use luareq_cases::{Case, Dialect};
use luareq_reference::vm::Vm;
use luareq_reference::vm::lasting::LastingState;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// Counting the lookups that find a file costs as much as making them, so it is done on a sample.
const TALLY_EVERY: u64 = 64;

/// One generator on the dialects that have what it needs. **It owns its process:** it replaces
/// the environment and the locale for good, and changes the working folder while a script runs.
pub struct InProcessFuzzer {
    generator: Generator,
    upstreams: Vec<Upstream>,
    reference: Reference,
    inputs: u64,
    comparisons: u64,
    tally: Tally,
}

impl InProcessFuzzer {
    /// It takes the given dialects. A prelude runs on upstream's side only, which plants a fault there.
    ///
    /// # Safety
    /// No other thread may use the environment or the locale meanwhile.
    pub unsafe fn new(
        generator: Generator,
        dialects: &[Dialect],
        prelude: Option<&Path>,
    ) -> Result<Self> {
        // SAFETY: only this function and `compare` run scripts, and both ask that of their callers.
        let process = Arc::new(unsafe { OwnedProcess::claim() });
        let scratch = Arc::new(Scratch::new()?);
        let reference = Reference::new(scratch.clone(), Duration::MAX, |dialect| {
            Ok(Arc::new(InProcess { dialect, process: process.clone() }))
        })?;
        let upstream = |&dialect: &Dialect| {
            let spec = TargetSpec::builtin(dialect, reference.engine(dialect).clone());
            probe(prelude.iter().try_fold(spec, TargetSpec::with_prelude)?, &scratch, Duration::MAX)
        };
        // The probe would run its cases side by side.
        let all = || dialects.iter().map(upstream).collect::<Result<Vec<_>>>();
        let mut upstreams = crate::base::jobs(1)?.install(all)?;
        upstreams.retain(|each| generator.lack_of(each).is_none());
        if upstreams.is_empty() {
            return Err(Error::Selection(format!("no built-in VM can run `{generator}` here")));
        }
        let upstreams = upstreams.into_iter().map(Upstream::new).collect::<Result<_>>()?;
        let tally = Tally::default();
        Ok(Self { generator, upstreams, reference, inputs: 0, comparisons: 0, tally })
    }

    /// Runs one input, on the dialect that its last byte chooses. A difference comes back as its
    /// description and a shrunk YAML case.
    ///
    /// # Safety
    /// As for [`InProcessFuzzer::new`].
    pub unsafe fn compare(&mut self, input: &[u8]) -> Result<Option<String>> {
        let choice = usize::from(input.last().copied().unwrap_or_default()) % self.upstreams.len();
        let upstream = &mut self.upstreams[choice];
        if let Some(state) =
            upstream.lasting.as_mut().filter(|_| self.generator == Generator::Searchpath)
        {
            (self.inputs, self.comparisons) = (self.inputs + 1, self.comparisons + 1);
            let (input, settings) =
                (&input[..input.len().saturating_sub(1)], &upstream.target.settings);
            let mismatch = match Search::of(input).compare(settings, state) {
                Ok(is_found) => {
                    self.tally += Tally { lookups: 1, found: is_found.into() };
                    return Ok(None);
                }
                Err(mismatch) => search::plainest(input, settings, state).unwrap_or(mismatch),
            };
            let whole = describe(&self.reference, &upstream.target, mismatch.scenario)?;
            return Ok(whole.or(Some(heading(&upstream.target) + &mismatch.account)));
        }
        let scenario = self.generator.scenario(input, &upstream.target.has);
        if self.inputs.is_multiple_of(TALLY_EVERY) {
            self.tally += scenario.tally(&upstream.target.settings);
        }
        self.inputs += 1;
        self.comparisons += scenario.steps.len() as u64;
        match upstream.prints_the_same(&self.reference, &scenario) {
            Ok(true) => Ok(None),
            Ok(false) | Err(Error::Bytecode { .. }) => {
                describe(&self.reference, &upstream.target, scenario)
            }
            Err(error) => Err(error),
        }
    }

    /// How many inputs have run.
    pub fn inputs(&self) -> u64 {
        self.inputs
    }

    /// How many steps were compared.
    pub fn comparisons(&self) -> u64 {
        self.comparisons
    }

    /// The share of lookups that found a file, in percent.
    pub fn found_rate(&self) -> Option<u64> {
        (100 * self.tally.found).checked_div(self.tally.lookups)
    }
}

/// The whole way of a case, for one whose outputs were not simply the same.
fn describe(reference: &Reference, target: &Target, scenario: Scenario) -> Result<Option<String>> {
    let witnesses = &Witnesses::new(Judge::new(reference, target));
    let Some(sample) = Sample::of(witnesses, scenario)? else { return Ok(None) };
    let details = if let Some(symptom) = sample.symptoms().first() {
        Counterexample::of(witnesses, &sample, symptom)?.describe()
    } else if sample.result().tolerated.is_empty() {
        return Ok(None);
    } else {
        // On one VM there are no other words to excuse.
        let details = case_details(&sample.case, sample.result(), |_| true, UNPAINTED);
        format!("{details}\n{}", luareq_cases::to_yaml(&[sample.case]))
    };
    Ok(Some(heading(target) + &details))
}

fn heading(target: &Target) -> String {
    format!("On {}, the reference (expected) and upstream (observed) differ:\n\n", target.dialect())
}

/// Upstream's library on one dialect.
struct Upstream {
    target: Target,
    /// For calls of `package.searchpath` alone.
    lasting: Option<LastingState>,
}

fn script(scenario: &Scenario, case: &Case, driver: &Driver) -> Result<Script> {
    if !scenario.only_reads() {
        let parsed = driver::parse(case, driver.dialect)?;
        return Ok(driver::script(&parsed, driver));
    }
    // Such steps need no driver to show all that they do.
    let prelude = driver.prelude.iter().flat_map(|lua| ["do ", lua, "\nend\n"]);
    let steps = case.steps.iter().flat_map(|step| ["print(", &step.lua, ")\n"]);
    Ok(Script::plain(prelude.chain(steps).collect()))
}

/// None if the script does not end well.
fn output(stage: &Stage<'_>) -> Result<Option<Vec<u8>>> {
    stage.execute().map(|execution| execution.failure.is_none().then_some(execution.output))
}

impl Upstream {
    fn new(target: Target) -> Result<Self> {
        let prelude = target.runner.driver.prelude.as_deref().unwrap_or_default();
        Ok(Self {
            lasting: LastingState::new(Vm::get(target.dialect())?, prelude.as_bytes()),
            target,
        })
    }

    /// Whether the case runs to its end and prints the same bytes on both libraries. That settles
    /// nearly every case, without reading what they print.
    fn prints_the_same(&self, reference: &Reference, scenario: &Scenario) -> Result<bool> {
        let Some(case) = &scenario.to_case("fuzz") else {
            coverage::forget();
            return Ok(true);
        };
        let (ours, theirs) = (&reference.runner(&self.target.settings), &self.target.runner);
        let our_script = script(scenario, case, &ours.driver)?;
        let their_script = match &theirs.driver {
            Driver { prelude: None, .. } => our_script.clone(),
            with_prelude => script(scenario, case, with_prelude)?,
        };
        let stage = Stage::new(ours, case, our_script)?;
        coverage::forget();
        let expected = output(&stage)?;
        let stage = match scenario.changes_files() {
            true => Stage::new(theirs, case, their_script)?,
            false => stage.hand_to(theirs, their_script),
        };
        Ok(expected.is_some() && expected == output(&stage)?)
    }
}
