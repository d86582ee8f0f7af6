//! A Lua as it starts in this folder and environment.

use super::search::{Attempt, Fate};
use crate::base::error::{Doing, Error, Result};
use crate::exec::engine::Execution;
use crate::exec::layout::Entry;
use crate::exec::observation::{Shown, StepObservation};
use crate::exec::{Runner, Stage, driver};
use crate::session::Session;
use crate::target::Target;
use bstr::{BString, ByteSlice};
use luareq_cases::lua::quote;
use luareq_cases::{Case, Dialect, Feature};
use luareq_reference::{PathKind, Settings};
use std::collections::{BTreeMap, HashSet};

const KEYS: &str = r#"local all = "" for name, value in pairs(TABLE) do
    if value and type(name) == "string" then all = all .. name .. "\n" end end return all"#;

/// `package.path` and `package.cpath`, in the order of [`PathKind`].
pub type Paths = [BString; 2];

pub struct Host {
    pub name: String,
    pub(super) settings: Settings,
    pub(super) runner: Runner,
    /// None for a dialect's stock interpreter.
    pub(super) target: Option<Target>,
    pub(super) paths: Paths,
    /// Which of them the user has given.
    pub(super) is_given: [bool; 2],
    pub(super) loaded: HashSet<BString>,
    pub(super) preloaded: HashSet<BString>,
    pub(super) has_module: bool,
    /// Whether it is on this machine or was asked for, so that what it needs should be installed.
    pub(super) is_expected: bool,
}

/// Runs a stage's script in the working folder and in luareq's own environment.
pub(super) fn execute_here(
    runner: &Runner,
    stage: &Stage<'_>,
    files: &[Entry],
) -> Result<Execution> {
    let here = std::env::current_dir().doing(|| "find the working folder".into())?;
    let (here, mut job) = (here.to_string_lossy(), stage.job());
    let text = |(name, value): (std::ffi::OsString, std::ffi::OsString)| {
        name.into_string().ok().zip(value.into_string().ok())
    };
    (job.folder, job.files) = (&here, files);
    job.env = std::env::vars_os().filter_map(text).chain(job.env).collect();
    // With just its usual variables, an adapter would stay in a folder of its own.
    job.env.insert("LUAREQ_CHECK".into(), "1".into());
    runner.engine.execute(&job)
}

impl Host {
    /// The dialect's interpreter on `PATH`, or else luareq's own.
    pub fn stock(session: &Session, dialect: Dialect, is_asked_for: bool) -> Result<Self> {
        let (runner, settings, is_installed) = session.interpreter(dialect)?;
        Self::new(dialect.to_string(), settings, runner, is_installed || is_asked_for).started()
    }

    pub fn of(target: Target) -> Result<Self> {
        let mut runner = target.runner.clone();
        (runner.translation, runner.driver.prelude) = (None, target.spec.prelude.clone());
        let host = Self::new(target.name().into(), target.settings.clone(), runner, true);
        let host = Self { target: Some(target), ..host };
        // A bundler empties the folder that it runs in, so it never runs in the user's.
        if host.is_bundler() { Ok(host) } else { host.started() }
    }

    fn new(name: String, settings: Settings, runner: Runner, is_expected: bool) -> Self {
        Self {
            name,
            settings,
            runner,
            target: None,
            paths: Paths::default(),
            is_given: [false; 2],
            loaded: HashSet::new(),
            preloaded: HashSet::new(),
            has_module: false,
            is_expected,
        }
    }

    fn started(mut self) -> Result<Self> {
        let keys = |table| KEYS.replace("TABLE", table);
        let steps = [
            "package.path",
            "package.cpath",
            &keys("package.loaded"),
            &keys("package.preload"),
            "type(module)",
        ];
        let answers = self.ask(steps.map(String::from).into())?;
        let [path, cpath, loaded, preloaded, module] = std::array::from_fn(|step| {
            let answer = Some(&answers[step]).filter(|answer| !answer.raised);
            BString::from(answer.and_then(|own| own.values.first()?.text()).unwrap_or_default())
        });
        let names = |lines: BString| lines.lines().map(BString::from).collect();
        (self.loaded, self.preloaded) = (names(loaded), names(preloaded));
        (self.paths, self.has_module) = ([path, cpath], module == "function");
        Ok(self)
    }

    /// Takes this path in the place of its own, for which `;;` stands.
    pub fn set_path(&mut self, kind: PathKind, path: &[u8]) {
        let own = [b";", self.paths[kind as usize].as_slice(), b";"].concat();
        self.paths[kind as usize] = path.replace(";;", own).trim_with(|own| own == ';').into();
        self.is_given[kind as usize] = true;
    }

    pub(super) fn is_bundler(&self) -> bool {
        self.target.as_ref().is_some_and(|target| target.bundle().is_some())
    }

    /// Why it can load no C library, if the probe saw that.
    pub(super) fn why_no_libraries(&self) -> Option<&'static str> {
        let target = self.target.as_ref()?;
        if target.spec.lacks.contains(&Feature::C_MODULES) {
            return Some("the target file says that this Lua loads no C library");
        }
        (target.is_finding(Feature::C_MODULES) || target.profile.bars_libraries.is_some()).then_some(
            "this Lua loads no C library: it exports no Lua API, as when it is linked without -Wl,-E, or has no linker",
        )
    }

    fn ask(&self, steps: Vec<String>) -> Result<Vec<StepObservation>> {
        let case = Case { env: Some(BTreeMap::new()), ..Case::new("check", steps) };
        let stage = self.runner.stage(&driver::parse(&case, self.settings.dialect)?)?;
        let execution = execute_here(&self.runner, &stage, &[])?;
        let observation = stage.observation(execution);
        match observation.complaint() {
            Some(complaint) => Err(Error::target(&self.name, complaint)),
            None => Ok(observation.steps),
        }
    }

    /// What each of its added searchers says of a name, by its place in the list. None runs a module.
    pub(super) fn ask_added_searchers(&self, name: &[u8]) -> Result<Vec<(usize, Attempt)>> {
        let count = self.target.as_ref().map_or(0, |target| target.profile.searcher_count);
        let is_added = |place: &usize| !self.runner.driver.positions.contains(place);
        let places: Vec<_> = (1..=count).filter(is_added).collect();
        if places.is_empty() {
            return Ok(Vec::new());
        }
        let calls = places.iter().map(|place| format!("searchers[{place}]({})", quote(name)));
        let answers = self.ask(calls.collect())?;
        Ok(places.iter().zip(&answers).map(|(&place, step)| (place, answer(place, step))).collect())
    }
}

fn answer(place: usize, step: &StepObservation) -> Attempt {
    let fate = match step.values.first() {
        _ if step.raised => Fate::Fails,
        Some(Shown::Word(word)) if word.starts_with("function") => Fate::Wins,
        _ => Fate::Missing,
    };
    let texts = step.values.iter().filter_map(Shown::text);
    let words = texts.flat_map(|text| text.fields_with(char::is_whitespace));
    let detail = words.map(String::from_utf8_lossy).collect::<Vec<_>>().join(" ");
    Attempt::new("added", format!("searcher {place}"), fate, detail)
}
