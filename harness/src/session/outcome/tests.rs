//! Random verdicts, baselines, levels, shards and early stops, against the rule for a green run.

use super::*;
use luareq_cases::{Case, Dialect, Level};
use luareq_reports::{Aspect, Cause, Difference, Shard};

const CASES: usize = 5;

#[derive(Clone, Debug, PartialEq)]
enum Fate {
    Passes,
    /// Its differences: the step, and which of two wrong answers it gives.
    Fails(Vec<(usize, u8)>),
    Crashes,
    Hangs,
    Skipped,
    DoesNotApply,
    Unjudgeable,
}

impl Fate {
    fn draw(random: &mut fastrand::Rng) -> Self {
        match random.u8(..20) {
            0..8 => Self::Passes,
            8..14 => Self::Fails(
                (0..random.u8(1..3)).map(|_| (random.usize(..3), random.u8(..2))).collect(),
            ),
            14 => Self::Crashes,
            15 => Self::Hangs,
            16 | 17 => Self::Skipped,
            18 => Self::DoesNotApply,
            _ => Self::Unjudgeable,
        }
    }

    /// Step 0 is graded `manual`, and so on.
    fn meets(&self, level: Level) -> bool {
        match self {
            Self::Fails(steps) => steps.iter().all(|&(step, _)| Level::ALL[step] > level),
            other => *other == Self::Passes,
        }
    }

    fn result(&self, id: &str) -> Option<CaseResult> {
        let (verdict, steps) = match self {
            Self::Passes => (Verdict::Pass, vec![]),
            Self::Fails(steps) => (Verdict::Fail, steps.clone()),
            Self::Crashes => (Verdict::Crash, vec![(0, 2)]),
            Self::Hangs => (Verdict::Timeout, vec![(0, 3)]),
            Self::Skipped => (Verdict::Skip, vec![]),
            Self::Unjudgeable => (Verdict::Error, vec![]),
            Self::DoesNotApply => return None,
        };
        let mut result = CaseResult::new(id, verdict);
        let steps: std::collections::BTreeMap<_, _> = steps.into_iter().collect();
        result.differences.extend(steps.into_iter().map(|(step, answer)| Difference {
            step: step + 1,
            aspect: if answer < 2 { Aspect::Results } else { Aspect::Run },
            expected: "right".into(),
            observed: format!("wrong {answer}"),
            level: Level::ALL[step],
            cause: Cause { id: format!("cause{step}"), title: String::new(), ..Cause::default() },
            clause: None,
            accepted: false,
            waits: false,
            behaves_as: Vec::new(),
        }));
        Some(result)
    }
}

/// How a run is asked for, and how far it gets.
#[derive(Debug)]
struct Asked {
    selected: Vec<bool>,
    shard: Option<Shard>,
    /// The first case that does not run, and why.
    stop: Option<(usize, &'static str)>,
}

impl Asked {
    fn draw(random: &mut fastrand::Rng) -> Self {
        let is_whole = random.bool();
        let reason = if random.bool() { FAILED_FAST } else { "every case timed out" };
        Self {
            selected: (0..CASES).map(|_| is_whole || random.bool()).collect(),
            shard: Some(Shard { index: 1, count: 2 }).filter(|_| !is_whole && random.bool()),
            stop: Some((random.usize(1..CASES), reason)).filter(|_| random.u8(..5) == 0),
        }
    }

    fn run(&self, fates: &[Fate], options: &RunOptions<'_>) -> Run {
        let cases: Vec<_> =
            (0..CASES).map(|number| Case::new(&format!("t/{number}"), ["1"])).collect();
        let baseline = options.read_baseline().unwrap();
        let acceptance = Acceptance {
            target: "t",
            level: options.level,
            baseline: baseline.as_ref(),
            meant: Vec::new(),
            against: None,
        };
        let (mut target, mut unjudged) = (TargetResults::new("t", Dialect::Lua54), Vec::new());
        for (index, (case, fate)) in cases.iter().zip(fates).enumerate() {
            let is_selected = self.selected[index];
            if matches!(fate, Fate::Skipped | Fate::DoesNotApply) {
                unjudged.push(Unjudged { case, reason: format!("{fate:?}"), is_selected });
            }
            let Some(mut result) = fate.result(&case.id).filter(|_| is_selected) else { continue };
            let has_failed = target.results.iter().any(CaseResult::is_unexpected);
            match self.stop.filter(|&(at, why)| at <= index && (why != FAILED_FAST || has_failed)) {
                Some((_, why)) => target.stopped = Some(why.into()),
                None => {
                    acceptance.apply(case, &mut result);
                    target.results.push(result);
                }
            }
        }
        target.shard = self.shard;
        let mut results = Results::default();
        (results.targets, results.cases) = (vec![target], cases.clone());
        let judged = Judged { results, unjudged: vec![unjudged], revision: 0, refusal: None };
        Run::conclude(judged, &[acceptance], options).unwrap()
    }
}

#[test]
fn no_run_is_green_with_a_selected_case_that_met_the_level_and_does_not_now() {
    let (folder, mut green) = (tempfile::tempdir().unwrap(), 0);
    for seed in 0..1500 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let path = folder.path().join(format!("{seed}.yaml"));
        let level = Level::ALL[random.usize(..3)];
        let options = RunOptions { level, baseline: Some(path.clone()), ..RunOptions::default() };
        let before: Vec<_> = (0..CASES).map(|_| Fate::draw(random)).collect();
        let asked = Asked::draw(random);
        let blessing = asked.run(&before, &RunOptions { bless: true, ..options.clone() });
        assert_eq!(blessing.passed(), path.exists(), "seed {seed}");
        if !blessing.passed() {
            continue;
        }
        assert!(blessing.results.targets[0].stopped.is_none(), "seed {seed}");
        assert!(asked.run(&before, &options).passed(), "seed {seed}: red though nothing changed");

        for _ in 0..8 {
            let mut now = before.clone();
            now[random.usize(..CASES)] = Fate::draw(random);
            let asked = Asked::draw(random);
            let run = asked.run(&now, &options);
            if !run.passed() {
                continue;
            }
            green += 1;
            let (story, target) = ((seed, level, &before, &now, &asked), &run.results.targets[0]);
            assert!(target.stopped.is_none() && target.count(Verdict::Error) == 0, "{story:?}");
            let has_run = target.results.len() > target.count(Verdict::Skip);
            assert!(has_run || asked.shard.is_some(), "{story:?}");
            for index in (0..CASES).filter(|&index| asked.selected[index]) {
                assert!(now[index].meets(level) || !before[index].meets(level), "{story:?}");
            }
        }
    }
    assert!(green > 1000, "only {green} green runs were checked");
}
