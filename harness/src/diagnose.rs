//! Grouping the differences that have been judged into findings. They are for the reader: no verdict,
//! level or exit status depends on them.

pub mod details;
mod evidence;
mod smallest_module;
mod titles;
mod vm_bugs;
mod witness;

pub use evidence::Witnesses;

use crate::base::error::Result;
use crate::judge::{Judgement, Proof, Seen};
use evidence::{Bearing, Effects};
use luareq_cases::Case;
use luareq_reports::{Aspect, CaseResult, Finding, TargetResults};
use rayon::prelude::*;
use titles::Explanation;

/// A case's result with the cause of each difference, and what to change for each.
#[derive(Clone)]
pub struct Explained {
    pub judgement: Judgement,
    fixes: Vec<String>,
}

impl Witnesses<'_> {
    /// Gives each difference its cause. That depends on the target, and on no other case.
    pub fn explain(&self, mut judgement: Judgement) -> Result<Explained> {
        let Some(evidence) = &judgement.evidence else {
            return Ok(Explained { judgement, fixes: Vec::new() });
        };
        let mut effects = Effects::new(self, evidence);
        let mut all: Vec<(Explanation, bool)> = Vec::new();
        // The last difference that may have left another state behind.
        let mut spoilt_by: Option<(&Seen, usize)> = None;
        for seen in &evidence.seen {
            let own = titles::of_difference(self.judge.target, evidence, seen);
            let earlier = spoilt_by.map(|(_, index)| (all[index].0.clone(), true));
            let has_other_outcome = spoilt_by.is_some_and(|(other, _)| {
                other.spot.step == seen.spot.step && other.spot.aspect == Aspect::Outcome
            });
            let is_mild = seen.shape.mild().is_some();
            let explained = match &seen.proof {
                Some(proof) if *proof != Proof::Mild => (own, false),
                _ if has_other_outcome && seen.spot.aspect != Aspect::Run => {
                    earlier.unwrap_or((own, false))
                }
                _ => match effects.finding_for(seen, &own)? {
                    Some((witness, bearing)) => (witness, bearing == Bearing::Blocks),
                    None if is_mild || seen.spot.aspect == Aspect::Run => (own, false),
                    None => earlier.unwrap_or((own, false)),
                },
            };
            let is_harmless = is_mild || seen.proof.is_some();
            if !is_harmless && !has_other_outcome {
                spoilt_by = Some((seen, all.len()));
            }
            all.push(explained);
        }
        let mut fixes = Vec::new();
        for (difference, (explanation, waits)) in judgement.result.differences.iter_mut().zip(all) {
            (difference.cause, difference.waits) = (explanation.cause, waits);
            fixes.push(explanation.fix);
        }
        Ok(Explained { judgement, fixes })
    }

    /// Judges one case, and gives its differences their causes.
    pub fn explain_one(&self, case: &Case) -> Result<CaseResult> {
        let judgement = self.judge.case(case)?;
        self.prepare(std::slice::from_ref(&judgement));
        Ok(self.explain(judgement)?.judgement.result)
    }

    /// Gives a target's results their causes, and lists the bugs of its VM. The judgements are those
    /// of its results, in their order.
    pub fn explain_all(
        &self,
        judgements: Vec<Judgement>,
        target: &mut TargetResults,
    ) -> Result<Vec<Explained>> {
        self.prepare(&judgements);
        let all = judgements.into_par_iter().map(|judgement| self.explain(judgement));
        let all: Vec<_> = all.collect::<Result<_>>()?;
        for (result, explained) in target.results.iter_mut().zip(&all) {
            result.differences.clone_from(&explained.judgement.result.differences);
        }
        target.gaps.extend(vm_bugs::gaps(&self.judge, &all)?);
        Ok(all)
    }

    /// The differences by cause, each with what can be done about it.
    pub fn findings(
        &self,
        results: &[CaseResult],
        cases: &[Case],
        explained: &[Explained],
    ) -> Vec<Finding> {
        let mut findings = luareq_reports::findings(results, cases);
        findings.par_iter_mut().for_each(|finding| {
            let example = explained.iter().find(|each| each.judgement.result.id == finding.example);
            let Some(Explained { judgement, fixes }) = example else { return };
            let differences = judgement.result.differences.iter().enumerate();
            let own = differences.filter(|(_, difference)| difference.cause.id == finding.cause.id);
            let Some(((index, _), evidence)) =
                own.min_by_key(|(_, difference)| difference.waits).zip(judgement.evidence.as_ref())
            else {
                return;
            };
            let seen = &evidence.seen[index];
            let part = match seen.proof {
                None => self.judge.faulty_part(evidence, seen.spot).ok().flatten(),
                Some(_) => None,
            };
            let module = smallest_module::of(&self.judge, evidence, seen).ok().flatten();
            let module = module.map(|lua| format!("\nThe smallest module that shows it: {lua}"));
            let advice = [
                fixes[index].as_str(),
                part.map_or("", titles::where_to_look),
                &module.unwrap_or_default(),
            ];
            finding.fix = Some(advice.concat());
        });
        findings
    }
}
