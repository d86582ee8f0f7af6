//! From the two observations of a case to its verdict and the level of each difference.
//!
//! A difference has the level of the clause that its step tests. Only a [`Proof`] lowers it. Nothing
//! here looks at another case, or knows of findings.

mod control;
mod message;
mod mild;
mod proof;
mod reduce;
mod regression;
mod shape;

pub use mild::Mild;
pub use proof::Proof;
pub use reduce::{chunks, reduce};
pub use shape::{Shape, Shapes};

use crate::base::error::Result;
use crate::exec::engine::Failure;
use crate::exec::observation::{Observation, name_defaults, render};
use crate::oracle::{Reference, Spot, Tolerance, Trial, compare};
use crate::target::{Target, is_broken_on_purpose, offers};
use luareq_cases::{Case, Feature, Level};
use luareq_reference::{Behaviour, Settings};
use luareq_reports::{Aspect, CaseResult, Cause, Difference, Tolerated, Verdict};
use std::sync::{Arc, OnceLock};

/// The most tolerated words that a result keeps. Every difference is kept: any may be the gravest.
const MAX_TOLERATED: usize = 200;

/// Gives one target's cases their verdicts.
#[derive(Clone)]
pub struct Judge<'a> {
    pub reference: &'a Reference,
    pub target: &'a Target,
    /// An older target. What that does too is then no difference.
    pub against: Option<&'a Target>,
    /// The behaviours of other dialects that the target shows in their examples.
    switches: Arc<OnceLock<Vec<Behaviour>>>,
    /// Whether the package library in Lua works in the place of the target's.
    takes_stand_in: Arc<OnceLock<bool>>,
}

/// A case's result, whose differences have no cause yet, and what was seen of them.
#[derive(Clone)]
pub struct Judgement {
    pub result: CaseResult,
    /// None if nothing differs.
    pub evidence: Option<Box<Evidence>>,
}

/// What the two sides did, without what may differ.
#[derive(Clone)]
pub struct Evidence {
    /// As it was run.
    pub case: Case,
    pub expected: Observation,
    pub observed: Observation,
    /// One for each of the result's differences.
    pub seen: Vec<Seen>,
    /// The differences that the target's VM makes with any package library.
    pub in_the_vm: Vec<Seen>,
}

/// What is known of one difference.
#[derive(Clone)]
pub struct Seen {
    pub spot: Spot,
    pub shape: Shape,
    pub proof: Option<Proof>,
}

impl From<CaseResult> for Judgement {
    fn from(result: CaseResult) -> Self {
        Self { result, evidence: None }
    }
}

impl<'a> Judge<'a> {
    pub fn new(reference: &'a Reference, target: &'a Target) -> Self {
        Self {
            reference,
            target,
            against: None,
            switches: Arc::default(),
            takes_stand_in: Arc::default(),
        }
    }

    /// Runs a case that the target has the needs of, or that reports a lack.
    pub fn case(&self, case: &Case) -> Result<Judgement> {
        self.trial(&mut Trial::new(self.reference, case))
    }

    /// The same, where the reference may have run already.
    pub fn trial(&self, trial: &mut Trial<'_>) -> Result<Judgement> {
        if self.target.model.is_none() {
            return self.judge(trial);
        }
        let case = self.target.adapted(trial.case);
        let mut judgement = self.judge(&mut Trial::beside(self.reference, &case, self.target))?;
        // Results hold each case as it was written.
        let moved = case.files.keys().zip(trial.case.files.keys()).find(|(new, old)| new != old);
        if let Some((file, _)) = moved.filter(|_| judgement.result.verdict == Verdict::Fail) {
            let remark = format!("its modules were in the added searcher's files, such as {file}");
            judgement.result.reason.get_or_insert(remark);
        }
        Ok(judgement)
    }

    fn judge(&self, trial: &mut Trial<'_>) -> Result<Judgement> {
        let (case, target) = (trial.case, self.target);
        let ended = |verdict, reason: String| {
            Ok(CaseResult { reason: Some(reason), ..CaseResult::new(&case.id, verdict) }.into())
        };
        let mut observed = match trial.observe(target)? {
            Ok(observed) => observed,
            Err(fault) => return ended(Verdict::Error, fault),
        };
        if observed.failure.as_ref().is_some_and(Failure::is_of_the_build)
            && is_broken_on_purpose(case, target.dialect())
        {
            let reason = "is broken on purpose, and the bundler need not build it";
            return ended(Verdict::Skip, reason.into());
        }
        recover_steps(target, case, &mut observed)?;
        let mut result = CaseResult::new(&case.id, Verdict::Pass);
        result.served.clone_from(&observed.served);
        let (tolerance, answer) = (Tolerance::of(target, case), trial.expected(&target.settings)?);
        let (expected, allowed) = tolerance.apply(answer, &observed);
        let comparison = compare(&expected, &allowed);
        let tolerated = comparison.tolerated.iter().take(MAX_TOLERATED);
        result.tolerated.extend(tolerated.map(|&(spot, rule)| Tolerated {
            step: spot.step + 1,
            rule: rule.into(),
            expected: self.show(case, spot, &expected),
            observed: self.show(case, spot, &allowed),
        }));
        let lack = case.reports_lack.filter(|part| !target.has.contains(part));
        if comparison.different.is_empty() && observed.failure.is_none() && lack.is_none() {
            let reason = tolerance.leaves_nothing(case, || {
                compare(answer, &observed).different.iter().map(|spot| spot.step).collect()
            });
            return reason.map_or(Ok(result.into()), |reason| ended(Verdict::Skip, reason));
        }

        let shapes = Shapes::new(case, &expected);
        let spots = comparison.different.iter().copied().chain(ending(case, &allowed));
        let seen = spots.map(|spot| Seen { spot, shape: shapes.at(spot, &allowed), proof: None });
        let mut evidence = Evidence {
            case: case.clone(),
            seen: seen.collect(),
            in_the_vm: Vec::new(),
            expected: expected.clone().into_owned(),
            observed: allowed.into_owned(),
        };
        if let Some(old) = self.against.filter(|_| lack.is_none()) {
            regression::keep_what_is_new(old, &observed, &mut evidence)?;
            if evidence.seen.is_empty() {
                return ended(Verdict::Skip, format!("fails as on {}", old.name()));
            }
        }
        let has_not_loaded =
            |seen: &Seen| ![Aspect::Error, Aspect::Run].contains(&seen.spot.aspect);
        let needs_files = !case.files.is_empty()
            && target.is_finding(Feature::LUA_FILES)
            && evidence.seen.iter().any(has_not_loaded);
        let skipped = match lack.or(needs_files.then_some(Feature::LUA_FILES)) {
            Some(lack) => {
                put_down_to_lack(&mut evidence, lack);
                None
            }
            None => {
                self.prove(trial, &observed, &mut evidence)?;
                self.set_aside_what_is_not_about_require(&observed, &mut evidence)?
            }
        };
        self.conclude(&mut result, &evidence, skipped);
        Ok(Judgement { result, evidence: Some(Box::new(evidence)) })
    }

    fn conclude(&self, result: &mut CaseResult, evidence: &Evidence, skipped: Option<String>) {
        let Some(last) = evidence.seen.last() else {
            (result.verdict, result.reason) = (Verdict::Skip, skipped);
            return;
        };
        let is_extra = !offers(&Settings::new(self.target.dialect()), &evidence.case.all_needs());
        let difference = |seen| self.difference(evidence, seen, is_extra);
        result.differences = evidence.seen.iter().map(difference).collect();
        result.tried = evidence.expected.tried();
        let failure =
            evidence.observed.failure.as_ref().filter(|_| last.spot.aspect == Aspect::Run);
        result.verdict = match failure {
            Some(Failure::TimedOut | Failure::BuildTimedOut) => Verdict::Timeout,
            Some(Failure::Crashed(_)) => Verdict::Crash,
            _ => Verdict::Fail,
        };
        let complaint = failure.and(evidence.observed.complaint());
        let hints = self.target.profile.likely_causes.iter().map(|&hint| hint.to_owned());
        let hints = hints.filter(|_| last.proof == Some(Proof::Lack(Feature::LUA_FILES)));
        let lines: Vec<_> =
            complaint.map(|what| format!("the target {what}")).into_iter().chain(hints).collect();
        result.reason = (!lines.is_empty()).then(|| lines.join("\n"));
    }

    /// `is_extra` says that the case tries what the dialect does not have, and so has no rule for.
    fn difference(&self, evidence: &Evidence, seen: &Seen, is_extra: bool) -> Difference {
        let (case, spot, dialect) = (&evidence.case, seen.spot, self.target.dialect());
        let level_of = |clause: Option<&str>| {
            // A user's own case shows what that user relies on.
            clause
                .and_then(luareq_cases::clause)
                .map_or(Level::ReliedOn, |clause| clause.level_for(dialect))
        };
        let tested = match (&seen.proof, case.reports_lack) {
            (Some(Proof::Lack(lack)), None) => {
                case_for_lack(*lack).and_then(|own| own.clause_of(0))
            }
            // It may have been any step that the target did not get through.
            _ if !evidence.observed.started => case.cited().min_by_key(|&id| level_of(Some(id))),
            _ => case.clause_of(spot.step),
        };
        let proven = seen.proof.as_ref().and_then(|proof| proof.clause(&seen.shape, dialect));
        let clause = proven.filter(|&id| level_of(Some(id)) >= level_of(tested)).or(tested);
        // A searcher that is written in Lua has the standard libraries to work with.
        let is_added =
            seen.proof == Some(Proof::AddedSearcher) || self.target.added_searcher().is_some();
        let is_extra = is_extra || is_added && tested == Some("package.independent");
        let (expected, observed) = self.sides(evidence, seen);
        Difference {
            step: spot.step + 1,
            aspect: spot.aspect,
            expected,
            observed,
            level: if is_extra { Level::Exact } else { level_of(clause) },
            clause: clause.map(str::to_owned),
            accepted: false,
            cause: Cause::default(),
            waits: false,
            behaves_as: seen.proof.iter().flat_map(|proof| proof.dialects(self.target)).collect(),
        }
    }

    /// What was expected and what was observed, as text.
    pub fn sides(&self, evidence: &Evidence, seen: &Seen) -> (String, String) {
        let Evidence { case, expected, observed, .. } = evidence;
        let Some(failure) = observed.failure.as_ref().filter(|_| seen.spot.aspect == Aspect::Run)
        else {
            return match seen.proof {
                Some(Proof::Lack(lack)) if seen.spot.aspect == Aspect::Run => {
                    (format!("has {}", lack.title()), "fails the probe for it".into())
                }
                _ => (self.show(case, seen.spot, expected), self.show(case, seen.spot, observed)),
            };
        };
        let due = match case.steps.len() {
            count @ 2.. if !observed.started => format!("gets through steps 1 to {count}"),
            count if observed.steps.len() == count => "ends with status 0".into(),
            _ => self.show(case, seen.spot, expected),
        };
        (due, failure.describe().into())
    }

    fn show(&self, case: &Case, spot: Spot, side: &Observation) -> String {
        // A case without `env` overwrites the default paths.
        let name = |text: &[u8]| match case.env {
            Some(_) => name_defaults(text, &self.target.settings),
            None => text.to_vec(),
        };
        render(&spot.of(side), name)
    }
}

/// An adapter that dies takes its output with it, so the steps before the crash are run again.
fn recover_steps(target: &Target, case: &Case, observed: &mut Observation) -> Result<()> {
    if observed.started || !matches!(observed.failure, Some(Failure::Crashed(_))) {
        return Ok(());
    }
    let (mut survived, mut crashed) = (0, case.steps.len());
    while survived + 1 < crashed {
        let mut start = case.clone();
        start.steps.truncate(survived.midpoint(crashed));
        match target.runner.observe(&start)? {
            Observation { failure: None, steps, .. } => {
                (survived, observed.steps) = (steps.len(), steps);
            }
            _ => crashed = start.steps.len(),
        }
    }
    observed.started = true;
    Ok(())
}

/// Where a run came to a bad end. If that is not known, the last step, so that a report shows them all.
fn ending(case: &Case, observed: &Observation) -> Option<Spot> {
    let last = case.steps.len() - 1;
    let step = if observed.started { observed.steps.len().min(last) } else { last };
    observed.failure.as_ref().map(|_| Spot { step, aspect: Aspect::Run })
}

/// The built-in case that reports this lack.
pub fn case_for_lack(lack: Feature) -> Option<&'static Case> {
    luareq_cases::suite().iter().find(|case| case.reports_lack == Some(lack))
}

/// The case for a lack fails even if its own steps happen to agree: other cases are skipped, and that must
/// never go unreported.
fn put_down_to_lack(evidence: &mut Evidence, lack: Feature) {
    if evidence.seen.is_empty() {
        let spot = Spot { step: 0, aspect: Aspect::Run };
        evidence.seen.push(Seen { spot, shape: Shape::Value, proof: None });
    }
    let is_its =
        |seen: &&mut Seen| !matches!(seen.shape, Shape::Ends(..)) || lack == Feature::LUA_FILES;
    evidence.seen.iter_mut().filter(is_its).for_each(|seen| seen.proof = Some(Proof::Lack(lack)));
}
