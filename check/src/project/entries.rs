//! Which of a part's files are entries, and under what names.

use crate::error::Result;
use crate::globs::Globs;
use crate::names;
use crate::project::part::{Entry, Part, Project, Role, Start};
use crate::rock::dependencies::essence;
use crate::rock::manifest::Installation;
use crate::source::SourceFile;
use bstr::ByteSlice;
use rustc_hash::FxHashSet;
use std::path::Path;

impl Project {
    pub(crate) fn is_excluded(&self, file: &SourceFile) -> bool {
        file.path
            .strip_prefix(&self.tree.top)
            .is_ok_and(|relative| self.settings.exclude.covers(relative))
    }

    /// Whether a file is checked only if it is required. A folder that the user names is never left out.
    pub(crate) fn is_left_out(&self, file: &SourceFile) -> bool {
        let named = self.named_folders.iter().find(|folder| file.path.starts_with(folder));
        let top = named.unwrap_or(&self.tree.top);
        let relative = file.path.strip_prefix(top).unwrap_or(&file.path);
        let left_out = &self.tree.left_out;
        left_out.is_auxiliary(relative) && !left_out.is_module_despite_its_name(relative, file)
            || left_out.is_vendored(relative)
            || *top == self.tree.top && self.tree.submodule_at(&file.path).is_some()
            || self.is_excluded(file)
    }

    fn is_asked_about(&self, file: &SourceFile) -> bool {
        self.is_checked_whole()
            || self.named_folders.iter().any(|folder| file.path.starts_with(folder))
    }
}

fn script<'a>(part: &Part<'a>, file: &'a SourceFile, role: Role) -> Entry<'a> {
    let relative = file.path.strip_prefix(&part.run_folder).unwrap_or(&file.path);
    Entry { file, start: Start::Script(Path::new(".").join(relative)), role }
}

/// A rock may also install shell scripts as commands.
fn is_lua_command(file: &SourceFile) -> bool {
    let first_line = file.text().lines().next().unwrap_or_default();
    let names_a_lua = ["lua", "resty", "tarantool", "nvim"]
        .iter()
        .any(|program| first_line.contains_str(program));
    names::has_extension(&file.path, &["lua"]) || first_line.starts_with(b"#!") && names_a_lua
}

/// The module that users of a rock require: the one named like the rock, or else the one above all others.
fn main_module<'n>(package: &str, modules: &[&'n str]) -> Option<&'n str> {
    let without_lua =
        |name: &str| essence(name).trim_start_matches("lua").trim_end_matches("lua").to_owned();
    let namesake = modules.iter().find(|module| without_lua(module) == without_lua(package));
    let shortest = modules.iter().min_by_key(|module| module.len());
    let above_all =
        shortest.filter(|top| modules.iter().all(|module| names::is_within(module, top)));
    namesake.or(above_all).copied()
}

fn rock_entries<'a>(part: &Part<'a>, installation: &Installation) -> Vec<Entry<'a>> {
    let open = |path: &Path| part.tree().open(path).filter(|file| file.contents().is_ok());
    let commands = installation.commands.iter().filter_map(|path| open(path));
    let mut entries: Vec<Entry<'a>> = commands
        .filter(|file| is_lua_command(file))
        .map(|file| script(part, file, Role::Main))
        .collect();
    for (installed_path, module) in &installation.lua_modules {
        let Some(file) = open(&module.file) else { continue };
        if module.is_listed || !part.project.is_left_out(file) {
            let start = names::of_path(Path::new(installed_path)).map(Start::Module);
            entries.extend(start.map(|start| Entry { file, start, role: Role::Module }));
        }
    }
    entries
}

fn files_matching<'a>(
    part: &Part<'a>,
    patterns: Vec<String>,
) -> Result<Vec<&'a SourceFile>, globset::Error> {
    let globs = Globs::try_from(patterns)?;
    let matches = |file: &&SourceFile| {
        file.path.strip_prefix(&part.folder).is_ok_and(|path| globs.matches(path))
    };
    Ok(part.tree().files_under(&part.folder).iter().filter(matches).collect())
}

fn declared_entries<'a>(part: &Part<'a>) -> Result<Vec<Entry<'a>>> {
    let project = part.project;
    let mut files = Vec::new();
    for pattern in part.application_host().into_iter().flat_map(|host| &host.entries) {
        let matching =
            files_matching(part, vec![pattern.clone()]).expect("a test reads every glob");
        files.extend(matching.into_iter().filter(|file| !project.is_left_out(file)));
    }
    for pattern in &project.settings.entries {
        let matching = files_matching(part, vec![pattern.get_ref().clone()])
            .map_err(|cause| project.settings.error(pattern, cause))?;
        if matching.is_empty() {
            return Err(project
                .settings
                .error(pattern, format!("the entry `{pattern}` matches no file"))
                .into());
        }
        files.extend(matching);
    }
    let mut entries: Vec<Entry<'a>> =
        files.into_iter().map(|file| script(part, file, Role::Main)).collect();
    entries
        .extend(part.rock().map(|rock| rock_entries(part, &rock.installation)).unwrap_or_default());
    Ok(entries)
}

/// The entry for a file that nothing declares, unless the layout leaves it out.
fn found_entry<'a>(part: &Part<'a>, file: &'a SourceFile) -> Option<Entry<'a>> {
    let chunk = file.syntax().ok();
    if chunk.is_some_and(|chunk| chunk.is_type_definitions) {
        return None;
    }
    let named =
        part.roots_for(Some(file)).into_iter().find_map(|root| Some((root, root.name_of(file)?)));
    let is_in_named_subfolder = !part.project.is_checked_whole();
    match named {
        _ if part.installation().is_some()
            && part.application_host().is_none()
            && !is_in_named_subfolder =>
        {
            None
        }
        Some((root, name)) if !root.is_inferred => {
            Some(Entry { file, start: Start::Module(name), role: Role::Module })
        }
        _ if part.application_host().is_some_and(|host| !host.requires_by_path())
            && !is_in_named_subfolder =>
        {
            None
        }
        Some((_, name))
            if part.namespaces.is_required(file)
                || chunk.is_some_and(|chunk| chunk.returns_a_value()) =>
        {
            Some(Entry { file, start: Start::Module(name), role: Role::Loose })
        }
        _ => Some(script(part, file, Role::Loose)),
    }
}

/// `files` are the Lua files of the part that are not left out.
pub fn entries_of<'a>(part: &Part<'a>, files: &[&'a SourceFile]) -> Result<Vec<Entry<'a>>> {
    let project = part.project;
    let mut entries = declared_entries(part)?;
    entries.extend(files.iter().filter_map(|file| found_entry(part, file)));
    let mut seen = FxHashSet::default();
    entries.retain(|entry| project.is_asked_about(entry.file) && !project.is_excluded(entry.file));
    entries.retain(|entry| seen.insert(entry.file));
    mark_main_module(part, &mut entries);
    // A module that others require should be reached through them, since that gives it its true name.
    entries.sort_by_key(|entry| match &entry.start {
        Start::Script(_) => (0, 0),
        Start::Module(_) if entry.role == Role::Main => (1, 0),
        Start::Module(name) if !part.namespaces.is_required(entry.file) => {
            (2, name.matches('.').count())
        }
        Start::Module(name) => (3, name.matches('.').count()),
    });
    Ok(entries)
}

fn mark_main_module(part: &Part<'_>, entries: &mut [Entry<'_>]) {
    let Some(rock) = part.rock() else { return };
    let modules: Vec<&str> = entries
        .iter()
        .filter_map(|entry| match &entry.start {
            Start::Module(name) => Some(name.as_str()),
            Start::Script(_) => None,
        })
        .collect();
    let main = main_module(&rock.package, &modules).map(|name| Start::Module(name.to_owned()));
    for entry in entries.iter_mut().filter(|entry| Some(&entry.start) == main.as_ref()) {
        entry.role = Role::Main;
    }
}

/// The files of another language in which the host looks for requires.
pub fn embedded_files<'a>(part: &Part<'a>) -> Vec<&'a SourceFile> {
    let mut files = Vec::new();
    for (pattern, comment) in part.host().into_iter().flat_map(|host| &host.embedded) {
        for file in files_matching(part, vec![pattern.clone()]).expect("a test reads every glob") {
            if part.project.is_asked_about(file)
                && !part.project.is_left_out(file)
                && file.text().contains_str("require")
            {
                file.read_as_embedded(comment);
                files.push(file);
            }
        }
    }
    files
}
