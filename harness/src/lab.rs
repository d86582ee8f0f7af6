//! What all the cases of a run share.

use crate::driver::{CompiledDriver, Host};
use crate::engine::{Engine, worker};
use crate::error::Result;
use crate::layout::Entry;
use crate::sandbox::{Sandbox, Scratch};
use crate::subject::Subject;
use crate::target::inherited_environment;
use luareq_reference::vm::Vm;
use luareq_reference::{Dialect, Settings};
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// The temporary folders and the built-in VMs.
pub struct Lab {
    /// Before `scratch`, so that no worker outlives the folder.
    vms: Vec<Arc<dyn Engine>>,
    /// For each of them, once it is needed.
    drivers: [OnceLock<Option<Arc<CompiledDriver>>>; Dialect::ALL.len()],
    scratch: Scratch,
    /// What the reference sees of luareq's environment, as every target does.
    env: BTreeMap<String, String>,
    /// How long a target may take for one case.
    pub timeout: Duration,
}

impl Lab {
    /// A lab whose built-in VMs run in worker processes.
    pub fn new(timeout: Duration) -> Result<Self> {
        Self::with_vms(timeout, |dialect| Ok(Arc::new(worker::pool(dialect)?)))
    }

    /// A lab with another way to run the built-in VMs.
    pub fn with_vms(
        timeout: Duration,
        vm: impl Fn(Dialect) -> Result<Arc<dyn Engine>>,
    ) -> Result<Self> {
        let vms = Dialect::ALL.iter().map(|&dialect| vm(dialect)).collect::<Result<_>>()?;
        Ok(Self {
            vms,
            drivers: Default::default(),
            scratch: Scratch::new()?,
            env: inherited_environment(),
            timeout,
        })
    }

    /// A fresh folder with these files.
    pub fn sandbox(&self, files: &[Entry]) -> Result<Sandbox> {
        self.scratch.sandbox(files)
    }

    /// Keeps a VM's bytecode of the driver in the run's folder.
    pub fn keep_driver(&self, bytecode: Vec<u8>) -> Result<Arc<CompiledDriver>> {
        CompiledDriver::write(self.scratch.shared_path(".luac"), bytecode).map(Arc::new)
    }

    /// What runs scripts on a dialect's built-in VM.
    pub fn engine(&self, dialect: Dialect) -> Arc<dyn Engine> {
        self.vms[dialect as usize].clone()
    }

    /// The reference with these settings.
    pub fn reference(&self, settings: &Settings) -> Subject {
        let dialect = settings.dialect;
        // If this fails, the source serves; and the cause comes up again when a case runs.
        let compile =
            || self.keep_driver(CompiledDriver::bytecode_of(Vm::get(dialect).ok()?)?).ok();
        let compiled = self.drivers[dialect as usize].get_or_init(compile).clone();
        Subject {
            engine: self.engine(dialect),
            host: Host { compiled, ..Host::standard(settings) },
            env: self.env.clone(),
            reference: Some(settings.clone()),
        }
    }
}
