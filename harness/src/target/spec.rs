//! What the user asks to have tested.

use super::{Pattern, words};
use crate::base::error::{Error, Result};
use crate::base::platform;
use crate::exec::engine::{Bundling, Engine, Program};
use crate::exec::translation::{AddedSearcher, Bundle};
use luareq_cases::{Dialect, Feature, InputError, lua, text};
use luareq_reference::Behaviour;
use luareq_reference::vm::Vm;
use luareq_reports::{About, Gap, Group};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

const MAX_PRELUDE_MIB: u64 = 16;

/// What builds a target's scripts and runs them, and how it wants them.
pub(crate) type Bundler = (Bundling, Bundle);

/// Why a bundler takes none.
pub(super) const NO_PRELUDE: &str = "a prelude would be bundled too, so have `command` load it";

/// Where a target's version comes from, if not from Lua.
#[derive(Clone)]
pub(super) enum Version {
    Given(String),
    Asked(Program),
    OfBuiltin(Dialect),
}

/// What the user says about a target: how to run it, and what it does on purpose.
#[derive(Clone)]
pub struct TargetSpec {
    /// Its name in results and baselines.
    pub(crate) name: String,
    pub(crate) about: About,
    /// The value of `--target`.
    pub(crate) spelling: String,
    /// The options that select it again.
    pub(crate) options: Vec<String>,
    pub(crate) engine: Arc<dyn Engine>,
    /// The dialect to hold it to, if not the one it claims.
    pub(crate) dialect: Option<Dialect>,
    /// Behaviours that it takes from other dialects on purpose.
    pub(crate) overrides: BTreeMap<Behaviour, Dialect>,
    /// What it leaves out on purpose.
    pub(crate) lacks: BTreeSet<Feature>,
    /// By the id of a witness that it fails on purpose, its answer.
    pub(crate) meant: BTreeMap<String, String>,
    /// Pieces of Lua that its VM gets wrong, each with how.
    pub(crate) gaps: Vec<Gap>,
    /// The cases to leave out, each pattern with the reason.
    pub(crate) skips: Vec<(Pattern, String)>,
    /// Where the probe is to keep its scripts.
    pub(crate) keep: Option<PathBuf>,
    /// The variables that it needs.
    pub(crate) env: BTreeMap<String, String>,
    /// Lua to run before each case.
    pub(crate) prelude: Option<String>,
    pub(crate) bundler: Option<Bundler>,
    /// The added searcher to test.
    pub(crate) searcher: Option<AddedSearcher>,
    /// Its target file, its prelude, and the files that its commands name.
    pub(crate) files: Vec<PathBuf>,
    pub(super) version: Option<Version>,
}

/// Only `PATH` is passed on, since many ports start through `env`, and what the system itself needs.
pub fn inherited_environment() -> BTreeMap<String, String> {
    let vital = platform::VITAL_VARIABLES.map(|name| (name, std::env::var(name).ok()));
    let all = vital.into_iter().chain([("PATH", words::search_path())]);
    all.filter_map(|(name, value)| Some((name.to_owned(), value?))).collect()
}

/// Without `.exe`, so that a program has one name on every system.
pub(super) fn file_name(path: &str) -> &str {
    let name = path.rsplit(std::path::is_separator).next().unwrap_or(path);
    name.strip_suffix(std::env::consts::EXE_SUFFIX).unwrap_or(name)
}

pub(super) fn read_prelude(path: &Path) -> Result<String, InputError> {
    let source = text::read(path, MAX_PRELUDE_MIB)?;
    // It becomes part of a larger script, where a first line of `#` would not be skipped.
    let source = if source.starts_with('#') { format!("-- {source}") } else { source };
    let absolute = std::path::absolute(path).unwrap_or_default();
    let folder = lua::quote(&platform::bytes_of(absolute.parent().unwrap_or(path).as_os_str()));
    // On its first line, so that the others keep their numbers.
    let source = format!("local LUAREQ_PRELUDE_DIR = {folder}; {source}");
    let mut errors = Vec::new();
    for vm in Dialect::ALL.iter().rev().filter_map(|&dialect| Vm::get(dialect).ok()) {
        match vm.parse(source.as_bytes()) {
            Ok(()) => return Ok(lua::to_ascii(&source)),
            Err(error) => errors.push(error),
        }
    }
    let error = errors.pop().unwrap_or_default();
    let (line, cause) = error.trim_start_matches(':').split_once(": ").unwrap_or(("", &error));
    Err(InputError::new(
        path.display(),
        line.parse().ok(),
        format!("the prelude parses on no dialect: {cause}"),
    ))
}

impl TargetSpec {
    pub(super) fn new(spelling: &str, name: String, engine: Arc<dyn Engine>) -> Self {
        Self {
            name,
            about: About::default(),
            spelling: spelling.to_owned(),
            options: vec!["--target".into(), spelling.to_owned()],
            engine,
            dialect: None,
            overrides: BTreeMap::new(),
            lacks: BTreeSet::new(),
            meant: BTreeMap::new(),
            gaps: Vec::new(),
            skips: Vec::new(),
            keep: None,
            env: inherited_environment(),
            prelude: None,
            bundler: None,
            searcher: None,
            files: Vec::new(),
            version: None,
        }
    }

    /// Upstream's library on a built-in VM, which this engine runs.
    pub(crate) fn builtin(dialect: Dialect, engine: Arc<dyn Engine>) -> Self {
        let name = format!("builtin:{dialect}");
        let mut spec = Self::new(&name, name.clone(), engine);
        (spec.version, spec.about.group) =
            (Some(Version::OfBuiltin(dialect)), Some(Group::Upstream));
        spec
    }

    /// Holds it to this dialect, whichever it claims or its target file names.
    #[must_use]
    pub fn with_dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = Some(dialect);
        self.options.extend(["--dialect".into(), dialect.to_string()]);
        self
    }

    /// Has it run this Lua file before each case, in place of its target file's prelude.
    pub fn with_prelude(mut self, path: impl AsRef<Path>) -> Result<Self> {
        if self.bundler.is_some() {
            return Err(Error::target(&self.name, format!("is a bundler; {NO_PRELUDE}")));
        }
        self.prelude = Some(read_prelude(path.as_ref())?);
        self.files.push(path.as_ref().to_owned());
        // What is tested is no longer what the target file speaks of.
        self.about = About::default();
        let path = path.as_ref().to_string_lossy();
        self.name = format!("{} + {}", self.name, file_name(&path));
        self.options.extend(["--prelude".into(), path.into_owned()]);
        Ok(self)
    }

    /// Gives targets that share a name the names they were typed with.
    pub(crate) fn tell_apart(targets: &mut [Self]) {
        let names: Vec<String> = targets.iter().map(|target| target.name.clone()).collect();
        for target in targets {
            if names.iter().filter(|name| **name == target.name).count() > 1 {
                target.name.clone_from(&target.spelling);
            }
        }
    }

    /// Its version, if that comes from elsewhere than Lua.
    pub(super) fn version(&self, timeout: Duration) -> Result<Option<String>> {
        match &self.version {
            Some(Version::Given(version)) => Ok(Some(version.clone())),
            Some(Version::Asked(program)) => {
                let own = |line: String| {
                    let before = line.split("Copyright").next().unwrap_or_default();
                    let banner = before.trim_start_matches("This is ").replace(", Version ", " ");
                    let bare = banner.strip_prefix(&format!("{} ", self.name)).unwrap_or(&banner);
                    bare.trim_end_matches([' ', '-']).to_owned()
                };
                Ok(program.first_line(&self.env, timeout)?.map(own))
            }
            Some(Version::OfBuiltin(dialect)) => Ok(Some(Vm::get(*dialect)?.release().to_owned())),
            None => Ok(None),
        }
    }
}
