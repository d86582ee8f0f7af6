//! Waiting for a child's pipes and for its end.

use std::os::fd::{AsRawFd, OwnedFd};
use std::process::Child;
use std::time::Duration;

pub use std::os::fd::AsFd as Waitable;

/// Makes reads and writes on a pipe return at once.
pub fn set_nonblocking(pipe: &impl Waitable) {
    // SAFETY: the descriptor is open.
    unsafe { libc::fcntl(pipe.as_fd().as_raw_fd(), libc::F_SETFL, libc::O_NONBLOCK) };
}

/// Becomes readable when a child ends.
pub type EndSignal = OwnedFd;

/// Only Linux has one, since 5.3.
pub fn end_signal(child: &Child) -> Option<EndSignal> {
    #[cfg(target_os = "linux")]
    // SAFETY: the call takes plain values, and nothing else owns the descriptor that it makes.
    unsafe {
        let descriptor = libc::syscall(libc::SYS_pidfd_open, child.id(), 0);
        (descriptor >= 0).then(|| std::os::fd::FromRawFd::from_raw_fd(descriptor as i32))
    }
    #[cfg(not(target_os = "linux"))]
    {
        let _ = child;
        None
    }
}

/// Things to wait for, of which one is enough.
#[derive(Default)]
pub struct Events(Vec<libc::pollfd>);

impl Events {
    fn add(&mut self, source: Option<&impl Waitable>, events: libc::c_short) {
        let descriptor = source.map(|source| source.as_fd().as_raw_fd());
        self.0.extend(descriptor.map(|fd| libc::pollfd { fd, events, revents: 0 }));
    }

    /// Adds that this can be read, or is closed.
    pub fn readable(&mut self, source: Option<&impl Waitable>) {
        self.add(source, libc::POLLIN);
    }

    /// Adds that this can be written.
    pub fn writable(&mut self, pipe: Option<&impl Waitable>) {
        self.add(pipe, libc::POLLOUT);
    }

    /// Waits until one of them happens, a signal comes, or the time is up.
    pub fn wait(mut self, limit: Duration) {
        let (count, milliseconds) = (self.0.len() as libc::nfds_t, limit.as_millis() as i32);
        // SAFETY: the pointer and the count are those of a live vector.
        unsafe { libc::poll(self.0.as_mut_ptr(), count, milliseconds) };
    }
}
