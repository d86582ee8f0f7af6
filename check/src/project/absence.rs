//! What it means that the search finds nothing for a name.

use crate::lua::is_built_into_some;
use crate::names;
use crate::project::part::Part;
use crate::source::{self, SourceFile};
use bstr::ByteSlice;
use luareq_reference::{Dialect, Settings};
use std::path::PathBuf;

/// Why a module is not among a project's files.
#[derive(Clone, PartialEq)]
pub enum Absence<'a> {
    /// A file of the project has the name in another letter case.
    OtherCase(&'a SourceFile),
    /// A well-known rock has the name in another letter case.
    OtherCaseInRock { module: &'a str, rock: &'a str },
    /// The name belongs to the project, so its file should be there.
    Own,
    /// The project's build makes it.
    Built,
    /// The name belongs to the project, and this general line of `.gitignore` would keep its file out of git.
    GitIgnored(&'a str),
    /// Some Luas have it built in.
    BuiltInElsewhere,
    /// The project is a rock, and none of its dependencies is known to provide it.
    Undeclared,
    /// The project's host has no place for modules from elsewhere.
    NotShipped,
    /// It comes from elsewhere, and perhaps from this rock or host.
    External(Option<&'a str>),
}

impl<'a> Part<'a> {
    /// The paths at which the project would have a module.
    pub(crate) fn candidates(&self, name: &str) -> Vec<PathBuf> {
        let settings = Settings::new(Dialect::Lua54);
        self.roots.iter().flat_map(|root| root.candidates(&settings, name.as_bytes())).collect()
    }

    /// Those of the paths that lie in the roots which have the module's package, or all if no root has it.
    fn likely_paths(&self, name: &str) -> Vec<PathBuf> {
        let (settings, package) = (Settings::new(Dialect::Lua54), names::first_part(name));
        let mut paths = Vec::new();
        for root in &self.roots {
            let package_files = root.candidates(&settings, package.as_bytes());
            let has_files =
                |path: &PathBuf| !self.tree().files_under(&path.with_extension("")).is_empty();
            if package_files.iter().any(has_files) {
                paths.extend(root.candidates(&settings, name.as_bytes()));
            }
        }
        if paths.is_empty() { self.candidates(name) } else { paths }
    }

    /// A folder on the way to a module that exists and is empty, as that of a forgotten submodule is.
    pub(crate) fn empty_folder_for(&self, name: &str) -> Option<PathBuf> {
        let relative_paths =
            [name].into_iter().chain(names::parents(name)).map(|name| name.replace('.', "/"));
        let mut folders = relative_paths.map(|path| self.folder.join(path));
        folders.find(|folder| {
            folder.read_dir().is_ok_and(|mut entries| entries.next().is_none())
                && self.tree().submodule_at(folder).is_none()
        })
    }

    /// The module that a missing name almost certainly means.
    pub(crate) fn intended_module(&self, name: &str) -> Option<String> {
        // The name spells out the folder in which the host's search starts, as `lua.plugin` does.
        let spelt_out = names::usual_paths(name)
            .iter()
            .find_map(|path| self.tree().listed(&self.folder.join(path)));
        let proper_name =
            spelt_out.and_then(|file| self.roots.iter().find_map(|root| root.name_of(file)));
        let proper_name = proper_name.filter(|proper| proper != name);
        proper_name.or_else(|| self.namespaces.intended(name).map(String::from))
    }

    fn is_own(&self, name: &str) -> bool {
        let namespaces = &self.namespaces;
        let is_this_rock = self
            .rock()
            .is_some_and(|rock| self.project.known_rocks.provider_of(name) == Some(&rock.package));
        let is_anothers = self.project.is_well_known(name, self.host()) && !is_this_rock
            || self.host_with(name).is_some();
        if namespaces.owns(name) {
            return !is_anothers
                || namespaces.is_principal(name)
                || namespaces.has_package_above(name);
        }
        let is_beneath_main_module = self.rock().is_some()
            && namespaces.is_principal(name)
            && namespaces.file_of(names::first_part(name)).is_some();
        is_beneath_main_module
            || !is_anothers
                && (self.names_on_private_paths.contains(name)
                    || self.empty_folder_for(name).is_some())
            || !self.project.is_well_known(name, self.host())
                && self.intended_module(name).is_some()
    }

    /// The host, other than the project's own, that alone has a module.
    fn host_with(&self, name: &str) -> Option<&'a str> {
        let others = self
            .project
            .hosts
            .iter()
            .filter(|host| self.host().is_none_or(|own| own.id != host.id));
        others.into_iter().find(|host| host.is_distinctive(name)).map(|host| host.name.as_str())
    }

    /// Whether the module would lie where git does not look, or in a submodule that is not checked out.
    fn is_kept_out_of_git(&self, name: &str) -> bool {
        let tree = self.tree();
        let is_absent_submodule = |path: &PathBuf| {
            tree.submodule_at(path).is_some_and(|folder| tree.files_under(folder).is_empty())
        };
        self.likely_paths(name)
            .iter()
            .any(|path| tree.is_git_ignored(path) || is_absent_submodule(path))
    }

    /// The line of `.gitignore` that covers a module without naming its place or a Lua file, as `build/` does.
    fn general_ignore_of(&self, name: &str) -> Option<&'a str> {
        let candidates = self.likely_paths(name);
        let patterns: Vec<&str> =
            candidates.iter().filter_map(|path| self.tree().ignoring_pattern(path)).collect();
        let is_general = |pattern: &&str| {
            !pattern.trim_end_matches('/').contains('/') && !pattern.contains(".lua")
        };
        patterns.first().copied().filter(|_| patterns.iter().all(is_general))
    }

    /// Whether the host's projects ship all their modules, and this one lists no library to fetch.
    pub(crate) fn is_self_contained(&self) -> bool {
        let Some(host) = self.application_host() else { return false };
        let lists_libraries = host.dependency_list.as_ref().is_some_and(|list| {
            let text = source::read(&self.folder.join(&list.file)).unwrap_or_default();
            text.lines().any(|line| line.starts_with(list.line.as_bytes()))
        });
        host.self_contained && !lists_libraries
    }

    /// Whether the repository has the module outside this part, from where a build may copy it.
    fn lies_outside(&self, name: &str) -> bool {
        let paths = names::usual_paths(name);
        let mut outside = self
            .tree()
            .lua_files_under(&self.tree().top)
            .filter(|file| !file.path.starts_with(&self.folder));
        self.folder != self.tree().top
            && outside.any(|file| paths.iter().any(|path| file.path.ends_with(path)))
    }

    /// The declared dependency, or the other rock of this checkout, that provides a module.
    pub(crate) fn declared_provider(&self, name: &str) -> Option<&str> {
        let mut siblings = self.rocks.others.iter();
        let sibling = siblings.find(|rock| {
            rock.installation.lua_module(name).is_some()
                || rock.installation.built_modules.contains(name)
        });
        // A package may be spread over several rocks, which are then named for their modules.
        let is_named_for_it = self.rock().is_some_and(|rock| {
            rock.needed_rocks().any(|needed| needed.contains('.') && names::is_within(name, needed))
        });
        let is_surely_own = self.namespaces.has_package_above(name) && !is_named_for_it;
        let dependency = || {
            let dependencies = self.dependencies.as_ref().filter(|_| !is_surely_own)?;
            dependencies.provider_of(name, &self.project.known_rocks)
        };
        sibling.map(|rock| rock.package.as_str()).or_else(dependency)
    }

    /// Why a module that belongs to the project is not there.
    pub(crate) fn absence_of_own(&self, name: &str) -> Absence<'a> {
        match self.general_ignore_of(name) {
            _ if self.project.generated().has(name) => Absence::Built,
            Some(pattern) => Absence::GitIgnored(pattern),
            None if self.is_kept_out_of_git(name) => Absence::Built,
            None => Absence::Own,
        }
    }

    /// `name` is in dotted form.
    pub(crate) fn absence(&'a self, name: &str) -> Absence<'a> {
        let project = self.project;
        if project.settings.provided.iter().any(|pattern| pattern.matches(name)) {
            return Absence::External(Some(crate::settings::FILE_NAME));
        }
        let in_other_case =
            self.candidates(name).iter().find_map(|path| self.tree().in_other_case(path));
        if let Some(file) = in_other_case.filter(|file| !self.namespaces.wraps_file(file, name)) {
            return Absence::OtherCase(file);
        }
        if let Some((module, rock)) =
            project.known_rocks.in_other_case(name).filter(|_| name.contains('.'))
        {
            return Absence::OtherCaseInRock { module, rock };
        }
        if let Some(provider) = self.declared_provider(name) {
            return Absence::External(Some(provider));
        }
        if is_built_into_some(name) {
            return Absence::BuiltInElsewhere;
        }
        if self.is_own(name) {
            return self.absence_of_own(name);
        }
        let suspicion = match self.host_with(name) {
            Some(host) => return Absence::External(Some(host)),
            None if self.is_self_contained() => Absence::NotShipped,
            None if self.rock().is_some() && !self.namespaces.extends(name) => Absence::Undeclared,
            None => return Absence::External(None),
        };
        let is_built = self.is_kept_out_of_git(name)
            || self.lies_outside(name)
            || project.generated().may_have(name);
        if is_built { Absence::Built } else { suspicion }
    }
}
