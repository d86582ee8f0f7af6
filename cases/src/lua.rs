//! Just enough of Lua's lexical rules to read names from code and to write code in ASCII.

mod requires;

#[doc(hidden)]
pub use requires::{Literal, requires};
use std::fmt::Write;

/// A piece of Lua source.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    Word,
    ShortString,
    /// With the length of its opening bracket.
    LongString(usize),
    Comment,
    Other,
}

/// An identifier or keyword in Lua code.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct Name<'a> {
    pub text: &'a str,
    /// Whether it follows `.` or `:`.
    pub is_field: bool,
}

/// The lengths of the opening bracket and of the whole, if the text starts with `[[` or `[=[`.
fn long_bracket(text: &str) -> Option<(usize, usize)> {
    let equals = text.strip_prefix('[')?.bytes().take_while(|&byte| byte == b'=').count();
    let body = text[1 + equals..].strip_prefix('[')?;
    let opening = equals + 2;
    let end = body.find(&format!("]{}]", "=".repeat(equals)))?;
    Some((opening, end + 2 * opening))
}

fn short_string_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((index, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if character == quote {
            return index + 1;
        }
    }
    text.len()
}

fn tokens(mut rest: &str) -> impl Iterator<Item = (Token, &str)> {
    let is_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let (token, length) = if let Some(comment) = rest.strip_prefix("--") {
            let line = || comment.find(['\n', '\r']).unwrap_or(comment.len());
            (Token::Comment, 2 + long_bracket(comment).map_or_else(line, |(_, whole)| whole))
        } else if let Some((opening, whole)) = long_bracket(rest) {
            (Token::LongString(opening), whole)
        } else if first == '"' || first == '\'' {
            (Token::ShortString, short_string_length(rest, first))
        } else if is_word(first) {
            (Token::Word, rest.find(|next| !is_word(next)).unwrap_or(rest.len()))
        } else if rest.starts_with("..") {
            (Token::Other, 2)
        } else {
            (Token::Other, first.len_utf8())
        };
        let text;
        (text, rest) = rest.split_at(length);
        Some((token, text))
    })
}

/// The names that the code uses, outside strings and comments.
#[doc(hidden)]
pub fn names(code: &str) -> impl Iterator<Item = Name<'_>> {
    let mut previous = "";
    tokens(code).filter_map(move |(token, text)| {
        if token == Token::Comment || text.trim().is_empty() {
            return None;
        }
        let is_field = matches!(std::mem::replace(&mut previous, text), "." | ":");
        (token == Token::Word).then_some(Name { text, is_field })
    })
}

/// The code with a space for each comment.
#[doc(hidden)]
pub fn without_comments(code: &str) -> String {
    tokens(code).map(|(token, text)| if token == Token::Comment { " " } else { text }).collect()
}

fn push_decimal_escape(out: &mut String, byte: u8) {
    // Always three digits, so that a digit after it is not swallowed.
    let _ = write!(out, "\\{byte:03}");
}

/// A Lua string literal for these bytes, in printable ASCII and valid in every dialect.
pub fn quote(bytes: &[u8]) -> String {
    let mut out = String::with_capacity(bytes.len() + 2);
    out.push('"');
    for &byte in bytes {
        match byte {
            b'"' => out.push_str("\\\""),
            b'\\' => out.push_str("\\\\"),
            b'\n' => out.push_str("\\n"),
            b'\r' => out.push_str("\\r"),
            b'\t' => out.push_str("\\t"),
            b' '..=b'~' => out.push(char::from(byte)),
            _ => push_decimal_escape(&mut out, byte),
        }
    }
    out.push('"');
    out
}

/// The same code on the same lines, with no other byte than ASCII in its strings and comments.
/// Ports disagree on the encoding of source files, but not on `\ddd`.
pub fn to_ascii(code: &str) -> String {
    let mut out = String::with_capacity(code.len());
    for (token, text) in tokens(code) {
        match token {
            _ if text.is_ascii() => out.push_str(text),
            Token::ShortString => text.bytes().for_each(|byte| match byte {
                0..0x80 => out.push(char::from(byte)),
                _ => push_decimal_escape(&mut out, byte),
            }),
            Token::LongString(opening) => {
                let body = &text[opening..text.len() - opening];
                out.push_str(&quote(body.strip_prefix('\n').unwrap_or(body).as_bytes()));
                out.extend(body.matches('\n'));
            }
            Token::Comment => out.extend(text.chars().map(|c| if c.is_ascii() { c } else { '?' })),
            Token::Word | Token::Other => out.push_str(text),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoting_escapes_everything_unprintable() {
        assert_eq!(quote(b"a\"\\\n\x001\xff"), r#""a\"\\\n\0001\255""#);
    }

    #[test]
    fn ascii_code_keeps_its_meaning_and_its_lines() {
        assert_eq!(to_ascii("f('é\\'') -- é"), "f('\\195\\169\\'') -- ?");
        assert_eq!(to_ascii("f[=[\né]]\n]=] g()"), "f\"\\195\\169]]\\n\"\n\n g()");
    }
}
