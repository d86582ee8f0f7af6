//! The reference beside upstream's C library in this very process, for a coverage-guided fuzzer.
#![allow(unsafe_code, reason = "the callers must give up their process")]

use super::counterexample::{Counterexample, Sample};
use super::generate::{Generator, Scenario, Tally};
use crate::base::error::{Error, Result};
use crate::base::platform::OwnedProcess;
use crate::diagnose::Judge;
use crate::diagnose::details::{UNPAINTED, case_details};
use crate::exec::driver::{self, Driver, Reporter, Script};
use crate::exec::engine::InProcess;
use crate::exec::sandbox::Scratch;
use crate::exec::{Runner, Stage};
use crate::oracle::Reference;
use crate::target::{Target, TargetSpec, probe};
use luareq_cases::{Case, Dialect};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// Counting the lookups that find a file costs as much as making them, so it is done on a sample.
const TALLY_EVERY: u64 = 32;

/// One generator on every dialect that has what it needs. **It owns its process:** it replaces
/// the environment and the locale for good, and changes the working folder while a script runs.
pub struct InProcessFuzzer {
    generator: Generator,
    upstreams: Vec<Target>,
    reference: Reference,
    inputs: u64,
    comparisons: u64,
    tally: Tally,
}

impl InProcessFuzzer {
    /// A prelude runs on upstream's side only, which plants a fault there.
    ///
    /// # Safety
    /// No other thread may use the environment or the locale meanwhile.
    pub unsafe fn new(generator: Generator, prelude: Option<&Path>) -> Result<Self> {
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
        let all = || Dialect::ALL.iter().map(upstream).collect::<Result<Vec<_>>>();
        let mut upstreams = crate::base::jobs(1)?.install(all)?;
        upstreams.retain(|each| generator.lack_of(each).is_none());
        if upstreams.is_empty() {
            return Err(Error::Selection(format!("no built-in VM can run `{generator}` here")));
        }
        let tally = Tally::default();
        Ok(Self { generator, upstreams, reference, inputs: 0, comparisons: 0, tally })
    }

    /// Runs one input. A difference comes back as its description and a shrunk YAML case.
    ///
    /// # Safety
    /// As for [`InProcessFuzzer::new`].
    pub unsafe fn compare(&mut self, input: &[u8]) -> Result<Option<String>> {
        let is_tallied = self.inputs.is_multiple_of(TALLY_EVERY);
        self.inputs += 1;
        // Most dialects get the same scenario from an input, and can then share a folder.
        let mut groups: Vec<(Scenario, Vec<&Target>)> = Vec::new();
        for targets in self.upstreams.chunk_by(|one, next| one.has == next.has) {
            let scenario = self.generator.scenario(input, &targets[0].has);
            match groups.iter_mut().find(|(known, _)| *known == scenario) {
                Some((_, known)) => known.extend(targets),
                None => groups.push((scenario, targets.iter().collect())),
            }
        }
        for (scenario, targets) in &groups {
            let Some(case) = scenario.to_case("fuzz") else { continue };
            let mut shortcut = Shortcut { scenario, case: &case, stage: None };
            for target in targets {
                if is_tallied {
                    self.tally += scenario.tally(&target.settings);
                }
                self.comparisons += case.steps.len() as u64;
                if !shortcut.prints_the_same(&self.reference, target)?
                    && let Some(report) = describe(&self.reference, target, scenario.clone())?
                {
                    return Ok(Some(report));
                }
            }
        }
        Ok(None)
    }

    /// How many steps were compared, each on one dialect.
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
    let judge = &Judge::new(reference, target);
    let Some(sample) = Sample::of(judge, scenario)? else { return Ok(None) };
    let (details, yaml) = if let Some(lead) = sample.leads().first() {
        let example = Counterexample::of(judge, &sample, lead)?;
        (case_details(&example.case, &example.result, |_| true, UNPAINTED), example.to_yaml())
    } else if sample.result.tolerated.is_empty() {
        return Ok(None);
    } else {
        // On one VM there are no other words to excuse.
        let details = case_details(&sample.case, &sample.result, |_| true, UNPAINTED);
        (details, luareq_cases::to_yaml(&[sample.case]))
    };
    let dialect = target.settings.dialect;
    Ok(Some(format!(
        "On {dialect}, the reference (expected) and upstream (observed) differ:\n\n{details}\n{yaml}"
    )))
}

/// A case on one library after another, in one folder, without reading what they print.
struct Shortcut<'a> {
    scenario: &'a Scenario,
    case: &'a Case,
    stage: Option<Stage<'a>>,
}

impl Shortcut<'_> {
    /// Whether the script runs to its end and prints the same bytes on both libraries. That settles
    /// nearly every case.
    fn prints_the_same(&mut self, reference: &Reference, upstream: &Target) -> Result<bool> {
        let reference = reference.runner(&upstream.settings);
        let script = self.script(&reference.driver)?;
        let ours = self.output(&reference, script.clone())?;
        let theirs = match &upstream.runner.driver {
            Driver { prelude: None, .. } => script,
            with_prelude => self.script(with_prelude)?,
        };
        Ok(ours.is_some() && ours == self.output(&upstream.runner, theirs)?)
    }

    fn script(&self, driver: &Driver) -> Result<Script> {
        if !self.scenario.only_reads() {
            let parsed = driver::parse(self.case, driver.dialect)?;
            return Ok(driver::script(&parsed, driver, &Reporter::Records));
        }
        // Such steps need no driver to show all that they do.
        let prelude = driver.prelude.iter().flat_map(|lua| ["do ", lua, "\nend\n"]);
        let steps = self.case.steps.iter().flat_map(|step| ["print(", &step.lua, ")\n"]);
        Ok(Script::plain(prelude.chain(steps).collect()))
    }

    /// None if the script does not end well.
    fn output(&mut self, runner: &Runner, script: Script) -> Result<Option<Vec<u8>>> {
        let stage = match self.stage.take() {
            Some(last) => last.hand_to(runner, script),
            None => Stage::new(runner, self.case, script),
        };
        let execution = match stage {
            Err(Error::Bytecode { .. }) => return Ok(None),
            stage => self.stage.insert(stage?).execute()?,
        };
        Ok(execution.failure.is_none().then_some(execution.output))
    }
}
