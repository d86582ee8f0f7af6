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
    /// Why no library that luareq makes could work in it, as the end of "needs C modules".
    pub bars_libraries: Option<&'static str>,
}

/// Why the case for C modules failed, if that is no fault of the package library.
fn what_bars_libraries(observation: &Observation) -> Option<&'static str> {
    // The words of glibc, musl, Windows and Wine.
    let foreign =
        ["wrong ELF class", "Exec format", "not a valid Win32 application", "Bad EXE format"];
    let values = || observation.steps.iter().flat_map(|step| &step.values);
    if values().filter_map(Shown::text).any(|text| foreign.iter().any(|it| text.contains_str(it))) {
        return Some(" of its own architecture, which is not luareq's");
    }
    // A DLL that finds no API returns nothing at all.
    let has_no_api = cfg!(windows)
        && observation.steps.last().is_some_and(|it| !it.raised && it.values.is_empty());
    has_no_api.then_some(", but the target exports no Lua API for a DLL to call")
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
    let mut asked = Vec::new();
    for need in Need::all().filter(|need| !need.is_of_bundlers() && !left_out.contains(need)) {
        asked.extend(
            (offers(settings, [&need]) && runner.scratch.can_show([&need])?).then_some(need),
        );
    }
    let asked = || asked.iter().copied();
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
    let (mut why_not, mut bars_libraries) = (BTreeMap::new(), None);
    for (need, case, observation) in alone.collect::<Result<Vec<_>>>()? {
        if any_is_true(&observation.steps) {
            has.insert(need);
        } else {
            why_not.insert(need, evidence(case, &observation));
            if need == Need::CModules {
                bars_libraries = what_bars_libraries(&observation);
                why_not
                    .extend(bars_libraries.map(|why| (need, format!("cases need C modules{why}"))));
            }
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
    Ok(Capabilities { has, why_not, bars_libraries })
}
