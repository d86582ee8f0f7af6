//! A pass over the YAML events for what serde cannot see: the line of each value, repeated keys,
//! and text that a comment cut short.

use super::MAX_DEPTH;
use crate::text::InputError;
use serde_saphyr::granit_parser::{Event, Parser, ScalarStyle};
use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// Where the values of a YAML file stand. A value is named by its keys and list indices.
#[derive(Debug, Default)]
pub struct Outline {
    file: String,
    lines: HashMap<Place, usize>,
    /// By its place, the last line of each unquoted value.
    unquoted_until: HashMap<Place, usize>,
    /// The unquoted values that YAML may take for a number or a boolean.
    spellings: HashMap<Place, String>,
    comments: BTreeMap<usize, String>,
}

/// A digest of the keys that lead to a value. A copy of them for each could take gigabytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Place(u64);

impl Place {
    fn then(self, name: &str) -> Self {
        Self(BuildHasherDefault::<DefaultHasher>::new().hash_one((self, name)))
    }

    fn of(path: &[&str]) -> Self {
        path.iter().fold(Self::default(), |place, name| place.then(name))
    }
}

/// An open list or map.
struct Open {
    place: Place,
    next: Next,
}

/// The name of the value that comes next.
enum Next {
    Index(usize),
    Key(Option<String>),
}

fn place_in(open: &[Open]) -> Place {
    open.last().map_or(Place::default(), |last| match &last.next {
        Next::Index(index) => last.place.then(&index.to_string()),
        Next::Key(key) => last.place.then(key.as_deref().unwrap_or_default()),
    })
}

fn finish_value(open: &mut [Open]) {
    match open.last_mut().map(|last| &mut last.next) {
        Some(Next::Index(index)) => *index += 1,
        Some(Next::Key(key)) => *key = None,
        None => {}
    }
}

/// Whether it is one word that YAML might take for a number or a boolean.
fn may_be_no_text(word: &str) -> bool {
    let is_in_numbers = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
    word.starts_with(|c: char| c.is_ascii_digit() || "+-.TF".contains(c))
        && word.chars().all(is_in_numbers)
}

impl Outline {
    pub(super) fn scan(file: &str, text: &str) -> Result<Self, InputError> {
        let (mut outline, mut open) =
            (Self { file: file.into(), ..Self::default() }, Vec::<Open>::new());
        let mut anchored = HashMap::new();
        for event in Parser::new_from_str(text) {
            let (event, span) = event.map_err(|error| {
                let hint = "text that starts with a quote or a bracket, or holds `: `, needs single quotes around it";
                let cause = format!("not valid YAML: {} ({hint})", error.info());
                InputError::new(file, Some(error.marker().line()), cause)
            })?;
            let fail = |cause: String| Err(InputError::new(file, Some(span.start.line()), cause));
            match (event, open.last_mut().map(|last| &mut last.next)) {
                (Event::Scalar { value: key, .. }, Some(Next::Key(next @ None))) => {
                    *next = Some(key.to_string());
                    if let Some(first) = outline.lines.insert(place_in(&open), span.start.line()) {
                        return fail(format!("the key `{key}` is already given on line {first}"));
                    }
                }
                (Event::Scalar { value, style, anchor_id, .. }, _) => {
                    let place = place_in(&open);
                    if matches!(style, ScalarStyle::Plain { .. }) {
                        anchored.insert(anchor_id, place);
                        outline.unquoted_until.insert(place, span.end.line());
                        outline
                            .spellings
                            .extend(may_be_no_text(&value).then(|| (place, value.into())));
                    }
                    outline.lines.entry(place).or_insert(span.start.line());
                    finish_value(&mut open);
                }
                (start @ (Event::SequenceStart { .. } | Event::MappingStart { .. }), _) => {
                    if open.len() == MAX_DEPTH {
                        return fail(format!("nested deeper than the limit of {MAX_DEPTH} levels"));
                    }
                    let place = place_in(&open);
                    outline.lines.entry(place).or_insert(span.start.line());
                    let is_list = matches!(start, Event::SequenceStart { .. });
                    open.push(Open {
                        place,
                        next: if is_list { Next::Index(0) } else { Next::Key(None) },
                    });
                }
                (Event::SequenceEnd { .. } | Event::MappingEnd { .. }, _) => {
                    open.pop();
                    finish_value(&mut open);
                }
                (Event::Alias { anchor_id, .. }, _) => {
                    let spelling =
                        anchored.get(&anchor_id).and_then(|own| outline.spellings.get(own));
                    outline.spellings.extend(spelling.map(|text| (place_in(&open), text.clone())));
                    finish_value(&mut open);
                }
                (Event::Comment { value, .. }, _) => {
                    outline.comments.insert(span.start.line(), format!("#{}", value.trim_end()));
                }
                (Event::DocumentStart { .. }, _) if !outline.lines.is_empty() => {
                    return fail("a second YAML document starts here; a file holds one".into());
                }
                _ => {}
            }
        }
        Ok(outline)
    }

    /// Every comment, by its line.
    pub fn comments(&self) -> &BTreeMap<usize, String> {
        &self.comments
    }

    /// An unquoted value as it is written, if YAML may take it for a number or a boolean.
    pub(crate) fn spelling(&self, path: &[&str]) -> Option<&str> {
        self.spellings.get(&Place::of(path)).map(String::as_str)
    }

    pub(crate) fn file(&self) -> &str {
        &self.file
    }

    /// The line of a value, or of the nearest thing that holds it.
    pub fn line(&self, path: &[&str]) -> usize {
        let mut holders = (0..=path.len()).rev();
        holders.find_map(|length| self.lines.get(&Place::of(&path[..length])).copied()).unwrap_or(1)
    }

    /// The comment that follows an unquoted value on its line.
    pub(crate) fn comment_after(&self, path: &[&str]) -> Option<&str> {
        self.comments.get(self.unquoted_until.get(&Place::of(path))?).map(String::as_str)
    }

    /// The whole of a text that YAML has cut at a `#` with no space after it, as in `see #12`.
    pub fn uncut(&self, path: &[&str], text: &str) -> Option<String> {
        let same_line = self.comments.get(&self.line(path)).filter(|_| text.is_empty());
        let rest = self.comment_after(path).or(same_line.map(String::as_str))?;
        let is_text = rest[1..].starts_with(|next: char| !next.is_whitespace() && next != '#');
        is_text.then(|| format!("{text} {rest}").trim().to_owned())
    }

    /// An error at the line of a value.
    pub fn error(&self, path: &[&str], cause: impl Display) -> InputError {
        InputError::new(&self.file, Some(self.line(path)), cause)
    }
}
