//! A project's files, each read, parsed and compiled once.

use super::entries::Entry;
use super::rockspec::Rockspec;
use super::source::{self, Effects, Start};
use super::trace::File;
use crate::base::error::{Doing, Error, Result};
use crate::base::{locked, platform};
use crate::exec::translation::chunk_in;
use bstr::BString;
use luareq_cases::Dialect;
use luareq_reference::vm::Vm;
use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};
use std::{fs, io};

const MAX_FILE_MIB: u64 = 64;
/// Where package managers put other people's modules.
const INSTALLED: [&str; 3] = ["lua_modules", "node_modules", ".luarocks"];

/// A file's text, and what it does under each start that has been asked about.
pub struct Source {
    pub text: io::Result<Vec<u8>>,
    effects: Mutex<Vec<(Start, Arc<Effects>)>>,
    /// By dialect, the parser's complaint.
    compiled: [OnceLock<Option<String>>; Dialect::ALL.len()],
}

pub struct Project {
    pub(super) entries: Vec<Entry>,
    pub(super) rockspec: Option<Rockspec>,
    /// The real paths of the folders whose files are its own.
    pub(super) roots: Vec<PathBuf>,
    /// The working folder, as the user would name it; empty if that is where they are.
    pub(super) folder: PathBuf,
    sources: Mutex<HashMap<PathBuf, Arc<OnceLock<Arc<Source>>>>>,
}

pub(super) fn read(path: &Path) -> io::Result<Vec<u8>> {
    match fs::metadata(path)? {
        facts if facts.is_dir() => Err(io::Error::other("it is a folder")),
        facts if !facts.is_file() => Err(io::Error::other("it is no plain file")),
        facts if facts.len() > MAX_FILE_MIB << 20 => Err(io::Error::new(
            io::ErrorKind::FileTooLarge,
            format!("it is larger than the limit of {MAX_FILE_MIB} MiB"),
        )),
        _ => fs::read(path),
    }
}

/// The Lua files beneath a folder, but not hidden or installed ones.
pub(super) fn lua_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_wanted = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || INSTALLED.contains(&&*name))
    };
    let mut files = Vec::new();
    for entry in
        walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted)
    {
        let path = entry
            .map_err(io::Error::from)
            .doing(|| format!("read {}", folder.display()))?
            .into_path();
        files.extend(
            (path.extension().is_some_and(|own| own == "lua") && path.is_file()).then_some(path),
        );
    }
    Ok(files)
}

impl Project {
    /// A project with no files, for one name.
    pub(super) fn empty() -> Self {
        let (entries, roots, folder) = (Vec::new(), Vec::new(), PathBuf::new());
        Self { entries, rockspec: None, roots, folder, sources: Mutex::default() }
    }

    /// Whether its rockspec lets it be installed for a dialect.
    pub fn is_for(&self, dialect: Dialect) -> bool {
        self.rockspec.as_ref().is_none_or(|rockspec| rockspec.allows(dialect))
    }

    pub(super) fn moved_to(&self) -> Option<&Path> {
        Some(&*self.folder).filter(|folder| !folder.as_os_str().is_empty())
    }

    /// A file's path from where the user is.
    pub(super) fn shown(&self, path: &Path) -> String {
        let whole = self.folder.join(path);
        let parts = whole.components().filter(|part| *part != Component::CurDir);
        parts.collect::<PathBuf>().display().to_string()
    }

    pub(super) fn file(&self, path: &Path) -> Arc<File> {
        let real = platform::real_path(path).unwrap_or_else(|_| path.to_owned());
        // A link among its files may lead anywhere.
        let spelt =
            path.parent().and_then(|folder| platform::real_path(Path::new(".").join(folder)).ok());
        let is_under = |root: &PathBuf| {
            let inside = spelt.as_ref().and_then(|folder| folder.strip_prefix(root).ok());
            inside.is_some_and(|own| {
                own.iter().all(|part| INSTALLED.iter().all(|name| part != *name))
            })
        };
        Arc::new(File { path: path.to_owned(), is_own: self.roots.iter().any(is_under), real })
    }

    pub(super) fn source(&self, file: &File) -> Arc<Source> {
        let slot = locked(&self.sources).entry(file.real.clone()).or_default().clone();
        slot.get_or_init(|| {
            Arc::new(Source {
                text: read(&file.real),
                effects: Mutex::default(),
                compiled: Default::default(),
            })
        })
        .clone()
    }

    pub(super) fn effects(&self, file: &File, name: Option<&BString>) -> Arc<Effects> {
        let start = Start {
            name: name.cloned(),
            file: platform::bytes_of(file.path.as_os_str()).as_ref().into(),
        };
        let source = self.source(file);
        let mut known = locked(&source.effects);
        let fits =
            |(own, effects): &&(Start, Arc<Effects>)| !effects.depends_on_start || *own == start;
        if let Some((_, effects)) = known.iter().find(fits) {
            return effects.clone();
        }
        let effects = Arc::new(source::effects(source.text.as_deref().unwrap_or_default(), &start));
        known.push((start, effects.clone()));
        effects
    }

    /// Why a dialect cannot read or compile a file, if it cannot.
    pub(super) fn why_not_compiled(&self, file: &File, dialect: Dialect) -> Result<Option<String>> {
        let (source, vm) = (self.source(file), Vm::get(dialect)?);
        let unread = |why| format!("cannot read {}: {why}", self.shown(&file.path));
        match &source.text {
            Ok(text) => {
                let compile = || vm.parse(&chunk_in(text, dialect)).err();
                let why = source.compiled[dialect as usize].get_or_init(compile);
                Ok(why.as_ref().map(|why| self.shown(&file.path) + why))
            }
            Err(why) if why.kind() == io::ErrorKind::FileTooLarge => Err(Error::Usage(unread(why))),
            Err(why) => Ok(Some(unread(why))),
        }
    }

    pub(super) fn files_read(&self) -> Vec<PathBuf> {
        let rockspec = self.rockspec.iter().flat_map(|own| platform::real_path(&own.file));
        let entries = self.entries.iter().map(|entry| entry.file.real.clone());
        locked(&self.sources).keys().cloned().chain(rockspec).chain(entries).collect()
    }

    /// Its Lua files beneath the working folder.
    pub(super) fn own_files(&self) -> Result<Vec<Arc<File>>> {
        let all = lua_files(Path::new("."))?;
        let files = all.iter().map(|path| self.file(path.strip_prefix(".").unwrap_or(path)));
        Ok(files.filter(|file| file.is_own).collect())
    }
}
