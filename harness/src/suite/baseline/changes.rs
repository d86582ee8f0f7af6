//! How a run differs from a baseline. It goes by what is observed, so a release that groups
//! differences otherwise changes nothing.

use super::entry::{essence, line_of};
use super::{Baseline, Known, Unjudged, was_judged};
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

    /// The listed findings that are gone, with some of what they listed. Their other cases may only
    /// have waited for them, and fail as before.
    pub(super) fn fixed_findings<'a>(
        &'a self,
        target: &'a TargetResults,
        cases: &'a [Case],
    ) -> impl Iterator<Item = (&'a String, &'a Known)> {
        let lines =
            |result: &CaseResult| result.differences.iter().map(line_of).map(essence).collect();
        let judged = target.results.iter().filter(|result| was_judged(result));
        let observed: BTreeMap<&String, BTreeSet<_>> =
            judged.map(|result| (&result.id, lines(result))).collect();
        self.findings(&target.name).filter(move |(id, known)| {
            let is_mended = |case: &Case| {
                known.lines(&case.id).any(|(line, _)| !observed[&case.id].contains(&line))
                    && self.entry(&target.name, &case.id).is_some_and(|entry| entry.is_of(case))
            };
            target.findings.iter().all(|finding| finding.cause.id != **id)
                && known.cases.keys().all(|case| observed.contains_key(case))
                && cases.iter().any(is_mended)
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
        let skipped = self.skipped_ids(name).unwrap_or_default();
        let judged = || target.results.iter().filter(|result| was_judged(result));
        for result in judged().filter(|_| self.has_seen(name)) {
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

        changes.fixed_findings =
            self.fixed_findings(target, cases).map(|(_, known)| known.title.clone()).collect();
        let mut recorded = BTreeSet::new();
        for (result, entry) in judged().filter_map(|own| Some((own, self.entry(name, &own.id)?))) {
            let known = result.differences.iter().filter(|difference| entry.has(difference));
            recorded.extend(known.map(|difference| &difference.cause.id));
        }
        let causes = target.findings.iter().map(|finding| &finding.cause);
        // Known differences under a new title are news only if a fix has laid them bare.
        let is_news = |id| !recorded.contains(id) || !changes.fixed_findings.is_empty();
        let new = causes.filter(|own| is_news(&own.id) && self.level_of(name, &own.id).is_none());
        changes.new_findings = new.map(|cause| cause.title.clone()).collect();
        changes
    }
}
