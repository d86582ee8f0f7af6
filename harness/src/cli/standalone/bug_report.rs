//! A difference as Markdown, to paste into a bug tracker.

use super::script::PRELUDE;
use crate::target::Target;
use luareq_cases::Case;
use luareq_cases::lua::quote;
use luareq_reports::{Difference, printable};
use std::fmt::Write;

/// Anyone's text, on one line and without markup.
fn inline(text: &str) -> String {
    let escape = |c: char| ["\\`*_[]<>&#|~!@$".contains(c).then_some('\\'), Some(c)];
    printable(text).replace('\n', " ").chars().flat_map(escape).flatten().collect()
}

/// Anyone's text, in a fence that it cannot close.
fn block(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or_default();
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}\n", printable(text.trim_end()))
}

/// `case` has the files that the script needs.
pub fn bug_report(target: &Target, case: &Case, difference: &Difference, script: &str) -> String {
    let (name, version, dialect) =
        (inline(target.name()), inline(&target.profile.version), target.dialect());
    let mut text = format!(
        "# {}\n\nSeen on {name} ({version}), compared with Lua {dialect}.",
        inline(&difference.cause.title)
    );
    if let Some(clause) = difference.cause.clause.as_deref().and_then(luareq_cases::clause) {
        let _ = write!(text, " Source of the clause: {}.", inline(&clause.section));
    }
    text.push('\n');
    for (path, file) in &case.listed_files() {
        let _ = match path.as_str() {
            PRELUDE => writeln!(text, "\n`{PRELUDE}` installs the code under test."),
            _ => write!(text, "\nFile {}:\n\n{}", inline(path), block("lua", &file.describe())),
        };
    }
    let variables = case
        .env
        .iter()
        .flatten()
        .map(|(name, value)| format!("{name}={}\n", quote(value.as_bytes())));
    let start: String = variables.chain(case.ignore_env.then(|| "the option -E".into())).collect();
    if !start.is_empty() {
        let _ = write!(text, "\nStart it with:\n\n{}", block("text", &start));
    }
    let _ = write!(text, "\nRun this in the same folder:\n\n{}", block("lua", script));
    let sides = format!("expected: {}\nobserved: {}", difference.expected, difference.observed);
    let _ = write!(
        text,
        "\nThe difference in {} ({}):\n\n{}",
        difference.aspect.name(),
        difference.level,
        block("text", &sides)
    );
    let _ = writeln!(text, "\nFound by luareq, in the case {}.", inline(&case.id));
    text
}
