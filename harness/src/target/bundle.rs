//! Which cases keep their meaning in a bundle, by the signs in `data/bundle.yaml`.

use crate::exec::driver::PATH;
use crate::exec::translation::compiles;
use luareq_cases::lua::{requires, without_comments};
use luareq_cases::{Case, Dialect, File, Need};
use regex::bytes::{Regex, RegexBuilder};
use serde::{Deserialize, Deserializer, de::Error};
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// What `require` gives in any program, with no file.
const STANDARD_MODULES: [&str; 9] =
    ["_G", "package", "coroutine", "debug", "io", "math", "os", "string", "table"];

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Sign {
    reason: String,
    unless: Option<Need>,
    needs: BTreeSet<Need>,
    clauses: Vec<String>,
    #[serde(deserialize_with = "regex")]
    code: Option<Regex>,
    but: Vec<String>,
}

fn regex<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Regex>, D::Error> {
    RegexBuilder::new(&String::deserialize(deserializer)?).unicode(false).build().map(Some).map_err(D::Error::custom)
}

static SIGNS: LazyLock<Vec<Sign>> = LazyLock::new(|| {
    serde_yaml::from_str(include_str!("../../data/bundle.yaml")).expect("tests read the signs")
});

/// Why a case cannot be judged in a bundle.
pub(super) enum Unfit {
    Because(&'static str),
    Needs(Need),
}

fn steps(case: &Case) -> impl Iterator<Item = &str> {
    case.steps.iter().map(|step| step.lua.as_str())
}

fn code(case: &Case) -> impl Iterator<Item = &str> {
    steps(case).chain(case.files.values().filter_map(File::source))
}

/// The names that code requires; `None` for each use of `require` that is no literal call.
fn names(code: &str) -> impl Iterator<Item = Option<&str>> {
    requires(code).into_iter().map(|call| call.map(|it| &code[it.name]))
}

fn file_of<'a>(case: &'a Case, name: &str) -> Option<&'a File> {
    let path = |template: &str| template["./".len()..].replace('?', &name.replace('.', "/"));
    PATH.iter().find_map(|template| case.files.get(&path(template)))
}

/// A bundler may read other names in its own way, as paths or as patterns.
fn is_plain(name: &str) -> bool {
    let is_word = |part: &str| {
        !part.is_empty() && part.chars().all(|it| it.is_ascii_graphic() && !"\\;?:*".contains(it) || it == ' ')
    };
    name.split(['.', '/']).all(is_word)
}

impl Sign {
    fn shows(&self, case: &Case, needs: &BTreeSet<Need>, text: &str) -> bool {
        let cites = |starts: &[String]| {
            case.cited().any(|clause| starts.iter().any(|start| clause.starts_with(start)))
        };
        let is_in_code = || self.code.as_ref().is_some_and(|it| it.is_match(text.as_bytes()));
        (!self.needs.is_disjoint(needs) || cites(&self.clauses) || is_in_code()) && !cites(&self.but)
    }
}

/// `has` is what the bundler has. With a prefix, a module no longer goes by the case's name for it.
pub(super) fn unfit(case: &Case, has: &BTreeSet<Need>, prefix: &str) -> Option<Unfit> {
    let needs = case.all_needs();
    let text: String = code(case).map(|code| without_comments(code) + "\n").collect();
    let is_for_bundles = needs.iter().any(|need| need.is_of_bundlers());
    let shown = |is_asked: &dyn Fn(&Sign) -> bool| {
        SIGNS.iter().find(|sign| is_asked(sign) && sign.shows(case, &needs, &text))
    };
    if !is_for_bundles {
        let sign = shown(&|sign| sign.unless.is_none()).map(|sign| sign.reason.as_str());
        if let Some(reason) = sign.or_else(|| why_no_program(case)) {
            return Some(Unfit::Because(reason));
        }
    }
    let is_lacked = |sign: &Sign| sign.unless.is_some_and(|need| !has.contains(&need));
    if let Some(need) = shown(&is_lacked).and_then(|sign| sign.unless) {
        return Some(Unfit::Needs(need));
    }
    let has_no_file = || code(case).flat_map(names).flatten().any(|it| file_of(case, it).is_none());
    let reads_names = needs.contains(&Need::Module) || text.contains("loaded");
    (!prefix.is_empty() && (reads_names || has_no_file()))
        .then_some(Unfit::Because("needs names as they are, without the prefix"))
}

fn why_no_program(case: &Case) -> Option<&'static str> {
    let all: Option<Vec<&str>> = code(case).flat_map(names).collect();
    match all {
        _ if case.env.is_some() => Some("is about the search at run time, which a bundle does not make"),
        _ if case.files.values().any(|file| *file == File::Folder) => Some("has a folder where a file is looked for"),
        None => Some("uses require otherwise than with a literal name"),
        Some(all) if !all.iter().all(|name| is_plain(name)) => Some("has a name that is no plain path"),
        Some(all) if all.is_empty() => Some("requires nothing"),
        Some(_) => None,
    }
}

/// Whether the program asks for a module that is not there or does not compile.
pub fn is_broken_on_purpose(case: &Case, dialect: Dialect) -> bool {
    let mut due: Vec<&str> = steps(case).flat_map(names).flatten().collect();
    let mut seen = BTreeSet::from(STANDARD_MODULES);
    while let Some(name) = due.pop() {
        if !seen.insert(name) {
            continue;
        }
        let bytes = match file_of(case, name) {
            Some(File::Text(text)) => text.as_bytes(),
            Some(File::Bytes(bytes)) => bytes,
            _ => return true,
        };
        if !compiles(bytes, dialect) {
            return true;
        }
        due.extend(std::str::from_utf8(bytes).into_iter().flat_map(names).flatten());
    }
    false
}

/// Whether the literal requires of a module lead back to it. Only a small case is looked at.
pub fn has_cycle(case: &Case) -> bool {
    const MOST_FILES: usize = 12;
    let required = |name: &&str| file_of(case, name).and_then(File::source).into_iter().flat_map(names).flatten();
    // A chain that is longer than there are files has been through one of them twice.
    let mut reached: BTreeSet<&str> = steps(case).flat_map(names).flatten().collect();
    case.files.len() <= MOST_FILES
        && (0..=case.files.len()).all(|_| {
            reached = reached.iter().flat_map(required).collect();
            !reached.is_empty()
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn program(step: &str, module: &str) -> Case {
        let mut case = Case::new("t", [step]);
        case.files.insert("a/m.lua".into(), File::Text(module.into()));
        case
    }

    #[test]
    fn only_a_module_that_is_asked_for_can_break_a_program() {
        let is_broken = |step, module| is_broken_on_purpose(&program(step, module), Dialect::Lua54);
        assert!(!is_broken("require 'a.m'", "#!lua\nreturn require 'string'"));
        assert!(!is_broken("require 'table'", "return return"));
        assert!(is_broken("require 'a.m'", "return return"));
        assert!(is_broken("require 'a.m'", "return function() require 'absent' end"));
    }

    #[test]
    fn each_sign_names_clauses_that_there_are() {
        for start in SIGNS.iter().flat_map(|sign| sign.clauses.iter().chain(&sign.but)) {
            assert!(luareq_cases::clauses().iter().any(|it| it.id.starts_with(start)), "{start}");
        }
    }
}
