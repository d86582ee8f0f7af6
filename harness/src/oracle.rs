//! The reference's answers, and where a target's differ from them.

mod answers;
mod compare;
mod reference;
mod stated;
mod tolerance;
mod trial;

pub use answers::{answers, with_neutral_defaults};
pub use compare::{Comparison, Spot, compare};
pub use reference::Reference;
pub use tolerance::{PassedOn, Tolerance};
pub use trial::{BATCH, Trial};
