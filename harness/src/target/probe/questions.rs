//! What `data/probe.yaml` holds, and a target's answers to it by name.

use crate::base::error::Result;
use crate::exec::Runner;
use crate::exec::observation::{Observation, Shown, StepObservation};
use luareq_cases::{Case, File};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::LazyLock;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProbeFile {
    pub identity: Questions,
    pub roles: Questions,
    pub windows: Questions,
    pub glue: Questions,
    pub basics: BTreeMap<String, String>,
    pub driver: Case,
}

pub static PROBE: LazyLock<ProbeFile> =
    LazyLock::new(|| luareq_cases::yaml::embedded(include_str!("../../../data/probe.yaml")));

/// Steps with names, which run as one case.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Questions {
    env: Option<BTreeMap<String, String>>,
    #[serde(default)]
    files: BTreeMap<String, File>,
    questions: BTreeMap<String, String>,
}

impl Questions {
    pub fn ask(&'static self, runner: &Runner) -> Result<Answers> {
        let mut case = Case::new("probe", self.questions.values().cloned());
        (case.env, case.files) = (self.env.clone(), self.files.clone());
        Ok(Answers { asked: self, observation: runner.observe(&case)? })
    }
}

pub struct Answers {
    asked: &'static Questions,
    pub observation: Observation,
}

impl Answers {
    /// None if the target did not get so far.
    pub fn to(&self, question: &str) -> Option<&StepObservation> {
        let position = self.asked.questions.keys().position(|name| name == question);
        self.observation.steps.get(position.expect("the probe has this question"))
    }

    /// The first result, unless the step raised.
    pub fn result(&self, question: &str) -> Option<&Shown> {
        self.to(question).filter(|step| !step.raised)?.values.first()
    }

    pub fn text(&self, question: &str) -> Option<&[u8]> {
        self.result(question)?.text()
    }

    pub fn affirms(&self, question: &str) -> bool {
        self.result(question).is_some_and(|value| value.is("true"))
    }
}
