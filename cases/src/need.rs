//! What a case needs from a target, and how that is inferred.

use crate::{Case, File, lua};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fmt;

/// A capability that a target may lack.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "kebab-case")]
pub enum Need {
    /// Linking shared libraries.
    CModules,
    /// Reading `LUA_PATH` and `LUA_CPATH` at start-up.
    Environment,
    /// The searcher list.
    Searchers,
    /// `package.preload`.
    Preload,
    /// `package.config`.
    Config,
    /// `package.loadlib`.
    Loadlib,
    /// `package.searchpath`.
    Searchpath,
    /// `module` and `package.seeall`.
    Module,
    /// Starting as `lua -E` does.
    IgnoreEnv,
    /// The `coroutine` library.
    Coroutines,
    /// Writing files with the `io` library.
    Io,
    /// Removing and renaming files with the `os` library.
    Os,
    /// The `debug` library.
    Debug,
    /// `debug.getregistry`.
    Registry,
    /// `load` and `loadfile`.
    Load,
    /// Dumping and loading bytecode.
    Bytecode,
    /// Following symbolic links.
    Symlinks,
    /// Files that cannot be read.
    UnreadableFiles,
    /// Loading a module from a Lua file.
    LuaFiles,
    /// Being a bundler.
    Bundle,
    /// A bundle that keeps its modules in `package.loaded`.
    PackageLoaded,
    /// A bundle whose errors name each module's own file and line.
    ChunkNames,
    /// Running on a Unix.
    Unix,
    /// Running on Windows.
    Windows,
    /// Taking a backslash for the folder separator on Windows.
    Backslash,
    /// Replacing `!` in the start-up paths on Windows.
    ExecutableMark,
}

/// Each need with its name in files and its description in messages.
const NEEDS: [(Need, &str, &str); 26] = [
    (Need::CModules, "c-modules", "C modules"),
    (Need::Environment, "environment", "start-up from LUA_PATH and LUA_CPATH"),
    (Need::Searchers, "searchers", "the searcher list"),
    (Need::Preload, "preload", "package.preload"),
    (Need::Config, "config", "package.config"),
    (Need::Loadlib, "loadlib", "package.loadlib"),
    (Need::Searchpath, "searchpath", "package.searchpath"),
    (Need::Module, "module", "module and package.seeall"),
    (Need::IgnoreEnv, "ignore-env", "the option -E"),
    (Need::Coroutines, "coroutines", "coroutines"),
    (Need::Io, "io", "io.open"),
    (Need::Os, "os", "os.remove and os.rename"),
    (Need::Debug, "debug", "the debug library"),
    (Need::Registry, "registry", "debug.getregistry"),
    (Need::Load, "load", "load and loadfile"),
    (Need::Bytecode, "bytecode", "string.dump"),
    (Need::Symlinks, "symlinks", "symbolic links"),
    (Need::UnreadableFiles, "unreadable-files", "unreadable files"),
    (Need::LuaFiles, "lua-files", "modules in Lua files"),
    (Need::Bundle, "bundle", "a build step"),
    (Need::PackageLoaded, "package-loaded", "package.loaded in its bundles"),
    (Need::ChunkNames, "chunk-names", "the modules' own chunk names in its bundles"),
    (Need::Unix, "unix", "the file names, folders or linker of a Unix"),
    (Need::Windows, "windows", "Windows"),
    (Need::Backslash, "backslash", "a backslash for the folder separator"),
    (Need::ExecutableMark, "executable-mark", "! for the folder of the executable"),
];

impl Need {
    /// Every need.
    pub fn all() -> impl Iterator<Item = Need> {
        NEEDS.iter().map(|&(need, ..)| need)
    }

    /// The name used in files.
    pub fn name(self) -> &'static str {
        NEEDS[self as usize].1
    }

    /// What it is, as a noun phrase.
    pub fn describe(self) -> &'static str {
        NEEDS[self as usize].2
    }

    /// Whether it belongs to the package library, so that lacking it is a finding.
    pub fn is_package_library(self) -> bool {
        self <= Self::Module || self == Self::LuaFiles || self.is_overlooked()
    }

    /// Whether a target that lacks it gets one finding, and is then judged as if that were right.
    pub fn is_overlooked(self) -> bool {
        matches!(self, Self::PackageLoaded | Self::ChunkNames)
            || self.is_of_windows() && self != Self::Windows
    }

    /// Whether only a target on Windows can have it.
    pub fn is_of_windows(self) -> bool {
        matches!(self, Self::Windows | Self::Backslash | Self::ExecutableMark)
    }

    /// Whether only a bundler can have it. A case with such a need applies to no other target.
    pub fn is_of_bundlers(self) -> bool {
        matches!(self, Self::Bundle | Self::PackageLoaded | Self::ChunkNames)
    }

    fn of_name(name: lua::Name<'_>) -> Option<Self> {
        Some(match (name.is_field, name.text) {
            (_, "searchers") | (false, "searcher") | (true, "loaders") => Self::Searchers,
            (true, "preload") => Self::Preload,
            (true, "config") => Self::Config,
            (true, "loadlib") => Self::Loadlib,
            (true, "searchpath") => Self::Searchpath,
            (false, "module") | (true, "seeall") => Self::Module,
            (false, "coroutine") => Self::Coroutines,
            (false, "io") => Self::Io,
            (false, "os") => Self::Os,
            (false, "debug") => Self::Debug,
            (true, "getregistry") => Self::Registry,
            (false, "load" | "loadstring" | "loadfile" | "dofile") => Self::Load,
            _ => return None,
        })
    }

    fn of_file(file: &File) -> Option<Self> {
        match file {
            File::Library(_) => Some(Self::CModules),
            File::Symlink(_) => Some(Self::Symlinks),
            File::Unreadable => Some(Self::UnreadableFiles),
            _ => None,
        }
    }
}

impl fmt::Display for Need {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Case {
    /// The declared needs together with the inferred ones.
    pub fn all_needs(&self) -> BTreeSet<Need> {
        let steps = self.steps.iter().map(|step| step.lua.as_str());
        let code = steps.chain(self.files.values().filter_map(File::source));
        let mut needs: BTreeSet<Need> =
            code.flat_map(lua::names).filter_map(Need::of_name).collect();
        needs.extend(self.files.values().filter_map(Need::of_file));
        needs.extend(self.needs.iter().chain(&self.witness));
        let sets_a_path = self
            .env
            .iter()
            .flatten()
            .any(|(name, _)| name.starts_with("LUA_PATH") || name.starts_with("LUA_CPATH"));
        let compiles = self.files.values().any(|file| file.source_to_compile().is_some());
        // Without a dynamic linker, even upstream's `loadlib` only says that it is absent.
        let links = needs.contains(&Need::Loadlib) && self.witness != Some(Need::Loadlib);
        needs.extend(links.then_some(Need::CModules));
        needs.extend(sets_a_path.then_some(Need::Environment));
        needs.extend(compiles.then_some(Need::Bytecode));
        let is_for_windows = needs.iter().any(|need| need.is_of_windows());
        needs.extend((!is_for_windows && !self.has_portable_layout()).then_some(Need::Unix));
        needs.extend(self.ignore_env.then_some(Need::IgnoreEnv));
        needs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_enum_and_spells_names_as_files_do() {
        for (index, need) in Need::all().enumerate() {
            assert_eq!(need as usize, index);
            assert_eq!(serde_yaml::to_string(&need).unwrap().trim(), need.name());
        }
    }

    #[test]
    fn needs_come_from_code_and_not_from_strings_or_comments() {
        let steps = [r#"package.searchpath("io", x.os) -- debug"#, r#"package["config"] .. io"#];
        let needs = Case::new("a", steps).all_needs();
        assert_eq!(needs, BTreeSet::from([Need::Searchpath, Need::Io]));
    }
}
