//! One case on any number of targets, beside the reference.

use super::Reference;
use super::stated::contradiction;
use crate::base::error::{Error, Result};
use crate::exec::driver::{self, Parsed};
use crate::exec::observation::Observation;
use crate::target::{Model, Target};
use luareq_cases::{Case, Dialect, File};
use luareq_reference::{Behaviour, Settings};
use std::collections::HashMap;

/// How many trials to give [`Trial::run_references`] at once.
pub const BATCH: usize = 16;

/// A case under way. The reference runs once for each set of settings.
pub struct Trial<'a> {
    reference: &'a Reference,
    pub case: &'a Case,
    model: Option<&'a Model>,
    parsed: Vec<Parsed<'a>>,
    answers: HashMap<Settings, (Observation, Manner)>,
}

/// How the reference was run.
#[derive(Clone, Copy, PartialEq)]
enum Manner {
    InBatch,
    Alone,
    AloneFromSource,
}

impl<'a> Trial<'a> {
    /// Nothing runs until a target is judged.
    pub fn new(reference: &'a Reference, case: &'a Case) -> Self {
        Self { reference, case, model: None, parsed: Vec::new(), answers: HashMap::new() }
    }

    /// A trial for one target alone, of a case that has been [adapted](Target::adapted) to it.
    pub fn beside(reference: &'a Reference, case: &'a Case, target: &'a Target) -> Self {
        Self { model: target.model.as_ref(), ..Self::new(reference, case) }
    }

    /// Default paths are overwritten before the first step of a case without `env`.
    pub fn relevant(&self, settings: &Settings) -> Settings {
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
    pub fn expected(&mut self, settings: &Settings) -> Result<&Observation> {
        let settings = self.relevant(settings);
        if !self.answers.contains_key(&settings) {
            self.run_reference(&settings, Manner::Alone)?;
        }
        Ok(&self.answers[&settings].0)
    }

    fn run_reference(&mut self, settings: &Settings, manner: Manner) -> Result<()> {
        let mut runner = self.reference.runner(settings);
        self.model.inspect(|model| model.fit(&mut runner));
        runner.driver.compiled.take_if(|_| manner == Manner::AloneFromSource);
        let observation = runner.observe_parsed(self.parsed(settings.dialect)?)?;
        self.answers.insert(settings.clone(), (observation, manner));
        Ok(())
    }

    /// Makes sure that the reference has run just as the target does: alone, and with the same form
    /// of the driver. No shortcut may be the cause of a finding.
    fn confirm_reference(&mut self, target: &Target) -> Result<()> {
        let settings = self.relevant(&target.settings);
        let is_compiled = target.runner.driver.compiled.is_some();
        let manner = if is_compiled { Manner::Alone } else { Manner::AloneFromSource };
        match self.answers.get(&settings) {
            Some((_, known)) if *known == manner => Ok(()),
            _ => self.run_reference(&settings, manner),
        }
    }

    /// Runs the reference for several trials in one batch, which is far quicker than one by one.
    /// What does not end well there is run alone when [`Trial::expected`] is asked for it.
    pub fn run_references<'t>(
        trials: impl Iterator<Item = &'t mut Self>,
        settings: &Settings,
    ) -> Result<()>
    where
        'a: 't,
    {
        let mut trials = trials.peekable();
        let Some(reference) = trials.peek().map(|trial| trial.reference) else { return Ok(()) };
        let mut due = Vec::new();
        for trial in trials {
            let own = trial.relevant(settings);
            // An unreadable file takes a process of its own.
            if trial.answers.contains_key(&own)
                || trial.case.files.values().any(|file| *file == File::Unreadable)
            {
                continue;
            }
            match reference.runner(&own).stage(trial.parsed(own.dialect)?) {
                Err(Error::Bytecode { .. }) => {}
                stage => due.push((stage?, own, trial)),
            }
        }
        let jobs: Vec<_> = due.iter().map(|(stage, ..)| stage.job()).collect();
        let executions = reference.engine(settings.dialect).execute_batch(&jobs)?;
        for ((stage, own, trial), execution) in due.into_iter().zip(executions) {
            let observation = stage.observation(execution);
            if observation.failure.is_none() {
                trial.answers.insert(own, (observation, Manner::InBatch));
            }
        }
        Ok(())
    }

    /// What a target does, or why the reference's answer cannot be trusted.
    pub fn observe(&mut self, target: &Target) -> Result<Result<Observation, String>> {
        let settings = &target.settings;
        let run = |trial: &mut Self| target.runner.observe_parsed(trial.parsed(settings.dialect)?);
        let mut observed = None;
        if self.reference_fault(settings)?.is_none() {
            observed = Some(run(self)?);
        }
        let expected = self.expected(settings)?;
        if observed.as_ref().is_none_or(|observed| observed.steps != expected.steps) {
            self.confirm_reference(target)?;
            if let Some(fault) = self.reference_fault(settings)? {
                return Ok(Err(fault));
            }
        }
        observed.map_or_else(|| run(self), Ok).map(Ok)
    }

    /// Why the reference's answer cannot be trusted, if it cannot.
    fn reference_fault(&mut self, settings: &Settings) -> Result<Option<String>> {
        let (case, has_model) = (self.case, self.model.is_some());
        let expected = self.expected(settings)?;
        if let Some(complaint) = expected.complaint() {
            return Ok(Some(format!("the reference {complaint}")));
        }
        // No source speaks of a list with more searchers.
        if has_model || contradiction(case, settings, expected).is_none() {
            return Ok(None);
        }
        // A source speaks of upstream's build, not of a port's overrides or default paths.
        let mut stock = Settings::new(settings.dialect);
        for optional in [Behaviour::Module, Behaviour::Searchpath] {
            stock.behaviours =
                stock.behaviours.with(optional, stock.has(optional) || settings.has(optional));
        }
        Ok(contradiction(case, &stock, self.expected(&stock)?))
    }
}
