//! The temporary folder of a run, and a fresh folder in it for each case.

use crate::error::{Doing, Error, Result};
use crate::layout::{self, Entry};
use crate::platform;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use tempfile::TempDir;

/// What the name of every sandbox ends in. When Lua cuts a long chunk name short, what is left of
/// the sandbox's path is either the same for all, or too long to be mistaken for a case's own folder.
pub const ROOT_ENDING: &str = "_root";

/// Less than this could run out in the middle of a case, on the target's side only.
const MIN_FREE_BYTES: u64 = 8 << 20;

/// The folder that holds a run's sandboxes. It is removed when dropped.
pub struct Scratch {
    folder: TempDir,
    next: AtomicU32,
}

impl Scratch {
    /// Makes it in `TMPDIR`, or in the first usual place where no result can suffer from the place.
    pub fn new() -> Result<Self> {
        let chosen =
            std::env::var_os("TMPDIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        let mut refusals = String::new();
        for place in chosen.into_iter().chain(platform::TEMPORARY_FOLDERS.map(PathBuf::from)) {
            match Self::new_in(&place) {
                Ok(scratch) => return Ok(scratch),
                Err(why) => refusals.push_str(&format!("\n  {}: {why}", place.display())),
            }
        }
        Err(Error::Usage(format!("no temporary folder will do; set TMPDIR to another{refusals}")))
    }

    fn new_in(place: &Path) -> Result<Self, Box<dyn std::error::Error>> {
        let place = place.canonicalize()?;
        // The name goes into templates, and must reach every port as it is.
        let is_plain = |byte: &u8| (b' '..=b'~').contains(byte) && !b";?\\".contains(byte);
        if !platform::bytes_of(place.as_os_str()).iter().all(is_plain) {
            return Err("its name holds `;`, `?` or other than ASCII".into());
        }
        match platform::file_system(&place)? {
            (false, _) => {
                return Err("it is mounted noexec, so C libraries cannot load from it".into());
            }
            (_, free) if free < MIN_FREE_BYTES => return Err("it is full".into()),
            _ => {}
        }
        let folder = tempfile::Builder::new()
            .prefix("luareq-")
            .permissions(platform::permissions(0o700))
            .tempdir_in(place)?;
        Ok(Self { folder, next: AtomicU32::new(0) })
    }

    /// A new name in the folder. All with one ending are equally long, so that Lua shortens them
    /// alike in messages.
    pub fn new_path(&self, ending: &str) -> String {
        let number = self.next.fetch_add(1, Ordering::Relaxed);
        format!("{}/{number:08x}{ending}", self.folder.path().display())
    }

    /// A fresh folder that holds these entries.
    pub fn sandbox(&self, entries: &[Entry]) -> Result<Sandbox> {
        let sandbox = Sandbox { root: self.new_path(ROOT_ENDING) };
        fs::create_dir(&sandbox.root)
            .or_else(|_| {
                // An earlier target may have removed or locked the folder above its own.
                let _ = platform::create_private_folder(self.folder.path());
                fs::set_permissions(self.folder.path(), platform::permissions(0o700))?;
                fs::create_dir(&sandbox.root)
            })
            .doing(|| format!("create {}", sandbox.root))?;
        layout::write(Path::new(&sandbox.root), entries)?;
        Ok(sandbox)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove(self.folder.path());
    }
}

/// The folder of one case. It is removed when dropped.
pub struct Sandbox {
    root: String,
}

impl Sandbox {
    /// Its absolute path.
    pub fn root(&self) -> &str {
        &self.root
    }

    /// What the target did to the folder itself, if anything.
    pub fn damage(&self) -> Option<&'static str> {
        match fs::symlink_metadata(&self.root) {
            Ok(facts) if facts.is_dir() && platform::is_unlocked(&facts) => None,
            Ok(facts) if facts.is_dir() => Some("locked its folder"),
            Err(error) if error.kind() == std::io::ErrorKind::PermissionDenied => {
                Some("locked its folder")
            }
            _ => Some("removed its folder"),
        }
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        remove(Path::new(&self.root));
    }
}

fn remove(folder: &Path) {
    if fs::remove_dir_all(folder).is_err() {
        unlock(folder);
        let _ = fs::remove_dir_all(folder);
    }
}

fn unlock(folder: &Path) {
    if fs::symlink_metadata(folder).is_ok_and(|facts| facts.is_dir()) {
        let _ = fs::set_permissions(folder, platform::permissions(0o700));
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            unlock(&entry.path());
        }
    }
}
