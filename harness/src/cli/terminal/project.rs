//! What `check` and `explain` print.

use super::{BAD, BOLD, DIM, GOOD, Styled, WARN, plain};
use crate::base::text::{and_list, count};
use crate::check::{Attempt, Explanation, Fate, Problem, Report};
use luareq_reports::printable;
use std::collections::BTreeMap;
use std::fmt::Write;
use tabled::builder::Builder;
use tabled::settings::Style;

/// How many of each list are shown without `--verbose`.
const FEW: usize = 20;
const FEW_PLACES: usize = 3;

/// What is said under a problem's title, each part with its label.
pub fn lines_of(problem: &Problem) -> Vec<(&'static str, String)> {
    let mut places: Vec<_> =
        problem.place().into_iter().chain(problem.also.iter().take(FEW_PLACES).cloned()).collect();
    places.extend(
        problem
            .also
            .len()
            .checked_sub(FEW_PLACES)
            .filter(|&more| more > 0)
            .map(|more| format!("{more} more")),
    );
    let chain = if problem.chain.len() > 1 { problem.shown_chain() } else { String::new() };
    let all = [
        ("at", and_list(&places)),
        ("chain", chain),
        ("cause", problem.cause.clone()),
        ("fix", problem.fix.clone()),
    ];
    all.into_iter().filter(|(_, text)| !text.is_empty()).collect()
}

fn table(report: &Report, most: usize) -> String {
    let mut by_module: BTreeMap<_, Vec<_>> = BTreeMap::new();
    report
        .problems
        .iter()
        .take(most)
        .for_each(|own| by_module.entry(&own.module).or_default().push(own));
    let mut rows = Builder::new();
    rows.push_record(
        ["module".into()].into_iter().chain(report.luas.iter().map(|lua| printable(lua))),
    );
    for (module, problems) in by_module {
        let cell = |lua: &String| match problems.iter().find(|own| own.luas.contains(lua)) {
            Some(problem) => problem.kind.word(),
            None => match report.modules.get(module).and_then(|own| own.get(lua)) {
                Some(true) => "ok",
                Some(false) => "fails",
                None => "-",
            },
        };
        rows.push_record(
            [printable(module)].into_iter().chain(report.luas.iter().map(|lua| cell(lua).into())),
        );
    }
    let text = rows.build().with(Style::psql()).to_string();
    text.lines().map(|line| format!("{}\n", line.trim_end())).collect()
}

fn list<T>(
    out: &mut String,
    items: impl ExactSizeIterator<Item = T>,
    most: usize,
    show: impl Fn(usize, T) -> String,
) {
    let total = items.len();
    out.extend(items.take(most).enumerate().map(|(index, item)| show(index + 1, item)));
    if total > most {
        let _ = writeln!(
            out,
            "{}",
            Styled(DIM, format!("and {} more (--verbose shows all)", total - most))
        );
    }
}

pub fn project(report: &Report, is_verbose: bool) -> String {
    let most = if is_verbose { usize::MAX } else { FEW };
    let mut out =
        if report.problems.is_empty() { String::new() } else { table(report, most) + "\n" };
    list(&mut out, report.problems.iter(), most, |number, problem| {
        let mut text = format!("{}\n", Styled(BOLD, format!("{number}. {}", problem.title)));
        for (label, lines) in lines_of(problem) {
            for (label, line) in [label].into_iter().chain(std::iter::repeat("")).zip(lines.lines())
            {
                let _ = writeln!(
                    text,
                    "    {}{}",
                    Styled(DIM, format!("{label:8}")),
                    plain(line.trim_start())
                );
            }
        }
        text + "\n"
    });
    for (label, all) in [("note:", &report.notes), ("unchecked:", &report.unchecked)] {
        list(&mut out, all.iter(), most, |_, note| {
            let place = note.place().map(|own| own + ": ").unwrap_or_default();
            let (title, cause) =
                (note.title.trim_end_matches('.'), note.cause.lines().next().unwrap_or_default());
            format!("{} {}\n", Styled(WARN, label), plain(format!("{place}{title}; {cause}")))
        });
    }
    list(&mut out, report.unknown.iter(), most, |_, own| {
        format!(
            "{} {}\n",
            Styled(DIM, "unknown:"),
            plain(format!("{}:{}: {}", own.file, own.line, own.code))
        )
    });
    let (style, verdict) = match (report.problems.len(), report.unchecked.len()) {
        (0, 0) => (GOOD, "no problem".into()),
        (0, unchecked) => (WARN, format!("{unchecked} unchecked")),
        (problems, _) => (BAD, count(problems, "problem")),
    };
    let others = [(report.notes.len(), "note"), (report.unknown.len(), "unknown name")];
    let others: String = others
        .iter()
        .filter(|(number, _)| *number > 0)
        .map(|(number, noun)| format!(", {}", count(*number, noun)))
        .collect();
    let origin = (report.rockspec.as_ref().map(|file| format!(", laid out by {file}")))
        .or(report.folder.as_ref().map(|folder| format!(", started in {folder}")));
    let subject = format!(
        "{} on {}{}{}:",
        count(report.modules.len(), "module"),
        and_list(&report.luas),
        origin.unwrap_or_default(),
        if report.is_installed { ", before their installed copies" } else { "" }
    );
    let _ = writeln!(out, "{} {}{others}", plain(subject), Styled(style.bold(), verdict));
    out
}

/// With `5.x` for the version in each installed file's name.
fn unversioned(lua: &str, explanation: &Explanation) -> Explanation {
    let folder = format!("/{}/", if lua == "luajit" { "5.1" } else { lua });
    let mut own = explanation.clone();
    let texts =
        own.attempts.iter_mut().flat_map(|attempt| [&mut attempt.place, &mut attempt.detail]);
    texts.chain(&mut own.hints).for_each(|text| *text = text.replace(&folder, "/5.x/"));
    own
}

/// Luas on which a name ends alike are shown once.
pub fn explanations(all: &[(&str, Explanation)]) -> String {
    if let [(lua, only)] = all {
        return explanation(lua, only, false);
    }
    let ending = |own: &Explanation| {
        let told = own.attempts.iter().filter(|attempt| attempt.fate != Fate::Missing);
        (told.cloned().collect::<Vec<_>>(), own.hints.clone())
    };
    let mut groups: Vec<(Vec<&str>, Explanation, bool)> = Vec::new();
    for (lua, whole) in all {
        let mut own = unversioned(lua, whole);
        let count = own.attempts.len();
        // The misses in installed folders are many, and differ with each build.
        own.attempts.retain(|attempt| {
            attempt.fate != Fate::Missing
                || !attempt.detail.is_empty()
                || !attempt.place.starts_with("\"/")
        });
        match groups.iter_mut().find(|(_, known, _)| ending(known) == ending(&own)) {
            Some((luas, known, is_cut)) => {
                known.attempts.retain(|attempt| own.attempts.contains(attempt));
                *is_cut |= known.attempts.len() < count;
                luas.push(lua);
            }
            None => groups.push((vec![lua], own.clone(), own.attempts.len() < count)),
        }
    }
    groups
        .iter()
        .map(|(luas, own, is_cut)| explanation(&and_list(luas), own, *is_cut))
        .collect::<Vec<_>>()
        .join("\n")
}

fn explanation(luas: &str, Explanation { attempts, hints }: &Explanation, is_cut: bool) -> String {
    let mut out = format!("{}\n", Styled(BOLD, format!("On {luas}")));
    for Attempt { searcher, place, fate, detail, .. } in attempts {
        let (style, word) = match fate {
            Fate::Missing => (DIM, "no"),
            Fate::Wins => (GOOD.bold(), "WINS"),
            Fate::Fails => (BAD.bold(), "FAILS"),
            Fate::Shadowed => (WARN, "shadowed"),
        };
        let detail = if detail.is_empty() { String::new() } else { format!(" ({detail})") };
        let _ =
            writeln!(out, "  {}", Styled(style, format!("{word:<9}{searcher:<11}{place}{detail}")));
    }
    if !attempts.iter().any(Attempt::is_the_end) {
        let more = if is_cut { " (--dialect lists every place)" } else { "" };
        let _ = writeln!(out, "  {}{}", Styled(BAD, "the module is not found"), Styled(DIM, more));
    }
    out.extend(hints.iter().map(|hint| format!("  {}\n", Styled(WARN, format!("but {hint}")))));
    out
}
