//! What a run's verdicts come to: whether they can be trusted, and how they stand to the baseline.

#[cfg(test)]
mod tests;

use super::RunOptions;
use crate::base::error::{Error, Result};
use crate::base::text::count;
use crate::suite::{Acceptance, Baseline, Changes, FAILED_FAST, Unjudged};
use luareq_reports::{CaseResult, Results, TargetResults, Verdict};

/// What came of [`Session::run`](super::Session::run).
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
    pub(crate) changes: Vec<Changes>,
}

/// The verdicts of a run, before the baseline has its say.
pub(super) struct Judged<'a> {
    pub results: Results,
    /// With a baseline, a list for each target.
    pub unjudged: Vec<Vec<Unjudged<'a>>>,
    /// The newest in the suite.
    pub revision: u32,
    pub refusal: Option<Error>,
}

impl Run {
    /// Whether it can be trusted, each failure is accepted, and no case of the baseline is stale
    /// or lost.
    pub fn passed(&self) -> bool {
        let is_as_known = |target: &TargetResults| {
            target.stale.is_empty()
                && target.lost.is_empty()
                && !target.results.iter().any(CaseResult::is_unexpected)
        };
        self.untrusted.is_none() && self.results.targets.iter().all(is_as_known)
    }

    /// Blesses or prunes if asked to, and then marks what is accepted, stale and lost.
    pub(super) fn conclude(
        Judged { mut results, unjudged, revision, refusal }: Judged<'_>,
        acceptances: &[Acceptance<'_>],
        options: &RunOptions<'_>,
    ) -> Result<Self> {
        let untrusted = refusal.or_else(|| distrust(&results, options));
        let before = acceptances.first().and_then(|acceptance| acceptance.baseline);
        let targets = || results.targets.iter().zip(&unjudged);
        let changes = targets()
            .filter_map(|(target, unjudged)| {
                Some(before?.changes(target, &results.cases, unjudged))
            })
            .collect();
        let bless = |baseline: &mut Baseline| {
            targets().for_each(|(target, unjudged)| baseline.bless_skips(target, unjudged));
            baseline.bless(&results, revision);
        };
        let prune =
            |baseline: &mut Baseline| results.targets.iter().for_each(|own| baseline.prune(own));
        let baseline = match options.baseline.as_deref().filter(|_| untrusted.is_none()) {
            Some(path) if options.bless => Some(Baseline::rewrite(path, bless)?),
            Some(path) if options.prune => Some(Baseline::rewrite(path, prune)?),
            _ => before.cloned(),
        };
        for (index, target) in results.targets.iter_mut().enumerate() {
            let acceptance =
                Acceptance { baseline: baseline.as_ref(), ..acceptances[index].clone() };
            for result in &mut target.results {
                let index = results.cases.binary_search_by(|case| case.id.cmp(&result.id));
                let case = &results.cases[index.expect("each result has its case")];
                acceptance.apply(case, result);
                target.stale.extend(acceptance.is_stale(case, result).then(|| case.id.clone()));
            }
            let lost = baseline.iter().flat_map(|own| own.lost(&target.name, &unjudged[index]));
            target.lost = lost.map(|lost| lost.case.id.clone()).collect();
            let is_judged = |result: &CaseResult| result.verdict != Verdict::Skip;
            let is_lost = |old: &&CaseResult| {
                let now = target.results.iter().find(|result| result.id == old.id);
                // A failure that is not there again may have been that of a lack which is mended.
                is_judged(old)
                    && now.map_or(old.verdict == Verdict::Pass && target.stopped.is_none(), |now| {
                        !is_judged(now)
                    })
            };
            let before = options.against.iter().flat_map(|old| &old.results);
            let gone: Vec<_> = before.filter(is_lost).map(|old| old.id.clone()).collect();
            target.lost.extend(gone);
            target.lost.sort();
        }
        Ok(Self { results, untrusted, baseline, changes })
    }
}

fn distrust(results: &Results, options: &RunOptions<'_>) -> Option<Error> {
    let errors = results.targets.iter().map(|target| target.count(Verdict::Error)).sum();
    if errors > 0 {
        return Some(Error::Reference(format!(
            "{} could not be judged, because the reference failed or contradicted `expect`",
            count(errors, "case")
        )));
    }
    let is_in_order = |target: &&TargetResults| match target.stopped.as_deref() {
        // The failure that stopped it fails the run, unless that is blessed.
        Some(why) => why == FAILED_FAST && !options.bless && !options.prune,
        // Other shards may have the cases that run; `report` checks that.
        None => target.shard.is_some_and(|shard| shard.count > 1),
    };
    results.targets.iter().filter(|target| !is_in_order(target)).find_map(inconclusive)
}

/// The error for results that cannot show that their target is sound.
pub(crate) fn inconclusive(target: &TargetResults) -> Option<Error> {
    let why = target.why_inconclusive()?;
    Some(match target.stopped {
        Some(_) => Error::target(&target.name, why),
        None => Error::Selection(format!("the target `{}` {why}", target.name)),
    })
}
