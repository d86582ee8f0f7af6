//! The reference on each dialect's built-in VM.

use crate::base::error::Result;
use crate::exec::Runner;
use crate::exec::driver::{CompiledDriver, Driver};
use crate::exec::engine::Engine;
use crate::exec::sandbox::Scratch;
use crate::target::{Target, inherited_environment};
use luareq_reference::vm::Vm;
use luareq_reference::{Dialect, Settings};
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// A short `--timeout` is meant for the target; a busy machine must not turn it into an `error`.
const MIN_TIMEOUT: Duration = Duration::from_secs(3);

/// Makes runners of the reference, with any settings.
pub struct Reference {
    /// One for each dialect. Before `scratch`, so that no worker outlives the folders.
    engines: Vec<Arc<dyn Engine>>,
    /// For each of them, once it is needed.
    drivers: [OnceLock<Option<Arc<CompiledDriver>>>; Dialect::ALL.len()],
    scratch: Arc<Scratch>,
    /// What it sees of luareq's environment, as every target does.
    env: BTreeMap<String, String>,
    timeout: Duration,
}

impl Reference {
    /// `engine` gives what runs a dialect's VM.
    pub fn new(
        scratch: Arc<Scratch>,
        timeout: Duration,
        engine: impl Fn(Dialect) -> Result<Arc<dyn Engine>>,
    ) -> Result<Self> {
        Ok(Self {
            engines: Dialect::ALL.iter().copied().map(engine).collect::<Result<_>>()?,
            drivers: Default::default(),
            scratch,
            env: inherited_environment(),
            timeout: timeout.max(MIN_TIMEOUT),
        })
    }

    #[cfg(test)]
    pub fn for_tests() -> Self {
        let workers = |dialect| Ok(Arc::new(crate::exec::engine::Workers::new(dialect)?) as _);
        Self::new(Arc::new(Scratch::new().unwrap()), Duration::from_secs(10), workers).unwrap()
    }

    /// What runs scripts on a dialect's VM.
    pub fn engine(&self, dialect: Dialect) -> &Arc<dyn Engine> {
        &self.engines[dialect as usize]
    }

    /// What runs cases on the reference as it stands beside a target.
    pub fn beside(&self, target: &Target) -> Runner {
        let mut runner = self.runner(&target.settings);
        target.model.iter().for_each(|model| model.fit(&mut runner));
        runner
    }

    /// What runs cases on the reference with these settings.
    pub fn runner(&self, settings: &Settings) -> Runner {
        let dialect = settings.dialect;
        // If this fails, the source serves; and the cause comes up again when a case runs.
        let compile = || {
            let bytecode = CompiledDriver::bytecode_of(Vm::get(dialect).ok()?)?;
            CompiledDriver::write(&self.scratch, bytecode).ok()
        };
        let compiled = self.drivers[dialect as usize].get_or_init(compile).clone();
        Runner {
            engine: self.engine(dialect).clone(),
            driver: Driver { compiled, ..Driver::standard(settings) },
            translation: None,
            env: self.env.clone(),
            reference: Some(settings.clone()),
            timeout: self.timeout,
            scratch: self.scratch.clone(),
        }
    }
}
