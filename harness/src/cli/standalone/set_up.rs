//! Shell commands that make a case's files and variables, for a reader who has only a report.

use super::script::PRELUDE;
use crate::exec::fixture;
use crate::exec::layout::{Content, Entry};
use bstr::ByteSlice;
use luareq_cases::{Case, Dialect, File};

/// Whether a page shows it so that a reader can copy it.
fn is_plain(text: &str) -> bool {
    let is_seen = |character: char| character.is_ascii_graphic() || " \n".contains(character);
    text.chars().all(is_seen) && !text.is_empty()
}

fn printf(bytes: &[u8]) -> String {
    let spelt = |&byte: &u8| match byte {
        b'\n' => "\\n".to_owned(),
        b' '..=b'~' if !b"'%\\-".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("printf '{}'", bytes.iter().map(spelt).collect::<String>())
}

fn word(text: &str) -> String {
    match is_plain(text) && !text.contains('\n') {
        true => shell_words::quote(text).into_owned(),
        false => format!("\"$({})\"", printf(text.as_bytes())),
    }
}

/// None if all can be typed as it is shown. `entries` are the case's files as the target got them.
pub fn commands(case: &Case, entries: &[Entry], dialect: Dialect) -> Option<String> {
    let (env, files) =
        (case.environment("."), case.files.iter().filter(|(path, _)| *path != PRELUDE));
    let is_typed = |(path, file): (&String, &File)| {
        is_plain(path) && matches!(file, File::Text(text) if is_plain(text))
    };
    if files.clone().all(is_typed) && env.values().all(|value| is_plain(value)) {
        return None;
    }
    let mut lines = Vec::new();
    for ((name, file), Entry { path, content }) in
        case.files.iter().zip(entries).filter(|((name, _), _)| *name != PRELUDE)
    {
        lines.extend(
            name.rsplit_once('/')
                .map(|(folder, _)| format!("mkdir -p {}", word(&format!("./{folder}")))),
        );
        let (is_source, path) = (path != name, word(&format!("./{path}")));
        lines.push(match (file, content) {
            (File::Library(library), Content::Bytes(image)) if !is_source => format!(
                "cc -shared -fPIC $([ \"$(uname)\" = Darwin ] && echo -undefined dynamic_lookup) -x c -o {path} - <<'END'\n{}END",
                fixture::source(name, library, embedded(image), dialect)
            ),
            (_, Content::Bytes(bytes)) => format!("{} > {path}", printf(bytes)),
            (_, Content::Folder) => format!("mkdir -p {path}"),
            (_, Content::Symlink(to)) => format!("ln -s -- {} {path}", word(to)),
            (_, Content::Unreadable) => format!(": > {path}; chmod 0 {path}  # Do not run the script as root."),
        });
    }
    lines.extend(
        env.iter().map(|(name, value)| format!("export {}", word(&format!("{name}={value}")))),
    );
    Some(lines.join("\n") + "\n")
}

/// From the start of the bytecode that a library holds, to well past its end, which it marks itself.
fn embedded(image: &[u8]) -> &[u8] {
    let start = &image[image.find("\x1bLJ").unwrap_or(image.len())..];
    &start[..start.find([0; 64]).unwrap_or(start.len())]
}
