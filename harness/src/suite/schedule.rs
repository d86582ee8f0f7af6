//! Many cases on many targets, in parallel.

use super::{Acceptance, Planned};
use crate::base::error::Result;
use crate::base::locked;
use crate::judge::{Judge, Judgement};
use crate::oracle::{BATCH, Reference, Trial};
use crate::target::{Plan, Target};
use luareq_cases::Case;
use luareq_reports::{CaseResult, TargetResults, Verdict};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock};

/// After this many time-outs and nothing else, a target is given up.
const HOPELESS_TIMEOUTS: usize = 5;

/// Why a run stops that was asked to.
pub const FAILED_FAST: &str = "--fail-fast stopped at the first failure";

/// The reference runs this many cases before the targets do; its observations wait in memory.
const CASES_AHEAD: usize = 256;

/// Whether a target is still being tested.
#[derive(Default)]
struct Health {
    timeouts: AtomicUsize,
    other_verdicts: AtomicUsize,
    stopped: OnceLock<&'static str>,
}

impl Health {
    fn count(&self, verdict: Verdict) {
        let counter =
            if verdict == Verdict::Timeout { &self.timeouts } else { &self.other_verdicts };
        counter.fetch_add(1, Ordering::Relaxed);
        if self.timeouts.load(Ordering::Relaxed) >= HOPELESS_TIMEOUTS
            && self.other_verdicts.load(Ordering::Relaxed) == 0
        {
            self.stop("every case timed out; if the target is only slow, raise --timeout");
        }
    }

    fn stop(&self, why: &'static str) {
        self.stopped.get_or_init(|| why);
    }
}

/// A case that waits for its turn. Its trial is taken out to be judged.
struct Waiting<'a> {
    planned: &'a Planned<'a>,
    trial: Mutex<Option<Trial<'a>>>,
}

impl<'a> Waiting<'a> {
    fn trial(&self) -> MutexGuard<'_, Option<Trial<'a>>> {
        locked(&self.trial)
    }
}

/// What a job does next.
enum Task<'w, 'a> {
    RunReferences(&'w [Waiting<'a>]),
    Judge(&'w Waiting<'a>),
}

/// A run of planned cases.
pub struct Schedule<'a> {
    /// What the targets are held against.
    pub reference: &'a Reference,
    /// One for each target that the cases were planned for.
    pub judges: &'a [Judge<'a>],
    /// For each of them, what does not count as a failure.
    pub acceptances: &'a [Acceptance<'a>],
    /// Whether to stop at the first unexpected failure.
    pub fail_fast: bool,
}

impl Schedule<'_> {
    /// Runs the cases, calling `tick` for each verdict, and adds the results to each target's.
    /// Gives the judgement of each of those.
    pub fn execute(
        &self,
        planned: &[Planned<'_>],
        all: &mut [TargetResults],
        tick: impl Fn(usize, &Case, &CaseResult) + Sync,
    ) -> Result<Vec<Vec<Judgement>>> {
        let health: Vec<Health> = self.judges.iter().map(|_| Health::default()).collect();
        let mut cases = Vec::new();
        for planned in planned {
            let trial = Mutex::new(Some(Trial::new(self.reference, planned.case)));
            cases.push(Waiting { planned, trial });
        }
        let tasks = cases.chunks(CASES_AHEAD).flat_map(|cases| {
            cases.chunks(BATCH).map(Task::RunReferences).chain(cases.iter().map(Task::Judge))
        });
        let perform = |task| match task {
            Task::RunReferences(cases) => self.run_references(cases, &health).map(|()| Vec::new()),
            Task::Judge(case) => self.judge(case, &health, &tick),
        };
        // Bridged, so that tasks start in order and `--fail-fast` stops near the first failure.
        let verdicts: Vec<_> = tasks.par_bridge().map(perform).collect::<Result<_>>()?;

        let mut judgements = vec![Vec::new(); all.len()];
        for (index, judgement) in verdicts.into_iter().flatten() {
            judgements[index].push(judgement);
        }
        for (index, (target, health)) in all.iter_mut().zip(health).enumerate() {
            judgements[index].sort_by(|one, other| one.result.id.cmp(&other.result.id));
            target.results = judgements[index].iter().map(|own| own.result.clone()).collect();
            let due = planned.iter().filter(|case| case.plans[index] != Plan::DoesNotApply).count();
            let is_short = target.results.len() < due;
            target.stopped = health.stopped.into_inner().filter(|_| is_short).map(str::to_owned);
        }
        Ok(judgements)
    }

    /// The targets that are still being tested, with their indices.
    fn live_targets(&self, health: &[Health]) -> impl Iterator<Item = (usize, &Target)> {
        self.judges
            .iter()
            .map(|judge| judge.target)
            .enumerate()
            .filter(|(index, _)| health[*index].stopped.get().is_none())
    }

    fn run_references(&self, cases: &[Waiting<'_>], health: &[Health]) -> Result<()> {
        let mut trials: Vec<_> = cases.iter().map(|case| (case.planned, case.trial())).collect();
        for (index, target) in self.live_targets(health) {
            let due = trials.iter_mut().filter(|(planned, _)| planned.plans[index] == Plan::Run);
            Trial::run_references(due.filter_map(|(_, trial)| trial.as_mut()), &target.settings)?;
        }
        Ok(())
    }

    /// The results of a case, each with the index of its target.
    fn judge(
        &self,
        case: &Waiting<'_>,
        health: &[Health],
        tick: &impl Fn(usize, &Case, &CaseResult),
    ) -> Result<Vec<(usize, Judgement)>> {
        let mut trial = case.trial().take().expect("a case is judged once");
        let mut results = Vec::new();
        for (index, target) in self.live_targets(health) {
            let mut judgement = match &case.planned.plans[index] {
                Plan::DoesNotApply => continue,
                Plan::Skip(reason) | Plan::LeftOut(reason) => {
                    let mut result = CaseResult::new(&case.planned.case.id, Verdict::Skip);
                    result.reason = Some(reason.clone());
                    result.into()
                }
                Plan::Run => self.judges[index]
                    .trial(&mut trial)
                    .inspect(|judgement| health[index].count(judgement.result.verdict))?,
            };
            let result = &mut judgement.result;
            result.scope = target.scope_of(case.planned.case, result)?;
            self.acceptances[index].apply(case.planned.case, result);
            if self.fail_fast && (result.is_unexpected() || result.verdict == Verdict::Error) {
                health.iter().for_each(|health| health.stop(FAILED_FAST));
            }
            tick(index, case.planned.case, result);
            results.push((index, judgement));
        }
        Ok(results)
    }
}
