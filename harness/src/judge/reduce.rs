//! Taking out of a case the steps, files and variables that a difference does not need.

use crate::base::error::Result;
use luareq_cases::Case;

/// Enough for any case that a person has written.
const MAX_RUNS: usize = 200;

/// The ranges to try without: halves, then quarters and so on, each size from the end.
pub fn chunks(length: usize) -> Vec<std::ops::Range<usize>> {
    let sizes =
        std::iter::successors(Some(length.div_ceil(2)), |&size| (size > 1).then_some(size / 2));
    let of_size =
        |size: usize| (0..length).step_by(size).rev().map(move |at| at..length.min(at + size));
    sizes.filter(|&size| size > 0).flat_map(of_size).collect()
}

/// Its steps, files and variables, numbered in this order.
fn parts(case: &Case) -> usize {
    case.steps.len() + case.files.len() + case.env.iter().flatten().count()
}

fn without(case: &Case, range: &std::ops::Range<usize>) -> Case {
    let (mut smaller, mut numbers) = (case.clone(), 0..);
    let mut stays = || numbers.next().is_some_and(|number| !range.contains(&number));
    smaller.steps.retain(|_| stays());
    smaller.files.retain(|_, _| stays());
    smaller.env.iter_mut().for_each(|env| env.retain(|_, _| stays()));
    smaller
}

/// The smallest case found for which `still_shows` holds.
pub fn reduce(case: &Case, mut still_shows: impl FnMut(&Case) -> Result<bool>) -> Result<Case> {
    let mut best = case.clone();
    // What a source states, it states of the whole case.
    best.steps.iter_mut().for_each(|step| step.expect.clear());
    best.origin = None;
    for range in chunks(parts(&best)).into_iter().take(MAX_RUNS) {
        let smaller = without(&best, &range);
        if parts(&smaller) < parts(&best) && !smaller.steps.is_empty() && still_shows(&smaller)? {
            best = smaller;
        }
    }
    Ok(best)
}
