//! Untrusted text made safe to show.

use luareq_cases::Dialect;
use std::borrow::Cow;
use std::fmt::Write;

/// The text with every control character but newline written as a Lua escape, so that it cannot
/// drive a terminal, reorder what stands beside it or break an XML file.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let _ = match c {
            '\n' => shown.write_char(c),
            '\t' => shown.write_str("\\t"),
            '\r' => shown.write_str("\\r"),
            _ if c.is_ascii_control() => write!(shown, "\\x{:02x}", u32::from(c)),
            _ if c.is_control() || is_invisible(c) => write!(shown, "{}", c.escape_unicode()),
            _ => shown.write_char(c),
        };
    }
    shown
}

fn is_invisible(c: char) -> bool {
    let steers_direction = matches!(
        c,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    );
    let breaks_line = matches!(c, '\u{2028}' | '\u{2029}');
    // XML forbids the last two.
    steers_direction || breaks_line || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// Printable text that cannot start a line of its own.
pub(crate) fn one_line(text: &str) -> String {
    printable(text).replace('\n', "\\n")
}

/// At most `limit` characters, and an ellipsis if there were more.
pub(crate) fn clip(text: &str, limit: usize) -> Cow<'_, str> {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// `1 case`, `2 cases`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `Lua 5.4`, `LuaJIT`.
pub(crate) fn title(dialect: Dialect) -> String {
    match dialect {
        Dialect::LuaJit => "LuaJIT".to_owned(),
        other => format!("Lua {other}"),
    }
}
