//! Everything that depends on the operating system, and all of this crate's `unsafe`.
#![allow(unsafe_code)]

mod children;
mod files;
mod own_process;
mod waiting;

pub use children::*;
pub use files::*;
pub use own_process::*;
pub use waiting::*;
