//! One finding in one case on one target, as a script: in a folder, or in a report.

use super::bug_report::bug_report;
use super::checks::Spelling;
use super::script::{Checked, PRELUDE, Ran};
use super::{for_this_system, set_up, shell, write, write_case, write_script};
use crate::base::error::{Error, Result};
use crate::base::output::write_folder;
use crate::base::platform::VITAL_VARIABLES;
use crate::exec::Runner;
use crate::exec::layout::Content;
use crate::judge::{Judge, Judgement, Mild, Seen, Shape, reduce};
use crate::oracle::{Reference, Spot, Tolerance};
use crate::target::Target;
use luareq_cases::{Case, File};
use luareq_reports::{Aspect, CaseResult, Difference, Repro, Results, Verdict};
use rayon::prelude::*;
use std::path::Path;

/// Each takes a dozen runs, and no one reads further.
const MAX_FINDINGS: usize = 40;

/// The page would cut a longer text. Its reader then gets the command that writes a folder.
const MAX_SET_UP: usize = 16_000;

/// The folder of the whole case, where the one that is shown has been cut down.
const WHOLE: &str = "whole";

/// A script on the reference and on the target.
struct Sides {
    expected: Ran,
    observed: Ran,
}

/// A script that fails for the wanted differences alone.
fn script_for<'c>(
    judge: &Judge<'_>,
    case: &'c Case,
    judged: &Judgement,
    wanted: &[Spot],
) -> Result<Checked<'c>> {
    let (target, reference) = (judge.target, judge.reference.beside(judge.target));
    let plain;
    let (expected, observed) = match &judged.evidence {
        Some(evidence) => (&evidence.expected, &evidence.observed),
        None => {
            plain = reference.observe(case)?;
            (&plain, &plain)
        }
    };
    let seen = judged.evidence.iter().flat_map(|evidence| &evidence.seen);
    let is_header = |seen: &Seen| seen.shape == Shape::Mild(Mild::Header);
    let spelling = Spelling {
        is_loose: Tolerance::of(target, case).alters_errors(),
        is_about_headers: seen.filter(|seen| wanted.contains(&seen.spot)).any(is_header),
        ..Spelling::default()
    };
    let mut checked = Checked::new(case, &reference, (expected, Some(observed)), spelling)?;
    let is_wanted = |spot: Spot| {
        let is_there = |own: &Spot| {
            own.aspect == spot.aspect || own.aspect.is_of_values() && spot.aspect.is_of_values()
        };
        wanted.iter().any(|own| own.step == spot.step && is_there(own))
    };
    checked.narrow(&target.runner, is_wanted)?;
    Ok(checked)
}

impl Sides {
    fn of(judge: &Judge<'_>, checked: &Checked<'_>) -> Result<Self> {
        let expected = checked.run_on_reference(&judge.reference.beside(judge.target))?;
        Ok(Self { expected, observed: checked.run(&judge.target.runner)? })
    }
}

fn spot_of(difference: &Difference) -> Spot {
    Spot { step: difference.step - 1, aspect: difference.aspect }
}

/// A short script for the smallest case with the same difference, wherever its step has moved.
fn cut_down(judge: &Judge<'_>, case: &Case, wanted: &Difference) -> Result<Option<Sides>> {
    // Numbers change as a case shrinks.
    let words = |text: &str| text.replace(|digit: char| digit.is_ascii_digit(), "");
    let look = |case: &Case, judged: &Judgement, index: usize| {
        let (difference, evidence) = (&judged.result.differences[index], judged.evidence.as_ref()?);
        let step = (difference.aspect != Aspect::Run)
            .then(|| (case.steps[difference.step - 1].lua.clone(), words(&difference.expected)));
        Some((
            step,
            difference.aspect,
            words(&difference.observed),
            evidence.seen[index].shape.clone(),
        ))
    };
    let whole = judge.case(case)?;
    let index = whole.result.differences.iter().position(|own| spot_of(own) == spot_of(wanted));
    // Every try at a hang would take the whole time-out.
    let Some(goal) = index
        .and_then(|index| look(case, &whole, index))
        .filter(|_| whole.result.verdict != Verdict::Timeout)
    else {
        return Ok(None);
    };
    let find = |case: &Case, judged: &Judgement| {
        (0..judged.result.differences.len())
            .find(|&index| look(case, judged, index).as_ref() == Some(&goal))
    };
    let small = reduce(case, |smaller| Ok(find(smaller, &judge.case(smaller)?).is_some()))?;
    let judged = judge.case(&small)?;
    let Some(index) = find(&small, &judged) else { return Ok(None) };
    let mut checked =
        script_for(judge, &small, &judged, &[spot_of(&judged.result.differences[index])])?;
    checked.shorten(&judge.target.runner)?;
    Ok(Some(Sides::of(judge, &checked)?).filter(|sides| !sides.observed.passes()))
}

/// The case with its texts as the target gets them, and the script likewise.
fn as_staged(ran: &Ran, runner: &Runner) -> Result<(Case, String)> {
    let (mut case, stage) = (ran.case.clone(), ran.stage(runner)?);
    for entry in stage.job().files {
        if let (Some(File::Text(text)), Content::Bytes(bytes)) =
            (case.files.get_mut(&entry.path), &entry.content)
        {
            *text = String::from_utf8_lossy(bytes).into_owned();
        }
    }
    Ok((case, stage.job().script.to_owned()))
}

fn write_sides(folder: &Path, target: &Target, sides: &Sides) -> Result<()> {
    let stage = sides.observed.stage(&target.runner)?;
    let mut job = stage.job_in(shell::ROOT);
    // Whoever runs it has their own.
    job.env.retain(|name, _| name != "PATH" && !VITAL_VARIABLES.contains(&name.as_str()));
    let is_built = target.bundle().is_some();
    job.script_path = if is_built { format!("{}.lua", shell::ROOT) } else { shell::SCRIPT.into() };
    write_case(folder, &job, &target.runner.engine.by_hand(&job))?;
    write(folder, "expected.txt", &sides.expected.printed)?;
    write(folder, "observed.txt", &sides.observed.printed)
}

/// Writes the folder for a difference in a result, or for a case that has none.
pub fn repro(
    judge: &Judge<'_>,
    case: &Case,
    result: &CaseResult,
    difference: Option<&Difference>,
    out: &Path,
) -> Result<()> {
    let is_its = |own: &&Difference| {
        difference.is_some_and(|first| {
            own.cause.id == first.cause.id && (!own.waits || own.step == first.step)
        })
    };
    let wanted: Vec<_> = result.differences.iter().filter(is_its).map(spot_of).collect();
    let whole = Sides::of(judge, &script_for(judge, case, &judge.case(case)?, &wanted)?)?;
    if difference.is_some() && whole.observed.passes() {
        let cause = "differs in a way that no script shows without luareq; rerun it with --filter";
        return Err(Error::case(&case.id, cause));
    }
    let small = difference.map(|own| cut_down(judge, case, own)).transpose()?.flatten();
    let (target, shown) = (judge.target, small.as_ref().unwrap_or(&whole));
    write_folder(out, |folder| {
        write_sides(folder, target, shown)?;
        small.iter().try_for_each(|_| write_sides(&folder.join(WHOLE), target, &whole))?;
        if let Some(difference) = difference {
            let (case, script) = as_staged(&shown.observed, &target.runner)?;
            write(folder, "report.md", bug_report(target, &case, difference, &script))?;
        }
        let check = [
            include_str!("../../../data/standalone/check.sh"),
            include_str!("../../../data/standalone/check.cmd"),
        ];
        write_script(folder, "check", check)?;
        write(
            folder,
            "README.md",
            for_this_system(include_str!("../../../data/standalone/repro.md")),
        )
    })
}

fn for_a_report(judge: &Judge<'_>, case: &Case, difference: &Difference) -> Result<Option<Repro>> {
    let sides = match cut_down(judge, &judge.target.adapted(case), difference) {
        Ok(Some(sides)) => sides,
        Ok(None) | Err(Error::Case { .. }) => return Ok(None),
        Err(error) => return Err(error),
    };
    let (case, script) = as_staged(&sides.observed, &judge.target.runner)?;
    // The prelude names a folder of this machine.
    let describe = |(path, file): (String, &File)| {
        let text =
            if path == PRELUDE { "(installs the code under test)".into() } else { file.describe() };
        (path, text)
    };
    let mut env = case.environment(".");
    env.extend(case.ignore_env.then(|| ("(option)".into(), "-E".into())));
    let stage = sides.observed.stage(&judge.target.runner)?;
    let set_up =
        set_up::commands(&case, stage.job().files, judge.target.dialect()).unwrap_or_default();
    let files = case.listed_files().into_iter().map(describe).collect();
    Ok((set_up.len() < MAX_SET_UP).then_some(Repro { files, env, set_up, script }))
}

/// Gives findings their short reproductions. `targets` are those of the results, in their order.
pub fn add_repros(reference: &Reference, targets: &[Target], results: &mut Results) -> Result<()> {
    let cases = &results.cases;
    results.targets.par_iter_mut().zip(targets).try_for_each(|(own, target)| {
        let judge = Judge::new(reference, target);
        own.findings.par_iter_mut().take(MAX_FINDINGS).try_for_each(|finding| {
            let case = cases.iter().find(|case| case.id == finding.example);
            let results = own.results.iter().filter(|result| {
                result.id == finding.example && result.verdict != Verdict::Timeout
            });
            let differences = results.flat_map(|result| &result.differences);
            let its = differences.filter(|difference| difference.cause.id == finding.cause.id);
            if let Some((case, difference)) = case.zip(its.min_by_key(|own| (own.waits, own.level)))
            {
                finding.repro = for_a_report(&judge, case, difference)?;
            }
            Ok(())
        })
    })
}
