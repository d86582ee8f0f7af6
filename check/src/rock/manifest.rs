//! A rock as its rockspec or `lux.toml` declares it.

use crate::names;
use crate::rock::version::{Dependency, Version};
use crate::source::SourceFile;
use luareq_cases::InputError;
use luareq_reference::Dialect;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// What a rock installs. Paths are absolute, and need not exist.
#[derive(Default)]
pub struct Installation {
    /// By its installed path, such as `a/b.lua`, each Lua module's file in the checkout.
    pub lua_modules: BTreeMap<String, LuaModule>,
    /// The names of the modules that are built from C or another language.
    pub built_modules: BTreeSet<String>,
    pub commands: Vec<PathBuf>,
    /// Every file that the rockspec names, with what it is for.
    pub named_files: Vec<NamedFile>,
    /// Folders that are copied whole, but not as modules.
    pub copied_folders: Vec<PathBuf>,
    /// Whether this is all. A `make` or `cmake` build installs what only running it can tell.
    pub is_complete: bool,
}

pub struct LuaModule {
    pub file: PathBuf,
    /// Whether the rockspec names the file, and does not just take a whole folder.
    pub is_listed: bool,
}

pub struct NamedFile {
    /// As the rockspec spells it.
    pub written: String,
    pub path: PathBuf,
    /// The module that it is given for.
    pub module: Option<String>,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// It is installed as it is.
    Copied,
    /// It is given to the C compiler.
    Compiled,
}

pub struct Rock<'t> {
    pub file: &'t SourceFile,
    pub package: String,
    pub(super) dependencies: Vec<Dependency>,
    /// What is installed on the system that luareq runs on.
    pub installation: Installation,
    /// What is installed on each other system that the rockspec mentions.
    pub other_platforms: Vec<Installation>,
    /// Why LuaRocks would refuse the file, although the rest of it can be checked.
    pub refusals: Vec<InputError>,
}

impl Installation {
    /// The module that the usual templates find for a name once the rock is installed.
    pub fn lua_module(&self, name: &str) -> Option<&LuaModule> {
        names::usual_paths(name).iter().find_map(|path| self.lua_modules.get(path))
    }
}

impl Rock<'_> {
    fn constraints_on_lua(&self) -> impl Iterator<Item = &Dependency> {
        self.dependencies.iter().filter(|dependency| match dependency.name.as_str() {
            "lua" => dependency.has_constraints(),
            name => name == "luajit",
        })
    }

    /// What it says about Lua's version, such as `lua >= 5.1`.
    pub fn lua_range(&self) -> Option<String> {
        let texts: Vec<&str> =
            self.constraints_on_lua().map(|dependency| &*dependency.text).collect();
        (!texts.is_empty()).then(|| texts.join(", "))
    }

    pub fn allows(&self, dialect: Dialect) -> bool {
        let version = Version::parse(&format!("{}-1", dialect.language()));
        self.constraints_on_lua().all(|dependency| match dependency.name.as_str() {
            "lua" => dependency.allows(&version),
            _ => dialect == Dialect::LuaJit,
        })
    }

    /// The names of the rocks that it depends on.
    pub fn needed_rocks(&self) -> impl Iterator<Item = &str> {
        let names = self.dependencies.iter().map(|dependency| dependency.name.as_str());
        names.filter(|name| !matches!(*name, "lua" | "luajit"))
    }

    pub fn installations(&self) -> impl Iterator<Item = &Installation> {
        [&self.installation].into_iter().chain(&self.other_platforms)
    }
}
