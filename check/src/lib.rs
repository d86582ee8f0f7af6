//! Finds the modules of a Lua project that would not load, without running it.
//!
//! ```text
//! files, rockspec, luareq.toml -> parts (host, Luas, roots, entries, dependencies)
//!     -> a trace of requires on each Lua -> problems (code, severity, span) -> report
//! ```
//!
//! ```no_run
//! use luareq_check::{Project, Report, Request};
//!
//! let working_folder = std::env::current_dir()?;
//! let project = Project::open(Request { working_folder, paths: vec![".".into()], ..Request::default() })?;
//! let report = luareq_check::on_large_stacks(|| {
//!     Report::of(&project, |part| part.check(&part.declared_luas()?))
//! })?;
//! for problem in &report.problems {
//!     println!("{}: {}", problem.kind.name(), problem.title);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate starts no program, and reads neither the environment nor the working folder. What is
//! installed on a machine reaches it only through [`Installed`]. Its items serve the `luareq` command,
//! and may change in any release.

mod check;
mod code;
mod compile;
mod error;
mod evaluate;
mod explain;
mod globs;
mod host;
mod left_out;
mod library;
mod lua;
mod names;
mod paths;
mod problems;
mod project;
mod report;
mod rock;
mod run;
mod search;
mod settings;
mod source;
mod summary;
mod syntax;
mod trace;
mod tree;

pub use check::on_large_stacks;
pub use code::Code;
pub use compile::syntax_failure;
pub use error::{Error, Result};
pub use explain::{Explanation, Step};
pub use host::{DependencyList, Host, hosts};
pub use lua::{FACTS_SCRIPT, Facts, Fate, Installed, Lua, Promise, SearcherAnswer, Target};
pub use project::part::{Entry, Part, Project, Role, Start};
pub use project::request::Request;
pub use report::{
    Assumptions, Excerpt, External, Place, Problem, Report, RequireCounts, Severity, Unknown,
};
pub use run::RunPlan;
pub use source::SourceFile;
pub use syntax::tree::Span;
pub use trace::{Failure, Finder, Load, Outcome, Reach, Require, Site, Trace};
