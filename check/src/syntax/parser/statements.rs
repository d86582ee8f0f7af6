//! Blocks, statements and function bodies.

use crate::syntax::lexer::TokenKind;
use crate::syntax::parser::{Parsed, Parser};
use crate::syntax::tree::{Arm, Block, Expression, Function, Local, Statement, Suffix};

/// Whether a function has the hidden parameter `self`.
#[derive(PartialEq)]
pub(super) enum FunctionKind {
    Plain,
    Method,
}

impl<'a> Parser<'a> {
    pub(super) fn block(&mut self) -> Parsed<Block> {
        let mark = self.scopes.enter_block();
        let block = self.nested(Self::statements);
        self.scopes.leave_block(mark);
        block
    }

    fn is_at_end_of_block(&self) -> bool {
        matches!(self.token.text, b"" | b"end" | b"else" | b"elseif" | b"until")
    }

    fn statements(&mut self) -> Parsed<Block> {
        let start = self.previous_end;
        let mut statements = Vec::new();
        while !self.is_at_end_of_block() {
            if let Some(statement) = self.statement()? {
                statements.push((statement, self.previous_end));
            }
        }
        Ok(Block { span: self.span_from(start), statements })
    }

    /// Returns None for a statement that does nothing when it runs.
    fn statement(&mut self) -> Parsed<Option<Statement>> {
        let is_before_word = self.next_token.kind == TokenKind::Word;
        let parse_rest: fn(&mut Self) -> Parsed<Statement> = match self.token.text {
            b";" => return self.advance().map(|_| None),
            b"::" => return self.label().map(|()| None),
            b"if" => Self::if_statement,
            b"while" => Self::while_statement,
            b"for" => Self::for_statement,
            b"repeat" => Self::repeat_statement,
            b"do" => Self::do_statement,
            b"function" => Self::function_statement,
            b"local" => Self::local_statement,
            b"return" => Self::return_statement,
            b"break" => |_| Ok(Statement::Break),
            // These two are ordinary names in older dialects.
            b"goto" if is_before_word => |parser| parser.name().map(|_| Statement::Goto),
            b"global" if is_before_word || matches!(self.next_token.text, b"*" | b"<") => {
                Self::global_statement
            }
            _ => return self.call_or_assignment().map(Some),
        };
        self.advance()?;
        parse_rest(self).map(Some)
    }

    fn label(&mut self) -> Parsed<()> {
        self.scopes.note_label();
        self.advance()?;
        self.name()?;
        self.expect(b"::")
    }

    fn if_statement(&mut self) -> Parsed<Statement> {
        let mut arms = Vec::new();
        loop {
            let condition = self.expression()?;
            self.note_test(&condition);
            self.expect(b"then")?;
            arms.push(Arm { condition: Some(condition), body: self.block()? });
            if !self.take(b"elseif")? {
                break;
            }
        }
        if self.take(b"else")? {
            arms.push(Arm { condition: None, body: self.block()? });
        }
        self.expect(b"end")?;
        Ok(Statement::If(arms))
    }

    fn while_statement(&mut self) -> Parsed<Statement> {
        let condition = self.expression()?;
        let (_, body) = self.loop_body(&[])?;
        Ok(Statement::Loop(None, vec![condition], body))
    }

    fn for_statement(&mut self) -> Parsed<Statement> {
        let mut names = vec![self.name()?.text];
        while self.take(b",")? {
            names.push(self.name()?.text);
        }
        let is_numeric = self.take(b"=")?;
        if !is_numeric {
            self.expect(b"in")?;
        }
        let header = self.expression_list()?;
        let (locals, body) = self.loop_body(&names)?;
        if is_numeric {
            Ok(Statement::Loop(Some(locals[0]), header, body))
        } else {
            Ok(Statement::ForIn(locals, header, body))
        }
    }

    fn loop_body(&mut self, names: &[&'a [u8]]) -> Parsed<(Vec<Local>, Block)> {
        self.expect(b"do")?;
        let mark = self.scopes.enter_block();
        self.scopes.enter_loop();
        let locals = self.declare_all(names);
        let body = self.block()?;
        self.scopes.leave_loop();
        self.scopes.leave_block(mark);
        self.expect(b"end")?;
        Ok((locals, body))
    }

    fn repeat_statement(&mut self) -> Parsed<Statement> {
        let mark = self.scopes.enter_block();
        self.scopes.enter_loop();
        let mut body = self.nested(Self::statements)?;
        self.expect(b"until")?;
        let condition = self.expression()?;
        self.scopes.leave_loop();
        self.scopes.leave_block(mark);
        body.statements.push((Statement::Local(Vec::new(), vec![condition]), self.previous_end));
        body.span.end = self.previous_end;
        Ok(Statement::Repeat(body))
    }

    fn do_statement(&mut self) -> Parsed<Statement> {
        let body = self.block()?;
        self.expect(b"end")?;
        Ok(Statement::Do(body))
    }

    fn function_statement(&mut self) -> Parsed<Statement> {
        let name = self.name()?;
        let mut target = self.variable(name);
        let mut keys = Vec::new();
        let mut kind = FunctionKind::Plain;
        while matches!(self.token.text, b"." | b":") {
            if self.advance()?.text == b":" {
                kind = FunctionKind::Method;
            }
            keys.push(Suffix::Index(self.name_as_key()?));
        }
        if keys.is_empty() {
            self.scopes.note_assignment(name.text);
        } else {
            target = Expression::Suffixed(Box::new(target), keys);
        }
        Ok(Statement::Assign(vec![target], vec![Expression::Function(self.function(kind)?)]))
    }

    /// Parses a function from its parameters on.
    pub(super) fn function(&mut self, kind: FunctionKind) -> Parsed<Box<Function>> {
        let start = self.token.span.start;
        let mentions_before = self.module_mentions;
        let mut names: Vec<&[u8]> = Vec::new();
        if kind == FunctionKind::Method {
            names.push(b"self");
        }
        self.expect(b"(")?;
        while !self.take(b")")? {
            // Lua 5.5 lets `...` have a name, which is then taken for one more parameter.
            if !self.take(b",")? && !self.take(b"...")? {
                names.push(self.name()?.text);
            }
        }
        let mark = self.scopes.enter_block();
        self.scopes.enter_function();
        let parameters = self.declare_all(&names);
        let body = self.block()?;
        let scope = self.scopes.leave_function();
        self.scopes.leave_block(mark);
        self.expect(b"end")?;
        Ok(Box::new(Function {
            span: self.span_from(start),
            parameters,
            slot_count: scope.slot_count,
            captures: scope.captures,
            body,
            mentions_modules: self.module_mentions > mentions_before,
        }))
    }

    fn declare_all(&mut self, names: &[&'a [u8]]) -> Vec<Local> {
        names.iter().map(|name| self.scopes.declare(name)).collect()
    }

    /// Skips an attribute such as `<const>`.
    fn skip_attribute(&mut self) -> Parsed<()> {
        if self.take(b"<")? {
            self.name()?;
            self.expect(b">")?;
        }
        Ok(())
    }

    fn optional_values(&mut self) -> Parsed<Vec<Expression>> {
        if self.take(b"=")? { self.expression_list() } else { Ok(Vec::new()) }
    }

    fn local_statement(&mut self) -> Parsed<Statement> {
        if self.take(b"function")? {
            let name = self.name()?;
            let local = self.scopes.declare(name.text);
            return Ok(Statement::LocalFunction(local, self.function(FunctionKind::Plain)?));
        }
        self.skip_attribute()?;
        let mut names = Vec::new();
        while names.is_empty() || self.take(b",")? {
            names.push(self.name()?.text);
            self.skip_attribute()?;
        }
        let values = self.optional_values()?;
        Ok(Statement::Local(self.declare_all(&names), values))
    }

    fn global_statement(&mut self) -> Parsed<Statement> {
        if self.take(b"function")? {
            return self.function_statement();
        }
        self.skip_attribute()?;
        let mut targets = Vec::new();
        if !self.take(b"*")? {
            while targets.is_empty() || self.take(b",")? {
                targets.push(Expression::Global(self.name()?.span));
                self.skip_attribute()?;
            }
        }
        let values = self.optional_values()?;
        if values.is_empty() {
            targets.clear();
        }
        Ok(Statement::Assign(targets, values))
    }

    fn return_statement(&mut self) -> Parsed<Statement> {
        if self.is_at_end_of_block() || self.token.text == b";" {
            return Ok(Statement::Return(Vec::new()));
        }
        self.expression_list().map(Statement::Return)
    }

    fn call_or_assignment(&mut self) -> Parsed<Statement> {
        let mut targets = Vec::new();
        while targets.is_empty() || self.take(b",")? {
            let first_token = self.token;
            let target = self.suffixed()?;
            if let Expression::Suffixed(_, suffixes) = &target
                && let Some(Suffix::Call(_)) = suffixes.last()
            {
                return Ok(Statement::Call(target));
            }
            if let Expression::Variable(_) = target {
                self.scopes.note_assignment(first_token.text);
            }
            self.note_test(&target);
            targets.push(target);
        }
        self.expect(b"=")?;
        Ok(Statement::Assign(targets, self.expression_list()?))
    }
}
