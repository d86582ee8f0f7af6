//! The state of this very process that the C library keeps a copy of: environment, locale and streams.

use super::with_slashes;
use std::collections::BTreeMap;
use std::ffi::{CString, OsString};
use std::fs::File;
use std::io;
use std::os::windows::ffi::OsStringExt;
use std::os::windows::io::{AsHandle, IntoRawHandle};
use std::path::Path;
use std::ptr;
use windows_sys::Win32::Foundation::{HMODULE, MAX_PATH};
use windows_sys::Win32::System::Console::{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, SetStdHandle};
use windows_sys::Win32::System::LibraryLoader::GetModuleFileNameW;
use windows_sys::Win32::System::ProcessStatus::K32EnumProcessModules;
use windows_sys::Win32::System::Threading::GetCurrentProcess;

/// The right to change the working folder and the environment of this process.
pub struct OwnedProcess(());

/// Sets a variable for the C library, which tells the system too. An empty value removes it.
///
/// # Safety
/// No other thread may use the environment.
unsafe fn put_variable(name: &str, value: &str) {
    let entry: Vec<u16> = format!("{name}={value}\0").encode_utf16().collect();
    // SAFETY: the entry ends in NUL.
    unsafe { libc::wputenv(entry.as_ptr()) };
}

/// Makes these the standard input and output, for the C library and for the system.
fn redirect(input: File, output: File) {
    for (file, number, name) in [(input, 0, STD_INPUT_HANDLE), (output, 1, STD_OUTPUT_HANDLE)] {
        // SAFETY: the C library takes the handle over, and its copy lives as long as the stream.
        unsafe {
            let opened = libc::open_osfhandle(file.into_raw_handle() as isize, 0);
            libc::dup2(opened, number);
            libc::close(opened);
            SetStdHandle(name, libc::get_osfhandle(number) as _);
        }
    }
}

impl OwnedProcess {
    /// # Safety
    /// While a method of the result runs, no other thread may use the environment or the locale.
    pub unsafe fn claim() -> Self {
        Self(())
    }

    /// Replaces the working folder and the environment, and resets the locale.
    pub fn enter(
        &self,
        folder: impl AsRef<Path>,
        variables: &BTreeMap<String, String>,
    ) -> io::Result<()> {
        std::env::set_current_dir(folder)?;
        let names = std::env::vars_os().filter_map(|(name, _)| name.into_string().ok());
        // SAFETY: the caller of `claim` vouches for the other threads.
        unsafe {
            names.filter(|name| !name.contains('=')).for_each(|name| put_variable(&name, ""));
            for (name, value) in variables {
                put_variable(name, if value.is_empty() { "-" } else { value });
            }
            // So an empty one is cut short in the library's own copy, once that no longer changes.
            let empty = variables.iter().filter(|(_, value)| value.is_empty());
            for name in empty.filter_map(|(name, _)| CString::new(&**name).ok()) {
                libc::getenv(name.as_ptr()).as_mut().into_iter().for_each(|first| *first = 0);
            }
            libc::setlocale(libc::LC_ALL, c"C".as_ptr());
        }
        Ok(())
    }

    /// Lets go of the folder that was entered, so that it can be removed.
    pub fn leave(&self) {
        let _ = std::env::set_current_dir("\\");
    }

    /// Makes a file the standard output.
    pub fn print_into(&self, file: &File) -> io::Result<()> {
        redirect(File::open("NUL")?, file.try_clone()?);
        Ok(())
    }

    /// Moves standard input and output out of a script's reach, and returns them.
    pub fn reserve_standard_streams(&self) -> io::Result<(File, File)> {
        let input = io::stdin().as_handle().try_clone_to_owned()?;
        let output = io::stdout().as_handle().try_clone_to_owned()?;
        let nothing = File::options().read(true).write(true).open("NUL")?;
        redirect(nothing.try_clone()?, nothing);
        Ok((input.into(), output.into()))
    }
}

/// Whether a DLL from beneath `folder` is still loaded. It would be handed out for the next case's
/// file of the same name.
pub fn holds_library_from(folder: &str) -> bool {
    let mut modules: [HMODULE; 256] = [ptr::null_mut(); _];
    let mut size = 0;
    // SAFETY: the list has the size that is given.
    unsafe {
        K32EnumProcessModules(
            GetCurrentProcess(),
            modules.as_mut_ptr(),
            size_of_val(&modules) as u32,
            &mut size,
        )
    };
    let is_beneath = |&module: &HMODULE| {
        let mut name = [0; 4 * MAX_PATH as usize];
        // SAFETY: the buffer has the length that is given.
        let length = unsafe { GetModuleFileNameW(module, name.as_mut_ptr(), name.len() as u32) };
        let path = with_slashes(Path::new(&OsString::from_wide(&name[..length as usize])));
        path.to_lowercase().contains(&folder.to_lowercase())
    };
    modules.iter().take(size as usize / size_of::<HMODULE>()).any(is_beneath)
}

/// A write to a closed pipe only fails here, as it does for the stock interpreter.
pub fn die_on_broken_pipe() {}
