//! A target that builds a script and its modules into one file, which a host runs or which runs by itself.

use super::command::run;
use super::{ByHand, Engine, Execution, Failure, Input, Job, OneProcessEach, Program};
use crate::base::error::{Doing, Error, Result};
use crate::exec::layout::{Content, Entry};
use crate::exec::sandbox;
use crate::exec::translation::compiles;
use luareq_cases::Dialect;
use luareq_cases::lua::quote;
use std::collections::BTreeSet;
use std::path::Path;

/// The script's name among a case's files.
pub const ENTRY: &str = "luareq_entry.lua";

/// What stands in a build command for the entry, and for the file to write.
pub const PLACEHOLDERS: [&str; 2] = ["{entry}", "{out}"];

/// A word that holds one of these is repeated for the name of each module, or for its file.
const LISTS: [&str; 2] = ["{modules}", "{files}"];

/// A build may take this many times as long as a script: some bundlers are whole compilers.
const PATIENCE: u32 = 6;

/// A build command, and the command that runs what it wrote.
#[derive(Clone)]
pub struct Bundling {
    pub build: Program,
    pub host: Program,
    /// Whether the bundler only carries each script, to the Lua inside its executables. It then sees no
    /// `require` and no module, and the files stay.
    pub only_carries: bool,
}

/// The name of the module in a file. No user would list one that is not Lua, or that no name leads to.
fn module_in(Entry { path, content }: &Entry) -> Option<String> {
    let (Content::Bytes(bytes), Some((stem, ending))) = (content, path.split_once('.')) else {
        return None;
    };
    let stem = match ending {
        "so" | "c" => stem,
        "lua" if Dialect::ALL.iter().any(|&dialect| compiles(bytes, dialect)) => {
            stem.strip_suffix("/init").unwrap_or(stem)
        }
        _ => return None,
    };
    // It would be taken for an option.
    (!stem.starts_with('-')).then(|| stem.replace('/', "."))
}

impl Bundling {
    fn build_words(&self, job: &Job<'_>) -> Vec<String> {
        let [entry, out] = PLACEHOLDERS;
        let files = job.files.iter().filter(|_| !self.only_carries);
        let modules =
            || files.clone().filter_map(|file| Some([module_in(file)?, file.path.clone()]));
        let filled = |word: &String| {
            let word = word.replace(entry, ENTRY).replace(out, &job.script_path);
            let Some(list) = LISTS.iter().position(|mark| word.contains(mark)) else {
                return vec![word];
            };
            let items: BTreeSet<_> = modules().map(|both| both[list].clone()).collect();
            items.iter().map(|item| word.replace(LISTS[list], item)).collect()
        };
        self.build.words.iter().flat_map(filled).collect()
    }

    fn entry(&self, job: &Job<'_>) -> String {
        if !self.only_carries {
            return job.script.into();
        }
        let hidden = quote(job.script.as_bytes()).replace("require", "requir\\101");
        format!(
            "assert((loadstring or load)({hidden}, {}))()\n",
            quote(format!("@{}", job.script_path).as_bytes())
        )
    }
}

impl Engine for Bundling {
    fn execute(&self, job: &Job<'_>) -> Result<Execution> {
        let (folder, out) = (Path::new(job.folder), Path::new(&job.script_path));
        std::fs::write(folder.join(ENTRY), self.entry(job)).doing(|| format!("write {ENTRY}"))?;
        let mut built = run(&self.build_words(job), job, job.timeout.saturating_mul(PATIENCE))?;
        if built.failure.is_some() || !out.is_file() {
            let _ = std::fs::remove_file(out);
            built.failure = Some(match built.failure {
                Some(Failure::TimedOut) => Failure::BuildTimedOut,
                _ => Failure::Refused,
            });
            return Ok(built);
        }
        // A bundle that still reads its sources must not pass.
        if !self.only_carries {
            sandbox::clear(folder).doing(|| format!("empty {}", job.folder))?;
        }
        match OneProcessEach(self.host.clone()).run_file(job) {
            Err(Error::Start { source, .. }) if self.host.is_the_script() => Ok(Execution {
                output: source.to_string().into_bytes(),
                failure: Some(Failure::BundleDoesNotStart),
                ..Execution::default()
            }),
            ran => ran,
        }
    }

    fn by_hand(&self, job: &Job<'_>) -> ByHand {
        let host = OneProcessEach(self.host.clone());
        ByHand { input: Input::Built(self.build_words(job)), ..host.by_hand(job) }
    }
}
