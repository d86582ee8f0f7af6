//! What the reference takes from the operating system, and from a target's build for it.

use super::questions::PROBE;
use crate::base::error::{Error, Result};
use crate::base::platform;
use crate::exec::Runner;
use luareq_cases::Feature;
use luareq_reference::{Dialect, Settings};
use std::collections::BTreeSet;
use std::path::Path;

const IS_FOR_WINDOWS: &str = "takes a backslash for the folder separator, which cannot be judged on \
    this system; test it with luareq's Windows build, on Windows or under Wine (docs/windows.md)";

fn folder_of(program: &Path) -> Vec<u8> {
    platform::bytes_of(program.parent().unwrap_or(program).as_os_str()).into_owned()
}

/// Those of upstream's default build for this system, were it in luareq's place.
pub fn stock_settings(dialect: Dialect) -> Settings {
    match cfg!(windows) {
        true => {
            Settings::windows(dialect, &folder_of(&std::env::current_exe().unwrap_or_default()))
        }
        false => Settings::new(dialect),
    }
}

/// A script may start the real executable, so any folder that holds a program is believed. Without
/// one, `!` should have stood for the folder of the command. None if the mark stays as it is.
fn executable_folder(runner: &Runner) -> Result<Option<Vec<u8>>> {
    let answers = PROBE.windows.ask(runner)?;
    let holds_a_program = |folder: &&[u8]| {
        let folder = platform::path_of(folder);
        let mut entries = folder.read_dir().into_iter().flatten().flatten();
        folder.is_absolute() && entries.any(|entry| platform::executable(&entry.path()).is_some())
    };
    Ok(match answers.text("executable-folder") {
        Some(b"!") => None,
        claimed => Some(
            claimed
                .filter(holds_a_program)
                .map_or_else(|| folder_of(&runner.engine.program()), <[u8]>::to_vec),
        ),
    })
}

/// `separator` is the one that the target both names and uses, if there is one.
pub(super) fn fit(
    settings: &mut Settings,
    has: &mut BTreeSet<Feature>,
    runner: &Runner,
    separator: Option<&[u8]>,
    name: &str,
) -> Result<()> {
    match separator {
        Some(b"\\") if !cfg!(windows) => return Err(Error::target(name, IS_FOR_WINDOWS)),
        Some(separator) => settings.platform.folder_separator = separator.to_vec(),
        None => {}
    }
    if cfg!(windows) {
        settings.platform.executable_folder = executable_folder(runner)?;
    }
    has.retain(|&need| match need {
        Feature::BACKSLASH => settings.platform.folder_separator == b"\\",
        Feature::EXECUTABLE_MARK => settings.platform.executable_folder.is_some(),
        _ => true,
    });
    Ok(())
}
