//! `luareq run`.

use super::args::RunArgs;
use super::report::Outputs;
use super::setup::own_command;
use super::terminal::{self, Detail, ProgressBar, plain};
use super::{Status, say};
use crate::base::text::and_list;
use crate::suite::Baseline;
use crate::target::Plan;
use crate::{Progress, Result, RunOptions, Suite, Target};
use luareq_reports::Results;

const SLOW_START: std::time::Duration = std::time::Duration::from_millis(100);
const MANY_CASES: usize = 20;

pub(super) fn run(args: &RunArgs) -> Result<Status> {
    let session = args.targets.session()?;
    let (suite, targets) =
        session.jobs.join(|| args.selection.suite(), || args.targets.probe(&session, None));
    let (suite, mut targets) = (suite?, targets?);
    // An interpreter that was only found is not owed a case.
    let has_a_case = |target: &Target| {
        suite.cases().any(|case| target.plan(case, &case.all_needs()) != Plan::DoesNotApply)
    };
    if args.targets.target.is_empty() && targets.iter().any(has_a_case) {
        targets.retain(has_a_case);
    }
    let suite = args.shard.into_iter().try_fold(suite, Suite::shard)?;
    let mut old = args.targets.probe_old(&session, args.acceptance.against.as_deref())?;
    let inputs = targets
        .iter()
        .chain(&old)
        .flat_map(|target| target.spec.files.clone())
        .chain(suite.files());
    let mut outputs =
        Outputs::prepare(&args.output, inputs.chain(args.acceptance.baseline.clone()))?;
    for skip in suite.patterns("--skip", &args.selection.skip)? {
        targets
            .iter_mut()
            .chain(&mut old)
            .for_each(|target| target.spec.skips.push((skip.clone(), "left out by --skip".into())));
    }

    let before = old.map(|old| session.run(&[old], &suite, &RunOptions::default())).transpose()?;
    let before = before.map(|run| run.untrusted.map_or(Ok(run.results), Err)).transpose()?;

    let bar = ProgressBar::default();
    let listen = |progress: Progress<'_>| bar.hear(progress);
    let options = RunOptions {
        level: args.acceptance.level,
        baseline: args.acceptance.baseline.clone(),
        bless: args.bless,
        prune: args.prune,
        against: before.as_ref().map(|before| &before.targets[0]),
        fail_fast: args.fail_fast,
        on_progress: Some(&listen),
    };
    let mut run = session.run(&targets, &suite, &options)?;
    drop(bar);

    let baseline = run.baseline.as_ref().filter(|_| run.untrusted.is_none());
    for (changes, target) in
        run.changes.iter().zip(&run.results.targets).filter(|_| baseline.is_some())
    {
        say(terminal::changes(&target.name, changes, args.verbose));
    }
    if let Some(before) = before {
        say(plain(format!("{}\n\n", luareq_reports::diff(&before, &run.results))));
        outputs.previous.get_or_insert(before);
    }
    print(&run.results, if args.verbose { Detail::Everything } else { Detail::Findings });
    for (target, results) in targets.iter().zip(&run.results.targets) {
        let slow = target
            .profile
            .start
            .filter(|&start| start > SLOW_START && results.results.len() > MANY_CASES);
        slow.inspect(|start| say(plain(format!(
            "\n{} took {} ms to start, and starts again for each case. An adapter would be several times faster: \
             see `luareq init`.\n", target.name(), start.as_millis()))));
    }
    let status = Status::of(!run.passed());
    baseline.inspect(|baseline| advise(args, baseline, &run.results, status));
    if args.repros || args.output.html.is_some() {
        session.jobs.install(|| {
            super::standalone::add_repros(&session.reference, &targets, &mut run.results)
        })?;
    }
    outputs.finish(&mut run.results, &session)?;
    run.untrusted.map_or(Ok(status), Err)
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
    if args.prune {
        say(plain(format!("\nWrote {path}, and added nothing to it.\n")));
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
    }
    let words =
        || own_command().into_iter().filter(|word| word != "--fail-fast" && word != "--prune");
    let with = |flag: &str| crate::base::platform::join(words().chain([flag.to_owned()]));
    if !args.prune && results.targets.iter().any(|target| !target.stale.is_empty()) {
        say(plain(format!("\nTo take out only what is fixed:\n  {}\n", with("--prune"))));
    }
    say(plain(format!("\nTo update the baseline:\n  {}\n", with("--bless"))));
}
