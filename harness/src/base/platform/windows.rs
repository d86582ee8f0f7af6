//! Windows.

mod children;
mod files;
mod own_process;

pub use children::*;
pub use files::*;
pub use own_process::*;

use super::INTERRUPTED;
use std::io;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use windows_sys::Win32::System::Console::{CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler};

/// The variables besides `PATH` without which programs do not start.
pub const VITAL_VARIABLES: [&str; 7] =
    ["SystemRoot", "SystemDrive", "windir", "ComSpec", "PATHEXT", "TEMP", "TMP"];

/// Splits a command line as on other systems, but a backslash is a character like any other.
pub fn split(line: &str) -> Option<Vec<String>> {
    let words = shell_words::split(&line.replace('\\', "\0")).ok()?;
    Some(words.iter().map(|word| word.replace('\0', "\\")).collect())
}

/// A word as `cmd` and PowerShell take it.
pub fn quote(word: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || "-_./\\:+".contains(character);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.to_owned(),
        // Backslashes before the last quote would escape it.
        false => format!(
            "\"{}{}\"",
            word.replace('"', "\"\""),
            &word[word.trim_end_matches('\\').len()..]
        ),
    }
}

/// Windows has no limit on open files that luareq could reach.
pub fn most_jobs(_may_raise_limit: bool) -> usize {
    usize::MAX
}

/// What a program that is there to run targets does to its own process.
pub struct ProcessSetUp;

impl ProcessSetUp {
    /// From now on Ctrl-C only sets a flag, so that all is cleaned up.
    pub fn take(_jobs: usize) -> io::Result<Self> {
        extern "system" fn note_interrupt(event: u32) -> i32 {
            let is_a_key = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
            INTERRUPTED.fetch_or(is_a_key, Ordering::Relaxed);
            is_a_key.into()
        }
        // SAFETY: the handler only sets a flag, and lives as long as the process.
        match unsafe { SetConsoleCtrlHandler(Some(note_interrupt), 1) } {
            0 => Err(io::Error::last_os_error()),
            _ => Ok(Self),
        }
    }
}

/// No process needs to watch over luareq: its targets are in jobs that end with it.
pub struct Sweeper;

impl Sweeper {
    pub fn get(_place: &Path) -> io::Result<Arc<Self>> {
        Ok(Arc::new(Self))
    }
}

/// The folders of a luareq that is killed stay until the system clears its temporary files.
pub fn guard_folder(_path: &Path, _is_in_use: bool) {}
