//! The public items of `luareq-reports`.

use super::hold::{Data, Key, Stored};
use luareq_cases::{Case, Clause, Dialect, InputError, Level, Need};
use luareq_reports::{Answer, Aspect, CaseChange, CaseResult, Cause, Change, Changes, Difference};
use luareq_reports::{FORMAT, Finding, MergeError, Results, Shard, Span, Standing, TargetChanges};
use luareq_reports::{TargetResults, Tolerated, Verdict, badge, diff, findings, html, junit};
use luareq_reports::{mark, markdown, merge, printable, results_schema};
use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Display;
use std::path::Path;

fields! { CaseChange {
    id: String, change: Change, old: Option<Standing>, new: Option<Standing>, ..
} }
fields! { Changes {
    targets: Vec<TargetChanges>, added_targets: Vec<String>, removed_targets: Vec<String>,
    suite_changed: bool, ..
} }
fields! { Standing { verdict: Verdict, level: Option<Level>, .. } }
fields! { TargetChanges { name: String, remarks: Vec<String>, cases: Vec<CaseChange>, .. } }
fields! { Finding {
    cause: Cause, level: Level, example: String, cases: Vec<String>, behaves_as: Vec<Dialect>,
    accepted: bool, ..
} }
fields! { Span { text: String, differs: bool } }
fields! { Results {
    format: u32, luareq: String, suite: String, date: String, command: String,
    targets: Vec<TargetResults>, cases: Vec<Case>, clauses: Vec<Clause>,
    reference: BTreeMap<String, Vec<Answer>>, ..
} }
fields! { Answer { dialects: Vec<Dialect>, steps: Vec<String>, .. } }
fields! { Shard { index: u32, count: u32 } }
fields! { TargetResults {
    name: String, dialect: Dialect, version: String, options: String, shard: Option<Shard>,
    stopped: Option<String>, lacks: Vec<Need>, findings: Vec<Finding>, stale: Vec<String>,
    results: Vec<CaseResult>, ..
} }
fields! { CaseResult {
    id: String, verdict: Verdict, accepted: bool, accepted_because: Option<String>,
    reason: Option<String>, differences: Vec<Difference>, tolerated: Vec<Tolerated>,
    tried: Vec<String>, ..
} }
fields! { Difference {
    step: usize, aspect: Aspect, expected: String, observed: String, level: Level, cause: Cause,
    follows: bool, behaves_as: Vec<Dialect>,
} }
fields! { Cause { id: String, title: String, clause: Option<String> } }
fields! { Tolerated { step: usize, rule: String, expected: String, observed: String } }

variants! { Change { Broken, Fixed, Changed, Added, Removed } else _ }
variants! { MergeError {
    Nothing, Mixed { what: &'static str, sources: String },
    Target { target: String, fault: String },
} else _ }
variants! { Verdict { Pass, Fail, Skip, Crash, Timeout, Error } }
variants! { Aspect { Run, Outcome, Results, Error, Notes, Loaded, Globals } }

traits! {
    CaseChange: Data;
    Change: Data, Copy, Ord;
    Changes: Data, Default, Display;
    Standing: Data, Copy, Eq, Display;
    TargetChanges: Data;
    Finding: Data, Stored;
    Span: Data, Eq;
    MergeError: Error;
    Results: Data, Default, Stored;
    Answer: Data, Default, Stored;
    Shard: Data, Copy, Eq, Stored;
    TargetResults: Data, Stored;
    Verdict: Key, Stored;
    CaseResult: Data, Stored;
    Aspect: Key, Stored;
    Difference: Data, Stored;
    Cause: Data, Stored;
    Tolerated: Data, Stored;
}

values! {
    badge: fn(&TargetResults) -> String;
    Change::name: fn(Change) -> &'static str;
    Changes::broke: fn(&Changes) -> bool;
    Changes::count: fn(&Changes, Change) -> usize;
    diff: fn(&Results, &Results) -> Changes;
    findings: fn(&[CaseResult], &[Case]) -> Vec<Finding>;
    results_schema: fn() -> serde_json::Value;
    junit: fn(&Results) -> String;
    mark: fn(&str, &str) -> (Vec<Span>, Vec<Span>);
    markdown: fn(&Results) -> String;
    merge: fn(Vec<(String, Results)>) -> Result<Results, MergeError>;
    html: fn(&Results, Option<&Results>) -> String;
    printable: fn(&str) -> String;
    FORMAT: u32;
    Results::read: fn(&Path) -> Result<Results, InputError>;
    Results::to_json: fn(&Results) -> String;
    Results::case: for<'a> fn(&'a Results, &str) -> Option<&'a Case>;
    TargetResults::new: fn(&str, Dialect) -> TargetResults;
    TargetResults::count: fn(&TargetResults, Verdict) -> usize;
    TargetResults::rerun_command: fn(&TargetResults, &str) -> String;
    TargetResults::repro_command: fn(&TargetResults, &str) -> String;
    Verdict::is_failure: fn(Verdict) -> bool;
    Verdict::name: fn(Verdict) -> &'static str;
    CaseResult::new: fn(&str, Verdict) -> CaseResult;
    CaseResult::level: fn(&CaseResult) -> Option<Level>;
    CaseResult::is_unexpected: fn(&CaseResult) -> bool;
    Aspect::name: fn(Aspect) -> &'static str;
}
