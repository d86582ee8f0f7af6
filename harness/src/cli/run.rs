//! `luareq run`.

use super::args::RunArgs;
use super::report::Outputs;
use super::setup::own_command;
use super::{Status, say};
use crate::baseline::Baseline;
use crate::error::{Error, Result};
use crate::output;
use crate::run::{self, Planned, Run};
use crate::selection::{Suite, is_in_shard};
use crate::terminal::{self, Detail, Progress, and_list, plain};
use crate::text::count;
use luareq_reports::{Results, TargetResults, Verdict};
use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::SystemTime;

pub(super) fn run(args: &RunArgs) -> Result<Status> {
    let started = SystemTime::now();
    let outputs = Outputs::prepare(&args.output, args.acceptance.baseline.as_deref())?;
    let mut baseline = args.acceptance.read_baseline(args.bless)?;
    let blessed_file = args.acceptance.baseline.as_deref().filter(|_| args.bless);
    blessed_file.map_or(Ok(()), output::check_writable)?;

    let lab = args.targets.lab()?;
    let (suite, targets) =
        rayon::join(|| Suite::load(&args.selection.source.cases), || args.targets.probe(&lab));
    let suite = suite?;
    let mut cases = suite.filter(&args.selection.filter)?;
    cases.retain(|case| args.shard.is_none_or(|shard| is_in_shard(case, shard)));
    let targets = targets?;
    let acceptance = args.acceptance.with(baseline.as_ref());
    let run = Run { lab: &lab, targets: &targets, acceptance, fail_fast: args.fail_fast };
    let mut results = execute(args, &run, &run::plan(&cases, &targets)?)?;

    let trusted = check_trustworthy(args, &results);
    if let (Some(baseline), Some(path), Ok(())) = (&mut baseline, blessed_file, &trusted) {
        results.targets.iter().for_each(|target| baseline.bless(target));
        output::write_file(path, &baseline.to_yaml())?;
    }
    // Once more, since blessing may have changed what is accepted.
    let acceptance = args.acceptance.with(baseline.as_ref());
    for target in &mut results.targets {
        target.results.iter_mut().for_each(|result| acceptance.apply(&target.name, result));
        target.stale = baseline.as_ref().map(|baseline| baseline.stale(target)).unwrap_or_default();
        target.findings = luareq_reports::findings(&target.results, &results.cases);
    }

    print(&results, if args.verbose { Detail::Everything } else { Detail::Findings });
    let status = Status::of(results.targets.iter().any(has_surprise));
    if let Some(baseline) = baseline.filter(|_| trusted.is_ok()) {
        advise(args, &baseline, &results, status);
    }
    outputs.finish(&mut results, &lab, |_| suite.digest(), started)?;
    trusted.map(|()| status)
}

fn has_surprise(target: &TargetResults) -> bool {
    !target.stale.is_empty() || target.results.iter().any(|result| result.is_unexpected())
}

fn execute(args: &RunArgs, run: &Run<'_>, planned: &[Planned<'_>]) -> Result<Results> {
    let verdicts: usize = planned.iter().map(Planned::verdicts).sum();
    let progress = Progress::new(Some(verdicts as u64), "cases");
    let failures = AtomicUsize::new(0);
    let mut results = Results::default();
    results.targets = run.execute(planned, |result| {
        progress.advance();
        if result.is_unexpected() {
            progress.remark(format!("({} failing)", 1 + failures.fetch_add(1, Ordering::Relaxed)));
        }
    })?;
    for (target, probed) in results.targets.iter_mut().zip(run.targets) {
        let paths = args.selection.source.cases.iter();
        let cases = paths.flat_map(|path| ["--cases".to_owned(), path.display().to_string()]);
        target.options = shell_words::join(probed.target.options.iter().cloned().chain(cases));
        target.shard = args.shard;
    }
    let all = results.targets.iter().flat_map(|target| &target.results);
    let named: HashSet<&str> = all.map(|result| result.id.as_str()).collect();
    let cases = planned.iter().map(|planned| planned.case);
    results.cases = cases.filter(|case| named.contains(case.id.as_str())).cloned().collect();
    results.cases.sort_by(|a, b| a.id.cmp(&b.id));
    Ok(results)
}

/// Fails if the run says nothing about the targets, or something that cannot be trusted.
fn check_trustworthy(args: &RunArgs, results: &Results) -> Result<()> {
    let all = || results.targets.iter().flat_map(|target| &target.results);
    let errors = all().filter(|result| result.verdict == Verdict::Error).count();
    if errors > 0 {
        Err(Error::Usage(format!(
            "{} could not be judged, because the reference failed or contradicted `expect`",
            count(errors, "case")
        )))
    } else if args.shard.is_some() || all().any(|result| result.verdict != Verdict::Skip) {
        Ok(())
    } else if all().next().is_some() {
        Err(Error::Usage("no case could run: each needs something that the target lacks".into()))
    } else {
        let dialects: Vec<_> = results.targets.iter().map(|target| target.dialect).collect();
        Err(Error::Usage(format!("no selected case applies to {}", and_list(&dialects))))
    }
}

pub(super) fn print(results: &Results, detail: Detail) {
    for target in &results.targets {
        say(terminal::findings(target, results, detail));
    }
    if results.targets.iter().any(|target| !target.results.is_empty()) {
        say(terminal::table(results));
    }
    for target in &results.targets {
        say(terminal::totals(target));
    }
}

/// Says what happened to the baseline, or how to bring it up to date.
fn advise(args: &RunArgs, baseline: &Baseline, results: &Results, status: Status) {
    let path = args.acceptance.baseline.as_deref().unwrap_or("".as_ref()).display();
    if args.bless {
        return say(plain(format!(
            "\nWrote {path}. Give each finding a reason there; it is kept.\n"
        )));
    }
    if status == Status::Clean {
        return;
    }
    let known: Vec<String> = baseline.targets().map(|name| format!("`{name}`")).collect();
    for target in &results.targets {
        if !known.is_empty() && !baseline.targets().any(|name| name == target.name) {
            say(plain(format!(
                "\n{path} has entries for {}, but none for `{}`.\n",
                and_list(&known),
                target.name
            )));
        }
        for result in target
            .results
            .iter()
            .filter(|result| result.is_unexpected() && baseline.lists(&target.name, &result.id))
        {
            say(plain(format!(
                "  changed: {} is in the baseline but now fails differently on {}\n",
                result.id, target.name
            )));
        }
    }
    let command = own_command()
        .into_iter()
        .filter(|word| word != "--fail-fast")
        .chain(["--bless".to_owned()]);
    say(plain(format!("\nTo update the baseline:\n  {}\n", shell_words::join(command))));
}
