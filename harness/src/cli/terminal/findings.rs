//! A target's findings, each with a case that shows it.

use super::{BAD, BOLD, COLOURED, DIM, Styled, WARN, plain};
use crate::base::text::count;
use crate::diagnose::details::{case_details, field, key};
use luareq_cases::Level;
use luareq_reports::{Finding, Results, TargetResults, Verdict};
use std::fmt::Write;

/// With no more failing cases than this, each is shown in full.
pub const FEW_CASES: usize = 5;
/// How many of a finding's other cases are named.
const MAX_NAMED: usize = 3;

/// How much to show.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// One case for each finding that is not accepted.
    Findings,
    /// Every case that fails or has words that were tolerated.
    Everything,
}

fn heading(number: usize, finding: &Finding) -> String {
    let colour = if finding.level == Level::Exact { WARN } else { BAD };
    let level = Styled(colour.bold(), format!("[{}]", finding.level));
    let mut facts =
        Vec::from_iter((!finding.cases.is_empty()).then(|| count(finding.cases.len(), "case")));
    facts.extend(
        (!finding.waiting.is_empty()).then(|| format!("{} waiting", finding.waiting.len())),
    );
    facts.extend(finding.cause.unexplained.then(|| "unexplained".to_owned()));
    facts.extend(finding.accepted.then(|| "accepted".to_owned()));
    let (title, facts) = (Styled(BOLD, &finding.cause.title), Styled(DIM, facts.join(", ")));
    let mut out = format!("\n{number}. {level} {title}\n    {facts}\n");
    let clause = finding.cause.clause.as_deref().and_then(luareq_cases::clause);
    clause.inspect(|clause| {
        field(&mut out, "clause", &format!("{} ({})", clause.text, clause.id), COLOURED)
    });
    finding.fix.iter().for_each(|fix| field(&mut out, "fix", fix, COLOURED));
    out
}

/// The example of a finding, and its other cases in full or by name.
fn cases_of(finding: &Finding, target: &TargetResults, all: &Results, in_full: bool) -> String {
    let show = |id: &str| {
        let (case, result) =
            all.case(id).zip(target.results.iter().find(|result| result.id == id))?;
        let details = case_details(
            case,
            result,
            |difference| difference.cause.id == finding.cause.id,
            COLOURED,
        );
        let (label, command) = (Styled(DIM, "rerun  "), plain(target.rerun_command(id)));
        Some(format!("{details}    {label} {command}\n"))
    };
    let mut out = show(&finding.example).unwrap_or_default();
    let ids = finding.cases.iter().chain(finding.waiting.iter().filter(|_| in_full));
    let others: Vec<&str> = ids.map(String::as_str).filter(|&id| id != finding.example).collect();
    if in_full {
        out.extend(others.into_iter().filter_map(show).map(|text| format!("\n{text}")));
    } else if !others.is_empty() {
        let (named, rest) = others.split_at(others.len().min(MAX_NAMED));
        let mut text = named.join("\n");
        if !rest.is_empty() {
            let _ = write!(text, "\nand {} more (--verbose shows all)", rest.len());
        }
        field(&mut out, "also", &text, COLOURED);
    }
    out
}

/// A target's findings, the worst first, and the cases that could not be judged.
pub fn findings(target: &TargetResults, all: &Results, detail: Detail) -> String {
    let mut out = String::new();
    let everything = detail == Detail::Everything;
    let failing = target.results.iter().filter(|result| result.verdict.is_failure()).count();
    let shown = target.findings.iter().filter(|finding| everything || !finding.accepted);
    for (number, finding) in (1..).zip(shown) {
        out.push_str(&heading(number, finding));
        out.push_str(&cases_of(finding, target, all, everything || failing <= FEW_CASES));
    }
    // One case that is run alone is being looked into.
    let shows_tolerated = everything || target.results.len() == 1;
    for result in &target.results {
        let heading = match result.verdict {
            Verdict::Error => Styled(BAD.bold(), "cannot be judged"),
            Verdict::Pass if shows_tolerated && !result.tolerated.is_empty() => {
                Styled(DIM, "passes, in other words")
            }
            _ => continue,
        };
        if let Some(case) = all.case(&result.id) {
            let _ = write!(out, "\n{heading}\n{}", case_details(case, result, |_| true, COLOURED));
        }
    }
    if out.is_empty() {
        return out;
    }
    format!("{}\n{out}{}\n", Styled(BOLD.underline(), &target.name), key(&out, COLOURED))
}
