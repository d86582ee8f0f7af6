//! The files that each step can try: whether they stay in the sandbox, and whether one is there.

use super::place::{Spelling, layout_key};
use super::scenario::{Scenario, Step};
use super::vocabulary::{Hole, vocabulary};
use super::words::Text;
use crate::exec::driver::{CPATH, PATH};
use bstr::ByteSlice;
use luareq_cases::File;
use luareq_reference::{Dialect, Settings};
use std::ops::AddAssign;
use std::sync::LazyLock;

/// The two ways in which dialects expand a path: 5.4 also splits it at a `;` in the name.
static EXPANDERS: LazyLock<[Settings; 2]> =
    LazyLock::new(|| [Dialect::Lua53, Dialect::Lua54].map(Settings::new));

/// How many steps looked for a file, and for how many the layout has one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub lookups: u64,
    pub found: u64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.lookups += other.lookups;
        self.found += other.found;
    }
}

/// One name under one path.
pub(super) struct Lookup<'a> {
    name: &'a [u8],
    path: Text,
    sep: &'a [u8],
    rep: &'a [u8],
    links: bool,
}

/// No generated link leads to a folder, so the text tells. A backslash may or may not separate.
fn is_inside(file: &[u8]) -> bool {
    let down = |depth: usize, name: &[u8]| {
        let ups = name.split(|&byte| byte == b'\\').filter(|part| part.starts_with(b"..")).count();
        let is_folder = ups == 0 && name.first().is_some_and(u8::is_ascii_alphanumeric);
        (depth + usize::from(is_folder)).checked_sub(ups)
    };
    !matches!(file.first(), Some(b'/' | b'\\' | b'~'))
        && file.split(|&byte| byte == b'/').try_fold(0, down).is_some()
}

/// Whether a step may hand it to `io` or `os`, whose handling of odd bytes is not the subject.
fn is_plain(file: &[u8]) -> bool {
    is_inside(file)
        && file.iter().all(|byte| byte.is_ascii_alphanumeric() || b"./_-".contains(byte))
}

/// Without a slash the dynamic linker searches the system, and it expands `$ORIGIN` and `$LIB`.
fn links_only_itself(file: &[u8]) -> bool {
    let expands =
        ["${", "$ORIGIN", "$LIB", "$PLATFORM"].iter().any(|token| file.contains_str(token));
    file.is_empty() || file.contains(&b'/') && !expands
}

impl<'a> Lookup<'a> {
    fn of_require(name: &'a [u8], path: &[u8], cpath: &[u8]) -> Vec<Self> {
        let under = |name, path: &[u8], links| Self {
            name,
            path: path.to_vec(),
            sep: b".",
            rep: b"/",
            links,
        };
        let root = EXPANDERS[0].root_name(name).map(|root| under(root, cpath, true));
        [under(name, path, false), under(name, cpath, true)].into_iter().chain(root).collect()
    }

    fn files(&self, settings: &Settings) -> Vec<Text> {
        settings.candidates_with(self.name, &self.path, self.sep, self.rep)
    }

    /// It must hold for a faulty target too: one that opens the bare name, leaves the name as it is,
    /// ignores `sep` and `rep`, or drops each `%`.
    fn is_confined(&self) -> bool {
        let without_percent: Text =
            self.name.iter().copied().filter(|&byte| byte != b'%').collect();
        let conversions = [(self.sep, self.rep), (b".", b"/"), (b"", b"")];
        let readings = conversions.map(|(sep, rep)| (self.name, sep, rep)).into_iter();
        let mut names: Vec<Text> = (readings.chain([(&without_percent[..], self.sep, self.rep)]))
            .flat_map(|(name, sep, rep)| EXPANDERS[0].candidates_with(name, b"?", sep, rep))
            .collect();
        names.sort();
        names.dedup();
        let is_safe = |file: Text| is_inside(&file) && (!self.links || links_only_itself(&file));
        let stays_inside = |name: &Text| {
            let expanders = &EXPANDERS[..1 + usize::from(name.contains(&b';'))];
            let files = |settings: &Settings| settings.candidates_with(name, &self.path, b"", b"");
            expanders.iter().flat_map(files).all(is_safe)
        };
        is_inside(self.name) && names.iter().all(stays_inside)
    }
}

/// LuaJIT links globally for a name that starts with `*`, which outlives the case. A library also
/// shows the symbols of the VM that it links to, among them the one that opens upstream's `package`.
fn is_harmless(name: &[u8]) -> bool {
    !name.starts_with(b"*") && !name.contains_str("package")
}

impl Scenario {
    /// The names that a module or loader may require, at any time.
    fn names_in_bodies(&self) -> Vec<&[u8]> {
        let bodies = self.forms().filter(|(form, _)| form.uses(Hole::Other));
        bodies.map(|(_, words)| &words.other[..]).collect()
    }

    /// The steps that cannot reach outside the sandbox, each with what it looks for.
    pub(super) fn confined_steps(&self) -> Vec<(&Step, Vec<Lookup<'_>>)> {
        let forms = vocabulary();
        let (mut path, mut cpath) = (Text::from(PATH.join(";")), Text::from(CPATH.join(";")));
        let in_bodies = self.names_in_bodies();
        let mut confined = Vec::new();
        for step in &self.steps {
            let (form, words) = (step.form, &step.words);
            let mut indirect = Vec::new();
            let is_loadlib = forms.loadlibs.contains(form);
            if form.uses(Hole::File) && !is_loadlib && !is_plain(&Spelling::Right.file(words)) {
                continue;
            }
            let lookups = if forms.requires.contains(form) || forms.settings.contains(form) {
                indirect
                    .extend(in_bodies.iter().flat_map(|n| Lookup::of_require(n, &path, &cpath)));
                Lookup::of_require(&words.name, &path, &cpath)
            } else if forms.searchpaths.contains(form) {
                let sep = if form.uses(Hole::Sep) { &words.sep[..] } else { b"." };
                let rep = if form.uses(Hole::Rep) { &words.rep[..] } else { b"/" };
                let path = words.path.join(&b';');
                vec![Lookup { name: &words.name, path, sep, rep, links: false }]
            } else if is_loadlib {
                let path = Spelling::Right.file(words);
                // `loadlib` takes the file as it is; these would make the check see another.
                if path.is_empty() || path.contains(&b'?') || path.contains(&b';') {
                    continue;
                }
                vec![Lookup { name: &words.other, path, sep: b"", rep: b"", links: true }]
            } else {
                if *form == forms.set_path {
                    path = words.path.join(&b';');
                } else if *form == forms.set_cpath {
                    cpath = words.path.join(&b';');
                }
                Vec::new()
            };
            let is_safe = |lookup: &Lookup<'_>| {
                self.variables.is_none() && is_harmless(lookup.name) && lookup.is_confined()
            };
            if lookups.iter().chain(&indirect).all(is_safe) {
                confined.push((step, lookups));
            }
        }
        confined
    }

    /// Counts the steps that name a module, and those whose paths then lead to a file.
    pub fn tally(&self, settings: &Settings) -> Tally {
        let layout = self.layout();
        let is_there = |file: Text| {
            let module = layout_key(&file).and_then(|key| layout.get(&key));
            module.is_some_and(|module| {
                !matches!(module.form.file, File::Folder | File::Symlink(_) | File::Unreadable)
            })
        };
        let mut tally = Tally::default();
        for (_, lookups) in self.confined_steps().iter().filter(|(_, all)| !all.is_empty()) {
            let found = lookups.iter().flat_map(|lookup| lookup.files(settings)).any(is_there);
            tally += Tally { lookups: 1, found: found.into() };
        }
        tally
    }
}
