//! The built-in suite.

use crate::{Case, CaseFile};
use std::sync::LazyLock;

const FILES: &[&str] = include!(concat!(env!("OUT_DIR"), "/suite.rs"));

/// Every built-in case. The checks that a user's file goes through are left to the tests here,
/// since they would only slow every start.
pub fn suite() -> &'static [Case] {
    static SUITE: LazyLock<Vec<Case>> = LazyLock::new(|| {
        let parse = |text: &&str| crate::yaml::embedded::<CaseFile>(text).cases;
        FILES
            .iter()
            .flat_map(parse)
            .flat_map(|case| case.crossings(&mut 0).expect("tests load it"))
            .collect()
    });
    &SUITE
}
