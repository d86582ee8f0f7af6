//! What a baseline says of one case, whichever findings list it.

use crate::base::text::digest;
use crate::exec::engine::Failure;
use luareq_cases::{Case, Level};
use luareq_reports::{Aspect, CaseResult, Difference, Verdict};
use std::collections::{BTreeMap, BTreeSet};

/// Among the lines of a case, the key of its revision.
pub(super) const REVISION: &str = "revision";

/// A longer observation is cut to this, and a digest stands for the whole.
const MAX_SHOWN: usize = 200;

const RUN: &str = "run";

/// A difference as the file has it: `step 1 results`, and what was observed.
pub(super) type Line = (String, String);

pub(super) fn line_of(difference: &Difference) -> Line {
    let observed = &difference.observed;
    let shown = match observed.get(..MAX_SHOWN).filter(|_| observed.len() > MAX_SHOWN) {
        Some(start) => format!("{start}... (digest {:016x})", digest(observed.as_bytes())),
        None => observed.clone(),
    };
    (format!("step {} {}", difference.step, difference.aspect.name()), shown)
}

/// The place in a key, and its level if that is not the finding's: `step 1 results (exact)`.
pub(super) fn place_in(key: &str) -> (&str, Option<Level>) {
    let split = key.strip_suffix(')').and_then(|rest| rest.split_once(" ("));
    split.and_then(|(place, level)| Some((place, Some(level.parse().ok()?)))).unwrap_or((key, None))
}

/// What must be equal for a line to match. A command and an adapter tell of one crash in other
/// words, and only one of them may know its step.
pub(super) fn essence((place, observed): Line) -> Line {
    if !place.ends_with(RUN) {
        return (place, observed);
    }
    let is_an_exit = observed.starts_with("exited") || observed == Failure::of_script().describe();
    let ending = observed.trim_end_matches(Failure::BEFORE_A_REPLY);
    (RUN.into(), if is_an_exit { "exited" } else { ending }.into())
}

/// The known differences of a case.
#[derive(Default)]
pub struct Entry<'a> {
    pub(super) revision: u32,
    pub(super) levels: BTreeMap<Line, Level>,
    pub(super) reasons: Vec<&'a str>,
}

impl Entry<'_> {
    /// Whether it was recorded for the case as that is now.
    pub fn is_of(&self, case: &Case) -> bool {
        self.revision == case.revision
    }

    pub fn has(&self, difference: &Difference) -> bool {
        self.levels.contains_key(&essence(line_of(difference)))
    }

    /// Of a case that has been rewritten, it can only say how grave its failure was.
    pub fn accepts(&self, case: &Case, difference: &Difference) -> bool {
        if self.is_of(case) || difference.aspect == Aspect::Run {
            return self.has(difference);
        }
        self.levels.values().any(|&recorded| recorded <= difference.level)
    }

    /// The level of each of its lines that a result no longer has.
    pub fn gone(&self, result: &CaseResult) -> impl Iterator<Item = Level> {
        let now: BTreeSet<_> = result.differences.iter().map(line_of).map(essence).collect();
        // An adapter that hangs takes with it what the earlier steps showed.
        let is_blind = result.verdict == Verdict::Timeout;
        let is_gone = move |line: &Line| !now.contains(line) && !is_blind;
        self.levels.iter().filter(move |(line, _)| is_gone(line)).map(|(_, &level)| level)
    }

    pub fn reason(&self) -> String {
        if self.reasons.is_empty() { "in the baseline".into() } else { self.reasons.join("; ") }
    }
}
