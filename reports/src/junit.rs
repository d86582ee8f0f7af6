//! JUnit XML: a suite for each target, red where the run's exit status is.

use crate::mark::excerpts;
use crate::text::{clip, counted, one_line};
use crate::{CaseResult, Results, TargetResults, Verdict, template};
use luareq_cases::Case;
use serde::Serialize;
use serde_json::json;
use std::collections::{BTreeMap, HashMap};

const MAX_DIFFERENCES: usize = 20;
const MAX_TEXT: usize = 2000;
const MAX_MESSAGE: usize = 300;

#[derive(Serialize)]
struct Suite<'a> {
    name: String,
    properties: Vec<(&'static str, String)>,
    counts: Counts,
    tests: Vec<Test<'a>>,
}

#[derive(Serialize)]
struct Test<'a> {
    name: &'a str,
    problem: Option<Problem>,
}

#[derive(Serialize)]
struct Problem {
    element: Element,
    kind: &'static str,
    message: String,
    details: String,
    file: Option<String>,
    line: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Element {
    Failure,
    Error,
    Skipped,
}

#[derive(Serialize)]
struct Counts {
    tests: usize,
    failures: usize,
    errors: usize,
    skipped: usize,
}

/// The results as JUnit XML. An accepted failure is a skip, and a stale or lost case a failure.
pub fn junit(results: &Results) -> String {
    let cases = results.cases.iter().map(|case| (case.id.as_str(), case)).collect();
    let suites: Vec<Suite<'_>> =
        results.targets.iter().map(|target| suite(target, &cases)).collect();
    // The schema that most readers use takes no time zone.
    render(&suites, results.date.trim_end_matches('Z'))
}

/// Tests that are no cases.
pub struct TestSuite {
    /// What they ran on.
    pub name: String,
    /// The name of each, and why it fails.
    pub tests: Vec<(String, Option<TestFailure>)>,
}

/// Why a test of a [`TestSuite`] fails.
pub struct TestFailure {
    /// In a word or two.
    pub kind: &'static str,
    /// In a sentence.
    pub message: String,
    /// In full.
    pub details: String,
    /// The file that it is about.
    pub file: Option<String>,
    /// The line in that file.
    pub line: Option<usize>,
}

/// Any tests as JUnit XML.
pub fn junit_of<'a>(suites: &'a [TestSuite]) -> String {
    let problem = |failure: &TestFailure| Problem {
        file: failure.file.as_deref().map(one_line),
        line: failure.line,
        ..Problem::new(Element::Failure, failure.kind, &failure.message, &failure.details)
    };
    let suite = |suite: &'a TestSuite| {
        let tests =
            suite.tests.iter().map(|(name, own)| Test { name, problem: own.as_ref().map(problem) });
        let tests: Vec<_> = tests.collect();
        Suite {
            name: one_line(&suite.name),
            properties: Vec::new(),
            counts: Counts::of(tests.iter()),
            tests,
        }
    };
    render(&suites.iter().map(suite).collect::<Vec<_>>(), "")
}

fn render(suites: &[Suite<'_>], date: &str) -> String {
    let counts = Counts::of(suites.iter().flat_map(|suite| &suite.tests));
    let context = json!({ "suites": suites, "counts": counts, "date": date });
    template::render(include_str!("../templates/junit.xml"), context)
}

fn suite<'a>(target: &'a TargetResults, cases: &HashMap<&str, &Case>) -> Suite<'a> {
    let stale_entry = || {
        let message = "the baseline lists this case, but it no longer fails";
        Problem::new(Element::Failure, "stale", message, "Update the baseline with --bless.")
    };
    let lost_case = || {
        let message = "this case was judged when the baseline was blessed, and cannot be now";
        Problem::new(Element::Failure, "lost", message, "Mend what it needs, or run --bless.")
    };
    let stale = target.stale.iter().map(|id| (id.as_str(), stale_entry()));
    let mut of_baseline: BTreeMap<_, _> =
        stale.chain(target.lost.iter().map(|id| (id.as_str(), lost_case()))).collect();
    let mut tests = Vec::new();
    for result in &target.results {
        let own = || problem(target, result, cases.get(result.id.as_str()).copied());
        let problem = of_baseline.remove(result.id.as_str()).or_else(own);
        tests.push(Test { name: &result.id, problem });
    }
    tests.extend(
        of_baseline.into_iter().map(|(name, problem)| Test { name, problem: Some(problem) }),
    );
    tests.extend(target.stopped.iter().map(|why| Test {
        name: "(the run stopped early)",
        problem: Some(Problem::new(Element::Error, "stopped", why, &clip(why, MAX_TEXT))),
    }));
    Suite {
        name: one_line(&target.name),
        properties: vec![
            ("dialect", target.dialect.to_string()),
            ("version", one_line(&target.version)),
        ],
        counts: Counts::of(tests.iter()),
        tests,
    }
}

fn problem(target: &TargetResults, result: &CaseResult, case: Option<&Case>) -> Option<Problem> {
    let kind = result.verdict.name();
    let worst =
        result.differences.iter().min_by_key(|difference| (difference.waits, difference.level));
    let cause =
        worst.map(|difference| format!("[{}] {}", difference.level, difference.cause.title));
    let message = result.reason.clone().or(cause).unwrap_or_else(|| kind.to_owned());
    let full = |element| Problem::new(element, kind, &message, &details(target, result, case));
    Some(match result.verdict {
        Verdict::Pass => return None,
        Verdict::Skip => Problem::new(Element::Skipped, kind, &message, ""),
        Verdict::Error => full(Element::Error),
        _ if result.accepted => {
            let because = result.accepted_because.as_deref().unwrap_or(&message);
            Problem::new(Element::Skipped, kind, &format!("accepted {kind}: {because}"), "")
        }
        _ => full(Element::Failure),
    })
}

fn details(target: &TargetResults, result: &CaseResult, case: Option<&Case>) -> String {
    let title = case.map(|case| &case.title).filter(|title| !title.is_empty());
    let opening = title.into_iter().chain(&result.reason);
    let mut paragraphs: Vec<String> = opening.map(|text| clip(text, MAX_TEXT).into()).collect();
    for difference in result.differences.iter().take(MAX_DIFFERENCES) {
        let (number, aspect, level) = (difference.step, difference.aspect.name(), difference.level);
        let lua = difference.lua(case).map(|lua| format!(": {}", clip(lua.trim_end(), MAX_TEXT)));
        let (expected, observed) = excerpts(&difference.expected, &difference.observed, MAX_TEXT);
        paragraphs.push(format!(
            "step {number}{}\n  {aspect} [{level}]\n  expected: {expected}\n  observed: {observed}",
            lua.unwrap_or_default(),
        ));
    }
    if let Some(more @ 1..) = result.differences.len().checked_sub(MAX_DIFFERENCES) {
        paragraphs.push(format!("and {}", counted(more, "more difference")));
    }
    paragraphs.push(format!("rerun: {}", one_line(&target.rerun_command(&result.id))));
    paragraphs.join("\n\n")
}

impl Problem {
    fn new(element: Element, kind: &'static str, message: &str, details: &str) -> Self {
        let message = one_line(&clip(message, MAX_MESSAGE));
        Self { element, kind, message, details: details.to_owned(), file: None, line: None }
    }
}

impl Counts {
    fn of<'a>(tests: impl Iterator<Item = &'a Test<'a>> + Clone) -> Self {
        let problems = tests.clone().filter_map(|test| test.problem.as_ref());
        let count = |element| problems.clone().filter(|problem| problem.element == element).count();
        Self {
            tests: tests.count(),
            failures: count(Element::Failure),
            errors: count(Element::Error),
            skipped: count(Element::Skipped),
        }
    }
}
