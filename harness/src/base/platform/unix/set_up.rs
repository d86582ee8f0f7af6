//! What a program that is there to run targets does to its own process.

use super::children::peek;
use super::own_process::ignores_hangups;
use crate::base::platform::INTERRUPTED;
use rustix::fs::Mode;
use rustix::process::{self, Pid, Resource, Rlimit, Signal, WaitId, WaitOptions};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{fs, io};

/// Pipes to six workers and to a dozen adapters, and some to spare.
const FILES_A_JOB: u64 = 64;
const USUAL_FILE_LIMIT: u64 = 1024;

/// The most open files that this process may have, now or once it asks for more.
fn file_limit(may_raise: bool) -> u64 {
    let Rlimit { current, maximum } = process::getrlimit(Resource::Nofile);
    let limit = if may_raise { maximum } else { current }.unwrap_or(u64::MAX);
    // macOS reports no maximum, and may refuse more than this.
    if cfg!(target_vendor = "apple") { limit.min(10_240) } else { limit }
}

/// How many jobs have enough open files.
pub fn most_jobs(may_raise_limit: bool) -> usize {
    (file_limit(may_raise_limit) / FILES_A_JOB).clamp(1, u16::MAX.into()) as usize
}

/// Whether luareq has taken more than the usual limit for itself.
static HAS_MORE_FILES: AtomicBool = AtomicBool::new(false);

/// Gives a child the usual limit, so that a leak shows however many jobs there are.
#[cfg(target_os = "linux")]
pub(super) fn limit_files(child: Pid) {
    if HAS_MORE_FILES.load(Ordering::Relaxed) {
        let usual =
            Rlimit { current: Some(USUAL_FILE_LIMIT), ..process::getrlimit(Resource::Nofile) };
        let _ = process::prlimit(Some(child), Resource::Nofile, usual);
    }
}

/// Dropping it ends whatever targets have left running.
pub struct ProcessSetUp {
    /// These are not ours: a shell that `exec`s luareq hands its own children down.
    inherited: Vec<Pid>,
}

impl ProcessSetUp {
    /// From now on Ctrl-C only sets a flag, so that all is cleaned up; a target that crashes dumps
    /// no core; one that leaks files runs out of them on any machine; the umask takes no right from
    /// a file's owner; and whatever a target leaves running becomes our child.
    pub fn take(jobs: usize) -> io::Result<Self> {
        // `nohup` ignores this one on purpose.
        let hangup = (!ignores_hangups()).then_some(SIGHUP);
        for signal in [SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup) {
            signal_hook::flag::register(signal, INTERRUPTED.clone())?;
        }
        process::umask(process::umask(Mode::RWXG | Mode::RWXO) - Mode::RWXU);
        let mut files = process::getrlimit(Resource::Nofile);
        let enough = USUAL_FILE_LIMIT.max(jobs as u64 * FILES_A_JOB);
        files.current = Some(enough.min(file_limit(true)));
        HAS_MORE_FILES.store(files.current > Some(USUAL_FILE_LIMIT), Ordering::Relaxed);
        // A container may forbid these, and a run is sound without them.
        let _ = process::setrlimit(Resource::Nofile, files);
        let _ = process::setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) });
        #[cfg(target_os = "linux")]
        let _ = process::set_child_subreaper(Some(process::getpid()));
        Ok(Self { inherited: children() })
    }
}

impl Drop for ProcessSetUp {
    fn drop(&mut self) {
        loop {
            let mut orphans = children();
            orphans.retain(|id| !self.inherited.contains(id));
            orphans.retain(|&id| process::kill_process(id, Signal::KILL).is_ok());
            if orphans.is_empty() {
                return;
            }
            for id in orphans {
                let _ = process::waitpid(Some(id), WaitOptions::empty());
            }
        }
    }
}

/// The processes whose parent is this one. Only Linux tells.
fn children() -> Vec<Pid> {
    let own = std::process::id().to_string();
    let child = |entry: fs::DirEntry| {
        let id = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
        let stat = fs::read(entry.path().join("stat")).ok()?;
        let after_name = stat.rsplit(|&byte| byte == b')').next()?;
        (after_name.split(|&byte| byte == b' ').nth(2)? == own.as_bytes()).then_some(id)
    };
    let entries = peek(WaitId::All).and_then(|_| fs::read_dir("/proc"));
    entries.into_iter().flatten().flatten().filter_map(child).collect()
}
