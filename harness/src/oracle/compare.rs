//! Where two observations differ.

use super::PassedOn;
use crate::exec::observation::{Observation, Piece};
use luareq_reports::Aspect;

/// One aspect of one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spot {
    /// The step's index, from 0.
    pub step: usize,
    /// The aspect.
    pub aspect: Aspect,
}

impl Spot {
    /// What an observation has here.
    pub fn of(self, observation: &Observation) -> Vec<Piece<'_>> {
        observation.steps[self.step].pieces(self.aspect)
    }
}

/// The outcome of comparing the steps that two observations both got through.
#[derive(Debug, Default)]
pub struct Comparison {
    /// Where they differ.
    pub different: Vec<Spot>,
    /// Where they differ only in words that are passed on, with the rule that says so.
    pub tolerated: Vec<(Spot, &'static str)>,
    steps: usize,
}

impl Comparison {
    /// The difference in this place, whichever of its outcome, results and error a step differs in.
    pub fn difference_at(&self, spot: Spot) -> Option<Spot> {
        let is_same_place = |other: &Spot| {
            other.aspect == spot.aspect || other.aspect.is_of_values() && spot.aspect.is_of_values()
        };
        // The spots are in the order of their steps.
        let first = self.different.partition_point(|other| other.step < spot.step);
        let own = self.different[first..].iter().take_while(|other| other.step == spot.step);
        own.copied().find(is_same_place)
    }

    /// Whether the two were compared here and agree.
    pub fn agrees_at(&self, spot: Spot) -> bool {
        spot.step < self.steps && self.difference_at(spot).is_none()
    }
}

/// Compares a target's observation with the reference's.
pub fn compare(expected: &Observation, observed: &Observation) -> Comparison {
    let mut comparison = Comparison {
        steps: expected.steps.len().min(observed.steps.len()),
        ..Comparison::default()
    };
    let passed_on = std::cell::LazyCell::new(|| PassedOn::of(expected));
    for (step, (ours, theirs)) in expected.steps.iter().zip(&observed.steps).enumerate() {
        if ours == theirs {
            continue;
        }
        let values =
            if ours.raised == theirs.raised { ours.value_aspect() } else { Aspect::Outcome };
        for aspect in [values, Aspect::Notes, Aspect::Loaded, Aspect::Globals] {
            let (ours, theirs) = (ours.pieces(aspect), theirs.pieces(aspect));
            if ours != theirs {
                match passed_on.excuses_pieces(&ours, &theirs) {
                    Some(rule) => comparison.tolerated.push((Spot { step, aspect }, rule)),
                    None => comparison.different.push(Spot { step, aspect }),
                }
            }
        }
    }
    comparison
}
