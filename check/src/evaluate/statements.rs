//! Blocks, assignments and loops.

use crate::evaluate::heap::{GLOBALS, Key};
use crate::evaluate::state::{Evaluator, Flow};
use crate::evaluate::value::{Basis, Kind, Value, Values};
use crate::syntax::tree::{Block, Expression, Local, Span, Statement, Suffix, Variable};
use crate::trace::Reach;

impl<'a> Evaluator<'a> {
    pub fn block(&mut self, block: &'a Block) -> Flow {
        self.depth += 1;
        let mut flow = Flow::Next;
        for (statement, end) in &block.statements {
            if self.context.is_repeated {
                self.task.fuel -= 1;
            }
            flow = self.statement(statement);
            if let Some(span) = self.task.raised_at.take() {
                self.note_raise(span);
                flow = Flow::Raise;
            }
            if flow != Flow::Next {
                self.skip(Span { start: *end, end: block.span.end });
                break;
            }
        }
        self.depth -= 1;
        flow
    }

    fn statement(&mut self, statement: &'a Statement) -> Flow {
        match statement {
            Statement::Local(locals, expressions) => {
                let values = self.list(expressions);
                self.declare(locals, &values);
            }
            Statement::LocalFunction(local, function) => {
                self.declare(&[*local], &Values::unknown(Basis::NONE));
                let closure = self.closure(function);
                self.program.heap.set_variable(
                    self.frame.slots[local.slot as usize],
                    closure,
                    self.context.writer,
                );
            }
            Statement::Assign(targets, expressions) => {
                let values = self.list(expressions);
                for (index, target) in targets.iter().enumerate() {
                    self.assign(target, values.get(index));
                }
            }
            Statement::Call(call) => _ = self.values(call),
            Statement::Do(body) => return self.block(body),
            Statement::If(arms) => return self.if_statement(arms),
            Statement::Loop(counter, header, body) => {
                let basis = self.list(header).basis();
                self.unknown_loop(counter.as_slice(), body, basis);
            }
            Statement::Repeat(body) => return self.in_loop(|evaluator| evaluator.block(body)),
            Statement::ForIn(locals, header, body) => return self.for_in(locals, header, body),
            Statement::Return(expressions) => {
                self.frame.returned = Some(self.list(expressions));
                return Flow::Return;
            }
            Statement::Break => return Flow::Break,
            // Jumps are not followed, so whatever comes after one may or may not run.
            Statement::Goto => self.frame.rest_of_function = self.reach().max(Reach::Conditional),
        }
        Flow::Next
    }

    pub fn declare(&mut self, locals: &[Local], values: &Values<'a>) {
        let volatile_locals =
            self.frame.file.syntax().map_or(&[][..], |chunk| &chunk.volatile_locals);
        for (index, local) in locals.iter().enumerate() {
            let is_volatile = volatile_locals[local.id as usize];
            let variable = self.program.heap.new_variable(
                values.get(index),
                self.context.writer.region,
                is_volatile,
            );
            self.frame.slots[local.slot as usize] = variable;
        }
    }

    /// The index in the heap of a variable that the current function sees.
    pub fn variable_index(&self, variable: Variable) -> usize {
        match variable {
            Variable::Slot(slot) => self.frame.slots[slot as usize],
            Variable::Upvalue(upvalue) => self.frame.upvalues[upvalue as usize],
        }
    }

    fn assign(&mut self, target: &'a Expression, value: Value<'a>) {
        match target {
            Expression::Variable(variable) => {
                self.program.heap.set_variable(
                    self.variable_index(*variable),
                    value,
                    self.context.writer,
                );
            }
            Expression::Global(name) => {
                let key = Kind::Text(self.source(*name), Some((self.frame.file, *name)));
                self.set_index(Kind::Table(GLOBALS).into(), key.into(), value);
            }
            Expression::Suffixed(base, suffixes) => {
                if let [leading @ .., Suffix::Index(key)] = &suffixes[..] {
                    let object = self.suffixed(base, leading).get(0);
                    let key = self.value(key);
                    self.set_index(object, key, value);
                }
            }
            _ => {}
        }
    }

    pub fn set_index(&mut self, object: Value<'a>, key: Value<'a>, value: Value<'a>) {
        let span = match key.kind {
            Kind::Text(_, Some((file, span))) if file == self.frame.file => span,
            _ => self.frame.function.span,
        };
        match object.kind {
            // A replacement for `require` nearly always calls the real one, so calls are still followed.
            Kind::Table(GLOBALS) if key.known_text() == Some(b"require") => {
                if !value.is_standard("require") {
                    self.note_search_change(span, "replaces require");
                }
            }
            Kind::Table(table) => {
                self.note_if_require_escapes(value, span);
                self.program.heap.set_field(table, Key::of(key), value, self.context.writer);
            }
            Kind::Standard(library) => self.set_standard_field(library, key, value, span),
            _ => {
                self.note_if_require_escapes(value, span);
                self.program.heap.escape(value);
                // The object may be any table that has escaped.
                self.program.heap.start_epoch();
            }
        }
    }

    fn in_loop(&mut self, run: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let outer = self.frame.rest_of_loop;
        let flow = run(self);
        self.frame.rest_of_loop = outer;
        if flow == Flow::Break { Flow::Next } else { flow }
    }

    /// Follows the body of a loop once, for any number of turns.
    fn unknown_loop(&mut self, locals: &[Local], body: &'a Block, basis: Basis) {
        self.in_loop(|evaluator| {
            evaluator.perhaps(basis, |evaluator| {
                evaluator.declare(locals, &Values::unknown(basis));
                evaluator.block(body)
            });
            Flow::Next
        });
    }

    /// A loop over a known table is unrolled, since lists of module names are often loaded that way.
    fn for_in(&mut self, locals: &'a [Local], header: &'a [Expression], body: &'a Block) -> Flow {
        let header = self.list(header);
        let (iterator, table) = (header.get(0), header.get(1));
        let is_known_iterator = iterator.is_standard("ipairs") || iterator.is_standard("pairs");
        let may_unroll =
            is_known_iterator && self.frame.function.mentions_modules && self.task.fuel > 0;
        let mut entries = if may_unroll {
            self.program.heap.entries(table).unwrap_or_default()
        } else {
            Vec::new()
        };
        if iterator.is_standard("ipairs") {
            entries.retain(|(key, _)| matches!(key, Key::Index(1..)));
        }
        if entries.is_empty() {
            self.unknown_loop(locals, body, table.basis);
            return Flow::Next;
        }
        let was_repeated = self.context.is_repeated;
        let flow = self.in_loop(|evaluator| {
            for (key, value) in entries {
                evaluator.declare(locals, &Values::of([key.value(), value]));
                let flow = evaluator.block(body);
                if flow != Flow::Next {
                    return flow;
                }
                if evaluator.task.fuel <= 0 {
                    evaluator.unknown_loop(locals, body, Basis::NONE);
                    break;
                }
                evaluator.context.is_repeated = true;
            }
            Flow::Next
        });
        self.context.is_repeated = was_repeated;
        flow
    }
}
