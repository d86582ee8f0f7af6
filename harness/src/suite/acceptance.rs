//! Which failures let a run pass all the same. Only levels and what was observed count.

use super::Baseline;
use luareq_cases::{Case, Level};
use luareq_reports::{CaseResult, Difference, TargetResults, Verdict};

/// What makes a failure of one target acceptable.
#[derive(Clone)]
pub struct Acceptance<'a> {
    pub target: &'a str,
    /// The mildest level that fails.
    pub level: Level,
    /// The failures that are known.
    pub baseline: Option<&'a Baseline>,
    /// What an older target did.
    pub against: Option<&'a TargetResults>,
    /// The clauses that its target file lists under `meant`.
    pub meant: Vec<String>,
}

impl Acceptance<'_> {
    /// Marks a result and each of its differences as `accepted`, or takes the marks off.
    pub fn apply(&self, case: &Case, result: &mut CaseResult) {
        let entry = self.baseline.and_then(|baseline| baseline.entry(self.target, &case.id));
        let (has_ended_well, mut reasons) = (result.verdict == Verdict::Fail, Vec::new());
        let before = self.against.and_then(|old| old.results.iter().find(|own| own.id == case.id));
        for difference in &mut result.differences {
            let is_it = |old: &Difference| {
                (old.step, old.aspect, &old.observed)
                    == (difference.step, difference.aspect, &difference.observed)
            };
            let is_old = before.is_some_and(|before| before.differences.iter().any(is_it));
            let is_excusable = has_ended_well || difference.aspect != luareq_reports::Aspect::Run;
            let is_meant = difference.clause.as_ref().is_some_and(|id| self.meant.contains(id));
            let reason = match entry.as_ref().filter(|entry| entry.accepts(case, difference)) {
                Some(entry) => Some(entry.reason()),
                None if is_old => Some("the old target does the same".into()),
                None if !is_excusable => None,
                None if is_meant => Some("the target file says that it is meant".into()),
                None => (difference.level > self.level)
                    .then(|| format!("milder than --level {}", self.level)),
            };
            difference.accepted = reason.is_some();
            reasons.extend(reason.filter(|reason| !reasons.contains(reason)));
        }
        let are_all = result.differences.iter().all(|difference| difference.accepted);
        result.accepted = are_all && !result.differences.is_empty();
        result.accepted_because = result.accepted.then(|| reasons.join("; "));
    }

    /// Whether the baseline lists a difference that counts and is gone, and nothing new has come.
    pub fn is_stale(&self, case: &Case, result: &CaseResult) -> bool {
        let entry = self.baseline.and_then(|baseline| baseline.entry(self.target, &case.id));
        (result.verdict == Verdict::Pass || result.accepted)
            && entry.is_some_and(|entry| {
                entry.is_of(case) && entry.gone(result).any(|level| level <= self.level)
            })
    }
}
