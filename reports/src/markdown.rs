//! A summary in GitHub's Markdown, for a job summary or a comment.

use crate::mark::excerpts;
use crate::score::{RULE, Ranked, Row, Score, groups, ranking};
use crate::text::{clip, counted, one_line, title};
use crate::{CaseResult, Finding, Results, TargetResults, Verdict, template};
use luareq_cases::Case;
use std::collections::HashMap;

/// Under the 65,536 characters of a comment, and far under the 1 MiB of a job summary.
const MAX_BYTES: usize = 60_000;
/// Room for a closing tag and a line that says how much was left out.
const RESERVE: usize = 200;
const MAX_TEXT: usize = 400;

type Cases<'a> = HashMap<&'a str, &'a Case>;

fn table_head() -> String {
    let parts = crate::score::OPTIONAL.map(|(_, heading, _)| heading);
    format!(
        "| # | Target | Version | Dialect | manual | relied-on | exact | Tested | {} | Findings | The worst |\n\
         |--:|---|---|---|--:|--:|--:|--:|{}--:|---|\n",
        parts.join(" | "),
        "--:|".repeat(parts.len()),
    )
}

/// The ranking and each target's worst findings, in at most 60,000 bytes.
pub fn markdown(results: &Results) -> String {
    let ranking = ranking(results);
    let mut text = format!("## luareq: {}\n\n", headline(results));
    if let [only] = ranking.as_slice() {
        text += &format!("{}\n\n", only.verdict());
    }
    text += &table_head();
    let rows = groups(&ranking).into_iter().flat_map(|(heading, rows)| {
        let heading = heading.map(|heading| format!("| | **{heading}** |\n"));
        heading.into_iter().chain(rows.iter().map(row).collect::<Vec<_>>())
    });
    append(&mut text, rows.collect(), MAX_BYTES / 2, "row");
    text += &format!("\n{RULE} The columns after Tested are the optional parts.\n\n");
    let cases: Cases<'_> = results.cases.iter().map(|case| (case.id.as_str(), case)).collect();
    let mut troubled: Vec<_> =
        ranking.iter().map(|ranked| (ranked, items(ranked, &cases))).collect();
    troubled.retain(|(_, items)| !items.is_empty());
    let count = troubled.len();
    // Each target has an equal share of the room, and passes on what it does not use.
    for (place, (ranked, items)) in troubled.into_iter().enumerate() {
        let room = MAX_BYTES - text.len();
        let opening = opening(ranked, count == 1);
        if room < opening.len() + 2 * RESERVE {
            text += &format!("… and {}.\n", counted(count - place, "more target"));
            break;
        }
        let limit = text.len() + (room - RESERVE) / (count - place);
        text += &opening;
        append(&mut text, items, limit, "item");
        text += "</details>\n\n";
    }
    text
}

/// Adds items while the text stays under `limit`, and counts the rest.
fn append(text: &mut String, items: Vec<String>, limit: usize, noun: &str) {
    for (place, item) in items.iter().enumerate() {
        if text.len() + item.len() + RESERVE > limit {
            let more = counted(items.len() - place, &format!("more {noun}"));
            *text += &format!("\n… and {more}; `--html` shows all.\n\n");
            return;
        }
        *text += item;
    }
}

fn headline(results: &Results) -> String {
    let sum = |count: fn(&TargetResults) -> usize| results.targets.iter().map(count).sum();
    // Nobody expects anything of a survey of targets.
    let accepts = sum(|target| target.results.iter().filter(|result| result.accepted).count()) > 0;
    let failures = match (accepts, results.targets.len()) {
        (true, _) => (sum(unexpected), "unexpected failure"),
        (false, 1) => (sum(unexpected), "failing case"),
        (false, _) => (sum(|target| usize::from(unexpected(target) > 0)), "differing target"),
    };
    let troubles = [
        failures,
        (sum(|target| target.count(Verdict::Error)), "error"),
        (sum(|target| target.stale.len()), "stale baseline line"),
        (sum(|target| target.lost.len()), "lost case"),
        (sum(|target| usize::from(target.stopped.is_some())), "stopped run"),
    ];
    let troubles = troubles.into_iter().filter(|&(count, _)| count > 0);
    let troubles: Vec<String> = troubles.map(|(count, noun)| counted(count, noun)).collect();
    if !troubles.is_empty() {
        troubles.join(", ")
    } else if sum(|target| target.results.len() - target.count(Verdict::Skip)) == 0 {
        "no case was run".to_owned()
    } else {
        "nothing unexpected".to_owned()
    }
}

fn unexpected(target: &TargetResults) -> usize {
    target.results.iter().filter(|result| result.is_unexpected()).count()
}

fn row(row: &Row<'_>) -> String {
    let (ranked, short) = (row.shown(), |text: &str, most| escape(&clip(text, most)));
    let (target, mut name) = (ranked.target, short(&row.name(), 80));
    let (mut version, mut dialect) = (String::new(), "each".to_owned());
    if row.0.len() == 1 {
        (version, dialect) = (short(&target.version, 80), title(target.dialect));
        if let Some(link) = target.about.safe_link() {
            name = format!("[{name}](<{link}>)");
        }
        let remarks =
            [target.about.language.as_str(), ranked.incomplete.as_ref().map_or("", |_| "partial")];
        name.extend(
            remarks
                .iter()
                .filter(|remark| !remark.is_empty())
                .map(|remark| format!(" ({})", short(remark, 40))),
        );
    }
    format!(
        "| {} | {name} | {version} | {dialect} | {} | {} | {} | {} | {} |\n",
        ranked.rank.map_or("–".to_owned(), |rank| rank.to_string()),
        ranked.figures().join(" | "),
        ranked.tested(),
        ranked.parts.map(Score::of_part).join(" | "),
        ranked.findings.len(),
        ranked.findings.first().map(|worst| short(&worst.cause.title, 120)).unwrap_or_default(),
    )
}

fn opening(ranked: &Ranked<'_>, is_only: bool) -> String {
    format!(
        "<details{}><summary><b>{}</b>: {}</summary>\n\n",
        if is_only { " open" } else { "" },
        template::escape(&one_line(&clip(&ranked.target.name, 80))),
        counted(ranked.findings.len(), "finding"),
    )
}

/// What there is to say about a target, the most urgent first.
fn items(ranked: &Ranked<'_>, cases: &Cases<'_>) -> Vec<String> {
    let target = ranked.target;
    let short = |text: &str| escape(&clip(text, MAX_TEXT));
    let mut items = Vec::new();
    items.extend(ranked.incomplete.iter().map(|why| format!("**Partial:** {}\n\n", short(why))));
    let (accepted, unexpected): (Vec<_>, Vec<_>) =
        ranked.findings.iter().partition(|finding| finding.accepted);
    let results: HashMap<_, _> = target.results.iter().map(|result| (&result.id, result)).collect();
    items.extend(unexpected.into_iter().map(|open| {
        finding(
            open,
            target,
            results.get(&open.example).copied(),
            cases.get(&*open.example).copied(),
        )
    }));
    let unexplained = target.results.iter().filter(|result| {
        result.verdict == Verdict::Error
            || (result.is_unexpected() && result.differences.is_empty())
    });
    items.extend(unexplained.map(|result| {
        let reason = short(result.reason.as_deref().unwrap_or_default());
        format!("**{}** in {} {reason}\n\n", result.verdict.name(), short(&result.id))
    }));
    items.extend(target.stale.iter().map(|id| {
        format!("**Stale:** {} no longer fails; update the baseline with `--bless`.\n\n", short(id))
    }));
    items.extend(target.lost.iter().map(|id| {
        format!(
            "**Lost:** {} was judged when the baseline was blessed, and is not now.\n\n",
            short(id)
        )
    }));
    items.extend(accepted.into_iter().map(|known| format!("Accepted: {}\n\n", summary(known))));
    items
}

fn summary(finding: &Finding) -> String {
    let mut facts = vec![counted(finding.cases.len(), "case")];
    facts.extend(finding.waiting.first().map(|_| format!("{} waiting", finding.waiting.len())));
    facts.extend(finding.cause.unexplained.then(|| "unexplained".to_owned()));
    let dialects: Vec<String> = finding.behaves_as.iter().map(|&dialect| title(dialect)).collect();
    facts.extend((!dialects.is_empty()).then(|| format!("behaves as {}", dialects.join(", "))));
    let cause = escape(&clip(&finding.cause.title, MAX_TEXT));
    format!("**{}** · {cause} ({})", finding.level, facts.join("; "))
}

fn finding(
    finding: &Finding,
    target: &TargetResults,
    example: Option<&CaseResult>,
    case: Option<&Case>,
) -> String {
    let mut lines = Vec::new();
    let differences = example.into_iter().flat_map(|result| &result.differences);
    let shown = differences.filter(|difference| difference.cause.id == finding.cause.id);
    if let Some(difference) = shown.min_by_key(|difference| (difference.waits, difference.level)) {
        let lua = difference.lua(case).unwrap_or_default();
        let (expected, observed) = excerpts(&difference.expected, &difference.observed, MAX_TEXT);
        lines.push(format!("  step {}: {}", difference.step, clip(lua.trim_end(), MAX_TEXT)));
        lines.push(format!("- expected: {expected}"));
        lines.push(format!("+ observed: {observed}"));
    }
    lines.extend(finding.fix.iter().map(|fix| format!("  fix: {}", clip(fix, MAX_TEXT))));
    lines.push(format!("  {}", clip(&target.rerun_command(&finding.example), MAX_TEXT)));
    // No line can close the fence, since each starts with our own words.
    let lines: Vec<String> = lines.iter().map(|line| one_line(line)).collect();
    format!("{}\n\n```diff\n{}\n```\n\n", summary(finding), lines.join("\n"))
}

/// One line that Markdown shows as it is, provided that it does not start a line.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in one_line(text).chars() {
        let starts_a_link = c == '.' && escaped.ends_with("www");
        if starts_a_link || "\\`*_[]<>|~&#!$@:".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
