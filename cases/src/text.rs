//! Text files as people save them, errors that point into one, and wording for messages.

use std::fmt;
use std::io::Read;
use std::path::Path;

/// A fault in a user's file.
#[derive(Debug, thiserror::Error)]
pub struct InputError {
    /// The file's name.
    pub file: String,
    /// The line, counted from 1, if the fault has one.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: String,
}

impl InputError {
    /// An error at a line of a file, or about the whole file.
    pub fn new(file: impl fmt::Display, line: Option<usize>, cause: impl fmt::Display) -> Self {
        Self { file: file.to_string(), line, cause: cause.to_string() }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

/// Reads a UTF-8 or UTF-16 file of at most `limit_mib` MiB, without its BOM and with `\n` for
/// every line ending.
pub fn read(path: &Path, limit_mib: u64) -> Result<String, InputError> {
    let fail = |line, cause: String| InputError::new(path.display(), line, cause);
    let limit = limit_mib << 20;
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|error| fail(None, format!("cannot be read: {error}")))?;
    if bytes.len() as u64 > limit {
        return Err(fail(None, format!("is larger than the limit of {limit_mib} MiB")));
    }
    // As YAML and JSON have it: without a mark, UTF-16 shows in a NUL beside the first character.
    let unmarked = match bytes[..] {
        [1..=255, 0, ..] => encoding_rs::UTF_16LE,
        [0, 1..=255, ..] => encoding_rs::UTF_16BE,
        _ => encoding_rs::UTF_8,
    };
    let (text, _, has_errors) = unmarked.decode(&bytes);
    if has_errors {
        let line = text.lines().position(|line| line.contains('\u{fffd}')).map(|index| index + 1);
        let cause = "is neither UTF-8 nor UTF-16 text; save it as UTF-8";
        return Err(fail(line, cause.into()));
    }
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// The candidate that is close enough to `word` to be what was meant.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let scored = candidates
        .into_iter()
        .map(|candidate| (strsim::normalized_damerau_levenshtein(&word, candidate), candidate));
    let best = scored.filter(|&(score, _)| score >= 0.5).max_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(_, candidate)| candidate)
}

/// ``; did you mean `x`?``, or nothing if no candidate is near.
pub fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest(word, candidates).map_or_else(String::new, |near| format!("; did you mean `{near}`?"))
}

/// `1 case`, `2 cases`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`.
pub fn and_list<T: fmt::Display>(items: &[T]) -> String {
    match items {
        [] => String::new(),
        [only] => only.to_string(),
        [rest @ .., last] => {
            format!("{} and {last}", rest.iter().map(T::to_string).collect::<Vec<_>>().join(", "))
        }
    }
}
