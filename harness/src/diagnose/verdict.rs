//! From the two observations of a case to its result.

use super::cause::Evidence;
use super::locale;
use super::rules::rule;
use super::suspects::{Suspects, suspects};
use super::witnesses::{Inquiry, Witnesses, is_rightly_refused};
use crate::base::error::Result;
use crate::exec::engine::Failure;
use crate::exec::observation::{Observation, name_defaults, render};
use crate::oracle::{Allowances, Comparison, Reference, Spot, Trial, compare};
use crate::target::Target;
use luareq_cases::{Case, Level, Need};
use luareq_reference::Settings;
use luareq_reports::{Aspect, CaseResult, Cause, Difference, Finding, Tolerated, Verdict};
use std::sync::Arc;

/// The most tolerated words that a result keeps. Every difference is kept: any may be the gravest.
const MAX_TOLERATED: usize = 200;

/// The titles of the lacks that are overlooked in the other cases.
const OVERLOOKED_LACKS: [(Need, &str); 4] = [
    (
        Need::ExecutableMark,
        "A ! in a start-up path stays as it is, and does not become the folder of the executable.",
    ),
    (Need::Backslash, "The folder separator is not a backslash; it is judged with its own."),
    (
        Need::PackageLoaded,
        "A bundle does not keep its modules in package.loaded; it is judged on the rest.",
    ),
    (
        Need::ChunkNames,
        "An error in a bundle has another chunk name or line than in the module's file; it is judged on the rest.",
    ),
];

/// Gives one target's cases their results, and remembers which rules it breaks.
#[derive(Clone)]
pub struct Judge<'a> {
    pub reference: &'a Reference,
    pub target: &'a Target,
    witnesses: Arc<Witnesses>,
}

impl<'a> Judge<'a> {
    pub fn new(reference: &'a Reference, target: &'a Target) -> Self {
        Self { reference, target, witnesses: Arc::default() }
    }

    /// Runs a case that the target has the needs of, or that is the witness of a lack.
    pub fn case(&self, case: &Case) -> Result<CaseResult> {
        self.trial(&mut Trial::new(self.reference, case))
    }

    /// The same, where the reference may have run already.
    pub fn trial(&self, trial: &mut Trial<'_>) -> Result<CaseResult> {
        let mut result = match self.target.model {
            Some(_) => {
                let case = self.target.adapted(trial.case);
                let mut result =
                    judge(&mut Trial::beside(self.reference, &case, self.target), self.inquiry())?;
                // Results hold each case as it was written.
                let moved =
                    case.files.keys().zip(trial.case.files.keys()).find(|(new, old)| new != old);
                if let Some((file, _)) = moved.filter(|_| result.verdict == Verdict::Fail) {
                    result.reason.get_or_insert(format!(
                        "its modules were in the added searcher's files, such as {file}"
                    ));
                }
                result
            }
            None => judge(trial, self.inquiry())?,
        };
        self.inquiry().excuse_what_is_meant(&mut result);
        Ok(result)
    }

    /// Fails if the target does not depart from Lua where its target file says that it means to.
    pub fn check_meant(&self) -> Result<()> {
        self.inquiry().check_meant()
    }

    /// The differences by cause, each with what can be done about it.
    pub fn findings(&self, results: &[CaseResult], cases: &[Case]) -> Vec<Finding> {
        let mut findings = luareq_reports::findings(results, cases);
        for finding in &mut findings {
            finding.fix = rule(&finding.cause.id).and_then(|rule| rule.fix.clone());
            finding.if_meant = self.inquiry().if_meant(&finding.cause.id);
        }
        findings
    }

    fn inquiry(&self) -> Inquiry<'_> {
        Inquiry { witnesses: &self.witnesses, reference: self.reference, target: self.target }
    }
}

fn judge(trial: &mut Trial<'_>, inquiry: Inquiry<'_>) -> Result<CaseResult> {
    let target = inquiry.target;
    let (case, settings) = (trial.case, &trial.relevant(&target.settings));
    let mut result = CaseResult::new(&case.id, Verdict::Pass);
    let observed = &match trial.observe(target)? {
        Ok(observed) => observed,
        Err(fault) => {
            (result.verdict, result.reason) = (Verdict::Error, Some(fault));
            return Ok(result);
        }
    };
    result.served.clone_from(&observed.served);
    if is_rightly_refused(case, observed, target) {
        result.verdict = Verdict::Skip;
        result.reason = Some("is broken on purpose, and the bundler need not build it".into());
        return Ok(result);
    }
    let (expected, allowed) =
        Allowances::of(target, case).apply(trial.expected(settings)?, observed);
    let mut comparison = compare(&expected, &allowed);
    comparison.tolerated.truncate(MAX_TOLERATED);
    if comparison.different.is_empty()
        && comparison.tolerated.is_empty()
        && observed.failure.is_none()
        && case.witness.is_none()
    {
        return Ok(result);
    }
    let (expected, allowed) = (expected.into_owned(), allowed.into_owned());
    let suspects = suspects(trial, target, observed, &comparison)?;
    let sides = Sides { case, settings, expected: &expected, observed: &allowed, inquiry };
    result.differences = sides.differences(&comparison, &suspects);
    result.tolerated = sides.tolerated(&comparison);
    if !result.differences.is_empty() {
        result.verdict = Verdict::Fail;
    }
    if let Some(failure) = &observed.failure {
        result.differences.push(sides.ending(failure));
        result.verdict = match failure {
            Failure::TimedOut => Verdict::Timeout,
            Failure::Crashed(_) => Verdict::Crash,
            Failure::Refused | Failure::Stillborn => Verdict::Fail,
        };
        result.reason = observed.complaint().map(|complaint| format!("the target {complaint}"));
    }
    let has_not_loaded = |it: &Difference| it.aspect != Aspect::Error && it.aspect != Aspect::Run;
    let needs_files = !case.files.is_empty() && result.differences.iter().any(has_not_loaded);
    let unglued = Some(Need::LuaFiles).filter(|&need| needs_files && target.is_finding(need));
    if let Some(part) = case.witness.filter(|part| !target.has.contains(part)).or(unglued) {
        put_down_to_lack(&mut result, case, part, target);
    }
    if !result.differences.is_empty() {
        result.tried = sides.expected.tried();
        locale::blame_if_it_cures(trial, target, &mut result)?;
    }
    Ok(result)
}

/// What the reference and a target did in a case.
struct Sides<'a> {
    case: &'a Case,
    settings: &'a Settings,
    expected: &'a Observation,
    observed: &'a Observation,
    inquiry: Inquiry<'a>,
}

impl Sides<'_> {
    fn evidence(&self) -> Evidence<'_> {
        let Self { case, expected, observed, inquiry, .. } = *self;
        Evidence { case, expected, observed, inquiry }
    }

    fn show(&self, spot: Spot, side: &Observation) -> String {
        render(&spot.of(side), |text| name_defaults(text, self.settings))
    }

    fn differences(&self, comparison: &Comparison, suspects: &Suspects) -> Vec<Difference> {
        let spots = &comparison.different;
        let diagnoses =
            if spots.is_empty() { Vec::new() } else { self.evidence().diagnose(spots, suspects) };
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
        let known = Some(step).filter(|_| step < count && (self.observed.started || count == 1));
        let (number, expected) = if !self.observed.started && count > 1 {
            (count, format!("gets through steps 1 to {count}"))
        } else if step < count {
            (step + 1, self.show(Spot { step, aspect: Aspect::Outcome }, self.expected))
        } else {
            (count, "ends with status 0".into())
        };
        whole_run(number, expected, failure.describe(), self.evidence().of_ending(failure, known))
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
fn put_down_to_lack(result: &mut CaseResult, case: &Case, part: Need, target: &Target) {
    let witness = luareq_cases::suite().iter().find(|it| it.witness == Some(part));
    let clause = case.witness.map_or(witness, |_| Some(case)).and_then(|it| it.clause_of(0));
    let level = clause
        .and_then(luareq_cases::clause)
        .map_or(Level::Manual, |clause| clause.level_for(target.dialect()));
    let mut cause = Cause {
        id: format!("lacks/{part}"),
        title: format!(
            "The target lacks {}, so the cases that need it are skipped.",
            part.describe()
        ),
        clause: clause.map(str::to_owned),
    };
    if let Some((_, title)) = OVERLOOKED_LACKS.iter().find(|(need, _)| *need == part) {
        cause.title = (*title).into();
    }
    if part == Need::LuaFiles {
        cause.title = "A plain require of a Lua file fails; the suite goes no further.".into();
        let lines = result
            .reason
            .as_deref()
            .into_iter()
            .chain(target.profile.likely_causes.iter().copied());
        result.reason = Some(lines.collect::<Vec<_>>().join("\n"));
    }
    if result.differences.is_empty() {
        result.verdict = Verdict::Fail;
        let expected = format!("has {}", part.describe());
        result.differences.push(whole_run(1, expected, "fails the probe for it", (cause, level)));
    } else {
        let is_its = |it: &&mut Difference| it.aspect != Aspect::Run || part == Need::LuaFiles;
        for difference in result.differences.iter_mut().filter(is_its) {
            (difference.cause, difference.level) = (cause.clone(), level);
        }
    }
}
