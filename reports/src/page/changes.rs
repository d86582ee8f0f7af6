//! What changed since the previous run, by finding.

use crate::text::one_line;
use crate::{CaseChange, Cause, Change, Changes, Results, TargetChanges, TargetResults};
use serde_json::{Value, json};
use std::collections::{BTreeMap, HashMap};

/// By case, the cause of its gravest difference.
fn causes(target: Option<&TargetResults>) -> HashMap<&str, &Cause> {
    let results = target.into_iter().flat_map(|target| &target.results);
    let gravest = results.filter_map(|result| {
        let difference = result
            .differences
            .iter()
            .min_by_key(|difference| (difference.waits, difference.level))?;
        Some((result.id.as_str(), &difference.cause))
    });
    gravest.collect()
}

fn of_target(previous: &Results, now: &Results, changed: &TargetChanges) -> Value {
    let [old, new] = [previous, now].map(|results| match results.targets.as_slice() {
        [only] => causes(Some(only)),
        all => causes(all.iter().find(|target| target.name == changed.name)),
    });
    let mut groups: BTreeMap<_, (Option<&Cause>, Vec<&CaseChange>)> = BTreeMap::new();
    for case in &changed.cases {
        // What a fix took away is known from the old run alone.
        let side = if case.change == Change::Fixed { &old } else { &new };
        let is_of_the_suite = matches!(case.change, Change::Added | Change::Removed);
        let cause = side.get(case.id.as_str()).copied().filter(|_| !is_of_the_suite);
        let key = (case.change, cause.map(|cause| &cause.id));
        groups.entry(key).or_insert((cause, Vec::new())).1.push(case);
    }
    let groups = groups.into_iter().map(|((change, _), (cause, cases))| {
        let cases = cases.iter().map(|case| (one_line(&case.id), case.transition()));
        json!({ "change": change.name(), "finding": cause.map(|cause| &cause.title), "cases": cases.collect::<Vec<_>>() })
    });
    json!({ "name": one_line(&changed.name), "remarks": changed.remarks, "groups": groups.collect::<Vec<_>>() })
}

pub(super) fn since(previous: &Results, now: &Results, changes: &Changes) -> Value {
    let names = |names: &[String]| names.iter().map(|name| one_line(name)).collect::<Vec<_>>();
    json!({
        "since": super::summary::moment(&previous.date),
        "suiteChanged": changes.suite_changed,
        "addedTargets": names(&changes.added_targets),
        "removedTargets": names(&changes.removed_targets),
        "targets": changes.targets.iter().map(|target| of_target(previous, now, target)).collect::<Vec<_>>(),
    })
}
