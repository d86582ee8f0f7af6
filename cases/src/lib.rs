//! The case format of luareq: its types, loading and checks, with the built-in suite and the
//! catalogue of clauses. The format is described in `docs/cases.md`.

mod across;
mod case;
mod change;
mod check;
mod clause;
mod expect;
mod feature;
mod file;
mod layout;
mod load;
#[doc(hidden)]
pub mod lua;
mod needs;
mod portable;
mod repeated;
mod step;
mod suite;
// For luareq's other crates, whose files are read in the same way.
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod yaml;

pub use case::{Case, CaseFile, Erratum, Origin};
pub use change::{Change, changes};
pub use clause::{Clause, Level, clause, clauses};
pub use expect::{Expect, Stated};
pub use feature::{Feature, Scope, Tolerate};
pub use file::{File, Library, Returns};
pub use load::{load, parse, to_yaml};
pub use luareq_reference::Dialect;
pub use step::Step;
pub use suite::suite;
pub use text::InputError;
