//! C libraries without a compiler: copies of `c/fixture.c` with the placeholders overwritten.

mod elf;
mod mach_o;
mod pe;
mod source;

pub use source::{is_identifier, source};

use bstr::ByteSlice;
use luareq_cases::{Dialect, Library};
use object::FileKind;
use std::collections::HashMap;
use std::sync::LazyLock;

const NAME_SLOT: usize = 512;
const MAX_BYTECODE: usize = 4096;
/// What every placeholder starts with.
const OPENING: &str = "luareq_";

static TEMPLATE: LazyLock<Template<'static>> =
    LazyLock::new(|| Template::new(include_bytes!(concat!(env!("OUT_DIR"), "/fixture.so"))));

/// `c/fixture.c` as a shared library.
struct Template<'a> {
    image: &'a [u8],
    /// Where each placeholder is, by its stem. Of two places, the last is in the table of symbols.
    places: HashMap<String, usize>,
}

/// Whether a library can call a function that another brings.
pub fn can_import() -> bool {
    TEMPLATE.places.contains_key("imported")
}

fn has_long_integers(dialect: Dialect) -> bool {
    !matches!(dialect.language(), "5.1" | "5.2")
}

/// The shared library for `path`. `bytecode` is what it embeds; `vm` is its dialect, and the library
/// that it must name if the VM's symbols are not shared with the whole process. Fails with the rest of
/// a sentence about the case.
pub fn build(
    path: &str,
    library: &Library,
    bytecode: &[u8],
    vm: (Dialect, Option<&str>),
) -> Result<Vec<u8>, String> {
    if bytecode.len() >= MAX_BYTECODE {
        return Err(format!(
            "has bytecode in {path} that exceeds the limit of {MAX_BYTECODE} bytes"
        ));
    }
    let image = TEMPLATE.filled(path, library, bytecode, vm);
    image.ok_or_else(|| "has a C library, which this system cannot make".into())
}

impl<'a> Template<'a> {
    fn new(image: &'a [u8]) -> Self {
        let placeholder = |start: usize| {
            let stem = image[start + OPENING.len()..].split(|&byte| byte == b'_').next()?;
            Some((String::from_utf8_lossy(stem).into_owned(), start))
        };
        Self { image, places: image.find_iter(OPENING).filter_map(placeholder).collect() }
    }

    fn filled(
        &self,
        path: &str,
        library: &Library,
        bytecode: &[u8],
        (dialect, dependency): (Dialect, Option<&str>),
    ) -> Option<Vec<u8>> {
        let mut image = self.image.to_vec();
        let mut put = |stem: &str, offset: usize, text: &[u8]| {
            // Only ELF has a place for an import and a dependency.
            let Some(start) = self.places.get(stem).map(|start| start + offset) else { return };
            image[start..][..text.len()].copy_from_slice(text);
            image[start + text.len()] = 0;
        };
        let has_import = library.imports.is_some();
        put(
            "settings",
            0,
            &[library.returns as u8, has_import.into(), has_long_integers(dialect).into()],
        );
        put("settings", 3, path.as_bytes());
        for (index, function) in library.functions.iter().enumerate() {
            put(&format!("function{index}"), 0, function.as_bytes());
            put("names", index * NAME_SLOT, function.as_bytes());
        }
        put("imported", 0, library.imports.as_deref().unwrap_or("lua_gettop").as_bytes());
        if let Some((symbol, _)) = &library.embeds {
            put("embedded", 0, symbol.as_bytes());
            put("bytecode", 0, bytecode);
        }
        if let Some(soname) = dependency {
            put("dependency", 0, soname.as_bytes());
        }
        match FileKind::parse(self.image).ok()? {
            FileKind::MachO64 => mach_o::finish(&mut image)?,
            FileKind::Pe32 | FileKind::Pe64 => pe::finish(&mut image)?,
            _ => elf::finish(&mut image, dependency.is_some())?,
        }
        Some(image)
    }
}
