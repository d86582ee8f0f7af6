//! `luareq lua`: a script on the reference, as the stock interpreter would run it.

use super::Status;
use super::args::LuaArgs;
use super::inspect::TIMEOUT;
use crate::error::{Error, Result};
use crate::lab::Lab;
use crate::{platform, probe};
use luareq_reference::vm::{PackageLibrary, Vm};
use luareq_reference::{Behaviour, Settings};
use std::ffi::OsString;
use std::io::Write;

pub(super) fn run(args: LuaArgs) -> Result<Status> {
    // A script needs no temporary folder; without one it gets upstream's default paths.
    let settings = Lab::new(TIMEOUT).map_or_else(
        |_| Settings::new(args.dialect),
        |lab| probe::installed_settings(&lab, args.dialect),
    );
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
