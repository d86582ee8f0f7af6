//! `luareq repro` and `luareq export`.

use super::args::{ExportArgs, ReproArgs};
use super::inspect::applies;
use super::terminal::{COLOURED, plain};
use super::{say, setup, standalone};
use crate::base::platform;
use crate::base::text::count;
use crate::diagnose::Witnesses;
use crate::diagnose::details::case_details;
use crate::judge::Judge;
use crate::target::{Plan, stock_settings};
use crate::{Error, Result, Suite};
use luareq_cases::{Case, Feature};
use luareq_reports::{CaseResult, Difference};
use std::collections::BTreeSet;
use std::path::Path;

pub(super) fn repro(args: &ReproArgs) -> Result<()> {
    let (suite, built_in) = (args.cases.suite()?, Suite::built_in());
    // A run on a user's cases can bring in a witness from the built-in suite.
    let case =
        suite.case(&args.id).or_else(|missing| built_in.case(&args.id).map_err(|_| missing))?;
    let session = args.targets.session()?;
    let target = args.targets.probe_one(&session)?;
    match target.plan(case, &case.all_needs()) {
        Plan::Run => {}
        Plan::Skip(reason) | Plan::LeftOut(reason) => {
            return Err(Error::Selection(format!(
                "`{}` is skipped on this target: {reason}",
                case.id
            )));
        }
        Plan::DoesNotApply => {
            return Err(Error::Selection(format!(
                "`{}` does not apply to {}, which is held to {}",
                case.id,
                target.name(),
                target.settings.dialect
            )));
        }
    }
    let case = &*target.adapted(case);
    let witnesses = Witnesses::new(Judge::new(&session.reference, &target));
    let result = witnesses.explain_one(case)?;
    let difference = choose(case, &result, args.cause.as_deref())?;
    standalone::repro(&witnesses.judge, case, &result, difference, &args.out)?;
    say(case_details(case, &result, |_| true, COLOURED));
    let command = |name| script_command(&args.out, name);
    let (remark, run, check) = match difference {
        Some(difference) => (
            format!(
                "for step {}, {}: {}",
                difference.step,
                difference.aspect.name(),
                difference.cause.title
            ),
            "shows the difference",
            "exits 1 until that is fixed",
        ),
        None => (
            "for the whole case. The target prints what is expected there.".into(),
            "runs it",
            "exits 1 if that changes",
        ),
    };
    say(plain(format!(
        "\nWrote {}, {remark}\n  {}      {run}\n  {}    {check}\n",
        args.out.display(),
        command("run"),
        command("check"),
    )));
    Ok(())
}

/// The first of the gravest differences, among those with the cause if one is asked for.
fn choose<'r>(
    case: &Case,
    result: &'r CaseResult,
    cause: Option<&str>,
) -> Result<Option<&'r Difference>> {
    let has = |difference: &Difference, id: &str| {
        difference.cause.id == id || difference.cause.clause.as_deref() == Some(id)
    };
    let asked =
        result.differences.iter().filter(|difference| cause.is_none_or(|id| has(difference, id)));
    match (asked.min_by_key(|difference| (difference.waits, difference.level)), cause) {
        (None, Some(cause)) => {
            let causes: BTreeSet<_> = result
                .differences
                .iter()
                .map(|difference| format!("; it has `{}`", difference.cause.id))
                .collect();
            let causes: String = causes.into_iter().collect();
            Err(Error::Selection(format!(
                "`{}` has no difference with the cause `{cause}`{causes}",
                case.id
            )))
        }
        (difference, _) => Ok(difference),
    }
}

pub(super) fn export(args: &ExportArgs) -> Result<()> {
    let suite = args.selection.suite_without_skips()?;
    let mut cases: Vec<_> = suite.cases().collect();
    let session = setup::session()?;
    let scratch = session.reference.runner(&stock_settings(args.dialect)).scratch;
    // `run.sh` finds out by itself whether it can shut a file.
    let is_possible = |need: &Feature| {
        *need == Feature::UNREADABLE_FILES || scratch.can_show([need]).unwrap_or(false)
    };
    cases.retain(|case| case.all_needs().iter().all(is_possible));
    cases.retain(|case| {
        applies(case, args.dialect)
            && !case
                .all_needs()
                .iter()
                .any(|feature| feature.is_of_bundlers() || args.without.contains(feature))
    });
    if cases.is_empty() {
        return Err(Error::Selection(format!("no selected case applies to {}", args.dialect)));
    }
    let written = standalone::export(&session.reference, args.dialect, &cases, &args.out)?;
    say(plain(format!(
        "Wrote {} to {}. To run them:\n  {} INTERPRETER\n",
        count(written, "case"),
        args.out.display(),
        script_command(&args.out, "run-all")
    )));
    Ok(())
}

/// What starts one of the scripts that were written.
fn script_command(folder: &Path, name: &str) -> String {
    let script = folder.join(name).with_extension(standalone::SCRIPTS);
    platform::join(cfg!(unix).then_some("sh").into_iter().chain([&*script.to_string_lossy()]))
}
