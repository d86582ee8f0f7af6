//! The commands. Only this module prints, and decides the exit status.

mod args;
mod fuzz;
mod inspect;
mod lua;
mod report;
mod run;
mod setup;
mod standalone;

use crate::error::{Error, Result};
use crate::platform;
use crate::terminal::{BAD, Styled, plain};
use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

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

/// Prints to standard output, in colour only where that is wanted. A reader may leave early.
fn say(text: impl Display) {
    let _ = anstream::stdout().write_all(text.to_string().as_bytes());
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match cli.command.unwrap_or(Command::Run(cli.run)) {
        Command::Lua(args) => lua::run(args),
        Command::Worker { dialect } => {
            crate::engine::worker::serve(dialect).map(|()| Status::Clean)
        }
        command => {
            let inherited = platform::children();
            platform::take_charge_of_children();
            let outcome = dispatch(command);
            platform::end_orphans(&inherited);
            outcome
        }
    };
    match outcome {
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
        Command::Diff { old, new } => return report::diff(&old, &new),
        Command::Report(args) => report::report(&args)?,
        Command::Probe(args) => inspect::probe(&args)?,
        Command::List(args) => inspect::list(&args)?,
        Command::Show { id, cases } => inspect::show(&id, &cases)?,
        Command::Explain { name, dialect } => inspect::explain(&name, dialect)?,
        Command::Schema { kind } => inspect::schema(kind),
        Command::Repro(args) => standalone::repro(&args)?,
        Command::Export(args) => standalone::export(&args)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "luareq", &mut script);
            say(String::from_utf8_lossy(&script));
        }
        Command::Lua(_) | Command::Worker { .. } => unreachable!("`main` runs these itself"),
    }
    Ok(Status::Clean)
}
