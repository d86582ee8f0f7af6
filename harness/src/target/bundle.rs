//! Which cases keep their meaning in a bundle, by the signs in `data/bundle.yaml`.

use super::program::{code, file_of, names};
use crate::exec::fixture;
use crate::exec::layout::LibraryForm;
use crate::exec::translation::Bundle;
use luareq_cases::lua::without_comments;
use luareq_cases::{Case, Feature, File};
use regex::bytes::{Regex, RegexBuilder};
use serde::{Deserialize, Deserializer, de::Error};
use std::collections::BTreeSet;
use std::sync::LazyLock;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Sign {
    reason: String,
    unless: Option<Feature>,
    needs: BTreeSet<Feature>,
    clauses: Vec<String>,
    #[serde(deserialize_with = "regex")]
    code: Option<Regex>,
    but: Vec<String>,
}

fn regex<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Regex>, D::Error> {
    RegexBuilder::new(&String::deserialize(deserializer)?)
        .unicode(false)
        .build()
        .map(Some)
        .map_err(D::Error::custom)
}

static SIGNS: LazyLock<Vec<Sign>> =
    LazyLock::new(|| luareq_cases::yaml::embedded(include_str!("../../data/bundle.yaml")));

/// Why a case cannot be judged in a bundle.
pub(super) enum Unfit {
    Because(&'static str),
    Needs(Feature),
}

/// A bundler may read other names in its own way, as paths or as patterns.
fn is_plain(name: &str) -> bool {
    let is_word = |part: &str| {
        !part.is_empty()
            && part.chars().all(|character| {
                character.is_ascii_graphic() && !"\\;?:*".contains(character) || character == ' '
            })
    };
    name.split(['.', '/']).all(is_word)
}

impl Sign {
    fn shows(&self, case: &Case, needs: &BTreeSet<Feature>, text: &str) -> bool {
        let cites = |starts: &[String]| {
            case.cited().any(|clause| starts.iter().any(|start| clause.starts_with(start)))
        };
        let is_in_code =
            || self.code.as_ref().is_some_and(|pattern| pattern.is_match(text.as_bytes()));
        (!self.needs.is_disjoint(needs) || cites(&self.clauses) || is_in_code())
            && !cites(&self.but)
    }
}

/// `has` is what the bundler has. With a prefix, a module no longer goes by the case's name for it.
pub(super) fn unfit(case: &Case, has: &BTreeSet<Feature>, form: &Bundle) -> Option<Unfit> {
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
    if form.c_modules.is_some_and(|form| !has_plain_libraries(case, form)) {
        return Some(Unfit::Because("has C libraries that do not link into one program"));
    }
    let has_no_file =
        || code(case).flat_map(names).flatten().any(|name| file_of(case, name).is_none());
    let reads_names = needs.contains(&Feature::MODULE) || text.contains("loaded");
    (!form.prefix.is_empty() && (reads_names || has_no_file()))
        .then_some(Unfit::Because("needs names as they are, without the prefix"))
}

/// Whether each library is a module and no more. Compiled together, they must not share a symbol.
fn has_plain_libraries(case: &Case, form: LibraryForm) -> bool {
    let mut symbols = BTreeSet::new();
    case.files.iter().all(|(path, file)| match file {
        File::Library(library) => {
            let links = |symbol| fixture::is_identifier(symbol) && symbols.insert(symbol);
            library.imports.is_none()
                && library.embeds.is_none()
                && (form == LibraryForm::Shared
                    || library.functions.iter().map(String::as_str).all(links))
        }
        _ => !path.ends_with(".so"),
    })
}

fn why_no_program(case: &Case) -> Option<&'static str> {
    let all: Option<Vec<&str>> = code(case).flat_map(names).collect();
    match all {
        _ if case.env.is_some() => {
            Some("is about the search at run time, which a bundle does not make")
        }
        _ if case.files.values().any(|file| *file == File::Folder) => {
            Some("has a folder where a file is looked for")
        }
        None => Some("uses require otherwise than with a literal name"),
        Some(all) if !all.iter().all(|name| is_plain(name)) => {
            Some("has a name that is no plain path")
        }
        Some(all) if all.is_empty() => Some("requires nothing"),
        Some(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_sign_names_clauses_that_there_are() {
        for start in SIGNS.iter().flat_map(|sign| sign.clauses.iter().chain(&sign.but)) {
            assert!(
                luareq_cases::clauses().iter().any(|clause| clause.id.starts_with(start)),
                "{start}"
            );
        }
    }
}
