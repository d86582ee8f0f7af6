//! How one name resolves on one Lua, found without running or linking anything.

use crate::error::Result;
use crate::library::inspect::{Found, Verdict, inspect};
use crate::lua::{Fate, Lua, SearcherAnswer};
use crate::names;
use crate::paths::{LAYOUT, Layout, Paths};
use crate::project::part::Part;
use crate::project::root::Root;
use crate::source::SourceFile;
use crate::trace::Finder;
use bstr::ByteSlice;
use luareq_cases::lua::quote;
use luareq_reference::vm::system;
use std::path::{Path, PathBuf};

/// One place that is, or would be, tried.
#[derive(Clone)]
pub struct Attempt<'a> {
    pub finder: Finder,
    /// A table's entry, or a file as a Lua literal.
    pub place: String,
    pub fate: Fate,
    /// The entry point, or what is wrong.
    pub detail: String,
    pub file: Option<&'a SourceFile>,
}

impl Attempt<'_> {
    pub fn is_the_end(&self) -> bool {
        matches!(self.fate, Fate::Wins | Fate::Fails)
    }
}

/// What is looked for, and from where.
pub struct Query<'a, 'q> {
    pub part: &'a Part<'a>,
    pub lua: &'a Lua,
    pub paths: &'q Paths,
    pub layout: Layout,
    pub name: &'q [u8],
    /// The file that calls `require`.
    pub from: Option<&'a SourceFile>,
}

struct Search<'a, 'q> {
    query: &'q Query<'a, 'q>,
    /// Whether to keep the misses, and go on to what is shadowed.
    lists_all: bool,
    attempts: Vec<Attempt<'a>>,
    has_ended: bool,
}

impl<'a> Query<'a, '_> {
    /// The attempts in order. Empty places after the search has ended are left out.
    pub fn attempts(&self) -> Result<Vec<Attempt<'a>>> {
        let added = self.ask_added_searchers()?;
        Ok(Search { query: self, lists_all: true, attempts: Vec::new(), has_ended: false }
            .run(&added))
    }

    /// The attempt at which the search ends. Asking a host takes a start of it, so its added searchers are
    /// asked only about a name that no file has.
    pub fn end(&self) -> Result<Option<Attempt<'a>>> {
        let search =
            || Search { query: self, lists_all: false, attempts: Vec::new(), has_ended: false };
        if let Some(end) = search().run(&[]).pop() {
            return Ok(Some(end));
        }
        let added = self.ask_added_searchers()?;
        Ok(if added.is_empty() { None } else { search().run(&added).pop() })
    }

    fn ask_added_searchers(&self) -> Result<Vec<SearcherAnswer>> {
        self.lua.target().map_or(Ok(Vec::new()), |target| target.ask_searchers(self.name))
    }
}

impl<'a> Search<'a, '_> {
    fn run(mut self, added: &[SearcherAnswer]) -> Vec<Attempt<'a>> {
        let Query { lua, name, .. } = *self.query;
        let [preload, lua_files, c, all_in_one] =
            lua.installed.as_ref().map_or([1, 2, 3, 4], |installed| installed.searcher_positions);
        self.look_in_table(Finder::Loaded, "loaded", lua.facts.loaded.contains(name.as_bstr()));
        let positions =
            added.iter().map(|answer| answer.position).chain([preload, lua_files, c, all_in_one]);
        for position in 1..=positions.max().unwrap_or(0) {
            if self.is_done() {
                break;
            } else if let Some(answer) = added.iter().find(|answer| answer.position == position) {
                self.add_answer(answer);
            } else if position == preload {
                self.look_in_table(
                    Finder::Preload,
                    "preload",
                    lua.facts.preloaded.contains(name.as_bstr()),
                );
            } else if position == lua_files {
                self.look_for_lua_files();
            } else if position == c {
                self.look_for_library(Finder::C, name);
            } else if position == all_in_one
                && let Some(root_name) = lua.settings.root_name(name)
            {
                self.look_for_library(Finder::AllInOne, root_name);
            }
        }
        if self.is_bundled(&names::dotted(name)) {
            let provider = lua.host.as_ref().map_or("LuaJIT", |host| &host.name);
            self.add(Attempt {
                finder: Finder::Bundled,
                place: quote(name),
                fate: Fate::Wins,
                detail: format!("comes with {provider}"),
                file: None,
            });
        }
        self.attempts
    }

    /// Whether a module comes with the Lua or its host. A project that has the package itself replaces theirs.
    fn is_bundled(&self, name: &str) -> bool {
        self.query.lua.bundles(name) && !self.query.part.namespaces.has_package_above(name)
    }

    fn is_done(&self) -> bool {
        self.has_ended && !self.lists_all
    }

    fn add(&mut self, mut attempt: Attempt<'a>) {
        let is_repeated = attempt.file.is_some()
            && self.attempts.iter().any(|earlier| earlier.file == attempt.file);
        if self.is_done()
            || is_repeated
            || attempt.fate == Fate::Missing && (self.has_ended || !self.lists_all)
        {
            return;
        }
        if self.has_ended {
            attempt.fate = Fate::Shadowed;
        }
        self.has_ended |= attempt.is_the_end();
        self.attempts.push(attempt);
    }

    fn add_answer(&mut self, answer: &SearcherAnswer) {
        let Query { part, lua, name, .. } = *self.query;
        let file = answer.file.as_ref().and_then(|path| part.tree().open(path));
        let place = format!("searcher {}", answer.position);
        let mut attempt = Attempt {
            finder: Finder::Added,
            place,
            fate: answer.fate,
            detail: answer.detail.clone(),
            file,
        };
        match file {
            Some(file) if names::has_extension(&file.path, &["so", "dll", "dylib"]) => {
                (attempt.fate, attempt.detail) = match inspect(
                    lua,
                    name,
                    &Found { file, spelt: &file.path, working_folder: &part.run_folder },
                ) {
                    Verdict::Opens(detail) => (Fate::Wins, detail),
                    Verdict::LacksEntryPoint(detail) | Verdict::CannotLoad(detail) => {
                        (Fate::Fails, detail)
                    }
                };
                (attempt.finder, attempt.place) = (Finder::C, quote(file.shown.as_bytes()));
            }
            // The searcher compiles another language, whose requires cannot be read.
            Some(file) if !names::has_extension(&file.path, &["lua"]) => attempt.file = None,
            _ => {}
        }
        self.add(attempt);
    }

    fn look_in_table(&mut self, finder: Finder, table: &str, is_there: bool) {
        if is_there || self.lists_all {
            let (fate, detail) =
                if is_there { (Fate::Wins, "built in") } else { (Fate::Missing, "") };
            let place = format!("package.{table}[{}]", quote(self.query.name));
            self.add(Attempt { finder, place, fate, detail: detail.into(), file: None });
        }
    }

    /// Tries a Lua file. A relative path starts in the folder that the program runs in.
    fn try_file(&mut self, finder: Finder, path: &Path) {
        if self.is_done() || path.as_os_str().is_empty() {
            return;
        }
        let part = self.query.part;
        let file = part.tree().open(&part.run_folder.join(path));
        let is_denied = |file: &SourceFile| {
            file.contents().is_err_and(|cause| cause.kind() == std::io::ErrorKind::PermissionDenied)
        };
        // Only Lua's own searcher opens a folder, and then fails to read it.
        let file = file.filter(|file| {
            finder == Finder::Path || file.contents().is_ok() || !file.path.is_dir()
        });
        let (fate, detail) = match file {
            Some(file) if is_denied(file) => (Fate::Missing, "cannot be opened"),
            Some(_) => (Fate::Wins, ""),
            None if self.lists_all => (Fate::Missing, ""),
            None => return,
        };
        let place = match finder {
            Finder::Path => quote(&system::bytes_of(path.as_os_str())),
            _ => quote(part.tree().shown(path).as_bytes()),
        };
        self.add(Attempt { finder, place, fate, detail: detail.into(), file });
    }

    fn look_for_lua_files(&mut self) {
        let Query { lua, paths, name, .. } = *self.query;
        for (index, templates) in paths.lua.split(|&byte| byte == LAYOUT).enumerate() {
            if index > 0 {
                self.look_in_layout();
            }
            let templates = templates.trim_with(|character| character == ';');
            if !templates.is_empty() {
                for candidate in lua.settings.candidates(name, templates) {
                    self.try_file(Finder::Path, &system::path_of(&candidate));
                }
            }
        }
    }

    fn look_in_layout(&mut self) {
        let Query { part, name, from, .. } = *self.query;
        let dotted = names::dotted(name);
        for installation in part.rock().into_iter().flat_map(|rock| rock.installations()) {
            if let Some(module) = installation.lua_module(&dotted) {
                self.try_file(Finder::Rock, &module.file);
            } else if installation.built_modules.contains(&dotted) {
                let detail = "built by the rockspec".into();
                self.add(Attempt {
                    finder: Finder::Rock,
                    place: quote(name),
                    fate: Fate::Wins,
                    detail,
                    file: None,
                });
            }
        }
        // Once the rock is installed, a file of the checkout cannot hide another rock's module.
        let comes_from_elsewhere =
            || part.declared_provider(&dotted).is_some() || self.is_bundled(&dotted);
        let skips_checkout =
            !self.is_done() && part.installation().is_some() && comes_from_elsewhere();
        if self.is_done() {
            return;
        }
        for root in part.roots_for(from) {
            if !(skips_checkout && root.folder.starts_with(&part.folder) && !self.is_given(root)) {
                for candidate in self.candidates_under(root) {
                    self.try_file(
                        if self.is_given(root) { Finder::Path } else { Finder::Root },
                        &candidate,
                    );
                }
            }
        }
    }

    /// Whether a root holds the templates of `--path`.
    fn is_given(&self, root: &Root) -> bool {
        self.query.part.project.request.path.is_some()
            && std::ptr::eq(root, &self.query.part.roots[0])
    }

    fn candidates_under(&self, root: &Root) -> Vec<PathBuf> {
        let Query { part, lua, name, layout, .. } = *self.query;
        if let Some(host) =
            part.application_host().filter(|host| host.requires_by_path() && !self.is_given(root))
        {
            return self.candidates_by_path(root, &host.module_folders);
        }
        let mut candidates = root.candidates(&lua.settings, name);
        if layout == Layout::StockInRunFolder && root.is_inferred && root.folder == part.folder {
            if lua.installed.is_some() {
                candidates.clear();
            } else if root.package.is_empty()
                && !lua.settings.default_path.contains_str("./?/init.lua")
            {
                candidates.truncate(1);
            }
        }
        candidates
    }

    fn candidates_by_path(&self, root: &Root, module_folders: &[String]) -> Vec<PathBuf> {
        let Query { lua, name, from, .. } = *self.query;
        let beside = from.and_then(|file| file.path.parent()).unwrap_or(&root.folder);
        let folders: Vec<PathBuf> = if name.starts_with(b".") {
            vec![beside.to_owned()]
        } else {
            let above = beside.ancestors().take_while(|folder| folder.starts_with(&root.folder));
            above.flat_map(|folder| module_folders.iter().map(|name| folder.join(name))).collect()
        };
        let relative_paths =
            lua.settings.candidates_with(name, root.templates.as_bytes(), b"", b"");
        let in_folder = |folder: &PathBuf| {
            relative_paths.iter().map(|path| folder.join(system::path_of(path))).collect::<Vec<_>>()
        };
        folders.iter().flat_map(in_folder).collect()
    }

    /// A searcher looks into the first library that opens, and no other.
    fn look_for_library(&mut self, finder: Finder, sought: &[u8]) {
        let Query { part, lua, paths, name, .. } = *self.query;
        let mut has_opened = false;
        for candidate in lua
            .settings
            .candidates(sought, &paths.c)
            .into_iter()
            .filter(|candidate| !candidate.is_empty())
        {
            let spelt = system::path_of(&candidate);
            let path = part.run_folder.join(&spelt);
            // What a build has left behind must not change the answer about the project itself.
            let counts = |file: &&SourceFile| {
                lua.installed.is_some()
                    || part.project.request.cpath.is_some()
                    || part.tree().listed(&file.path).is_some()
            };
            let file = part.tree().open(&path).filter(counts);
            let (fate, detail) = match file {
                None if has_opened || !self.lists_all => continue,
                None => (Fate::Missing, String::new()),
                Some(file) => match inspect(
                    lua,
                    name,
                    &Found { file, spelt: &spelt, working_folder: &part.run_folder },
                ) {
                    Verdict::LacksEntryPoint(detail) if finder == Finder::AllInOne => {
                        (Fate::Missing, detail)
                    }
                    Verdict::Opens(detail)
                    | Verdict::LacksEntryPoint(detail)
                    | Verdict::CannotLoad(detail)
                        if has_opened =>
                    {
                        (Fate::Shadowed, detail)
                    }
                    Verdict::Opens(detail) => (Fate::Wins, detail),
                    Verdict::LacksEntryPoint(detail) | Verdict::CannotLoad(detail) => {
                        (Fate::Fails, detail)
                    }
                },
            };
            has_opened |= file.is_some();
            self.add(Attempt { finder, place: quote(&candidate), fate, detail, file });
            if has_opened && !self.lists_all {
                break;
            }
        }
    }
}
