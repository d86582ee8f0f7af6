//! The one place where a case gets its folder, its files and its environment.

use super::Runner;
use super::driver::Script;
use super::engine::{Execution, Failure, Job};
use super::layout::Entry;
use super::observation::{Observation, ROOT};
use super::sandbox::Sandbox;
use super::translation::Translation;
use crate::base::error::Result;
use bstr::ByteSlice;
use luareq_cases::{Case, File};

/// A case that is laid out in a fresh folder, with the script to run there. Dropping it removes
/// the folder.
pub struct Stage<'a> {
    sandbox: Sandbox,
    runner: Runner,
    case: &'a Case,
    script: Script,
    files: Vec<Entry>,
}

impl<'a> Stage<'a> {
    /// Lays a case out for any script.
    pub fn new(runner: &Runner, case: &'a Case, mut script: Script) -> Result<Self> {
        let mut files = runner.files(case)?;
        if let Some(translation) = &runner.translation {
            translation.apply(&mut script.text, &mut files, runner.driver.dialect);
        }
        let sandbox = runner.scratch.sandbox(&files)?;
        runner.driver.compiled.iter().try_for_each(|driver| driver.restore())?;
        Ok(Self { sandbox, runner: runner.clone(), case, script, files })
    }

    /// The same folder for another runner on the same VM. Only for a case that leaves its folder as
    /// it finds it.
    pub fn hand_to(self, runner: &Runner, script: Script) -> Self {
        Self { runner: runner.clone(), script, ..self }
    }

    /// The folder's absolute path.
    pub fn root(&self) -> &str {
        self.sandbox.root()
    }

    /// What the runner's engine is to run.
    pub fn job(&self) -> Job<'_> {
        self.job_in(self.root())
    }

    /// The same, were the files in another folder.
    pub fn job_in<'j>(&'j self, folder: &'j str) -> Job<'j> {
        let mut env = self.runner.env.clone();
        env.extend(self.case.environment(folder));
        let mut reference = self.runner.reference.clone();
        if let Some(settings) = &mut reference {
            // Some hosts put the working folder into their default paths.
            for path in [&mut settings.default_path, &mut settings.default_cpath] {
                *path = path.replace(ROOT, folder);
            }
        }
        Job {
            folder,
            files: &self.files,
            env,
            own_env: &self.runner.env,
            has_library: self.case.files.values().any(|file| matches!(file, File::Library(_))),
            scratch: &self.runner.scratch,
            ignore_env: self.case.ignore_env,
            script: &self.script.text,
            script_path: format!("{folder}.lua"),
            reference,
            timeout: self.runner.timeout,
        }
    }

    /// Runs the job.
    pub fn execute(&self) -> Result<Execution> {
        self.runner.engine.execute(&self.job())
    }

    /// Reads what came of the job.
    pub fn observation(self, execution: Execution) -> Observation {
        let dialect = self.runner.driver.dialect;
        let mut observation = Observation::read(execution, &self.script, self.root(), dialect);
        let is_bundle =
            matches!(self.runner.translation.as_deref(), Some(Translation::Bundle { .. }));
        if is_bundle
            && !observation.started
            && matches!(observation.failure, Some(Failure::Crashed(_)))
        {
            observation.failure = Some(Failure::Stillborn);
        }
        if let Some(damage) = self.sandbox.damage() {
            observation.failure = Some(Failure::Crashed(damage.into()));
        }
        observation
    }
}
