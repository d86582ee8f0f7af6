//! Paths, permissions and file systems.

use std::fs;
use std::io;
use std::os::unix::fs::{DirBuilderExt, PermissionsExt};
use std::path::{Path, PathBuf};

pub use std::fs::canonicalize as real_path;
pub use std::os::unix::fs::symlink;

/// Where to make sandboxes if `TMPDIR` is unset or will not do, the fastest first.
pub fn temporary_folders() -> Vec<PathBuf> {
    ["/dev/shm", "/tmp", "/var/tmp"].map(PathBuf::from).into()
}

/// A path as it goes into templates and commands, with `/` between its folders.
pub fn with_slashes(path: &Path) -> String {
    path.display().to_string()
}

/// Whether libraries can be linked from a folder, and how many bytes are free there.
pub fn file_system(folder: &Path) -> io::Result<(bool, u64)> {
    let facts = rustix::fs::statvfs(folder)?;
    #[cfg(target_os = "linux")]
    let executes = !facts.f_flag.contains(rustix::fs::StatVfsMountFlags::NOEXEC);
    #[cfg(not(target_os = "linux"))]
    let executes = true;
    // A file system that reports no size at all has no limit.
    let free = facts.f_bavail.saturating_mul(facts.f_frsize);
    Ok((executes, if facts.f_blocks == 0 { u64::MAX } else { free }))
}

/// Gives a file or folder these Unix mode bits.
pub fn set_mode(path: &Path, mode: u32) -> io::Result<()> {
    fs::set_permissions(path, fs::Permissions::from_mode(mode))
}

/// Has a temporary file or folder made with the rights of `like` if that exists, or else with `mode`.
pub fn give_rights(builder: &mut tempfile::Builder<'_, '_>, like: Option<&Path>, mode: u32) {
    let known = like.and_then(|path| fs::metadata(path).ok()).map(|facts| facts.permissions());
    builder.permissions(known.unwrap_or(fs::Permissions::from_mode(mode)));
}

/// The file that runs as this program, if there is one.
pub fn executable(path: &Path) -> Option<PathBuf> {
    let facts = fs::metadata(path).ok()?;
    (facts.is_file() && facts.permissions().mode() & 0o111 != 0).then(|| path.to_owned())
}

/// What to lock so that no other luareq writes into a folder.
pub fn lock_of(folder: &Path) -> io::Result<fs::File> {
    fs::File::open(folder)
}

/// Whether the owner of a folder may list, change and enter it.
pub fn is_unlocked(folder: &fs::Metadata) -> bool {
    folder.permissions().mode() & 0o700 == 0o700
}

/// Makes a folder for this user alone.
pub fn create_private_folder(path: &Path) -> io::Result<()> {
    fs::DirBuilder::new().mode(0o700).create(path)
}

/// Runs `act` so that a file's permissions hold for it and for the programs that it starts, even as
/// root. Where that right cannot be given up, `act` runs with it.
pub fn obeying_permissions<T: Send>(act: impl FnOnce() -> T + Send) -> T {
    // Capabilities belong to a thread, and cannot be had back.
    let without_rights = || {
        #[cfg(target_os = "linux")]
        let _ = give_up_overriding();
        act()
    };
    std::thread::scope(|scope| scope.spawn(without_rights).join())
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

#[cfg(target_os = "linux")]
fn give_up_overriding() -> io::Result<()> {
    use rustix::thread::{CapabilitySet, capabilities, set_capabilities, set_no_new_privs};
    let overriding = CapabilitySet::DAC_OVERRIDE | CapabilitySet::DAC_READ_SEARCH;
    let mut sets = capabilities(None)?;
    if sets.effective.intersects(overriding) {
        for set in [&mut sets.effective, &mut sets.permitted, &mut sets.inheritable] {
            set.remove(overriding);
        }
        // Or root would get them again with each program that it starts.
        set_no_new_privs(true)?;
        set_capabilities(None, sets)?;
    }
    Ok(())
}

/// Removes a folder as far as it can, even if it is locked.
pub fn remove_folder(folder: &Path) {
    if fs::remove_dir_all(folder).is_err() {
        unlock(folder);
        let _ = fs::remove_dir_all(folder);
    }
}

fn unlock(folder: &Path) {
    if fs::symlink_metadata(folder).is_ok_and(|facts| facts.is_dir()) {
        let _ = set_mode(folder, 0o700);
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            unlock(&entry.path());
        }
    }
}
