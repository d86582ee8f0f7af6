//! Names are bytes, and libraries come from `dlopen`.

use crate::vm::linker::{Handle, Symbol, c_string};
use std::borrow::Cow;
use std::ffi::{CStr, CString, OsStr, c_void};
use std::io::Write;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::Path;
use std::ptr::NonNull;

/// The path that Lua means by these bytes.
pub fn path_of(bytes: &[u8]) -> Cow<'_, Path> {
    Path::new(OsStr::from_bytes(bytes)).into()
}

/// A path or an argument as the bytes that Lua sees.
pub fn bytes_of(text: &OsStr) -> Cow<'_, [u8]> {
    text.as_bytes().into()
}

/// The value of an environment variable.
pub fn variable(name: &str) -> Option<Vec<u8>> {
    std::env::var_os(name).map(OsStringExt::into_vec)
}

/// Whether a file opens for reading, as a folder does.
pub fn opens(path: &[u8]) -> bool {
    std::fs::File::open(path_of(path)).is_ok()
}

fn last_error() -> Vec<u8> {
    // SAFETY: `dlerror` gives null or a string that lasts until this thread's next linker call.
    unsafe { libc::dlerror().as_ref().map(|text| CStr::from_ptr(text).to_bytes().to_vec()) }
        .unwrap_or_default()
}

/// Binds all that the library imports.
pub(crate) fn link(path: &CStr, share_symbols: bool) -> Result<Handle, Vec<u8>> {
    let scope = if share_symbols { libc::RTLD_GLOBAL } else { libc::RTLD_LOCAL };
    // SAFETY: the path ends in NUL. That the library's code runs is what the script asked for.
    NonNull::new(unsafe { libc::dlopen(path.as_ptr(), libc::RTLD_NOW | scope) })
        .ok_or_else(last_error)
}

/// Links a library that is held in memory, and gives the path by which the linker knows it.
pub(crate) fn link_image(image: &[u8]) -> Result<(Handle, CString), Vec<u8>> {
    #[cfg(target_os = "linux")]
    if let Some(linked) = link_memory_file(image) {
        return Ok(linked);
    }
    let mut file = tempfile::NamedTempFile::new().map_err(|error| error.to_string())?;
    file.write_all(image).map_err(|error| error.to_string())?;
    let path = c_string(&bytes_of(file.path().as_os_str()));
    Ok((link(&path, false)?, path))
}

/// Works where the temporary folder is full or mounted `noexec`.
#[cfg(target_os = "linux")]
fn link_memory_file(image: &[u8]) -> Option<(Handle, CString)> {
    use rustix::fs::{MemfdFlags, memfd_create};
    use std::os::fd::AsRawFd;
    let mut file = std::fs::File::from(memfd_create("luareq-vm", MemfdFlags::CLOEXEC).ok()?);
    file.write_all(image).ok()?;
    let path = c_string(format!("/proc/self/fd/{}", file.as_raw_fd()).as_bytes());
    let handle = link(&path, false).ok()?;
    // The linker knows the library by that path, so its number must never be used again.
    std::mem::forget(file);
    Some((handle, path))
}

/// # Safety
/// The handle must be open, or a pseudo-handle.
pub(crate) unsafe fn lookup(handle: *mut c_void, name: &[u8]) -> Result<Symbol, Vec<u8>> {
    // SAFETY: the caller vouches for the handle, and the name ends in NUL.
    NonNull::new(unsafe { libc::dlsym(handle, c_string(name).as_ptr()) }).ok_or_else(last_error)
}

/// A symbol of the program or of any library whose symbols are shared.
pub(crate) fn shared_symbol(name: &[u8]) -> Option<Symbol> {
    // SAFETY: it is a pseudo-handle.
    unsafe { lookup(libc::RTLD_DEFAULT, name) }.ok()
}

/// # Safety
/// The handle must be open, and nothing of the library in use.
pub(crate) unsafe fn close(handle: Handle) {
    // SAFETY: the caller vouches for both.
    unsafe { libc::dlclose(handle.as_ptr()) };
}
