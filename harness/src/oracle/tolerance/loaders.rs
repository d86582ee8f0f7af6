//! What is tolerated because a module does not come from a Lua file by way of the Lua searcher.

use crate::exec::observation::{Observation, ROOT, Shown, StepObservation};
use crate::exec::translation::prefixed;
use crate::target::Target;
use bstr::ByteSlice;
use luareq_cases::{Case, Feature};
use luareq_reference::Event;
use regex::bytes::Regex;
use std::sync::LazyLock;

fn regex(pattern: &str) -> Regex {
    Regex::new(&format!("(?-u){pattern}")).expect("tests use it")
}

static POSITION: LazyLock<Regex> =
    LazyLock::new(|| regex(r#"(\[string "[^\n]*?"\]:\d+|\S*step \d+|\S*driver|\S+:\d+): "#));
static IN_THE_ENTRY: LazyLock<Regex> = LazyLock::new(|| regex(r"(step \d+|driver): "));
static OWN_ERROR: LazyLock<Regex> =
    LazyLock::new(|| regex(r"module '[^\n]*' not found:|error loading module"));
const LOAD_ERROR: &str = "error loading module";

/// What a bundler or an added searcher may do in its own way.
#[derive(Clone, Copy)]
pub struct OwnLoader<'a> {
    /// For a bundler.
    prefix: Option<&'a str>,
    keeps_positions: bool,
    keeps_loaded: bool,
}

impl<'a> OwnLoader<'a> {
    /// A lack is not tolerated in the case that reports it.
    pub fn of(target: &'a Target, case: &Case) -> Option<Self> {
        let keeps = |need| target.has.contains(&need) || case.reports_lack == Some(need);
        match (target.bundle(), target.added_searcher()) {
            (Some(bundle), _) => Some(Self {
                prefix: Some(&bundle.prefix),
                keeps_positions: keeps(Feature::CHUNK_NAMES),
                keeps_loaded: keeps(Feature::PACKAGE_LOADED),
            }),
            (None, Some(searcher)) => Some(Self {
                prefix: None,
                keeps_positions: searcher.reads_lua(),
                keeps_loaded: true,
            }),
            (None, None) => None,
        }
    }

    /// Makes the two agree wherever the target is within its rights.
    pub fn apply(self, expected: &mut Observation, observed: &mut Observation) {
        let found = expected.trace.iter().filter_map(|event| match event {
            Event::File { path, found: true } => Some(path.as_slice()),
            _ => None,
        });
        let sides = Sides { loader: self, files: found.collect() };
        for (ours, theirs) in expected.steps.iter_mut().zip(&mut observed.steps) {
            sides.step(ours, theirs);
        }
    }
}

struct Sides<'a> {
    loader: OwnLoader<'a>,
    /// Those that the reference loaded.
    files: Vec<&'a [u8]>,
}

impl Sides<'_> {
    fn step(&self, ours: &mut StepObservation, theirs: &mut StepObservation) {
        let notes = ours.notes.iter_mut().zip(&mut theirs.notes);
        for (ours, theirs) in notes.chain([(&mut ours.values, &mut theirs.values)]) {
            if ours.len() == theirs.len() + 1 && self.is_file(&ours[theirs.len()]) {
                ours.pop();
            }
            ours.iter_mut().zip(theirs).for_each(|(ours, theirs)| self.value(ours, theirs));
        }
        if !self.loader.keeps_loaded {
            theirs.loaded.clone_from(&ours.loaded);
        }
        self.entries(&mut ours.loaded, &mut theirs.loaded);
        self.entries(&mut ours.globals, &mut theirs.globals);
    }

    /// Loader data is the searcher's to choose.
    fn is_file(&self, value: &Shown) -> bool {
        value.text().is_some_and(|text| self.files.contains(&text))
    }

    fn entries(&self, ours: &mut Vec<(Shown, Shown)>, theirs: &mut [(Shown, Shown)]) {
        ours.retain(|(key, value)| {
            !self.is_file(value) || theirs.iter().any(|(their_key, _)| their_key == key)
        });
        for (ours, theirs) in ours.iter_mut().zip(theirs) {
            self.value(&mut ours.0, &mut theirs.0);
            self.value(&mut ours.1, &mut theirs.1);
        }
    }

    fn value(&self, ours: &mut Shown, theirs: &mut Shown) {
        match (&mut *ours, &mut *theirs) {
            (Shown::Table(_, ours), Shown::Table(_, theirs)) => self.entries(ours, theirs),
            (Shown::Text(ours), Shown::Text(theirs)) if self.says_the_same(ours, theirs) => {
                theirs.clone_from(ours);
            }
            (ours, theirs)
                if self.is_file(ours) && (self.loader.prefix.is_some() || theirs.is("nil")) =>
            {
                theirs.clone_from(ours);
            }
            _ => {}
        }
    }

    fn says_the_same(&self, ours: &[u8], theirs: &[u8]) -> bool {
        let is_in_a_bundle_s_entry = self.loader.prefix.is_some() && IN_THE_ENTRY.is_match(ours);
        let plain = |text: &[u8]| match self.loader.keeps_positions && !is_in_a_bundle_s_entry {
            true => text.to_vec(),
            false => POSITION.replace_all(text, b"").into_owned(),
        };
        let (ours, theirs) = (plain(ours), plain(theirs));
        match self.loader.prefix {
            _ if ours == theirs => true,
            Some(prefix) => OWN_ERROR.is_match(&ours) || is_prefixed(prefix, &ours, &theirs),
            // It may spell a file's name in full, and word its own errors and misses.
            None => {
                ours == theirs.replace(ROOT, ".")
                    || ours.contains_str(LOAD_ERROR) && !theirs.contains_str("' not found:")
                    || OWN_ERROR.is_match(&ours) && has_only_more_lines(&ours, &theirs)
            }
        }
    }
}

fn is_prefixed(prefix: &str, name: &[u8], theirs: &[u8]) -> bool {
    let depth = theirs.find_iter("../").count();
    name.to_str().is_ok_and(|name| prefixed(prefix, name, depth).as_bytes() == theirs)
}

/// An empty line is one that a searcher has opened a second time, and is not tolerated.
fn has_only_more_lines(ours: &[u8], theirs: &[u8]) -> bool {
    let mut due = ours.split_str("\n\t").peekable();
    let mut is_sound = |line: &[u8]| due.next_if_eq(&line).is_some() || !line.is_empty();
    theirs.split_str("\n\t").all(&mut is_sound) && due.next().is_none()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_searcher_may_add_whole_lines_to_a_miss_and_nothing_else() {
        let allows = |theirs: &str| has_only_more_lines(b"not found:\n\ta\n\tb", theirs.as_bytes());
        assert!(allows("not found:\n\ta\n\tmine\n\tb\n\tmine too"));
        assert!(!allows("not found:\n\tamine\n\tb"));
        assert!(!allows("not found:\n\ta\n\t\n\tmine\n\tb"));
        assert!(!allows("not found:\n\tb\n\ta"));
    }
}
