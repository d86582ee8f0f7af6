//! Giving each difference its cause, and with that its level.
//!
//! The surest evidence comes first: a rule that the case uses and whose witness fails; then a single
//! behaviour of another dialect under which the reference agrees with the target; then a symptom
//! that means the same in any case; then an earlier difference that changed the state. What is left
//! is told as it was seen, under the clause that its step cites.

use super::facts::facts;
use super::message::{self, Symptom};
use super::rules::{Rule, Spoils, clause_in, rules};
use super::surplus::surplus;
use super::suspects::Suspects;
use super::witnesses::{Broken, Inquiry};
use crate::exec::engine::Failure;
use crate::exec::observation::{Observation, Piece, name_defaults, render};
use crate::oracle::{Spot, Tolerance};
use crate::target::text_of;
use bstr::ByteSlice;
use luareq_cases::{Case, Dialect, Level, Need};
use luareq_reports::{Aspect, Cause};

const BUILDS: &str = "bundle.builds";
const SENTINEL: &str = "cycle.sentinel";
const WATCHES_TABLES: &str = "package.metamethods";

/// What is known about one difference.
#[derive(Clone)]
pub struct Diagnosis {
    pub cause: Cause,
    pub level: Level,
    pub follows: bool,
    pub behaves_as: Vec<Dialect>,
}

/// The longest piece of Lua, or of a value, that a title quotes.
const MAX_QUOTED: usize = 70;

fn quoted(text: &str) -> String {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}

/// `id` is a clause's, perhaps with a slash and more.
fn named(id: &str, title: &str, dialect: Dialect) -> (Cause, Level) {
    let clause = luareq_cases::clause(clause_in(id));
    let level = clause.map_or(Level::Exact, |clause| clause.level_for(dialect));
    (Cause { id: id.into(), title: title.into(), clause: clause.map(|it| it.id.clone()) }, level)
}

/// The cause of a crash or a time-out, told apart by what sets it off. No `--level` accepts one.
fn of_ending(failure: &Failure, trigger: Option<&str>, place: Option<String>) -> (Cause, Level) {
    let words = failure.describe().split(|c: char| !c.is_ascii_alphanumeric());
    let slug = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_lowercase();
    let id = ["run.completes", &slug].into_iter().chain(trigger).collect::<Vec<_>>().join("/");
    let title = match place {
        Some(place) => format!("{place}: the target {}.", failure.describe()),
        None => format!("The target {}.", failure.describe()),
    };
    (Cause { id, title, clause: Some("run.completes".into()) }, Level::Manual)
}

/// What tells one of a bundler's complaints from another: its first words that are not the case's.
fn gist(case: &Case, observed: &Observation) -> String {
    const WORDS: usize = 8;
    let (said, own) = (observed.chatter.replace("\\n", " ").to_lowercase(), text_of(case));
    let words = said.split(|it: char| !it.is_ascii_lowercase());
    let telling = words.filter(|word| word.len() > 2 && !own.contains_str(word));
    std::iter::once("saying").chain(telling.take(WORDS)).collect::<Vec<_>>().join("-")
}

/// The title of a case says more than the start of a long step, or than one that only requires.
fn name_of_step(case: &Case, step: usize) -> String {
    let lua = &case.steps[step].lua;
    let mut words = lua.split(|it: char| it.is_whitespace() || "(),".contains(it));
    let is_a_name = |word: &str| word.starts_with('"') && !word.contains(['\\', '%', '/']);
    let only_requires = words.all(|it| ["", "require", "pcall"].contains(&it) || is_a_name(it));
    match (lua.len() > MAX_QUOTED || only_requires) && !case.title.is_empty() {
        true => format!("Step {} of \"{}\"", step + 1, case.title),
        false => format!("`{}`", quoted(lua)),
    }
}

/// A case as the subject of a sentence.
fn program(case: &Case) -> String {
    match case.title.as_str() {
        "" => format!("The program `{}`", quoted(&case.steps[0].lua)),
        title => format!("The program of \"{title}\""),
    }
}

/// The part of the package library that a case works with, if a port has separate code for it.
fn optional_part(case: &Case) -> Option<Need> {
    let needs = case.all_needs();
    [Need::CModules, Need::Module, Need::Searchpath].into_iter().find(|it| needs.contains(it))
}

/// The two observations of a case, and the means to ask the target more.
pub struct Evidence<'a> {
    pub case: &'a Case,
    pub expected: &'a Observation,
    pub observed: &'a Observation,
    pub inquiry: Inquiry<'a>,
}

impl Evidence<'_> {
    fn dialect(&self) -> Dialect {
        self.inquiry.target.dialect()
    }

    fn of_rule(&self, broken: &Broken) -> (Cause, Level) {
        let Broken { rule, failure, .. } = self.inquiry.root(broken);
        match failure {
            Some(failure) if failure.is_of_the_build() => {
                let subject = rule.trigger.clone().unwrap_or_else(|| program(&rule.witness));
                self.of_build(failure, &rule.id, &subject)
            }
            Some(failure) => {
                let place = rule.trigger.clone().unwrap_or_else(|| name_of_step(&rule.witness, 0));
                of_ending(failure, Some(&rule.id), Some(place))
            }
            None => named(&rule.id, &rule.title, self.dialect()),
        }
    }

    fn of_build(&self, failure: &Failure, trigger: &str, subject: &str) -> (Cause, Level) {
        let (kind, what) = match failure {
            Failure::Refused => ("refused", "is refused"),
            _ => ("broken", "breaks the whole bundle"),
        };
        named(&format!("{BUILDS}/{kind}/{trigger}"), &format!("{subject} {what}."), self.dialect())
    }

    /// The cause of the crash or hang with which the case ended, in a step if that is known.
    pub fn of_ending(&self, failure: &Failure, step: Option<usize>) -> (Cause, Level) {
        let spot = Spot { step: step.unwrap_or(self.case.steps.len() - 1), aspect: Aspect::Loaded };
        let broken = self.inquiry.broken_in(&facts(self.case, self.expected, spot), |_| true);
        let ends_alike = |it: &&Broken| it.failure.as_ref().is_some_and(|it| it.is_like(failure));
        let closest = broken
            .into_iter()
            .filter(ends_alike)
            .min_by_key(|it| it.failure.as_ref() != Some(failure));
        // What ends in one way within one optional part is most likely one bug.
        let part = optional_part(self.case);
        let of_the_part = || {
            let kin =
                rules().iter().filter(|it| part.is_some() && optional_part(&it.witness) == part);
            kin.filter_map(|rule| self.inquiry.broken(rule)).find(ends_alike)
        };
        match closest.or_else(of_the_part) {
            Some(broken) => self.of_rule(broken),
            None if failure.is_of_the_build() => {
                self.of_build(failure, &gist(self.case, self.observed), &program(self.case))
            }
            None => {
                let place = step.map(|step| name_of_step(self.case, step));
                of_ending(failure, part.map(Need::name).or(self.case.clause_of(spot.step)), place)
            }
        }
    }

    /// The broken rule that best accounts for a difference: the one that the step is about, or else
    /// the one that says most.
    fn broken_rule(&self, spot: Spot, symptom: Option<Symptom>) -> Option<(Cause, Level)> {
        let (ours, theirs) = (&self.expected.steps[spot.step], &self.observed.steps[spot.step]);
        let is_cited = |rule: &Rule| self.case.clause_of(spot.step) == Some(rule.clause());
        let catches = self.case.steps[spot.step].lua.contains("pcall");
        let is_of_a_miss = matches!(
            symptom,
            Some(Symptom::Header | Symptom::Indent | Symptom::OtherLines | Symptom::GluedLine)
        );
        let mut texts =
            ours.values.iter().zip(&theirs.values).filter_map(|(a, b)| a.text().zip(b.text()));
        let is_only_worded_otherwise =
            is_of_a_miss && texts.all(|(a, b)| message::name_the_same_files(a, b));
        let could_spoil = |rule: &Rule| match rule.spoils {
            Spoils::All => !is_only_worded_otherwise,
            Spoils::Count => {
                let agree = ours.values.iter().zip(&theirs.values).all(|(a, b)| a == b);
                spot.aspect == Aspect::Results && agree
            }
            Spoils::Globals => spot.aspect == Aspect::Globals,
            Spoils::Loaded => spot.aspect == Aspect::Loaded,
            Spoils::Errors => spot.aspect == Aspect::Error || symptom.is_some() || catches,
            Spoils::Lines => matches!(symptom, Some(Symptom::ExtraLines | Symptom::MissingLines)),
        };
        let facts = facts(self.case, self.expected, spot);
        let mut broken = self.inquiry.broken_in(&facts, |rule| could_spoil(rule) || is_cited(rule));
        broken.retain(|it| it.failure.is_none());
        let fit = |it: &&Broken| (is_cited(it.rule), it.rule.spoils != Spoils::All, it.rule.index);
        broken.into_iter().max_by_key(fit).map(|it| self.of_rule(it))
    }

    /// A cause that names only a clause gives way to a broken rule of that clause. A case that
    /// watches every access to the library's tables gives way to any broken rule about them.
    fn or_broken_rule(&self, (cause, level): (Cause, Level)) -> (Cause, Level) {
        let is_about_tables = |rule: &Rule| {
            ["require.", "loaded.", "cycle."].iter().any(|it| rule.id.starts_with(it))
        };
        let is_kin = |rule: &Rule| match cause.clause.as_deref() {
            Some(WATCHES_TABLES) => is_about_tables(rule) && rule.spoils == Spoils::All,
            // Each of these has many bugs.
            Some(clause) if clause.starts_with("bundle.") => false,
            clause => clause == Some(rule.clause()) && cause.id == rule.clause(),
        };
        let is_built = |it: &&Broken| !it.failure.as_ref().is_some_and(Failure::is_of_the_build);
        self.inquiry
            .first_broken(is_kin)
            .filter(is_built)
            .map_or((cause.clone(), level), |it| self.of_rule(it))
    }

    /// What the target did, in a sentence.
    fn seen(&self, spot: Spot) -> String {
        let settings = &self.inquiry.target.settings;
        let show = |side| quoted(&render(&spot.of(side), |text| name_defaults(text, settings)));
        let (lua, ours, theirs) =
            (name_of_step(self.case, spot.step), show(self.expected), show(self.observed));
        match spot.aspect {
            Aspect::Notes => format!("{lua} makes {theirs}, where Lua makes {ours}."),
            Aspect::Loaded => {
                format!("{lua} makes {theirs} in package.loaded, where Lua makes {ours}.")
            }
            Aspect::Globals => {
                format!("{lua} makes {theirs} in the globals, where Lua makes {ours}.")
            }
            _ => format!("{lua} {theirs}, where Lua {ours}."),
        }
    }

    /// A case that cites nothing is its own cause, and nothing says that a manual stands behind it.
    fn as_seen(&self, spot: Spot) -> (Cause, Level) {
        match self.case.clause_of(spot.step) {
            Some(clause) => named(clause, &self.seen(spot), self.dialect()),
            None => {
                let (id, title) = (
                    format!("case/{}", self.case.id),
                    format!("Not explained: {}", self.seen(spot)),
                );
                (Cause { id, title, clause: None }, Level::Exact)
            }
        }
    }

    /// The symptom, if nothing but messages differ and each shows one.
    fn symptom(&self, spot: Spot, tolerance: &Tolerance<'_>) -> Option<Symptom> {
        let (ours, theirs) = (spot.of(self.expected), spot.of(self.observed));
        let [our_text, their_text] =
            [self.expected, self.observed].map(|side| side.steps[spot.step].values.first()?.text());
        if spot.aspect == Aspect::Error && !(our_text.is_some() && their_text.is_some()) {
            return Some(Symptom::Value);
        } else if ours.len() != theirs.len() || our_text.is_some() != their_text.is_some() {
            let miss = our_text.filter(|_| spot.aspect == Aspect::Results)?;
            return message::of_a_lost_miss(miss, their_text);
        }
        let mut symptoms = Vec::new();
        for pair in ours.iter().zip(&theirs).filter(|(ours, theirs)| ours != theirs) {
            let (Piece::Text(ours), Piece::Text(theirs)) = pair else { return None };
            if tolerance.excuses(ours, theirs).is_none() {
                symptoms.push(message::symptom(ours, theirs, tolerance)?);
            }
        }
        symptoms.into_iter().min_by_key(|&symptom| self.of_symptom(symptom).1)
    }

    /// A switch changes several things, of which the target may do only a lesser one. So a clause
    /// that is graver than the step's own must not have been cleared by its witnesses.
    fn of_switch(&self, spot: Spot, clause: &str) -> Option<(Cause, Level)> {
        let (cause, level) = named(clause, &self.seen(spot), self.dialect());
        let is_its = |rule: &Rule| rule.clause() == clause;
        let is_cleared =
            || rules().iter().any(is_its) && self.inquiry.first_broken(is_its).is_none();
        (level >= self.as_seen(spot).1 || !is_cleared()).then_some((cause, level))
    }

    /// The manual does count the results of `require`.
    fn of_surplus(&self, spot: Spot) -> Option<(Cause, Level)> {
        let (ours, theirs) = (&self.expected.steps[spot.step], &self.observed.steps[spot.step]);
        let (id, title) = surplus(self.case, spot.aspect, ours, theirs)?;
        let is_counted = spot.aspect == Aspect::Results
            && self.case.clause_of(spot.step) == Some("require.results");
        (!is_counted).then(|| named(id, title, self.dialect()))
    }

    fn of_symptom(&self, symptom: Symptom) -> (Cause, Level) {
        let (id, title) = symptom.cause();
        named(id, title, self.dialect())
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

    /// A diagnosis for each of the spots, which are in the order of their steps.
    pub fn diagnose(&self, spots: &[Spot], suspects: &Suspects) -> Vec<Diagnosis> {
        let tolerance = Tolerance::of(self.expected);
        let mut state_changed_by: Option<(Cause, Level)> = None;
        let mut diagnoses: Vec<Diagnosis> = Vec::new();
        for &spot in spots {
            let symptom = self.symptom(spot, &tolerance);
            let switched = || self.of_switch(spot, suspects.behaviour_at(spot)?);
            let told = || {
                let symptom = || symptom.map(|it| self.of_symptom(it));
                switched().or_else(symptom).or_else(|| self.of_surplus(spot))
            };
            // What a step leaves behind differs as a matter of course when its outcome does.
            let has_other_outcome =
                self.expected.steps[spot.step].raised != self.observed.steps[spot.step].raised;
            if let Some(outcome) =
                diagnoses.last().filter(|_| has_other_outcome && spot.aspect != Aspect::Outcome)
            {
                diagnoses.push(Diagnosis {
                    follows: true,
                    behaves_as: suspects.dialects_at(spot),
                    ..outcome.clone()
                });
                continue;
            }
            let own = self
                .broken_rule(spot, symptom)
                .or_else(|| told().map(|it| self.or_broken_rule(it)));
            let cited = self.as_seen(spot);
            // A milder cause never covers up a step that a graver clause grades, unless it is the
            // sentinel, which is there precisely to change what later steps do.
            let inherited = (state_changed_by.clone())
                .filter(|(cause, level)| *level <= cited.1 || cause.id.starts_with(SENTINEL));
            let is_repeat =
                own.as_ref().is_none_or(|(own, _)| inherited.iter().any(|(it, _)| it.id == own.id));
            let follows = is_repeat && inherited.is_some();
            let (cause, level) = own.or(inherited).unwrap_or_else(|| self.or_broken_rule(cited));
            if self.changes_the_state(spot) && !follows {
                state_changed_by = Some((cause.clone(), level));
            }
            diagnoses.push(Diagnosis {
                cause,
                level,
                follows,
                behaves_as: suspects.dialects_at(spot),
            });
        }
        diagnoses
    }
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
            .chain(symptoms.map(|symptom| symptom.cause().0));
        for id in named.chain(["run.completes", BUILDS, SENTINEL]) {
            assert!(super::named(id, "", Dialect::Lua54).0.clause.is_some(), "{id}");
        }
    }
}
