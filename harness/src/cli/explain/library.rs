//! Whether a C library would load, read without linking it.

use super::Fate;
use crate::base::platform;
use crate::base::text::and_list;
use bstr::ByteSlice;
use luareq_reference::vm::Vm;
use luareq_reference::{Dialect, Settings};
use object::{Object, ObjectSection};

/// A build with upstream's compatibility switches has these too.
const OPTIONAL: [&[u8]; 2] = [b"luaL_openlib", b"luaL_pushmodule"];

fn exports(dialect: Dialect, symbol: &[u8]) -> bool {
    Vm::get(dialect).is_ok_and(|vm| vm.exports(symbol))
}

/// The version that `luaL_checkversion` compares, where the compiler has left it as a constant.
fn checked_version(library: &object::File<'_>) -> Option<Dialect> {
    let constants = [".rodata", ".rdata"].iter().find_map(|name| library.section_by_name(name))?;
    let data = constants.data().ok()?;
    let is_held = |dialect: &&Dialect| {
        let number = dialect.name().replace('.', "0").parse::<f64>();
        number.is_ok_and(|number| data.contains_str(number.to_ne_bytes()))
    };
    match Dialect::ALL.iter().filter(is_held).collect::<Vec<_>>()[..] {
        [&only] => Some(only),
        _ => None,
    }
}

/// Why a library is for another Lua, if it is.
fn why_foreign(library: &object::File<'_>, dialect: Dialect) -> Option<String> {
    let imports: Vec<_> = library.imports().ok()?.filter_map(Result::ok).collect();
    let api = imports
        .iter()
        .filter_map(|export| export.name().into_name())
        .filter(|name| name.starts_with(b"lua"));
    let is_known = |name: &&[u8]| Dialect::ALL.iter().any(|&dialect| exports(dialect, name));
    let api: Vec<&[u8]> = api.filter(is_known).collect();
    let checked =
        api.contains(&&b"luaL_checkversion_"[..]).then(|| checked_version(library)).flatten();
    let fits = |dialect: &Dialect| {
        api.iter().all(|name| exports(*dialect, name)) && checked.is_none_or(|own| own == *dialect)
    };
    let fitting: Vec<_> = Dialect::ALL.iter().copied().filter(fits).collect();
    let may_have_it =
        |name| matches!(dialect, Dialect::Lua52 | Dialect::Lua53) && OPTIONAL.contains(name);
    let why = match api.iter().find(|name| !exports(dialect, name) && !may_have_it(*name)) {
        Some(name) => format!("it calls {}, which {dialect} does not have", name.as_bstr()),
        None if checked? != dialect => "it checks the version when it is opened".into(),
        None => return None,
    };
    let own = if fitting.is_empty() { "another Lua".into() } else { and_list(&fitting) };
    Some(format!("built for {own}: {why}"))
}

/// `without_symbol` is what the searcher makes of a library that lacks the entry point.
pub fn of_library(
    settings: &Settings,
    name: &[u8],
    file: &[u8],
    without_symbol: Fate,
) -> (Fate, String) {
    let image = std::fs::read(platform::path_of(file)).unwrap_or_default();
    let Some(library) =
        object::File::parse(&*image).ok().filter(|file| file.kind() == object::ObjectKind::Dynamic)
    else {
        return (Fate::Fails, "not a shared library for this machine".into());
    };
    if let Some(why) = why_foreign(&library, settings.dialect) {
        return (Fate::Fails, why);
    }
    let exported: Vec<_> = library.exports().into_iter().flatten().filter_map(Result::ok).collect();
    let is_exported =
        |symbol: &Vec<u8>| exported.iter().any(|export| export.name().into_name() == Some(symbol));
    let wanted: Vec<Vec<u8>> =
        settings.entry_points(name).into_iter().chain(settings.bytecode_symbol(name)).collect();
    let names = |symbols: &[Vec<u8>]| {
        symbols
            .iter()
            .map(|symbol| symbol.escape_ascii().to_string())
            .collect::<Vec<_>>()
            .join(" or ")
    };
    match wanted.iter().position(is_exported) {
        Some(0) => (Fate::Wins, format!("entry point {}", names(&wanted[..1]))),
        Some(at) => (
            Fate::Wins,
            format!(
                "entry point {}, as there is no {}",
                names(&wanted[at..=at]),
                names(&wanted[..at])
            ),
        ),
        None => (without_symbol, format!("has no {}", names(&wanted))),
    }
}
