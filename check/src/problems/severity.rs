//! Which findings are errors.

use crate::lua::Promise;
use crate::problems::finding::{Finding, Proof};
use crate::problems::survey::Survey;
use crate::report::Severity;
use crate::source::SourceFile;
use crate::trace::{Load, Reach};
use rustc_hash::FxHashSet;

/// The severity of each finding. One that holds on some Luas only is an error if the project promises one of
/// those, or if it and others like it leave a file with no Lua at all.
pub fn severities(survey: &Survey<'_>, findings: &[Finding<'_>]) -> Vec<Severity> {
    let alone = |finding: &Finding<'_>| {
        let is_promised = finding.luas.iter().any(|&lua| survey.luas[lua].promise > Promise::None);
        match finding.proof {
            Proof::Certain => Severity::Error,
            Proof::OnTheseLuas if is_promised || finding.luas.len() == survey.luas.len() => {
                Severity::Error
            }
            Proof::OnTheseLuas | Proof::Doubtful => Severity::Warning,
            Proof::NotChecked => Severity::Unchecked,
        }
    };
    let mut severities: Vec<Severity> = findings.iter().map(alone).collect();
    let undecided: Vec<usize> = (0..findings.len())
        .filter(|&index| {
            findings[index].proof == Proof::OnTheseLuas && severities[index] == Severity::Warning
        })
        .collect();
    let hopeless = files_without_a_lua(survey, undecided.iter().map(|&index| &findings[index]));
    if !hopeless.is_empty() {
        let start = |load: &Load<'_>| {
            if load.file.is_some_and(|file| hopeless.contains(file)) {
                Reach::Always
            } else {
                Reach::Never
            }
        };
        let arrivals: Vec<_> = survey.graphs.iter().map(|graph| graph.arrivals(start)).collect();
        for index in undecided {
            if findings[index]
                .stops
                .iter()
                .any(|stop| arrivals[stop.lua][stop.load].reach == Reach::Always)
            {
                severities[index] = Severity::Error;
            }
        }
    }
    severities
}

/// By Lua and load, whether these findings keep it from loading.
fn failing_loads<'f>(
    survey: &Survey<'_>,
    findings: impl Iterator<Item = &'f Finding<'f>> + Clone,
) -> Vec<Vec<bool>> {
    let stops = findings.flat_map(|finding| &finding.stops);
    let on_lua = |lua: usize| {
        survey.graphs[lua]
            .failing(stops.clone().filter(|stop| stop.lua == lua).map(|stop| stop.load))
    };
    (0..survey.luas.len()).map(on_lua).collect()
}

fn files_without_a_lua<'a, 'f>(
    survey: &Survey<'a>,
    findings: impl Iterator<Item = &'f Finding<'f>> + Clone,
) -> FxHashSet<&'a SourceFile> {
    let failing = failing_loads(survey, findings);
    let files_on = |lua: usize| {
        let loads = survey.traces[lua].loads.iter().zip(&failing[lua]);
        loads
            .filter(|(_, fails)| **fails)
            .filter_map(|(load, _)| load.file)
            .collect::<FxHashSet<_>>()
    };
    (0..survey.luas.len())
        .map(files_on)
        .reduce(|first, second| &first & &second)
        .unwrap_or_default()
}
