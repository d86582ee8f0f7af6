//! A case before it is spelled out. Files keep the name that they were derived from, so a name can
//! be shrunk without losing its files.

use super::place::{Spelling, Symbol, layout_key};
use super::vocabulary::{Form, Hole, vocabulary};
use super::words::{Text, Words};
use luareq_cases::lua::quote;
use luareq_cases::{Case, File, Library};
use std::collections::{BTreeMap, BTreeSet};
use std::iter::repeat;

impl Words {
    fn spell(&self, hole: Hole, tag: &str) -> String {
        match hole {
            Hole::Name => quote(&self.name),
            Hole::Other => quote(&self.other),
            Hole::Path => quote(&self.path.join(&b';')),
            Hole::Sep => quote(&self.sep),
            Hole::Rep => quote(&self.rep),
            Hole::File => quote(&Spelling::Right.file(self)),
            Hole::Symbol => quote(&Symbol::UpToHyphen.of(&self.other)),
            Hole::Tag | Hole::Body => quote(tag.as_bytes()),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub form: &'static Form,
    /// What fills `BODY`.
    pub body: &'static Form,
    pub words: Words,
}

impl Step {
    /// The forms that show in its text.
    pub fn forms(&self) -> impl Iterator<Item = &'static Form> + use<> {
        std::iter::once(self.form).chain(self.form.uses(Hole::Body).then_some(self.body))
    }

    fn spell(&self, tag: &str) -> String {
        self.form.fill(&|hole| match hole {
            Hole::Body => self.body.fill(&|hole| self.words.spell(hole, tag)),
            _ => self.words.spell(hole, tag),
        })
    }
}

/// A file, at the place that its name, first template and spelling give.
#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    pub form: &'static Form,
    /// What stands around it, from the inside out. The outermost gives the kind of file.
    pub parts: Vec<&'static Form>,
    pub words: Words,
    pub spelling: Spelling,
    /// What it exports, if it is a library.
    pub symbols: Vec<Symbol>,
}

impl Module {
    pub fn forms(&self) -> impl Iterator<Item = &'static Form> {
        std::iter::once(self.form).chain(self.parts.iter().copied())
    }

    fn spell(&self, tag: &str) -> File {
        let around = |inner: String, form: &Form| {
            form.fill(&|hole| match hole {
                Hole::Body => inner.clone(),
                _ => self.words.spell(hole, tag),
            })
        };
        let source = || self.forms().fold(String::new(), around);
        let mut file = self.parts.last().unwrap_or(&self.form).file.clone();
        match &mut file {
            File::Text(text) | File::Compiled(text) => *text = source(),
            File::Library(library) => {
                let symbols = self.symbols.iter().map(|symbol| symbol.of(&self.words.name));
                let symbols: BTreeSet<String> = symbols
                    .filter_map(|symbol| String::from_utf8(symbol).ok())
                    .filter(|symbol| symbol.len() <= Library::MAX_SYMBOL)
                    .collect();
                library.functions = symbols.into_iter().collect();
            }
            _ => {}
        }
        file
    }
}

/// An environment variable, whose value is its parts with `;` between them.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub parts: Vec<Text>,
}

/// A generated case.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scenario {
    /// With variables, even none, the paths are the host's own and must not be searched.
    pub variables: Option<Vec<Variable>>,
    pub ignore_env: bool,
    pub modules: Vec<Module>,
    pub steps: Vec<Step>,
}

impl Scenario {
    /// The modules that fit into one layout, by path. Of two that clash, the first stays.
    pub(super) fn layout(&self) -> BTreeMap<String, &Module> {
        let (mut layout, mut folders) = (BTreeMap::new(), BTreeSet::new());
        for module in &self.modules {
            let Some(path) = layout_key(&module.spelling.file(&module.words)) else { continue };
            let above = || path.match_indices('/').map(|(end, _)| &path[..end]);
            if !folders.contains(&path) && !above().any(|folder| layout.contains_key(folder)) {
                folders.extend(above().map(str::to_owned));
                layout.entry(path).or_insert(module);
            }
        }
        layout
    }

    /// Every form, with the words that fill it.
    pub(super) fn forms(&self) -> impl Iterator<Item = (&'static Form, &Words)> {
        let of_modules =
            self.modules.iter().flat_map(|module| module.forms().zip(repeat(&module.words)));
        of_modules.chain(self.steps.iter().flat_map(|step| step.forms().zip(repeat(&step.words))))
    }

    /// The case, without any step that could reach outside its folder. None if no step is left.
    pub fn to_case(&self, id: &str) -> Option<Case> {
        let steps = self.confined_steps().into_iter().map(|(step, _)| step);
        let mut case =
            Case::new(id, (1..).zip(steps).map(|(n, step)| step.spell(&format!("s{n}"))));
        let files = (1..).zip(self.layout());
        case.files =
            files.map(|(n, (path, module))| (path, module.spell(&format!("f{n}")))).collect();
        case.env = self.variables.as_ref().map(|variables| {
            let value = |parts: &[Text]| {
                String::from_utf8_lossy(&parts.join(&b';')).replace('\0', "").replace('$', "$$")
            };
            variables.iter().map(|each| (each.name.clone(), value(&each.parts))).collect()
        });
        case.ignore_env = self.ignore_env;
        Some(case).filter(|case| !case.steps.is_empty())
    }

    /// Whether each step is an expression that changes nothing and gives only strings and nil.
    pub fn only_reads(&self) -> bool {
        let forms = vocabulary();
        let reads = |form| {
            forms.searchpaths.contains(form)
                || [&forms.read_path, &forms.read_cpath].contains(&form)
        };
        self.steps.iter().all(|step| reads(step.form))
    }

    /// One call of `package.searchpath`, beside these files.
    pub fn of_a_search([name, path, sep, rep]: [&[u8]; 4], files: &[Text]) -> Self {
        let (forms, path) =
            (vocabulary(), Vec::from_iter(path.split(|&byte| byte == b';').map(Text::from)));
        let body = forms.bodies.plainest();
        let whole = forms.searchpaths.iter().find(|form| form.uses(Hole::Rep));
        let words = Words { sep: sep.into(), rep: rep.into(), ..Words::of(name, &path) };
        let module = |file: &Text| Module {
            form: body,
            parts: Vec::new(),
            // A mark in the file's own name stays.
            words: Words::of(b"?", std::slice::from_ref(file)),
            spelling: Spelling::Right,
            symbols: Vec::new(),
        };
        let steps = Vec::from_iter(whole.map(|form| Step { form, body, words }));
        Self { steps, modules: files.iter().map(module).collect(), ..Self::default() }
    }

    /// Whether a step makes, moves or removes a file.
    pub fn changes_files(&self) -> bool {
        self.steps.iter().any(|step| vocabulary().changes.contains(step.form))
    }

    /// Every list of templates.
    pub fn paths_mut(&mut self) -> impl Iterator<Item = &mut Vec<Text>> {
        let of_steps = self.steps.iter_mut().map(|step| &mut step.words.path);
        of_steps.chain(self.variables.iter_mut().flatten().map(|variable| &mut variable.parts))
    }

    /// Every name, template and separator.
    pub fn texts_mut(&mut self) -> impl Iterator<Item = &mut Text> {
        let of_steps = self.steps.iter_mut().map(|step| &mut step.words);
        let words = of_steps.chain(self.modules.iter_mut().map(|module| &mut module.words));
        let texts = words.flat_map(|Words { name, other, path, sep, rep }| {
            [name, other, sep, rep].into_iter().chain(path)
        });
        texts.chain(self.variables.iter_mut().flatten().flat_map(|variable| &mut variable.parts))
    }
}
