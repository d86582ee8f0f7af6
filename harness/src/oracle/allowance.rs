//! What is overlooked on a target whose VM differs from Lua's in a way that shows in every case.

use super::Tolerance;
use super::leeway::Leeway;
use crate::exec::observation::{Observation, Shown};
use crate::target::{Allowance, KnownGap, Target};
use bstr::ByteSlice;
use luareq_cases::Case;
use regex::bytes::Regex;
use std::borrow::Cow;
use std::sync::LazyLock;

/// The message that the checks in `data/language.yaml` raise.
const MESSAGE: &str = "LUAREQ";

/// A position at the start of a message, in any of the spellings that ports have.
static POSITION: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?-u)^(\S*step \d+|\S*driver|\S+:\(?-?\d+)(,[\d,-]+\))?:? ").expect("tests use it")
});

/// The allowances of one target.
#[derive(Clone, Copy)]
pub struct Allowances<'a> {
    gaps: &'a [KnownGap],
    leeway: Option<Leeway<'a>>,
}

impl<'a> Allowances<'a> {
    pub fn of(target: &'a Target, case: &Case) -> Self {
        Self { gaps: &target.gaps, leeway: Leeway::of(target, case) }
    }

    fn has(self, allowance: Allowance) -> bool {
        self.gaps.iter().any(|gap| gap.allow == Some(allowance))
    }

    /// Whether the VM adds to or changes the text of every error.
    pub fn alters_errors(self) -> bool {
        self.has(Allowance::ErrorText)
    }

    /// The two observations without what is overlooked.
    pub fn apply<'o>(
        self,
        expected: &'o Observation,
        observed: &'o Observation,
    ) -> (Cow<'o, Observation>, Cow<'o, Observation>) {
        if self.leeway.is_none() && self.gaps.iter().all(|gap| gap.allow.is_none()) {
            return (Cow::Borrowed(expected), Cow::Borrowed(observed));
        }
        let tolerance = Tolerance::of(expected);
        let (mut ours, mut theirs) = (expected.clone(), observed.clone());
        self.leeway.inspect(|leeway| leeway.apply(&mut ours, &mut theirs));
        for (ours, theirs) in ours.steps.iter_mut().zip(&mut theirs.steps) {
            let notes = ours.notes.iter_mut().zip(&mut theirs.notes);
            for (ours, theirs) in notes.chain([(&mut ours.values, &mut theirs.values)]) {
                let has_spare_nil = theirs.len() == ours.len() + 1 && theirs[ours.len()].is("nil");
                if has_spare_nil && self.has(Allowance::NilForNothing) {
                    theirs.pop();
                }
                ours.iter_mut().zip(theirs).for_each(|(a, b)| self.even_out(a, b, &tolerance));
            }
            for (ours, theirs) in
                [(&mut ours.loaded, &mut theirs.loaded), (&mut ours.globals, &mut theirs.globals)]
            {
                self.even_out_entries(ours, theirs, &tolerance);
            }
        }
        (Cow::Owned(ours), Cow::Owned(theirs))
    }

    fn even_out_entries(
        self,
        ours: &mut [(Shown, Shown)],
        theirs: &mut [(Shown, Shown)],
        tolerance: &Tolerance<'_>,
    ) {
        for (ours, theirs) in ours.iter_mut().zip(theirs) {
            self.even_out(&mut ours.0, &mut theirs.0, tolerance);
            self.even_out(&mut ours.1, &mut theirs.1, tolerance);
        }
    }

    fn even_out(self, ours: &mut Shown, theirs: &mut Shown, tolerance: &Tolerance<'_>) {
        match (ours, theirs) {
            (Shown::Word(ours), Shown::Word(theirs))
                if self.has(Allowance::Floats)
                    && theirs.trim_end_matches(".0") == ours.trim_end_matches(".0") =>
            {
                theirs.clone_from(ours);
            }
            (Shown::Table(_, ours), Shown::Table(_, theirs)) => {
                self.even_out_entries(ours, theirs, tolerance)
            }
            (Shown::Text(ours), Shown::Text(theirs))
                if ours != theirs && tolerance.excuses(ours, theirs).is_none() =>
            {
                if self.is_worded_by_the_vm(ours, theirs) {
                    theirs.clone_from(ours);
                } else if self.alters_errors() {
                    (*ours, *theirs) = (self.bare(ours).to_vec(), self.bare(theirs).to_vec());
                }
            }
            _ => {}
        }
    }

    /// A search that goes ahead with a bad argument is not a matter of words.
    fn is_worded_by_the_vm(self, ours: &[u8], theirs: &[u8]) -> bool {
        let openings = [
            (Allowance::BadArgumentText, "bad argument #"),
            (Allowance::BadOperationText, "attempt to "),
        ];
        let body = POSITION.replace(ours, b"");
        openings
            .iter()
            .any(|(allowance, opening)| self.has(*allowance) && body.starts_with_str(opening))
            && !theirs.contains_str("not found")
    }

    /// A message without its positions, and without what the VM put around the probe's message.
    fn bare(self, mut text: &[u8]) -> &[u8] {
        let samples = self.gaps.iter().filter(|gap| gap.allow == Some(Allowance::ErrorText));
        let around: Vec<_> =
            samples.filter_map(|gap| gap.raised.as_ref()?.split_once_str(MESSAGE)).collect();
        for (_, after) in &around {
            // A traceback starts alike, and then goes its own way.
            let heading = after
                .iter()
                .skip(1)
                .position(|&byte| byte == b'\n')
                .map_or(*after, |end| &after[..=end]);
            text = text
                .split_once_str(heading)
                .filter(|_| !heading.is_empty())
                .map_or(text, |(own, _)| own);
        }
        loop {
            let mut prefixes = around.iter().map(|(before, _)| before).filter(|it| !it.is_empty());
            let rest = POSITION.find(text).map(|position| &text[position.end()..]);
            match rest.or_else(|| prefixes.find_map(|prefix| text.strip_prefix(*prefix))) {
                Some(rest) => text = rest,
                None => return text,
            }
        }
    }
}
