//! A name that leads to the project's file on one Lua, and elsewhere on another.

use super::{Problem, Seen, Survey, Weight};
use crate::check::source::Certainty;
use crate::check::trace::Kind;

pub(super) fn find(survey: &Survey<'_>) -> Vec<Problem> {
    survey.by_name.values().filter_map(|seen| of_name(survey, seen)).collect()
}

fn of_name(survey: &Survey<'_>, seen: &[Seen<'_>]) -> Option<Problem> {
    let is_found = |&(lua, visit): &Seen<'_>| {
        let host = &survey.hosts[lua];
        let is_built_in = host.loaded.contains(&visit.name) || host.preloaded.contains(&visit.name);
        visit.certainty != Certainty::Optional && (visit.file.is_some() || is_built_in)
    };
    let found: Vec<_> = seen.iter().copied().filter(is_found).collect();
    let own = found.iter().find_map(|(_, visit)| visit.file.as_ref().filter(|file| file.is_own))?;
    let is_own =
        |(_, visit): &Seen<'_>| visit.file.as_ref().is_some_and(|file| file.real == own.real);
    let (same, mut others): (Vec<Seen<'_>>, Vec<_>) = found.iter().copied().partition(is_own);
    // Two scripts may each have a module of one name.
    others.retain(|(lua, _)| same.iter().all(|(own, _)| own != lua));
    others.first()?;
    let mut problem = survey.problem(Kind::OtherFile, &others, Weight::Problem);
    problem.title = problem.title.replace("the project's file", &survey.project.shown(&own.path));
    problem.cause = survey.sources(&found).join("\n");
    problem.fix = match others[0].1.file {
        Some(_) => "Rename one of the two, or put the project's templates first in package.path.",
        None => "Rename the module: one that is built in always wins.",
    }
    .into();
    Some(problem)
}
