//! A folder in which module names start.

use crate::names;
use crate::source::SourceFile;
use crate::tree::Tree;
use bstr::ByteSlice;
use luareq_reference::Settings;
use luareq_reference::vm::system;
use std::path::{Path, PathBuf};

pub const USUAL_TEMPLATES: &str = "?.lua;?/init.lua";

#[derive(Clone, PartialEq)]
pub struct Root {
    pub folder: PathBuf,
    /// The name that the folder itself has, if the project is one package: `a` makes `b.lua` the module `a.b`.
    pub package: String,
    /// Relative to the folder, and separated by semicolons.
    pub templates: String,
    /// Whether it comes from where requires resolve, and not from anything that the project declares.
    pub is_inferred: bool,
}

impl Root {
    pub fn declared(folder: &Path, templates: &str) -> Self {
        Self {
            folder: folder.to_owned(),
            package: String::new(),
            templates: templates.into(),
            is_inferred: false,
        }
    }

    pub fn inferred(folder: &Path, package: &str) -> Self {
        Self {
            package: package.into(),
            is_inferred: true,
            ..Self::declared(folder, USUAL_TEMPLATES)
        }
    }

    /// The paths that are tried for a name, in order.
    pub fn candidates(&self, settings: &Settings, name: &[u8]) -> Vec<PathBuf> {
        let name = match name.strip_prefix(self.package.as_bytes()) {
            _ if self.package.is_empty() => name,
            Some([]) => b"init",
            Some([b'.' | b'/', rest @ ..]) => rest,
            _ => return Vec::new(),
        };
        // A leading separator would make the path absolute, where Lua's `./?.lua` keeps it inside.
        let name = name.trim_start_with(|character| matches!(character, '.' | '/'));
        let candidates = settings.candidates(name, self.templates.as_bytes());
        candidates.iter().map(|candidate| self.folder.join(system::path_of(candidate))).collect()
    }

    /// The shortest name that leads to a file from here.
    pub fn name_of(&self, file: &SourceFile) -> Option<String> {
        let relative = names::with_slashes(file.path.strip_prefix(&self.folder).ok()?);
        let stems = self.templates.split(';').filter_map(|template| {
            let (before, after) = template.trim_start_matches("./").split_once('?')?;
            relative.strip_prefix(before)?.strip_suffix(after)
        });
        let stem = stems.filter(|stem| !stem.contains('.')).min_by_key(|stem| stem.len())?;
        Some(match (self.package.as_str(), stem.replace('/', ".")) {
            ("", name) => name,
            (package, name) if name == "init" => package.to_owned(),
            (package, name) => format!("{package}.{name}"),
        })
    }

    /// The folders that its templates start in, as the user would write them.
    pub fn shown(&self, tree: &Tree) -> Vec<String> {
        let mut shown = Vec::new();
        for (before, _) in self.templates.split(';').filter_map(|template| template.split_once('?'))
        {
            let folder = self.folder.join(before);
            let mut text = format!("{}/", tree.shown(&folder));
            if !self.package.is_empty() {
                text = format!("{text} as {}", self.package);
            }
            if folder.is_dir() && !shown.contains(&text) {
                shown.push(text);
            }
        }
        shown
    }
}
