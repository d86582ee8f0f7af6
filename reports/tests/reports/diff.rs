//! What counts as a change between two runs.

use crate::samples::*;
use luareq_cases::Level::{Exact, Manual, ReliedOn};
use luareq_reports::Change::{Broken, Changed, Fixed};
use luareq_reports::Verdict::{Crash, Error, Pass, Skip, Timeout};
use luareq_reports::{CaseResult, Change, Changes, diff};

fn compare(old: &[CaseResult], new: &[CaseResult]) -> Changes {
    diff(&run([target("a", old.to_vec())]), &run([target("a", new.to_vec())]))
}

#[test]
fn each_move_between_verdicts_has_its_kind() {
    let is = |verdict| CaseResult::new("x", verdict);
    let fails = |level| failure("x", level);
    let (mut reworded, mut accepted, mut crashed) = (fails(Exact), fails(Exact), is(Crash));
    reworded.differences[0].observed = "3".into();
    accepted.accepted = true;
    crashed.reason = Some("at 0x5501".into());
    for (old, new, expected) in [
        (is(Pass), is(Pass), None),
        (is(Skip), is(Skip), None),
        (fails(Exact), accepted.clone(), None),
        (is(Crash), crashed, None),
        (is(Pass), accepted, Some(Broken)),
        (is(Pass), is(Skip), Some(Broken)),
        (is(Pass), is(Error), Some(Broken)),
        (is(Skip), fails(Exact), Some(Broken)),
        (fails(Exact), fails(ReliedOn), Some(Broken)),
        (fails(Manual), is(Timeout), Some(Broken)),
        (fails(Manual), is(Pass), Some(Fixed)),
        (is(Skip), is(Pass), Some(Fixed)),
        (fails(Manual), is(Skip), Some(Changed)),
        (fails(Manual), fails(Exact), Some(Changed)),
        (fails(Exact), reworded, Some(Changed)),
        (is(Crash), is(Timeout), Some(Changed)),
    ] {
        let pair = format!("{old:?} to {new:?}");
        let changes = compare(&[old], &[new]);
        assert_eq!(
            changes.targets.first().map(|target| target.cases[0].change),
            expected,
            "{pair}"
        );
        assert_eq!(changes.broke(), expected == Some(Broken), "{pair}");
    }
}

#[test]
fn added_and_removed_cases_break_nothing() {
    let changes = compare(&[CaseResult::new("old", Pass)], &[failure("new", Manual)]);
    assert_eq!((changes.count(Change::Added), changes.count(Change::Removed)), (1, 1));
    assert!(!changes.broke());
}

#[test]
fn a_filtered_run_neither_adds_nor_removes_a_case() {
    let whole = run([target("a", ["x", "y"].map(|id| CaseResult::new(id, Pass)))]);
    let mut filtered = run([target("a", [CaseResult::new("x", Pass)])]);
    filtered.targets[0].partial = true;
    assert_eq!(
        [diff(&whole, &filtered), diff(&filtered, &whole)],
        [Changes::default(), Changes::default()]
    );
}

#[test]
fn two_single_targets_are_compared_whatever_their_names() {
    let old = run([target("port-1.0", [CaseResult::new("x", Pass), CaseResult::new("y", Pass)])]);
    let mut new = run([target("port-2.0", [failure("x", Exact)])]);
    new.targets[0].stopped = Some("--fail-fast".into());
    insta::assert_snapshot!(diff(&old, &new), @r"
    port-2.0
      name: port-1.0 -> port-2.0
      the new run is incomplete: --fail-fast
      broken   x: pass -> fail (exact)

    1 broken, 0 fixed, 0 changed, 0 added, 0 removed
    ");
}

#[test]
fn several_targets_are_paired_by_name() {
    let mut old = earlier();
    old.suite = "other".into();
    insta::assert_snapshot!(diff(&old, &sample()), @r"
    port
      broken   loader/data: pass -> fail (manual)
      fixed    loaded/once: fail (manual) -> pass

    target added: lua5.4
    target removed: retired
    the two runs had different suites
    1 broken, 1 fixed, 0 changed, 0 added, 0 removed
    ");
    assert_eq!(diff(&sample(), &sample()), Changes::default());
}
