//! Why a target does not run the driver, found out with the plainest scripts there are.

use super::questions::PROBE;
use crate::base::error::Result;
use crate::base::text::and_list;
use crate::exec::driver::Script;
use crate::exec::engine::{Execution, Failure};
use crate::exec::observation::{Observation, PRELUDE_FAILED, excerpt};
use crate::exec::{Runner, Stage};
use bstr::ByteSlice;
use luareq_cases::Case;
use rayon::prelude::*;
use std::time::{Duration, Instant};

pub(super) const NO_REQUIRE: &str = "has no `require`, so there is nothing to test";

const KEEP: &str = "`luareq probe --keep DIR` keeps the scripts and what they printed";

/// How long a slow start is waited for, if that is more than twice the time-out.
const PATIENCE: Duration = Duration::from_secs(6);

/// Runs Lua that sets `ok`. Gives what the target did instead, if it did not print that it is true.
fn fault(runner: &Runner, lua: &str) -> Result<Option<String>> {
    // In two halves, so that a program which only echoes the script does not seem to print it.
    let script = format!("local ok {lua}\nif ok then print(\"luareq:\" .. \"ok\") end\n");
    let case = Case::default();
    let stage = Stage::new(runner, &case, Script::plain(script))?;
    let Execution { output, failure, .. } = stage.execute()?;
    if output.contains_str("luareq:ok") && failure.is_none() {
        return Ok(None);
    }
    let what = failure.as_ref().map_or("did not print what it should", Failure::describe);
    Ok(Some(match output.trim_ascii() {
        [] => format!("{what}, and wrote nothing"),
        output => format!("{what}; it wrote {}", excerpt(output)),
    }))
}

/// The rest of a sentence about a target whose first script ended as `observed` did.
pub(super) fn explain(runner: &Runner, observed: &Observation) -> Result<String> {
    let complaint = observed.complaint().unwrap_or_default();
    if observed.failure == Some(Failure::Crashed(PRELUDE_FAILED.into())) {
        return Ok(format!("cannot be tested: it {complaint}"));
    }
    let (limit, has_timed_out) = (runner.timeout, observed.failure == Some(Failure::TimedOut));
    let timeout = if has_timed_out { PATIENCE.max(limit.saturating_mul(2)) } else { limit };
    let (patient, clock) = (Runner { timeout, ..runner.clone() }, Instant::now());
    if let Some(fault) = fault(&patient, "ok = true")? {
        let slow = format!("if it only needs more than {timeout:?} to start, raise --timeout");
        let advice = [runner.engine.advice(), if has_timed_out { &slow } else { "" }];
        let advice: String = advice
            .iter()
            .filter(|sentence| !sentence.is_empty())
            .flat_map(|sentence| ["; ", sentence])
            .collect();
        return Ok(format!(
            "does not run a Lua script: given one that only prints a line, it {fault}{advice}"
        ));
    }
    let start = clock.elapsed();
    if has_timed_out && start > limit / 2 {
        return Ok(format!(
            "is Lua, but needs {:.1} s to start, and --timeout is {} s; try --timeout {}, or an adapter",
            start.as_secs_f64(),
            limit.as_secs_f64(),
            3 * (start.as_secs() + 1)
        ));
    }
    Ok(if let Some(sentence) = missing_basics(runner, |_| true)? {
        sentence
    } else if runner.driver.prelude.is_some() {
        format!("does not run a Lua script with its prelude: it {complaint}\n{KEEP}")
    } else {
        format!("runs small Lua scripts, but not luareq's own: it {complaint}\n{KEEP}")
    })
}

/// The rest of a sentence about what the driver relies on, is suspect, and does not work.
pub(super) fn missing_basics(
    runner: &Runner,
    is_suspect: impl Fn(&str) -> bool + Sync,
) -> Result<Option<String>> {
    let check = |(name, lua): (&'static String, &String)| {
        Ok(fault(runner, lua)?.map(|fault| (name, lua.clone(), fault)))
    };
    let suspects = PROBE.basics.par_iter().filter(|(name, _)| is_suspect(name));
    let failed: Vec<_> =
        suspects.map(check).filter_map(Result::transpose).collect::<Result<_>>()?;
    if failed.iter().any(|(name, ..)| *name == "require") {
        return Ok(Some(NO_REQUIRE.into()));
    }
    let names: Vec<_> = failed.iter().map(|(name, ..)| format!("`{name}`")).collect();
    let each =
        failed.iter().map(|(name, lua, fault)| format!("\n  {name}: after `{lua}` it {fault}"));
    Ok((!failed.is_empty()).then(|| {
        let (names, each) = (and_list(&names), each.collect::<String>());
        format!(
            "is Lua, but luareq cannot do without {names}; this is not about require{each}\n{KEEP}"
        )
    }))
}
