//! Where a name leads: the right file and symbols, and the near misses that a fault would take.

use super::Text;
use super::words::Words;
use bstr::ByteSlice;

/// A way from a name to a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Right,
    /// The all-in-one searcher's: the name up to its first dot.
    Root,
    Unconverted,
    FirstSeparatorOnly,
    LastPart,
    LowerCase,
    UpperCase,
    /// A file in the folder that has the module's name.
    Within,
    /// A file in the place of the folder that would hold the module.
    Above,
    Trimmed,
    WithoutPercent,
    UpToHyphen,
    AfterHyphen,
    FirstMarkOnly,
    BeforeSemicolon,
    AfterSemicolon,
}

/// A way from a name to the function that opens it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symbol {
    UpToHyphen,
    AfterHyphen,
    UpToLastHyphen,
    AfterLastHyphen,
    HyphenKept,
    HyphenReplaced,
    LastPart,
    Root,
}

fn before(text: &[u8], mark: u8) -> &[u8] {
    text.split(|&byte| byte == mark).next().unwrap_or(text)
}

fn after(text: &[u8], mark: u8) -> &[u8] {
    text.splitn(2, |&byte| byte == mark).last().unwrap_or(text)
}

fn before_last(text: &[u8], mark: u8) -> &[u8] {
    text.rsplitn(2, |&byte| byte == mark).last().unwrap_or(text)
}

fn after_last(text: &[u8], mark: u8) -> &[u8] {
    text.rsplit(|&byte| byte == mark).next().unwrap_or(text)
}

fn replace_first(text: &[u8], from: &[u8], to: &[u8]) -> Text {
    match text.find(from) {
        Some(start) => [&text[..start], to, &text[start + from.len()..]].concat(),
        None => text.to_vec(),
    }
}

impl Spelling {
    pub const NEAR_MISSES: [Self; 15] = [
        Self::Unconverted,
        Self::FirstSeparatorOnly,
        Self::LastPart,
        Self::Root,
        Self::LowerCase,
        Self::UpperCase,
        Self::Within,
        Self::Above,
        Self::Trimmed,
        Self::WithoutPercent,
        Self::UpToHyphen,
        Self::AfterHyphen,
        Self::FirstMarkOnly,
        Self::BeforeSemicolon,
        Self::AfterSemicolon,
    ];

    /// The file for the name under the first template, as a searcher would spell it.
    pub fn file(self, words: &Words) -> Text {
        let (name, sep, rep) =
            (before(&words.name, 0), before(&words.sep, 0), before(&words.rep, 0));
        let template = before(words.path.first().map_or(&[][..], |template| template), 0);
        let convert =
            |name: &[u8]| if sep.is_empty() { name.to_vec() } else { name.replace(sep, rep) };
        let stem = match self {
            Self::Root => before(name, b'.').to_vec(),
            Self::Unconverted => name.to_vec(),
            Self::FirstSeparatorOnly if !sep.is_empty() => replace_first(name, sep, rep),
            Self::LastPart => after_last(name, b'.').to_vec(),
            Self::LowerCase => convert(&name.to_ascii_lowercase()),
            Self::UpperCase => convert(&name.to_ascii_uppercase()),
            Self::Within => [&convert(name)[..], b"/other"].concat(),
            Self::WithoutPercent => convert(&name.replace(b"%", b"")),
            Self::UpToHyphen => convert(before(name, b'-')),
            Self::AfterHyphen => convert(after(name, b'-')),
            _ => convert(name),
        };
        match self {
            Self::Above => before_last(&template.replace(b"?", &stem), b'/').to_vec(),
            Self::Trimmed => template.trim_ascii().replace(b"?", stem.trim_ascii()),
            Self::FirstMarkOnly => replace_first(template, b"?", &stem),
            Self::BeforeSemicolon => before(&template.replace(b"?", &stem), b';').to_vec(),
            Self::AfterSemicolon => after_last(&template.replace(b"?", &stem), b';').to_vec(),
            _ => template.replace(b"?", &stem),
        }
    }
}

impl Symbol {
    pub const ALL: [Self; 8] = [
        Self::UpToHyphen,
        Self::AfterHyphen,
        Self::UpToLastHyphen,
        Self::AfterLastHyphen,
        Self::HyphenKept,
        Self::HyphenReplaced,
        Self::LastPart,
        Self::Root,
    ];

    pub fn of(self, name: &[u8]) -> Text {
        let name = before(name, 0);
        let stem = match self {
            Self::UpToHyphen => before(name, b'-'),
            Self::AfterHyphen => after(name, b'-'),
            Self::UpToLastHyphen => before_last(name, b'-'),
            Self::AfterLastHyphen => after_last(name, b'-'),
            Self::HyphenKept => name,
            Self::HyphenReplaced => &name.replace(b"-", b"_"),
            Self::LastPart => after_last(name, b'.'),
            Self::Root => before(name, b'.'),
        };
        [b"luaopen_", &stem.replace(b".", b"_")[..]].concat()
    }
}

/// The key in a case's `files` that this file name opens, if a layout can hold one.
pub fn layout_key(file: &[u8]) -> Option<String> {
    const MAX_NAME: usize = 255;
    const MAX_PATH: usize = 2000;
    let file = std::str::from_utf8(file).ok().filter(|file| file.len() <= MAX_PATH)?;
    let mut names = Vec::new();
    for name in file.split('/').filter(|name| !matches!(*name, "" | ".")) {
        match name {
            ".." => names.truncate(names.len().checked_sub(1)?),
            _ => names.push(name),
        }
    }
    let is_plain = !file.starts_with('/')
        && !matches!(file.rsplit('/').next(), Some("" | "." | ".."))
        && names.iter().all(|name| name.len() <= MAX_NAME);
    is_plain.then(|| names.join("/"))
}
