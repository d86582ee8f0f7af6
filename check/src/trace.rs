//! What one Lua does with a project: the modules that it loads, and the requires between them.

use crate::code::Code;
use crate::source::SourceFile;
use crate::syntax::tree::Span;
use bstr::BString;
use rustc_hash::{FxHashMap, FxHashSet};

/// How surely code runs, from the surest on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// Whenever its file is loaded.
    #[default]
    Always,
    /// Whenever its function is called.
    Later,
    /// In a loop, or under a condition that cannot be evaluated.
    Conditional,
    /// Under a test for the Lua, the system or an optional module, whose result is not known.
    Guarded,
    /// Under `pcall`, or after a test that the module exists.
    Optional,
    /// Not on this Lua.
    Never,
}

/// A place in a file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site<'a> {
    /// The file.
    pub file: &'a SourceFile,
    /// None if only the file is known.
    pub span: Option<Span>,
}

impl<'a> Site<'a> {
    pub(crate) fn at(file: &'a SourceFile, span: Span) -> Self {
        Self { file, span: Some(span) }
    }

    pub(crate) fn whole(file: &'a SourceFile) -> Self {
        Self { file, span: None }
    }

    pub(crate) fn line(&self) -> Option<usize> {
        self.span.map(|span| self.file.line_at(span.start))
    }
}

impl std::fmt::Display for Site<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.line() {
            Some(line) => write!(formatter, "{}:{line}", self.file.shown),
            None => write!(formatter, "{}", self.file.shown),
        }
    }
}

/// What goes wrong in a module itself, and not in one that it requires.
#[derive(Clone)]
pub struct Failure<'a> {
    /// Its kind.
    pub code: Code,
    /// What Lua would say, or the like.
    pub cause: String,
    /// The place in the module.
    pub site: Option<Site<'a>>,
}

/// The loading of one script or module.
#[derive(Clone, Default)]
pub struct Load<'a> {
    /// The name given to `require`, or the path of a script.
    pub name: BString,
    /// None if a host's searcher gives no file.
    pub file: Option<&'a SourceFile>,
    /// Whether it is started as a file, and not by `require`.
    pub is_script: bool,
    /// Whether it is a C library, which may well hold many modules.
    pub is_library: bool,
    /// Whether it puts itself into `package.loaded`, which makes a cycle through it harmless.
    pub registers_itself: bool,
    /// What is wrong with it.
    pub failure: Option<Failure<'a>>,
}

/// Where a module was found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Finder {
    /// In `package.loaded`.
    Loaded,
    /// In `package.preload`.
    Preload,
    /// Among what the rockspec installs.
    Rock,
    /// Under one of the project's roots.
    Root,
    /// Through `package.path`.
    Path,
    /// Through `package.cpath`.
    C,
    /// In the C library of the name's first part.
    AllInOne,
    /// Among the modules that come with the host or the Lua.
    Bundled,
    /// By a searcher that a host has added.
    Added,
}

/// How a `require` ends.
#[derive(Clone)]
pub enum Outcome<'a> {
    /// It leads to the load with this index.
    Loaded(usize, Finder),
    /// The Lua or its host has the module.
    BuiltIn,
    /// The project or its build provides the module without a Lua file of its own.
    Provided,
    /// Nothing is found.
    Missing,
    /// It does not run on this Lua. If it did, it would load this file.
    NotRun(Option<&'a SourceFile>),
}

/// Code that changes the search in a way that cannot be followed.
#[derive(Clone, Copy)]
pub struct SearchChange<'a> {
    pub(crate) site: Site<'a>,
    /// The rest of a sentence, such as "sets package.path".
    pub(crate) action: &'static str,
    /// Whether it happens while a file is loading, and not in a function that may be called later.
    pub(crate) is_while_loading: bool,
}

/// One call of `require` with a known name.
#[derive(Clone)]
pub struct Require<'a> {
    /// The index of the load that makes the call.
    pub from: usize,
    /// Where the name is written.
    pub site: Site<'a>,
    /// The name.
    pub name: BString,
    /// How surely the call is made once `from` is loaded.
    pub reach: Reach,
    /// How it ends.
    pub outcome: Outcome<'a>,
    pub(crate) is_while_loading: bool,
    /// Whether the name was computed from a module name that is itself a guess.
    pub(crate) is_guess: bool,
    pub(crate) search_change: Option<SearchChange<'a>>,
}

impl<'a> Require<'a> {
    /// A call that a real run has made.
    pub fn recorded(from: usize, site: Site<'a>, name: BString, outcome: Outcome<'a>) -> Self {
        let reach = Reach::Always;
        Self {
            from,
            site,
            name,
            reach,
            outcome,
            is_while_loading: true,
            is_guess: false,
            search_change: None,
        }
    }
}

/// A call of `require` whose name only a run would tell.
pub struct UnknownRequire<'a> {
    pub(crate) site: Site<'a>,
    /// The known start of the name, in dotted form.
    pub(crate) prefix: String,
}

/// All that one Lua does with a project.
#[derive(Default)]
pub struct Trace<'a> {
    /// Each script or module that is loaded. A file is loaded once for each name and program.
    pub loads: Vec<Load<'a>>,
    /// Each `require` with a known name.
    pub requires: Vec<Require<'a>>,
    /// How often each file has run in a bundle.
    pub bundled_runs: FxHashMap<&'a SourceFile, usize>,
    pub(crate) unknown: Vec<UnknownRequire<'a>>,
    /// The names that some module puts into `package.loaded` or `package.preload`.
    pub(crate) provided: FxHashSet<BString>,
}

impl<'a> Trace<'a> {
    /// The file that a `require` leads to, or would if it ran.
    pub(crate) fn target_of(&self, require: &Require<'a>) -> Option<&'a SourceFile> {
        match require.outcome {
            Outcome::Loaded(load, _) => self.loads[load].file,
            Outcome::NotRun(file) => file,
            _ => None,
        }
    }
}
