//! The state of this very process: signals, limits, streams, environment and linked libraries.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::ffi::OsStrExt;
use std::sync::atomic::{AtomicBool, Ordering};

/// Pipes to six workers and to a dozen adapters, and some to spare.
const FILES_A_JOB: usize = 64;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

extern "C" fn note_interrupt(_: libc::c_int) {
    INTERRUPTED.store(true, Ordering::Relaxed);
}

/// Prepares to run targets: Ctrl-C only sets a flag, so that all is cleaned up; a target that
/// crashes dumps no core; and whatever a target leaves running becomes our child.
pub fn take_charge_of_children() {
    let handler = note_interrupt as extern "C" fn(libc::c_int) as libc::sighandler_t;
    // SAFETY: the handler only stores to an atomic, and the other calls take plain values.
    unsafe {
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT] {
            // `nohup` ignores this one on purpose.
            if libc::signal(signal, handler) == libc::SIG_IGN && signal == libc::SIGHUP {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
        libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
        #[cfg(target_os = "linux")]
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1);
    }
}

/// Lowers the limit on open files, which targets inherit, to the usual 1,024 or to what so many jobs
/// need. A target that leaks files then runs out of them on any machine.
pub fn limit_open_files(jobs: usize) {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: both calls get a valid pointer to `limit`.
    unsafe {
        if libc::getrlimit(libc::RLIMIT_NOFILE, &mut limit) == 0 {
            limit.rlim_cur = limit.rlim_cur.min((jobs * FILES_A_JOB).max(1024) as libc::rlim_t);
            libc::setrlimit(libc::RLIMIT_NOFILE, &limit);
        }
    }
}

/// Keeps freed memory: a worker would give its heap back after each script and fault it in again.
pub fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it takes plain values.
    unsafe {
        libc::mallopt(libc::M_TRIM_THRESHOLD, 4 << 20);
    }
}

/// Whether a signal has asked luareq to stop.
pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Moves standard input and output out of a script's reach, and returns them.
pub fn reserve_standard_streams() -> io::Result<(File, File)> {
    let input = io::stdin().as_fd().try_clone_to_owned()?;
    let output = io::stdout().as_fd().try_clone_to_owned()?;
    let nothing = File::options().read(true).write(true).open("/dev/null")?;
    for stream in [0, 1] {
        // SAFETY: both descriptors are open, and nothing holds 0 or 1 but the standard streams.
        unsafe { libc::dup2(nothing.as_raw_fd(), stream) };
    }
    Ok((input.into(), output.into()))
}

/// Replaces the environment and resets the locale. No other thread may read either meanwhile.
pub fn reset_process(variables: &BTreeMap<String, String>) {
    // SAFETY: the callers, the worker and the fuzz targets, run scripts on their only thread.
    unsafe {
        for (name, _) in std::env::vars_os().filter(|(name, _)| !name.as_bytes().contains(&b'=')) {
            std::env::remove_var(name);
        }
        for (name, value) in variables {
            std::env::set_var(name, value);
        }
        libc::setlocale(libc::LC_ALL, c"C".as_ptr());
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
