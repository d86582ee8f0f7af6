//! Expressions, apart from operators and calls.

use crate::evaluate::heap::{Closure, GLOBALS, Key};
use crate::evaluate::state::{Evaluator, Success};
use crate::evaluate::value::{Kind, Value, Values};
use crate::syntax::tree::{Expression, Function, Suffix, TableConstructor};
use crate::trace::Reach;
use std::collections::VecDeque;
use std::rc::Rc;

impl<'a> Evaluator<'a> {
    /// The first value of an expression.
    pub fn value(&mut self, expression: &'a Expression) -> Value<'a> {
        self.depth += 1;
        let value = match expression {
            Expression::Opaque => Value::UNKNOWN,
            Expression::Nil => Value::NIL,
            Expression::Boolean(truth) => Kind::Boolean(*truth).into(),
            Expression::Number(number) => Kind::Number(*number).into(),
            Expression::Text(text) => {
                Kind::Text(text.bytes(self.frame.file.text()), Some((self.frame.file, text.span)))
                    .into()
            }
            Expression::Varargs => self.frame.varargs.get(0),
            Expression::Variable(variable) => {
                self.program.heap.variable(self.variable_index(*variable))
            }
            Expression::Global(name) => self.global(self.source(*name)),
            Expression::Function(function) => self.closure(function),
            Expression::Table(table) => self.table(table),
            Expression::Parentheses(inner) => self.value(inner),
            Expression::Unary(operator, operand) => {
                let operand = self.value(operand);
                self.unary(*operator, operand)
            }
            Expression::Operations(first, operations) => {
                let first = self.value(first);
                operations.iter().fold(first, |left, operation| self.operation(left, operation))
            }
            Expression::Suffixed(base, suffixes) => self.suffixed(base, suffixes).get(0),
        };
        self.depth -= 1;
        value
    }

    /// All the values of an expression.
    pub fn values(&mut self, expression: &'a Expression) -> Values<'a> {
        match expression {
            Expression::Varargs => self.frame.varargs.clone(),
            Expression::Suffixed(base, suffixes) => self.suffixed(base, suffixes),
            _ => Values::of([self.value(expression)]),
        }
    }

    pub fn list(&mut self, expressions: &'a [Expression]) -> Values<'a> {
        let Some((last, leading)) = expressions.split_last() else { return Values::of([]) };
        let mut values = Values::of(leading.iter().map(|expression| self.value(expression)));
        let of_last = self.values(last);
        values.known.extend(of_last.known);
        values.rest = of_last.rest;
        values
    }

    pub fn suffixed(&mut self, base: &'a Expression, suffixes: &'a [Suffix]) -> Values<'a> {
        self.depth += 1;
        let mut values = Values::of([self.value(base)]);
        for suffix in suffixes {
            let object = values.get(0);
            values = match suffix {
                Suffix::Index(key) => {
                    let key = self.value(key);
                    Values::of([self.index(object, key)])
                }
                Suffix::Call(call) => {
                    let arguments = self.list(&call.arguments);
                    match call.method {
                        None if object.kind == Kind::Nil && self.is_global(base, "module") => {
                            self.note_missing_module_function(call.span);
                            Values::of([])
                        }
                        None => self.call(object, arguments, call.span),
                        Some(name) => {
                            let method = self.index(object, Value::text(self.source(name)));
                            self.call(method, arguments.preceded_by(object), call.span)
                        }
                    }
                }
            };
        }
        self.depth -= 1;
        values
    }

    fn is_global(&self, expression: &Expression, name: &str) -> bool {
        matches!(expression, Expression::Global(span) if self.source(*span) == name.as_bytes())
    }

    pub fn global(&mut self, name: &'a [u8]) -> Value<'a> {
        self.program.heap.field(GLOBALS, Key::Text(name)).unwrap_or_else(|| self.standard(name))
    }

    pub fn index(&mut self, object: Value<'a>, key: Value<'a>) -> Value<'a> {
        let known = match (object.kind, Key::of(key)) {
            (Kind::Table(GLOBALS), Some(Key::Text(name))) => Some(self.global(name)),
            (Kind::Table(table), Some(key)) => {
                let field = self.program.heap.field(table, key);
                field.map(|field| {
                    if object.is_assumed && !field.basis.is_fact() {
                        field.blurred()
                    } else {
                        field
                    }
                })
            }
            (Kind::Text(..), _) => return self.standard_field(b"string", key),
            (Kind::Standard(library), _) => return self.standard_field(library, key),
            // Indexing may raise, which is how `pcall(function() return jit.os end)` tests for LuaJIT.
            _ if self.context.protected.is_some() => {
                self.needs(Success::Unsure);
                None
            }
            _ => None,
        };
        known.unwrap_or(Value::unknown(object.basis)).based_on(key.basis)
    }

    fn table(&mut self, constructor: &'a TableConstructor) -> Value<'a> {
        let mut entries = Vec::with_capacity(constructor.fields.len());
        let mut is_known = !constructor.is_partial;
        let mut length = 0;
        for (index, (key, expression)) in constructor.fields.iter().enumerate() {
            let is_last_item = key.is_none() && index + 1 == constructor.fields.len();
            let key = match key {
                Some(key) => Key::of(self.value(key)),
                None => {
                    length += 1;
                    Some(Key::Index(length)).filter(|_| !constructor.is_partial)
                }
            };
            let values = self.values(expression);
            let has_more_items =
                is_last_item && (values.known.len() != 1 || values.rest.kind != Kind::Nil);
            is_known &= key.is_some() && !has_more_items;
            if let Expression::Global(name) = expression {
                self.note_if_require_escapes(values.get(0), *name);
            }
            entries.extend(key.map(|key| (key, values.get(0))));
        }
        let table = self.program.heap.new_table(entries, self.context.writer.region);
        if let (false, Kind::Table(index)) = (is_known, table.kind) {
            self.program.heap.forget_shape(index);
        }
        table
    }

    pub fn closure(&mut self, function: &'a Function) -> Value<'a> {
        let upvalues: Rc<[usize]> =
            function.captures.iter().map(|capture| self.variable_index(*capture)).collect();
        let made = match self.context.protected {
            Some(_) => Reach::Guarded,
            None => self.reach(),
        };
        let is_copy = self.context.is_repeated;
        let tested =
            if made >= Reach::Conditional { self.frame.tested.clone() } else { VecDeque::new() };
        let heap = &mut self.program.heap;
        for &upvalue in upvalues.iter() {
            heap.escape(heap.variable(upvalue));
        }
        let index = heap.closures.len();
        heap.closures.push(Closure {
            function,
            file: self.frame.file,
            upvalues,
            owner: self.task.load,
            made,
            called: None,
            is_copy,
            tested,
        });
        // Each function gets one pass of its own. A further copy matters only if it may hold another name.
        let may_hold_a_name = || {
            self.task.is_while_loading
                && function.mentions_modules
                && self.computes_a_name(self.frame.file, function)
        };
        if self.frame.file.is_own && (!is_copy || may_hold_a_name()) {
            self.program.pending_closures.push_back(index);
        }
        Kind::Closure(index).into()
    }
}
