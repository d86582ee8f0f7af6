//! Blocks, assignments and the arms of tests.

use super::value::{Value, Values};
use super::{Action, Certainty, Reader, parts};
use luareq_reference::PathKind;
use regex::bytes::Regex;
use std::sync::LazyLock;
use tree_sitter::Node;

/// The words of a test for the version, also where its value comes from another module.
static OF_A_VERSION: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?i-u)lua_?5|jit|version|\bffi|_ffi|\bbit(32)?\b|utf8|fenv|unpack|pcall")
        .expect("tests use it")
});

impl<'a> Reader<'a> {
    /// Tells whether it ends in `return`.
    pub(super) fn block(&mut self, block: Option<Node<'a>>) -> bool {
        let in_sight = self.scope.len();
        let mut statements = block.map(parts).unwrap_or_default().into_iter();
        let returns =
            statements.any(|statement| self.deeper(|own| own.statement(statement)) == Some(true));
        self.scope.truncate(in_sight);
        returns
    }

    fn statement(&mut self, node: Node<'a>) -> bool {
        let field = |name| node.child_by_field_name(name);
        match node.kind() {
            "variable_declaration" => self.declaration(node),
            "assignment_statement" => {
                let (targets, values) = self.sides(node);
                for (index, &target) in targets.iter().enumerate() {
                    self.assign(target, values.get(index).clone());
                }
            }
            "function_declaration" => {
                let Some(name) = field("name") else { return false };
                if node.child(0).is_some_and(|word| word.kind() == "local") {
                    self.declare(self.text(name), Value::Unknown);
                }
                let closure = self.closure(node);
                self.assign(name, closure);
            }
            "if_statement" => {
                let mut arms = vec![node];
                arms.extend(node.children_by_field_name("alternative", &mut node.walk()));
                return self.arms(&arms);
            }
            "do_statement" | "repeat_statement" => return self.block(field("body")),
            "while_statement" | "for_statement" => self.each_turn(node),
            "return_statement" => {
                self.list(&parts(node).into_iter().flat_map(parts).collect::<Vec<_>>());
                return true;
            }
            _ => drop(self.values(node)),
        }
        false
    }

    /// The targets of an assignment, and its values.
    fn sides(&mut self, node: Node<'a>) -> (Vec<Node<'a>>, Values) {
        let mut lists = parts(node).into_iter().map(parts);
        let (mut targets, values) = (lists.next().unwrap_or_default(), lists.next());
        targets.retain(|target| target.kind() != "attribute");
        (targets, self.list(&values.unwrap_or_default()))
    }

    fn declaration(&mut self, node: Node<'a>) {
        let assignment = parts(node).into_iter().find(|own| own.kind() == "assignment_statement");
        let (names, values) = self.sides(assignment.unwrap_or(node));
        let is_local = node.child(0).is_some_and(|word| word.kind() == "local");
        for (index, &name) in names.iter().enumerate() {
            if is_local {
                self.declare(self.text(name), values.get(index).clone());
            } else if assignment.is_some() {
                self.assign(name, values.get(index).clone());
            }
        }
    }

    pub(super) fn declare(&mut self, name: &'a [u8], value: Value) {
        self.watch(name, &value);
        self.scope.push((name, self.locals.len()));
        self.locals.push(value);
    }

    /// A variable that stands for `require` makes the code that names it matter.
    fn watch(&mut self, name: &'a [u8], value: &Value) {
        let requires = matches!(value, Value::Global(path) if path == "require");
        if (requires || matches!(value, Value::Closure(_))) && !self.words.contains(&name) {
            self.words.push(name);
        }
    }

    pub(super) fn local(&self, name: &[u8]) -> Option<usize> {
        self.scope.iter().rev().find(|(own, _)| *own == name).map(|&(_, index)| index)
    }

    fn assign(&mut self, target: Node<'a>, value: Value) {
        let (table, key) = match self.table_and_key(target) {
            Some((Value::Global(table), Value::Text(key))) => (table, key),
            Some(_) => return,
            None => return self.assign_variable(target, value),
        };
        let action = match (table.as_str(), key.as_slice()) {
            ("package.loaded" | "package.preload", _) if value != Value::Nil => {
                Action::Provide(key)
            }
            ("package", b"path") => Action::SetPath(PathKind::Lua, value.text().cloned()),
            ("package", b"cpath") => Action::SetPath(PathKind::C, value.text().cloned()),
            ("_G", b"module") => Action::DefineModule,
            _ => return,
        };
        self.has_computed = true;
        // Nothing tells when a function would change the path, or whether it would change it back.
        if !(self.is_deferred && matches!(action, Action::SetPath(..))) {
            self.add(target, action);
        }
    }

    fn assign_variable(&mut self, target: Node<'a>, value: Value) {
        let name = self.text(target);
        let variable = self.local(name).ok_or(name);
        if variable == Err(b"module") {
            self.add(target, Action::DefineModule);
        }
        self.watch(name, &value);
        self.set(variable, value);
        self.assigned.push(variable);
    }

    fn set(&mut self, variable: Result<usize, &'a [u8]>, value: Value) {
        match variable {
            Ok(index) => self.locals[index] = value,
            Err(name) => drop(self.globals.insert(name, value)),
        }
    }

    /// How sure the code is that a test with this value guards.
    pub(super) fn guarded_by(&self, test: Node<'a>, value: &Value) -> Certainty {
        match value.is_of_the_lua() || OF_A_VERSION.is_match(self.text(test)) {
            true => Certainty::Optional,
            false => Certainty::Perhaps,
        }
    }

    /// Reads code that may not run, and forgets what it assigns.
    pub(super) fn doubtfully<T>(
        &mut self,
        doubt: Certainty,
        read: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (before, count) = (self.certainty, self.assigned.len());
        self.certainty = before.max(doubt);
        let result = read(self);
        self.certainty = before;
        let value = if doubt == Certainty::Optional { Value::OfTheLua } else { Value::Unknown };
        for variable in self.assigned.split_off(count) {
            self.set(variable, value.clone());
        }
        result
    }

    /// Tells whether the first arm that is sure to be taken returns.
    fn arms(&mut self, arms: &[Node<'a>]) -> bool {
        let [arm, others @ ..] = arms else { return false };
        let Some(test) = arm.child_by_field_name("condition") else {
            return self.block(arm.child_by_field_name("body"));
        };
        let (value, body) = (self.value(test), arm.child_by_field_name("consequence"));
        let rest = |own: &mut Self| own.deeper(|own| own.arms(others)) == Some(true);
        match value.truth() {
            Some(true) => return self.block(body),
            Some(false) => return rest(self),
            None => {}
        }
        let doubt = self.guarded_by(test, &value);
        let returns = self.doubtfully(doubt, |own| own.block(body)) | self.doubtfully(doubt, rest);
        // After `if done then return end` comes the usual way, but after `if jit then return end` the other arm.
        if returns && self.guarded_by(test, &Value::Unknown) == Certainty::Optional {
            self.rest = Certainty::Optional;
        } else if returns && doubt == Certainty::Optional {
            self.rest = self.rest.max(Certainty::Perhaps);
        }
        false
    }

    fn each_turn(&mut self, node: Node<'a>) {
        let in_sight = self.scope.len();
        let head = node.child_by_field_name("clause").or(node.child_by_field_name("condition"));
        let first =
            head.filter(|_| node.kind() == "for_statement").and_then(|own| own.named_child(0));
        head.into_iter().for_each(|head| drop(self.values(head)));
        let names =
            first.map(|own| if own.kind() == "identifier" { vec![own] } else { parts(own) });
        for name in names.unwrap_or_default() {
            self.declare(self.text(name), Value::Unknown);
        }
        self.doubtfully(Certainty::Perhaps, |own| own.block(node.child_by_field_name("body")));
        self.scope.truncate(in_sight);
    }
}
