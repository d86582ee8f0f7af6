//! The files beneath a project's top folder, and the lookup of any other file.

use crate::error::{Error, Result};
use crate::left_out::LeftOut;
use crate::names;
use crate::source::{self, SourceFile};
use bstr::ByteSlice;
use elsa::sync::FrozenMap;
use ignore::WalkBuilder;
use ignore::gitignore::Gitignore;
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// How much of a folder is listed.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// All of it, because its files are to be checked.
    Whole,
    /// The first [`MAX_GLANCE`] entries. The folder only happens to be the working folder, and may be huge.
    Glance,
}

const MAX_GLANCE: usize = 20_000;

/// Every path is absolute. Hidden, installed and git-ignored files are not listed, but can be opened.
pub struct Tree {
    pub top: PathBuf,
    pub working_folder: PathBuf,
    pub left_out: Arc<LeftOut>,
    /// The listed files, ordered by path.
    files: Vec<SourceFile>,
    /// By [`key`], each file's index in `files`.
    indexes: FxHashMap<OsString, usize>,
    by_lower_case: OnceLock<FxHashMap<OsString, usize>>,
    /// The folders that `.gitmodules` names.
    submodules: Vec<PathBuf>,
    /// For each unlisted path that was tried, the real path of what lies there.
    real_paths: FrozenMap<PathBuf, Box<Option<PathBuf>>>,
    unlisted_files: FrozenMap<PathBuf, Box<SourceFile>>,
    gitignores: FrozenMap<PathBuf, Box<Gitignore>>,
}

/// A path without `.` parts and doubled separators. A string hashes faster than a `Path`.
fn key(path: &Path) -> OsString {
    path.components().collect::<PathBuf>().into_os_string()
}

/// The real path of a file or folder that the user has named.
pub fn real_path(working_folder: &Path, named: &Path) -> Result<PathBuf> {
    dunce::canonicalize(working_folder.join(named)).map_err(|cause| Error::unreadable(named, cause))
}

fn list(top: &Path, extent: Extent, left_out: &Arc<LeftOut>) -> Result<Vec<PathBuf>> {
    let left_out = Arc::clone(left_out);
    let mut walk = WalkBuilder::new(top);
    // Only the project's own ignore files count, so the answer is the same on every machine.
    walk.standard_filters(false).git_ignore(true).require_git(false);
    walk.filter_entry(move |entry| {
        let name = entry.file_name();
        !left_out.is_hidden(name) && !left_out.is_installed_folder(name)
    });
    let limit = if extent == Extent::Whole { usize::MAX } else { MAX_GLANCE };
    let mut paths = Vec::new();
    for entry in walk.build().take(limit) {
        match entry {
            Ok(entry) => {
                let is_plain_file = entry.file_type().is_some_and(|kind| kind.is_file());
                if is_plain_file || entry.path_is_symlink() && entry.path().is_file() {
                    paths.push(entry.into_path());
                }
            }
            Err(error) if extent == Extent::Whole && error.is_io() => {
                return Err(Error::Usage(format!("cannot read {error}")));
            }
            Err(_) => {}
        }
    }
    paths.sort_unstable_by(|first, second| first.as_os_str().cmp(second.as_os_str()));
    Ok(paths)
}

fn submodules_of(top: &Path) -> Vec<PathBuf> {
    let text = source::read(&top.join(".gitmodules")).unwrap_or_default();
    let settings = text.lines().filter_map(|line| line.split_once_str("="));
    let paths = settings.filter(|(name, _)| name.trim_ascii() == b"path");
    paths.map(|(_, path)| top.join(&*path.trim_ascii().to_str_lossy())).collect()
}

impl Tree {
    pub fn new(top: &Path, working_folder: &Path, extent: Extent) -> Result<Self> {
        let left_out = Arc::new(LeftOut::load());
        let paths = list(top, extent, &left_out)?;
        let mut tree = Self {
            top: top.to_owned(),
            working_folder: working_folder.to_owned(),
            left_out,
            files: Vec::new(),
            indexes: FxHashMap::default(),
            by_lower_case: OnceLock::new(),
            submodules: submodules_of(top),
            real_paths: FrozenMap::new(),
            unlisted_files: FrozenMap::new(),
            gitignores: FrozenMap::new(),
        };
        for path in paths {
            tree.indexes.insert(path.clone().into_os_string(), tree.files.len());
            let shown = tree.shown(&path);
            tree.files.push(SourceFile::new(path, shown, true));
        }
        Ok(tree)
    }

    /// A path as the user would write it.
    pub fn shown(&self, path: &Path) -> String {
        match names::with_slashes(path.strip_prefix(&self.working_folder).unwrap_or(path)) {
            shown if shown.is_empty() => ".".into(),
            shown => shown,
        }
    }

    /// The listed files beneath a folder.
    pub fn files_under(&self, folder: &Path) -> &[SourceFile] {
        let start = folder.join("").into_os_string();
        let is_inside = |file: &SourceFile| {
            file.path.as_os_str().as_encoded_bytes().starts_with(start.as_encoded_bytes())
        };
        let rest =
            &self.files[self.files.partition_point(|file| file.path.as_os_str() < &*start)..];
        &rest[..rest.partition_point(is_inside)]
    }

    pub fn lua_files_under(&self, folder: &Path) -> impl Iterator<Item = &SourceFile> + use<'_> {
        self.files_under(folder).iter().filter(|file| names::has_extension(&file.path, &["lua"]))
    }

    /// The file at a path, if it is one of the listed files.
    pub fn listed(&self, path: &Path) -> Option<&SourceFile> {
        self.indexes.get(&key(path)).map(|&index| &self.files[index])
    }

    /// The listed file whose path differs from this one in letter case alone.
    pub fn in_other_case(&self, path: &Path) -> Option<&SourceFile> {
        let by_lower_case = self.by_lower_case.get_or_init(|| {
            let paths = self.files.iter().map(|file| file.path.as_os_str().to_ascii_lowercase());
            paths.zip(0..).collect()
        });
        let index = by_lower_case.get(&key(path).to_ascii_lowercase())?;
        self.listed(path).is_none().then(|| &self.files[*index])
    }

    /// The file or folder at a path, listed or not. Letter case counts even if the disk ignores it.
    pub fn open(&self, path: &Path) -> Option<&SourceFile> {
        if let Some(file) = self.listed(path) {
            return Some(file);
        }
        let real = self.real_paths.get(path).unwrap_or_else(|| {
            // One failing `stat` is much cheaper than a failing `realpath`.
            let real = if path.exists() { dunce::canonicalize(path).ok() } else { None };
            self.real_paths.insert(path.to_owned(), Box::new(real))
        });
        real.as_ref()
            .filter(|_| self.in_other_case(path).is_none())
            .map(|real| self.file_at(real, path))
    }

    /// The file with a real path. An installed file is shown as `spelt`, since that is often a link.
    pub fn file_at(&self, real: &Path, spelt: &Path) -> &SourceFile {
        self.listed(real).unwrap_or_else(|| {
            self.unlisted_files.insert_with(real.to_owned(), || {
                let is_own = real.strip_prefix(&self.top).is_ok_and(|relative| {
                    !relative.iter().any(|name| self.left_out.is_installed_folder(name))
                });
                Box::new(SourceFile::new(
                    real.to_owned(),
                    self.shown(if is_own { real } else { spelt }),
                    is_own,
                ))
            })
        })
    }

    /// The submodule that holds a path.
    pub fn submodule_at(&self, path: &Path) -> Option<&Path> {
        self.submodules.iter().map(PathBuf::as_path).find(|folder| path.starts_with(folder))
    }

    /// Whether git would ignore a file at this path, which need not exist.
    pub fn is_git_ignored(&self, path: &Path) -> bool {
        self.ignoring_pattern(path).is_some()
    }

    /// The line of a `.gitignore` that makes git ignore a path.
    pub fn ignoring_pattern(&self, path: &Path) -> Option<&str> {
        if path.components().any(|part| part == Component::ParentDir) {
            return None;
        }
        for folder in path.ancestors().skip(1).take_while(|folder| folder.starts_with(&self.top)) {
            let read = || Box::new(Gitignore::new(folder.join(".gitignore")).0);
            let rules = self.gitignores.insert_with(folder.to_owned(), read);
            let verdict = rules.matched_path_or_any_parents(path, false);
            if let Some(pattern) = verdict.inner() {
                return verdict.is_ignore().then(|| pattern.original());
            }
        }
        None
    }
}
