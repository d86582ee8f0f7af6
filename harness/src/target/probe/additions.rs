//! What stands between a case and a host that has been probed: a bundler, or added searchers.

use super::features::failed_check;
use crate::base::error::{Error, Result};
use crate::exec::engine::{Engine, Keeping};
use crate::exec::observation::Observation;
use crate::exec::translation::Translation;
use crate::target::{Model, Target};
use luareq_cases::Feature;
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
pub(super) fn bundler(target: &mut Target, engine: Arc<dyn Engine>, prefix: String) -> Result<()> {
    let runner = &mut target.runner;
    runner.engine = match &target.spec.keep {
        Some(folder) => Arc::new(Keeping::new(engine, folder.clone())),
        None => engine,
    };
    runner.translation = Some(Arc::new(Translation::Bundle { prefix }));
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
    let kept = [Feature::COROUTINES, Feature::MODULE, Feature::LOAD, Feature::UNIX];
    target.has.retain(|own| kept.contains(own) || own.is_rest_of_lua() && own.scope().is_none());
    target.has.insert(Feature::BUNDLE);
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
    let plain = target.runner.observe(&target.adapted(&Feature::LUA_FILES.probe()))?;
    if let Some(complaint) = plain.complaint().filter(|_| plain.steps.is_empty()) {
        let cause = format!("{complaint} once its searcher was set up; check `searcher`");
        return Err(Error::target(target.name(), cause));
    }
    let tested = plain.served.keys().chain(&target.runner.driver.added).next().copied();
    target.model = Some(Model::with_searchers(&searcher, &places, tested.unwrap_or_default()));
    if target.has.contains(&Feature::LUA_FILES) {
        learn(target, Feature::LUA_FILES, &plain);
        let cause = match plain.served.is_empty() {
            true => {
                "The added searcher gave no loader. If it did not look at the file, check `searcher` in the target file."
            }
            false => {
                "The added searcher gave a loader, which did not run the module. Check `module` in the target file."
            }
        };
        target
            .profile
            .likely_causes
            .extend((!target.has.contains(&Feature::LUA_FILES)).then_some(cause));
    }
    Ok(())
}
