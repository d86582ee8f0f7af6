//! The driver as one VM's bytecode. Compiling it is half of the Lua that a case costs.

use super::functions;
use crate::base::error::Result;
use crate::base::locked;
use crate::exec::sandbox::{self, Scratch};
use luareq_cases::Case;
use luareq_cases::lua::quote;
use luareq_reference::vm::{PackageLibrary, Vm};
use std::fs;
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

/// The name of its chunk, as positions show it.
pub const CHUNK: &str = "luareq-driver";

const SEEING_FRAMES: [&str; 3] = ["getinfo", "sethook", "traceback"];

/// A file in the run's folder, which a script loads in place of holding the driver's source.
#[derive(Debug)]
pub struct CompiledDriver {
    path: String,
    bytecode: Vec<u8>,
    /// How the file looked when it was written.
    written: Mutex<Option<Looks>>,
}

type Looks = (u64, fs::Permissions, SystemTime);

fn looks(path: &str) -> Option<Looks> {
    let facts = fs::symlink_metadata(path).ok()?;
    Some((facts.len(), facts.permissions(), facts.modified().ok()?))
}

/// A Lua expression that gives the bytecode of a source.
pub fn dump_expression(source: &str, chunk: &str) -> String {
    let source = quote(source.as_bytes());
    format!("string.dump(assert((loadstring or load)({source}, \"={chunk}\")))")
}

impl CompiledDriver {
    /// The expression that a VM must evaluate for [`CompiledDriver::write`].
    pub fn expression() -> String {
        dump_expression(&format!("return {}", functions()), CHUNK)
    }

    /// What that gives on a built-in VM.
    pub fn bytecode_of(vm: &Vm) -> Option<Vec<u8>> {
        let script = format!("print({})", Self::expression());
        let outcome = vm.run(PackageLibrary::Upstream, CHUNK, script.as_bytes(), true);
        Some(outcome.output.strip_suffix(b"\n")?.to_vec())
    }

    /// Writes the file.
    pub fn write(scratch: &Scratch, bytecode: Vec<u8>) -> Result<Arc<Self>> {
        let path = scratch.shared_path(".luac");
        let driver = Self { path, bytecode, written: Mutex::new(None) };
        driver.restore().map(|()| Arc::new(driver))
    }

    /// Writes the file again if anything has happened to it.
    pub fn restore(&self) -> Result<()> {
        let mut written = locked(&self.written);
        if written.is_none() || looks(&self.path) != *written {
            sandbox::replace_file(Path::new(&self.path), &self.bytecode)?;
            *written = looks(&self.path);
        }
        Ok(())
    }

    /// An expression for the driver's functions, unless the case could tell them from the source's:
    /// `debug` shows the chunk of a caller, and `LUA_INIT` runs before `loadfile` is called.
    pub(super) fn functions_for(&self, case: &Case) -> Option<String> {
        let steps = case.steps.iter().map(|step| step.lua.as_str());
        let mut code = steps.chain(case.files.values().filter_map(|file| file.source()));
        let could_tell = code.any(|lua| SEEING_FRAMES.iter().any(|name| lua.contains(name)))
            || case.env.iter().flatten().any(|(name, _)| name.starts_with("LUA_INIT"));
        (!could_tell).then(|| format!("assert(loadfile({}))()", quote(self.path.as_bytes())))
    }
}
