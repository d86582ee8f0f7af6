//! A choice of cases by their ids, as in `--filter` and `--skip`.

use globset::{Glob, GlobMatcher};
use luareq_cases::Case;

/// A glob of ids, or the bare name of a topic.
#[derive(Clone, Debug)]
pub struct Pattern(GlobMatcher);

impl Pattern {
    pub fn new(glob: &str) -> Result<Self, globset::Error> {
        Ok(Self(Glob::new(glob)?.compile_matcher()))
    }

    pub fn selects(&self, case: &Case) -> bool {
        self.0.is_match(&case.id) || self.0.glob().glob() == case.topic()
    }
}
