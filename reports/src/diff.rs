//! What changed between two runs.

use crate::text::one_line;
use crate::{CaseResult, Results, TargetResults, Verdict};
use luareq_cases::Level;
use std::collections::{BTreeMap, HashMap};
use std::fmt;

/// What changed between two runs.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Changes {
    /// The targets of both runs in which something changed.
    pub targets: Vec<TargetChanges>,
    /// The names of the targets that only the new run has.
    pub added_targets: Vec<String>,
    /// The names of the targets that only the old run has.
    pub removed_targets: Vec<String>,
    /// Whether the runs had different cases, so that a change may not be the target's doing.
    pub suite_changed: bool,
}

/// What changed for one target.
#[derive(Clone, Debug, PartialEq)]
pub struct TargetChanges {
    /// Its name in the new run.
    pub name: String,
    /// What else a reader must know: another name, version or dialect, or an incomplete run.
    pub remarks: Vec<String>,
    /// The cases that changed, by kind of change and then by id.
    pub cases: Vec<CaseChange>,
}

/// What changed for one case on one target.
#[derive(Clone, Debug, PartialEq)]
pub struct CaseChange {
    /// The case's id.
    pub id: String,
    /// The kind of change.
    pub change: Change,
    /// How it stood in the old run.
    pub old: Option<Standing>,
    /// How it stands in the new run.
    pub new: Option<Standing>,
}

/// A kind of change. Whether a failure is accepted plays no part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    /// It no longer meets a level, or it fails and did not, or it fails in a worse way.
    Broken,
    /// It passes and did not.
    Fixed,
    /// It did not pass and still does not, but in another way that is no worse.
    Changed,
    /// Only the new run has it.
    Added,
    /// Only the old run has it.
    Removed,
}

/// A verdict, with the level of a `fail`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Standing {
    /// How the case ended.
    pub verdict: Verdict,
    /// The level of the worst difference.
    pub level: Option<Level>,
}

/// Compares targets by name. Two runs of one target each are compared whatever the names.
pub fn diff(old: &Results, new: &Results) -> Changes {
    let both_known = !old.suite.is_empty() && !new.suite.is_empty();
    let mut changes =
        Changes { suite_changed: both_known && old.suite != new.suite, ..Changes::default() };
    if let ([old], [new]) = (old.targets.as_slice(), new.targets.as_slice()) {
        changes.targets.extend(diff_target(old, new));
        return changes;
    }
    let mut unpaired: HashMap<_, _> = old.targets.iter().map(|old| (&old.name, old)).collect();
    for target in &new.targets {
        match unpaired.remove(&target.name) {
            Some(old) => changes.targets.extend(diff_target(old, target)),
            None => changes.added_targets.push(target.name.clone()),
        }
    }
    let names = old.targets.iter().map(|old| &old.name);
    changes.removed_targets = names.filter(|name| unpaired.contains_key(name)).cloned().collect();
    changes
}

fn diff_target(old: &TargetResults, new: &TargetResults) -> Option<TargetChanges> {
    let mut pairs: BTreeMap<&str, [Option<&CaseResult>; 2]> = BTreeMap::new();
    for (side, target) in [old, new].into_iter().enumerate() {
        for result in &target.results {
            pairs.entry(&result.id).or_default()[side] = Some(result);
        }
    }
    // Asked for the same cases, a target drops one only if it has lost what that needs.
    let was_asked_alike = !new.selected.is_empty()
        && new.stopped.is_none()
        && (&old.selected, old.shard, old.dialect) == (&new.selected, new.shard, new.dialect);
    // A case that one run was not asked for, or did not come to, is no news.
    let [was_whole, is_whole] =
        [old, new].map(|target| was_asked_alike || target.why_partial().is_none());
    let changed = pairs.into_iter().filter_map(|(id, [old, new])| {
        let change = match (old, new) {
            (Some(old), Some(new)) => classify(old, new)?,
            (None, _) => was_whole.then_some(Change::Added)?,
            (Some(old), None) if was_asked_alike && old.meets(Level::Manual) => Change::Broken,
            (_, None) => is_whole.then_some(Change::Removed)?,
        };
        let (old, new) = (old.map(Standing::of), new.map(Standing::of));
        Some(CaseChange { id: id.to_owned(), change, old, new })
    });
    let mut cases: Vec<CaseChange> = changed.collect();
    cases.sort_by_key(|case| case.change);
    let remarks = remarks(old, new);
    (!cases.is_empty()).then(|| TargetChanges { name: new.name.clone(), remarks, cases })
}

fn classify(old: &CaseResult, new: &CaseResult) -> Option<Change> {
    match (old.verdict, new.verdict) {
        (Verdict::Pass, Verdict::Pass) => None,
        (_, Verdict::Pass) => Some(Change::Fixed),
        _ if Level::ALL.iter().any(|&level| old.meets(level) && !new.meets(level)) => {
            Some(Change::Broken)
        }
        _ if severity(new) > severity(old) => Some(Change::Broken),
        _ if Standing::of(old) == Standing::of(new) && symptoms(old) == symptoms(new) => None,
        _ => Some(Change::Changed),
    }
}

fn severity(result: &CaseResult) -> usize {
    match result.verdict {
        Verdict::Pass | Verdict::Skip | Verdict::Error => 0,
        Verdict::Fail => Level::ALL.into_iter().filter(|&level| !result.meets(level)).count(),
        Verdict::Crash | Verdict::Timeout => Level::ALL.len() + 1,
    }
}

/// What the target did wrong. The words of a crash hold addresses and times, and so are left out.
fn symptoms(result: &CaseResult) -> Vec<(usize, crate::Aspect, &str)> {
    let differences =
        result.differences.iter().filter(|difference| difference.aspect != crate::Aspect::Run);
    differences
        .map(|difference| (difference.step, difference.aspect, difference.observed.as_str()))
        .collect()
}

fn remarks(old: &TargetResults, new: &TargetResults) -> Vec<String> {
    let fields = [
        ("name", old.name.as_str(), new.name.as_str()),
        ("version", &old.version, &new.version),
        ("dialect", old.dialect.name(), new.dialect.name()),
    ];
    let changed = fields.into_iter().filter(|(_, old, new)| old != new && !old.is_empty());
    let changed = changed.map(|(field, old, new)| format!("{field}: {old} -> {new}"));
    let incomplete = [("old", old), ("new", new)].into_iter().filter_map(|(run, target)| {
        Some(format!("the {run} run is incomplete: {}", target.why_partial()?))
    });
    changed.chain(incomplete).collect()
}

impl Changes {
    /// Whether any case is broken.
    pub fn broke(&self) -> bool {
        self.count(Change::Broken) > 0
    }

    /// How many cases changed in this way, on all targets together.
    pub fn count(&self, change: Change) -> usize {
        let cases = self.targets.iter().flat_map(|target| &target.cases);
        cases.filter(|case| case.change == change).count()
    }

    /// `1 broken, 2 fixed, 0 changed, 0 added, 0 removed`.
    fn totals(&self) -> String {
        Change::ALL.map(|change| format!("{} {}", self.count(change), change.name())).join(", ")
    }
}

impl Change {
    pub(crate) const ALL: [Self; 5] =
        [Self::Broken, Self::Fixed, Self::Changed, Self::Added, Self::Removed];

    /// The word for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Broken => "broken",
            Self::Fixed => "fixed",
            Self::Changed => "changed",
            Self::Added => "added",
            Self::Removed => "removed",
        }
    }
}

impl Standing {
    fn of(result: &CaseResult) -> Self {
        let level = result.level().filter(|_| result.verdict == Verdict::Fail);
        Self { verdict: result.verdict, level }
    }
}

impl CaseChange {
    /// `pass -> fail (manual)`.
    pub(crate) fn transition(&self) -> String {
        match (self.old, self.new) {
            (Some(old), Some(new)) if old == new => format!("{new}, in another way"),
            (Some(old), Some(new)) => format!("{old} -> {new}"),
            (Some(old), None) if self.change == Change::Broken => {
                format!("{old} -> does not apply")
            }
            (old, new) => new.or(old).map(|only| only.to_string()).unwrap_or_default(),
        }
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.verdict.name())?;
        self.level.map_or(Ok(()), |level| write!(f, " ({level})"))
    }
}

/// Plain text that is safe to print, with no newline at the end.
impl fmt::Display for Changes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for target in &self.targets {
            writeln!(f, "{}", one_line(&target.name))?;
            for remark in &target.remarks {
                writeln!(f, "  {}", one_line(remark))?;
            }
            for case in &target.cases {
                let (change, id) = (case.change.name(), one_line(&case.id));
                writeln!(f, "  {change:<8} {id}: {}", case.transition())?;
            }
            writeln!(f)?;
        }
        for (word, names) in [("added", &self.added_targets), ("removed", &self.removed_targets)] {
            for name in names {
                writeln!(f, "target {word}: {}", one_line(name))?;
            }
        }
        if self.suite_changed {
            writeln!(f, "the two runs had different suites")?;
        }
        f.write_str(&self.totals())
    }
}
