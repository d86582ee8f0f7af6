//! Which of a project's files are entries, under what names, and from which folder.

use super::project::{Project, lua_files, read};
use super::rockspec::Rockspec;
use super::source::{Action, Certainty};
use super::trace::File;
use super::{Host, Unknown, walk};
use crate::base::error::{Doing, Error, Result};
use crate::base::platform;
use bstr::{BString, ByteSlice};
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs};

/// How many modules are looked for to tell whether a project is installed.
const MAX_SAMPLE: usize = 100;

/// A file at which the check starts.
#[derive(Clone)]
pub struct Entry {
    pub file: Arc<File>,
    /// None for a script, and for a file that no name leads to.
    pub name: Option<BString>,
    /// Whether the user named it. It then starts in a state of its own.
    pub is_named: bool,
    pub certainty: Certainty,
    /// Whether no `require` names it, and a computed name may: one that opens as its own does.
    pub is_picked: bool,
}

fn real_path(path: &Path) -> Result<PathBuf> {
    platform::real_path(path).doing(|| format!("read {}", path.display()))
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|own| own == wanted)
}

/// The name that leads to a file from a folder. No name leads through a dot.
pub(super) fn name_under(folder: &Path, file: &Path) -> Option<BString> {
    let stem = file.strip_prefix(folder).ok()?.with_extension("");
    let mut words: Vec<_> = stem.iter().map(platform::bytes_of).collect();
    if words.len() > 1 && *words[words.len() - 1] == *b"init" {
        words.pop();
    }
    words.iter().all(|word| !word.contains(&b'.')).then(|| bstr::join(".", words).into())
}

/// By each file, those that it requires, and whether it does so optionally.
type Requires<'a> = HashMap<&'a PathBuf, HashSet<(&'a PathBuf, bool)>>;

fn reach<'a>(
    requires: &Requires<'a>,
    mut due: Vec<&'a PathBuf>,
    takes_optional: bool,
) -> HashSet<&'a PathBuf> {
    let mut reached = HashSet::new();
    while let Some(file) = due.pop() {
        let next = reached.insert(file).then(|| requires.get(file)).flatten().into_iter().flatten();
        due.extend(
            next.filter(|(_, is_optional)| takes_optional || !is_optional).map(|(file, _)| *file),
        );
    }
    reached
}

impl Project {
    /// `templates` are those of `--path`. **It changes the working folder** to the one that the
    /// project's names start from, unless the user has said where they do.
    pub fn enter(paths: &[PathBuf], templates: Option<&[u8]>) -> Result<Self> {
        let (mut project, mut here) = (Self::empty(), real_path(Path::new("."))?);
        let (mut files, mut rockspec) = (Vec::new(), None);
        for path in paths {
            let real = real_path(path)?;
            let beside = real.parent().unwrap_or(&real).to_owned();
            if real.is_dir() {
                files.extend(lua_files(&real)?.into_iter().map(|file| (file, false)));
                project.roots.push(real);
            } else if has_extension(path, "rockspec") && paths.len() == 1 {
                project.roots.push(beside);
                rockspec = Some(real);
            } else {
                files.push((here.join(path), true));
                project.roots.extend([beside, here.clone()]);
            }
        }
        let is_whole = paths.len() == 1 && files.iter().all(|(_, is_named)| !is_named);
        let home = if is_whole { project.roots[0].clone() } else { here.clone() };
        if templates.is_none() || rockspec.is_some() {
            project.rockspec = Self::rockspec(&home, rockspec)?;
        }
        let start = match &project.rockspec {
            Some(_) => home,
            None if is_whole && templates.is_none() => project.best_start(&here, &home, &files),
            None => here.clone(),
        };
        if start != here {
            env::set_current_dir(&start).doing(|| format!("enter {}", start.display()))?;
            project.folder = match start.strip_prefix(&here) {
                Ok(inside) => inside.to_owned(),
                Err(_) if here.parent() == Some(&start) => "..".into(),
                Err(_) => start.clone(),
            };
            here = start;
        }
        project.entries = match project.rockspec.as_ref().filter(|_| is_whole) {
            Some(rockspec) => project.entries_of(rockspec),
            None => project.name_files(&here, files, templates),
        };
        if project.entries.is_empty() {
            return Err(Error::Usage(format!("{} holds no Lua file", paths[0].display())));
        }
        Ok(project)
    }

    /// The one that was named, or else the last in the folder: that of `dev` or `scm`, if it is there.
    fn rockspec(folder: &Path, named: Option<PathBuf>) -> Result<Option<Rockspec>> {
        let entries = fs::read_dir(folder).doing(|| format!("read {}", folder.display()))?;
        let all = entries.flatten().map(|entry| entry.path());
        let found = all.filter(|path| has_extension(path, "rockspec")).max();
        let Some(path) = named.clone().or(found) else { return Ok(None) };
        let text = read(&path).doing(|| format!("read {}", path.display()))?;
        match Rockspec::of(path.strip_prefix(folder).unwrap_or(&path), &text) {
            None if named.is_some() => Err(Error::Usage(format!(
                "{}: build.modules is missing, or is computed; name the folder instead",
                path.display()
            ))),
            rockspec => Ok(rockspec),
        }
    }

    /// Of the working folder, the project's and the one above that, the first from which the most of
    /// its requires lead to its own files. If none does, the project's.
    fn best_start(&self, here: &Path, home: &Path, files: &[(PathBuf, bool)]) -> PathBuf {
        let score = |folder: &Path| {
            let named: Vec<_> =
                files.iter().map(|(file, _)| (file, name_under(folder, file))).collect();
            let names: HashSet<_> = named.iter().filter_map(|(_, name)| name.as_ref()).collect();
            let leads_home = |name: &[u8]| {
                let dotted = name.replace("/", ".");
                names.contains(&BString::from(dotted.strip_suffix(b".init").unwrap_or(&dotted)))
            };
            let count = |(path, name): &(&PathBuf, Option<BString>)| {
                let spelt = Path::new(".").join(path.strip_prefix(folder).unwrap_or(path));
                let file = File { path: spelt, real: (*path).clone(), is_own: true };
                let effects = self.effects(&file, name.as_ref());
                let is_own =
                    |action: &&Action| matches!(action, Action::Require(name) if leads_home(name));
                effects.list.iter().map(|effect| &effect.action).filter(is_own).count()
            };
            named.par_iter().map(count).sum::<usize>()
        };
        let folders = [Some(here).filter(|_| home.starts_with(here)), Some(home), home.parent()];
        let scored = folders.into_iter().flatten().map(|folder| (score(folder), folder));
        let best = scored.filter(|(score, _)| *score > 0).rev().max_by_key(|(score, _)| *score);
        best.map_or(home, |(_, folder)| folder).to_owned()
    }

    fn entries_of(&self, rockspec: &Rockspec) -> Vec<Entry> {
        let entry = |(name, path): (&BString, &Option<PathBuf>)| {
            let name = Some(name.strip_suffix(b".init").unwrap_or(name).into());
            Some(Entry {
                file: self.file(path.as_ref()?),
                name,
                is_named: false,
                certainty: Certainty::Always,
                is_picked: false,
            })
        };
        rockspec.modules.iter().filter_map(entry).collect()
    }

    /// Gives each file of a folder its shortest name under the templates, or under `./?.lua`.
    fn name_files(
        &self,
        here: &Path,
        files: Vec<(PathBuf, bool)>,
        templates: Option<&[u8]>,
    ) -> Vec<Entry> {
        let given = templates
            .map(<[u8]>::to_vec)
            .or(env::var_os("LUA_PATH").map(|own| platform::bytes_of(&own).into()));
        let given = given.unwrap_or_default();
        let starts = given.split_str(";").filter_map(|template| template.split_once_str("?"));
        let mut folders: Vec<_> = starts
            .filter_map(|(start, _)| platform::real_path(here.join(platform::path_of(start))).ok())
            .collect();
        folders.extend((templates.is_none() || given.contains_str(";;")).then(|| here.to_owned()));
        let entry = |(path, is_named): (PathBuf, bool)| {
            let names = folders.iter().filter_map(|folder| name_under(folder, &path));
            let name = names.min_by_key(|name| name.len()).filter(|_| !is_named);
            let file = self.file(path.strip_prefix(here).unwrap_or(&path));
            Entry { file, name, is_named, certainty: Certainty::Always, is_picked: false }
        };
        files.into_iter().map(entry).collect()
    }

    /// The entries, each under the name that the project requires it by. One that it only reaches
    /// by an optional require is optional too.
    pub(super) fn entries_as_required(&self, hosts: &[Host]) -> Result<Vec<Entry>> {
        let mut entries = self.entries.clone();
        let sets_path = |entry: &Entry| {
            let effects = self.effects(&entry.file, entry.name.as_ref());
            effects.list.iter().any(|effect| matches!(effect.action, Action::SetPath(..)))
        };
        entries.par_sort_by_cached_key(|entry| !sets_path(entry));
        if entries.iter().all(|entry| entry.is_named) {
            return Ok(entries);
        }
        let traces: Vec<_> = hosts
            .par_iter()
            .map(|host| walk::trace(self, &entries, host))
            .collect::<Result<_>>()?;
        let (mut names, mut requires) = (HashMap::new(), Requires::new());
        for visit in traces.iter().flat_map(|trace| &trace.visits) {
            if let Some((site, file)) = visit.site.as_ref().zip(visit.file.as_ref()) {
                names.entry(&file.real).or_insert(&visit.name);
                let is_optional = visit.own_certainty == Certainty::Optional;
                requires.entry(&site.file.real).or_default().insert((&file.real, is_optional));
            }
        }
        let tried = requires.values().flatten().filter(|(_, is_optional)| *is_optional);
        let maybe = reach(&requires, tried.map(|(file, _)| *file).collect(), true);
        let firm =
            self.entries.iter().filter(|entry| entry.is_named || !maybe.contains(&entry.file.real));
        let sure = reach(&requires, firm.map(|entry| &entry.file.real).collect(), false);
        let unknown = traces.iter().flat_map(|trace| &trace.unknown);
        let openings: HashSet<_> = unknown.filter_map(Unknown::opening).collect();
        for entry in entries.iter_mut().filter(|entry| !entry.is_named) {
            let is_opened = |name: &BString| openings.iter().any(|own| name.starts_with_str(own));
            entry.is_picked =
                !names.contains_key(&entry.file.real) && entry.name.as_ref().is_some_and(is_opened);
            entry.name =
                names.get(&entry.file.real).map(|&name| name.clone()).or(entry.name.take());
            if !sure.contains(&entry.file.real) {
                entry.certainty = Certainty::Optional;
            }
        }
        entries.sort_by_key(|entry| entry.is_picked);
        Ok(entries)
    }

    /// Whether most modules of the folder are also installed for one of the hosts. It is then a library,
    /// and that copy of it is not what the user asks about.
    pub fn is_installed(&self, hosts: &[Host]) -> bool {
        let is_on = |host: &Host| {
            let has_a_copy = |entry: &&Entry| {
                let files =
                    entry.name.iter().flat_map(|own| host.settings.candidates(own, &host.paths[0]));
                let mut files = files.map(|file| platform::path_of(&file).into_owned());
                files.any(|file| file.is_absolute() && file.is_file() && !self.file(&file).is_own)
            };
            let sample = self.entries.iter().step_by(self.entries.len().div_ceil(MAX_SAMPLE));
            2 * sample.clone().filter(has_a_copy).count() > sample.count()
        };
        self.rockspec.is_none() && hosts.iter().any(|host| !host.is_given[0] && is_on(host))
    }
}
