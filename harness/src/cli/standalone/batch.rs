//! `run.cmd`, which starts a case on Windows.

use super::{shell, write};
use crate::base::error::{Error, Result};
use crate::exec::engine::{ByHand, ENTRY, Input};
use std::path::Path;

/// The text between the quotes of a word.
fn escaped(word: &str) -> Result<String> {
    let plain = word
        .replace('%', "%%")
        .replace(shell::ROOT, "%root%")
        .replace(shell::SCRIPT, "%here%test.lua");
    match plain.is_empty()
        || plain.contains(|character: char| character == '"' || character.is_control())
    {
        true => Err(Error::Usage(format!(
            "cmd cannot say {word:?}, so this case has no reproduction here"
        ))),
        false => Ok(plain),
    }
}

fn line(words: &[String]) -> Result<String> {
    // Without `call`, another batch file would not come back.
    let is_batch = [".cmd", ".bat"].iter().any(|ending| words[0].to_lowercase().ends_with(ending));
    let quoted = words.iter().map(|word| match word == shell::ARGUMENTS {
        true => Ok("call %*".into()),
        false => Ok(format!("\"{}\"", escaped(word)?)),
    });
    let all = is_batch.then(|| Ok("call".into())).into_iter().chain(quoted);
    Ok(all.collect::<Result<Vec<_>>>()?.join(" "))
}

pub fn write_script(folder: &Path, name: &str, text: &str) -> Result<()> {
    write(
        folder,
        &format!("{name}.cmd"),
        text.lines().flat_map(|line| [line, "\r\n"]).collect::<String>(),
    )
}

/// Whether `cmd` can give a variable this value.
pub fn can_say(value: &str) -> bool {
    escaped(value).is_ok()
}

/// Writes `run.cmd`, and an adapter's request.
pub fn write_run(folder: &Path, by_hand: &ByHand) -> Result<()> {
    let assign = |(name, value): (&String, &String)| {
        Ok(format!("set \"{}={}\"", escaped(name)?, escaped(value)?))
    };
    // What a script inherits is there already.
    let own = by_hand.env.iter().filter(|(name, value)| **value != shell::inherited(name));
    let mut lines = own.map(assign).collect::<Result<Vec<_>>>()?;
    let command = line(&by_hand.words)?;
    match &by_hand.input {
        Input::Nothing => lines.push(command),
        Input::ScriptPath => lines.push(format!("echo %here%test.lua| {command}")),
        Input::Request(request) => {
            // The adapter starts in the case's folder.
            write(folder, "request.json", shell::filled(request, ".", "test.lua"))?;
            lines.push(format!("{command} <\"%here%request.json\""));
        }
        Input::Built(build) => lines.extend([
            format!("copy \"%here%test.lua\" {ENTRY} >nul"),
            line(build)?,
            "rem The bundle runs without its sources.".into(),
            "cd ..".into(),
            "rmdir /s /q \"%root%\" & mkdir \"%root%\" & cd \"%root%\"".into(),
            command,
        ]),
    }
    if lines.iter().any(|line| !line.is_ascii()) {
        lines.insert(0, "chcp 65001 >nul".into());
    }
    let template = include_str!("../../../data/standalone/run.cmd");
    write_script(folder, "run", &template.replace("@COMMAND@", &lines.join("\n")))
}
