//! Whether a C library would load, read without linking it.

use super::trace::File;
use super::{Fate, Host, Project};
use crate::base::platform;
use crate::base::text::and_list;
use bstr::ByteSlice;
use luareq_reference::Dialect;
use luareq_reference::vm::Vm;
use object::{Architecture, BinaryFormat, Object, ObjectSection};
use std::process::Command;

/// How many of a library's symbols a message names.
const FEW: usize = 4;

/// A build with upstream's compatibility switches has these too.
const OPTIONAL: [&[u8]; 2] = [b"luaL_openlib", b"luaL_pushmodule"];

/// Mach-O puts an underscore before each name of C.
fn c_name<'a>(library: &object::File<'_>, symbol: &'a [u8]) -> &'a [u8] {
    symbol.strip_prefix(b"_").filter(|_| library.format() == BinaryFormat::MachO).unwrap_or(symbol)
}

fn imports(library: &object::File<'_>) -> Vec<Vec<u8>> {
    let all = library.imports().into_iter().flatten().filter_map(Result::ok);
    all.filter_map(|own| Some(c_name(library, own.name().into_name()?).to_vec())).collect()
}

fn exported(library: &object::File<'_>) -> Vec<Vec<u8>> {
    let all = library.exports().into_iter().flatten().filter_map(Result::ok);
    all.filter_map(|own| Some(c_name(library, own.name().into_name()?).to_vec())).collect()
}

fn exports(dialect: Dialect, symbol: &[u8]) -> bool {
    Vm::get(dialect).is_ok_and(|vm| vm.exports(symbol))
}

/// The version that `luaL_checkversion` compares, where the compiler has left it as a constant.
fn checked_version(library: &object::File<'_>) -> Option<Dialect> {
    let constants = [".rodata", ".rdata", "__literal8", "__const"]
        .iter()
        .find_map(|name| library.section_by_name(name))?;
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
    let imports = imports(library);
    let api = imports.iter().map(Vec::as_slice).filter(|name| name.starts_with(b"lua"));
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

fn few(names: &[impl AsRef<[u8]>]) -> String {
    let mut shown: Vec<_> =
        names.iter().take(FEW).map(|own| own.as_ref().escape_ascii().to_string()).collect();
    shown.extend((names.len() > FEW).then(|| format!("{} more", names.len() - FEW)));
    and_list(&shown)
}

/// What the system's linker would miss. `ldd` asks it, and runs none of the library's code.
fn why_unlinked(host: &Host, file: &File) -> Option<String> {
    let said = Command::new("ldd").arg("-r").arg(&file.real).env("LC_ALL", "C").output().ok()?;
    let said = [said.stdout, said.stderr].concat();
    let missing: Vec<_> =
        said.lines().filter_map(|line| line.trim_ascii().strip_suffix(b" => not found")).collect();
    if !missing.is_empty() {
        return Some(format!("it needs {}, which the linker does not find", few(&missing)));
    }
    let program = std::fs::read(host.runner.engine.program()).unwrap_or_default();
    let of_the_host = object::File::parse(&*program).map(|own| exported(&own)).unwrap_or_default();
    let undefined = said.lines().filter_map(|line| line.strip_prefix(b"undefined symbol: "));
    let symbols = undefined.filter_map(|rest| rest.split(|byte| b", \t".contains(byte)).next());
    let is_there = |symbol: &[u8]| {
        exports(host.settings.dialect, symbol)
            || OPTIONAL.contains(&symbol)
            || of_the_host.iter().any(|own| own == symbol)
    };
    let symbols: Vec<_> = symbols.filter(|symbol| !is_there(symbol)).collect();
    (!symbols.is_empty()).then(|| format!("it uses {}, which nothing defines", few(&symbols)))
}

/// What a library has in the place of the entry points that are wanted.
fn instead(wanted: &[Vec<u8>], exported: &[Vec<u8>]) -> String {
    let is_mangled = |symbol: &&Vec<u8>| {
        (symbol.starts_with(b"_Z") || symbol.starts_with(b"?"))
            && wanted.iter().any(|own| symbol.contains_str(own))
    };
    let openers: Vec<_> =
        exported.iter().filter(|own| own.contains_str("luaopen_")).cloned().collect();
    match exported.iter().find(is_mangled) {
        Some(symbol) => format!("it has the C++ name {}, for want of extern \"C\"", few(&[symbol])),
        None if exported.is_empty() => "it exports nothing".into(),
        None => format!("it exports {}", few(if openers.is_empty() { exported } else { &openers })),
    }
}

/// `without_symbol` is what the searcher makes of a library that lacks the entry point.
pub fn fate(
    project: &Project,
    host: &Host,
    name: &[u8],
    file: &File,
    without_symbol: Fate,
) -> (Fate, String) {
    let (source, settings) = (project.source(file), &host.settings);
    let image = source.text.as_deref().unwrap_or_default();
    let Some(library) =
        object::File::parse(image).ok().filter(|own| own.kind() != object::ObjectKind::Relocatable)
    else {
        // A universal library holds one for each processor.
        let is_universal = cfg!(target_os = "macos") && image.starts_with(b"\xca\xfe\xba\xbe");
        return match is_universal {
            true => (Fate::Wins, "a universal library, which is not looked into".into()),
            false => (Fate::Fails, "not a shared library".into()),
        };
    };
    let exported = exported(&library);
    let wanted: Vec<_> =
        settings.entry_points(name).into_iter().chain(settings.bytecode_symbol(name)).collect();
    let names = |symbols: &[Vec<u8>]| {
        symbols.iter().map(|own| few(&[own])).collect::<Vec<_>>().join(" or ")
    };
    let found = wanted.iter().position(|symbol| exported.contains(symbol));
    let (fate, detail) = match found {
        Some(0) => (Fate::Wins, format!("entry point {}", names(&wanted[..1]))),
        Some(at) => (
            Fate::Wins,
            format!(
                "entry point {}, as there is no {}",
                names(&wanted[at..=at]),
                names(&wanted[..at])
            ),
        ),
        None => {
            (without_symbol, format!("has no {}; {}", names(&wanted), instead(&wanted, &exported)))
        }
    };
    let is_bare =
        cfg!(target_os = "linux") && !platform::bytes_of(file.path.as_os_str()).contains(&b'/');
    let why = if let Some(why) = host.why_no_libraries() {
        Some(why.into())
    } else if !is_for_this_machine(&library) {
        Some(format!(
            "built for another machine: {:?} on {:?}; {detail}",
            library.format(),
            library.architecture()
        ))
    } else if is_bare {
        Some("with no slash in its name, the linker does not look for it here; start the template with ./".into())
    } else {
        why_foreign(&library, settings.dialect).or_else(|| why_unlinked(host, file))
    };
    why.map_or((fate, detail), |why| (Fate::Fails, why))
}
