//! Many cases on many targets, in parallel.

use crate::baseline::Baseline;
use crate::driver;
use crate::error::Result;
use crate::judge::Trial;
use crate::lab::Lab;
use crate::observation::{StepObservation, name_defaults, render};
use crate::probe::{self, Plan, Probed};
use luareq_cases::{Case, Dialect, Level, Need};
use luareq_reference::Settings;
use luareq_reports::{Answer, CaseResult, TargetResults, Verdict};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// After this many time-outs and nothing else, a target is given up.
const HOPELESS_TIMEOUTS: usize = 5;

/// What makes a failure acceptable.
#[derive(Clone, Copy)]
pub struct Acceptance<'a> {
    /// The mildest level that fails.
    pub level: Level,
    /// The failures that are known.
    pub baseline: Option<&'a Baseline>,
}

impl Acceptance<'_> {
    /// Marks a result `accepted`, or takes the mark off.
    pub fn apply(&self, target: &str, result: &mut CaseResult) {
        let known = self.baseline.and_then(|baseline| baseline.accepts(target, result, self.level));
        let is_mild = result.level().is_some_and(|level| level > self.level);
        let mild = || is_mild.then(|| format!("milder than --level {}", self.level));
        result.accepted_because = known.or_else(mild).filter(|_| result.verdict.is_failure());
        result.accepted = result.accepted_because.is_some();
    }
}

/// A case, and what is to be done with it.
pub struct Planned<'a> {
    /// The case.
    pub case: &'a Case,
    /// For each target, what to do.
    plans: Vec<Plan>,
}

/// Decides what to do with each case on each target, and refuses steps that do not parse. A lack
/// that makes a case skip brings in its witness, wherever the selection left that.
pub fn plan<'a>(cases: &[&'a Case], targets: &[Probed]) -> Result<Vec<Planned<'a>>> {
    let plan_for = |case: &'a Case| {
        let needs = case.all_needs();
        (
            Planned {
                case,
                plans: targets.iter().map(|target| target.plan(case, &needs)).collect(),
            },
            needs,
        )
    };
    let mut lacked = vec![BTreeSet::<Need>::new(); targets.len()];
    let mut all = Vec::new();
    for (planned, needs) in cases.iter().copied().map(plan_for) {
        let mut dialects = BTreeSet::new();
        for ((plan, target), lacked) in planned.plans.iter().zip(targets).zip(&mut lacked) {
            if let Plan::Skip(_) = plan {
                lacked.extend(needs.iter().filter(|&&need| target.is_finding(need)));
            }
            // Tests parse the built-in suite.
            if *plan != Plan::DoesNotApply
                && planned.case.origin.is_some()
                && dialects.insert(target.settings.dialect)
            {
                driver::check_steps(planned.case, target.settings.dialect)?;
            }
        }
        all.push(planned);
    }
    for part in lacked.iter().flatten().copied().collect::<BTreeSet<Need>>() {
        let witness = luareq_cases::suite().iter().find(|case| case.witness == Some(part));
        let Some(witness) =
            witness.filter(|witness| !cases.iter().any(|case| case.id == witness.id))
        else {
            continue;
        };
        let (mut planned, _) = plan_for(witness);
        for (plan, lacked) in planned.plans.iter_mut().zip(&lacked) {
            *plan = if lacked.contains(&part) { Plan::Run } else { Plan::DoesNotApply };
        }
        all.push(planned);
    }
    Ok(all)
}

impl Planned<'_> {
    /// On how many targets it gets a verdict.
    pub fn verdicts(&self) -> usize {
        self.plans.iter().filter(|plan| **plan != Plan::DoesNotApply).count()
    }
}

/// How one target is doing.
#[derive(Default)]
struct Standing {
    timeouts: AtomicUsize,
    others: AtomicUsize,
    stopped: OnceLock<String>,
}

impl Standing {
    fn count(&self, verdict: Verdict) {
        let counter = if verdict == Verdict::Timeout { &self.timeouts } else { &self.others };
        counter.fetch_add(1, Ordering::Relaxed);
        if self.timeouts.load(Ordering::Relaxed) >= HOPELESS_TIMEOUTS
            && self.others.load(Ordering::Relaxed) == 0
        {
            self.stopped.get_or_init(|| {
                "every case timed out; if the target is only slow, raise --timeout".into()
            });
        }
    }
}

/// The reference is this many cases ahead of the targets, at most.
const CASES_AHEAD: usize = 256;

/// How many cases a worker of the reference gets at once.
const BATCH: usize = 16;

/// A case with its trial, until that is taken to be judged.
type Slot<'a> = (&'a Planned<'a>, Mutex<Option<Trial<'a>>>);

enum Task<'s, 'a> {
    References(&'s [Slot<'a>]),
    Targets(&'s Slot<'a>),
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A run of planned cases.
pub struct Run<'a> {
    /// Where it takes place.
    pub lab: &'a Lab,
    /// The targets that the cases were planned for.
    pub targets: &'a [Probed],
    /// What does not count as a failure.
    pub acceptance: Acceptance<'a>,
    /// Whether to stop at the first unexpected failure.
    pub fail_fast: bool,
}

impl Run<'_> {
    /// Runs the cases, calling `tick` for each verdict.
    pub fn execute(
        &self,
        planned: &[Planned<'_>],
        tick: impl Fn(&CaseResult) + Sync,
    ) -> Result<Vec<TargetResults>> {
        let standings: Vec<Standing> = self.targets.iter().map(|_| Standing::default()).collect();
        let trials =
            planned.iter().map(|planned| Mutex::new(Some(Trial::new(self.lab, planned.case))));
        let slots: Vec<Slot<'_>> = planned.iter().zip(trials).collect();
        let tasks = slots.chunks(CASES_AHEAD).flat_map(|ahead| {
            ahead.chunks(BATCH).map(Task::References).chain(ahead.iter().map(Task::Targets))
        });
        let perform = |task| match task {
            Task::References(slots) => self.run_references(slots, &standings).map(|()| Vec::new()),
            Task::Targets((planned, trial)) => {
                let trial = lock(trial).take().expect("a case is judged once");
                self.one_case(planned, trial, &standings, &tick)
            }
        };
        // Bridged, so that cases start in order and `--fail-fast` stops near the first failure.
        let per_case: Vec<_> = tasks.par_bridge().map(perform).collect::<Result<_>>()?;
        let mut all: Vec<TargetResults> = self
            .targets
            .iter()
            .zip(standings)
            .map(|(target, standing)| {
                let mut results = TargetResults::new(&target.target.name, target.settings.dialect);
                (results.version, results.lacks) = (target.version.clone(), target.lacks());
                results.stopped = standing.stopped.into_inner();
                results
            })
            .collect();
        for (index, result) in per_case.into_iter().flatten() {
            all[index].results.push(result);
        }
        for (index, target) in all.iter_mut().enumerate() {
            target.results.sort_by(|a, b| a.id.cmp(&b.id));
            let due =
                planned.iter().filter(|planned| planned.plans[index] != Plan::DoesNotApply).count();
            target.stopped.take_if(|_| target.results.len() == due);
        }
        Ok(all)
    }

    fn run_references(&self, slots: &[Slot<'_>], standings: &[Standing]) -> Result<()> {
        let mut locked: Vec<_> =
            slots.iter().map(|(planned, trial)| (planned, lock(trial))).collect();
        for (index, target) in self.targets.iter().enumerate() {
            if standings[index].stopped.get().is_none() {
                let due =
                    locked.iter_mut().filter(|(planned, _)| planned.plans[index] == Plan::Run);
                let trials = due.filter_map(|(_, trial)| trial.as_mut()).collect();
                Trial::run_references(trials, &target.settings)?;
            }
        }
        Ok(())
    }

    fn one_case(
        &self,
        planned: &Planned<'_>,
        mut trial: Trial<'_>,
        standings: &[Standing],
        tick: &impl Fn(&CaseResult),
    ) -> Result<Vec<(usize, CaseResult)>> {
        let mut results = Vec::new();
        for (index, target) in self
            .targets
            .iter()
            .enumerate()
            .filter(|(index, _)| standings[*index].stopped.get().is_none())
        {
            let mut result = match planned.plans[index] {
                Plan::DoesNotApply => continue,
                Plan::Skip(need) => {
                    let mut result = CaseResult::new(&planned.case.id, Verdict::Skip);
                    result.reason = Some(target.skip_reason(need));
                    result
                }
                Plan::Run => {
                    trial.judge(target).inspect(|result| standings[index].count(result.verdict))?
                }
            };
            self.acceptance.apply(&target.target.name, &mut result);
            if self.fail_fast && (result.is_unexpected() || result.verdict == Verdict::Error) {
                for standing in standings {
                    standing
                        .stopped
                        .get_or_init(|| "--fail-fast stopped at the first failure".into());
                }
            }
            tick(&result);
            results.push((index, result));
        }
        Ok(results)
    }
}

/// A dialect's settings with stand-ins for the default paths, so that no build shows in a result.
pub fn with_neutral_defaults(dialect: Dialect) -> Settings {
    let mut settings = Settings::new(dialect);
    settings.default_path = b"./luareq-default/?.lua".to_vec();
    settings.default_cpath = b"./luareq-default/?.so".to_vec();
    settings
}

/// What the reference does in a case on each dialect that it applies to, equal answers together.
pub fn answers(lab: &Lab, case: &Case) -> Result<Vec<Answer>> {
    let needs = case.all_needs();
    let mut trial = Trial::new(lab, case);
    let mut answers: Vec<Answer> = Vec::new();
    for &dialect in Dialect::ALL.iter().filter(|&&dialect| case.is_for(dialect)) {
        let settings = with_neutral_defaults(dialect);
        if !probe::offers(&settings, &needs) || driver::check_steps(case, dialect).is_err() {
            continue;
        }
        let observation = trial.reference(&settings)?;
        let show = |step: &StepObservation| {
            step.summary(|pieces| render(pieces, |text| name_defaults(text, &settings)))
        };
        let mut answer = Answer::default();
        answer.steps = observation.steps.iter().map(show).chain(observation.complaint()).collect();
        match answers.iter_mut().find(|known| known.steps == answer.steps) {
            Some(known) => known.dialects.push(dialect),
            None => {
                answer.dialects.push(dialect);
                answers.push(answer);
            }
        }
    }
    Ok(answers)
}
