//! Which names a project's own files lay claim to.

use crate::names::{self, first_part, last_part};
use crate::project::inference::LiteralRequire;
use crate::project::spelling::SpellingIndex;
use crate::source::SourceFile;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::ops::Bound;
use std::sync::OnceLock;

/// How many names on either side in the alphabet are compared to find the nearest.
const NEIGHBOURS: usize = 30;

/// What is known of the names that share a first part.
#[derive(Default)]
struct Tally<'a> {
    files: FxHashSet<&'a SourceFile>,
    resolved_names: FxHashSet<String>,
    missing_names: FxHashSet<String>,
    /// The files that require a missing name in it.
    requirers_of_missing: FxHashSet<&'a SourceFile>,
}

pub struct Namespaces<'a> {
    /// By dotted name, each of the project's modules.
    modules: BTreeMap<String, &'a SourceFile>,
    /// The dotted names of the folders that directly hold a module.
    folders: FxHashSet<String>,
    by_last_part: FxHashMap<String, Vec<String>>,
    tallies: FxHashMap<String, Tally<'a>>,
    required_files: FxHashSet<&'a SourceFile>,
    file_count: usize,
    shared: &'a [String],
    spelling: OnceLock<SpellingIndex>,
}

impl<'a> Namespaces<'a> {
    /// `shared` are the first parts that no project owns. `checked` are the files that count for its size.
    pub fn new(
        modules: BTreeMap<String, &'a SourceFile>,
        requires: &[LiteralRequire<'a>],
        checked: &[&'a SourceFile],
        shared: &'a [String],
    ) -> Self {
        let checked: FxHashSet<&SourceFile> = checked.iter().copied().collect();
        let mut namespaces = Self {
            folders: FxHashSet::default(),
            by_last_part: FxHashMap::default(),
            tallies: FxHashMap::default(),
            required_files: FxHashSet::default(),
            file_count: checked.len(),
            shared,
            spelling: OnceLock::new(),
            modules,
        };
        for (name, &file) in &namespaces.modules {
            namespaces.folders.extend(names::parents(name).next().map(String::from));
            if file.path.ends_with("init.lua") {
                namespaces.folders.insert(name.clone());
            }
            namespaces.by_last_part.entry(last_part(name).into()).or_default().push(name.clone());
            let tally = namespaces.tallies.entry(first_part(name).into()).or_default();
            tally.files.extend(checked.get(file));
        }
        for require in requires {
            let file = namespaces.file_of(&require.name);
            let tally = namespaces.tallies.entry(first_part(&require.name).into()).or_default();
            if let Some(file) = file {
                tally.resolved_names.insert(require.name.clone());
                namespaces.required_files.insert(file);
            } else {
                tally.missing_names.insert(require.name.clone());
                tally.requirers_of_missing.insert(require.from);
            }
        }
        namespaces
    }

    pub fn file_of(&self, name: &str) -> Option<&'a SourceFile> {
        self.modules.get(name).or_else(|| self.modules.get(name.strip_suffix(".init")?)).copied()
    }

    /// Whether some literal `require` names a file.
    pub fn is_required(&self, file: &SourceFile) -> bool {
        self.required_files.contains(file)
    }

    fn is_shared(&self, name: &str) -> bool {
        self.shared.iter().any(|shared| shared == name)
    }

    /// Whether the project has modules with the same first part, and others are expected to as well.
    pub fn extends(&self, name: &str) -> bool {
        let first = first_part(name);
        !self.is_shared(first)
            && self.tallies.get(first).is_some_and(|tally| !tally.files.is_empty())
    }

    /// Whether half of the project's files or more have the same first part as a name.
    pub fn is_principal(&self, name: &str) -> bool {
        let first = first_part(name);
        !self.is_shared(first)
            && self.tallies.get(first).is_some_and(|tally| 2 * tally.files.len() >= self.file_count)
    }

    /// Whether the project has a module `a` and a folder `a/` for some `a` above a name.
    pub fn has_package_above(&self, name: &str) -> bool {
        let is_package =
            |parent: &str| self.folders.contains(parent) && self.modules.contains_key(parent);
        names::parents(name).any(|parent| !self.is_shared(parent) && is_package(parent))
    }

    /// Whether a missing name lies in a folder of modules that belongs to this project alone. A plug-in also
    /// puts files into the folders of the program that it extends, and then requires many that it lacks.
    pub fn owns(&self, name: &str) -> bool {
        if self.has_package_above(name) {
            return true;
        }
        let is_folder = |folder: &str| !self.is_shared(folder) && self.folders.contains(folder);
        let Some(tally) = self.tallies.get(first_part(name)) else { return false };
        if !is_folder(name) && !names::parents(name).any(is_folder) {
            return false;
        }
        if self.is_shared(first_part(name)) {
            let parent = names::parents(name).next();
            let mut resolved_parents =
                tally.resolved_names.iter().map(|name| names::parents(name).next());
            return parent.is_some_and(is_folder) && resolved_parents.any(|other| other == parent);
        }
        if self.is_principal(name) {
            let missing = tally.missing_names.len();
            return missing <= tally.files.len() && 2 * missing <= tally.resolved_names.len() + 4;
        }
        // Somebody else's package has the same name as the folder.
        if tally.missing_names.contains(first_part(name)) {
            return false;
        }
        let is_unused = |file: &&SourceFile| {
            !self.is_required(file) && !tally.requirers_of_missing.contains(file)
        };
        let has_lost_its_only_use =
            tally.missing_names.len() == 1 && tally.files.iter().any(is_unused);
        tally.resolved_names.len() >= tally.missing_names.len() || has_lost_its_only_use
    }

    /// Whether a file itself requires missing names like this one, outside the project's folders. It then
    /// wraps or configures another package, and is not what the name was meant to be.
    pub fn wraps_file(&self, file: &SourceFile, name: &str) -> bool {
        let tally = self.tallies.get(first_part(name));
        tally.is_some_and(|tally| {
            tally.files.is_empty() && tally.requirers_of_missing.contains(file)
        })
    }

    /// The module `a.b.c` for the name `b.c`, if only files in the folder of `a` require that name.
    fn with_lost_prefix(&self, name: &str) -> Option<&str> {
        let namesakes = self.by_last_part.get(last_part(name)).filter(|_| name.contains('.'))?;
        let requirers = &self.tallies.get(first_part(name))?.requirers_of_missing;
        let ending = format!(".{name}");
        let module = namesakes.iter().find(|module| module.ends_with(&ending))?;
        let path = &self.file_of(module)?.path;
        let named = if path.ends_with("init.lua") { path.parent()? } else { path };
        let folder = named.ancestors().nth(name.split('.').count())?;
        let is_inside = |file: &&SourceFile| file.path.starts_with(folder);
        (!requirers.is_empty() && requirers.iter().all(is_inside)).then_some(module)
    }

    /// The module that a missing name almost certainly means.
    pub fn intended(&self, name: &str) -> Option<&str> {
        let without_extension =
            name.strip_suffix(".lua").and_then(|stem| self.modules.get_key_value(stem));
        let misspelt = || {
            self.spelling
                .get_or_init(|| SpellingIndex::new(self.modules.keys()))
                .one_slip_from(name)
        };
        let module = without_extension
            .map(|(module, _)| module.as_str())
            .or_else(misspelt)
            .or_else(|| self.with_lost_prefix(name))?;
        (!self.wraps_file(self.file_of(module)?, name)).then_some(module)
    }

    /// The module whose name is most like a missing one: a namesake elsewhere, or a neighbour in the alphabet.
    pub fn nearest(&self, name: &str) -> Option<&str> {
        let namesakes =
            self.by_last_part.get(last_part(name)).into_iter().flatten().take(NEIGHBOURS);
        let before = self.modules.range::<str, _>((Bound::Unbounded, Bound::Excluded(name))).rev();
        let after = self.modules.range::<str, _>((Bound::Excluded(name), Bound::Unbounded));
        let neighbours =
            before.take(NEIGHBOURS).chain(after.take(NEIGHBOURS)).map(|(module, _)| module);
        let siblings = neighbours
            .filter(|module| names::parents(module).next() == names::parents(name).next());
        let likeness = |module: &str| {
            let of_last_part =
                strsim::normalized_damerau_levenshtein(last_part(module), last_part(name));
            (of_last_part, strsim::jaro(module, name))
        };
        let scored = namesakes.chain(siblings).map(|module| (likeness(module), module.as_str()));
        let alike = scored.filter(|&((of_last_part, _), module)| {
            module != name
                && (of_last_part >= 0.6 || last_part(name).starts_with(last_part(module)))
        });
        alike
            .max_by(|first, second| first.partial_cmp(second).unwrap_or(std::cmp::Ordering::Equal))
            .map(|(_, module)| module)
    }
}
