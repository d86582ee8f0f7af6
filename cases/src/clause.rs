//! The catalogue of testable statements, and the levels that grade them.

use crate::Dialect;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

/// How much a difference matters. The worst sorts first.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    /// The version's manual states it.
    Manual,
    /// Real programs depend on it, though the manual is silent.
    ReliedOn,
    /// Upstream's other behaviour, and every byte of the library's own messages.
    Exact,
}

impl Level {
    /// Every level, the worst first.
    pub const ALL: [Level; 3] = [Self::Manual, Self::ReliedOn, Self::Exact];

    /// The name used on the command line and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Manual => "manual",
            Self::ReliedOn => "relied-on",
            Self::Exact => "exact",
        }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Level {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let level = Self::ALL.into_iter().find(|level| level.name().eq_ignore_ascii_case(text));
        level.ok_or("the levels are manual, relied-on and exact")
    }
}

/// One testable statement about `require` or `package`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Clause {
    /// Stable name, cited by cases.
    pub id: String,
    /// The statement.
    pub text: String,
    /// Where it is stated, or that it is only observed.
    pub section: String,
    /// Where it holds.
    #[serde(default = "every_dialect")]
    pub dialects: Vec<Dialect>,
    /// The level of a difference from it.
    pub level: Level,
    /// The level on dialects whose manual says more or less.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[schemars(with = "BTreeMap<String, Level>")]
    pub level_on: BTreeMap<Dialect, Level>,
    /// Why no case can show it on this platform, and which test of the reference does.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub not_shown: Option<String>,
}

fn every_dialect() -> Vec<Dialect> {
    Dialect::ALL.to_vec()
}

impl Clause {
    /// The level of a difference on this dialect. Where the clause does not hold, no manual
    /// stands behind it.
    pub fn level_for(&self, dialect: Dialect) -> Level {
        match self.level_on.get(&dialect) {
            Some(&level) => level,
            None if self.dialects.contains(&dialect) => self.level,
            None => Level::Exact,
        }
    }
}

/// The catalogue, in its own order.
pub fn clauses() -> &'static [Clause] {
    static CLAUSES: LazyLock<Vec<Clause>> =
        LazyLock::new(|| crate::yaml::embedded(include_str!("../clauses.yaml")));
    &CLAUSES
}

/// The clause with this id.
pub fn clause(id: &str) -> Option<&'static Clause> {
    clauses().iter().find(|clause| clause.id == id)
}
