//! Loading a file, as a module or as a script.

use crate::code::Code;
use crate::evaluate::state::{
    Context, Evaluator, FUEL, Frame, MAX_DEPTH, Module, Pending, Success, Task,
};
use crate::evaluate::value::{Basis, Kind, Value, Values};
use crate::source::SourceFile;
use crate::trace::{Failure, Load, Site};
use luareq_reference::vm::system;
use std::rc::Rc;

impl<'a> Evaluator<'a> {
    /// The module for a file under a name, which is loaded now if it has not been.
    pub fn module(&mut self, file: &'a SourceFile, name: Value<'a>, text: &'a [u8]) -> &Module<'a> {
        let caches_by_file =
            self.part.application_host().is_some_and(|host| host.requires_by_path());
        let key = (file, if caches_by_file { &b""[..] } else { text });
        let unfinished = |load, entry| Module {
            load,
            value: Value::UNKNOWN,
            success: Success::Unsure,
            entry,
            loading_from: None,
        };
        if !self.program.modules.contains_key(&key) {
            let load = self.trace.loads.len();
            self.trace.loads.push(Load {
                name: text.into(),
                file: Some(file),
                registers_itself: caches_by_file,
                ..Load::default()
            });
            let loading_from = (self.depth < MAX_DEPTH).then_some(self.context.writer.region);
            self.program
                .modules
                .insert(key, Module { loading_from, ..unfinished(load, self.entry) });
            let pending =
                Pending { load, file, name: Some(Value { kind: Kind::Text(text, None), ..name }) };
            if self.depth < MAX_DEPTH {
                let (values, success) = self.evaluate_file(pending);
                self.program.heap.escape(values.get(0));
                // `require` gives `true` for nothing, or what the module has put into `package.loaded`.
                let value = if values.get(0).truth() == Some(false) {
                    Value::UNKNOWN
                } else {
                    values.get(0)
                };
                self.program
                    .modules
                    .insert(key, Module { value, success, ..unfinished(load, self.entry) });
            } else {
                self.program.pending_loads.push_back(pending);
            }
        }
        &self.program.modules[&key]
    }

    /// `dofile`, which scripts use to share the code that sets their path.
    pub fn do_file(&mut self, path: &[u8]) -> Option<Values<'a>> {
        let file = self.part.tree().listed(&self.part.run_folder.join(system::path_of(path)))?;
        let chunk = file.syntax().ok().filter(|_| {
            self.context.call_depth == 0 && self.task.is_while_loading && file != self.frame.file
        })?;
        let outer = self.context;
        self.context = Context { reach: self.reach(), call_depth: 1, ..outer };
        let no_values = Values::of([]);
        let results = self
            .run_frame(Frame::new(file, &chunk.main, Rc::new([]), no_values.clone()), &no_values);
        self.context = outer;
        Some(results)
    }

    /// Compiles a file and evaluates its main chunk.
    pub fn evaluate_file(
        &mut self,
        Pending { load, file, name }: Pending<'a>,
    ) -> (Values<'a>, Success) {
        let compiled = if self.error.is_some() { Ok(None) } else { self.compiler.failure(file) };
        let not_checked =
            |cause: String, site| Failure { code: Code::NotChecked, cause, site: Some(site) };
        let (failure, success) = match (self.or_default(compiled), file.syntax()) {
            (Some(failure), _) if !file.is_bytecode() || self.lua.installed.is_some() => {
                (failure, Success::Impossible)
            }
            _ if file.is_bytecode() => {
                (not_checked("it is bytecode".into(), Site::whole(file)), Success::Unsure)
            }
            (_, Err(error)) => {
                (not_checked(error.cause.into(), Site::at(file, error.span)), Success::Unsure)
            }
            (_, Ok(chunk)) => {
                let varargs = match name {
                    Some(name) => Values::unknown(Basis::LUA).preceded_by(name),
                    None => Values::unknown(Basis::NONE),
                };
                let task = Task { load, is_while_loading: true, fuel: FUEL, ..Task::default() };
                let context = Context { writer: self.context.writer, ..Context::default() };
                let outer = (
                    std::mem::replace(&mut self.task, task),
                    std::mem::replace(&mut self.context, context),
                );
                let values = self.run_frame(
                    Frame::new(file, &chunk.main, Rc::new([]), varargs),
                    &Values::of([]),
                );
                let success = self.task.success;
                (self.task, self.context) = outer;
                return (values, success);
            }
        };
        self.trace.loads[load].failure = Some(failure);
        (Values::unknown(Basis::NONE), success)
    }
}
