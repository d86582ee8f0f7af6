//! First inputs for a coverage-guided fuzzer, from the names and paths that the suite uses.

use super::generate::{Generator, numbered_input};
use luareq_cases::Case;
use std::collections::BTreeSet;

/// Enough bytes for a few steps. The fuzzer lengthens inputs as it needs.
const CHOICES: usize = 400;

/// The string literals that have no escapes.
fn literals(lua: &str) -> impl Iterator<Item = &str> {
    let between_quotes = lua.split('"').skip(1).step_by(2);
    between_quotes.filter(|text| !text.contains(['\\', '\n']))
}

/// A case's first name and first path, as far as a generator has use for them.
fn name_and_path(case: &Case, generator: Generator) -> Option<(&str, &str)> {
    let mut strings = case.steps.iter().flat_map(|step| literals(&step.lua));
    let path =
        case.steps.iter().flat_map(|step| literals(&step.lua)).find(|text| text.contains('?'));
    match generator {
        // Its inputs are so plain that a fuzzer soon has them all.
        Generator::Searchpath => None,
        Generator::Environment => Some(("", case.env.as_ref()?.values().next()?)),
        _ if generator.need().is_some_and(|need| !case.all_needs().contains(&need)) => None,
        _ => Some((strings.find(|text| Some(*text) != path)?, path.unwrap_or_default())),
    }
}

/// An input for each name and path that the suite brings together.
pub fn seeds(generator: Generator) -> Vec<Vec<u8>> {
    let pairs: BTreeSet<_> =
        luareq_cases::suite().iter().filter_map(|case| name_and_path(case, generator)).collect();
    let seed = |(number, (name, path)): (u64, (&str, &str))| {
        let choices = numbered_input(0, number);
        [name.as_bytes(), b"\n", path.as_bytes(), &choices[1..CHOICES]].concat()
    };
    (0..).zip(pairs).map(seed).collect()
}
