//! Narrow statements in plain Lua that hold on the reference and may not on a target.
//!
//! They are only candidates. Running them on both sides tells which one shows the difference.

use crate::exec::observation::{Observation, Shown, StepObservation};
use crate::oracle::Tolerance;
use bstr::ByteSlice;
use luareq_cases::lua::quote;
use luareq_reports::Aspect;
use regex::bytes::Regex;
use std::sync::LazyLock;

/// A longer string is not written out whole.
const MAX_LITERAL: usize = 300;

/// What stands in an observation for text that changes from run to run.
static VOLATILE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?-u)\S*(step \d+|driver|prelude:\d+):? ?|<root>|<address>").expect("tests use it")
});

/// The parts of a string that are the same in every run.
pub fn fixed_parts(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    VOLATILE.split(text).filter(|part| !part.is_empty())
}

/// One thing to look at after the step, which has left `ok` and `got`.
#[derive(Clone, Default)]
pub struct Assertion {
    /// Whether `got[1]` is to be the number of results, and not the first.
    pub counts: bool,
    /// Whether `before` is to hold the subject's value from before the step.
    pub remembers: bool,
    /// The expression to look at.
    pub subject: String,
    /// What must hold of it, as `observed`.
    pub condition: String,
    /// The same in words.
    pub expected: String,
    /// What the target had there.
    pub seen: Option<Shown>,
}

impl Assertion {
    fn equal(subject: &str, literal: &str, seen: Option<&Shown>) -> Self {
        Self::new(subject, format!("observed == {literal}"), literal.into(), seen)
    }

    fn new(subject: &str, condition: String, expected: String, seen: Option<&Shown>) -> Self {
        Self {
            subject: subject.into(),
            condition,
            expected,
            seen: seen.cloned(),
            ..Self::default()
        }
    }

    fn of_count(subject: &str, ours: usize, theirs: usize) -> Self {
        Self::equal(subject, &ours.to_string(), Some(&Shown::Word(theirs.to_string())))
    }
}

fn label(value: &Shown) -> Option<&str> {
    match value {
        Shown::Word(word) | Shown::Table(word, _) if word.contains('@') => word.split(' ').next(),
        _ => None,
    }
}

/// The value as Lua, if it can be written.
pub fn literal(value: &Shown) -> Option<String> {
    match value {
        Shown::Text(text) if text.len() <= MAX_LITERAL && !VOLATILE.is_match(text) => {
            Some(quote(text))
        }
        Shown::Word(word) if label(value).is_none() => Some(word.trim_matches(['<', '>']).into()),
        _ => None,
    }
}

fn entries(value: &Shown) -> &[(Shown, Shown)] {
    if let Shown::Table(_, entries) = value { entries } else { &[] }
}

fn entry<'a>(entries: &'a [(Shown, Shown)], key: &Shown) -> Option<&'a Shown> {
    entries.iter().find(|(own, _)| own == key).map(|(_, value)| value)
}

/// The two observations of a case that was reduced to one difference.
pub struct Sides<'a> {
    pub expected: &'a Observation,
    pub observed: &'a Observation,
    /// The index of the step that differs.
    pub step: usize,
    /// Whether the target's VM adds to every message, so that none can be equal.
    pub alters_errors: bool,
}

impl Sides<'_> {
    /// The candidates for an aspect, the most telling first.
    pub fn assertions(&self, aspect: Aspect) -> Vec<Assertion> {
        if aspect == Aspect::Run {
            return vec![Assertion::new("\"the end\"", "true".into(), "the end".into(), None)];
        }
        let (ours, theirs) = (&self.expected.steps[self.step], &self.observed.steps[self.step]);
        match aspect {
            Aspect::Run | Aspect::Outcome => {
                let ends =
                    |step: &StepObservation| if step.raised { "it raises" } else { "it returns" };
                let subject = r#"ok and "it returns" or "it raises " .. tostring(got)"#;
                let condition = if ours.raised { "not ok" } else { "ok" };
                let seen = Shown::Text(ends(theirs).into());
                vec![Assertion::new(subject, condition.into(), ends(ours).into(), Some(&seen))]
            }
            Aspect::Error => self.of_value("not ok and got", &ours.values[0], &theirs.values[0]),
            Aspect::Results => {
                let count =
                    Assertion::of_count("ok and got[1]", ours.values.len(), theirs.values.len());
                self.of_list(
                    "ok and got",
                    &ours.values,
                    &theirs.values,
                    Assertion { counts: true, ..count },
                )
            }
            Aspect::Notes if ours.notes.len() != theirs.notes.len() => {
                vec![Assertion::of_count("#notes", ours.notes.len(), theirs.notes.len())]
            }
            Aspect::Notes => {
                let of_note = |(number, (ours, theirs)): (usize, (&Vec<Shown>, &Vec<Shown>))| {
                    let count = Assertion::of_count(
                        &format!("notes[{number}].n"),
                        ours.len(),
                        theirs.len(),
                    );
                    self.of_list(&format!("notes[{number}]"), ours, theirs, count)
                };
                (1..).zip(ours.notes.iter().zip(&theirs.notes)).flat_map(of_note).collect()
            }
            Aspect::Loaded => self.of_changes("loaded", &ours.loaded, &theirs.loaded),
            Aspect::Globals => self.of_changes("_G", &ours.globals, &theirs.globals),
        }
    }

    fn of_list(
        &self,
        list: &str,
        ours: &[Shown],
        theirs: &[Shown],
        count: Assertion,
    ) -> Vec<Assertion> {
        let pairs = (1..).zip(ours.iter().zip(theirs));
        let of_values =
            pairs.flat_map(|(number, (a, b))| self.of_value(&format!("{list}[{number}]"), a, b));
        of_values.chain((ours.len() != theirs.len()).then_some(count)).collect()
    }

    fn of_changes(
        &self,
        table: &str,
        ours: &[(Shown, Shown)],
        theirs: &[(Shown, Shown)],
    ) -> Vec<Assertion> {
        let of_key = |(key, _): &(Shown, Shown)| {
            let subject = format!("{table}[{}]", literal(key)?);
            let kept = |condition: &str, words: &str, seen| Assertion {
                remembers: true,
                ..Assertion::new(&subject, condition.into(), words.into(), seen)
            };
            Some(match (entry(ours, key), entry(theirs, key)) {
                (Some(ours), Some(theirs)) => self.of_value(&subject, ours, theirs),
                (None, theirs) => vec![kept("observed == before", "the same as before", theirs)],
                (Some(_), None) => {
                    vec![kept("observed ~= before", "another value than before", None)]
                }
            })
        };
        ours.iter().chain(theirs).filter_map(of_key).flatten().collect()
    }

    fn of_value(&self, subject: &str, ours: &Shown, theirs: &Shown) -> Vec<Assertion> {
        let assert = |condition: String, words: String| {
            Assertion::new(subject, condition, words, Some(theirs))
        };
        let mut all = Vec::new();
        match (ours, theirs, label(ours)) {
            _ if ours == theirs => return all,
            (Shown::Text(ours), Shown::Text(theirs), _) => {
                return self
                    .of_text(ours, theirs)
                    .into_iter()
                    .map(|(lua, words)| assert(lua, words))
                    .collect();
            }
            (_, _, None) => {
                all.extend(literal(ours).map(|lua| Assertion::equal(subject, &lua, Some(theirs))));
                all.extend(
                    ours.text()
                        .map(|_| assert(r#"type(observed) == "string""#.into(), "a string".into())),
                );
            }
            (_, _, Some(own)) if Some(own) == label(theirs) => {
                let nil = Shown::Word("nil".into());
                for (key, _) in entries(ours).iter().chain(entries(theirs)) {
                    let [ours, theirs] =
                        [ours, theirs].map(|it| entry(entries(it), key).unwrap_or(&nil));
                    let inner = literal(key)
                        .map(|key| self.of_value(&format!("{subject}[{key}]"), ours, theirs));
                    all.extend(inner.into_iter().flatten());
                }
            }
            (_, _, Some(own)) => {
                let kind = own.split('@').next().unwrap_or(own);
                let same = self.whereabouts(self.expected, own);
                all.extend(
                    same.map(|it| assert(format!("observed == {it}"), format!("the same as {it}"))),
                );
                all.push(assert(format!("type(observed) == \"{kind}\""), format!("a {kind}")));
                let other = label(theirs).and_then(|it| self.whereabouts(self.observed, it));
                all.extend(other.map(|it| {
                    assert(format!("observed ~= {it}"), format!("another value than {it}"))
                }));
            }
        }
        all.extend(
            literal(theirs)
                .map(|it| assert(format!("observed ~= {it}"), format!("anything but {it}"))),
        );
        all
    }

    /// An expression for the value that has this label, by where it was first shown.
    fn whereabouts(&self, side: &Observation, wanted: &str) -> Option<String> {
        let is_it = |value: &Shown| label(value) == Some(wanted);
        side.steps[..=self.step].iter().enumerate().find_map(|(index, step)| {
            let list = if index == self.step { "got".into() } else { format!("step{}", index + 1) };
            let result = step.values.iter().position(is_it).filter(|_| !step.raised);
            let global = step.globals.iter().find(|(_, value)| is_it(value));
            let global = || Some(format!("_G[{}]", literal(&global?.0)?));
            result.map(|at| format!("{list}[{}]", at + 1)).or_else(global)
        })
    }

    /// Conditions on a string, each with its words.
    fn of_text(&self, ours: &[u8], theirs: &[u8]) -> Vec<(String, String)> {
        let tolerance = Tolerance::of(self.expected);
        if tolerance.excuses(ours, theirs).is_some() {
            return Vec::new();
        }
        let own = tolerance.fixed_opening(ours);
        let mut all = Vec::new();
        if let Some(whole) =
            literal(&Shown::Text(ours.into())).filter(|_| own.is_none() && !self.alters_errors)
        {
            all.extend((!ours.contains(&b'\n')).then(|| (format!("observed == {whole}"), whole)));
        }
        // Each line with its indent, then the whole, in which the order counts too.
        let pieces = |text: &[u8]| -> Vec<Vec<u8>> {
            let lines = fixed_parts(text).flat_map(|part| {
                part.split_str("\n")
                    .enumerate()
                    .map(|(index, line)| [&b"\n"[..index.min(1)], line].concat())
            });
            let all = lines.chain(fixed_parts(text).map(<[u8]>::to_vec));
            all.filter(|piece| (1..=MAX_LITERAL).contains(&piece.len())).collect()
        };
        let missing =
            pieces(own.unwrap_or(ours)).into_iter().find(|piece| !theirs.contains_str(piece));
        let spare = pieces(theirs).into_iter().find(|piece| !ours.contains_str(piece));
        all.extend(
            missing
                .map(|it| quote(&it))
                .map(|it| (format!("has(observed, {it})"), format!("a text with {it}"))),
        );
        // The same words may be there with more before or after them.
        let extra = fixed_parts(ours).find_map(|part| theirs.split_once_str(part)).into_iter();
        let extra = extra.flat_map(|(before, after)| {
            fixed_parts(before).chain(fixed_parts(after)).map(<[u8]>::to_vec)
        });
        for it in
            extra.take(1).chain(spare).map(|piece| quote(&piece[..piece.len().min(MAX_LITERAL)]))
        {
            all.push((
                format!("has(observed, \"\") and not has(observed, {it})"),
                format!("a text without {it}"),
            ));
        }
        let position = r#"string.find(tostring(observed), "^[^\n]-:%d+: ")"#;
        all.push((format!("{position} ~= nil"), "a text that starts with a position".into()));
        all.push((format!("{position} == nil"), "a text without a position".into()));
        all
    }
}
