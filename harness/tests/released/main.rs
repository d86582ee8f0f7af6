//! The commands, flags and ids that the manual of the last release shows. Additions pass; whatever is
//! removed or changed fails, and needs an upgrade step in CHANGELOG.md.
#![allow(clippy::unwrap_used, reason = "the helpers are test code too")]

mod commands;
mod names;
