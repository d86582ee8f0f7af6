//! How each generator makes its choices.

use super::choices::Choices;
use super::place::{Spelling, Symbol};
use super::scenario::{Module, Scenario, Step, Variable};
use super::strings::Oddness;
use super::vocabulary::{Form, Hole, Vocabulary, vocabulary};
use super::words::Text;
use super::words::Words;
use crate::exec::driver::{CPATH, PATH};
use luareq_cases::Feature;
use std::collections::BTreeSet;

/// A scenario in the making.
pub struct Builder<'a> {
    choose: Choices<'a>,
    /// The input's own name and path, until they are used.
    name: Option<Text>,
    path: Option<Text>,
    has: &'a BTreeSet<Feature>,
    forms: &'static Vocabulary,
    scenario: Scenario,
}

fn texts(templates: &[&str]) -> Vec<Text> {
    templates.iter().map(|&template| template.into()).collect()
}

impl<'a> Builder<'a> {
    pub fn new(
        choose: Choices<'a>,
        name: Option<Text>,
        path: Option<Text>,
        has: &'a BTreeSet<Feature>,
    ) -> Self {
        Self { choose, name, path, has, forms: vocabulary(), scenario: Scenario::default() }
    }

    pub fn finish(mut self) -> Scenario {
        if self.choose.one_in(3) {
            self.look_again();
        }
        self.scenario
    }

    /// Makes one of the lookups, changes what it would find, and makes it again. What an implementation
    /// remembers shows only so.
    fn look_again(&mut self) {
        let (forms, steps) = (self.forms, &self.scenario.steps);
        let is_searchpath = |step: &Step| forms.searchpaths.contains(step.form);
        let lookups: Vec<_> = steps
            .iter()
            .filter(|own| is_searchpath(own) || forms.requires.contains(own.form))
            .collect();
        if lookups.is_empty() {
            return;
        }
        let mut lookup = (*self.choose.pick(&lookups)).clone();
        if !is_searchpath(&lookup) {
            let set = steps.iter().rfind(|step| *step.form == forms.set_path);
            lookup.words.path = set.map_or_else(|| texts(&PATH), |step| step.words.path.clone());
        }
        // No file has this name yet.
        if self.choose.one_in(2) {
            lookup.words.name = "late".into();
        }
        let words = lookup.words.clone();
        self.scenario.steps.push(lookup.clone());
        match if is_searchpath(&lookup) { 0 } else { self.choose.between(0, 2) } {
            0 => self.any_step(&forms.changes, words.clone()),
            1 => self.any_step(&forms.edits, words.clone()),
            _ => {
                let elsewhere = Words { path: texts(&["./late/?.lua"]), ..words.clone() };
                self.module(forms.bodies.plain_up_to(1), &elsewhere, Spelling::Right);
                self.step(&forms.set_path, elsewhere);
            }
        }
        if !is_searchpath(&lookup) {
            self.step(&forms.unload, words);
        }
        self.scenario.steps.push(lookup);
    }

    /// One of the forms that the target can run, by weight.
    fn form(&mut self, forms: &'static [Form]) -> Option<&'static Form> {
        let has = self.has;
        let usable =
            || forms.iter().filter(|form| form.needs.iter().all(|need| has.contains(need)));
        let last = usable().map(|form| form.weight).sum::<usize>().checked_sub(1)?;
        let mut lot = self.choose.between(0, last);
        usable().find(|form| lot.checked_sub(form.weight).map(|rest| lot = rest).is_none())
    }

    fn name(&mut self, make: impl FnOnce(&mut Choices<'a>) -> Text) -> Text {
        self.name.take().unwrap_or_else(|| make(&mut self.choose))
    }

    fn path(&mut self, most: usize, mut make: impl FnMut(&mut Choices<'a>) -> Text) -> Vec<Text> {
        match self.path.take() {
            Some(path) => path.split(|&byte| byte == b';').map(<[u8]>::to_vec).collect(),
            None => (0..self.choose.between(1, most)).map(|_| make(&mut self.choose)).collect(),
        }
    }

    fn step(&mut self, form: &'static Form, words: Words) {
        let bodies = &self.forms.bodies;
        let body = if form.uses(Hole::Body) { self.form(bodies) } else { None };
        if form.needs.iter().all(|need| self.has.contains(need)) {
            self.scenario.steps.push(Step { form, body: body.unwrap_or(bodies.plainest()), words });
        }
    }

    fn any_step(&mut self, forms: &'static [Form], words: Words) {
        if let Some(form) = self.form(forms) {
            self.step(form, words);
        }
    }

    fn module(&mut self, forms: &'static [Form], words: &Words, spelling: Spelling) {
        let Some(form) = self.form(forms) else { return };
        let path = vec![self.choose.pick(&words.path).clone()];
        let mut symbols = Vec::new();
        if self.forms.libraries.contains(form) {
            let missing = self.choose.between(0, 255);
            let bits = (0..).zip(Symbol::ALL);
            symbols.extend(bits.filter(|(bit, _)| missing >> bit & 1 == 0).map(|(_, each)| each));
        }
        let words = Words { path, ..words.clone() };
        self.scenario.modules.push(Module { form, parts: Vec::new(), words, spelling, symbols });
    }

    /// Mostly the right file; often a second one, which it shadows or which shadows it; and often
    /// one that only a faulty search would take.
    fn lay_out(&mut self, forms: &'static [Form], words: &Words) {
        if !self.choose.one_in(4) {
            self.module(forms, words, Spelling::Right);
        }
        if self.choose.one_in(3) {
            self.module(forms, words, Spelling::Right);
        }
        if self.choose.one_in(2) {
            let spelling = *self.choose.pick(&Spelling::NEAR_MISSES);
            self.module(forms, words, spelling);
        }
    }

    /// Modules put together from parts, required in many settings.
    pub fn modules(&mut self) {
        const NAMES: [&str; 5] = ["m", "a", "a.b", "b.m", "n"];
        let (forms, path) = (self.forms, texts(&PATH[..1]));
        let names: Vec<Text> = (0..self.choose.between(1, 3))
            .map(|_| self.name(|choose| Text::from(*choose.pick(&NAMES))))
            .collect();
        let words = |choose: &mut Choices<'_>, name: &Text| Words {
            other: choose.pick(&names).clone(),
            ..Words::of(name, &path)
        };
        for name in &names {
            let words = words(&mut self.choose, name);
            if self.choose.one_in(8) {
                self.module(&forms.odd_files, &words, Spelling::Right);
                continue;
            }
            let mut parts = Vec::new();
            for (most, forms) in [(3, &forms.effects), (2, &forms.fillers)] {
                (0..self.choose.between(0, most)).for_each(|_| parts.extend(self.form(forms)));
            }
            if self.choose.one_in(3) {
                parts.extend(self.form(&forms.frames));
            }
            let form = self.form(&forms.bodies).unwrap_or(forms.bodies.plainest());
            let (spelling, symbols) = (Spelling::Right, Vec::new());
            self.scenario.modules.push(Module { form, parts, words, spelling, symbols });
        }
        for _ in 0..self.choose.between(2, 14) {
            let name = self.choose.pick(&names);
            let words = words(&mut self.choose, name);
            match self.choose.between(0, 11) {
                0..=3 => self.any_step(&forms.requires, words),
                4..=5 => self.any_step(&forms.settings, words),
                6..=8 => self.any_step(&forms.inspections, words),
                9..=10 => self.step(&forms.unload, words),
                _ => self.any_step(&forms.edits, words),
            }
        }
    }

    /// Every kind of entry in and around the way to a module, and changes between searches.
    pub fn files(&mut self) {
        let forms = self.forms;
        let mut path = self.path(3, |choose| match choose.one_in(8) {
            true => choose.long_template(),
            false => choose.lua_template(Oddness::Common),
        });
        let names: Vec<Text> = (0..self.choose.between(1, 2))
            .map(|_| self.name(|choose| choose.name(Oddness::Rare)))
            .collect();
        let cpath = texts(&CPATH);
        for name in &names {
            let words = Words::of(name, &path);
            if self.choose.one_in(3) {
                self.module(&forms.odd_files, &words, Spelling::Right);
            }
            let near = [Spelling::Within, Spelling::Above, Spelling::UpperCase, Spelling::Trimmed];
            let spelling = *self.choose.pick(&near);
            self.module(forms.bodies.plain_up_to(1), &words, spelling);
            self.lay_out(forms.bodies.plain_up_to(2), &words);
            if self.choose.one_in(4) {
                self.module(&forms.libraries, &Words::of(name, &cpath), Spelling::Right);
            }
        }
        let own = path.clone();
        if self.choose.one_in(10) {
            let count = *self.choose.pick(&[40, 300]);
            path.splice(..0, std::iter::repeat_n(Text::from("./none/?.lua"), count));
        }
        self.step(&forms.set_path, Words::of(b"", &path));
        for _ in 0..self.choose.between(1, 5) {
            let name = self.choose.pick(&names);
            if self.choose.one_in(2) {
                let templates = if self.choose.one_in(4) { &cpath } else { &own };
                let template = std::slice::from_ref(self.choose.pick(templates));
                self.any_step(&forms.changes, Words::of(name, template));
                self.step(&forms.unload, Words::of(name, &[]));
            }
            self.any_step(&forms.requires, Words::of(name, &[]));
        }
    }

    /// A few names and paths, looked up in many combinations on one layout.
    pub fn searchpath(&mut self) {
        for _ in 0..self.choose.between(1, 6) {
            let name = self.name(|choose| choose.name(Oddness::Common));
            let path = self.path(3, |choose| choose.lua_template(Oddness::Common));
            let mut words = Words::of(&name, &path);
            let Some(form) = self.form(&self.forms.searchpaths) else { return };
            if form.uses(Hole::Sep) {
                words.sep = self.choose.separator();
            }
            if form.uses(Hole::Rep) {
                words.rep = self.choose.replacement();
            }
            self.lay_out(self.forms.bodies.plain_up_to(1), &words);
            self.step(form, words.clone());
            for _ in 0..self.choose.between(0, 10) {
                let mut words = words.clone();
                let (choose, place) = (&mut self.choose, words.path.len());
                match choose.between(0, 5) {
                    0 | 1 => {
                        let template = choose.lua_template(Oddness::Common);
                        words.path.insert(choose.between(0, place), template);
                    }
                    2 => words.path.insert(choose.between(0, place), Text::new()),
                    3 => words.name = choose.name(Oddness::Common),
                    4 => words.sep = choose.separator(),
                    _ => words.rep = choose.replacement(),
                }
                self.any_step(&self.forms.searchpaths, words);
            }
            if self.choose.is_spent() {
                break;
            }
        }
    }

    pub fn names(&mut self) {
        let mut path = texts(&PATH);
        if self.path.is_some() || self.choose.one_in(2) {
            path = self.path(3, |choose| choose.lua_template(Oddness::Common));
            self.step(&self.forms.set_path, Words::of(b"", &path));
        }
        for _ in 0..self.choose.between(1, 4) {
            let name = self.name(|choose| choose.name(Oddness::Common));
            let words = Words::of(&name, &path);
            if name.contains(&b';') {
                // The name would split a C template, and leave a part without a slash.
                self.step(&self.forms.set_cpath, Words::of(b"", &[Text::new()]));
            }
            if self.choose.one_in(8) {
                self.module(&self.forms.odd_files, &words, Spelling::Right);
            }
            self.lay_out(self.forms.bodies.plain_up_to(2), &words);
            for _ in 0..self.choose.between(1, 2) {
                self.any_step(&self.forms.requires, words.clone());
            }
        }
    }

    pub fn hyphen(&mut self) {
        let mut cpath = texts(&CPATH);
        if self.path.is_some() || self.choose.one_in(3) {
            cpath = self.path(2, Choices::c_template);
            self.step(&self.forms.set_cpath, Words::of(b"", &cpath));
        }
        for _ in 0..self.choose.between(1, 3) {
            let name = self.name(Choices::hyphenated_name);
            let words = Words::of(&name, &cpath);
            if self.choose.one_in(3) {
                self.module(&self.forms.libraries, &words, Spelling::Root);
            }
            self.lay_out(&self.forms.libraries, &words);
            if self.choose.one_in(8) {
                let words = Words::of(&name, &texts(&PATH));
                self.module(self.forms.bodies.plain_up_to(1), &words, Spelling::Right);
            }
            self.any_step(&self.forms.requires, words.clone());
            if self.choose.one_in(4) {
                self.any_step(&self.forms.loadlibs, words);
            }
        }
    }

    pub fn environment(&mut self) {
        const VERSIONS: &[&str] =
            &["", "", "", "_5_1", "_5_2", "_5_3", "_5_4", "_5_5", "_5", "_54"];
        let kinds = if self.has.contains(&Feature::C_MODULES) { 2 } else { 1 };
        let mut variables = Vec::new();
        for _ in 0..self.choose.between(1, 5) {
            let kind = *self.choose.pick(&["LUA_PATH", "LUA_CPATH"][..kinds]);
            let name = format!("{kind}{}", self.choose.pick(VERSIONS));
            let parts = self.path(7, Choices::variable_part);
            if variables.iter().all(|other: &Variable| other.name != name) {
                variables.push(Variable { name, parts });
            }
        }
        self.scenario.variables = Some(variables);
        self.scenario.ignore_env = self.choose.one_in(8) && self.has.contains(&Feature::IGNORE_ENV);
        for form in [&self.forms.read_path, &self.forms.read_cpath] {
            self.step(form, Words::of(b"", &[]));
        }
    }

    pub fn require(&mut self) {
        let names: Vec<Text> = (0..self.choose.between(1, 3))
            .map(|_| self.name(|choose| choose.name(Oddness::Rare)))
            .collect();
        let other_path = self.path(2, |choose| choose.lua_template(Oddness::Rare));
        let (path, cpath, other_cpath) = (texts(&PATH), texts(&CPATH), texts(&["./lib/?.so"]));
        let words = |choose: &mut Choices<'_>, name: &Text, path: &[Text]| Words {
            other: choose.pick(&names).clone(),
            ..Words::of(name, path)
        };
        let forms = self.forms;
        for name in &names {
            for (odds, forms, path) in [
                (6, &forms.odd_files, &path),
                (1, &forms.bodies, &path),
                (3, &forms.bodies, &other_path),
                (8, &forms.libraries, &cpath),
                (16, &forms.libraries, &other_cpath),
            ] {
                if self.choose.one_in(odds) {
                    let words = words(&mut self.choose, name, path);
                    self.lay_out(forms, &words);
                }
            }
        }
        let count = self.choose.between(1, 12);
        for index in 1..=count {
            let name = self.choose.pick(&names);
            let mut words = words(&mut self.choose, name, &[]);
            match if index == count { 0 } else { self.choose.between(0, 19) } {
                0..=10 => self.any_step(&forms.requires, words),
                11..=17 => self.any_step(&forms.edits, words),
                18 => {
                    words.path = [&other_path[..], &path[..self.choose.between(0, 2)]].concat();
                    self.step(&forms.set_path, words);
                }
                _ => {
                    words.path = [&other_cpath[..], &cpath[..self.choose.between(0, 1)]].concat();
                    self.step(&forms.set_cpath, words);
                }
            }
        }
    }
}
