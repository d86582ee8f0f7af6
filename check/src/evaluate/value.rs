//! What the evaluator knows of a Lua value.

use crate::paths::LAYOUT;
use crate::source::SourceFile;
use crate::syntax::tree::Span;
use smallvec::SmallVec;

/// Stands for an unknown part of a string.
pub const HOLE: u8 = 1;

/// What a value depends on, beyond the constants of the source.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Basis {
    /// Which Lua, host or system this is.
    pub lua: bool,
    /// Whether an optional module is installed.
    pub installed: bool,
    /// A module name that was guessed.
    pub guess: bool,
}

impl Basis {
    pub const NONE: Self = Self { lua: false, installed: false, guess: false };
    pub const LUA: Self = Self { lua: true, ..Self::NONE };
    pub const INSTALLED: Self = Self { installed: true, ..Self::NONE };

    /// A fact about the environment does not change while the program runs.
    pub fn is_fact(self) -> bool {
        self.lua || self.installed
    }
}

impl std::ops::BitOr for Basis {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            lua: self.lua || other.lua,
            installed: self.installed || other.installed,
            guess: self.guess || other.guess,
        }
    }
}

/// Where a string, or its last known part, is written.
pub type Origin<'a> = Option<(&'a SourceFile, Span)>;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind<'a> {
    Unknown,
    Nil,
    Boolean(bool),
    Number(f64),
    Text(&'a [u8], Origin<'a>),
    /// An index into the heap's tables.
    Table(usize),
    /// An index into the heap's closures.
    Closure(usize),
    /// A function or table that the Lua or its host starts with, by a name such as `string.format`.
    Standard(&'a [u8]),
    /// One of several values, as `a and "x" or "y"` gives. An index into the heap's alternatives.
    Either(usize),
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub kind: Kind<'a>,
    pub basis: Basis,
    /// Whether other code may have replaced it. It is still called and indexed, but decides no condition.
    pub is_assumed: bool,
}

impl<'a> From<Kind<'a>> for Value<'a> {
    fn from(kind: Kind<'a>) -> Self {
        Self { kind, basis: Basis::NONE, is_assumed: false }
    }
}

impl<'a> Value<'a> {
    pub const UNKNOWN: Self = Self { kind: Kind::Unknown, basis: Basis::NONE, is_assumed: false };
    pub const NIL: Self = Self { kind: Kind::Nil, ..Self::UNKNOWN };

    pub fn unknown(basis: Basis) -> Self {
        Self { basis, ..Self::UNKNOWN }
    }

    pub fn text(bytes: &'a [u8]) -> Self {
        Kind::Text(bytes, None).into()
    }

    pub fn boolean(truth: Option<bool>, basis: Basis) -> Self {
        Self::from(truth.map_or(Kind::Unknown, Kind::Boolean)).based_on(basis)
    }

    pub fn based_on(self, basis: Basis) -> Self {
        Self { basis: self.basis | basis, ..self }
    }

    /// What is left of a value that other code may have replaced.
    pub fn blurred(self) -> Self {
        match self.kind {
            Kind::Table(_) | Kind::Closure(_) | Kind::Standard(_) => {
                Self { is_assumed: true, ..self }
            }
            _ => Self::unknown(self.basis),
        }
    }

    /// How it counts in a condition.
    pub fn truth(self) -> Option<bool> {
        match self.kind {
            _ if self.is_assumed => None,
            Kind::Unknown | Kind::Either(_) => None,
            Kind::Nil | Kind::Boolean(false) => Some(false),
            _ => Some(true),
        }
    }

    /// Its bytes if it is a string, perhaps with unknown parts.
    pub fn partial_text(self) -> Option<&'a [u8]> {
        match self.kind {
            Kind::Text(bytes, _) => Some(bytes),
            _ => None,
        }
    }

    /// Its bytes if it is a string that is known in full.
    pub fn known_text(self) -> Option<&'a [u8]> {
        self.partial_text().filter(|bytes| !bytes.contains(&HOLE) && !bytes.contains(&LAYOUT))
    }

    pub fn is_standard(self, name: &str) -> bool {
        self.kind == Kind::Standard(name.as_bytes())
    }
}

/// The values of a call or a list of expressions.
#[derive(Clone)]
pub struct Values<'a> {
    pub known: SmallVec<[Value<'a>; 2]>,
    /// What every later position holds: nil, or something unknown.
    pub rest: Value<'a>,
}

impl<'a> Values<'a> {
    pub fn of(values: impl IntoIterator<Item = Value<'a>>) -> Self {
        Self { known: values.into_iter().collect(), rest: Value::NIL }
    }

    pub fn unknown(basis: Basis) -> Self {
        Self { known: SmallVec::new(), rest: Value::unknown(basis) }
    }

    pub fn get(&self, index: usize) -> Value<'a> {
        self.known.get(index).copied().unwrap_or(self.rest)
    }

    pub fn after(&self, count: usize) -> Self {
        Self { known: self.known.iter().skip(count).copied().collect(), rest: self.rest }
    }

    pub fn preceded_by(mut self, first: Value<'a>) -> Self {
        self.known.insert(0, first);
        self
    }

    pub fn basis(&self) -> Basis {
        self.known.iter().fold(self.rest.basis, |basis, value| basis | value.basis)
    }

    pub fn map(mut self, change: impl Fn(Value<'a>) -> Value<'a>) -> Self {
        for value in self.known.iter_mut().chain([&mut self.rest]) {
            *value = change(*value);
        }
        self
    }
}
