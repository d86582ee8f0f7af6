//! From a case and a target to a verdict.

use crate::compare::{self, Comparison, Spot, Suspects, compare};
use crate::driver::{self, Parsed};
use crate::engine::Failure;
use crate::error::Result;
use crate::lab::Lab;
use crate::observation::{Observation, name_defaults, render};
use crate::probe::{self, Probed};
use crate::subject::Files;
use luareq_cases::{Case, Dialect, Level, Need};
use luareq_reference::{Behaviour, Settings};
use luareq_reports::{Aspect, CaseResult, Difference, Tolerated, Verdict};
use std::collections::HashMap;

/// The most differences that a result keeps; more than this say nothing new.
const MAX_DIFFERENCES: usize = 200;

/// One case on any number of targets. The reference runs once for each set of settings.
pub struct Trial<'a> {
    lab: &'a Lab,
    case: &'a Case,
    parsed: Vec<Parsed<'a>>,
    references: HashMap<Settings, Observation>,
}

impl<'a> Trial<'a> {
    /// Nothing runs until a target is judged.
    pub fn new(lab: &'a Lab, case: &'a Case) -> Self {
        Self { lab, case, parsed: Vec::new(), references: HashMap::new() }
    }

    /// Default paths are overwritten before the first step of a case without `env`.
    fn relevant(&self, settings: &Settings) -> Settings {
        let mut settings = settings.clone();
        if self.case.env.is_none() {
            settings.default_path.clear();
            settings.default_cpath.clear();
        }
        settings
    }

    /// Fails if the dialect cannot parse a step.
    pub fn parsed(&mut self, dialect: Dialect) -> Result<&Parsed<'a>> {
        let known = self.parsed.iter().position(|parsed| parsed.dialect == dialect);
        let index = known.unwrap_or(self.parsed.len());
        if known.is_none() {
            self.parsed.push(driver::parse(self.case, dialect)?);
        }
        Ok(&self.parsed[index])
    }

    /// What the reference does with these settings.
    pub fn reference(&mut self, settings: &Settings) -> Result<&Observation> {
        let (lab, settings) = (self.lab, self.relevant(settings));
        if !self.references.contains_key(&settings) {
            let parsed = self.parsed(settings.dialect)?;
            let observation = lab.reference(&settings).observe_parsed(lab, parsed)?;
            self.references.insert(settings.clone(), observation);
        }
        Ok(&self.references[&settings])
    }

    /// Runs the reference for several trials in one batch, which is far quicker than one by one.
    /// What does not end well there is run alone when [`Trial::reference`] is asked for it.
    pub fn run_references(trials: Vec<&mut Self>, settings: &Settings) -> Result<()> {
        let Some(lab) = trials.first().map(|trial| trial.lab) else { return Ok(()) };
        let mut due = Vec::new();
        for trial in trials {
            let own = trial.relevant(settings);
            let reference = lab.reference(&own);
            if !trial.references.contains_key(&own)
                && let Files::Made(files) = reference.files(lab, trial.case)?
            {
                due.push((
                    reference.stage(lab, trial.parsed(settings.dialect)?, files)?,
                    own,
                    trial,
                ));
            }
        }
        let jobs: Vec<_> = due.iter().map(|(staged, ..)| staged.job(lab)).collect();
        let executions = lab.engine(settings.dialect).execute_batch(&jobs)?;
        for ((staged, own, trial), execution) in due.into_iter().zip(executions) {
            let observation = staged.observation(execution);
            if observation.failure.is_none() {
                trial.references.insert(own, observation);
            }
        }
        Ok(())
    }

    /// Why the reference's answer cannot be trusted, if it cannot.
    pub fn reference_fault(&mut self, settings: &Settings) -> Result<Option<String>> {
        let case = self.case;
        let expected = self.reference(settings)?;
        if let Some(complaint) = expected.complaint() {
            return Ok(Some(format!("the reference {complaint}")));
        }
        if compare::contradiction(case, settings, expected).is_none() {
            return Ok(None);
        }
        // A source speaks of upstream's build, not of a port's overrides or default paths.
        let mut stock = Settings::new(settings.dialect);
        for optional in [Behaviour::Module, Behaviour::Searchpath] {
            stock.behaviours =
                stock.behaviours.with(optional, stock.has(optional) || settings.has(optional));
        }
        Ok(compare::contradiction(case, &stock, self.reference(&stock)?))
    }

    /// Runs the case on a target that has what it needs, or that it is the witness against.
    pub fn judge(&mut self, target: &Probed) -> Result<CaseResult> {
        let case = self.case;
        let mut result = CaseResult::new(&case.id, Verdict::Pass);
        if let Some(fault) = self.reference_fault(&target.settings)? {
            (result.verdict, result.reason) = (Verdict::Error, Some(fault));
            return Ok(result);
        }
        let observed =
            target.subject.observe_parsed(self.lab, self.parsed(target.settings.dialect)?)?;
        let mut comparison = compare(self.reference(&target.settings)?, &observed);
        let suspects = self.suspects(&target.settings, &observed, &comparison)?;
        comparison.different.truncate(MAX_DIFFERENCES);

        let settings = self.relevant(&target.settings);
        let expected = self.reference(&settings)?;
        let show = |spot: Spot, side| render(&spot.of(side), |text| name_defaults(text, &settings));
        let diagnoses = compare::diagnose(
            case,
            settings.dialect,
            (expected, &observed),
            &comparison.different,
            &suspects,
        );
        for (&spot, diagnosis) in comparison.different.iter().zip(diagnoses) {
            result.verdict = Verdict::Fail;
            result.differences.push(Difference {
                step: spot.step + 1,
                aspect: spot.aspect,
                expected: show(spot, expected),
                observed: show(spot, &observed),
                level: diagnosis.level,
                cause: diagnosis.cause,
                follows: diagnosis.follows,
                behaves_as: diagnosis.behaves_as,
            });
        }
        for &(spot, rule) in comparison.tolerated.iter().take(MAX_DIFFERENCES) {
            let (expected, observed) = (show(spot, expected), show(spot, &observed));
            result.tolerated.push(Tolerated {
                step: spot.step + 1,
                rule: rule.into(),
                expected,
                observed,
            });
        }
        if let Some(failure) = &observed.failure {
            let step = observed.steps.len();
            let wanted = match step < case.steps.len() {
                true => show(Spot { step, aspect: Aspect::Outcome }, expected),
                false => "ends with status 0".into(),
            };
            let (cause, level) = compare::run_cause(failure);
            result.differences.push(whole_run(
                case.steps.len().min(step + 1),
                wanted,
                failure.describe(),
                (cause, level),
            ));
            result.verdict =
                if *failure == Failure::TimedOut { Verdict::Timeout } else { Verdict::Crash };
            result.reason = observed.complaint().map(|complaint| format!("the target {complaint}"));
        }
        if let Some(part) = case.witness.filter(|part| !target.has.contains(part)) {
            put_down_to_lack(&mut result, case, part, settings.dialect);
        }
        if !result.differences.is_empty() {
            result.tried = expected.tried();
        }
        Ok(result)
    }

    /// Runs the case on the other dialects and, if any of them answers otherwise where the target
    /// does, on the target's dialect with one behaviour switched at a time.
    fn suspects(
        &mut self,
        settings: &Settings,
        observed: &Observation,
        comparison: &Comparison,
    ) -> Result<Suspects> {
        let mut suspects = Suspects::default();
        if comparison.different.is_empty() {
            return Ok(suspects);
        }
        let needs = self.case.all_needs();
        let expected = self.reference(settings)?.clone();
        let mut dialects_disagree = false;
        for &dialect in Dialect::ALL.iter().filter(|&&dialect| dialect != settings.dialect) {
            let mut other = Settings::new(dialect);
            other.platform = settings.platform.clone();
            other.default_path.clone_from(&settings.default_path);
            other.default_cpath.clone_from(&settings.default_cpath);
            if !probe::offers(&other, &needs) || self.parsed(dialect).is_err() {
                continue;
            }
            let is_meant_for_it = self.case.is_for(dialect);
            let answer = self.reference(&other)?;
            let beside_ours = compare(answer, &expected);
            dialects_disagree |=
                comparison.different.iter().any(|&spot| !beside_ours.agrees_at(spot));
            if is_meant_for_it {
                suspects.dialects.push((dialect, compare(answer, observed)));
            }
        }
        let mut closest = (settings.clone(), comparison.different.clone());
        for (behaviour, _) in Suspects::SWITCHES.into_iter().filter(|_| dialects_disagree) {
            if closest.1.is_empty() {
                break;
            }
            let mut switched = closest.0.clone();
            switched.behaviours = switched.behaviours.with(behaviour, !settings.has(behaviour));
            let answer = self.reference(&switched)?;
            let now = compare(answer, observed);
            let nothing_new = now.different.iter().all(|&spot| !comparison.agrees_at(spot));
            if answer.failure.is_none() && nothing_new && now.different.len() < closest.1.len() {
                closest = (switched, now.different.clone());
                suspects.behaviours.push((behaviour, now));
            }
        }
        Ok(suspects)
    }
}

fn whole_run(
    step: usize,
    expected: String,
    observed: &str,
    (cause, level): (luareq_reports::Cause, Level),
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
    let cause = luareq_reports::Cause {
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
