//! Differences grouped by cause.

use crate::{CaseResult, Cause, Difference, TargetResults};
use luareq_cases::{Case, Dialect, Level};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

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

    /// With the first of its sentences that is true of the others too.
    fn shared_with(&self, others: &[&Self]) -> Self {
        let is_shared = |sentence: &&String| {
            others.iter().all(|other| other.sentences().any(|own| own == *sentence))
        };
        let title = self.sentences().find(is_shared).or(self.broader.last()).unwrap_or(&self.title);
        Self {
            title: title.clone(),
            broader: Vec::new(),
            unexplained: others.iter().all(|other| other.unexplained),
            ..self.clone()
        }
    }
}

fn finding(members: &[(&CaseResult, &Difference)], cases: &HashMap<&str, &Case>) -> Option<Finding> {
    let &(example, first) = members.iter().min_by_key(|(result, difference)| {
        let case = cases.get(result.id.as_str());
        // A case about the clause shows more than one that the bug only spoils.
        let cited = case.and_then(|case| case.clause_of(difference.step.saturating_sub(1)));
        let is_spoilt = difference.cause.unexplained || cited != difference.cause.clause.as_deref();
        let shows_more = result.differences.iter().any(|other| other.cause.id != difference.cause.id);
        let size = case.map(|case| case.size());
        (result.accepted || difference.accepted, difference.waits, is_spoilt, difference.level, shows_more, size, &result.id)
    })?;
    let showing: Vec<_> = members.iter().filter(|(_, difference)| !difference.waits).collect();
    let ids = |members: &mut dyn Iterator<Item = &(&CaseResult, &Difference)>| {
        let mut ids: Vec<String> = members.map(|(result, _)| result.id.clone()).collect();
        ids.dedup();
        ids
    };
    let shown_in = ids(&mut showing.iter().copied());
    let mut waiting = ids(&mut members.iter());
    waiting.retain(|id| shown_in.binary_search(id).is_err());
    let causes: Vec<_> = showing.iter().map(|(_, difference)| &difference.cause).collect();
    let mut cause = first.cause.shared_with(&causes);
    cause.unexplained &= first.cause.unexplained;
    Some(Finding {
        cause,
        level: members.iter().map(|(_, difference)| difference.level).min()?,
        example: example.id.clone(),
        cases: shown_in,
        waiting,
        behaves_as: first.behaves_as.clone(),
        accepted: example.accepted || first.accepted,
        fix: None,
        repro: None,
    })
}

/// Groups the differences in a target's results, which are sorted by id. The worst and most widespread
/// come first.
pub fn findings(results: &[CaseResult], cases: &[Case]) -> Vec<Finding> {
    let cases: HashMap<&str, &Case> = cases.iter().map(|case| (case.id.as_str(), case)).collect();
    let mut by_cause: BTreeMap<&str, Vec<(&CaseResult, &Difference)>> = BTreeMap::new();
    for result in results {
        for difference in &result.differences {
            by_cause.entry(&difference.cause.id).or_default().push((result, difference));
        }
    }
    let mut all: Vec<_> = by_cause.values().filter_map(|members| finding(members, &cases)).collect();
    all.sort_by_key(|own| (own.level, own.cause.unexplained, Reverse(own.cases.len() + own.waiting.len())));
    all
}
