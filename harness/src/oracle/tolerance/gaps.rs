//! What is tolerated on a target whose VM differs from Lua's in a way that shows in most cases.

use super::PassedOn;
use crate::exec::observation::{Observation, Shown};
use crate::target::{FailedCheck, Target};
use bstr::ByteSlice;
use luareq_cases::{Case, Feature, Tolerate};
use regex::bytes::Regex;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// The message that the checks in `features.yaml` raise.
const MESSAGE: &str = "LUAREQ";

/// A position at the start of a message, in any of the spellings that ports have.
static POSITION: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?-u)^(\S*step \d+|\S*driver|\S+:\(?-?\d+)(,[\d,-]+\))?:? ").expect("tests use it")
});

/// How the errors of the package library itself start.
const OWN_ERRORS: [&str; 8] = [
    "module '",
    "error loading module",
    "loop or previous error",
    "bad argument #",
    "'package.",
    "'module' not called",
    "name conflict",
    "attempt to yield",
];

/// The failed checks of a target, of which some have something tolerated.
#[derive(Clone, Copy)]
pub struct Gaps<'a>(&'a BTreeMap<Feature, FailedCheck>);

impl<'a> Gaps<'a> {
    pub fn of(target: &'a Target) -> Option<Self> {
        target.failed.values().any(|check| check.gap.tolerated).then_some(Self(&target.failed))
    }

    fn find(self, wanted: Tolerate) -> Option<&'a FailedCheck> {
        self.0
            .iter()
            .find(|(feature, _)| feature.tolerate() == Some(wanted))
            .map(|(_, check)| check)
    }

    fn has(self, wanted: Tolerate) -> bool {
        self.find(wanted).is_some()
    }

    fn of_positions(self) -> impl Iterator<Item = &'a FailedCheck> {
        let kinds = [Tolerate::Positions, Tolerate::AddedPositions, Tolerate::OwnPositions];
        kinds.into_iter().filter_map(move |kind| self.find(kind))
    }

    pub fn alters_errors(self) -> bool {
        self.of_positions().next().is_some()
    }

    /// The skip reason of a gap, if the sides differ in a step that is about the very words it covers.
    pub fn covers_the_point(self, case: &Case, differing_steps: Vec<usize>) -> Option<String> {
        let words =
            || self.find(Tolerate::BadArgumentText).or(self.find(Tolerate::BadOperationText));
        let check = differing_steps.into_iter().find_map(|step| match case.clause_of(step)? {
            "error.position" | "error.chunk-name" => self.of_positions().next(),
            "error.bad-argument" => words(),
            _ => None,
        });
        check.map(|check| check.gap.skip_reason())
    }

    pub fn apply(self, ours: &mut Observation, theirs: &mut Observation, passed_on: &PassedOn<'_>) {
        for (ours, theirs) in ours.steps.iter_mut().zip(&mut theirs.steps) {
            let notes = ours.notes.iter_mut().zip(&mut theirs.notes);
            for (ours, theirs) in notes.chain([(&mut ours.values, &mut theirs.values)]) {
                let has_spare_nil = theirs.len() == ours.len() + 1 && theirs[ours.len()].is("nil");
                if has_spare_nil && self.has(Tolerate::NilForNothing) {
                    theirs.pop();
                }
                for (ours, theirs) in ours.iter_mut().zip(theirs) {
                    self.even_out(ours, theirs, passed_on);
                }
            }
            self.even_out_entries(&mut ours.loaded, &mut theirs.loaded, passed_on);
            self.even_out_entries(&mut ours.globals, &mut theirs.globals, passed_on);
        }
    }

    fn even_out_entries(
        self,
        ours: &mut [(Shown, Shown)],
        theirs: &mut [(Shown, Shown)],
        passed_on: &PassedOn<'_>,
    ) {
        for (ours, theirs) in ours.iter_mut().zip(theirs) {
            self.even_out(&mut ours.0, &mut theirs.0, passed_on);
            self.even_out(&mut ours.1, &mut theirs.1, passed_on);
        }
    }

    fn even_out(self, ours: &mut Shown, theirs: &mut Shown, passed_on: &PassedOn<'_>) {
        match (ours, theirs) {
            (Shown::Word(ours), Shown::Word(theirs))
                if self.has(Tolerate::Floats)
                    && theirs.trim_end_matches(".0") == ours.trim_end_matches(".0") =>
            {
                theirs.clone_from(ours);
            }
            (Shown::Table(_, ours), Shown::Table(_, theirs)) => {
                self.even_out_entries(ours, theirs, passed_on);
            }
            (Shown::Text(ours), Shown::Text(theirs))
                if ours != theirs && passed_on.excuses(ours, theirs).is_none() =>
            {
                self.even_out_errors(ours, theirs);
            }
            _ => {}
        }
    }

    fn even_out_errors(self, ours: &mut Vec<u8>, theirs: &mut Vec<u8>) {
        let body = self.layers(ours).last().unwrap_or_default().to_vec();
        let is_worded_by_the_vm = [
            (Tolerate::BadArgumentText, "bad argument #"),
            (Tolerate::BadOperationText, "attempt to "),
        ]
        .iter()
        .any(|(kind, opening)| self.has(*kind) && body.starts_with_str(opening));
        let is_own = OWN_ERRORS.iter().any(|opening| body.starts_with_str(opening));
        // A search that goes ahead with a bad argument is not a matter of words.
        if is_worded_by_the_vm && !theirs.contains_str("not found") {
            theirs.clone_from(ours);
        } else if self.has(Tolerate::Positions) || is_own && self.alters_errors() {
            *theirs = self.layers(theirs).last().unwrap_or_default().to_vec();
            *ours = body;
        } else if self.has(Tolerate::AddedPositions) && self.layers(theirs).any(|own| own == ours) {
            theirs.clone_from(ours);
        }
    }

    /// A message without what the VM put after the probe's, and then with ever fewer of its positions
    /// and of what the VM put before that.
    fn layers(self, mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
        let samples = self.of_positions().filter_map(|check| check.raised.as_ref());
        let around: Vec<_> = samples.filter_map(|raised| raised.split_once_str(MESSAGE)).collect();
        for (_, after) in around.iter().filter(|(_, after)| !after.is_empty()) {
            // A traceback starts alike, and then goes its own way.
            let heading = after[1..].find_byte(b'\n').map_or(*after, |end| &after[..=end]);
            text = text.split_once_str(heading).map_or(text, |(own, _)| own);
        }
        std::iter::successors(Some(text), move |text| {
            let mut prefixes =
                around.iter().map(|(before, _)| before).filter(|own| !own.is_empty());
            let rest = POSITION.find(text).map(|position| &text[position.end()..]);
            rest.or_else(|| prefixes.find_map(|prefix| text.strip_prefix(*prefix)))
        })
    }
}
