//! One case as text: the layout, the steps, and expected above observed.

use crate::base::text::and_list;
use luareq_cases::Case;
use luareq_cases::lua::quote;
use luareq_reports::{CaseResult, Difference, Span, mark, printable};
use regex::bytes::Regex;
use std::fmt::Write;

/// A longer run of text is cut in the middle.
const MAX_SPAN: usize = 400;
/// A longer list of files, steps or cases is cut.
const MAX_LISTED: usize = 12;

/// What a piece of the text is.
#[derive(Clone, Copy)]
pub enum Ink {
    Label,
    Heading,
    /// What only the reference has.
    Expected,
    /// What only the target has.
    Observed,
}

/// Dresses a piece of printable text, as a terminal does with colour.
pub type Paint = fn(Ink, &str) -> String;

/// Leaves it as it is.
pub const UNPAINTED: Paint = |_, text| text.to_owned();

fn clip(text: &str) -> String {
    let length = text.chars().count();
    if length <= MAX_SPAN {
        return text.to_owned();
    }
    let part = |skip| text.chars().skip(skip).take(MAX_SPAN / 2).collect::<String>();
    format!("{}[... {} more ...]{}", part(0), length - MAX_SPAN, part(length - MAX_SPAN / 2))
}

/// The text cut after each `\n`, with whether the part ends in one.
fn at_line_breaks(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let mut escaped = false;
    let parts = text.split_inclusive(move |character| {
        let is_break = escaped && character == 'n';
        escaped = !escaped && character == '\\';
        is_break
    });
    let backslashes = |text: &str| text.len() - text.trim_end_matches('\\').len();
    parts.map(move |part| {
        (part, part.strip_suffix('n').is_some_and(|rest| backslashes(rest) % 2 == 1))
    })
}

/// One side of a difference, a line for each line of a message, with carets under what differs.
fn side(out: &mut String, label: &str, spans: &[Span], ink: Ink, paint: Paint) {
    let mut lines = Vec::new();
    let (mut line, mut carets) = (String::new(), String::new());
    for span in spans {
        let (paint, caret) = if span.differs { (paint, "^") } else { (UNPAINTED, " ") };
        for (part, ends_line) in at_line_breaks(&clip(&printable(&span.text))) {
            line.push_str(&paint(ink, part));
            carets.push_str(&caret.repeat(part.chars().count()));
            if ends_line {
                lines.push((std::mem::take(&mut line), std::mem::take(&mut carets)));
            }
        }
    }
    // A closing quote stays beside the line break that it follows.
    match lines.last_mut().filter(|_| line.is_empty() || line == "\"") {
        Some((last, its_carets)) => {
            last.push_str(&line);
            its_carets.push_str(&carets);
        }
        None => lines.push((line, carets)),
    }
    for (index, (line, carets)) in lines.iter().filter(|(line, _)| !line.is_empty()).enumerate() {
        let _ = writeln!(out, "        {:<9}{line}", if index == 0 { label } else { "" });
        if carets.contains('^') {
            let _ = writeln!(out, "{:17}{}", "", paint(ink, carets.trim_end()));
        }
    }
}

fn both_sides(out: &mut String, expected: &str, observed: &str, paint: Paint) {
    // Baselines hold the short form.
    let [expected, observed] = [expected, observed]
        .map(|text| if text == "no note" { "note(...) is not called" } else { text });
    let (expected, observed) = match (expected.split_once(' '), observed.split_once(' ')) {
        // When one returns and the other raises, the rest has nothing in common to mark.
        (
            Some((ours @ ("returns" | "raises"), our_rest)),
            Some((theirs @ ("returns" | "raises"), their_rest)),
        ) if ours != theirs => {
            let spans = |verb: &str, rest| {
                vec![
                    Span { text: verb.into(), differs: true },
                    Span { text: format!(" {rest}"), differs: false },
                ]
            };
            (spans(ours, our_rest), spans(theirs, their_rest))
        }
        _ => mark(expected, observed),
    };
    side(out, "expected", &expected, Ink::Expected, paint);
    side(out, "observed", &observed, Ink::Observed, paint);
}

/// A label and a text, whose further lines are indented to match.
pub fn field(out: &mut String, label: &str, text: &str, paint: Paint) {
    for (index, line) in clip(text.trim_end()).lines().enumerate() {
        let _ = writeln!(
            out,
            "    {} {}",
            paint(Ink::Label, &format!("{:<7}", if index == 0 { label } else { "" })),
            printable(line)
        );
    }
}

fn layout(out: &mut String, case: &Case, result: &CaseResult, paint: Paint) {
    let mut field = |label, text: &str| field(out, label, text, paint);
    // In a large layout, what the reference looked at matters most.
    let mut files = case.listed_files();
    if files.len() > MAX_LISTED {
        files
            .sort_by_key(|(path, _)| !result.tried.iter().any(|line| line.contains(path.as_str())));
    }
    for (path, file) in files.iter().take(MAX_LISTED) {
        field("file", &format!("{path}: {}", file.describe()));
    }
    if files.len() > MAX_LISTED {
        field("", &format!("and {} more", files.len() - MAX_LISTED));
    }
    for (name, value) in case.env.iter().flatten() {
        field("env", &format!("{name}={}", quote(value.as_bytes())));
    }
    if case.ignore_env {
        field("option", "-E");
    }
}

fn behaves_as(difference: &Difference) -> String {
    match difference.behaves_as.as_slice() {
        [] => String::new(),
        dialects => format!("; as in {}", and_list(dialects)),
    }
}

/// A case with those of its differences that `wanted` picks.
pub fn case_details(
    case: &Case,
    result: &CaseResult,
    wanted: impl Fn(&Difference) -> bool,
    paint: Paint,
) -> String {
    let mut out = String::new();
    field(
        &mut out,
        "case",
        &if case.title.is_empty() {
            case.id.clone()
        } else {
            format!("{}\n{}", case.id, case.title)
        },
        paint,
    );
    layout(&mut out, case, result, paint);
    let differences: Vec<&Difference> =
        result.differences.iter().filter(|difference| wanted(difference)).collect();
    let marked: Vec<usize> = differences
        .iter()
        .map(|difference| difference.step)
        .chain(result.tolerated.iter().map(|words| words.step))
        .collect();
    let last = marked.iter().copied().max().unwrap_or(case.steps.len());
    for (number, step) in (1..=last).zip(&case.steps) {
        if last > MAX_LISTED && !marked.contains(&number) && !marked.contains(&(number + 1)) {
            continue;
        }
        field(&mut out, &format!("step {number}"), &step.lua, paint);
        for difference in differences.iter().filter(|difference| difference.step == number) {
            let follows = if difference.waits { "; waiting" } else { "" };
            let heading = format!(
                "difference in {} ({}{}{follows})",
                difference.aspect.name(),
                difference.level,
                behaves_as(difference)
            );
            let _ = writeln!(out, "      {}", paint(Ink::Heading, &heading));
            both_sides(&mut out, &difference.expected, &difference.observed, paint);
        }
        for words in result.tolerated.iter().filter(|words| words.step == number) {
            let _ = writeln!(
                out,
                "      {}",
                paint(Ink::Label, &format!("tolerated ({})", printable(&words.rule)))
            );
            both_sides(&mut out, &words.expected, &words.observed, paint);
        }
    }
    if let Some(reason) = &result.reason {
        field(&mut out, result.verdict.name(), reason, paint);
    }
    out
}

/// A key to luareq's own notation, as far as the text uses it.
pub fn key(text: &str, paint: Paint) -> String {
    let notation = [
        (r"\bnote\(", "note(...) records its arguments, to show what ran and in which order"),
        (
            r"[a-z]@\d",
            "table@2 is the first new table that step 2 shows; the same label is the same value",
        ),
        (r"<root>", "<root> is the folder of the case"),
        (r"step \d+: ", "\"step 1:\" in a message is a position in that step"),
        (r"\bdriver:", "\"driver:\" is a position in luareq's own script, which runs the steps"),
    ];
    let is_used =
        |sign| Regex::new(&format!("(?-u){sign}")).is_ok_and(|sign| sign.is_match(text.as_bytes()));
    let used: Vec<_> =
        notation.iter().filter(|(sign, _)| is_used(sign)).map(|(_, meaning)| *meaning).collect();
    let mut out = String::from(if used.is_empty() { "" } else { "\n" });
    field(&mut out, "key", &used.join("\n"), paint);
    out
}
