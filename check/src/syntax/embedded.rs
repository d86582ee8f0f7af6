//! The requires of Lua that is embedded in another language, such as Vim script.

use crate::syntax::tree::{Chunk, RequireCall, Span};
use bstr::ByteSlice;
use regex::bytes::Regex;
use std::sync::LazyLock;

/// A call with one literal name. The quotes may be doubled or escaped inside a string of the host.
static CALL: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r#"(?-u)\brequire *(?:\( *\\?["']+([\w./-]+)\\?["']+ *\)|["']([\w./-]+)["'])"#;
    Regex::new(pattern).expect("the pattern is valid")
});

/// The calls in a part of a file. `is_code` judges each by what precedes it in its line.
fn calls_in(source: &[u8], span: Span, is_code: impl Fn(&[u8]) -> bool) -> Vec<RequireCall> {
    let mut calls = Vec::new();
    let mut line_start = span.start as usize;
    for line in source[span.range()].lines_with_terminator() {
        for found in CALL.captures_iter(line) {
            let call = found.get_match();
            let before = line[..call.start()].trim_ascii_start();
            if is_code(before) && !before.contains_str("--") && !before.contains_str("pcall") {
                let name = found.get(1).or(found.get(2));
                calls.push(RequireCall {
                    span: Span::new(line_start + call.start(), line_start + call.end()),
                    literal: name.map(|name| name.as_bytes().into()),
                });
            }
        }
        line_start += line.len();
    }
    calls
}

/// A chunk that has only the file's calls of `require`. `comment` starts a comment line of the host.
pub fn requires_in(source: &[u8], comment: &str) -> Chunk {
    let is_code = |before: &[u8]| !before.starts_with(comment.as_bytes());
    let require_calls = calls_in(source, Span::new(0, source.len()), is_code);
    Chunk { require_calls, ..Chunk::default() }
}

/// The calls in a Lua file's strings that follow a `lua` command or `v:lua.`.
pub fn requires_in_strings(source: &[u8], chunk: &Chunk) -> Vec<RequireCall> {
    let is_code =
        |before: &[u8]| before.ends_with(b"v:lua.") || before.trim_ascii_end().ends_with(b"lua");
    chunk.strings_with_require.iter().flat_map(|&span| calls_in(source, span, is_code)).collect()
}
