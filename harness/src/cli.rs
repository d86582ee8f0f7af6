//! The `luareq` command: arguments in, a session's results out.

mod args;
mod check;
mod fuzz;
mod init;
mod inspect;
mod lua;
mod report;
mod report_files;
mod repro;
mod run;
mod setup;
mod standalone;
mod terminal;

use crate::base::error::{Doing, Error, Result};
use crate::base::locked;
use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use terminal::{BAD, Styled, WARN, plain};

/// How a command that could be carried out went.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Status {
    Clean = 0,
    Differences = 1,
}

impl Status {
    fn of(differs: bool) -> Self {
        if differs { Self::Differences } else { Self::Clean }
    }
}

/// The first failure to print. The command goes on, so that its files are written all the same.
static UNSAID: Mutex<Option<io::Error>> = Mutex::new(None);

/// A reader may leave early.
fn note_failure(printed: io::Result<()>) {
    if let Some(error) = printed.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
        locked(&UNSAID).get_or_insert(error);
    }
}

/// Set once a report is bound for standard output, which then holds nothing else.
static IS_STDOUT_TAKEN: AtomicBool = AtomicBool::new(false);

/// Prints for a reader, in colour only where that is wanted.
fn say(text: impl Display) {
    let text = text.to_string();
    if IS_STDOUT_TAKEN.load(Ordering::Relaxed) {
        note_failure(anstream::stderr().write_all(text.as_bytes()));
    } else {
        note_failure(anstream::stdout().write_all(text.as_bytes()));
    }
}

fn warn(text: impl Display) {
    let _ = writeln!(anstream::stderr(), "{} {}", Styled(WARN.bold(), "warning:"), plain(text));
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let outcome = match Cli::try_parse() {
        Ok(cli) => dispatch(cli.command.unwrap_or(Command::Run(cli.run))),
        Err(wrong) if wrong.use_stderr() => wrong.exit(),
        Err(help) => {
            note_failure(help.print());
            Ok(Status::Clean)
        }
    };
    note_failure(io::stdout().flush());
    let unsaid = locked(&UNSAID).take();
    let printed = unsaid.map_or(Ok(()), Err).doing(|| "write to standard output".into());
    match outcome.and_then(|status| printed.map(|()| status)) {
        Ok(status) => ExitCode::from(status as u8),
        Err(error) => {
            let _ =
                writeln!(anstream::stderr(), "{} {}", Styled(BAD.bold(), "error:"), plain(&error));
            ExitCode::from(if matches!(error, Error::Interrupted) { 130 } else { 2 })
        }
    }
}

fn dispatch(command: Command) -> Result<Status> {
    match command {
        Command::Run(args) => return run::run(&args),
        Command::Fuzz(args) => return fuzz::run(&args),
        Command::Check(args) => return check::check(&args),
        Command::Explain { name, dialect, target, layout } => {
            return check::explain(&name, dialect, target.as_deref(), &layout);
        }
        Command::Lua(args) => return lua::run(args),
        Command::Diff { old, new } => return report::diff(&old, &new),
        Command::Report(args) => report::report(&args)?,
        Command::Probe(args) => inspect::probe(&args)?,
        Command::Init { language, kind, out } => {
            init::run(&language.or(kind).unwrap_or_default(), &out)?
        }
        Command::List(args) => inspect::list(&args)?,
        Command::Show { id, cases } => inspect::show(&id, &cases)?,
        Command::Schema { kind } => inspect::schema(kind),
        Command::Repro(args) => repro::repro(&args)?,
        Command::Export(args) => repro::export(&args)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "luareq", &mut script);
            say(String::from_utf8_lossy(&script));
        }
    }
    Ok(Status::Clean)
}
