//! Which of a target's searchers is which, by what each says that it tried.

use super::questions::{Answers, PROBE};
use crate::base::error::Result;
use crate::exec::Runner;
use crate::exec::observation::Shown;
use bstr::ByteSlice;
use luareq_reference::{Behaviour, Settings};

/// A target's answers to the `roles` questions.
pub(super) struct Searchers {
    answers: Answers,
    /// The length of the list.
    count: usize,
}

impl Searchers {
    pub fn ask(runner: &Runner, count: usize) -> Result<Self> {
        PROBE.roles.ask(runner).map(|answers| Self { answers, count })
    }

    /// For each searcher, whether it found a preloaded module, its miss for another, and the type of
    /// what it gave for a Lua file.
    fn answers(&self) -> &[Vec<Shown>] {
        self.answers.to("searchers").map_or(&[], |step| &step.notes)
    }

    /// Another separator than the system's counts only if `package.config` and a real search agree on it.
    pub fn folder_separator<'a>(&self, config: &'a [u8]) -> Option<&'a [u8]> {
        let separator = &config[..config.find("\n")?];
        let not_found = self.answers.to("not-found")?.values.first()?.text()?;
        not_found.contains_str([b"LUAREQ_L<a", separator, b"b>"].concat()).then_some(separator)
    }

    /// Where the preload, Lua, C and all-in-one searchers seem to stand. A host's own searcher may
    /// consult the same path first, so the last that fits is taken.
    fn recognised(&self, settings: &Settings) -> [Option<usize>; 4] {
        let last = |fits: &dyn Fn(&[Shown]) -> bool| {
            self.answers().iter().rposition(|answer| fits(answer)).map(|index| index + 1)
        };
        let has_tried = |answer: &[Shown], file: &[u8]| {
            answer.get(1).and_then(Shown::text).is_some_and(|miss| miss.contains_str(file))
        };
        let tried = |file: Vec<u8>| last(&|answer| has_tried(answer, &file));
        let loads_lua = |answer: &[Shown]| answer.get(2).and_then(Shown::text) == Some(b"function");
        let nested =
            |stem: &[u8]| [stem, b"<a", &settings.platform.folder_separator, b"b>"].concat();
        [
            last(&|answer| answer.first().is_some_and(|preloads| preloads.is("true"))),
            // One for another language may make its templates from those of `package.path`.
            last(&|answer| has_tried(answer, &nested(b"LUAREQ_L")) && loads_lua(answer))
                .or(tried(nested(b"LUAREQ_L")))
                .or(last(&loads_lua)),
            tried(nested(b"LUAREQ_C")),
            tried(b"LUAREQ_C<a>".to_vec()),
        ]
    }

    /// Where those four are taken to stand; 0 for one that is missing.
    pub fn positions(&self, settings: &Settings) -> [usize; 4] {
        let (found, count) = (self.recognised(settings), self.count);
        if count == 0 {
            return [1, 2, 3, 4];
        }
        let mut positions = [0; 4];
        for (role, position) in found.iter().enumerate() {
            positions[role] =
                position.filter(|position| !positions.contains(position)).unwrap_or(0);
        }
        // One that is not recognised may be faulty, not missing: it takes a place that is free
        // between its neighbours.
        let expected = if settings.has(Behaviour::CSearchers) { 4 } else { 2 };
        for role in (0..expected).filter(|&role| positions[role] == 0).collect::<Vec<_>>() {
            let after = positions[..role].iter().copied().max().unwrap_or(0);
            let next =
                positions[role..].iter().copied().find(|&place| place != 0).unwrap_or(count + 1);
            let mut free = (after + 1..next).filter(|place| !positions.contains(place));
            positions[role] = free.next().unwrap_or(0);
        }
        positions
    }

    /// Whether the list is short, and has nothing like a C searcher.
    pub fn has_none_for_c(&self, settings: &Settings) -> bool {
        let found @ [_, _, c, _] = self.recognised(settings);
        c.is_none() && self.count < found.len()
    }
}
