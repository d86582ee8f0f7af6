//! Waiting for a child's pipes and for its end.

use rustix::event::{PollFd, PollFlags, Timespec};
use std::os::fd::OwnedFd;
use std::process::Child;
use std::time::Duration;

pub use std::os::fd::AsFd as Waitable;

/// Makes reads and writes on a pipe return at once.
pub fn set_nonblocking(pipe: &impl Waitable) {
    let _ = rustix::io::ioctl_fionbio(pipe, true);
}

/// Becomes readable when a child ends.
pub type EndSignal = OwnedFd;

/// Only Linux has one, since 5.3.
#[cfg(target_os = "linux")]
pub fn end_signal(child: &Child) -> Option<EndSignal> {
    use rustix::process::{Pid, PidfdFlags, pidfd_open};
    pidfd_open(Pid::from_child(child), PidfdFlags::empty()).ok()
}

#[cfg(not(target_os = "linux"))]
pub fn end_signal(_: &Child) -> Option<EndSignal> {
    None
}

/// Things to wait for, of which one is enough.
#[derive(Default)]
pub struct Events<'a>(Vec<PollFd<'a>>);

impl<'a> Events<'a> {
    /// Adds that this can be read, or is closed.
    pub fn readable(&mut self, source: Option<&'a impl Waitable>) {
        self.0.extend(source.map(|source| PollFd::new(source, PollFlags::IN)));
    }

    /// Adds that this can be written.
    pub fn writable(&mut self, pipe: Option<&'a impl Waitable>) {
        self.0.extend(pipe.map(|pipe| PollFd::new(pipe, PollFlags::OUT)));
    }

    /// Waits until one of them happens, a signal comes, or the time is up.
    pub fn wait(mut self, limit: Duration) {
        let _ = rustix::event::poll(&mut self.0, Timespec::try_from(limit).ok().as_ref());
    }
}
