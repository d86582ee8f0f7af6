//! The state of this very process that only the C library can reach: environment, locale, linked
//! libraries and the actions of signals.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Write};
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

    /// Runs `act` as after [`OwnedProcess::enter`] and with no standard output, and then puts all back.
    pub fn visit(
        &self,
        folder: &str,
        variables: &BTreeMap<String, String>,
        act: impl FnOnce(),
    ) -> io::Result<()> {
        let home = std::env::current_dir()?;
        let own = std::env::vars_os()
            .filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()))
            .collect();
        let (input, output) = self.reserve_standard_streams()?;
        self.enter(folder, variables)?;
        act();
        io::stdout().flush()?;
        rustix::stdio::dup2_stdin(&input)?;
        rustix::stdio::dup2_stdout(&output)?;
        self.enter(home, &own)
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
    #[cfg(target_os = "linux")]
    {
        unsafe extern "C" fn check(
            info: *mut libc::dl_phdr_info,
            _: usize,
            folder: *mut libc::c_void,
        ) -> libc::c_int {
            // SAFETY: the linker passes a valid record, and `folder` is the pointer given below.
            let (name, folder) = unsafe {
                (std::ffi::CStr::from_ptr((*info).dlpi_name).to_bytes(), *folder.cast::<&str>())
            };
            (name.starts_with(folder.as_bytes())
                || (name.contains(&b'/') && !name.starts_with(b"/")))
            .into()
        }
        let mut folder = folder;
        // SAFETY: the callback reads only what it is given, during this call.
        unsafe { libc::dl_iterate_phdr(Some(check), (&raw mut folder).cast()) != 0 }
    }
    #[cfg(not(target_os = "linux"))]
    {
        let _ = folder;
        false
    }
}

/// Lets a closed pipe end the process, as it ends the stock interpreter.
pub fn die_on_broken_pipe() {
    // SAFETY: this restores the default action.
    unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
}
