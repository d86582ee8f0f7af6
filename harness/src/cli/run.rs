//! `luareq run`, and the steps that other commands share with it.

use super::args::{AcceptanceArgs, RunArgs, TargetArgs};
use super::report::Outputs;
use super::{Status, say};
use crate::baseline::Baseline;
use crate::error::{Error, Result};
use crate::lab::Lab;
use crate::probe::{Probed, probe};
use crate::run::{self, Acceptance, Planned, Run};
use crate::selection::{Suite, is_in_shard};
use crate::target::Target;
use crate::terminal::{self, Detail, Progress, and_list, plain};
use crate::text::count;
use crate::{output, platform};
use luareq_reports::{Results, Verdict};
use rayon::prelude::*;
use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::SystemTime;

impl TargetArgs {
    /// Sets the number of jobs and makes the run's folder.
    pub(super) fn lab(&self) -> Result<Lab> {
        let jobs = self.jobs.map_or(0, |jobs| jobs.get().into());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build_global();
        pool.map_err(|error| Error::Usage(format!("cannot start {jobs} jobs: {error}")))?;
        platform::limit_open_files(rayon::current_num_threads());
        Lab::new(self.timeout)
    }

    pub(super) fn probe(&self, lab: &Lab) -> Result<Vec<Probed>> {
        let named: Result<Vec<Target>> =
            self.target.iter().map(|spelling| Target::parse(spelling)).collect();
        let targets = if self.target.is_empty() { Target::defaults(self.dialect)? } else { named? };
        let prepare = |target: Target| target.with(self.dialect, self.prelude.as_deref());
        let mut targets = targets.into_iter().map(prepare).collect::<Result<Vec<_>>>()?;
        Target::tell_apart(&mut targets)?;
        let probed: Vec<Result<Probed>> =
            targets.into_par_iter().map(|target| probe(lab, target)).collect();
        let mut probed = probed.into_iter().collect::<Result<Vec<_>>>()?;
        // With no target named, a dialect picks among the interpreters that were found.
        if let Some(dialect) = self.dialect.filter(|_| self.target.is_empty()) {
            probed.retain(|found| found.claims == Some(dialect));
            if probed.is_empty() {
                probed.push(probe(lab, prepare(Target::parse(&format!("builtin:{dialect}"))?)?)?);
            }
        }
        Ok(probed)
    }

    /// For the commands that work on one target.
    pub(super) fn probe_one(&self, lab: &Lab) -> Result<Probed> {
        if self.target.len() != 1 {
            return Err(Error::Usage("this command needs exactly one --target".into()));
        }
        Ok(self.probe(lab)?.remove(0))
    }
}

impl AcceptanceArgs {
    pub(super) fn read_baseline(&self, may_be_new: bool) -> Result<Option<Baseline>> {
        match &self.baseline {
            Some(path) if path.exists() => Baseline::read(path).map(Some),
            Some(_) if may_be_new => Ok(Some(Baseline::default())),
            Some(path) => Err(Error::Usage(format!(
                "the baseline {} does not exist; a run with --bless writes it",
                path.display()
            ))),
            None => Ok(None),
        }
    }
}

/// The command line of this process, without the program's path.
pub(super) fn own_command() -> Vec<String> {
    let arguments = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    std::iter::once("luareq".to_owned()).chain(arguments).collect()
}

pub(super) fn run(args: &RunArgs) -> Result<Status> {
    let started = SystemTime::now();
    let outputs = Outputs::prepare(&args.output, args.acceptance.baseline.as_deref())?;
    let mut baseline = args.acceptance.read_baseline(args.bless)?;
    args.acceptance
        .baseline
        .iter()
        .filter(|_| args.bless)
        .try_for_each(|path| output::check_writable(path))?;
    let lab = args.targets.lab()?;
    let (suite, targets) =
        rayon::join(|| Suite::load(&args.selection.source.cases), || args.targets.probe(&lab));
    let suite = suite?;
    let mut cases = suite.filter(&args.selection.filter)?;
    let targets = targets?;
    cases.retain(|case| args.shard.is_none_or(|shard| is_in_shard(case, shard)));
    let planned = run::plan(&cases, &targets)?;

    let acceptance = Acceptance { level: args.acceptance.level, baseline: baseline.as_ref() };
    let mut results = execute(
        &Run { lab: &lab, targets: &targets, acceptance, fail_fast: args.fail_fast },
        &planned,
    )?;
    for (target, probed) in results.targets.iter_mut().zip(&targets) {
        let cases = args
            .selection
            .source
            .cases
            .iter()
            .flat_map(|path| ["--cases".to_owned(), path.display().to_string()]);
        target.options = shell_words::join(probed.target.options.iter().cloned().chain(cases));
        target.shard = args.shard;
    }
    let ran = what_ran(args, &results);
    if let (Some(baseline), Some(path), true) =
        (&mut baseline, &args.acceptance.baseline, args.bless && ran.is_ok())
    {
        results.targets.iter().for_each(|target| baseline.bless(target));
        output::write_file(path, &baseline.to_yaml())?;
    }
    let acceptance = Acceptance { level: args.acceptance.level, baseline: baseline.as_ref() };
    for target in &mut results.targets {
        target.results.iter_mut().for_each(|result| acceptance.apply(&target.name, result));
        target.stale = baseline.as_ref().map(|baseline| baseline.stale(target)).unwrap_or_default();
        target.findings = luareq_reports::findings(&target.results, &results.cases);
    }

    print(&results, if args.verbose { Detail::Everything } else { Detail::Findings });
    let status = Status::of(results.targets.iter().any(|target| {
        !target.stale.is_empty() || target.results.iter().any(|result| result.is_unexpected())
    }));
    if let Some(baseline) = baseline.filter(|_| ran.is_ok()) {
        advise(args, &baseline, &results, status);
    }
    outputs.finish(&mut results, &lab, |_| suite.digest(), started)?;
    ran.map(|()| status)
}

fn execute(run: &Run<'_>, planned: &[Planned<'_>]) -> Result<Results> {
    let progress =
        Progress::new(Some(planned.iter().map(Planned::verdicts).sum::<usize>() as u64), "cases");
    let failures = AtomicUsize::new(0);
    let mut results = Results::default();
    results.targets = run.execute(planned, |result| {
        progress.advance();
        if result.is_unexpected() {
            progress.remark(format!("({} failing)", 1 + failures.fetch_add(1, Ordering::Relaxed)));
        }
    })?;
    let named: HashSet<&str> = results
        .targets
        .iter()
        .flat_map(|target| &target.results)
        .map(|result| result.id.as_str())
        .collect();
    results.cases = planned
        .iter()
        .map(|planned| planned.case)
        .filter(|case| named.contains(case.id.as_str()))
        .cloned()
        .collect();
    results.cases.sort_by(|a, b| a.id.cmp(&b.id));
    Ok(results)
}

/// Fails if the run says nothing about the targets, or something that cannot be trusted.
fn what_ran(args: &RunArgs, results: &Results) -> Result<()> {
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
