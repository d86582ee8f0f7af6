//! The values that can be known without a run.

use bstr::{BString, ByteSlice};
use luareq_cases::Dialect;
use luareq_cases::lua::quote;
use luareq_reference::vm::{PackageLibrary, Vm};
use std::rc::Rc;

/// What stands for `package.path` or `package.cpath` in the text that one is set to.
pub const OLD_PATH: &[u8] = b"\0";

const SHOW: &str = include_str!("../../../lua/check/show.lua");
const STRING_FUNCTIONS: [&str; 8] =
    ["find", "format", "gsub", "len", "lower", "match", "sub", "upper"];
/// A pattern takes time to the power of its repetitions, so both are kept small.
const MAX_ARGUMENT: usize = 256;
const MAX_REPETITIONS: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Unknown,
    /// Unknown, and a matter of what the Lua has.
    OfTheLua,
    Nil,
    Boolean(bool),
    Integer(i64),
    Text(BString),
    /// A global that the file has not set, or a field of one: `string.match`.
    Global(String),
    /// A function of the file that may require something, by its index.
    Closure(usize),
    Table(Rc<[(Value, Value)]>),
}

/// What a list of expressions gives.
#[derive(Clone)]
pub struct Values {
    pub first: Vec<Value>,
    /// Every value after those.
    pub rest: Value,
}

impl Value {
    pub fn text(&self) -> Option<&BString> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn entries(&self) -> &[(Self, Self)] {
        if let Self::Table(entries) = self { entries } else { &[] }
    }

    pub fn field(&self, name: &str) -> &Self {
        let is_it = |(key, _): &&(Self, Self)| key.text().is_some_and(|key| key == name);
        self.entries().iter().find(is_it).map_or(&Self::Nil, |(_, value)| value)
    }

    pub(super) fn is_constant(&self) -> bool {
        matches!(self, Self::Nil | Self::Boolean(_) | Self::Integer(_) | Self::Text(_))
    }

    pub(super) fn is_of_the_lua(&self) -> bool {
        matches!(self, Self::OfTheLua | Self::Global(_))
    }

    pub(super) fn truth(&self) -> Option<bool> {
        match self {
            Self::Unknown | Self::OfTheLua | Self::Global(_) => None,
            Self::Nil | Self::Boolean(false) => Some(false),
            _ => Some(true),
        }
    }

    /// What is computed from these, in a way that is not followed.
    pub(super) fn from_any<'a>(operands: impl IntoIterator<Item = &'a Self>) -> Self {
        if operands.into_iter().any(Self::is_of_the_lua) { Self::OfTheLua } else { Self::Unknown }
    }

    /// As an operand of `..`.
    pub(super) fn joinable(&self) -> Option<BString> {
        match self {
            Self::Text(text) => Some(text.clone()),
            Self::Integer(number) => Some(number.to_string().into()),
            _ => None,
        }
    }

    fn as_argument(&self) -> Option<String> {
        match self {
            Self::Text(text) if text.len() > MAX_ARGUMENT || text.contains_str(OLD_PATH) => None,
            Self::Text(text) => Some(quote(text)),
            Self::Integer(number) => Some(number.to_string()),
            Self::Boolean(truth) => Some(truth.to_string()),
            _ => None,
        }
    }

    fn of_line(line: &[u8]) -> Self {
        let line = line.to_str().unwrap_or_default();
        match (line, line.strip_prefix("text ")) {
            ("nil", _) => Self::Nil,
            (_, Some(digits)) => {
                hex::decode(digits).map_or(Self::Unknown, |own| Self::Text(own.into()))
            }
            _ => line.parse().map_or(Self::Unknown, Self::Integer),
        }
    }
}

impl From<Value> for Values {
    /// An unknown call may give any number of values.
    fn from(value: Value) -> Self {
        match value {
            Value::Unknown | Value::OfTheLua => Self { first: Vec::new(), rest: value },
            _ => Self::with_rest(value, Value::Nil),
        }
    }
}

impl Values {
    pub fn with_rest(first: Value, rest: Value) -> Self {
        Self { first: vec![first], rest }
    }

    pub fn get(&self, index: usize) -> &Value {
        self.first.get(index).unwrap_or(&self.rest)
    }

    pub fn after(&self, count: usize) -> Self {
        Self { first: self.first.iter().skip(count).cloned().collect(), rest: self.rest.clone() }
    }

    pub fn all(&self) -> impl Iterator<Item = &Value> {
        self.first.iter().chain([&self.rest])
    }
}

/// What a function of the string library gives for constants, by Lua's own.
pub fn string_function(name: &str, arguments: &Values) -> Option<Values> {
    let takes_pattern = ["find", "gsub", "match"].contains(&name);
    let pattern = arguments.get(1).text().filter(|_| takes_pattern);
    let repetitions = pattern.into_iter().flat_map(|text| text.iter()).map(|byte| match byte {
        b'*' | b'+' | b'-' => 4,
        b'?' => 1,
        _ => 0,
    });
    let is_quick = repetitions.sum::<usize>() < 4 * (MAX_REPETITIONS + 1);
    // A format takes no more than it names, so it may be handed `...`.
    let is_whole = arguments.rest == Value::Nil || name == "format";
    if !(STRING_FUNCTIONS.contains(&name) && is_quick && is_whole) {
        return None;
    }
    let literals: Vec<_> = arguments.first.iter().map(Value::as_argument).collect::<Option<_>>()?;
    let script = format!("(function(...) {SHOW} end)(string.{name}({}))", literals.join(", "));
    let vm = Vm::get(Dialect::Lua54).ok()?;
    let ran = vm.run(PackageLibrary::Upstream, "constants", script.as_bytes(), true);
    let first = ran.output.lines().map(Value::of_line).collect();
    ran.error.is_none().then_some(Values { first, rest: Value::Nil })
}
