//! What a campaign is asked to do.

use super::corpus::Corpus;
use super::generate::{Generator, Scenario, numbered_input};
use crate::suite::Acceptance;
use crate::target::Target;
use luareq_cases::{Case, Level};
use luareq_reports::{Aspect, Difference};
use std::path::PathBuf;
use std::time::Instant;

/// A target's gaps may spoil all that a generator makes.
const MAX_ATTEMPTS: u64 = 100;

/// A case, and what it was made from.
pub(super) struct Generated {
    pub generator: Generator,
    pub input: Vec<u8>,
    pub scenario: Scenario,
    pub case: Case,
}

/// What to generate, what to accept, and when to stop.
pub(crate) struct Goal<'a> {
    pub generators: Vec<Generator>,
    pub seed: u64,
    pub runs: Option<u64>,
    pub deadline: Option<Instant>,
    pub fail_fast: bool,
    /// The folder that keeps what steered the search.
    pub corpus: Option<PathBuf>,
    pub acceptance: Acceptance<'a>,
}

impl Goal<'_> {
    pub(super) fn is_overdue(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether a difference of this finding, at this level, is milder than `--level` or no graver than
    /// the baseline has that finding.
    pub(super) fn accepts(&self, difference: &Difference, level: Level) -> bool {
        let Acceptance { target, baseline, meant, .. } = &self.acceptance;
        let listed = baseline.and_then(|known| known.level_of(target, &difference.cause.id));
        let is_meant = difference.clause.as_ref().is_some_and(|clause| meant.contains(clause));
        listed.is_some_and(|listed| listed <= level)
            || difference.aspect != Aspect::Run && (level > self.acceptance.level || is_meant)
    }

    /// The scenario of a coverage-guided fuzzer's bytes, of which the first chooses the generator.
    /// Fixed choices follow them, so that a short input makes a whole case too.
    pub(super) fn scenario_of(&self, input: &[u8], target: &Target) -> Scenario {
        let (&first, choices) = input.split_first().unwrap_or((&0, &[]));
        let more = numbered_input(self.seed, first.into());
        let generator = self.generators[usize::from(first) % self.generators.len()];
        generator.scenario(&[&more[..2], choices, &more[2..]].concat(), &target.has)
    }

    /// The first scenario from this number's input on that the target can run, if one comes soon.
    pub(super) fn generate(
        &self,
        number: u64,
        target: &Target,
        corpus: &Corpus,
    ) -> Option<Generated> {
        let generator = self.generators[(number % self.generators.len() as u64) as usize];
        (0..MAX_ATTEMPTS).find_map(|attempt| {
            let input = corpus.input(generator, self.seed, number ^ (attempt << 48));
            let scenario = generator.scenario(&input, &target.has);
            let case = scenario.to_case("fuzz").filter(|case| target.can_run(case))?;
            Some(Generated { generator, input, scenario, case })
        })
    }
}
