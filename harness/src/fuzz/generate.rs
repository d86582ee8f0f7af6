//! From bytes to structured cases. Nothing here knows where the bytes come from.
//!
//! An input is a name, a line end, a path, a line end, and then the bytes that make the choices.
//! The two lines may be empty. They let a dictionary and the suite's own strings reach a case as
//! they are.

mod choices;
mod lookup;
mod place;
mod recipes;
mod scenario;
mod strings;
mod traits;
mod vocabulary;
mod words;

pub use lookup::Tally;
pub use place::Spelling;
pub use scenario::Scenario;
pub use vocabulary::vocabulary;
pub use words::Text;

use crate::target::Target;
use choices::Choices;
use luareq_cases::Feature;
use recipes::Builder;
use std::collections::BTreeSet;
use std::fmt;

/// The longest line that is taken from an input as it is.
const MAX_LINE: usize = 300;

/// A family of inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Generator {
    /// Calls of `package.searchpath`.
    Searchpath,
    /// Odd names for `require`.
    Names,
    /// C libraries.
    Hyphen,
    /// Start-up variables.
    Environment,
    /// Sequences of `require` and of edits.
    Require,
    /// Modules built from parts.
    Modules,
    /// Layouts, and changes to them.
    Files,
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Generator {
    /// Every generator.
    pub fn all() -> &'static [Self] {
        &[
            Self::Searchpath,
            Self::Names,
            Self::Hyphen,
            Self::Environment,
            Self::Require,
            Self::Modules,
            Self::Files,
        ]
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// Its name, and what it makes.
    pub(crate) fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Searchpath => {
                ("searchpath", "Names, templates, `sep` and `rep` through package.searchpath")
            }
            Self::Names => ("names", "Odd names and templates through require"),
            Self::Hyphen => ("hyphen", "C libraries with chosen entry points"),
            Self::Environment => {
                ("environment", "LUA_PATH, LUA_CPATH, their versioned names and `;;`")
            }
            Self::Require => (
                "require",
                "Sequences of require and of changes to loaded, preload, the paths and the searchers",
            ),
            Self::Modules => (
                "modules",
                "Modules built from parts: sizes, contents, effects, environments and lifetimes",
            ),
            Self::Files => {
                ("files", "Folders, links, capitals and long paths, and changes between calls")
            }
        }
    }

    /// What a target must have for it to make any case.
    pub(crate) fn need(self) -> Option<Feature> {
        match self {
            Self::Searchpath => Some(Feature::SEARCHPATH),
            Self::Hyphen => Some(Feature::C_MODULES),
            Self::Environment => Some(Feature::ENVIRONMENT),
            Self::Names | Self::Require | Self::Modules | Self::Files => None,
        }
    }

    /// That, if this target lacks it.
    pub(crate) fn lack_of(self, target: &Target) -> Option<Feature> {
        self.need().filter(|need| !target.has.contains(need))
    }

    /// The scenario that an input stands for, using only what the target has.
    pub(crate) fn scenario(self, input: &[u8], has: &BTreeSet<Feature>) -> Scenario {
        let mut lines = input.splitn(3, |&byte| byte == b'\n');
        let mut line = || lines.next().unwrap_or_default();
        let given = |line: &[u8]| Some(line.to_vec()).filter(|l| (1..=MAX_LINE).contains(&l.len()));
        let (name, path) = (given(line()), given(line()));
        let mut builder = Builder::new(Choices::new(line()), name, path, has);
        match self {
            Self::Searchpath => builder.searchpath(),
            Self::Names => builder.names(),
            Self::Hyphen => builder.hyphen(),
            Self::Environment => builder.environment(),
            Self::Require => builder.require(),
            Self::Modules => builder.modules(),
            Self::Files => builder.files(),
        }
        builder.finish()
    }
}

/// The input with this number under a seed. It is the same on every machine.
pub fn numbered_input(seed: u64, number: u64) -> Vec<u8> {
    const WORDS: u64 = 256;
    // SplitMix64, whose state is only a counter.
    let mix = |state: u64| {
        let state = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let state = (state ^ (state >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        state ^ (state >> 31)
    };
    let start = mix(mix(seed).wrapping_add(number));
    let words = (1..=WORDS).map(|i| mix(start.wrapping_add(i.wrapping_mul(0x9e37_79b9_7f4a_7c15))));
    b"\n\n".iter().copied().chain(words.flat_map(u64::to_le_bytes)).collect()
}

#[cfg(test)]
mod tests;
