//! Which figure a result counts in.

use luareq_cases::{Case, Dialect, Need};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What every implementation owes, one of the optional parts, or nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Scope {
    /// The scores.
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

impl Scope {
    /// The optional parts, each with its heading and what it holds.
    pub(crate) const OPTIONAL: [(Self, &str, &str); 5] = [
        (Self::CModules, "C modules", "shared libraries and package.loadlib"),
        (Self::StartUp, "Start-up", "LUA_PATH, LUA_CPATH and the option -E"),
        (Self::Bytecode, "Bytecode", "precompiled modules"),
        (Self::Links, "Links", "symbolic links and unreadable files"),
        (Self::Libraries, "Libraries", "require together with io, os, debug, load or coroutines"),
    ];

    /// That of a case which the machine can show.
    pub fn of(case: &Case, dialect: Dialect) -> Self {
        let needs = case.all_needs();
        let parts: [(Self, &[Need]); 5] = [
            (Self::CModules, &[Need::CModules, Need::Loadlib]),
            (Self::StartUp, &[Need::Environment, Need::IgnoreEnv]),
            (Self::Bytecode, &[Need::Bytecode]),
            (Self::Links, &[Need::Symlinks, Need::UnreadableFiles]),
            (
                Self::Libraries,
                &[Need::Coroutines, Need::Io, Need::Os, Need::Debug, Need::Registry, Need::Load],
            ),
        ];
        match parts.iter().find(|(_, own)| own.iter().any(|need| needs.contains(need))) {
            Some(&(part, _)) => part,
            None if needs.contains(&Need::Module) && dialect.language() != "5.1" => Self::Libraries,
            None => Self::Owed,
        }
    }

    pub(crate) fn is_owed(&self) -> bool {
        *self == Self::Owed
    }
}
