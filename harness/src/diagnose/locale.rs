//! Failures that come from running without a locale, as every case does.

use crate::base::error::Result;
use crate::oracle::{Allowances, Trial};
use crate::target::{Target, text_of};
use luareq_reports::{CaseResult, Cause};

const CLAUSE: &str = "name.non-ascii";
const LOCALE: (&str, &str) = ("LC_ALL", "C.UTF-8");

/// Runs a failing case with text beyond ASCII again, in a UTF-8 locale. The differences that go
/// away then get that as their cause.
pub(super) fn blame_if_it_cures(
    trial: &mut Trial<'_>,
    target: &Target,
    result: &mut CaseResult,
) -> Result<()> {
    let has_locale =
        ["LC_ALL", "LC_CTYPE", "LANG"].iter().any(|it| target.runner.env.contains_key(*it));
    if has_locale || text_of(trial.case).is_ascii() {
        return Ok(());
    }
    let mut runner = target.runner.clone();
    runner.env.insert(LOCALE.0.into(), LOCALE.1.into());
    let observed = runner.observe(trial.case)?;
    let again =
        Allowances::of(target, trial.case).compare(trial.expected(&target.settings)?, &observed);
    let (name, value) = LOCALE;
    let cause = Cause {
        id: format!("{CLAUSE}/locale"),
        title: format!(
            "Text beyond ASCII works only in a UTF-8 locale; `env: {{ {name}: {value} }}` in a target file cures it."
        ),
        clause: Some(CLAUSE.into()),
    };
    let level = luareq_cases::clause(CLAUSE).map(|clause| clause.level_for(target.dialect()));
    for difference in result.differences.iter_mut().filter(|_| observed.failure.is_none()) {
        let is_left = again.different.iter().any(|spot| spot.step + 1 == difference.step);
        if !is_left {
            difference.cause = cause.clone();
            // No `--level` accepts a crash.
            if difference.aspect != luareq_reports::Aspect::Run {
                difference.level = level.unwrap_or(difference.level);
            }
        }
    }
    Ok(())
}
