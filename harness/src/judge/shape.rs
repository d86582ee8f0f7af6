//! What a difference looks like, whatever its case is about.

use super::{Mild, message};
use crate::exec::engine::Failure;
use crate::exec::observation::{Observation, Shown, StepObservation};
use crate::oracle::{PassedOn, Spot};
use bstr::ByteSlice;
use luareq_cases::Case;
use luareq_reference::Event;
use luareq_reports::Aspect;
use std::cell::OnceCell;
use std::collections::HashSet;

/// What a target does in the place of Lua's answer.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Mild(Mild),
    /// It crashes, hangs or builds no bundle: what it did, and the gist of its last words.
    Ends(String, String),
    /// It does not find a module that Lua finds.
    NotFound,
    /// It gives an error that Lua does not, with this gist.
    Raises(String),
    /// It gives no error where Lua does.
    Returns,
    /// It gives more or fewer values, and those that both sides have agree.
    Count,
    /// It gives a value of the second type for one of the first.
    Type(&'static str, &'static str),
    /// Anything else.
    Value,
}

impl Shape {
    pub fn mild(&self) -> Option<&Mild> {
        if let Self::Mild(mild) = self { Some(mild) } else { None }
    }

    /// Whether it is as mild as a difference can be.
    pub(super) fn is_wording(&self) -> bool {
        self.mild().and_then(Mild::gravity) == Some(luareq_cases::Level::Exact)
    }

    /// How a run that did not end well ended.
    pub fn of_ending(case: &Case, observed: &Observation) -> Self {
        let what = observed.failure.as_ref().map(|failure| failure.describe().to_owned());
        // A build tool's first words are often those of its progress.
        if observed.failure == Some(Failure::Refused) {
            return Self::Ends(what.unwrap_or_default(), String::new());
        }
        Self::Ends(what.unwrap_or_default(), message::gist(&observed.last_words, &names_in(case)))
    }
}

/// The parts of the paths of a case's files, which its errors may quote.
fn names_in(case: &Case) -> HashSet<&[u8]> {
    let parts = case.files.keys().flat_map(|path| path.split(['/', '.']));
    parts.map(str::as_bytes).collect()
}

fn type_of(value: &Shown) -> &'static str {
    let Shown::Word(word) = value else {
        return if value.text().is_some() { "a string" } else { "a table" };
    };
    let named = ["nil", "true", "false"].into_iter().find(|own| own == word);
    let kinds = [
        ("table", "a table"),
        ("function", "a function"),
        ("userdata", "a userdata"),
        ("thread", "a thread"),
        ("<", "a standard value"),
    ];
    let kind = kinds.into_iter().find(|(kind, _)| word.starts_with(kind)).map(|(_, noun)| noun);
    let rest = if word.parse::<f64>().is_ok() { "a number" } else { "a value of no Lua type" };
    named.or(kind).unwrap_or(rest)
}

/// The error of a step that raised, or that returned one as `pcall` and `searchpath` do.
fn error_of(step: &StepObservation) -> Option<&Shown> {
    match step.values.as_slice() {
        [error] if step.raised => Some(error),
        [failed, error @ Shown::Text(_), ..] if failed.is("false") || failed.is("nil") => {
            Some(error)
        }
        _ => None,
    }
}

fn without_last_nils(values: &[Shown]) -> &[Shown] {
    &values[..values.len() - values.iter().rev().take_while(|value| value.is("nil")).count()]
}

/// Tells the shapes of the differences from one answer of the reference.
pub struct Shapes<'a> {
    case: &'a Case,
    expected: &'a Observation,
    passed_on: PassedOn<'a>,
    names: OnceCell<HashSet<&'a [u8]>>,
    words: OnceCell<HashSet<Vec<u8>>>,
}

impl<'a> Shapes<'a> {
    pub fn new(case: &'a Case, expected: &'a Observation) -> Self {
        let passed_on = PassedOn::of(expected);
        Self { case, expected, passed_on, names: OnceCell::new(), words: OnceCell::new() }
    }

    /// The shape at a spot where the two differ.
    pub fn at(&self, spot: Spot, observed: &Observation) -> Shape {
        if spot.aspect == Aspect::Run {
            return Shape::of_ending(self.case, observed);
        }
        let (ours, theirs) = (&self.expected.steps[spot.step], &observed.steps[spot.step]);
        match spot.aspect {
            Aspect::Notes if ours.notes.len() != theirs.notes.len() => Shape::Value,
            Aspect::Notes => {
                let notes =
                    ours.notes.iter().zip(&theirs.notes).filter(|(one, other)| one != other);
                gravest(notes.map(|(ours, theirs)| self.of_lists(ours, theirs)))
            }
            Aspect::Loaded => self.of_changes(spot, &ours.loaded, &theirs.loaded),
            Aspect::Globals => self.of_changes(spot, &ours.globals, &theirs.globals),
            _ => self.of_values(spot, ours, theirs),
        }
    }

    fn of_values(&self, spot: Spot, ours: &StepObservation, theirs: &StepObservation) -> Shape {
        let shape = match (ours.values.first(), theirs.values.first()) {
            _ if ours.raised != theirs.raised => Shape::Value,
            (Some(one), Some(other)) if ours.raised && one.text().and(other.text()).is_none() => {
                let is_a_miss = other.text().is_some_and(message::reads_as_not_found);
                if is_a_miss { Shape::NotFound } else { Shape::Mild(Mild::Wrapped) }
            }
            // The manual does count the results of `require`.
            _ if without_last_nils(&ours.values) == without_last_nils(&theirs.values)
                && self.case.clause_of(spot.step) != Some("require.results") =>
            {
                Shape::Mild(Mild::SpareNil)
            }
            (Some(Shown::Text(miss)), other)
                if message::is_a_lost_miss(miss, other) && !theirs.raised =>
            {
                Shape::Mild(Mild::MissingLines)
            }
            _ => self.of_lists(&ours.values, &theirs.values),
        };
        match (error_of(ours), error_of(theirs)) {
            _ if shape.mild().is_some() => shape,
            (Some(_), None) => Shape::Returns,
            (Some(_), Some(_)) if ours.raised && !theirs.raised => Shape::Returns,
            // Both say that they have found nothing.
            (Some(own), Some(_)) if own.text() == Some(b"") && !theirs.raised => {
                Shape::Mild(Mild::OtherLines)
            }
            (Some(own), Some(_))
                if own.text().is_some_and(message::is_a_miss) && !theirs.raised =>
            {
                shape
            }
            (own, Some(error)) if own != Some(error) => self.of_error(error),
            _ => shape,
        }
    }

    fn of_error(&self, error: &Shown) -> Shape {
        match error.text() {
            Some(text) if message::reads_as_not_found(text) || message::is_a_miss(text) => {
                Shape::NotFound
            }
            Some(text) => Shape::Raises(message::gist(text, self.names())),
            None => Shape::Raises(String::new()),
        }
    }

    fn of_lists(&self, ours: &[Shown], theirs: &[Shown]) -> Shape {
        let pairs = ours.iter().zip(theirs).filter_map(|(ours, theirs)| self.of_pair(ours, theirs));
        gravest(pairs.chain((ours.len() != theirs.len()).then_some(Shape::Count)))
    }

    /// None if they agree.
    fn of_pair(&self, ours: &Shown, theirs: &Shown) -> Option<Shape> {
        Some(match (ours, theirs, [ours, theirs].map(type_of)) {
            _ if ours == theirs => return None,
            (Shown::Text(ours), Shown::Text(theirs), _) => {
                if self.passed_on.excuses(ours, theirs).is_some() {
                    return None;
                }
                let is_a_path =
                    self.case.env.is_some() && message::have_the_same_templates(ours, theirs);
                let mild = is_a_path.then_some(Mild::StraySemicolon);
                mild.or_else(|| message::mild(ours, theirs, &self.passed_on))
                    .map_or(Shape::Value, Shape::Mild)
            }
            (.., [one, other])
                if one == other
                    || [one, other] == ["true", "false"]
                    || [one, other] == ["false", "true"] =>
            {
                Shape::Value
            }
            (.., [one, other]) => Shape::Type(one, other),
        })
    }

    fn of_changes(&self, spot: Spot, ours: &[(Shown, Shown)], theirs: &[(Shown, Shown)]) -> Shape {
        let [mut ours, mut theirs] =
            [ours, theirs].map(|entries| entries.iter().collect::<Vec<_>>());
        let is_a_mark =
            |value: &Shown| spot.aspect == Aspect::Loaded && type_of(value) == "a userdata";
        let marked: HashSet<_> =
            ours.extract_if(.., |(_, value)| is_a_mark(value)).map(|(key, _)| key).collect();
        let marks = theirs
            .extract_if(.., |(key, _)| marked.contains(key))
            .filter(|(_, value)| is_a_mark(value));
        let mark = (marks.count() < marked.len()).then_some(Shape::Mild(Mild::Mark));
        let keys: HashSet<_> = ours.iter().map(|(key, _)| key).collect();
        let (shared, spare): (Vec<_>, Vec<_>) =
            theirs.into_iter().partition(|(key, _)| keys.contains(key));
        if shared.len() < ours.len() {
            return Shape::Value;
        }
        let results = &self.expected.steps[spot.step].values;
        let stray = |(key, value): &&(Shown, Shown)| match (spot.aspect, key.text()) {
            (Aspect::Globals, Some(name)) if self.is_a_module(spot, name) => {
                Shape::Mild(Mild::StrayGlobal(None))
            }
            (Aspect::Loaded, Some(name)) if self.searched().any(|own| own == name) => {
                // The module itself is no mark.
                if results.contains(value) { Shape::Value } else { Shape::Mild(Mild::Mark) }
            }
            (_, Some(name)) if self.uses(name) => Shape::Value,
            (Aspect::Globals, Some(name)) => {
                Shape::Mild(Mild::StrayGlobal(Some(name.escape_ascii().to_string())))
            }
            (_, Some(_)) => Shape::Mild(Mild::StrayEntry),
            (_, None) => Shape::Value,
        };
        // A stray table takes a label, and so moves those of the others.
        let is_moved = |one: &Shown, other: &Shown| {
            let has_labels =
                one.label().and(other.label()).is_some() && type_of(one) == type_of(other);
            has_labels && (!spare.is_empty() || mark.is_some())
        };
        let values = ours.iter().zip(shared).filter(|((_, one), (_, other))| !is_moved(one, other));
        let values = values.filter_map(|((_, one), (_, other))| self.of_pair(one, other));
        gravest(values.chain(spare.iter().map(stray)).chain(mark.clone()))
    }

    /// The names that the reference searched for.
    fn searched(&self) -> impl Iterator<Item = &[u8]> {
        self.expected.trace.iter().filter_map(|event| match event {
            Event::Preload { name, .. } => Some(name.as_slice()),
            _ => None,
        })
    }

    /// Whether a module, or the first or last part of one, goes by this name.
    fn is_a_module(&self, spot: Spot, name: &[u8]) -> bool {
        let loaded = self.expected.steps[spot.step].loaded.iter().filter_map(|(key, _)| key.text());
        loaded
            .chain(self.searched())
            .any(|own| own == name || own.split_str(".").any(|part| part == name))
    }

    /// Whether the case holds this name as a word, or as a part of one with dots or the like.
    fn uses(&self, name: &[u8]) -> bool {
        let is_apart = |byte: &u8| !byte.is_ascii_alphanumeric() && *byte != b'_';
        let words = || self.case.text().split(is_apart).map(<[u8]>::to_vec).collect();
        name.split(is_apart).all(|word| self.words.get_or_init(words).contains(word))
    }

    fn names(&self) -> &HashSet<&'a [u8]> {
        self.names.get_or_init(|| names_in(self.case))
    }
}

/// The first that is not mild, or else the gravest.
fn gravest(shapes: impl Iterator<Item = Shape>) -> Shape {
    shapes.min_by_key(|shape| shape.mild().map(Mild::gravity)).unwrap_or(Shape::Value)
}
