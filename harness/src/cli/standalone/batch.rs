//! `run.cmd` and `check.cmd`, which run a reproduction on Windows.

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
    match plain.is_empty() || plain.contains(|it: char| it == '"' || it.is_control()) {
        true => Err(Error::Usage(format!(
            "cmd cannot say {word:?}, so this case has no reproduction here"
        ))),
        false => Ok(plain),
    }
}

fn line(words: &[String]) -> Result<String> {
    // Without `call`, another batch file would not come back.
    let is_batch = [".cmd", ".bat"].iter().any(|it| words[0].to_lowercase().ends_with(it));
    let quoted = words.iter().map(|word| Ok(format!("\"{}\"", escaped(word)?)));
    let all = is_batch.then(|| Ok("call".into())).into_iter().chain(quoted);
    Ok(all.collect::<Result<Vec<_>>>()?.join(" "))
}

/// Writes both, and an adapter's request.
pub fn write_scripts(folder: &Path, by_hand: &ByHand) -> Result<()> {
    let assign = |(name, value): (&String, &String)| {
        Ok(format!("set \"{}={}\"", escaped(name)?, escaped(value)?))
    };
    let mut lines = by_hand.env.iter().map(assign).collect::<Result<Vec<_>>>()?;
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
    let run = include_str!("../../../data/run.cmd").replace("@COMMAND@", &lines.join("\n"));
    for (name, text) in [("run.cmd", &*run), ("check.cmd", include_str!("../../../data/check.cmd"))]
    {
        write(folder, name, text.lines().flat_map(|line| [line, "\r\n"]).collect::<String>())?;
    }
    Ok(())
}
