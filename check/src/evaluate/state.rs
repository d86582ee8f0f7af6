//! The evaluator's state.

use crate::compile::Compiler;
use crate::error::Error;
use crate::evaluate::heap::{Heap, Tested, Writer};
use crate::evaluate::strings::Strings;
use crate::evaluate::value::{Basis, Value, Values};
use crate::lua::Lua;
use crate::paths::{Layout, Paths};
use crate::project::absence::Absence;
use crate::project::part::Part;
use crate::search::Attempt;
use crate::source::SourceFile;
use crate::syntax::tree::{Function, Span};
use crate::trace::{Reach, SearchChange, Site, Trace};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;
use std::path::Path;
use std::rc::Rc;

/// Beyond this depth of recursion, calls are not followed and modules are loaded later.
pub const MAX_DEPTH: usize = 1000;

/// How many statements of followed calls and unrolled loops one file or function may cost.
pub const FUEL: i32 = 50_000;

/// Whether some code gets through the modules that it needs.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Success {
    #[default]
    Sure,
    Unsure,
    Impossible,
}

/// How a statement ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Next,
    Break,
    Return,
    Raise,
}

/// One call of a function, or the main chunk of a file.
pub struct Frame<'a> {
    pub file: &'a SourceFile,
    pub function: &'a Function,
    /// For each slot, the variable that it holds now.
    pub slots: Vec<usize>,
    pub upvalues: Rc<[usize]>,
    pub varargs: Values<'a>,
    pub returned: Option<Values<'a>>,
    /// Set once a branch may have returned, to what that depends on.
    pub may_have_returned: Option<Basis>,
    /// How surely the rest of the function runs, after branches that may have left it.
    pub rest_of_function: Reach,
    /// The same for the rest of a loop.
    pub rest_of_loop: Reach,
    /// The last few modules and files that it has tested for.
    pub tested: VecDeque<Tested<'a>>,
}

/// A `require` that has failed under `pcall`.
#[derive(Clone, Copy)]
pub struct Caught {
    /// Its index in the trace.
    pub require: usize,
    /// Where the `pcall` was made.
    pub region: u32,
    pub reach: Reach,
}

/// The circumstances in which code runs. They are restored when a branch or call ends.
#[derive(Clone, Copy, Default)]
pub struct Context {
    pub reach: Reach,
    pub writer: Writer,
    /// How surely the innermost `pcall` around it is made.
    pub protected: Option<Reach>,
    /// How many followed calls enclose it.
    pub call_depth: usize,
    /// Whether the same code is evaluated again and again, with other values.
    pub is_repeated: bool,
    /// Whether it is the condition of an `if`.
    pub is_condition: bool,
}

/// The loading of one file, or the separate pass over one of its functions.
#[derive(Default)]
pub struct Task {
    /// The index of the load in the trace.
    pub load: usize,
    pub is_while_loading: bool,
    pub fuel: i32,
    pub success: Success,
    pub caught: Option<Caught>,
    /// Whether a test for the Lua has picked a branch.
    pub has_tested_lua: bool,
    /// Set by `error`, and taken by the enclosing block.
    pub raised_at: Option<Span>,
}

pub struct Module<'a> {
    pub load: usize,
    pub value: Value<'a>,
    pub success: Success,
    /// The index of the entry that first loaded it.
    pub entry: usize,
    /// While it is loading, the region from which it was required.
    pub loading_from: Option<u32>,
}

/// A file whose load has an index, but which has not been evaluated yet.
pub struct Pending<'a> {
    pub load: usize,
    pub file: &'a SourceFile,
    /// None for a script.
    pub name: Option<Value<'a>>,
}

/// One Lua state. Entries share it until one of them changes how modules are found.
pub struct Program<'a> {
    pub heap: Heap<'a>,
    pub paths: Paths,
    pub paths_at_start: Paths,
    pub layout: Layout,
    pub search_change: Option<SearchChange<'a>>,
    /// Whether some file has changed the search while it was loading.
    pub has_changed_search: bool,
    /// By file and name.
    pub modules: FxHashMap<(&'a SourceFile, &'a [u8]), Module<'a>>,
    /// What the code has put into `package.loaded` or `package.preload`.
    pub provided: FxHashSet<&'a [u8]>,
    /// What the code has put into the standard libraries, by names such as `table.unpack`.
    pub polyfills: FxHashMap<&'a [u8], Value<'a>>,
    /// By name and by the folder on which the search depends.
    pub resolved: FxHashMap<(&'a [u8], &'a Path), Option<Attempt<'a>>>,
    pub pending_loads: VecDeque<Pending<'a>>,
    pub pending_closures: VecDeque<usize>,
}

impl Program<'_> {
    pub fn new(paths: Paths, layout: Layout) -> Self {
        Self {
            heap: Heap::new(),
            paths_at_start: paths.clone(),
            paths,
            layout,
            search_change: None,
            has_changed_search: false,
            modules: FxHashMap::default(),
            provided: FxHashSet::default(),
            polyfills: FxHashMap::default(),
            resolved: FxHashMap::default(),
            pending_loads: VecDeque::new(),
            pending_closures: VecDeque::new(),
        }
    }
}

pub struct Evaluator<'a> {
    pub part: &'a Part<'a>,
    pub lua: &'a Lua,
    pub strings: &'a Strings,
    pub compiler: Compiler<'a>,
    pub trace: Trace<'a>,
    /// The first error, after which nothing more is searched or compiled.
    pub error: Option<Error>,
    pub program: Program<'a>,
    /// The index of the entry that is being followed, and its `arg[0]`.
    pub entry: usize,
    pub script_path: Option<&'a [u8]>,
    pub task: Task,
    pub context: Context,
    pub frame: Frame<'a>,
    pub depth: usize,
    /// How often `require` has been called.
    pub require_count: usize,
    /// By load, place and name, the index of each `require` in the trace.
    pub recorded: FxHashMap<(usize, Site<'a>, &'a [u8]), usize>,
    /// The calls of `require` that have been accounted for, by file and the offset of their end.
    pub covered: FxHashSet<(&'a SourceFile, u32)>,
    /// The functions that have had their own pass, by file and span, with the load that made them.
    pub followed_later: FxHashMap<(&'a SourceFile, Span), usize>,
    pub absences: FxHashMap<&'a [u8], Absence<'a>>,
}

impl<'a> Frame<'a> {
    pub fn new(
        file: &'a SourceFile,
        function: &'a Function,
        upvalues: Rc<[usize]>,
        varargs: Values<'a>,
    ) -> Self {
        Self {
            file,
            function,
            slots: vec![0; function.slot_count],
            upvalues,
            varargs,
            returned: None,
            may_have_returned: None,
            rest_of_function: Reach::Always,
            rest_of_loop: Reach::Always,
            tested: VecDeque::new(),
        }
    }
}

impl<'a> Evaluator<'a> {
    /// How surely the current code runs, within the innermost `pcall`.
    pub fn reach(&self) -> Reach {
        self.context.reach.max(self.frame.rest_of_function).max(self.frame.rest_of_loop)
    }

    pub fn source(&self, span: Span) -> &'a [u8] {
        &self.frame.file.text()[span.range()]
    }

    pub fn site(&self, span: Span) -> Site<'a> {
        Site::at(self.frame.file, span)
    }

    /// Whether the code is a file's main chunk, and not a function.
    pub fn is_in_main_chunk(&self) -> bool {
        self.task.is_while_loading && self.context.call_depth == 0
    }

    /// Keeps an error for the end, and gives a default in its place.
    pub fn or_default<T: Default>(&mut self, result: Result<T, Error>) -> T {
        result.unwrap_or_else(|error| {
            self.error.get_or_insert(error);
            T::default()
        })
    }
}
