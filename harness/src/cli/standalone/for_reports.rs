//! The short reproduction of each finding, for a report to show.

use super::repro::as_staged;
use super::short::{PRELUDE, Short};
use crate::base::error::Result;
use crate::exec::Stage;
use crate::exec::driver::Script;
use crate::oracle::Reference;
use crate::target::Target;
use luareq_cases::Case;
use luareq_reports::{CaseResult, Finding, Repro, Results, Verdict};
use rayon::prelude::*;

/// Each takes a dozen runs, and no one reads further.
const MAX_FINDINGS: usize = 40;

fn repro(
    reference: &Reference,
    target: &Target,
    case: &Case,
    result: &CaseResult,
    finding: &Finding,
) -> Result<Option<Repro>> {
    let own = result.differences.iter().filter(|it| it.cause.id == finding.cause.id);
    // Every try at a hang would take the whole time-out.
    let difference =
        own.min_by_key(|it| (it.waits, it.level)).filter(|_| result.verdict != Verdict::Timeout);
    let short = difference.map(|it| Short::of(reference, target, &target.adapted(case), it));
    let Some(short) = short.transpose()?.flatten() else { return Ok(None) };
    let stage = Stage::new(&target.runner, &short.case, Script::plain(short.script.clone()))?;
    let (job, mut repro) = (stage.job(), Repro::default());
    for (path, file) in as_staged(&short.case, job.files).listed_files() {
        // It names a folder of this machine.
        let text =
            if path == PRELUDE { "(installs the code under test)".into() } else { file.describe() };
        repro.files.insert(path, text);
    }
    repro.env = short.case.environment(".");
    repro.env.extend(short.case.ignore_env.then(|| ("(option)".into(), "-E".into())));
    job.script.clone_into(&mut repro.script);
    Ok(Some(repro))
}

/// `targets` are those of the results, in their order.
pub fn add_repros(reference: &Reference, targets: &[Target], results: &mut Results) -> Result<()> {
    let cases = &results.cases;
    results.targets.par_iter_mut().zip(targets).try_for_each(|(own, target)| {
        own.findings.par_iter_mut().take(MAX_FINDINGS).try_for_each(|finding| {
            let case = cases.iter().find(|case| case.id == finding.example);
            let result = own.results.iter().find(|result| result.id == finding.example);
            if let Some((case, result)) = case.zip(result) {
                finding.repro = repro(reference, target, case, result, finding)?;
            }
            Ok(())
        })
    })
}
