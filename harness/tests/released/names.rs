//! The ids and names that baselines, case files, target files and filters hold.

use luareq_cases::{Case, Dialect, Feature, Level, clauses, suite};
use luareq_reference::Behaviour;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{from_value, json};
use std::collections::{BTreeMap, BTreeSet};

fn all_remain(released: &str, now: Vec<&str>) {
    let gone: Vec<&str> = released.lines().filter(|id| !now.contains(id)).collect();
    assert!(gone.is_empty(), "released ids are gone: {gone:?}");
}

#[test]
fn every_case_id_remains() {
    all_remain(include_str!("case-ids.txt"), suite().iter().map(|case| &*case.id).collect());
}

/// FNV-1a of all that decides what a case shows.
fn digest(case: &Case) -> u64 {
    let steps: Vec<&str> = case.steps.iter().map(|step| step.lua.as_str()).collect();
    let inputs = json!([steps, case.files, case.env, case.ignore_env]).to_string();
    inputs.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

/// Baselines would blame the port for the change otherwise.
#[test]
fn a_case_changes_only_with_its_revision() {
    let line = |case: &Case| format!("{} {} {:016x}", case.id, case.revision, digest(case));
    let known: Vec<&str> = include_str!("case-revisions.txt").lines().collect();
    let changed: Vec<String> =
        suite().iter().map(line).filter(|line| !known.contains(&&**line)).collect();
    assert!(
        changed.is_empty(),
        "add these lines to case-revisions.txt; for a case that was released, raise `revision` first:\n{}",
        changed.join("\n")
    );
    let revisions: BTreeSet<_> =
        known.iter().map(|line| line.rsplit_once(' ').unwrap().0).collect();
    assert_eq!(revisions.len(), known.len(), "one revision of a case has two contents");
}

#[test]
fn every_clause_id_remains() {
    all_remain(
        include_str!("clause-ids.txt"),
        clauses().iter().map(|clause| &*clause.id).collect(),
    );
}

fn spelt_as_released<T: Serialize + DeserializeOwned>(kind: &str, name_of: fn(T) -> &'static str) {
    let names: BTreeMap<String, Vec<String>> =
        luareq_cases::yaml::embedded(include_str!("names.yaml"));
    for name in &names[kind] {
        let value: T = from_value(json!(name)).unwrap_or_else(|error| panic!("{kind}: {error}"));
        assert_eq!(json!(value), json!(name), "{kind}");
        assert_eq!(name_of(value), name, "{kind}");
    }
}

#[test]
fn names_are_read_and_written_as_released() {
    spelt_as_released("needs", Feature::name);
    spelt_as_released("behaviours", Behaviour::name);
    spelt_as_released("dialects", Dialect::name);
    spelt_as_released("levels", Level::name);
}
