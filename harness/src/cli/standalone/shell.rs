//! Commands for `run.sh`, in which only two things are expanded.

use std::collections::BTreeMap;

/// In a word, stands for the working folder. No real word holds a NUL.
pub const ROOT: &str = "\0$root\0";
/// In a word, stands for `test.lua`.
pub const SCRIPT: &str = "\0$here/test.lua\0";

fn quote(word: &str) -> String {
    let piece = |(index, text): (usize, &str)| match index % 2 {
        0 if text.is_empty() && !word.is_empty() => String::new(),
        0 => shell_words::quote(text).into_owned(),
        _ => format!("\"{text}\""),
    };
    word.split('\0').enumerate().map(piece).collect()
}

/// The words as a command line.
pub fn line(words: &[String]) -> String {
    words.iter().map(|word| quote(word)).collect::<Vec<_>>().join(" ")
}

/// `env -i` with the variables, and the caller's own `PATH`.
pub fn with_environment(mut env: BTreeMap<String, String>) -> String {
    env.remove("PATH");
    env.insert("LUAREQ_ROOT".into(), ROOT.into());
    let assignments: Vec<_> = env.iter().map(|(name, value)| format!("{name}={value}")).collect();
    format!("env -i PATH=\"$PATH\" {}", line(&assignments))
}

/// An adapter's request, with these for the working folder and the script.
pub fn filled(request: &str, root: &str, script: &str) -> String {
    let in_json = |word: &str| word.replace('\0', "\\u0000");
    request.replace(&in_json(ROOT), root).replace(&in_json(SCRIPT), script)
}
