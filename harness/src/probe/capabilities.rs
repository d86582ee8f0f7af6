//! What a target can do, found by letting it try.

use super::identity::Identity;
use super::{find_case, offers};
use crate::error::Result;
use crate::lab::Lab;
use crate::observation::StepObservation;
use crate::subject::Subject;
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
fn shown_together(lab: &Lab, subject: &Subject, tests: &[(Need, &Case)]) -> Result<Vec<Need>> {
    let tests = || tests.iter().filter(|(need, _)| !TRIED_ALONE.contains(need));
    let mut all = Case::new("all", tests().flat_map(|(_, case)| case.steps.clone()));
    all.files = tests().flat_map(|(_, case)| case.files.clone()).collect();
    let observation = subject.observe(lab, &all)?;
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
    lab: &Lab,
    subject: &Subject,
    identity: &Identity,
    settings: &Settings,
    left_out: &BTreeSet<Need>,
) -> Result<BTreeSet<Need>> {
    let is_asked = |need: &Need| {
        let can_be_tried = *need != Need::CModules || crate::fixture::is_available();
        can_be_tried && !left_out.contains(need) && offers(settings, [need])
    };
    let asked = || Need::all().filter(is_asked);
    let tests: Vec<_> = asked().filter_map(|need| Some((need, find_case(need.name())?))).collect();
    let mut has: BTreeSet<Need> = asked().filter(|&need| identity.has(need, settings)).collect();
    has.extend(shown_together(lab, subject, &tests)?);

    // One step may have spoilt another, so a lack counts only when it shows alone.
    let passes = |subject: &Subject, case| -> Result<bool> {
        Ok(any_is_true(&subject.observe(lab, case)?.steps))
    };
    let alone = tests.par_iter().filter(|(need, _)| !has.contains(need));
    let passed = alone.map(|&(need, case)| Ok(passes(subject, case)?.then_some(need)));
    has.extend(passed.collect::<Result<Vec<_>>>()?.into_iter().flatten());

    // A target that ignores the variables anyway would seem to obey the option.
    let environment = super::case(Need::Environment.name());
    if has.contains(&Need::IgnoreEnv)
        && !has.contains(&Need::Environment)
        && !passes(subject, environment)?
    {
        has.remove(&Need::IgnoreEnv);
    }
    // The reference must be shut out too, whatever the target's own file system does.
    let unreadable = super::case(Need::UnreadableFiles.name());
    if has.contains(&Need::UnreadableFiles) && !passes(&lab.reference(settings), unreadable)? {
        has.remove(&Need::UnreadableFiles);
    }
    Ok(has)
}
