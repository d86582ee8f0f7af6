//! SARIF 2.1.0, which code scanning services read.

use crate::cli::terminal::details_of;
use luareq_check::{Code, Place, Problem, Report, Severity};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use std::path::Path;

const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

fn location(place: &Place) -> Value {
    let path = utf8_percent_encode(&place.file, ESCAPED_IN_PATHS).to_string();
    let uri = if Path::new(&place.file).is_absolute() {
        format!("file:///{}", path.trim_start_matches('/'))
    } else {
        path
    };
    let mut physical = json!({ "artifactLocation": { "uri": uri } });
    if let Some(line) = place.line {
        physical["region"] = json!({
            "startLine": line,
            "startColumn": place.column,
            "endColumn": place.end_column,
        });
    }
    json!({ "physicalLocation": physical })
}

fn result(problem: &Problem) -> Value {
    let lines =
        [vec![problem.title.clone()], details_of(problem, usize::MAX), vec![problem.fix.clone()]]
            .concat();
    // In a message, square brackets would make a link and braces a placeholder.
    let text = lines
        .join("\n")
        .replace('[', "\\[")
        .replace(']', "\\]")
        .replace('{', "{{")
        .replace('}', "}}");
    json!({
        "ruleId": problem.kind.name(),
        "ruleIndex": problem.kind as usize,
        "level": if problem.severity == Severity::Warning { "warning" } else { "error" },
        "message": { "text": text },
        "locations": problem.span.iter().map(location).collect::<Vec<_>>(),
    })
}

fn rule(code: &Code) -> Value {
    json!({ "id": code.name(), "shortDescription": { "text": code.description() } })
}

pub fn document(report: &Report) -> String {
    let driver = json!({
        "name": "luareq",
        "version": env!("CARGO_PKG_VERSION"),
        "rules": Code::ALL.iter().map(rule).collect::<Vec<_>>(),
    });
    let document = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": driver },
            "columnKind": "unicodeCodePoints",
            "results": report.all_problems().map(result).collect::<Vec<_>>(),
        }],
    });
    format!("{document:#}\n")
}
