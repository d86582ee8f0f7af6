//! A name that leads to the project's file on one Lua, and elsewhere on another.

use crate::code::Code;
use crate::lua::Promise;
use crate::problems::finding::{Finding, Proof};
use crate::problems::survey::{Seen, Survey};
use crate::trace::{Outcome, Reach};

pub fn find<'a>(survey: &Survey<'a>) -> Vec<Finding<'a>> {
    survey.by_name.values().filter_map(|requires| of_name(survey, requires)).collect()
}

fn of_name<'a>(survey: &Survey<'a>, requires: &[Seen<'a>]) -> Option<Finding<'a>> {
    let file_of = |seen: &Seen<'a>| survey.traces[seen.lua].target_of(seen.require);
    let is_found = |seen: &Seen<'a>| {
        matches!(seen.require.outcome, Outcome::Loaded(..) | Outcome::BuiltIn)
            && survey.reach(*seen) <= Reach::Conditional
    };
    let found: Vec<Seen<'a>> = requires.iter().copied().filter(is_found).collect();
    let own_file = found.iter().filter_map(file_of).find(|file| file.is_own)?;
    let (same, mut others): (Vec<Seen<'a>>, Vec<Seen<'a>>) =
        found.iter().partition(|seen| file_of(seen) == Some(own_file));
    // Two scripts may each have a module of one name.
    others.retain(|other| same.iter().all(|seen| seen.lua != other.lua));
    let first = others.first()?;
    // A project often ships a module for just the Luas that lack it.
    let is_asked = others.iter().any(|seen| survey.luas[seen.lua].promise == Promise::Asked);
    let proof = if is_asked { Proof::OnTheseLuas } else { Proof::Doubtful };
    let title = format!("module `{}` is not {}", first.require.name, own_file.shown);
    let fix = match file_of(first) {
        Some(_) => "Rename one of the two, or put the project's templates first in package.path.",
        None => "Rename the module: one that is built in always wins.",
    };
    let finding = Finding::at_requires(survey, Code::OtherFile, proof, &others, title);
    Some(finding.because(survey.sources(&found).join("\n")).with_fix(fix).harmless())
}
