//! `luareq fuzz`.

use super::args::{FuzzArgs, OutputArgs};
use super::report::Outputs;
use super::{Status, say};
use crate::error::{Error, Result};
use crate::fuzz::{Brief, Campaign, Generator};
use crate::output::check_folder;
use crate::probe::Probed;
use crate::selection::digest_of;
use crate::terminal::{self, Detail, Progress, plain};
use crate::text::{count, digest};
use luareq_reports::{Results, Verdict};
use std::time::{Instant, SystemTime};

const DEFAULT_RUNS: u64 = 10_000;

/// The generators that were asked for, or else all that the target can run.
fn generators(asked: &[Generator], target: &Probed) -> Result<Vec<Generator>> {
    let mut chosen = Vec::new();
    for &generator in
        Generator::all().iter().filter(|each| asked.is_empty() || asked.contains(each))
    {
        match generator.need().filter(|need| !target.has.contains(need)) {
            None => chosen.push(generator),
            Some(need) if asked.is_empty() => {
                say(format!("Leaving out `{generator}`: the target has no {}.\n", need.describe()));
            }
            Some(need) => {
                let need = need.describe();
                return Err(Error::Usage(format!(
                    "`{generator}` needs {need}, which the target lacks"
                )));
            }
        }
    }
    Ok(chosen)
}

/// The findings as the results of a run of their cases.
fn results(campaign: &Campaign, target: &Probed, args: &FuzzArgs) -> Results {
    let mut results = Results::default();
    let mut findings: Vec<_> = campaign.findings.iter().collect();
    findings.sort_by_key(|finding| &finding.case.id);
    results.cases = findings.iter().map(|finding| finding.case.clone()).collect();
    let mut own = target.no_results();
    let cases = ["--cases".to_owned(), args.out.display().to_string()];
    own.options = shell_words::join(target.target.options.iter().chain(&cases));
    own.results = findings.iter().map(|finding| finding.result.clone()).collect();
    // A case may show other causes too. Each has a case of its own, or is accepted.
    for finding in &findings {
        let shown = luareq_reports::findings(std::slice::from_ref(&finding.result), &results.cases);
        own.findings.extend(shown.into_iter().filter(|each| each.cause.id == finding.cause));
    }
    own.findings.sort_by_key(|finding| finding.level);
    results.targets.push(own);
    results
}

pub(super) fn run(args: &FuzzArgs) -> Result<Status> {
    let started = SystemTime::now();
    // The other reports give scores, which a list of findings cannot have.
    let reports = OutputArgs { json: args.json.clone(), ..OutputArgs::default() };
    let outputs = Outputs::prepare(&reports, args.acceptance.baseline.as_deref())?;
    let baseline = args.acceptance.read_baseline(false)?;
    check_folder(&args.out)?;
    let mut lab = args.target.lab()?;
    let target = args.target.probe_one(&lab)?;
    let fresh_seed = || digest(format!("{started:?} {}", std::process::id()).as_bytes()) >> 32;
    let seed = args.seed.unwrap_or_else(fresh_seed);
    say(plain(format!(
        "Fuzzing {} as {} with --seed {seed}\n",
        target.target.name, target.settings.dialect
    )));
    let clock = Instant::now();
    let brief = Brief {
        generators: generators(&args.generator, &target)?,
        seed,
        runs: args.runs.map(u64::from).or(args.time.is_none().then_some(DEFAULT_RUNS)),
        deadline: args.time.map(|time| clock + time),
        fail_fast: args.fail_fast,
        acceptance: args.acceptance.with(baseline.as_ref()),
    };

    let (mut campaign, mut found) = (Campaign::default(), 0);
    let progress = Progress::new(brief.runs, "cases");
    let outcome = campaign.run(
        (&mut lab, &target),
        &brief,
        || progress.advance(),
        |finding| {
            found += 1;
            progress.remark(format!("({})", count(found, "finding")));
            finding.save(&args.out)
        },
    );
    drop(progress);

    let mut results = results(&campaign, &target, args);
    say("\n");
    say(terminal::findings(&results.targets[0], &results, Detail::Findings));
    // A run that broke off has no good news to give.
    if matches!(outcome, Ok(()) | Err(Error::Interrupted)) || !campaign.findings.is_empty() {
        say(terminal::campaign(&campaign, &target.target.name, clock.elapsed(), &args.out));
    }
    outcome?;
    outputs.finish(&mut results, &lab, |results| digest_of(&results.cases), started)?;
    if campaign.findings.iter().any(|finding| finding.result.verdict == Verdict::Error) {
        return Err(Error::Usage(
            "the reference failed on a case, which is a fault of luareq".into(),
        ));
    }
    Ok(Status::of(!campaign.findings.is_empty()))
}
