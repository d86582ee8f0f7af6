//! Many cases: which to run, in what order, and which of their failures are known.

mod acceptance;
mod baseline;
mod plan;
mod schedule;
mod selection;

pub use acceptance::Acceptance;
pub use baseline::{Baseline, Change, Changes, Unjudged};
pub use plan::{Planned, plan};
pub use schedule::{FAILED_FAST, Schedule};
pub use selection::{Suite, digest_of};
