//! `luareq repro` and `luareq export`.

use super::args::{ExportArgs, ReproArgs};
use super::inspect::{TIMEOUT, applies};
use super::say;
use crate::error::{Error, Result};
use crate::judge::Trial;
use crate::lab::Lab;
use crate::probe::Plan;
use crate::selection::Suite;
use crate::standalone;
use crate::terminal::{self, plain};
use crate::text::count;

pub(super) fn repro(args: &ReproArgs) -> Result<()> {
    let (suite, built_in) = (Suite::load(&args.cases.cases)?, Suite::load(&[])?);
    // A run on a user's cases can bring in a witness from the built-in suite.
    let case =
        suite.case(&args.id).or_else(|missing| built_in.case(&args.id).map_err(|_| missing))?;
    let lab = args.targets.lab()?;
    let target = args.targets.probe_one(&lab)?;
    match target.plan(case, &case.all_needs()) {
        Plan::Run => {}
        Plan::Skip(need) => {
            return Err(Error::Usage(format!(
                "`{}` cannot run on this target: it {}",
                case.id,
                target.skip_reason(need)
            )));
        }
        Plan::DoesNotApply => {
            return Err(Error::Usage(format!(
                "`{}` does not apply to {}",
                case.id, target.settings.dialect
            )));
        }
    }
    let result = Trial::new(&lab, case).judge(&target)?;
    let differs = standalone::repro(&lab, &target, case, &result, &args.out)?;
    say(terminal::case_details(case, &result, |_| true));
    let run = shell_words::quote(&args.out.join("run.sh").to_string_lossy()).into_owned();
    let remark = if differs { "" } else { " The target prints what is expected there." };
    say(plain(format!("\nWrote {}.{remark} To run it:\n  sh {run}\n", args.out.display())));
    Ok(())
}

pub(super) fn export(args: &ExportArgs) -> Result<()> {
    let suite = Suite::load(&args.selection.source.cases)?;
    let mut cases = suite.filter(&args.selection.filter)?;
    if !crate::fixture::is_available() {
        cases.retain(|case| !case.all_needs().contains(&luareq_cases::Need::CModules));
    }
    cases.retain(|case| {
        applies(case, args.dialect)
            && !case.all_needs().iter().any(|need| args.without.contains(need))
    });
    if cases.is_empty() {
        return Err(Error::Usage(format!("no selected case applies to {}", args.dialect)));
    }
    standalone::export(&Lab::new(TIMEOUT)?, args.dialect, &cases, &args.out)?;
    let run = shell_words::quote(&args.out.join("run-all.sh").to_string_lossy()).into_owned();
    say(plain(format!(
        "Wrote {} to {}. To run them:\n  sh {run} INTERPRETER\n",
        count(cases.len(), "case"),
        args.out.display()
    )));
    Ok(())
}
