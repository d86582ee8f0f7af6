//! The project's modules that are found only because its code extends the path. The layout does not know
//! their names, so the traces have to tell.

use crate::names;
use crate::problems::survey::Survey;
use crate::project::spelling::SpellingIndex;
use crate::trace::{Finder, Outcome};
use std::collections::BTreeSet;

pub struct AddedRoots {
    names: BTreeSet<String>,
    spelling: SpellingIndex,
}

impl AddedRoots {
    pub fn new(survey: &Survey<'_>) -> Self {
        let mut names = BTreeSet::new();
        for trace in survey.traces {
            for require in &trace.requires {
                if matches!(require.outcome, Outcome::Loaded(_, Finder::Path))
                    && trace
                        .target_of(require)
                        .is_some_and(|file| !survey.is_left_out(file) && file.is_own)
                {
                    names.insert(names::dotted(&require.name));
                }
            }
        }
        names.retain(|name| survey.part.namespaces.file_of(name).is_none());
        Self { spelling: SpellingIndex::new(names.iter()), names }
    }

    /// Whether a missing name lies beside those modules, or is one slip away from one.
    pub fn would_hold(&self, name: &str) -> bool {
        let has_siblings = names::parents(name).next().is_some_and(|parent| {
            let prefix = format!("{parent}.");
            self.names.range(prefix.clone()..).next().is_some_and(|next| next.starts_with(&prefix))
        });
        !self.names.contains(name) && (has_siblings || self.spelling.one_slip_from(name).is_some())
    }
}
