//! Differences grouped by cause.

use crate::{CaseResult, Cause, Difference, TargetResults};
use luareq_cases::{Case, Dialect, Level};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// All the differences of a target that have one cause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Finding {
    /// What they have in common.
    pub cause: Cause,
    /// The level of the worst of them.
    pub level: Level,
    /// The id of the case to read first.
    pub example: String,
    /// The ids of the cases that show it.
    pub cases: Vec<String>,
    /// The ids of the cases that it blocks. They may have bugs of their own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub waiting: Vec<String>,
    /// The dialects that do what the target does in the example.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub behaves_as: Vec<Dialect>,
    /// Whether `--level` or the baseline accepts all of it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub accepted: bool,
    /// What to change.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fix: Option<String>,
    /// A few lines of Lua that show the example, if they were asked for and could be found.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repro: Option<Repro>,
}

/// A script that ends in `verdict: PASS` on Lua, and did not on the target.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Repro {
    /// By path, the files that it needs beside it, or what they are.
    pub files: BTreeMap<String, String>,
    /// The environment variables that it needs.
    pub env: BTreeMap<String, String>,
    /// Commands of a Unix shell that make those, if some cannot be typed as they are shown.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub set_up: String,
    /// The Lua.
    pub script: String,
}

/// Groups a target's differences anew, with the advice that only the target could give.
pub(crate) fn regrouped(target: &TargetResults, cases: &[Case]) -> Vec<Finding> {
    let mut stored: HashMap<_, Vec<_>> = HashMap::new();
    for finding in &target.findings {
        stored.entry(&finding.cause.id).or_default().push(finding);
    }
    let mut all = findings(&target.results, cases);
    for finding in &mut all {
        let mut earlier = stored.get(&finding.cause.id).into_iter().flatten();
        let same = earlier.clone().find(|stored| stored.example == finding.example);
        finding.repro = same.and_then(|stored| stored.repro.clone());
        finding.fix = same.or(earlier.next()).and_then(|stored| stored.fix.clone());
    }
    all
}

impl Cause {
    fn sentences(&self) -> impl Iterator<Item = &String> {
        std::iter::once(&self.title).chain(&self.broader)
    }

    fn says(&self, sentence: &String) -> bool {
        self.sentences().any(|own| own == sentence)
    }
}

/// The most particular sentence that is true of all; or the title of a witness that is true of most.
fn title_for<'a>(example: &'a Cause, causes: &[&'a Cause]) -> &'a String {
    let count = |sentence: &String| causes.iter().filter(|cause| cause.says(sentence)).count();
    let titles = causes.iter().filter(|cause| !cause.unexplained).map(|cause| &cause.title);
    let of_most =
        BTreeSet::from_iter(titles).into_iter().find(|title| 2 * count(title) > causes.len());
    let of_all = || example.sentences().find(|sentence| count(sentence) == causes.len());
    of_most.or_else(of_all).or(example.broader.last()).unwrap_or(&example.title)
}

fn finding(
    members: &[(&CaseResult, &Difference)],
    cases: &HashMap<&str, &Case>,
) -> Option<Finding> {
    let rank = |(result, difference): &&(&CaseResult, &Difference)| {
        let case = cases.get(result.id.as_str());
        // A case about the clause shows more than one that the bug only spoils.
        let cited = case.and_then(|case| case.clause_of(difference.step.saturating_sub(1)));
        let is_spoilt = difference.cause.unexplained || cited != difference.cause.clause.as_deref();
        let shows_more =
            result.differences.iter().any(|other| other.cause.id != difference.cause.id);
        (difference.waits, is_spoilt, difference.level, shows_more, case.map(|case| case.size()))
    };
    let is_accepted =
        |(result, difference): &(&CaseResult, &Difference)| result.accepted || difference.accepted;
    let causes = members.iter().filter(|(_, own)| !own.waits).map(|(_, own)| &own.cause);
    let title = title_for(&members.iter().min_by_key(rank)?.1.cause, &Vec::from_iter(causes));
    let shows = |difference: &Difference| !difference.waits && difference.cause.says(title);
    let &(example, first) =
        members.iter().min_by_key(|own| (is_accepted(own), !shows(own.1), rank(own)))?;
    let ids = |wanted: &dyn Fn(&Difference) -> bool| -> BTreeSet<String> {
        members.iter().filter(|(_, own)| wanted(own)).map(|(result, _)| result.id.clone()).collect()
    };
    let (shown_in, all) = (ids(&shows), ids(&|_| true));
    let unexplained = members.iter().all(|(_, difference)| difference.cause.unexplained);
    let cause =
        Cause { title: title.clone(), broader: Vec::new(), unexplained, ..first.cause.clone() };
    Some(Finding {
        cause,
        level: members.iter().map(|(_, difference)| difference.level).min()?,
        example: example.id.clone(),
        waiting: all.difference(&shown_in).cloned().collect(),
        cases: shown_in.into_iter().collect(),
        behaves_as: first.behaves_as.clone(),
        accepted: members.iter().all(is_accepted),
        fix: None,
        repro: None,
    })
}

/// Groups the differences in a target's results, the worst and most widespread first.
pub fn findings(results: &[CaseResult], cases: &[Case]) -> Vec<Finding> {
    let cases: HashMap<&str, &Case> = cases.iter().map(|case| (case.id.as_str(), case)).collect();
    let mut by_cause: BTreeMap<&str, Vec<(&CaseResult, &Difference)>> = BTreeMap::new();
    for result in results {
        for difference in &result.differences {
            by_cause.entry(&difference.cause.id).or_default().push((result, difference));
        }
    }
    let mut all: Vec<_> =
        by_cause.values().filter_map(|members| finding(members, &cases)).collect();
    all.sort_by_key(|own| {
        (own.level, own.cause.unexplained, Reverse(own.cases.len() + own.waiting.len()))
    });
    all
}
