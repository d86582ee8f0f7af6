//! The case format of luareq: its types, loading and checks, with the built-in suite and the
//! catalogue of clauses. The format is described in `docs/cases.md`.

mod case;
mod change;
mod check;
mod clause;
mod expect;
mod file;
mod layout;
mod load;
pub mod lua;
mod need;
mod portable;
mod repeated;
mod step;
mod suite;
pub mod text;
pub mod yaml;

pub use case::{Case, CaseFile, Erratum, Origin};
pub use change::{Change, changes};
pub use clause::{Clause, Level, clause, clauses};
pub use expect::{Expect, Stated};
pub use file::{File, Library, Returns};
pub use load::{load, parse, to_yaml};
pub use luareq_reference::Dialect;
pub use need::Need;
pub use step::Step;
pub use suite::suite;
pub use text::InputError;
