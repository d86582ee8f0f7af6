//! The dynamic linker, for the VMs themselves and for the C modules that scripts load.

use super::system::bytes_of;
use crate::bytes::until_nul;
use std::ffi::{CStr, CString, c_void};
use std::io::Write;
use std::ptr::NonNull;

/// The address of a symbol.
pub(crate) type Symbol = NonNull<c_void>;

/// An open shared library.
pub(crate) struct Linked {
    handle: NonNull<c_void>,
    path: CString,
}

// SAFETY: the linker's handles are valid on every thread, and its functions take its own lock.
unsafe impl Send for Linked {}
// SAFETY: as for `Send`.
unsafe impl Sync for Linked {}

pub(super) fn c_string(text: &[u8]) -> CString {
    CString::new(until_nul(text)).unwrap_or_default()
}

fn last_error() -> Vec<u8> {
    // SAFETY: `dlerror` gives null or a string that lasts until this thread's next linker call.
    unsafe { libc::dlerror().as_ref().map(|text| CStr::from_ptr(text).to_bytes().to_vec()) }
        .unwrap_or_default()
}

fn lossy(message: Vec<u8>) -> String {
    String::from_utf8_lossy(&message).into_owned()
}

fn lookup(handle: *mut c_void, name: &[u8]) -> Result<Symbol, Vec<u8>> {
    // SAFETY: the handle is open or a pseudo-handle, and the name ends in NUL.
    NonNull::new(unsafe { libc::dlsym(handle, c_string(name).as_ptr()) }).ok_or_else(last_error)
}

/// A symbol of the program or of any library whose symbols are shared.
pub(crate) fn shared_symbol(name: &[u8]) -> Option<Symbol> {
    lookup(libc::RTLD_DEFAULT, name).ok()
}

impl Linked {
    /// Links a library, binding all that it imports. Fails with the linker's words.
    pub(crate) fn open(path: &[u8], share_symbols: bool) -> Result<Self, Vec<u8>> {
        let path = c_string(path);
        let scope = if share_symbols { libc::RTLD_GLOBAL } else { libc::RTLD_LOCAL };
        // SAFETY: the path ends in NUL. That the library's code runs is what the script asked for.
        let handle = unsafe { libc::dlopen(path.as_ptr(), libc::RTLD_NOW | scope) };
        Ok(Self { handle: NonNull::new(handle).ok_or_else(last_error)?, path })
    }

    /// Links a library that is held in memory.
    pub(super) fn from_image(image: &[u8]) -> Result<Self, String> {
        #[cfg(target_os = "linux")]
        if let Some(linked) = Self::from_memory_file(image) {
            return Ok(linked);
        }
        let mut file = tempfile::NamedTempFile::new().map_err(|error| error.to_string())?;
        file.write_all(image).map_err(|error| error.to_string())?;
        Self::open(bytes_of(file.path().as_os_str()), false).map_err(lossy)
    }

    /// Works where the temporary folder is full or mounted `noexec`.
    #[cfg(target_os = "linux")]
    fn from_memory_file(image: &[u8]) -> Option<Self> {
        use rustix::fs::{MemfdFlags, memfd_create};
        use std::os::fd::AsRawFd;
        let mut file = std::fs::File::from(memfd_create("luareq-vm", MemfdFlags::CLOEXEC).ok()?);
        file.write_all(image).ok()?;
        let linked =
            Self::open(format!("/proc/self/fd/{}", file.as_raw_fd()).as_bytes(), false).ok()?;
        // The linker knows the library by that path, so its number must never be used again.
        std::mem::forget(file);
        Some(linked)
    }

    pub(super) fn share_symbols(&self) -> Result<(), String> {
        Self::open(self.path.to_bytes(), true).map(std::mem::forget).map_err(lossy)
    }

    /// Fails with the linker's words.
    pub(crate) fn symbol(&self, name: &[u8]) -> Result<Symbol, Vec<u8>> {
        lookup(self.handle.as_ptr(), name)
    }

    pub(crate) fn path(&self) -> &[u8] {
        self.path.to_bytes()
    }
}

impl Drop for Linked {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and a script's libraries are dropped after its state is closed.
        unsafe { libc::dlclose(self.handle.as_ptr()) };
    }
}
