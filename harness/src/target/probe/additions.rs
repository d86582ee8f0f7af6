//! What stands between a case and a host that has been probed: a bundler, or added searchers.

use super::features::failed_check;
use crate::base::error::{Error, Result};
use crate::exec::driver;
use crate::exec::engine::{Engine, Keeping};
use crate::exec::layout::Content;
use crate::exec::observation::Observation;
use crate::exec::translation::{Bundle, Translation};
use crate::target::{Model, Target};
use luareq_cases::{Case, Feature};
use rayon::prelude::*;
use std::sync::Arc;

/// Notes whether an observation of a feature's probe shows the feature.
fn learn(target: &mut Target, feature: Feature, observation: &Observation) {
    let failed = failed_check(feature, observation);
    match failed.is_none() && !target.spec.lacks.contains(&feature) {
        true => target.has.insert(feature),
        false => target.has.remove(&feature),
    };
    target.failed.extend(failed.map(|check| (feature, check)));
}

/// Puts the bundler before its host, and finds out what its bundles keep.
pub(super) fn bundler(target: &mut Target, engine: Arc<dyn Engine>, form: Bundle) -> Result<()> {
    let runner = &mut target.runner;
    runner.engine = match &target.spec.keep {
        Some(folder) => Arc::new(Keeping::new(engine, folder.clone())),
        None => engine,
    };
    let takes_c = form.c_modules.is_some() && !target.spec.lacks.contains(&Feature::C_MODULES);
    runner.translation = Some(Arc::new(Translation::Bundle(form)));
    // The entry is all that a bundle may need.
    runner.driver.compiled = None;
    let needs = [Feature::LUA_FILES, Feature::PACKAGE_LOADED, Feature::CHUNK_NAMES];
    let observed = needs.par_iter().map(|need| runner.observe(&need.probe()));
    let observed = observed.collect::<Result<Vec<_>>>()?;
    let plain = &observed[0];
    if let Some(complaint) = plain.complaint().filter(|_| !plain.started) {
        let cause = format!("was given a program with one plain module, and {complaint}");
        return Err(Error::target(target.name(), cause));
    }
    let kept = [Feature::COROUTINES, Feature::MODULE, Feature::LOAD];
    target.has.retain(|own| {
        kept.contains(own)
            || own.is_of_the_layout()
            || own.is_rest_of_lua() && own.scope().is_none()
    });
    target.has.insert(Feature::BUNDLE);
    target.has.extend(takes_c.then_some(Feature::C_MODULES));
    needs
        .into_iter()
        .zip(&observed)
        .for_each(|(need, observation)| learn(target, need, observation));
    if !target.has.contains(&Feature::PACKAGE_LOADED) {
        target.runner.driver.labels_loaded = false;
        target.model = Some(Model::WITHOUT_LOADED);
    }
    target.profile.likely_causes = vec![
        "The sources are gone when the bundle runs. If the build left the module out, check where it looks, and `prefix`.",
    ];
    target.profile.likely_causes.retain(|_| !target.has.contains(&Feature::LUA_FILES));
    Ok(())
}

/// Has every added searcher count its loads, and finds the one that the target file describes.
pub(super) fn searchers(target: &mut Target) -> Result<()> {
    let driver = &mut target.runner.driver;
    let places = 1..=target.profile.searcher_count;
    let places: Vec<_> = places.filter(|place| !driver.positions.contains(place)).collect();
    driver.added.clone_from(&places);
    let Some(searcher) = target.spec.searcher.clone() else { return Ok(()) };
    let [_, lua_searcher, ..] = driver.positions;
    driver.added.extend(places.is_empty().then_some(lua_searcher));
    if searcher.variable.is_some() {
        driver.add_prelude(&searcher.path_setting());
    }
    target.runner.translation = Some(Arc::new(Translation::Searcher(searcher.clone())));
    let case = target.adapted(&Feature::LUA_FILES.probe()).into_owned();
    let plain = target.runner.observe(&case)?;
    if let Some(complaint) = plain.complaint().filter(|_| plain.steps.is_empty()) {
        let cause = format!("{complaint} once its searcher was set up; check `searcher`");
        return Err(Error::target(target.name(), cause));
    }
    let tested = plain.served.keys().chain(&target.runner.driver.added).next().copied();
    target.model = Some(Model::with_searchers(&searcher, &places, tested.unwrap_or_default()));
    match failed_check(Feature::LUA_FILES, &plain)
        .filter(|_| target.has.contains(&Feature::LUA_FILES))
    {
        Some(check) => {
            Err(Error::target(target.name(), refusal(target, &case, &check.gap.observed)?))
        }
        None => Ok(()),
    }
}

/// Why an added searcher cannot be tested, with the text that it was given.
fn refusal(target: &Target, case: &Case, outcome: &str) -> Result<String> {
    let stage = target.runner.stage(&driver::parse(case, target.dialect())?)?;
    let mut text = String::from("did not load one plain module through its searcher.");
    for file in stage.job().files {
        if let Content::Bytes(bytes) = &file.content {
            text += &format!(
                "\nIt was given {}, which holds:\n    {}",
                file.path,
                String::from_utf8_lossy(bytes)
            );
        }
    }
    Ok(text
        + &format!(
            "\n`require \"plain\"` {outcome}\nUnder `searcher` in the target file, `extension`, `root` and `path` \
         say where that file goes, and `module` what it holds."
        ))
}
