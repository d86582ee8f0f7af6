//! A run of a suite.

use super::{Listener, Progress, Run, Session, no_results, tell};
use crate::base::error::{Error, Result};
use crate::diagnose::Judge;
use crate::suite::{Acceptance, Baseline, Planned, Schedule, Suite, plan};
use crate::target::Target;
use luareq_cases::{Case, Level, Need};
use luareq_reports::{CaseResult, Results};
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
        let judges: Vec<_> =
            targets.iter().map(|target| Judge::new(&self.reference, target)).collect();
        judges.iter().try_for_each(Judge::check_meant)?;
        let results = self.judge_all((targets, &judges), suite, options, baseline.as_ref())?;
        // One accepted failure would make a green run of one that tested nothing.
        let is_unglued =
            |target: &&Target| suite.paths.is_empty() && target.is_finding(Need::LuaFiles);
        let unglued = targets.iter().filter(|_| options.bless).find(is_unglued);
        let refusal = unglued
            .map(|it| Error::target(it.name(), "fails a plain require, so nothing is blessed"));
        let pairs = targets.iter().zip(&results.targets).filter(|_| baseline.is_some());
        let unjudged: Vec<_> = pairs.map(|(it, own)| suite.unjudged(it, &own.results)).collect();
        let mut run = Run::conclude(results, &unjudged, options, baseline, refusal)?;
        for (target, judge) in run.results.targets.iter_mut().zip(&judges) {
            target.findings = judge.findings(&target.results, &run.results.cases);
        }
        Ok(run)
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
        let selected = suite.digest_of_selection().unwrap_or_else(|| results.suite.clone());
        for target in &mut results.targets {
            (target.shard, target.selected) = (suite.shard, selected.clone());
            target.partial = selected != results.suite;
        }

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
