//! One file that is required under two names, and so runs twice.

use super::{Problem, Seen, Survey, Weight, place};
use crate::check::hints;
use crate::check::source::Certainty;
use crate::check::trace::{Kind, Visit};
use std::collections::{BTreeMap, HashMap};

pub(super) fn find(survey: &Survey<'_>) -> Vec<Problem> {
    let mut again: BTreeMap<_, (&Visit, Vec<Seen<'_>>)> = BTreeMap::new();
    for (lua, trace) in survey.traces.iter().enumerate() {
        let mut first = HashMap::new();
        let counts =
            |visit: &&Visit| visit.site.is_some() && visit.certainty != Certainty::Optional;
        for visit in trace.visits.iter().filter(counts) {
            // A C library may well hold many modules.
            let is_library = |path: &std::path::Path| {
                path.extension().is_some_and(|own| own == "so" || own == "dll")
            };
            let Some(file) = visit.file.as_ref().filter(|file| !is_library(&file.path)) else {
                continue;
            };
            let first: &Visit = first.entry(&file.real).or_insert(visit);
            if first.name != visit.name && (first.has_own_site() || visit.has_own_site()) {
                again.entry(&visit.name).or_insert((first, Vec::new())).1.push((lua, visit));
            }
        }
    }
    let described = |(first, seen): (&Visit, Vec<Seen<'_>>)| {
        let (file, site) = (first.file.as_ref()?, first.site.as_ref()?);
        let (file, site) = (survey.project.shown(&file.path), place(survey.project, site));
        let cause = format!(
            "{site} requires {file} as {}, and each name gets a copy of its own",
            first.name
        );
        let cause = [vec![cause], hints::remarks(&survey.hosts[seen[0].0])].concat().join("\n");
        let fix = "Require it by the same name everywhere.".into();
        Some(Problem { cause, fix, ..survey.problem(Kind::TwoNames, &seen, Weight::Problem) })
    };
    again.into_values().filter_map(described).collect()
}
