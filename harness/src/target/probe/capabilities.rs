//! What a target can do, found by letting it try.

use super::identity::Identity;
use super::questions::{case, find_case};
use crate::base::error::Result;
use crate::exec::Runner;
use crate::exec::observation::StepObservation;
use crate::target::offers;
use luareq_cases::{Case, Need};
use luareq_reference::Settings;
use rayon::prelude::*;
use std::collections::BTreeSet;

/// These need an environment of their own, or may well crash a target.
const TRIED_ALONE: [Need; 3] = [Need::CModules, Need::Environment, Need::IgnoreEnv];

fn any_is_true(steps: &[StepObservation]) -> bool {
    let is_true = |step: &StepObservation| step.values.first().is_some_and(|it| it.is("true"));
    steps.iter().any(|step| !step.raised && is_true(step))
}

/// Those of the capabilities that show when all their cases run as one, which saves the starts.
fn shown_together(runner: &Runner, tests: &[(Need, &Case)]) -> Result<Vec<Need>> {
    let tests = || tests.iter().filter(|(need, _)| !TRIED_ALONE.contains(need));
    let mut all = Case::new("all", tests().flat_map(|(_, case)| case.steps.clone()));
    all.files = tests().flat_map(|(_, case)| case.files.clone()).collect();
    let observation = runner.observe(&all)?;
    let mut steps = observation.steps.as_slice();
    let is_shown = |(_, case): &&(Need, &Case)| {
        let own;
        (own, steps) = steps.split_at(case.steps.len().min(steps.len()));
        any_is_true(own)
    };
    Ok(tests().filter(is_shown).map(|&(need, _)| need).collect())
}

/// The capabilities of a target, without those that it leaves out on purpose.
pub(super) fn capabilities(
    runner: &Runner,
    identity: &Identity,
    settings: &Settings,
    left_out: &BTreeSet<Need>,
) -> Result<BTreeSet<Need>> {
    let is_asked = |need: &Need| {
        let can_be_tried = *need != Need::CModules || crate::exec::fixture::is_available();
        can_be_tried && !left_out.contains(need) && offers(settings, [need])
    };
    let asked = || Need::all().filter(is_asked);
    let tests: Vec<_> = asked().filter_map(|need| Some((need, find_case(need.name())?))).collect();
    let mut has: BTreeSet<Need> = asked().filter(|&need| identity.has(need, settings)).collect();
    has.extend(shown_together(runner, &tests)?);

    // One step may have spoilt another, so a lack counts only when it shows alone.
    let passes =
        |runner: &Runner, case| -> Result<bool> { Ok(any_is_true(&runner.observe(case)?.steps)) };
    let alone = tests.par_iter().filter(|(need, _)| !has.contains(need));
    let passed = alone.map(|&(need, case)| Ok(passes(runner, case)?.then_some(need)));
    has.extend(passed.collect::<Result<Vec<_>>>()?.into_iter().flatten());

    // A target that ignores the variables anyway would seem to obey the option.
    let environment = case(Need::Environment.name());
    if has.contains(&Need::IgnoreEnv)
        && !has.contains(&Need::Environment)
        && !passes(runner, environment)?
    {
        has.remove(&Need::IgnoreEnv);
    }
    // The reference must be shut out too, whatever the target's own file system does.
    if has.contains(&Need::UnreadableFiles) && !runner.scratch.has_unreadable_files()? {
        has.remove(&Need::UnreadableFiles);
    }
    Ok(has)
}
