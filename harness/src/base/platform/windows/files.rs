//! Paths, rights and file systems. A new file has the rights of its folder, so no mode is set.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::os::windows::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::{env, fs, io, ptr};
use windows_sys::Win32::Storage::FileSystem::GetDiskFreeSpaceExW;

pub use dunce::canonicalize as real_path;
pub use std::os::windows::fs::symlink_file as symlink;

/// Where to make sandboxes if `TMPDIR` is unset or will not do. The first may hold a user's name.
pub fn temporary_folders() -> Vec<PathBuf> {
    let public = env::var_os("PUBLIC").map(PathBuf::from);
    let system = env::var_os("SystemRoot").map(|root| Path::new(&root).join("Temp"));
    [Some(env::temp_dir()), public, system].into_iter().flatten().collect()
}

/// A path as it goes into templates and commands, with `/` between its folders.
pub fn with_slashes(path: &Path) -> String {
    path.display().to_string().replace('\\', "/")
}

/// Whether libraries can be linked from a folder, and how many bytes are free there.
pub fn file_system(folder: &Path) -> io::Result<(bool, u64)> {
    let name: Vec<u16> = folder.as_os_str().encode_wide().chain([0]).collect();
    let mut free = 0;
    // SAFETY: the name ends in NUL, and the other two results may be left out.
    match unsafe { GetDiskFreeSpaceExW(name.as_ptr(), &mut free, ptr::null_mut(), ptr::null_mut()) }
    {
        0 => Err(io::Error::last_os_error()),
        _ => Ok((true, free)),
    }
}

pub fn set_mode(_path: &Path, _mode: u32) -> io::Result<()> {
    Ok(())
}

pub fn give_rights(_builder: &mut tempfile::Builder<'_, '_>, _like: Option<&Path>, _mode: u32) {}

/// The file that runs as this program, if there is one.
pub fn executable(path: &Path) -> Option<PathBuf> {
    let endings = [".exe", ".com", ".cmd", ".bat"];
    let name = path.to_string_lossy();
    let has_one = endings.iter().any(|ending| name.to_lowercase().ends_with(ending));
    let endings = if has_one { &[""][..] } else { &endings };
    endings
        .iter()
        .map(|ending| PathBuf::from(format!("{name}{ending}")))
        .find(|path| path.is_file())
}

/// What to lock so that no other luareq writes into a folder. The folder itself cannot be.
pub fn lock_of(folder: &Path) -> io::Result<fs::File> {
    let mut hasher = DefaultHasher::new();
    real_path(folder)?.hash(&mut hasher);
    let path = env::temp_dir().join(format!("luareq-{:016x}.lock", hasher.finish()));
    fs::File::options().create(true).truncate(false).write(true).open(path)
}

pub fn is_unlocked(_folder: &fs::Metadata) -> bool {
    true
}

pub fn create_private_folder(path: &Path) -> io::Result<()> {
    fs::create_dir(path)
}

pub fn obeying_permissions<T: Send>(act: impl FnOnce() -> T + Send) -> T {
    act()
}

/// Removes a folder as far as it can. What a process still holds goes with the run's own folder.
pub fn remove_folder(folder: &Path) {
    let _ = fs::remove_dir_all(folder);
}
