//! The state of this very process that only the C library can reach: environment, locale, linked
//! libraries and the actions of signals.

use std::collections::BTreeMap;
use std::ffi::CStr;
use std::fs::File;
use std::io;
use std::os::fd::AsFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// The right to change the working folder and the environment of this process.
pub struct OwnedProcess(());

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
        let names = std::env::vars_os().map(|(name, _)| name);
        // SAFETY: the caller of `claim` vouches for the other threads.
        unsafe {
            for name in names.filter(|name| !name.as_bytes().contains(&b'=')) {
                std::env::remove_var(name);
            }
            for (name, value) in variables {
                std::env::set_var(name, value);
            }
            libc::setlocale(libc::LC_ALL, c"C".as_ptr());
        }
        Ok(())
    }

    /// Lets go of the folder that was entered, so that it can be removed.
    pub fn leave(&self) {}

    /// Makes a file the standard output.
    pub fn print_into(&self, file: &File) -> io::Result<()> {
        Ok(rustix::stdio::dup2_stdout(file)?)
    }

    /// Moves standard input and output out of a script's reach, and returns them.
    pub fn reserve_standard_streams(&self) -> io::Result<(File, File)> {
        let input = io::stdin().as_fd().try_clone_to_owned()?;
        let output = io::stdout().as_fd().try_clone_to_owned()?;
        let nothing = File::options().read(true).write(true).open("/dev/null")?;
        rustix::stdio::dup2_stdin(&nothing)?;
        rustix::stdio::dup2_stdout(&nothing)?;
        Ok((input.into(), output.into()))
    }
}

pub(super) fn ignores_hangups() -> bool {
    // SAFETY: an all-zero `sigaction` is valid, and without a new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}

/// Whether the linker still holds a library that it loaded from a relative path or from beneath
/// `folder`. It would hand that out for the next case's file of the same name.
pub fn holds_library_from(folder: &str) -> bool {
    let is_of_a_case = |name: &Vec<u8>| {
        name.starts_with(folder.as_bytes()) || (name.contains(&b'/') && !name.starts_with(b"/"))
    };
    linked_libraries().iter().any(is_of_a_case)
}

#[cfg(not(target_vendor = "apple"))]
fn linked_libraries() -> Vec<Vec<u8>> {
    unsafe extern "C" fn add(
        info: *mut libc::dl_phdr_info,
        _: usize,
        names: *mut libc::c_void,
    ) -> libc::c_int {
        // SAFETY: the linker passes a valid record, and `names` is the pointer given below.
        unsafe {
            (*names.cast::<Vec<Vec<u8>>>())
                .push(CStr::from_ptr((*info).dlpi_name).to_bytes().into())
        };
        0
    }
    let mut names = Vec::new();
    // SAFETY: the callback uses only what it is given, during this call.
    unsafe { libc::dl_iterate_phdr(Some(add), (&raw mut names).cast()) };
    names
}

#[cfg(target_vendor = "apple")]
fn linked_libraries() -> Vec<Vec<u8>> {
    unsafe extern "C" {
        safe fn _dyld_get_image_name(index: u32) -> *const libc::c_char;
    }
    let names = (0..).map(|index| _dyld_get_image_name(index)).take_while(|name| !name.is_null());
    // SAFETY: a name lasts while its library is linked, and a worker has no other thread to close one.
    names.map(|name| unsafe { CStr::from_ptr(name) }.to_bytes().into()).collect()
}

/// Lets a closed pipe end the process, as it ends the stock interpreter.
pub fn die_on_broken_pipe() {
    // SAFETY: this restores the default action.
    unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
}
