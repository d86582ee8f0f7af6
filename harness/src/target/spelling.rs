//! How `--target` is read.

use super::spec::file_name;
use super::{TargetFile, TargetSpec, words};
use crate::base::error::{Error, Result};
use crate::exec::engine::worker::stock_interpreter;
use crate::exec::engine::{OneProcessEach, Workers};
use luareq_cases::Dialect;
use serde::Deserialize;
use std::collections::HashSet;
use std::path::Path;
use std::sync::{Arc, LazyLock};

#[derive(Deserialize)]
struct Known {
    hosts: Vec<TargetFile>,
}

static KNOWN: LazyLock<Known> =
    LazyLock::new(|| luareq_cases::yaml::embedded(include_str!("../../data/hosts.yaml")));

/// The names that interpreters go by, the most telling first.
fn interpreter_names() -> impl Iterator<Item = String> {
    let stock = || Dialect::ALL.iter().copied().map(stock_interpreter);
    stock().chain(stock().map(|name| name.replace('.', ""))).chain(["lua".to_owned()])
}

impl TargetSpec {
    /// Reads a value of `--target`: `builtin:`, a YAML file, a path, a known host or a command line.
    pub fn parse(spelling: &str) -> Result<Self> {
        let refuse = |cause: String| Error::target(spelling, cause);
        if let Some(dialect) = spelling.strip_prefix("builtin:") {
            let dialect: Dialect =
                dialect.parse().map_err(|error| refuse(format!("names an {error}")))?;
            return Ok(Self::builtin(dialect, Arc::new(Workers::new(dialect)?)));
        }
        let is_file = Path::new(spelling).is_file();
        let is_yaml =
            [".yaml", ".yml"].iter().any(|ending| spelling.to_lowercase().ends_with(ending));
        if is_yaml && (is_file || !spelling.contains(' ')) {
            return TargetFile::read(spelling);
        }
        let typed = match is_file {
            true if words::is_path(spelling) => vec![spelling.to_owned()],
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
        let mut target = Self::new(spelling, name, Arc::new(OneProcessEach(program.clone())));
        target.files.extend(words::files_in(&program));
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
    pub(crate) fn defaults(dialect: Option<Dialect>) -> Result<Vec<Self>> {
        let mut seen = HashSet::new();
        let is_new = |name: &String| {
            words::find_program(name)
                .and_then(|path| path.canonicalize().ok())
                .is_some_and(|path| seen.insert(path))
        };
        let names: Vec<String> = interpreter_names().filter(is_new).collect();
        let builtin = Dialect::ALL.iter().filter(|&&each| dialect.is_none_or(|only| only == each));
        if names.is_empty() {
            return builtin.map(|dialect| Self::parse(&format!("builtin:{dialect}"))).collect();
        }
        names.iter().map(|name| Self::on_path(name)).collect()
    }

    /// As [`TargetSpec::parse`], but a file of that name in the working folder is not meant.
    pub(super) fn on_path(name: &str) -> Result<Self> {
        match words::find_program(name) {
            Some(path) if Path::new(name).exists() => Self::parse(&path.to_string_lossy()),
            Some(_) => Self::parse(name),
            None => Err(Error::target(name, "is not on PATH")),
        }
    }
}
