//! Calls: of `require`, of what computes its names, and of the file's own functions.

use super::value::{OLD_PATH, Value, Values, string_function};
use super::{Action, Certainty, Closure, Reader, parts};
use bstr::ByteSlice;
use std::mem::replace;
use tree_sitter::Node;

/// How many calls of its own functions are followed in a file. Their number can be exponential.
const MAX_CALLS: usize = 5000;
const MAX_SHOWN: usize = 80;

impl<'a> Reader<'a> {
    pub(super) fn closure(&mut self, node: Node<'a>) -> Value {
        if !node.child_by_field_name("body").is_some_and(|body| self.may_matter(body)) {
            return Value::Unknown;
        }
        self.closures.push(Closure { node, scope: self.scope.clone(), was_called: false });
        Value::Closure(self.closures.len() - 1)
    }

    /// Whoever calls them does so once the file is loaded.
    pub(super) fn read_uncalled_functions(&mut self) {
        (self.is_deferred, self.rest) = (true, Certainty::Always);
        let mut index = 0;
        while let Some(closure) = self.closures.get(index) {
            if !closure.was_called {
                self.doubtfully(Certainty::Perhaps, |own| own.enter(index, &Value::Unknown.into()));
            }
            index += 1;
        }
    }

    fn enter(&mut self, index: usize, arguments: &Values) -> Values {
        if self.calling.contains(&index) {
            return Value::Unknown.into();
        }
        let closure = &mut self.closures[index];
        closure.was_called = true;
        let (node, count, rest) = (closure.node, self.effects.list.len(), self.rest);
        let scope = replace(&mut self.scope, closure.scope.clone());
        let mut names = node.child_by_field_name("parameters").map(parts).unwrap_or_default();
        names.retain(|name| name.kind() == "identifier");
        for (place, &name) in names.iter().enumerate() {
            self.declare(self.text(name), arguments.get(place).clone());
        }
        let varargs = replace(&mut self.varargs, arguments.after(names.len()));
        self.calling.push(index);
        self.block(node.child_by_field_name("body"));
        self.calling.pop();
        (self.scope, self.varargs, self.rest) = (scope, varargs, rest);
        let added = &self.effects.list[count..];
        let has_tried = added.iter().any(|effect| effect.certainty == Certainty::Optional);
        if has_tried { Value::OfTheLua } else { Value::Unknown }.into()
    }

    pub(super) fn call(&mut self, node: Node<'a>) -> Values {
        let (Some(callee), Some(arguments)) =
            (node.child_by_field_name("name"), node.child_by_field_name("arguments"))
        else {
            return Value::Unknown.into();
        };
        let nodes = parts(arguments);
        if callee.kind() != "method_index_expression" {
            let (function, values) = (self.value(callee), self.list(&nodes));
            let is_literal = nodes.first().is_some_and(|first| first.kind() == "string");
            return self.apply(node, &function, &values, is_literal);
        }
        let (object, method) = self.table_and_key(callee).unwrap_or((Value::Unknown, Value::Nil));
        let mut values = self.list(&nodes);
        values.first.insert(0, object);
        let result = method.text().and_then(|name| string_function(name.to_str().ok()?, &values));
        result.unwrap_or_else(|| Value::from_any(values.all()).into())
    }

    fn apply(
        &mut self,
        node: Node<'a>,
        function: &Value,
        values: &Values,
        is_literal: bool,
    ) -> Values {
        let path = match function {
            Value::Global(path) => path.as_str(),
            &Value::Closure(index) if self.call_count < MAX_CALLS => {
                self.call_count += 1;
                return self.enter(index, values);
            }
            _ => "",
        };
        let first = values.get(0);
        match (path, first) {
            ("require", _) => {
                self.has_computed |= !is_literal;
                let name = first.joinable().filter(|name| !name.contains_str(OLD_PATH));
                let action =
                    name.map_or_else(|| Action::RequireUnknown(self.shown(node)), Action::Require);
                self.add(node, action);
                Value::Unknown.into()
            }
            ("pcall" | "xpcall", _) => {
                let passed = values.after(if path == "pcall" { 1 } else { 2 });
                let apply =
                    |own: &mut Self| own.deeper(|own| own.apply(node, first, &passed, false));
                self.doubtfully(Certainty::Optional, apply);
                Value::OfTheLua.into()
            }
            ("module", _) => {
                self.add(node, Action::CallModule);
                if let Some(name) = first.text() {
                    let package = &name[..name.rfind_byte(b'.').map_or(0, |dot| dot + 1)];
                    self.globals.insert(b"_NAME", first.clone());
                    self.globals.insert(b"_PACKAGE", Value::Text(package.into()));
                    self.add(node, Action::Provide(name.clone()));
                }
                Value::Unknown.into()
            }
            ("debug.getinfo", Value::Integer(1)) => {
                self.effects.depends_on_start = true;
                let source = Value::Text([b"@", self.start.file.as_slice()].concat().into());
                Value::Table([(Value::Text("source".into()), source)].into()).into()
            }
            ("load" | "loadstring", _) => Value::OfTheLua.into(),
            ("assert", _) => values.clone(),
            ("tostring", Value::Text(_)) => first.clone().into(),
            ("select", &Value::Integer(place @ 1..)) => values.after(place as usize),
            _ => (path.strip_prefix("string.").and_then(|name| string_function(name, values)))
                .unwrap_or_else(|| Value::from_any(values.all()).into()),
        }
    }

    fn shown(&self, node: Node<'a>) -> String {
        let words: Vec<_> = self.text(node).fields_with(char::is_whitespace).collect();
        words.join(&b' ').chars().take(MAX_SHOWN).collect()
    }
}
