//! A Lua that a project is checked on, as it is when it starts.

use crate::error::Result;
use crate::host::Host;
use crate::source::SourceFile;
use bstr::{BString, ByteSlice};
use luareq_reference::vm::{PackageLibrary, Vm};
use luareq_reference::{Dialect, PathKind, Settings};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::PathBuf;
use std::sync::Arc;

/// A script that makes any Lua print what [`Facts::parse`] reads.
pub const FACTS_SCRIPT: &str = include_str!("../lua/facts.lua");

/// Modules that every LuaJIT installation has, or that the builds in hosts usually add.
const LUAJIT_EXTRAS: [&str; 8] = [
    "jit",
    "table.clone",
    "table.isarray",
    "table.isempty",
    "table.nkeys",
    "thread.exdata",
    "thread.exdata2",
    "string.buffer",
];

/// What a Lua has when it starts.
#[derive(Clone, Default)]
pub struct Facts {
    /// The type of each global and of each field of a standard library, such as `table.unpack`.
    pub(crate) types: FxHashMap<BString, BString>,
    /// The values of `_VERSION`, `package.config` and the two paths.
    texts: FxHashMap<BString, BString>,
    pub(crate) loaded: FxHashSet<BString>,
    pub(crate) preloaded: FxHashSet<BString>,
}

impl Facts {
    /// Reads what [`FACTS_SCRIPT`] printed. Returns None if the script did not reach its end.
    pub fn parse(output: &[u8]) -> Option<Self> {
        let mut facts = Self::default();
        for line in output.lines().filter_map(|line| line.split_once_str("luareq-fact ")) {
            let mut words = line.1.split_str(" ");
            let kind = words.next()?;
            let mut texts = words.map(|word| BString::from(hex::decode(word).unwrap_or_default()));
            let (name, value) =
                (texts.next().unwrap_or_default(), texts.next().unwrap_or_default());
            match kind {
                b"type" => _ = facts.types.insert(name, value),
                b"text" => _ = facts.texts.insert(name, value),
                b"loaded" => _ = facts.loaded.insert(name),
                b"preloaded" => _ = facts.preloaded.insert(name),
                _ => return Some(facts),
            }
        }
        None
    }

    /// The facts of luareq's own VM for a dialect. They are the same on every machine, and have no paths.
    pub fn built_in(dialect: Dialect) -> Result<Self> {
        let outcome =
            Vm::get(dialect)?.run(PackageLibrary::Upstream, "facts", FACTS_SCRIPT.as_bytes(), true);
        let mut facts = Self::parse(&outcome.output).expect("the script runs on every built-in VM");
        facts.texts.retain(|name, _| name == "_VERSION");
        Ok(facts)
    }

    pub(crate) fn text(&self, name: &[u8]) -> Option<&[u8]> {
        self.texts.get(name.as_bstr()).map(|text| text.as_slice())
    }

    /// `package.path` or `package.cpath`.
    pub fn path(&self, kind: PathKind) -> &[u8] {
        self.text(format!("package.{}", kind.field()).as_bytes()).unwrap_or_default()
    }

    /// Replaces `package.path` or `package.cpath`.
    pub fn set_path(&mut self, kind: PathKind, path: Vec<u8>) {
        self.texts.insert(format!("package.{}", kind.field()).into(), path.into());
    }

    pub(crate) fn has_module(&self, name: &[u8]) -> bool {
        self.loaded.contains(name.as_bstr()) || self.preloaded.contains(name.as_bstr())
    }
}

/// What a searcher that a host has added says about a name.
#[derive(Clone)]
pub struct SearcherAnswer {
    /// The searcher's place in the list, counted from 1.
    pub position: usize,
    /// Whether it gave a loader, gave none, or raised an error.
    pub fate: Fate,
    /// The file of the loader.
    pub file: Option<PathBuf>,
    /// The strings that it returned or raised.
    pub detail: String,
}

/// What becomes of one place in a search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    /// Nothing is there.
    Missing,
    /// `require` ends here with the module.
    Wins,
    /// `require` ends here with an error.
    Fails,
    /// Something is there, but `require` never gets to it.
    Shadowed,
}

/// A real Lua that can be asked questions. No answer may run or link any of the project's code.
pub trait Target: Send + Sync {
    /// For each file, what the target's compiler says against it, as `:LINE: message`. Returns None if the
    /// target cannot compile a string.
    fn compile(&self, files: &[&SourceFile]) -> Result<Option<Vec<Option<String>>>>;

    /// Asks each searcher beyond the standard four.
    fn ask_searchers(&self, name: &[u8]) -> Result<Vec<SearcherAnswer>>;
}

/// A Lua on this machine.
#[derive(Clone)]
pub struct Installed {
    /// Its executable, whose symbols a C library can use.
    pub program: PathBuf,
    /// Whether the user has it, so that what a program needs should be installed for it.
    pub is_present: bool,
    /// Why it can load no C library.
    pub why_no_libraries: Option<&'static str>,
    /// The places of the preload, Lua, C and all-in-one searchers in its list, counted from 1.
    pub searcher_positions: [usize; 4],
    /// The values of the environment variables that it reads, such as `LUA_PATH`.
    pub variables: Vec<(String, Vec<u8>)>,
    /// The code of `LUA_INIT`, which is followed like the project's own and never run.
    pub start_up_code: Option<Arc<SourceFile>>,
    /// Set for a `--target`, whose own compiler and searchers decide.
    pub target: Option<Arc<dyn Target>>,
    /// Whether it runs a program only after bundling it.
    pub is_bundler: bool,
}

/// How firmly a project promises to load on a Lua.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Promise {
    /// The project does not say.
    None,
    /// Its host, rockspec or settings name this Lua.
    Declared,
    /// The user has asked for this Lua.
    Asked,
}

/// A Lua that a project is checked on.
#[derive(Clone)]
pub struct Lua {
    /// Its name in reports.
    pub name: String,
    /// How its package library behaves.
    pub settings: Settings,
    /// What it has when it starts.
    pub facts: Facts,
    /// Decides whether a problem on this Lua alone is an error.
    pub promise: Promise,
    /// None if the check must not depend on this machine.
    pub installed: Option<Installed>,
    /// The host in which it runs, unless the facts come from that host itself.
    pub host: Option<Host>,
}

impl Lua {
    /// A dialect as every machine has it, inside a host if one is given.
    pub fn declared(dialect: Dialect, promise: Promise, host: Option<&Host>) -> Result<Self> {
        let mut facts = Facts::built_in(dialect)?;
        // Upstream's makefiles switch these on, and so do most distributions. The built-in VMs do not.
        match dialect {
            Dialect::Lua52 => {
                let functions =
                    ["module", "loadstring", "unpack"].map(|name| (name.into(), "function".into()));
                facts.types.extend(
                    functions.into_iter().chain([("package.loaders".into(), "table".into())]),
                );
            }
            Dialect::Lua53 => {
                facts.types.insert("bit32".into(), "table".into());
                facts.loaded.insert("bit32".into());
            }
            _ => {}
        }
        if let Some(host) = host {
            facts.loaded.extend(host.builtin.iter().map(|name| name.as_str().into()));
            facts
                .types
                .extend(host.globals.iter().map(|name| (name.as_str().into(), "table".into())));
        }
        let (name, settings) = (dialect.to_string(), Settings::new(dialect));
        Ok(Self { name, settings, facts, promise, installed: None, host: host.cloned() })
    }

    /// The dialect that it speaks.
    pub fn dialect(&self) -> Dialect {
        self.settings.dialect
    }

    pub(crate) fn target(&self) -> Option<&dyn Target> {
        self.installed.as_ref()?.target.as_deref()
    }

    /// Whether a module comes with this Lua or its host, as a file that a project's own would hide.
    pub(crate) fn bundles(&self, name: &str) -> bool {
        let is_extra = || LUAJIT_EXTRAS.iter().any(|module| crate::names::is_within(name, module));
        let is_luajit = self.installed.is_none() && self.dialect() == Dialect::LuaJit;
        self.host.as_ref().is_some_and(|host| host.bundles(name)) || is_luajit && is_extra()
    }

    pub(crate) fn variable(&self, name: &str) -> Option<&[u8]> {
        let variables = &self.installed.as_ref()?.variables;
        variables.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_slice())
    }
}

/// Whether some of the six dialects have a module built in, and others do not.
pub fn is_built_into_some(name: &str) -> bool {
    needs_luajit(name) || matches!(name, "bit" | "bit32" | "utf8")
}

/// Whether only LuaJIT has a module, and no rock is commonly installed in its place.
pub fn needs_luajit(name: &str) -> bool {
    matches!(name, "ffi" | "table.new" | "table.clear")
        || LUAJIT_EXTRAS.iter().any(|module| crate::names::is_within(name, module))
}
