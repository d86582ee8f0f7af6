//! What a file does about modules, read from its syntax without running it.

mod calls;
mod expressions;
mod statements;
mod value;

pub use value::{OLD_PATH, Value};

use bstr::{BString, ByteSlice};
use luareq_reference::PathKind;
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use tree_sitter::{Node, Parser, Tree};
use value::Values;

/// Lua itself nests no deeper than 200, but a long sum is a deep tree too.
const MAX_DEPTH: usize = 450;
/// Code with none of these words, and no variable that stands for one, does nothing about modules.
const WORDS: [&[u8]; 3] = [b"require", b"package", b"module"];

/// Whether code is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// As the file is loaded.
    Always,
    /// In a function that is called later, a loop, or an arm of some test.
    Perhaps,
    /// Under `pcall`, or in an arm of a test for what the Lua has.
    Optional,
}

/// Something that a file does about modules.
#[derive(Debug, PartialEq)]
pub enum Action {
    Require(BString),
    /// With the code of the call.
    RequireUnknown(String),
    /// It puts the name into `package.loaded` or `package.preload`.
    Provide(BString),
    /// To this text, in which [`OLD_PATH`] stands for the last value; or to what cannot be known.
    SetPath(PathKind, Option<BString>),
    CallModule,
    DefineModule,
}

/// An action, and where it stands.
#[derive(Debug, PartialEq)]
pub struct Effect {
    pub line: usize,
    pub certainty: Certainty,
    pub action: Action,
}

/// What a file is started with.
#[derive(Clone, Debug, PartialEq)]
pub struct Start {
    /// None for a script.
    pub name: Option<BString>,
    pub file: BString,
}

/// All that a file does about modules, in order.
#[derive(Default)]
pub struct Effects {
    pub list: Vec<Effect>,
    /// Whether they would be others under another [`Start`].
    pub depends_on_start: bool,
}

/// A function, with the variables that it sees.
struct Closure<'a> {
    node: Node<'a>,
    scope: Vec<(&'a [u8], usize)>,
    was_called: bool,
}

/// Follows a file's statements as far as their values are constant.
struct Reader<'a> {
    source: &'a [u8],
    start: &'a Start,
    effects: Effects,
    /// The value of each local there has been; `scope` has the indexes of those in sight.
    locals: Vec<Value>,
    scope: Vec<(&'a [u8], usize)>,
    globals: HashMap<&'a [u8], Value>,
    /// The variables that were assigned to, in order: a local's index, or a global's name.
    assigned: Vec<Result<usize, &'a [u8]>>,
    /// The names that a function or a loop assigns to, whose values are never sure.
    unsteady: HashSet<&'a [u8]>,
    /// Whether a name or a path was computed, so that `unsteady` matters.
    has_computed: bool,
    words: Vec<&'a [u8]>,
    closures: Vec<Closure<'a>>,
    /// The closures that are being followed, and how many have been.
    calling: Vec<usize>,
    call_count: usize,
    varargs: Values,
    certainty: Certainty,
    /// That of the rest of the function, after an arm that returns.
    rest: Certainty,
    is_deferred: bool,
    /// Only a rockspec's tables are kept: a program's may change.
    keeps_tables: bool,
    depth: usize,
}

fn parse(source: &[u8]) -> Tree {
    thread_local! {
        static PARSER: RefCell<Parser> = {
            let mut parser = Parser::new();
            parser.set_language(&tree_sitter_lua::LANGUAGE.into()).expect("the versions fit");
            RefCell::new(parser)
        };
    }
    // To Lua a carriage return alone ends a line too, and so a comment.
    let mut source = source.to_vec();
    for index in 0..source.len() {
        if source[index] == b'\r' && source.get(index + 1) != Some(&b'\n') {
            source[index] = b'\n';
        }
    }
    PARSER.with_borrow_mut(|parser| parser.parse(source, None)).expect("it has a language")
}

/// A node's parts, without comments and punctuation.
fn parts(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).filter(|part| part.kind() != "comment").collect()
}

fn unsteady<'a>(tree: &'a Tree, source: &'a [u8]) -> HashSet<&'a [u8]> {
    let (mut names, mut due) = (HashSet::new(), vec![(tree.root_node(), false, "")]);
    while let Some((node, repeats, parent)) = due.pop() {
        let kind = node.kind();
        if repeats && kind == "assignment_statement" && parent != "variable_declaration" {
            let targets = node.named_child(0).map(parts).unwrap_or_default();
            names.extend(targets.iter().map(|target| &source[target.byte_range()]));
        }
        let starts = ["function_d", "for_", "while_", "repeat_"];
        let repeats = repeats || starts.iter().any(|start| kind.starts_with(start));
        due.extend(parts(node).into_iter().map(|part| (part, repeats, kind)));
    }
    names
}

impl<'a> Reader<'a> {
    fn new(source: &'a [u8], start: &'a Start) -> Self {
        let varargs = match &start.name {
            Some(name) => Values::with_rest(Value::Text(name.clone()), Value::OfTheLua),
            None => Value::Unknown.into(),
        };
        Self {
            source,
            start,
            effects: Effects::default(),
            locals: Vec::new(),
            scope: Vec::new(),
            globals: HashMap::new(),
            assigned: Vec::new(),
            unsteady: HashSet::new(),
            has_computed: false,
            words: WORDS.into(),
            closures: Vec::new(),
            calling: Vec::new(),
            call_count: 0,
            varargs,
            certainty: Certainty::Always,
            rest: Certainty::Always,
            is_deferred: false,
            keeps_tables: false,
            depth: 0,
        }
    }

    fn read(mut self, tree: &'a Tree) -> Self {
        self.block(Some(tree.root_node()));
        self.read_uncalled_functions();
        self
    }

    fn text(&self, node: Node<'a>) -> &'a [u8] {
        &self.source[node.byte_range()]
    }

    fn may_matter(&self, node: Node<'a>) -> bool {
        self.words.iter().any(|word| self.text(node).contains_str(word))
    }

    fn add(&mut self, node: Node<'a>, action: Action) {
        let (line, certainty) = (node.start_position().row + 1, self.certainty.max(self.rest));
        self.effects.list.push(Effect { line, certainty, action });
    }

    /// Gives nothing past [`MAX_DEPTH`].
    fn deeper<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.depth += 1;
        let result = (self.depth < MAX_DEPTH).then(|| read(self));
        self.depth -= 1;
        result
    }
}

/// What a file does when it is started so.
pub fn effects(source: &[u8], start: &Start) -> Effects {
    if !WORDS.iter().any(|word| source.contains_str(word)) {
        return Effects::default();
    }
    let tree = parse(source);
    let first = Reader::new(source, start).read(&tree);
    if !first.has_computed {
        return first.effects;
    }
    Reader { unsteady: unsteady(&tree, source), ..Reader::new(source, start) }.read(&tree).effects
}

/// The globals that a file of settings leaves, as far as they are constant.
pub fn settings(source: &[u8]) -> Value {
    let (tree, start) = (parse(source), Start { name: None, file: BString::default() });
    let reader = Reader { keeps_tables: true, ..Reader::new(source, &start) }.read(&tree);
    let field = |(name, value): (&[u8], Value)| (Value::Text(name.into()), value);
    Value::Table(reader.globals.into_iter().map(field).collect())
}

#[cfg(test)]
mod tests;
