//! From differences to their causes, and to the result of a case.

mod cause;
pub mod details;
mod locale;
mod marks;
mod message;
mod reduce;
mod suspects;
mod verdict;

pub use reduce::{chunks, reduce};
pub use verdict::judge;
