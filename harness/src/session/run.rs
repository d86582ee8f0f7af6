//! A run of a suite.

use super::outcome::Judged;
use super::{Listener, Progress, Run, Session, no_results, tell};
use crate::base::error::{Error, Result};
use crate::diagnose::Witnesses;
use crate::judge::{Judge, Judgement};
use crate::suite::{Acceptance, Baseline, Planned, Schedule, Suite, plan};
use crate::target::Target;
use luareq_cases::{Case, Feature, Level};
use luareq_reports::{CaseResult, Results, TargetResults};
use std::collections::HashSet;
use std::path::PathBuf;

/// How [`Session::run`] goes about it.
#[derive(Clone)]
#[non_exhaustive]
pub struct RunOptions<'a> {
    /// The mildest level that fails. Default: [`Level::Exact`].
    pub level: Level,
    /// A file of known failures.
    pub baseline: Option<PathBuf>,
    /// Whether to record the run's failures in that file, which need not exist yet.
    pub bless: bool,
    /// Whether to take out of that file what no longer fails, and add nothing to it.
    pub prune: bool,
    /// The results of an older target on the same cases. A difference that is among them is accepted,
    /// and a case that only they judge is lost.
    pub against: Option<&'a TargetResults>,
    /// Whether to stop at the first unexpected failure.
    pub fail_fast: bool,
    /// Hears of each verdict as it comes.
    pub on_progress: Listener<'a>,
}

impl Default for RunOptions<'_> {
    fn default() -> Self {
        Self {
            level: Level::Exact,
            baseline: None,
            bless: false,
            prune: false,
            against: None,
            fail_fast: false,
            on_progress: None,
        }
    }
}

impl RunOptions<'_> {
    pub(super) fn read_baseline(&self) -> Result<Option<Baseline>> {
        match (&self.baseline, self.bless || self.prune) {
            (None, false) => Ok(None),
            (None, true) => Err(Error::Usage("blessing needs a baseline to write".into())),
            (Some(path), _) if self.bless => Baseline::read_for_blessing(path).map(Some),
            (Some(path), _) => Baseline::read(path).map(Some),
        }
    }
}

impl Session {
    /// Runs the selected cases on each target. What a target does wrong is in the results, and
    /// never an error.
    pub fn run(&self, targets: &[Target], suite: &Suite, options: &RunOptions<'_>) -> Result<Run> {
        check_names(targets)?;
        let baseline = options.read_baseline()?;
        let witnesses: Vec<_> = targets
            .iter()
            .map(|target| Witnesses::new(Judge::new(&self.reference, target)))
            .collect();
        let acceptances = witnesses
            .iter()
            .map(|own| acceptance(own, options.level, baseline.as_ref(), options.against));
        let acceptances: Vec<_> = acceptances.collect::<Result<_>>()?;
        let (mut results, judgements) = self.judge_all(&witnesses, &acceptances, suite, options)?;
        let mut explained = Vec::new();
        for ((target, witnesses), judgements) in
            results.targets.iter_mut().zip(&witnesses).zip(judgements)
        {
            explained.push(self.jobs.install(|| witnesses.explain_all(judgements, target))?);
            target.findings = luareq_reports::findings(&target.results, &results.cases);
        }
        // One accepted failure would make a green run of one that tested nothing.
        let is_unglued =
            |target: &&Target| suite.paths.is_empty() && target.is_finding(Feature::LUA_FILES);
        let unglued = targets.iter().filter(|_| options.bless).find(is_unglued);
        let refusal = unglued.map(|target| {
            Error::target(target.name(), "fails a plain require, so nothing is blessed")
        });
        let pairs = targets.iter().zip(&results.targets).filter(|_| baseline.is_some());
        let unjudged: Vec<_> =
            pairs.map(|(target, own)| suite.unjudged(target, &own.results)).collect();
        let judged = Judged { results, unjudged, revision: suite.revision(), refusal };
        let mut run = Run::conclude(judged, &acceptances, options)?;
        for ((target, witnesses), explained) in
            run.results.targets.iter_mut().zip(&witnesses).zip(&explained)
        {
            let findings = || witnesses.findings(&target.results, &run.results.cases, explained);
            target.findings = self.jobs.install(findings);
        }
        Ok(run)
    }

    fn judge_all(
        &self,
        witnesses: &[Witnesses<'_>],
        acceptances: &[Acceptance<'_>],
        suite: &Suite,
        options: &RunOptions<'_>,
    ) -> Result<(Results, Vec<Vec<Judgement>>)> {
        let judges: Vec<_> = witnesses.iter().map(|own| own.judge.clone()).collect();
        let targets: Vec<_> = judges.iter().map(|judge| judge.target).collect();
        let mut results = no_results();
        results.suite = suite.digest();
        results.targets = targets.iter().map(|target| target.no_results(&suite.paths)).collect();
        let selected = suite.digest_of_selection().unwrap_or_else(|| results.suite.clone());
        for target in &mut results.targets {
            (target.shard, target.selected) = (suite.shard, selected.clone());
            target.partial = selected != results.suite;
        }

        let planned = plan(&suite.cases().collect::<Vec<_>>(), &targets)?;
        let total = planned.iter().map(Planned::verdicts).sum::<usize>() as u64;
        tell(options.on_progress, Progress::Started { total: Some(total) });
        let tick = |index: usize, case: &Case, result: &CaseResult| {
            let (target, is_stale) = (targets[index], acceptances[index].is_stale(case, result));
            tell(options.on_progress, Progress::Judged { target, result, is_stale });
        };
        let (reference, fail_fast) = (&self.reference, options.fail_fast);
        let schedule = Schedule { reference, judges: &judges, acceptances, fail_fast };
        let judgements =
            self.jobs.install(|| schedule.execute(&planned, &mut results.targets, tick))?;

        let all = results.targets.iter().flat_map(|target| &target.results);
        let named: HashSet<&str> = all.map(|result| result.id.as_str()).collect();
        let cases = planned.iter().map(|planned| planned.case);
        results.cases = cases.filter(|case| named.contains(case.id.as_str())).cloned().collect();
        results.cases.sort_by(|a, b| a.id.cmp(&b.id));
        Ok((results, judgements))
    }
}

/// An entry of `meant` holds while the target gives its witness the answer that it records.
pub(super) fn acceptance<'a>(
    witnesses: &Witnesses<'a>,
    level: Level,
    baseline: Option<&'a Baseline>,
    against: Option<&'a TargetResults>,
) -> Result<Acceptance<'a>> {
    let (target, mut meant) = (witnesses.judge.target, Vec::new());
    for (id, recorded) in &target.spec.meant {
        let answer = witnesses.wrong_answer(id).ok_or_else(|| {
            let cause = format!(
                "means to depart from `{id}`, but does as Lua does; take it out of `meant`"
            );
            Error::target(target.name(), cause)
        })?;
        meant.extend(id.split('/').next().filter(|_| answer == *recorded).map(str::to_owned));
    }
    Ok(Acceptance { target: target.name(), level, baseline, against, meant })
}

/// Results and baselines know a target by its name.
fn check_names(targets: &[Target]) -> Result<()> {
    let mut taken = HashSet::new();
    match targets.iter().find(|target| !taken.insert(target.name())) {
        Some(second) => Err(Error::target(second.name(), "is given twice")),
        None if targets.is_empty() => Err(Error::Usage("a run needs a target".into())),
        None => Ok(()),
    }
}
