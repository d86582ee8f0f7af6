//! A process that outlives a killed luareq just long enough to end its targets and clear its folders.
//!
//! It sleeps on a pipe until that closes, and then reads what was still in use from a file.

use crate::base::locked;
use rustix::process::{self, Pid, Signal};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fs::File;
use std::io;
use std::os::fd::AsFd;
use std::os::unix::fs::FileExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, Weak};

/// The variable that makes a process a sweeper.
const ROLE: &str = "LUAREQ_SWEEPER";

#[derive(Default, Serialize, Deserialize)]
struct InUse {
    groups: BTreeSet<u32>,
    folders: BTreeSet<PathBuf>,
}

/// While one is held, what this process leaves behind is cleared however it ends.
pub struct Sweeper {
    process: Child,
    ledger: File,
    in_use: Mutex<InUse>,
}

fn current() -> MutexGuard<'static, Weak<Sweeper>> {
    static CURRENT: Mutex<Weak<Sweeper>> = Mutex::new(Weak::new());
    locked(&CURRENT)
}

impl Sweeper {
    /// The one that runs, or a new one with its file in `place`.
    pub fn get(place: &Path) -> io::Result<Arc<Self>> {
        let mut current = current();
        if let Some(running) = current.upgrade() {
            return Ok(running);
        }
        let ledger = tempfile::tempfile_in(place)?;
        let mut command = Command::new(std::env::current_exe()?);
        // In a group of its own, since luareq's may be killed as a whole.
        command.arg("sweeper").env_clear().env(ROLE, "1").process_group(0);
        command.stdin(Stdio::piped()).stdout(ledger.try_clone()?).stderr(Stdio::null());
        let sweeper =
            Arc::new(Self { process: command.spawn()?, ledger, in_use: Mutex::default() });
        *current = Arc::downgrade(&sweeper);
        Ok(sweeper)
    }
}

impl Drop for Sweeper {
    fn drop(&mut self) {
        // This closes the pipe first.
        let _ = self.process.wait();
    }
}

fn note(change: impl FnOnce(&mut InUse) -> bool) {
    let Some(sweeper) = current().upgrade() else { return };
    let mut in_use = locked(&sweeper.in_use);
    change(&mut in_use);
    // A run is sound without it.
    let _ = sweeper.ledger.write_all_at(&serde_json::to_vec(&*in_use).unwrap_or_default(), 0);
}

/// Puts a process group in the sweeper's care, or takes it out.
pub(super) fn guard_group(id: u32, is_in_use: bool) {
    note(|all| if is_in_use { all.groups.insert(id) } else { all.groups.remove(&id) });
}

/// The same for a folder.
pub fn guard_folder(path: &Path, is_in_use: bool) {
    note(|all| if is_in_use { all.folders.insert(path.into()) } else { all.folders.remove(path) });
}

fn watch() -> io::Result<()> {
    io::copy(&mut io::stdin(), &mut io::sink())?;
    let ledger = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    // The end of a longer, older entry may follow.
    let left =
        InUse::deserialize(&mut serde_json::Deserializer::from_reader(io::BufReader::new(ledger)))?;
    for group in left.groups.iter().filter_map(|&id| Pid::from_raw(id.try_into().ok()?)) {
        let _ = process::kill_process_group(group, Signal::KILL);
    }
    left.folders.iter().for_each(|folder| super::remove_folder(folder));
    Ok(())
}

ctor::declarative::ctor! {
    #[ctor(unsafe)]
    fn take_over_a_sweeper() {
        if std::env::var_os(ROLE).is_some() {
            std::process::exit(watch().is_err().into());
        }
    }
}
