//! A name that some Lua, or every one, does not find.

use super::{Problem, Seen, Survey, Weight};
use crate::check::hints::{self, Hint};
use crate::check::source::Certainty;
use crate::check::trace::Kind;
use bstr::{BString, ByteSlice};
use rayon::prelude::*;
use std::collections::HashSet;

fn root(name: &[u8]) -> &[u8] {
    name.split(|byte| b"./".contains(byte)).next().unwrap_or(name)
}

pub(super) fn find(survey: &Survey<'_>) -> Vec<Problem> {
    let is_own = |seen: &Vec<Seen<'_>>| seen.iter().any(|(_, visit)| visit.has_own_file());
    let own = survey.by_name.iter().filter(|(_, seen)| is_own(seen));
    let roots: HashSet<_> = own.map(|(name, _)| root(name)).collect();
    let all =
        survey.by_name.par_iter().flat_map_iter(|(name, seen)| of_name(survey, name, seen, &roots));
    all.collect()
}

fn of_name(
    survey: &Survey<'_>,
    name: &BString,
    seen: &[Seen<'_>],
    own_roots: &HashSet<&[u8]>,
) -> Vec<Problem> {
    let is_missed =
        |(_, visit): &Seen<'_>| matches!(visit.kind(), Some(Kind::NotFound | Kind::UnknownPath));
    let (mut missed, found): (Vec<Seen<'_>>, Vec<_>) = seen.iter().copied().partition(is_missed);
    missed.retain(|&(lua, visit)| {
        visit.certainty != Certainty::Optional && !survey.hosts[lua].is_bundler()
    });
    let Some(&(lua, first)) = missed.first() else { return Vec::new() };
    let host = &survey.hosts[lua];
    let is_built_in =
        survey.hosts.iter().any(|own| own.loaded.contains(name) || own.preloaded.contains(name));
    let mut hints =
        if is_built_in { Vec::new() } else { hints::near_misses(host, &host.paths, name) };
    let kind =
        match first.failure.as_ref().filter(|own| own.kind == Kind::UnknownPath && !is_built_in) {
            Some(failure) => {
                let fix = "Give the paths with --path and --cpath, or use --run.".into();
                let problem = survey.problem(Kind::UnknownPath, &missed, Weight::Unchecked);
                return vec![Problem { cause: failure.cause.clone(), fix, ..problem }];
            }
            None if hints.first().is_some_and(|hint| hint.is_of_letter_case) => Kind::LetterCase,
            None => Kind::NotFound,
        };
    let is_own = found.iter().any(|(_, visit)| visit.has_own_file())
        || hints.iter().any(|hint| hint.is_here)
        || found.is_empty() && name.contains_str(".") && own_roots.contains(root(name));
    let is_installed = !(is_own || is_built_in || found.is_empty());
    let mut causes = survey.sources(&found);
    if !found.is_empty() {
        hints.retain(|hint| hint.is_here);
    }
    causes.extend(hints.iter().map(|hint| hint.what.clone()).chain(hints::remarks(host)));
    if causes.is_empty() {
        causes.push("no template of package.path or package.cpath leads to a file".into());
    }
    let fix = fix(survey, hints.first(), is_built_in, is_installed);
    // Nobody installs a library for a Lua that they do not have.
    let counts = |&(lua, visit): &Seen<'_>| {
        (visit.certainty == Certainty::Always || is_own)
            && (!is_installed || survey.hosts[lua].is_expected)
    };
    let (problems, mut notes): (Vec<Seen<'_>>, Vec<_>) = missed.into_iter().partition(counts);
    notes.retain(|(lua, _)| problems.iter().all(|(own, _)| own != lua));
    let groups = [(problems, Weight::Problem), (notes, Weight::Note)];
    let described = |(seen, weight): (Vec<Seen<'_>>, Weight)| {
        let cause = match weight {
            Weight::Note if seen[0].1.certainty == Certainty::Always => {
                "it is installed for another Lua, and this one is not on PATH".into()
            }
            Weight::Note => "it is required only in a function or under a test".into(),
            _ => causes.join("\n"),
        };
        Problem { cause, fix: fix.clone(), ..survey.problem(kind, &seen, weight) }
    };
    groups.into_iter().filter(|(seen, _)| !seen.is_empty()).map(described).collect()
}

fn fix(survey: &Survey<'_>, hint: Option<&Hint>, is_built_in: bool, is_installed: bool) -> String {
    let rockspec = survey.project.rockspec.as_ref();
    match hint {
        _ if is_built_in => {
            "Require it under pcall or a test for the version, and have another way there."
        }
        _ if is_installed => "Install it for this Lua too.",
        Some(hint) if hint.is_here && !hint.is_of_letter_case && rockspec.is_some() => {
            "List it in the rockspec's build.modules."
        }
        Some(hint) => &hint.fix,
        None if rockspec.is_some_and(|own| own.needs_rocks()) => {
            "Mend the name, or install the rockspec's dependencies: luarocks install --only-deps."
        }
        None => "Install it or mend the name. If a host provides it, name that with --target.",
    }
    .into()
}
