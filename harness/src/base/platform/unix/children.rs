//! Starting child processes, and ending them with all that they started.

use super::sweeper;
use crate::base::platform::Output;
use rustix::event::{PollFd, PollFlags, Timespec};
use rustix::process::{self, Pid, Signal, WaitId, WaitIdOptions, WaitOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

/// Whether one of these children has ended, without reaping it. Fails if there is no such child.
pub(super) fn peek(children: WaitId<'_>) -> io::Result<bool> {
    let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    Ok(process::waitid(children, options)?.is_some())
}

/// Becomes readable when a child ends. Only Linux has one, since 5.3.
#[cfg(target_os = "linux")]
fn end_signal(child: &Child) -> Option<OwnedFd> {
    process::pidfd_open(Pid::from_child(child), process::PidfdFlags::empty()).ok()
}

#[cfg(not(target_os = "linux"))]
fn end_signal(_: &Child) -> Option<OwnedFd> {
    None
}

fn fd(source: &Option<impl AsFd>) -> Option<BorrowedFd<'_>> {
    source.as_ref().map(AsFd::as_fd)
}

/// Waits until one of them is ready, a signal comes, or the time is up.
fn poll(events: &[(Option<BorrowedFd<'_>>, PollFlags)], limit: Duration) {
    let open = events.iter().filter_map(|&(fd, flags)| Some(PollFd::from_borrowed_fd(fd?, flags)));
    let _ =
        rustix::event::poll(&mut open.collect::<Vec<_>>(), Timespec::try_from(limit).ok().as_ref());
}

fn read_available(pipe: &mut Option<impl Read>, bytes: &mut Vec<u8>, most: usize) {
    let Some(open) = pipe else { return };
    match open.take(most.saturating_sub(bytes.len()) as u64).read_to_end(bytes) {
        Err(error) if error.kind() == ErrorKind::WouldBlock => {}
        _ => *pipe = None,
    }
}

/// A child that leads a process group, and whose pipes never block.
pub struct Group {
    child: Child,
    end: Option<OwnedFd>,
    most: usize,
}

impl Group {
    /// `most` is how much of each output may wait in an [`Output`].
    pub fn spawn(command: &mut Command, most: usize) -> io::Result<Self> {
        let child = command.process_group(0).spawn()?;
        #[cfg(target_os = "linux")]
        super::set_up::limit_files(Pid::from_child(&child));
        sweeper::guard_group(child.id(), true);
        for pipe in [fd(&child.stdin), fd(&child.stdout), fd(&child.stderr)].into_iter().flatten() {
            let _ = rustix::io::ioctl_fionbio(pipe, true);
        }
        Ok(Self { end: end_signal(&child), child, most })
    }

    /// Gives what is left to write.
    pub fn write_some<'a>(&mut self, input: &'a [u8]) -> &'a [u8] {
        let Some(pipe) = self.child.stdin.as_mut().filter(|_| !input.is_empty()) else {
            return &[];
        };
        match pipe.write(input).map_err(|error| error.kind()) {
            Ok(written) => &input[written..],
            Err(ErrorKind::WouldBlock | ErrorKind::Interrupted) => input,
            Err(_) => &[],
        }
    }

    /// Waits for the child's end alone, if the system can tell of that.
    pub fn wait_for_end(&self, limit: Duration) {
        if self.end.is_some() {
            poll(&[(fd(&self.end), PollFlags::IN)], limit);
        }
    }

    /// Waits until there may be something to do.
    pub fn wait(&self, has_input: bool, limit: Duration) {
        let Child { stdin, stdout, stderr, .. } = &self.child;
        let [out, error, end] =
            [fd(stdout), fd(stderr), fd(&self.end)].map(|fd| (fd, PollFlags::IN));
        // Without a signal of the end, that must be looked for; the pipes close a moment before it.
        let is_ending = self.end.is_none() && stdout.is_none() && stderr.is_none();
        let limit = if is_ending { Duration::from_millis(1) } else { limit };
        poll(&[out, error, end, (fd(stdin).filter(|_| has_input), PollFlags::OUT)], limit);
    }

    /// Adds what has come.
    pub fn read_available(&mut self, output: &mut Output) {
        read_available(&mut self.child.stdout, &mut output.stdout, self.most);
        read_available(&mut self.child.stderr, &mut output.stderr, self.most);
    }

    pub fn can_still_print(&self) -> bool {
        self.child.stdout.is_some()
    }

    /// Whether the child has ended. It is not reaped, so its group's id stays ours.
    pub fn has_ended(&mut self) -> bool {
        peek(WaitId::Pid(Pid::from_child(&self.child))).unwrap_or(true)
    }

    /// Ends the whole group, and gives the child's status.
    pub fn end(&mut self) -> io::Result<ExitStatus> {
        let group = Pid::from_child(&self.child);
        // Once the leader is reaped, the id may be another's.
        peek(WaitId::Pid(group))?;
        let _ = process::kill_process_group(group, Signal::KILL);
        // The leader may have moved to another group.
        let _ = self.child.kill();
        sweeper::guard_group(self.child.id(), false);
        let status = self.child.wait();
        while process::waitpgid(group, WaitOptions::empty()).is_ok() {}
        status
    }
}

/// `exited with status 3`, `died on signal 11 (SIGSEGV)`.
pub fn describe_exit(status: ExitStatus) -> String {
    use signal_hook::consts::{SIGABRT, SIGBUS, SIGILL, SIGKILL, SIGSEGV, SIGTERM};
    let Some(signal) = status.signal() else {
        return format!("exited with status {}", status.code().unwrap_or_default());
    };
    // Baselines hold this text, so no other signal may gain a name.
    let is_named = [SIGABRT, SIGBUS, SIGILL, SIGKILL, SIGSEGV, SIGTERM].contains(&signal);
    match signal_hook::low_level::signal_name(signal).filter(|_| is_named) {
        Some(name) => format!("died on signal {signal} ({name})"),
        None => format!("died on signal {signal}"),
    }
}
