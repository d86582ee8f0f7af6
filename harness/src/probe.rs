//! Learning a target's dialect, build settings and capabilities from `data/probe.yaml`.

mod capabilities;
mod identity;
mod plan;
mod searchers;

pub use plan::{Plan, offers};

use crate::driver::{CompiledDriver, Host};
use crate::engine::Failure;
use crate::error::{Error, Result};
use crate::lab::Lab;
use crate::observation::PRELUDE_FAILED;
use crate::subject::Subject;
use crate::target::{Target, stock_interpreter};
use crate::text::contains;
use capabilities::capabilities;
use identity::Identity;
use luareq_cases::{Case, CaseFile, Dialect, Need};
use luareq_reference::{Behaviour, Behaviours, Settings};
use luareq_reports::TargetResults;
use searchers::Searchers;
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

fn find_case(id: &str) -> Option<&'static Case> {
    static CASES: LazyLock<CaseFile> = LazyLock::new(|| {
        serde_yaml::from_str(include_str!("../data/probe.yaml")).expect("tests run the probe")
    });
    CASES.cases.iter().find(|case| case.id == id)
}

fn case(id: &str) -> &'static Case {
    find_case(id).expect("the probe has this case")
}

/// A target, with all that is needed to hold it against the reference.
pub struct Probed {
    /// What the user said about it.
    pub target: Target,
    /// How to run a case on it.
    pub subject: Subject,
    /// The settings under which the reference should agree with it.
    pub settings: Settings,
    /// Its capabilities, without those that its target file leaves out.
    pub has: BTreeSet<Need>,
    /// The dialect that it claims, if luareq knows that one.
    pub claims: Option<Dialect>,
    /// Its version.
    pub version: String,
    /// The length of its searcher list.
    pub searcher_count: usize,
}

impl Probed {
    /// What results say about the target itself.
    pub fn no_results(&self) -> TargetResults {
        let mut results = TargetResults::new(&self.target.name, self.settings.dialect);
        results.version.clone_from(&self.version);
        results.lacks = self.lacks();
        results
    }
}

/// Until its dialect is known, a target gets scripts that every dialect parses.
fn unknown_subject(lab: &Lab, target: &Target) -> Subject {
    target.subject(lab, Host::standard(&Settings::new(Dialect::Lua51)))
}

/// Finds out what a target is. Fails if it does not start, is not Lua or has no `require`.
pub fn probe(lab: &Lab, target: Target) -> Result<Probed> {
    let mut subject = unknown_subject(lab, &target);
    // Side by side, so that two processes of a slow adapter start at once.
    let is_refused = AtomicBool::new(false);
    let (identity, compiled) = rayon::join(
        || identify(lab, &subject, &target).inspect_err(|_| is_refused.store(true, Relaxed)),
        || if is_refused.load(Relaxed) { Ok(None) } else { compiled_driver(lab, &subject) },
    );
    let identity = identity?;
    subject.host.compiled = compiled?;
    let claims = identity.claims();
    let dialect = target.dialect.or(claims).ok_or_else(|| {
        let version = identity.version();
        let cause = format!(
            "calls itself {version:?}, which is no known dialect; choose one with --dialect"
        );
        Error::target(&target.spelling, cause)
    })?;
    let mut settings = identity.settings(dialect);
    for (&behaviour, &from) in &target.overrides {
        settings.behaviours =
            settings.behaviours.with(behaviour, Behaviours::of(from).has(behaviour));
    }
    subject.host.searchers_field =
        identity.searchers_field(&settings).unwrap_or(settings.searchers_field());

    let (has, searchers) = rayon::join(
        || capabilities(lab, &subject, &identity, &settings, &target.lacks),
        || Searchers::ask(lab, &subject),
    );
    let (has, searchers) = (has?, searchers?);
    if let Some(separator) = identity.config().and_then(|it| searchers.folder_separator(it)) {
        settings.platform.folder_separator = separator.to_vec();
    }
    if target.lacks.contains(&Need::CModules) && searchers.has_none_for_c(&settings) {
        settings.behaviours = settings.behaviours.with(Behaviour::CSearchers, false);
    }
    subject.host.dialect = dialect;
    subject.host.positions = searchers.positions(&settings);
    let version = target.version(lab)?.unwrap_or_else(|| identity.version());
    Ok(Probed {
        target,
        subject,
        settings,
        has,
        claims,
        version,
        searcher_count: searchers.count(),
    })
}

fn identify(lab: &Lab, subject: &Subject, target: &Target) -> Result<Identity> {
    const NO_REQUIRE: &str = "has no `require`, so there is nothing to test";
    let refuse = |cause: &str| Err(Error::target(&target.spelling, cause));
    let identity = match Identity::ask(lab, subject) {
        Err(Error::Start { source, .. }) => return refuse(&format!("does not start: {source}")),
        other => other?,
    };
    let complaint = identity.0.complaint().unwrap_or_default();
    match &identity.0.failure {
        None if identity.has_no_require() => refuse(NO_REQUIRE),
        None => Ok(identity),
        Some(Failure::Crashed(_)) if lacks_require(lab, subject)? => refuse(NO_REQUIRE),
        Some(Failure::Crashed(what)) if what == PRELUDE_FAILED => {
            refuse(&format!("cannot be tested: it {complaint}"))
        }
        Some(_) if subject.host.prelude.is_some() => {
            refuse(&format!("does not run a Lua script with its prelude: it {complaint}"))
        }
        Some(_) => refuse(&format!("does not run a Lua script: it {complaint}")),
    }
}

/// Asks with the least Lua possible, for a port too young to run the driver.
fn lacks_require(lab: &Lab, subject: &Subject) -> Result<bool> {
    let script = include_str!("../lua/lacks_require.lua");
    let (execution, _) = subject.execute(lab, &Case::default(), &[], script)?;
    Ok(contains(&execution.output, "luareq:no require"))
}

/// The driver as the target's own bytecode, if it can load that from the disk and runs it rightly.
fn compiled_driver(lab: &Lab, subject: &Subject) -> Result<Option<Arc<CompiledDriver>>> {
    let exercise = case("driver");
    let mut with_dump = exercise.clone();
    with_dump.steps.push(CompiledDriver::expression().into());
    let (from_source, Some(bytecode)) = subject.dump(lab, &with_dump)? else { return Ok(None) };
    let mut subject = subject.clone();
    subject.host.compiled = Some(lab.keep_driver(bytecode)?);
    let from_bytecode = subject.observe(lab, exercise)?;
    let is_same =
        from_bytecode.failure.is_none() && from_source.steps.starts_with(&from_bytecode.steps);
    Ok(subject.host.compiled.filter(|_| is_same))
}

/// A dialect's settings, with the default paths of its stock interpreter if that is on `PATH`, so
/// that the modules installed for it are found.
pub fn installed_settings(lab: &Lab, dialect: Dialect) -> Settings {
    let mut settings = Settings::new(dialect);
    let ask = |name: &str| {
        let identity =
            Identity::ask(lab, &unknown_subject(lab, &Target::on_path(name).ok()?)).ok()?;
        (identity.claims() == Some(dialect)).then(|| identity.settings(dialect))
    };
    if let Some(installed) = ask(&stock_interpreter(dialect)).or_else(|| ask("lua")) {
        settings.default_path = installed.default_path;
        settings.default_cpath = installed.default_cpath;
    }
    settings
}
