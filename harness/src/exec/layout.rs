//! A case's files as they go to disk or to an adapter.

use super::fixture;
use crate::base::error::{Doing, Error, Result};
use crate::base::platform;
use luareq_cases::{Case, Dialect, File};
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::HashMap;
use std::fs;
use std::io;
use std::path::Path;

/// The bytecode of each source that a case needs compiled.
pub type Bytecode<'a> = HashMap<&'a str, Vec<u8>>;

/// One entry of a layout, with its content made.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Relative to the case's folder.
    pub path: String,
    /// What it is.
    pub content: Content,
}

/// What an entry is.
#[derive(Clone, Debug)]
pub enum Content {
    /// A file.
    Bytes(Vec<u8>),
    /// An empty folder.
    Folder,
    /// A symbolic link.
    Symlink(String),
    /// A file without read permission.
    Unreadable,
}

/// The form in which a bundler takes C modules.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum LibraryForm {
    /// The shared library `a/b.so`.
    Shared,
    /// The C file `a/b.c`.
    Source,
}

/// Makes the content of a case's files. `vm` is as for [`fixture::build`].
pub fn entries(
    case: &Case,
    bytecode: &Bytecode<'_>,
    vm: (Dialect, Option<&str>),
    form: LibraryForm,
) -> Result<Vec<Entry>> {
    let entry = |(path, file): (&String, &File)| {
        let compiled = file.source_to_compile().and_then(|source| bytecode.get(source));
        let compiled = compiled.map_or(&[][..], Vec::as_slice);
        let content = match file {
            File::Text(text) => Content::Bytes(text.clone().into_bytes()),
            File::Bytes(bytes) => Content::Bytes(bytes.clone()),
            File::Compiled(_) => Content::Bytes(compiled.to_vec()),
            File::Library(library) if form == LibraryForm::Source => {
                let source = fixture::source(path, library, compiled, vm.0).into_bytes();
                let path = format!("{}.c", path.trim_end_matches(".so"));
                return Ok(Entry { path, content: Content::Bytes(source) });
            }
            File::Library(library) => {
                let image = fixture::build(path, library, compiled, vm);
                Content::Bytes(image.map_err(|cause| Error::case(&case.id, cause))?)
            }
            File::Folder => Content::Folder,
            File::Symlink(to) => Content::Symlink(to.clone()),
            File::Unreadable => Content::Unreadable,
        };
        Ok(Entry { path: path.clone(), content })
    };
    case.files.iter().map(entry).collect()
}

/// Writes the entries into an empty folder.
pub fn write(folder: &Path, entries: &[Entry]) -> Result<()> {
    // Links last: even where names that differ in case are one file, nothing is written through one.
    let (links, others): (Vec<_>, Vec<_>) =
        entries.iter().partition(|entry| matches!(entry.content, Content::Symlink(_)));
    for entry in others.into_iter().chain(links) {
        let path = folder.join(&entry.path);
        write_entry(&path, entry).doing(|| format!("write {}", path.display()))?;
    }
    Ok(())
}

fn write_entry(path: &Path, entry: &Entry) -> io::Result<()> {
    if let Some(parent) = path.parent().filter(|_| entry.path.contains('/')) {
        fs::create_dir_all(parent)?;
    }
    match &entry.content {
        Content::Bytes(bytes) => fs::write(path, bytes),
        Content::Folder => fs::create_dir_all(path),
        Content::Symlink(to) => platform::symlink(to, path),
        Content::Unreadable => {
            fs::write(path, "return 'an unreadable file was read'")?;
            platform::set_mode(path, 0)
        }
    }
}
