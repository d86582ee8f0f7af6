//! What cases rely on outside the package library, from `data/language.yaml`.

use luareq_cases::{Case, Dialect, File};
use luareq_reports::Gap;
use regex::bytes::{Regex, RegexBuilder};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// What the comparison overlooks on a target that has a gap.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Allowance {
    /// A nil where there should be no value.
    NilForNothing,
    /// `2.0` for `2`.
    Floats,
    /// Positions in errors, and what the VM puts around every message.
    ErrorText,
    /// The words of `bad argument #1 to ...`.
    BadArgumentText,
    /// The words of `attempt to call ...`.
    BadOperationText,
}

/// A sign that a case needs a feature. All that is given must hold.
#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Sign {
    code: Option<String>,
    clause: Option<String>,
    dialects: Option<Vec<Dialect>>,
}

/// A part of the language or of its libraries.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Feature {
    /// Steps, each with what it must show.
    pub checks: BTreeMap<String, String>,
    dialects: Option<Vec<Dialect>>,
    needed_by: Option<Vec<Sign>>,
    pub allow: Option<Allowance>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LanguageFile {
    present: Vec<String>,
    features: BTreeMap<String, Feature>,
}

fn holds_on(dialects: &Option<Vec<Dialect>>, dialect: Dialect) -> bool {
    dialects.as_ref().is_none_or(|dialects| dialects.contains(&dialect))
}

/// Every feature that a dialect has, with its name.
pub fn features(dialect: Dialect) -> impl Iterator<Item = (&'static String, &'static Feature)> {
    static FEATURES: LazyLock<BTreeMap<String, Feature>> = LazyLock::new(|| {
        let mut file: LanguageFile =
            serde_yaml::from_str(include_str!("../../data/language.yaml")).expect("tests read it");
        for name in file.present {
            let checks = [(format!("type({name})"), r#"returns "function""#.to_owned())].into();
            file.features.insert(name, Feature { checks, ..Feature::default() });
        }
        file.features
    });
    FEATURES.iter().filter(move |(_, feature)| holds_on(&feature.dialects, dialect))
}

/// A target's gap, with what follows from it.
#[derive(Clone)]
pub struct KnownGap {
    pub gap: Gap,
    pub allow: Option<Allowance>,
    /// The string that the failed check raised, if it did.
    pub raised: Option<Vec<u8>>,
    signs: Vec<(Option<Regex>, Option<String>)>,
}

impl KnownGap {
    pub fn new(mut gap: Gap, feature: &Feature, raised: Option<Vec<u8>>, dialect: Dialect) -> Self {
        let by_name = || {
            let code = format!(r#"(^|[^\w."']){}\b"#, regex::escape(&gap.feature));
            vec![Sign { code: Some(code), ..Sign::default() }]
        };
        let regex = |code: String| {
            RegexBuilder::new(&code).unicode(false).build().expect("tests build each")
        };
        let signs = feature.needed_by.clone().unwrap_or_else(by_name).into_iter();
        let signs = signs.filter(|sign| holds_on(&sign.dialects, dialect));
        let signs = signs.map(|sign| (sign.code.map(regex), sign.clause)).collect();
        gap.overlooked = feature.allow.is_some();
        Self { gap, allow: feature.allow, raised, signs }
    }

    /// One that a target file declares: a piece of Lua, and what is wrong with it.
    pub fn declared(lua: &str, reason: &str) -> Self {
        let code = RegexBuilder::new(&regex::escape(lua)).size_limit(usize::MAX).build().ok();
        let (feature, lua, observed) =
            (format!("`{lua}`"), lua.to_owned(), reason.trim().to_owned());
        let gap = Gap { feature, lua, observed, ..Gap::default() };
        Self { gap, allow: None, raised: None, signs: vec![(code, None)] }
    }

    /// Whether the case cannot be judged with this gap.
    pub fn spoils(&self, case: &Case) -> bool {
        let text = text_of(case);
        self.signs.iter().any(|(code, clause)| {
            code.as_ref().is_none_or(|code| code.is_match(&text))
                && clause.as_ref().is_none_or(|clause| case.cited().any(|id| id == clause))
        })
    }
}

/// All of a case that passes through the VM, a line or more for each part.
pub fn text_of(case: &Case) -> Vec<u8> {
    let mut parts: Vec<&[u8]> = case.steps.iter().map(|step| step.lua.as_bytes()).collect();
    for (path, file) in &case.files {
        parts.push(path.as_bytes());
        parts.push(match file {
            File::Bytes(bytes) => bytes,
            // The file's reader takes the mark off, not the VM.
            other => other.source().unwrap_or_default().trim_start_matches('\u{feff}').as_bytes(),
        });
    }
    parts.extend(case.env.iter().flatten().map(|(_, value)| value.as_bytes()));
    parts.join(&b'\n')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gaps(dialect: Dialect) -> impl Iterator<Item = KnownGap> {
        features(dialect).map(move |(name, feature)| {
            let mut gap = Gap::default();
            gap.feature.clone_from(name);
            KnownGap::new(gap, feature, None, dialect)
        })
    }

    #[test]
    fn every_function_that_the_suite_calls_is_a_feature_or_a_need() {
        let call = Regex::new(r"(?-u)\b(string|table|math)\.\w+").unwrap();
        let known: Vec<_> = features(Dialect::Lua54).map(|(name, _)| name.as_bytes()).collect();
        for case in luareq_cases::suite() {
            let text = text_of(case);
            for name in call.find_iter(&text).map(|name| name.as_bytes()) {
                // LuaJIT's two are modules here; `string.dump` is the need `bytecode`.
                let is_apart = [&b"table.new"[..], b"table.clear", b"string.dump"].contains(&name);
                assert!(is_apart || known.contains(&name), "{}: {}", case.id, name.escape_ascii());
            }
        }
    }

    #[test]
    fn a_sign_names_a_clause_of_the_catalogue() {
        let signs = gaps(Dialect::Lua54).chain(gaps(Dialect::Lua51)).flat_map(|gap| gap.signs);
        let clauses: Vec<String> = signs.filter_map(|(_, clause)| clause).collect();
        assert!(!clauses.is_empty() && clauses.iter().all(|id| luareq_cases::clause(id).is_some()));
    }

    #[test]
    fn a_case_needs_a_function_that_it_uses_and_not_a_field_of_that_name() {
        let needed = |lua: &str| -> Vec<String> {
            let case = Case::new("t", [lua]);
            gaps(Dialect::Lua53).filter(|it| it.spoils(&case)).map(|it| it.gap.feature).collect()
        };
        assert_eq!(needed("string.rep('a', 2)"), ["string.rep"]);
        assert_eq!(needed("xpcall(f, g)"), ["xpcall"]);
        assert_eq!(needed("t.select, 'pairs', require 'm'"), [""; 0]);
    }
}
