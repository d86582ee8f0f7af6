//! The rules that cases lean on, each with a witness that tries it alone. They are in `data/rules/`.

use luareq_cases::{Case, Dialect, File, Need};
use regex::bytes::{Regex, RegexBuilder};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::{LazyLock, OnceLock};

/// The differences that breaking a rule can lead to in a case that is about something else.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Spoils {
    #[default]
    All,
    /// More or fewer results, where those that both sides have agree.
    Count,
    /// Other changes to the globals.
    Globals,
    /// Other changes to `package.loaded`.
    Loaded,
    /// Another error, where both sides raise.
    Errors,
    /// More lines in a message.
    Lines,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Written {
    title: String,
    trigger: Option<String>,
    fix: Option<String>,
    #[serde(default)]
    needs: Vec<Need>,
    depth: Option<u8>,
    dialects: Option<Vec<Dialect>>,
    env: Option<BTreeMap<String, String>>,
    #[serde(default)]
    files: BTreeMap<String, File>,
    lua: String,
    used_by: String,
    #[serde(default)]
    spoils: Spoils,
}

/// Something that a package library must do, and that can be tried alone.
pub struct Rule {
    /// A clause's id, perhaps with a slash and the part of the clause that is meant.
    pub id: String,
    /// What a target does that fails the witness.
    pub title: String,
    /// What the witness has that may set off a crash, or keep a bundle from being built.
    pub trigger: Option<String>,
    pub fix: Option<String>,
    pub witness: Case,
    pub spoils: Spoils,
    /// Its place in [`rules`].
    pub index: usize,
    used_by: String,
    regex: OnceLock<Regex>,
}

/// The clause's id with which the id of a rule or a cause starts.
pub fn clause_in(id: &str) -> &str {
    id.split('/').next().unwrap_or_default()
}

impl Rule {
    pub fn clause(&self) -> &str {
        clause_in(&self.id)
    }

    /// Whether what these [facts](super::facts) describe leans on the rule.
    pub fn is_used_by(&self, facts: &[u8]) -> bool {
        let build = || RegexBuilder::new(&self.used_by).unicode(false).multi_line(true).build();
        self.regex.get_or_init(|| build().expect("tests build each")).is_match(facts)
    }
}

/// Every rule, the most basic first. A rule can only rest on one that comes before it.
pub fn rules() -> &'static [Rule] {
    const USUAL_DEPTH: u8 = 2;
    static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
        let files = [
            include_str!("../../data/rules/bundles.yaml"),
            include_str!("../../data/rules/corners.yaml"),
            include_str!("../../data/rules/files.yaml"),
            include_str!("../../data/rules/loaded.yaml"),
            include_str!("../../data/rules/loaders.yaml"),
            include_str!("../../data/rules/paths.yaml"),
            include_str!("../../data/rules/rewrites.yaml"),
        ];
        let read = |text| {
            serde_yaml::from_str::<BTreeMap<String, Written>>(text).expect("tests read each")
        };
        let mut written: Vec<_> = files.into_iter().flat_map(read).collect();
        written.sort_by_cached_key(|(id, it)| {
            (it.depth.unwrap_or(USUAL_DEPTH), it.files.len(), it.lua.len(), id.clone())
        });
        let rule = |(index, (id, it)): (usize, (String, Written))| {
            let mut witness = Case::new("witness", [it.lua]);
            (witness.files, witness.env, witness.dialects) = (it.files, it.env, it.dialects);
            witness.needs = it.needs;
            // A gap that spoils the cases of a clause spoils its witness too.
            witness.clauses.push(clause_in(&id).to_owned());
            let Written { title, trigger, fix, spoils, used_by, .. } = it;
            Rule {
                id,
                title,
                trigger,
                fix,
                witness,
                spoils,
                index,
                used_by,
                regex: OnceLock::new(),
            }
        };
        written.into_iter().enumerate().map(rule).collect()
    });
    &RULES
}

/// The rule with this id.
pub fn rule(id: &str) -> Option<&'static Rule> {
    rules().iter().find(|rule| rule.id == id)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rule_is_of_a_clause_and_its_witness_parses() {
        for rule in rules() {
            assert!(luareq_cases::clause(rule.clause()).is_some(), "{}", rule.id);
            assert!(!rule.is_used_by(b""), "{} is used by everything", rule.id);
            for &dialect in Dialect::ALL {
                assert!(
                    crate::exec::driver::check_steps(&rule.witness, dialect).is_ok(),
                    "{}",
                    rule.id
                );
            }
        }
    }
}
