//! The built-in VMs in processes of their own, which speak the adapter protocol.
//!
//! A worker is this very executable, started with [`DIALECT`] set. It is taken over before `main`,
//! so any program or test that links the library can be its own worker.

use super::protocol::{Reply, Request, Traced, VERSION};
use super::{Adapter, ByHand, Engine, Execution, Job, OneProcessEach, Program};
use crate::base::error::{Doing, Result};
use crate::base::platform::{self, OwnedProcess};
use luareq_reference::vm::{Outcome, PackageLibrary, Vm};
use luareq_reference::{Dialect, Event, Settings};
use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};

/// The variable that makes a process a worker.
const DIALECT: &str = "LUAREQ_WORKER";

/// The most files and symbols that a reply lists as tried.
const MAX_ATTEMPTS: usize = 40;

const PIPE_SIZE: usize = 1 << 16;

/// A pool of workers for one dialect.
pub struct Workers {
    dialect: Dialect,
    pool: Adapter,
}

impl Workers {
    /// Nothing is started until a script needs it.
    pub fn new(dialect: Dialect) -> Result<Self> {
        // The arguments are for whoever lists the processes.
        let program = Program::own(&["worker", "--dialect", dialect.name()])?;
        Ok(Self { dialect, pool: Adapter::new(program).marked(DIALECT, dialect.name()) })
    }
}

impl Engine for Workers {
    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        self.pool.execute(job)
    }

    fn execute_batch(&self, jobs: &[Job<'_>]) -> Result<Vec<Execution>> {
        self.pool.execute_batch(jobs)
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        on_stock_interpreter(self.dialect, job)
    }
}

/// The name of a dialect's stock interpreter.
pub fn stock_interpreter(dialect: Dialect) -> String {
    if dialect == Dialect::LuaJit { "luajit".into() } else { format!("lua{dialect}") }
}

pub(super) fn on_stock_interpreter(dialect: Dialect, job: &Job<'_>) -> ByHand {
    OneProcessEach(Program { words: vec![stock_interpreter(dialect)] }).by_hand(job)
}

/// The reference if there are settings for it.
pub(super) fn library(reference: Option<Settings>) -> PackageLibrary {
    reference.map_or(PackageLibrary::Upstream, PackageLibrary::Reference)
}

ctor::declarative::ctor! {
    #[ctor(unsafe)]
    fn take_over_a_worker() {
        if let Some(dialect) = std::env::var(DIALECT).ok().and_then(|name| name.parse().ok()) {
            become_worker(dialect);
        }
    }
}

#[allow(unsafe_code)]
fn become_worker(dialect: Dialect) -> ! {
    // SAFETY: `main` has not begun and never will, so this thread is the only one.
    let process = unsafe { OwnedProcess::claim() };
    let failure = serve_built_in(&process, dialect).err();
    // The luareq that started it quotes this.
    failure.iter().for_each(|error| drop(writeln!(io::stderr(), "error: {error}")));
    std::process::exit(if failure.is_some() { 2 } else { 0 })
}

fn serve_built_in(process: &OwnedProcess, dialect: Dialect) -> Result<()> {
    let streams = process.reserve_standard_streams().doing(|| "set up a worker".into())?;
    let vm = Vm::get(dialect)?;
    vm.share_symbols()?;
    serve(process, streams, |request| {
        let library = library(request.reference.map(|settings| settings.into_settings(dialect)));
        Ok(vm.run(library, &request.script_name, request.script.as_bytes(), request.ignore_env))
    })
}

/// Answers requests until the input ends, or until a library stays loaded.
pub(super) fn serve(
    process: &OwnedProcess,
    (input, output): (File, File),
    mut run: impl FnMut(Request<'_>) -> Result<Outcome>,
) -> Result<()> {
    let mut requests = BufReader::with_capacity(PIPE_SIZE, input);
    let mut replies = BufWriter::with_capacity(PIPE_SIZE, output);
    let mut line = String::new();
    while requests.read_line(&mut line).doing(|| "read a request".into())? > 0 {
        let reply = answer(process, &line, &mut run)?;
        line.clear();
        // A batch is answered at once, so that luareq does not wake up for each reply.
        let is_last = reply.restart || !requests.buffer().contains(&b'\n');
        let mut send = || {
            serde_json::to_writer(&mut replies, &reply)?;
            replies.write_all(b"\n")?;
            if is_last { replies.flush() } else { Ok(()) }
        };
        send().doing(|| "write a reply".into())?;
        if reply.restart {
            break;
        }
    }
    Ok(())
}

fn answer(
    process: &OwnedProcess,
    line: &str,
    run: impl FnOnce(Request<'_>) -> Result<Outcome>,
) -> Result<Reply> {
    let request = serde_json::from_str(line).map_err(io::Error::from);
    let request: Request<'_> = request.doing(|| "read a request of the adapter protocol".into())?;
    let (id, folder) = (request.id, request.cwd.clone());
    process.enter(&*folder, &request.env).doing(|| format!("enter {folder}"))?;
    let outcome = run(request)?;
    process.leave();
    Ok(Reply {
        protocol: VERSION,
        id,
        output: String::from_utf8_lossy(&outcome.output).into_owned(),
        error: outcome.error.map(|message| String::from_utf8_lossy(&message).into_owned()),
        restart: platform::holds_library_from(&folder),
        trace: essentials(outcome.trace).into_iter().filter_map(Traced::of).collect(),
    })
}

/// The first attempts, which a result shows, and once each the words that bear on a comparison.
fn essentials(trace: Vec<Event>) -> Vec<Event> {
    let (mut attempts, mut seen) = (0, HashSet::new());
    let is_essential = |event: &Event| match event {
        Event::PassedOn { .. } | Event::BadArguments(_) => seen.insert(event.clone()),
        _ => {
            attempts += 1;
            attempts <= MAX_ATTEMPTS
        }
    };
    trace.into_iter().filter(is_essential).collect()
}
