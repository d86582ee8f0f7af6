//! Which of a target's searchers is which, by what each says that it tried.

use super::case;
use crate::error::Result;
use crate::lab::Lab;
use crate::observation::{Observation, Shown};
use crate::subject::Subject;
use crate::text::{contains, find};
use luareq_reference::Settings;
use std::collections::BTreeSet;

/// A target's answers to the `roles` case.
pub(super) struct Searchers(Observation);

impl Searchers {
    pub fn ask(lab: &Lab, subject: &Subject) -> Result<Self> {
        subject.observe(lab, case("roles")).map(Self)
    }

    /// For each searcher, whether it found a preloaded module, and its miss for another.
    fn answers(&self) -> &[Vec<Shown>] {
        self.0.steps.get(1).map_or(&[], |step| &step.notes)
    }

    /// The length of the list.
    pub fn count(&self) -> usize {
        self.answers().len()
    }

    /// Another separator than `/` counts only if `package.config` and a real search agree on it.
    pub fn folder_separator<'a>(&self, config: &'a [u8]) -> Option<&'a [u8]> {
        let separator = &config[..find(config, b"\n")?];
        let not_found = self.0.steps.first()?.values.first()?.text()?;
        contains(not_found, [b"LUAREQ_L<a", separator, b"b>"].concat()).then_some(separator)
    }

    /// Where the preload, Lua, C and all-in-one searchers seem to stand. A host's own searcher may
    /// consult the same path first, so the last that fits is taken.
    fn recognised(&self, settings: &Settings) -> [Option<usize>; 4] {
        let last = |fits: &dyn Fn(&[Shown]) -> bool| {
            self.answers().iter().rposition(|answer| fits(answer)).map(|index| index + 1)
        };
        let tried = |file: Vec<u8>| {
            last(&|answer| {
                answer.get(1).and_then(Shown::text).is_some_and(|miss| contains(miss, &file))
            })
        };
        let nested =
            |stem: &[u8]| [stem, b"<a", &settings.platform.folder_separator, b"b>"].concat();
        [
            last(&|answer| answer.first().is_some_and(|preloads| preloads.is("true"))),
            tried(nested(b"LUAREQ_L")),
            tried(nested(b"LUAREQ_C")),
            tried(b"LUAREQ_C<a>".to_vec()),
        ]
    }

    /// Where those four are taken to stand.
    pub fn positions(&self, settings: &Settings) -> [usize; 4] {
        let found = self.recognised(settings);
        let are_all_found = found.iter().flatten().collect::<BTreeSet<_>>().len() == found.len();
        // Among the standard number of searchers, one that is not recognised is faulty, not elsewhere.
        let may_have_moved = are_all_found || self.count() > found.len();
        std::array::from_fn(|role| found[role].filter(|_| may_have_moved).unwrap_or(role + 1))
    }

    /// Whether the list is short, and has nothing like a C searcher.
    pub fn has_none_for_c(&self, settings: &Settings) -> bool {
        let found @ [_, _, c, _] = self.recognised(settings);
        c.is_none() && self.count() < found.len()
    }
}
