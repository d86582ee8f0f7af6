//! The check of one name, with every place that is tried.

use super::search::{Attempt, Fate, Search};
use super::source::Certainty;
use super::trace::{Kind, Visit};
use super::walk::Walk;
use super::{Host, Project, hints, problems};
use crate::base::error::{Error, Result};

/// What `require` does with a name on one Lua.
#[derive(Clone, PartialEq)]
pub struct Explanation {
    pub attempts: Vec<Attempt>,
    /// Files that may have been meant, and slips in the paths.
    pub hints: Vec<String>,
}

impl Explanation {
    pub fn loads(&self) -> bool {
        self.attempts.iter().any(|attempt| attempt.fate == Fate::Wins)
    }
}

/// Why a module that is found does not get through its own requires, if it does not.
fn why_it_stops(project: &Project, host: &Host, name: &[u8]) -> Result<Option<String>> {
    let mut walk = Walk::new(project, host);
    walk.require(Visit::entry(name.into(), Certainty::Always))?;
    let trace = walk.finish()?;
    let stops = |visit: &&Visit| visit.kind().is_some_and(|kind| kind != Kind::LetterCase);
    Ok(trace.visits.iter().find(stops).and_then(|visit| {
        let (failure, place) =
            (visit.failure.as_ref()?, problems::place(project, visit.site.as_ref()?));
        let cause =
            if failure.cause.is_empty() { String::new() } else { format!(": {}", failure.cause) };
        Some(format!("at {place}, {} {}{cause}", visit.name, failure.kind.predicate()))
    }))
}

/// What `require(name)` tries in a fresh state, in this folder and environment.
pub fn explain(host: &Host, name: &[u8]) -> Result<Explanation> {
    if host.is_bundler() {
        return Err(Error::target(&host.name, "is a bundler, whose output searches nothing"));
    }
    let project = Project::empty();
    let mut attempts = Search::new(&project, host, &host.paths, name).whole()?;
    let mut hints = Vec::new();
    match attempts.iter_mut().find(|attempt| attempt.is_the_end()) {
        Some(winner @ Attempt { fate: Fate::Wins, file: Some(_), .. }) => {
            if let Some(why) = why_it_stops(&project, host, name)? {
                (winner.fate, winner.detail) = (Fate::Fails, why);
            }
        }
        Some(_) => {}
        None => hints
            .extend(hints::near_misses(host, &host.paths, name).into_iter().map(|own| own.what)),
    }
    hints.extend(hints::remarks(host));
    // What is left is for the reader, and two dialects may have it in common.
    attempts.iter_mut().for_each(|attempt| attempt.file = None);
    Ok(Explanation { attempts, hints })
}
