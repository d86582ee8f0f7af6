//! Why a name may not be found: files that no searcher tries, and slips in a path.

use crate::lua::Lua;
use crate::names;
use crate::paths::{LAYOUT, Paths};
use crate::project::part::Part;
use crate::source::SourceFile;
use bstr::ByteSlice;
use luareq_cases::lua::quote;
use luareq_reference::vm::system;
use luareq_reference::{Dialect, PathKind};
use rustc_hash::FxHashMap;
use std::path::Path;

const MAX_HINTS: usize = 3;

/// Something that may be the module that was meant.
pub struct Hint {
    /// The file, and how it differs.
    pub what: String,
    pub fix: String,
}

pub struct Hints<'a> {
    part: &'a Part<'a>,
    /// The project's Lua files and libraries by the last part of their names, each with its path as a name.
    by_last_part: FxHashMap<String, Vec<(&'a SourceFile, String)>>,
}

impl<'a> Hints<'a> {
    pub fn new(part: &'a Part<'a>) -> Self {
        let mut by_last_part: FxHashMap<String, Vec<_>> = FxHashMap::default();
        for file in part.tree().files_under(&part.folder) {
            if names::has_extension(&file.path, &["lua", "so", "dll"]) {
                let relative = file.path.strip_prefix(&part.folder).unwrap_or(&file.path);
                let stem = names::with_slashes(&relative.with_extension(""));
                let name = format!(".{}", stem.trim_end_matches("/init").replace('/', "."));
                by_last_part.entry(names::last_part(&name).into()).or_default().push((file, name));
            }
        }
        Self { part, by_last_part }
    }

    /// The likeliest first.
    pub fn for_name(&self, lua: &Lua, name: &[u8]) -> Vec<Hint> {
        let (part, dotted) = (self.part, names::dotted(name));
        let mut hints = Vec::new();
        let in_other_case =
            part.candidates(&dotted).iter().find_map(|path| part.tree().in_other_case(path));
        hints.extend(in_other_case.map(|file| {
            Hint {
                what: format!("{} differs in letter case", file.shown),
                fix: "Spell the name as its file is spelt. Only a disk that ignores case finds it \
                  now."
                    .into(),
            }
        }));
        hints.extend(part.empty_folder_for(&dotted).map(|folder| Hint {
            what: format!("the folder {}/ is empty", part.tree().shown(&folder)),
            fix: "Commit the library's files, or add it to .gitmodules.".into(),
        }));
        if hints.is_empty() {
            hints.extend(self.intended(name, &dotted));
        }
        if hints.is_empty() {
            hints.extend(self.off_the_path(&dotted));
        }
        if lua.installed.is_some() {
            hints.extend(self.in_trees_of_rocks(lua, name));
            hints.extend(self.for_another_lua(lua, name));
        }
        if hints.is_empty() {
            hints.extend(
                part.namespaces
                    .nearest(&dotted)
                    .and_then(|module| self.suggestion(name, module, "is the nearest name")),
            );
        }
        hints.truncate(MAX_HINTS);
        hints
    }

    fn suggestion(&self, name: &[u8], module: &str, how: &str) -> Option<Hint> {
        let file = self.part.namespaces.file_of(module)?;
        let spelt = if name.contains(&b'/') { module.replace('.', "/") } else { module.to_owned() };
        Some(Hint {
            what: format!("{} {how}", file.shown),
            fix: format!("Did you mean {}?", quote(spelt.as_bytes())),
        })
    }

    fn intended(&self, name: &[u8], dotted: &str) -> Option<Hint> {
        let module = self.part.intended_module(dotted)?;
        let how = if dotted.strip_suffix(".lua") == Some(&module) {
            "is required without .lua".to_owned()
        } else if module.ends_with(dotted) && self.part.project.has_named_scripts() {
            return None;
        } else if module.ends_with(dotted) || dotted.ends_with(&module) {
            format!("has the name `{module}`")
        } else {
            "has nearly that name".to_owned()
        };
        self.suggestion(name, &module, &how)
    }

    /// Files that have the name from a folder or by a template that the search lacks.
    fn off_the_path(&self, name: &str) -> Vec<Hint> {
        let ending = format!(".{name}");
        let namesakes = self.by_last_part.get(names::last_part(name)).into_iter().flatten();
        let files = namesakes.filter(|(_, path)| path.ends_with(&ending)).map(|(file, _)| *file);
        let has_fixed_roots = self.part.application_host().is_some();
        files
            .take(MAX_HINTS)
            .filter(|_| !has_fixed_roots)
            .map(|file| self.describe_off_the_path(file, name))
            .collect()
    }

    fn describe_off_the_path(&self, file: &SourceFile, name: &str) -> Hint {
        let (stem, extension) =
            (name.replace('.', "/"), file.path.extension().unwrap_or_default().display());
        let is_init = !file.path.with_extension("").ends_with(&stem);
        let relative = if is_init {
            format!("{stem}/init.{extension}")
        } else {
            format!("{stem}.{extension}")
        };
        if !file.path.ends_with(&relative) {
            let what = format!(
                "{} has a dot in its path, and a dot in a name stands for a slash",
                file.shown
            );
            return Hint { what, fix: "Rename it, or put its folder into the path.".into() };
        }
        let folder = file
            .path
            .ancestors()
            .nth(Path::new(&relative).iter().count())
            .unwrap_or(&self.part.folder);
        let from_run_folder =
            names::with_slashes(folder.strip_prefix(&self.part.run_folder).unwrap_or(folder));
        let template = format!(
            "./{}",
            names::with_slashes(
                &Path::new(&from_run_folder).join(relative.replacen(&stem, "?", 1))
            )
        );
        let variable = if template.ends_with(".lua") { "path" } else { "cpath" };
        let addition = format!("{template} to package.{variable}; --{variable} tells luareq of it");
        if !from_run_folder.is_empty() {
            let what =
                format!("{} is under {from_run_folder}/, which the path does not have", file.shown);
            return Hint { what, fix: format!("Add {addition}.") };
        }
        let fix = if is_init {
            format!("Move it to {stem}.lua, or add {addition}.")
        } else {
            format!("Add {addition}.")
        };
        Hint { what: format!("{} is here, but the path has no {template}", file.shown), fix }
    }

    fn in_trees_of_rocks(&self, lua: &Lua, name: &[u8]) -> Option<Hint> {
        let version = lua.dialect().language();
        let templates = format!(
            "share/lua/{version}/?.lua;share/lua/{version}/?/init.lua;lib/lua/{version}/?.so"
        );
        let home = lua.variable("HOME").map(|home| system::path_of(home).join(".luarocks"));
        let trees = [self.part.run_folder.join("lua_modules")].into_iter().chain(home);
        let candidates = lua.settings.candidates(name, templates.as_bytes());
        let mut files = trees.flat_map(|tree| {
            candidates.iter().map(move |candidate| tree.join(system::path_of(candidate)))
        });
        Some(Hint {
            what: format!(
                "{} is in a tree of LuaRocks that the path does not have",
                self.part.tree().shown(&files.find(|file| file.is_file())?)
            ),
            fix: format!("Set the paths with `eval \"$(luarocks path --lua-version {version})\"`."),
        })
    }

    fn for_another_lua(&self, lua: &Lua, name: &[u8]) -> Option<Hint> {
        let (version, paths) = (lua.dialect().language(), Paths::at_start(self.part, lua));
        let mut candidates =
            [&paths.lua, &paths.c].map(|path| lua.settings.candidates(name, path)).concat();
        candidates.retain(|candidate| candidate.contains_str(version));
        let others = Dialect::ALL
            .iter()
            .rev()
            .map(|dialect| dialect.language())
            .filter(|other| *other != version);
        let mut files = others.flat_map(|other| {
            candidates.iter().map(move |candidate| (other, candidate.replace(version, other)))
        });
        let (other, file) =
            files.find(|(_, file)| self.part.run_folder.join(system::path_of(file)).is_file())?;
        Some(Hint {
            what: format!("{} is installed for Lua {other}", file.as_bstr()),
            fix: "Install it for this Lua too.".into(),
        })
    }
}

/// What is odd about a Lua's paths, whatever the name.
pub fn remarks_on_paths(part: &Part<'_>, lua: &Lua) -> Vec<String> {
    let (mut remarks, paths) = (Vec::new(), Paths::at_start(part, lua));
    for kind in [PathKind::Lua, PathKind::C] {
        let mut variables = lua.settings.variables(kind);
        variables.retain(|name| lua.variable(name).is_some());
        if let [winner, loser] = &variables[..] {
            remarks.push(format!("{winner} is set, so {loser} is not read"));
        }
        let given =
            part.project.request.path.iter().filter(|_| kind == PathKind::Lua).map(Vec::as_slice);
        let templates = given.chain([paths.get(kind)]).flat_map(|path| path.split_str(";"));
        for template in templates.filter(|template| !template.is_empty() && *template != [LAYOUT]) {
            let shown = format!("the template {} of package.{}", quote(template), kind.field());
            let is_between_marks = |ending: &&str| {
                template
                    .split_once_str(ending)
                    .is_some_and(|(before, after)| before.contains(&b'?') && after.contains(&b'?'))
            };
            if [".lua", ".so", ".dll"].iter().any(is_between_marks) {
                remarks.push(format!("{shown} looks like two, with no ; between them"));
            } else if !template.contains(&b'?') && !template.contains_str("loadall.") {
                remarks.push(format!("{shown} has no ?, so it gives the same file for every name"));
            }
        }
    }
    remarks
}
