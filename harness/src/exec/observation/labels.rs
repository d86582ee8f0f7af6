//! Naming each table, function and userdata after the step that first showed it. A target that
//! shows one value too many then differs in that step alone, not in every later one.

use super::records::{Step, Value};
use super::{Normaliser, Shown, StepObservation};
use bstr::ByteSlice;
use luareq_reference::Dialect;
use std::collections::{HashMap, HashSet};

/// As in `lua/driver.lua`; enforced here too, since the records are a target's.
const MAX_DEPTH: usize = 3;

/// LuaJIT's mark for a module that is loading: one of these numbers in newer builds, a userdata in
/// older ones.
const LUAJIT_SENTINELS: [&str; 2] = ["-7.2911220195566e-304", "-5.6817549271743e-322"];

pub(super) struct Labels<'a> {
    normaliser: &'a Normaliser<'a>,
    dialect: Dialect,
    /// Whether a value gets its label from showing in `package.loaded`.
    pub labels_loaded: bool,
    labels: HashMap<u32, String>,
    step: usize,
    /// How many values of each type the step has labelled.
    labelled: HashMap<&'static str, usize>,
    /// The tables whose entries the current value list has shown.
    opened: HashSet<u32>,
}

impl<'a> Labels<'a> {
    pub fn new(normaliser: &'a Normaliser<'a>, dialect: Dialect) -> Self {
        Self {
            normaliser,
            dialect,
            labels_loaded: true,
            labels: HashMap::new(),
            step: 0,
            labelled: HashMap::new(),
            opened: HashSet::new(),
        }
    }

    pub fn observe(&mut self, step: &Step) -> StepObservation {
        self.step += 1;
        self.labelled.clear();
        StepObservation {
            raised: step.raised,
            values: self.list(&step.values, step),
            notes: step.notes.iter().map(|note| self.list(note, step)).collect(),
            loaded: match self.labels_loaded {
                true => self.entries(&step.loaded, step, 0),
                false => self.unlabelled(step.loaded.iter(), step),
            },
            globals: self.entries(&step.globals, step, 0),
        }
    }

    fn list(&mut self, values: &[Value], step: &Step) -> Vec<Shown> {
        self.opened.clear();
        values.iter().map(|value| self.show(value, step, MAX_DEPTH)).collect()
    }

    /// Sorted before the values are labelled, so that the order of `pairs` leaves no trace.
    fn entries(
        &mut self,
        entries: &[(Value, Value)],
        step: &Step,
        depth: usize,
    ) -> Vec<(Shown, Shown)> {
        let mut new_keys: HashMap<&str, usize> = HashMap::new();
        for kind in entries.iter().filter_map(|(key, _)| self.kind_if_new(key)) {
            *new_keys.entry(kind).or_default() += 1;
        }
        // Among several new keys of one type nothing says which is the first, so none gets a label.
        let (unordered, ordered): (Vec<_>, Vec<_>) = entries
            .iter()
            .partition(|(key, _)| self.kind_if_new(key).is_some_and(|kind| new_keys[kind] > 1));

        let mut keyed: Vec<_> =
            ordered.into_iter().map(|(key, value)| (self.show(key, step, 0), value)).collect();
        let word_length =
            |key: &Shown| if let Shown::Word(word) = key { word.len() } else { usize::MAX };
        keyed.sort_by(|(a, _), (b, _)| (word_length(a), a).cmp(&(word_length(b), b)));
        let mut shown: Vec<_> =
            keyed.into_iter().map(|(key, value)| (key, self.show(value, step, depth))).collect();

        shown.extend(self.unlabelled(unordered.into_iter(), step));
        shown
    }

    fn unlabelled<'v>(
        &mut self,
        entries: impl Iterator<Item = &'v (Value, Value)>,
        step: &Step,
    ) -> Vec<(Shown, Shown)> {
        let show = |(key, value): &(Value, Value)| {
            (self.show_unlabelled(key, step), self.show_unlabelled(value, step))
        };
        let mut shown: Vec<_> = entries.map(show).collect();
        shown.sort();
        shown
    }

    /// The type of a value that has an identity but no label yet.
    fn kind_if_new(&self, value: &Value) -> Option<&'static str> {
        match value {
            Value::Object(kind, number) if !self.labels.contains_key(number) => Some(kind),
            _ => None,
        }
    }

    fn show_unlabelled(&mut self, value: &Value, step: &Step) -> Shown {
        match self.kind_if_new(value) {
            Some(kind) => Shown::Word(kind.to_owned()),
            None => self.show(value, step, 0),
        }
    }

    fn show(&mut self, value: &Value, step: &Step, depth: usize) -> Shown {
        match value {
            Value::Number(number)
                if self.dialect == Dialect::LuaJit
                    && LUAJIT_SENTINELS.contains(&number.as_str()) =>
            {
                Shown::Word(self.label("userdata", 0))
            }
            Value::Word(word) | Value::Number(word) => Shown::Word(word.clone()),
            // 5.2 picks one of a function's two names at random.
            Value::Text(text) if self.dialect == Dialect::Lua52 => {
                Shown::Text(self.normaliser.text(text).replace(" to '_G.", " to '"))
            }
            Value::Text(text) => Shown::Text(self.normaliser.text(text)),
            Value::Object(kind, number) => {
                let label = self.label(kind, *number);
                match step.tables.get(number) {
                    Some(entries)
                        if depth > 0 && !entries.is_empty() && self.opened.insert(*number) =>
                    {
                        Shown::Table(label, self.entries(entries, step, depth - 1))
                    }
                    // The host's own, or too large; it must not pass for an empty one.
                    None if depth > 0 && *kind == "table" => {
                        Shown::Word(format!("{label} {{ ... }}"))
                    }
                    _ => Shown::Word(label),
                }
            }
        }
    }

    fn label(&mut self, kind: &'static str, number: u32) -> String {
        let fresh = || {
            let count = self.labelled.entry(kind).or_default();
            *count += 1;
            match *count {
                1 => format!("{kind}@{}", self.step),
                2..=26 => format!("{kind}@{}{}", self.step, char::from(b'a' + *count as u8 - 1)),
                _ => format!("{kind}@{}.{count}", self.step),
            }
        };
        self.labels.entry(number).or_insert_with(fresh).clone()
    }
}
