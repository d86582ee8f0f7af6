//! A Lua on this machine, as it would start in the user's environment.

use super::questions::{Asker, TargetQuestions};
use crate::base::error::{Error, Result};
use crate::base::platform;
use crate::session::Session;
use crate::target::Target;
use luareq_cases::{Dialect, Feature};
use luareq_check::{FACTS_SCRIPT, Facts, Installed, Lua, Part, Promise, SourceFile};
use luareq_reference::vm::system;
use luareq_reference::{PathKind, Settings};
use std::sync::Arc;

pub struct InstalledLua {
    pub(super) asker: Asker,
    settings: Settings,
    facts: Facts,
    /// None for a dialect's stock interpreter.
    pub(super) target: Option<Target>,
    is_present: bool,
}

/// The code that `LUA_INIT` gives, or the file that it names.
fn start_up_code(settings: &Settings) -> Option<Arc<SourceFile>> {
    let names =
        settings.variables(PathKind::Lua).into_iter().map(|name| name.replace("PATH", "INIT"));
    let (name, value) =
        names.into_iter().find_map(|name| Some((name.clone(), system::variable(&name)?)))?;
    let code = match value.strip_prefix(b"@") {
        Some(path) => std::fs::read(platform::path_of(path)).ok()?,
        None => value,
    };
    Some(Arc::new(SourceFile::in_memory(&name, code)))
}

impl InstalledLua {
    /// The dialect's interpreter on `PATH`, or else luareq's own.
    pub fn stock(session: &Session, dialect: Dialect, is_asked_for: bool) -> Result<Self> {
        let (runner, settings, is_on_path) = session.interpreter(dialect)?;
        let asker = Asker { name: dialect.to_string(), runner };
        Self {
            asker,
            settings,
            facts: Facts::default(),
            target: None,
            is_present: is_on_path || is_asked_for,
        }
        .with_facts()
    }

    pub fn of(target: Target) -> Result<Self> {
        let mut runner = target.runner.clone();
        (runner.translation, runner.driver.prelude) = (None, target.spec.prelude.clone());
        let asker = Asker { name: target.name().into(), runner };
        let settings = target.settings.clone();
        let lua = Self {
            asker,
            settings,
            facts: Facts::default(),
            target: Some(target),
            is_present: true,
        };
        if lua.is_bundler() { Ok(lua) } else { lua.with_facts() }
    }

    fn with_facts(mut self) -> Result<Self> {
        let answer = self.asker.ask(FACTS_SCRIPT, &[])?;
        self.facts = Facts::parse(&answer.output).ok_or_else(|| self.asker.no_answer(&answer))?;
        for kind in [PathKind::Lua, PathKind::C] {
            let path = answer.as_in_the_project(self.facts.path(kind));
            self.facts.set_path(kind, path);
        }
        Ok(self)
    }

    pub fn name(&self) -> &str {
        &self.asker.name
    }

    pub fn dialect(&self) -> Dialect {
        self.settings.dialect
    }

    pub fn is_bundler(&self) -> bool {
        self.target.as_ref().is_some_and(|target| target.bundle().is_some())
    }

    /// Why it can load no C library, if the probe saw that.
    fn why_no_libraries(&self) -> Option<&'static str> {
        let target = self.target.as_ref()?;
        if target.spec.lacks.contains(&Feature::C_MODULES) {
            return Some("the target file says that this Lua loads no C library");
        }
        if target.is_finding(Feature::C_MODULES) || target.profile.bars_libraries.is_some() {
            return Some(
                "this Lua loads no C library: it exports no Lua API, as when it is linked without \
                 -Wl,-E, or has no linker",
            );
        }
        None
    }

    /// Fails for a bundler, which only a run can check.
    pub fn for_reading(&self, part: &Part<'_>) -> Result<Lua> {
        if self.is_bundler() {
            return Err(Error::target(self.name(), "is a bundler, which only --run can check"));
        }
        Ok(self.for_part(part))
    }

    pub(super) fn for_part(&self, part: &Part<'_>) -> Lua {
        let runner = &self.asker.runner;
        let names =
            [PathKind::Lua, PathKind::C].into_iter().flat_map(|kind| self.settings.variables(kind));
        let value_of = |name: String| {
            let value = runner
                .env
                .get(&name)
                .map(|value| value.as_bytes().to_vec())
                .or_else(|| system::variable(&name));
            Some((name, value?))
        };
        let questions = self.target.as_ref().map(|target| {
            let is_added = |position: &usize| !runner.driver.positions.contains(position);
            let added_searchers = (1..=target.profile.searcher_count).filter(is_added).collect();
            TargetQuestions::new(self.asker.clone(), added_searchers, part.run_folder())
        });
        let installed = Installed {
            program: runner.engine.program(),
            is_present: self.is_present,
            why_no_libraries: self.why_no_libraries(),
            searcher_positions: runner.driver.positions,
            variables: names
                .chain(["LD_LIBRARY_PATH".into(), "HOME".into()])
                .filter_map(value_of)
                .collect(),
            start_up_code: start_up_code(&self.settings),
            target: questions.map(|questions| Arc::new(questions) as _),
            is_bundler: self.is_bundler(),
        };
        Lua {
            name: self.name().to_owned(),
            settings: self.settings.clone(),
            facts: self.facts.clone(),
            promise: Promise::Asked,
            installed: Some(installed),
            host: None,
        }
    }
}
