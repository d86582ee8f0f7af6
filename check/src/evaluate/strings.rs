//! Computed strings. Lua's own string library works out patterns and formats.

use crate::evaluate::value::{HOLE, Kind, Value, Values};
use bstr::ByteSlice;
use elsa::sync::{FrozenMap, FrozenVec};
use luareq_cases::lua::quote;
use luareq_reference::Dialect;
use luareq_reference::vm::{PackageLibrary, Vm};

const SHOW: &str = include_str!("../../lua/show.lua");
const FUNCTIONS: [&str; 9] =
    ["byte", "find", "format", "gsub", "len", "lower", "match", "sub", "upper"];

/// A longer string is no module name or path, and counts as unknown.
const MAX_LENGTH: usize = 16 << 10;
/// A pattern is matched only if backtracking cannot take more steps than this.
const MAX_MATCH_STEPS: f64 = 1e8;

enum Constant {
    Nil,
    Number(f64),
    Text(Vec<u8>),
}

/// Holds the strings that the evaluators of all Luas compute.
#[derive(Default)]
pub struct Strings {
    texts: FrozenVec<Vec<u8>>,
    /// By the code of a call, its results; None if it raises.
    results: FrozenMap<String, Box<Option<Vec<Constant>>>>,
}

fn is_quick(subject: &[u8], pattern: &[u8]) -> bool {
    let mut steps = subject.len() as f64 + 1.0;
    let mut bytes = pattern.iter();
    while let Some(byte) = bytes.next() {
        match byte {
            b'%' => _ = bytes.next(),
            b'*' | b'+' | b'-' => steps *= subject.len() as f64 / 2.0 + 1.0,
            b'?' => steps *= 2.0,
            _ => {}
        }
    }
    steps <= MAX_MATCH_STEPS
}

fn run(call: &str) -> Option<Vec<Constant>> {
    let script = format!("(function(...) {SHOW} end)({call})");
    let outcome = Vm::get(Dialect::Lua54).ok()?.run(
        PackageLibrary::Upstream,
        "strings",
        script.as_bytes(),
        true,
    );
    let constant = |line: &[u8]| match line.strip_prefix(b"text ") {
        Some(digits) => hex::decode(digits).ok().map(Constant::Text),
        None if line == b"nil" => Some(Constant::Nil),
        None => line.to_str().ok()?.parse().ok().map(Constant::Number),
    };
    outcome.output.lines().map(constant).collect::<Option<_>>().filter(|_| outcome.error.is_none())
}

impl Strings {
    pub(super) fn keep(&self, text: Vec<u8>) -> &[u8] {
        if text.len() > MAX_LENGTH { &[HOLE] } else { self.texts.push_get(text) }
    }

    /// What a function of the string library gives, if its arguments are known well enough.
    pub(super) fn call<'a>(&'a self, function: &str, arguments: &Values<'a>) -> Option<Values<'a>> {
        let is_format = function == "format";
        let subject =
            arguments.get(0).known_text().filter(|subject| subject.len() <= MAX_LENGTH)?;
        let pattern =
            arguments.get(1).known_text().filter(|_| matches!(function, "find" | "gsub" | "match"));
        let has_all_arguments = arguments.rest.kind == Kind::Nil || is_format;
        if !FUNCTIONS.contains(&function)
            || !has_all_arguments
            || pattern.is_some_and(|pattern| !is_quick(subject, pattern))
        {
            return None;
        }
        let literal = |value: &Value<'a>| match value.kind {
            Kind::Text(text, _) if is_format => Some(quote(text)),
            Kind::Text(..) => value.known_text().filter(|text| text.len() <= 1024).map(quote),
            Kind::Number(number) if number.is_finite() => Some(number.to_string()),
            Kind::Boolean(truth) => Some(truth.to_string()),
            // `%s` copies the mark of an unknown part into the result.
            _ => is_format.then(|| quote(&[HOLE])),
        };
        let literals: Vec<String> = arguments.known.iter().map(literal).collect::<Option<_>>()?;
        let call = format!("string.{function}({})", literals.join(", "));
        let results = self
            .results
            .get(&call)
            .unwrap_or_else(|| self.results.insert(call.clone(), Box::new(run(&call))));
        let origin = arguments.known.iter().rev().find_map(|value| match value.kind {
            Kind::Text(_, origin) if is_format => origin,
            _ => None,
        });
        let values = results.as_ref()?.iter().map(|constant| match constant {
            Constant::Nil => Value::NIL,
            Constant::Number(number) => Kind::Number(*number).into(),
            Constant::Text(text) => Kind::Text(text, origin).into(),
        });
        let basis = arguments.basis();
        Some(Values::of(values).map(|value| value.based_on(basis)))
    }
}
