//! How a name would resolve from here, found without running or linking the module.

mod host;
mod library;
mod near;

pub use host::Host;

use crate::base::error::Result;
use crate::base::platform;
use library::of_library;
use luareq_cases::lua::quote;
use luareq_reference::Settings;
use luareq_reference::vm::{PackageLibrary, Vm};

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
    /// It is not tried, but may be what was meant.
    Near,
}

/// One place that is, or would be, tried.
#[derive(Debug, PartialEq)]
pub struct Attempt {
    /// Who tries it.
    pub searcher: &'static str,
    /// A table's entry, or a file as a Lua literal.
    pub place: String,
    /// What becomes of it.
    pub fate: Fate,
    /// The entry point, or what is wrong.
    pub detail: String,
}

/// The attempts in order. Empty places after the search has ended are left out.
struct Search {
    attempts: Vec<Attempt>,
    ended: bool,
}

impl Search {
    fn add(&mut self, searcher: &'static str, place: String, (fate, detail): (Fate, String)) {
        match (self.ended, fate) {
            (true, Fate::Missing) => {}
            (true, _) => {
                self.attempts.push(Attempt { searcher, place, fate: Fate::Shadowed, detail })
            }
            (false, _) => {
                self.ended = matches!(fate, Fate::Wins | Fate::Fails);
                self.attempts.push(Attempt { searcher, place, fate, detail });
            }
        }
    }
}

/// The first line that an expression gives in a fresh state, which runs none of the user's code.
fn evaluate(settings: &Settings, expression: &str) -> Result<String> {
    let script = format!("print(({expression}) or '')");
    let outcome = Vm::get(settings.dialect)?.run(
        PackageLibrary::Reference(settings.clone()),
        "explain",
        script.as_bytes(),
        true,
    );
    Ok(String::from_utf8_lossy(&outcome.output).lines().next().unwrap_or_default().to_owned())
}

fn of_lua_file(settings: &Settings, file: &[u8]) -> Result<(Fate, String)> {
    let problem = evaluate(settings, &format!("select(2, loadfile({}))", quote(file)))?;
    Ok((if problem.is_empty() { Fate::Wins } else { Fate::Fails }, problem))
}

/// The searchers that look for a file.
#[derive(Clone, Copy)]
enum Searcher {
    Lua,
    C,
    AllInOne,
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
    fn candidates(self, host: &Host, name: &[u8]) -> Vec<Vec<u8>> {
        let (path, sought) = match self {
            Self::Lua => (&host.path, Some(name)),
            Self::C => (&host.cpath, Some(name)),
            Self::AllInOne => (&host.cpath, host.settings.root_name(name)),
        };
        sought.map(|sought| host.settings.candidates(sought, path)).unwrap_or_default()
    }

    /// What it makes of a file that opens.
    fn fate(self, settings: &Settings, name: &[u8], file: &[u8]) -> Result<(Fate, String)> {
        match self {
            Self::Lua => of_lua_file(settings, file),
            Self::C => Ok(of_library(settings, name, file, Fate::Fails)),
            Self::AllInOne => Ok(of_library(settings, name, file, Fate::Missing)),
        }
    }

    fn search(self, host: &Host, name: &[u8], search: &mut Search) -> Result<()> {
        let mut opened = Vec::new();
        for file in self.candidates(host, name) {
            let path = platform::path_of(&file);
            let real_path = path.canonicalize().ok();
            if !luareq_reference::vm::system::opens(&file) {
                if opened.is_empty() {
                    let detail = if real_path.is_some() { "cannot be opened" } else { "" };
                    search.add(self.name(), quote(&file), (Fate::Missing, detail.into()));
                }
                continue;
            }
            // A file that two templates lead to does not shadow itself.
            if opened.contains(&real_path) {
                continue;
            }
            let (mut fate, detail) = self.fate(&host.settings, name, &file)?;
            // A searcher looks into the first file that opens, and no other.
            if !opened.is_empty() && fate != Fate::Missing {
                fate = Fate::Shadowed;
            }
            opened.push(real_path);
            search.add(self.name(), quote(&file), (fate, detail));
        }
        Ok(())
    }
}

/// One of the things that `require` asks.
enum Stop {
    /// It has given its own answer.
    Answered(Attempt),
    /// Its files can be looked at from here.
    Files(Searcher),
}

/// What `require(name)` tries in a fresh interpreter, in this folder and environment.
pub fn explain(mut host: Host, name: &[u8]) -> Result<Vec<Attempt>> {
    let mut search = Search { attempts: Vec::new(), ended: false };
    for stop in std::mem::take(&mut host.stops) {
        match stop {
            Stop::Answered(answer) => {
                search.add(answer.searcher, answer.place, (answer.fate, answer.detail))
            }
            Stop::Files(searcher) => searcher.search(&host, name, &mut search)?,
        }
    }
    if !search.ended {
        search.attempts.extend(near::misses(&host, name));
    }
    Ok(search.attempts)
}
