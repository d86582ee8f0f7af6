//! C libraries without a compiler: copies of `c/fixture.c` with the placeholders overwritten.

use luareq_cases::{Dialect, Library};
use object::read::elf::{FileHeader, SectionHeader};
use object::{NativeEndian, elf};
use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

#[cfg(target_pointer_width = "64")]
type Header = elf::FileHeader64<NativeEndian>;
#[cfg(target_pointer_width = "32")]
type Header = elf::FileHeader32<NativeEndian>;

const WORD: usize = size_of::<usize>();
const NAME_SLOT: usize = 512;
const MAX_BYTECODE: usize = 4096;

/// The template, and where its placeholders are.
struct Template {
    bytes: Vec<u8>,
    places: HashMap<String, usize>,
    /// The dynamic entry that holds the dependency's placeholder, as the library's own name.
    name_entry: usize,
}

static TEMPLATE: LazyLock<Option<Template>> = LazyLock::new(|| {
    Template::read(include_bytes!(concat!(env!("OUT_DIR"), "/fixture.so")).to_vec())
});

/// Whether libraries can be made on this platform.
pub fn is_available() -> bool {
    TEMPLATE.is_some()
}

fn section(image: &[u8], kind: elf::SectionType) -> Option<Range<usize>> {
    let sections = Header::parse(image).ok()?.section_headers(NativeEndian, image).ok()?;
    let section = sections.iter().find(|section| section.sh_type(NativeEndian) == kind)?;
    let (start, length) = section.file_range(NativeEndian)?;
    Some(start as usize..(start + length) as usize)
}

/// Puts all symbols on one chain that every bucket leads to, so that their names no longer matter.
fn flatten_hash_table(table: &mut [u8]) {
    let (words, _) = table.as_chunks_mut::<4>();
    let buckets = u32::from_ne_bytes(words[0]) as usize;
    let symbols = u32::from_ne_bytes(words[1]);
    let (heads, chain) = words[2..].split_at_mut(buckets);
    heads.fill((symbols - 1).to_ne_bytes());
    for (symbol, next) in (0..symbols).zip(chain) {
        *next = symbol.saturating_sub(1).to_ne_bytes();
    }
}

impl Template {
    fn read(mut bytes: Vec<u8>) -> Option<Self> {
        let hash_table = section(&bytes, elf::SHT_HASH)?;
        flatten_hash_table(&mut bytes[hash_table]);
        let name_entry = section(&bytes, elf::SHT_DYNAMIC)?
            .step_by(2 * WORD)
            .find(|&entry| bytes[entry..][..WORD] == (elf::DT_SONAME.0 as usize).to_ne_bytes())?;
        let placeholder = |start: usize| {
            let rest = bytes[start..].strip_prefix(b"luareq_")?;
            let stem = rest.split(|&byte| byte == b'_').next()?;
            Some((String::from_utf8_lossy(stem).into_owned(), start))
        };
        let places = (0..bytes.len())
            .filter(|&start| bytes[start] == b'l')
            .filter_map(placeholder)
            .collect();
        Some(Self { bytes, places, name_entry })
    }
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
    let template = TEMPLATE.as_ref().ok_or("has a C library, which only ELF systems can make")?;
    if bytecode.len() >= MAX_BYTECODE {
        return Err(format!(
            "has bytecode in {path} that exceeds the limit of {MAX_BYTECODE} bytes"
        ));
    }
    let mut image = template.bytes.clone();
    let mut put = |stem: &str, offset: usize, text: &[u8]| {
        let start = template.places[stem] + offset;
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
        image[template.name_entry..][..WORD]
            .copy_from_slice(&(elf::DT_NEEDED.0 as usize).to_ne_bytes());
    }
    Ok(image)
}
