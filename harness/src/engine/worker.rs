//! The adapter that luareq itself is, for the reference and the built-in targets.

use super::in_process::run_here;
use super::protocol::{Reply, Request, Traced, VERSION};
use super::{Adapter, Program};
use crate::error::{Doing, Error, Result};
use crate::platform;
use luareq_reference::vm::Vm;
use luareq_reference::{Dialect, Event};
use std::collections::HashSet;
use std::io::{BufRead, BufReader, BufWriter, Write};

/// The most files and symbols that a reply lists as tried.
const MAX_ATTEMPTS: usize = 40;

const PIPE_SIZE: usize = 1 << 16;

/// A pool of workers for one dialect.
pub fn pool(dialect: Dialect) -> Result<Adapter> {
    Ok(Adapter::new(own_program(&["worker", "--dialect", dialect.name()])?, [].into()))
}

/// This executable, with arguments.
pub fn own_program(arguments: &[&str]) -> Result<Program> {
    let path = std::env::current_exe().doing(|| "find luareq's own executable".into())?;
    let mut words = vec![path.to_string_lossy().into_owned()];
    words.extend(arguments.iter().map(|&word| word.to_owned()));
    Ok(Program { words })
}

/// Answers requests on standard input until it ends, or until a library stays loaded.
pub fn serve(dialect: Dialect) -> Result<()> {
    let (input, output) =
        platform::reserve_standard_streams().doing(|| "set up a worker".into())?;
    let mut requests = BufReader::with_capacity(PIPE_SIZE, input);
    let mut replies = BufWriter::with_capacity(PIPE_SIZE, output);
    platform::keep_freed_memory();
    let vm = Vm::get(dialect)?;
    vm.share_symbols()?;
    let mut line = String::new();
    while requests.read_line(&mut line).doing(|| "read a request".into())? > 0 {
        let reply = answer(vm, dialect, &line)?;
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

fn answer(vm: &Vm, dialect: Dialect, line: &str) -> Result<Reply> {
    let request: Request<'_> = serde_json::from_str(line)
        .map_err(|error| Error::Usage(format!("not a request of the adapter protocol: {error}")))?;
    let settings = request.reference.map(|settings| settings.into_settings(dialect));
    let outcome = run_here(vm, settings, &request.cwd, &request.env, |vm, library| {
        vm.run(library, &request.script_name, request.script.as_bytes(), request.ignore_env)
    })?;
    Ok(Reply {
        protocol: VERSION,
        id: request.id,
        output: String::from_utf8_lossy(&outcome.output).into_owned(),
        error: outcome.error.map(|message| String::from_utf8_lossy(&message).into_owned()),
        restart: platform::holds_library_from(&request.cwd),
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
