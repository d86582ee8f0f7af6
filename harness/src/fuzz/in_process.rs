//! The reference beside upstream's C library in this very process, for a coverage-guided fuzzer.

use super::finding::{Finding, Sample};
use crate::driver::{self, Host, Reporter};
use crate::engine::InProcess;
use crate::error::{Error, Result};
use crate::generate::{Generator, Scenario, Tally};
use crate::lab::Lab;
use crate::probe::{Probed, probe};
use crate::sandbox::Sandbox;
use crate::subject::{Files, Subject};
use crate::target::Target;
use crate::terminal::case_details;
use luareq_cases::{Case, Dialect, File, Need};
use luareq_reference::vm::Vm;
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// Counting the lookups that find a file costs as much as making them, so it is done on a sample.
const TALLY_EVERY: u64 = 32;

/// One generator on every dialect that has what it needs. It changes the process's working folder
/// and environment, so nothing else may run beside it.
pub struct InProcessFuzzer {
    generator: Generator,
    upstreams: Vec<Probed>,
    lab: Lab,
    inputs: u64,
    comparisons: u64,
    tally: Tally,
}

impl InProcessFuzzer {
    /// A prelude runs on upstream's side only, which plants a fault there.
    pub fn new(generator: Generator, prelude: Option<&Path>) -> Result<Self, String> {
        Self::set_up(generator, prelude).map_err(|error| error.to_string())
    }

    fn set_up(generator: Generator, prelude: Option<&Path>) -> Result<Self> {
        let usage = |error: &dyn std::fmt::Display| Error::Usage(error.to_string());
        let lab =
            Lab::with_vms(Duration::MAX, |dialect| Ok(Arc::new(InProcess(Vm::get(dialect)?))))?;
        let upstream = |dialect: &Dialect| {
            probe(&lab, Target::parse(&format!("builtin:{dialect}"))?.with(None, prelude)?)
        };
        // The probe would run its cases side by side.
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build();
        let all = || Dialect::ALL.iter().map(upstream).collect::<Result<Vec<_>>>();
        let mut upstreams = one_thread.map_err(|error| usage(&error))?.install(all)?;
        upstreams.retain(|each| generator.need().is_none_or(|need| each.has.contains(&need)));
        if upstreams.is_empty() {
            return Err(usage(&format!("no built-in VM can run `{generator}` here")));
        }
        Ok(Self { generator, upstreams, lab, inputs: 0, comparisons: 0, tally: Tally::default() })
    }

    /// Runs one input. A difference comes back as its description and a shrunk YAML case.
    pub fn compare(&mut self, input: &[u8]) -> Result<(), String> {
        match self.first_difference(input) {
            Ok(None) => Ok(()),
            Ok(Some(report)) => Err(report),
            Err(error) => Err(error.to_string()),
        }
    }

    /// How many steps were compared, each on one dialect.
    pub fn comparisons(&self) -> u64 {
        self.comparisons
    }

    /// The share of lookups that found a file, in percent.
    pub fn found_rate(&self) -> Option<u64> {
        (100 * self.tally.found).checked_div(self.tally.lookups)
    }

    fn first_difference(&mut self, input: &[u8]) -> Result<Option<String>> {
        let mut shared: Option<Shared<'_>> = None;
        for target in &self.upstreams {
            let mut current = Shared::new(self.generator, input, &target.has, shared.take());
            if self.inputs.is_multiple_of(TALLY_EVERY) {
                self.tally += current.scenario.tally(&target.settings);
            }
            self.comparisons += current.case.as_ref().map_or(0, |case| case.steps.len() as u64);
            if !current.prints_the_same(&self.lab, target)?
                && let Some(report) = describe(&mut self.lab, target, current.scenario.clone())?
            {
                return Ok(Some(report));
            }
            shared = Some(current);
        }
        self.inputs += 1;
        Ok(None)
    }
}

/// The whole way of a case, for one whose outputs were not simply the same.
fn describe(lab: &mut Lab, target: &Probed, scenario: Scenario) -> Result<Option<String>> {
    let Some(sample) = Sample::of(lab, target, scenario)? else { return Ok(None) };
    let (details, yaml) = if let Some(lead) = sample.leads().first() {
        let finding = Finding::of(lab, target, &sample, lead)?;
        (case_details(&finding.case, &finding.result, |_| true), finding.to_yaml())
    } else if sample.result.tolerated.is_empty() {
        return Ok(None);
    } else {
        // On one VM there are no other words to excuse.
        let details = case_details(&sample.case, &sample.result, |_| true);
        (details, luareq_cases::to_yaml(&[sample.case]))
    };
    let dialect = target.settings.dialect;
    Ok(Some(format!(
        "On {dialect}, the reference (expected) and upstream (observed) differ:\n\n{details}\n{yaml}"
    )))
}

/// What one dialect leaves to the next: most get the same case from an input, and the same folder.
struct Shared<'a> {
    has: &'a BTreeSet<Need>,
    scenario: Scenario,
    case: Option<Case>,
    sandbox: Option<Sandbox>,
}

impl<'a> Shared<'a> {
    fn new(
        generator: Generator,
        input: &[u8],
        has: &'a BTreeSet<Need>,
        last: Option<Self>,
    ) -> Self {
        let (scenario, last) = match last {
            Some(last) if last.has == has => return last,
            last => (generator.scenario(input, has), last),
        };
        match last.filter(|last| last.scenario == scenario) {
            Some(last) => Self { has, ..last },
            None => Self { has, case: scenario.to_case("fuzz"), scenario, sandbox: None },
        }
    }

    fn script(&self, case: &Case, host: &Host) -> Result<String> {
        if !self.scenario.only_reads() {
            return Ok(driver::script(
                &driver::parse(case, host.dialect)?,
                host,
                &Reporter::Records,
            )
            .text);
        }
        // Such steps need no driver to show all that they do.
        let prelude = host.prelude.iter().flat_map(|lua| ["do ", lua, "\nend\n"]);
        Ok(prelude.chain(case.steps.iter().flat_map(|step| ["print(", &step.lua, ")\n"])).collect())
    }

    /// Whether one script in one folder runs to its end and prints the same bytes on both
    /// libraries. That settles nearly every case, without reading what was printed.
    fn prints_the_same(&mut self, lab: &Lab, target: &Probed) -> Result<bool> {
        let (Some(case), upstream) = (&self.case, &target.subject) else { return Ok(true) };
        let is_for_one_vm = |file: &File| matches!(file, File::Library(_) | File::Compiled(_));
        let sandbox = match self.sandbox.take().filter(|_| !case.files.values().any(is_for_one_vm))
        {
            Some(sandbox) => sandbox,
            None => match upstream.files(lab, case)? {
                Files::Made(files) => lab.sandbox(&files)?,
                Files::Failed(_) => return Ok(false),
            },
        };
        let reference = lab.reference(&target.settings);
        let run = |subject: &Subject, script: &str| {
            subject.engine.execute(&subject.job(lab, case, sandbox.root(), &[], script))
        };
        let script = self.script(case, &reference.host)?;
        let ours = run(&reference, &script)?;
        let theirs = match upstream.host.prelude {
            None => run(upstream, &script)?,
            Some(_) => run(upstream, &self.script(case, &upstream.host)?)?,
        };
        self.sandbox = Some(sandbox);
        Ok(ours.failure.is_none() && theirs.failure.is_none() && ours.output == theirs.output)
    }
}
