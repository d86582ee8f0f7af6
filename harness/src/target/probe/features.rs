//! Which features a target has, found by letting it try.

use crate::base::error::{Error, Result};
use crate::exec::Runner;
use crate::exec::observation::{Observation, Shown, render};
use crate::target::{FailedCheck, offers};
use bstr::ByteSlice;
use luareq_cases::{Case, Feature, Tolerate};
use luareq_reference::Settings;
use luareq_reports::{Aspect, Gap};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// The most of a target's answer that is kept. A traceback says nothing more.
const MAX_SHOWN: usize = 160;

const TRUE: &str = "returns true";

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

/// The step of a feature's probe that shows it to be lacking, if the probe starts at step `first`.
fn wrong_step(feature: Feature, observation: &Observation, first: usize) -> Option<usize> {
    let (answers, shown) = (feature.answers(), |step| shown(observation, first + step));
    if answers.is_empty() {
        let is_true = |step| shown(step).is_some_and(|text| text.starts_with(TRUE));
        return (!(0..feature.probe().steps.len()).any(is_true)).then_some(0);
    }
    // Counting in floats is one gap, and not one in every feature.
    let spares_floats = feature.tolerate() != Some(Tolerate::Floats);
    let holds = |answer, text: String| {
        fits(answer, &text) || spares_floats && fits(answer, &text.replace(".0", ""))
    };
    (0..answers.len()).find(|&step| !shown(step).is_some_and(|text| holds(answers[step], text)))
}

/// None if an observation of its probe alone shows the feature.
pub(super) fn failed_check(feature: Feature, observation: &Observation) -> Option<FailedCheck> {
    let step = wrong_step(feature, observation, 0)?;
    let mut observed =
        shown(observation, step).or_else(|| observation.complaint()).unwrap_or_default();
    if observed.len() > MAX_SHOWN {
        observed.replace_range(observed.floor_char_boundary(MAX_SHOWN).., "...");
    }
    let gap = Gap {
        feature: feature.title().into(),
        lua: feature.probe().steps.swap_remove(step).lua,
        expected: feature.answers().get(step).copied().unwrap_or(TRUE).into(),
        observed,
        tolerated: feature.tolerate().is_some(),
        cases: Vec::new(),
    };
    let error = observation.steps.get(step).filter(|step| step.raised);
    Some(FailedCheck {
        gap,
        raised: error.and_then(|step| Some(step.values.first()?.text()?.to_vec())),
    })
}

/// The features that are lacking, each with its observation when tried alone: one probe may have
/// spoilt another. They first run as one case, which saves the starts.
fn lacking(runner: &Runner, features: &[Feature]) -> Result<Vec<(Feature, Observation)>> {
    if let &[feature] = features {
        let observation = match runner.observe(&feature.probe()) {
            // Root may have reached the program only by the rights that this case takes away.
            Err(Error::Start { .. }) if feature == Feature::UNREADABLE_FILES => {
                Observation::default()
            }
            observed => observed?,
        };
        let is_lacking = wrong_step(feature, &observation, 0).is_some();
        return Ok(Vec::from_iter(is_lacking.then_some((feature, observation))));
    }
    let (mut all, mut places) = (Case::new::<&str>("features", []), Vec::new());
    for Case { steps, files, .. } in features.iter().map(|feature| feature.probe()) {
        places.push(all.steps.len()..all.steps.len() + steps.len());
        all.steps.extend(steps);
        all.files.extend(files);
    }
    let observation = runner.observe(&all)?;
    let (answered, rest) =
        features.split_at(places.partition_point(|steps| steps.end <= observation.steps.len()));
    let is_wrong =
        |&index: &usize| wrong_step(answered[index], &observation, places[index].start).is_some();
    let mut again: Vec<_> =
        (0..answered.len()).filter(is_wrong).map(|index| &answered[index..=index]).collect();
    // The first that has no answer ended the script, unless all the output was lost with it.
    let (first, others) =
        rest.split_at(if observation.started { rest.len().min(1) } else { rest.len() / 2 });
    again.extend([first, others].into_iter().filter(|features| !features.is_empty()));
    Ok(again
        .into_par_iter()
        .map(|part| lacking(runner, part))
        .collect::<Result<Vec<_>>>()?
        .concat())
}

/// Why the probe for C modules failed, if that is no fault of the package library.
fn what_bars_libraries(observation: &Observation) -> Option<&'static str> {
    // The words of glibc, musl, macOS, Windows and Wine.
    let foreign = [
        "wrong ELF class",
        "Exec format",
        "incompatible architecture",
        "not a valid Win32 application",
        "Bad EXE format",
    ];
    let mut texts = observation.steps.iter().flat_map(|step| &step.values).filter_map(Shown::text);
    if texts.any(|text| foreign.iter().any(|words| text.contains_str(words))) {
        return Some(" of its own architecture, which is not luareq's");
    }
    // A DLL that finds no API returns nothing at all.
    let has_no_api = cfg!(windows)
        && observation.steps.last().is_some_and(|step| !step.raised && step.values.is_empty());
    has_no_api.then_some(", but the target exports no Lua API for a DLL to call")
}

/// What a target can do, without what it leaves out on purpose.
pub(super) struct Features {
    pub has: BTreeSet<Feature>,
    pub failed: BTreeMap<Feature, FailedCheck>,
    /// Why no library that luareq makes could work in it, as the end of "needs C modules".
    pub bars_libraries: Option<&'static str>,
}

/// `brisk` is for the checks of the language, which may hang in every run, and has a short time-out.
pub(super) fn features(
    [patient, brisk]: [&Runner; 2],
    settings: &Settings,
    left_out: &BTreeSet<Feature>,
) -> Result<Features> {
    let (mut has, mut tried, mut checked, mut alone) = (BTreeSet::new(), vec![], vec![], vec![]);
    for feature in Feature::all().filter(|own| !own.is_of_bundlers() && !left_out.contains(own)) {
        // The reference must be shut out too, whatever the target's own file system does.
        if !offers(settings, [&feature]) || !patient.scratch.can_show([&feature])? {
            continue;
        }
        has.insert(feature);
        // These need an environment or rights of their own, or may well crash a target.
        let probe = feature.probe();
        let is_apart = [Feature::C_MODULES, Feature::UNREADABLE_FILES].contains(&feature);
        match feature.answers().len() {
            _ if probe.steps.is_empty() => {}
            _ if probe.env.is_some() || is_apart => alone.push((patient, vec![feature])),
            0 => tried.push(feature),
            _ => checked.push(feature),
        }
    }
    let groups = [(brisk, checked), (patient, tried)].into_iter().chain(alone).collect::<Vec<_>>();
    let each = groups.par_iter().map(|(runner, features)| lacking(runner, features));
    let mut lacking = each.collect::<Result<Vec<_>>>()?.concat();
    let lacks: BTreeSet<_> = lacking.iter().map(|&(feature, _)| feature).collect();
    let counts = |feature: Feature| {
        let is_met = |need: &Feature| has.contains(need) && !lacks.contains(need);
        feature.answers().is_empty() || feature.probe().all_needs().iter().all(is_met)
    };
    lacking.retain(|&(feature, _)| counts(feature));
    let libraries = lacking.iter().find(|(feature, _)| *feature == Feature::C_MODULES);
    let bars_libraries = libraries.and_then(|(_, observation)| what_bars_libraries(observation));
    let failed = lacking.iter().filter_map(|(own, seen)| Some((*own, failed_check(*own, seen)?)));
    let failed: BTreeMap<_, _> = failed.collect();
    has.retain(|feature| !failed.contains_key(feature));

    // A target that ignores the variables anyway would seem to obey the option.
    if has.contains(&Feature::IGNORE_ENV)
        && !has.contains(&Feature::ENVIRONMENT)
        && !self::lacking(patient, &[Feature::ENVIRONMENT])?.is_empty()
    {
        has.remove(&Feature::IGNORE_ENV);
    }
    Ok(Features { has, failed, bars_libraries })
}
