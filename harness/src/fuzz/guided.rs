//! A Lua in this program under a coverage-guided fuzzer.
//!
//! Each case is judged in a child that stays for the next, so a panic or a hang is shrunk, and can be
//! known. Only what also happens in a process of its own is a finding.

use super::{Campaign, Goal};
use crate::base::error::Result;
use crate::diagnose::Witnesses;
use crate::exec::engine::warm::Warm;
use std::sync::Arc;

/// A campaign whose inputs come one at a time.
pub(crate) struct Guided<'a> {
    pub goal: Goal<'a>,
    pub engine: Arc<Warm>,
    /// The target on that engine.
    pub warm: (Witnesses<'a>, Campaign),
    /// The target with a process for each script.
    pub cold: (Witnesses<'a>, Campaign),
}

impl Guided<'_> {
    /// A new finding comes back as its description and a shrunk YAML case.
    pub fn run(&mut self, input: &[u8]) -> Result<Option<String>> {
        let Self { goal, engine, warm: (warm, screening), cold: (cold, confirming) } = self;
        let scenario = goal.scenario_of(input, warm.judge.target);
        if let Some(suspect) = screening.try_one(warm, goal, scenario)?
            && let Some(example) = confirming.try_one(cold, goal, suspect.scenario.clone())?
        {
            let level = example.difference().map(|own| format!(" ({})", own.level));
            let (cause, level) = (&example.cause, level.unwrap_or_default());
            return Ok(Some(format!("{cause}{level}\n\n{}", example.describe())));
        }
        engine.report_coverage();
        Ok(None)
    }
}
