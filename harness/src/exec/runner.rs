//! All that it takes to run a case on one side, be it a target or the reference.

use super::driver::Driver;
use super::engine::Engine;
use super::sandbox::Scratch;
use super::translation::Translation;
use luareq_reference::Settings;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

/// Runs cases.
#[derive(Clone)]
pub struct Runner {
    /// What runs its scripts. Before `scratch`, so that no process outlives the folders.
    pub engine: Arc<dyn Engine>,
    /// How they are written.
    pub driver: Driver,
    /// What becomes of a case's Lua on its way to the engine.
    pub translation: Option<Arc<Translation>>,
    /// The variables that they get besides a case's own.
    pub env: BTreeMap<String, String>,
    /// The settings, if it runs the reference.
    pub reference: Option<Settings>,
    /// How long one script may take.
    pub timeout: Duration,
    /// Where the cases' folders are made.
    pub scratch: Arc<Scratch>,
}
