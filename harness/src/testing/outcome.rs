//! What a run means for each test.

use super::BLESS;
use crate::base::text::count;
use crate::diagnose::details::{UNPAINTED, case_details};
use crate::session::Run;
use libtest_mimic::{Completion, Failed};
use luareq_cases::Case;
use luareq_reports::{CaseResult, Verdict, printable};
use std::collections::BTreeSet;

/// How the test of a case that was to run has ended.
pub fn of_case(case: &Case, run: &Run) -> Result<Completion, Failed> {
    let (target, id) = (&run.results.targets[0], &case.id);
    if target.lost.contains(id) {
        return Err("It was judged when the baseline was blessed, and cannot be now.".into());
    } else if target.stale.contains(id) {
        return Err("The baseline lists a difference that is gone.".into());
    }
    let Ok(index) = target.results.binary_search_by(|result| result.id.cmp(id)) else {
        return Err(format!("It did not run: {}.", target.stopped.as_deref().unwrap_or("")).into());
    };
    let result = &target.results[index];
    if result.is_unexpected() || result.verdict == Verdict::Error {
        let entry = run.baseline.as_ref().and_then(|baseline| baseline.entry(&target.name, id));
        let changed = entry.map_or("", |_| "It is in the baseline, but now fails differently.\n");
        let details = case_details(case, result, |_| true, UNPAINTED);
        return Err(printable(&format!("{changed}{}{details}", titles(result))).into());
    }
    let reason = result.reason.as_ref().filter(|_| result.verdict == Verdict::Skip);
    Ok(reason.map_or(Completion::Completed, |reason| Completion::ignored_with(printable(reason))))
}

/// A line for each finding, the gravest first.
fn titles(result: &CaseResult) -> String {
    let titles: BTreeSet<_> =
        result.differences.iter().map(|own| (own.level, &own.cause.title)).collect();
    titles.into_iter().map(|(level, title)| format!("[{level}] {title}\n")).collect()
}

/// What "ok" leaves unsaid, or how to get there.
pub fn remark(run: &Run, has_blessed: bool) -> Option<String> {
    let accepted = run.results.targets[0].results.iter().filter(|result| result.accepted).count();
    let failures = count(accepted, "failure");
    Some(match &run.untrusted {
        Some(why) => why.to_string(),
        None if has_blessed => format!("The baseline now records {failures} of these tests."),
        None if !run.passed() && run.baseline.is_some() => {
            format!("To update the baseline, run these tests again with {BLESS}=1.")
        }
        None if accepted == 0 => return None,
        None => format!("The baseline or the level accepts {failures}."),
    })
}
