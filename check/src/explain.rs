//! The check of one name, with every place that is tried.

use crate::compile::Compiler;
use crate::error::Result;
use crate::lua::{Fate, Lua};
use crate::names;
use crate::paths::{Layout, Paths};
use crate::problems::hints::{Hints, remarks_on_paths};
use crate::project::absence::Absence;
use crate::project::part::{Entry, Part, Role, Start};
use crate::search::{Attempt, Query};
use crate::source::SourceFile;
use crate::trace::Finder;
use bstr::ByteSlice;

/// One place that is, or would be, tried.
#[derive(Clone, PartialEq)]
pub struct Step {
    /// Who tries it.
    pub searcher: &'static str,
    /// A table's entry, or a file as a Lua literal.
    pub place: String,
    /// What comes of it.
    pub fate: Fate,
    /// The entry point, or what is wrong.
    pub detail: String,
}

/// What `require` does with a name on one Lua.
#[derive(Clone, PartialEq)]
pub struct Explanation {
    /// The places in order. Empty ones after the search has ended are left out.
    pub steps: Vec<Step>,
    /// Files that may have been meant, and slips in the paths.
    pub hints: Vec<String>,
}

impl Explanation {
    /// Whether the module is found and gets through its own requires.
    pub fn loads(&self) -> bool {
        self.steps.iter().any(|step| step.fate == Fate::Wins)
    }
}

fn to_step(Attempt { finder, place, fate, detail, .. }: Attempt<'_>) -> Step {
    let searcher = match finder {
        Finder::Loaded => "loaded",
        Finder::Preload => "preload",
        Finder::Rock => "rockspec",
        Finder::Root => "project",
        Finder::Path => "Lua",
        Finder::C => "C",
        Finder::AllInOne => "all-in-one",
        Finder::Bundled => "bundled",
        Finder::Added => "added",
    };
    Step { searcher, place, fate, detail }
}

impl Part<'_> {
    /// What `require(name)` tries in a fresh state.
    pub fn explain(&self, lua: &Lua, name: &[u8]) -> Result<Explanation> {
        let paths = Paths::at_start(self, lua);
        let mut attempts = Query {
            part: self,
            lua,
            paths: &paths,
            layout: Layout::StockInRunFolder,
            name,
            from: None,
        }
        .attempts()?;
        let mut hints = Vec::new();
        match attempts.iter_mut().find(|attempt| attempt.is_the_end()) {
            Some(Attempt { finder: Finder::C | Finder::AllInOne, .. }) => {}
            Some(winner) => {
                if let Some(file) = winner.file
                    && let Some(reason) = self.why_it_stops(lua, name, file)?
                {
                    (winner.fate, winner.detail) = (Fate::Fails, reason);
                }
            }
            None => {
                hints
                    .extend(Hints::new(self).for_name(lua, name).into_iter().map(|hint| hint.what));
                match self.absence(&names::dotted(name)) {
                    Absence::External(Some(provider)) => {
                        hints.push(format!("it is expected to come from {provider}"))
                    }
                    Absence::Built => {
                        hints.push("the project's build is expected to make it".into())
                    }
                    _ => {}
                }
            }
        }
        hints.extend(remarks_on_paths(self, lua));
        Ok(Explanation { steps: attempts.into_iter().map(to_step).collect(), hints })
    }

    /// The first error that `check` would report for a module that is found.
    fn why_it_stops(&self, lua: &Lua, name: &[u8], file: &SourceFile) -> Result<Option<String>> {
        if let Some(failure) = Compiler::new(lua, &[])?.failure(file)? {
            return Ok(Some(failure.cause));
        }
        let entry = Entry {
            file,
            start: Start::Module(name.to_str_lossy().into_owned()),
            role: Role::Main,
        };
        let report = self.check_entries(&[entry], std::slice::from_ref(lua))?;
        let problem = report.problems.iter().find(|problem| !problem.chain.is_empty());
        Ok(problem.map(|problem| match (&problem.file, problem.line) {
            (Some(file), Some(line)) => format!("at {file}:{line}, {}", problem.title),
            _ => problem.title.clone(),
        }))
    }
}
