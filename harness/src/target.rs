//! What is tested: how the user names it, and what the probe finds out about it.

mod embedded;
mod file;
mod plan;
mod probe;
mod spec;
mod words;

pub use embedded::{Lua, Script};
pub use file::TargetFile;
pub use plan::{Plan, offers};
pub use probe::{installed_settings, probe};
pub use spec::{TargetSpec, inherited_environment};

use crate::exec::Runner;
use luareq_cases::{Dialect, Need};
use luareq_reference::Settings;
use luareq_reports::TargetResults;
use std::collections::BTreeSet;

/// An implementation of `require` that is ready to be tested. [`Session::probe`] makes one.
///
/// [`Session::probe`]: crate::Session::probe
#[derive(Clone)]
pub struct Target {
    /// What the user said about it.
    pub(crate) spec: TargetSpec,
    pub(crate) runner: Runner,
    /// The settings under which the reference should agree with it.
    pub(crate) settings: Settings,
    /// Its capabilities, without those that its target file leaves out.
    pub(crate) has: BTreeSet<Need>,
    /// The dialect that it claims, if luareq knows that one.
    pub(crate) claims: Option<Dialect>,
    pub(crate) version: String,
    /// The length of its searcher list.
    pub(crate) searcher_count: usize,
}

impl Target {
    /// Its name in results and baselines.
    pub fn name(&self) -> &str {
        &self.spec.name
    }

    /// The dialect that it is held to.
    pub fn dialect(&self) -> Dialect {
        self.settings.dialect
    }

    /// What results say about the target itself. `case_files` are those of `--cases`.
    pub(crate) fn no_results(&self, case_files: &[impl AsRef<std::path::Path>]) -> TargetResults {
        let mut results = TargetResults::new(self.name(), self.dialect());
        results.version.clone_from(&self.version);
        results.lacks = self.lacks();
        let cases = case_files.iter().map(|path| path.as_ref().display().to_string());
        let cases = cases.flat_map(|path| ["--cases".to_owned(), path]);
        results.options = shell_words::join(self.spec.options.iter().cloned().chain(cases));
        results
    }
}
