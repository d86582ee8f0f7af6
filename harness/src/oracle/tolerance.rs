//! What may differ. docs/comparison.md lists all of it.

mod gaps;
mod loaders;
mod passed_on;

pub use passed_on::PassedOn;

use crate::exec::observation::Observation;
use crate::target::Target;
use gaps::Gaps;
use loaders::OwnLoader;
use luareq_cases::Case;
use std::borrow::Cow;

/// What one target may do otherwise than the reference, beside the [`PassedOn`] words that any may.
#[derive(Clone, Copy)]
pub struct Tolerance<'a> {
    gaps: Option<Gaps<'a>>,
    loader: Option<OwnLoader<'a>>,
}

impl<'a> Tolerance<'a> {
    pub fn of(target: &'a Target, case: &Case) -> Self {
        Self { gaps: Gaps::of(target), loader: OwnLoader::of(target, case) }
    }

    /// Whether the VM adds to or changes the text of errors.
    pub fn alters_errors(self) -> bool {
        self.gaps.is_some_and(Gaps::alters_errors)
    }

    /// The reason to skip a case that passes only since what it is about is tolerated.
    pub fn leaves_nothing(
        self,
        case: &Case,
        differing_steps: impl Fn() -> Vec<usize>,
    ) -> Option<String> {
        self.gaps?.covers_the_point(case, differing_steps())
    }

    /// The two observations without what is tolerated.
    pub fn apply<'o>(
        self,
        expected: &'o Observation,
        observed: &'o Observation,
    ) -> (Cow<'o, Observation>, Cow<'o, Observation>) {
        let (mut ours, mut theirs) = (Cow::Borrowed(expected), Cow::Borrowed(observed));
        self.loader.inspect(|loader| loader.apply(ours.to_mut(), theirs.to_mut()));
        let passed_on = || PassedOn::of(expected);
        self.gaps.inspect(|gaps| gaps.apply(ours.to_mut(), theirs.to_mut(), &passed_on()));
        (ours, theirs)
    }
}
