//! From bytes to tokens.

use crate::syntax::tree::{ParseError, Span, Text};
use bstr::ByteSlice;
use luareq_reference::{Dialect, chunk_in};

#[derive(Clone, Copy, PartialEq)]
pub enum TokenKind {
    /// A name or a keyword.
    Word,
    Number,
    ShortString,
    LongString,
    Symbol,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub span: Span,
    pub text: &'a [u8],
}

pub struct Lexer<'a> {
    source: &'a [u8],
    position: usize,
    /// The comments that start with `luareq:`.
    directives: Vec<Span>,
    /// Whether a `---@meta` comment was seen.
    pub saw_meta_comment: bool,
}

/// LuaJIT allows any byte beyond ASCII in a name.
fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b'\x0b'
}

/// The length of the opening bracket, if the text starts with `[[`, `[=[` or the like.
fn opening_bracket(text: &[u8]) -> Option<usize> {
    let after_first = text.strip_prefix(b"[")?;
    let level = after_first.iter().take_while(|&&byte| byte == b'=').count();
    (after_first.get(level) == Some(&b'[')).then_some(level + 2)
}

/// The length of a long string or comment, if it is closed.
fn long_bracket_length(text: &[u8], opening: usize) -> Option<usize> {
    let mut closing = vec![b'='; opening];
    closing[0] = b']';
    closing[opening - 1] = b']';
    Some(text[opening..].find(&closing)? + 2 * opening)
}

fn short_string_length(text: &[u8]) -> Option<usize> {
    let mut length = 1;
    loop {
        match *text.get(length)? {
            b'\\' => length += 2,
            byte if byte == text[0] => return Some(length + 1),
            _ => length += 1,
        }
    }
}

fn number_length(text: &[u8]) -> usize {
    let is_hexadecimal = matches!(text, [b'0', b'x' | b'X', ..]);
    let exponent_mark = if is_hexadecimal { b'p' } else { b'e' };
    let mut length = 1;
    while let Some(&byte) = text.get(length) {
        let is_sign =
            matches!(byte, b'+' | b'-') && text[length - 1].to_ascii_lowercase() == exponent_mark;
        if !(byte.is_ascii_alphanumeric() || byte == b'.' || is_sign) {
            break;
        }
        length += 1;
    }
    length
}

fn symbol_length(text: &[u8]) -> usize {
    match text {
        [b'.', b'.', b'.', ..] => 3,
        [b'=' | b'~' | b'<' | b'>', b'=', ..] => 2,
        [first @ (b'.' | b':' | b'/' | b'<' | b'>'), second, ..] if first == second => 2,
        _ => 1,
    }
}

/// The comments that start with `luareq:`, up to the first text that is no token.
pub fn directives_in(source: &[u8]) -> Vec<Span> {
    let mut lexer = Lexer::new(source);
    while lexer.next().is_ok_and(|token| token.kind != TokenKind::End) {}
    lexer.directives
}

impl<'a> Lexer<'a> {
    /// Starts after a byte order mark and a `#!` line.
    pub fn new(source: &'a [u8]) -> Self {
        let position = source.len() - chunk_in(source, Dialect::Lua54).len();
        Self { source, position, directives: Vec::new(), saw_meta_comment: false }
    }

    pub fn next(&mut self) -> Result<Token<'a>, ParseError> {
        self.skip_space_and_comments()?;
        let rest = &self.source[self.position..];
        let (kind, length) = match rest {
            [] => (TokenKind::End, Some(0)),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                (TokenKind::Number, Some(number_length(rest)))
            }
            [first, ..] if is_word_byte(*first) => {
                (TokenKind::Word, Some(rest.iter().take_while(|&&byte| is_word_byte(byte)).count()))
            }
            [b'"' | b'\'', ..] => (TokenKind::ShortString, short_string_length(rest)),
            _ => match opening_bracket(rest) {
                Some(opening) => (TokenKind::LongString, long_bracket_length(rest, opening)),
                None => (TokenKind::Symbol, Some(symbol_length(rest))),
            },
        };
        let length = length.ok_or_else(|| self.error("this string is never closed"))?;
        let span = Span::new(self.position, self.position + length);
        self.position += length;
        Ok(Token { kind, span, text: &rest[..length] })
    }

    fn error(&self, cause: &'static str) -> ParseError {
        ParseError { span: Span::new(self.position, self.position + 1), cause }
    }

    fn skip_space_and_comments(&mut self) -> Result<(), ParseError> {
        loop {
            let rest = &self.source[self.position..];
            let spaces = rest.iter().take_while(|&&byte| is_space(byte)).count();
            self.position += spaces;
            let Some(comment) = rest[spaces..].strip_prefix(b"--") else { return Ok(()) };
            let length = match opening_bracket(comment) {
                Some(opening) => long_bracket_length(comment, opening)
                    .ok_or_else(|| self.error("this comment is never closed"))?,
                // Lua also ends a line at a carriage return alone.
                None => comment.find_byteset(b"\r\n").unwrap_or(comment.len()),
            };
            let end = self.position + 2 + length;
            let text = &comment[opening_bracket(comment).unwrap_or(0)..length];
            if text.trim_ascii_start().starts_with(b"luareq:") {
                self.directives.push(Span::new(self.position, end));
            }
            if let Some(annotation) = comment[..length].strip_prefix(b"-") {
                self.saw_meta_comment |= annotation.trim_ascii_start().starts_with(b"@meta");
            }
            self.position = end;
        }
    }
}

impl Token<'_> {
    /// The value of a number, unless it has a form that no version test uses.
    pub fn number(&self) -> Option<f64> {
        self.text.to_str().ok()?.parse().ok()
    }

    /// The value of a string.
    pub fn string(&self) -> Text {
        let bracket = opening_bracket(self.text).unwrap_or(1);
        let mut contents = &self.text[bracket..self.text.len() - bracket];
        if self.kind == TokenKind::LongString {
            contents = &contents[line_break_length(contents)..];
        }
        let end = self.span.end as usize - bracket;
        let has_escapes = self.kind == TokenKind::ShortString && contents.contains(&b'\\');
        Text {
            span: Span::new(end - contents.len(), end),
            unescaped: has_escapes.then(|| unescape(contents).into()),
        }
    }
}

fn line_break_length(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// The number at the start of a text, and how many digits it has.
fn leading_number(text: &[u8], radix: u32, max_digits: usize) -> (u32, usize) {
    let digits = text.iter().take(max_digits).map_while(|&byte| char::from(byte).to_digit(radix));
    digits.fold((0, 0), |(number, count), digit| (number * radix + digit, count + 1))
}

fn unescape(mut contents: &[u8]) -> Vec<u8> {
    let mut value = Vec::with_capacity(contents.len());
    while let Some((plain, escape)) = contents.split_once_str("\\") {
        value.extend_from_slice(plain);
        contents = &escape[push_escape(&mut value, escape)..];
    }
    value.extend_from_slice(contents);
    value
}

/// Adds the value of the escape that follows a backslash, and returns the escape's length.
fn push_escape(value: &mut Vec<u8>, escape: &[u8]) -> usize {
    match escape {
        [] => 0,
        [b'\r' | b'\n', ..] => {
            value.push(b'\n');
            line_break_length(escape)
        }
        [b'z', rest @ ..] => 1 + rest.iter().take_while(|&&byte| is_space(byte)).count(),
        [b'0'..=b'9', ..] => {
            let (byte, digits) = leading_number(escape, 10, 3);
            value.push(byte as u8);
            digits
        }
        [b'x', rest @ ..] => {
            let (byte, digits) = leading_number(rest, 16, 2);
            value.push(byte as u8);
            1 + digits
        }
        [b'u', b'{', rest @ ..] => {
            let (code, digits) = leading_number(rest, 16, 8);
            let character = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            value.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
            escape.len().min(digits + 3)
        }
        [letter, ..] => {
            let control =
                b"abfnrtv".find_byte(*letter).map(|index| b"\x07\x08\x0c\n\r\t\x0b"[index]);
            value.push(control.unwrap_or(*letter));
            1
        }
    }
}
