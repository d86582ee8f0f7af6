//! Shards and targets, merged.

use crate::samples::*;
use luareq_cases::Dialect;
use luareq_reports::{Results, Shard, Verdict, merge};

/// What a shard of the sample's run would write. The first case is a witness, and so is in each.
fn shard(index: u32, count: u32) -> (String, Results) {
    let mut part = sample();
    let ids = part.cases.iter().map(|case| case.id.clone());
    let own = ids.zip(0..).filter(|&(_, place)| place == 0 || place % count + 1 == index);
    let own: Vec<String> = own.map(|(id, _)| id).collect();
    part.command +=
        &format!(" --shard {index}/{count} --json 'part {index}.json' --junit=j{index}");
    part.date = format!("2026-01-31T12:00:0{}Z", index - 1);
    part.cases.retain(|case| own.contains(&case.id));
    part.reference.retain(|id, _| own.contains(id));
    for target in &mut part.targets {
        target.shard = Some(Shard { index, count });
        target.results.retain(|result| own.contains(&result.id));
        target.stale.retain(|id| own.contains(id));
        target.findings.clear();
    }
    (format!("s{index}.json"), part)
}

fn edited(mut input: (String, Results), edit: impl FnOnce(&mut Results)) -> (String, Results) {
    edit(&mut input.1);
    input
}

fn refusal(inputs: Vec<(String, Results)>) -> String {
    merge(inputs).unwrap_err().to_string()
}

#[test]
fn shards_in_any_order_make_the_same_results_as_one_run() {
    for count in 1..=8 {
        let shards: Vec<_> = (1..=count).map(|index| shard(index, count)).collect();
        assert_eq!(merge(shards.clone()).unwrap(), sample());
        assert_eq!(merge(shards.into_iter().rev().collect()).unwrap(), sample());
    }
}

#[test]
fn a_shard_may_be_empty() {
    let whole = edited(shard(1, 1), |results| {
        results
            .targets
            .iter_mut()
            .for_each(|target| target.shard = Some(Shard { index: 1, count: 2 }));
    });
    let empty = edited(shard(2, 2), |results| {
        results.cases.clear();
        results.targets.iter_mut().for_each(|target| target.results.clear());
    });
    assert_eq!(merge(vec![empty, whole]).unwrap(), sample());
}

#[test]
fn targets_run_apart_and_split_differently_make_one_run() {
    let only = |place: usize, input| {
        edited(input, |results| results.targets = vec![results.targets.remove(place)])
    };
    let inputs =
        vec![only(0, shard(2, 2)), only(1, ("b.json".into(), sample())), only(0, shard(1, 2))];
    assert_eq!(merge(inputs).unwrap(), sample());
}

#[test]
fn answers_for_different_dialects_are_joined() {
    let half = |name: &str, dialects: &[Dialect]| {
        let mut results = sample();
        results.targets = vec![target(name, [])];
        let answers = results.reference.values_mut().flatten();
        answers.for_each(|answer| answer.dialects.retain(|dialect| dialects.contains(dialect)));
        (name.to_owned(), results)
    };
    let merged = merge(vec![half("a", &Dialect::ALL[..4]), half("b", &Dialect::ALL[2..])]);
    assert_eq!(merged.unwrap().reference, sample().reference);
}

#[test]
fn a_shard_that_stopped_marks_the_whole() {
    let stopped =
        edited(shard(2, 2), |results| results.targets[0].stopped = Some("interrupted".into()));
    let merged = merge(vec![shard(1, 2), stopped]).unwrap();
    assert_eq!(merged.targets[0].stopped.as_deref(), Some("interrupted"));
}

#[test]
fn files_that_are_not_one_run_are_refused_by_name() {
    let second = |edit: fn(&mut Results)| vec![shard(1, 2), edited(shard(2, 2), edit)];
    let refusals = [
        vec![],
        vec![shard(1, 2)],
        vec![shard(2, 4), shard(3, 4)],
        vec![shard(1, u32::MAX)],
        vec![shard(1, 2), shard(2, 2), ("copy.json".into(), shard(2, 2).1)],
        vec![shard(1, 2), shard(2, 3)],
        vec![shard(3, 2)],
        vec![("a.json".into(), sample()), ("b.json".into(), sample())],
        vec![("a.json".into(), sample()), shard(1, 2), shard(2, 2)],
        second(|results| results.suite = "0123\u{1b}".into()),
        second(|results| results.luareq = "0.2.0".into()),
        second(|results| results.targets[0].dialect = Dialect::Lua53),
        second(|results| results.targets[0].version = "port 0.4".into()),
        second(|results| results.targets[0].results[0].verdict = Verdict::Pass),
        second(|results| drop(results.targets.pop())),
    ];
    insta::assert_snapshot!(refusals.map(refusal).join("\n"));
}
