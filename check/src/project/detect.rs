//! Which host a folder's files are written for.

use crate::globs::Globs;
use crate::host::Host;
use crate::names;
use crate::source::SourceFile;
use crate::syntax::tree::GlobalUse;
use crate::tree::Tree;
use bstr::ByteSlice;
use std::collections::BTreeSet;
use std::path::Path;

/// A host that was found, with the reason to give the user.
#[derive(Clone)]
pub struct Detected<'a> {
    pub host: &'a Host,
    /// Whether the folder is laid out as the host's projects are. Otherwise it is a library for the host.
    pub is_application: bool,
    pub reason: String,
}

/// The global or module of a host that a file takes for granted.
fn use_of<'h>(host: &'h Host, file: &SourceFile) -> Option<&'h str> {
    let chunk = file.syntax().ok()?;
    let usage = |global: &str| chunk.globals.get(global.as_bytes().as_bstr()).copied();
    if host.globals.iter().any(|global| usage(global) == Some(GlobalUse::Tested)) {
        return None;
    }
    let literals =
        || chunk.require_calls.iter().filter_map(|call| call.literal.as_ref()?.to_str().ok());
    let module =
        || host.modules.iter().find(|module| literals().any(|name| names::is_within(name, module)));
    host.globals.iter().find(|global| usage(global).is_some()).or_else(module).map(String::as_str)
}

/// For each set of globs, a file beneath the folder for every one of them.
fn first_marks(tree: &Tree, folder: &Path, sets: &[Vec<String>]) -> Option<String> {
    let mark = |pattern: &String| {
        if !pattern.contains(['*', '{']) {
            return tree.listed(&folder.join(pattern)).map(|file| file.shown.clone());
        }
        let globs = Globs::try_from(vec![pattern.clone()]).ok()?;
        let relative_paths =
            tree.files_under(folder).iter().filter_map(|file| file.path.strip_prefix(folder).ok());
        let first_folder =
            relative_paths.into_iter().find(|path| globs.matches(path))?.iter().next()?;
        Some(format!("{}/", tree.shown(&folder.join(first_folder))))
    };
    let marks =
        sets.iter().find_map(|set| set.iter().map(mark).collect::<Option<Vec<String>>>())?;
    Some(marks.join(" and "))
}

pub fn has_layout_of(tree: &Tree, folder: &Path, host: &Host) -> bool {
    [&host.manifests, &host.applications]
        .iter()
        .any(|sets| first_marks(tree, folder, sets).is_some())
}

/// The host whose projects are laid out as this folder is. `files` are the Lua files that count, at any place.
pub fn application<'a>(
    tree: &Tree,
    folder: &Path,
    hosts: &'a [Host],
    files: &[&SourceFile],
) -> Option<Detected<'a>> {
    hosts.iter().find_map(|host| {
        let mut inside = files.iter().filter(|file| file.path.starts_with(folder));
        if let Some(marks) = first_marks(tree, folder, &host.manifests) {
            return Some(Detected {
                host,
                is_application: true,
                reason: format!("it has {marks}"),
            });
        }
        let marks = first_marks(tree, folder, &host.applications)?;
        let used = inside.find_map(|file| use_of(host, file))?;
        Some(Detected {
            host,
            is_application: true,
            reason: format!("it has {marks} and uses `{used}`"),
        })
    })
}

/// The folders beneath `top` that may be applications, parents first.
pub fn candidate_folders<'t>(tree: &'t Tree, top: &Path, hosts: &[Host]) -> BTreeSet<&'t Path> {
    let first_globs = hosts
        .iter()
        .flat_map(|host| host.applications.iter().chain(&host.manifests))
        .map(|set| &set[0]);
    let marks: BTreeSet<&str> =
        first_globs.filter_map(|pattern| pattern.split('/').next()).collect();
    let mut folders = BTreeSet::new();
    for file in tree.files_under(top) {
        for path in file.path.ancestors().take_while(|path| *path != top) {
            if path
                .file_name()
                .and_then(|name| name.to_str())
                .is_some_and(|name| marks.contains(name))
            {
                folders.extend(path.parent());
            }
        }
    }
    folders
}

/// The host that a quarter of the files or more take for granted.
pub fn library<'a>(hosts: &'a [Host], files: &[&SourceFile]) -> Option<Detected<'a>> {
    let uses_of = |host: &'a Host| {
        (host, files.iter().filter_map(|file| use_of(host, file)).collect::<Vec<_>>())
    };
    let (host, uses) = hosts.iter().rev().map(uses_of).max_by_key(|(_, uses)| uses.len())?;
    let used = uses.first().filter(|_| 4 * uses.len() >= files.len())?;
    Some(Detected { host, is_application: false, reason: format!("it uses `{used}`") })
}
