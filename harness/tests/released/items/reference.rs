//! The public items of `luareq-reference`.

use super::hold::{Auto, Data, Key, Stored};
use luareq_reference::vm::{LoadError, Outcome, PackageLibrary, Vm};
use luareq_reference::{Behaviour, Behaviours, Dialect, Event, PathKind, Platform, Settings};
use luareq_reference::{Speaker, UnknownDialect};
use std::error::Error;
use std::ffi::OsString;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

fields! { Outcome { output: Vec<u8>, error: Option<Vec<u8>>, trace: Vec<Event>, .. } }
fields! { Platform { folder_separator: Vec<u8>, executable_folder: Option<Vec<u8>>, .. } }
fields! { Settings {
    dialect: Dialect, behaviours: Behaviours, platform: Platform, default_path: Vec<u8>,
    default_cpath: Vec<u8>, ..
} }

variants! { PackageLibrary { Upstream, Reference(held: Settings) } }
variants! { Behaviour {
    SecondResult, LoaderData, PreloadData, PreloadInRegistry, SearchersName, RequireIndents,
    EmptyTemplates, SemicolonSplits, WholeName, HyphenPrefix, Sentinel, SkipsBom, TidyDefault,
    VersionedVariables, IgnoreEnv, ConfigNewline, Searchpath, LoadlibStar, EmbeddedBytecode,
    StarModule, LongPathRefused, Module, ModuleResult, ModuleSkipsOptions, BothListNames,
    CSearchers,
} else _ }
variants! { Dialect { Lua51, Lua52, Lua53, Lua54, Lua55, LuaJit } else _ }
variants! { PathKind { Lua, C } }
variants! { Event {
    Preload { name: Vec<u8>, found: bool }, File { path: Vec<u8>, found: bool },
    Symbol { library: Vec<u8>, name: Vec<u8>, found: bool },
    PassedOn { speaker: Speaker, text: Vec<u8> }, BadArguments(held: Vec<u32>),
} else _ }
variants! { Speaker { Parser, System, Linker } else _ }

traits! {
    LoadError: Clone, Error;
    Vm: Auto;
    PackageLibrary: Clone, Debug;
    Outcome: Debug, Default;
    Behaviour: Key, Stored;
    Behaviours: Data, Copy, Default, Eq, Hash, FromIterator<Behaviour>;
    Dialect: Key, Display, FromStr<Err = UnknownDialect>, Stored;
    UnknownDialect: Error;
    Platform: Data, Eq, Hash;
    Settings: Data, Eq, Hash;
    PathKind: Data, Copy, Eq;
    Event: Data, Eq, Hash;
    Speaker: Data, Copy, Eq, Hash;
}

values! {
    Vm::get: fn(Dialect) -> Result<&'static Vm, LoadError>;
    Vm::share_symbols: fn(&Vm) -> Result<(), LoadError>;
    Vm::soname: fn(&Vm) -> String;
    Vm::release: fn(&Vm) -> &str;
    Vm::parse: fn(&Vm, &[u8]) -> Result<(), String>;
    Vm::run: fn(&Vm, PackageLibrary, &str, &[u8], bool) -> Outcome;
    Vm::interpret: fn(&Vm, PackageLibrary, &[OsString], usize, bool) -> Outcome;
    Behaviour::ALL: &[Behaviour];
    Behaviour::name: fn(Behaviour) -> &'static str;
    Behaviour::describe: fn(Behaviour) -> &'static str;
    Behaviour::dialects: fn(Behaviour) -> &'static [Dialect];
    Behaviours::of: fn(Dialect) -> Behaviours;
    Behaviours::has: fn(Behaviours, Behaviour) -> bool;
    Behaviours::with: fn(Behaviours, Behaviour, bool) -> Behaviours;
    Dialect::ALL: &[Dialect];
    Dialect::name: fn(Dialect) -> &'static str;
    Dialect::language: fn(Dialect) -> &'static str;
    Platform::unix: fn() -> Platform;
    Platform::windows: fn(&[u8]) -> Platform;
    Settings::entry_points: fn(&Settings, &[u8]) -> Vec<Vec<u8>>;
    Settings::bytecode_symbol: fn(&Settings, &[u8]) -> Option<Vec<u8>>;
    Settings::root_name: for<'a> fn(&Settings, &'a [u8]) -> Option<&'a [u8]>;
    Settings::candidates: fn(&Settings, &[u8], &[u8]) -> Vec<Vec<u8>>;
    Settings::candidates_with: fn(&Settings, &[u8], &[u8], &[u8], &[u8]) -> Vec<Vec<u8>>;
    Settings::no_file_message: fn(&Settings, &[Vec<u8>]) -> Vec<u8>;
    Settings::new: fn(Dialect) -> Settings;
    Settings::has: fn(&Settings, Behaviour) -> bool;
    Settings::config: fn(&Settings) -> Vec<u8>;
    Settings::searchers_field: fn(&Settings) -> &'static str;
    Settings::variables: fn(&Settings, PathKind) -> Vec<String>;
    PathKind::field: fn(PathKind) -> &'static str;
}

fn behaviours_iter(behaviours: Behaviours) -> impl Iterator<Item = Behaviour> {
    Behaviours::iter(behaviours)
}

fn settings_initial_path(
    settings: &Settings,
    kind: PathKind,
    variable: impl Fn(&str) -> Option<Vec<u8>>,
) -> Vec<u8> {
    Settings::initial_path(settings, kind, variable)
}
