//! All that it takes to run a case on one side, be it a target or the reference.

use super::Stage;
use super::driver::{self, Driver, Parsed};
use super::engine::{Engine, Failure};
use super::layout::{self, Bytecode, Entry};
use super::observation::Observation;
use super::observation::records::{self, Value};
use super::sandbox::Scratch;
use super::translation::Translation;
use crate::base::error::{Error, Result};
use luareq_cases::lua::quote;
use luareq_cases::{Case, File};
use luareq_reference::Settings;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

/// Runs cases.
#[derive(Clone)]
pub struct Runner {
    /// What runs its scripts. Before `scratch`, so that no process outlives the folders.
    pub engine: Arc<dyn Engine>,
    /// How they are written.
    pub driver: Driver,
    /// What becomes of a case's Lua on its way to the engine.
    pub translation: Option<Arc<Translation>>,
    /// The variables that they get besides a case's own.
    pub env: BTreeMap<String, String>,
    /// The settings, if it runs the reference.
    pub reference: Option<Settings>,
    /// How long one script may take.
    pub timeout: Duration,
    /// Where the cases' folders are made.
    pub scratch: Arc<Scratch>,
}

impl Runner {
    /// Runs a case in a fresh folder.
    pub fn observe(&self, case: &Case) -> Result<Observation> {
        self.observe_parsed(&driver::parse(case, self.driver.dialect)?)
    }

    /// The same, for a case that was parsed for this runner's dialect.
    pub fn observe_parsed(&self, parsed: &Parsed<'_>) -> Result<Observation> {
        match self.stage(parsed) {
            Ok(stage) => stage.execute().map(|execution| stage.observation(execution)),
            Err(Error::Bytecode { said, .. }) => Ok(Observation {
                failure: Some(Failure::Crashed(
                    "could not make the bytecode that the case needs".into(),
                )),
                last_words: said.into_bytes(),
                ..Observation::default()
            }),
            Err(error) => Err(error),
        }
    }

    /// Lays a case out, with the driver's script for it.
    pub fn stage<'a>(&self, parsed: &Parsed<'a>) -> Result<Stage<'a>> {
        Stage::new(self, parsed.case, driver::script(parsed, &self.driver))
    }

    /// Runs a case whose last step gives bytecode. Gives that as it is, which no observation does.
    pub fn dump(&self, case: &Case) -> Result<(Observation, Option<Vec<u8>>)> {
        let stage = self.stage(&driver::parse(case, self.driver.dialect)?)?;
        let execution = stage.execute()?;
        let last = records::parse(&execution.output).steps.into_iter().nth(case.steps.len() - 1);
        let bytecode = match last.filter(|step| !step.raised).and_then(|mut step| step.values.pop())
        {
            Some(Value::Text(bytecode)) => Some(bytecode),
            _ => None,
        };
        Ok((stage.observation(execution), bytecode))
    }

    /// Makes a case's files, which may take a run.
    pub(super) fn files(&self, case: &Case) -> Result<Vec<Entry>> {
        let mut bytecode = Bytecode::new();
        for source in case.files.values().filter_map(File::source_to_compile) {
            let dump = Case::new("compile", [driver::dump_expression(source, "compiled")]);
            let (observed, bytes) = self.dump(&dump)?;
            let Some(bytes) = bytes else {
                let error = observed.steps.first().and_then(|step| step.values.first()?.text());
                let said = error.map_or_else(|| quote(&observed.last_words), quote);
                return Err(Error::Bytecode { id: case.id.clone(), said });
            };
            bytecode.insert(source, bytes);
        }
        layout::entries(
            case,
            &bytecode,
            (self.driver.dialect, self.engine.lua_library().as_deref()),
        )
    }
}
