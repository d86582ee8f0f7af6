//! Tests an implementation of Lua's `require` and `package` against a reference.
//!
//! For a Lua written in Rust, [`Tests`] gives `cargo test` a test for each case. A [`Session`]
//! runs the suite or the fuzzer on any target, and returns the results:
//!
//! ```
//! use luareq::{RunOptions, Session, SessionOptions, Suite, TargetSpec};
//!
//! let session = Session::new(&SessionOptions::default())?;
//! let target = session.probe(TargetSpec::parse("builtin:5.3")?.with_dialect("5.4".parse()?))?;
//! let suite = Suite::built_in().filter(&["loader"])?;
//! let run = session.run(&[target], &suite, &RunOptions::default())?;
//!
//! assert!(!run.passed());
//! let findings = &run.results.targets[0].findings;
//! assert!(findings.iter().any(|finding| finding.cause.id == "require.results"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The reference runs in child processes of the calling program, which luareq takes over before
//! `main`. No safe function here changes the caller's environment or working folder.
//!
//! With `default-features = false` the crate leaves out the `luareq` command and all that only it needs.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, reason = "some is for `cli`"))]

// Each of these imports only from those below it; `tests/library/layers.rs` sees to that.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(feature = "cli")]
mod check;

mod testing;

mod session;

#[doc(hidden)]
pub mod fuzz;

mod diagnose;

mod suite;

mod judge;

mod oracle;

mod target;

mod exec;

mod base;

pub use base::error::{Error, Result};
pub use fuzz::Generator;
pub use session::{FuzzOptions, FuzzRun, Progress, Run, RunOptions, Session, SessionOptions};
pub use suite::Suite;
pub use target::{Lua, Script, Target, TargetSpec};
pub use testing::{Tests, fuzz_one};

pub use luareq_cases::{Dialect, Level};
pub use luareq_reports as reports;
