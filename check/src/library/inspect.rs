//! A library's entry point, and whether it fits a Lua and this machine.

use crate::library::elf::Elf;
use crate::library::linker::Linker;
use crate::lua::{Installed, Lua};
use crate::source::SourceFile;
use bstr::{BString, ByteSlice};
use luareq_cases::text::and_list;
use luareq_reference::Dialect;
use luareq_reference::vm::Vm;
use object::{Architecture, BinaryFormat, Object, ObjectKind, ObjectSection};
use std::path::Path;

/// How many of a library's symbols a message names.
const MAX_NAMED: usize = 4;

/// A build of 5.2 or 5.3 with upstream's compatibility switches has these too.
const COMPATIBILITY_SYMBOLS: [&str; 2] = ["luaL_openlib", "luaL_pushmodule"];

/// What opening a library would give. Each text says what was seen.
pub enum Verdict {
    Opens(String),
    LacksEntryPoint(String),
    CannotLoad(String),
}

/// A library that a searcher has found.
pub struct Found<'a> {
    pub file: &'a SourceFile,
    /// The path as the template spells it.
    pub spelt: &'a Path,
    /// Where a relative path starts.
    pub working_folder: &'a Path,
}

/// Mach-O puts an underscore before each name of C.
fn c_name(library: &object::File<'_>, symbol: &[u8]) -> BString {
    symbol
        .strip_prefix(b"_")
        .filter(|_| library.format() == BinaryFormat::MachO)
        .unwrap_or(symbol)
        .into()
}

fn required_imports(library: &object::File<'_>) -> Vec<BString> {
    let imports =
        library.imports().into_iter().flatten().flatten().filter(|import| !import.is_weak());
    imports.filter_map(|import| Some(c_name(library, import.name().into_name()?))).collect()
}

fn exports(library: &object::File<'_>) -> Vec<BString> {
    let exports = library.exports().into_iter().flatten().flatten();
    exports.filter_map(|export| Some(c_name(library, export.name().into_name()?))).collect()
}

fn is_in_api(dialect: Dialect, symbol: &[u8]) -> bool {
    let has_switches = matches!(dialect, Dialect::Lua52 | Dialect::Lua53);
    symbol.starts_with(b"lua") && Vm::get(dialect).is_ok_and(|vm| vm.exports(symbol))
        || has_switches && COMPATIBILITY_SYMBOLS.iter().any(|name| symbol == name.as_bytes())
}

fn shown_names(names: &[BString]) -> String {
    let mut shown: Vec<String> =
        names.iter().take(MAX_NAMED).map(|name| name.escape_ascii().to_string()).collect();
    if names.len() > MAX_NAMED {
        shown.push(format!("{} more", names.len() - MAX_NAMED));
    }
    and_list(&shown)
}

/// The version that `luaL_checkversion` compares, if the compiler has left it as a constant.
fn checked_version(library: &object::File<'_>) -> Option<Dialect> {
    let sections = [".rodata", ".rdata", "__literal8", "__const"];
    let constants = sections.iter().find_map(|name| library.section_by_name(name))?.data().ok()?;
    let mut held = Dialect::ALL.iter().filter(|dialect| {
        let number = dialect.name().replace('.', "0").parse::<f64>();
        number.is_ok_and(|number| constants.contains_str(number.to_ne_bytes()))
    });
    held.next().filter(|_| held.next().is_none()).copied()
}

fn why_for_another_lua(library: &object::File<'_>, dialect: Dialect) -> Option<String> {
    let mut api = required_imports(library);
    api.retain(|name| {
        name.starts_with(b"lua") && Dialect::ALL.iter().any(|&any| is_in_api(any, name))
    });
    let checks_version = api.iter().any(|name| name == "luaL_checkversion_");
    let checked = if checks_version { checked_version(library) } else { None };
    let reason = match api.iter().find(|name| !is_in_api(dialect, name)) {
        Some(name) => format!("it calls {name}, which {dialect} does not have"),
        None if checked? != dialect => "it checks the version when it is opened".into(),
        None => return None,
    };
    let fits = |other: &&Dialect| {
        api.iter().all(|name| is_in_api(**other, name))
            && checked.is_none_or(|only| only == **other)
    };
    let fitting: Vec<&Dialect> = Dialect::ALL.iter().filter(fits).collect();
    let intended = if fitting.is_empty() { "another Lua".into() } else { and_list(&fitting) };
    Some(format!("built for {intended}: {reason}"))
}

fn is_for_this_machine(library: &object::File<'_>) -> bool {
    let format = match std::env::consts::OS {
        "macos" => BinaryFormat::MachO,
        "windows" => BinaryFormat::Pe,
        _ => BinaryFormat::Elf,
    };
    let processor = match library.architecture() {
        Architecture::X86_64 => "x86_64",
        Architecture::Aarch64 => "aarch64",
        Architecture::I386 => "x86",
        _ => std::env::consts::ARCH,
    };
    library.format() == format && processor == std::env::consts::ARCH
}

fn why_unlinked(lua: &Lua, installed: &Installed, found: &Found<'_>) -> Option<String> {
    if found.spelt.parent() == Some(Path::new("")) {
        let cause = "with no slash in its name, the linker does not look for it here; start the \
                     template with ./";
        return Some(cause.into());
    }
    let library = Elf::read(&found.file.path)?;
    let library_path = lua.variable("LD_LIBRARY_PATH").unwrap_or_default();
    // A wrapper script or a static program hides which libraries the Lua has. The shell stands in for it.
    let programs = [installed.program.as_path(), Path::new("/bin/sh")];
    let linker = programs
        .iter()
        .find_map(|program| Linker::for_program(program, found.working_folder, library_path))?;
    if library.is_program && !linker.is_musl() {
        return Some("it is a program and not a shared library; link it with -shared".into());
    }
    let mut unlinked = linker.link(library, &found.working_folder.join(found.spelt));
    if let Some(musl) =
        unlinked.libraries.iter().find(|name| *name == "libc.so" || name.starts_with(b"libc.musl"))
    {
        return Some(format!("built for musl: it needs {musl}, and this Lua uses glibc"));
    }
    if !unlinked.libraries.is_empty() {
        return Some(format!(
            "it needs {}, which the linker does not find",
            shown_names(&unlinked.libraries)
        ));
    }
    unlinked.symbols.retain(|symbol| !is_in_api(lua.dialect(), symbol));
    (!unlinked.symbols.is_empty())
        .then(|| format!("it uses {}, which nothing defines", shown_names(&unlinked.symbols)))
}

fn why_not_on_this_machine(
    lua: &Lua,
    library: &object::File<'_>,
    found: &Found<'_>,
) -> Option<String> {
    let installed = lua.installed.as_ref()?;
    if let Some(reason) = installed.why_no_libraries {
        Some(reason.into())
    } else if !is_for_this_machine(library) {
        Some(format!(
            "built for another machine: {:?} on {:?}",
            library.format(),
            library.architecture()
        ))
    } else if cfg!(target_os = "linux") {
        why_unlinked(lua, installed, found)
    } else {
        None
    }
}

/// What a library has in the place of the entry points that are wanted.
fn exported_instead(wanted: &[BString], exported: &[BString]) -> String {
    let is_mangled = |symbol: &&BString| {
        (symbol.starts_with(b"_Z") || symbol.starts_with(b"?"))
            && wanted.iter().any(|name| symbol.contains_str(name))
    };
    let openers: Vec<BString> =
        exported.iter().filter(|symbol| symbol.contains_str("luaopen_")).cloned().collect();
    match exported.iter().find(is_mangled) {
        Some(symbol) => format!(
            "it has the C++ name {}, because extern \"C\" is missing",
            symbol.escape_ascii()
        ),
        None if exported.is_empty() => "it exports nothing".into(),
        None if openers.is_empty() => format!("it exports {}", shown_names(exported)),
        None => format!("it exports {}", shown_names(&openers)),
    }
}

pub fn inspect(lua: &Lua, name: &[u8], found: &Found<'_>) -> Verdict {
    let image = found.file.text();
    let Some(library) =
        object::File::parse(image).ok().filter(|file| file.kind() != ObjectKind::Relocatable)
    else {
        let is_universal = image.starts_with(b"\xca\xfe\xba\xbe");
        if is_universal && (cfg!(target_os = "macos") || lua.installed.is_none()) {
            return Verdict::Opens("a universal library, which is not looked into".into());
        }
        return Verdict::CannotLoad("not a shared library".into());
    };
    let entry_points =
        lua.settings.entry_points(name).into_iter().chain(lua.settings.bytecode_symbol(name));
    let wanted: Vec<BString> = entry_points.map(BString::from).collect();
    let any_of = |names: &[BString]| {
        names.iter().map(|name| name.escape_ascii().to_string()).collect::<Vec<_>>().join(" or ")
    };
    let exported = exports(&library);
    let reason = why_for_another_lua(&library, lua.dialect())
        .or_else(|| why_not_on_this_machine(lua, &library, found));
    match (reason, wanted.iter().position(|symbol| exported.contains(symbol))) {
        (Some(reason), _) => Verdict::CannotLoad(reason),
        (None, Some(0)) => Verdict::Opens(format!("entry point {}", any_of(&wanted[..1]))),
        (None, Some(index)) => {
            let (present, absent) = (any_of(&wanted[index..=index]), any_of(&wanted[..index]));
            Verdict::Opens(format!("entry point {present}, as there is no {absent}"))
        }
        (None, None) => Verdict::LacksEntryPoint(format!(
            "has no {}; {}",
            any_of(&wanted),
            exported_instead(&wanted, &exported)
        )),
    }
}
