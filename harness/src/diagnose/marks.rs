//! The marks that 5.1 and LuaJIT keep in `package.loaded` while a module loads, and after it fails.

use crate::exec::observation::{Observation, Piece, Shown, StepObservation};
use crate::oracle::Spot;
use luareq_reports::Aspect;

/// How a target's marks differ.
#[derive(PartialEq)]
pub enum Marks {
    /// It has none, or another value, where the reference has one.
    Other,
    /// It leaves something where the reference leaves nothing.
    Stray,
}

type Change = (Shown, Shown);

fn is_mark(word: &str) -> bool {
    word.starts_with("userdata@")
}

fn holds_mark((_, value): &Change) -> bool {
    matches!(value, Shown::Word(word) if is_mark(word))
}

/// How the marks differ at a spot, if nothing else does.
pub fn difference(spot: Spot, expected: &Observation, observed: &Observation) -> Option<Marks> {
    if spot.aspect == Aspect::Loaded {
        return in_loaded(&expected.steps[spot.step], &observed.steps[spot.step]);
    }
    let is_mark = |piece: &Piece<'_>| matches!(piece, Piece::Syntax(word) if is_mark(word));
    if spot.differs_only_where(expected, observed, |ours, _| is_mark(ours)) {
        return Some(Marks::Other);
    }
    spot.differs_only_where(expected, observed, |_, theirs| is_mark(theirs)).then_some(Marks::Stray)
}

fn in_loaded(ours: &StepObservation, theirs: &StepObservation) -> Option<Marks> {
    let our_change = |key: &Shown| ours.loaded.iter().find(|(our_key, _)| our_key == key);
    let is_unmarked = |(key, _): &&Change| !our_change(key).is_some_and(holds_mark);
    let our_rest = || ours.loaded.iter().filter(is_unmarked);
    let their_rest = || theirs.loaded.iter().filter(is_unmarked);
    if our_rest().eq(their_rest()) {
        return Some(Marks::Other);
    }
    let both_failed = ours.raised && theirs.raised;
    let is_stray =
        |change: &Change| (holds_mark(change) || both_failed) && our_change(&change.0).is_none();
    our_rest().eq(their_rest().filter(|change| !is_stray(change))).then_some(Marks::Stray)
}
