//! Which features of the language a target lacks or gets wrong.

use crate::base::error::Result;
use crate::exec::Runner;
use crate::exec::engine::Failure;
use crate::exec::observation::{Observation, render};
use crate::target::language::{Allowance, Feature, KnownGap, features};
use luareq_cases::{Case, Dialect, Need};
use luareq_reports::{Aspect, Gap};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// The most of a target's answer that is kept. A traceback says nothing more.
const MAX_SHOWN: usize = 160;

#[derive(Clone, Copy)]
pub(super) struct Check {
    name: &'static str,
    feature: &'static Feature,
    lua: &'static str,
    expected: &'static str,
}

impl Check {
    /// Whether the step with this index shows what it should.
    fn holds(&self, observation: &Observation, step: usize) -> bool {
        let Some(shown) = shown(observation, step) else { return false };
        // That is one gap, and not one in every feature.
        let is_about_floats = self.feature.allow == Some(Allowance::Floats);
        fits(self.expected, &shown)
            || !is_about_floats && fits(self.expected, &shown.replace(".0", ""))
    }
}

fn shown(observation: &Observation, step: usize) -> Option<String> {
    let text = render(&observation.steps.get(step)?.pieces(Aspect::Outcome), <[u8]>::to_vec);
    Some(text.replace(&format!("step {}", step + 1), "step N"))
}

/// `*` in the pattern is any text.
fn fits(pattern: &str, text: &str) -> bool {
    let Some((opening, rest)) = pattern.split_once('*') else { return pattern == text };
    let Some(text) = text.strip_prefix(opening) else { return false };
    (0..=text.len()).any(|skipped| text.get(skipped..).is_some_and(|text| fits(rest, text)))
}

fn run(runner: &Runner, checks: &[Check]) -> Result<Observation> {
    runner.observe(&Case::new("language", checks.iter().map(|check| check.lua)))
}

/// The checks that fail, each with its observation when run alone: one may have spoilt another.
fn failing(runner: &Runner, checks: &[Check]) -> Result<Vec<(Check, Observation)>> {
    let observation = run(runner, checks)?;
    if let [check] = checks {
        return Ok(Vec::from_iter(
            (!check.holds(&observation, 0)).then_some((*check, observation)),
        ));
    }
    let (answered, rest) = checks.split_at(observation.steps.len());
    let wrong = answered.iter().enumerate().filter(|(step, it)| !it.holds(&observation, *step));
    let mut again: Vec<&[Check]> = wrong.map(|(_, check)| std::slice::from_ref(check)).collect();
    // The first that has no answer ended the script, unless all the output was lost with it.
    let (first, others) =
        rest.split_at(if observation.started { rest.len().min(1) } else { rest.len() / 2 });
    again.extend([first, others].into_iter().filter(|checks| !checks.is_empty()));
    let parts: Result<Vec<_>> =
        again.into_par_iter().map(|checks| failing(runner, checks)).collect();
    Ok(parts?.concat())
}

/// Asks every check of the runner's dialect.
pub(super) fn failed_checks(runner: &Runner) -> Result<Vec<(Check, Observation)>> {
    let checks = features(runner.driver.dialect).flat_map(|(name, feature)| {
        feature.checks.iter().map(move |(lua, expected)| Check { name, feature, lua, expected })
    });
    failing(runner, &checks.collect::<Vec<_>>())
}

/// A gap for each feature with a check that failed though the target has what that needs.
pub(super) fn gaps(
    mut failing: Vec<(Check, Observation)>,
    has: &BTreeSet<Need>,
    dialect: Dialect,
) -> Vec<KnownGap> {
    failing.retain(|(check, _)| Case::new("", [check.lua]).all_needs().is_subset(has));
    failing.sort_by_key(|(check, _)| (check.name, check.lua));
    failing.dedup_by_key(|(check, _)| check.name);
    let known = |(check, observation): (Check, Observation)| {
        let mut gap = Gap::default();
        (gap.feature, gap.lua, gap.expected) =
            (check.name.into(), check.lua.into(), check.expected.into());
        let ending = || observation.failure.as_ref().map(Failure::describe).map(str::to_owned);
        gap.observed = shown(&observation, 0).or_else(ending).unwrap_or_default();
        if gap.observed.len() > MAX_SHOWN {
            gap.observed.replace_range(gap.observed.floor_char_boundary(MAX_SHOWN).., "...");
        }
        let step = observation.steps.first().filter(|step| step.raised);
        let raised = step.and_then(|step| Some(step.values.first()?.text()?.to_vec()));
        KnownGap::new(gap, check.feature, raised, dialect)
    };
    failing.into_iter().map(known).collect()
}
