//! What is special about a scenario, as the clauses that it touches.

use super::place::Spelling;
use super::scenario::Scenario;
use super::vocabulary::{Form, Hole, vocabulary};
use super::words::Text;
use super::words::Words;
use bstr::ByteSlice;
use luareq_cases::{Clause, Dialect};

/// Longer than any name that a person writes.
const LONG: usize = 50;

fn of_text(text: &[u8]) -> impl Iterator<Item = &'static str> + use<> {
    let traits = [
        (text.contains(&0), "name.nul"),
        (!text.is_ascii(), "name.non-ascii"),
        (text.len() > LONG, "path.length"),
    ];
    traits.into_iter().filter_map(|(has, clause)| has.then_some(clause))
}

fn has_punctuation(text: &[u8], plain: &[u8]) -> bool {
    text.iter().any(|byte| !byte.is_ascii_alphanumeric() && !plain.contains(byte))
}

fn of_name(name: &[u8], links: bool) -> impl Iterator<Item = &'static str> + use<> {
    let has_empty_part = name.split(|&byte| byte == b'.').any(<[u8]>::is_empty);
    let traits = [
        (name.is_empty(), "require.arguments"),
        (name.contains(&b';'), "path.semicolon-in-name"),
        (links && name.contains(&b'-'), "c-searcher.hyphen"),
        (has_punctuation(name, b"._") || has_empty_part, "name.literal"),
        (name.contains(&b'.'), "name.dots"),
    ];
    of_text(name).chain(traits.into_iter().filter_map(|(has, clause)| has.then_some(clause)))
}

fn of_path(path: &[Text]) -> Vec<&'static str> {
    let marks = |template: &Text| template.iter().filter(|&&byte| byte == b'?').count();
    let traits = [
        (path.iter().any(Text::is_empty), "path.empty-templates"),
        (path.iter().any(|template| !template.is_empty() && marks(template) != 1), "path.marks"),
        (path.iter().any(|template| has_punctuation(template, b"./?")), "path.literal"),
        (path.iter().any(|template| template.ends_with(b"/")), "file.folder"),
        (path.iter().any(|template| template.contains_str("..")), "file.folder"),
        (path.len() > LONG, "path.length"),
        (path.len() > 1, "path.order"),
    ];
    let traits = traits.into_iter().filter_map(|(has, clause)| has.then_some(clause));
    path.iter().flat_map(|template| of_text(template)).chain(traits).collect()
}

fn of_words(form: &Form, words: &Words, links: bool) -> Vec<&'static str> {
    let mut traits = Vec::new();
    for (hole, text) in [(Hole::Sep, &words.sep), (Hole::Rep, &words.rep)] {
        traits.extend(of_text(text).filter(|_| form.uses(hole)));
    }
    if form.uses(Hole::Sep) && words.sep.is_empty() {
        traits.push("searchpath.empty-separator");
    }
    if form.uses(Hole::Name) || form.uses(Hole::File) {
        traits.extend(of_name(&words.name, links));
    }
    if form.uses(Hole::Other) {
        traits.extend(of_name(&words.other, links));
    }
    if form.uses(Hole::Path) {
        traits.extend(of_path(&words.path));
    }
    traits
}

impl Scenario {
    fn of_start_up(&self) -> Vec<&'static str> {
        let Some(variables) = &self.variables else { return Vec::new() };
        let values: Vec<Text> = variables.iter().map(|each| each.parts.join(&b';')).collect();
        let marks = |value: &Text| value.windows(2).filter(|pair| pair == b";;").count();
        let is_odd = |value: &Text| marks(value) > 1 || value.contains(&1);
        let traits = [
            (self.ignore_env, "start-up.ignore-env"),
            (values.iter().any(is_odd), "start-up.default-mark"),
            (variables.iter().any(|each| !each.name.ends_with("PATH")), "start-up.versioned-names"),
            (values.iter().any(|value| value.contains_str(";;")), "start-up.default-inserted"),
            (variables.is_empty(), "start-up.default"),
            (values.iter().any(|value| !value.is_ascii()), "name.non-ascii"),
        ];
        traits.into_iter().filter_map(|(has, clause)| has.then_some(clause)).collect()
    }

    /// The ids of the clauses that it touches, the most telling first.
    pub fn traits(&self) -> Vec<&'static str> {
        let forms = vocabulary();
        let links = self.modules.iter().any(|module| forms.libraries.contains(module.form));
        let used: Vec<_> = self.forms().collect();
        let is_used = |form: &&Form| used.iter().any(|(other, _)| other == form);
        let telling = used.iter().filter(|(form, _)| !forms.plain().contains(form));
        let has_root = links && self.modules.iter().any(|each| each.spelling == Spelling::Root);

        let mut traits = self.of_start_up();
        traits.extend(telling.map(|&(form, _)| form.clause.as_str()));
        traits.extend(has_root.then_some("all-in-one.root"));
        traits.extend(used.iter().flat_map(|(form, words)| of_words(form, words, links)));
        traits.extend(forms.plain().into_iter().filter(is_used).map(|form| form.clause.as_str()));
        traits
    }

    /// The clause that grades a difference which needs all of this scenario: the mildest that it
    /// touches, so that a finding never claims more than the case shows.
    pub fn clause(&self, dialect: Dialect) -> Option<&'static Clause> {
        let clauses = self.traits().into_iter().filter_map(luareq_cases::clause);
        clauses.min_by_key(|clause| std::cmp::Reverse(clause.level_for(dialect)))
    }
}
