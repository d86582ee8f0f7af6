//! `run.sh`, in whose commands only a few things are expanded.

use super::write;
use crate::base::error::{Doing, Result};
use crate::base::platform;
use crate::exec::engine::{ByHand, ENTRY, Input, Job};
use crate::exec::layout::{Content, Entry};
use std::path::Path;

/// In a word, stands for the working folder. No real word holds a NUL.
pub const ROOT: &str = "\0$root\0";
/// In a word, stands for `test.lua`.
pub const SCRIPT: &str = "\0$here/test.lua\0";

/// As a word, stands for the script's own arguments.
pub const ARGUMENTS: &str = "\0$@\0";

/// Stands for the working folder in `request.json`, until `run.sh` knows it.
const REQUEST_ROOT: &str = "@ROOT@";

/// In a word, stands for a variable of whoever runs the script.
pub fn inherited(name: &str) -> String {
    format!("\0${{{name}-}}\0")
}

fn quote(word: &str) -> String {
    let piece = |(index, text): (usize, &str)| match index % 2 {
        0 if text.is_empty() && !word.is_empty() => String::new(),
        0 => shell_words::quote(text).into_owned(),
        _ => format!("\"{text}\""),
    };
    word.split('\0').enumerate().map(piece).collect()
}

fn line(words: &[String]) -> String {
    words.iter().map(|word| quote(word)).collect::<Vec<_>>().join(" ")
}

pub fn write_script(folder: &Path, name: &str, text: &str) -> Result<()> {
    let name = format!("{name}.sh");
    write(folder, &name, text)?;
    platform::set_mode(&folder.join(&name), 0o755).doing(|| format!("write {name}"))
}

/// Writes `run.sh`, and an adapter's request.
pub fn write_run(folder: &Path, job: &Job<'_>, by_hand: &ByHand) -> Result<()> {
    let mut lines = Vec::new();
    // Neither of these survives a checkout or a copy.
    for Entry { path, content } in job.files {
        let path = quote(&format!("./{path}"));
        match content {
            Content::Folder => lines.push(format!("mkdir -p {path}")),
            Content::Unreadable => {
                lines.push(format!("chmod 0 {path}\nif [ -r {path} ]; then echo 'Run this as a user other than root, who can read every file.'; exit 77; fi"))
            }
            Content::Bytes(_) | Content::Symlink(_) => {}
        }
    }
    let assignments: Vec<_> =
        by_hand.env.iter().map(|(name, value)| format!("{name}={value}")).collect();
    let environment = format!("env -i PATH=\"$PATH\" {}", line(&assignments));
    let command = format!("{environment} {}", line(&by_hand.words));
    lines.push(match &by_hand.input {
        Input::Nothing => command,
        Input::Built(build) => format!(
            "cp \"$here/test.lua\" {ENTRY}\n{environment} {}\n\
             # The bundle runs without its sources.\n\
             find . -mindepth 1 -delete\n{command}",
            line(build)
        ),
        Input::ScriptPath => format!("printf '%s\\n' \"$here/test.lua\" | {command}"),
        Input::Request(request) => {
            write(folder, "request.json", filled(request, REQUEST_ROOT, &format!("{REQUEST_ROOT}.lua")))?;
            format!(
                "# The request holds test.lua and the files; the adapter's reply holds what it prints.\n\
                 sed \"s|{REQUEST_ROOT}|$root|g\" \"$here/request.json\" | {command}"
            )
        }
    });
    let template = include_str!("../../../data/standalone/run.sh");
    let timed = template.replace("@SECONDS@", &(job.timeout.as_secs() + 1).to_string());
    write_script(folder, "run", &timed.replace("@COMMAND@", &lines.join("\n")))
}

/// An adapter's request, with these for the working folder and the script.
pub fn filled(request: &str, root: &str, script: &str) -> String {
    let in_json = |word: &str| word.replace('\0', "\\u0000");
    request.replace(&in_json(ROOT), root).replace(&in_json(SCRIPT), script)
}
