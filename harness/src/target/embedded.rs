//! A Lua that is linked into this program, and runs in child processes of it.

use super::TargetSpec;
use crate::base::error::Result;
use crate::base::platform::{self, OwnedProcess};
use crate::exec::engine::{OneProcessEach, Program, warm};
use std::error::Error;
use std::io::{self, Write};
use std::sync::Arc;

/// The first argument of a child.
const RUN: &str = "--luareq-run";

/// What a program that Cargo built may need in order to start.
const LIBRARY_PATHS: [&str; 2] = ["LD_LIBRARY_PATH", "DYLD_FALLBACK_LIBRARY_PATH"];

/// Where an instrumented program writes its coverage.
const PROFILE_FILE: &str = "LLVM_PROFILE_FILE";

/// A Lua that luareq can call from Rust.
pub trait Lua {
    /// Runs a script in a new state with the standard libraries, and gives what it printed. What
    /// goes to standard output counts too, so a VM that prints there gives an empty string.
    ///
    /// The process already has the case's folder and environment. It is the script's alone, except
    /// under [`fuzz_one`](crate::fuzz_one).
    fn run(&self, script: &Script) -> Result<String, Box<dyn Error>>;
}

/// What a [`Lua`] is to run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Script {
    /// The file that holds the source. The chunk's name should be `@` and this.
    pub path: String,
    /// The source, which is ASCII.
    pub source: String,
    /// Whether to start as `lua -E` does. A Lua that cannot may ignore this: those cases are skipped.
    pub ignore_env: bool,
}

impl TargetSpec {
    /// A Lua in this very program. Each script runs in a child process of the program, so that a
    /// panic, a hang or an abort costs one case.
    ///
    /// Call this first thing in `main`, for one Lua only. **In such a child it does not return:**
    /// it runs the script and exits.
    pub fn embedded(name: &str, lua: impl Lua) -> Result<Self> {
        let mut arguments = std::env::args_os().skip(1);
        if let Some(role) = arguments.next().filter(|first| first == RUN || first == warm::SERVE) {
            let rest: Vec<_> = arguments.map(|word| word.to_string_lossy().into_owned()).collect();
            let failure =
                if role == RUN { run_as_child(&lua, &rest) } else { serve_as_child(&lua) }.err();
            failure.iter().for_each(|error| drop(writeln!(io::stderr(), "{error}")));
            std::process::exit(failure.is_some().into());
        }
        let program = Program::own(&[RUN])?;
        let spelling = platform::join(&program.words);
        let mut spec = Self::new(&spelling, name.to_owned(), Arc::new(OneProcessEach(program)));
        let inherited = |name: &str| Some((name.to_owned(), std::env::var(name).ok()?));
        spec.env.extend(LIBRARY_PATHS.into_iter().filter_map(inherited));
        spec.env.extend(inherited(PROFILE_FILE).map(|(name, file)| (name, shared_profile(&file))));
        Ok(spec)
    }
}

fn run_as_child(lua: &impl Lua, arguments: &[String]) -> Result<(), Box<dyn Error>> {
    let (path, options) = arguments.split_last().ok_or("no script is named")?;
    let source = std::fs::read_to_string(path)?;
    let ignore_env = options.iter().any(|option| option == "-E");
    let printed = lua.run(&Script { path: path.clone(), source, ignore_env })?;
    Ok(io::stdout().write_all(printed.as_bytes())?)
}

#[allow(unsafe_code)]
fn serve_as_child(lua: &impl Lua) -> Result<(), Box<dyn Error>> {
    // SAFETY: only a fuzz target starts such a child, and it comes here before libFuzzer has a thread.
    let process = unsafe { OwnedProcess::claim() };
    Ok(warm::serve(&process, |request| {
        let (path, source) = (request.script_name.to_string(), request.script.to_string());
        lua.run(&Script { path, source, ignore_env: request.ignore_env })
            .map_err(|error| error.to_string())
    })?)
}

/// One profile for all children, beside this process's own. A relative one would go with the case's
/// folder, and one for each child would fill the disk. `%m` makes LLVM merge under a lock.
fn shared_profile(pattern: &str) -> String {
    let pattern = pattern.replace("%p", &std::process::id().to_string());
    let path = std::path::absolute(&pattern).unwrap_or_else(|_| pattern.clone().into());
    let is_merged = |after_percent: &str| {
        after_percent.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('m')
    };
    match pattern.split('%').skip(1).any(is_merged) {
        true => path.display().to_string(),
        false => path.with_extension("%m.profraw").display().to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::shared_profile;

    #[test]
    fn children_merge_their_coverage_into_one_file_outside_their_folder() {
        let (here, id) = (std::env::current_dir().unwrap(), std::process::id());
        assert_eq!(shared_profile("/c/a-%p-%8m.profraw"), format!("/c/a-{id}-%8m.profraw"));
        assert_eq!(shared_profile("a.profraw"), format!("{}/a.%m.profraw", here.display()));
    }
}
