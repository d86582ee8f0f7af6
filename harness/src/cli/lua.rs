//! `luareq lua`: a script on the reference.

use super::Status;
use super::args::LuaArgs;
use crate::base::platform;
use crate::{Dialect, Error, Result, Session, SessionOptions};
use luareq_reference::Behaviour;
use luareq_reference::vm::{PackageLibrary, Vm};
use std::ffi::OsString;
use std::io::Write;

/// Runs a script on the reference, as the stock interpreter would.
pub(super) fn run(args: LuaArgs) -> Result<Status> {
    // A script needs no temporary folder; without one it gets upstream's default paths.
    let mut settings = Session::new(&SessionOptions::default()).map_or_else(
        |_| crate::target::stock_settings(args.dialect),
        |session| session.installed_settings(args.dialect),
    );
    // Upstream's makefile builds 5.2 with these, though a port need not have them.
    for behaviour in [Behaviour::Module, Behaviour::BothListNames] {
        let is_on = args.dialect == Dialect::Lua52 || settings.has(behaviour);
        settings.behaviours = settings.behaviours.with(behaviour, is_on);
    }
    if args.ignore_env && !settings.has(Behaviour::IgnoreEnv) {
        return Err(Error::Usage(format!("Lua {} has no option -E", args.dialect)));
    }
    let vm = Vm::get(args.dialect)?;
    vm.share_symbols()?;
    platform::die_on_broken_pipe();
    // All that comes before the script gets a negative index in `arg`.
    let mut words: Vec<OsString> = std::env::args_os().collect();
    words.truncate(words.len() - args.words.len());
    let script = words.len();
    words.extend(args.words);
    let outcome =
        vm.interpret(PackageLibrary::Reference(settings), &words, script, args.ignore_env);
    if let Some(message) = &outcome.error {
        let _ = std::io::stderr().write_all(&[b"luareq: ", message.as_slice(), b"\n"].concat());
    }
    Ok(Status::of(outcome.error.is_some()))
}
