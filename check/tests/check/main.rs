//! Whole projects, checked in this process.
#![allow(clippy::unwrap_used, reason = "a helper of a test may panic as the test does")]

mod evaluation;
mod generated_programs;
mod hosts;
mod imports;
mod layout;
mod limits;
mod luas;
mod ownership;
mod real_hosts;
mod real_luarocks;
mod rockspecs;
mod settings;
mod support;
