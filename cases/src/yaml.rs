//! Reading YAML strictly, with errors that name the line. Case, target and baseline files all
//! come through here.

mod forms;
mod outline;

pub use forms::{OneOrMany, Scalar, one_or_many, variables};
pub(crate) use forms::{TextOr, variables_from};
pub use outline::Outline;

use crate::text::{self, InputError};
use serde::de::DeserializeOwned;
use serde_saphyr::{Error, MessageFormatter, Options, UserMessageFormatter};
use std::path::Path;

const MAX_FILE_MIB: u64 = 16;

const MAX_DEPTH: usize = 32;

fn options() -> Options {
    // With its aliases written out, a file may be as large as one without any.
    let most = (MAX_FILE_MIB << 20) as usize;
    serde_saphyr::options! {
        budget: serde_saphyr::budget! {
            max_depth: MAX_DEPTH,
            max_total_scalar_bytes: most,
            max_nodes: most / 4,
            max_events: most / 2,
            enforce_alias_anchor_ratio: false,
        },
        emit_comments: false,
        null_as_string: true,
        strict_booleans: true,
        with_snippet: false,
    }
}

/// Parses YAML that is a part of luareq.
pub fn embedded<T: DeserializeOwned>(text: &str) -> T {
    serde_saphyr::from_str_with_options(text, options()).expect("tests read each embedded file")
}

/// Reads a YAML file whose `format` is at most `newest_format`.
pub fn read<T: DeserializeOwned>(
    path: &Path,
    newest_format: u32,
) -> Result<(T, Outline), InputError> {
    parse(&path.display().to_string(), &text::read(path, MAX_FILE_MIB)?, newest_format)
}

/// Parses YAML text; `file` names it in errors.
pub fn parse<T: DeserializeOwned>(
    file: &str,
    text: &str,
    newest_format: u32,
) -> Result<(T, Outline), InputError> {
    let outline = Outline::scan(file, text)?;
    // Before the fields are read: a newer file would otherwise fail on some unknown field.
    let format = outline.spelling(&["format"]).and_then(|number| number.parse::<u32>().ok());
    if let Some(format) = format.filter(|format| !(1..=newest_format).contains(format)) {
        let cause = format!(
            "format {format} is not known to this luareq, which reads up to format {newest_format}"
        );
        return Err(outline.error(&["format"], cause));
    }
    match serde_saphyr::from_str_with_options(text, options()) {
        Ok(value) => Ok((value, outline)),
        Err(error) => {
            let line = error.location().and_then(|location| location.line().try_into().ok());
            Err(InputError::new(file, line, explain(&error)))
        }
    }
}

/// The cause, with the likely cure.
fn explain(error: &Error) -> String {
    if error.budget_breach().is_some() {
        return format!("its aliases make it larger than the limit of {MAX_FILE_MIB} MiB");
    }
    let message = UserMessageFormatter.format_message(error.original_error());
    let unknown = ["unknown field `", "unknown variant `"]
        .iter()
        .find_map(|opening| message.split_once(opening)?.1.rsplit_once("`, expected"));
    let Some((word, expected)) = unknown else {
        return message.into_owned();
    };
    if word.contains(['(', '"', '=', ' ']) {
        return format!("YAML read `{word}` as a key; if it is Lua, put it in single quotes");
    }
    format!("{message}{}", text::suggestion(word, expected.split('`').skip(1).step_by(2)))
}
