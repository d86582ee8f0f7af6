//! The part of a file that Lua compiles.

use crate::{Behaviour, Behaviours, Dialect};
use bstr::ByteSlice;

/// What Lua's file reader hands to the parser: the file without a first line that starts with `#`,
/// and without a byte order mark if the dialect skips one.
pub fn chunk_in(file: &[u8], dialect: Dialect) -> &[u8] {
    let skips_bom = Behaviours::of(dialect).has(Behaviour::SkipsBom);
    let text = file.strip_prefix(b"\xef\xbb\xbf").filter(|_| skips_bom).unwrap_or(file);
    if text.starts_with(b"#") { &text[text.find_byte(b'\n').unwrap_or(text.len())..] } else { text }
}
