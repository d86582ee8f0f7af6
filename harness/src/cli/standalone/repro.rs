//! A folder that shows one case on one target.

use super::bug_report::bug_report;
use super::short::{FAIL, PASS, Short};
use super::{Rendition, batch, shell, write};
use crate::base::error::Result;
use crate::base::output::write_folder;
use crate::base::platform::VITAL_VARIABLES;
use crate::exec::Stage;
use crate::exec::driver::{self, Reporter, Script};
use crate::exec::engine::{ByHand, ENTRY, Input};
use crate::exec::layout::{Content, Entry};
use crate::oracle::Reference;
use crate::target::Target;
use luareq_cases::{Case, File};
use luareq_reports::Difference;
use std::path::Path;

/// The extension of the two scripts.
pub const SCRIPTS: &str = if cfg!(windows) { "cmd" } else { "sh" };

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
    // Whoever runs it has their own.
    job.env.retain(|name, _| name != "PATH" && !VITAL_VARIABLES.contains(&name.as_str()));
    job.env.insert("LUAREQ_ROOT".into(), shell::ROOT.into());
    let is_built = target.bundle_prefix().is_some();
    job.script_path = if is_built { format!("{}.lua", shell::ROOT) } else { shell::SCRIPT.into() };
    let by_hand = target.runner.engine.by_hand(&job);
    write_folder(out, |folder| {
        if cfg!(windows) {
            observed.write_files(folder)?;
            batch::write_scripts(folder, &by_hand)?;
        } else {
            write_shell_scripts(folder, &observed, &by_hand, target)?;
        }
        if let Some(difference) = difference {
            let case = as_staged(short.as_ref().map_or(case, |it| &it.case), job.files);
            let script = short.is_some().then_some(job.script);
            write(folder, "report.md", bug_report(target, &case, difference, script))?;
        }
        write(folder, "expected.txt", &expected)?;
        write(folder, "observed.txt", &observed.printed)?;
        write(
            folder,
            "README.md",
            include_str!("../../../data/repro.md").replace(".sh`", &format!(".{SCRIPTS}`")),
        )
    })
}

fn write_shell_scripts(
    folder: &Path,
    observed: &Rendition<'_>,
    by_hand: &ByHand,
    target: &Target,
) -> Result<()> {
    observed.write(folder, &command(by_hand))?;
    if let Input::Request(request) = &by_hand.input {
        write(
            folder,
            "request.json",
            shell::filled(request, REQUEST_ROOT, &format!("{REQUEST_ROOT}.lua")),
        )?;
    }
    let seconds = (target.runner.timeout.as_secs() + 1).to_string();
    write(
        folder,
        "check.sh",
        include_str!("../../../data/check.sh").replace("@SECONDS@", &seconds),
    )?;
    ["run.sh", "check.sh"]
        .iter()
        .try_for_each(|script| super::make_executable(&folder.join(script)))
}

/// The case with its texts as the target got them.
pub(super) fn as_staged(case: &Case, files: &[Entry]) -> Case {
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
