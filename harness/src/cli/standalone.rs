//! Cases as plain files that run without luareq: `repro` and `export`.

mod batch;
mod bug_report;
mod checks;
mod export;
mod repro;
mod script;
mod set_up;
mod shell;

pub use export::export;
pub use repro::{add_repros, repro};

use crate::base::error::{Doing, Result};
use crate::base::output::create_folder;
use crate::exec::engine::{ByHand, Job};
use crate::exec::layout::{self, Content};
use std::path::Path;

/// The extension of the scripts that start a case on this system.
pub const SCRIPTS: &str = if cfg!(windows) { "cmd" } else { "sh" };

fn write(folder: &Path, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
    std::fs::write(folder.join(name), content).doing(|| format!("write {name}"))
}

/// Writes `files/`, `test.lua` and the script that starts it. A file that is to be unreadable is left
/// empty.
fn write_case(folder: &Path, job: &Job<'_>, command: &ByHand) -> Result<()> {
    let mut files = job.files.to_vec();
    for entry in files.iter_mut().filter(|entry| matches!(entry.content, Content::Unreadable)) {
        entry.content = Content::Bytes(Vec::new());
    }
    create_folder(&folder.join("files"))?;
    layout::write(&folder.join("files"), &files)?;
    write(folder, "test.lua", job.script)?;
    if cfg!(windows) {
        batch::write_run(folder, command)
    } else {
        shell::write_run(folder, job, command)
    }
}

/// Writes one of the scripts in `data/standalone/`, in this system's form.
fn write_script(folder: &Path, name: &str, [sh, cmd]: [&str; 2]) -> Result<()> {
    match cfg!(windows) {
        true => batch::write_script(folder, name, cmd),
        false => shell::write_script(folder, name, sh),
    }
}

/// A text about those scripts, with this system's names for them.
fn for_this_system(readme: &str) -> String {
    if cfg!(windows) {
        readme.replace("sh run", "run").replace(".sh", ".cmd")
    } else {
        readme.to_owned()
    }
}
