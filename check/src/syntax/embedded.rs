//! The requires of Lua that is embedded in another language, such as Vim script.

use crate::syntax::tree::{Chunk, RequireCall, Span};
use bstr::ByteSlice;
use regex::bytes::Regex;

/// A call with one literal name. The quotes may be doubled or escaped inside a string of the host.
const CALL: &str = r#"(?-u)\brequire *(?:\( *\\?["']+([\w./-]+)\\?["']+ *\)|["']([\w./-]+)["'])"#;

/// A chunk that has only the file's calls of `require`. `comment` starts a comment line of the host.
pub fn requires_in(source: &[u8], comment: &str) -> Chunk {
    let pattern = Regex::new(CALL).expect("the pattern is valid");
    let mut chunk = Chunk::default();
    let mut line_start = 0;
    for line in source.lines_with_terminator() {
        for found in pattern.captures_iter(line) {
            let call = found.get_match();
            let before = line[..call.start()].trim_ascii_start();
            let is_comment = before.starts_with(comment.as_bytes()) || before.contains_str("--");
            if !is_comment && !before.contains_str("pcall") {
                let name = found.get(1).or(found.get(2));
                chunk.require_calls.push(RequireCall {
                    span: Span::new(line_start + call.start(), line_start + call.end()),
                    literal: name.map(|name| name.as_bytes().into()),
                });
            }
        }
        line_start += line.len();
    }
    chunk
}
