//! Annotations for GitHub Actions, which reads them from a step's output.

use crate::cli::terminal::details_of;
use luareq_check::{Problem, Report, Severity};
use luareq_reports::printable;

const MAX_PLACES: usize = 10;

fn escape_message(text: &str) -> String {
    printable(text).replace('%', "%25").replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_message(text).replace(':', "%3A").replace(',', "%2C")
}

fn annotation(problem: &Problem) -> String {
    let mut properties = Vec::new();
    if let Some(place) = &problem.span {
        properties.push(format!("file={}", escape_property(&place.file)));
        for (name, number) in
            [("line", place.line), ("col", place.column), ("endColumn", place.end_column)]
        {
            properties.extend(number.map(|number| format!("{name}={number}")));
        }
    }
    properties.push(format!("title=luareq {}", problem.kind.name()));
    let level = if problem.severity == Severity::Warning { "warning" } else { "error" };
    let lines =
        [vec![problem.title.clone()], details_of(problem, MAX_PLACES), vec![problem.fix.clone()]]
            .concat();
    format!("::{level} {}::{}\n", properties.join(","), escape_message(&lines.join("\n")))
}

pub fn annotations(report: &Report) -> String {
    report.all_problems().map(annotation).collect()
}
