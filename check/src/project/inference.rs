//! Finding a project's module roots from where its requires resolve.

use crate::names;
use crate::project::root::Root;
use crate::rock::manifest::Installation;
use crate::source::SourceFile;
use crate::tree::Tree;
use bstr::ByteSlice;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// A `require` whose name is a literal.
pub struct LiteralRequire<'a> {
    pub from: &'a SourceFile,
    /// In dotted form.
    pub name: String,
}

pub fn literal_requires<'a>(files: &[&'a SourceFile]) -> Vec<LiteralRequire<'a>> {
    let mut requires = Vec::new();
    for &from in files {
        let calls = from.syntax().into_iter().flat_map(|chunk| &chunk.require_calls);
        let literals = calls.filter_map(|call| call.literal.as_ref());
        requires.extend(literals.map(|name| LiteralRequire { from, name: names::dotted(name) }));
    }
    requires
}

/// The roots that the modules of a rock have in the checkout.
pub fn roots_of_rock(top: &Path, installation: &Installation) -> Vec<Root> {
    let mut roots = Vec::new();
    for (installed_path, module) in &installation.lua_modules {
        let (mut installed, mut folder) = (Path::new(installed_path), module.file.as_path());
        while folder != top
            && installed.file_name().is_some_and(|name| Some(name) == folder.file_name())
        {
            installed = installed.parent().unwrap_or(installed);
            folder = folder.parent().unwrap_or(folder);
        }
        let package = names::with_slashes(installed).replace('/', ".");
        let root = Root { is_inferred: false, ..Root::inferred(folder, &package) };
        if folder != module.file && !roots.contains(&root) {
            roots.push(root);
        }
    }
    roots
}

/// The outcome of the inference.
#[derive(Default)]
pub struct Inferred {
    pub roots: Vec<Root>,
    /// Names that resolve only in a folder which some script adds to its own `package.path`.
    pub names_on_private_paths: FxHashSet<String>,
}

/// For each name, the folders from which it leads to a file, with that file.
type Homes<'a> = FxHashMap<String, Vec<(&'a Path, &'a SourceFile)>>;

fn homes_of<'a>(tree: &'a Tree, top: &Path) -> Homes<'a> {
    let mut homes = Homes::default();
    for file in tree.lua_files_under(top) {
        for folder in file.path.ancestors().skip(1).take_while(|folder| folder.starts_with(top)) {
            let relative = file.path.strip_prefix(folder).unwrap_or(&file.path);
            let Some(name) = names::of_path(relative) else { break };
            homes.entry(name).or_default().push((folder, file));
        }
    }
    homes
}

/// Whether some file has a line like `package.path = "vendor/?.lua;" .. package.path` for a folder.
fn is_added_by_a_script(tree: &Tree, top: &Path, folder: &Path) -> bool {
    let template = format!("{}/?", folder.file_name().unwrap_or_default().display());
    let adds_it = |line: &[u8]| line.contains_str("package.path") && line.contains_str(&template);
    let mut files = tree.lua_files_under(top).filter(|file| file.text().contains_str(&template));
    files.any(|file| file.text().lines().any(adds_it))
}

/// `requires` must leave out the names of well-known modules, which resolve here only by accident.
pub fn infer_roots(tree: &Tree, top: &Path, requires: &[&LiteralRequire<'_>]) -> Inferred {
    let homes = homes_of(tree, top);
    // A file that requires its own name wraps another module of that name.
    let homes_for = |require: &LiteralRequire<'_>| {
        let all = homes.get(require.name.strip_suffix(".init").unwrap_or(&require.name));
        let others = all.into_iter().flatten().filter(|(_, file)| *file != require.from);
        others.copied().collect::<Vec<_>>()
    };
    let mut votes: BTreeMap<&Path, Vec<&LiteralRequire<'_>>> = BTreeMap::new();
    for require in requires {
        for (folder, _) in homes_for(require) {
            votes.entry(folder).or_default().push(require);
        }
    }
    votes.retain(|folder, _| {
        !tree.left_out.is_auxiliary_folder(folder.strip_prefix(top).unwrap_or(folder))
    });

    let mut inferred = Inferred::default();
    let mut accepted: FxHashSet<&Path> = FxHashSet::default();
    // For each folder, how many names lead through it from a root above. That makes it a package.
    let mut names_through: FxHashMap<&Path, FxHashSet<&str>> = FxHashMap::default();
    // A folder's own files are the better evidence, so they vote first. Parents come before children.
    for only_inside in [true, false] {
        for (&folder, voters) in &votes {
            let is_settled = |require: &LiteralRequire<'_>| {
                let applies = |root: &Path| !only_inside || require.from.path.starts_with(root);
                homes_for(require).iter().any(|(root, _)| accepted.contains(root) && applies(root))
            };
            let new_names: BTreeSet<&str> = voters
                .iter()
                .filter(|require| require.from.path.starts_with(folder) || !only_inside)
                .filter(|require| !is_settled(require))
                .map(|require| require.name.as_str())
                .collect();
            let packages = folder.ancestors().take_while(|above| !accepted.contains(above));
            let names_into_package =
                packages.filter_map(|package| names_through.get(package)).map(FxHashSet::len).max();
            if new_names.len() <= names_into_package.unwrap_or(0) {
                continue;
            }
            if !only_inside && is_added_by_a_script(tree, top, folder) {
                inferred.names_on_private_paths.extend(new_names.into_iter().map(String::from));
                continue;
            }
            accepted.insert(folder);
            inferred.roots.push(Root::inferred(folder, ""));
            for require in voters {
                for (_, file) in homes_for(require).into_iter().filter(|(root, _)| *root == folder)
                {
                    for between in
                        file.path.ancestors().skip(1).take_while(|between| *between != folder)
                    {
                        names_through.entry(between).or_default().insert(&require.name);
                    }
                }
            }
        }
    }
    let unresolved = requires
        .iter()
        .filter(|require| !homes_for(require).iter().any(|(root, _)| accepted.contains(root)));
    let unresolved: BTreeSet<&str> = unresolved.map(|require| require.name.as_str()).collect();
    for folder in [top.to_owned(), top.join("src")] {
        inferred.roots.splice(..0, package_root(tree, folder, &unresolved));
    }
    inferred
}

/// The root of a folder that is itself a package, as when `a.b` is required and the file is `b.lua`.
fn package_root(tree: &Tree, folder: PathBuf, unresolved: &BTreeSet<&str>) -> Option<Root> {
    let exists = |name: &str| {
        names::usual_paths(name).iter().any(|path| tree.listed(&folder.join(path)).is_some())
    };
    // For each possible package name, how many names beneath it there are, and how many of those exist.
    let mut tallies: BTreeMap<&str, (usize, usize)> = BTreeMap::new();
    for name in unresolved {
        for package in names::parents(name) {
            let (total, existing) = tallies.entry(package).or_default();
            *total += 1;
            if exists(&name[package.len() + 1..]) {
                *existing += 1;
            }
        }
    }
    let is_convincing = |package: &str, total: usize, existing: usize| {
        let is_named_so = folder.ends_with(package.replace('.', "/"));
        if is_named_so { existing >= 1 } else { existing >= 3 && 3 * existing >= 2 * total }
    };
    let convincing = tallies
        .into_iter()
        .filter(|&(package, (total, existing))| is_convincing(package, total, existing));
    let (package, _) = convincing.max_by_key(|&(_, (_, existing))| existing)?;
    Some(Root::inferred(&folder, package))
}
