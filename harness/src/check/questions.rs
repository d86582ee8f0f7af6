//! Asking a real Lua about a project without letting it run any of the project's code.
//!
//! The Lua starts in an empty folder, with no `LUA_INIT`. Its paths lead nowhere, so that an option such
//! as `-l strict` cannot load one of the project's files.

use crate::base::error::{Error, Result};
use crate::base::platform;
use crate::exec::driver::Script;
use crate::exec::engine::Failure;
use crate::exec::layout::{self, Content, Entry};
use crate::exec::{Runner, Stage};
use bstr::ByteSlice;
use luareq_cases::Case;
use luareq_cases::lua::quote;
use luareq_check::{Fate, SearcherAnswer, SourceFile};
use luareq_reference::{Dialect, chunk_in};
use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

const QUESTIONS: &str = include_str!("../../lua/check/questions.lua");
const MARK: &str = "luareq-answer ";
/// Stands before each template of the user's paths, and is taken out of the answers again.
const NOWHERE: &str = "/luareq-nowhere/";
const FILES_PER_START: usize = 200;
const MAX_FILES_LISTED: usize = 200_000;
const MAX_FILES_COPIED: usize = 16;

#[derive(Clone)]
pub struct Asker {
    pub name: String,
    pub runner: Runner,
}

pub struct Answer {
    pub output: Vec<u8>,
    failure: Option<Failure>,
    /// The folder that the Lua ran in.
    folder: String,
}

impl Answer {
    /// A path or a message as it would be, had the Lua started in the project.
    pub fn as_in_the_project(&self, text: &[u8]) -> Vec<u8> {
        text.replace(NOWHERE, "").replace(&self.folder, ".")
    }

    /// The decoded words of each line that `questions.lua` has printed.
    fn lines(&self) -> impl Iterator<Item = Vec<Vec<u8>>> {
        let lines = self.output.lines().filter_map(|line| Some(line.split_once_str(MARK)?.1));
        lines.map(|line| {
            line.split_str(" ").map(|word| hex::decode(word).unwrap_or_default()).collect()
        })
    }
}

/// The environment of this process.
pub fn user_environment() -> BTreeMap<String, String> {
    let as_text =
        |(name, value): (OsString, OsString)| name.into_string().ok().zip(value.into_string().ok());
    std::env::vars_os().filter_map(as_text).collect()
}

impl Asker {
    /// A script that runs the target's prelude first.
    pub fn script(&self, lua: &str) -> Script {
        let preludes = self
            .runner
            .driver
            .prelude
            .iter()
            .map(|prelude| format!("do (function(...) {prelude}\nend)() end "));
        Script::plain(preludes.chain([lua.to_owned()]).collect())
    }

    /// Runs a script in a folder that holds only `files`.
    pub fn ask(&self, lua: &str, files: &[Entry]) -> Result<Answer> {
        let case = Case { env: Some(BTreeMap::new()), ..Case::new("check", ["nil"]) };
        let stage = Stage::new(&self.runner, &case, self.script(lua))?;
        layout::write(Path::new(stage.root()), files)?;
        let mut job = stage.job();
        job.files = files;
        for (name, mut value) in user_environment() {
            if name.starts_with("LUA_PATH") || name.starts_with("LUA_CPATH") {
                let hide = |template: &str| {
                    if template.is_empty() { String::new() } else { format!("{NOWHERE}{template}") }
                };
                value = value.split(';').map(hide).collect::<Vec<_>>().join(";");
            }
            if !name.starts_with("LUA_INIT") && name != "PWD" {
                job.env.entry(name).or_insert(value);
            }
        }
        let execution = self.runner.engine.execute(&job)?;
        let folder = execution.moved_to.unwrap_or_else(|| stage.root().to_owned());
        Ok(Answer { output: execution.output, failure: execution.failure, folder })
    }

    pub fn no_answer(&self, answer: &Answer) -> Error {
        let ending = answer.failure.as_ref().map_or("ended", Failure::describe);
        let last_line =
            answer.output.lines().rfind(|line| !line.starts_with(b"luareq-")).unwrap_or_default();
        Error::target(
            &self.name,
            format!("{ending} before it had answered: {}", last_line.as_bstr()),
        )
    }

    /// Calls the functions of `questions.lua`, each of which prints one line.
    fn ask_each(&self, calls: &[String], files: &[Entry]) -> Result<(Answer, Vec<Vec<Vec<u8>>>)> {
        let answer = self.ask(
            &format!("local ask = (function() {QUESTIONS} end)()\n{}", calls.join("\n")),
            files,
        )?;
        let lines: Vec<_> = answer.lines().collect();
        if lines.len() == calls.len() { Ok((answer, lines)) } else { Err(self.no_answer(&answer)) }
    }
}

/// A `--target`, for the questions that come up while a part is read.
pub struct TargetQuestions {
    asker: Asker,
    /// The positions of the searchers beyond the standard four.
    added_searchers: Vec<usize>,
    run_folder: PathBuf,
    /// All files beneath the run folder, ignored and hidden ones too, by the name that `require` would end in.
    files_by_stem: OnceLock<HashMap<String, Vec<PathBuf>>>,
}

fn is_library(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["so", "dll", "dylib"].iter().any(|known| extension == *known))
}

impl TargetQuestions {
    pub fn new(asker: Asker, added_searchers: Vec<usize>, run_folder: &Path) -> Self {
        Self {
            asker,
            added_searchers,
            run_folder: run_folder.to_owned(),
            files_by_stem: OnceLock::new(),
        }
    }

    fn files_named(&self, stem: &str) -> &[PathBuf] {
        let files = self.files_by_stem.get_or_init(|| {
            let mut files: HashMap<String, Vec<PathBuf>> = HashMap::new();
            let walk = walkdir::WalkDir::new(&self.run_folder).follow_links(true).into_iter();
            for entry in walk
                .filter_entry(|entry| entry.file_name() != ".git")
                .take(MAX_FILES_LISTED)
                .flatten()
            {
                let without_extension = entry.path().with_extension("");
                let module = if without_extension.ends_with("init") {
                    entry.path().parent()
                } else {
                    Some(&*without_extension)
                };
                if let (true, Some(stem)) =
                    (entry.file_type().is_file(), module.and_then(Path::file_name))
                {
                    files
                        .entry(stem.to_string_lossy().into_owned())
                        .or_default()
                        .push(entry.into_path());
                }
            }
            files
        });
        files.get(stem).map_or(&[], Vec::as_slice)
    }

    /// A library of the project that a searcher may link for a name.
    fn library_for(&self, parts: &[&str]) -> Option<&PathBuf> {
        let is_its_own = |path: &&PathBuf| {
            is_library(path) && path.with_extension("").ends_with(parts.join("/"))
        };
        let opener = format!("luaopen_{}", parts.join("_"));
        let holds_it = |path: &&PathBuf| {
            is_library(path) && std::fs::read(path).is_ok_and(|image| image.contains_str(&opener))
        };
        self.files_named(parts.last()?)
            .iter()
            .find(is_its_own)
            .or_else(|| self.files_named(parts[0]).iter().find(holds_it))
    }

    /// Copies of the files that a searcher may look for. A searcher compiles what it finds, and does not run it.
    fn copies_for(&self, parts: &[&str]) -> Vec<Entry> {
        let stem = parts.join("/");
        let may_be_it = |path: &&PathBuf| {
            let has_the_name = path.with_extension("").ends_with(&stem)
                || path.parent().is_some_and(|folder| folder.ends_with(&stem));
            has_the_name && !is_library(path)
        };
        let copy = |path: &PathBuf| {
            let relative = path
                .strip_prefix(&self.run_folder)
                .ok()?
                .to_str()?
                .replace(std::path::MAIN_SEPARATOR, "/");
            Some(Entry { path: relative, content: Content::Bytes(std::fs::read(path).ok()?) })
        };
        let namesakes = parts.last().map_or(&[][..], |last| self.files_named(last));
        namesakes.iter().filter(may_be_it).take(MAX_FILES_COPIED).filter_map(copy).collect()
    }

    fn searcher_answers(&self, name: &[u8]) -> Result<Vec<SearcherAnswer>> {
        let Some(&first_position) = self.added_searchers.first() else { return Ok(Vec::new()) };
        let text = name.to_str_lossy();
        let parts: Vec<&str> = text.split(['.', '/']).filter(|part| !part.is_empty()).collect();
        let copies = self.copies_for(&parts);
        if let Some(library) = self.library_for(&parts) {
            // Searching would link it, so the searcher is taken to find it, unless a Lua file comes first.
            let lua_file = copies
                .iter()
                .map(|copy| self.run_folder.join(&copy.path))
                .find(|path| *path == library.with_extension("lua"));
            let file = Some(lua_file.unwrap_or(library.clone()));
            return Ok(vec![SearcherAnswer {
                position: first_position,
                fate: Fate::Wins,
                file,
                detail: String::new(),
            }]);
        }
        let calls: Vec<String> = self
            .added_searchers
            .iter()
            .map(|position| format!("ask.searcher({position}, {})", quote(name)))
            .collect();
        let (answer, lines) = self.asker.ask_each(&calls, &copies)?;
        let read = |(&position, words): (&usize, &Vec<Vec<u8>>)| {
            let word = |index: usize| {
                answer.as_in_the_project(words.get(index).map_or(&[], Vec::as_slice))
            };
            let fate = match &word(0)[..] {
                b"loader" => Fate::Wins,
                b"error" => Fate::Fails,
                _ => Fate::Missing,
            };
            let file = Some(word(1))
                .filter(|file| !file.is_empty())
                .map(|file| self.run_folder.join(platform::path_of(&file)));
            let detail = word(2).to_str_lossy().split_whitespace().collect::<Vec<_>>().join(" ");
            SearcherAnswer { position, fate, file, detail }
        };
        Ok(self.added_searchers.iter().zip(&lines).map(read).collect())
    }

    fn compile_errors(&self, files: &[&SourceFile]) -> Result<Option<Vec<Option<String>>>> {
        let mut errors = Vec::new();
        for batch in files.chunks(FILES_PER_START) {
            let dialect: Dialect = self.asker.runner.driver.dialect;
            let calls: Vec<String> = batch
                .iter()
                .map(|file| format!("ask.compiler({})", quote(chunk_in(file.text(), dialect))))
                .collect();
            for words in self.asker.ask_each(&calls, &[])?.1 {
                match (words[0].as_slice(), words.get(1)) {
                    (b"compiles", _) => errors.push(None),
                    (b"error", Some(message)) => {
                        errors.push(Some(message.to_str_lossy().into_owned()))
                    }
                    _ => return Ok(None),
                }
            }
        }
        Ok(Some(errors))
    }
}

impl luareq_check::Target for TargetQuestions {
    fn compile(&self, files: &[&SourceFile]) -> luareq_check::Result<Option<Vec<Option<String>>>> {
        self.compile_errors(files).map_err(|error| luareq_check::Error::Target(error.into()))
    }

    fn ask_searchers(&self, name: &[u8]) -> luareq_check::Result<Vec<SearcherAnswer>> {
        self.searcher_answers(name).map_err(|error| luareq_check::Error::Target(error.into()))
    }
}
