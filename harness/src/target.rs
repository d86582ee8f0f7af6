//! What the user asks to have tested, and how `--target` is read.

mod file;
mod words;

pub use file::TargetFile;

use crate::driver::Host;
use crate::engine::{Adapter, OneProcessEach, Program};
use crate::error::{Error, Result};
use crate::lab::Lab;
use crate::subject::Subject;
use luareq_cases::{Dialect, InputError, Need, lua, text};
use luareq_reference::Behaviour;
use luareq_reference::vm::Vm;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::Path;
use std::sync::{Arc, LazyLock};

const MAX_PRELUDE_MIB: u64 = 16;

#[derive(Deserialize)]
struct Known {
    interpreters: Vec<String>,
    hosts: Vec<TargetFile>,
}

static KNOWN: LazyLock<Known> = LazyLock::new(|| {
    serde_yaml::from_str(include_str!("../data/hosts.yaml")).expect("tests load the hosts")
});

/// How a target's scripts are run.
#[derive(Clone, Debug, PartialEq)]
pub enum Launch {
    /// On a vendored VM with upstream's library.
    Builtin(Dialect),
    /// By a new process each.
    Command(Program),
    /// By a process that speaks the adapter protocol.
    Adapter(Program),
}

/// Where a target's version comes from, if not from Lua.
#[derive(Clone, Debug)]
enum Version {
    Given(String),
    Asked(Program),
}

/// An implementation to test.
#[derive(Clone, Debug)]
pub struct Target {
    /// Its name in results and baselines.
    pub name: String,
    /// The value of `--target`.
    pub spelling: String,
    /// The options that select it again.
    pub options: Vec<String>,
    /// How it is run.
    pub launch: Launch,
    /// The dialect to hold it to, if not the one it claims.
    pub dialect: Option<Dialect>,
    /// Behaviours that it takes from other dialects on purpose.
    pub overrides: BTreeMap<Behaviour, Dialect>,
    /// What it leaves out on purpose.
    pub lacks: BTreeSet<Need>,
    /// The variables that it needs.
    pub env: BTreeMap<String, String>,
    /// Lua to run before each case.
    pub prelude: Option<String>,
    version: Option<Version>,
}

/// The name of a dialect's stock interpreter.
pub fn stock_interpreter(dialect: Dialect) -> String {
    if dialect == Dialect::LuaJit { "luajit".into() } else { format!("lua{dialect}") }
}

/// Only `PATH` is passed on, since many ports start through `env`.
pub fn inherited_environment() -> BTreeMap<String, String> {
    words::search_path().map(|path| ("PATH".to_owned(), path)).into_iter().collect()
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

fn read_prelude(path: &Path) -> Result<String, InputError> {
    let source = text::read(path, MAX_PRELUDE_MIB)?;
    // It becomes part of a larger script, where a first line of `#` would not be skipped.
    let source = if source.starts_with('#') { format!("-- {source}") } else { source };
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

impl Target {
    fn new(spelling: &str, name: String, launch: Launch) -> Self {
        Self {
            name,
            spelling: spelling.to_owned(),
            options: vec!["--target".into(), spelling.to_owned()],
            launch,
            dialect: None,
            overrides: BTreeMap::new(),
            lacks: BTreeSet::new(),
            env: inherited_environment(),
            prelude: None,
            version: None,
        }
    }

    /// Reads a value of `--target`: `builtin:`, a YAML file, a path, a known host or a command line.
    pub fn parse(spelling: &str) -> Result<Self> {
        let refuse = |cause: String| Error::target(spelling, cause);
        if let Some(dialect) = spelling.strip_prefix("builtin:") {
            let dialect: Dialect =
                dialect.parse().map_err(|error| refuse(format!("names an {error}")))?;
            return Ok(Self::new(spelling, format!("builtin:{dialect}"), Launch::Builtin(dialect)));
        }
        let is_file = Path::new(spelling).is_file();
        let is_yaml =
            [".yaml", ".yml"].iter().any(|ending| spelling.to_lowercase().ends_with(ending));
        if is_yaml && (is_file || !spelling.contains(' ')) {
            return TargetFile::read(spelling);
        }
        let typed = match is_file {
            true if spelling.contains('/') => vec![spelling.to_owned()],
            true => vec![format!("./{spelling}")],
            false => words::split(spelling).map_err(refuse)?,
        };
        let program = words::resolve(&typed, &[]).map_err(refuse)?;
        let name = typed
            .iter()
            .map(|word| file_name(word))
            .filter(|&word| word != "{}")
            .collect::<Vec<_>>()
            .join(" ");
        let mut target = Self::new(spelling, name, Launch::Command(program.clone()));
        if let Some(host) = KNOWN
            .hosts
            .iter()
            .find(|host| host.name.as_ref() == Some(&target.name) && typed.len() == 1)
        {
            host.lend_to(&mut target, &program.words[0]);
        }
        Ok(target)
    }

    /// Every known interpreter on `PATH`, or else the built-in ones.
    pub fn defaults(dialect: Option<Dialect>) -> Result<Vec<Self>> {
        let mut seen = HashSet::new();
        let is_new = |name: &&String| {
            words::find_program(name)
                .and_then(|path| path.canonicalize().ok())
                .is_some_and(|path| seen.insert(path))
        };
        let names: Vec<String> = KNOWN.interpreters.iter().filter(is_new).cloned().collect();
        let builtin = Dialect::ALL.iter().filter(|&&each| dialect.is_none_or(|only| only == each));
        if names.is_empty() {
            return builtin.map(|dialect| Self::parse(&format!("builtin:{dialect}"))).collect();
        }
        names.iter().map(|name| Self::on_path(name)).collect()
    }

    /// As [`Target::parse`], but a file of that name in the working folder is not meant.
    pub fn on_path(name: &str) -> Result<Self> {
        match words::find_program(name) {
            Some(path) if Path::new(name).exists() => Self::parse(&path.to_string_lossy()),
            Some(_) => Self::parse(name),
            None => Err(Error::target(name, "is not on PATH")),
        }
    }

    /// Applies `--dialect` and `--prelude`, which win over a target file's.
    pub fn with(mut self, dialect: Option<Dialect>, prelude: Option<&Path>) -> Result<Self> {
        if let Some(dialect) = dialect {
            self.dialect = Some(dialect);
            self.options.extend(["--dialect".into(), dialect.to_string()]);
        }
        if let Some(path) = prelude {
            self.prelude = Some(read_prelude(path)?);
            let path = path.to_string_lossy();
            self.name = format!("{} + {}", self.name, file_name(&path));
            self.options.extend(["--prelude".into(), path.into_owned()]);
        }
        Ok(self)
    }

    /// Gives targets that share a name the names they were typed with.
    pub fn tell_apart(targets: &mut [Self]) -> Result<()> {
        let names: Vec<String> = targets.iter().map(|target| target.name.clone()).collect();
        let mut taken = HashSet::new();
        for target in targets {
            if names.iter().filter(|name| **name == target.name).count() > 1 {
                target.name.clone_from(&target.spelling);
            }
            if !taken.insert(target.name.clone()) {
                return Err(Error::target(&target.spelling, "is given twice"));
            }
        }
        Ok(())
    }

    pub(crate) fn subject(&self, lab: &Lab, host: Host) -> Subject {
        let engine = match &self.launch {
            Launch::Builtin(dialect) => lab.engine(*dialect),
            Launch::Command(program) => Arc::new(OneProcessEach(program.clone())),
            Launch::Adapter(program) => Arc::new(Adapter::new(program.clone(), self.env.clone())),
        };
        Subject {
            engine,
            host: Host { prelude: self.prelude.clone(), ..host },
            env: self.env.clone(),
            reference: None,
        }
    }

    pub(crate) fn version(&self, lab: &Lab) -> Result<Option<String>> {
        match (&self.version, &self.launch) {
            (Some(Version::Given(version)), _) => Ok(Some(version.clone())),
            (Some(Version::Asked(program)), _) => program.first_line(&self.env, lab.timeout),
            (None, Launch::Builtin(dialect)) => Ok(Some(Vm::get(*dialect)?.release().to_owned())),
            (None, _) => Ok(None),
        }
    }
}
