//! Another engine, with a copy kept of all that goes in and comes out.

use super::{ByHand, Engine, Execution, Job};
use crate::base::error::{Doing, Result};
use crate::base::output::create_folder;
use crate::exec::layout;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

/// Makes a numbered folder for each script.
pub struct Keeping {
    engine: Arc<dyn Engine>,
    folder: PathBuf,
    next: AtomicU32,
}

impl Keeping {
    pub fn new(engine: Arc<dyn Engine>, folder: PathBuf) -> Self {
        Self { engine, folder, next: 1.into() }
    }
}

impl Engine for Keeping {
    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        let folder = self.folder.join(format!("{:02}", self.next.fetch_add(1, Ordering::Relaxed)));
        let write = |name: &str, content: &[u8]| {
            let path = folder.join(name);
            std::fs::write(&path, content).doing(|| format!("write {}", path.display()))
        };
        create_folder(&folder)?;
        layout::write(&folder, job.files)?;
        write("script.lua", job.script.as_bytes())?;
        let execution = self.engine.execute(job)?;
        let ending =
            execution.failure.as_ref().map(|failure| format!("(it {})\n", failure.describe()));
        write("output.txt", &[&execution.output, ending.unwrap_or_default().as_bytes()].concat())?;
        Ok(execution)
    }

    fn program(&self) -> std::path::PathBuf {
        self.engine.program()
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        self.engine.by_hand(job)
    }

    fn advice(&self) -> &'static str {
        self.engine.advice()
    }
}
