//! Generated cases on one target, until each cause of a difference has a small case.
//!
//! Cases run in batches whose size does not depend on the number of jobs, and their results are
//! taken in order. So a seed gives the same cases and the same findings on any machine.

mod brief;
mod finding;
mod in_process;
mod parsers;
mod seeds;
mod shrink;

pub use crate::generate::Generator;
pub(crate) use brief::Brief;
pub(crate) use finding::Finding;
pub use in_process::InProcessFuzzer;
pub use parsers::{check_parsers, parser_seeds};
pub use seeds::seeds;

use crate::error::{Error, Result};
use crate::generate::{Scenario, Tally};
use crate::judge::{BATCH, Trial};
use crate::lab::Lab;
use crate::platform;
use crate::probe::Probed;
use finding::{Lead, Sample};
use luareq_cases::Level;
use luareq_reports::Verdict;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// Batches start small, so that a target that often hangs is steered around before it costs much.
const FIRST_BATCH: u64 = 2;
const LARGEST_BATCH: u64 = 256;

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

impl Campaign {
    /// Runs the campaign. Each finding goes to `on_finding` as soon as it is small, and stays in `self`
    /// if the run is interrupted.
    pub fn run(
        &mut self,
        (lab, target): (&mut Lab, &Probed),
        brief: &Brief<'_>,
        on_case: impl Fn() + Sync,
        mut on_finding: impl FnMut(&mut Finding) -> Result<()>,
    ) -> Result<()> {
        let (mut next, mut size) = (0, FIRST_BATCH);
        while next == 0 || brief.runs.is_none_or(|runs| next < runs) && !brief.is_overdue() {
            let end = brief.runs.unwrap_or(u64::MAX).min(next + size);
            let samples = self.run_batch(lab, target, brief, next..end, &on_case)?;
            if samples.is_empty() && end - next == LARGEST_BATCH {
                break;
            }
            for sample in samples.iter().filter(|sample| sample.result.verdict != Verdict::Pass) {
                for lead in sample.leads() {
                    // A difference that was seen is reported even when the time is up.
                    let may_wait = brief.is_overdue() && !self.findings.is_empty();
                    if may_wait || !self.is_worth_shrinking(sample, &lead, brief, target) {
                        continue;
                    }
                    let mut finding = Finding::of(lab, target, sample, &lead)?;
                    if self.learn(&finding, &lead, brief, target) {
                        self.reported.insert(finding.case.id.clone());
                        on_finding(&mut finding)?;
                        self.findings.push(finding);
                    }
                    if platform::interrupted() {
                        return Err(Error::Interrupted);
                    }
                    if brief.fail_fast && !self.findings.is_empty() {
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
        brief: &Brief<'_>,
        numbers: std::ops::Range<u64>,
        on_case: &(impl Fn() + Sync),
    ) -> Result<Vec<Sample>> {
        let is_first = numbers.start == 0;
        let generated = numbers.into_par_iter().map(|number| brief.generate(number, target));
        let (hanging, due): (Vec<_>, Vec<_>) =
            generated.partition(|(_, scenario, _)| self.would_hang(scenario));
        self.left_out += hanging.len() as u64;
        hanging.iter().for_each(|_| on_case());

        let mut trials: Vec<_> = due.iter().map(|(.., case)| Trial::new(lab, case)).collect();
        let batches = trials.par_chunks_mut(BATCH);
        batches.try_for_each(|batch| Trial::run_references(batch.iter_mut(), &target.settings))?;
        let judge = |(index, mut trial): (usize, Trial<'_>)| {
            // However short the time is, one case runs.
            let is_in_time = is_first && index == 0 || !brief.is_overdue();
            let tally = || due[index].1.tally(&target.settings);
            is_in_time.then(|| trial.judge(target).inspect(|_| on_case()).map(|it| (it, tally())))
        };
        let judged: Vec<_> = trials.into_par_iter().enumerate().map(judge).collect();

        let mut samples = Vec::new();
        for ((generator, scenario, case), judged) in due.into_iter().zip(judged) {
            let Some((result, tally)) = judged.transpose()? else { continue };
            let sample = Sample { scenario, case, result };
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
        brief: &Brief<'_>,
        target: &Probed,
    ) -> bool {
        match lead {
            Lead::Hang => !self.would_hang(&sample.scenario),
            Lead::Unjudged => !self.has_found(finding::UNJUDGED),
            Lead::Explained(cause, level) if brief.accepts(target, cause, *level) => {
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
    fn learn(
        &mut self,
        finding: &Finding,
        lead: &Lead,
        brief: &Brief<'_>,
        target: &Probed,
    ) -> bool {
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
            true => brief.knows_ending(target, finding),
            false => {
                brief.accepts(target, &finding.cause, finding.level)
                    || oddities.iter().any(|clause| brief.knows(target, clause))
            }
        };
        self.accepted.extend(is_accepted.then(|| finding.cause.clone()));
        let is_repeat = self.reported.contains(&finding.case.id)
            || oddities.iter().any(|clause| self.has_found(clause));
        !is_accepted && !is_repeat
    }
}
