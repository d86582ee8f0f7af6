//! The command line that Cargo, cargo-nextest and people give a test program.

use crate::base::error::{Error, Result};
use lexopt::Arg::{Long, Short, Value};
use lexopt::ValueExt;
use std::num::NonZeroUsize;

/// `cargo test` gives an option to every test program, and the others would refuse `--bless`.
pub const BLESS: &str = "LUAREQ_BLESS";

pub const HELP: &str = "\
Runs luareq's cases as tests. A FILTER selects those whose id contains it.

Usage: cargo test [FILTER] -- [OPTIONS] [FILTER]...

Options:
  --bless               Record the failures in the baseline, as LUAREQ_BLESS=1 does
  --exact               Match filters against the whole id
  --skip FILTER         Leave these out
  --list                List the tests
  --ignored             Only the cases that cannot run on this Lua, which then fail
  --include-ignored     Those and the others
  --test-threads N      How many cases run at once
  --format FORMAT       pretty or terse
  -q, --quiet           The same as --format terse
";

/// What becomes of the cases that cannot run.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Ignored {
    #[default]
    No,
    Too,
    Only,
}

#[derive(Default)]
pub struct Arguments {
    filters: Vec<String>,
    skips: Vec<String>,
    exact: bool,
    pub ignored: Ignored,
    pub list: bool,
    pub terse: bool,
    pub bless: bool,
    pub help: bool,
    pub jobs: Option<NonZeroUsize>,
}

impl Arguments {
    pub fn of_this_process() -> Result<Self> {
        let mut arguments = Self::parse(lexopt::Parser::from_env())
            .map_err(|error| Error::Usage(format!("{error}; --help lists the options")))?;
        arguments.bless |= std::env::var(BLESS).is_ok_and(|value| !matches!(&*value, "" | "0"));
        arguments.jobs =
            arguments.jobs.or_else(|| std::env::var("RUST_TEST_THREADS").ok()?.parse().ok());
        Ok(arguments)
    }

    fn parse(mut parser: lexopt::Parser) -> Result<Self, lexopt::Error> {
        let mut arguments = Self::default();
        while let Some(argument) = parser.next()? {
            match argument {
                Value(filter) => arguments.filters.push(filter.string()?),
                Long("skip") => arguments.skips.push(parser.value()?.string()?),
                Long("exact") => arguments.exact = true,
                Long("ignored") => arguments.ignored = Ignored::Only,
                Long("include-ignored") => arguments.ignored = Ignored::Too,
                Long("list") => arguments.list = true,
                Long("bless") => arguments.bless = true,
                Long("help") | Short('h') => arguments.help = true,
                Long("test-threads") => arguments.jobs = Some(parser.value()?.parse()?),
                Long("quiet") | Short('q') => arguments.terse = true,
                Long("format") => {
                    arguments.terse = parser.value()?.parse_with(|format| match format {
                        "terse" | "pretty" => Ok(format == "terse"),
                        _ => Err("the formats are pretty and terse"),
                    })?;
                }
                // Meant for the other test programs: here no test prints, and nothing is coloured.
                Long("nocapture" | "no-capture" | "show-output" | "test" | "report-time") => {}
                Long("color") | Short('Z') => drop(parser.value()?),
                other => return Err(other.unexpected()),
            }
        }
        Ok(arguments)
    }

    /// Whether the filters let this test through.
    pub fn selects(&self, id: &str) -> bool {
        let matches = |filter: &String| if self.exact { id == filter } else { id.contains(filter) };
        (self.filters.is_empty() || self.filters.iter().any(matches))
            && !self.skips.iter().any(matches)
    }
}
