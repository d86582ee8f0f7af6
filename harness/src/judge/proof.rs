//! Showing that a milder departure accounts for all of a difference.

use super::{Evidence, Judge, Mild, Shape, Shapes};
use crate::base::error::Result;
use crate::exec::Runner;
use crate::exec::observation::Observation;
use crate::oracle::{Tolerance, Trial, compare};
use crate::target::{Plan, Target};
use luareq_cases::{Change, Dialect, Feature};
use luareq_reference::{Behaviour, Settings};
use luareq_reports::Aspect;

/// Whether the function is there at all is the probe's business.
const PROBED: [Behaviour; 2] = [Behaviour::Module, Behaviour::Searchpath];

/// What accounts for a difference.
#[derive(Clone, Debug, PartialEq)]
pub enum Proof {
    /// Its shape: nothing differs but wording, a position or the like.
    Mild,
    /// The reference gives the same answer with this behaviour of another dialect.
    Switch(Behaviour),
    /// It is gone when the target's added searchers are taken out of the list.
    AddedSearcher,
    /// It is gone in a UTF-8 locale.
    Locale,
    /// The probe found the target without a part of the package library.
    Lack(Feature),
}

fn change_of(behaviour: Behaviour) -> Option<&'static Change> {
    luareq_cases::changes().iter().find(|change| change.id == behaviour.name())
}

impl Proof {
    /// The variable that gives a target a UTF-8 locale.
    pub const LOCALE: (&str, &str) = ("LC_ALL", "C.UTF-8");

    /// The clause that the departure breaks.
    pub(super) fn clause(&self, shape: &Shape, dialect: Dialect) -> Option<&'static str> {
        let own = match self {
            Self::Mild | Self::Lack(_) => None,
            Self::Switch(behaviour) => Some(change_of(*behaviour)?.clause.as_str()),
            Self::AddedSearcher => Some("searchers.added"),
            Self::Locale => Some("name.non-ascii"),
        };
        let of_shape = shape.mild().filter(|_| !matches!(self, Self::Lack(_))).map(Mild::clause);
        let level = |id: &&str| luareq_cases::clause(id).map(|clause| clause.level_for(dialect));
        of_shape.into_iter().chain(own).max_by_key(level)
    }

    /// The change between dialects that a switch stands for.
    pub fn change(&self) -> Option<&'static Change> {
        if let Self::Switch(behaviour) = self { change_of(*behaviour) } else { None }
    }

    /// The dialects that have the behaviour which the target shows.
    pub fn dialects(&self, target: &Target) -> Vec<Dialect> {
        let Self::Switch(behaviour) = *self else { return Vec::new() };
        let is_other = |dialect: &Dialect| {
            behaviour.dialects().contains(dialect) != target.settings.has(behaviour)
        };
        Dialect::ALL.iter().copied().filter(is_other).collect()
    }
}

fn switched(settings: &Settings, behaviours: &[Behaviour]) -> Settings {
    let mut other = settings.clone();
    for &behaviour in behaviours {
        other.behaviours = other.behaviours.with(behaviour, !settings.has(behaviour));
    }
    other
}

impl Judge<'_> {
    /// Trying every switch on every failing case would take longer than all the rest of a run.
    fn switches(&self) -> &[Behaviour] {
        let target = self.target;
        let shows = |behaviour: Behaviour| {
            let example = change_of(behaviour)?.example();
            if target.plan(&example, &example.all_needs()) != Plan::Run {
                return None;
            }
            let case = target.adapted(&example);
            let observed = target.runner.observe(&case).ok()?;
            let mut trial = Trial::beside(self.reference, &case, target);
            let ours = trial.expected(&target.settings).ok()?.clone();
            let other = trial.expected(&switched(&target.settings, &[behaviour])).ok()?;
            let beside = |side| {
                let (side, observed) = Tolerance::of(target, &case).apply(side, &observed);
                compare(&side, &observed)
            };
            let (beside_ours, beside_other) = (beside(&ours), beside(other));
            let changed = compare(&ours, other).different;
            let shows_other = changed.iter().all(|&spot| beside_other.agrees_at(spot));
            Some(shows_other && changed.iter().any(|&spot| !beside_ours.agrees_at(spot)))
        };
        let candidates = Behaviour::ALL.iter().copied().filter(|each| !PROBED.contains(each));
        self.switches.get_or_init(|| candidates.filter(|&each| shows(each) == Some(true)).collect())
    }

    /// The target without its added searchers, unless one of them is what is tested.
    fn without_added_searchers(&self) -> Option<Runner> {
        let mut runner = self.target.runner.clone();
        let driver = &mut runner.driver;
        let places = std::mem::take(&mut driver.added);
        if places.is_empty() || self.target.model.is_some() {
            return None;
        }
        let list = format!("package.{}", driver.searchers_field);
        let removals = places.iter().rev().map(|place| format!("table.remove({list}, {place}) "));
        driver.add_prelude(&removals.collect::<String>());
        driver.positions = driver.positions.map(|at| at - places.partition_point(|&own| own < at));
        Some(runner)
    }

    /// Every case runs without a locale, unless the target file gives one.
    fn in_a_locale(&self, evidence: &Evidence) -> Option<Runner> {
        let mut runner = self.target.runner.clone();
        let has_one = ["LC_ALL", "LC_CTYPE", "LANG"].map(|name| runner.env.contains_key(name));
        let (name, value) = Proof::LOCALE;
        runner.env.insert(name.into(), value.into());
        (!has_one.contains(&true) && !evidence.case.text().is_ascii()).then_some(runner)
    }

    /// Gives each difference the best proof that there is. `observed` is what the target really did.
    pub(super) fn prove(
        &self,
        trial: &mut Trial<'_>,
        observed: &Observation,
        evidence: &mut Evidence,
    ) -> Result<()> {
        let (settings, switches) = (&self.target.settings, self.switches());
        let mut attempts = Vec::new();
        for &behaviour in switches {
            attempts.push((Proof::Switch(behaviour), switched(settings, &[behaviour]), None));
        }
        // A difference that takes several switches is as grave as the gravest of them.
        let together = switched(settings, switches);
        if let Some(gravest) = self.gravest_switch(trial, switches)?.filter(|_| switches.len() > 1)
        {
            attempts.push((Proof::Switch(gravest), together.clone(), None));
        }
        let cures = [
            (Proof::AddedSearcher, self.without_added_searchers()),
            (Proof::Locale, self.in_a_locale(evidence)),
        ];
        for (proof, runner) in cures {
            let is_quick = !observed.has_hung();
            if let Some(runner) = runner.filter(|_| is_quick) {
                attempts.push((proof, together.clone(), Some(runner.observe(trial.case)?)));
            }
        }

        // The target may also word a message in its own way, which a second round allows for.
        let mut nearly = Vec::new();
        for (proof, settings, again) in &attempts {
            let tolerance = Tolerance::of(self.target, trial.case);
            let (case, theirs) = (trial.case, again.as_ref().unwrap_or(observed));
            let (ours, theirs) = tolerance.apply(trial.expected(settings)?, theirs);
            let (comparison, shapes) = (compare(&ours, &theirs), Shapes::new(case, &ours));
            for (index, seen) in evidence.seen.iter_mut().enumerate() {
                let is_over = seen.spot.aspect == Aspect::Run && theirs.failure.is_none();
                if seen.proof.is_some() || ours.failure.is_some() {
                    continue;
                } else if is_over
                    || seen.spot.aspect != Aspect::Run && comparison.agrees_at(seen.spot)
                {
                    seen.proof = Some(proof.clone());
                } else if let Some(spot) = comparison.difference_at(seen.spot)
                    && shapes.at(spot, &theirs).is_wording()
                {
                    nearly.push((index, proof));
                }
            }
        }
        for seen in evidence.seen.iter_mut().filter(|seen| seen.shape.mild().is_some()) {
            seen.proof.get_or_insert(Proof::Mild);
        }
        for (index, proof) in nearly {
            evidence.seen[index].proof.get_or_insert_with(|| proof.clone());
        }
        Ok(())
    }

    /// Of the switches that change anything in this case.
    fn gravest_switch(
        &self,
        trial: &mut Trial<'_>,
        switches: &[Behaviour],
    ) -> Result<Option<Behaviour>> {
        let (settings, mut changing) = (&self.target.settings, Vec::new());
        for &behaviour in switches {
            let answer = trial.expected(&switched(settings, &[behaviour]))?.steps.clone();
            changing.extend((answer != trial.expected(settings)?.steps).then_some(behaviour));
        }
        let level = |behaviour: &Behaviour| {
            Some(luareq_cases::clause(&change_of(*behaviour)?.clause)?.level_for(settings.dialect))
        };
        Ok(changing.into_iter().min_by_key(level))
    }
}
