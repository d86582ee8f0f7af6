//! Differences grouped by cause.

use crate::{CaseResult, Cause, Difference, TargetResults};
use luareq_cases::{Case, Dialect, Level};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

/// All the differences of a target that have one cause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Finding {
    /// What they have in common.
    pub cause: Cause,
    /// The level of the worst of them.
    pub level: Level,
    /// The id of the case to read first: the smallest at that level, and unaccepted if any is.
    pub example: String,
    /// The ids of all the cases that show it.
    pub cases: Vec<String>,
    /// The dialects that do what the target does in the example.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub behaves_as: Vec<Dialect>,
    /// Whether `--level` or the baseline accepts all of it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub accepted: bool,
    /// What to change, where that is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fix: Option<String>,
    /// The entry of `meant` in a target file that declares it as on purpose, if it can be.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub if_meant: Option<String>,
    /// A few lines of Lua that show the example, if they were asked for and could be found.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repro: Option<Repro>,
}

/// A script that ends in `verdict: PASS` on Lua, and did not on the target.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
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
    target.findings.iter().for_each(|it| stored.entry(&it.cause.id).or_default().push(it));
    let mut all = findings(&target.results, cases);
    for finding in &mut all {
        for stored in stored.get(&finding.cause.id).into_iter().flatten() {
            (finding.fix, finding.if_meant) = (stored.fix.clone(), stored.if_meant.clone());
            if stored.example == finding.example {
                finding.repro.clone_from(&stored.repro);
            }
        }
    }
    all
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
    let group = |members: Vec<(&CaseResult, &Difference)>| {
        let &(example, first) = members.iter().min_by_key(|(result, difference)| {
            let case = cases.get(result.id.as_str());
            let shows_more =
                result.differences.iter().any(|other| other.cause.id != difference.cause.id);
            let size = case.map(|case| case.size());
            // A case about the rule shows more than one that the bug only spoils.
            let cited = case.and_then(|case| case.clause_of(difference.step.saturating_sub(1)));
            let is_spoilt = difference.follows || cited != difference.cause.clause.as_deref();
            (
                result.accepted,
                difference.level,
                is_spoilt,
                difference.follows,
                shows_more,
                size,
                &result.id,
            )
        })?;
        let mut ids: Vec<String> = members.iter().map(|(result, _)| result.id.clone()).collect();
        ids.dedup();
        Some(Finding {
            cause: first.cause.clone(),
            level: members.iter().map(|(_, difference)| difference.level).min()?,
            example: example.id.clone(),
            cases: ids,
            behaves_as: first.behaves_as.clone(),
            accepted: example.accepted,
            fix: None,
            if_meant: None,
            repro: None,
        })
    };
    let mut findings: Vec<Finding> = by_cause.into_values().filter_map(group).collect();
    findings.sort_by_key(|finding| (finding.level, Reverse(finding.cases.len())));
    findings
}
