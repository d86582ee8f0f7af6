//! How a name would resolve from here, found without running or linking the module.

use crate::base::error::Result;
use crate::base::platform;
use crate::exec::fixture;
use luareq_cases::lua::quote;
use luareq_reference::vm::{PackageLibrary, Vm};
use luareq_reference::{PathKind, Settings};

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

/// `without_symbol` is what the searcher makes of a library that lacks the entry point.
fn of_library(
    settings: &Settings,
    name: &[u8],
    file: &[u8],
    without_symbol: Fate,
) -> (Fate, String) {
    let Some(exported) = std::fs::read(platform::path_of(file))
        .ok()
        .and_then(|image| fixture::exported_symbols(&image))
    else {
        return (Fate::Fails, "not a shared library for this machine".into());
    };
    let wanted: Vec<Vec<u8>> =
        settings.entry_points(name).into_iter().chain(settings.bytecode_symbol(name)).collect();
    let names = |symbols: &[Vec<u8>]| {
        symbols
            .iter()
            .map(|symbol| symbol.escape_ascii().to_string())
            .collect::<Vec<_>>()
            .join(" or ")
    };
    match wanted.iter().position(|symbol| exported.contains(symbol)) {
        Some(0) => (Fate::Wins, format!("entry point {}", names(&wanted[..1]))),
        Some(at) => (
            Fate::Wins,
            format!(
                "entry point {}, as there is no {}",
                names(&wanted[at..=at]),
                names(&wanted[..at])
            ),
        ),
        None => (without_symbol, format!("has no {}", names(&wanted))),
    }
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

    /// The files that it tries, in this environment.
    fn candidates(self, settings: &Settings, name: &[u8]) -> Vec<Vec<u8>> {
        let (kind, sought) = match self {
            Self::Lua => (PathKind::Lua, Some(name)),
            Self::C => (PathKind::C, Some(name)),
            Self::AllInOne => (PathKind::C, settings.root_name(name)),
        };
        let variable = |name: &str| Some(platform::bytes_of(&std::env::var_os(name)?).to_vec());
        let path = settings.initial_path(kind, variable);
        sought.map(|sought| settings.candidates(sought, &path)).unwrap_or_default()
    }

    /// What it makes of a file that opens.
    fn fate(self, settings: &Settings, name: &[u8], file: &[u8]) -> Result<(Fate, String)> {
        match self {
            Self::Lua => of_lua_file(settings, file),
            Self::C => Ok(of_library(settings, name, file, Fate::Fails)),
            Self::AllInOne => Ok(of_library(settings, name, file, Fate::Missing)),
        }
    }

    fn search(self, settings: &Settings, name: &[u8], search: &mut Search) -> Result<()> {
        let mut opened = Vec::new();
        for file in self.candidates(settings, name) {
            let path = platform::path_of(&file);
            let real_path = path.canonicalize().ok();
            if std::fs::File::open(path).is_err() {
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
            let (mut fate, detail) = self.fate(settings, name, &file)?;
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

/// What `require(name)` tries in a fresh interpreter, in this folder and environment.
pub fn explain(settings: &Settings, name: &[u8]) -> Result<Vec<Attempt>> {
    let mut search = Search { attempts: Vec::new(), ended: false };
    for table in ["loaded", "preload"] {
        let place = format!("package.{table}[{}]", quote(name));
        let is_there = !evaluate(settings, &format!("{place} and 'yes'"))?.is_empty();
        let (fate, detail) = if is_there { (Fate::Wins, "built in") } else { (Fate::Missing, "") };
        search.add(table, place, (fate, detail.into()));
    }
    for searcher in [Searcher::Lua, Searcher::C, Searcher::AllInOne] {
        searcher.search(settings, name, &mut search)?;
    }
    Ok(search.attempts)
}
