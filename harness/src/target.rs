//! What is tested: how the user names it, and what the probe finds out about it.

mod added;
mod bundle;
mod embedded;
mod file;
mod model;
mod pattern;
mod plan;
mod probe;
mod program;
mod spec;
mod spelling;
mod words;

pub use embedded::{Lua, Script};
pub use file::TargetFile;
pub use model::Model;
pub use pattern::Pattern;
pub use plan::{Plan, offers};
pub use probe::{installed_settings, interpreter, probe, stock_settings};
pub use program::is_broken_on_purpose;
pub use spec::{TargetSpec, inherited_environment};

use crate::exec::Runner;
use crate::exec::translation::{AddedSearcher, Bundle, Translation};
use luareq_cases::{Case, Dialect, Feature};
use luareq_reference::Settings;
use luareq_reports::{Gap, Group, TargetResults};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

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
    /// Its features, without those that its target file leaves out.
    pub(crate) has: BTreeSet<Feature>,
    /// The features that it was asked for, and lacks.
    pub(crate) failed: BTreeMap<Feature, FailedCheck>,
    /// What the reference needs to stand beside it.
    pub(crate) model: Option<Model>,
    pub(crate) profile: Profile,
}

/// How the probe came to know that a target lacks a feature.
#[derive(Clone)]
pub struct FailedCheck {
    pub gap: Gap,
    /// The string that the check raised, if it did.
    pub raised: Option<Vec<u8>>,
}

/// What the probe found out that is only there to be told.
#[derive(Clone)]
pub struct Profile {
    pub version: String,
    /// The dialect that it claims, if luareq knows that one.
    pub claims: Option<Dialect>,
    /// Whether it starts with a `package.path`, and with a `package.cpath`.
    pub has_paths: [bool; 2],
    /// The length of its searcher list.
    pub searcher_count: usize,
    /// Why no library that luareq makes could work in it, as the end of "needs C modules".
    pub bars_libraries: Option<&'static str>,
    /// How long it takes to start, if it does so for each case.
    pub start: Option<std::time::Duration>,
    /// Whether it has a prelude that changes nothing.
    pub has_idle_prelude: bool,
    /// Why a plain `require` fails, if it does.
    pub likely_causes: Vec<&'static str>,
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

    /// How it wants a program, if it is a bundler.
    pub(crate) fn bundle(&self) -> Option<&Bundle> {
        match self.runner.translation.as_deref()? {
            Translation::Bundle(form) => Some(form),
            Translation::Searcher(_) => None,
        }
    }

    pub(crate) fn added_searcher(&self) -> Option<&AddedSearcher> {
        self.spec.searcher.as_ref()
    }

    /// The case as both sides run it: in the files of the searcher under test, where that can be.
    pub(crate) fn adapted<'c>(&self, case: &'c Case) -> Cow<'c, Case> {
        let own = self.added_searcher().and_then(|searcher| searcher.serving(case));
        own.map_or(Cow::Borrowed(case), Cow::Owned)
    }

    /// What it lacks outside the package library, by the probe or by its target file.
    pub(crate) fn gaps(&self) -> Vec<Gap> {
        let found = self.failed.iter().filter(|(feature, _)| feature.is_rest_of_lua());
        found.map(|(_, check)| &check.gap).chain(&self.spec.gaps).cloned().collect()
    }

    /// What results say about the target itself. `case_files` are those of `--cases`.
    pub(crate) fn no_results(&self, case_files: &[impl AsRef<std::path::Path>]) -> TargetResults {
        let mut results = TargetResults::new(self.name(), self.dialect());
        results.version.clone_from(&self.profile.version);
        results.about.clone_from(&self.spec.about);
        let replaces = self.spec.prelude.is_some() || self.spec.searcher.is_some();
        let by_its_file = self
            .spec
            .bundler
            .as_ref()
            .map(|_| Group::Bundler)
            .or(replaces.then_some(Group::Replacement));
        results.about.group = results.about.group.or(by_its_file);
        results.gaps = self.gaps();
        results.lacks = self.lacks();
        results.added_searchers.clone_from(&self.runner.driver.added);
        let cases = case_files.iter().map(|path| path.as_ref().display().to_string());
        let cases = cases.flat_map(|path| ["--cases".to_owned(), path]);
        results.options =
            crate::base::platform::join(self.spec.options.iter().cloned().chain(cases));
        results
    }
}
