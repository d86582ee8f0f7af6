//! Generated cases: making them, running them and shrinking those that differ.
//!
//! What is public here serves luareq's own cargo-fuzz targets, and may change in any release.

mod campaign;
mod corpus;
mod counterexample;
mod generate;
mod goal;
mod guided;
mod in_process;
mod parsers;
mod search;
mod seeds;
mod shrink;

pub use crate::exec::library::library_in_lua;
pub(crate) use campaign::Campaign;
pub use generate::Generator;
pub(crate) use goal::Goal;
pub(crate) use guided::Guided;
pub use in_process::InProcessFuzzer;
pub use parsers::{check_parsers, parser_seeds};
pub use seeds::seeds;
