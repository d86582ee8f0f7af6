//! Which rules a target breaks, found by trying each alone, and only once a failing case uses it.

use super::facts::facts;
use super::rules::{Rule, Spoils, rules};
use crate::base::error::Result;
use crate::exec::engine::Failure;
use crate::exec::observation::{Observation, name_defaults, render};
use crate::oracle::{Allowances, Reference, Spot};
use crate::target::{Plan, Target, is_broken_on_purpose};
use luareq_cases::Case;
use luareq_reports::Aspect;
use std::sync::OnceLock;

/// How a target failed a witness.
pub struct Broken {
    pub rule: &'static Rule,
    /// If it crashed or hung.
    pub failure: Option<Failure>,
    /// What it did in the witness's step.
    pub answer: String,
    facts: Vec<u8>,
}

/// What is known of one target so far.
#[derive(Default)]
pub struct Witnesses(OnceLock<Vec<OnceLock<Option<Broken>>>>);

/// A bundler need not build a program that is broken on purpose.
pub fn is_rightly_refused(case: &Case, observed: &Observation, target: &Target) -> bool {
    observed.failure.as_ref().is_some_and(Failure::is_of_the_build)
        && is_broken_on_purpose(case, target.dialect())
}

fn try_alone(
    rule: &'static Rule,
    reference: &Reference,
    target: &Target,
) -> Result<Option<Broken>> {
    let witness = &rule.witness;
    if target.plan(witness, &witness.all_needs()) != Plan::Run {
        return Ok(None);
    }
    let adapted = target.adapted(witness);
    let expected = reference.beside(target).observe(&adapted)?;
    let observed = target.runner.observe(&adapted)?;
    if is_rightly_refused(witness, &observed, target) {
        return Ok(None);
    }
    let (ours, theirs) = Allowances::of(target, witness).apply(&expected, &observed);
    // Only its own question counts: the words of an error and what else changes have their own rules.
    let holds = match (ours.steps.first(), theirs.steps.first()) {
        (None, _) => true,
        (Some(ours), Some(theirs)) => {
            observed.failure.is_none()
                && ours.raised == theirs.raised
                && (ours.raised || ours.values == theirs.values)
        }
        (Some(_), None) => false,
    };
    let answer = || match theirs.steps.first() {
        Some(step) if step.raised => "raises".to_owned(),
        Some(step) => {
            render(&step.pieces(Aspect::Results), |text| name_defaults(text, &target.settings))
        }
        None => String::new(),
    };
    let facts = || facts(&adapted, &expected, Spot { step: 0, aspect: Aspect::Results });
    Ok((!holds).then(|| Broken {
        rule,
        failure: observed.failure.clone(),
        answer: answer(),
        facts: facts(),
    }))
}

/// The witnesses of a target, with what it takes to run one more.
#[derive(Clone, Copy)]
pub struct Inquiry<'a> {
    pub witnesses: &'a Witnesses,
    pub reference: &'a Reference,
    pub target: &'a Target,
}

impl<'a> Inquiry<'a> {
    /// A witness that cannot be run blames nothing; what kept it from running stops the cases too.
    pub fn broken(self, rule: &'static Rule) -> Option<&'a Broken> {
        let all =
            self.witnesses.0.get_or_init(|| rules().iter().map(|_| OnceLock::new()).collect());
        all[rule.index].get_or_init(|| try_alone(rule, self.reference, self.target).ok()?).as_ref()
    }

    /// The rules that are `relevant`, that these facts use and that the target breaks.
    pub fn broken_in(self, facts: &[u8], relevant: impl Fn(&Rule) -> bool) -> Vec<&'a Broken> {
        let used = rules().iter().filter(|rule| relevant(rule) && rule.is_used_by(facts));
        used.filter_map(|rule| self.broken(rule)).collect()
    }

    /// The most basic of the rules that are `relevant` and that the target breaks.
    pub fn first_broken(self, relevant: impl Fn(&Rule) -> bool) -> Option<&'a Broken> {
        rules().iter().filter(|rule| relevant(rule)).find_map(|rule| self.broken(rule))
    }

    /// The most basic broken rule that this one's witness leans on, or else this one.
    pub fn root(self, broken: &'a Broken) -> &'a Broken {
        // A mild fault must not let a grave one through `--level`.
        let level = |rule: &Rule| {
            luareq_cases::clause(rule.clause()).map(|it| it.level_for(self.target.dialect()))
        };
        let is_unbuilt = broken.failure.as_ref().is_some_and(Failure::is_of_the_build);
        let could_spoil = |rule: &Rule| {
            (level(rule) <= level(broken.rule) || is_unbuilt)
                && rule.index < broken.rule.index
                && ([Spoils::All, broken.rule.spoils].contains(&rule.spoils)
                    || rule.spoils == Spoils::Loaded && rule.clause() == broken.rule.clause())
        };
        let mut below = self.broken_in(&broken.facts, could_spoil).into_iter();
        // A crash is not what a wrong value leads to, nor the other way round.
        below.find(|it| it.failure == broken.failure).map_or(broken, |it| self.root(it))
    }
}
