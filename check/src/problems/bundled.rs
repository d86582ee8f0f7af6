//! A file that runs more or less often in a bundle than without one.

use crate::code::Code;
use crate::problems::failing::FIX_FOR_A_BUNDLE;
use crate::problems::finding::{Finding, Proof};
use crate::problems::survey::{Seen, Survey};
use luareq_cases::text::count;
use std::collections::BTreeMap;

pub fn find<'a>(survey: &Survey<'a>) -> Vec<Finding<'a>> {
    let has_ended_well =
        |lua: &usize| survey.traces[*lua].loads.iter().all(|load| load.failure.is_none());
    let finished: Vec<usize> = (0..survey.luas.len()).filter(has_ended_well).collect();
    let is_bundler = |lua: usize| {
        survey.luas[lua].installed.as_ref().is_some_and(|installed| installed.is_bundler)
    };
    let mut findings = Vec::new();
    for &bundler in finished.iter().filter(|&&lua| is_bundler(lua)) {
        let is_counterpart = |lua: &&usize| {
            let candidate = &survey.luas[**lua];
            !is_bundler(**lua)
                && candidate.target().is_none()
                && candidate.dialect() == survey.luas[bundler].dialect()
        };
        if let Some(&plain) = finished.iter().find(is_counterpart) {
            findings.extend(compare(survey, plain, bundler));
        }
    }
    findings
}

fn compare<'a>(survey: &Survey<'a>, plain: usize, bundler: usize) -> Vec<Finding<'a>> {
    let trace = &survey.traces[plain];
    let mut runs = BTreeMap::new();
    for require in &trace.requires {
        if let Some(file) = trace.target_of(require).filter(|file| file.is_own) {
            runs.entry(&file.shown)
                .or_insert((file, Vec::new()))
                .1
                .push(Seen { lua: plain, require });
        }
    }
    let mut findings = Vec::new();
    for (file, requires) in runs.into_values() {
        let bundled = survey.traces[bundler].bundled_runs.get(file).copied().unwrap_or_default();
        if bundled != requires.len() {
            let title = format!(
                "module `{}` is loaded differently in the bundle",
                requires[0].require.name
            );
            let cause = format!(
                "its file runs {} unbundled, and {} in the bundle",
                count(requires.len(), "time"),
                count(bundled, "time")
            );
            let finding =
                Finding::at_requires(survey, Code::Bundle, Proof::OnTheseLuas, &requires, title);
            findings.push(Finding {
                luas: [bundler].into(),
                ..finding.because(cause).with_fix(FIX_FOR_A_BUNDLE).harmless()
            });
        }
    }
    findings
}
