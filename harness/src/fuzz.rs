//! Generated cases on one target, until each cause of a difference has a small case.
//!
//! Cases run in batches whose size does not depend on the number of jobs, and their results are
//! taken in order. So a seed gives the same cases and the same findings on any machine.

mod finding;
mod in_process;
mod parsers;
mod seeds;
mod shrink;

pub use crate::generate::Generator;
pub(crate) use finding::Finding;
pub use in_process::InProcessFuzzer;
pub use parsers::{check_parsers, parser_seeds};
pub use seeds::seeds;

use crate::error::{Error, Result};
use crate::generate::{Scenario, Tally, numbered_input};
use crate::lab::Lab;
use crate::platform;
use crate::probe::Probed;
use crate::run::Acceptance;
use finding::{Lead, Sample};
use luareq_cases::Level;
use luareq_reports::Verdict;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

/// Batches start small, so that a target that often hangs is steered around before it costs much.
const FIRST_BATCH: u64 = 2;
const LARGEST_BATCH: u64 = 256;

/// What to generate, and when to stop.
pub(crate) struct Plan<'a> {
    pub generators: Vec<Generator>,
    pub seed: u64,
    pub runs: Option<u64>,
    pub deadline: Option<Instant>,
    pub fail_fast: bool,
    pub acceptance: Acceptance<'a>,
}

/// What one generator's cases came to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub cases: u64,
    pub differing: u64,
    pub tally: Tally,
}

/// The traits of a shrunk case. A case that has them all and differs in the same way most likely
/// has the same cause.
struct Signature {
    lead: Lead,
    traits: BTreeSet<&'static str>,
    matches: u64,
}

/// What a run has found so far.
#[derive(Default)]
pub(crate) struct Campaign {
    pub counts: BTreeMap<Generator, Counts>,
    pub findings: Vec<Finding>,
    /// The causes that `--level` or the baseline accepts.
    pub accepted: BTreeSet<String>,
    /// How many cases were not run because they are like one that hangs.
    pub left_out: u64,
    /// The ids that the findings' cases had before they were saved.
    reported: BTreeSet<String>,
    signatures: Vec<Signature>,
    hangs: Vec<BTreeSet<&'static str>>,
}

fn traits(scenario: &Scenario) -> BTreeSet<&'static str> {
    scenario.traits().into_iter().collect()
}

impl Plan<'_> {
    fn is_overdue(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The cases that the baseline lists under a cause, if it has the cause.
    fn listed(&self, target: &Probed, cause: &str) -> Option<Vec<&str>> {
        self.acceptance.baseline?.cases_under(&target.target.name, cause)
    }

    fn knows(&self, target: &Probed, cause: &str) -> bool {
        self.listed(target, cause).is_some()
    }

    /// One known crash or hang is no excuse for another: a listed case must be about the same thing.
    fn knows_ending(&self, target: &Probed, finding: &Finding) -> bool {
        let oddities = finding.scenario.oddities();
        let is_alike = |id: &str| match luareq_cases::suite().iter().find(|case| case.id == id) {
            Some(case) => case.clauses.iter().any(|clause| oddities.contains(&clause.as_str())),
            None => id.starts_with(&finding.case.id),
        };
        self.listed(target, &finding.cause).into_iter().flatten().any(is_alike)
    }

    fn accepts(&self, target: &Probed, cause: &str, level: Level) -> bool {
        level > self.acceptance.level || self.knows(target, cause)
    }

    /// The first scenario from this number's input on that has a step left to run.
    fn scenario(&self, number: u64, target: &Probed) -> (Generator, Scenario) {
        let generator = self.generators[(number % self.generators.len() as u64) as usize];
        let mut scenarios = (0..).map(|attempt: u64| {
            generator.scenario(&numbered_input(self.seed, number ^ (attempt << 48)), &target.has)
        });
        (generator, scenarios.find(|each| each.to_case("fuzz").is_some()).unwrap_or_default())
    }
}

impl Campaign {
    /// Runs the plan. Each finding goes to `on_finding` as soon as it is small, and stays in `self`
    /// if the run is interrupted.
    pub fn run(
        &mut self,
        (lab, target): (&mut Lab, &Probed),
        plan: &Plan<'_>,
        on_case: impl Fn() + Sync,
        mut on_finding: impl FnMut(&mut Finding) -> Result<()>,
    ) -> Result<()> {
        let (mut next, mut size) = (0, FIRST_BATCH);
        while next == 0 || plan.runs.is_none_or(|runs| next < runs) && !plan.is_overdue() {
            let end = plan.runs.unwrap_or(u64::MAX).min(next + size);
            let samples = self.run_batch(lab, target, plan, next..end, &on_case)?;
            if samples.is_empty() && end - next == LARGEST_BATCH {
                break;
            }
            for sample in samples.iter().filter(|sample| sample.result.verdict != Verdict::Pass) {
                for lead in sample.leads() {
                    // A difference that was seen is reported even when the time is up.
                    let may_wait = plan.is_overdue() && !self.findings.is_empty();
                    if may_wait || !self.is_worth_shrinking(sample, &lead, plan, target) {
                        continue;
                    }
                    let mut finding = Finding::of(lab, target, sample, &lead)?;
                    if self.learn(&finding, &lead, plan, target) {
                        self.reported.insert(finding.case.id.clone());
                        on_finding(&mut finding)?;
                        self.findings.push(finding);
                    }
                    if platform::interrupted() {
                        return Err(Error::Interrupted);
                    }
                    if plan.fail_fast && !self.findings.is_empty() {
                        return Ok(());
                    }
                }
            }
            (next, size) = (end, LARGEST_BATCH.min(size * 2));
        }
        Ok(())
    }

    fn run_batch(
        &mut self,
        lab: &Lab,
        target: &Probed,
        plan: &Plan<'_>,
        numbers: std::ops::Range<u64>,
        on_case: &(impl Fn() + Sync),
    ) -> Result<Vec<Sample>> {
        let run = |number| -> Result<_> {
            let (generator, scenario) = plan.scenario(number, target);
            let tally = scenario.tally(&target.settings);
            let sample =
                if self.would_hang(&scenario) { None } else { Sample::of(lab, target, scenario)? };
            on_case();
            Ok(sample.map(|sample| (generator, tally, sample)))
        };
        let in_time = numbers.into_par_iter().filter(|&number| number == 0 || !plan.is_overdue());
        let outcomes: Vec<Result<_>> = in_time.map(run).collect();
        let mut samples = Vec::new();
        for outcome in outcomes {
            let Some((generator, tally, sample)) = outcome? else {
                self.left_out += 1;
                continue;
            };
            let counts = self.counts.entry(generator).or_default();
            counts.cases += 1;
            counts.differing += u64::from(sample.result.verdict.is_failure());
            counts.tally += tally;
            samples.push(sample);
        }
        Ok(samples)
    }

    fn would_hang(&self, scenario: &Scenario) -> bool {
        self.hangs.iter().any(|hang| hang.is_subset(&traits(scenario)))
    }

    fn has_found(&self, cause: &str) -> bool {
        self.findings.iter().any(|finding| finding.cause == cause)
    }

    fn is_worth_shrinking(
        &mut self,
        sample: &Sample,
        lead: &Lead,
        plan: &Plan<'_>,
        target: &Probed,
    ) -> bool {
        match lead {
            Lead::Hang => !self.would_hang(&sample.scenario),
            Lead::Unjudged => !self.has_found(finding::UNJUDGED),
            Lead::Explained(cause, level) if plan.accepts(target, cause, *level) => {
                self.accepted.insert(cause.clone());
                false
            }
            Lead::Explained(cause, _) if self.has_found(cause) => false,
            Lead::Explained(..) | Lead::Unexplained(_) | Lead::Crash(_) => {
                let traits = traits(&sample.scenario);
                let fits =
                    |each: &&mut Signature| each.lead == *lead && each.traits.is_subset(&traits);
                // Ever more rarely, a match is shrunk all the same: it may hide another cause.
                self.signatures.iter_mut().find(fits).is_none_or(|signature| {
                    signature.matches += 1;
                    signature.matches.isqrt().pow(2) == signature.matches
                })
            }
        }
    }

    /// Remembers how to recognise the finding again. Tells whether it is one to report.
    fn learn(&mut self, finding: &Finding, lead: &Lead, plan: &Plan<'_>, target: &Probed) -> bool {
        let traits = traits(&finding.scenario);
        if *lead == Lead::Hang {
            self.hangs.push(traits);
        } else if !self.signatures.iter().any(|each| each.lead == *lead && each.traits == traits) {
            self.signatures.push(Signature { lead: lead.clone(), traits, matches: 0 });
        }
        // A port that keeps a NUL in a name also prints it in its messages: one cause, not two.
        let mut oddities = finding.scenario.oddities();
        oddities.retain(|_| matches!(lead, Lead::Explained(..)) && finding.level > Level::Manual);
        let is_accepted = match finding.ends_the_run() {
            true => plan.knows_ending(target, finding),
            false => {
                plan.accepts(target, &finding.cause, finding.level)
                    || oddities.iter().any(|clause| plan.knows(target, clause))
            }
        };
        self.accepted.extend(is_accepted.then(|| finding.cause.clone()));
        let is_repeat = self.reported.contains(&finding.case.id)
            || oddities.iter().any(|clause| self.has_found(clause));
        !is_accepted && !is_repeat
    }
}
