//! The results format of luareq, and its renderers. Both are described in `docs/reports.md`.
//!
//! Results may come from anyone's file, so nothing here trusts them: any part beyond the
//! contract's minimum may be missing, and every text is escaped for the format that it goes into.

mod about;
mod badge;
mod diff;
mod findings;
mod json;
mod junit;
mod mark;
mod markdown;
mod merge;
mod page;
mod results;
mod score;
mod template;
mod text;

pub use about::{About, Group};
pub use badge::badge;
pub use diff::{CaseChange, Change, Changes, Standing, TargetChanges, diff};
pub use findings::{Finding, Repro, findings};
pub use json::results_schema;
pub use junit::{TestFailure, TestSuite, junit, junit_of};
pub use luareq_cases::Scope;
pub use mark::{Span, mark};
pub use markdown::markdown;
pub use merge::{MergeError, merge};
pub use page::html;
pub use results::*;
pub use text::printable;
