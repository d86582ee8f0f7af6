//! What a check found. Its JSON form is described in `docs/check.md`.

use crate::code::Code;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// The version of the JSON form.
const FORMAT: u32 = 1;

/// What a problem means for the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    /// The project's files prove it.
    Error,
    /// Something could not be checked.
    Unchecked,
    /// It may never happen, or only on a Lua that the project does not promise.
    Warning,
}

/// A range of text. Lines and columns are counted from 1, and columns in characters.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Place {
    /// The file, from the working folder.
    pub file: String,
    /// None if the whole file is meant, and then so are the other positions.
    pub line: Option<usize>,
    /// The column of the first character.
    pub column: Option<usize>,
    /// The column after the last character. A span never leaves its first line.
    pub end_column: Option<usize>,
    /// The text around it.
    #[serde(skip)]
    pub excerpt: Option<Excerpt>,
}

/// A line of source, or a part of a very long one.
#[derive(Clone, Debug, PartialEq)]
pub struct Excerpt {
    /// The text before the span.
    pub before: String,
    /// The text of the span.
    pub marked: String,
    /// The text after the span.
    pub after: String,
}

/// One thing that is wrong with one module, on some Luas.
#[derive(Debug, Serialize)]
pub struct Problem {
    /// Its code.
    pub kind: Code,
    /// What it means for the exit status.
    pub severity: Severity,
    /// The module, or the path of a script.
    pub module: String,
    /// The Luas on which it happens.
    pub luas: Vec<String>,
    /// One line that says what is wrong.
    pub title: String,
    /// The file of the `require`, or else the entry's own file.
    pub file: Option<String>,
    /// The line of the `require`.
    pub line: Option<usize>,
    /// The text to fix.
    pub span: Option<Place>,
    /// The other places that meet it, as `file:line`.
    pub also: Vec<String>,
    /// The entry, the modules between, and this one.
    pub chain: Vec<String>,
    /// Why it happens. It may have several lines.
    pub cause: String,
    /// What to change.
    pub fix: String,
}

/// A `require` whose name only a run would tell.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Unknown {
    /// Its file.
    pub file: String,
    /// Its line.
    pub line: usize,
    /// Its text.
    pub code: String,
}

/// A module that the project needs and does not have.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct External {
    /// Its name, with dots.
    pub module: String,
    /// The declared rock or the host that provides it, if that is known.
    pub provider: Option<String>,
}

/// What was assumed about one part of a project, and why.
#[derive(Debug, Serialize)]
pub struct Assumptions {
    /// The part's folder, from the working folder.
    pub folder: String,
    /// The name of its host.
    pub host: Option<String>,
    /// Why that host was assumed.
    pub host_reason: Option<String>,
    /// Where its module names start.
    pub roots: Vec<String>,
    /// Where those come from.
    pub roots_reason: String,
    /// The Luas that it was checked on.
    pub luas: Vec<String>,
    /// Why those.
    pub luas_reason: String,
    /// Those of them on which nothing stops it from loading.
    pub loads_on: Vec<String>,
    /// Whether modules were looked for on this machine, and not only in the project.
    pub is_about_this_machine: bool,
}

/// What became of each `require` in the project's own files.
#[derive(Debug, Default, Serialize)]
pub struct RequireCounts {
    /// It leads to a module on every Lua that runs it.
    pub resolved: usize,
    /// It names a module from elsewhere.
    pub external: usize,
    /// It is allowed to fail, or no Lua runs it.
    pub optional: usize,
    /// Its name is computed.
    pub unknown: usize,
    /// It finds nothing on some Lua.
    pub failed: usize,
}

/// What a check found.
#[derive(Debug, Serialize)]
pub struct Report {
    pub(crate) format: u32,
    /// The names of all Luas that some part was checked on.
    pub luas: Vec<String>,
    /// Where the program is taken to start, if not in the working folder.
    pub folder: Option<String>,
    /// The rockspec that gave the layout.
    pub rockspec: Option<String>,
    /// Whether the project is installed too. Its own files then came first.
    pub is_installed: bool,
    /// What was assumed about each part.
    pub parts: Vec<Assumptions>,
    /// By each script or module that was reached, whether it loads on the Luas that came to it.
    pub modules: BTreeMap<String, BTreeMap<String, bool>>,
    /// The errors.
    pub problems: Vec<Problem>,
    /// The warnings.
    pub notes: Vec<Problem>,
    /// What could not be checked.
    pub unchecked: Vec<Problem>,
    /// The requires with computed names.
    pub unknown: BTreeSet<Unknown>,
    /// The modules from elsewhere.
    pub external: BTreeSet<External>,
    /// The Lua files of a folder that were not checked, because nothing declares or requires them.
    pub left_out: Vec<String>,
    /// What became of the requires.
    pub requires: RequireCounts,
    /// How many problems the project has accepted.
    pub ignored: usize,
    /// The project's files that were read, which no report may replace.
    #[serde(skip)]
    pub files: Vec<PathBuf>,
    /// The lines of `luareq.toml` whose ignores have matched.
    #[serde(skip)]
    pub(crate) used_ignores: BTreeSet<usize>,
}

impl Default for Report {
    fn default() -> Self {
        Self {
            format: FORMAT,
            luas: Vec::new(),
            folder: None,
            rockspec: None,
            is_installed: false,
            parts: Vec::new(),
            modules: BTreeMap::new(),
            problems: Vec::new(),
            notes: Vec::new(),
            unchecked: Vec::new(),
            unknown: BTreeSet::new(),
            external: BTreeSet::new(),
            left_out: Vec::new(),
            requires: RequireCounts::default(),
            ignored: 0,
            files: Vec::new(),
            used_ignores: BTreeSet::new(),
        }
    }
}

impl Report {
    /// The errors, then what was not checked, then the warnings.
    pub fn all_problems(&self) -> impl Iterator<Item = &Problem> {
        self.problems.iter().chain(&self.unchecked).chain(&self.notes)
    }

    pub(crate) fn add(&mut self, problem: Problem) {
        match problem.severity {
            Severity::Error => self.problems.push(problem),
            Severity::Unchecked => self.unchecked.push(problem),
            Severity::Warning => self.notes.push(problem),
        }
    }

    /// Adds the report of another part.
    pub(crate) fn absorb(&mut self, other: Self) {
        if self.parts.is_empty() {
            (self.folder, self.rockspec) = (other.folder, other.rockspec);
        }
        for lua in other.luas {
            if !self.luas.contains(&lua) {
                self.luas.push(lua);
            }
        }
        for (module, by_lua) in other.modules {
            for (lua, loads) in by_lua {
                *self.modules.entry(module.clone()).or_default().entry(lua).or_insert(true) &=
                    loads;
            }
        }
        self.is_installed |= other.is_installed;
        self.parts.extend(other.parts);
        self.problems.extend(other.problems);
        self.notes.extend(other.notes);
        self.unchecked.extend(other.unchecked);
        self.unknown.extend(other.unknown);
        self.external.extend(other.external);
        self.requires.resolved += other.requires.resolved;
        self.requires.external += other.requires.external;
        self.requires.optional += other.requires.optional;
        self.requires.unknown += other.requires.unknown;
        self.requires.failed += other.requires.failed;
        self.ignored += other.ignored;
        self.files.extend(other.files);
        self.used_ignores.extend(other.used_ignores);
    }
}
