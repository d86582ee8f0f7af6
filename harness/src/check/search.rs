//! How one name resolves on one Lua, found without running or linking the module.

use super::host::{Host, Paths};
use super::trace::{Failure, File, Kind};
use super::{Project, library};
use crate::base::error::Result;
use crate::base::platform;
use bstr::ByteSlice;
use luareq_cases::lua::quote;
use luareq_reference::vm::system;
use std::sync::Arc;

/// What becomes of one place in the search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    /// Nothing is there.
    Missing,
    /// `require` ends here with the module.
    Wins,
    /// `require` ends here with an error.
    Fails,
    /// Something is there, but `require` never gets to it.
    Shadowed,
}

/// One place that is, or would be, tried.
#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    /// Who tries it.
    pub searcher: &'static str,
    /// A table's entry, or a file as a Lua literal.
    pub place: String,
    pub fate: Fate,
    /// The entry point, or what is wrong.
    pub detail: String,
    pub(super) file: Option<Arc<File>>,
}

/// The searchers that look for a file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Searcher {
    Lua,
    C,
    AllInOne,
}

/// One name's way through a host's searchers.
pub(super) struct Search<'a> {
    project: &'a Project,
    host: &'a Host,
    paths: &'a Paths,
    name: &'a [u8],
    /// Whether to keep the misses, and go on to what is shadowed.
    is_whole: bool,
    attempts: Vec<Attempt>,
    ended: bool,
}

impl Attempt {
    pub(super) fn new(searcher: &'static str, place: String, fate: Fate, detail: String) -> Self {
        Self { searcher, place, fate, detail, file: None }
    }

    pub fn is_the_end(&self) -> bool {
        matches!(self.fate, Fate::Wins | Fate::Fails)
    }

    pub(super) fn is_of_lua(&self) -> bool {
        ![Searcher::C, Searcher::AllInOne].map(Searcher::name).contains(&self.searcher)
    }

    pub(super) fn failure(&self) -> Option<Failure> {
        let kind = if self.is_of_lua() { Kind::DoesNotCompile } else { Kind::CLibrary };
        let file = if self.is_of_lua() { String::new() } else { format!("{}: ", self.place) };
        (self.fate == Fate::Fails).then(|| Failure::new(kind, file + &self.detail))
    }
}

impl Searcher {
    fn name(self) -> &'static str {
        match self {
            Self::Lua => "Lua",
            Self::C => "C",
            Self::AllInOne => "all-in-one",
        }
    }

    /// The files that it tries.
    pub fn candidates(self, host: &Host, [path, cpath]: &Paths, name: &[u8]) -> Vec<Vec<u8>> {
        let (path, sought) = match self {
            Self::Lua => (path, Some(name)),
            Self::C => (cpath, Some(name)),
            Self::AllInOne => (cpath, host.settings.root_name(name)),
        };
        sought.map(|sought| host.settings.candidates(sought, path)).unwrap_or_default()
    }
}

impl<'a> Search<'a> {
    pub fn new(project: &'a Project, host: &'a Host, paths: &'a Paths, name: &'a [u8]) -> Self {
        Self { project, host, paths, name, is_whole: false, attempts: Vec::new(), ended: false }
    }

    /// The attempts in order. Empty places after the search has ended are left out.
    pub fn whole(self) -> Result<Vec<Attempt>> {
        let added = self.host.ask_added_searchers(self.name)?;
        Self { is_whole: true, ..self }.run(added)
    }

    /// The attempt at which it ends. Asking a host takes a start of it, so its added searchers are
    /// asked only about a name that no file has.
    pub fn end(self) -> Result<Option<Attempt>> {
        let (host, name) = (self.host, self.name);
        match self.run(Vec::new())?.pop() {
            None => Ok(host
                .ask_added_searchers(name)?
                .into_iter()
                .map(|(_, own)| own)
                .find(Attempt::is_the_end)),
            found => Ok(found),
        }
    }

    fn run(mut self, added: Vec<(usize, Attempt)>) -> Result<Vec<Attempt>> {
        let [preload, lua, c, all_in_one] = self.host.runner.driver.positions;
        self.look_into("loaded", self.host.loaded.contains(self.name.as_bstr()));
        for place in 1..=preload.max(lua).max(c).max(all_in_one).max(added.len() + 4) {
            match added.iter().find(|(own, _)| *own == place) {
                _ if self.ended && !self.is_whole => break,
                Some((_, answer)) => self.add(answer.clone()),
                None if place == preload => {
                    self.look_into("preload", self.host.preloaded.contains(self.name.as_bstr()));
                }
                None if place == lua => {
                    self.look_into_rockspec()?;
                    self.look_for_files(Searcher::Lua)?;
                }
                None if place == c => self.look_for_files(Searcher::C)?,
                None if place == all_in_one => self.look_for_files(Searcher::AllInOne)?,
                None => {}
            }
        }
        Ok(self.attempts)
    }

    fn add(&mut self, mut attempt: Attempt) {
        if attempt.fate == Fate::Missing && (self.ended || !self.is_whole) {
            return;
        } else if self.ended {
            attempt.fate = Fate::Shadowed;
        }
        self.ended |= attempt.is_the_end();
        self.attempts.push(attempt);
    }

    fn look_into(&mut self, table: &'static str, is_there: bool) {
        let (fate, detail) = if is_there { (Fate::Wins, "built in") } else { (Fate::Missing, "") };
        let place = format!("package.{table}[{}]", quote(self.name));
        self.add(Attempt::new(table, place, fate, detail.into()));
    }

    fn look_into_rockspec(&mut self) -> Result<()> {
        let attempt = match self.project.rockspec.as_ref().and_then(|own| own.module(self.name)) {
            None => return Ok(()),
            Some(Some(path)) => self.open(Searcher::Lua, &platform::bytes_of(path.as_os_str()))?,
            Some(None) => {
                Attempt::new("rockspec", String::new(), Fate::Wins, "built from C".into())
            }
        };
        self.add(attempt);
        Ok(())
    }

    fn look_for_files(&mut self, searcher: Searcher) -> Result<()> {
        let mut opened = Vec::new();
        for name in searcher.candidates(self.host, self.paths, self.name) {
            if !self.is_whole && (self.ended || !opened.is_empty()) {
                break;
            }
            // Opening a pipe would wait for its writer.
            let facts = platform::path_of(&name).metadata().ok();
            let opens = facts
                .as_ref()
                .is_some_and(|own| !own.is_file() && !own.is_dir() || system::opens(&name));
            if !opens {
                let detail = if facts.is_some() { "cannot be opened" } else { "" };
                if opened.is_empty() && self.is_whole {
                    self.add(Attempt::new(
                        searcher.name(),
                        quote(&name),
                        Fate::Missing,
                        detail.into(),
                    ));
                }
                continue;
            }
            let mut attempt = self.open(searcher, &name)?;
            let real = attempt.file.as_ref().map(|file| file.real.clone());
            // A file that two templates lead to does not shadow itself.
            if opened.contains(&real) {
                continue;
            }
            // A searcher looks into the first file that opens, and no other.
            if !opened.is_empty() && attempt.fate != Fate::Missing {
                attempt.fate = Fate::Shadowed;
            }
            opened.push(real);
            self.add(attempt);
        }
        Ok(())
    }

    /// What a searcher makes of a file that opens.
    fn open(&self, searcher: Searcher, name: &[u8]) -> Result<Attempt> {
        let file = self.project.file(&platform::path_of(name));
        let (fate, detail) = match searcher {
            Searcher::Lua => {
                match self.project.why_not_compiled(&file, self.host.settings.dialect)? {
                    Some(why) => (Fate::Fails, why),
                    None => (Fate::Wins, String::new()),
                }
            }
            Searcher::C => library::fate(self.project, self.host, self.name, &file, Fate::Fails),
            Searcher::AllInOne => {
                library::fate(self.project, self.host, self.name, &file, Fate::Missing)
            }
        };
        Ok(Attempt { file: Some(file), ..Attempt::new(searcher.name(), quote(name), fate, detail) })
    }
}
