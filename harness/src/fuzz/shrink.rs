//! Making a scenario smaller while it still shows the same thing: steps, files, then strings.

use super::generate::{Scenario, Spelling, Text, vocabulary};
use crate::base::error::Result;
use crate::judge::chunks;
use luareq_cases::Case;
use std::collections::BTreeSet;

/// Far more runs than it takes to shrink a generated scenario; a bound for a target that wavers.
const MAX_RUNS: usize = 1500;

const PLAIN_TEMPLATES: [&str; 2] = ["./?.lua", "./?.so"];
const PLAIN_WORDS: [&str; 5] = ["m", "a", "a.b", ".", "/"];

struct Shrinker<F> {
    best: Scenario,
    case: Option<Case>,
    refused: Vec<Option<Case>>,
    runs: usize,
    still_shows: F,
}

/// The smallest scenario found for which `still_shows` holds.
pub fn shrink(
    start: Scenario,
    still_shows: impl FnMut(&Scenario) -> Result<bool>,
) -> Result<Scenario> {
    let case = start.to_case("fuzz");
    let mut shrinker = Shrinker { best: start, case, refused: vec![None], runs: 0, still_shows };
    loop {
        let before = shrinker.best.clone();
        shrinker.drop_parts()?;
        shrinker.skip_go_betweens()?;
        shrinker.use_plainer_forms()?;
        shrinker.shorten_texts()?;
        if shrinker.best == before {
            return Ok(before);
        }
    }
}

impl<F: FnMut(&Scenario) -> Result<bool>> Shrinker<F> {
    /// Keeps the edit if the scenario still shows the same. An edit that gives `None` is not tried.
    fn attempt(&mut self, edit: impl FnOnce(&mut Scenario) -> Option<()>) -> Result<bool> {
        let mut candidate = self.best.clone();
        if edit(&mut candidate).is_none() || candidate == self.best {
            return Ok(false);
        }
        let case = candidate.to_case("fuzz");
        if case != self.case {
            if self.runs == MAX_RUNS || self.refused.contains(&case) {
                return Ok(false);
            }
            self.runs += 1;
            if !(self.still_shows)(&candidate)? {
                self.refused.push(case);
                return Ok(false);
            }
        }
        (self.best, self.case) = (candidate, case);
        Ok(true)
    }

    fn drop_from<T>(
        &mut self,
        least: usize,
        list: impl Fn(&mut Scenario) -> Option<&mut Vec<T>>,
    ) -> Result<()> {
        for range in chunks(list(&mut self.best).map_or(0, |items| items.len())) {
            self.attempt(|scenario| {
                let items = list(scenario).filter(|items| range.end <= items.len())?;
                items.drain(range);
                (items.len() >= least).then_some(())
            })?;
        }
        Ok(())
    }

    fn drop_parts(&mut self) -> Result<()> {
        self.drop_from(1, |scenario| Some(&mut scenario.steps))?;
        self.drop_from(0, |scenario| Some(&mut scenario.modules))?;
        self.drop_from(0, |scenario| scenario.variables.as_mut())?;
        self.attempt(|scenario| std::mem::take(&mut scenario.ignore_env).then_some(()))?;
        for index in 0..self.best.paths_mut().count() {
            self.drop_from(1, |scenario| scenario.paths_mut().nth(index))?;
        }
        for index in 0..self.best.modules.len() {
            self.drop_from(0, |scenario| Some(&mut scenario.modules[index].symbols))?;
            self.drop_from(0, |scenario| Some(&mut scenario.modules[index].parts))?;
        }
        Ok(())
    }

    /// Where a step only reaches a module through another, lets it ask for that one itself.
    fn skip_go_betweens(&mut self) -> Result<()> {
        for index in (0..self.best.modules.len()).rev() {
            self.attempt(|scenario| {
                let between = scenario.modules.remove(index).words;
                let steps =
                    scenario.steps.iter_mut().filter(|step| step.words.name == between.name);
                steps.for_each(|step| step.words.name.clone_from(&between.other));
                Some(())
            })?;
        }
        Ok(())
    }

    /// Puts the first of the values that will do into a field.
    fn choose<T>(
        &mut self,
        field: impl Fn(&mut Scenario) -> &mut T,
        values: impl IntoIterator<Item = T>,
    ) -> Result<()> {
        for value in values {
            let set = |scenario: &mut Scenario| {
                *field(scenario) = value;
                Some(())
            };
            if self.attempt(set)? {
                break;
            }
        }
        Ok(())
    }

    fn use_plainer_forms(&mut self) -> Result<()> {
        let forms = vocabulary();
        for (index, step) in self.best.steps.clone().into_iter().enumerate() {
            self.choose(|scenario| &mut scenario.steps[index].form, forms.plainer(step.form))?;
            self.choose(|scenario| &mut scenario.steps[index].body, forms.plainer(step.body))?;
        }
        for (index, module) in self.best.modules.clone().into_iter().enumerate() {
            self.choose(|scenario| &mut scenario.modules[index].form, forms.plainer(module.form))?;
            self.choose(|scenario| &mut scenario.modules[index].spelling, [Spelling::Right])?;
        }
        Ok(())
    }

    /// Each text changes everywhere at once, so that steps and files still meet.
    fn shorten_texts(&mut self) -> Result<()> {
        let texts: BTreeSet<Text> = self.best.texts_mut().map(|text| text.clone()).collect();
        for mut text in texts {
            let is_template = text.contains(&b'?')
                && self.best.paths_mut().any(|path| path.contains(&text))
                || self.best.modules.iter().any(|module| module.words.path.contains(&text));
            let plain = if is_template { &PLAIN_TEMPLATES[..] } else { &PLAIN_WORDS[..] };
            let place = plain.iter().position(|word| word.as_bytes() == text);
            let mut is_plain = place.is_some();
            for word in &plain[..place.unwrap_or(plain.len())] {
                if self.replace(&text, word.as_bytes())? {
                    is_plain = true;
                    break;
                }
            }
            for range in chunks(text.len()).into_iter().filter(|_| !is_plain) {
                let Some(rest) = text.get(range.end..) else { continue };
                let shorter = [&text[..range.start], rest].concat();
                if self.replace(&text, &shorter)? {
                    text = shorter;
                }
            }
        }
        Ok(())
    }

    /// A shorter text is no simpler if it is odd in a new way, as an empty name is.
    fn replace(&mut self, old: &[u8], new: &[u8]) -> Result<bool> {
        let known = self.best.traits();
        self.attempt(|scenario| {
            scenario.texts_mut().filter(|text| *text == old).for_each(|text| *text = new.to_vec());
            scenario.traits().iter().all(|each| known.contains(each)).then_some(())
        })
    }
}
