//! A Lua in this program under a coverage-guided fuzzer.
//!
//! Each case is judged in a child process like any other, so a panic or a hang is shrunk, and can be
//! known. One that ends well then runs again in this process, only to fill the fuzzer's counters.

use super::{Campaign, Goal, coverage};
use crate::base::error::{Doing, Result};
use crate::base::platform::OwnedProcess;
use crate::diagnose::Witnesses;
use crate::exec::driver;
use crate::target::{Lua, Script};
use luareq_cases::{Case, Feature};

/// A campaign whose inputs come one at a time.
pub(crate) struct Guided<'a> {
    pub witnesses: Witnesses<'a>,
    pub goal: Goal<'a>,
    pub campaign: Campaign,
}

impl Guided<'_> {
    /// A new finding comes back as its description and a shrunk YAML case.
    pub fn run(
        &mut self,
        process: &OwnedProcess,
        lua: &impl Lua,
        input: &[u8],
    ) -> Result<Option<String>> {
        let case = self.campaign.try_input(&self.witnesses, &self.goal, input)?;
        if let Some(example) = self.campaign.examples.pop() {
            let level = example.difference().map(|own| format!(" ({})", own.level));
            let (cause, level) = (&example.cause, level.unwrap_or_default());
            return Ok(Some(format!("{cause}{level}\n\n{}", example.describe())));
        }
        // To root, this process would find such a file readable, and so do what was not judged.
        match case.filter(|case| !case.all_needs().contains(&Feature::UNREADABLE_FILES)) {
            Some(case) => self.cover(process, lua, &case)?,
            None => coverage::forget(),
        }
        Ok(None)
    }

    fn cover(&self, process: &OwnedProcess, lua: &impl Lua, case: &Case) -> Result<()> {
        let runner = &self.witnesses.judge.target.runner;
        let stage = runner.stage(&driver::parse(case, runner.driver.dialect)?)?;
        let job = stage.job();
        let (path, source) = (job.script_path, job.script.to_owned());
        std::fs::write(&path, &source).doing(|| format!("write {path}"))?;
        let script = Script { path, source, ignore_env: job.ignore_env };
        let visit = || {
            coverage::forget();
            drop(lua.run(&script));
        };
        process.visit(job.folder, &job.env, visit).doing(|| format!("enter {}", job.folder))?;
        std::fs::remove_file(&script.path).doing(|| format!("remove {}", script.path))
    }
}
