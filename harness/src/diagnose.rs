//! From differences to their causes, and to the result of a case.

mod cause;
pub mod details;
mod marks;
mod message;
mod suspects;
mod verdict;

pub use verdict::judge;
