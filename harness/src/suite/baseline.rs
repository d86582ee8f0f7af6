//! Known failures, with the reasons that people give for them. `docs/baselines.md` has the format.

mod changes;
mod comments;
mod entry;
mod skips;
mod write;

pub use changes::{Change, Changes};
pub use skips::Unjudged;

use crate::base::error::{Error, Result};
use crate::base::output;
use entry::{Entry, Line, REVISION, essence, line_of, place_in};
use luareq_cases::{Level, yaml};
use luareq_reports::{CaseResult, Results, TargetResults, Verdict};
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The newest version of the format.
const FORMAT: u32 = 4;

const HEADING: &str =
    "# Known failures, written by `luareq --bless`. Reasons and comments are kept.";

/// No release wrote this one.
const UNRELEASED_FORMAT: u32 = 2;

/// The failures that luareq is to accept.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Baseline {
    /// The version of the format.
    #[schemars(range(min = 1, max = FORMAT))]
    format: Option<u32>,
    /// The newest revision in the suite when it was blessed.
    revision: u32,
    /// By the target's name, its findings by their id.
    targets: BTreeMap<String, BTreeMap<String, Known>>,
    /// By the target's name and then by reason, the ids of the cases that could not be judged.
    /// A target that is here must go on being judged in all others.
    skipped: BTreeMap<String, BTreeMap<String, BTreeSet<String>>>,
    #[serde(skip)]
    comments: comments::Comments,
}

/// One known finding.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Known {
    /// What the finding is. Rewritten by each blessing.
    #[serde(default)]
    title: String,
    /// That of its gravest difference.
    level: Level,
    /// Why it is accepted. Yours to write.
    #[serde(default)]
    reason: Option<String>,
    /// By case id, what the target does in each step and aspect that differs, and the case's
    /// `revision` if it has one. A difference that is milder than the finding has its level in its key.
    #[serde(default)]
    cases: BTreeMap<String, BTreeMap<String, String>>,
}

impl Known {
    /// Its differences in a case, as they are matched, each with its level.
    fn lines(&self, id: &str) -> impl Iterator<Item = (Line, Level)> {
        let lines = self.cases.get(id).into_iter().flatten().filter(|(key, _)| *key != REVISION);
        lines.map(|(key, observed)| {
            let (place, level) = place_in(key);
            (essence((place.to_owned(), observed.clone())), level.unwrap_or(self.level))
        })
    }

    /// Takes the level of its gravest line, and spells out that of each other.
    fn settle_level(&mut self) {
        let former = self.level;
        let level_of = |key: &str| place_in(key).1.unwrap_or(former);
        let keys = self.cases.values().flat_map(BTreeMap::keys).filter(|key| *key != REVISION);
        self.level = keys.map(|key| level_of(key)).min().unwrap_or(former);
        let spelt = |key: &str| match (place_in(key).0, level_of(key)) {
            (place, level) if place == REVISION || level == self.level => place.to_owned(),
            (place, level) => format!("{place} ({level})"),
        };
        let respelt = |lines: &BTreeMap<String, String>| {
            lines.iter().map(|(key, observed)| (spelt(key), observed.clone())).collect()
        };
        self.cases = self.cases.iter().map(|(id, lines)| (id.clone(), respelt(lines))).collect();
    }
}

impl Baseline {
    /// Reads a baseline.
    pub fn read(path: &Path) -> Result<Self> {
        if !path.exists() {
            let path = path.display();
            let cause = format!("the baseline {path} does not exist; a run with --bless writes it");
            return Err(Error::Usage(cause));
        }
        let (baseline, outline) = yaml::read::<Option<Self>>(path, FORMAT)?;
        let mut baseline = baseline.unwrap_or_default();
        if baseline.format == Some(UNRELEASED_FORMAT) {
            let cause = "format 2 was never released; change it to 3, and bless the file again";
            return Err(outline.error(&["format"], cause).into());
        }
        baseline.take_comments(&outline);
        Ok(baseline)
    }

    /// Reads a baseline that is about to be blessed, and need not exist yet.
    pub fn read_for_blessing(path: &Path) -> Result<Self> {
        let baseline = if path.exists() { Self::read(path)? } else { Self::default() };
        output::check_writable(path).map(|()| baseline)
    }

    /// Changes the file as it is now: other runs may be blessing it too.
    pub fn rewrite(path: &Path, change: impl FnOnce(&mut Self)) -> Result<Self> {
        let _lock = output::lock_folder_of(path)?;
        let mut baseline = Self::read_for_blessing(path)?;
        change(&mut baseline);
        for findings in baseline.targets.values_mut() {
            findings.retain(|_, known| !known.cases.is_empty());
            findings.values_mut().for_each(Known::settle_level);
        }
        output::write_file(path, &baseline.to_yaml()).map(|()| baseline)
    }

    /// The names of the targets that it has entries for.
    pub fn targets(&self) -> impl Iterator<Item = &str> {
        self.targets.keys().map(String::as_str)
    }

    /// Whether it was ever blessed for this target.
    fn has_seen(&self, target: &str) -> bool {
        self.targets.contains_key(target) || self.skipped.contains_key(target)
    }

    fn findings(&self, target: &str) -> impl Iterator<Item = (&String, &Known)> {
        self.targets.get(target).into_iter().flatten()
    }

    /// What it says of a case, if it lists that for the target.
    pub fn entry(&self, target: &str, id: &str) -> Option<Entry<'_>> {
        let mut entry = None::<Entry<'_>>;
        for (_, known) in self.findings(target) {
            let Some(lines) = known.cases.get(id) else { continue };
            let entry = entry.get_or_insert_default();
            entry.revision = lines.get(REVISION).and_then(|text| text.parse().ok()).unwrap_or(0);
            entry.levels.extend(known.lines(id));
            let reason = known.reason.as_deref().map(str::trim);
            entry.reasons.extend(reason.filter(|reason| !reason.is_empty()));
        }
        entry
    }

    /// Whether the case was added or rewritten after the last blessing.
    fn predates(&self, case: &luareq_cases::Case) -> bool {
        self.revision < case.revision
    }

    /// The level at which it lists a finding for the target.
    pub fn level_of(&self, target: &str, finding: &str) -> Option<Level> {
        Some(self.targets.get(target)?.get(finding)?.level)
    }

    /// Records a run's failures. Entries for cases that did not run are kept. `revision` is the newest
    /// in the whole suite.
    pub fn bless(&mut self, results: &Results, revision: u32) {
        self.revision = self.revision.max(revision);
        let revisions: BTreeMap<_, _> =
            results.cases.iter().map(|case| (&*case.id, case.revision)).collect();
        for target in &results.targets {
            self.forget_fixed_findings(target, &results.cases);
            let before: Vec<_> = self.findings(&target.name).map(|(id, _)| id.clone()).collect();
            let mut successors = BTreeMap::new();
            let findings = self.targets.entry(target.name.clone()).or_default();
            for result in target.results.iter().filter(|result| was_judged(result)) {
                let revision = revisions.get(&*result.id).copied().unwrap_or_default();
                successors.extend(record(findings, result, revision));
            }
            for finding in &target.findings {
                if let Some(known) = findings.get_mut(&finding.cause.id) {
                    known.title.clone_from(&finding.cause.title);
                }
            }
            let is_gone = |id: &&String| self.targets[&target.name][*id].cases.is_empty();
            for id in before.iter().filter(is_gone).collect::<Vec<_>>() {
                successors.get(id).inspect(|next| self.hand_on(&target.name, id, next));
            }
        }
    }

    /// What was said of a finding is not true of the cases that only waited for it.
    fn forget_fixed_findings(&mut self, target: &TargetResults, cases: &[luareq_cases::Case]) {
        let fixed: Vec<_> = self.fixed_findings(target, cases).map(|(id, _)| id.clone()).collect();
        self.targets.entry(target.name.clone()).or_default().retain(|id, _| !fixed.contains(id));
    }

    /// Keeps what the user wrote about a finding whose differences now stand under another.
    fn hand_on(&mut self, target: &str, from: &str, to: &str) {
        self.comments.hand_on(target, from, to);
        let Some(findings) = self.targets.get_mut(target) else { return };
        let reason = findings.get_mut(from).and_then(|known| known.reason.take());
        let Some((reason, next)) = reason.zip(findings.get_mut(to)) else { return };
        match next.reason.as_mut().filter(|own| !own.trim().is_empty()) {
            Some(own) if own.contains(reason.trim()) => {}
            Some(own) => *own = format!("{}; {reason}", own.trim_end().trim_end_matches('.')),
            None => next.reason = Some(reason),
        }
    }

    /// Takes out what no longer happens in the cases that ran, and adds nothing.
    pub fn prune(&mut self, target: &TargetResults) {
        self.forget_skips(target, std::iter::empty());
        let Some(findings) = self.targets.get_mut(&target.name) else { return };
        for result in target.results.iter().filter(|result| was_judged(result)) {
            let place = |line| essence(line).0;
            let places: BTreeSet<_> = result.differences.iter().map(line_of).map(place).collect();
            for lines in findings.values_mut().filter_map(|known| known.cases.get_mut(&result.id)) {
                lines.retain(|key, _| {
                    key == REVISION
                        || places.contains(&place((place_in(key).0.into(), String::new())))
                });
            }
        }
        for known in findings.values_mut() {
            known.cases.retain(|_, lines| lines.keys().any(|key| key != REVISION));
        }
    }
}

fn was_judged(result: &CaseResult) -> bool {
    result.verdict.is_failure() || result.verdict == Verdict::Pass
}

/// Replaces what a target's findings say about one case. Gives, for each finding that has lost a
/// difference to another, the id of that other.
fn record(
    findings: &mut BTreeMap<String, Known>,
    result: &CaseResult,
    revision: u32,
) -> BTreeMap<String, String> {
    let (mut former, mut successors) = (BTreeMap::new(), BTreeMap::new());
    for (id, known) in findings.iter_mut() {
        former.extend(
            known.lines(&result.id).map(|(line, _)| (line, (id.clone(), known.reason.clone()))),
        );
        known.cases.remove(&result.id);
    }
    for difference in &result.differences {
        let ((place, observed), cause) = (line_of(difference), &difference.cause);
        let earlier = former.get(&essence(line_of(difference)));
        successors.extend(earlier.map(|(id, _)| (id.clone(), cause.id.clone())));
        let known = findings.entry(cause.id.clone()).or_insert_with(|| Known {
            title: cause.title.clone(),
            level: difference.level,
            // The same difference under a new finding keeps its reason.
            reason: earlier.and_then(|(_, reason)| reason.clone()),
            cases: BTreeMap::new(),
        });
        let lines = known.cases.entry(result.id.clone()).or_default();
        lines.insert(format!("{place} ({})", difference.level), observed);
        lines.extend((revision > 0).then(|| (REVISION.to_owned(), revision.to_string())));
    }
    successors
}
