//! The `luareq` command, run as its users run it. One program, so that it is linked once.
#![allow(clippy::unwrap_used, reason = "the helpers are test code too")]

mod adapters;
mod against;
mod bad_input;
mod bad_targets;
mod baselines;
mod bundlers;
mod cargo_fuzz;
mod check_libraries;
mod check_reports;
mod check_scripts;
mod diagnosis;
#[path = "../faults/mod.rs"]
mod faults;
mod findings;
mod fuzz;
mod gaps;
#[cfg(unix)]
mod hygiene;
mod init;
mod inspect;
mod interpreter;
mod levels;
#[cfg(target_os = "linux")]
mod like_a_mac;
mod manual;
mod observing;
mod own_files;
mod plain;
mod ports;
mod probe;
mod release;
mod reports;
mod searchers;
mod shortcuts;
mod standalone;
mod support;
mod targets;
mod trust;
mod upstream;
mod whose_fault;
