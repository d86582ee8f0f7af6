//! A module that is found, and cannot be loaded.

use crate::code::Code;
use crate::lua::Promise;
use crate::problems::cycle;
use crate::problems::finding::{Finding, Proof, Stop};
use crate::problems::survey::{Method, Survey};
use crate::project::part::Role;
use crate::source::SourceFile;
use crate::trace::{Failure, Load, Reach, Site};
use luareq_cases::text::count;
use luareq_reference::Dialect;
use std::collections::BTreeMap;

pub const FIX_FOR_A_BUNDLE: &str =
    "Require it by one literal name, with dots, or tell the bundler of it.";

/// With this many files that no Lua compiles, and a third of all, the project is in another dialect.
const MIN_FOREIGN_FILES: usize = 5;

/// A load that fails.
#[derive(Clone, Copy)]
struct Failed<'a> {
    at: Stop,
    load: &'a Load<'a>,
    failure: &'a Failure<'a>,
    reach: Reach,
}

pub fn find<'a>(survey: &Survey<'a>) -> Vec<Finding<'a>> {
    let mut groups: BTreeMap<(Code, String), Vec<Failed<'a>>> = BTreeMap::new();
    for (lua, trace) in survey.traces.iter().enumerate() {
        for (index, load) in trace.loads.iter().enumerate() {
            let Some(failure) = &load.failure else { continue };
            let subject = match load.file {
                // All calls of `module` have the same cause and the same fix.
                _ if failure.code == Code::NoModuleFunction => String::new(),
                Some(file) if !load.is_library => file.shown.clone(),
                _ => load.name.to_string(),
            };
            let failed = Failed {
                at: Stop { lua, load: index },
                load,
                failure,
                reach: survey.arrivals[lua][index].reach,
            };
            groups.entry((failure.code, subject)).or_default().push(failed);
        }
    }
    let is_unreadable = |failed: &[Failed<'a>]| {
        failed[0].failure.code == Code::DoesNotCompile && compiles_nowhere(failed[0].load)
    };
    let foreign_files = groups.values().filter(|failed| is_unreadable(failed)).count();
    let is_another_dialect =
        foreign_files >= MIN_FOREIGN_FILES && 3 * foreign_files >= survey.entries.len();
    let mut findings = Vec::new();
    let mut foreign: Vec<Finding<'a>> = Vec::new();
    for failed in groups.into_values() {
        let list =
            if is_another_dialect && is_unreadable(&failed) { &mut foreign } else { &mut findings };
        list.extend(weigh(survey, failed).map(|(proof, failed)| describe(survey, proof, &failed)));
    }
    if let Some(first) = foreign.first() {
        let title = format!("{} compile on no Lua that luareq knows", count(foreign_files, "file"));
        let sites = foreign.iter().flat_map(|finding| finding.sites.first()).copied().collect();
        let finding = Finding {
            code: Code::NotChecked,
            proof: Proof::NotChecked,
            title,
            sites,
            ..first.clone()
        };
        let fix = "luareq cannot check Luau or other extensions of Lua. Exclude those files in \
                   luareq.toml.";
        findings.push(finding.with_fix(fix));
    }
    findings
}

fn compiles_nowhere(load: &Load<'_>) -> bool {
    let fails_on =
        |file: &SourceFile, dialect: Dialect| matches!(file.compile_error(dialect), Ok(Some(_)));
    load.file.is_some_and(|file| {
        file.is_own
            && !file.is_bytecode()
            && Dialect::ALL.iter().all(|&dialect| fails_on(file, dialect))
    })
}

/// Whether nothing suggests that a file is ever loaded. It may be a template, or data in another syntax.
fn is_stray(survey: &Survey<'_>, file: &SourceFile) -> bool {
    let is_loose = survey.roles.get(file) == Some(&Role::Loose);
    let folder = file.path.parent();
    let is_among_modules = folder == Some(&survey.part.folder)
        || survey.required_files.iter().any(|required| required.path.parent() == folder)
        || survey
            .part
            .tree()
            .lua_files_under(&survey.part.folder)
            .all(|other| other.path.parent() == folder);
    is_loose && !is_among_modules
}

/// The proof, and the loads that it holds for.
fn weigh<'a>(survey: &Survey<'a>, mut failed: Vec<Failed<'a>>) -> Option<(Proof, Vec<Failed<'a>>)> {
    failed.sort_by_key(|failed| failed.reach);
    let Failed { load, failure, reach: surest, .. } = failed[0];
    let is_own = load.file.is_some_and(|file| file.is_own);
    let weakest_use = if is_own { Reach::Conditional } else { Reach::Always };
    let is_broken = failure.code == Code::DoesNotCompile && compiles_nowhere(load);
    if is_broken && !survey.is_about_this_machine() {
        let is_stray = load.file.is_some_and(|file| is_stray(survey, file));
        return Some((if is_stray { Proof::Doubtful } else { Proof::Certain }, failed));
    }
    let is_unused_entry =
        load.file.is_some_and(|file| is_stray(survey, file) && file.is_bytecode());
    let proof = match failure.code {
        _ if surest >= Reach::Optional && !is_broken => return None,
        Code::NotChecked if is_own && !is_unused_entry => Proof::NotChecked,
        Code::NotChecked | Code::Unfinished => Proof::Doubtful,
        Code::Raises if survey.method == Method::Reading => Proof::Doubtful,
        _ if surest <= weakest_use => Proof::OnTheseLuas,
        _ => Proof::Doubtful,
    };
    match proof {
        Proof::OnTheseLuas => failed.retain(|failed| failed.reach <= weakest_use),
        _ if is_broken => {}
        _ => {
            // Code that may be picked for another Lua says nothing about a Lua that was never promised.
            let is_promised =
                |failed: &Failed<'a>| survey.luas[failed.at.lua].promise > Promise::None;
            let is_about_one_lua = failure.code != Code::NotChecked;
            failed.retain(|failed| {
                failed.reach <= weakest_use
                    || failed.reach <= Reach::Guarded && (is_promised(failed) || !is_about_one_lua)
            });
        }
    }
    (!failed.is_empty()).then_some((proof, failed))
}

fn wording(code: Code, subject: &str) -> (String, &'static str) {
    match code {
        Code::DoesNotCompile => (format!("{subject} does not compile"), "Fix the syntax."),
        Code::CLibrary => (
            format!("the C library of {subject} cannot be loaded"),
            "Fix that, and build the library for each Lua.",
        ),
        Code::Cycle => (format!("{subject} is part of a cycle of requires"), cycle::FIX),
        Code::NoModuleFunction => (
            format!("{subject} calls `module`, which does not exist"),
            "Make a table in the module, and return it.",
        ),
        Code::Bundle => (format!("{subject} fails in the bundle"), FIX_FOR_A_BUNDLE),
        Code::NotChecked => (
            format!("the requires of {subject} are not checked"),
            "Check its source instead, or use --run.",
        ),
        Code::Unfinished => (
            format!("{subject} was not run to its end"),
            "What it had required by then was checked. Raise --timeout for the rest.",
        ),
        _ => (
            format!("{subject} stops with an error"),
            "Fix the error, or leave this Lua out of those that the project declares.",
        ),
    }
}

fn describe<'a>(survey: &Survey<'a>, proof: Proof, failed: &[Failed<'a>]) -> Finding<'a> {
    let Failed { at, load, failure, reach } = failed[0];
    let module = load.name.to_string();
    let subject = if load.is_script { module.clone() } else { format!("module `{module}`") };
    let (title, mut fix) = wording(failure.code, &subject);
    if failure.code == Code::DoesNotCompile && !compiles_nowhere(load) {
        fix = "Write that line so that each Lua reads it, or require the module only under a \
               test for the version.";
    }
    let causes =
        survey.by_lua(failed.iter().map(|failed| (failed.at.lua, failed.failure.cause.clone())));
    let mut cause = match &causes[..] {
        [(_, only)] => only.clone(),
        several => several
            .iter()
            .map(|(luas, cause)| format!("on {luas}: {cause}"))
            .collect::<Vec<_>>()
            .join("\n"),
    };
    if reach == Reach::Guarded && proof == Proof::Doubtful {
        cause += "\nonly a computed name or a test that cannot be evaluated leads there";
    }
    let required_at = survey.arrivals[at.lua][at.load]
        .via
        .map(|require| survey.traces[at.lua].requires[require].site);
    let place_of = |failed: &Failed<'a>| {
        failed.failure.site.or(required_at).or(failed.load.file.map(Site::whole))
    };
    let mut sites: Vec<Site<'a>> = Vec::new();
    for site in failed.iter().filter_map(place_of) {
        if sites.iter().all(|known| known.file != site.file) {
            sites.push(site);
        }
    }
    let is_a_stop = !matches!(failure.code, Code::NotChecked | Code::Unfinished);
    Finding {
        luas: failed.iter().map(|failed| failed.at.lua).collect(),
        sites,
        required_at,
        chain: survey.chain_to(at.lua, at.load),
        stops: failed
            .iter()
            .filter(|failed| is_a_stop && failed.reach <= Reach::Conditional)
            .map(|failed| failed.at)
            .collect(),
        ..Finding::new(survey, failure.code, proof, &module, title).because(cause).with_fix(fix)
    }
}
