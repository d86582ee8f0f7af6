//! Evaluating a rockspec or a manifest on the built-in VM, with no access to the system.

use crate::source::{SourceFile, split_message};
use luareq_cases::InputError;
use luareq_cases::lua::quote;
use luareq_reference::vm::Vm;
use luareq_reference::{Dialect, chunk_in};
use serde_json::Value;
use std::sync::mpsc;
use std::time::Duration;

const SANDBOX: &str = include_str!("../../lua/evaluate.lua");
const MAX_SOURCE_MIB: usize = 4;
const MAX_MEMORY_MIB: usize = 64;
const MAX_TIME: Duration = Duration::from_secs(5);

/// The globals that a file leaves on Lua 5.1 or 5.4. [`list`] reads the lists among them.
pub fn globals_of(file: &SourceFile, dialect: Dialect) -> Result<Value, InputError> {
    let error = |line, cause: &str| InputError::new(&file.shown, line, cause);
    let text = file.contents().map_err(|cause| error(None, &cause.to_string()))?;
    if text.len() > MAX_SOURCE_MIB << 20 {
        return Err(error(None, &format!("it is larger than the limit of {MAX_SOURCE_MIB} MiB")));
    }
    let script =
        format!("(function(...) {SANDBOX} end)({})", quote(chunk_in(text, Dialect::Lua54)));
    // The sandbox counts instructions, but one pattern match can take any time within a single one.
    let (sender, receiver) = mpsc::channel();
    let vm = Vm::get(dialect).map_err(|cause| error(None, &cause.to_string()))?;
    std::thread::spawn(move || {
        sender.send(vm.run_with_memory_limit(script.as_bytes(), MAX_MEMORY_MIB << 20))
    });
    let outcome = receiver.recv_timeout(MAX_TIME).map_err(|_| error(None, "it does not finish"))?;
    if let Some(message) = outcome.error {
        return Err(error(
            None,
            String::from_utf8_lossy(&message).lines().next().unwrap_or_default(),
        ));
    }
    let output = String::from_utf8_lossy(&outcome.output);
    if let Some(message) = output.strip_prefix("error ") {
        let (line, cause) = split_message(message.trim_end());
        let reason = if cause.contains("global") { "; a rockspec has no globals" } else { "" };
        return Err(error(line, &format!("{cause}{reason}")));
    }
    serde_json::from_str(&output).map_err(|cause| error(None, &cause.to_string()))
}

/// The items of a list, as `ipairs` gives them.
pub fn list(table: &Value) -> impl Iterator<Item = &Value> {
    (1..).map_while(|index| table.get(format!("#{index}")))
}

/// The fields of a table, each with its key unless that is a number.
pub fn fields(table: &Value) -> impl Iterator<Item = (Option<&str>, &Value)> {
    let members = table.as_object().into_iter().flatten();
    members.map(|(key, value)| (Some(key.as_str()).filter(|key| !key.starts_with('#')), value))
}
