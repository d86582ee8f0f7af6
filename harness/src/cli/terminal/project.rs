//! What `check` prints.

use super::{BAD, DIM, GOOD, Styled, WARN, plain};
use crate::base::text::{and_list, count};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use luareq_check::{Assumptions, Problem, Report, Severity};
use luareq_reports::printable;
use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;

/// Without `--verbose`, how many are shown of the warnings, of a problem's other places, of the external
/// modules and of the roots.
const MAX_WARNINGS: usize = 5;
const MAX_PLACES: usize = 3;
const MAX_EXTERNAL: usize = 6;
const MAX_ROOTS: usize = 5;

fn one_line(text: &str) -> String {
    printable(text).replace('\n', "\\n")
}

/// The first few items, and how many more there are.
fn few(items: &[String], most: usize) -> String {
    let mut shown: Vec<String> = items.iter().take(most).cloned().collect();
    if items.len() > most {
        shown.push(format!("{} more", items.len() - most));
    }
    and_list(&shown)
}

/// The sentences under a problem's title, without its fix.
pub fn details_of(problem: &Problem, most_places: usize) -> Vec<String> {
    let mut details: Vec<String> =
        problem.cause.lines().map(|line| line.trim_start().to_owned()).collect();
    if problem.chain.len() > 2
        || problem.chain.len() == 2
            && problem.span.as_ref().map(|span| &span.file) != problem.file.as_ref()
    {
        details.push(format!("reached by {}", problem.shown_chain()));
    }
    if !problem.also.is_empty() {
        details.push(format!("also at {}", few(&problem.also, most_places)));
    }
    details
}

fn label_of(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Unchecked => "unchecked",
        Severity::Warning => "warning",
    }
}

/// A problem in the form of a compiler's message.
fn in_full(problem: &Problem, most_places: usize) -> String {
    let level = if problem.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let title = level.with_name(label_of(problem.severity)).primary_title(one_line(&problem.title));
    let mut group = Group::with_title(title.id(problem.kind.name()));
    if let Some(place) = &problem.span {
        let file = one_line(&place.file);
        group = match (&place.excerpt, place.line) {
            (Some(excerpt), Some(line)) => {
                let shown = |text: &str| printable(&text.replace('\t', " "));
                let (before, marked) = (shown(&excerpt.before), shown(&excerpt.marked));
                let annotation =
                    AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
                let source = before + &marked + &shown(&excerpt.after);
                group.element(
                    Snippet::source(source).line_start(line).path(file).annotation(annotation),
                )
            }
            _ => group.element(Origin::path(file)),
        };
    }
    for detail in details_of(problem, most_places) {
        group = group.element(Level::NOTE.message(one_line(&detail)));
    }
    group = group.element(Level::HELP.message(one_line(&problem.fix)));
    Renderer::styled().render(&[group]) + "\n\n"
}

fn in_brief(problem: &Problem) -> String {
    let place = problem.span.as_ref().map(|place| match place.line {
        Some(line) => format!("{}:{line}: ", place.file),
        None => format!("{}: ", place.file),
    });
    let label = Styled(WARN.bold(), format!("warning[{}]", problem.kind.name()));
    format!("{label}: {}\n", one_line(&(place.unwrap_or_default() + &problem.title)))
}

/// The first warning of a kind is shown in full, and those like it in one line each.
fn warnings(report: &Report, is_verbose: bool) -> String {
    let (mut full, mut brief) = (String::new(), String::new());
    let mut kinds = HashSet::new();
    let (mut brief_count, mut hidden) = (0, 0);
    for warning in &report.notes {
        if is_verbose {
            full += &in_full(warning, usize::MAX);
        } else if kinds.insert(warning.kind) {
            full += &in_full(warning, MAX_PLACES);
        } else if brief_count < MAX_WARNINGS {
            brief += &in_brief(warning);
            brief_count += 1;
        } else {
            hidden += 1;
        }
    }
    if hidden > 0 {
        let _ = writeln!(
            brief,
            "{}",
            Styled(DIM, format!("and {} (--verbose shows all)", count(hidden, "more warning")))
        );
    }
    full + &brief
}

fn assumptions(part: &Assumptions, is_verbose: bool) -> String {
    let host = match (&part.host, &part.host_reason) {
        (Some(host), Some(reason)) => format!("{host} ({reason})"),
        _ => "none found".to_owned(),
    };
    let roots = if part.roots.is_empty() {
        "none".to_owned()
    } else {
        few(&part.roots, if is_verbose { usize::MAX } else { MAX_ROOTS })
    };
    let machine = if part.is_about_this_machine { ", as installed here" } else { "" };
    let folder = if part.folder == "." { String::new() } else { format!("{}/: ", part.folder) };
    format!(
        "{folder}host: {host}; roots: {roots} ({}); Luas: {} ({}){machine}",
        part.roots_reason,
        and_list(&part.luas),
        part.luas_reason
    )
}

/// One line for all external modules, by their first parts.
fn external_modules(report: &Report, is_verbose: bool) -> String {
    let mut packages: BTreeMap<String, usize> = BTreeMap::new();
    for external in &report.external {
        let name = match (&external.provider, is_verbose) {
            (Some(provider), true) => format!("{} (from {provider})", external.module),
            (None, true) => external.module.clone(),
            (_, false) => external.module.split('.').next().unwrap_or_default().to_owned(),
        };
        *packages.entry(name).or_default() += 1;
    }
    let mut names: Vec<String> = packages.keys().cloned().collect();
    names.sort_by_key(|name| std::cmp::Reverse(packages[name]));
    let declared = report.external.iter().filter(|external| external.provider.is_some()).count();
    let origin = match (report.external.len() - declared, &report.rockspec) {
        (_, None) => String::new(),
        (0, Some(_)) => ", all declared".to_owned(),
        (undeclared, Some(_)) => {
            format!(", {undeclared} of them optional or not known to be declared")
        }
    };
    let names = few(&names, if is_verbose { usize::MAX } else { MAX_EXTERNAL });
    format!("{} not checked{origin}: {names}", count(report.external.len(), "external module"))
}

fn totals(report: &Report) -> String {
    let (style, verdict) = match (report.problems.len(), report.unchecked.len()) {
        (0, 0) => (GOOD, "no problem".into()),
        (0, unchecked) => (WARN, format!("{unchecked} unchecked")),
        (errors, _) => (BAD, count(errors, "problem")),
    };
    let mut line = format!(
        "{} on {}: ",
        count(report.modules.len(), "module"),
        one_line(&and_list(&report.luas))
    );
    line += &Styled(style.bold(), verdict).to_string();
    for (number, noun) in [
        (report.notes.len(), "warning"),
        (report.ignored, "ignored problem"),
        (report.unknown.len(), "computed name"),
    ] {
        if number > 0 {
            line += &format!(", {}", count(number, noun));
        }
    }
    if !report.left_out.is_empty() {
        line += &format!(", {} left out", count(report.left_out.len(), "file"));
    }
    line + "\n"
}

pub fn project(report: &Report, is_verbose: bool) -> String {
    let mut out = String::new();
    for part in &report.parts {
        let _ = writeln!(out, "{}", Styled(DIM, one_line(&assumptions(part, is_verbose))));
    }
    if report.all_problems().next().is_some() {
        out.push('\n');
    }
    for problem in report.problems.iter().chain(&report.unchecked) {
        out += &in_full(problem, if is_verbose { usize::MAX } else { MAX_PLACES });
    }
    out += &warnings(report, is_verbose);

    let mut notes = Vec::new();
    if is_verbose {
        notes.extend(report.unknown.iter().map(|unknown| {
            format!("computed name at {}:{}: {}", unknown.file, unknown.line, unknown.code)
        }));
        notes.extend(report.left_out.iter().map(|file| format!("left out: {file}")));
    } else if let Some(first) = report.unknown.first() {
        let more = if report.unknown.len() > 1 {
            format!(", and {} more (--verbose lists them)", report.unknown.len() - 1)
        } else {
            String::new()
        };
        notes.push(format!("computed name at {}:{}: {}{more}", first.file, first.line, first.code));
    }
    notes.extend((!report.external.is_empty()).then(|| external_modules(report, is_verbose)));
    for part in
        report.parts.iter().filter(|part| !part.loads_on.is_empty() && part.loads_on != part.luas)
    {
        let subject = if report.parts.len() > 1 {
            format!("{}/", part.folder)
        } else {
            "the project".to_owned()
        };
        notes.push(format!("all of {subject} loads on {}", and_list(&part.loads_on)));
    }
    for note in notes {
        let _ = writeln!(out, "{} {}", Styled(DIM, "note:"), plain(one_line(&note)));
    }
    out + &totals(report)
}
