//! The library, as a program of someone else's uses it.
#![allow(clippy::unwrap_used, reason = "the helpers are test code too")]

mod example;
mod layers;
mod session;
