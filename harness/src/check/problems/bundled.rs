//! A file that runs more or less often in a bundle than without one.

use super::{Problem, Survey, Weight};
use crate::base::text::count;
use crate::check::trace::{Kind, Trace, Visit};
use std::collections::BTreeMap;

/// By each of the project's files, the requires that ran it.
fn runs(trace: &Trace) -> BTreeMap<&std::path::PathBuf, Vec<&Visit>> {
    let mut runs: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for visit in trace.visits.iter().filter(|visit| visit.site.is_some() && visit.has_own_file()) {
        visit.file.iter().for_each(|file| runs.entry(&file.real).or_default().push(visit));
    }
    runs
}

pub(super) fn find(survey: &Survey<'_>) -> Vec<Problem> {
    let mut problems = Vec::new();
    let has_ended_well =
        |lua: usize| survey.traces[lua].visits.iter().all(|visit| visit.failure.is_none());
    for (lua, bundler) in survey
        .hosts
        .iter()
        .enumerate()
        .filter(|(lua, host)| host.is_bundler() && has_ended_well(*lua))
    {
        let is_its_like = |&own: &usize| {
            survey.hosts[own].target.is_none()
                && survey.hosts[own].settings.dialect == bundler.settings.dialect
        };
        let Some(plain) =
            (0..survey.hosts.len()).find(is_its_like).filter(|&own| has_ended_well(own))
        else {
            continue;
        };
        for (file, visits) in runs(&survey.traces[plain]) {
            let bundled = survey.traces[lua].runs.get(file).copied().unwrap_or_default();
            if bundled != visits.len() {
                let problem = survey.problem(Kind::Bundle, &[(plain, visits[0])], Weight::Problem);
                problems.push(Problem {
                    title: format!(
                        "{} {} on {}.",
                        problem.module,
                        Kind::Bundle.predicate(),
                        bundler.name
                    ),
                    luas: vec![bundler.name.clone()],
                    cause: format!(
                        "its file runs {} unbundled, and {} in the bundle",
                        count(visits.len(), "time"),
                        count(bundled, "time")
                    ),
                    fix: super::failing::FOR_A_BUNDLE.into(),
                    ..problem
                });
            }
        }
    }
    problems
}
