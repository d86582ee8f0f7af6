//! Where a report may be written, and writing it.

use super::{IS_STDOUT_TAKEN, note_failure};
use crate::base::output::{check_writable, write_file};
use crate::{Error, Result};
use std::collections::HashSet;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

/// The name that stands for standard output.
const STDOUT: &str = "-";

/// The same for every way to name a file, which need not exist yet.
pub(super) fn identity(path: &Path) -> Option<PathBuf> {
    let path = std::path::absolute(path).ok()?;
    path.canonicalize().ok().or_else(|| Some(identity(path.parent()?)?.join(path.file_name()?)))
}

/// Whether a file is somebody's code, as it is when a shell expands `--json *.lua`.
fn is_source_code(path: &Path) -> bool {
    let has_lua_name = |path: &Path| {
        path.extension().is_some_and(|extension| {
            extension.eq_ignore_ascii_case("lua") || extension == "rockspec"
        })
    };
    let is_script = || {
        let mut start = [0; 2];
        std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
            && start == *b"#!"
    };
    path.is_file()
        && (has_lua_name(path)
            || identity(path).is_some_and(|real| has_lua_name(&real))
            || is_script())
}

/// Fails unless each output can be written, and replaces no input, no source code and no other output.
pub(super) fn check_outputs<'a>(
    outputs: impl Iterator<Item = &'a PathBuf>,
    inputs: impl IntoIterator<Item = PathBuf>,
) -> Result<()> {
    let (on_stdout, files): (Vec<&PathBuf>, Vec<&PathBuf>) =
        outputs.partition(|path| path.as_os_str() == STDOUT);
    if on_stdout.len() > 1 {
        return Err(Error::Usage("only one report can go to standard output".into()));
    }
    IS_STDOUT_TAKEN.fetch_or(!on_stdout.is_empty(), Ordering::Relaxed);
    if files.is_empty() {
        return Ok(());
    }
    let mut taken: HashSet<_> =
        inputs.into_iter().chain(std::env::current_exe()).map(|path| identity(&path)).collect();
    for path in files {
        check_writable(path)?;
        if !taken.insert(identity(path)) {
            return Err(Error::Usage(format!(
                "{} is given for two purposes, and a report would replace it",
                path.display()
            )));
        }
        if is_source_code(path) {
            return Err(Error::Usage(format!(
                "{} is source code, and a report would replace it",
                path.display()
            )));
        }
    }
    Ok(())
}

pub(super) fn write_report(path: &Path, text: &str) -> Result<()> {
    if path.as_os_str() != STDOUT {
        return write_file(path, text);
    }
    note_failure(std::io::stdout().write_all(text.as_bytes()));
    Ok(())
}
