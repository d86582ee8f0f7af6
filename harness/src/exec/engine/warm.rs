//! A Lua that is linked into this program, in a child that runs one script after another and tells what
//! each covered. A start of an instrumented program takes as long as a hundred scripts.

use super::protocol::Request;
use super::{Adapter, ByHand, Engine, Execution, Job, Program, coverage, worker};
use crate::base::error::{Doing, Result};
use crate::base::locked;
use crate::base::platform::OwnedProcess;
use luareq_reference::vm::Outcome;
use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::sync::Mutex;

/// The first argument of such a child.
pub const SERVE: &str = "--luareq-serve";

/// Where the child writes its counters, if that file is there.
fn counters_file(script: &str) -> String {
    format!("{script}.counters")
}

/// A pool of such children.
pub struct Warm {
    pool: Adapter,
    /// What the first script covered since this was last taken.
    covered: Mutex<Option<Vec<u8>>>,
}

impl Warm {
    /// Nothing is started until a script needs it.
    pub fn new() -> Result<Self> {
        Ok(Self { pool: Adapter::new(Program::own(&[SERVE])?), covered: Mutex::default() })
    }

    /// Hands libFuzzer what the first script covered since the last call, and nothing else.
    pub fn report_coverage(&self) {
        coverage::replace(&locked(&self.covered).take().unwrap_or_default());
    }
}

impl Engine for Warm {
    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        if locked(&self.covered).is_some() {
            return self.pool.execute(job);
        }
        let path = counters_file(&job.script_path);
        File::create(&path).doing(|| format!("write {path}"))?;
        let execution = self.pool.execute(job);
        *locked(&self.covered) = Some(fs::read(&path).unwrap_or_default());
        // If this fails, the file goes with the run's folder.
        let _ = fs::remove_file(&path);
        execution
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        self.pool.by_hand(job)
    }
}

/// The child's side. `run` gives what a script printed besides its standard output, or its error.
pub fn serve(
    process: &OwnedProcess,
    run: impl Fn(&Request<'_>) -> Result<String, String>,
) -> Result<()> {
    let streams = process.reserve_standard_streams().doing(|| "set up a worker".into())?;
    let mut printed = tempfile::tempfile().doing(|| "make a temporary file".into())?;
    process.print_into(&printed).doing(|| "set up a worker".into())?;
    let mut answer = |request: &Request<'_>| -> io::Result<Outcome> {
        fs::write(&*request.script_name, request.script.as_bytes())?;
        coverage::forget();
        let ran = run(request);
        let covered = coverage::copy();
        if let Ok(mut file) = File::options().write(true).open(counters_file(&request.script_name))
        {
            file.write_all(&covered)?;
        }
        let mut outcome = Outcome::default();
        io::stdout().flush()?;
        printed.rewind().and_then(|()| printed.read_to_end(&mut outcome.output))?;
        printed.rewind().and_then(|()| printed.set_len(0))?;
        match ran {
            Ok(text) => outcome.output.extend(text.into_bytes()),
            Err(error) => outcome.error = Some(error.into_bytes()),
        }
        fs::remove_file(&*request.script_name).map(|()| outcome)
    };
    worker::serve(process, streams, |request| answer(&request).doing(|| "run a script".into()))
}
