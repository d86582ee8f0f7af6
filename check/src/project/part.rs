//! A folder that one kind of Lua runs. Most projects are one part; a repository of dotfiles has several.

use crate::host::Host;
use crate::lua::Promise;
use crate::project::detect::Detected;
use crate::project::generated::Generated;
use crate::project::luas::DeclaredLuas;
use crate::project::namespaces::Namespaces;
use crate::project::request::Request;
use crate::project::root::Root;
use crate::rock::dependencies::Dependencies;
use crate::rock::find::Rocks;
use crate::rock::known::KnownRocks;
use crate::rock::manifest::{Installation, Rock};
use crate::settings::{self, Settings};
use crate::source::SourceFile;
use crate::tree::Tree;
use luareq_reference::Dialect;
use rustc_hash::FxHashSet;
use std::path::PathBuf;
use std::sync::OnceLock;

/// What all parts of a project share.
pub struct Project {
    pub(crate) request: Request,
    pub(crate) tree: Tree,
    pub(crate) settings: Settings,
    pub(crate) hosts: Vec<Host>,
    pub(crate) known_rocks: KnownRocks,
    /// The real paths of what the user has named.
    pub(crate) named_folders: Vec<PathBuf>,
    pub(crate) named_scripts: Vec<NamedScript>,
    pub(crate) named_rockspec: Option<PathBuf>,
    pub(crate) generated: OnceLock<Generated>,
}

pub(crate) struct NamedScript {
    pub real_path: PathBuf,
    /// What the script finds in `arg[0]`.
    pub as_typed: PathBuf,
}

/// How an entry is started.
#[derive(Clone, PartialEq)]
pub enum Start {
    /// As a file, with this path in `arg[0]`.
    Script(PathBuf),
    /// By `require`, under this name.
    Module(String),
}

/// Why a file is an entry.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The user, the host or the settings start it, or it is a rock's command or main module.
    Main,
    /// A rockspec or a declared root makes it a module.
    Module,
    /// It just lies among the project's files, so its name or purpose is a guess.
    Loose,
}

/// A file at which the check starts.
#[derive(Clone)]
pub struct Entry<'a> {
    /// The file.
    pub file: &'a SourceFile,
    /// How it is started.
    pub start: Start,
    /// Why it is an entry.
    pub role: Role,
}

/// A folder of a project that one kind of Lua runs.
pub struct Part<'a> {
    pub(crate) project: &'a Project,
    pub(crate) folder: PathBuf,
    /// The folder in which its programs run, where relative templates start.
    pub(crate) run_folder: PathBuf,
    pub(crate) detected: Option<Detected<'a>>,
    pub(crate) rocks: Rocks<'a>,
    pub(crate) dependencies: Option<Dependencies>,
    pub(crate) luas: DeclaredLuas,
    pub(crate) roots: Vec<Root>,
    /// Names that resolve only for a script that extends its own path.
    pub(crate) names_on_private_paths: FxHashSet<String>,
    pub(crate) namespaces: Namespaces<'a>,
    /// Scripts come before modules.
    pub(crate) entries: Vec<Entry<'a>>,
    /// Files of another language that call `require`.
    pub(crate) embedded_files: Vec<&'a SourceFile>,
}

impl Project {
    /// Whether the user has named scripts, and so asks whether they load on this machine.
    pub fn has_named_scripts(&self) -> bool {
        !self.named_scripts.is_empty()
    }

    /// The files in which it may declare its settings.
    pub fn settings_files(&self) -> Vec<PathBuf> {
        [settings::FILE_NAME, "lux.toml", ".luarc.json", ".luarc.jsonc"]
            .map(|name| self.tree.top.join(name))
            .into()
    }

    /// Whether every file of the project is checked, and not just some that the user has named.
    pub(crate) fn is_checked_whole(&self) -> bool {
        self.named_rockspec.is_some() || self.named_folders.contains(&self.tree.top)
    }

    pub(crate) fn generated(&self) -> &Generated {
        self.generated.get_or_init(|| Generated::find(&self.tree))
    }
}

impl<'a> Part<'a> {
    /// The Luas that it declares, or that the user has asked for.
    pub fn luas(&self) -> &[(Dialect, Promise)] {
        &self.luas.list
    }

    /// The host that it is written for.
    pub fn host(&self) -> Option<&'a Host> {
        self.detected.as_ref().map(|detected| detected.host)
    }

    /// The files at which the check starts.
    pub fn entries(&self) -> &[Entry<'a>] {
        &self.entries
    }

    /// The folder in which its programs run.
    pub fn run_folder(&self) -> &std::path::Path {
        &self.run_folder
    }

    pub(crate) fn tree(&self) -> &'a Tree {
        &self.project.tree
    }

    /// The host, if the part is laid out as that host's projects are.
    pub(crate) fn application_host(&self) -> Option<&'a Host> {
        self.detected
            .as_ref()
            .filter(|detected| detected.is_application)
            .map(|detected| detected.host)
    }

    pub(crate) fn rock(&self) -> Option<&Rock<'a>> {
        self.rocks.main.as_ref()
    }

    /// What the rock installs, if that is known in full.
    pub(crate) fn installation(&self) -> Option<&Installation> {
        self.rock().map(|rock| &rock.installation).filter(|installation| installation.is_complete)
    }

    /// Whether nothing declares a layout, so that its scripts run on a stock interpreter.
    pub(crate) fn is_bare(&self) -> bool {
        let declares_a_lua = self.luas().iter().any(|(_, promise)| *promise == Promise::Declared);
        self.detected.is_none() && self.rock().is_none() && !declares_a_lua
    }

    /// The roots in the order in which a file's requires try them. An inferred root that holds the file comes
    /// before the other inferred ones, because each plug-in of a program may have a root of its own.
    pub(crate) fn roots_for(&self, from: Option<&SourceFile>) -> Vec<&Root> {
        let mut roots: Vec<&Root> = self.roots.iter().collect();
        roots.sort_by_key(|root| {
            let holds_file =
                root.is_inferred && from.is_some_and(|file| file.path.starts_with(&root.folder));
            let nearness = if holds_file { root.folder.as_os_str().len() } else { 0 };
            (root.is_inferred, std::cmp::Reverse(nearness))
        });
        roots
    }
}
