//! Values with stable labels, and their text.

use luareq_cases::lua::quote;

/// A Lua value as it is compared.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Shown {
    /// Nil, a boolean, a number, or the label of a value with an identity.
    Word(String),
    /// A string.
    Text(Vec<u8>),
    /// A table's label and its entries.
    Table(String, Vec<(Shown, Shown)>),
}

/// A part of a rendering. Strings stay apart, since some differences within them are tolerated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece<'a> {
    /// Anything but a string.
    Syntax(&'a str),
    /// A string's bytes.
    Text(&'a [u8]),
}

impl Shown {
    /// The bytes, if it is a string.
    pub fn text(&self) -> Option<&[u8]> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Its label, such as `table@2`, if it has an identity and no name.
    pub fn label(&self) -> Option<&str> {
        match self {
            Self::Word(word) | Self::Table(word, _) if word.contains('@') => word.split(' ').next(),
            _ => None,
        }
    }

    /// Whether it is this word, such as `true`.
    pub fn is(&self, word: &str) -> bool {
        matches!(self, Self::Word(own) if own == word)
    }

    fn push<'a>(&'a self, pieces: &mut Vec<Piece<'a>>) {
        match self {
            Self::Word(word) => pieces.push(Piece::Syntax(word)),
            Self::Text(text) => pieces.push(Piece::Text(text)),
            Self::Table(label, entries) => {
                pieces.extend([Piece::Syntax(label), Piece::Syntax(" { ")]);
                push_entries(entries, pieces);
                pieces.push(Piece::Syntax(" }"));
            }
        }
    }

    fn identifier(&self) -> Option<&str> {
        let text = std::str::from_utf8(self.text()?).ok()?;
        let is_word = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        (is_word && text.starts_with(|first: char| !first.is_ascii_digit())).then_some(text)
    }
}

pub(super) fn push_list<'a>(values: &'a [Shown], pieces: &mut Vec<Piece<'a>>) {
    for (index, value) in values.iter().enumerate() {
        pieces.extend((index > 0).then_some(Piece::Syntax(", ")));
        value.push(pieces);
    }
}

pub(super) fn push_entries<'a>(entries: &'a [(Shown, Shown)], pieces: &mut Vec<Piece<'a>>) {
    for (index, (key, value)) in entries.iter().enumerate() {
        pieces.extend((index > 0).then_some(Piece::Syntax(", ")));
        match key.identifier() {
            Some(name) => pieces.push(Piece::Syntax(name)),
            None => {
                pieces.push(Piece::Syntax("["));
                key.push(pieces);
                pieces.push(Piece::Syntax("]"));
            }
        }
        pieces.push(Piece::Syntax(" = "));
        value.push(pieces);
    }
}

/// One line of printable ASCII. `prepare` may shorten a string first.
pub fn render(pieces: &[Piece<'_>], prepare: impl Fn(&[u8]) -> Vec<u8>) -> String {
    let text = |piece: &Piece<'_>| match *piece {
        Piece::Syntax(syntax) => syntax.to_owned(),
        Piece::Text(bytes) => quote(&prepare(bytes)),
    };
    pieces.iter().map(text).collect()
}
