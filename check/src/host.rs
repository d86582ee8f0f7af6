//! The programs that run Lua projects, as `data/hosts.yaml` describes them.

use crate::error::{Error, Result};
use crate::globs::Globs;
use crate::names;
use luareq_reference::Dialect;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::Path;

/// A program that runs Lua projects. The head of `data/hosts.yaml` describes the fields.
#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Host {
    pub id: String,
    pub name: String,
    pub globals: Vec<String>,
    pub modules: Vec<String>,
    pub applications: Vec<Vec<String>>,
    pub manifests: Vec<Vec<String>>,
    pub luas: Vec<Dialect>,
    pub usual_lua: Option<Dialect>,
    pub refuses_bit_operators: bool,
    pub templates: Vec<String>,
    pub entries: Vec<String>,
    pub embedded: BTreeMap<String, String>,
    pub runs_strings: bool,
    pub builtin: Vec<String>,
    pub bundled: Vec<String>,
    pub shared_namespaces: Vec<String>,
    pub self_contained: bool,
    pub dependency_list: Option<DependencyList>,
    pub path_functions: Option<PathFunctions>,
    pub module_folders: Vec<String>,
}

/// Where a project of a host lists the libraries that it needs.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DependencyList {
    /// The file, relative to the project's folder.
    pub file: String,
    /// How a line that names a library starts.
    pub line: String,
}

/// The functions of a host that stand in for `package.path`.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PathFunctions {
    /// The one that returns the templates.
    pub get: String,
    /// The one that takes them.
    pub set: String,
}

/// The id that stands for plain Lua.
pub const NO_HOST: &str = "none";

/// Every host, in the order in which they are tried.
pub fn hosts() -> Vec<Host> {
    luareq_cases::yaml::embedded(include_str!("../data/hosts.yaml"))
}

/// The host with an id, or None for [`NO_HOST`].
pub fn by_id<'h>(hosts: &'h [Host], id: &str) -> Result<Option<&'h Host>> {
    let host = hosts.iter().find(|host| host.id.eq_ignore_ascii_case(id));
    if host.is_some() || id == NO_HOST {
        return Ok(host);
    }
    let ids: Vec<&str> = hosts.iter().map(|host| host.id.as_str()).chain([NO_HOST]).collect();
    let suggestion = luareq_cases::text::suggestion(id, ids.iter().copied());
    Err(Error::Usage(format!("unknown host `{id}`; the hosts are {}{suggestion}", ids.join(", "))))
}

impl Host {
    /// Whether no other host has a module of this name.
    pub(crate) fn is_distinctive(&self, name: &str) -> bool {
        self.modules.iter().any(|module| names::is_within(name, module))
    }

    pub(crate) fn bundles(&self, name: &str) -> bool {
        self.bundled.iter().any(|module| names::is_within(name, module))
    }

    pub(crate) fn provides(&self, name: &str) -> bool {
        self.bundles(name) || self.builtin.iter().any(|module| module == name)
    }

    /// Whether the Lua files in a folder would mark the project that has the folder at this path.
    pub(crate) fn reads_folder(&self, relative: &Path) -> bool {
        let patterns = self.applications.iter().flatten().filter(|pattern| pattern.contains('/'));
        let globs = Globs::try_from(patterns.cloned().collect::<Vec<_>>());
        globs.is_ok_and(|globs| globs.matches(relative.join("any.lua")))
    }

    /// Whether its `require` takes paths and caches by file.
    pub(crate) fn requires_by_path(&self) -> bool {
        !self.module_folders.is_empty()
    }
}
