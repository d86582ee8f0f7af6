//! The requires that one Lua comes to, and how each ends.

use super::Unknown;
use super::source::Certainty;
use bstr::BString;
use serde::Serialize;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

/// All that one Lua does with a project.
#[derive(Default)]
pub struct Trace {
    pub visits: Vec<Visit>,
    /// Whether each script and module gets through its own requires.
    pub loads: HashMap<BString, bool>,
    pub unknown: BTreeSet<Unknown>,
    /// The entries that only a computed name leads to.
    pub picked: HashSet<BString>,
    /// How often each file has run in a bundle.
    pub runs: HashMap<PathBuf, usize>,
}

/// A file of Lua or C.
#[derive(Debug, PartialEq)]
pub struct File {
    /// As the search spelt it.
    pub path: PathBuf,
    /// The same for every way to it.
    pub real: PathBuf,
    /// Whether it is the project's, and not an installed one.
    pub is_own: bool,
}

/// Where a `require` stands. A run may not tell the line.
#[derive(Clone, Debug)]
pub struct Site {
    pub file: Arc<File>,
    pub line: Option<usize>,
}

/// One `require`, or the start of an entry.
#[derive(Clone)]
pub struct Visit {
    pub name: BString,
    /// None for an entry.
    pub site: Option<Site>,
    /// The visit that loads the file of `site`.
    pub parent: Option<usize>,
    /// Whether the program comes here.
    pub certainty: Certainty,
    /// Whether its own file does, once that is loaded.
    pub own_certainty: Certainty,
    /// None for a module that is built in, or not found.
    pub file: Option<Arc<File>>,
    pub failure: Option<Failure>,
}

/// What goes wrong in a visit itself, and not in a module that it goes on to.
#[derive(Clone, Debug)]
pub struct Failure {
    pub kind: Kind,
    pub cause: String,
}

/// A kind of problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    NotFound,
    LetterCase,
    DoesNotCompile,
    CLibrary,
    Cycle,
    NoModuleFunction,
    Raises,
    Bundle,
    OtherFile,
    TwoNames,
    UnknownPath,
    Unfinished,
}

impl Failure {
    pub fn new(kind: Kind, cause: impl Into<String>) -> Self {
        Self { kind, cause: cause.into() }
    }
}

impl Visit {
    pub fn entry(name: BString, certainty: Certainty) -> Self {
        let own_certainty = Certainty::Always;
        Self { name, site: None, parent: None, certainty, own_certainty, file: None, failure: None }
    }

    pub fn kind(&self) -> Option<Kind> {
        self.failure.as_ref().map(|failure| failure.kind)
    }

    pub fn has_own_file(&self) -> bool {
        self.file.as_ref().is_some_and(|file| file.is_own)
    }

    /// Whether the project itself asks for it.
    pub fn has_own_site(&self) -> bool {
        self.site.as_ref().is_none_or(|site| site.file.is_own)
    }
}

impl Trace {
    /// The visits that lead to one, from its entry on.
    pub fn chain<'a>(&'a self, visit: &'a Visit) -> Vec<&'a Visit> {
        let parent = |visit: &&Visit| Some(&self.visits[visit.parent?]);
        let mut chain: Vec<_> = std::iter::successors(Some(visit), parent).collect();
        chain.reverse();
        chain
    }

    pub fn append(&mut self, other: Self) {
        let offset = self.visits.len();
        let moved = |visit: Visit| Visit { parent: visit.parent.map(|own| own + offset), ..visit };
        self.visits.extend(other.visits.into_iter().map(moved));
        for (name, loads) in other.loads {
            *self.loads.entry(name).or_insert(true) &= loads;
        }
        self.unknown.extend(other.unknown);
        self.picked.extend(other.picked);
        other
            .runs
            .into_iter()
            .for_each(|(file, count)| *self.runs.entry(file).or_default() += count);
    }
}
