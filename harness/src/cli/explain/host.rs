//! The paths and searchers of the Lua that a name is explained for.

use super::{Attempt, Fate, Searcher, Stop, evaluate};
use crate::base::error::{Doing, Error, Result};
use crate::exec::driver;
use crate::exec::observation::{Observation, Shown, StepObservation};
use crate::target::Target;
use bstr::ByteSlice;
use luareq_cases::Case;
use luareq_cases::lua::quote;
use luareq_reference::vm::system;
use luareq_reference::{PathKind, Settings};
use std::collections::BTreeMap;

/// A Lua as it starts in this folder and environment.
pub struct Host {
    pub(super) settings: Settings,
    pub(super) path: Vec<u8>,
    pub(super) cpath: Vec<u8>,
    pub(super) stops: Vec<Stop>,
}

const FILE_SEARCHERS: [Searcher; 3] = [Searcher::Lua, Searcher::C, Searcher::AllInOne];

fn entry(table: &str, name: &[u8]) -> String {
    format!("package.{table}[{}]", quote(name))
}

fn in_table(table: &'static str, name: &[u8], is_there: bool) -> Stop {
    let (fate, detail) = if is_there { (Fate::Wins, "built in") } else { (Fate::Missing, "") };
    Stop::Answered(Attempt {
        searcher: table,
        place: entry(table, name),
        fate,
        detail: detail.into(),
    })
}

/// What a call of the searcher at a place came to.
fn answer(searcher: &'static str, place: usize, step: &StepObservation) -> Attempt {
    let is_loader =
        matches!(step.values.first(), Some(Shown::Word(word)) if word.starts_with("function"));
    let fate = match (step.raised, is_loader) {
        (true, _) => Fate::Fails,
        (false, true) => Fate::Wins,
        (false, false) => Fate::Missing,
    };
    let words = step
        .values
        .iter()
        .filter_map(Shown::text)
        .flat_map(|text| text.fields_with(char::is_whitespace));
    let detail = words.map(String::from_utf8_lossy).collect::<Vec<_>>().join(" ");
    Attempt { searcher, place: format!("searcher {place}"), fate, detail }
}

/// Runs steps on a target where luareq was started, and in its environment.
fn ask(target: &Target, steps: Vec<String>) -> Result<Observation> {
    let mut case = Case::new("explain", steps);
    case.env = Some(BTreeMap::new());
    let mut runner = target.runner.clone();
    (runner.translation, runner.driver.prelude) = (None, target.spec.prelude.clone());
    let stage = runner.stage(&driver::parse(&case, target.dialect())?)?;
    let here = std::env::current_dir().doing(|| "find the working folder".into())?;
    let (here, mut job) = (here.to_string_lossy(), stage.job());
    job.folder = &here;
    let text = |(name, value): (std::ffi::OsString, std::ffi::OsString)| {
        name.into_string().ok().zip(value.into_string().ok())
    };
    job.env = std::env::vars_os().filter_map(text).chain(job.env).collect();
    let execution = runner.engine.execute(&job)?;
    let observation = stage.observation(execution);
    match observation.complaint() {
        Some(complaint) => Err(Error::target(target.name(), complaint)),
        None => Ok(observation),
    }
}

impl Host {
    /// Upstream's interpreter with these settings.
    pub fn stock(settings: Settings, name: &[u8]) -> Result<Self> {
        let mut stops = Vec::new();
        for table in ["loaded", "preload"] {
            let answer = evaluate(&settings, &format!("{} and 'yes'", entry(table, name)))?;
            stops.push(in_table(table, name, !answer.is_empty()));
        }
        stops.extend(FILE_SEARCHERS.map(Stop::Files));
        let [path, cpath] =
            [PathKind::Lua, PathKind::C].map(|kind| settings.initial_path(kind, system::variable));
        Ok(Self { settings, path, cpath, stops })
    }

    /// Asks every searcher of a target but the two for C, which would link what they find.
    pub fn of(target: &Target, name: &[u8]) -> Result<Self> {
        if target.bundle_prefix().is_some() {
            return Err(Error::target(
                target.name(),
                "is a bundler, whose output searches nothing",
            ));
        }
        let [preload, lua, c, all_in_one] = target.runner.driver.positions;
        let (loaded, preloaded) = (entry("loaded", name), entry("preload", name));
        let first = [
            "package.path".into(),
            "package.cpath".into(),
            format!("not {loaded}"),
            format!("not {preloaded}"),
        ];
        let count = target.profile.searcher_count;
        let call = |place| match [c, all_in_one].contains(&place) {
            true => "nil".to_owned(),
            false => format!("searchers[{place}]({})", quote(name)),
        };
        let observation = ask(target, first.into_iter().chain((1..=count).map(call)).collect())?;
        let value = |step: usize| {
            observation.steps[step].values.first().filter(|_| !observation.steps[step].raised)
        };
        let [path, cpath] =
            [0, 1].map(|step| value(step).and_then(Shown::text).unwrap_or_default().to_vec());
        let [is_loaded, is_preloaded] =
            [2, 3].map(|step| value(step).is_some_and(|value| value.is("false")));

        let mut host = Self { settings: target.settings.clone(), path, cpath, stops: Vec::new() };
        let opens = |file: &Vec<u8>| system::opens(file);
        let has_lua_file = Searcher::Lua.candidates(&host, name).iter().any(opens);
        let stop = |place: usize| {
            let own = |searcher| {
                observation.steps.get(3 + place).map(|step| answer(searcher, place, step))
            };
            match place {
                _ if place == preload => Some(in_table("preload", name, is_preloaded)),
                _ if place == c => Some(Stop::Files(Searcher::C)),
                _ if place == all_in_one => Some(Stop::Files(Searcher::AllInOne)),
                // Where the host does not see the disk as luareq does, its word counts.
                _ if place == lua => {
                    match own("Lua")
                        .filter(|attempt| has_lua_file == (attempt.fate == Fate::Missing))
                    {
                        Some(own) => Some(Stop::Answered(own)),
                        None => Some(Stop::Files(Searcher::Lua)),
                    }
                }
                _ => own("added").map(Stop::Answered),
            }
        };
        let last = count.max(all_in_one);
        host.stops = [in_table("loaded", name, is_loaded)]
            .into_iter()
            .chain((1..=last).filter_map(stop))
            .collect();
        Ok(host)
    }
}
