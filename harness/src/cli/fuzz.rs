//! `luareq fuzz`.

use super::args::{FuzzArgs, OutputArgs};
use super::report::Outputs;
use super::terminal::{self, Detail, ProgressBar, plain};
use super::{Status, say};
use crate::{Error, FuzzOptions, Generator, Progress, Result};
use std::hash::{BuildHasher, RandomState};
use std::time::Instant;

pub(super) fn run(args: &FuzzArgs) -> Result<Status> {
    // The other reports give scores, which a list of findings cannot have.
    let reports = OutputArgs { json: args.json.clone(), ..OutputArgs::default() };
    let session = args.target.session()?;
    let target = args.target.probe_one(&session)?;
    let old = args.target.probe_old(&session, args.acceptance.against.as_deref())?;
    let inputs = [&target]
        .into_iter()
        .chain(&old)
        .flat_map(|own| &own.spec.files)
        .chain(&args.acceptance.baseline)
        .cloned();
    let outputs = Outputs::prepare(&reports, inputs)?;
    let seed = args.seed.unwrap_or_else(|| RandomState::new().hash_one(()) >> 32);
    say(plain(format!("Fuzzing {} as {} with --seed {seed}\n", target.name(), target.dialect())));
    for generator in Generator::all().iter().filter(|_| args.generator.is_empty()) {
        if let Some(need) = generator.lack_of(&target) {
            say(format!("Leaving out `{generator}`: the target has no {}.\n", need.title()));
        }
    }

    let (bar, clock) = (ProgressBar::default(), Instant::now());
    let listen = |progress: Progress<'_>| bar.hear(progress);
    let options = FuzzOptions {
        seed,
        runs: args.runs.map(u64::from),
        time: args.time,
        generators: args.generator.clone(),
        level: args.acceptance.level,
        baseline: args.acceptance.baseline.clone(),
        against: old.as_ref(),
        corpus: args.corpus.clone(),
        fail_fast: args.fail_fast,
        out: Some(args.out.clone()),
        on_progress: Some(&listen),
    };
    let mut run = session.fuzz(&target, &options)?;
    bar.clear();

    say("\n");
    say(terminal::findings(&run.results.targets[0], &run.results, Detail::Findings));
    // A run that broke off has no good news to give.
    if matches!(run.untrusted, None | Some(Error::Interrupted)) || !run.results.cases.is_empty() {
        say(terminal::campaign(&run, clock.elapsed(), &options));
    }
    if matches!(run.untrusted, None | Some(Error::Reference(_))) {
        outputs.finish(&mut run.results, &session)?;
    }
    let status = Status::of(!run.passed());
    run.untrusted.map_or(Ok(status), Err)
}
