//! A folder that shows one case on one target.

use super::{Rendition, shell, write};
use crate::engine::Program;
use crate::engine::protocol::Request;
use crate::error::Result;
use crate::lab::Lab;
use crate::output::write_folder;
use crate::probe::Probed;
use crate::target::{Launch, stock_interpreter};
use luareq_cases::Case;
use luareq_reports::CaseResult;
use std::fmt::Write;
use std::path::Path;

/// Stands for the working folder in `request.json`, until `run.sh` knows it.
const REQUEST_ROOT: &str = "@ROOT@";

/// Writes the folder. Tells whether the two outputs in it differ.
pub fn repro(
    lab: &Lab,
    target: &Probed,
    case: &Case,
    result: &CaseResult,
    out: &Path,
) -> Result<bool> {
    let (expected, masks) = Rendition::expected(lab, &lab.reference(&target.settings), case)?;
    let observed = Rendition::new(lab, &target.subject, case, &masks)?;
    write_folder(out, |folder| {
        observed.write(folder, &command(target, case))?;
        if let Launch::Adapter(_) = target.target.launch {
            write(folder, "request.json", request(lab, target, case, &observed))?;
        }
        write(folder, "expected.txt", &expected.printed)?;
        write(folder, "observed.txt", &observed.printed)?;
        write(folder, "README.md", readme(target, case, result))
    })?;
    Ok(expected.printed != observed.printed)
}

/// What `run.sh` ends with.
fn command(target: &Probed, case: &Case) -> String {
    let mut env = target.subject.env.clone();
    let program = match &target.target.launch {
        Launch::Command(program) => program,
        Launch::Builtin(dialect) => &Program { words: vec![stock_interpreter(*dialect)] },
        Launch::Adapter(adapter) => {
            return format!(
                "# The adapter's reply holds what test.lua prints.\n\
                 sed \"s|{REQUEST_ROOT}|$root|g\" \"$here/request.json\" | {} {}",
                shell::with_environment(env),
                shell::line(&adapter.words)
            );
        }
    };
    env.extend(case.environment(shell::ROOT));
    let words = program.with_script(shell::SCRIPT, case.ignore_env);
    format!("{} {}", shell::with_environment(env), shell::line(&words))
}

/// The line that an adapter is sent.
fn request(lab: &Lab, target: &Probed, case: &Case, rendition: &Rendition) -> String {
    let mut job = target.subject.job(lab, case, REQUEST_ROOT, &rendition.files, &rendition.script);
    job.env.remove("PATH");
    job.env.insert("LUAREQ_ROOT".into(), REQUEST_ROOT.into());
    serde_json::to_string(&Request::new(1, &job)).expect("a request is plain data") + "\n"
}

fn readme(target: &Probed, case: &Case, result: &CaseResult) -> String {
    let mut text = format!(
        "Case:    {} {}\nTarget:  {} ({})\nDialect: {}\n",
        case.id, case.title, target.target.name, target.version, target.settings.dialect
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
