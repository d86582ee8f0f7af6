//! Text operations on bytes. Names and paths need not be UTF-8.

use bstr::ByteSlice;

/// The text up to its first NUL, which ends every name and path.
pub(crate) fn until_nul(text: &[u8]) -> &[u8] {
    &text[..text.find_byte(0).unwrap_or(text.len())]
}

/// Concatenates any mix of strings and byte slices.
macro_rules! join {
    ($($part:expr),+ $(,)?) => { [$(AsRef::<[u8]>::as_ref(&$part)),+].concat() };
}
pub(crate) use join;
