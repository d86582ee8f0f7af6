//! Running a project's entries, and reading what `lua/check/recorder.lua` says of each `require`.

use super::entries::Entry;
use super::host::{Host, execute_here};
use super::project::Project;
use super::source::Certainty;
use super::trace::{Failure, Kind, Site, Trace, Visit};
use crate::base::error::{Error, Result};
use crate::base::platform;
use crate::exec::driver::Script;
use crate::exec::engine::{self, Execution};
use crate::exec::layout::{self, Content};
use crate::exec::translation::chunk_in;
use crate::exec::{Stage, library};
use bstr::{BString, ByteSlice};
use luareq_cases::lua::{quote, to_ascii};
use luareq_cases::{Case, Dialect};
use std::path::Path;

const RECORDER: &str = include_str!("../../lua/check/recorder.lua");
const MARK: &str = "luareq-record ";
const MOST_LINES: usize = 5;

fn literal(path: &Path) -> String {
    quote(&platform::bytes_of(path.as_os_str()))
}

/// Runs each entry in a state of its own, one at a time: they are the user's programs.
pub fn trace(project: &Project, host: &Host) -> Result<Trace> {
    let mut all = Trace::default();
    let files = if host.target.is_some() { copies(project, host)? } else { Vec::new() };
    for entry in &project.entries {
        let (case, script) =
            (Case::new("check", ["nil"]), Script::plain(script(project, host, entry)));
        let stage = Stage::new(&host.runner, &case, script)?;
        let execution = if host.is_bundler() {
            layout::write(Path::new(stage.root()), &files)?;
            stage.execute()?
        } else {
            execute_here(&host.runner, &stage, &files)?
        };
        let start = Visit {
            file: Some(entry.file.clone()),
            ..Visit::entry(project.shown(&entry.file.path).into(), Certainty::Always)
        };
        let trace = Trace { visits: vec![start], ..Trace::default() };
        all.append(
            Reading { project, host, trace, open: vec![0], errors: Vec::new() }.read(&execution)?,
        );
    }
    Ok(all)
}

/// The project's files, for a target that cannot see the disk. In a bundle, each says when it runs.
fn copies(project: &Project, host: &Host) -> Result<Vec<layout::Entry>> {
    let copy = |file: &std::sync::Arc<super::trace::File>| {
        let mut text = project.source(file).text.as_ref().ok()?.clone();
        if host.is_bundler() {
            let mark = format!("luareq_ran({}); ", literal(&file.path));
            text = [mark.into_bytes(), chunk_in(&text, Dialect::Lua54)].concat();
        }
        let path = file.path.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
        Some(layout::Entry { path, content: Content::Bytes(text) })
    };
    Ok(project.own_files()?.iter().filter_map(copy).collect())
}

fn script(project: &Project, host: &Host, entry: &Entry) -> String {
    let modules =
        project.rockspec.iter().filter(|_| !host.is_bundler()).flat_map(|own| &own.modules);
    let layout = modules.filter_map(|(name, file)| {
        let names = [Some(&name[..]), name.strip_suffix(b".init")].into_iter().flatten();
        let file = literal(file.as_ref()?);
        Some(names.map(|name| format!("[{}] = {file}, ", quote(name))).collect::<String>())
    });
    let mut fields = vec![
        format!("layout = {{ {} }}", layout.collect::<String>()),
        format!("script = {}", literal(&entry.file.path)),
        format!("may_exit = {}", host.runner.engine.starts_for_each_job()),
    ];
    fields.extend(entry.name.iter().map(|name| format!("name = {}", quote(name))));
    for (index, field) in
        ["path", "cpath"].iter().enumerate().filter(|(index, _)| !host.paths[*index].is_empty())
    {
        fields.push(format!("{field} = {}", quote(&host.paths[index])));
    }
    let main = match (&entry.name, &project.source(&entry.file).text) {
        (Some(name), _) if host.is_bundler() => format!("function() require({}) end", quote(name)),
        (None, Ok(text)) if host.is_bundler() => {
            format!(
                "function(...) {}\nend",
                to_ascii(&chunk_in(text, Dialect::Lua54).to_str_lossy())
            )
        }
        _ => "nil".into(),
    };
    let prelude = host
        .runner
        .driver
        .prelude
        .iter()
        .map(|lua| format!("do (function(...) {lua}\nend)() end "));
    // On one line, so that those of a bundled entry keep their numbers.
    let recorder = library::compact(RECORDER).replace('\n', " ");
    let (prelude, fields) = (prelude.collect::<String>(), fields.join(", "));
    format!("{prelude}local function record(...) {recorder} end record({{ {fields} }}, {main})\n")
}

/// The records of one run, on their way to a trace.
struct Reading<'a> {
    project: &'a Project,
    host: &'a Host,
    trace: Trace,
    /// The visits that have begun and not ended.
    open: Vec<usize>,
    /// The visits that have failed, each with its error.
    errors: Vec<(usize, BString)>,
}

impl Reading<'_> {
    fn read(mut self, execution: &Execution) -> Result<Trace> {
        let (mut last, mut has_started) = ("", false);
        for line in execution.output.lines().filter_map(|line| Some(line.split_once_str(MARK)?.1)) {
            let mut words = line.to_str().unwrap_or_default().split(' ');
            let event = words.next().unwrap_or_default();
            let [first, second, third] = std::array::from_fn(|_| {
                BString::from(
                    words.next().and_then(|own| hex::decode(own).ok()).unwrap_or_default(),
                )
            });
            match event {
                "start" => has_started = true,
                "begin" => self.begin(first, &second, &third),
                "found" if !first.is_empty() => self.found(&first),
                "ran" => {
                    *self
                        .trace
                        .runs
                        .entry(self.project.file(&platform::path_of(&first)).real.clone())
                        .or_default() += 1
                }
                "end" => self.end(None),
                "failed" => self.end(Some(first)),
                "stopped" => self.stop(&first),
                // A program may catch the error only to print it.
                "exit" if !first.is_empty() && last == "failed" => {
                    self.errors
                        .last()
                        .cloned()
                        .into_iter()
                        .for_each(|(_, error)| self.stop(&error));
                }
                _ => {}
            }
            if !["exit", "stopped"].contains(&last) {
                last = event;
            }
        }
        let lines: Vec<_> = execution
            .output
            .lines()
            .filter(|line| !line.contains_str(MARK) && !line.is_empty())
            .collect();
        // A tool may go on for pages after its error, with a stack or a dump.
        let is_error = |line: &&[u8]| line.to_ascii_lowercase().contains_str("error");
        let first =
            lines.iter().position(is_error).unwrap_or(lines.len().saturating_sub(MOST_LINES));
        let said =
            bstr::join("\n", lines[first..].iter().take(MOST_LINES)).to_str_lossy().into_owned();
        let ending = execution.failure.as_ref().map_or("ended", engine::Failure::describe);
        let failure = match &execution.failure {
            _ if ["finished", "stopped", "exit"].contains(&last) => None,
            _ if !has_started && self.host.is_bundler() => {
                Some((Kind::Bundle, format!("the target {ending}\n{said}")))
            }
            _ if !has_started => {
                return Err(Error::target(
                    &self.host.name,
                    format!("{ending} before the entry ran\n{said}"),
                ));
            }
            Some(engine::Failure::TimedOut) => Some((Kind::Unfinished, format!("it {ending}"))),
            _ => Some((Kind::Raises, format!("the Lua {ending}\n{said}"))),
        };
        if let Some((kind, cause)) = failure {
            let innermost = self.open[self.open.len() - 1];
            self.trace.visits[innermost].failure = Some(Failure::new(kind, cause.trim_end()));
        }
        let stops = |visit: &Visit| {
            visit.certainty == Certainty::Always
                && visit.kind().is_some_and(|own| own != Kind::Unfinished)
        };
        let loads = !self.trace.visits.iter().any(stops);
        self.trace.loads.insert(self.trace.visits[0].name.clone(), loads);
        Ok(self.trace)
    }

    fn begin(&mut self, name: BString, file: &[u8], line: &[u8]) {
        let parent = self.open[self.open.len() - 1];
        let caller =
            Some(self.project.file(&platform::path_of(file))).filter(|own| own.real.is_file());
        let site = match caller {
            Some(file) => Some(Site { file, line: line.to_str_lossy().parse().ok() }),
            // A tail call leaves no caller to see.
            None => self.trace.visits[parent].file.clone().map(|file| Site { file, line: None }),
        };
        self.open.push(self.trace.visits.len());
        self.trace.visits.push(Visit {
            site,
            parent: Some(parent),
            ..Visit::entry(name, Certainty::Always)
        });
    }

    fn found(&mut self, file: &[u8]) {
        let file =
            Some(self.project.file(&platform::path_of(file))).filter(|own| own.real.is_file());
        if let [_, .., innermost] = self.open[..] {
            self.trace.visits[innermost].file = file;
        }
    }

    fn end(&mut self, error: Option<BString>) {
        let [_, .., index] = self.open[..] else { return };
        self.open.pop();
        let visit = &mut self.trace.visits[index];
        self.trace.loads.insert(visit.name.clone(), error.is_none());
        if let Some(error) = error {
            // Until the program stops for it, it has been caught.
            visit.certainty = Certainty::Optional;
            self.errors.push((index, error));
        }
    }

    /// Puts the error that ended the program down to the innermost `require` that raised it.
    fn stop(&mut self, error: &[u8]) {
        let raised = self.errors.iter().rev().take_while(|(_, own)| error.contains_str(own)).last();
        let visit = &mut self.trace.visits[raised.map_or(0, |(index, _)| *index)];
        let error = error.to_str_lossy();
        let has = |words: &str| error.contains(words);
        let opening = error.lines().next().unwrap_or_default();
        let is_missing = opening.contains("not found");
        let kind = match () {
            // A bundle has a `require` of its own, so the error may have no visit.
            () if is_missing && self.host.is_bundler() => Kind::Bundle,
            () if is_missing && opening.contains(&*visit.name.to_str_lossy()) => Kind::NotFound,
            () if has("error loading module") && (has(".so'") || has(".dll'")) => Kind::CLibrary,
            () if has("loop or previous error")
                || has("C stack overflow")
                || has("too many C levels") =>
            {
                Kind::Cycle
            }
            () if has("error loading module") => Kind::DoesNotCompile,
            () if has("global 'module'") => Kind::NoModuleFunction,
            () => Kind::Raises,
        };
        let cause = match kind {
            Kind::Bundle => {
                let words = &opening[opening.find("module ").unwrap_or_default()..];
                &format!("{}: it is not in the bundle", words.trim_end_matches(':'))
            }
            Kind::DoesNotCompile => error.rsplit("\n\t").next().unwrap_or(&error),
            _ => &error,
        };
        (visit.certainty, visit.failure) = (Certainty::Always, Some(Failure::new(kind, cause)));
    }
}
