//! The names that are not found, each with the reason for its absence.

use crate::names;
use crate::problems::added_roots::AddedRoots;
use crate::problems::survey::{Seen, Survey};
use crate::project::absence::Absence;
use crate::trace::Outcome;
use bstr::BString;
use std::cell::LazyCell;

/// A name that is not found, with all the requires of it.
pub struct Missing<'a> {
    pub name: &'a BString,
    pub dotted: String,
    pub absence: Absence<'a>,
    pub missed: Vec<Seen<'a>>,
    /// The requires that find it, on other Luas or under another path.
    pub found: Vec<Seen<'a>>,
}

pub fn missing_names<'a>(survey: &Survey<'a>) -> Vec<Missing<'a>> {
    let (part, added_roots) = (survey.part, LazyCell::new(|| AddedRoots::new(survey)));
    let mut all = Vec::new();
    for (&name, requires) in &survey.by_name {
        let is_missed = |seen: &Seen<'a>| {
            let is_provided_elsewhere =
                !survey.is_about_this_machine() && survey.traces[seen.lua].provided.contains(name);
            matches!(seen.require.outcome, Outcome::Missing) && !is_provided_elsewhere
        };
        let missed: Vec<Seen<'a>> = requires.iter().copied().filter(is_missed).collect();
        if !missed.is_empty() {
            let is_found = |seen: &Seen<'a>| {
                matches!(seen.require.outcome, Outcome::Loaded(..) | Outcome::BuiltIn)
            };
            let (dotted, found) =
                (names::dotted(name), requires.iter().copied().filter(is_found).collect());
            let is_relative = name.starts_with(b".")
                && part.application_host().is_some_and(|host| host.requires_by_path());
            let absence = match part.absence(&dotted) {
                _ if is_relative => Absence::Own,
                Absence::External(None) | Absence::NotShipped | Absence::Undeclared
                    if !part.project.is_well_known(&dotted, part.host())
                        && added_roots.would_hold(&dotted) =>
                {
                    part.absence_of_own(&dotted)
                }
                absence => absence,
            };
            all.push(Missing { name, dotted, absence, missed, found });
        }
    }
    all
}

impl<'a> Missing<'a> {
    pub fn missed_where(&self, counts: impl Fn(Seen<'a>) -> bool) -> Vec<Seen<'a>> {
        self.missed.iter().copied().filter(|&seen| counts(seen)).collect()
    }

    /// Whether it is one of the project's files on some Lua, or for some script.
    pub fn is_own_elsewhere(&self, survey: &Survey<'a>) -> bool {
        self.found.iter().any(|seen| {
            survey.traces[seen.lua].target_of(seen.require).is_some_and(|file| file.is_own)
        })
    }
}
