//! Unary and binary operators.

use crate::evaluate::state::{Evaluator, Flow};
use crate::evaluate::value::{Basis, HOLE, Kind, Value};
use crate::syntax::tree::{Operation, Operator, UnaryOperator};
use std::borrow::Cow;
use std::cmp::Ordering;

/// A value with more possibilities than this counts as unknown.
const MAX_ALTERNATIVES: usize = 8;

/// A value as an operand of `..`.
pub fn as_text(value: Value<'_>) -> Cow<'_, [u8]> {
    match value.kind {
        Kind::Text(text, _) => text.into(),
        Kind::Number(number) => number.to_string().into_bytes().into(),
        _ => Cow::Borrowed(&[HOLE]),
    }
}

fn equals<'a>(left: Value<'a>, right: Value<'a>) -> Option<bool> {
    left.truth().and(right.truth())?;
    match (left.kind, right.kind) {
        (Kind::Text(..), Kind::Text(..)) => Some(left.known_text()? == right.known_text()?),
        // A standard value may be a string, a number or another name for the same function.
        (Kind::Standard(_), Kind::Nil | Kind::Boolean(false))
        | (Kind::Nil | Kind::Boolean(false), Kind::Standard(_)) => Some(false),
        (Kind::Standard(_), _) | (_, Kind::Standard(_)) => None,
        (left, right) => Some(left == right),
    }
}

fn compare<'a>(left: Value<'a>, right: Value<'a>) -> Option<Ordering> {
    match (left.kind, right.kind) {
        (Kind::Number(left), Kind::Number(right)) => left.partial_cmp(&right),
        _ => Some(left.known_text()?.cmp(right.known_text()?)),
    }
}

fn arithmetic<'a>(operator: Operator, left: Value<'a>, right: Value<'a>) -> Kind<'a> {
    match (operator, left.kind, right.kind) {
        (Operator::Add, Kind::Number(left), Kind::Number(right)) => Kind::Number(left + right),
        (Operator::Subtract, Kind::Number(left), Kind::Number(right)) => Kind::Number(left - right),
        (Operator::Multiply, Kind::Number(left), Kind::Number(right)) => Kind::Number(left * right),
        _ => Kind::Unknown,
    }
}

impl<'a> Evaluator<'a> {
    pub fn unary(&mut self, operator: UnaryOperator, operand: Value<'a>) -> Value<'a> {
        let kind = match (operator, operand.kind) {
            (UnaryOperator::Not, _) => {
                return Value::boolean(operand.truth().map(|truth| !truth), operand.basis);
            }
            (UnaryOperator::Negate, Kind::Number(number)) => Kind::Number(-number),
            (UnaryOperator::Length, _) => {
                operand.known_text().map_or(Kind::Unknown, |text| Kind::Number(text.len() as f64))
            }
            _ => Kind::Unknown,
        };
        Value::from(kind).based_on(operand.basis)
    }

    pub fn operation(&mut self, left: Value<'a>, operation: &'a Operation) -> Value<'a> {
        if matches!(operation.operator, Operator::And | Operator::Or) {
            return self.logical(left, operation);
        }
        let right = self.value(&operation.operand);
        let basis = left.basis | right.basis;
        let truth = match operation.operator {
            Operator::Concatenate => return self.concatenate(left, right),
            Operator::Equal => equals(left, right),
            Operator::NotEqual => equals(left, right).map(|is_equal| !is_equal),
            Operator::Less => compare(left, right).map(Ordering::is_lt),
            Operator::LessOrEqual => compare(left, right).map(Ordering::is_le),
            Operator::Greater => compare(left, right).map(Ordering::is_gt),
            Operator::GreaterOrEqual => compare(left, right).map(Ordering::is_ge),
            operator => return Value::from(arithmetic(operator, left, right)).based_on(basis),
        };
        Value::boolean(truth, basis)
    }

    fn logical(&mut self, left: Value<'a>, operation: &'a Operation) -> Value<'a> {
        // The truth of the left operand at which the right one is evaluated.
        let goes_on_at = operation.operator == Operator::And;
        let mut right = Value::UNKNOWN;
        let evaluate_right = |evaluator: &mut Self| {
            right = evaluator.value(&operation.operand);
            Flow::Next
        };
        let Some(truth) = left.truth() else {
            self.perhaps(left.basis, evaluate_right);
            return self.either(left, right, goes_on_at);
        };
        self.note_decision(left);
        if truth == goes_on_at {
            return self.value(&operation.operand).based_on(left.basis);
        }
        self.not_taken(left.basis, operation.span, evaluate_right);
        left
    }

    /// The result of `and` or `or` whose left operand has an unknown truth.
    fn either(&mut self, left: Value<'a>, right: Value<'a>, goes_on_at: bool) -> Value<'a> {
        let basis = left.basis | right.basis;
        if goes_on_at && right.truth() == Some(false) {
            return Value::boolean(Some(false), basis);
        }
        let heap = &mut self.program.heap;
        let mut possibilities =
            if goes_on_at { vec![Value::NIL] } else { heap.possibilities(left) };
        possibilities.retain(|value| value.truth() != Some(goes_on_at));
        possibilities.extend(heap.possibilities(right));
        if possibilities.iter().any(|value| value.partial_text().is_some()) {
            return self.one_of(possibilities, basis);
        }
        // In `require = require or f` and `M = M or {}` the known operand is the best guess.
        heap.escape(left);
        heap.escape(right);
        let best_guess = if goes_on_at || left.kind == Kind::Unknown { right } else { left };
        best_guess.blurred().based_on(basis)
    }

    fn one_of(&mut self, possibilities: Vec<Value<'a>>, basis: Basis) -> Value<'a> {
        if possibilities.len() > MAX_ALTERNATIVES {
            return Value::unknown(basis);
        }
        let alternatives = &mut self.program.heap.alternatives;
        alternatives.push(possibilities);
        Value::from(Kind::Either(alternatives.len() - 1)).based_on(basis)
    }

    fn concatenate(&mut self, left: Value<'a>, right: Value<'a>) -> Value<'a> {
        let basis = left.basis | right.basis;
        if matches!(left.kind, Kind::Either(_)) || matches!(right.kind, Kind::Either(_)) {
            let mut possibilities = Vec::new();
            for first in self.program.heap.possibilities(left) {
                for second in self.program.heap.possibilities(right) {
                    possibilities.push(self.concatenate(first, second));
                }
            }
            return self.one_of(possibilities, basis);
        }
        let origin = [right, left].iter().find_map(|value| match value.kind {
            Kind::Text(_, origin) => origin,
            _ => None,
        });
        let text = self.strings.keep([as_text(left), as_text(right)].concat());
        Value::from(Kind::Text(text, origin)).based_on(basis)
    }
}
