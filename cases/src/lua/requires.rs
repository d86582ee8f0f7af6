//! The uses of `require` in code, as a bundler sees them.

use super::{Token, tokens};
use std::ops::Range;

/// A call of `require` with one string literal.
#[derive(Clone, Debug, PartialEq)]
pub struct Literal {
    /// Where the name stands in the code, without its quotes. Escapes are not undone.
    pub name: Range<usize>,
    /// Where `require, "name"` stands, if these are the arguments of `pcall`.
    pub protected: Option<Range<usize>>,
}

/// Each use of the variable `require`; `None` for one that is no such call.
pub fn requires(code: &str) -> Vec<Option<Literal>> {
    let mut end = 0;
    let placed = tokens(code).map(|(token, text)| {
        end += text.len();
        (token, text, end - text.len()..end)
    });
    let all: Vec<_> = placed
        .filter(|(token, text, _)| *token != Token::Comment && !text.trim().is_empty())
        .collect();
    let text = |index: usize| all.get(index).map_or("", |(_, text, _)| text);
    let name = |index: usize| {
        let (token, _, place) = all.get(index)?;
        let quote = match token {
            Token::ShortString if place.len() > 1 => 1,
            Token::LongString(opening) => *opening,
            _ => return None,
        };
        Some(place.start + quote..place.end - quote)
    };
    let call = |at: usize| {
        let before = |steps: usize| text(at.wrapping_sub(steps));
        match (before(2), before(1), text(at + 1), text(at + 3)) {
            ("pcall", "(", ",", ")") => Some(Literal {
                name: name(at + 2)?,
                protected: Some(all[at].2.start..all[at + 2].2.end),
            }),
            (_, _, "(", ")") => Some(Literal { name: name(at + 2)?, protected: None }),
            _ => Some(Literal { name: name(at + 1)?, protected: None }),
        }
    };
    let is_use =
        |&at: &usize| text(at) == "require" && ![".", ":"].contains(&text(at.wrapping_sub(1)));
    (0..all.len()).filter(is_use).map(call).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(code: &str) -> Vec<Option<&str>> {
        requires(code).into_iter().map(|call| call.map(|call| &code[call.name])).collect()
    }

    #[test]
    fn every_form_of_a_literal_call_is_found() {
        let code =
            r#"require "a" require'b' require [=[c]=] require( --[[x]] "d") pcall(require, "e")"#;
        assert_eq!(names(code), ["a", "b", "c", "d", "e"].map(Some));
        assert_eq!(&code[requires(code)[4].clone().unwrap().protected.unwrap()], r#"require, "e""#);
    }

    #[test]
    fn other_uses_are_told_apart_and_other_words_passed_over() {
        assert_eq!(names(r#"require(n) require("a" .. b) f(require) require("a", 1)"#), [None; 4]);
        assert_eq!(names(r#"t.require "a" t:require "b" x = 'require "c"' -- require "d""#), []);
    }
}
