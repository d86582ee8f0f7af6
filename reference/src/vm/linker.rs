//! The dynamic linker, for the VMs themselves and for the C modules that scripts load.

use super::system;
use crate::bytes::until_nul;
use std::ffi::{CString, c_void};
use std::ptr::NonNull;

/// The address of a symbol.
pub(crate) type Symbol = NonNull<c_void>;
/// What the system knows an open library by.
pub(crate) type Handle = NonNull<c_void>;

/// An open shared library.
pub(crate) struct Linked {
    handle: Handle,
    path: CString,
}

// SAFETY: the linker's handles are valid on every thread, and its functions take its own lock.
unsafe impl Send for Linked {}
// SAFETY: as for `Send`.
unsafe impl Sync for Linked {}

pub(super) fn c_string(text: &[u8]) -> CString {
    CString::new(until_nul(text)).unwrap_or_default()
}

fn lossy(message: Vec<u8>) -> String {
    String::from_utf8_lossy(&message).into_owned()
}

impl Linked {
    /// Links a library. Fails with the linker's words.
    pub(crate) fn open(path: &[u8], share_symbols: bool) -> Result<Self, Vec<u8>> {
        let path = c_string(path);
        Ok(Self { handle: system::link(&path, share_symbols)?, path })
    }

    /// Links a library that is held in memory.
    pub(super) fn from_image(image: &[u8]) -> Result<Self, String> {
        system::link_image(image).map(|(handle, path)| Self { handle, path }).map_err(lossy)
    }

    /// On Windows a module finds the VM by itself.
    pub(super) fn share_symbols(&self) -> Result<(), String> {
        if cfg!(windows) { Ok(()) } else { system::link(&self.path, true).map(drop).map_err(lossy) }
    }

    /// Fails with the linker's words.
    pub(crate) fn symbol(&self, name: &[u8]) -> Result<Symbol, Vec<u8>> {
        // SAFETY: the handle is open until this is dropped.
        unsafe { system::lookup(self.handle.as_ptr(), name) }
    }

    pub(crate) fn path(&self) -> &[u8] {
        self.path.to_bytes()
    }
}

impl Drop for Linked {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and a script's libraries are dropped after its state is closed.
        unsafe { system::close(self.handle) };
    }
}
