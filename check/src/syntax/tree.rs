//! The parsed form of a file. Chains of operators and suffixes are flat lists, so the depth of a tree
//! is at most the nesting that Lua itself allows.

use bstr::BString;
use rustc_hash::FxHashMap;

/// A range of bytes in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last byte.
    pub end: u32,
}

impl Span {
    /// Files are far smaller than 4 GiB, so their offsets fit.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The span as an index for the file's text.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether `other` lies within this span.
    pub fn contains(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }
}

/// Why a file could not be parsed.
#[derive(Debug)]
pub struct ParseError {
    pub span: Span,
    pub cause: &'static str,
}

/// A whole file, with what the parser noticed on the way.
#[derive(Default)]
pub struct Chunk {
    pub main: Function,
    /// Every call that is spelt as a call of `require`, ordered by where it ends.
    pub require_calls: Vec<RequireCall>,
    /// The string literals in which the word `require` occurs.
    pub strings_with_require: Vec<Span>,
    /// The globals that the file reads.
    pub globals: FxHashMap<BString, GlobalUse>,
    /// For each local, whether a loop, a label or a closure makes its value depend on timing.
    pub volatile_locals: Vec<bool>,
    /// The first of the bitwise operators, which most releases of LuaJIT refuse.
    pub first_bit_operator: Option<Span>,
    /// Whether it has the `---@meta` comment of a file that only describes types.
    pub is_type_definitions: bool,
}

/// `require "name"`, or `require` handed to another function as in `pcall(require, "name")`.
pub struct RequireCall {
    pub span: Span,
    /// The name, if it is one string literal.
    pub literal: Option<BString>,
}

/// How a file uses a global.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum GlobalUse {
    /// It takes the global for granted.
    Assumed,
    /// It tests whether the global exists, or sets it.
    Tested,
}

#[derive(Default)]
pub struct Function {
    pub span: Span,
    pub parameters: Vec<Local>,
    pub slot_count: usize,
    /// Where the enclosing function holds each of this function's upvalues.
    pub captures: Vec<Variable>,
    pub body: Block,
    /// Whether the words `require` or `package` occur in it.
    pub mentions_modules: bool,
}

/// The declaration of a local.
#[derive(Clone, Copy)]
pub struct Local {
    /// Its index among the locals of its function.
    pub slot: u32,
    /// Its index among the locals of its file.
    pub id: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Variable {
    Slot(u32),
    Upvalue(u32),
}

#[derive(Default)]
pub struct Block {
    pub span: Span,
    /// Each statement with the offset at which it ends.
    pub statements: Vec<(Statement, u32)>,
}

pub enum Statement {
    Local(Vec<Local>, Vec<Expression>),
    LocalFunction(Local, Box<Function>),
    Assign(Vec<Expression>, Vec<Expression>),
    Call(Expression),
    Do(Block),
    If(Vec<Arm>),
    /// A `while` or a numeric `for`, with the expressions of its header.
    Loop(Option<Local>, Vec<Expression>, Block),
    /// The condition is the last statement of the block, where it sees the block's locals.
    Repeat(Block),
    ForIn(Vec<Local>, Vec<Expression>, Block),
    Return(Vec<Expression>),
    Break,
    Goto,
}

/// One branch of an `if`. The `else` branch has no condition.
pub struct Arm {
    pub condition: Option<Expression>,
    pub body: Block,
}

pub enum Expression {
    /// A value that is not kept, such as a 64-bit literal of LuaJIT.
    Opaque,
    Nil,
    Boolean(bool),
    Number(f64),
    Text(Text),
    Varargs,
    Variable(Variable),
    Global(Span),
    Function(Box<Function>),
    Table(Box<TableConstructor>),
    Parentheses(Box<Expression>),
    Unary(UnaryOperator, Box<Expression>),
    /// The first operand, and operations that apply from left to right.
    Operations(Box<Expression>, Vec<Operation>),
    /// A value, and the indexing and calls that follow it.
    Suffixed(Box<Expression>, Vec<Suffix>),
}

/// A string literal, or a name that is used as a key.
pub struct Text {
    /// The contents, without quotes or brackets.
    pub span: Span,
    /// The value, if escapes make it differ from the contents.
    pub unescaped: Option<Box<[u8]>>,
}

impl Text {
    pub fn bytes<'a>(&'a self, source: &'a [u8]) -> &'a [u8] {
        self.unescaped.as_deref().unwrap_or(&source[self.span.range()])
    }
}

pub struct TableConstructor {
    /// Each value with its key; list items have none.
    pub fields: Vec<(Option<Expression>, Expression)>,
    /// Whether constant fields were dropped because there were too many.
    pub is_partial: bool,
}

pub struct Operation {
    pub operator: Operator,
    pub operand: Expression,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    /// Arithmetic that no module name or version test is known to use.
    Other,
}

#[derive(Clone, Copy, PartialEq)]
pub enum UnaryOperator {
    Not,
    Negate,
    Length,
    Complement,
}

pub enum Suffix {
    Index(Expression),
    Call(Call),
}

pub struct Call {
    /// From the start of the called expression to the end of the arguments.
    pub span: Span,
    pub method: Option<Span>,
    pub arguments: Vec<Expression>,
}

impl Chunk {
    /// Whether the file ends by returning a value, as modules do and scripts do not.
    pub fn returns_a_value(&self) -> bool {
        let last = self.main.body.statements.last();
        matches!(last, Some((Statement::Return(values), _)) if !values.is_empty())
    }

    /// The calls of `require` that lie within a span.
    pub fn require_calls_in(&self, span: Span) -> &[RequireCall] {
        let first = self.require_calls.partition_point(|call| call.span.end <= span.start);
        let after_last = self.require_calls.partition_point(|call| call.span.end <= span.end);
        &self.require_calls[first..after_last]
    }
}
