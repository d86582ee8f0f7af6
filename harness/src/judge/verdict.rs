//! From the two observations of a case to its result.

use super::Trial;
use crate::compare::{self, Comparison, Spot, Suspects, compare};
use crate::engine::Failure;
use crate::error::Result;
use crate::observation::{Observation, name_defaults, render};
use crate::probe::Probed;
use luareq_cases::{Case, Dialect, Level, Need};
use luareq_reference::Settings;
use luareq_reports::{Aspect, CaseResult, Cause, Difference, Tolerated, Verdict};

/// The most differences that a result keeps; more than this say nothing new.
const MAX_DIFFERENCES: usize = 200;

impl Trial<'_> {
    fn observe(&mut self, target: &Probed) -> Result<Observation> {
        target.subject.observe_parsed(self.lab, self.parsed(target.settings.dialect)?)
    }

    /// Runs the case on a target that has what it needs, or that it is the witness against.
    pub fn judge(&mut self, target: &Probed) -> Result<CaseResult> {
        let (case, settings) = (self.case, &self.relevant(&target.settings));
        let mut result = CaseResult::new(&case.id, Verdict::Pass);
        let mut observed = None;
        if self.reference_fault(&target.settings)?.is_none() {
            observed = Some(self.observe(target)?);
        }
        let expected = self.reference(settings)?;
        if observed.as_ref().is_none_or(|observed| observed.steps != expected.steps) {
            self.confirm_reference(target)?;
            if let Some(fault) = self.reference_fault(&target.settings)? {
                (result.verdict, result.reason) = (Verdict::Error, Some(fault));
                return Ok(result);
            }
        }
        let observed = &observed.map_or_else(|| self.observe(target), Ok)?;
        let mut comparison = compare(self.reference(settings)?, observed);
        let suspects = self.suspects(&target.settings, observed, &comparison)?;
        comparison.different.truncate(MAX_DIFFERENCES);
        comparison.tolerated.truncate(MAX_DIFFERENCES);

        let sides = Sides { case, settings, expected: self.reference(settings)?, observed };
        result.differences = sides.differences(&comparison, &suspects);
        result.tolerated = sides.tolerated(&comparison);
        if !result.differences.is_empty() {
            result.verdict = Verdict::Fail;
        }
        if let Some(failure) = &observed.failure {
            result.differences.push(sides.ending(failure));
            result.verdict =
                if *failure == Failure::TimedOut { Verdict::Timeout } else { Verdict::Crash };
            result.reason = observed.complaint().map(|complaint| format!("the target {complaint}"));
        }
        if let Some(part) = case.witness.filter(|part| !target.has.contains(part)) {
            put_down_to_lack(&mut result, case, part, settings.dialect);
        }
        if !result.differences.is_empty() {
            result.tried = sides.expected.tried();
        }
        Ok(result)
    }
}

/// What the reference and a target did in a case.
struct Sides<'a> {
    case: &'a Case,
    settings: &'a Settings,
    expected: &'a Observation,
    observed: &'a Observation,
}

impl Sides<'_> {
    fn show(&self, spot: Spot, side: &Observation) -> String {
        render(&spot.of(side), |text| name_defaults(text, self.settings))
    }

    fn differences(&self, comparison: &Comparison, suspects: &Suspects) -> Vec<Difference> {
        let (spots, both) = (&comparison.different, (self.expected, self.observed));
        let diagnoses = compare::diagnose(self.case, self.settings.dialect, both, spots, suspects);
        let differences = spots.iter().zip(diagnoses).map(|(&spot, diagnosis)| Difference {
            step: spot.step + 1,
            aspect: spot.aspect,
            expected: self.show(spot, self.expected),
            observed: self.show(spot, self.observed),
            level: diagnosis.level,
            cause: diagnosis.cause,
            follows: diagnosis.follows,
            behaves_as: diagnosis.behaves_as,
        });
        differences.collect()
    }

    fn tolerated(&self, comparison: &Comparison) -> Vec<Tolerated> {
        let tolerated = comparison.tolerated.iter().map(|&(spot, rule)| Tolerated {
            step: spot.step + 1,
            rule: rule.into(),
            expected: self.show(spot, self.expected),
            observed: self.show(spot, self.observed),
        });
        tolerated.collect()
    }

    /// A crash or a time-out, at the step that the target did not get through. If that is not
    /// known, at the last, so that a report shows them all.
    fn ending(&self, failure: &Failure) -> Difference {
        let (step, count) = (self.observed.steps.len(), self.case.steps.len());
        let (number, expected) = if !self.observed.started && count > 1 {
            (count, format!("gets through steps 1 to {count}"))
        } else if step < count {
            (step + 1, self.show(Spot { step, aspect: Aspect::Outcome }, self.expected))
        } else {
            (count, "ends with status 0".into())
        };
        whole_run(number, expected, failure.describe(), compare::run_cause(failure))
    }
}

fn whole_run(
    step: usize,
    expected: String,
    observed: &str,
    (cause, level): (Cause, Level),
) -> Difference {
    let observed = observed.to_owned();
    Difference {
        step,
        aspect: Aspect::Run,
        expected,
        observed,
        level,
        cause,
        follows: false,
        behaves_as: Vec::new(),
    }
}

/// Makes a witness the one finding for a lack. It fails even if its own steps happen to agree:
/// other cases are skipped, and that must never go unreported.
fn put_down_to_lack(result: &mut CaseResult, case: &Case, part: Need, dialect: Dialect) {
    let clause = case.clause_of(0);
    let level = clause
        .and_then(luareq_cases::clause)
        .map_or(Level::Manual, |clause| clause.level_for(dialect));
    let cause = Cause {
        id: format!("lacks/{part}"),
        title: format!(
            "The target lacks {}, so the cases that need it are skipped.",
            part.describe()
        ),
        clause: clause.map(str::to_owned),
    };
    if result.differences.is_empty() {
        result.verdict = Verdict::Fail;
        let expected = format!("has {}", part.describe());
        result.differences.push(whole_run(1, expected, "fails the probe for it", (cause, level)));
    } else {
        for difference in
            result.differences.iter_mut().filter(|difference| difference.aspect != Aspect::Run)
        {
            (difference.cause, difference.level) = (cause.clone(), level);
        }
    }
}
