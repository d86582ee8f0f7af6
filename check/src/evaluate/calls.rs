//! Calls of the project's own functions, and `pcall`.

use crate::evaluate::heap::{Closure, Tested, Writer};
use crate::evaluate::state::{Context, Evaluator, FUEL, Flow, Frame, MAX_DEPTH, Success, Task};
use crate::evaluate::value::{Basis, HOLE, Kind, Value, Values};
use crate::source::SourceFile;
use crate::syntax::tree::{Function, Span};
use crate::trace::Reach;

const MAX_CALL_DEPTH: usize = 6;
const MAX_TESTED: usize = 16;
/// Functions that do not mention modules may spend only this much, since they seldom matter.
const FUEL_FOR_HELPERS: i32 = 2_000;

impl<'a> Evaluator<'a> {
    pub fn call(&mut self, callee: Value<'a>, arguments: Values<'a>, span: Span) -> Values<'a> {
        if callee.is_standard("require") {
            return self.require(arguments.get(0), span);
        }
        let results = match callee.kind {
            Kind::Standard(name) => self.call_standard(name, &arguments, span),
            Kind::Closure(closure) if self.is_worth_following(closure, &arguments) => {
                Some(self.follow(closure, &arguments))
            }
            _ => None,
        };
        for text in arguments.known.iter().filter_map(|argument| argument.partial_text()) {
            let is_standard = matches!(callee.kind, Kind::Standard(_));
            if text.ends_with(b".lua") || self.context.is_condition && !is_standard {
                self.note_tested(text, Reach::Conditional);
            }
        }
        results.unwrap_or_else(|| self.call_unknown(callee, &arguments, span))
    }

    pub fn note_tested(&mut self, text: &'a [u8], excuses: Reach) {
        if self.frame.tested.len() == MAX_TESTED {
            self.frame.tested.pop_front();
        }
        self.frame.tested.push_back(Tested { text, excuses });
    }

    fn call_unknown(
        &mut self,
        callee: Value<'a>,
        arguments: &Values<'a>,
        span: Span,
    ) -> Values<'a> {
        for &argument in &arguments.known {
            self.program.heap.escape(argument);
            self.note_if_require_escapes(argument, span);
        }
        self.program.heap.start_epoch();
        // Any call may raise, but only a `pcall` around it expects that.
        if self.context.protected.is_some() {
            self.needs(Success::Unsure);
        }
        Values::unknown(callee.basis | arguments.basis())
    }

    /// Whether a function calls `require` with a name that is not a literal.
    pub fn computes_a_name(&self, file: &SourceFile, function: &Function) -> bool {
        let calls = file.syntax().map_or(&[][..], |chunk| chunk.require_calls_in(function.span));
        calls.is_empty() || calls.iter().any(|call| call.literal.is_none())
    }

    fn can_follow(&self) -> bool {
        self.context.call_depth < MAX_CALL_DEPTH && self.depth < MAX_DEPTH && self.task.fuel > 0
    }

    /// While a file loads, any call may matter. Later, only one that hands a name to a wrapper of `require` does.
    fn is_worth_following(&self, closure: usize, arguments: &Values<'a>) -> bool {
        let Closure { function, file, .. } = self.program.heap.closures[closure];
        if !self.can_follow() {
            false
        } else if self.task.is_while_loading {
            function.mentions_modules || self.task.fuel > FUEL - FUEL_FOR_HELPERS
        } else {
            let has_a_name = arguments.known.iter().any(|argument| argument.known_text().is_some());
            has_a_name && function.mentions_modules && self.computes_a_name(file, function)
        }
    }

    fn follow(&mut self, closure: usize, arguments: &Values<'a>) -> Values<'a> {
        let reach = self.reach();
        let called = if self.context.protected.is_some() { Reach::Optional } else { reach };
        let record = &mut self.program.heap.closures[closure];
        record.called = Some(record.called.map_or(called, |earlier| earlier.min(called)));
        let closure = record.clone();
        let outer = self.context;
        self.context = Context {
            reach,
            call_depth: outer.call_depth + 1,
            is_repeated: true,
            is_condition: false,
            ..outer
        };
        self.task.fuel -= 1;
        let results = self.run_function(&closure, arguments);
        self.context = outer;
        results
    }

    fn run_function(&mut self, closure: &Closure<'a>, arguments: &Values<'a>) -> Values<'a> {
        let varargs = arguments.after(closure.function.parameters.len());
        let frame = Frame::new(closure.file, closure.function, closure.upvalues.clone(), varargs);
        self.run_frame(Frame { tested: closure.tested.clone(), ..frame }, arguments)
    }

    /// Evaluates a function's body, and returns what it returns.
    pub fn run_frame(&mut self, frame: Frame<'a>, arguments: &Values<'a>) -> Values<'a> {
        let function = frame.function;
        let caller = std::mem::replace(&mut self.frame, frame);
        let had_tested_lua = std::mem::take(&mut self.task.has_tested_lua);
        self.declare(&function.parameters, arguments);
        let flow = self.block(&function.body);
        let frame = std::mem::replace(&mut self.frame, caller);
        // What `if jit then return true end return false` gives is a fact too.
        let basis = if self.task.has_tested_lua { Basis::LUA } else { Basis::NONE };
        self.task.has_tested_lua = had_tested_lua;
        if flow == Flow::Raise {
            self.needs(Success::Unsure);
            return Values::unknown(basis | frame.may_have_returned.unwrap_or_default());
        }
        let is_flag = |value: Value<'a>| {
            matches!(value.kind, Kind::Nil | Kind::Boolean(_) | Kind::Number(_) | Kind::Text(..))
        };
        let results = frame.returned.unwrap_or_else(|| Values::of([]));
        let results =
            results.map(|value| if is_flag(value) { value.based_on(basis) } else { value });
        match frame.may_have_returned {
            Some(basis) => {
                // The function may have stopped before some of its assignments.
                self.program.heap.start_epoch();
                results.map(|value| value.blurred().based_on(basis))
            }
            None => results,
        }
    }

    /// `pcall` and `xpcall`.
    pub fn protected_call(
        &mut self,
        callee: Value<'a>,
        arguments: Values<'a>,
        span: Span,
    ) -> Values<'a> {
        let (outer, outer_success) = (self.context, std::mem::take(&mut self.task.success));
        let outer_exits = (self.frame.rest_of_function, self.frame.rest_of_loop);
        let (reach, requires_before) = (self.reach(), self.require_count);
        self.context = Context { reach: Reach::Always, protected: Some(reach), ..outer };
        (self.frame.rest_of_function, self.frame.rest_of_loop) = (Reach::Always, Reach::Always);
        let name = arguments.get(0).known_text();
        let results = match callee.kind {
            Kind::Closure(closure) if self.can_follow() => self.follow(closure, &arguments),
            _ => self.call(callee, arguments, span),
        };
        let success = if self.task.raised_at.take().is_some() {
            Success::Impossible
        } else {
            self.task.success
        };
        (self.context, self.task.success) = (outer, outer_success);
        (self.frame.rest_of_function, self.frame.rest_of_loop) = outer_exits;
        if let Some(name) = name {
            self.note_tested(name, Reach::Guarded);
        }

        let has_required = self.require_count > requires_before;
        let is_about_the_lua = callee.is_standard("require")
            && name.is_some_and(|name| self.is_decided_by_the_lua(name));
        let basis = match (is_about_the_lua, has_required) {
            (true, _) => Basis::LUA,
            (false, true) => Basis::INSTALLED,
            (false, false) => return Values::unknown(callee.basis | results.basis()),
        };
        match success {
            Success::Sure => results
                .map(|value| value.based_on(basis))
                .preceded_by(Value::boolean(Some(true), basis)),
            Success::Unsure => results
                .map(|value| value.blurred().based_on(basis))
                .preceded_by(Value::unknown(basis)),
            Success::Impossible => {
                let message = Value::text(&[HOLE]).based_on(basis);
                Values::of([Value::boolean(Some(false), basis), message])
            }
        }
    }

    /// Whether a function can reach `require`, by name or through a variable that it captures.
    fn may_require(&self, closure: &Closure<'a>) -> bool {
        let heap = &self.program.heap;
        let leads_to_require = |upvalue: &usize| match heap.variable(*upvalue).kind {
            Kind::Standard(name) => name == b"require",
            Kind::Closure(other) => {
                let other = &heap.closures[other];
                other.function.mentions_modules && self.computes_a_name(other.file, other.function)
            }
            _ => false,
        };
        closure.function.mentions_modules || closure.upvalues.iter().any(leads_to_require)
    }

    /// Follows a function with unknown arguments, as something may call it after its file has loaded.
    pub fn follow_later(&mut self, closure: usize) {
        let closure = self.program.heap.closures[closure].clone();
        if !self.may_require(&closure) {
            return;
        }
        // When another script loads a module again, its functions would only pull in the whole project again.
        let first_owner = *self
            .followed_later
            .entry((closure.file, closure.function.span))
            .or_insert(closure.owner);
        let is_repeat = first_owner != closure.owner
            && self.trace.loads[first_owner].name == self.trace.loads[closure.owner].name;
        if is_repeat && !self.part.project.has_named_scripts() {
            return;
        }
        let reach = closure.called.unwrap_or(Reach::Always).max(closure.made).max(Reach::Later);
        let is_protected = reach == Reach::Optional;
        self.program.heap.start_epoch();
        self.task = Task { load: closure.owner, fuel: FUEL, ..Task::default() };
        self.context = Context {
            reach: if is_protected { Reach::Later } else { reach },
            writer: Writer { region: self.program.heap.new_region(), keeps_before: 0 },
            protected: is_protected.then_some(Reach::Never),
            call_depth: 0,
            is_repeated: closure.is_copy,
            is_condition: false,
        };
        self.run_function(&closure, &Values::unknown(Basis::NONE));
    }
}
