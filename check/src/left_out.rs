//! Which files are not a project's modules, judging by their paths.

use crate::globs::Globs;
use crate::source::SourceFile;
use serde::Deserialize;
use std::ffi::OsStr;
use std::path::Path;

/// The contents of `data/left-out.yaml`. Paths are relative to the folder that is checked.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LeftOut {
    auxiliary_folders: Globs,
    auxiliary_files: Globs,
    auxiliary_top_files: Globs,
    module_folders: Globs,
    vendored_folders: Globs,
    listed_dotfiles: Globs,
    installed_folders: Vec<String>,
}

impl LeftOut {
    pub fn load() -> Self {
        luareq_cases::yaml::embedded(include_str!("../data/left-out.yaml"))
    }

    pub fn is_hidden(&self, name: &OsStr) -> bool {
        name.as_encoded_bytes().starts_with(b".") && !self.listed_dotfiles.matches(name)
    }

    pub fn is_installed_folder(&self, name: &OsStr) -> bool {
        self.installed_folders.iter().any(|installed| name == installed.as_str())
    }

    pub fn is_auxiliary_folder(&self, folder: &Path) -> bool {
        folder.iter().any(|name| self.auxiliary_folders.matches(name))
    }

    /// Whether a file may be a test or an example, judging by its name alone.
    pub fn has_auxiliary_name(&self, file: &Path) -> bool {
        file.file_name().is_some_and(|name| {
            self.auxiliary_files.matches(name) || self.auxiliary_top_files.matches(name)
        })
    }

    /// Whether a file is a test, an example or documentation.
    pub fn is_auxiliary(&self, file: &Path) -> bool {
        let (Some(folder), Some(name)) = (file.parent(), file.file_name()) else { return false };
        let is_near_the_top = folder.iter().count() <= 1;
        self.auxiliary_files.matches(name)
            || is_near_the_top && self.auxiliary_top_files.matches(name)
            || self.is_auxiliary_folder(folder)
    }

    /// Whether a file returns a value and lies in a folder that is meant for modules alone, as
    /// `lua/plugins/vim-test.lua` does.
    pub fn is_module_despite_its_name(&self, path: &Path, file: &SourceFile) -> bool {
        let mut folders = path.iter().take_while(|name| !self.auxiliary_folders.matches(name));
        folders.any(|name| self.module_folders.matches(name))
            && file.syntax().is_ok_and(|chunk| chunk.returns_a_value())
    }

    pub fn is_vendored(&self, file: &Path) -> bool {
        file.iter().any(|name| self.vendored_folders.matches(name))
    }
}
