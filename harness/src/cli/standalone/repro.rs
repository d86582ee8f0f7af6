//! A folder that shows one case on one target.

use super::bug_report::bug_report;
use super::short::{FAIL, PASS, Short};
use super::{Rendition, shell, write};
use crate::base::error::Result;
use crate::base::output::write_folder;
use crate::exec::Stage;
use crate::exec::driver::{self, Reporter, Script};
use crate::exec::engine::{ByHand, ENTRY, Input};
use crate::exec::layout::{Content, Entry};
use crate::oracle::Reference;
use crate::target::Target;
use luareq_cases::{Case, File};
use luareq_reports::Difference;
use std::path::Path;

/// Stands for the working folder in `request.json`, until `run.sh` knows it.
const REQUEST_ROOT: &str = "@ROOT@";

/// Writes the folder: a short script for the difference if there is one, or else the whole case.
pub fn repro(
    reference: &Reference,
    target: &Target,
    case: &Case,
    difference: Option<&Difference>,
    out: &Path,
) -> Result<()> {
    let short = difference.map(|it| Short::of(reference, target, case, it)).transpose()?.flatten();
    let (expected, observed) = match &short {
        Some(short) => {
            let stage =
                Stage::new(&target.runner, &short.case, Script::plain(short.script.clone()))?;
            (short.expected.clone(), Rendition::run(stage)?)
        }
        None => whole_case(reference, target, case)?,
    };
    let mut job = observed.stage.job_in(shell::ROOT);
    job.env.remove("PATH");
    job.env.insert("LUAREQ_ROOT".into(), shell::ROOT.into());
    let is_built = target.bundle_prefix().is_some();
    job.script_path = if is_built { format!("{}.lua", shell::ROOT) } else { shell::SCRIPT.into() };
    let by_hand = target.runner.engine.by_hand(&job);
    let seconds = (target.runner.timeout.as_secs() + 1).to_string();
    write_folder(out, |folder| {
        observed.write(folder, &command(&by_hand))?;
        if let Input::Request(request) = &by_hand.input {
            write(folder, "request.json", with_placeholders(request))?;
        }
        if let Some(difference) = difference {
            let case = as_staged(short.as_ref().map_or(case, |it| &it.case), job.files);
            let script = short.is_some().then_some(job.script);
            write(folder, "report.md", bug_report(target, &case, difference, script))?;
        }
        write(
            folder,
            "check.sh",
            include_str!("../../../data/check.sh").replace("@SECONDS@", &seconds),
        )?;
        for script in ["run.sh", "check.sh"] {
            super::make_executable(&folder.join(script))?;
        }
        write(folder, "expected.txt", &expected)?;
        write(folder, "observed.txt", &observed.printed)?;
        write(folder, "README.md", include_str!("../../../data/repro.md"))
    })
}

/// The case with its texts as the target got them.
fn as_staged(case: &Case, files: &[Entry]) -> Case {
    let mut case = case.clone();
    for Entry { path, content } in files {
        if let (Some(File::Text(text)), Content::Bytes(bytes)) = (case.files.get_mut(path), content)
        {
            *text = String::from_utf8_lossy(bytes).into_owned();
        }
    }
    case
}

/// All that the case shows, on the reference and on the target, through the driver.
fn whole_case<'a>(
    reference: &Reference,
    target: &Target,
    case: &'a Case,
) -> Result<(Vec<u8>, Rendition<'a>)> {
    let (expected, masks) = Rendition::expected(&reference.beside(target), case)?;
    let mut observed = Rendition::new(&target.runner, case, &masks)?;
    if observed.has_ended_well {
        let verdict = if observed.printed == expected.printed { PASS } else { FAIL };
        observed.printed.extend(format!("{verdict}\n").bytes());
    }
    let reporter = Reporter::Readable { masks: &masks, expected: Some(&expected.printed) };
    observed.stage = target.runner.stage(&driver::parse(case, target.dialect())?, &reporter)?;
    Ok(([&expected.printed, PASS.as_bytes(), b"\n"].concat(), observed))
}

/// What `run.sh` ends with.
fn command(by_hand: &ByHand) -> String {
    let environment = shell::with_environment(by_hand.env.clone());
    let command = format!("{environment} {}", shell::line(&by_hand.words));
    match by_hand.input {
        Input::Nothing => command,
        Input::Built(ref build) => {
            let build = format!("{environment} {}", shell::line(build));
            format!(
                "cp \"$here/test.lua\" {ENTRY}\n{build}\n\
                 # The bundle runs without its sources.\n\
                 find . -mindepth 1 -delete\n{command}"
            )
        }
        Input::ScriptPath => format!("printf '%s\\n' \"$here/test.lua\" | {command}"),
        Input::Request(_) => format!(
            "# The request holds test.lua and the files; the adapter's reply holds what it prints.\n\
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
