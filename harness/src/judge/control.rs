//! Asking the target whose fault a difference is: its package library's, or the rest of its VM's.

use super::regression::end_alike;
use super::{Evidence, Judge, Mild, Seen, Shape, Shapes};
use crate::base::error::Result;
use crate::exec::Runner;
use crate::exec::library::{Part, stand_in};
use crate::exec::observation::{Observation, Shown};
use crate::oracle::{Spot, Tolerance, compare};
use luareq_cases::{Case, Feature, File};
use luareq_reference::Event;
use luareq_reports::{Aspect, Gap};

const SET_UP: &str = include_str!("../../lua/set-up.lua");
const SET_UP_FAILED: &[u8] = b"luareq: set-up failed";

/// The clauses about what the stand-in leaves to the target: opening and compiling a file, start-up
/// and C libraries. A difference in one of them says nothing by staying.
const LEFT_TO_THE_TARGET: [&str; 10] = [
    "file.",
    "platform.",
    "error.chunk-name",
    "error.cause",
    "loader.environment",
    "loader.replaced-globals",
    "start-up.",
    "c-searcher.",
    "all-in-one.",
    "loadlib.",
];

/// What a case may use of the package library, or of its way to a file, that the stand-in does not replace.
const NOT_REPLACED: [Feature; 4] =
    [Feature::MODULE, Feature::LOADLIB, Feature::REGISTRY, Feature::LOAD];

/// Whether two sides agree at a spot. The stand-in gives its own errors no position.
fn agree<'a>(
    case: &'a Case,
    ours: &'a Observation,
    theirs: &'a Observation,
) -> impl Fn(Spot) -> bool {
    let (comparison, shapes) = (compare(ours, theirs), Shapes::new(case, ours));
    let ends_alike = end_alike(case, ours, theirs);
    move |spot| match comparison.difference_at(spot) {
        _ if spot.aspect == Aspect::Run => ends_alike,
        Some(own) => shapes.at(own, theirs) == Shape::Mild(Mild::Position),
        None => comparison.agrees_at(spot),
    }
}

/// The stand-in is handed them, so nothing else that the target does with them can make a difference stay.
fn without_files(case: &Case) -> Case {
    Case { files: Default::default(), ..case.clone() }
}

impl Judge<'_> {
    fn with_stand_in(&self, runner: &Runner, part: Part, case: &Case) -> Option<Runner> {
        let (mut runner, settings) = (runner.clone(), &self.target.settings);
        let [_, lua_searcher, ..] = runner.driver.positions;
        runner.driver.add_prelude(&stand_in(settings, part, case, lua_searcher)?);
        if part == Part::All {
            (runner.driver.positions, runner.driver.added) = ([1, 2, 3, 4], Vec::new());
            runner.driver.searchers_field = settings.searchers_field();
        }
        Some(runner)
    }

    /// If the target's own `require` stayed in use, every difference would seem to be the VM's. So the
    /// stand-in must load a module that only it is given.
    fn takes_stand_in(&self) -> bool {
        let loads = || {
            let on_disk = Case::new("stand-in", [r#"local m = require "a.b" return m"#]);
            let mut handed = on_disk.clone();
            handed.files.insert("a/b/init.lua".into(), File::Text("return 'handed'".into()));
            let runner = self.with_stand_in(&self.target.runner, Part::All, &handed)?;
            let observed = runner.observe(&on_disk).ok()?;
            Some(observed.steps.first()?.values.first()?.text()? == b"handed")
        };
        let is_a_library = self.target.runner.translation.is_none();
        *self.takes_stand_in.get_or_init(|| is_a_library && loads() == Some(true))
    }

    /// What the target does with a part of its library replaced.
    fn control(&self, part: Part, evidence: &Evidence) -> Result<Option<Observation>> {
        // Another run would take the whole time-out again.
        let is_worth_it = !evidence.observed.has_hung();
        let runner = self.with_stand_in(&self.target.runner, part, &evidence.case);
        let runner = runner.filter(|_| is_worth_it && self.takes_stand_in());
        let case = if part == Part::All { &without_files(&evidence.case) } else { &evidence.case };
        runner.map(|runner| runner.observe(case)).transpose()
    }

    /// The first part whose replacement takes a difference away.
    pub fn faulty_part(&self, evidence: &Evidence, spot: Spot) -> Result<Option<Part>> {
        let tolerance = Tolerance::of(self.target, &evidence.case);
        for part in [Part::Require, Part::Search, Part::Loader] {
            if let Some(control) = self.control(part, evidence)? {
                let (expected, control) = tolerance.apply(&evidence.expected, &control);
                if agree(&evidence.case, &expected, &control)(spot) {
                    return Ok(Some(part));
                }
            }
        }
        Ok(None)
    }

    /// Takes out the differences that a failed set-up or the VM has made, and says which it was.
    /// `observed` is what the target really did.
    pub(super) fn set_aside_what_is_not_about_require(
        &self,
        observed: &Observation,
        evidence: &mut Evidence,
    ) -> Result<Option<String>> {
        if evidence.seen.iter().all(|seen| seen.proof.is_some()) {
            return Ok(None);
        } else if let Some(step) = self.failed_set_up(evidence)? {
            evidence.seen.retain(|seen| seen.spot.step < step);
            return Ok(Some(
                "needs to change a file, which the target failed to do (not about require)".into(),
            ));
        }
        let case = &evidence.case;
        let could_be_the_vm = |seen: &Seen| {
            let clause = case.clause_of(seen.spot.step).unwrap_or_default();
            seen.proof.is_none() && !LEFT_TO_THE_TARGET.iter().any(|left| clause.starts_with(left))
        };
        let has_parser_words = |event: &Event| matches!(event, Event::PassedOn { .. });
        let uses_the_rest = NOT_REPLACED.iter().any(|need| case.all_needs().contains(need))
            || evidence.expected.trace.iter().any(has_parser_words);
        if uses_the_rest || !evidence.seen.iter().any(could_be_the_vm) {
            return Ok(None);
        }
        let Some(control) = self.control(Part::All, evidence)? else { return Ok(None) };
        let stays = agree(case, &control, observed);
        // A target may die for any reason; only a step that is seen to end it can be blamed.
        let is_in_a_step = control.started && control.steps.len() < case.steps.len();
        let is_suspect = |seen: &Seen| {
            could_be_the_vm(seen)
                && stays(seen.spot)
                && (is_in_a_step || seen.spot.aspect != Aspect::Run)
        };
        if !evidence.seen.iter().any(is_suspect) {
            return Ok(None);
        }
        let reference = self.reference.runner(&self.target.settings);
        let Some(upstream) = self.with_stand_in(&reference, Part::All, case) else {
            return Ok(None);
        };
        let (right, stood_in) = (reference.observe(case)?, upstream.observe(&without_files(case))?);
        let is_right = agree(case, &right, &stood_in);
        // A wrong step of the stand-in may spoil all that follow.
        let wrong = compare(&right, &stood_in).different.into_iter().find(|&spot| !is_right(spot));
        let first_wrong = wrong.map_or(stood_in.steps.len(), |spot| spot.step);
        let is_the_vm = |seen: &mut Seen| is_suspect(seen) && seen.spot.step < first_wrong;
        evidence.in_the_vm = evidence.seen.extract_if(.., is_the_vm).collect();
        // What a step leaves behind says nothing if the VM has cut it short.
        for cut in evidence.in_the_vm.iter().filter(|seen| seen.spot.aspect == Aspect::Outcome) {
            let is_left = |spot: Spot| spot.step == cut.spot.step && spot.aspect != Aspect::Run;
            evidence.seen.retain(|seen| !is_left(seen.spot));
        }
        Ok(Some(Gap::IN_THE_VM.into()))
    }

    /// The first step in which the target cannot change a file as the reference does.
    fn failed_set_up(&self, evidence: &Evidence) -> Result<Option<usize>> {
        let (case, needs) = (&evidence.case, evidence.case.all_needs());
        let changes_files = needs.contains(&Feature::OS) || needs.contains(&Feature::IO);
        if !changes_files || evidence.observed.has_hung() {
            return Ok(None);
        }
        let failures = |mut runner: Runner| -> Result<Vec<usize>> {
            runner.driver.add_prelude(SET_UP);
            let is_failure =
                |note: &&Vec<Shown>| note.first().and_then(Shown::text) == Some(SET_UP_FAILED);
            let steps = runner.observe(case)?.steps;
            Ok(steps.iter().map(|step| step.notes.iter().filter(is_failure).count()).collect())
        };
        let theirs = failures(self.target.runner.clone())?;
        if theirs.iter().all(|&count| count == 0) {
            return Ok(None);
        }
        let ours = failures(self.reference.beside(self.target))?;
        Ok(ours.iter().zip(&theirs).position(|(ours, theirs)| theirs > ours))
    }
}
