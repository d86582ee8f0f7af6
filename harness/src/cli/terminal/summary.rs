//! The table by topic, and a few lines of totals for each target.

use super::{BAD, BOLD, DIM, FEW_CASES, GOOD, Styled, WARN, plain};
use crate::base::text::count;
use crate::suite::{Change, Changes};
use luareq_cases::Level;
use luareq_reports::{CaseResult, Gap, Results, TargetResults, Verdict, printable};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use tabled::builder::Builder;
use tabled::settings::object::Columns;
use tabled::settings::{Alignment, Style};

/// More would not fit a terminal.
const TARGETS_A_TABLE: usize = 6;
const ALL_TOPICS: &str = "all";

fn topic(result: &CaseResult) -> &str {
    result.id.split_once('/').map_or("other", |(topic, _)| topic)
}

/// Passed, failed and skipped, in a topic or in all.
fn tally(target: &TargetResults, wanted: Option<&str>) -> [usize; 3] {
    let mut counts = [0; 3];
    for result in
        target.results.iter().filter(|result| wanted.is_none_or(|wanted| topic(result) == wanted))
    {
        counts[match result.verdict {
            Verdict::Pass => 0,
            Verdict::Skip => 2,
            _ => 1,
        }] += 1;
    }
    counts
}

fn table_of(targets: &[TargetResults], is_alone: bool) -> String {
    let topics: BTreeSet<&str> =
        targets.iter().flat_map(|target| &target.results).map(topic).collect();
    let mut rows = Builder::new();
    let names = targets.iter().map(|target| printable(&target.name));
    let columns: Vec<String> =
        if is_alone { ["pass", "fail", "skip"].map(String::from).into() } else { names.collect() };
    rows.push_record(std::iter::once("topic".to_owned()).chain(columns));
    for wanted in topics.into_iter().map(Some).chain([None]) {
        let cells = targets.iter().flat_map(|target| match tally(target, wanted) {
            counts if is_alone => {
                counts.map(|count| if count == 0 { "-".into() } else { count.to_string() }).into()
            }
            [0, 0, 0] => vec!["-".to_owned()],
            [passed, failed, 0] => vec![format!("{passed}/{}", passed + failed)],
            [passed, failed, skipped] => {
                vec![format!("({skipped} skip) {passed}/{}", passed + failed)]
            }
        });
        rows.push_record(std::iter::once(printable(wanted.unwrap_or(ALL_TOPICS))).chain(cells));
    }
    table_of_numbers(rows) + "\n"
}

/// A column of names, then columns of numbers.
pub(super) fn table_of_numbers(rows: Builder) -> String {
    let table =
        rows.build().with(Style::psql()).modify(Columns::new(1..), Alignment::right()).to_string();
    table.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

/// Topics against verdicts for one target, or against targets for several.
pub fn table(results: &Results) -> String {
    results
        .targets
        .chunks(TARGETS_A_TABLE)
        .map(|some| table_of(some, results.targets.len() == 1))
        .collect()
}

/// How a target did, what it skipped and why, and what is wrong with its baseline.
pub fn totals(target: &TargetResults) -> String {
    let name = Styled(BOLD, &target.name);
    let comma = if target.version.is_empty() { "" } else { ", " };
    let version = Styled(DIM, format!("({}{comma}as {})", target.version, target.dialect));
    let mut out = format!("{name} {version}: {}\n  {}\n", headline(target), verdicts(target));
    for remark in remarks(target) {
        let _ = writeln!(out, "  {remark}");
    }
    out
}

/// What has become of the cases and the findings since the baseline was written.
pub fn changes(target: &str, changes: &Changes, in_full: bool) -> String {
    let mut out = format!("{} since its baseline:\n", Styled(BOLD, target));
    let label = |style, word: &str| Styled(style, format!("{word:<14}"));
    for (change, ids) in &changes.cases {
        let (style, word, remark) = match change {
            Change::Fixed => (GOOD, "fixed", ""),
            Change::PartlyFixed => (GOOD, "partly fixed", ""),
            Change::Broken => (BAD, "newly broken", ""),
            Change::Changed => (BAD, "changed", ", failing in another way"),
            Change::ReachedPassing => (GOOD, "newly reached", ", passing"),
            Change::ReachedFailing => (WARN, "newly reached", ", failing"),
            Change::New => (WARN, "new", ", failing and newer than the baseline"),
            Change::Rewritten => (WARN, "rewritten", ", changed in luareq and to be blessed again"),
            Change::Lost => (BAD, "lost", ", no longer judged"),
        };
        let named = if in_full { ids.len() } else { ids.len().min(FEW_CASES) };
        let more = if named < ids.len() { ", ..." } else { "" };
        let (cases, ids) = (count(ids.len(), "case"), plain(ids[..named].join(", ")));
        let _ = writeln!(out, "  {} {cases}{remark}: {ids}{more}", label(style, word));
    }
    for (style, word, titles) in [
        (GOOD, "fixed finding", &changes.fixed_findings),
        (BAD, "new finding", &changes.new_findings),
    ] {
        out.extend(
            titles.iter().map(|title| format!("  {} {}\n", label(style, word), plain(title))),
        );
    }
    if changes.cases.is_empty() && changes.new_findings.is_empty() {
        String::new()
    } else {
        out + "\n"
    }
}

fn headline(target: &TargetResults) -> Styled<String> {
    let open = || target.findings.iter().filter(|finding| !finding.accepted);
    let (style, text) = if open().next().is_some() {
        let at = |level| (open().filter(|finding| finding.level == level).count(), level);
        let levels = Level::ALL.into_iter().map(at).filter(|(number, _)| *number > 0);
        let levels: Vec<_> = levels.map(|(number, level)| format!("{number} {level}")).collect();
        let accepted = match target.findings.len() - open().count() {
            0 => String::new(),
            number => format!(", and {number} accepted"),
        };
        (BAD, format!("{} ({}){accepted}", count(open().count(), "finding"), levels.join(", ")))
    } else if target.count(Verdict::Error) > 0 || target.stopped.is_some() {
        (WARN, "incomplete".into())
    } else if target.results.len() == target.count(Verdict::Skip) {
        (WARN, "nothing ran".into())
    } else if !target.lost.is_empty() {
        (BAD, format!("{} lost", count(target.lost.len(), "case")))
    } else if !target.stale.is_empty() {
        (WARN, format!("{} fixed since the baseline", count(target.stale.len(), "case")))
    } else if target.results.iter().any(|result| result.accepted) {
        (GOOD, "nothing unexpected".into())
    } else {
        (GOOD, "no difference".into())
    };
    Styled(style.bold(), text)
}

/// `3 passed, 2 failed; 1 failure accepted`.
fn verdicts(target: &TargetResults) -> String {
    let mut text = format!("{} passed", target.count(Verdict::Pass));
    for (verdict, word) in [
        (Verdict::Fail, "failed"),
        (Verdict::Crash, "crashed"),
        (Verdict::Timeout, "timed out"),
        (Verdict::Error, "not judged"),
        (Verdict::Skip, "skipped"),
    ] {
        if let number @ 1.. = target.count(verdict) {
            let _ = write!(text, ", {number} {word}");
        }
    }
    if let accepted @ 1.. = target.results.iter().filter(|result| result.accepted).count() {
        let _ = write!(text, "; {} accepted", count(accepted, "failure"));
    }
    text
}

/// The check that shows a gap, and what came of it.
pub(super) fn evidence(gap: &Gap) -> String {
    let lua = gap.lua.replace('\n', " ");
    match gap.expected.as_str() {
        "" => format!("the target file says: {}", gap.observed),
        expected => format!("`{lua}` {}; in Lua it {expected}", gap.observed),
    }
}

/// How many loads the added searcher at a place in the list served.
pub(super) fn served(place: usize, loads: u64) -> Styled<String> {
    let searcher = format!("the added searcher at {place} served");
    match loads {
        0 => Styled(
            WARN,
            format!(
                "warning: {searcher} no load, so only its misses were tested (see `searcher` in a target file)"
            ),
        ),
        _ => Styled(DIM, format!("{searcher} {}", count(loads as usize, "load"))),
    }
}

fn remarks(target: &TargetResults) -> Vec<Styled<String>> {
    let mut skips: BTreeMap<&str, usize> = BTreeMap::new();
    for result in target.results.iter().filter(|result| result.verdict == Verdict::Skip) {
        *skips.entry(result.reason.as_deref().unwrap_or_default()).or_default() += 1;
    }
    let mut gaps = Vec::new();
    for gap in &target.gaps {
        let effect = match skips.remove(gap.skip_reason().as_str()) {
            Some(number) => format!("{} skipped", count(number, "case")),
            None if !gap.cases.is_empty() => format!("met in {}", count(gap.cases.len(), "case")),
            None if gap.expected.is_empty() => "no case holds it".into(),
            None if gap.tolerated => "tolerated".into(),
            None => continue,
        };
        gaps.push(Styled(WARN, format!("not about require: {} ({effect})", gap.feature)));
        gaps.push(Styled(DIM, format!("    {}", evidence(gap))));
    }
    let skip = |(reason, number)| Styled(DIM, format!("skipped {number}: {reason}"));
    let mut remarks: Vec<_> = skips.into_iter().map(skip).chain(gaps).collect();
    if let tolerated @ 1.. =
        target.results.iter().filter(|result| !result.tolerated.is_empty()).count()
    {
        let cases = count(tolerated, "case");
        let words = "other words of the parser, system or linker";
        remarks.push(Styled(DIM, format!("tolerated {words} in {cases} (--verbose shows them)")));
    }
    remarks.extend(
        target.added_searchers.iter().map(|&place| served(place, target.loads_served(place))),
    );
    remarks.extend(target.stopped.iter().map(|why| Styled(WARN, format!("stopped early: {why}"))));
    remarks
}
