//! Which of a target's searchers is which, by what each says that it tried.

use super::questions::{Answers, PROBE};
use crate::base::error::Result;
use crate::exec::Runner;
use crate::exec::observation::Shown;
use bstr::ByteSlice;
use luareq_reference::Settings;
use std::collections::BTreeSet;

/// A target's answers to the `roles` questions.
pub(super) struct Searchers(Answers);

impl Searchers {
    pub fn ask(runner: &Runner) -> Result<Self> {
        PROBE.roles.ask(runner).map(Self)
    }

    /// For each searcher, whether it found a preloaded module, and its miss for another.
    fn answers(&self) -> &[Vec<Shown>] {
        self.0.to("searchers").map_or(&[], |step| &step.notes)
    }

    /// The length of the list.
    pub fn count(&self) -> usize {
        self.answers().len()
    }

    /// Another separator than `/` counts only if `package.config` and a real search agree on it.
    pub fn folder_separator<'a>(&self, config: &'a [u8]) -> Option<&'a [u8]> {
        let separator = &config[..config.find("\n")?];
        let not_found = self.0.to("not-found")?.values.first()?.text()?;
        not_found.contains_str([b"LUAREQ_L<a", separator, b"b>"].concat()).then_some(separator)
    }

    /// Where the preload, Lua, C and all-in-one searchers seem to stand. A host's own searcher may
    /// consult the same path first, so the last that fits is taken.
    fn recognised(&self, settings: &Settings) -> [Option<usize>; 4] {
        let last = |fits: &dyn Fn(&[Shown]) -> bool| {
            self.answers().iter().rposition(|answer| fits(answer)).map(|index| index + 1)
        };
        let tried = |file: Vec<u8>| {
            last(&|answer| {
                answer.get(1).and_then(Shown::text).is_some_and(|miss| miss.contains_str(&file))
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
