//! The differences in wording that never fail a case. `docs/comparison.md` names each rule.

use crate::exec::observation::{Observation, Piece};
use bstr::ByteSlice;
use luareq_reference::{Event, Speaker};
use std::collections::BTreeSet;

/// What may differ from one observation of the reference.
pub struct PassedOn<'a> {
    /// The very words that the reference passed on, with the rule for each.
    passed_on: BTreeSet<(&'a [u8], &'static str)>,
    bad_arguments: BTreeSet<&'a [u32]>,
}

fn is_overflow(message: &[u8]) -> bool {
    ["stack overflow", "too many C levels", "too many syntax levels"]
        .iter()
        .any(|words| message.contains_str(words))
}

/// The text before `bad argument #N to 'searchpath' (`, and N.
fn blamed_argument(message: &[u8]) -> Option<(&[u8], u32)> {
    const OPENING: &[u8] = b"bad argument #";
    let start = message.find(OPENING)?;
    let (digit, rest) = message[start + OPENING.len()..].split_first()?;
    let is_type_error = rest.starts_with(b" to '") && rest.contains_str("' (string expected, got ");
    Some((&message[..start], char::from(*digit).to_digit(10)?)).filter(|_| is_type_error)
}

impl<'a> PassedOn<'a> {
    pub fn of(reference: &'a Observation) -> Self {
        let mut passed_on = Self { passed_on: BTreeSet::new(), bad_arguments: BTreeSet::new() };
        for event in &reference.trace {
            match event {
                Event::PassedOn { speaker, text } if !text.is_empty() => {
                    let rule = match speaker {
                        Speaker::Parser => "parser-words",
                        Speaker::Linker => "linker-words",
                        _ => "system-words",
                    };
                    passed_on.passed_on.insert((text, rule));
                }
                Event::BadArguments(positions) if positions.len() > 1 => {
                    passed_on.bad_arguments.insert(positions);
                }
                _ => {}
            }
        }
        passed_on
    }

    /// The rule that excuses all that differs between two renderings.
    pub fn excuses_pieces(
        &self,
        expected: &[Piece<'_>],
        observed: &[Piece<'_>],
    ) -> Option<&'static str> {
        if expected.len() != observed.len() {
            return None;
        }
        let mut rule = None;
        for pair in expected.iter().zip(observed).filter(|(ours, theirs)| ours != theirs) {
            let (Piece::Text(ours), Piece::Text(theirs)) = pair else { return None };
            rule = Some(self.excuses(ours, theirs)?);
        }
        rule
    }

    /// The rule that excuses the difference between two strings.
    pub fn excuses(&self, expected: &[u8], observed: &[u8]) -> Option<&'static str> {
        if is_overflow(expected)
            && (is_overflow(observed) || observed.contains_str("stack size exceeded"))
        {
            return Some("stack-overflow");
        }
        if let (Some((ours, blamed)), Some((theirs, other))) =
            (blamed_argument(expected), blamed_argument(observed))
            && ours == theirs
            && blamed != other
            && self.bad_arguments.iter().any(|bad| bad.contains(&blamed) && bad.contains(&other))
        {
            return Some("argument-order");
        }
        let (before, after, rule) = self.around_passed_on(expected)?;
        let words = observed.strip_prefix(before)?.strip_suffix(after)?;
        (!words.trim_ascii().is_empty()).then_some(rule)
    }

    /// What stands before and after the words that were passed on in a string, and their rule.
    fn around_passed_on<'t>(&self, text: &'t [u8]) -> Option<(&'t [u8], &'t [u8], &'static str)> {
        let found = self
            .passed_on
            .iter()
            .filter_map(|&(words, rule)| Some((text.find(words)?, words.len(), rule)));
        let (start, length, rule) = found.max_by_key(|&(_, length, _)| length)?;
        Some((&text[..start], &text[start + length..], rule))
    }

    /// The parts of an expected string that every implementation must share.
    pub fn fixed_parts<'t>(&self, text: &'t [u8]) -> Vec<&'t [u8]> {
        match (blamed_argument(text), self.around_passed_on(text)) {
            _ if is_overflow(text) => vec![&[], &[]],
            (Some((before, _)), _) if !self.bad_arguments.is_empty() => vec![before, &[]],
            (_, Some((before, after, _))) => vec![before, after],
            _ => vec![text],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn excuse(event: Event, expected: &str, observed: &str) -> Option<&'static str> {
        let reference = Observation { trace: vec![event], ..Observation::default() };
        PassedOn::of(&reference).excuses(expected.as_bytes(), observed.as_bytes())
    }

    #[test]
    fn words_that_are_passed_on_may_differ_but_not_those_beside_them() {
        let speakers = [
            (Speaker::Parser, "parser-words"),
            (Speaker::System, "system-words"),
            (Speaker::Linker, "linker-words"),
        ];
        for (speaker, rule) in speakers {
            let event = Event::PassedOn { speaker, text: b"their words".to_vec() };
            let excuse = |observed| {
                excuse(event.clone(), "error loading module 'm':\n\ttheir words", observed)
            };
            assert_eq!(excuse("error loading module 'm':\n\tother words"), Some(rule));
            assert_eq!(excuse("error loading module 'n':\n\tother words"), None);
            assert_eq!(excuse("error loading module 'm':\nother words"), None);
            assert_eq!(excuse("error loading module 'm':\n\t"), None);
        }
    }

    #[test]
    fn nothing_is_tolerated_in_a_string_that_passes_nothing_on() {
        let event = Event::PassedOn { speaker: Speaker::Parser, text: b"elsewhere".to_vec() };
        assert_eq!(excuse(event, "module 'm' not found:", "module 'm' not found"), None);
    }

    #[test]
    fn an_overflow_may_be_worded_otherwise_but_must_be_one() {
        let excuse = |expected, observed| excuse(Event::BadArguments(vec![]), expected, observed);
        assert_eq!(
            excuse("C stack overflow", "./a.lua:1: too many C levels"),
            Some("stack-overflow")
        );
        assert_eq!(excuse("C stack overflow", "loop or previous error loading module 'a'"), None);
        assert_eq!(excuse("loop or previous error loading module 'a'", "stack overflow"), None);
    }

    #[test]
    fn either_bad_argument_may_be_blamed_but_not_a_good_one() {
        let blame = |n, got| {
            format!("step 1: bad argument #{n} to 'searchpath' (string expected, got {got})")
        };
        let excuse = |observed: &str| {
            excuse(Event::BadArguments(vec![1, 2]), &blame(2, "no value"), observed)
        };
        assert_eq!(excuse(&blame(1, "no value")), Some("argument-order"));
        assert_eq!(excuse(&blame(3, "no value")), None);
        assert_eq!(excuse(&blame(2, "nil")), None);
    }
}
