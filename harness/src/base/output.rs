//! Writing files and folders so that an interruption leaves either the old or the new, whole.

use crate::base::error::{Doing, Error, Result};
use crate::base::platform;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// With the rights of `like` if that exists, or else with `mode`.
fn temporary(like: Option<&Path>, mode: u32) -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    platform::give_rights(builder.prefix(".luareq-"), like, mode);
    builder
}

fn parent_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Says why without naming the temporary file, which means nothing to the user.
fn plain(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::NotFound => io::Error::other("its folder does not exist"),
        kind => kind.into(),
    }
}

/// A pipe or a device is written to, not replaced.
fn is_stream(path: &Path) -> bool {
    path.starts_with("/dev/stdout")
        || fs::metadata(path).is_ok_and(|facts| !facts.is_file() && !facts.is_dir())
}

/// A temporary file beside the real one, which a link leads to.
fn begin(path: &Path) -> io::Result<(tempfile::NamedTempFile, PathBuf)> {
    let real = platform::real_path(path).unwrap_or_else(|_| path.to_owned());
    if real.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::other("it is a folder"));
    }
    Ok((temporary(Some(&real), 0o666).tempfile_in(parent_of(&real)).map_err(plain)?, real))
}

/// Fails now if [`write_file`] is bound to fail later.
pub fn check_writable(path: &Path) -> Result<()> {
    if is_stream(path) {
        Ok(())
    } else {
        begin(path).map(drop).doing(|| format!("write {}", path.display()))
    }
}

/// Replaces a file atomically.
pub fn write_file(path: &Path, content: &(impl AsRef<[u8]> + ?Sized)) -> Result<()> {
    let write = || {
        if is_stream(path) {
            return fs::File::options().append(true).open(path)?.write_all(content.as_ref());
        }
        let (mut file, real) = begin(path)?;
        file.as_file_mut().write_all(content.as_ref())?;
        file.as_file().sync_all()?;
        file.persist(real).map(drop).map_err(|error| error.error)
    };
    write().doing(|| format!("write {}", path.display()))
}

/// Keeps others from [`lock_folder_of`] the same path until it is dropped. The folder is locked,
/// since [`write_file`] puts another file in the old one's place.
pub fn lock_folder_of(path: &Path) -> Result<fs::File> {
    let real = platform::real_path(path).unwrap_or_else(|_| path.to_owned());
    let lock = |folder: fs::File| folder.lock().map(|()| folder);
    platform::lock_of(parent_of(&real)).and_then(lock).doing(|| format!("lock {}", path.display()))
}

/// Fails now if files cannot be written into this folder later. It does not make the folder.
pub fn check_folder(path: &Path) -> Result<()> {
    let nearest = path.ancestors().find(|folder| folder.exists()).unwrap_or(Path::new("."));
    let made = match nearest.is_dir() {
        true => temporary(None, 0o600).tempfile_in(nearest).map(drop).map_err(plain),
        false => Err(io::Error::other(format!("{} is not a folder", nearest.display()))),
    };
    made.doing(|| format!("write into {}", path.display()))
}

/// Makes a folder and those above it.
pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).doing(|| format!("create {}", path.display()))
}

/// Fails unless this is an empty folder, or nothing.
pub fn check_unused(path: &Path) -> Result<()> {
    if path.exists() && !fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_none()) {
        return Err(Error::Usage(format!(
            "{} exists and is not an empty folder; remove it or choose another",
            path.display()
        )));
    }
    Ok(())
}

/// Has `fill` write a new folder, which appears only when it is complete. Never replaces files.
pub fn write_folder<T>(path: &Path, fill: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
    check_unused(path)?;
    let real = platform::real_path(path).unwrap_or_else(|_| path.to_owned());
    create_folder(parent_of(&real))?;
    let action = || format!("write {}", path.display());
    let folder =
        temporary(None, 0o777).tempdir_in(parent_of(&real)).map_err(plain).doing(action)?;
    let filled = fill(folder.path())?;
    if real.exists() {
        // Someone's shell may be in it, so the folder itself stays.
        for entry in fs::read_dir(folder.path()).doing(action)? {
            entry
                .and_then(|entry| fs::rename(entry.path(), real.join(entry.file_name())))
                .doing(action)?;
        }
    } else {
        fs::rename(folder.path(), real).doing(action)?;
    }
    Ok(filled)
}
