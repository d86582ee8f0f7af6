//! A pass over the YAML events for what serde cannot see: the line of each value, repeated keys,
//! and text that a comment cut short.

use super::expansion::Expansion;
use crate::text::InputError;
use saphyr_parser::{Event, Parser, ScalarStyle, Span};
use std::collections::HashMap;
use std::fmt::Display;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

const MAX_DEPTH: usize = 32;

/// Where the values of a YAML file stand. A value is named by its keys and list indices.
#[derive(Debug)]
pub struct Outline {
    file: String,
    lines: HashMap<Place, usize>,
    /// Unquoted values that a comment follows on their line, with the comment.
    commented: HashMap<Place, String>,
    format: Option<u32>,
    comments: Vec<(usize, String)>,
    /// The line and the columns of each unquoted value that is text, though YAML may see a number.
    pub(super) unquoted: Vec<(usize, Range<usize>)>,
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

impl Open {
    fn key(&self) -> Option<&str> {
        if let Next::Key(key) = &self.next { key.as_deref() } else { None }
    }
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

/// Whether the next value is one of those that take text or something else. Serde can only ask for
/// those as any value, and would then get `0x10` as 16 and `5.10` as 5.1.
fn is_read_as_written(open: &[Open]) -> bool {
    let key = |from_end: usize| open.iter().nth_back(from_end).and_then(Open::key);
    matches!(key(0), Some("dialect" | "text" | "compiled"))
        || matches!(key(1), Some("files" | "env" | "steps" | "dialects" | "overrides"))
}

/// Whether it is one word that YAML might take for a number or a boolean.
fn may_be_no_text(word: &str) -> bool {
    let is_in_numbers = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
    word.starts_with(|c: char| c.is_ascii_digit() || "+-.TF".contains(c))
        && word.chars().all(is_in_numbers)
}

fn comment_after<'a>(lines: &[&'a str], span: Span) -> Option<&'a str> {
    let line = lines.get(span.end.line().checked_sub(1)?)?;
    let (end, _) = line.char_indices().nth(span.end.col())?;
    Some(line[end..].trim()).filter(|rest| rest.starts_with('#'))
}

impl Outline {
    pub(super) fn scan(file: &str, text: &str) -> Result<Self, InputError> {
        let mut outline = Self {
            file: file.to_owned(),
            lines: HashMap::new(),
            commented: HashMap::new(),
            format: None,
            comments: Vec::new(),
            unquoted: Vec::new(),
        };
        let lines: Vec<&str> = text.lines().collect();
        let (mut open, mut expansion) = (Vec::<Open>::new(), Expansion::of(text));
        // By line, the column after which a `#` is outside every scalar.
        let mut scalar_ends = HashMap::new();
        for event in Parser::new_from_str(text) {
            let (event, span) = event.map_err(|error| {
                let hint = "text that starts with a quote or a bracket, or holds `: `, needs single quotes around it";
                let cause = format!("not valid YAML: {} ({hint})", error.info());
                InputError::new(file, Some(error.marker().line()), cause)
            })?;
            if let Event::Scalar(..) = event {
                let inner_lines = span.start.line()..span.end.line();
                scalar_ends.extend(inner_lines.map(|line| (line, usize::MAX)));
                scalar_ends.insert(span.end.line(), span.end.col());
            }
            let fail = |cause: String| Err(InputError::new(file, Some(span.start.line()), cause));
            if let Err(cause) = expansion.add(&event) {
                return fail(cause);
            }
            match (event, open.last_mut().map(|last| &mut last.next)) {
                (Event::Scalar(key, ..), Some(Next::Key(next @ None))) => {
                    *next = Some(key.to_string());
                    if let Some(first) = outline.lines.insert(place_in(&open), span.start.line()) {
                        return fail(format!("the key `{key}` is already given on line {first}"));
                    }
                }
                (Event::Scalar(value, style, _, tag), _) => {
                    let place = place_in(&open);
                    if place == Place::of(&["format"]) {
                        outline.format = value.parse().ok();
                    }
                    if style == ScalarStyle::Plain
                        && let Some(comment) = comment_after(&lines, span)
                    {
                        outline.commented.insert(place, comment.to_owned());
                    }
                    if style == ScalarStyle::Plain
                        && tag.is_none()
                        && is_read_as_written(&open)
                        && may_be_no_text(&value)
                    {
                        // From its end, as the span takes in an anchor.
                        let end = span.end.col();
                        outline.unquoted.push((span.end.line(), end - value.len()..end));
                    }
                    outline.lines.entry(place).or_insert(span.start.line());
                    finish_value(&mut open);
                }
                (start @ (Event::SequenceStart(..) | Event::MappingStart(..)), _) => {
                    if open.len() == MAX_DEPTH {
                        return fail(format!("nested deeper than the limit of {MAX_DEPTH} levels"));
                    }
                    let place = place_in(&open);
                    outline.lines.entry(place).or_insert(span.start.line());
                    let is_list = matches!(start, Event::SequenceStart(..));
                    open.push(Open {
                        place,
                        next: if is_list { Next::Index(0) } else { Next::Key(None) },
                    });
                }
                (Event::SequenceEnd | Event::MappingEnd, _) => {
                    open.pop();
                    finish_value(&mut open);
                }
                (Event::Alias(_), _) => finish_value(&mut open),
                (Event::DocumentStart(_), _) if !outline.lines.is_empty() => {
                    return fail("a second YAML document starts here; a file holds one".into());
                }
                _ => {}
            }
        }
        for (number, line) in (1..).zip(lines) {
            let mut outside =
                line.char_indices().skip(scalar_ends.get(&number).copied().unwrap_or(0));
            if let Some((start, _)) = outside.find(|&(_, character)| character == '#') {
                outline.comments.push((number, line[start..].trim_end().to_owned()));
            }
        }
        Ok(outline)
    }

    /// Every comment, with its line.
    pub fn comments(&self) -> &[(usize, String)] {
        &self.comments
    }

    pub(super) fn format(&self) -> Option<u32> {
        self.format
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
        self.commented.get(&Place::of(path)).map(String::as_str)
    }

    /// The whole of a text that YAML has cut at a `#` with no space after it, as in `see #12`.
    pub fn uncut(&self, path: &[&str], text: &str) -> Option<String> {
        let same_line = self.comments.iter().find(|(line, _)| *line == self.line(path));
        let rest = self
            .comment_after(path)
            .or(same_line.filter(|_| text.is_empty()).map(|(_, own)| &**own))?;
        let is_text = rest[1..].starts_with(|next: char| !next.is_whitespace() && next != '#');
        is_text.then(|| format!("{text} {rest}").trim().to_owned())
    }

    /// An error at the line of a value.
    pub fn error(&self, path: &[&str], cause: impl Display) -> InputError {
        InputError::new(&self.file, Some(self.line(path)), cause)
    }
}
