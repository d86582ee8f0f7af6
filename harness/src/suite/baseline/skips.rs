//! The cases that could not be judged at the last blessing, so that no other joins them unseen.

use super::{Baseline, was_judged};
use luareq_cases::Case;
use luareq_reports::TargetResults;
use std::collections::BTreeSet;

/// A case of the suite that a target cannot be judged in.
#[derive(Clone, Debug)]
pub struct Unjudged<'a> {
    pub case: &'a Case,
    pub reason: String,
    /// Whether the run asked for it.
    pub is_selected: bool,
}

impl Baseline {
    pub(super) fn skipped_ids(&self, target: &str) -> Option<BTreeSet<&str>> {
        Some(self.skipped.get(target)?.values().flatten().map(String::as_str).collect())
    }

    /// Those of the selected cases that could be judged at the last blessing.
    pub fn lost<'u, 'a>(
        &self,
        target: &str,
        unjudged: &'u [Unjudged<'a>],
    ) -> Vec<&'u Unjudged<'a>> {
        let Some(known) = self.skipped_ids(target) else { return Vec::new() };
        let was_judged = |case: &Case| !known.contains(&*case.id) && !self.predates(case);
        unjudged.iter().filter(|skipped| skipped.is_selected && was_judged(skipped.case)).collect()
    }

    /// Records what cannot be judged. Outside the selection it records only what it knew nothing of:
    /// a later run would take that for lost. Call it before [`Baseline::bless`] raises the revision.
    pub fn bless_skips(&mut self, target: &TargetResults, unjudged: &[Unjudged<'_>]) {
        let is_first = !self.skipped.contains_key(&target.name);
        let due = unjudged
            .iter()
            .filter(|skipped| skipped.is_selected || is_first || self.predates(skipped.case));
        let due: Vec<_> = due.collect();
        self.forget_skips(target, due.iter().map(|skipped| skipped.case.id.as_str()));
        let reasons = self.skipped.entry(target.name.clone()).or_default();
        for Unjudged { case, reason, .. } in due {
            reasons.entry(reason.clone()).or_default().insert(case.id.clone());
        }
    }

    /// Takes out the cases that were judged, and these others.
    pub(super) fn forget_skips<'a>(
        &mut self,
        target: &'a TargetResults,
        others: impl Iterator<Item = &'a str>,
    ) {
        let judged = target
            .results
            .iter()
            .filter(|result| was_judged(result))
            .map(|result| result.id.as_str());
        let gone: BTreeSet<&str> = judged.chain(others).collect();
        if let Some(reasons) = self.skipped.get_mut(&target.name) {
            reasons.values_mut().for_each(|ids| ids.retain(|id| !gone.contains(id.as_str())));
            reasons.retain(|_, ids| !ids.is_empty());
        }
    }
}
