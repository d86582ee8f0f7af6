//! Cases as plain files that run without luareq: `repro` and `export`.

mod assertion;
mod batch;
mod bug_report;
mod export;
mod for_reports;
mod repro;
mod shell;
mod short;

pub use export::export;
pub use for_reports::add_repros;
pub use repro::{SCRIPTS, repro};

use crate::base::error::{Doing, Error, Result};
use crate::base::output::create_folder;
use crate::base::platform;
use crate::exec::driver::{self, Reporter};
use crate::exec::layout::{self, Content, Entry};
use crate::exec::observation::{Observation, Piece, ROOT};
use crate::exec::{Runner, Stage};
use crate::oracle::Tolerance;
use bstr::ByteSlice;
use luareq_cases::Case;
use luareq_cases::lua::quote;
use luareq_reports::Aspect;
use std::fmt::Write;
use std::path::Path;

fn write(folder: &Path, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
    std::fs::write(folder.join(name), content).doing(|| format!("write {name}"))
}

fn make_executable(path: &Path) -> Result<()> {
    platform::set_mode(path, 0o755).doing(|| format!("write {}", path.display()))
}

/// The Lua table that tells `lua/readable.lua` which words are only passed on.
fn masks(reference: &Observation) -> String {
    let tolerance = Tolerance::of(reference);
    let mut table = String::from("{");
    for (number, step) in (1..).zip(&reference.steps) {
        let whole = (1..).zip(&step.values).filter(|(_, value)| {
            value
                .text()
                .and_then(|text| tolerance.fixed_opening(text))
                .is_some_and(<[u8]>::is_empty)
        });
        let mut masks: Vec<String> = whole.map(|(position, _)| format!("{position}")).collect();
        for piece in [step.pieces(Aspect::Outcome), step.pieces(Aspect::Notes)].concat() {
            if let Piece::Text(text) = piece {
                masks.extend(
                    tolerance.fixed_opening(text).filter(|opening| !opening.is_empty()).map(quote),
                );
            }
        }
        if !masks.is_empty() {
            let _ = write!(table, " [{number}] = {{ {} }},", masks.join(", "));
        }
    }
    table + " }"
}

/// A case's readable script on one side, and what it prints there.
struct Rendition<'a> {
    stage: Stage<'a>,
    printed: Vec<u8>,
    has_ended_well: bool,
}

impl<'a> Rendition<'a> {
    fn new(runner: &Runner, case: &'a Case, masks: &str) -> Result<Self> {
        let parsed = driver::parse(case, runner.driver.dialect)?;
        let stage = runner.stage(&parsed, &Reporter::Readable { masks, expected: None })?;
        Self::run(stage)
    }

    fn run(stage: Stage<'a>) -> Result<Self> {
        let execution = stage.execute()?;
        let output =
            execution.output.replace(execution.moved_to.as_deref().unwrap_or(stage.root()), ROOT);
        let lines = output.lines().map(<[u8]>::trim_ascii_end).filter(|line| !line.is_empty());
        let mut printed: Vec<u8> =
            lines.flat_map(|line| [line, b"\n"]).flatten().copied().collect();
        if let Some(failure) = &execution.failure {
            printed.extend(format!("(it {})\n", failure.describe()).into_bytes());
        }
        Ok(Self { stage, printed, has_ended_well: execution.failure.is_none() })
    }

    /// The rendition on the reference, and the masks that it was made with.
    fn expected(reference: &Runner, case: &'a Case) -> Result<(Self, String)> {
        let observation = reference.observe(case)?;
        if let Some(complaint) = observation.complaint() {
            return Err(Error::Reference(format!(
                "cannot write `{}`: the reference {complaint}",
                case.id
            )));
        }
        let masks = masks(&observation);
        Ok((Self::new(reference, case, &masks)?, masks))
    }

    /// Writes `files/` and `test.lua`. A file that is to be unreadable is left empty.
    fn write_files(&self, folder: &Path) -> Result<()> {
        let job = self.stage.job();
        let mut files = job.files.to_vec();
        for entry in files.iter_mut().filter(|entry| matches!(entry.content, Content::Unreadable)) {
            entry.content = Content::Bytes(Vec::new());
        }
        create_folder(&folder.join("files"))?;
        layout::write(&folder.join("files"), &files)?;
        write(folder, "test.lua", job.script)
    }

    /// Writes those and a `run.sh` that ends with `command`.
    fn write(&self, folder: &Path, command: &str) -> Result<()> {
        let mut run = String::from(include_str!("../../data/run.sh"));
        // Neither of these survives a checkout or a copy.
        for Entry { path, content } in self.stage.job().files {
            let path = shell_words::quote(&format!("./{path}")).into_owned();
            match content {
                Content::Folder => run.push_str(&format!("mkdir -p {path}\n")),
                Content::Unreadable => {
                    run.push_str(&format!("chmod 0 {path}\nif [ -r {path} ]; then exit 77; fi\n"));
                }
                Content::Bytes(_) | Content::Symlink(_) => {}
            }
        }
        self.write_files(folder)?;
        write(folder, "run.sh", format!("{run}{command}\n"))
    }
}
