//! Many cases on many targets, in parallel.

use super::{Acceptance, Planned};
use crate::base::error::Result;
use crate::diagnose::Judge;
use crate::oracle::{BATCH, Reference, Trial};
use crate::target::{Plan, Target};
use luareq_cases::Case;
use luareq_reports::{CaseResult, TargetResults, Verdict};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// After this many time-outs and nothing else, a target is given up.
const HOPELESS_TIMEOUTS: usize = 5;

/// Why a run stops that was asked to.
pub const FAILED_FAST: &str = "--fail-fast stopped at the first failure";

/// The reference runs this many cases before the targets do; its observations wait in memory.
const CASES_AHEAD: usize = 256;

/// Whether a target is still being tested.
#[derive(Default)]
struct Pulse {
    timeouts: AtomicUsize,
    other_verdicts: AtomicUsize,
    stopped: OnceLock<&'static str>,
}

impl Pulse {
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
        self.trial.lock().unwrap_or_else(PoisonError::into_inner)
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
    /// What does not count as a failure.
    pub acceptance: Acceptance<'a>,
    /// Whether to stop at the first unexpected failure.
    pub fail_fast: bool,
}

impl Schedule<'_> {
    /// Runs the cases, calling `tick` for each verdict, and adds the results to each target's.
    pub fn execute(
        &self,
        planned: &[Planned<'_>],
        all: &mut [TargetResults],
        tick: impl Fn(&Target, &Case, &CaseResult) + Sync,
    ) -> Result<()> {
        let pulses: Vec<Pulse> = self.judges.iter().map(|_| Pulse::default()).collect();
        let mut cases = Vec::new();
        for planned in planned {
            let trial = Mutex::new(Some(Trial::new(self.reference, planned.case)));
            cases.push(Waiting { planned, trial });
        }
        let tasks = cases.chunks(CASES_AHEAD).flat_map(|cases| {
            cases.chunks(BATCH).map(Task::RunReferences).chain(cases.iter().map(Task::Judge))
        });
        let perform = |task| match task {
            Task::RunReferences(cases) => self.run_references(cases, &pulses).map(|()| Vec::new()),
            Task::Judge(case) => self.judge(case, &pulses, &tick),
        };
        // Bridged, so that tasks start in order and `--fail-fast` stops near the first failure.
        let verdicts: Vec<_> = tasks.par_bridge().map(perform).collect::<Result<_>>()?;

        for (index, result) in verdicts.into_iter().flatten() {
            all[index].results.push(result);
        }
        for (index, (target, pulse)) in all.iter_mut().zip(pulses).enumerate() {
            target.results.sort_by(|a, b| a.id.cmp(&b.id));
            let due = planned.iter().filter(|case| case.plans[index] != Plan::DoesNotApply).count();
            let is_short = target.results.len() < due;
            target.stopped = pulse.stopped.into_inner().filter(|_| is_short).map(str::to_owned);
        }
        Ok(())
    }

    /// The targets that are still being tested, with their indices.
    fn live_targets(&self, pulses: &[Pulse]) -> impl Iterator<Item = (usize, &Target)> {
        self.judges
            .iter()
            .map(|judge| judge.target)
            .enumerate()
            .filter(|(index, _)| pulses[*index].stopped.get().is_none())
    }

    fn run_references(&self, cases: &[Waiting<'_>], pulses: &[Pulse]) -> Result<()> {
        let mut trials: Vec<_> = cases.iter().map(|case| (case.planned, case.trial())).collect();
        for (index, target) in self.live_targets(pulses) {
            let due = trials.iter_mut().filter(|(planned, _)| planned.plans[index] == Plan::Run);
            Trial::run_references(due.filter_map(|(_, trial)| trial.as_mut()), &target.settings)?;
        }
        Ok(())
    }

    /// The results of a case, each with the index of its target.
    fn judge(
        &self,
        case: &Waiting<'_>,
        pulses: &[Pulse],
        tick: &impl Fn(&Target, &Case, &CaseResult),
    ) -> Result<Vec<(usize, CaseResult)>> {
        let mut trial = case.trial().take().expect("a case is judged once");
        let mut results = Vec::new();
        for (index, target) in self.live_targets(pulses) {
            let mut result = match &case.planned.plans[index] {
                Plan::DoesNotApply => continue,
                Plan::Skip(reason) | Plan::LeftOut(reason) => {
                    let mut result = CaseResult::new(&case.planned.case.id, Verdict::Skip);
                    result.reason = Some(reason.clone());
                    result
                }
                Plan::Run => self.judges[index]
                    .trial(&mut trial)
                    .inspect(|it| pulses[index].count(it.verdict))?,
            };
            result.scope = target.scope_of(case.planned.case, &result)?;
            self.acceptance.apply(target.name(), case.planned.case, &mut result);
            if self.fail_fast && (result.is_unexpected() || result.verdict == Verdict::Error) {
                pulses.iter().for_each(|it| it.stop(FAILED_FAST));
            }
            tick(target, case.planned.case, &result);
            results.push((index, result));
        }
        Ok(results)
    }
}
