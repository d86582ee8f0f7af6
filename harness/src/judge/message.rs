//! Telling what kind of difference lies between two messages.

use super::Mild;
use crate::exec::observation::Shown;
use crate::oracle::PassedOn;
use bstr::ByteSlice;
use regex::bytes::{Captures, Regex};
use std::collections::HashSet;
use std::sync::LazyLock;

/// What a message of the reference is.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    NotFound,
    /// What a searcher or `searchpath` returns.
    Miss,
    BadArgument,
    /// Any other message of the package library.
    Library,
    Vm,
    /// A script's own text.
    Foreign,
}

fn class_of(body: &[u8]) -> Class {
    let starts = |openings: &[&str]| {
        openings.iter().any(|opening| body.trim_ascii_start().starts_with(opening.as_bytes()))
    };
    if starts(&["module '"]) && body.contains_str("' not found:") {
        Class::NotFound
    } else if starts(&["no file '", "no field package.", "no module '"]) {
        Class::Miss
    } else if starts(&["bad argument #"]) {
        Class::BadArgument
    } else if starts(&[
        "error loading module",
        "loop or previous",
        "'package.",
        "name conflict",
        "'module' not called",
    ]) {
        Class::Library
    } else if starts(&["attempt to "]) {
        Class::Vm
    } else {
        Class::Foreign
    }
}

/// A message cut at the end of its position: `./m.lua:3: ` or `step 2: `.
struct Message<'a> {
    chunk: &'a [u8],
    position: &'a [u8],
    body: &'a [u8],
}

impl<'a> Message<'a> {
    fn of(text: &'a [u8]) -> Self {
        let split = || {
            let end = text.find(b": ")?;
            let digits = text[..end].iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
            let chunk = &text[..end - digits];
            let is_position = digits > 0
                && !chunk.contains(&b'\n')
                && (chunk.ends_with(b":") || chunk == b"step ");
            is_position.then(|| Self { chunk, position: &text[..end], body: &text[end + 2..] })
        };
        split().unwrap_or(Self { chunk: &[], position: &[], body: text })
    }

    fn line(&self) -> Option<i64> {
        self.position[self.chunk.len()..].to_str().ok()?.parse().ok()
    }
}

fn first_line(text: &[u8]) -> &[u8] {
    text.trim_ascii_start().lines().next().unwrap_or_default()
}

pub fn reads_as_not_found(text: &[u8]) -> bool {
    let opening = first_line(text).to_ascii_lowercase();
    opening.contains_str("module")
        && !opening.contains_str("error loading")
        && ["not found", "not find"].iter().any(|words| opening.contains_str(words))
}

/// Whether it is what a searcher or `searchpath` says when it finds nothing.
pub fn is_a_miss(text: &[u8]) -> bool {
    class_of(text) == Class::Miss
}

/// Whether a searcher that should say where it looked says nothing.
pub fn is_a_lost_miss(expected: &[u8], observed: Option<&Shown>) -> bool {
    is_a_miss(expected) && observed.is_none_or(|value| value.is("nil"))
}

/// Whether two paths differ in nothing but empty templates.
pub fn have_the_same_templates(ours: &[u8], theirs: &[u8]) -> bool {
    let templates = |path| <[u8]>::split_str(path, ";").filter(|template| !template.is_empty());
    templates(ours).next().is_some() && templates(ours).eq(templates(theirs))
}

fn lines(text: &[u8]) -> Vec<&[u8]> {
    text.lines().map(<[u8]>::trim_ascii).filter(|line| !line.is_empty()).collect()
}

fn is_subsequence(part: &[&[u8]], whole: &[&[u8]]) -> bool {
    let mut rest = whole.iter();
    part.iter().all(|line| rest.any(|other| other == line))
}

fn of_lines(expected: &[u8], observed: &[u8]) -> Mild {
    let solid = |text: &[u8]| {
        text.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect::<Vec<_>>()
    };
    let (ours, theirs) = (lines(expected), lines(observed));
    let has_all_files = || {
        let mut files = ours.iter().filter_map(|line| line.strip_prefix(b"no file '"));
        files.all(|file| {
            observed.contains_str(file.trim_start_with(|c| c == '.').trim_end_with(|c| c == '\''))
        })
    };
    if solid(expected) == solid(observed) {
        Mild::Indent
    } else if is_subsequence(&ours, &theirs) {
        Mild::ExtraLines
    } else if is_subsequence(&theirs, &ours) {
        Mild::MissingLines
    } else if observed.contains_str("no file '") && !has_all_files() {
        Mild::OtherFiles
    } else {
        Mild::OtherLines
    }
}

/// None if it is another module that the target does not find.
fn of_not_found(expected: &[u8], observed: &[u8]) -> Option<Mild> {
    const END: &[u8] = b"' not found:";
    let (header, misses) =
        expected.split_at(expected.find(END).map_or(0, |start| start + END.len()));
    let name = header.get("module ".len()..=header.len() - END.len())?;
    Some(match observed.find(header) {
        Some(start) if &observed[start + header.len()..] == misses => Mild::Position,
        Some(start) => of_lines(misses, &observed[start + header.len()..]),
        None if class_of(observed) == Class::NotFound
            && !first_line(observed).contains_str(name) =>
        {
            return None;
        }
        None if reads_as_not_found(observed) => Mild::Header,
        None => Mild::Class,
    })
}

/// Between two messages that differ only in their positions.
fn of_positions(ours: &Message<'_>, theirs: &Message<'_>) -> Mild {
    let names_a_file = |message: &Message<'_>| message.chunk.ends_with(b":");
    let is_foreign = class_of(ours.body) == Class::Foreign;
    match (ours.line(), theirs.line()) {
        (Some(one), Some(other)) if names_a_file(ours) && ours.chunk == theirs.chunk => {
            Mild::Line(other.saturating_sub(one))
        }
        // An error of the library's at another line is blamed on another caller.
        (one, other)
            if names_a_file(ours) && (is_foreign || names_a_file(theirs) && one == other) =>
        {
            Mild::ChunkName
        }
        _ => Mild::Position,
    }
}

/// How two different messages are mildly so, or none if only the case can tell what it means.
pub fn mild(expected: &[u8], observed: &[u8], passed_on: &PassedOn<'_>) -> Option<Mild> {
    let (ours, theirs) = (Message::of(expected), Message::of(observed));
    if ours.body == theirs.body || passed_on.excuses(ours.body, theirs.body).is_some() {
        return Some(of_positions(&ours, &theirs));
    }
    let is_wrapped = || {
        observed.contains_str(ours.body)
            && (!ours.position.is_empty() || observed.contains_str("error"))
    };
    match class_of(ours.body) {
        Class::NotFound => of_not_found(ours.body, theirs.body),
        // A file's name in the place of a miss is no other wording of it.
        Class::Miss => (observed.find_byteset(" \t\n").is_some() || observed.is_empty())
            .then(|| of_lines(expected, observed)),
        _ if reads_as_not_found(observed) => None,
        Class::BadArgument => Some(Mild::BadArgument),
        Class::Vm => Some(Mild::VmWording),
        Class::Library => Some(Mild::Wording),
        Class::Foreign => is_wrapped().then_some(Mild::Wrapped),
    }
}

/// What a message has in common with others of the same cause: its first words, with `...` for what
/// is particular to a case. `names` are those of the case's modules.
pub fn gist(text: &[u8], names: &HashSet<&[u8]>) -> String {
    const MOST_BYTES: usize = 64;
    static OPENING: LazyLock<Regex> = LazyLock::new(|| {
        let position = r#"(\[string "[^\n]*?"\]|\S+):-?\d+:|step \d+:|driver:"#;
        regex(&format!(
            r"(?s)^(\s|{position}|\S*lua[\d.]*:|error loading module '[^']*'( from file '[^']*')?:)+"
        ))
    });
    static PARTICULAR: LazyLock<Regex> = LazyLock::new(|| {
        regex(r#"step \d+|'[^']*'|"[^"]*"|\S*[/<]\S*[^'\s]'?|\S+\.(lua|so)\S*|\b\d\w*|[^ -~]+"#)
    });
    static COMPLAINT: LazyLock<Regex> =
        LazyLock::new(|| regex(r"(?i)cannot|could not|unable|expected|panic"));
    // A tool may first say what went well.
    let start = COMPLAINT.find(text).and_then(|found| text[..found.start()].rfind_byte(b'\n'));
    let line = first_line(&OPENING.replace(&text[start.unwrap_or(0)..], b"")).to_vec();
    let line = PARTICULAR.replace_all(&line, |found: &Captures<'_>| match &found[0] {
        // A sign or a byte that the parser stops at is the same in every case.
        sign if sign.starts_with(b"'")
            && !sign.iter().any(u8::is_ascii_alphabetic)
            && sign.is_ascii() =>
        {
            sign.to_vec()
        }
        _ => b"...".to_vec(),
    });
    let is_a_name = |word: &[u8]| word.split_str(".").all(|part| names.contains(part));
    let mut words: Vec<&[u8]> = line
        .fields_with(char::is_whitespace)
        .map(|word| if is_a_name(word) && word != b"a" { b"..." } else { word })
        .collect();
    words.dedup();
    let fits = |length: &mut usize, word: &'_ [u8]| {
        *length += word.len() + 1;
        (*length <= MOST_BYTES).then(|| word.to_str_lossy().into_owned())
    };
    let kept: Vec<String> = words.into_iter().scan(0, fits).collect();
    kept.join(" ").trim_matches([' ', ':']).trim_end_matches(" ...").to_owned()
}

fn regex(pattern: &str) -> Regex {
    Regex::new(&format!("(?-u){pattern}")).expect("tests use it")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exec::observation::Observation;

    #[test]
    fn each_kind_of_difference_is_told() {
        let missing =
            "step 1: module 'm' not found:\n\tno field package.preload['m']\n\tno file './m.lua'";
        let changed = |from, to| missing.replace(from, to);
        let miss = "no file './a'\n\tno file './b'";
        for (expected, observed, mild) in [
            (missing, changed("'m' not", "m not"), Some(Mild::Header)),
            (missing, changed("\n\t", "\n"), Some(Mild::Indent)),
            (missing, changed("not found:", "not found:\n\tno rock"), Some(Mild::ExtraLines)),
            (missing, changed("m.lua", "n.lua"), Some(Mild::OtherFiles)),
            (missing, changed("'m' not", "'x' not"), None),
            (missing, changed("\n\tno file './m.lua'", ""), Some(Mild::MissingLines)),
            (missing, changed("no file", "stat"), Some(Mild::OtherLines)),
            (missing, changed("step 1: ", ""), Some(Mild::Position)),
            (missing, "cannot open m".into(), Some(Mild::Class)),
            ("./m.lua:1: boom", "/abs/m.lua:1: boom".into(), Some(Mild::ChunkName)),
            ("./m.lua:1: boom", "while loading: ./m.lua:1: boom".into(), Some(Mild::Wrapped)),
            (
                "./m.lua:1: loop or previous",
                "host.lua:80: loop or previous".into(),
                Some(Mild::Position),
            ),
            ("./m.lua:2: boom", "./m.lua:1: boom".into(), Some(Mild::Line(-1))),
            ("'package.path' must be a string", "bad path".into(), Some(Mild::Wording)),
            (miss, "tried ./a, ./b".into(), Some(Mild::OtherLines)),
            ("boom", "error loading module 'm': boom".into(), Some(Mild::Wrapped)),
            (
                "'package.searchers' must be a table",
                "package.searchers not found".into(),
                Some(Mild::Wording),
            ),
            ("first", "second".into(), None),
        ] {
            let reference = Observation::default();
            let found =
                super::mild(expected.as_bytes(), observed.as_bytes(), &PassedOn::of(&reference));
            assert_eq!(found, mild, "{observed:?}");
        }
    }
}
