//! Generated cases on one target, until each cause of a difference has a small case.
//!
//! Cases run in batches whose size does not depend on the number of jobs, and their results are
//! taken in order. So a seed gives the same cases and the same findings on any machine.

use super::corpus::{Corpus, features};
use super::counterexample::{Counterexample, Sample, Symptom, UNJUDGED, UNREPEATABLE};
use super::generate::{Generator, Scenario, Tally};
use super::goal::{Generated, Goal};
use crate::base::error::{Error, Result};
use crate::base::platform;
use crate::diagnose::Witnesses;
use crate::judge::Judge;
use crate::oracle::{BATCH, Trial};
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
    symptom: Symptom,
    traits: BTreeSet<&'static str>,
    matches: u64,
}

/// What a run has found so far.
#[derive(Default)]
pub(crate) struct Campaign {
    pub counts: BTreeMap<Generator, Counts>,
    /// One for each finding.
    pub examples: Vec<Counterexample>,
    /// The causes that `--level` or the baseline accepts.
    pub accepted: BTreeSet<String>,
    /// How many cases were not run because they are like one that hangs.
    pub left_out: u64,
    /// By the place of an added searcher, how many loaders it gave.
    pub served: BTreeMap<usize, u64>,
    /// The ids that the examples' cases had before they were saved.
    reported: BTreeSet<String>,
    pub corpus: Corpus,
    signatures: Vec<Signature>,
    hangs: Vec<BTreeSet<&'static str>>,
}

fn traits(scenario: &Scenario) -> BTreeSet<&'static str> {
    scenario.traits().into_iter().collect()
}

impl Campaign {
    /// Runs the campaign. Each example goes to `on_example` as soon as it is small, and stays in `self`
    /// if the run is interrupted.
    pub fn run(
        &mut self,
        witnesses: &Witnesses<'_>,
        goal: &Goal<'_>,
        on_case: impl Fn() + Sync,
        mut on_example: impl FnMut(&mut Counterexample) -> Result<()>,
    ) -> Result<()> {
        if let Some(folder) = &goal.corpus {
            self.corpus = Corpus::open(folder, &witnesses.judge, &goal.generators)?;
        }
        let (mut next, mut size) = (0, FIRST_BATCH);
        while next == 0 || goal.runs.is_none_or(|runs| next < runs) && !goal.is_overdue() {
            let end = goal.runs.unwrap_or(u64::MAX).min(next + size);
            let samples = self.run_batch(witnesses, goal, next..end, &on_case)?;
            if samples.is_empty() && end - next == LARGEST_BATCH {
                break;
            }
            for sample in &samples {
                self.follow(witnesses, goal, sample, &mut on_example)?;
                if goal.fail_fast && !self.examples.is_empty() {
                    return Ok(());
                }
            }
            (next, size) = (end, LARGEST_BATCH.min(size * 2));
        }
        Ok(())
    }

    /// Runs one scenario, unless it is like one that hangs. Gives the example of a finding that is new.
    pub fn try_one(
        &mut self,
        witnesses: &Witnesses<'_>,
        goal: &Goal<'_>,
        scenario: Scenario,
    ) -> Result<Option<&Counterexample>> {
        let known = self.examples.len();
        if !self.would_hang(&scenario)
            && let Some(sample) = Sample::of(witnesses, scenario)?
        {
            self.follow(witnesses, goal, &sample, &mut |_| Ok(()))?;
        }
        Ok(self.examples.get(known))
    }

    /// Shrinks what is new in a sample.
    fn follow(
        &mut self,
        witnesses: &Witnesses<'_>,
        goal: &Goal<'_>,
        sample: &Sample,
        on_example: &mut impl FnMut(&mut Counterexample) -> Result<()>,
    ) -> Result<()> {
        if matches!(sample.result().verdict, Verdict::Pass | Verdict::Skip) {
            return Ok(());
        }
        for symptom in sample.symptoms() {
            // A difference that was seen is reported even when the time is up.
            let may_stop = (goal.fail_fast || goal.is_overdue()) && !self.examples.is_empty();
            if may_stop || !self.is_worth_shrinking(sample, &symptom, goal) {
                continue;
            }
            let mut example = Counterexample::of(witnesses, sample, &symptom)?;
            // What happened once, such as a time-out on a busy machine, may happen to the old target too.
            if witnesses.judge.against.is_some() && example.cause == UNREPEATABLE {
                continue;
            }
            let old = witnesses.judge.against.filter(|_| symptom == Symptom::Hang);
            let before = old.map(|old| old.runner.observe(&example.case)).transpose()?;
            if self.learn(&example, &symptom, goal) && !before.is_some_and(|own| own.has_hung()) {
                self.reported.insert(example.case.id.clone());
                on_example(&mut example)?;
                self.examples.push(example);
            }
            if platform::interrupted() {
                return Err(Error::Interrupted);
            }
        }
        Ok(())
    }

    fn run_batch(
        &mut self,
        witnesses: &Witnesses<'_>,
        goal: &Goal<'_>,
        numbers: std::ops::Range<u64>,
        on_case: &(impl Fn() + Sync),
    ) -> Result<Vec<Sample>> {
        let Judge { reference, target, .. } = witnesses.judge;
        let is_first = numbers.start == 0;
        let generated = numbers
            .into_par_iter()
            .filter_map(|number| goal.generate(number, target, &self.corpus));
        let (hanging, due): (Vec<_>, Vec<_>) =
            generated.partition(|generated| self.would_hang(&generated.scenario));
        self.left_out += hanging.len() as u64;
        hanging.iter().for_each(|_| on_case());

        let mut trials: Vec<_> =
            due.iter().map(|generated| Trial::new(reference, &generated.case)).collect();
        let batches = trials.par_chunks_mut(BATCH);
        batches.try_for_each(|batch| Trial::run_references(batch.iter_mut(), &target.settings))?;
        let run = |(index, mut trial): (usize, Trial<'_>)| {
            // However short the time is, one case runs.
            let is_in_time = is_first && index == 0 || !goal.is_overdue();
            is_in_time.then(|| -> Result<_> {
                let explained = witnesses.explain(witnesses.judge.trial(&mut trial)?)?;
                on_case();
                let features = trial.expected(&target.settings).map(features).unwrap_or_default();
                Ok((explained, due[index].scenario.tally(&target.settings), features))
            })
        };
        let judged: Vec<_> = trials.into_par_iter().enumerate().map(run).collect();

        let mut samples = Vec::new();
        for (Generated { generator, input, scenario, case }, judged) in due.into_iter().zip(judged)
        {
            let Some((explained, tally, features)) = judged.transpose()? else { continue };
            self.corpus.offer(generator, input, features)?;
            for (place, loads) in &explained.judgement.result.served {
                *self.served.entry(*place).or_default() += loads;
            }
            let sample = Sample { scenario, case, explained };
            let counts = self.counts.entry(generator).or_default();
            counts.cases += 1;
            counts.differing += u64::from(sample.result().verdict.is_failure());
            counts.tally += tally;
            samples.push(sample);
        }
        Ok(samples)
    }

    fn would_hang(&self, scenario: &Scenario) -> bool {
        self.hangs.iter().any(|hang| hang.is_subset(&traits(scenario)))
    }

    fn has_found(&self, cause: &str) -> bool {
        self.examples.iter().any(|example| example.cause == cause)
    }

    fn is_worth_shrinking(&mut self, sample: &Sample, symptom: &Symptom, goal: &Goal<'_>) -> bool {
        // Only a small case can cite a clause, so until then a difference counts as grave as it may be.
        let at_worst = |level| if level == Level::Exact { level } else { Level::Manual };
        let accepted =
            sample.difference(symptom).filter(|own| goal.accepts(own, at_worst(own.level)));
        match symptom {
            Symptom::Hang => !self.would_hang(&sample.scenario),
            Symptom::Unjudged => !self.has_found(UNJUDGED),
            Symptom::Finding(cause) if accepted.is_some() => {
                self.accepted.insert(cause.clone());
                false
            }
            Symptom::Finding(cause) if self.has_found(cause) => false,
            Symptom::Finding(_) | Symptom::Unexplained => {
                let traits = traits(&sample.scenario);
                let fits = |each: &&mut Signature| {
                    each.symptom == *symptom && each.traits.is_subset(&traits)
                };
                // Ever more rarely, a match is shrunk all the same: it may hide another cause.
                self.signatures.iter_mut().find(fits).is_none_or(|signature| {
                    signature.matches += 1;
                    signature.matches.isqrt().pow(2) == signature.matches
                })
            }
        }
    }

    /// Remembers how to recognise the example again. Tells whether it is one to report.
    fn learn(&mut self, example: &Counterexample, symptom: &Symptom, goal: &Goal<'_>) -> bool {
        let traits = traits(&example.scenario);
        if *symptom == Symptom::Hang {
            self.hangs.push(traits);
        } else if !self
            .signatures
            .iter()
            .any(|each| each.symptom == *symptom && each.traits == traits)
        {
            self.signatures.push(Signature { symptom: symptom.clone(), traits, matches: 0 });
        }
        let is_accepted = example.difference().is_some_and(|own| goal.accepts(own, own.level));
        self.accepted.extend(is_accepted.then(|| example.cause.clone()));
        !is_accepted && !self.reported.contains(&example.case.id)
    }
}
