//! Giving each difference its cause, and with that its level.
//!
//! The surest evidence comes first: a single behaviour of another dialect under which the
//! reference agrees with the target; then a symptom that means the same in any case; then an
//! earlier difference that changed the state; and last the clause that the step cites.

use super::marks::{self, Marks};
use super::message::{self, Symptom};
use crate::exec::engine::Failure;
use crate::exec::observation::{Observation, Piece};
use crate::oracle::{Comparison, Spot, Tolerance};
use luareq_cases::{Case, Dialect, Level};
use luareq_reference::Behaviour;
use luareq_reports::{Aspect, Cause};

const SENTINEL: &str = "cycle.sentinel";
const UNTOUCHED: &str = "loaded.untouched-by-search";
const STRAY_TITLE: &str =
    "A require that fails leaves an entry in package.loaded where upstream leaves none.";

/// What is known about one difference.
#[derive(Clone)]
pub struct Diagnosis {
    pub cause: Cause,
    pub level: Level,
    pub follows: bool,
    pub behaves_as: Vec<Dialect>,
}

/// How the target compares with other libraries than the one it should be.
#[derive(Default)]
pub struct Suspects {
    /// With the reference on each other dialect.
    pub dialects: Vec<(Dialect, Comparison)>,
    /// With the reference after switching one behaviour more, each of which brought it closer.
    pub behaviours: Vec<(Behaviour, Comparison)>,
}

impl Suspects {
    /// The behaviours worth switching, with the clause that each answers to. Whether a function
    /// is there at all is the probe's business.
    pub const SWITCHES: [(Behaviour, &str); 21] = [
        (Behaviour::SecondResult, "require.results"),
        (Behaviour::LoaderData, "loader.arguments"),
        (Behaviour::PreloadData, "preload.loader-data"),
        (Behaviour::PreloadInRegistry, "preload.table"),
        (Behaviour::RequireIndents, "not-found.indent"),
        (Behaviour::EmptyTemplates, "path.empty-templates"),
        (Behaviour::SemicolonSplits, "path.semicolon-in-name"),
        (Behaviour::WholeName, "name.nul"),
        (Behaviour::HyphenPrefix, "c-searcher.hyphen"),
        (Behaviour::Sentinel, "cycle.sentinel"),
        (Behaviour::SkipsBom, "file.bom"),
        (Behaviour::TidyDefault, "start-up.default-mark"),
        (Behaviour::VersionedVariables, "start-up.versioned-names"),
        (Behaviour::IgnoreEnv, "start-up.ignore-env"),
        (Behaviour::ConfigNewline, "config.final-newline"),
        (Behaviour::LoadlibStar, "loadlib.star"),
        (Behaviour::EmbeddedBytecode, "c-searcher.embedded-bytecode"),
        (Behaviour::LongPathRefused, "loadlib.long-path"),
        (Behaviour::ModuleResult, "module.result"),
        (Behaviour::ModuleSkipsOptions, "module.options"),
        (Behaviour::SearchersName, "searchers.field-name"),
    ];

    fn behaviour_at(&self, spot: Spot) -> Option<&'static str> {
        let (behaviour, _) =
            self.behaviours.iter().find(|(_, comparison)| comparison.agrees_at(spot))?;
        Self::SWITCHES.iter().find(|(switch, _)| switch == behaviour).map(|&(_, clause)| clause)
    }

    fn dialects_at(&self, spot: Spot) -> Vec<Dialect> {
        let agreeing = self.dialects.iter().filter(|(_, comparison)| comparison.agrees_at(spot));
        agreeing.map(|&(dialect, _)| dialect).collect()
    }
}

fn of_clause(id: &str, dialect: Dialect) -> (Cause, Level) {
    let clause = luareq_cases::clause(id);
    let title = clause.map_or(id, |clause| &clause.text).to_owned();
    let level = clause.map_or(Level::Exact, |clause| clause.level_for(dialect));
    (Cause { id: id.to_owned(), title, clause: Some(id.to_owned()) }, level)
}

fn of_symptom(symptom: Symptom, dialect: Dialect) -> (Cause, Level) {
    let (clause, variant) = symptom.clause();
    let (mut cause, level) = of_clause(clause, dialect);
    if let Some((name, title)) = variant {
        (cause.id, cause.title) = (format!("{clause}/{name}"), title.to_owned());
    }
    (cause, level)
}

/// A case that cites nothing is its own cause, and nothing says that a manual stands behind it.
fn of_step(case: &Case, step: usize, dialect: Dialect) -> (Cause, Level) {
    match case.clause_of(step) {
        Some(clause) => of_clause(clause, dialect),
        None => {
            let title = if case.title.is_empty() { &case.id } else { &case.title };
            (
                Cause { id: format!("case/{}", case.id), title: title.clone(), clause: None },
                Level::Exact,
            )
        }
    }
}

/// The cause of a crash or a time-out. No `--level` accepts one.
pub fn run_cause(failure: &Failure) -> (Cause, Level) {
    let slug: Vec<&str> = failure
        .describe()
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let cause = Cause {
        id: format!("run.completes/{}", slug.join("-").to_lowercase()),
        title: format!("The target {}.", failure.describe()),
        clause: Some("run.completes".into()),
    };
    (cause, Level::Manual)
}

/// One difference and all that can bear on its cause.
struct Evidence<'a> {
    case: &'a Case,
    dialect: Dialect,
    expected: &'a Observation,
    observed: &'a Observation,
    tolerance: Tolerance<'a>,
}

impl Evidence<'_> {
    /// A cause that does not depend on what the case is about.
    fn general_cause(&self, spot: Spot) -> Option<(Cause, Level)> {
        let (ours, theirs) = (&self.expected.steps[spot.step], &self.observed.steps[spot.step]);
        let lua = self.case.steps[spot.step].lua.as_str();
        if let Some(marks) = self.of_marks(spot) {
            return Some(marks);
        }
        let clause = match spot.aspect {
            Aspect::Error
                if ours.values[0].text().is_none() || theirs.values[0].text().is_none() =>
            {
                "error.value"
            }
            // A path that is not there at all says nothing about how it would have been set.
            Aspect::Results
                if (lua.contains("package.path") || lua.contains("package.cpath"))
                    && self.case.env.is_some()
                    && spot.differs_only_where(self.expected, self.observed, |_, theirs| {
                        *theirs == Piece::Syntax("nil")
                    }) =>
            {
                "package.exports"
            }
            Aspect::Results
                if lua.starts_with("require")
                    && lua.matches("require").count() == 1
                    && !lua.contains(',')
                    && ours.values.first() == theirs.values.first() =>
            {
                "require.results"
            }
            _ => return self.symptom(spot, lua).map(|symptom| of_symptom(symptom, self.dialect)),
        };
        Some(of_clause(clause, self.dialect))
    }

    /// A difference that lies only in the marks of modules that are loading or have failed.
    fn of_marks(&self, spot: Spot) -> Option<(Cause, Level)> {
        let (mut cause, mut level) = of_clause(SENTINEL, self.dialect);
        if marks::difference(spot, self.expected, self.observed)? == Marks::Stray {
            cause.id.push_str("/stray");
            cause.title = STRAY_TITLE.into();
            // It matters more in the cases that show what it leads to.
            if self.case.clause_of(spot.step) == Some(UNTOUCHED) {
                cause.clause = Some(UNTOUCHED.into());
                level = of_clause(UNTOUCHED, self.dialect).1;
            }
        }
        Some((cause, level))
    }

    /// The symptom, if nothing but messages differ and each shows one.
    fn symptom(&self, spot: Spot, lua: &str) -> Option<Symptom> {
        let (ours, theirs) = (spot.of(self.expected), spot.of(self.observed));
        if ours.len() != theirs.len() {
            return None;
        }
        let mut symptoms = Vec::new();
        for pair in ours.iter().zip(&theirs).filter(|(ours, theirs)| ours != theirs) {
            let (Piece::Text(ours), Piece::Text(theirs)) = pair else { return None };
            if self.tolerance.excuses(ours, theirs).is_none() {
                symptoms.push(message::symptom(
                    ours,
                    theirs,
                    &self.tolerance,
                    lua.contains("searchpath"),
                )?);
            }
        }
        symptoms.into_iter().min_by_key(|&symptom| of_symptom(symptom, self.dialect).1)
    }

    /// Whether later steps start from another state than on the reference.
    fn changes_the_state(&self, spot: Spot) -> bool {
        match spot.aspect {
            Aspect::Outcome | Aspect::Loaded | Aspect::Globals => true,
            Aspect::Notes => {
                self.expected.steps[spot.step].notes.len()
                    != self.observed.steps[spot.step].notes.len()
            }
            Aspect::Run | Aspect::Results | Aspect::Error => false,
        }
    }
}

/// A diagnosis for each of the spots, which are in the order of their steps.
pub fn diagnose(
    case: &Case,
    dialect: Dialect,
    (expected, observed): (&Observation, &Observation),
    spots: &[Spot],
    suspects: &Suspects,
) -> Vec<Diagnosis> {
    let evidence =
        Evidence { case, dialect, expected, observed, tolerance: Tolerance::of(expected) };
    let mut state_changed_by: Option<(Cause, Level)> = None;
    let mut diagnoses: Vec<Diagnosis> = Vec::new();
    for &spot in spots {
        let switched = suspects.behaviour_at(spot).map(|clause| of_clause(clause, dialect));
        let own = switched.or_else(|| evidence.general_cause(spot));
        let cited = of_step(case, spot.step, dialect);
        // A milder cause never covers up a step that a graver clause grades, unless it is the
        // sentinel, which is there precisely to change what later steps do.
        let inherited = state_changed_by
            .clone()
            .filter(|(cause, level)| *level <= cited.1 || cause.id.starts_with(SENTINEL));
        let follows = own.is_none() && inherited.is_some();
        let (cause, level) = own.or(inherited).unwrap_or(cited);
        if evidence.changes_the_state(spot) && !follows {
            state_changed_by = Some((cause.clone(), level));
        }
        diagnoses.push(Diagnosis { cause, level, follows, behaves_as: suspects.dialects_at(spot) });
    }
    diagnoses
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_clause_named_here_is_in_the_catalogue() {
        use Symptom::*;
        let symptoms = [
            Header,
            Indent,
            ExtraLines,
            GluedLine,
            MissingLines,
            OtherLines,
            Class,
            Value,
            ChunkName,
            Position,
            Wording,
            VmWording,
            BadArgument,
        ];
        let named = Suspects::SWITCHES
            .map(|(_, clause)| clause)
            .into_iter()
            .chain(symptoms.map(|symptom| symptom.clause().0));
        for id in named.chain(["run.completes", "package.exports", UNTOUCHED]) {
            assert!(luareq_cases::clause(id).is_some(), "{id}");
        }
    }
}
