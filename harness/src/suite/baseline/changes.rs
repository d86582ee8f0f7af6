//! How a run differs from a baseline. It goes by what is observed, so a release that groups
//! differences otherwise changes nothing.

use super::entry::{essence, line_of};
use super::{Baseline, Unjudged, was_judged};
use luareq_cases::Case;
use luareq_reports::{CaseResult, TargetResults, Verdict};
use std::collections::{BTreeMap, BTreeSet};

/// What has become of a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    Fixed,
    /// Some of its differences are gone, and none is new.
    PartlyFixed,
    /// It fails, and did not.
    Broken,
    /// It fails in another way.
    Changed,
    /// It was skipped, and passes.
    ReachedPassing,
    /// It was skipped, and fails.
    ReachedFailing,
    /// It fails, and is newer than the file.
    New,
    /// It is listed as it was in another revision.
    Rewritten,
    /// It was judged, and cannot be now.
    Lost,
}

/// All that is not as the baseline has it.
#[derive(Debug, Default)]
pub struct Changes {
    pub cases: BTreeMap<Change, Vec<String>>,
    /// The titles of the listed findings that no case shows any longer.
    pub fixed_findings: Vec<String>,
    /// Those of the findings that have nothing in the baseline.
    pub new_findings: Vec<String>,
}

impl Baseline {
    fn change(
        &self,
        target: &str,
        case: &Case,
        result: &CaseResult,
        was_skipped: bool,
    ) -> Option<Change> {
        let passes = result.verdict == Verdict::Pass;
        Some(match self.entry(target, &case.id) {
            None if was_skipped && passes => Change::ReachedPassing,
            None if was_skipped => Change::ReachedFailing,
            None if passes => return None,
            None if self.predates(case) && self.skipped.contains_key(target) => Change::New,
            None => Change::Broken,
            Some(entry) if !entry.is_of(case) => Change::Rewritten,
            Some(_) if passes => Change::Fixed,
            Some(entry) if !result.differences.iter().all(|own| entry.has(own)) => Change::Changed,
            Some(entry) => entry.gone(result).next().map(|_| Change::PartlyFixed)?,
        })
    }

    /// `cases` are those of the results, sorted by id.
    pub fn changes(
        &self,
        target: &TargetResults,
        cases: &[Case],
        unjudged: &[Unjudged<'_>],
    ) -> Changes {
        let (name, mut changes) = (&target.name, Changes::default());
        if !self.has_seen(name) {
            return changes;
        }
        let skipped = self.skipped_ids(name).unwrap_or_default();
        let judged = || target.results.iter().filter(|result| was_judged(result));
        for result in judged() {
            let Ok(index) = cases.binary_search_by(|case| case.id.cmp(&result.id)) else {
                continue;
            };
            if let Some(change) =
                self.change(name, &cases[index], result, skipped.contains(&*result.id))
            {
                changes.cases.entry(change).or_default().push(result.id.clone());
            }
        }
        for lost in self.lost(name, unjudged) {
            changes.cases.entry(Change::Lost).or_default().push(lost.case.id.clone());
        }

        let observed: BTreeMap<&str, BTreeSet<_>> = judged()
            .map(|result| {
                (&*result.id, result.differences.iter().map(line_of).map(essence).collect())
            })
            .collect();
        let is_found = |id: &str| target.findings.iter().any(|finding| finding.cause.id == id);
        for (id, known) in self.findings(name) {
            let is_over = |case: &String| {
                let now = observed.get(case.as_str());
                now.is_some_and(|now| known.lines(case).all(|(line, _)| !now.contains(&line)))
            };
            if !is_found(id) && known.cases.keys().all(is_over) {
                changes.fixed_findings.push(known.title.clone());
            }
        }
        let mut recorded = BTreeSet::new();
        for (result, entry) in judged().filter_map(|own| Some((own, self.entry(name, &own.id)?))) {
            let known = result.differences.iter().filter(|difference| entry.has(difference));
            recorded.extend(known.map(|difference| &difference.cause.id));
        }
        let causes = target.findings.iter().map(|finding| &finding.cause);
        let new = causes
            .filter(|own| !recorded.contains(&own.id) && self.level_of(name, &own.id).is_none());
        changes.new_findings = new.map(|cause| cause.title.clone()).collect();
        changes
    }
}
