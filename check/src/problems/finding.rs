//! What a finder returns.

use crate::code::Code;
use crate::problems::survey::{Seen, Survey};
use crate::source::SourceFile;
use crate::trace::{Reach, Site};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// How far the project's files prove a finding.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proof {
    /// It is wrong whatever Lua is used.
    Certain,
    /// It is certain on the finding's Luas, so what matters is whether the project promises one of those.
    OnTheseLuas,
    /// It may never happen.
    Doubtful,
    /// Something could not be checked.
    NotChecked,
}

/// A load that cannot finish, by the indexes of its Lua and of itself.
#[derive(Clone, Copy)]
pub struct Stop {
    pub lua: usize,
    pub load: usize,
}

/// One root cause, before its severity is decided.
#[derive(Clone)]
pub struct Finding<'a> {
    pub code: Code,
    pub proof: Proof,
    pub module: String,
    /// Without the Luas, which are added to it later.
    pub title: String,
    pub cause: String,
    pub fix: String,
    pub luas: BTreeSet<usize>,
    /// The places to fix, each of which can be ignored alone. The first is shown.
    pub sites: Vec<Site<'a>>,
    /// The `require` that leads there, if that is not the first of `sites`.
    pub required_at: Option<Site<'a>>,
    /// The module's file, which an ignore may name instead of a site's.
    pub subject: Option<&'a SourceFile>,
    pub chain: Vec<String>,
    pub stops: Vec<Stop>,
}

impl<'a> Finding<'a> {
    /// A finding on every Lua, with no place, cause or fix yet.
    pub fn new(survey: &Survey<'a>, code: Code, proof: Proof, module: &str, title: String) -> Self {
        Self {
            code,
            proof,
            module: module.to_owned(),
            title,
            cause: String::new(),
            fix: String::new(),
            luas: (0..survey.luas.len()).collect(),
            sites: Vec::new(),
            required_at: None,
            subject: None,
            chain: Vec::new(),
            stops: Vec::new(),
        }
    }

    /// A finding about requires, which is shown at the surest of them. `requires` is not empty.
    pub fn at_requires(
        survey: &Survey<'a>,
        code: Code,
        proof: Proof,
        requires: &[Seen<'a>],
        title: String,
    ) -> Self {
        let mut requires = requires.to_vec();
        requires.sort_by_key(|&seen| {
            let site = seen.require.site;
            (
                !site.file.is_own,
                survey.main_reach(seen),
                survey.reach(seen),
                &site.file.shown,
                site.span,
            )
        });
        let first = requires[0];
        let module = first.require.name.to_string();
        let mut chain = survey.chain_to(first.lua, first.require.from);
        chain.push(module.clone());
        let mut shown = FxHashSet::default();
        let at_load = requires.iter().filter(|seen| seen.require.reach == Reach::Always);
        Self {
            luas: requires.iter().map(|seen| seen.lua).collect(),
            sites: requires
                .iter()
                .map(|seen| seen.require.site)
                .filter(|site| shown.insert(*site))
                .collect(),
            stops: at_load.map(|seen| Stop { lua: seen.lua, load: seen.require.from }).collect(),
            chain,
            ..Self::new(survey, code, proof, &module, title)
        }
    }

    pub fn at(self, site: Site<'a>) -> Self {
        Self { sites: vec![site], ..self }
    }

    pub fn because(self, cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), ..self }
    }

    pub fn with_fix(self, fix: impl Into<String>) -> Self {
        Self { fix: fix.into(), ..self }
    }

    /// For a finding that keeps nothing from loading.
    pub fn harmless(self) -> Self {
        Self { stops: Vec::new(), ..self }
    }
}
