//! A module that a rock requires and none of its dependencies provides.

use crate::code::Code;
use crate::lua::{Promise, needs_luajit};
use crate::names;
use crate::problems::finding::{Finding, Proof};
use crate::problems::missing::Missing;
use crate::problems::survey::{Seen, Survey};
use crate::project::absence::Absence;
use crate::rock::manifest::Rock;
use crate::trace::Reach;
use luareq_cases::text::and_list;
use std::collections::{BTreeMap, BTreeSet};

/// What is missing from the dependencies. All names that one rock would provide are one finding.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Lack<'a> {
    LuaJit,
    KnownRock(&'a str),
    /// The top module of a rock that is not known.
    Package(String),
}

fn lack_of<'a>(survey: &Survey<'a>, name: &str) -> Lack<'a> {
    let part = survey.part;
    let is_shared = |namespace: &&str| {
        part.host()
            .is_some_and(|host| host.shared_namespaces.iter().any(|shared| shared == namespace))
    };
    if needs_luajit(name) {
        Lack::LuaJit
    } else if let Some(rock) = part.project.known_rocks.provider_of(name) {
        Lack::KnownRock(rock)
    } else {
        Lack::Package(
            names::parents(name)
                .filter(|namespace| !is_shared(namespace))
                .last()
                .unwrap_or(name)
                .to_owned(),
        )
    }
}

pub fn find<'a>(survey: &Survey<'a>, missing: &[Missing<'a>]) -> Vec<Finding<'a>> {
    let part = survey.part;
    let (Some(rock), Some(dependencies), false) =
        (part.rock(), &part.dependencies, survey.is_about_this_machine())
    else {
        return Vec::new();
    };
    let mut groups: BTreeMap<Lack<'a>, Vec<Seen<'a>>> = BTreeMap::new();
    // A dependency that no require is known to come from could provide any module.
    let mut unexplained: BTreeSet<&str> = dependencies.unknown.iter().map(String::as_str).collect();
    for missing in missing {
        match missing.absence {
            Absence::External(Some(provider)) => _ = unexplained.remove(provider),
            Absence::BuiltInElsewhere if part.host().is_some() => {}
            Absence::Undeclared | Absence::BuiltInElsewhere => {
                let is_needed = |seen: &&Seen<'a>| {
                    let require = seen.require;
                    let is_installed_file =
                        survey.arrivals[seen.lua][require.from].reach <= Reach::Guarded;
                    require.reach <= Reach::Conditional
                        && is_installed_file
                        && !require.is_guess
                        && require.search_change.is_none_or(|change| !change.is_while_loading)
                };
                groups
                    .entry(lack_of(survey, &missing.dotted))
                    .or_default()
                    .extend(missing.missed.iter().filter(is_needed));
            }
            _ => {}
        }
    }
    let mut findings = Vec::new();
    for (lack, mut requires) in groups {
        if requires.is_empty()
            || !unexplained.is_empty()
                && lack != Lack::LuaJit
                && !is_plainly_absent(&lack, &unexplained)
        {
            continue;
        }
        let is_settled = dependencies.unknown.is_empty() || lack == Lack::LuaJit;
        let is_needed_at_load = |seen: &Seen<'a>| survey.main_reach(*seen) == Reach::Always;
        let mut proof = Proof::Doubtful;
        if is_settled && requires.iter().any(is_needed_at_load) {
            let luas: BTreeSet<usize> = requires
                .iter()
                .filter(|seen| is_needed_at_load(seen))
                .map(|seen| seen.lua)
                .collect();
            requires.retain(|seen| luas.contains(&seen.lua));
            proof = Proof::OnTheseLuas;
        }
        let unsettled: Vec<&String> = dependencies.unknown.iter().filter(|_| !is_settled).collect();
        findings.push(describe(survey, rock, &lack, proof, &requires, &unsettled));
    }
    findings
}

/// A well-known rock is worth a warning even if the modules of other dependencies are not known, unless one of
/// them looks like a fork of it.
fn is_plainly_absent(lack: &Lack<'_>, unexplained: &BTreeSet<&str>) -> bool {
    let Lack::KnownRock(rock) = lack else { return false };
    let core = rock.trim_start_matches("lua").trim_start_matches(['-', '_']);
    !unexplained.iter().any(|dependency| dependency.contains(core))
}

/// If a rock needs LuaJIT and does not say so, that is the root cause of all that fails on other Luas only.
pub fn drop_consequences<'a>(survey: &Survey<'a>, findings: &mut Vec<Finding<'a>>) {
    let is_cause = |finding: &Finding<'_>| {
        finding.code == Code::UndeclaredDependency
            && finding.proof == Proof::OnTheseLuas
            && needs_luajit(&finding.module)
    };
    let Some(cause) = findings.iter().position(is_cause) else { return };
    let mut cause = findings.remove(cause);
    findings.retain(|finding| {
        !finding.luas.is_subset(&cause.luas) || finding.luas.len() == survey.luas.len()
    });
    // Before format 3.0, `lua == 5.1` was as near as a rockspec could come to naming LuaJIT.
    let is_only_for_5_1 = survey
        .luas
        .iter()
        .all(|lua| lua.dialect().language() == "5.1" && lua.promise != Promise::Asked);
    if is_only_for_5_1 {
        cause.proof = Proof::Doubtful;
    }
    findings.push(cause);
}

fn describe<'a>(
    survey: &Survey<'a>,
    rock: &Rock<'_>,
    lack: &Lack<'_>,
    proof: Proof,
    requires: &[Seen<'a>],
    unsettled: &[&String],
) -> Finding<'a> {
    let mut finding =
        Finding::at_requires(survey, Code::UndeclaredDependency, proof, requires, String::new());
    let (module, manifest) = (&finding.module, &rock.file.shown);
    let mut causes = Vec::new();
    finding.title = format!("no dependency of the rock provides `{module}`");
    finding.fix = match lack {
        Lack::LuaJit => {
            causes.push("only LuaJIT has it, and the rock allows other Luas".to_owned());
            format!(
                "Add \"luajit\" to the dependencies in {manifest}, which needs format 3.0, or use \
                 `pcall(require, \"{module}\")` with a fallback."
            )
        }
        Lack::KnownRock(provider) => {
            causes.push(format!("it belongs to the rock {provider}"));
            format!("Add \"{provider}\" to the dependencies in {manifest}.")
        }
        Lack::Package(_) => format!(
            "Add its rock to the dependencies in {manifest}. If a host provides it, list it under \
             `provided` in luareq.toml."
        ),
    };
    if proof == Proof::OnTheseLuas {
        causes.push(format!("`{}` needs it to load", finding.chain[0]));
    } else if !unsettled.is_empty() {
        let rocks =
            if unsettled.len() > 3 { "other dependencies".to_owned() } else { and_list(unsettled) };
        causes.push(format!("{rocks} may bring it along, which luareq cannot tell"));
    } else {
        causes.push("the rock's main module loads without it".to_owned());
    }
    let finding = finding.because(causes.join("\n"));
    if proof == Proof::Doubtful { finding.harmless() } else { finding }
}
