//! A run of a suite: its results, its baseline, and whether it can be trusted.

use super::{Listener, Progress, Session, no_results, tell};
use crate::base::error::{Error, Result};
use crate::base::text::{and_list, count};
use crate::diagnose::Judge;
use crate::suite::{Acceptance, Baseline, Drift, Planned, Schedule, Suite, plan};
use crate::target::Target;
use luareq_cases::{Case, Level, Need};
use luareq_reports::{CaseResult, Results, TargetResults, Verdict};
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
            fail_fast: false,
            on_progress: None,
        }
    }
}

impl RunOptions<'_> {
    fn read_baseline(&self) -> Result<Option<Baseline>> {
        match (&self.baseline, self.bless || self.prune) {
            (None, false) => Ok(None),
            (None, true) => Err(Error::Usage("blessing needs a baseline to write".into())),
            (Some(path), _) if self.bless => Baseline::read_for_blessing(path).map(Some),
            (Some(path), _) => Baseline::read(path).map(Some),
        }
    }
}

/// What came of [`Session::run`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Run {
    /// Every verdict and finding. [`reports`](crate::reports) renders them.
    pub results: Results,
    /// Why they say nothing, or something that cannot be trusted. Such a run blesses nothing.
    pub untrusted: Option<Error>,
    /// As it is after the run.
    pub(crate) baseline: Option<Baseline>,
    /// For each target, how it differs from the baseline as that was before the run.
    pub(crate) drifts: Vec<Drift>,
}

impl Run {
    /// Whether it can be trusted, each failure is accepted, and the baseline is not stale.
    pub fn passed(&self) -> bool {
        let is_as_known = |target: &TargetResults| {
            target.stale.is_empty() && !target.results.iter().any(CaseResult::is_unexpected)
        };
        self.untrusted.is_none() && self.results.targets.iter().all(is_as_known)
    }
}

impl Session {
    /// Runs the selected cases on each target. What a target does wrong is in the results, and
    /// never an error.
    pub fn run(&self, targets: &[Target], suite: &Suite, options: &RunOptions<'_>) -> Result<Run> {
        check_names(targets)?;
        let mut baseline = options.read_baseline()?;
        let judges: Vec<_> =
            targets.iter().map(|target| Judge::new(&self.reference, target)).collect();
        judges.iter().try_for_each(Judge::check_meant)?;
        let mut results = self.judge_all((targets, &judges), suite, options, baseline.as_ref())?;
        // One accepted failure would make a green run of one that tested nothing.
        let is_unglued =
            |target: &&Target| suite.paths.is_empty() && target.is_finding(Need::LuaFiles);
        let unglued = targets.iter().filter(|_| options.bless).find(is_unglued);
        let untrusted = match unglued {
            Some(target) => {
                Some(Error::target(target.name(), "fails a plain require, so nothing is blessed"))
            }
            None => distrust(&results, suite),
        };
        let drift = |target| baseline.as_ref().map(|it| it.drift(target, &results.cases));
        let drifts = results.targets.iter().filter_map(drift).collect();
        match options.baseline.as_deref().filter(|_| untrusted.is_none()) {
            Some(path) if options.bless => {
                baseline = Some(Baseline::rewrite(path, |it| it.bless(&results))?)
            }
            Some(path) if options.prune => {
                baseline = Some(Baseline::rewrite(path, |it| it.prune(&results))?)
            }
            _ => {}
        }
        // Once more, since blessing may have changed what is accepted.
        let acceptance = Acceptance { level: options.level, baseline: baseline.as_ref() };
        for (target, judge) in results.targets.iter_mut().zip(&judges) {
            for result in &mut target.results {
                let index = results.cases.binary_search_by(|case| case.id.cmp(&result.id));
                let case = &results.cases[index.expect("each result has its case")];
                acceptance.apply(&target.name, case, result);
                target.stale.extend(
                    acceptance.is_stale(&target.name, case, result).then(|| case.id.clone()),
                );
            }
            target.findings = judge.findings(&target.results, &results.cases);
        }
        Ok(Run { results, untrusted, baseline, drifts })
    }

    fn judge_all(
        &self,
        (targets, judges): (&[Target], &[Judge<'_>]),
        suite: &Suite,
        options: &RunOptions<'_>,
        baseline: Option<&Baseline>,
    ) -> Result<Results> {
        let mut results = no_results();
        results.suite = suite.digest();
        results.targets = targets.iter().map(|target| target.no_results(&suite.paths)).collect();
        results.targets.iter_mut().for_each(|target| target.shard = suite.shard);

        let planned = plan(&suite.cases().collect::<Vec<_>>(), targets)?;
        let total = planned.iter().map(Planned::verdicts).sum::<usize>() as u64;
        tell(options.on_progress, Progress::Started { total: Some(total) });
        let acceptance = Acceptance { level: options.level, baseline };
        let tick = |target: &Target, case: &Case, result: &CaseResult| {
            let is_stale = acceptance.is_stale(target.name(), case, result);
            tell(options.on_progress, Progress::Judged { target, result, is_stale });
        };
        let (reference, fail_fast) = (&self.reference, options.fail_fast);
        let schedule = Schedule { reference, judges, acceptance, fail_fast };
        self.jobs.install(|| schedule.execute(&planned, &mut results.targets, tick))?;

        let all = results.targets.iter().flat_map(|target| &target.results);
        let named: HashSet<&str> = all.map(|result| result.id.as_str()).collect();
        let cases = planned.iter().map(|planned| planned.case);
        results.cases = cases.filter(|case| named.contains(case.id.as_str())).cloned().collect();
        results.cases.sort_by(|a, b| a.id.cmp(&b.id));
        Ok(results)
    }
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

fn distrust(results: &Results, suite: &Suite) -> Option<Error> {
    let all = || results.targets.iter().flat_map(|target| &target.results);
    let errors = all().filter(|result| result.verdict == Verdict::Error).count();
    if errors > 0 {
        Some(Error::Reference(format!(
            "{} could not be judged, because the reference failed or contradicted `expect`",
            count(errors, "case")
        )))
    } else if suite.shard.is_some() || all().any(|result| result.verdict != Verdict::Skip) {
        None
    } else if all().next().is_some() {
        Some(Error::Selection(
            "no case could run: each is left out, or needs something that the target lacks".into(),
        ))
    } else {
        let dialects: Vec<_> = results.targets.iter().map(|target| target.dialect).collect();
        Some(Error::Selection(format!("no selected case applies to {}", and_list(&dialects))))
    }
}
