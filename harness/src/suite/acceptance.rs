//! Which failures let a run pass all the same.

use super::Baseline;
use luareq_cases::{Case, Level};
use luareq_reports::{CaseResult, Verdict};

/// What makes a failure acceptable.
#[derive(Clone, Copy)]
pub struct Acceptance<'a> {
    /// The mildest level that fails.
    pub level: Level,
    /// The failures that are known.
    pub baseline: Option<&'a Baseline>,
}

impl Acceptance<'_> {
    /// Marks a result `accepted`, or takes the mark off.
    pub fn apply(&self, target: &str, case: &Case, result: &mut CaseResult) {
        let known =
            self.baseline.and_then(|baseline| baseline.accepts(target, case, result, self.level));
        let is_mild = result.level().is_some_and(|level| level > self.level);
        let mild = || is_mild.then(|| format!("milder than --level {}", self.level));
        result.accepted_because = known.or_else(mild).filter(|_| result.verdict.is_failure());
        result.accepted = result.accepted_because.is_some();
    }

    /// Whether a case passes though the baseline lists it.
    pub fn is_stale(&self, target: &str, case: &Case, result: &CaseResult) -> bool {
        result.verdict == Verdict::Pass
            && self
                .baseline
                .is_some_and(|it| it.lists(target, &case.id) && !it.is_outdated(target, case))
    }
}
