//! `luareq repro` and `luareq export`.

use super::args::{ExportArgs, ReproArgs};
use super::inspect::applies;
use super::terminal::{COLOURED, plain};
use super::{say, setup, standalone};
use crate::base::text::count;
use crate::diagnose::details::case_details;
use crate::diagnose::judge;
use crate::oracle::Trial;
use crate::target::Plan;
use crate::{Error, Result, Suite};

pub(super) fn repro(args: &ReproArgs) -> Result<()> {
    let (suite, built_in) = (args.cases.suite()?, Suite::built_in());
    // A run on a user's cases can bring in a witness from the built-in suite.
    let case =
        suite.case(&args.id).or_else(|missing| built_in.case(&args.id).map_err(|_| missing))?;
    let session = args.targets.session()?;
    let target = args.targets.probe_one(&session)?;
    match target.plan(case, &case.all_needs()) {
        Plan::Run => {}
        Plan::Skip(need) => {
            return Err(Error::Selection(format!(
                "`{}` cannot run on this target: it {}",
                case.id,
                target.skip_reason(need)
            )));
        }
        Plan::DoesNotApply => {
            return Err(Error::Selection(format!(
                "`{}` does not apply to {}",
                case.id, target.settings.dialect
            )));
        }
    }
    let result = judge(&mut Trial::new(&session.reference, case), &target)?;
    let differs = standalone::repro(&session.reference, &target, case, &result, &args.out)?;
    say(case_details(case, &result, |_| true, COLOURED));
    let run = shell_words::quote(&args.out.join("run.sh").to_string_lossy()).into_owned();
    let remark = if differs { "" } else { " The target prints what is expected there." };
    say(plain(format!("\nWrote {}.{remark} To run it:\n  sh {run}\n", args.out.display())));
    Ok(())
}

pub(super) fn export(args: &ExportArgs) -> Result<()> {
    let suite = args.selection.suite()?;
    let mut cases: Vec<_> = suite.cases().collect();
    if !crate::exec::fixture::is_available() {
        cases.retain(|case| !case.all_needs().contains(&luareq_cases::Need::CModules));
    }
    cases.retain(|case| {
        applies(case, args.dialect)
            && !case.all_needs().iter().any(|need| args.without.contains(need))
    });
    if cases.is_empty() {
        return Err(Error::Selection(format!("no selected case applies to {}", args.dialect)));
    }
    standalone::export(&setup::session()?.reference, args.dialect, &cases, &args.out)?;
    let run = shell_words::quote(&args.out.join("run-all.sh").to_string_lossy()).into_owned();
    say(plain(format!(
        "Wrote {} to {}. To run them:\n  sh {run} INTERPRETER\n",
        count(cases.len(), "case"),
        args.out.display()
    )));
    Ok(())
}
