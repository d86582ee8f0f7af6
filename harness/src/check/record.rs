//! `check --run`: running a part's entries under `lua/check/recorder.lua`.

use super::machine::InstalledLua;
use super::questions::user_environment;
use super::records::read_run;
use crate::base::error::{Error, Result};
use crate::base::platform;
use crate::exec::layout::{self, Content};
use crate::exec::{Stage, library};
use bstr::ByteSlice;
use luareq_cases::lua::{quote, to_ascii};
use luareq_cases::{Case, Dialect};
use luareq_check::{Entry, Lua, Part, Report, SourceFile, Start, Trace};
use luareq_reference::{PathKind, chunk_in};
use std::path::Path;

const RECORDER: &str = include_str!("../../lua/check/recorder.lua");

/// Runs the modules and the named scripts on each Lua, and reports on what they really require.
pub fn run(part: &Part<'_>, installed: &[&InstalledLua]) -> Result<Report> {
    let plan = part.run_plan();
    if let ([], [script, ..]) = (&plan.entries[..], &plan.skipped[..]) {
        return Err(Error::Usage(format!(
            "--run starts a script only if it is named, as in `luareq check {} --run`",
            script.shown
        )));
    }
    let luas: Vec<Lua> = installed.iter().map(|lua| lua.for_part(part)).collect();
    let mut traces = Vec::new();
    for (installed, lua) in installed.iter().zip(&luas) {
        traces.push(trace(part, &plan.entries, installed, lua)?);
    }
    Ok(part.judge_runs(&plan, &luas, &traces))
}

fn path_in_run<'f>(part: &Part<'_>, file: &'f SourceFile) -> &'f Path {
    file.path.strip_prefix(part.run_folder()).unwrap_or(&file.path)
}

fn literal(path: &Path) -> String {
    quote(&platform::bytes_of(path.as_os_str()))
}

/// Runs each entry in a state of its own, one at a time: they are the user's programs.
fn trace<'a>(
    part: &Part<'a>,
    entries: &[Entry<'a>],
    installed: &InstalledLua,
    lua: &Lua,
) -> Result<Trace<'a>> {
    let mut trace = Trace::default();
    let runner = &installed.asker.runner;
    let files = if installed.target.is_some() { copies(part, installed) } else { Vec::new() };
    let case = Case::new("check", ["nil"]);
    for entry in entries {
        let stage = Stage::new(
            runner,
            &case,
            installed.asker.script(&script(part, entry, installed, lua)),
        )?;
        let execution = if installed.is_bundler() {
            // A bundler empties the folder that it runs in, so it never runs in the user's.
            layout::write(Path::new(stage.root()), &files)?;
            stage.execute()?
        } else {
            let (folder, mut job) = (part.run_folder().to_string_lossy(), stage.job());
            (job.folder, job.files) = (&folder, &files);
            job.env = user_environment().into_iter().chain(job.env).collect();
            // With just its usual variables, an adapter would stay in a folder of its own.
            job.env.insert("LUAREQ_CHECK".into(), "1".into());
            runner.engine.execute(&job)?
        };
        read_run(part, entry, installed, &execution, &mut trace)?;
    }
    Ok(trace)
}

/// The project's files, for a target that cannot see the disk. In a bundle, each says when it runs.
fn copies(part: &Part<'_>, installed: &InstalledLua) -> Vec<layout::Entry> {
    let copy = |file: &SourceFile| {
        let (path, mut text) = (path_in_run(part, file), file.contents().ok()?.to_vec());
        if installed.is_bundler() {
            text = [
                format!("luareq_ran({}); ", literal(path)).as_bytes(),
                chunk_in(&text, Dialect::Lua54),
            ]
            .concat();
        }
        Some(layout::Entry {
            path: path.to_str()?.replace(std::path::MAIN_SEPARATOR, "/"),
            content: Content::Bytes(text),
        })
    };
    part.lua_files().into_iter().filter_map(copy).collect()
}

fn script(part: &Part<'_>, entry: &Entry<'_>, installed: &InstalledLua, lua: &Lua) -> String {
    let mut fields =
        vec![format!("may_exit = {}", installed.asker.runner.engine.starts_for_each_job())];
    let mut layout = String::new();
    if !installed.is_bundler() {
        for (name, file) in part.renamed_modules() {
            let aliases = file.path.ends_with("init.lua").then(|| format!("{name}.init"));
            for name in aliases.into_iter().chain([name]) {
                layout += &format!(
                    "[{}] = {}, ",
                    quote(name.as_bytes()),
                    literal(path_in_run(part, file))
                );
            }
        }
        for kind in [PathKind::Lua, PathKind::C] {
            let path = part.path_for_run(lua, kind);
            fields
                .extend((!path.is_empty()).then(|| format!("{} = {}", kind.field(), quote(&path))));
        }
    }
    fields.push(format!("layout = {{ {layout} }}"));
    let main = match &entry.start {
        Start::Module(name) => {
            fields.push(format!(
                "name = {}, script = {}",
                quote(name.as_bytes()),
                literal(path_in_run(part, entry.file))
            ));
            format!("function() require({}) end", quote(name.as_bytes()))
        }
        Start::Script(path) => {
            let from_run_folder = if part.file_at(path) == Some(entry.file) {
                path
            } else {
                path_in_run(part, entry.file)
            };
            fields.push(format!("script = {}", literal(from_run_folder)));
            format!(
                "function(...) {}\nend",
                to_ascii(&chunk_in(entry.file.text(), Dialect::Lua54).to_str_lossy())
            )
        }
    };
    // A bundler must see the entry's code. Any other Lua loads it from its file.
    let main = if installed.is_bundler() { &main } else { "nil" };
    // On one line, so that the lines of a bundled entry keep their numbers.
    let recorder = library::compact(RECORDER).replace('\n', " ");
    format!(
        "local function record(...) {recorder} end record({{ {} }}, {main})\n",
        fields.join(", ")
    )
}
