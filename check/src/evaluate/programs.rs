//! Following all entries of a part, in as few Lua states as is right.

use crate::code::Code;
use crate::compile::Compiler;
use crate::error::Result;
use crate::evaluate::state::{Context, Evaluator, FUEL, Frame, Pending, Program, Task};
use crate::evaluate::strings::Strings;
use crate::evaluate::value::{Basis, Value, Values};
use crate::lua::Lua;
use crate::names;
use crate::paths::{Layout, Paths};
use crate::project::part::{Entry, Part, Role, Start};
use crate::source::SourceFile;
use crate::syntax::embedded;
use crate::syntax::tree::{Chunk, Function, RequireCall};
use crate::trace::{Load, Reach, Site, Trace, UnknownRequire};
use bstr::ByteSlice;
use luareq_reference::vm::system;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// What evaluators borrow and share.
pub struct Shared {
    strings: Strings,
    /// The function of the frame in which an evaluator is before any file runs.
    no_function: Function,
    no_file: SourceFile,
}

impl Default for Shared {
    fn default() -> Self {
        let no_file = SourceFile::in_memory("", Vec::new());
        Self { strings: Strings::default(), no_function: Function::default(), no_file }
    }
}

/// Follows entries on one Lua.
pub fn trace<'a>(
    part: &'a Part<'a>,
    lua: &'a Lua,
    entries: &[Entry<'a>],
    shared: &'a Shared,
) -> Result<Trace<'a>> {
    let files: Vec<&SourceFile> = entries.iter().map(|entry| entry.file).collect();
    let mut evaluator = Evaluator {
        part,
        lua,
        strings: &shared.strings,
        compiler: Compiler::new(lua, &files)?,
        trace: Trace::default(),
        error: None,
        program: Program::new(Paths::at_start(part, lua), Layout::Whole),
        entry: 0,
        script_path: None,
        task: Task::default(),
        context: Context::default(),
        frame: Frame::new(&shared.no_file, &shared.no_function, Rc::new([]), Values::of([])),
        depth: 0,
        require_count: 0,
        recorded: FxHashMap::default(),
        covered: FxHashSet::default(),
        followed_later: FxHashMap::default(),
        absences: FxHashMap::default(),
    };
    let inherited_templates = evaluator.follow_scripts(entries);
    evaluator.follow_modules(entries, &inherited_templates);
    evaluator.follow_embedded_code();
    evaluator.follow_unvisited_calls();
    evaluator.error.map_or(Ok(evaluator.trace), Err)
}

impl<'a> Evaluator<'a> {
    /// Gets ready for another program. Loading every module again for each would take quadratic time, so the
    /// state is kept unless a file has changed the search while it was loading.
    fn restart(&mut self, paths: Paths, layout: Layout) {
        let program = &mut self.program;
        let start_up_code =
            self.lua.installed.as_ref().and_then(|installed| installed.start_up_code.as_deref());
        let searches_alike = program.layout == layout && program.paths_at_start == paths;
        if searches_alike
            && !program.has_changed_search
            && start_up_code.is_none()
            && !self.part.project.has_named_scripts()
        {
            if program.paths != paths {
                program.resolved.clear();
            }
            (program.paths, program.search_change) = (paths, None);
            program.provided.clear();
            return;
        }
        self.program = Program::new(paths, layout);
        if let Some(file) = start_up_code {
            self.run_script(file, file.shown.as_bytes());
        }
    }

    fn run_script(&mut self, file: &'a SourceFile, name: &[u8]) {
        self.trace.loads.push(Load {
            name: name.into(),
            file: Some(file),
            is_script: true,
            ..Load::default()
        });
        self.context = Context::default();
        self.evaluate_file(Pending { load: self.trace.loads.len() - 1, file, name: None });
    }

    /// Loads what was put off, and follows the functions that were not called.
    fn finish_entry(&mut self) {
        loop {
            self.context = Context::default();
            if let Some(pending) = self.program.pending_loads.pop_front() {
                self.evaluate_file(pending);
            } else if let Some(closure) = self.program.pending_closures.pop_front() {
                self.follow_later(closure);
            } else {
                break;
            }
        }
    }

    /// A host runs all of a project in one state. Elsewhere each script has its own.
    /// Returns the templates that the scripts have added.
    fn follow_scripts(&mut self, entries: &[Entry<'a>]) -> Vec<u8> {
        let part = self.part;
        let is_one_program = part.application_host().is_some();
        let mut added_templates = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            let Start::Script(path) = &entry.start else { continue };
            let is_named = part.project.has_named_scripts() && entry.role == Role::Main;
            let is_a_command = entry.file.path.parent() == Some(&part.folder)
                || entry.file.text().starts_with(b"#!");
            let is_on_stock_path =
                is_named && self.lua.installed.is_some() || part.is_bare() && is_a_command;
            let layout = if is_on_stock_path { Layout::StockInRunFolder } else { Layout::Whole };
            if self.trace.loads.is_empty() || !is_one_program {
                self.restart(Paths::at_start(part, self.lua), layout);
            }
            self.entry = index;
            self.script_path =
                Some(self.strings.keep(system::bytes_of(path.as_os_str()).replace("\\", "/")));
            self.run_script(entry.file, entry.file.shown.as_bytes());
            if !is_one_program {
                self.finish_entry();
                if self.program.paths != self.program.paths_at_start {
                    added_templates.extend([b";", &self.program.paths.lua[..]].concat());
                }
            }
        }
        self.finish_entry();
        self.script_path = None;
        added_templates
    }

    /// Loads the modules that no script has reached. Any of the scripts may load them by a computed name, so
    /// they get the templates of all.
    fn follow_modules(&mut self, entries: &[Entry<'a>], inherited_templates: &[u8]) {
        if self.part.application_host().is_none() || self.trace.loads.is_empty() {
            let mut paths = Paths::at_start(self.part, self.lua);
            for template in
                inherited_templates.split_str(";").filter(|template| template.contains(&b'?'))
            {
                if !paths.lua.split_str(";").any(|known| known == template) {
                    paths.lua.extend([b";", template].concat());
                }
            }
            let layout = if self.part.project.request.paths.is_empty() {
                Layout::StockInRunFolder
            } else {
                Layout::Whole
            };
            self.restart(paths, layout);
        }
        let mut loaded: FxHashSet<&SourceFile> = FxHashSet::default();
        let mut loads_seen = 0;
        for (index, entry) in entries.iter().enumerate() {
            let Start::Module(name) = &entry.start else { continue };
            loaded.extend(self.trace.loads[loads_seen..].iter().filter_map(|load| load.file));
            loads_seen = self.trace.loads.len();
            if !loaded.contains(entry.file) {
                self.entry = index;
                let is_guess = entry.role == Role::Loose || self.part.application_host().is_some();
                let text = self.strings.keep(name.clone().into_bytes());
                self.context = Context::default();
                self.module(
                    entry.file,
                    Value::text(text).based_on(Basis { guess: is_guess, ..Basis::NONE }),
                    text,
                );
                self.finish_entry();
            }
        }
    }

    /// Follows the requires in files of another language, and in strings that the host runs.
    fn follow_embedded_code(&mut self) {
        for &file in &self.part.embedded_files {
            let Ok(chunk) = file.syntax() else { continue };
            self.trace.loads.push(Load {
                name: file.shown.as_str().into(),
                file: Some(file),
                is_script: true,
                ..Load::default()
            });
            self.follow_commands(self.trace.loads.len() - 1, file, chunk, &chunk.require_calls);
        }
        if self.part.host().is_some_and(|host| host.runs_strings) {
            for load in 0..self.trace.loads.len() {
                if let Some(file) = self.trace.loads[load].file.filter(|file| file.is_own)
                    && let Ok(chunk) = file.syntax()
                {
                    let calls = embedded::requires_in_strings(file.text(), chunk);
                    self.follow_commands(load, file, chunk, &calls);
                }
            }
        }
    }

    /// Makes calls of `require` that run later, on a command or a key.
    fn follow_commands(
        &mut self,
        load: usize,
        file: &'a SourceFile,
        chunk: &'a Chunk,
        calls: &[RequireCall],
    ) {
        for call in calls {
            let Some(name) = &call.literal else { continue };
            self.task = Task { load, fuel: FUEL, ..Task::default() };
            self.context = Context { reach: Reach::Later, ..Context::default() };
            self.frame = Frame::new(file, &chunk.main, Rc::new([]), Values::of([]));
            self.require(Value::text(self.strings.keep(name.to_vec())), call.span);
            self.finish_entry();
        }
    }

    /// Lists as unknown each call of `require` that the evaluation has not accounted for. Such a call often
    /// goes to a local `require` that loads lazily, so a name of the project's own is followed all the same.
    fn follow_unvisited_calls(&mut self) {
        let mut seen: FxHashSet<&SourceFile> = FxHashSet::default();
        for index in 0..self.trace.loads.len() {
            let load = &self.trace.loads[index];
            let was_evaluated = !load.is_library
                && load.failure.as_ref().is_none_or(|failure| failure.code != Code::DoesNotCompile);
            let file = load.file.filter(|&file| was_evaluated && file.is_own && seen.insert(file));
            let Some((file, Ok(chunk))) = file.map(|file| (file, file.syntax())) else { continue };
            for call in &chunk.require_calls {
                if self.covered.contains(&(file, call.span.end)) {
                    continue;
                }
                let name = call.literal.as_ref().map(|name| names::dotted(name));
                let namespaces = &self.part.namespaces;
                let is_own = name.is_some_and(|name| {
                    namespaces.has_package_above(&name) || namespaces.file_of(&name).is_some()
                });
                if is_own && file.text()[call.span.range()].starts_with(b"require") {
                    self.follow_commands(index, file, chunk, std::slice::from_ref(call));
                } else {
                    let site = Site::at(file, call.span);
                    self.trace.unknown.push(UnknownRequire { site, prefix: String::new() });
                }
            }
        }
    }
}
