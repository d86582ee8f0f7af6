//! The part of the page that reads without JavaScript: the ranking and the worst findings.

use crate::score::{RULE, Ranked, Row, groups};
use crate::text::{clip, counted, one_line, title};
use crate::{About, Change, Changes, Results, Verdict};
use luareq_cases::Level;
use serde_json::{Value, json};
use std::collections::HashSet;

/// How many of a target's findings are listed for a reader without JavaScript.
const MAX_FINDINGS: usize = 10;

pub(super) fn summary(
    results: &Results,
    ranking: &[Ranked<'_>],
    changes: Option<(&Results, &Changes)>,
) -> Value {
    let run = results.targets.iter().flat_map(|target| &target.results);
    let cases = run.map(|result| &result.id).collect::<HashSet<_>>().len();
    let groups = groups(ranking).into_iter().map(|(heading, rows)| {
        // With another suite, a case that is broken or fixed is no news about the target.
        let changes = changes.map(|(_, changes)| changes).filter(|changes| !changes.suite_changed);
        let rows = rows.iter().map(|members| row(members, changes));
        json!({ "heading": heading, "rows": rows.collect::<Vec<_>>() })
    });
    let since = changes.map(|(previous, changes)| {
        let counts = Change::ALL.into_iter().map(|change| (changes.count(change), change.name().to_owned()));
        let targets = [(&changes.added_targets, "added"), (&changes.removed_targets, "removed")];
        let counts = counts.filter(|&(count, _)| count > 0).map(|(n, word)| format!("{} {word}", counted(n, "case")));
        let targets = targets.into_iter().filter(|(names, _)| !names.is_empty());
        let targets = targets.map(|(names, word)| format!("{} {word}", counted(names.len(), "target")));
        let totals: Vec<_> = counts.chain(targets).collect();
        json!({ "date": moment(&previous.date), "totals": totals, "suite_changed": changes.suite_changed })
    });
    json!({
        "targets": counted(ranking.len(), "implementation"),
        "cases": counted(cases, "case"),
        "date": moment(&results.date),
        "luareq": results.luareq,
        "suite": clip(&results.suite, 16),
        "command": results.command,
        "groups": groups.collect::<Vec<_>>(),
        "parts": crate::score::OPTIONAL.map(|(_, heading, holds)| [heading, holds]),
        "only": (ranking.len() == 1).then(|| json!({ "name": one_line(&ranking[0].target.name), "verdict": ranking[0].verdict() })),
        "since": since,
        "rule": RULE,
        // Whoever builds luareq for a publication knows where it is to be had.
        "repository": option_env!("LUAREQ_URL").filter(|link| About::is_link(link)),
    })
}

/// A target's figures, as the ranking and its own view show them.
pub(super) fn figures(ranked: &Ranked<'_>) -> Value {
    let scores = Level::ALL.into_iter().zip(ranked.scores).zip(ranked.figures());
    let bars = scores.map(|((level, score), figure)| {
        let (met, missed) = (score.met, score.judged() - score.met);
        json!({ "level": level, "figure": figure, "met": met, "missed": missed })
    });
    let parts = crate::score::OPTIONAL.into_iter().zip(ranked.parts).map(|((_, heading, _), score)| {
        json!({ "name": heading, "figure": score.of_part(), "met": score.met, "total": score.total })
    });
    let tested = json!({ "figure": ranked.tested(), "judged": ranked.scores[0].judged(), "total": ranked.scores[0].total });
    json!({ "bars": bars.collect::<Vec<_>>(), "tested": tested, "parts": parts.collect::<Vec<_>>() })
}

fn row(row: &Row<'_>, changes: Option<&Changes>) -> Value {
    let (ranked, target) = (row.shown(), row.shown().target);
    let builds = row.0.iter().filter(|_| row.0.len() > 1).map(|ranked| {
        let name = one_line(&ranked.target.name);
        json!({ "link": url_word(&name), "name": name, "version": one_line(&clip(&ranked.target.version, 100)) })
    });
    let findings = ranked.findings.iter().take(MAX_FINDINGS).map(|finding| {
        let cases = counted(finding.cases.len(), "case");
        json!({ "level": finding.level, "title": clip(&finding.cause.title, 300), "cases": cases })
    });
    let changed =
        changes.iter().flat_map(|changes| &changes.targets).find(|own| own.name == target.name);
    let count = |change| {
        changed.iter().flat_map(|own| &own.cases).filter(|case| case.change == change).count()
    };
    let name = one_line(&target.name);
    json!({
        "rank": ranked.rank,
        "link": url_word(&name),
        "name": one_line(&row.name()),
        "builds": builds.collect::<Vec<_>>(),
        "version": one_line(&clip(&target.version, 100)),
        "language": one_line(&clip(&target.about.language, 40)),
        "home": target.about.safe_link(),
        "dialect": title(target.dialect),
        "incomplete": ranked.incomplete.as_deref().map(|why| clip(why, 200)),
        "figures": figures(ranked),
        "errors": target.count(Verdict::Error),
        "finding_count": ranked.findings.len(),
        "findings": findings.collect::<Vec<_>>(),
        "fixed": count(Change::Fixed),
        "broken": count(Change::Broken),
        "is_new": changes.is_some_and(|changes| changes.added_targets.contains(&target.name)),
    })
}

/// `2026-01-31 12:00 UTC`, or a date in another form as it is.
pub(super) fn moment(date: &str) -> String {
    let parts = date.strip_suffix('Z').and_then(|date| date.split_once('T'));
    match parts.and_then(|(day, time)| Some((day, time.get(..5)?))) {
        Some((day, time)) => format!("{day} {time} UTC"),
        None => date.to_owned(),
    }
}

/// The text as a value in a link's query.
fn url_word(text: &str) -> String {
    let encode = |byte: u8| match byte.is_ascii_alphanumeric() || b"-_./:".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    text.bytes().map(encode).collect()
}
