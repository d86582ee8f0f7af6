//! The one place where a case gets its folder, its files and its environment.

use super::Runner;
use super::driver::{self, Parsed, Script};
use super::engine::{Execution, Failure, Job};
use super::layout::{self, Bytecode, Entry, LibraryForm};
use super::observation::records::{self, Value};
use super::observation::{Observation, ROOT};
use super::sandbox::Sandbox;
use super::translation::{Bundle, Translation};
use crate::base::error::{Error, Result};
use bstr::ByteSlice;
use luareq_cases::lua::quote;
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
        let is_bundle = matches!(self.runner.translation.as_deref(), Some(Translation::Bundle(_)));
        if is_bundle
            && !observation.started
            && matches!(observation.failure, Some(Failure::Crashed(_)))
        {
            observation.failure = Some(Failure::BundleDoesNotStart);
        }
        if let Some(damage) = self.sandbox.damage() {
            observation.failure = Some(Failure::Crashed(damage.into()));
        }
        observation
    }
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
    fn files(&self, case: &Case) -> Result<Vec<Entry>> {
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
        let form = match self.translation.as_deref() {
            Some(Translation::Bundle(Bundle { c_modules: Some(form), .. })) => *form,
            _ => LibraryForm::Shared,
        };
        layout::entries(
            case,
            &bytecode,
            (self.driver.dialect, self.engine.lua_library().as_deref()),
            form,
        )
    }
}
