//! The inside of the `luareq` command, shared with its fuzz targets.
//!
//! Nothing here is a stable interface. Programs use the command and its files, or the crates
//! `luareq-reference`, `luareq-cases` and `luareq-reports`.
#![doc(hidden)]

mod acceptance;
mod answers;
mod baseline;
pub mod cli;
mod compare;
mod driver;
mod engine;
mod error;
mod explain;
mod fixture;
pub mod fuzz;
mod generate;
mod judge;
mod lab;
mod layout;
mod observation;
mod output;
mod platform;
mod probe;
mod run;
mod sandbox;
mod selection;
mod standalone;
mod subject;
mod target;
mod terminal;
mod text;
