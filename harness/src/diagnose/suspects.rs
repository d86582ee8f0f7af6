//! Looking for another library that does what the target does.

use crate::base::error::Result;
use crate::exec::observation::Observation;
use crate::oracle::{Allowances, Comparison, Spot, Trial, compare};
use crate::target::{Target, offers};
use luareq_cases::Dialect;
use luareq_reference::{Behaviour, Settings};

/// How the target compares with other libraries than the one it should be.
#[derive(Default)]
pub struct Suspects {
    /// With the reference on each other dialect.
    pub dialects: Vec<(Dialect, Comparison)>,
    /// With the reference after switching one behaviour more, each of which brought it closer.
    pub behaviours: Vec<(Behaviour, Comparison)>,
}

impl Suspects {
    /// The behaviours worth switching, with the clause that each answers to. Whether a function
    /// is there at all is the probe's business.
    pub const SWITCHES: [(Behaviour, &str); 21] = [
        (Behaviour::SecondResult, "require.results"),
        (Behaviour::LoaderData, "loader.arguments"),
        (Behaviour::PreloadData, "preload.loader-data"),
        (Behaviour::PreloadInRegistry, "preload.table"),
        (Behaviour::RequireIndents, "not-found.indent"),
        (Behaviour::EmptyTemplates, "path.empty-templates"),
        (Behaviour::SemicolonSplits, "path.semicolon-in-name"),
        (Behaviour::WholeName, "name.nul"),
        (Behaviour::HyphenPrefix, "c-searcher.hyphen"),
        (Behaviour::Sentinel, "cycle.sentinel"),
        (Behaviour::SkipsBom, "file.bom"),
        (Behaviour::TidyDefault, "start-up.default-mark"),
        (Behaviour::VersionedVariables, "start-up.versioned-names"),
        (Behaviour::IgnoreEnv, "start-up.ignore-env"),
        (Behaviour::ConfigNewline, "config.final-newline"),
        (Behaviour::LoadlibStar, "loadlib.star"),
        (Behaviour::EmbeddedBytecode, "c-searcher.embedded-bytecode"),
        (Behaviour::LongPathRefused, "loadlib.long-path"),
        (Behaviour::ModuleResult, "module.result"),
        (Behaviour::ModuleSkipsOptions, "module.options"),
        (Behaviour::SearchersName, "searchers.field-name"),
    ];

    pub fn behaviour_at(&self, spot: Spot) -> Option<&'static str> {
        let (behaviour, _) =
            self.behaviours.iter().find(|(_, comparison)| comparison.agrees_at(spot))?;
        Self::SWITCHES.iter().find(|(switch, _)| switch == behaviour).map(|&(_, clause)| clause)
    }

    pub fn dialects_at(&self, spot: Spot) -> Vec<Dialect> {
        let agreeing = self.dialects.iter().filter(|(_, comparison)| comparison.agrees_at(spot));
        agreeing.map(|&(dialect, _)| dialect).collect()
    }
}

/// Runs the case on the other dialects and, if any of them answers otherwise where the target
/// does, on the target's dialect with one behaviour switched at a time.
pub(super) fn suspects(
    trial: &mut Trial<'_>,
    target: &Target,
    observed: &Observation,
    comparison: &Comparison,
) -> Result<Suspects> {
    let (settings, allowances) = (&target.settings, Allowances::of(target, trial.case));
    let mut suspects = Suspects::default();
    if comparison.different.is_empty() {
        return Ok(suspects);
    }
    let (case, needs) = (trial.case, trial.case.all_needs());
    let expected = trial.expected(settings)?.clone();
    let mut dialects_disagree = false;
    for &dialect in Dialect::ALL.iter().filter(|&&dialect| dialect != settings.dialect) {
        let other = same_build_of(dialect, settings);
        if !offers(&other, &needs) || trial.parsed(dialect).is_err() {
            continue;
        }
        let answer = trial.expected(&other)?;
        let beside_ours = compare(answer, &expected);
        dialects_disagree |= comparison.different.iter().any(|&spot| !beside_ours.agrees_at(spot));
        if case.is_for(dialect) {
            suspects.dialects.push((dialect, allowances.compare(answer, observed)));
        }
    }
    if dialects_disagree {
        suspects.behaviours = switches_that_help(trial, target, observed, comparison)?;
    }
    Ok(suspects)
}

/// Keeps each switch that takes a difference away and adds none.
fn switches_that_help(
    trial: &mut Trial<'_>,
    target: &Target,
    observed: &Observation,
    comparison: &Comparison,
) -> Result<Vec<(Behaviour, Comparison)>> {
    let (settings, allowances) = (&target.settings, Allowances::of(target, trial.case));
    let mut helping = Vec::new();
    let (mut closest, mut differences) = (settings.clone(), comparison.different.len());
    for (behaviour, _) in Suspects::SWITCHES {
        if differences == 0 {
            break;
        }
        let mut switched = closest.clone();
        switched.behaviours = switched.behaviours.with(behaviour, !settings.has(behaviour));
        let answer = trial.expected(&switched)?;
        let now = allowances.compare(answer, observed);
        let nothing_new = now.different.iter().all(|&spot| !comparison.agrees_at(spot));
        if answer.failure.is_none() && nothing_new && now.different.len() < differences {
            (closest, differences) = (switched, now.different.len());
            helping.push((behaviour, now));
        }
    }
    Ok(helping)
}

/// Another dialect with the target's platform and default paths.
fn same_build_of(dialect: Dialect, settings: &Settings) -> Settings {
    let mut other = Settings::new(dialect);
    other.platform = settings.platform.clone();
    other.default_path.clone_from(&settings.default_path);
    other.default_cpath.clone_from(&settings.default_cpath);
    other
}
