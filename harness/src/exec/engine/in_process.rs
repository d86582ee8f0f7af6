//! A built-in VM in this very process, for coverage-guided fuzzing.

use super::worker::{library, on_stock_interpreter};
use super::{ByHand, Engine, Execution, Job};
use crate::base::error::{Doing, Result};
use crate::base::platform::OwnedProcess;
use luareq_reference::Dialect;
use luareq_reference::vm::Vm;
use std::sync::Arc;

/// Runs scripts on the calling thread, with no time-out.
pub struct InProcess {
    pub dialect: Dialect,
    pub process: Arc<OwnedProcess>,
}

impl Engine for InProcess {
    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        let (vm, library) = (Vm::get(self.dialect)?, library(job.reference.clone()));
        let home = std::env::current_dir().doing(|| "find the working folder".into())?;
        self.process.enter(job.folder, &job.env).doing(|| format!("enter {}", job.folder))?;
        let outcome = vm.run(library, &job.script_path, job.script.as_bytes(), job.ignore_env);
        std::env::set_current_dir(&home).doing(|| format!("return to {}", home.display()))?;
        Ok(Execution::of_script(outcome.output, outcome.error, outcome.trace))
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        on_stock_interpreter(self.dialect, job)
    }

    fn lua_library(&self) -> Option<String> {
        Vm::get(self.dialect).ok().map(Vm::soname)
    }
}
