//! Starting child processes, and ending them with all that they started.

use std::fs;
use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};

/// The processes whose parent is this one. Only Linux tells.
pub fn children() -> Vec<i32> {
    let own = std::process::id().to_string();
    let child = |entry: fs::DirEntry| {
        let id = entry.file_name().to_str()?.parse().ok()?;
        let stat = fs::read(entry.path().join("stat")).ok()?;
        let after_name = stat.rsplit(|&byte| byte == b')').next()?;
        (after_name.split(|&byte| byte == b' ').nth(2)? == own.as_bytes()).then_some(id)
    };
    // SAFETY: an all-zero `siginfo_t` is valid, and `WNOWAIT` reaps nothing.
    let has_any = unsafe {
        libc::waitid(
            libc::P_ALL,
            0,
            &mut std::mem::zeroed(),
            libc::WEXITED | libc::WNOHANG | libc::WNOWAIT,
        ) == 0
    };
    let entries = has_any.then(|| fs::read_dir("/proc").ok()).flatten();
    entries.into_iter().flatten().flatten().filter_map(child).collect()
}

/// Ends the children that escaped their process group. Those in `spared` are not ours: a shell
/// that `exec`s luareq hands its own down.
pub fn end_orphans(spared: &[i32]) {
    loop {
        let mut orphans = children();
        // SAFETY: these take and change nothing but process ids. An unreaped child's is not reused.
        orphans.retain(|id| unsafe { !spared.contains(id) && libc::kill(*id, libc::SIGKILL) == 0 });
        if orphans.is_empty() {
            return;
        }
        for id in orphans {
            // SAFETY: the status may be null.
            unsafe { libc::waitpid(id, std::ptr::null_mut(), 0) };
        }
    }
}

/// Starts a program as the leader of a new process group.
pub fn spawn_group(command: &mut Command) -> io::Result<Child> {
    command.process_group(0).spawn()
}

/// Whether a child has ended. It is not reaped, so its group's id stays ours.
pub fn has_ended(child: &Child) -> bool {
    // SAFETY: an all-zero `siginfo_t` is valid, and `waitid` only fills it in.
    unsafe {
        let mut info: libc::siginfo_t = std::mem::zeroed();
        let flags = libc::WEXITED | libc::WNOHANG | libc::WNOWAIT;
        libc::waitid(libc::P_PID, child.id(), &mut info, flags) != 0 || info.si_pid() != 0
    }
}

/// Ends a child's whole process group, and gives the child's status.
pub fn end_group(child: &mut Child) -> io::Result<ExitStatus> {
    let group = child.id() as i32;
    // SAFETY: the leader is not reaped yet, so the id is still this group's.
    unsafe { libc::killpg(group, libc::SIGKILL) };
    // The leader may have moved to another group.
    let _ = child.kill();
    let status = child.wait();
    // SAFETY: the status may be null. Only our own children are reaped.
    while unsafe { libc::waitpid(-group, std::ptr::null_mut(), 0) } > 0 {}
    status
}

/// `exited with status 3`, `died on signal 11 (SIGSEGV)`.
pub fn describe_exit(status: ExitStatus) -> String {
    let names = [
        (libc::SIGABRT, "SIGABRT"),
        (libc::SIGBUS, "SIGBUS"),
        (libc::SIGILL, "SIGILL"),
        (libc::SIGKILL, "SIGKILL"),
        (libc::SIGSEGV, "SIGSEGV"),
        (libc::SIGTERM, "SIGTERM"),
    ];
    match (status.code(), status.signal()) {
        (Some(code), _) => format!("exited with status {code}"),
        (_, signal) => {
            let name = names.iter().find(|(number, _)| Some(*number) == signal);
            let name = name.map_or_else(String::new, |(_, name)| format!(" ({name})"));
            format!("died on signal {}{name}", signal.unwrap_or_default())
        }
    }
}
