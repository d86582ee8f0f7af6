//! Linux, and other systems like it.

mod children;
mod files;
#[allow(unsafe_code)]
mod own_process;
mod set_up;
mod sweeper;

pub use children::*;
pub use files::*;
pub use own_process::*;
pub use set_up::*;
pub use sweeper::{Sweeper, guard_folder};

/// The variables besides `PATH` without which programs do not start.
pub const VITAL_VARIABLES: [&str; 0] = [];

/// Splits a command line as a shell would, expanding nothing.
pub fn split(line: &str) -> Option<Vec<String>> {
    shell_words::split(line).ok()
}

/// A word as the shell takes it.
pub fn quote(word: &str) -> String {
    shell_words::quote(word).into_owned()
}
