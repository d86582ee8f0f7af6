//! C libraries without a compiler: copies of `c/fixture.c` with the placeholders overwritten.

#[cfg_attr(unix, path = "fixture/elf.rs")]
#[cfg_attr(windows, path = "fixture/pe.rs")]
mod format;

use bstr::ByteSlice;
use luareq_cases::{Dialect, Library};
use std::collections::HashMap;
use std::sync::LazyLock;

const TEMPLATE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/fixture.so"));
const NAME_SLOT: usize = 512;
const MAX_BYTECODE: usize = 4096;

/// Where each placeholder is, by its stem.
static PLACES: LazyLock<HashMap<String, usize>> = LazyLock::new(|| {
    const OPENING: &str = "luareq_";
    let placeholder = |start: usize| {
        let stem = TEMPLATE[start + OPENING.len()..].split(|&byte| byte == b'_').next()?;
        Some((String::from_utf8_lossy(stem).into_owned(), start))
    };
    TEMPLATE.find_iter(OPENING).filter_map(placeholder).collect()
});

/// Whether libraries can be made on this platform.
pub fn is_available() -> bool {
    !PLACES.is_empty()
}

/// The shared library for `path`. `bytecode` is what it embeds; `dependency` is the VM that it
/// must name if the VM's symbols are not shared with the whole process. Fails with the rest of a
/// sentence about the case.
pub fn build(
    path: &str,
    library: &Library,
    bytecode: &[u8],
    (dialect, dependency): (Dialect, Option<&str>),
) -> Result<Vec<u8>, String> {
    if bytecode.len() >= MAX_BYTECODE {
        return Err(format!(
            "has bytecode in {path} that exceeds the limit of {MAX_BYTECODE} bytes"
        ));
    }
    let mut image = TEMPLATE.to_vec();
    let mut put = |stem: &str, offset: usize, text: &[u8]| {
        // A DLL has no place for an import or a dependency.
        let Some(start) = PLACES.get(stem).map(|start| start + offset) else { return };
        image[start..][..text.len()].copy_from_slice(text);
        image[start + text.len()] = 0;
    };
    let has_long_integers = !matches!(dialect.language(), "5.1" | "5.2");
    let has_import = library.imports.is_some();
    put("settings", 0, &[library.returns as u8, has_import.into(), has_long_integers.into()]);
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
    format::finish(&mut image, dependency.is_some())
        .ok_or("has a C library, which this system cannot make")?;
    Ok(image)
}
