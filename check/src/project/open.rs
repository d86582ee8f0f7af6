//! From the paths that the user names to a project.

use crate::error::{Error, Result};
use crate::host::{self, Host};
use crate::names;
use crate::project::part::{NamedScript, Project};
use crate::project::request::Request;
use crate::rock::find::{ROCKSPEC_FOLDERS, has_manifest};
use crate::rock::known::KnownRocks;
use crate::settings::{self, Settings};
use crate::tree::{Extent, Tree, real_path};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The nearest folder that declares a project, from `start` up to the working folder. A folder such as `lua`
/// or `plugin`, which a host reads, declares the one above it.
fn declared_top<'p>(start: &'p Path, working_folder: &Path, hosts: &[Host]) -> Option<&'p Path> {
    let mut folders = start
        .ancestors()
        .take_while(|folder| *folder == start || folder.starts_with(working_folder));
    let has_settings =
        |folder: &&Path| has_manifest(folder) || folder.join(settings::FILE_NAME).is_file();
    let is_read_by_a_host = |folder: &&Path| {
        let inside = start.strip_prefix(folder).unwrap_or(start);
        *folder != start && hosts.iter().any(|host| host.reads_folder(inside))
    };
    folders.clone().find(has_settings).or_else(|| folders.find(is_read_by_a_host))
}

/// The folder from which LuaRocks would be run for a rockspec.
fn top_of_rockspec(rockspec: &Path) -> &Path {
    let folder = rockspec.parent().unwrap_or(rockspec);
    let is_subfolder = ROCKSPEC_FOLDERS.iter().any(|name| folder.ends_with(name));
    if is_subfolder { folder.parent().unwrap_or(folder) } else { folder }
}

fn common_folder(paths: &[PathBuf]) -> &Path {
    let mut folders = paths[0].ancestors();
    folders.find(|folder| paths.iter().all(|path| path.starts_with(folder))).unwrap_or(&paths[0])
}

impl Project {
    /// Lists the project's files and reads its settings.
    pub fn open(request: Request) -> Result<Self> {
        let working_folder = real_path(&request.working_folder, Path::new("."))?;
        let (mut named_folders, mut named_scripts, mut named_rockspec) =
            (Vec::new(), Vec::new(), None);
        for path in &request.paths {
            let real_path = real_path(&working_folder, path)?;
            if real_path.is_dir() {
                named_folders.push(real_path);
            } else if !names::has_extension(path, &["rockspec"]) {
                named_scripts.push(NamedScript { real_path, as_typed: path.clone() });
            } else if request.paths.len() == 1 {
                named_rockspec = Some(real_path);
            } else {
                return Err(Error::Usage(format!(
                    "{} is a rockspec, and must be the only path",
                    path.display()
                )));
            }
        }
        let hosts = host::hosts();
        let (top, extent) = match (&named_rockspec, &named_scripts[..]) {
            (Some(rockspec), _) => (top_of_rockspec(rockspec).to_owned(), Extent::Whole),
            (None, []) if !named_folders.is_empty() => {
                let folder = common_folder(&named_folders);
                (
                    declared_top(folder, &working_folder, &hosts).unwrap_or(folder).to_owned(),
                    Extent::Whole,
                )
            }
            (None, scripts) => {
                let beside =
                    scripts.iter().filter_map(|script| Some(script.real_path.parent()?.to_owned()));
                let mut folders: Vec<PathBuf> =
                    beside.chain(named_folders.iter().cloned()).collect();
                if folders.is_empty() {
                    folders.push(working_folder.clone());
                }
                let folder = common_folder(&folders);
                let fallback =
                    if folder.starts_with(&working_folder) { &working_folder } else { folder };
                let extent = if named_folders.is_empty() { Extent::Glance } else { Extent::Whole };
                (
                    declared_top(folder, &working_folder, &hosts).unwrap_or(fallback).to_owned(),
                    extent,
                )
            }
        };
        let tree = Tree::new(&top, &working_folder, extent)?;
        let mut known_rocks = KnownRocks::well_known();
        known_rocks.learn_installed(&tree);
        Ok(Self {
            settings: Settings::read(&tree)?,
            hosts,
            generated: OnceLock::new(),
            request,
            tree,
            known_rocks,
            named_folders,
            named_scripts,
            named_rockspec,
        })
    }
}
