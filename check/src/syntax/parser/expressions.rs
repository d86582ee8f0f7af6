//! Operators, calls and table constructors.

use crate::syntax::lexer::{Token, TokenKind};
use crate::syntax::parser::statements::FunctionKind;
use crate::syntax::parser::{Parsed, Parser};
use crate::syntax::tree::{
    Call, Expression, GlobalUse, Operation, Operator, RequireCall, Span, Suffix, TableConstructor,
    Text, UnaryOperator,
};
use bstr::ByteSlice;

/// A table keeps no constants beyond this many fields, so a file of data takes little memory.
const MAX_CONSTANT_FIELDS: usize = 256;

const UNARY_PRIORITY: u8 = 12;

/// An operator with its priority on the left and on the right.
fn binary_operator(token: &[u8]) -> Option<(Operator, u8, u8)> {
    Some(match token {
        b"or" => (Operator::Or, 1, 1),
        b"and" => (Operator::And, 2, 2),
        b"<" => (Operator::Less, 3, 3),
        b"<=" => (Operator::LessOrEqual, 3, 3),
        b">" => (Operator::Greater, 3, 3),
        b">=" => (Operator::GreaterOrEqual, 3, 3),
        b"==" => (Operator::Equal, 3, 3),
        b"~=" => (Operator::NotEqual, 3, 3),
        b"|" => (Operator::Other, 4, 4),
        b"~" => (Operator::Other, 5, 5),
        b"&" => (Operator::Other, 6, 6),
        b"<<" | b">>" => (Operator::Other, 7, 7),
        b".." => (Operator::Concatenate, 9, 8),
        b"+" => (Operator::Add, 10, 10),
        b"-" => (Operator::Subtract, 10, 10),
        b"*" => (Operator::Multiply, 11, 11),
        b"/" | b"//" | b"%" => (Operator::Other, 11, 11),
        b"^" => (Operator::Other, 14, 13),
        _ => return None,
    })
}

fn unary_operator(token: &[u8]) -> Option<UnaryOperator> {
    match token {
        b"not" => Some(UnaryOperator::Not),
        b"-" => Some(UnaryOperator::Negate),
        b"#" => Some(UnaryOperator::Length),
        b"~" => Some(UnaryOperator::Complement),
        _ => None,
    }
}

fn is_constant(expression: &Expression) -> bool {
    match expression {
        Expression::Opaque
        | Expression::Nil
        | Expression::Boolean(_)
        | Expression::Number(_)
        | Expression::Text(_) => true,
        Expression::Unary(_, operand) => is_constant(operand),
        Expression::Table(table) => table.fields.iter().all(is_constant_field),
        _ => false,
    }
}

fn is_constant_field((key, value): &(Option<Expression>, Expression)) -> bool {
    key.as_ref().is_none_or(is_constant) && is_constant(value)
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        self.operations_above(0)
    }

    pub(super) fn expression_list(&mut self) -> Parsed<Vec<Expression>> {
        let mut list = vec![self.expression()?];
        while self.take(b",")? {
            list.push(self.expression()?);
        }
        Ok(list)
    }

    /// Notes that the file does not take this value for granted, if it is a global.
    pub(super) fn note_test(&mut self, expression: &Expression) {
        if let Expression::Global(name) = expression {
            self.globals.insert(&self.source[name.range()], GlobalUse::Tested);
        }
    }

    fn take_operator(&mut self) -> Parsed<()> {
        let token = self.advance()?;
        if matches!(token.text, b"|" | b"~" | b"&" | b"<<" | b">>") {
            self.chunk.first_bit_operator.get_or_insert(token.span);
        }
        Ok(())
    }

    /// Parses an operand with all the operators that bind more tightly than a priority.
    fn operations_above(&mut self, priority: u8) -> Parsed<Expression> {
        self.nested(|parser| {
            let first = parser.operand()?;
            let mut operations = Vec::new();
            while let Some((operator, left, right)) = binary_operator(parser.token.text)
                && left > priority
            {
                parser.take_operator()?;
                let start = parser.token.span.start;
                let operand = parser.operations_above(right)?;
                parser.note_test(&first);
                parser.note_test(&operand);
                operations.push(Operation { operator, operand, span: parser.span_from(start) });
            }
            if operations.is_empty() {
                return Ok(first);
            }
            Ok(Expression::Operations(Box::new(first), operations))
        })
    }

    fn operand(&mut self) -> Parsed<Expression> {
        if let Some(operator) = unary_operator(self.token.text) {
            self.take_operator()?;
            let operand = self.operations_above(UNARY_PRIORITY)?;
            self.note_test(&operand);
            return Ok(Expression::Unary(operator, Box::new(operand)));
        }
        let literal = match (self.token.kind, self.token.text) {
            (TokenKind::Number, _) => {
                self.token.number().map_or(Expression::Opaque, Expression::Number)
            }
            (TokenKind::ShortString | TokenKind::LongString, _) => self.string(),
            (_, b"nil") => Expression::Nil,
            (_, b"true") => Expression::Boolean(true),
            (_, b"false") => Expression::Boolean(false),
            (_, b"...") => Expression::Varargs,
            (_, b"{") => return self.table(),
            (_, b"function") => {
                self.advance()?;
                return self.function(FunctionKind::Plain).map(Expression::Function);
            }
            _ => return self.suffixed(),
        };
        self.advance()?;
        Ok(literal)
    }

    pub(super) fn variable(&mut self, name: Token<'a>) -> Expression {
        match self.scopes.resolve(name.text) {
            Some(variable) => Expression::Variable(variable),
            None => {
                self.globals.entry(name.text).or_insert(GlobalUse::Assumed);
                Expression::Global(name.span)
            }
        }
    }

    pub(super) fn name_as_key(&mut self) -> Parsed<Expression> {
        Ok(Expression::Text(Text { span: self.name()?.span, unescaped: None }))
    }

    pub(super) fn suffixed(&mut self) -> Parsed<Expression> {
        let first_token = self.token;
        let base = if self.take(b"(")? {
            let inner = self.expression()?;
            self.expect(b")")?;
            Expression::Parentheses(Box::new(inner))
        } else {
            let name = self.name()?;
            self.variable(name)
        };
        let mut suffixes = Vec::new();
        while let Some(suffix) = self.suffix(first_token.span.start)? {
            if let Suffix::Call(call) = &suffix
                && suffixes.is_empty()
                && call.method.is_none()
            {
                self.note_call(first_token.text, call);
            }
            suffixes.push(suffix);
        }
        if suffixes.is_empty() {
            return Ok(base);
        }
        Ok(Expression::Suffixed(Box::new(base), suffixes))
    }

    fn note_call(&mut self, function: &[u8], call: &Call) {
        let is_require = |argument: &Expression| match argument {
            Expression::Global(name) => &self.source[name.range()] == b"require",
            _ => false,
        };
        let name = match (function, &call.arguments[..]) {
            (b"require", arguments) => arguments.first(),
            (_, [first, .., last]) if is_require(first) => Some(last),
            (b"type", [tested]) => return self.note_test(tested),
            _ => return,
        };
        let literal = match name {
            Some(Expression::Text(text)) => Some(text.bytes(self.source).into()),
            _ => None,
        };
        self.chunk.require_calls.push(RequireCall { span: call.span, literal });
    }

    /// The string literal that is the current token.
    fn string(&mut self) -> Expression {
        if self.token.text.contains_str("require") {
            self.chunk.strings_with_require.push(self.token.span);
        }
        Expression::Text(self.token.string())
    }

    fn suffix(&mut self, start: u32) -> Parsed<Option<Suffix>> {
        if self.take(b".")? {
            return Ok(Some(Suffix::Index(self.name_as_key()?)));
        }
        if self.take(b"[")? {
            let key = self.expression()?;
            self.expect(b"]")?;
            return Ok(Some(Suffix::Index(key)));
        }
        let mut method: Option<Span> = None;
        if self.take(b":")? {
            method = Some(self.name()?.span);
        }
        let arguments = match (self.token.kind, self.token.text) {
            (TokenKind::ShortString | TokenKind::LongString, _) => {
                let argument = self.string();
                self.advance()?;
                vec![argument]
            }
            (_, b"{") => vec![self.table()?],
            (_, b"(") => {
                self.advance()?;
                let list =
                    if self.token.text == b")" { Vec::new() } else { self.expression_list()? };
                self.expect(b")")?;
                list
            }
            _ if method.is_some() => return Err(self.unexpected()),
            _ => return Ok(None),
        };
        Ok(Some(Suffix::Call(Call { span: self.span_from(start), method, arguments })))
    }

    fn table(&mut self) -> Parsed<Expression> {
        self.expect(b"{")?;
        let mut table = TableConstructor { fields: Vec::new(), is_partial: false };
        while !self.take(b"}")? {
            let field = (self.table_key()?, self.expression()?);
            if table.fields.len() >= MAX_CONSTANT_FIELDS && is_constant_field(&field) {
                table.is_partial = true;
            } else {
                table.fields.push(field);
            }
            if !self.take(b",")? && !self.take(b";")? && self.token.text != b"}" {
                return Err(self.unexpected());
            }
        }
        Ok(Expression::Table(Box::new(table)))
    }

    fn table_key(&mut self) -> Parsed<Option<Expression>> {
        let key = if self.take(b"[")? {
            let key = self.expression()?;
            self.expect(b"]")?;
            key
        } else if self.token.kind == TokenKind::Word && self.next_token.text == b"=" {
            self.name_as_key()?
        } else {
            return Ok(None);
        };
        self.expect(b"=")?;
        Ok(Some(key))
    }
}
