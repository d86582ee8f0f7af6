//! What a target says that it is: its version, dialect and build settings.

use super::case;
use crate::error::Result;
use crate::lab::Lab;
use crate::observation::{Observation, Shown};
use crate::subject::Subject;
use crate::text::contains;
use luareq_cases::{Dialect, Need};
use luareq_reference::{Behaviour, Settings};

/// The steps of the `identity` case, in order.
#[derive(Clone, Copy)]
enum Question {
    Version,
    TypeOfRequire,
    JitVersion,
    Path,
    Cpath,
    Config,
    SearchersIsTable,
    LoadersIsTable,
    ListsAreOne,
    HasPreload,
    HasLoadlib,
    HasSearchpath,
    HasModule,
    HasSeeall,
    Language,
}

/// What the results of [`Question::Language`] are signs of; the first that is there counts.
const LANGUAGES: [Dialect; 5] =
    [Dialect::Lua51, Dialect::Lua55, Dialect::Lua54, Dialect::Lua53, Dialect::Lua52];

/// A target's answers.
pub(super) struct Identity(pub Observation);

impl Identity {
    pub fn ask(lab: &Lab, subject: &Subject) -> Result<Self> {
        subject.observe(lab, case("identity")).map(Self)
    }

    fn results(&self, question: Question) -> &[Shown] {
        let step = self.0.steps.get(question as usize).filter(|step| !step.raised);
        step.map_or(&[], |step| &step.values)
    }

    fn text(&self, question: Question) -> Option<&[u8]> {
        self.results(question).first()?.text()
    }

    fn affirms(&self, question: Question) -> bool {
        self.results(question).first().is_some_and(|value| value.is("true"))
    }

    fn jit_version(&self) -> Option<&[u8]> {
        self.text(Question::JitVersion).filter(|version| version.starts_with(b"LuaJIT"))
    }

    pub fn has_no_require(&self) -> bool {
        self.text(Question::TypeOfRequire) == Some(b"nil")
    }

    pub fn config(&self) -> Option<&[u8]> {
        self.text(Question::Config)
    }

    pub fn version(&self) -> String {
        let version = self.jit_version().or(self.text(Question::Version));
        String::from_utf8_lossy(version.unwrap_or(b"unknown")).into_owned()
    }

    pub fn claims(&self) -> Option<Dialect> {
        if self.jit_version().is_some() {
            return Some(Dialect::LuaJit);
        }
        let version = self.text(Question::Version).unwrap_or_default();
        let is_named = |dialect: &Dialect| contains(version, format!("Lua {dialect}"));
        // A port that names only itself still shows its language, outside the package library.
        let mut signs = LANGUAGES.into_iter().zip(self.results(Question::Language));
        let shown = signs.find(|(_, sign)| sign.is("true")).map(|(dialect, _)| dialect);
        Dialect::ALL.iter().copied().find(is_named).or(shown)
    }

    /// The field that holds the list: the dialect's own or, failing that, the other. A wrong name is
    /// one finding, and must not hide how the list behaves.
    pub fn searchers_field(&self, settings: &Settings) -> Option<&'static str> {
        let fields =
            [("searchers", Question::SearchersIsTable), ("loaders", Question::LoadersIsTable)];
        let lists = fields.into_iter().filter(|&(_, is_table)| self.affirms(is_table));
        lists.map(|(field, _)| field).min_by_key(|&field| field != settings.searchers_field())
    }

    /// The capabilities that are only a matter of being there.
    pub fn has(&self, need: Need, settings: &Settings) -> bool {
        match need {
            Need::Searchers => self.searchers_field(settings).is_some(),
            Need::Preload => self.affirms(Question::HasPreload),
            Need::Config => self.results(Question::Config).first().is_some_and(|it| !it.is("nil")),
            Need::Loadlib => self.affirms(Question::HasLoadlib),
            Need::Searchpath => self.affirms(Question::HasSearchpath),
            Need::Module => self.affirms(Question::HasModule),
            _ => false,
        }
    }

    /// A switch can only add to a dialect, so no fault of the target reaches the reference.
    pub fn settings(&self, dialect: Dialect) -> Settings {
        let mut settings = Settings::new(dialect);
        if let Some(path) = self.text(Question::Path) {
            settings.default_path = path.to_vec();
        }
        if let Some(cpath) = self.text(Question::Cpath) {
            settings.default_cpath = cpath.to_vec();
        }
        let has_switches = matches!(dialect, Dialect::Lua52 | Dialect::Lua53);
        let is_luajit = dialect == Dialect::LuaJit;
        // One switch brings `module` and `package.seeall`; either shows that it is on.
        let module = self.affirms(Question::HasModule) || self.affirms(Question::HasSeeall);
        let both_names =
            self.affirms(Question::SearchersIsTable) && self.affirms(Question::ListsAreOne);
        for (behaviour, is_on) in [
            (Behaviour::Module, module && has_switches),
            (Behaviour::BothListNames, both_names && (has_switches || is_luajit)),
            // LuaJIT's one switch for 5.2 brings both.
            (Behaviour::ModuleResult, both_names && is_luajit),
            (Behaviour::Searchpath, self.affirms(Question::HasSearchpath)),
        ] {
            settings.behaviours =
                settings.behaviours.with(behaviour, is_on || settings.has(behaviour));
        }
        settings
    }
}
