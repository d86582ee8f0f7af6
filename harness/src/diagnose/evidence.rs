//! Which witnesses a target fails, and what the fault of each would do to a case.

use super::titles::{self, Explanation};
use super::witness::{self, Witness};
use crate::base::error::Result;
use crate::exec::library::MET;
use crate::exec::observation::{Observation, Shown, render};
use crate::judge::{Evidence, Judge, Judgement, Mild, Proof, Seen, Shape, Shapes};
use crate::oracle::{Comparison, Spot, compare};
use crate::target::Plan;
use luareq_cases::Case;
use luareq_reports::Aspect;
use rayon::prelude::*;
use std::collections::HashMap;
use std::mem::discriminant;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// With more failing cases, or a slower one, it is quicker to run every witness on the target than
/// every fault on each case.
const FEW_CASES: usize = 3;
const QUICK: Duration = Duration::from_millis(15);

/// How a failed witness bears on a difference.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Bearing {
    /// Its fault keeps the step from showing anything else.
    Blocks,
    /// The step goes wrong as the witness does.
    Explains,
}

/// How a target fails a witness.
struct Failed {
    evidence: Evidence,
    seen: Seen,
    explanation: Explanation,
    /// What the library in Lua does in the witness, without a fault.
    healthy: Observation,
}

/// What is known of one target's answers to the witnesses. Each runs only when it is asked about.
pub struct Witnesses<'a> {
    pub judge: Judge<'a>,
    failed: Vec<OnceLock<Option<Failed>>>,
    /// For each, the first other failed one whose fault breaks it.
    blocker: Vec<OnceLock<Option<usize>>>,
    /// Which half of a question is asked first changes no answer, only the time that it takes.
    asks_target_first: AtomicBool,
}

/// What a fault does to a case, on the reference side.
struct Effect {
    faulty: Observation,
    comparison: Comparison,
    /// The first step that meets the fault's condition. It may end as before all the same.
    first_met: Option<usize>,
}

impl Effect {
    /// Its shape where it could have made this difference, or kept the step from showing anything.
    fn shape_near(&self, seen: &Seen, shapes: &Shapes<'_>) -> Option<Shape> {
        let values = Spot { aspect: Aspect::Outcome, ..seen.spot };
        let place = if seen.spot.aspect == Aspect::Run { values } else { seen.spot };
        let outcome = self.comparison.difference_at(values).filter(|spot| *spot == values);
        let spot = self.comparison.difference_at(place).or(outcome)?;
        let shape = shapes.at(spot, &self.faulty);
        let breaks_off = matches!(shape, Shape::NotFound | Shape::Raises(_) | Shape::Returns);
        let could_be_it = match (&shape, &seen.shape) {
            (Shape::Mild(one), Shape::Mild(other)) => {
                discriminant(one) == discriminant(other)
                    || (one.is_of_the_search() || *one == Mild::Class) && other.is_of_the_search()
                    || one.is_another_message() && other.is_another_message()
                    || (one, other) == (&Mild::ChunkName, &Mild::Position)
            }
            (_, Shape::Mild(mild)) => breaks_off && mild.is_another_message(),
            (
                Shape::Mild(mild),
                Shape::Ends(..) | Shape::NotFound | Shape::Raises(_) | Shape::Returns,
            ) => mild.is_another_message(),
            (Shape::Mild(_), _) => false,
            (Shape::Count, own) => *own == Shape::Count,
            (_, Shape::NotFound) => breaks_off,
            _ => true,
        };
        could_be_it.then_some(shape)
    }
}

impl Mild {
    /// Whether a miss tells of another search.
    fn is_of_the_search(&self) -> bool {
        matches!(self, Self::ExtraLines | Self::MissingLines | Self::OtherFiles)
    }

    /// Whether the message may be that of another error altogether.
    fn is_another_message(&self) -> bool {
        matches!(
            self,
            Self::Class | Self::Wording | Self::VmWording | Self::BadArgument | Self::Wrapped
        )
    }
}

impl<'a> Witnesses<'a> {
    pub fn new(judge: Judge<'a>) -> Self {
        let each = || witness::all().iter();
        Self {
            judge,
            failed: each().map(|_| OnceLock::new()).collect(),
            blocker: each().map(|_| OnceLock::new()).collect(),
            asks_target_first: true.into(),
        }
    }

    /// Gets ready to explain these, on every core.
    pub(super) fn prepare(&self, judgements: &[Judgement]) {
        let is_open = |seen: &Seen| matches!(seen.proof, None | Some(Proof::Mild));
        let evidence = judgements.iter().filter_map(|judgement| judgement.evidence.as_ref());
        let open: Vec<_> = evidence.filter(|own| own.seen.iter().any(is_open)).collect();
        let is_quick = |case: &Case| {
            let start = Instant::now();
            self.modelled(case, None).is_ok() && start.elapsed() < QUICK
        };
        let are_few = open.len() <= FEW_CASES && open.iter().all(|own| is_quick(&own.case));
        self.asks_target_first.store(!are_few, Relaxed);
        if !are_few {
            let all = || (0..self.failed.len()).into_par_iter();
            all().for_each(|index| _ = self.failed(index));
            all().for_each(|index| _ = self.blocker(index));
        }
    }

    /// What the library in Lua does in a case, with the fault of a witness or with none.
    fn modelled(&self, case: &Case, witness: Option<&Witness>) -> Result<Observation> {
        let Judge { reference, target, .. } = self.judge;
        let mut runner = reference.beside(target);
        witness::model(&mut runner, &target.settings, witness, case);
        runner.observe(case)
    }

    /// The library in Lua keeps no trace, so it is given the reference's.
    fn healthy(&self, evidence: &Evidence) -> Result<Observation> {
        let trace = evidence.expected.trace.clone();
        Ok(Observation { trace, ..self.modelled(&evidence.case, None)? })
    }

    fn effect(&self, case: &Case, healthy: &Observation, witness: &Witness) -> Result<Effect> {
        let mut faulty = self.modelled(case, Some(witness))?;
        let is_mark = |note: &mut Vec<Shown>| note.first().and_then(Shown::text) == Some(MET);
        let meets =
            faulty.steps.iter_mut().map(|step| step.notes.extract_if(.., is_mark).count() > 0);
        let first_met = meets.collect::<Vec<_>>().into_iter().position(|meets| meets);
        Ok(Effect { comparison: compare(healthy, &faulty), faulty, first_met })
    }

    fn applies(&self, witness: &Witness) -> bool {
        let (target, case) = (self.judge.target, &witness.case);
        witness.lack.is_none_or(|lack| target.is_finding(lack))
            && target.plan(case, &case.all_needs()) == Plan::Run
    }

    fn try_out(&self, witness: &Witness) -> Result<Option<Failed>> {
        let judged = self.applies(witness).then(|| self.judge.case(&witness.case)).transpose()?;
        let Some(evidence) = judged.and_then(|judgement| judgement.evidence) else {
            return Ok(None);
        };
        let healthy = self.healthy(&evidence)?;
        let effect = self.effect(&evidence.case, &healthy, witness)?;
        let shapes = Shapes::new(&evidence.case, &healthy);
        // Only its own question counts: what else differs has witnesses of its own.
        let is_asked = |seen: &&Seen| match (&seen.proof, effect.shape_near(seen, &shapes)) {
            (Some(Proof::Mild), Some(Shape::Mild(own))) => {
                seen.shape.mild().map(discriminant) == Some(discriminant(&own))
            }
            (Some(proof @ Proof::Switch(_)), _) => {
                proof.change().is_some_and(|change| change.clause == witness.clause())
            }
            (Some(_), _) => false,
            (None, _) => seen.spot.aspect.is_of_values() || seen.spot.aspect == Aspect::Run,
        };
        let is_aside = |seen: &&Seen| match seen.shape.mild() {
            Some(mild) if mild.clause() == witness.clause() => 0,
            None => 1,
            Some(_) => 2,
        };
        let Some(seen) = evidence.seen.iter().filter(is_asked).min_by_key(is_aside).cloned() else {
            return Ok(None);
        };
        let explanation = titles::of_witness(self.judge.target, witness, &evidence, &seen);
        Ok(Some(Failed { evidence: *evidence, seen, explanation, healthy }))
    }

    /// A witness that cannot be run blames nothing; what kept it from running stops the cases too.
    fn failed(&self, index: usize) -> Option<&Failed> {
        self.failed[index].get_or_init(|| self.try_out(&witness::all()[index]).ok()?).as_ref()
    }

    /// What the target answers to the witness with this id, if that is wrong.
    pub fn wrong_answer(&self, id: &str) -> Option<String> {
        let failed = self.failed(witness::all().iter().position(|witness| witness.id == id)?)?;
        let step = failed.evidence.observed.steps.first()?;
        let values = || render(&step.pieces(Aspect::Results), <[u8]>::to_vec);
        Some(if step.raised { "raises".into() } else { values() })
    }

    /// What `bears` says of a witness that the target fails.
    fn if_failed<T>(&self, index: usize, mut bears: impl FnMut() -> Option<T>) -> Option<T> {
        match self.asks_target_first.load(Relaxed) || self.failed[index].get().is_some() {
            true => self.failed(index).and_then(|_| bears()),
            false if self.applies(&witness::all()[index]) => {
                bears().filter(|_| self.failed(index).is_some())
            }
            false => None,
        }
    }

    /// Whether the fault of one witness would make the target fail another as it does.
    fn breaks(&self, one: usize, other: usize) -> bool {
        let breaks = || {
            let Failed { evidence, seen, healthy, .. } = self.failed(other)?;
            let effect = self.effect(&evidence.case, healthy, &witness::all()[one]).ok()?;
            // Where Lua fails too, a fault changes nothing; but a target may well end otherwise.
            let ends_alike = || {
                matches!((&self.failed(one)?.seen.shape, &seen.shape), (Shape::Ends(own, _), Shape::Ends(other, _)) if own == other).then_some(())
            };
            let alters = effect.shape_near(seen, &Shapes::new(&evidence.case, healthy));
            alters.map(drop).or_else(|| effect.first_met.and_then(|_| ends_alike()))
        };
        breaks().is_some()
    }

    fn blocker(&self, index: usize) -> Option<usize> {
        let blocks = |&other: &usize| {
            other != index
                && self.if_failed(other, || self.breaks(other, index).then_some(())).is_some()
                && (other < index || !self.breaks(index, other))
        };
        self.failed(index)?;
        *self.blocker[index].get_or_init(|| (0..self.failed.len()).find(blocks))
    }

    /// The failed witness that stands for this one: no other's fault accounts for it.
    fn root(&self, index: usize) -> usize {
        let mut chain = vec![index];
        while let Some(next) = chain.last().and_then(|&last| self.blocker(last)) {
            if let Some(start) = chain.iter().position(|&link| link == next) {
                return chain[start..].iter().copied().min().unwrap_or(next);
            }
            chain.push(next);
        }
        chain[chain.len() - 1]
    }
}

/// How near a fault comes to making a difference.
#[derive(Clone, Copy, PartialEq)]
enum Nearness {
    /// The step, or an earlier one, meets its condition.
    Meets,
    Alters,
    Reproduces,
}

/// What each fault does to one failing case, as far as that has been asked.
pub struct Effects<'a> {
    witnesses: &'a Witnesses<'a>,
    evidence: &'a Evidence,
    healthy: Option<Observation>,
    /// By the index of a witness, the differences that its fault comes near.
    known: HashMap<usize, HashMap<Spot, Nearness>>,
}

impl<'a> Effects<'a> {
    pub fn new(witnesses: &'a Witnesses<'a>, evidence: &'a Evidence) -> Self {
        Self { witnesses, evidence, healthy: None, known: HashMap::new() }
    }

    fn nearness(&mut self, index: usize, spot: Spot) -> Result<Option<Nearness>> {
        let Self { witnesses, evidence, .. } = *self;
        if !self.known.contains_key(&index) {
            let healthy = match &mut self.healthy {
                Some(healthy) => healthy,
                none => none.insert(witnesses.healthy(evidence)?),
            };
            let effect = witnesses.effect(&evidence.case, healthy, &witness::all()[index])?;
            let (shapes, beside_target) =
                (Shapes::new(&evidence.case, healthy), compare(&effect.faulty, &evidence.observed));
            let first_met = effect.first_met;
            let nearness = |seen: &Seen| {
                let may_meet = seen
                    .shape
                    .mild()
                    .is_none_or(|mild| mild.is_of_the_search() || mild.is_another_message());
                let nearness = match effect.shape_near(seen, &shapes) {
                    Some(_)
                        if seen.spot.aspect != Aspect::Run
                            && beside_target.agrees_at(seen.spot) =>
                    {
                        Nearness::Reproduces
                    }
                    Some(_) => Nearness::Alters,
                    None if may_meet && first_met.is_some_and(|step| step <= seen.spot.step) => {
                        Nearness::Meets
                    }
                    None => return None,
                };
                Some((seen.spot, nearness))
            };
            self.known.insert(index, evidence.seen.iter().filter_map(nearness).collect());
        }
        Ok(self.known[&index].get(&spot).copied())
    }

    /// The failed witness that bears most on a difference, whose own explanation is `own`.
    pub fn finding_for(
        &mut self,
        seen: &Seen,
        own: &Explanation,
    ) -> Result<Option<(Explanation, Bearing)>> {
        let (witnesses, mut blocking, mut met) = (self.witnesses, None, None);
        // One that another accounts for is asked only if none of the others bears on it.
        for wants_roots in [true, false] {
            for index in 0..witnesses.failed.len() {
                let is_known = witnesses.blocker[index].get().is_some();
                if is_known && (witnesses.root(index) == index) != wants_roots {
                    continue;
                }
                let altered =
                    witnesses.if_failed(index, || self.nearness(index, seen.spot).transpose());
                let Some(nearness) = altered.transpose()? else { continue };
                let root = witnesses.root(index);
                let Some(failed) =
                    witnesses.failed(root).filter(|_| (root == index) == wants_roots)
                else {
                    continue;
                };
                let alters = nearness != Nearness::Meets;
                if wants_roots
                    && alters
                    && self.is_explained(seen, own, index, nearness == Nearness::Reproduces)
                {
                    return Ok(Some((failed.explanation.clone(), Bearing::Explains)));
                } else if failed.explanation.cause.id == own.cause.id {
                    return Ok(Some((own.clone(), Bearing::Explains)));
                }
                // A crash is seldom what a wrong value leads to, and must not be lost under one.
                let ends = |seen: &Seen| matches!(seen.shape, Shape::Ends(..));
                if !ends(seen) || ends(&failed.seen) {
                    let slot = if alters { &mut blocking } else { &mut met };
                    slot.get_or_insert((failed.explanation.clone(), Bearing::Blocks));
                }
            }
            if blocking.is_some() || seen.shape.mild().is_some() {
                break;
            }
        }
        Ok(blocking.or(met).or_else(|| self.kin_of(seen)))
    }

    /// A failed witness of the step's own clause. Until that is mended, the step can show nothing new.
    fn kin_of(&self, seen: &Seen) -> Option<(Explanation, Bearing)> {
        let (witnesses, clause) = (self.witnesses, self.evidence.case.clause_of(seen.spot.step));
        let is_plain = |seen: &Seen| {
            !matches!(seen.shape, Shape::Mild(_) | Shape::Ends(..) | Shape::Raises(_))
        };
        let is_kin = |&index: &usize| {
            clause == Some(witness::all()[index].clause())
                && witnesses.failed(index).is_some_and(|failed| is_plain(&failed.seen))
        };
        let index = (0..witnesses.failed.len()).filter(|_| is_plain(seen)).find(is_kin)?;
        Some((witnesses.failed(witnesses.root(index))?.explanation.clone(), Bearing::Blocks))
    }

    /// Whether the title of a witness, whose fault alters the step, is true of this difference too.
    fn is_explained(&self, seen: &Seen, own: &Explanation, index: usize, is_same: bool) -> bool {
        let Some(failed) = self.witnesses.failed(index) else { return false };
        let witness = &witness::all()[index];
        let is_cited = self.evidence.case.clause_of(seen.spot.step) == Some(witness.clause());
        match (&failed.seen.shape, &seen.shape) {
            _ if failed.explanation.cause.id == own.cause.id => true,
            _ if failed.seen.proof.is_some() => false,
            (Shape::Ends(one, _), Shape::Ends(other, _))
                if failed.explanation.cause.id == witness.id =>
            {
                one == other
            }
            (Shape::Ends(..) | Shape::Raises(_), _) | (_, Shape::Mild(_) | Shape::Ends(..)) => {
                false
            }
            (Shape::NotFound, other) => *other == Shape::NotFound || is_same,
            (one, other) => is_same || is_cited || one == other && *one != Shape::Value,
        }
    }
}
