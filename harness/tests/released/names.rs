//! The ids and names that baselines, case files, target files and filters hold.

use luareq_cases::{Dialect, Level, Need, clauses, suite};
use luareq_reference::Behaviour;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{from_value, json};
use std::collections::BTreeMap;

fn all_remain(released: &str, now: Vec<&str>) {
    let gone: Vec<&str> = released.lines().filter(|id| !now.contains(id)).collect();
    assert!(gone.is_empty(), "released ids are gone: {gone:?}");
}

#[test]
fn every_case_id_remains() {
    all_remain(include_str!("case-ids.txt"), suite().iter().map(|case| &*case.id).collect());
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
        serde_yaml::from_str(include_str!("names.yaml")).unwrap();
    for name in &names[kind] {
        let value: T = from_value(json!(name)).unwrap_or_else(|error| panic!("{kind}: {error}"));
        assert_eq!(json!(value), json!(name), "{kind}");
        assert_eq!(name_of(value), name, "{kind}");
    }
}

#[test]
fn names_are_read_and_written_as_released() {
    spelt_as_released("needs", Need::name);
    spelt_as_released("behaviours", Behaviour::name);
    spelt_as_released("dialects", Dialect::name);
    spelt_as_released("levels", Level::name);
}
