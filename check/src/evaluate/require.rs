//! Calls of `require`.

use crate::code::Code;
use crate::evaluate::state::{Caught, Evaluator, Flow, Module, Success};
use crate::evaluate::value::{Basis, HOLE, Kind, Value, Values};
use crate::lua::{Fate, needs_luajit};
use crate::names;
use crate::project::absence::Absence;
use crate::search::{Attempt, Query};
use crate::syntax::tree::Span;
use crate::trace::{Failure, Finder, Load, Outcome, Reach, Require, Site, UnknownRequire};
use bstr::ByteSlice;
use std::path::Path;

/// What a `require` leads to.
struct Required<'a> {
    outcome: Outcome<'a>,
    value: Value<'a>,
    success: Success,
}

impl<'a> Evaluator<'a> {
    pub fn require(&mut self, name: Value<'a>, span: Span) -> Values<'a> {
        self.require_count += 1;
        self.covered.insert((self.frame.file, span.end));
        let mut value = Value::unknown(name.basis);
        if let Kind::Either(_) = name.kind {
            for possibility in self.program.heap.possibilities(name) {
                self.perhaps(name.basis, |evaluator| {
                    evaluator.require(possibility, span);
                    Flow::Next
                });
            }
        } else if let Some(text) = name.known_text() {
            value = self.require_name(text, name, span);
        } else {
            self.note_unknown_require(span, name.partial_text().unwrap_or_default());
            self.program.heap.start_epoch();
            self.needs(Success::Unsure);
        }
        Values::unknown(Basis::NONE).preceded_by(value)
    }

    pub fn note_unknown_require(&mut self, span: Span, partial_name: &[u8]) {
        self.covered.insert((self.frame.file, span.end));
        if self.frame.file.is_own {
            let prefix =
                names::dotted(partial_name.split(|&byte| byte == HOLE).next().unwrap_or_default());
            self.trace.unknown.push(UnknownRequire { site: self.site(span), prefix });
        }
    }

    /// Code that is not followed may call `require` with any name once it has the function.
    pub fn note_if_require_escapes(&mut self, value: Value<'a>, span: Span) {
        if value.is_standard("require") {
            self.note_unknown_require(span, b"");
        }
    }

    /// Whether the code runs only after a test for this very module or its file.
    fn was_tested_for(&self, name: &[u8]) -> bool {
        let is_its_file = |text: &[u8]| {
            text.strip_suffix(b".lua").is_some_and(|stem| {
                stem.ends_with(names::last_part(&names::dotted(name)).as_bytes())
            })
        };
        let mut tests = self.frame.tested.iter().filter(|tested| self.reach() >= tested.excuses);
        tests.any(|tested| tested.text == name || is_its_file(tested.text))
    }

    fn require_name(&mut self, text: &'a [u8], name: Value<'a>, span: Span) -> Value<'a> {
        let mut reach = self.reach();
        if self.context.protected.is_some() || self.was_tested_for(text) {
            reach = Reach::Optional;
        }
        // What other people's code may or may not do is not the project's concern.
        if !self.frame.file.is_own && (Reach::Later..=Reach::Guarded).contains(&reach) {
            return Value::UNKNOWN;
        }
        let Required { outcome, value, success } = self.load_by_name(name, text);
        // A name that is handed to a wrapper of `require` has to be fixed where it is written.
        let site = match name.kind {
            Kind::Text(_, Some((file, origin)))
                if self.context.is_repeated
                    && file.is_own
                    && !(file == self.frame.file && span.contains(origin)) =>
            {
                Site::at(file, origin)
            }
            _ => self.site(span),
        };
        let require = Require {
            from: self.task.load,
            site,
            name: text.into(),
            reach,
            outcome,
            is_while_loading: self.task.is_while_loading
                && (reach == Reach::Always || self.context.call_depth == 0),
            is_guess: name.basis.guess,
            search_change: self.program.search_change,
        };
        let index = self.record(require, text);
        if let (Success::Impossible, Some(reach), true) =
            (success, self.context.protected, self.reach() <= Reach::Later)
        {
            self.task.caught =
                Some(Caught { require: index, region: self.context.writer.region, reach });
        }
        self.needs(success);
        value
    }

    /// Adds a `require` to the trace, or makes the record of the same call surer. Returns its index.
    fn record(&mut self, require: Require<'a>, name: &'a [u8]) -> usize {
        let requires = &mut self.trace.requires;
        let index =
            *self.recorded.entry((require.from, require.site, name)).or_insert(requires.len());
        match requires.get_mut(index) {
            None => requires.push(require),
            Some(earlier) if require.reach < earlier.reach => *earlier = require,
            Some(_) => {}
        }
        index
    }

    /// Accounts for the requires in code that does not run on this Lua.
    pub fn skip(&mut self, span: Span) {
        let file = self.frame.file;
        // The function's own pass covers what one particular call skips.
        if self.context.call_depth > 0 || !file.is_own {
            return;
        }
        for call in file.syntax().map_or(&[][..], |chunk| chunk.require_calls_in(span)) {
            self.covered.insert((file, call.span.end));
            if let Some(name) = &call.literal {
                let outcome = Outcome::NotRun(self.search(name).and_then(|attempt| attempt.file));
                let require =
                    Require::recorded(self.task.load, self.site(call.span), name.clone(), outcome);
                self.record(Require { reach: Reach::Never, ..require }, name);
            }
        }
    }

    fn search(&mut self, name: &'a [u8]) -> Option<Attempt<'a>> {
        let from = self.frame.file;
        let depends_on_folder = self.part.roots.iter().filter(|root| root.is_inferred).count() > 1
            || self.part.host().is_some_and(|host| host.requires_by_path());
        let folder = from.path.parent().filter(|_| depends_on_folder).unwrap_or(Path::new(""));
        if let Some(known) = self.program.resolved.get(&(name, folder)) {
            return known.clone();
        }
        let program = &self.program;
        let query = Query {
            part: self.part,
            lua: self.lua,
            paths: &program.paths,
            layout: program.layout,
            name,
            from: Some(from),
        };
        let found = if self.error.is_some() { Ok(None) } else { query.end() };
        let attempt = self.or_default(found);
        self.program.resolved.insert((name, folder), attempt.clone());
        attempt
    }

    fn load_by_name(&mut self, name: Value<'a>, text: &'a [u8]) -> Required<'a> {
        let present = |outcome| Required { outcome, value: Value::UNKNOWN, success: Success::Sure };
        if self.program.provided.contains(text) {
            return present(Outcome::Provided);
        }
        let Some(attempt) =
            self.search(text).filter(|attempt| !self.is_only_a_namesake(attempt, text))
        else {
            return Required {
                outcome: Outcome::Missing,
                value: Value::UNKNOWN,
                success: self.success_without(text),
            };
        };
        match (attempt.finder, attempt.file) {
            (Finder::Loaded | Finder::Preload, _) => {
                let value = Value::from(Kind::Standard(text)).based_on(Basis::LUA);
                Required {
                    value: if text == b"_G" { self.standard(text) } else { value },
                    ..present(Outcome::BuiltIn)
                }
            }
            (Finder::Bundled, _) => {
                Required { success: Success::Unsure, ..present(Outcome::BuiltIn) }
            }
            (Finder::Rock, None) => present(Outcome::Provided),
            (Finder::Rock | Finder::Root | Finder::Path | Finder::Added, Some(file))
                if attempt.fate == Fate::Wins =>
            {
                let Module { load, value, success, loading_from, .. } =
                    *self.module(file, name, text);
                let is_cycle = loading_from == Some(self.context.writer.region)
                    && !self.trace.loads[load].registers_itself;
                let success = if is_cycle { Success::Impossible } else { success };
                Required { outcome: Outcome::Loaded(load, attempt.finder), value, success }
            }
            _ => self.load_opaque(attempt, text),
        }
    }

    /// Whether a guess about the project's layout has led to a file that only shares its name with a module
    /// from elsewhere. `json.lua` may well wrap the rock that is called `json`.
    fn is_only_a_namesake(&self, attempt: &Attempt<'a>, name: &[u8]) -> bool {
        let part = self.part;
        let Some(file) = attempt.file.filter(|_| self.lua.installed.is_none()) else {
            return false;
        };
        match attempt.finder {
            Finder::Root if part.application_host().is_none() => {
                let is_this_module =
                    self.trace.loads[self.task.load].name == name && !self.task.is_while_loading;
                file == self.frame.file && !is_this_module && name.find_byteset("./").is_none()
            }
            Finder::Path if part.project.request.path.is_none() => {
                let dotted = names::dotted(name);
                let has_another_name =
                    part.namespaces.is_required(file) && part.namespaces.file_of(&dotted).is_none();
                has_another_name
                    && (part.declared_provider(&dotted).is_some()
                        || part.project.is_well_known(&dotted, part.host()))
            }
            _ => false,
        }
    }

    /// Loads a C library, or what a host's searcher gives without a Lua file.
    fn load_opaque(&mut self, attempt: Attempt<'a>, name: &[u8]) -> Required<'a> {
        let is_library = matches!(attempt.finder, Finder::C | Finder::AllInOne);
        let failure = (attempt.fate == Fate::Fails).then(|| Failure {
            code: if is_library { Code::CLibrary } else { Code::DoesNotCompile },
            cause: format!("{}: {}", attempt.place, attempt.detail),
            site: None,
        });
        let success = if failure.is_some() { Success::Impossible } else { Success::Sure };
        let unread = || Failure {
            code: Code::NotChecked,
            cause: format!("{} gives it, and no Lua file", attempt.place),
            site: None,
        };
        let failure = failure.or_else(|| (!is_library).then(unread));
        self.trace.loads.push(Load {
            name: name.into(),
            file: attempt.file,
            is_library,
            failure,
            ..Load::default()
        });
        Required {
            outcome: Outcome::Loaded(self.trace.loads.len() - 1, attempt.finder),
            value: Value::UNKNOWN,
            success,
        }
    }

    /// Whether a `require` of a name that is not found can succeed all the same.
    fn success_without(&mut self, name: &'a [u8]) -> Success {
        let (part, dotted) = (self.part, names::dotted(name));
        let absence = self.absences.entry(name).or_insert_with(|| part.absence(&dotted));
        let knows_all_dependencies =
            part.dependencies.as_ref().is_some_and(|dependencies| dependencies.unknown.is_empty());
        let fails = match absence {
            Absence::External(Some(crate::settings::FILE_NAME)) => false,
            _ if self.lua.installed.is_some() => self.program.search_change.is_none(),
            Absence::OtherCase(_) | Absence::OtherCaseInRock { .. } | Absence::Own => true,
            Absence::BuiltInElsewhere => needs_luajit(&dotted) || knows_all_dependencies,
            Absence::Undeclared => knows_all_dependencies,
            Absence::NotShipped => self.program.search_change.is_none(),
            Absence::Built | Absence::GitIgnored(_) | Absence::External(_) => false,
        };
        if fails { Success::Impossible } else { Success::Unsure }
    }
}
