//! The temporary folders of a run, and a fresh folder in one of them for each case.

use crate::base::error::{Doing, Error, Result};
use crate::base::locked;
use crate::base::platform;
use crate::exec::layout::{self, Content, Entry};
use luareq_cases::Feature;
use std::collections::{HashMap, hash_map};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread::{self, ThreadId};
use tempfile::TempDir;

/// What the name of every sandbox ends in. When Lua cuts a long chunk name short, what is left of
/// the sandbox's path is either the same for all, or too long to be mistaken for a case's own folder.
pub const ROOT_ENDING: &str = "_root";

/// Less than this could run out in the middle of a case, on the target's side only.
const MIN_FREE_BYTES: u64 = 8 << 20;

/// A run's temporary folders. They are removed when it is dropped.
pub struct Scratch {
    /// For the files that all cases use.
    shared: Folder,
    /// Each job has its own, so that a target which harms the folder above its own harms no other.
    by_job: Mutex<HashMap<ThreadId, Folder>>,
    next: AtomicU32,
    disk: OnceLock<Disk>,
    /// Last, so that it finds nothing left to do.
    _sweeper: Arc<platform::Sweeper>,
}

/// What the file system of the temporary folders was seen to do.
struct Disk {
    tells_letter_case: bool,
    takes_long_paths: bool,
}

impl Scratch {
    /// Makes them in `TMPDIR`, or in the first usual place where no result can suffer from the place.
    pub fn new() -> Result<Self> {
        let chosen =
            std::env::var_os("TMPDIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        let mut refusals = String::new();
        for place in chosen.into_iter().chain(platform::temporary_folders()) {
            match Self::new_in(&place) {
                Ok(scratch) => return Ok(scratch),
                Err(why) => refusals.push_str(&format!("\n  {}: {why}", place.display())),
            }
        }
        Err(Error::NoTemporaryFolder(refusals))
    }

    fn new_in(place: &Path) -> Result<Self, Box<dyn std::error::Error>> {
        let place = platform::real_path(place)?;
        // The name goes into templates, and must reach every port as it is.
        let is_plain = |byte: &u8| {
            (b' '..=b'~').contains(byte) && !b";?\\".contains(byte) && (cfg!(unix) || *byte != b'!')
        };
        if !platform::with_slashes(&place).as_bytes().iter().all(is_plain) {
            return Err("its name holds `;`, `?` or other than ASCII".into());
        }
        match platform::file_system(&place)? {
            (false, _) => {
                return Err("it is mounted noexec, so C libraries cannot load from it".into());
            }
            (_, free) if free < MIN_FREE_BYTES => return Err("it is full".into()),
            _ => {}
        }
        let _sweeper = platform::Sweeper::get(&place)?;
        Ok(Self {
            shared: Folder::new_in(&place)?,
            by_job: Mutex::default(),
            next: 0.into(),
            disk: OnceLock::new(),
            _sweeper,
        })
    }

    /// All names with one ending are equally long, so that Lua shortens them alike in messages.
    fn new_path(&self, folder: &Folder, ending: &str) -> String {
        let number = self.next.fetch_add(1, Ordering::Relaxed);
        format!("{}/{number:08x}{ending}", platform::with_slashes(folder.0.path()))
    }

    /// A new name for a file that all cases use.
    pub fn shared_path(&self, ending: &str) -> String {
        self.new_path(&self.shared, ending)
    }

    fn new_root(&self) -> Result<String> {
        let place = self.shared.0.path().parent().expect("it was made in a folder");
        let mut by_job = locked(&self.by_job);
        let folder = match by_job.entry(thread::current().id()) {
            hash_map::Entry::Occupied(known) => known.into_mut(),
            hash_map::Entry::Vacant(new) => new
                .insert(Folder::new_in(place).doing(|| format!("write into {}", place.display()))?),
        };
        Ok(self.new_path(folder, ROOT_ENDING))
    }

    /// A fresh folder that holds these entries.
    pub fn sandbox(&self, entries: &[Entry]) -> Result<Sandbox> {
        let sandbox = Sandbox { root: self.new_root()? };
        let root = Path::new(&sandbox.root);
        fs::create_dir(root)
            .or_else(|_| mend_folder_of(root).and_then(|()| fs::create_dir(root)))
            .doing(|| format!("create {}", sandbox.root))?;
        layout::write(root, entries)?;
        Ok(sandbox)
    }

    /// Whether this machine can lay out and show a case with these needs.
    pub fn can_show<'a>(&self, needs: impl IntoIterator<Item = &'a Feature>) -> Result<bool> {
        needs.into_iter().try_fold(true, |can, need| {
            Ok(can
                && match *need {
                    Feature::IMPORTS => super::fixture::can_import(),
                    Feature::LETTER_CASE => self.disk().tells_letter_case,
                    Feature::LONG_PATHS => self.disk().takes_long_paths,
                    Feature::UNREADABLE_FILES => self.has_unreadable_files()?,
                    // Windows lets few users make a link.
                    Feature::SYMLINKS | Feature::UNIX => cfg!(unix),
                    _ if need.is_of_windows() => cfg!(windows),
                    _ => true,
                })
        })
    }

    fn disk(&self) -> &Disk {
        self.disk.get_or_init(|| {
            let folder = |path: String| self.sandbox(&[Entry { path, content: Content::Folder }]);
            let is_apart = |sandbox: Sandbox| !Path::new(sandbox.root()).join("a").exists();
            Disk {
                tells_letter_case: folder("A".into()).is_ok_and(is_apart),
                takes_long_paths: folder(vec!["d".repeat(200); 12].join("/")).is_ok(),
            }
        })
    }

    /// Whether a file can be shut to a script. Outside Linux none is to root.
    fn has_unreadable_files(&self) -> Result<bool> {
        let sandbox =
            self.sandbox(&[Entry { path: "shut".into(), content: Content::Unreadable }])?;
        let shut = Path::new(sandbox.root()).join("shut");
        Ok(platform::obeying_permissions(|| fs::File::open(shut).is_err()))
    }
}

/// A temporary folder for this user alone. It is removed when dropped, even if a target locked it.
struct Folder(TempDir);

impl Folder {
    fn new_in(place: &Path) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        platform::give_rights(builder.prefix("luareq-"), None, 0o700);
        let folder = builder.tempdir_in(place)?;
        if !platform::is_unlocked(&folder.path().metadata()?) {
            return Err(io::Error::other("the umask shuts the owner out of new folders"));
        }
        platform::guard_folder(folder.path(), true);
        Ok(Self(folder))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        platform::remove_folder(self.0.path());
        platform::guard_folder(self.0.path(), false);
    }
}

/// An earlier target may have removed or locked a temporary folder.
fn mend_folder_of(path: &Path) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    let _ = platform::create_private_folder(folder);
    platform::set_mode(folder, 0o700)
}

/// Writes a file of [`Scratch::shared_path`], whatever became of an earlier one.
pub fn replace_file(path: &Path, content: &[u8]) -> Result<()> {
    let _ = fs::remove_file(path);
    (mend_folder_of(path).and_then(|()| fs::write(path, content)))
        .doing(|| format!("write {}", path.display()))
}

/// Removes all that a folder holds.
pub fn clear(folder: &Path) -> io::Result<()> {
    fs::read_dir(folder)?.try_for_each(|entry| match entry? {
        entry if entry.file_type()?.is_dir() => fs::remove_dir_all(entry.path()),
        entry => fs::remove_file(entry.path()),
    })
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

    /// Removes all that it holds, and tells whether that worked.
    pub fn clear(&self) -> bool {
        clear(Path::new(&self.root)).is_ok()
    }

    /// What the target did to the folder itself, if anything.
    pub fn damage(&self) -> Option<&'static str> {
        match fs::symlink_metadata(&self.root) {
            Ok(facts) if facts.is_dir() && platform::is_unlocked(&facts) => None,
            Ok(facts) if facts.is_dir() => Some("locked its folder"),
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
                Some("locked its folder")
            }
            _ => Some("removed its folder"),
        }
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        platform::remove_folder(Path::new(&self.root));
    }
}
