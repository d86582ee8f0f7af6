//! What a target may have or lack, from `features.yaml`.

use crate::text::suggestion;
use crate::{Case, Dialect, File};
use regex::bytes::{Regex, RegexBuilder};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::sync::{LazyLock, OnceLock};

/// Something that cases need, and that a target may lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct Feature(&'static str);

/// Which figure a result counts in.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "kebab-case")]
pub enum Scope {
    /// What every implementation owes.
    #[default]
    Owed,
    /// Linking shared libraries.
    CModules,
    /// `LUA_PATH`, `LUA_CPATH` and `-E`.
    StartUp,
    /// Precompiled modules.
    Bytecode,
    /// Symbolic links and unreadable files.
    Links,
    /// Cases that need another standard library, or `module` where a build may leave it out.
    Libraries,
    /// None: the machine cannot show the case, or it has no meaning for this kind of target.
    Moot,
}

/// What the comparison lets pass on a target that lacks a feature.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tolerate {
    /// A nil where there should be no value.
    NilForNothing,
    /// `2.0` for `2`.
    Floats,
    /// Every position in an error, and what the VM puts around every message.
    Positions,
    /// A position before one of the package library's own errors.
    OwnPositions,
    /// That, and positions that the VM adds to any error.
    AddedPositions,
    /// The words of `bad argument #1 to ...`.
    BadArgumentText,
    /// The words of `attempt to call ...`.
    BadOperationText,
}

#[derive(Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Owner {
    Package,
    Machine,
    #[default]
    Lua,
}

#[derive(PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum TargetKind {
    Bundlers,
    Windows,
}

/// A sign that a case needs a feature. All that is given must hold.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Sign {
    code: Option<String>,
    clause: Option<String>,
    dialects: Option<Vec<Dialect>>,
    /// Only for the few features that a target lacks.
    #[serde(skip)]
    compiled: OnceLock<Regex>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Row {
    name: String,
    title: Option<String>,
    of: Owner,
    only: Option<TargetKind>,
    dialects: Option<Vec<Dialect>>,
    scope: Option<Scope>,
    checks: BTreeMap<String, String>,
    tries: Vec<String>,
    files: BTreeMap<String, File>,
    env: Option<BTreeMap<String, String>>,
    ignore_env: bool,
    words: Vec<String>,
    #[serde(rename = "needed-by")]
    needed_by: Option<Vec<Sign>>,
    tolerate: Option<Tolerate>,
}

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let mut rows: Vec<Row> = crate::yaml::embedded(include_str!("../features.yaml"));
    for Row { name, checks, needed_by, .. } in rows.iter_mut().filter(|row| row.title.is_none()) {
        if checks.is_empty() {
            checks.insert(format!("type({name})"), r#"returns "function""#.into());
        }
        let code = Some(format!(r#"(^|[^\w."']){}\b"#, regex::escape(name)));
        needed_by.get_or_insert(vec![Sign { code, ..Sign::default() }]);
    }
    rows
});

fn holds_on(dialects: &Option<Vec<Dialect>>, dialect: Dialect) -> bool {
    dialects.as_ref().is_none_or(|dialects| dialects.contains(&dialect))
}

/// The features that code refers to.
#[allow(missing_docs, reason = "features.yaml describes each")]
impl Feature {
    pub const C_MODULES: Self = Self("c-modules");
    pub const ENVIRONMENT: Self = Self("environment");
    pub const SEARCHERS: Self = Self("searchers");
    pub const PRELOAD: Self = Self("preload");
    pub const CONFIG: Self = Self("config");
    pub const LOADLIB: Self = Self("loadlib");
    pub const SEARCHPATH: Self = Self("searchpath");
    pub const MODULE: Self = Self("module");
    pub const LUA_FILES: Self = Self("lua-files");
    pub const PACKAGE_LOADED: Self = Self("package-loaded");
    pub const CHUNK_NAMES: Self = Self("chunk-names");
    pub const BACKSLASH: Self = Self("backslash");
    pub const EXECUTABLE_MARK: Self = Self("executable-mark");
    pub const IGNORE_ENV: Self = Self("ignore-env");
    pub const SYMLINKS: Self = Self("symlinks");
    pub const UNREADABLE_FILES: Self = Self("unreadable-files");
    pub const BUNDLE: Self = Self("bundle");
    pub const UNIX: Self = Self("unix");
    pub const LETTER_CASE: Self = Self("letter-case");
    pub const LONG_PATHS: Self = Self("long-paths");
    pub const IMPORTS: Self = Self("imports");
    pub const WINDOWS: Self = Self("windows");
    pub const COROUTINES: Self = Self("coroutines");
    pub const IO: Self = Self("io");
    pub const OS: Self = Self("os");
    pub const REGISTRY: Self = Self("registry");
    pub const LOAD: Self = Self("load");
    pub const BYTECODE: Self = Self("bytecode");
}

impl Feature {
    /// Every feature, in the order of the table.
    pub fn all() -> impl Iterator<Item = Self> {
        ROWS.iter().map(|row| Self(&row.name))
    }

    fn row(self) -> &'static Row {
        static BY_NAME: LazyLock<HashMap<&str, &Row>> =
            LazyLock::new(|| ROWS.iter().map(|row| (row.name.as_str(), row)).collect());
        BY_NAME[self.0]
    }

    /// The name used in files.
    pub fn name(self) -> &'static str {
        self.0
    }

    /// What it is, as a noun phrase.
    pub fn title(self) -> &'static str {
        self.row().title.as_deref().unwrap_or(self.0)
    }

    /// Whether it belongs to the package library, so that lacking it is a finding.
    pub fn is_package_library(self) -> bool {
        self.row().of == Owner::Package
    }

    /// Whether it belongs to the rest of Lua, so that lacking it is a gap.
    pub fn is_rest_of_lua(self) -> bool {
        self.row().of == Owner::Lua
    }

    /// Whether the machine alone decides it, whatever the target.
    pub fn is_of_the_layout(self) -> bool {
        let row = self.row();
        row.of == Owner::Machine && row.only.is_none() && row.tries.is_empty()
    }

    /// Whether a target that lacks it gets one finding, and is then judged as if that were right.
    pub fn is_tolerated(self) -> bool {
        self.is_package_library() && self.row().only.is_some()
    }

    /// Whether only a target on Windows can have it.
    pub fn is_of_windows(self) -> bool {
        self.row().only == Some(TargetKind::Windows)
    }

    /// Whether only a bundler can have it. A case that needs it applies to no other target.
    pub fn is_of_bundlers(self) -> bool {
        self.row().only == Some(TargetKind::Bundlers)
    }

    /// Whether some build of the dialect has it.
    pub fn is_in(self, dialect: Dialect) -> bool {
        holds_on(&self.row().dialects, dialect)
    }

    /// The optional part of the scores that its cases count in.
    pub fn scope(self) -> Option<Scope> {
        self.row().scope
    }

    /// What the comparison lets pass without it.
    pub fn tolerate(self) -> Option<Tolerate> {
        self.row().tolerate
    }

    /// What the probe runs. It has no step if only the machine can tell.
    pub fn probe(self) -> Case {
        let Row { checks, tries, files, env, ignore_env, .. } = self.row();
        let case = Case::new(self.0, checks.keys().chain(tries).map(String::as_str));
        Case { files: files.clone(), env: env.clone(), ignore_env: *ignore_env, ..case }
    }

    /// What each step of the probe must show. If there is nothing, one of them must return true.
    pub fn answers(self) -> Vec<&'static str> {
        self.row().checks.values().map(String::as_str).collect()
    }

    /// The feature that a name in Lua code stands for.
    pub(crate) fn of_word(word: &str, is_field: bool) -> Option<Self> {
        static BY_WORD: LazyLock<HashMap<(&str, bool), Feature>> = LazyLock::new(|| {
            let key = |word: &'static String| (word.trim_start_matches('.'), word.starts_with('.'));
            let words = |own: Feature| own.row().words.iter().map(move |word| (key(word), own));
            Feature::all().flat_map(words).collect()
        });
        BY_WORD.get(&(word, is_field)).copied()
    }

    /// Whether a case shows one of its `needed-by` signs. `text` is the case's.
    pub fn shows_in(self, case: &Case, text: &[u8], dialect: Dialect) -> bool {
        self.row().needed_by.iter().flatten().any(|sign| {
            let build = |code| RegexBuilder::new(code).unicode(false).build().expect("tests do");
            let is_in_text = |code| sign.compiled.get_or_init(|| build(code)).is_match(text);
            holds_on(&sign.dialects, dialect)
                && sign.clause.as_ref().is_none_or(|clause| case.cited().any(|id| id == clause))
                && sign.code.as_deref().is_none_or(is_in_text)
        })
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl std::str::FromStr for Feature {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let hint = || suggestion(name, Self::all().map(Self::name));
        let unknown = || format!("unknown feature `{name}`{}", hint());
        Self::all().find(|feature| feature.0 == name).ok_or_else(unknown)
    }
}

impl<'de> Deserialize<'de> for Feature {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

impl JsonSchema for Feature {
    fn schema_name() -> Cow<'static, str> {
        "Feature".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({
            "description": "Something that a target may lack.",
            "enum": Vec::from_iter(Self::all()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_function_that_the_suite_calls_is_a_feature() {
        let call = Regex::new(r"(?-u)\b(string|table|math)\.\w+").unwrap();
        let known: Vec<_> = Feature::all().map(|feature| feature.title().as_bytes()).collect();
        for case in crate::suite() {
            let text = case.text();
            for name in call.find_iter(&text).map(|name| name.as_bytes()) {
                let is_a_module = [&b"table.new"[..], b"table.clear"].contains(&name);
                assert!(
                    is_a_module || known.contains(&name),
                    "{}: {}",
                    case.id,
                    name.escape_ascii()
                );
            }
        }
    }

    #[test]
    fn each_sign_has_a_pattern_that_compiles_and_a_clause_of_the_catalogue() {
        for sign in ROWS.iter().flat_map(|row| row.needed_by.iter().flatten()) {
            RegexBuilder::new(sign.code.as_deref().unwrap_or("")).unicode(false).build().unwrap();
            assert!(sign.clause.as_ref().is_none_or(|id| crate::clause(id).is_some()));
        }
    }

    #[test]
    fn a_case_needs_a_function_that_it_uses_and_not_a_field_of_that_name() {
        let needed = |lua: &str| -> Vec<&str> {
            let case = Case::new("t", [lua]);
            let shows = |feature: &Feature| feature.shows_in(&case, &case.text(), Dialect::Lua53);
            Feature::all().filter(shows).map(Feature::name).collect()
        };
        assert_eq!(needed("string.rep('a', 2)"), ["string.rep"]);
        assert_eq!(needed("xpcall(f, g)"), ["xpcall"]);
        assert_eq!(needed("t.select, 'pairs', require 'm'"), [""; 0]);
    }
}
