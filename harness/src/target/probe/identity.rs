//! What a target says that it is: its version, dialect and build settings.

use super::questions::{Answers, PROBE};
use crate::base::error::Result;
use crate::exec::Runner;
use crate::exec::observation::{Observation, Shown};
use bstr::ByteSlice;
use luareq_cases::Dialect;
use luareq_reference::{Behaviour, Settings};

/// A target's answers.
pub(super) struct Identity(Answers);

impl Identity {
    pub fn ask(runner: &Runner) -> Result<Self> {
        PROBE.identity.ask(runner).map(Self)
    }

    pub fn observation(&self) -> &Observation {
        &self.0.observation
    }

    fn jit_version(&self) -> Option<&[u8]> {
        self.0.text("jit-version").filter(|version| version.starts_with(b"LuaJIT"))
    }

    pub fn has_no_require(&self) -> bool {
        self.0.text("type-of-require") == Some(b"nil")
    }

    pub fn searcher_count(&self) -> usize {
        let Some(Shown::Word(count)) = self.0.result("searcher-count") else { return 0 };
        count.trim_end_matches(".0").parse().unwrap_or(0)
    }

    pub fn has_path(&self) -> bool {
        self.0.text("path").is_some()
    }

    pub fn has_cpath(&self) -> bool {
        self.0.text("cpath").is_some()
    }

    pub fn config(&self) -> Option<&[u8]> {
        self.0.text("config")
    }

    pub fn version(&self) -> String {
        let version = self.jit_version().or(self.0.text("version"));
        String::from_utf8_lossy(version.unwrap_or(b"unknown")).into_owned()
    }

    pub fn claims(&self) -> Option<Dialect> {
        if self.jit_version().is_some() {
            return Some(Dialect::LuaJit);
        }
        let version = self.0.text("version").unwrap_or_default();
        let is_named = |dialect: &Dialect| version.contains_str(format!("Lua {dialect}"));
        let shown = self.0.text("language").and_then(|name| name.to_str().ok()?.parse().ok());
        Dialect::ALL.iter().copied().find(is_named).or(shown)
    }

    /// The field that holds the list: the dialect's own or, failing that, the other. A wrong name is
    /// one finding, and must not hide how the list behaves.
    pub fn searchers_field(&self, settings: &Settings) -> Option<&'static str> {
        let fields = [("searchers", "searchers-is-table"), ("loaders", "loaders-is-table")];
        let lists = fields.into_iter().filter(|&(_, is_table)| self.0.affirms(is_table));
        lists.map(|(field, _)| field).min_by_key(|&field| field != settings.searchers_field())
    }

    /// A switch can only add to a dialect, so no fault of the target reaches the reference.
    pub fn settings(&self, dialect: Dialect) -> Settings {
        let mut settings = super::stock_settings(dialect);
        if let Some(path) = self.0.text("path") {
            settings.default_path = path.to_vec();
        }
        if let Some(cpath) = self.0.text("cpath") {
            settings.default_cpath = cpath.to_vec();
        }
        let has_switches = matches!(dialect, Dialect::Lua52 | Dialect::Lua53);
        let is_luajit = dialect == Dialect::LuaJit;
        // One switch brings `module` and `package.seeall`; either shows that it is on.
        let module = self.0.affirms("has-module") || self.0.affirms("has-seeall");
        let both_names = self.0.affirms("searchers-is-table") && self.0.affirms("lists-are-one");
        for (behaviour, is_on) in [
            (Behaviour::Module, module && has_switches),
            (Behaviour::BothListNames, both_names && (has_switches || is_luajit)),
            // LuaJIT's one switch for 5.2 brings both.
            (Behaviour::ModuleResult, both_names && is_luajit),
            (Behaviour::Searchpath, self.0.affirms("has-searchpath")),
        ] {
            settings.behaviours =
                settings.behaviours.with(behaviour, is_on || settings.has(behaviour));
        }
        // Both came while LuaJIT's versions stood still. All rolling releases have them.
        let is_old =
            |version: &[u8]| version.starts_with(b"LuaJIT 2.0.") || version.contains_str("-beta");
        for (behaviour, question) in [
            (Behaviour::LongPathRefused, "jit-refuses-long-paths"),
            (Behaviour::ConfigNewline, "jit-ends-config"),
        ] {
            if self.jit_version().is_some_and(is_old) && !self.0.affirms(question) {
                settings.behaviours = settings.behaviours.with(behaviour, false);
            }
        }
        settings
    }
}
