//! JUnit XML with a failing test for each problem, and a passing one for each other module.

use crate::cli::terminal::details_of;
use luareq_check::{Problem, Report};
use luareq_reports::{TestFailure, TestSuite};
use std::collections::HashSet;

fn failing_test(problem: &Problem) -> (String, Option<TestFailure>) {
    let (file, line) = (
        problem.span.as_ref().map(|place| place.file.clone()),
        problem.span.as_ref().and_then(|place| place.line),
    );
    let place = [file.clone(), line.map(|line| line.to_string())]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(":");
    let lines =
        [vec![format!("at {place}")], details_of(problem, usize::MAX), vec![problem.fix.clone()]]
            .concat();
    let failure = TestFailure {
        kind: problem.kind.name(),
        message: problem.title.clone(),
        details: lines.join("\n"),
        file,
        line,
    };
    (format!("{} ({})", problem.module, problem.kind.name()), Some(failure))
}

pub fn document(report: &Report) -> String {
    let problems = || report.problems.iter().chain(&report.unchecked);
    let failing: HashSet<&String> = problems().map(|problem| &problem.module).collect();
    let passing = report
        .modules
        .keys()
        .filter(|module| !failing.contains(module))
        .map(|module| (module.clone(), None));
    let tests = problems().map(failing_test).chain(passing).collect();
    luareq_reports::junit_of(&[TestSuite { name: "luareq check".into(), tests }])
}
