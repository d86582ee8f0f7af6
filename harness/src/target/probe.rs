//! Learning a target's dialect, build settings and features.

mod additions;
mod features;
mod glue;
mod identity;
mod prelude;
mod questions;
mod refusal;
mod searchers;
mod system;

pub use system::stock_settings;

use super::{Profile, Target, TargetSpec};
use crate::base::error::{Error, Result};
use crate::exec::Runner;
use crate::exec::driver::{CompiledDriver, Driver};
use crate::exec::engine::Keeping;
use crate::exec::engine::worker::stock_interpreter;
use crate::exec::sandbox::Scratch;
use features::{Features, features};
use identity::Identity;
use luareq_cases::{Dialect, Feature};
use luareq_reference::{Behaviour, Behaviours, Settings};
use questions::PROBE;
use searchers::Searchers;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

const SHORTEST_HANG: Duration = Duration::from_millis(1500);

/// Until its dialect is known, a target gets scripts that every dialect parses.
fn first_runner(spec: &TargetSpec, scratch: &Arc<Scratch>, timeout: Duration) -> Runner {
    let standard = Driver::standard(&Settings::new(Dialect::Lua51));
    Runner {
        engine: match &spec.keep {
            Some(folder) => Arc::new(Keeping::new(spec.engine.clone(), folder.clone())),
            None => spec.engine.clone(),
        },
        driver: Driver { prelude: spec.prelude.clone(), ..standard },
        translation: None,
        env: spec.env.clone(),
        reference: None,
        timeout,
        scratch: scratch.clone(),
    }
}

/// Finds out what a target is. Fails if it does not start, is not Lua or has no `require`.
pub fn probe(mut spec: TargetSpec, scratch: &Arc<Scratch>, timeout: Duration) -> Result<Target> {
    // One baseline, and one report, can then hold a port's results on both systems.
    spec.name.extend(cfg!(windows).then_some(" on Windows"));
    let mut runner = first_runner(&spec, scratch, timeout);
    // Side by side, so that two processes of a slow adapter start at once.
    let is_refused = AtomicBool::new(false);
    let ((identity, start), compiled) = rayon::join(
        || {
            let clock = Instant::now();
            (
                identify(&runner, &spec).inspect_err(|_| is_refused.store(true, Relaxed)),
                clock.elapsed(),
            )
        },
        || if is_refused.load(Relaxed) { Ok(None) } else { compiled_driver(&runner) },
    );
    let (identity, compiled) = (identity?, compiled?);
    // A script that is kept must run without this run's files.
    runner.driver.compiled = compiled.clone().filter(|_| spec.keep.is_none());
    let claims = identity.claims();
    let dialect = spec.dialect.or(claims).ok_or_else(|| {
        let version = identity.version();
        let cause = format!(
            "calls itself {version:?}, which is no known dialect; choose one with --dialect"
        );
        Error::target(&spec.spelling, cause)
    })?;
    let mut settings = identity.settings(dialect);
    for (&behaviour, &from) in &spec.overrides {
        settings.behaviours =
            settings.behaviours.with(behaviour, Behaviours::of(from).has(behaviour));
    }
    runner.driver.searchers_field =
        identity.searchers_field(&settings).unwrap_or(settings.searchers_field());

    let mut brisk =
        Runner { timeout: timeout.min(SHORTEST_HANG.max(10 * start)), ..runner.clone() };
    brisk.driver.dialect = dialect;
    let (found, searchers) = rayon::join(
        || features([&runner, &brisk], &settings, &spec.lacks),
        || Searchers::ask(&runner, identity.searcher_count()),
    );
    let (Features { mut has, failed, bars_libraries }, searchers) = (found?, searchers?);
    // The driver can run with a wrong `select`, and then misreports every case.
    let has_gap = |name: &str| failed.keys().any(|feature| feature.name() == name);
    if let Some(cause) = refusal::missing_basics(&runner, has_gap)? {
        return Err(Error::target(&spec.name, cause));
    }
    let separator = identity.config().and_then(|config| searchers.folder_separator(config));
    system::fit(&mut settings, &mut has, &runner, separator, &spec.name)?;
    if spec.lacks.contains(&Feature::C_MODULES) && searchers.has_none_for_c(&settings) {
        settings.behaviours = settings.behaviours.with(Behaviour::CSearchers, false);
    }
    runner.driver.dialect = dialect;
    runner.driver.positions = searchers.positions(&settings);
    let is_unglued =
        !has.contains(&Feature::LUA_FILES) && !spec.lacks.contains(&Feature::LUA_FILES);
    let profile = Profile {
        version: spec.version(timeout)?.unwrap_or_else(|| identity.version()),
        claims,
        has_paths: [identity.has_path(), identity.has_cpath()],
        searcher_count: identity.searcher_count(),
        bars_libraries,
        start: (spec.engine.starts_for_each_job() && spec.bundler.is_none()).then_some(start),
        has_idle_prelude: prelude::is_idle(&runner, &spec.name)?,
        likely_causes: if is_unglued {
            glue::likely_causes(&runner, &identity)?
        } else {
            Vec::new()
        },
    };
    runner.driver.compiled = compiled;
    let mut target = Target { spec, runner, settings, has, failed, model: None, profile };
    match target.spec.bundler.clone() {
        Some((engine, form)) => additions::bundler(&mut target, Arc::new(engine), form)?,
        None => additions::searchers(&mut target)?,
    }
    Ok(target)
}

fn identify(runner: &Runner, spec: &TargetSpec) -> Result<Identity> {
    let refuse = |cause: &str| Err(Error::target(&spec.spelling, cause));
    let identity = match Identity::ask(runner) {
        Err(Error::Start { source, .. }) => return refuse(&format!("does not start: {source}")),
        other => other?,
    };
    match identity.observation().failure {
        None if identity.has_no_require() => refuse(refusal::NO_REQUIRE),
        None => Ok(identity),
        Some(_) => refuse(&refusal::explain(runner, identity.observation())?),
    }
}

/// The driver as the target's own bytecode, if it can load that from the disk and runs it rightly.
fn compiled_driver(runner: &Runner) -> Result<Option<Arc<CompiledDriver>>> {
    let exercise = &PROBE.driver;
    let mut with_dump = exercise.clone();
    with_dump.steps.push(CompiledDriver::expression().into());
    let (from_source, Some(bytecode)) = runner.dump(&with_dump)? else { return Ok(None) };
    let mut runner = runner.clone();
    runner.driver.compiled = Some(CompiledDriver::write(&runner.scratch, bytecode)?);
    let from_bytecode = runner.observe(exercise)?;
    let is_same =
        from_bytecode.failure.is_none() && from_source.steps.starts_with(&from_bytecode.steps);
    Ok(runner.driver.compiled.filter(|_| is_same))
}

/// A dialect's settings, with the default paths of its stock interpreter if that is on `PATH`, so
/// that the modules installed for it are found.
pub fn installed_settings(dialect: Dialect, scratch: &Arc<Scratch>, timeout: Duration) -> Settings {
    let mut settings = stock_settings(dialect);
    if let Some((_, installed)) = installed(dialect, scratch, timeout) {
        settings.default_path = installed.default_path;
        settings.default_cpath = installed.default_cpath;
    }
    settings
}

fn installed(
    dialect: Dialect,
    scratch: &Arc<Scratch>,
    timeout: Duration,
) -> Option<(Runner, Settings)> {
    let ask = |name: &str| {
        let runner = first_runner(&TargetSpec::on_path(name).ok()?, scratch, timeout);
        let identity = Identity::ask(&runner).ok()?;
        (identity.claims() == Some(dialect)).then(|| (runner, identity.settings(dialect)))
    };
    ask(&stock_interpreter(dialect)).or_else(|| ask("lua"))
}

/// A dialect's interpreter on `PATH`, or else the command `luareq lua`; and whether it is the first.
pub fn interpreter(
    dialect: Dialect,
    scratch: &Arc<Scratch>,
    timeout: Duration,
) -> Result<(Runner, Settings, bool)> {
    if let Some((runner, settings)) = installed(dialect, scratch, timeout) {
        return Ok((runner, settings, true));
    }
    let luareq = std::env::current_exe().unwrap_or_default();
    let words = [&luareq.to_string_lossy(), "lua", "--dialect", dialect.name()];
    let spec = TargetSpec::parse(&crate::base::platform::join(words))?;
    Ok((first_runner(&spec, scratch, timeout), stock_settings(dialect), false))
}
