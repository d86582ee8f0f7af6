//! What a target can do, found by letting it try.

use super::identity::Identity;
use super::questions::{case, find_case};
use crate::base::error::{Error, Result};
use crate::exec::Runner;
use crate::exec::observation::{Observation, Shown, StepObservation, render};
use crate::target::offers;
use bstr::ByteSlice;
use luareq_cases::{Case, Need};
use luareq_reference::Settings;
use luareq_reports::Aspect;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// These need an environment or rights of their own, or may well crash a target.
const TRIED_ALONE: [Need; 4] =
    [Need::CModules, Need::Environment, Need::IgnoreEnv, Need::UnreadableFiles];

pub(super) fn any_is_true(steps: &[StepObservation]) -> bool {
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

/// What a target can do, without what it leaves out on purpose.
pub(super) struct Capabilities {
    pub has: BTreeSet<Need>,
    /// For each that was tried and failed, what happened.
    pub why_not: BTreeMap<Need, String>,
    pub has_foreign_libraries: bool,
}

/// Whether the linker of glibc or musl refused a library for its architecture.
fn is_of_another_architecture(observation: &Observation) -> bool {
    let texts = observation.steps.iter().flat_map(|step| &step.values).filter_map(Shown::text);
    texts.into_iter().any(|it| it.contains_str("wrong ELF class") || it.contains_str("Exec format"))
}

/// The first check of a case, and what came of it.
pub(super) fn evidence(case: &Case, observation: &Observation) -> String {
    let lua = case.steps[0].lua.trim_end().replace('\n', " ");
    let shown =
        observation.steps.first().map(|it| render(&it.pieces(Aspect::Outcome), <[u8]>::to_vec));
    format!("`{lua}` {}", shown.or_else(|| observation.complaint()).unwrap_or_default())
}

pub(super) fn capabilities(
    runner: &Runner,
    identity: &Identity,
    settings: &Settings,
    left_out: &BTreeSet<Need>,
) -> Result<Capabilities> {
    // The reference must be shut out too, whatever the target's own file system does.
    let has_unreadable_files = runner.scratch.has_unreadable_files()?;
    let is_asked = |need: &Need| {
        let can_be_tried = match need {
            Need::CModules => crate::exec::fixture::is_available(),
            Need::UnreadableFiles => has_unreadable_files,
            _ => !need.is_of_bundlers(),
        };
        can_be_tried && !left_out.contains(need) && offers(settings, [need])
    };
    let asked = || Need::all().filter(is_asked);
    let tests: Vec<_> = asked().filter_map(|need| Some((need, find_case(need.name())?))).collect();
    let mut has: BTreeSet<Need> = asked().filter(|&need| identity.has(need, settings)).collect();
    has.extend(shown_together(runner, &tests)?);

    // One step may have spoilt another, so a lack counts only when it shows alone.
    let alone = tests.par_iter().filter(|(need, _)| !has.contains(need));
    let alone = alone.map(|&(need, case)| match runner.observe(case) {
        // Root may have reached the program only by the rights that this case takes away.
        Err(Error::Start { .. }) if need == Need::UnreadableFiles => {
            Ok((need, case, Observation::default()))
        }
        observed => Ok((need, case, observed?)),
    });
    let (mut why_not, mut has_foreign_libraries) = (BTreeMap::new(), false);
    for (need, case, observation) in alone.collect::<Result<Vec<_>>>()? {
        if any_is_true(&observation.steps) {
            has.insert(need);
        } else {
            why_not.insert(need, evidence(case, &observation));
            has_foreign_libraries |=
                need == Need::CModules && is_of_another_architecture(&observation);
        }
    }

    // A target that ignores the variables anyway would seem to obey the option.
    let environment = case(Need::Environment.name());
    if has.contains(&Need::IgnoreEnv)
        && !has.contains(&Need::Environment)
        && !any_is_true(&runner.observe(environment)?.steps)
    {
        has.remove(&Need::IgnoreEnv);
    }
    Ok(Capabilities { has, why_not, has_foreign_libraries })
}
