//! Variables, literals and operators.

use super::value::{OLD_PATH, Value, Values};
use super::{Certainty, Reader, parts};
use bstr::ByteSlice;
use tree_sitter::Node;

/// No name or path is longer, and a few lines could double a text for ever.
const MAX_TEXT: usize = 1 << 16;

impl<'a> Reader<'a> {
    pub(super) fn value(&mut self, node: Node<'a>) -> Value {
        self.values(node).get(0).clone()
    }

    fn field_value(&mut self, node: Node<'a>, name: &str) -> Value {
        node.child_by_field_name(name).map_or(Value::Unknown, |field| self.value(field))
    }

    /// Only the last expression of a list gives more than one value.
    pub(super) fn list(&mut self, nodes: &[Node<'a>]) -> Values {
        let Some((&last, others)) = nodes.split_last() else { return Value::Nil.into() };
        let mut first: Vec<_> = others.iter().map(|&node| self.value(node)).collect();
        let last = self.values(last);
        first.extend(last.first);
        Values { first, rest: last.rest }
    }

    pub(super) fn values(&mut self, node: Node<'a>) -> Values {
        let read = |own: &mut Self| match node.kind() {
            "function_call" => own.call(node),
            "vararg_expression" => {
                own.effects.depends_on_start |= own.calling.is_empty();
                own.varargs.clone()
            }
            _ => Values::with_rest(own.single(node), Value::Nil),
        };
        self.deeper(read).unwrap_or(Value::Unknown.into())
    }

    fn single(&mut self, node: Node<'a>) -> Value {
        match node.kind() {
            "nil" => Value::Nil,
            kind @ ("true" | "false") => Value::Boolean(kind == "true"),
            "number" => {
                self.text(node).to_str_lossy().parse().map_or(Value::Unknown, Value::Integer)
            }
            "string" => self.string(node),
            "identifier" => self.variable(self.text(node)),
            "function_definition" => self.closure(node),
            "parenthesized_expression" => self.list(&parts(node)).get(0).clone(),
            "dot_index_expression" | "bracket_index_expression" => self.index(node),
            "unary_expression" => self.unary(node),
            "binary_expression" => self.binary(node),
            "table_constructor" if self.keeps_tables => {
                let entry = |field| (self.key(field, "name"), self.field_value(field, "value"));
                Value::Table(parts(node).into_iter().map(entry).collect())
            }
            _ if self.may_matter(node) => {
                parts(node).into_iter().for_each(|part| drop(self.values(part)));
                Value::Unknown
            }
            _ => Value::Unknown,
        }
    }

    /// Of the escapes, names and paths have only those of a backslash or a quote.
    fn string(&self, node: Node<'a>) -> Value {
        let content = node.child_by_field_name("content").map_or(&[][..], |own| self.text(own));
        if self.text(node).starts_with(b"[") {
            let first_break =
                ["\r\n", "\n"].iter().find_map(|own| content.strip_prefix(own.as_bytes()));
            return Value::Text(first_break.unwrap_or(content).into());
        }
        let (mut bytes, mut text) = (content.iter().copied(), Vec::new());
        while let Some(byte) = bytes.next() {
            match if byte == b'\\' {
                bytes.next().filter(|own| b"\\\"'".contains(own))
            } else {
                Some(byte)
            } {
                Some(byte) => text.push(byte),
                None => return Value::Unknown,
            }
        }
        Value::Text(text.into())
    }

    fn variable(&self, name: &[u8]) -> Value {
        let set = self.local(name).map(|index| &self.locals[index]).or(self.globals.get(name));
        match set {
            Some(value) if value.is_constant() && self.unsteady.contains(name) => Value::Unknown,
            Some(value) => value.clone(),
            None => Value::Global(name.to_str_lossy().into_owned()),
        }
    }

    /// A key in brackets is an expression, and any other a word.
    fn key(&mut self, node: Node<'a>, field: &str) -> Value {
        let has_brackets = node.kind() == "bracket_index_expression"
            || node.kind() == "field" && self.text(node).starts_with(b"[");
        match node.child_by_field_name(field) {
            Some(key) if has_brackets => self.value(key),
            Some(key) => Value::Text(self.text(key).into()),
            None => Value::Unknown,
        }
    }

    /// None if it is no index.
    pub(super) fn table_and_key(&mut self, node: Node<'a>) -> Option<(Value, Value)> {
        let table = self.value(node.child_by_field_name("table")?);
        let field = if node.kind() == "method_index_expression" { "method" } else { "field" };
        Some((table, self.key(node, field)))
    }

    fn index(&mut self, node: Node<'a>) -> Value {
        let Some((table, key)) = self.table_and_key(node) else { return Value::Unknown };
        let (Value::Global(path), Some(field)) = (&table, key.joinable()) else {
            let entry = table.entries().iter().find(|(own, _)| *own == key);
            return entry.map_or(Value::from_any([&table]), |(_, value)| value.clone());
        };
        match (path.as_str(), field.as_slice()) {
            ("package", b"path" | b"cpath") => Value::Text(OLD_PATH.into()),
            ("arg", b"0") => {
                self.effects.depends_on_start = true;
                let script = self.start.name.is_none().then(|| self.start.file.clone());
                script.map_or(Value::Unknown, Value::Text)
            }
            ("arg", _) => Value::Unknown,
            ("_G", _) => Value::Global(field.to_string()),
            _ => Value::Global(format!("{path}.{field}")),
        }
    }

    fn operator(&self, node: Node<'a>) -> &'a [u8] {
        node.child_by_field_name("operator").or(node.child(0)).map_or(&[], |own| self.text(own))
    }

    fn unary(&mut self, node: Node<'a>) -> Value {
        match (self.operator(node), self.field_value(node, "operand")) {
            (b"not", operand) if operand.truth().is_some() => {
                Value::Boolean(operand.truth() == Some(false))
            }
            (b"-", Value::Integer(number)) => Value::Integer(number.wrapping_neg()),
            (b"#", Value::Text(text)) if !text.contains_str(OLD_PATH) => {
                Value::Integer(text.len() as i64)
            }
            (b"#", _) => Value::Unknown,
            (_, operand) => Value::from_any([&operand]),
        }
    }

    fn binary(&mut self, node: Node<'a>) -> Value {
        let (operator, left) = (self.operator(node), self.field_value(node, "left"));
        if let b"and" | b"or" = operator {
            return self.either(node, left, operator == b"and");
        }
        let right = self.field_value(node, "right");
        match (operator, &left, &right, left.joinable().zip(right.joinable())) {
            (b"..", .., Some((start, end))) if start.len() + end.len() <= MAX_TEXT => {
                Value::Text([start.as_slice(), end.as_slice()].concat().into())
            }
            (b"+", Value::Integer(a), Value::Integer(b), _) => Value::Integer(a.wrapping_add(*b)),
            (b"-", Value::Integer(a), Value::Integer(b), _) => Value::Integer(a.wrapping_sub(*b)),
            (b"==" | b"~=", ..) if left.is_constant() && right.is_constant() => {
                Value::Boolean((left == right) == (operator == b"=="))
            }
            _ => Value::from_any([&left, &right]),
        }
    }

    /// `and` goes on to its right side if the left is true, and `or` if it is false.
    fn either(&mut self, node: Node<'a>, left: Value, goes_on_if: bool) -> Value {
        let doubt = match (left.truth(), node.child_by_field_name("left")) {
            (Some(truth), _) if truth == goes_on_if => return self.field_value(node, "right"),
            (None, Some(test)) => self.guarded_by(test, &left),
            _ => return left,
        };
        let right = self.doubtfully(doubt, |own| own.field_value(node, "right"));
        if doubt == Certainty::Optional { Value::OfTheLua } else { Value::from_any([&right]) }
    }
}
