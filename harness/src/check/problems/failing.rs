//! A module that is found, and cannot be loaded.

use super::{Problem, Seen, Survey, Weight};
use crate::check::source::Certainty;
use crate::check::trace::{Kind, Visit};

pub(super) const FOR_A_BUNDLE: &str =
    "Require it by one literal name, with dots, or tell the bundler of it.";

const FIXES: [(Kind, &str); 8] = [
    (Kind::LetterCase, "Spell the name as its file is spelt."),
    (
        Kind::DoesNotCompile,
        "Write that line so that each Lua reads it, or require the module only under a test for the version.",
    ),
    (Kind::CLibrary, "Mend that, and build the library for each Lua."),
    (Kind::Cycle, "Move one of these requires into the function that needs it."),
    (Kind::NoModuleFunction, "Have the module make a table of its own, and return it."),
    (Kind::Raises, "Mend that error."),
    (Kind::Bundle, FOR_A_BUNDLE),
    (Kind::Unfinished, "What it had required by then was checked. Raise --timeout for the rest."),
];

pub(super) fn find(survey: &Survey<'_>) -> Vec<Problem> {
    let mut problems = Vec::new();
    for seen in
        survey.by_name.values().filter(|seen| seen.iter().any(|(_, own)| own.failure.is_some()))
    {
        problems.extend(FIXES.iter().filter_map(|&(kind, fix)| {
            let failing: Vec<_> =
                seen.iter().copied().filter(|(_, own)| own.kind() == Some(kind)).collect();
            Some(Problem { fix: fix.into(), ..of_kind(survey, kind, failing)? })
        }));
    }
    problems
}

fn of_kind(survey: &Survey<'_>, kind: Kind, mut seen: Vec<Seen<'_>>) -> Option<Problem> {
    let (_, surest) = *seen.first()?;
    let is_hopeless = survey.luas(&seen).len() == survey.hosts.len() && survey.hosts.len() > 1;
    let weight = match surest.certainty {
        _ if kind == Kind::Unfinished => Weight::Note,
        Certainty::Optional if is_hopeless && surest.has_own_file() => Weight::Note,
        Certainty::Optional => return None,
        Certainty::Perhaps if !surest.has_own_file() => Weight::Note,
        _ => Weight::Problem,
    };
    seen.retain(|(_, own)| {
        own.certainty != Certainty::Optional || surest.certainty == Certainty::Optional
    });
    let cause =
        |visit: &Visit| visit.failure.as_ref().map(|own| own.cause.clone()).unwrap_or_default();
    let cause = match &survey.by_lua(&seen, cause)[..] {
        _ if kind == Kind::NoModuleFunction => {
            "only 5.1, LuaJIT and some builds of 5.2 have the function module".into()
        }
        [(_, cause)] => cause.clone(),
        several => several
            .iter()
            .map(|(luas, cause)| format!("on {luas}: {cause}"))
            .collect::<Vec<_>>()
            .join("\n"),
    };
    Some(Problem { cause, ..survey.problem(kind, &seen, weight) })
}
