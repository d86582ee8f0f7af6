//! One file that is required under two names, and so runs twice.

use crate::code::Code;
use crate::lua::Promise;
use crate::names;
use crate::problems::finding::{Finding, Proof};
use crate::problems::hints::remarks_on_paths;
use crate::problems::survey::{Seen, Survey};
use crate::trace::{Finder, Outcome, Reach};
use bstr::BString;
use luareq_cases::lua::quote;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// By name, the requires that lead to one file.
type Names<'a> = BTreeMap<&'a BString, Vec<Seen<'a>>>;

pub fn find<'a>(survey: &Survey<'a>) -> Vec<Finding<'a>> {
    if survey.part.application_host().is_some_and(|host| host.requires_by_path()) {
        return Vec::new();
    }
    let mut by_file: BTreeMap<(&str, String), Names<'a>> = BTreeMap::new();
    for (&name, requires) in &survey.by_name {
        for &seen in requires
            .iter()
            .filter(|seen| survey.reach(**seen) < Reach::Optional && !seen.require.is_guess)
        {
            let Outcome::Loaded(load, finder) = seen.require.outcome else { continue };
            let load = &survey.traces[seen.lua].loads[load];
            // A rockspec may install one file twice, and those are then two files.
            let copy = if finder == Finder::Rock {
                names::dotted(name).trim_end_matches(".init").into()
            } else {
                String::new()
            };
            if let Some(file) = load.file.filter(|_| !load.is_library) {
                by_file.entry((&file.shown, copy)).or_default().entry(name).or_default().push(seen);
            }
        }
    }
    let mut findings = Vec::new();
    for ((file, _), names) in by_file.into_iter().filter(|(_, names)| names.len() > 1) {
        let mut names: Vec<Vec<Seen<'a>>> = names.into_values().collect();
        // The name that is used most is taken for the right one, and of equals the earliest.
        names.sort_by_key(|requires| {
            (Reverse(requires.len()), requires[0].require.from, requires[0].require.site.span)
        });
        findings
            .extend(names[1..].iter().filter_map(|other| describe(survey, file, &names[0], other)));
    }
    findings
}

/// The script that certainly makes a `require`, by its Lua and load.
fn script_of(survey: &Survey<'_>, seen: Seen<'_>) -> Option<(usize, usize)> {
    let start = (survey.reach(seen) == Reach::Always)
        .then(|| survey.way_to(seen.lua, seen.require.from)[0])?;
    survey.traces[seen.lua].loads[start].is_script.then_some((seen.lua, start))
}

fn describe<'a>(
    survey: &Survey<'a>,
    file: &str,
    usual: &[Seen<'a>],
    other: &[Seen<'a>],
) -> Option<Finding<'a>> {
    let mut other = other.to_vec();
    other.retain(|seen| {
        usual.iter().any(|first| {
            first.lua == seen.lua
                && (first.require.site.file.is_own || seen.require.site.file.is_own)
        })
    });
    let name = &other.first()?.require.name;
    let scripts: Vec<_> = usual.iter().filter_map(|&seen| script_of(survey, seen)).collect();
    let runs_twice = other
        .iter()
        .filter_map(|&seen| script_of(survey, seen))
        .any(|script| scripts.contains(&script));
    // The program loads all the same, so only a user who asks about a particular Lua is stopped by it.
    let is_asked = other.iter().any(|seen| survey.luas[seen.lua].promise == Promise::Asked);
    let proof = if runs_twice && is_asked { Proof::OnTheseLuas } else { Proof::Doubtful };
    let first = usual[0].require;
    let mut causes = vec![format!(
        "{} requires {file} as `{}`, and each name gets a copy of its own",
        first.site, first.name
    )];
    causes.extend(remarks_on_paths(survey.part, &survey.luas[usual[0].lua]));
    let title = format!("module `{name}` is a second name for {file}");
    let finding = Finding::at_requires(survey, Code::TwoNames, proof, &other, title)
        .because(causes.join("\n"));
    Some(finding.with_fix(format!("Require it as {} everywhere.", quote(&first.name))).harmless())
}
