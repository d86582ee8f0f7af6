//! The vendored VMs, each with upstream's package library or with the reference in its place.
//!
//! A script runs with the rights, the working folder and the environment of this process.

#[allow(unsafe_code)]
mod bridge;
#[doc(hidden)]
pub mod lasting;
#[allow(unsafe_code)]
pub(crate) mod linker;
pub(crate) mod stack;
#[doc(hidden)]
#[allow(unsafe_code)]
pub mod system;
mod tasks;

use crate::library::State;
use crate::{Dialect, Event, Settings};
use bridge::{Entry, Session};
use linker::Linked;
use std::ffi::OsString;
use std::rc::Rc;
use std::sync::OnceLock;

/// A VM that could not be loaded into this process.
#[derive(Clone, Debug, thiserror::Error)]
#[error("cannot load the built-in VM for {dialect}: {cause}")]
pub struct LoadError {
    dialect: Dialect,
    cause: String,
}

/// One dialect's VM, loaded for the life of the process.
pub struct Vm {
    dialect: Dialect,
    image: Linked,
    entry: Entry,
}

/// Which package library a script gets.
#[derive(Clone, Debug)]
pub enum PackageLibrary {
    /// Upstream's, in C.
    Upstream,
    /// Ours, with these settings.
    Reference(Settings),
}

/// What running a script gave.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// What it printed, if that was captured.
    pub output: Vec<u8>,
    /// The error that ended it, with a traceback.
    pub error: Option<Vec<u8>>,
    /// What the reference tried, if the output was captured.
    pub trace: Vec<Event>,
}

fn image(dialect: Dialect) -> &'static [u8] {
    macro_rules! built {
        ($name:literal) => {
            include_bytes!(concat!(env!("OUT_DIR"), "/", $name, ".so"))
        };
    }
    match dialect {
        Dialect::Lua51 => built!("5.1"),
        Dialect::Lua52 => built!("5.2"),
        Dialect::Lua53 => built!("5.3"),
        Dialect::Lua54 => built!("5.4"),
        Dialect::Lua55 => built!("5.5"),
        Dialect::LuaJit => built!("luajit"),
    }
}

impl Vm {
    /// The VM of a dialect. All six can be loaded side by side.
    pub fn get(dialect: Dialect) -> Result<&'static Vm, LoadError> {
        static VMS: [OnceLock<Result<Vm, LoadError>>; Dialect::ALL.len()] =
            [const { OnceLock::new() }; Dialect::ALL.len()];
        let load = || {
            let image = Linked::from_image(image(dialect))?;
            Ok(Vm { dialect, entry: Entry::find(&image)?, image })
        };
        let vm = VMS[dialect as usize]
            .get_or_init(|| load().map_err(|cause| LoadError { dialect, cause }));
        vm.as_ref().map_err(Clone::clone)
    }

    /// Lets C modules find this VM's `lua_*` functions. Only one VM of a process may do so.
    pub fn share_symbols(&self) -> Result<(), LoadError> {
        self.image.share_symbols().map_err(|cause| LoadError { dialect: self.dialect, cause })
    }

    /// The name by which a shared library can depend on this VM without [`Vm::share_symbols`].
    pub fn soname(&self) -> String {
        format!("libluareq-{}.so", self.dialect)
    }

    /// Whether the VM exports a symbol.
    #[doc(hidden)]
    pub fn exports(&self, symbol: &[u8]) -> bool {
        self.image.symbol(symbol).is_ok()
    }

    /// The release, such as `Lua 5.1.5`.
    pub fn release(&self) -> &str {
        &self.entry.release
    }

    /// Compiles source without running it, and gives the parser's message on failure.
    pub fn parse(&self, source: &[u8]) -> Result<(), String> {
        match self.entry.parse(source) {
            None => Ok(()),
            Some(message) => Err(String::from_utf8_lossy(&message).into_owned()),
        }
    }

    /// Runs `source` as the script `name` in a fresh state, and captures what it prints.
    pub fn run(
        &self,
        library: PackageLibrary,
        name: &str,
        source: &[u8],
        ignore_env: bool,
    ) -> Outcome {
        self.session(library, Some(source), &[name.as_bytes()], 0, ignore_env)
    }

    /// Runs `source` with upstream's libraries, and captures what it prints. An allocation past
    /// `memory_limit` bytes raises Lua's own memory error.
    ///
    /// # Panics
    /// On LuaJIT, whose allocator cannot be replaced.
    #[doc(hidden)]
    pub fn run_with_memory_limit(&self, source: &[u8], memory_limit: usize) -> Outcome {
        assert_ne!(self.dialect, Dialect::LuaJit);
        let mut session = Session::new(None);
        session.memory_limit = memory_limit;
        self.entry.run(&mut session, Some(source), &[b"script"], 0, true);
        Outcome { output: session.output, error: session.error, trace: Vec::new() }
    }

    /// Runs the file `words[script]` as the stock interpreter runs that command line.
    ///
    /// # Panics
    /// If `script` is no index of `words`.
    pub fn interpret(
        &self,
        library: PackageLibrary,
        words: &[OsString],
        script: usize,
        ignore_env: bool,
    ) -> Outcome {
        let words: Vec<_> = words.iter().map(|word| system::bytes_of(word)).collect();
        let words: Vec<&[u8]> = words.iter().map(AsRef::as_ref).collect();
        self.session(library, None, &words, script, ignore_env)
    }

    fn session(
        &self,
        library: PackageLibrary,
        source: Option<&[u8]>,
        words: &[&[u8]],
        script: usize,
        ignore_env: bool,
    ) -> Outcome {
        let state = match library {
            PackageLibrary::Upstream => None,
            PackageLibrary::Reference(settings) => {
                Some(Rc::new(State::new(self.dialect, settings, source.is_some())))
            }
        };
        let mut session = Session::new(state.clone());
        self.entry.run(&mut session, source, words, script, ignore_env);
        let trace = state.map(|state| state.take_trace()).unwrap_or_default();
        Outcome { output: session.output, error: session.error, trace }
    }
}
