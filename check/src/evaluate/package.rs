//! What code does to the `package` library.

use crate::code::Code;
use crate::evaluate::heap::{GLOBALS, Key};
use crate::evaluate::operators::as_text;
use crate::evaluate::state::{Evaluator, Success};
use crate::evaluate::value::{Basis, HOLE, Kind, Value, Values};
use crate::lua::needs_luajit;
use crate::paths::LAYOUT;
use crate::syntax::tree::Span;
use crate::trace::{Failure, Outcome, Reach, SearchChange};
use bstr::ByteSlice;
use luareq_reference::PathKind;
use luareq_reference::vm::system;

/// What follows the last unknown part of a template.
fn known_end(template: &[u8]) -> &[u8] {
    template.rsplit(|&byte| byte == HOLE).next().unwrap_or(template)
}

impl<'a> Evaluator<'a> {
    pub fn path_value(&self, kind: PathKind) -> Value<'a> {
        let mut path = self.program.paths.get(kind).to_vec();
        // On a user's machine the path also has folders that are not known here.
        if self.lua.installed.is_none() && kind == PathKind::C {
            path.extend([b';', LAYOUT]);
        }
        Value::text(self.strings.keep(path))
    }

    /// The value of `package.loaded[key]` or `package.preload[key]`.
    pub fn package_entry(&mut self, table: &[u8], key: Value<'a>) -> Value<'a> {
        let Some(name) = key.known_text() else { return Value::unknown(Basis::INSTALLED) };
        self.note_tested(name, Reach::Guarded);
        let facts = &self.lua.facts;
        let names = if table == b"package.loaded" { &facts.loaded } else { &facts.preloaded };
        if names.contains(name.as_bstr()) {
            Value::from(Kind::Standard(name)).based_on(Basis::LUA)
        } else if matches!(name, b"jit" | b"ffi") && !facts.has_module(name) {
            Value::NIL.based_on(Basis::LUA)
        } else {
            Value::unknown(Basis::INSTALLED)
        }
    }

    /// Whether a module is there or not on this Lua, whatever else is installed.
    pub fn is_decided_by_the_lua(&self, name: &[u8]) -> bool {
        self.lua.facts.has_module(name) || name.to_str().is_ok_and(needs_luajit)
    }

    /// Handles an assignment to a field of `package` or of one of its tables. Returns whether it was one
    /// that matters to the search.
    pub fn set_in_package(
        &mut self,
        table: &[u8],
        key: Value<'a>,
        value: Value<'a>,
        span: Span,
    ) -> bool {
        match (table, key.known_text()) {
            (b"package", Some(b"path")) => self.set_path(PathKind::Lua, value, span),
            (b"package", Some(b"cpath")) => self.set_path(PathKind::C, value, span),
            // Each dialect's list is often given the other's name as well.
            (b"package", Some(b"searchers" | b"loaders"))
                if matches!(value.kind, Kind::Standard(_)) =>
            {
                return false;
            }
            (b"package", Some(b"searchers" | b"loaders"))
            | (b"package.searchers" | b"package.loaders", _) => {
                self.note_search_change(span, "adds a searcher");
            }
            (b"package.loaded" | b"package.preload", _) if value.truth() == Some(false) => {}
            (b"package.loaded", Some(name)) if self.is_result_of_search(value, name) => {}
            (b"package.loaded" | b"package.preload", Some(name)) => self.provide(name),
            (b"package.loaded" | b"package.preload", None) => {
                self.note_search_change(span, "provides a module under a computed name")
            }
            _ => return false,
        }
        true
    }

    /// Whether a value is only what `require` or `package.loaded` gave for a name. A function that reloads
    /// modules stores such values, and so provides nothing.
    fn is_result_of_search(&self, value: Value<'a>, name: &[u8]) -> bool {
        let was_just_missed = self.trace.requires.last().is_some_and(|require| {
            require.name == name && matches!(require.outcome, Outcome::Missing)
        });
        matches!(value.kind, Kind::Unknown) && (value.basis.installed || was_just_missed)
    }

    fn provide(&mut self, name: &'a [u8]) {
        let load = &mut self.trace.loads[self.task.load];
        if load.name == name {
            load.registers_itself = true;
            return;
        }
        if !load.is_script || self.part.host().is_some() {
            self.trace.provided.insert(name.into());
        }
        self.program.provided.insert(name);
        self.program.has_changed_search |= self.task.is_while_loading;
    }

    pub fn note_search_change(&mut self, span: Span, action: &'static str) {
        if self.frame.file.is_own {
            let change = SearchChange {
                site: self.site(span),
                action,
                is_while_loading: self.task.is_while_loading,
            };
            self.program.search_change.get_or_insert(change);
            self.forget_earlier_searches();
        }
    }

    /// Modules that earlier entries have loaded may resolve differently from now on.
    fn forget_earlier_searches(&mut self) {
        self.program.has_changed_search |= self.task.is_while_loading;
        self.program.resolved.clear();
        if self.task.is_while_loading
            && self.script_path.is_some()
            && self.part.application_host().is_none()
        {
            let entry = self.entry;
            self.program.modules.retain(|_, module| module.entry == entry);
        }
    }

    fn set_path(&mut self, kind: PathKind, value: Value<'a>, span: Span) {
        let request = &self.part.project.request;
        let given = if kind == PathKind::Lua { &request.path } else { &request.cpath };
        if given.is_some() && self.lua.installed.is_some() {
            return;
        }
        let possibilities = self.program.heap.possibilities(value);
        let mut text =
            bstr::join(";", possibilities.iter().map(|possibility| as_text(*possibility)));
        let is_unknown =
            |template: &[u8]| template.contains(&HOLE) && !self.ends_in_own_folder(template, kind);
        if text.split_str(";").any(is_unknown) {
            self.note_search_change(
                span,
                if kind == PathKind::Lua { "sets package.path" } else { "sets package.cpath" },
            );
        }
        let is_certain = self.reach() == Reach::Always
            && self.context.writer.region == 0
            && !text.contains(&HOLE);
        if !is_certain || self.lua.installed.is_none() {
            text.push(b';');
            text.extend(self.program.paths.get(kind));
        }
        let mut templates: Vec<Vec<u8>> = Vec::new();
        for template in text.split_str(";").filter(|template| !template.is_empty()) {
            for template in self.readings_of(template, kind) {
                if !templates.contains(&template) {
                    templates.push(template);
                }
            }
        }
        let path = bstr::join(";", templates);
        if path != self.program.paths.get(kind) {
            self.forget_earlier_searches();
            match kind {
                PathKind::Lua => self.program.paths.lua = path,
                PathKind::C => self.program.paths.c = path,
            }
        }
    }

    /// Whether the known end of a template, such as `/lib/?.lua`, names a folder of the project.
    fn ends_in_own_folder(&self, template: &[u8], kind: PathKind) -> bool {
        let folder_of = |template: &[u8]| {
            template.split_once_str("?").map(|(folder, _)| system::path_of(folder).into_owned())
        };
        let names_a_folder =
            folder_of(known_end(template)).is_some_and(|folder| folder.file_name().is_some());
        let readings = self.readings_of(template, kind);
        let mut folders = readings.iter().filter_map(|reading| folder_of(reading));
        self.lua.installed.is_none()
            && names_a_folder
            && folders.any(|folder| !self.part.tree().files_under(&folder).is_empty())
    }

    /// The templates that one may stand for. Unless a script is named, nobody knows from which folder it is
    /// run, so a relative or partly unknown template is tried from each folder above the file.
    fn readings_of(&self, template: &[u8], kind: PathKind) -> Vec<Vec<u8>> {
        if template.contains(&LAYOUT) {
            return if kind == PathKind::Lua { vec![vec![LAYOUT]] } else { Vec::new() };
        }
        let known_end = known_end(template);
        let has_hole = known_end.len() < template.len();
        if self.lua.installed.is_some() && self.part.project.has_named_scripts() {
            return if has_hole { Vec::new() } else { vec![template.to_vec()] };
        }
        if !has_hole && system::path_of(template).has_root() {
            let is_inside = system::path_of(template).starts_with(&self.part.tree().top);
            return if is_inside || self.lua.installed.is_some() {
                vec![template.to_vec()]
            } else {
                Vec::new()
            };
        }
        let relative = system::path_of(known_end.trim_start_with(|character| character == '/'));
        let folders = self
            .frame
            .file
            .path
            .ancestors()
            .skip(1)
            .take_while(|folder| folder.starts_with(&self.part.tree().top));
        let readings =
            folders.map(|folder| system::bytes_of(folder.join(&relative).as_os_str()).into_owned());
        readings.filter(|_| known_end.contains(&b'?')).collect()
    }

    /// Returns None if the function has nothing to do with modules.
    pub fn call_package_function(
        &mut self,
        name: &str,
        arguments: &Values<'a>,
        span: Span,
    ) -> Option<Values<'a>> {
        let first = arguments.get(0);
        match name {
            "package.searchpath" => {
                self.note_tested(first.known_text()?, Reach::Guarded);
                return Some(Values::unknown(Basis::INSTALLED));
            }
            "dofile" => return self.do_file(first.known_text()?),
            "table.insert"
                if first.is_standard("package.searchers")
                    || first.is_standard("package.loaders") =>
            {
                self.note_search_change(span, "adds a searcher");
            }
            "module" => {
                let name = first.known_text()?;
                self.provide(name);
                let package = name.rfind_byte(b'.').map_or(&b""[..], |dot| &name[..=dot]);
                for (key, text) in [(&b"_NAME"[..], name), (b"_PACKAGE", package)] {
                    let value = Value::text(text).based_on(first.basis | Basis::LUA);
                    self.program.heap.set_field(
                        GLOBALS,
                        Some(Key::Text(key)),
                        value,
                        self.context.writer,
                    );
                }
            }
            _ if self.lua.host.as_ref()?.path_functions.as_ref()?.get == name => {
                return Some(Values::of([self.path_value(PathKind::Lua)]));
            }
            _ if self.lua.host.as_ref()?.path_functions.as_ref()?.set == name => {
                self.set_path(PathKind::Lua, first, span);
            }
            _ => return None,
        }
        Some(Values::of([]))
    }

    /// Notes a call of the global `module` on a Lua that has none.
    pub fn note_missing_module_function(&mut self, span: Span) {
        if self.is_in_main_chunk() && self.reach() == Reach::Always {
            let cause = "only 5.1, LuaJIT and some builds of 5.2 have the function `module`".into();
            let failure =
                Failure { code: Code::NoModuleFunction, cause, site: Some(self.site(span)) };
            let load = &mut self.trace.loads[self.task.load];
            load.failure.get_or_insert(failure);
            load.registers_itself = true;
            self.task.success = Success::Impossible;
        }
    }
}
