//! Sessions, in a test program that knows nothing of workers.

use luareq::reports::{Results, Verdict};
use luareq::{
    Dialect, Error, FuzzOptions, Progress, RunOptions, Session, SessionOptions, Suite, Target,
    TargetSpec,
};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Upstream's 5.3, held to a dialect.
fn held_to(dialect: Dialect) -> (Session, Target) {
    let session = Session::new(&SessionOptions::default()).unwrap();
    let target = session.probe(TargetSpec::parse("builtin:5.3").unwrap().with_dialect(dialect));
    (session, target.unwrap())
}

fn loader_cases() -> Suite {
    Suite::built_in().filter(&["loader"]).unwrap()
}

#[test]
fn a_run_gives_results_that_can_be_stored_and_tells_of_each_verdict() {
    let ((session, target), verdicts) = (held_to(Dialect::Lua53), AtomicUsize::new(0));
    let listen = |progress: Progress<'_>| {
        verdicts.fetch_add(matches!(progress, Progress::Judged { .. }).into(), Ordering::Relaxed);
    };
    let mut options = RunOptions::default();
    options.on_progress = Some(&listen);
    let run = session.run(&[target], &loader_cases(), &options).unwrap();
    assert!(run.passed() && run.results.cases.len() > 5);
    assert_eq!(run.results.targets[0].count(Verdict::Pass), verdicts.load(Ordering::Relaxed));

    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, run.results.to_json()).unwrap();
    assert_eq!(Results::read(file.path()).unwrap(), run.results);
}

#[test]
fn a_baseline_is_blessed_accepts_and_goes_stale() {
    let folder = tempfile::tempdir().unwrap();
    let run = |dialect, bless| {
        let ((session, target), mut options) = (held_to(dialect), RunOptions::default());
        (options.baseline, options.bless) = (Some(folder.path().join("known.yaml")), bless);
        session.run(&[target], &loader_cases(), &options)
    };
    assert!(matches!(run(Dialect::Lua54, false), Err(Error::Usage(_))));
    assert!(run(Dialect::Lua54, true).unwrap().passed());
    assert!(run(Dialect::Lua54, false).unwrap().passed());
    let mended = run(Dialect::Lua53, false).unwrap();
    assert!(!mended.passed() && !mended.results.targets[0].stale.is_empty());
}

#[test]
fn a_campaign_gives_its_findings_and_leaves_the_process_as_it_was() {
    let state = || (std::env::current_dir().unwrap(), std::env::vars_os().collect::<Vec<_>>());
    let (before, (session, target)) = (state(), held_to(Dialect::Lua54));
    let mut options = FuzzOptions::default();
    (options.runs, options.generators) = (Some(10), vec![luareq::Generator::Names]);
    let run = session.fuzz(&target, &options).unwrap();
    assert!(!run.passed() && run.untrusted.is_none() && run.cases == 10);
    assert!(
        run.results.targets[0]
            .findings
            .iter()
            .any(|difference| difference.cause.id == "require.results")
    );
    assert_eq!(state(), before);
}

#[test]
fn each_failure_has_its_kind() {
    assert!(matches!(TargetSpec::parse("no-such-lua"), Err(Error::Target { .. })));
    assert!(matches!(Suite::built_in().filter(&["no-such-topic"]), Err(Error::Selection(_))));
    assert!(matches!(Suite::load(&["no-such-file.yaml"]), Err(Error::Input(_))));

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("wrong.yaml");
    let wrong = "cases: [{ id: t/wrong, steps: [{ lua: '1', expect: { first: 2 } }] }]";
    std::fs::write(&file, wrong).unwrap();
    let (session, target) = held_to(Dialect::Lua53);
    let run = session.run(&[target], &Suite::load(&[file]).unwrap(), &RunOptions::default());
    assert!(
        run.is_ok_and(|run| !run.passed() && matches!(run.untrusted, Some(Error::Reference(_))))
    );
}
