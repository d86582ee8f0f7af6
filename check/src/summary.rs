//! The parts of a report that are not problems: assumptions, results by module, and counts.

use crate::code::Code;
use crate::names;
use crate::problems::all::Found;
use crate::problems::finding::{Finding, Proof};
use crate::problems::survey::Survey;
use crate::project::part::Start;
use crate::report::{Assumptions, RequireCounts, Unknown};
use crate::settings;
use crate::trace::{Outcome, Reach, Require, Site};
use bstr::ByteSlice;
use luareq_reference::PathKind;
use luareq_reference::vm::system;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const MAX_CODE_SHOWN: usize = 120;

/// By each script or module, whether it loads on the Luas that come to it.
pub fn module_results(
    survey: &Survey<'_>,
    findings: &[Finding<'_>],
) -> BTreeMap<String, BTreeMap<String, bool>> {
    let mut modules: BTreeMap<String, BTreeMap<String, bool>> = BTreeMap::new();
    let mut note = |module: String, lua: usize, loads: bool| {
        *modules.entry(module).or_default().entry(survey.luas[lua].name.clone()).or_insert(true) &=
            loads;
    };
    for (lua, trace) in survey.traces.iter().enumerate() {
        // A module may fail with no finding, as when it is only required under `pcall`.
        let has_failed = |load: &usize| {
            trace.loads[*load]
                .failure
                .as_ref()
                .is_some_and(|failure| !matches!(failure.code, Code::NotChecked | Code::Unfinished))
        };
        let lacks_a_module = |require: &&Require<'_>| {
            matches!(require.outcome, Outcome::Missing)
                && require.reach == Reach::Always
                && survey.is_about_this_machine()
        };
        let stops = findings
            .iter()
            .flat_map(|finding| &finding.stops)
            .filter(|stop| stop.lua == lua)
            .map(|stop| stop.load);
        let culprits = stops.chain((0..trace.loads.len()).filter(has_failed));
        let failing = survey.graphs[lua].failing(
            culprits
                .chain(trace.requires.iter().filter(lacks_a_module).map(|require| require.from)),
        );
        for (index, load) in trace.loads.iter().enumerate() {
            if survey.arrivals[lua][index].reach < Reach::Never {
                note(load.name.to_string(), lua, !failing[index]);
            }
        }
    }
    for finding in
        findings.iter().filter(|finding| matches!(finding.code, Code::NotFound | Code::LetterCase))
    {
        finding.luas.iter().for_each(|&lua| note(finding.module.clone(), lua, false));
    }
    modules
}

pub fn describe_unknown(site: Site<'_>) -> Unknown {
    let text = site.span.map_or(&[][..], |span| &site.file.text()[span.range()]);
    let code = text.lines().next().unwrap_or_default().chars().take(MAX_CODE_SHOWN).collect();
    Unknown { file: site.file.shown.clone(), line: site.line().unwrap_or(1), code }
}

/// Counts each place once, by the worst that becomes of it on any Lua.
pub fn count_requires(survey: &Survey<'_>, found: &Found<'_>) -> RequireCounts {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Ending {
        Optional,
        Resolved,
        External,
        Unknown,
        Failed,
    }
    let mut endings: FxHashMap<Site<'_>, Ending> = FxHashMap::default();
    let mut note = |site, ending: Ending| {
        let worst = endings.entry(site).or_insert(ending);
        *worst = ending.max(*worst);
    };
    for (lua, trace) in survey.traces.iter().enumerate() {
        for require in trace.requires.iter().filter(|require| require.site.file.is_own) {
            let ending = match require.outcome {
                Outcome::Missing if require.reach >= Reach::Optional => Ending::Optional,
                Outcome::NotRun(_) => Ending::Optional,
                Outcome::Missing if found.external_sites.contains(&require.site) => {
                    Ending::External
                }
                Outcome::Missing if require.is_guess => Ending::Unknown,
                Outcome::Missing if trace.provided.contains(&require.name) => Ending::Resolved,
                Outcome::Missing
                    if require.reach == Reach::Guarded
                        || survey.arrivals[lua][require.from].reach >= Reach::Guarded =>
                {
                    Ending::Optional
                }
                Outcome::Missing => Ending::Failed,
                _ => Ending::Resolved,
            };
            note(require.site, ending);
        }
        trace.unknown.iter().for_each(|unknown| note(unknown.site, Ending::Unknown));
    }
    let count = |wanted: Ending| endings.values().filter(|ending| **ending == wanted).count();
    RequireCounts {
        resolved: count(Ending::Resolved),
        external: count(Ending::External),
        optional: count(Ending::Optional),
        unknown: count(Ending::Unknown),
        failed: count(Ending::Failed),
    }
}

/// Whether a Lua on this machine also has a copy of the project's first module.
pub fn is_installed_too(survey: &Survey<'_>) -> bool {
    let first_module = survey.entries.iter().find_map(|entry| match &entry.start {
        Start::Module(name) => Some(name),
        Start::Script(_) => None,
    });
    let Some(name) = first_module else { return false };
    let candidates = survey
        .luas
        .iter()
        .flat_map(|lua| lua.settings.candidates(name.as_bytes(), lua.facts.path(PathKind::Lua)));
    let mut files = candidates.filter_map(|candidate| {
        survey.part.tree().open(&survey.part.run_folder.join(system::path_of(&candidate)))
    });
    survey.is_about_this_machine()
        && files.any(|file| !file.is_own && names::has_extension(&file.path, &["lua"]))
}

pub fn assumptions(survey: &Survey<'_>, findings: &[Finding<'_>]) -> Assumptions {
    let (part, tree) = (survey.part, survey.part.tree());
    let declared: Vec<_> = part.roots.iter().filter(|root| !root.is_inferred).collect();
    let (shown_roots, roots_reason) = match part.rock() {
        _ if declared.is_empty() => (part.roots.iter().collect(), "inferred".to_owned()),
        _ if part.project.request.path.is_some() => (declared, "from --path".to_owned()),
        _ if !part.project.settings.roots.is_empty() => {
            (declared, format!("from {}", settings::FILE_NAME))
        }
        Some(rock) if part.application_host().is_none() => {
            (declared, format!("from {}", rock.file.shown))
        }
        _ => (declared, "where the host looks".to_owned()),
    };
    let mut roots: Vec<String> = Vec::new();
    for root in shown_roots.into_iter().flat_map(|root| root.shown(tree)) {
        if !roots.contains(&root) {
            roots.push(root);
        }
    }
    let has_targets = survey.luas.iter().any(|lua| lua.target().is_some());
    let stops_lua = |finding: &Finding<'_>, lua: usize| {
        finding.luas.contains(&lua)
            && (finding.proof == Proof::Certain || !finding.stops.is_empty())
    };
    Assumptions {
        folder: tree.shown(&part.folder),
        host: part.host().map(|host| host.name.clone()),
        host_reason: part.detected.as_ref().map(|detected| detected.reason.clone()),
        roots,
        roots_reason,
        luas: survey.names_of(0..survey.luas.len()),
        luas_reason: if has_targets { "from --target".into() } else { part.luas.reason.clone() },
        loads_on: survey.names_of(
            (0..survey.luas.len())
                .filter(|&lua| !findings.iter().any(|finding| stops_lua(finding, lua))),
        ),
        is_about_this_machine: survey.is_about_this_machine(),
    }
}
