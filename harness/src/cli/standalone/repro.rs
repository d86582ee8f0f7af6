//! A folder that shows one case on one target.

use super::{Rendition, shell, write};
use crate::base::error::Result;
use crate::base::output::write_folder;
use crate::exec::engine::ByHand;
use crate::oracle::Reference;
use crate::target::Target;
use luareq_cases::Case;
use luareq_reports::CaseResult;
use std::fmt::Write;
use std::path::Path;

/// Stands for the working folder in `request.json`, until `run.sh` knows it.
const REQUEST_ROOT: &str = "@ROOT@";

/// Writes the folder. Tells whether the two outputs in it differ.
pub fn repro(
    reference: &Reference,
    target: &Target,
    case: &Case,
    result: &CaseResult,
    out: &Path,
) -> Result<bool> {
    let (expected, masks) = Rendition::expected(&reference.runner(&target.settings), case)?;
    let observed = Rendition::new(&target.runner, case, &masks)?;
    let mut job = observed.stage.job_in(shell::ROOT);
    job.env.remove("PATH");
    job.env.insert("LUAREQ_ROOT".into(), shell::ROOT.into());
    job.script_path = shell::SCRIPT.into();
    let by_hand = target.runner.engine.by_hand(&job);
    write_folder(out, |folder| {
        observed.write(folder, &command(&by_hand))?;
        if let Some(input) = &by_hand.input {
            write(folder, "request.json", with_placeholders(input))?;
        }
        write(folder, "expected.txt", &expected.printed)?;
        write(folder, "observed.txt", &observed.printed)?;
        write(folder, "README.md", readme(target, case, result))
    })?;
    Ok(expected.printed != observed.printed)
}

/// What `run.sh` ends with.
fn command(by_hand: &ByHand) -> String {
    let command =
        format!("{} {}", shell::with_environment(by_hand.env.clone()), shell::line(&by_hand.words));
    match by_hand.input {
        None => command,
        Some(_) => format!(
            "# The adapter's reply holds what test.lua prints.\n\
             sed \"s|{REQUEST_ROOT}|$root|g\" \"$here/request.json\" | {command}"
        ),
    }
}

/// An adapter's request, as `run.sh` completes it.
fn with_placeholders(request: &str) -> String {
    let in_json = |word: &str| word.replace('\0', "\\u0000");
    let request = request.replace(&in_json(shell::ROOT), REQUEST_ROOT);
    request.replace(&in_json(shell::SCRIPT), &format!("{REQUEST_ROOT}.lua"))
}

fn readme(target: &Target, case: &Case, result: &CaseResult) -> String {
    let mut text = format!(
        "Case:    {} {}\nTarget:  {} ({})\nDialect: {}\n",
        case.id,
        case.title,
        target.name(),
        target.version,
        target.settings.dialect
    );
    for difference in result.differences.iter().filter(|difference| !difference.follows) {
        let _ = write!(
            text,
            "\nStep {} ({}): {}\n",
            difference.step, difference.level, difference.cause.title
        );
        let lua = case.steps.get(difference.step - 1).map_or("", |step| step.lua.trim_end());
        let _ = writeln!(
            text,
            "  lua:      {lua}\n  expected: {}\n  observed: {}",
            difference.expected, difference.observed
        );
    }
    // Indented, so that Markdown shows a target's text as text.
    let block: String = luareq_reports::printable(&text)
        .lines()
        .map(|line| format!("    {line}").trim_end().to_owned() + "\n")
        .collect();
    format!(
        "# A difference in `require`\n\n{block}\nTo see it, run `sh run.sh`. That runs `test.lua`, whose steps are at its top, in a copy of \
         `files/`.\n`expected.txt` is what upstream Lua prints and `observed.txt` what the target printed.\n"
    )
}
