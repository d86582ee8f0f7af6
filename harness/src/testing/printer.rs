//! What a test program prints, in the words of Rust's own test runner, which tools read.

use super::Test;
use super::arguments::{Arguments, BLESS, Ignored};
use crate::base::error::Error;
use crate::base::text::count;
use crate::diagnose::details::{UNPAINTED, case_details};
use crate::session::{Progress, Run};
use luareq_reports::{CaseResult, Verdict, printable};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::time::Instant;

/// Anyone's text. A reader may leave early.
pub fn say(text: &str) {
    let mut out = io::stdout().lock();
    let _ = out.write_all(printable(text).as_bytes()).and_then(|()| out.flush());
}

pub fn error(error: &Error) {
    let _ = writeln!(io::stderr(), "error: {}", printable(&error.to_string()));
}

pub fn list(tests: &[&Test<'_>], arguments: &Arguments) {
    say(&tests.iter().flat_map(|test| [&test.case.id, ": test\n"]).collect::<String>());
    if !arguments.terse {
        say(&format!("\n{}, 0 benchmarks\n", count(tests.len(), "test")));
    }
}

/// A run of tests that is under way.
pub struct Printer<'a> {
    tests: &'a [&'a Test<'a>],
    filtered_out: usize,
    arguments: &'a Arguments,
    started: Instant,
}

impl<'a> Printer<'a> {
    /// Prints the heading, and the tests that cannot run.
    pub fn start(tests: &'a [&'a Test<'a>], filtered_out: usize, arguments: &'a Arguments) -> Self {
        say(&format!("\nrunning {}\n", count(tests.len(), "test")));
        let printer = Self { tests, filtered_out, arguments, started: Instant::now() };
        for test in tests {
            match (&test.skipped, arguments.ignored) {
                (None, _) => {}
                (Some(why), Ignored::No) => {
                    printer.line(&test.case.id, "i", &format!("ignored, {why}"))
                }
                (Some(_), _) => printer.line(&test.case.id, "F", "FAILED"),
            }
        }
        printer
    }

    fn line(&self, id: &str, letter: &str, words: &str) {
        if self.arguments.terse { say(letter) } else { say(&format!("test {id} ... {words}\n")) }
    }

    pub fn hear(&self, progress: Progress<'_>) {
        let Progress::Judged { result, is_stale, .. } = progress else { return };
        let is_lost = self.tests.iter().any(|test| test.is_lost && test.case.id == result.id);
        let is_surprise = (is_stale || is_lost || result.is_unexpected()) && !self.arguments.bless;
        match is_surprise || result.verdict == Verdict::Error {
            true => self.line(&result.id, "F", "FAILED"),
            false => self.line(&result.id, ".", "ok"),
        }
    }

    /// Prints the failures and the totals, and tells whether all is well.
    pub fn finish(&self, run: Option<&Run>) -> bool {
        let mut failures = BTreeMap::new();
        let mut ignored = 0;
        for test in self.tests {
            let failure = match (&test.skipped, self.arguments.ignored) {
                (Some(_), Ignored::No) => {
                    ignored += 1;
                    None
                }
                (Some(why), _) => Some(format!("This case cannot run: {why}.\n")),
                (None, _) => run.and_then(|run| failure(test, run)),
            };
            failures.extend(failure.map(|text| (test.case.id.as_str(), text)));
        }
        if !failures.is_empty() {
            say("\nfailures:\n");
            failures.iter().for_each(|(id, text)| say(&format!("\n---- {id} stdout ----\n{text}")));
            say("\nfailures:\n");
            failures.keys().for_each(|id| say(&format!("    {id}\n")));
        }
        run.inspect(|run| say(&self.remark(run)));
        let is_well = failures.is_empty() && run.is_none_or(Run::passed);
        say(&format!(
            "\ntest result: {}. {} passed; {} failed; {ignored} ignored; 0 measured; {} filtered out; \
             finished in {:.2}s\n\n",
            if is_well { "ok" } else { "FAILED" },
            self.tests.len() - failures.len() - ignored,
            failures.len(),
            self.filtered_out,
            self.started.elapsed().as_secs_f64(),
        ));
        is_well
    }

    /// What "ok" leaves unsaid, or how to get there.
    fn remark(&self, run: &Run) -> String {
        let accepted =
            run.results.targets[0].results.iter().filter(|result| result.accepted).count();
        let failures = count(accepted, "failure");
        match &run.untrusted {
            Some(why) => format!("\n{why}\n"),
            None if self.arguments.bless => {
                format!("\nThe baseline now records {failures} of these tests.\n")
            }
            None if !run.passed() && run.baseline.is_some() => {
                format!("\nTo update the baseline, run these tests again with {BLESS}=1.\n")
            }
            None if accepted == 0 => String::new(),
            None => format!("\nThe baseline or the level accepts {failures}.\n"),
        }
    }
}

/// Why a test that was to run has failed, if it has.
fn failure(test: &Test<'_>, run: &Run) -> Option<String> {
    let (target, id) = (&run.results.targets[0], &test.case.id);
    if target.lost.contains(id) {
        return Some("It was judged when the baseline was blessed, and cannot be now.\n".into());
    }
    let Ok(index) = target.results.binary_search_by(|result| result.id.cmp(id)) else {
        return target.stopped.as_ref().map(|why| format!("It did not run: {why}.\n"));
    };
    let result = &target.results[index];
    if target.stale.contains(id) {
        return Some("The baseline lists a difference that is gone.\n".into());
    }
    let is_listed = run.baseline.as_ref().is_some_and(|it| it.entry(&target.name, id).is_some());
    let changed =
        if is_listed { "It is in the baseline, but now fails differently.\n" } else { "" };
    let details = || case_details(test.case, result, |_| true, UNPAINTED);
    (result.is_unexpected() || result.verdict == Verdict::Error)
        .then(|| format!("{changed}{}{}", causes(result), details()))
}

/// A line for each, the gravest first.
fn causes(result: &CaseResult) -> String {
    let causes: BTreeSet<_> =
        result.differences.iter().map(|it| (it.level, &it.cause.title)).collect();
    causes.into_iter().map(|(level, title)| format!("[{level}] {title}\n")).collect()
}

/// Tells what the fuzzer has found.
pub fn finding(description: &str) {
    let _ = writeln!(io::stderr(), "\nluareq found {description}");
}
