//! Which of a project's rockspecs describes it.

use crate::names;
use crate::rock::manifest::Rock;
use crate::rock::rockspec::package_and_version;
use crate::rock::version::Version;
use crate::rock::{lux, rockspec};
use crate::source::SourceFile;
use crate::tree::Tree;
use luareq_cases::InputError;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub const ROCKSPEC_FOLDERS: [&str; 2] = ["rockspec", "rockspecs"];

/// The rocks that a checkout holds.
#[derive(Default)]
pub struct Rocks<'t> {
    /// The one that is checked.
    pub main: Option<Rock<'t>>,
    /// Rocks of other names, which take their files from the same checkout.
    pub others: Vec<Rock<'t>>,
    pub unreadable: Vec<(&'t SourceFile, InputError)>,
}

fn rockspecs_in(top: &Path) -> Vec<PathBuf> {
    let folders = ROCKSPEC_FOLDERS.iter().map(|name| top.join(name)).chain([top.to_owned()]);
    let entries = folders.filter_map(|folder| folder.read_dir().ok()).flatten().flatten();
    entries
        .map(|entry| entry.path())
        .filter(|path| names::has_extension(path, &["rockspec"]))
        .collect()
}

pub fn has_manifest(folder: &Path) -> bool {
    folder.join(lux::FILE_NAME).is_file() || !rockspecs_in(folder).is_empty()
}

/// The newest rockspec of each package. A file that is not named for a version is often a template for
/// releases, so it counts only if there is no other.
fn newest_rockspecs(tree: &Tree) -> Vec<&SourceFile> {
    let mut paths = rockspecs_in(&tree.top);
    paths.sort();
    // A generated rockspec is git-ignored, and may be stale. But some projects commit theirs despite such a rule.
    if paths.iter().any(|path| tree.listed(path).is_some()) {
        paths.retain(|path| tree.listed(path).is_some());
    }
    let files: Vec<&SourceFile> = paths.iter().filter_map(|path| tree.open(path)).collect();
    let mut newest: BTreeMap<String, (Version, &SourceFile)> = BTreeMap::new();
    for file in &files {
        if let Some((package, version)) = package_and_version(&file.path)
            && newest.get(&package).is_none_or(|(known, _)| version.compare(known).is_gt())
        {
            newest.insert(package, (version, file));
        }
    }
    if newest.is_empty() { files } else { newest.into_values().map(|(_, file)| file).collect() }
}

impl<'t> Rocks<'t> {
    /// `named` is the rockspec that the user asks for, if any.
    pub fn find(tree: &'t Tree, named: Option<&'t SourceFile>) -> Self {
        let mut files = newest_rockspecs(tree);
        if let Some(named) = named {
            let package_of =
                |file: &SourceFile| package_and_version(&file.path).map(|(package, _)| package);
            files.retain(|file| package_of(file) != package_of(named));
            files.push(named);
        } else if let Some(manifest) = tree.listed(&tree.top.join(lux::FILE_NAME)) {
            files = vec![manifest];
        }
        let mut rocks = Self::default();
        for file in files {
            let read = if file.path.ends_with(lux::FILE_NAME) { lux::read } else { rockspec::read };
            match read(tree, file) {
                Ok(rock) => rocks.others.push(rock),
                Err(error) if named.is_none_or(|named| named == file) => {
                    rocks.unreadable.push((file, error))
                }
                Err(_) => {}
            }
        }
        let rank = |rock: &Rock<'_>| {
            let is_named_as_folder =
                tree.top.file_name().is_some_and(|name| name.eq_ignore_ascii_case(&rock.package));
            let modules = rock.installation.lua_modules.values();
            let present_modules =
                modules.filter(|module| tree.listed(&module.file).is_some()).count();
            (is_named_as_folder, rock.file.path.parent() == Some(&tree.top), present_modules)
        };
        let candidates = rocks.others.iter().enumerate();
        let candidates =
            candidates.filter(|(_, rock)| named.is_none_or(|named| named == rock.file));
        let main = candidates.max_by_key(|(_, rock)| rank(rock)).map(|(index, _)| index);
        rocks.main = main.map(|index| rocks.others.remove(index));
        rocks
    }
}
