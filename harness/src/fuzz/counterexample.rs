//! From a generated case that differs to a small one with a cause.

use super::generate::Scenario;
use super::shrink::shrink;
use crate::base::error::{Error, Result};
use crate::base::output::{create_folder, write_file};
use crate::diagnose::details::{UNPAINTED, case_details};
use crate::diagnose::{Explained, Witnesses};
use crate::judge::Judge;
use crate::target::Target;
use luareq_cases::{Case, Level};
use luareq_reports::{Aspect, CaseResult, Cause, Difference, Verdict};
use std::path::Path;
use std::time::{Duration, Instant};

/// The cause of a case on which the reference itself fails.
pub const UNJUDGED: &str = "reference-fails";

/// The shortest wait that counts as a hang while shrinking. The result gets the full wait.
const SHORTEST_HANG: Duration = Duration::from_millis(250);

/// The cause of a difference that did not happen again.
pub(super) const UNREPEATABLE: &str = "unrepeatable";

/// Something in a result that is worth a case of its own, and that shrinking must keep.
#[derive(Clone, Debug, PartialEq)]
pub enum Symptom {
    /// A difference whose finding is the same in any case.
    Finding(String),
    /// A difference that only the smallest case can put a clause to.
    Unexplained,
    Hang,
    Unjudged,
}

impl Symptom {
    fn of(difference: &Difference, verdict: Verdict) -> Self {
        if difference.aspect == Aspect::Run && verdict == Verdict::Timeout {
            Self::Hang
        } else if difference.cause.id.starts_with("unexplained/") {
            Self::Unexplained
        } else {
            Self::Finding(difference.cause.id.clone())
        }
    }
}

/// A scenario, and how the target did on it.
#[derive(Clone)]
pub struct Sample {
    pub scenario: Scenario,
    pub case: Case,
    pub explained: Explained,
}

impl Sample {
    /// None if the scenario has no step to run, or the target cannot run it.
    pub fn of(witnesses: &Witnesses<'_>, scenario: Scenario) -> Result<Option<Self>> {
        Self::judged_by(&witnesses.judge, witnesses, scenario)
    }

    fn judged_by(
        judge: &Judge<'_>,
        witnesses: &Witnesses<'_>,
        scenario: Scenario,
    ) -> Result<Option<Self>> {
        let Some(case) = scenario.to_case("fuzz").filter(|case| judge.target.can_run(case)) else {
            return Ok(None);
        };
        let explained = witnesses.explain(judge.case(&case)?)?;
        Ok(Some(Self { scenario, case, explained }))
    }

    pub fn result(&self) -> &CaseResult {
        &self.explained.judgement.result
    }

    /// Once a step has left another state behind, later differences are no news.
    fn first_causes(&self) -> impl Iterator<Item = (Symptom, &Difference)> {
        let all = &self.result().differences;
        let changes_state = |each: &&Difference| {
            matches!(each.aspect, Aspect::Outcome | Aspect::Loaded | Aspect::Globals)
        };
        let last_step = all.iter().find(changes_state).map_or(usize::MAX, |each| each.step);
        let own =
            all.iter().filter(move |each| each.aspect == Aspect::Run || each.step <= last_step);
        own.map(|difference| (Symptom::of(difference, self.result().verdict), difference))
    }

    pub fn symptoms(&self) -> Vec<Symptom> {
        let mut leads =
            Vec::from_iter((self.result().verdict == Verdict::Error).then_some(Symptom::Unjudged));
        for (symptom, _) in self.first_causes() {
            if !leads.contains(&symptom) {
                leads.push(symptom);
            }
        }
        leads
    }

    /// The gravest of those that show the symptom, and do not only wait if any does.
    pub fn difference(&self, symptom: &Symptom) -> Option<&Difference> {
        let own =
            self.first_causes().filter(|(own, _)| own == symptom).map(|(_, difference)| difference);
        own.min_by_key(|difference| (difference.waits, difference.level))
    }

    /// Shrinks in place, so that an interrupt leaves the smallest so far.
    fn shrink(&mut self, witnesses: &Witnesses<'_>, symptom: &Symptom) -> Result<()> {
        let target = witnesses.judge.target;
        let (mut hurried, idle) = (target.clone(), time_an_empty_case(target)?);
        if *symptom == Symptom::Hang {
            hurried.runner.timeout = target.runner.timeout.min(SHORTEST_HANG.max(10 * idle));
        }
        let mut judge = witnesses.judge.clone();
        judge.target = &hurried;
        let outcome = shrink(self.scenario.clone(), |candidate| {
            let smaller = Self::judged_by(&judge, witnesses, candidate.clone())?;
            let smaller = smaller.filter(|each| each.symptoms().contains(symptom));
            Ok(smaller.map(|smaller| *self = smaller).is_some())
        });
        self.scenario = outcome?;
        time_an_empty_case(target).map(drop)
    }

    /// Runs the case once more, citing its clause and with the full time-out, as `--cases` will.
    /// Gives the difference that the symptom has become, or none if it has not happened again.
    fn confirm(
        &mut self,
        witnesses: &Witnesses<'_>,
        symptom: &Symptom,
    ) -> Result<Option<Difference>> {
        let place = self.difference(symptom).map(|each| (each.step, each.aspect));
        let clause = self.scenario.clause(witnesses.judge.target.dialect());
        self.case.clauses.extend(clause.map(|clause| clause.id.clone()));
        let again = witnesses.explain(witnesses.judge.case(&self.case)?)?;
        let result = &again.judgement.result;
        let found = result.differences.iter().find(|each| Some((each.step, each.aspect)) == place);
        let found = found.cloned().filter(|_| result.verdict == self.result().verdict);
        if found.is_some() {
            self.explained = again;
        }
        Ok(found)
    }
}

/// Fails if the target has broken for good: no case would be to blame for that.
fn time_an_empty_case(target: &Target) -> Result<Duration> {
    let attempt = || {
        let start = Instant::now();
        let observed = target.runner.observe(&Case::new("empty", ["true".to_owned()]))?;
        Ok::<_, Error>(observed.complaint().map_or(Ok(start.elapsed()), Err))
    };
    match attempt()? {
        Ok(time) => Ok(time),
        Err(_) => attempt()?.map_err(|complaint| {
            Error::target(target.name(), format!("now fails on an empty case: it {complaint}"))
        }),
    }
}

/// No `--level` accepts a target that answers one case in two ways.
fn put_down_to_chance(result: &mut CaseResult) {
    let title = "The target did this once, but not when the same case ran again.";
    for difference in &mut result.differences {
        difference.cause =
            Cause { id: UNREPEATABLE.into(), title: title.into(), ..Cause::default() };
        difference.level = Level::Manual;
    }
}

/// One cause, with the smallest case that shows it.
pub struct Counterexample {
    /// The id of the cause.
    pub cause: String,
    title: String,
    pub scenario: Scenario,
    pub case: Case,
    pub explained: Explained,
}

impl Counterexample {
    /// After an interrupt there is one all the same, as small as it had become.
    pub fn of(witnesses: &Witnesses<'_>, first: &Sample, symptom: &Symptom) -> Result<Self> {
        let mut sample = first.clone();
        let outcome =
            sample.shrink(witnesses, symptom).and_then(|()| sample.confirm(witnesses, symptom));
        let difference = match outcome {
            Err(Error::Interrupted) => sample.difference(symptom).cloned(),
            Ok(None) if *symptom != Symptom::Unjudged => {
                sample = first.clone();
                put_down_to_chance(&mut sample.explained.judgement.result);
                sample.result().differences.first().cloned()
            }
            outcome => outcome?,
        };
        let Sample { scenario, mut case, mut explained } = sample;
        let (cause, title) = match difference {
            Some(Difference { cause, .. }) => (cause.id, cause.title),
            None => (UNJUDGED.into(), "The reference gives no answer.".into()),
        };
        case.id = format!("fuzz/{}", cause.replace('/', "."));
        case.dialects = Some(vec![witnesses.judge.target.dialect()]);
        explained.judgement.result.id.clone_from(&case.id);
        Ok(Self { cause, title, scenario, case, explained })
    }

    pub fn result(&self) -> &CaseResult {
        &self.explained.judgement.result
    }

    /// The gravest difference of its cause.
    pub fn difference(&self) -> Option<&Difference> {
        let own = self.result().differences.iter().filter(|each| each.cause.id == self.cause);
        own.min_by_key(|difference| difference.level)
    }

    /// Writes its case into a folder. A different case of an earlier run keeps its file and id.
    pub fn save(&mut self, folder: &Path) -> Result<()> {
        create_folder(folder)?;
        let stem = self.case.id.trim_start_matches("fuzz/").to_owned();
        for number in 1.. {
            let name = if number == 1 { stem.clone() } else { format!("{stem}-{number}") };
            self.case.id = format!("fuzz/{name}");
            self.explained.judgement.result.id.clone_from(&self.case.id);
            let (path, yaml) = (folder.join(format!("{name}.yaml")), self.to_yaml());
            if !path.exists() || std::fs::read_to_string(&path).is_ok_and(|old| old == yaml) {
                return write_file(&path, &yaml);
            }
        }
        Ok(())
    }

    /// What differs, and then its case as a case file.
    pub fn describe(&self) -> String {
        let details = case_details(&self.case, self.result(), |_| true, UNPAINTED);
        format!("{details}\n{}", self.to_yaml())
    }

    /// Its case, as a case file. A case's own title says what is right, so the finding's is a comment.
    pub fn to_yaml(&self) -> String {
        let title = luareq_reports::printable(&self.title).replace('\n', " ");
        format!("# {title}\n{}", luareq_cases::to_yaml(std::slice::from_ref(&self.case)))
    }
}
