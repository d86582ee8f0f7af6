//! Dividing a project into parts, and working out the model of each.

use crate::error::{Error, Result};
use crate::host::{self, Host};
use crate::lua::{Promise, is_built_into_some};
use crate::names;
use crate::project::detect::{self, Detected};
use crate::project::entries::{embedded_files, entries_of};
use crate::project::inference::{
    Inferred, LiteralRequire, infer_roots, literal_requires, roots_of_rock,
};
use crate::project::luas::DeclaredLuas;
use crate::project::namespaces::Namespaces;
use crate::project::part::{Entry, Part, Project, Role, Start};
use crate::project::root::{Root, USUAL_TEMPLATES};
use crate::rock::dependencies::Dependencies;
use crate::rock::find::Rocks;
use crate::rock::manifest::Rock;
use crate::settings;
use crate::source::SourceFile;
use bstr::ByteSlice;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The libraries that every Lua has.
const STANDARD_MODULES: [&str; 9] =
    ["_G", "coroutine", "debug", "io", "math", "os", "package", "string", "table"];

/// A part before its model is worked out.
struct Draft<'a> {
    folder: PathBuf,
    detected: Option<Detected<'a>>,
    /// Its Lua files that are not left out.
    files: Vec<&'a SourceFile>,
}

impl Project {
    /// The parts that hold something to check. For a request without paths, the part at the top.
    pub fn parts(&self) -> Result<Vec<Part<'_>>> {
        let mut files: Vec<&SourceFile> = self.tree.lua_files_under(&self.tree.top).collect();
        let counted: Vec<&SourceFile> =
            files.par_iter().copied().filter(|file| !self.is_left_out(file)).collect();
        // A folder of nothing but tests or examples was surely named for their sake.
        if !counted.is_empty() {
            files = counted;
        }
        files.par_iter().for_each(|file| _ = file.syntax());

        let mut rocks = Rocks::find(
            &self.tree,
            self.named_rockspec.as_deref().map(|path| self.tree.file_at(path, path)),
        );
        let drafts = self.drafts(files, &rocks)?;
        let mut parts = Vec::new();
        for draft in &drafts {
            let mut part = self.model(draft, std::mem::take(&mut rocks))?;
            for script in &self.named_scripts {
                let holders =
                    drafts.iter().filter(|holder| script.real_path.starts_with(&holder.folder));
                let holder = holders
                    .max_by_key(|holder| holder.folder.as_os_str().len())
                    .unwrap_or(&drafts[0]);
                if holder.folder == draft.folder {
                    let (file, start) = (
                        self.tree.file_at(&script.real_path, &script.as_typed),
                        Start::Script(script.as_typed.clone()),
                    );
                    part.entries.retain(|entry| entry.file != file);
                    let place = part.entries.partition_point(|entry| entry.role == Role::Main);
                    part.entries.insert(place, Entry { file, start, role: Role::Main });
                }
            }
            let has_a_manifest = part.rock().is_some() || !part.rocks.unreadable.is_empty();
            if self.request.paths.is_empty() {
                return Ok(vec![part]);
            } else if !part.entries.is_empty() || has_a_manifest && self.is_checked_whole() {
                parts.push(part);
            }
        }
        if parts.is_empty() {
            return Err(Error::Usage(format!(
                "{} holds no Lua file",
                self.request.paths[0].display()
            )));
        }
        Ok(parts)
    }

    /// The host that the user has chosen. The inner None stands for plain Lua.
    fn chosen_host(&self) -> Result<Option<(Option<&Host>, &'static str)>> {
        Ok(match (&self.request.host, &self.settings.host) {
            (Some(id), _) => Some((host::by_id(&self.hosts, id)?, "--host")),
            (None, Some(id)) => {
                let host = host::by_id(&self.hosts, id.get_ref())
                    .map_err(|error| self.settings.error(id, error))?;
                Some((host, settings::FILE_NAME))
            }
            (None, None) => None,
        })
    }

    /// The first draft is that of the top folder.
    fn drafts<'a>(
        &'a self,
        files: Vec<&'a SourceFile>,
        rocks: &Rocks<'_>,
    ) -> Result<Vec<Draft<'a>>> {
        let (tree, top) = (&self.tree, &self.tree.top);
        let chosen = self.chosen_host()?;
        let hosts =
            chosen.map_or(&self.hosts[..], |(host, _)| host.map_or(&[], std::slice::from_ref));
        let detected = detect::application(tree, top, hosts, &files);
        let mut drafts = vec![Draft { folder: top.clone(), detected, files }];
        let declares_its_layout = rocks.main.is_some()
            || !rocks.unreadable.is_empty()
            || !self.settings.roots.is_empty()
            || !self.settings.entries.is_empty();
        if drafts[0].detected.is_none() && !declares_its_layout {
            for folder in detect::candidate_folders(tree, top, hosts) {
                let is_taken = drafts[1..].iter().any(|draft| folder.starts_with(&draft.folder));
                if is_taken || !drafts[0].files.iter().any(|file| file.path.starts_with(folder)) {
                    continue;
                }
                if let Some(detected) = detect::application(tree, folder, hosts, &drafts[0].files) {
                    let files = drafts[0]
                        .files
                        .extract_if(.., |file| file.path.starts_with(folder))
                        .collect();
                    drafts.push(Draft {
                        folder: folder.to_owned(),
                        detected: Some(detected),
                        files,
                    });
                }
            }
        }
        if drafts[0].detected.is_none() {
            drafts[0].detected = match chosen {
                Some((host, source)) => host.map(|host| Detected {
                    host,
                    is_application: detect::has_layout_of(tree, top, host),
                    reason: format!("from {source}"),
                }),
                None => detect::library(hosts, &drafts[0].files),
            };
        }
        Ok(drafts)
    }

    fn luas(&self, folder: &Path, host: Option<&Host>, rock: Option<&Rock<'_>>) -> DeclaredLuas {
        if !self.request.dialects.is_empty() {
            DeclaredLuas::all_of(&self.request.dialects, Promise::Asked, "from --dialect")
        } else if !self.settings.luas.is_empty() {
            DeclaredLuas::all_of(
                &self.settings.luas,
                Promise::Declared,
                format!("from {}", settings::FILE_NAME),
            )
        } else {
            let mut luas = DeclaredLuas::of(folder, host, rock);
            if self.has_named_scripts() && host.is_none() {
                luas.list.iter_mut().for_each(|(_, promise)| *promise = Promise::Asked);
            }
            luas
        }
    }

    /// Whether a module comes from elsewhere in so many projects that a file of its name proves nothing.
    pub(crate) fn is_well_known(&self, name: &str, host: Option<&Host>) -> bool {
        STANDARD_MODULES.contains(&name)
            || is_built_into_some(name)
            || host.is_some_and(|host| host.provides(name))
            || self.known_rocks.provider_of(name).is_some()
    }

    fn declared_roots(&self, draft: &Draft<'_>, rock: Option<&Rock<'_>>) -> Vec<Root> {
        let mut roots = Vec::new();
        if let Some(path) = &self.request.path {
            let templates: Vec<_> =
                path.split_str(";").filter(|template| !template.is_empty()).collect();
            roots.push(Root::declared(
                &self.tree.working_folder,
                &bstr::join(";", templates).to_str_lossy(),
            ));
        }
        if self.request.path.as_ref().is_none_or(|path| path.contains_str(";;")) {
            let folders = self
                .settings
                .roots
                .iter()
                .map(|root| self.tree.top.join(root.get_ref()).components().collect());
            roots.extend(folders.map(|folder: PathBuf| Root::declared(&folder, USUAL_TEMPLATES)));
        }
        if let Some(detected) = draft.detected.as_ref().filter(|detected| detected.is_application) {
            roots.push(Root::declared(&draft.folder, &detected.host.templates.join(";")));
        }
        roots.extend(
            rock.map(|rock| roots_of_rock(&self.tree.top, &rock.installation)).unwrap_or_default(),
        );
        roots
    }

    fn inferred_roots(&self, draft: &Draft<'_>, requires: &[LiteralRequire<'_>]) -> Inferred {
        let is_application =
            draft.detected.as_ref().is_some_and(|detected| detected.is_application);
        let replaces_the_path =
            self.request.path.as_ref().is_some_and(|path| !path.contains_str(";;"));
        if is_application || replaces_the_path || !self.settings.roots.is_empty() {
            return Inferred::default();
        }
        let (tree, top) = (&self.tree, &draft.folder);
        let host = draft.detected.as_ref().map(|detected| detected.host);
        let mut inferred = Inferred::default();
        // A named script finds only what its own path leads to.
        if !self.has_named_scripts() {
            let mut is_well_known = BTreeMap::new();
            let mut is_evidence = |name: &str| {
                // A project that has a folder for a well-known package is that package.
                name.contains('.')
                    || !*is_well_known
                        .entry(name.to_owned())
                        .or_insert_with(|| self.is_well_known(name, host))
            };
            let evidence: Vec<_> =
                requires.iter().filter(|require| is_evidence(&require.name)).collect();
            inferred = infer_roots(tree, top, &evidence);
        }
        let has_package_root =
            inferred.roots.iter().any(|root| root.folder == *top && !root.package.is_empty());
        if !has_package_root && tree.listed(&top.join("init.lua")).is_some() {
            let folder_name = top.file_name().unwrap_or_default().to_string_lossy();
            inferred.roots.insert(0, Root::inferred(top, names::first_part(&folder_name)));
        }
        if !inferred.roots.contains(&Root::inferred(top, "")) {
            inferred.roots.push(Root::inferred(top, ""));
        }
        inferred
    }

    fn model<'a>(&'a self, draft: &Draft<'a>, rocks: Rocks<'a>) -> Result<Part<'a>> {
        let host = draft.detected.as_ref().map(|detected| detected.host);
        let rock = rocks.main.as_ref();
        let installed = rock.into_iter().flat_map(|rock| &rock.installation.lua_modules);
        let mut modules: BTreeMap<String, &SourceFile> = installed
            .filter_map(|(path, module)| {
                Some((names::of_path(Path::new(path))?, self.tree.open(&module.file)?))
            })
            .collect();
        let is_installed_whole =
            rock.is_some_and(|rock| rock.installation.is_complete) && !modules.is_empty();
        let files = if is_installed_whole {
            modules.values().copied().collect()
        } else {
            draft.files.clone()
        };

        let mut requires = literal_requires(&files);
        requires.retain(|require| {
            rock.is_none_or(|rock| !rock.installation.built_modules.contains(&require.name))
        });
        let inferred = self.inferred_roots(draft, &requires);
        let mut roots = self.declared_roots(draft, rock);
        for root in inferred.roots {
            if !roots.iter().any(|known| {
                known.folder == root.folder
                    && known.package == root.package
                    && known.templates == root.templates
            }) {
                roots.push(root);
            }
        }
        let module_folders = host.into_iter().flat_map(|host| &host.module_folders);
        let folders_by_path: Vec<Root> = module_folders
            .map(|name| Root::declared(&draft.folder.join(name), USUAL_TEMPLATES))
            .collect();
        for root in folders_by_path.iter().chain(&roots) {
            for file in self.tree.lua_files_under(&root.folder) {
                if let Some(name) = root.name_of(file) {
                    modules.entry(name).or_insert(file);
                }
            }
        }
        let shared = host.map_or(&[][..], |host| &host.shared_namespaces);
        let is_started_by_hand =
            self.has_named_scripts() && host.is_none() || self.request.paths.is_empty();
        let mut part = Part {
            project: self,
            folder: draft.folder.clone(),
            run_folder: if is_started_by_hand {
                self.tree.working_folder.clone()
            } else {
                draft.folder.clone()
            },
            detected: draft.detected.clone(),
            dependencies: rock.map(|rock| Dependencies::of(rock, &self.known_rocks)),
            luas: self.luas(&draft.folder, host, rock),
            roots,
            names_on_private_paths: inferred.names_on_private_paths,
            namespaces: Namespaces::new(modules, &requires, &files, shared),
            entries: Vec::new(),
            embedded_files: Vec::new(),
            rocks,
        };
        if part.luas().is_empty() {
            let range = &part.luas.reason;
            return Err(Error::Usage(format!(
                "`{range}` allows no Lua that luareq knows; give --dialect"
            )));
        }
        part.entries = entries_of(&part, &draft.files)?;
        part.embedded_files = embedded_files(&part);
        Ok(part)
    }
}
