//! Names are in the system's code page, files open through the C library, and libraries are DLLs.

use crate::vm::linker::{Handle, Symbol, c_string};
use std::borrow::Cow;
use std::ffi::{CStr, CString, OsStr, OsString, c_void};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use std::os::windows::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::ptr::{self, NonNull};
use windows_sys::Win32::Foundation::{FreeLibrary, GetLastError};
use windows_sys::Win32::Globalization::{CP_ACP, MultiByteToWideChar, WideCharToMultiByte};
use windows_sys::Win32::System::Diagnostics::Debug::{
    FORMAT_MESSAGE_FROM_SYSTEM, FORMAT_MESSAGE_IGNORE_INSERTS, FormatMessageA,
};
use windows_sys::Win32::System::LibraryLoader::{
    GetModuleHandleA, GetProcAddress, LoadLibraryA, LoadLibraryW,
};

/// Upstream has this much room for the system's words, and gives the number of a longer error.
const MESSAGE_SIZE: usize = 128;

/// The path that Lua means by these bytes.
pub fn path_of(bytes: &[u8]) -> Cow<'_, Path> {
    let mut wide = vec![0; bytes.len()];
    let size = bytes.len() as i32;
    // SAFETY: both buffers have the size that is given.
    let length =
        unsafe { MultiByteToWideChar(CP_ACP, 0, bytes.as_ptr(), size, wide.as_mut_ptr(), size) };
    PathBuf::from(OsString::from_wide(&wide[..length as usize])).into()
}

/// A path or an argument as the bytes that Lua sees.
pub fn bytes_of(text: &OsStr) -> Cow<'_, [u8]> {
    let wide: Vec<u16> = text.encode_wide().collect();
    let mut bytes = vec![0; 4 * wide.len()];
    let (from, to) = (wide.len() as i32, bytes.len() as i32);
    // SAFETY: both buffers have the size that is given, and the last two arguments may be null.
    let length = unsafe {
        WideCharToMultiByte(
            CP_ACP,
            0,
            wide.as_ptr(),
            from,
            bytes.as_mut_ptr(),
            to,
            ptr::null(),
            ptr::null_mut(),
        )
    };
    bytes.truncate(length as usize);
    bytes.into()
}

/// The value of an environment variable, as the VM's own `os.getenv` has it.
pub fn variable(name: &str) -> Option<Vec<u8>> {
    // SAFETY: `getenv` gives null or a string, which is copied at once.
    unsafe {
        let value = libc::getenv(c_string(name.as_bytes()).as_ptr());
        value.as_ref().map(|text| CStr::from_ptr(text).to_bytes().to_vec())
    }
}

/// Whether a file opens for reading. A folder does not, nor a path past the C library's limit.
pub fn opens(path: &[u8]) -> bool {
    // SAFETY: both strings end in NUL, and only an open file is closed.
    unsafe {
        libc::fopen(c_string(path).as_ptr(), c"r".as_ptr()).as_mut().map(|file| libc::fclose(file))
    }
    .is_some()
}

fn last_error() -> Vec<u8> {
    let (flags, mut text) =
        (FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, [0; MESSAGE_SIZE]);
    // SAFETY: the buffer has the size that is given, and the message takes no arguments.
    let (code, length) = unsafe {
        let code = GetLastError();
        (
            code,
            FormatMessageA(
                flags,
                ptr::null(),
                code,
                0,
                text.as_mut_ptr(),
                MESSAGE_SIZE as u32,
                ptr::null(),
            ),
        )
    };
    match length {
        0 => format!("system error {}\n", code.cast_signed()).into_bytes(),
        _ => text[..length as usize].to_vec(),
    }
}

/// A DLL names each library that it imports from, so there is nothing to share.
pub(crate) fn link(path: &CStr, _share_symbols: bool) -> Result<Handle, Vec<u8>> {
    // SAFETY: the path ends in NUL. That the library's code runs is what the script asked for.
    NonNull::new(unsafe { LoadLibraryA(path.as_ptr().cast()) }).ok_or_else(last_error)
}

/// A loaded DLL cannot be removed, so all runs of one build share a file in the temporary folder.
fn keep(image: &[u8]) -> io::Result<PathBuf> {
    let mut hasher = DefaultHasher::new();
    image.hash(&mut hasher);
    let path = std::env::temp_dir().join(format!("luareq-vm-{:016x}.dll", hasher.finish()));
    let is_there = || std::fs::read(&path).is_ok_and(|content| content == image);
    if !is_there() {
        let mut file = tempfile::NamedTempFile::new()?;
        file.write_all(image)?;
        // Another process may have been quicker, and have loaded its copy.
        file.into_temp_path()
            .persist(&path)
            .or_else(|error| if is_there() { Ok(()) } else { Err(error) })?;
    }
    Ok(path)
}

/// Links a library that is held in memory, and gives the path by which the linker knows it.
pub(crate) fn link_image(image: &[u8]) -> Result<(Handle, CString), Vec<u8>> {
    let path = keep(image).map_err(|error| error.to_string())?;
    let wide: Vec<u16> = path.as_os_str().encode_wide().chain([0]).collect();
    // SAFETY: the path ends in NUL, and the library is one of our own.
    let handle = NonNull::new(unsafe { LoadLibraryW(wide.as_ptr()) }).ok_or_else(last_error)?;
    Ok((handle, c_string(&bytes_of(path.as_os_str()))))
}

/// # Safety
/// The handle must be open.
pub(crate) unsafe fn lookup(handle: *mut c_void, name: &[u8]) -> Result<Symbol, Vec<u8>> {
    let name = c_string(name);
    // SAFETY: the caller vouches for the handle, and the name ends in NUL.
    let address = unsafe { GetProcAddress(handle, name.as_ptr().cast()) };
    address.and_then(|function| NonNull::new(function as *mut c_void)).ok_or_else(last_error)
}

/// A symbol of the program itself.
pub(crate) fn shared_symbol(name: &[u8]) -> Option<Symbol> {
    // SAFETY: null stands for the program, whose handle is always open.
    unsafe { lookup(GetModuleHandleA(ptr::null()), name) }.ok()
}

/// # Safety
/// The handle must be open, and nothing of the library in use.
pub(crate) unsafe fn close(handle: Handle) {
    // SAFETY: the caller vouches for both.
    unsafe { FreeLibrary(handle.as_ptr()) };
}
