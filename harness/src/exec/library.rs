//! The package library in Lua (`lua/library/`), as a prelude: in the place of a target's own, or with
//! a fault in one of its steps.

use luareq_cases::lua::quote;
use luareq_cases::{Case, File};
use luareq_reference::{Behaviour, Settings};
use std::collections::BTreeMap;

const PACKAGE: &str = include_str!("../../lua/library/package.lua");
const MODULE: &str = include_str!("../../lua/library/module.lua");
const LIKE_C: &str = include_str!("../../lua/library/like-c.lua");
const STAND_IN: &str = include_str!("../../lua/library/stand-in.lua");
const FAULT_HELPERS: &str = include_str!("../../lua/library/fault.lua");

/// More would make a script that slow ports take too long to read.
const MAX_HANDED_BYTES: usize = 64 << 10;

/// How much of a target's package library is replaced.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    All,
    Require,
    /// The Lua searcher, which still calls the target's `loadfile`.
    Search,
    /// That, and the reading of the file.
    Loader,
}

/// By the name of a step, the Lua that runs before it. That may return in the step's place, or assign
/// to its parameters.
pub type Fault = BTreeMap<String, String>;

/// The note that a fault makes with `met()`.
pub const MET: &[u8] = b"luareq: met";

/// Without comments and indentation, which would cost time in every run.
pub fn compact(source: &str) -> String {
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with("--");
    source.lines().map(str::trim).filter(is_code).collect::<Vec<_>>().join("\n")
}

fn called(source: &str, arguments: &str) -> String {
    format!("do (function(...)\n{}\nend)({arguments}) end\n", compact(source))
}

/// Defines the locals `lib` and `has`.
fn library(settings: &Settings) -> String {
    let separator = &settings.platform.folder_separator;
    let last = if settings.has(Behaviour::ConfigNewline) { "\n" } else { "" };
    let config = [separator.as_slice(), b"\n;\n?\n!\n-", last.as_bytes()].concat();
    let behaviours = settings.behaviours.iter().map(|on| format!("[\"{}\"] = true, ", on.name()));
    format!(
        "local lib, has = {{}}, {{ {}list = \"{}\", separator = {}, config = {} }}\n{}",
        behaviours.collect::<String>(),
        settings.searchers_field(),
        quote(separator),
        quote(&config),
        called(PACKAGE, "lib, has")
    )
}

/// What replaces a part of a target's library, whose Lua searcher is at the given place. None if the
/// case needs more than plain files, or too much of those.
pub fn stand_in(
    settings: &Settings,
    part: Part,
    case: &Case,
    lua_searcher: usize,
) -> Option<String> {
    let entry = |(path, file): (&String, &File)| {
        let bytes = match file {
            File::Text(text) => text.as_bytes(),
            File::Bytes(bytes) => bytes,
            _ => return None,
        };
        Some(format!("[{}] = {}, ", quote(path.as_bytes()), quote(bytes)))
    };
    if case.env.is_some() || case.weight() > MAX_HANDED_BYTES {
        return None;
    }
    let files: String = case.files.iter().map(entry).collect::<Option<_>>()?;
    let part = format!("{part:?}").to_lowercase();
    let arguments = format!("lib, has, \"{part}\", {{ {files}}}, {lua_searcher}");
    Some(library(settings) + &called(STAND_IN, &arguments))
}

fn parameters(step: &str) -> &'static str {
    let opening = format!("function lib.{step}(");
    let after = [PACKAGE, MODULE].into_iter().find_map(|source| source.split_once(&opening));
    after.and_then(|(_, rest)| rest.split_once(')')).map_or("", |(parameters, _)| parameters)
}

/// The whole library for one of upstream's VMs, as the local `lib`. `lib.install()` puts it to use.
pub fn library_in_lua(settings: &Settings) -> String {
    let module = settings.has(Behaviour::Module).then(|| called(MODULE, "lib, has"));
    library(settings) + &called(LIKE_C, "lib") + &module.unwrap_or_default()
}

/// The library with a fault, for a case on one of upstream's VMs.
pub fn with_fault(settings: &Settings, fault: &Fault, case: &Case) -> String {
    let hook = |(step, lua): (&String, &String)| {
        let own = parameters(step);
        let all = if own.is_empty() { "base".into() } else { format!("base, {own}") };
        format!("{step} = function({all}) do {lua}\nend return base({own}) end,\n")
    };
    // Lua cannot tell a link from a file.
    let links = case.files.iter().filter(|(_, file)| matches!(file, File::Symlink(_)));
    let links: String =
        links.map(|(path, _)| format!("[{}] = true, ", quote(path.as_bytes()))).collect();
    let hooks: String = fault.iter().map(hook).collect();
    let (library, helpers) = (library_in_lua(settings), compact(FAULT_HELPERS));
    format!("local links = {{ {links}}}\n{library}{helpers}\nlib.wrap {{\n{hooks}}}\nlib.install()")
}
