//! Large texts and many files, written briefly. A case holds them whole; they are brief again when
//! it is written out.

use crate::yaml::TextOr;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::fmt;

/// The most that one text, or all the files of one case, may come to.
pub(crate) const MAX_MIB: usize = 16;

/// A shorter text is always written whole.
const LONG: usize = 2048;
const LONGEST_PIECE: usize = 256;

/// A text with one piece many times over.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Repeated {
    /// What comes first.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    before: String,
    /// The piece.
    repeat: String,
    /// How often it stands there.
    times: usize,
    /// What comes last.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    after: String,
}

impl Repeated {
    /// The piece that repeats in the middle of a long text.
    fn find(text: &str) -> Option<Self> {
        let (bytes, middle) = (text.as_bytes(), text.len() / 2);
        let sample = |at: usize| &bytes[at..at + 2 * LONGEST_PIECE];
        let is_period = |length: &usize| sample(middle) == sample(middle + length);
        let length = (1..=LONGEST_PIECE).filter(|_| text.len() >= LONG).find(is_period)?;
        let repeats = |at: &usize| bytes.get(at + length) == Some(&bytes[*at]);
        let start = text.ceil_char_boundary(middle - (0..middle).rev().take_while(repeats).count());
        let times = 1 + (start..).take_while(repeats).count() / length;
        Some(Self {
            before: text[..start].into(),
            repeat: text.get(start..start + length)?.into(),
            times,
            after: text.get(start + times * length..)?.into(),
        })
    }
}

impl fmt::Display for Repeated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { before, repeat, times, after } = self;
        write!(f, "{before}<{times} times {}>{after}", crate::lua::quote(repeat.as_bytes()))
    }
}

impl TextOr<Repeated> {
    pub(crate) fn brief(text: String) -> Self {
        Repeated::find(&text).map_or(Self::Text(text), Self::Map)
    }

    pub(crate) fn whole(self) -> Result<String, String> {
        match self {
            Self::Text(text) => Ok(text),
            Self::Map(Repeated { repeat, times, .. })
                if repeat.len().saturating_mul(times) > MAX_MIB << 20 =>
            {
                Err(format!("the repeated text is larger than the limit of {MAX_MIB} MiB"))
            }
            Self::Map(text) => {
                Ok([text.before, text.repeat.repeat(text.times), text.after].concat())
            }
        }
    }
}

/// A text for people to read.
pub(crate) fn describe(text: &str) -> String {
    Repeated::find(text).map_or_else(|| text.to_owned(), |repeated| repeated.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_is_the_same_after_being_brief() {
        for piece in ["x", "é日", "a\r\n", "é", &"0123456789".repeat(30)[1..]] {
            for (before, after) in [("", ""), ("ê", "\u{e8}"), ("return '", "'"), (piece, "©")] {
                let text = [before, &piece.repeat(3000), after].concat();
                let brief = TextOr::brief(text.clone());
                assert_eq!(matches!(brief, TextOr::Map(_)), piece.len() <= LONGEST_PIECE);
                assert_eq!(brief.whole(), Ok(text));
            }
        }
        assert_eq!(describe(&format!("--{}\n", "ab".repeat(2000))), "--<2000 times \"ab\">\n");
    }
}
