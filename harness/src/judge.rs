//! One case on any number of targets, beside the reference.

mod suspects;
mod verdict;

use crate::compare;
use crate::driver::{self, Parsed};
use crate::error::Result;
use crate::lab::Lab;
use crate::observation::Observation;
use crate::probe::Probed;
use crate::subject::Files;
use luareq_cases::{Case, Dialect};
use luareq_reference::{Behaviour, Settings};
use std::collections::HashMap;

/// How many trials to give [`Trial::run_references`] at once.
pub const BATCH: usize = 16;

/// A case under way. The reference runs once for each set of settings.
pub struct Trial<'a> {
    lab: &'a Lab,
    case: &'a Case,
    parsed: Vec<Parsed<'a>>,
    references: HashMap<Settings, (Observation, Manner)>,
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
        let settings = self.relevant(settings);
        if !self.references.contains_key(&settings) {
            self.run_reference(&settings, Manner::Alone)?;
        }
        Ok(&self.references[&settings].0)
    }

    fn run_reference(&mut self, settings: &Settings, manner: Manner) -> Result<()> {
        let mut reference = self.lab.reference(settings);
        reference.host.compiled.take_if(|_| manner == Manner::AloneFromSource);
        let observation = reference.observe_parsed(self.lab, self.parsed(settings.dialect)?)?;
        self.references.insert(settings.clone(), (observation, manner));
        Ok(())
    }

    /// Makes sure that the reference has run just as the target does: alone, and with the same form
    /// of the driver. No shortcut may be the cause of a finding.
    fn confirm_reference(&mut self, target: &Probed) -> Result<()> {
        let settings = self.relevant(&target.settings);
        let is_compiled = target.subject.host.compiled.is_some();
        let manner = if is_compiled { Manner::Alone } else { Manner::AloneFromSource };
        match self.references.get(&settings) {
            Some((_, known)) if *known == manner => Ok(()),
            _ => self.run_reference(&settings, manner),
        }
    }

    /// Runs the reference for several trials in one batch, which is far quicker than one by one.
    /// What does not end well there is run alone when [`Trial::reference`] is asked for it.
    pub fn run_references<'t>(
        trials: impl Iterator<Item = &'t mut Self>,
        settings: &Settings,
    ) -> Result<()>
    where
        'a: 't,
    {
        let mut trials = trials.peekable();
        let Some(lab) = trials.peek().map(|trial| trial.lab) else { return Ok(()) };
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
                trial.references.insert(own, (observation, Manner::InBatch));
            }
        }
        Ok(())
    }

    /// Why the reference's answer cannot be trusted, if it cannot.
    fn reference_fault(&mut self, settings: &Settings) -> Result<Option<String>> {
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
}
