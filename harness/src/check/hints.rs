//! Why a name may not be found: files that no searcher tries, and slips in a path.

use super::entries::name_under;
use super::host::{Host, Paths};
use super::search::Searcher;
use crate::base::platform;
use bstr::{BString, ByteSlice};
use luareq_cases::Dialect;
use luareq_cases::lua::quote;
use luareq_reference::PathKind;
use luareq_reference::vm::system;
use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::sync::LazyLock;

/// The working folder may be anything, so only so much of it is looked through.
const MAX_DEPTH: usize = 8;
const MAX_ENTRIES: usize = 50_000;
const MAX_HINTS: usize = 3;

/// The modules' files beneath the working folder, each with its path as a name.
static NEARBY: LazyLock<Vec<(PathBuf, String)>> = LazyLock::new(|| {
    let is_shown = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
    };
    let walk = walkdir::WalkDir::new(".").max_depth(MAX_DEPTH).sort_by_file_name().into_iter();
    let paths =
        walk.filter_entry(is_shown).take(MAX_ENTRIES).flatten().map(walkdir::DirEntry::into_path);
    let is_module = |path: &PathBuf| {
        path.extension().is_some_and(|own| ["lua", "so", "dll"].iter().any(|end| own == *end))
    };
    let named = |path: PathBuf| {
        let words: Vec<_> = path
            .with_extension("")
            .iter()
            .skip(1)
            .map(|word| word.to_string_lossy().into_owned())
            .collect();
        (path, words.join("."))
    };
    paths.filter(is_module).map(named).collect()
});

/// Something that may be the module that was meant.
#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    /// The file, and how it differs.
    pub what: String,
    pub fix: String,
    pub is_of_letter_case: bool,
    /// Whether the file is beneath the working folder, and has this very name.
    pub is_here: bool,
}

/// The names in each folder that has been asked about.
#[derive(Default)]
pub struct Spellings(HashMap<PathBuf, HashMap<OsString, Vec<OsString>>>);

impl Spellings {
    /// A path as the disk spells it, if that differs from it in letter case alone.
    pub fn other(&mut self, path: &Path) -> Option<PathBuf> {
        let spelt = path.components().try_fold(PathBuf::new(), |folder, part| {
            let Component::Normal(name) = part else { return Some(folder.join(part)) };
            let names = self.0.entry(folder.clone()).or_insert_with(|| names_in(&folder));
            let alike = names.get(&name.to_ascii_lowercase())?;
            Some(folder.join(alike.iter().find(|own| *own == name).or(alike.iter().min())?))
        })?;
        (spelt != path).then_some(spelt)
    }
}

fn names_in(folder: &Path) -> HashMap<OsString, Vec<OsString>> {
    let mut names: HashMap<_, Vec<_>> = HashMap::new();
    for entry in std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten() {
        names.entry(entry.file_name().to_ascii_lowercase()).or_default().push(entry.file_name());
    }
    names
}

#[derive(Default)]
struct Hints {
    files: Vec<PathBuf>,
    list: Vec<Hint>,
}

impl Hints {
    fn offer(&mut self, file: &Path, how: &str, fix: String) -> Option<&mut Hint> {
        let real = platform::real_path(file)
            .ok()
            .filter(|own| own.is_file() && !self.files.contains(own))?;
        self.files.push(real);
        let what = format!("{} {how}", quote(&platform::bytes_of(file.as_os_str())));
        self.list.push(Hint { what, fix, is_of_letter_case: false, is_here: file.is_relative() });
        self.list.last_mut()
    }

    /// Those that differ from a file which is tried.
    fn beside_candidates(&mut self, host: &Host, paths: &Paths, name: &[u8]) {
        let files = |name| {
            [Searcher::Lua, Searcher::C].map(|own| own.candidates(host, paths, name)).concat()
        };
        let (version, mut spellings) = (host.settings.dialect.language(), Spellings::default());
        for file in files(name).iter().map(|file| platform::path_of(file)) {
            let fix =
                "Spell the name as its file is spelt. Only a disk that ignores case finds it now.";
            let hint = spellings
                .other(&file)
                .and_then(|own| self.offer(&own, "differs in letter case", fix.into()));
            hint.into_iter().for_each(|hint| hint.is_of_letter_case = true);
        }
        for file in name.strip_suffix(b".lua").map(files).unwrap_or_default() {
            self.offer(
                &platform::path_of(&file),
                "goes by the name without .lua",
                "Leave .lua out of the name, and part its folders with dots.".into(),
            );
        }
        for file in files(name).iter().filter(|file| file.contains_str(version)) {
            for other in
                Dialect::ALL.iter().map(|own| own.language()).filter(|&own| own != version).rev()
            {
                let (how, fix) =
                    (format!("is installed for Lua {other}"), "Install it for this Lua too.");
                if self
                    .offer(&platform::path_of(&file.replace(version, other)), &how, fix.into())
                    .is_some()
                {
                    return;
                }
            }
        }
    }

    fn in_trees_of_rocks(&mut self, host: &Host, name: &[u8]) {
        let (version, home) = (host.settings.dialect.language(), std::env::home_dir());
        for tree in [Some("lua_modules".into()), home.map(|own| own.join(".luarocks"))]
            .into_iter()
            .flatten()
        {
            let path = format!(
                "share/lua/{version}/?.lua;share/lua/{version}/?/init.lua;lib/lua/{version}/?.so"
            );
            for file in host.settings.candidates(name, path.as_bytes()) {
                let how = "is in a tree of LuaRocks that the path does not have";
                let fix = format!(
                    "Set the paths with `eval \"$(luarocks path --lua-version {version})\"`."
                );
                self.offer(&tree.join(platform::path_of(&file)), how, fix);
            }
        }
    }

    fn nearby(&mut self, name: &str) {
        let endings = [format!(".{name}"), format!(".{name}.init")];
        for (file, dotted) in NEARBY.iter().filter(|(file, _)| !file.starts_with("./lua_modules")) {
            let is_it = |ending: &String| dotted.ends_with(ending) || *dotted == ending[1..];
            let Some(ending) = endings.iter().find(|ending| is_it(ending)) else { continue };
            let folder = file.ancestors().nth(ending.matches('.').count()).unwrap_or(Path::new(""));
            let stem = name_under(folder, file)
                .filter(|own| ending[1..].starts_with(own.to_str_lossy().as_ref()));
            let init = if ending == &endings[1] { "/init" } else { "" };
            let template = format!(
                "{}/?{init}.{}",
                folder.display(),
                file.extension().unwrap_or_default().display()
            );
            let variable = if template.ends_with(".lua") { "path" } else { "cpath" };
            let addition =
                format!("{template} to package.{variable}; --{variable} tells luareq of it");
            match stem.filter(|own| own.len() >= name.len()) {
                None => self.offer(
                    file,
                    "has a dot in its path, and a dot in a name is a slash",
                    "Rename it, or put its folder into the path.".into(),
                ),
                Some(_) if folder != Path::new(".") => {
                    let shown = folder.strip_prefix(".").unwrap_or(folder).display();
                    self.offer(
                        file,
                        &format!("is under {shown}/, which the path does not have"),
                        format!("Add {addition}."),
                    )
                }
                Some(_) if init.is_empty() => self.offer(
                    file,
                    &format!("is here, and the path has no {template}"),
                    format!("Add {addition}."),
                ),
                Some(_) => self.offer(
                    file,
                    &format!("is here, and the path has no {template}"),
                    format!("Move it to {}.lua, or add {addition}.", name.replace('.', "/")),
                ),
            };
        }
    }

    fn near_spelling(&mut self, name: &str) {
        let most = if name.len() < 6 { 1 } else { 2 };
        let names =
            NEARBY.iter().map(|(file, own)| (file, own.strip_suffix(".init").unwrap_or(own)));
        let close =
            names.filter(|(_, own)| name.len() > 2 && own.len().abs_diff(name.len()) <= most);
        let nearest = close.map(|(file, own)| (strsim::osa_distance(own, name), file, own)).min();
        if let Some((_, file, own)) = nearest.filter(|(distance, ..)| (1..=most).contains(distance))
        {
            let hint = self.offer(
                file,
                "has nearly that name",
                format!("Require \"{own}\", if that is meant."),
            );
            hint.into_iter().for_each(|hint| hint.is_here = false);
        }
    }
}

/// The likeliest first.
pub fn near_misses(host: &Host, paths: &Paths, name: &[u8]) -> Vec<Hint> {
    let (mut hints, dotted) = (Hints::default(), name.to_str_lossy().replace('/', "."));
    hints.in_trees_of_rocks(host, name);
    hints.beside_candidates(host, paths, name);
    hints.nearby(&dotted);
    if hints.list.is_empty() {
        hints.near_spelling(&dotted);
    }
    hints.list.sort_by_key(|hint| !hint.is_here);
    hints.list.truncate(MAX_HINTS);
    hints.list
}

/// What is odd about a host's paths, whatever the name.
pub fn remarks(host: &Host) -> Vec<String> {
    let mut remarks = Vec::new();
    for kind in [PathKind::Lua, PathKind::C] {
        let set: Vec<_> = host
            .settings
            .variables(kind)
            .into_iter()
            .filter(|own| system::variable(own).is_some())
            .collect();
        if let [wins, loses] = &set[..] {
            remarks.push(format!("{wins} is set, so {loses} is not read"));
        }
        for template in host.paths[kind as usize].split_str(";").map(BString::from) {
            let shown = format!("the template {} of package.{}", quote(&template), kind.field());
            let is_followed = |ending: &&str| {
                template
                    .split_once_str(ending)
                    .is_some_and(|(start, rest)| start.contains(&b'?') && rest.contains(&b'?'))
            };
            if [".lua", ".so", ".dll"].iter().any(is_followed) {
                remarks.push(format!("{shown} looks like two, with no ; between them"));
            } else if !(template.is_empty()
                || template.contains(&b'?')
                || template.contains_str("loadall."))
            {
                remarks.push(format!("{shown} has no ?, so it gives the same file for every name"));
            }
        }
    }
    remarks
}
