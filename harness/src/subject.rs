//! Running one case on one implementation, be it a target or the reference.

use crate::driver::{self, Host, Parsed, Reporter, Script};
use crate::engine::{Engine, Execution, Failure, Job};
use crate::error::Result;
use crate::lab::Lab;
use crate::layout::{self, Bytecode, Entry};
use crate::observation::records::{self, Value};
use crate::observation::{Observation, ROOT};
use crate::sandbox::Sandbox;
use crate::text::replace;
use luareq_cases::lua::quote;
use luareq_cases::{Case, File};
use luareq_reference::Settings;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

/// A short `--timeout` is meant for the target; a busy machine must not turn it into an `error`.
const MIN_REFERENCE_TIMEOUT: Duration = Duration::from_secs(3);

const NO_BYTECODE: &str = "could not make the bytecode that the case needs";

/// An implementation of `require`, ready to run cases.
#[derive(Clone)]
pub struct Subject {
    /// What runs its scripts.
    pub engine: Arc<dyn Engine>,
    /// What the driver must know about it.
    pub host: Host,
    /// The variables that it gets besides a case's own.
    pub env: BTreeMap<String, String>,
    /// The settings, if it is the reference.
    pub reference: Option<Settings>,
}

/// A case's files, with bytecode that one subject made.
pub enum Files {
    Made(Vec<Entry>),
    /// What happened when the subject was asked for the bytecode.
    Failed(Observation),
}

/// A case that is laid out in a fresh folder, to be run once.
pub struct Staged<'a> {
    subject: Subject,
    case: &'a Case,
    script: Script,
    files: Vec<Entry>,
    sandbox: Sandbox,
}

impl Staged<'_> {
    /// What the subject's engine is to run.
    pub fn job(&self, lab: &Lab) -> Job<'_> {
        self.subject.job(lab, self.case, self.sandbox.root(), &self.files, &self.script.text)
    }

    /// Reads what came of the job, and removes the folder.
    pub fn observation(self, execution: Execution) -> Observation {
        let (root, dialect) = (self.sandbox.root(), self.subject.host.dialect);
        let mut observation = Observation::read(execution, &self.script, root, dialect);
        if let Some(damage) = self.sandbox.damage() {
            observation.failure = Some(Failure::Crashed(damage.into()));
        }
        observation
    }
}

impl Subject {
    /// Runs a case in a fresh folder.
    pub fn observe(&self, lab: &Lab, case: &Case) -> Result<Observation> {
        self.observe_parsed(lab, &driver::parse(case, self.host.dialect)?)
    }

    /// The same, for a case that was parsed for this subject's dialect.
    pub fn observe_parsed(&self, lab: &Lab, parsed: &Parsed<'_>) -> Result<Observation> {
        let staged = match self.files(lab, parsed.case)? {
            Files::Made(files) => self.stage(lab, parsed, files)?,
            Files::Failed(observation) => return Ok(observation),
        };
        let execution = self.engine.execute(&staged.job(lab))?;
        Ok(staged.observation(execution))
    }

    /// Lays a case out, and writes its script.
    pub fn stage<'a>(
        &self,
        lab: &Lab,
        parsed: &Parsed<'a>,
        files: Vec<Entry>,
    ) -> Result<Staged<'a>> {
        let (case, script) = (parsed.case, driver::script(parsed, &self.host, &Reporter::Records));
        let sandbox = lab.sandbox(&files)?;
        self.host.compiled.iter().try_for_each(|driver| driver.restore())?;
        Ok(Staged { subject: self.clone(), case, script, files, sandbox })
    }

    /// Runs a case whose last step gives bytecode. Gives that as it is, which no observation does.
    pub fn dump(&self, lab: &Lab, case: &Case) -> Result<(Observation, Option<Vec<u8>>)> {
        let staged = self.stage(lab, &driver::parse(case, self.host.dialect)?, Vec::new())?;
        let execution = self.engine.execute(&staged.job(lab))?;
        let last = records::parse(&execution.output).steps.into_iter().nth(case.steps.len() - 1);
        let bytecode = match last.filter(|step| !step.raised).and_then(|mut step| step.values.pop())
        {
            Some(Value::Text(bytecode)) => Some(bytecode),
            _ => None,
        };
        Ok((staged.observation(execution), bytecode))
    }

    /// Runs any script with a case's environment, in a fresh folder with these files.
    pub fn execute(
        &self,
        lab: &Lab,
        case: &Case,
        files: &[Entry],
        script: &str,
    ) -> Result<(Execution, Sandbox)> {
        let sandbox = lab.sandbox(files)?;
        let execution = self.engine.execute(&self.job(lab, case, sandbox.root(), files, script))?;
        Ok((execution, sandbox))
    }

    /// The job of running a script with a case's environment, in a folder that holds these files.
    pub fn job<'a>(
        &self,
        lab: &Lab,
        case: &Case,
        folder: &'a str,
        files: &'a [Entry],
        script: &'a str,
    ) -> Job<'a> {
        let mut env = self.env.clone();
        env.extend(case.environment(folder));
        let (mut reference, mut timeout) = (self.reference.clone(), lab.timeout);
        if let Some(settings) = &mut reference {
            timeout = timeout.max(MIN_REFERENCE_TIMEOUT);
            // Some hosts put the working folder into their default paths.
            for path in [&mut settings.default_path, &mut settings.default_cpath] {
                *path = replace(path, ROOT, folder.as_bytes());
            }
        }
        Job { folder, files, env, ignore_env: case.ignore_env, script, reference, timeout }
    }

    /// Makes a case's files, which may take a run of this subject.
    pub fn files(&self, lab: &Lab, case: &Case) -> Result<Files> {
        let mut bytecode = Bytecode::new();
        for source in case.files.values().filter_map(File::source_to_compile) {
            let dump = Case::new("compile", [driver::dump_expression(source, "compiled")]);
            let (observed, bytes) = self.dump(lab, &dump)?;
            let Some(bytes) = bytes else {
                let error = observed.steps.first().and_then(|step| step.values.first()?.text());
                return Ok(Files::Failed(Observation {
                    failure: Some(Failure::Crashed(NO_BYTECODE.into())),
                    chatter: error.map_or_else(|| observed.chatter.clone(), quote),
                    ..Observation::default()
                }));
            };
            bytecode.insert(source, bytes);
        }
        layout::entries(case, &bytecode, self.engine.lua_library().as_deref()).map(Files::Made)
    }
}
