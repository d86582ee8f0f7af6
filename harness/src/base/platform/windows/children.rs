//! Starting child processes, and ending them with all that they started.

use crate::base::locked;
use crate::base::platform::Output;
use std::io::{self, Read, Write};
use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command, ExitStatus};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::time::Duration;
use std::{ptr, thread};
use windows_sys::Win32::Foundation::{HANDLE, NTSTATUS};
use windows_sys::Win32::System::Diagnostics::Debug::{
    SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX, SetErrorMode,
};
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
    JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE, JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
    JobObjectExtendedLimitInformation, SetInformationJobObject, TerminateJobObject,
};
use windows_sys::Win32::System::Threading::{
    CREATE_NEW_PROCESS_GROUP, CREATE_SUSPENDED, WaitForSingleObject,
};

/// How long the pipes may take to close once all their writers have been ended.
const LAST_WORDS: Duration = Duration::from_secs(2);

#[link(name = "ntdll")]
unsafe extern "system" {
    /// The standard library does not hand out a child's first thread.
    fn NtResumeProcess(process: HANDLE) -> NTSTATUS;
}

fn checked(succeeded: i32) -> io::Result<()> {
    if succeeded == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

/// A job whose processes end when its last handle is closed, however luareq ends.
fn new_job() -> io::Result<OwnedHandle> {
    // SAFETY: both arguments may be null, and the handle is new.
    let job = unsafe { HandleOrNull::from_raw_handle(CreateJobObjectW(ptr::null(), ptr::null())) };
    let job = OwnedHandle::try_from(job).map_err(|_| io::Error::last_os_error())?;
    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
    // SAFETY: the record is of this class and size.
    checked(unsafe {
        SetInformationJobObject(job.as_raw_handle(), class, (&raw const limits).cast(), size)
    })?;
    Ok(job)
}

/// What a thread for each output has read, and not yet handed over.
#[derive(Default)]
struct Inbox {
    bytes: [Vec<u8>; 2],
    is_open: [bool; 2],
}

#[derive(Default)]
struct Shared(Mutex<Inbox>, Condvar);

impl Shared {
    fn inbox(&self) -> MutexGuard<'_, Inbox> {
        locked(&self.0)
    }

    fn wait_while(&self, limit: Duration, holds: impl FnMut(&mut Inbox) -> bool) {
        drop(self.1.wait_timeout_while(self.inbox(), limit, holds));
    }

    /// A pipe cannot be waited for together with others, so each has a thread.
    fn collect(
        self: &Arc<Self>,
        index: usize,
        pipe: Option<impl Read + Send + 'static>,
        most: usize,
    ) {
        let (Some(mut pipe), shared) = (pipe, self.clone()) else { return };
        shared.inbox().is_open[index] = true;
        thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(length @ 1..) = pipe.read(&mut buffer) {
                let waiting = &mut shared.inbox().bytes[index];
                waiting.extend(&buffer[..length]);
                shared.1.notify_all();
                if waiting.len() >= most {
                    break;
                }
            }
            shared.inbox().is_open[index] = false;
            shared.1.notify_all();
        });
    }
}

/// A child in a job of its own, whose pipes never block.
pub struct Group {
    child: Child,
    job: OwnedHandle,
    input: Option<Sender<Vec<u8>>>,
    shared: Arc<Shared>,
}

impl Group {
    /// `most` is how much of each output may wait to be read.
    pub fn spawn(command: &mut Command, most: usize) -> io::Result<Self> {
        // SAFETY: it takes only flags. Children inherit them, and then open no dialog when they fail.
        unsafe { SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX) };
        let job = new_job()?;
        // Suspended, so that it starts nothing outside the job; in a group that Ctrl-C does not reach.
        let mut child =
            command.creation_flags(CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP).spawn()?;
        let process = child.as_raw_handle();
        // SAFETY: both handles are open.
        let started = checked(unsafe { AssignProcessToJobObject(job.as_raw_handle(), process) })
            // SAFETY: as above.
            .and_then(|()| checked((unsafe { NtResumeProcess(process) } >= 0).into()));
        started.inspect_err(|_| drop(child.kill()))?;

        let shared = Arc::new(Shared::default());
        shared.collect(0, child.stdout.take(), most);
        shared.collect(1, child.stderr.take(), most);
        let input = child.stdin.take().map(|mut pipe| {
            let (sender, pieces) = mpsc::channel::<Vec<u8>>();
            thread::spawn(move || pieces.iter().try_for_each(|piece| pipe.write_all(&piece)));
            sender
        });
        Ok(Self { child, job, input, shared })
    }

    /// Gives what is left to write.
    pub fn write_some<'a>(&mut self, input: &'a [u8]) -> &'a [u8] {
        if let Some(sender) = self.input.as_ref().filter(|_| !input.is_empty()) {
            let _ = sender.send(input.to_vec());
        }
        &[]
    }

    /// Waits for the child's end alone.
    pub fn wait_for_end(&self, limit: Duration) {
        // SAFETY: the handle is open.
        unsafe { WaitForSingleObject(self.child.as_raw_handle(), limit.as_millis() as u32) };
    }

    /// Waits until there may be something to do.
    pub fn wait(&self, _has_input: bool, limit: Duration) {
        let is_open = |inbox: &Inbox| inbox.is_open.contains(&true);
        if !is_open(&self.shared.inbox()) {
            return self.wait_for_end(limit);
        }
        self.shared
            .wait_while(limit, |inbox| is_open(inbox) && inbox.bytes.iter().all(Vec::is_empty));
    }

    /// Adds what has come.
    pub fn read_available(&mut self, output: &mut Output) {
        let [stdout, stderr] = &mut self.shared.inbox().bytes;
        output.stdout.append(stdout);
        output.stderr.append(stderr);
    }

    pub fn can_still_print(&self) -> bool {
        self.shared.inbox().is_open[0]
    }

    pub fn has_ended(&mut self) -> bool {
        !matches!(self.child.try_wait(), Ok(None))
    }

    /// Ends the whole job, and gives the child's status.
    pub fn end(&mut self) -> io::Result<ExitStatus> {
        // SAFETY: the handle is open.
        unsafe { TerminateJobObject(self.job.as_raw_handle(), 1) };
        let status = self.child.wait();
        self.shared.wait_while(LAST_WORDS, |inbox| inbox.is_open.contains(&true));
        status
    }
}

/// `exited with status 3`, `died of exception 0xC0000005`.
pub fn describe_exit(status: ExitStatus) -> String {
    const ERRORS: u32 = 0xC000_0000;
    match status.code().unwrap_or_default() {
        code if code.cast_unsigned() >> 28 == ERRORS >> 28 => {
            format!("died of exception {code:#010X}")
        }
        code => format!("exited with status {code}"),
    }
}
