//! Telling what a target has begun to do wrong from what an older one did wrong too.

use super::{Evidence, Shape, recover_steps};
use crate::base::error::Result;
use crate::exec::observation::Observation;
use crate::oracle::{Spot, compare};
use crate::target::Target;
use luareq_cases::Case;
use luareq_reports::Aspect;

/// A port may answer by chance, as by the order of a hash table. The old one must not, this many times.
const OLD_RUNS: usize = 8;

/// Whether two runs come to the same end, in the same step.
pub(super) fn end_alike(case: &Case, one: &Observation, other: &Observation) -> bool {
    one.failure == other.failure
        && (one.failure.is_none()
            || one.steps.len() == other.steps.len()
                && Shape::of_ending(case, one) == Shape::of_ending(case, other))
}

fn differ(case: &Case, one: &Observation, other: &Observation) -> impl Fn(Spot) -> bool + use<> {
    let (comparison, end_alike) = (compare(one, other), end_alike(case, one, other));
    move |spot| match spot.aspect {
        Aspect::Run => !end_alike,
        // Two runs that stop alike say nothing about a later step.
        _ => comparison.difference_at(spot).is_some() || !comparison.agrees_at(spot) && !end_alike,
    }
}

/// Takes out the differences that the old target has too. `observed` is what the new one really did.
/// A hang stays: the fuzzer must learn to avoid it, and asks about the old target once it is shrunk.
pub(super) fn keep_what_is_new(
    old: &Target,
    observed: &Observation,
    evidence: &mut Evidence,
) -> Result<()> {
    let Evidence { case, seen, .. } = evidence;
    if observed.has_hung() {
        seen.retain(|seen| seen.spot.aspect == Aspect::Run);
        return Ok(());
    }
    let mut first = None;
    for _ in 0..OLD_RUNS {
        let mut before = old.runner.observe(case)?;
        recover_steps(old, case, &mut before)?;
        let is_new = differ(case, &before, observed);
        let wavers = differ(case, first.get_or_insert_with(|| before.clone()), &before);
        seen.retain(|seen| is_new(seen.spot) && !wavers(seen.spot));
        if seen.is_empty() || before.has_hung() {
            break;
        }
    }
    Ok(())
}
