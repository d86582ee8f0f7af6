//! A recursive-descent parser for the union of the six dialects.

mod expressions;
mod statements;

use crate::syntax::lexer::{Lexer, Token, TokenKind};
use crate::syntax::scopes::Scopes;
use crate::syntax::tree::{Chunk, Function, GlobalUse, ParseError, Span};
use rustc_hash::FxHashMap;

/// Every Lua refuses code that is nested more than 200 deep.
const MAX_DEPTH: usize = 220;

type Parsed<T> = Result<T, ParseError>;

struct Parser<'a> {
    source: &'a [u8],
    lexer: Lexer<'a>,
    token: Token<'a>,
    next_token: Token<'a>,
    /// Where the token before `token` ends.
    previous_end: u32,
    scopes: Scopes<'a>,
    depth: usize,
    /// How often the words `require` and `package` have been seen.
    module_mentions: usize,
    globals: FxHashMap<&'a [u8], GlobalUse>,
    chunk: Chunk,
}

pub fn parse(source: &[u8]) -> Parsed<Chunk> {
    let mut lexer = Lexer::new(source);
    let mut parser = Parser {
        source,
        token: lexer.next()?,
        next_token: lexer.next()?,
        lexer,
        previous_end: 0,
        scopes: Scopes::default(),
        depth: 0,
        module_mentions: 0,
        globals: FxHashMap::default(),
        chunk: Chunk::default(),
    };
    let body = parser.block()?;
    if parser.token.kind != TokenKind::End {
        return Err(parser.unexpected());
    }
    let main = Function {
        span: Span::new(0, source.len()),
        slot_count: parser.scopes.leave_function().slot_count,
        body,
        mentions_modules: parser.module_mentions > 0,
        ..Function::default()
    };
    Ok(Chunk {
        main,
        globals: parser.globals.into_iter().map(|(name, usage)| (name.into(), usage)).collect(),
        volatile_locals: parser.scopes.volatile_locals,
        is_type_definitions: parser.lexer.saw_meta_comment,
        ..parser.chunk
    })
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Parsed<Token<'a>> {
        let token = self.token;
        self.previous_end = token.span.end;
        self.token = self.next_token;
        self.next_token = self.lexer.next()?;
        Ok(token)
    }

    /// Takes the next token if it is this keyword or symbol.
    fn take(&mut self, text: &[u8]) -> Parsed<bool> {
        let matches = self.token.text == text;
        if matches {
            self.advance()?;
        }
        Ok(matches)
    }

    fn expect(&mut self, text: &[u8]) -> Parsed<()> {
        if self.take(text)? { Ok(()) } else { Err(self.unexpected()) }
    }

    fn name(&mut self) -> Parsed<Token<'a>> {
        if self.token.kind != TokenKind::Word {
            return Err(self.unexpected());
        }
        if matches!(self.token.text, b"require" | b"package") {
            self.module_mentions += 1;
        }
        self.advance()
    }

    fn unexpected(&self) -> ParseError {
        ParseError { span: self.token.span, cause: "luareq does not know this syntax" }
    }

    /// The span from an offset to the end of the last token that was taken.
    fn span_from(&self, start: u32) -> Span {
        Span { start, end: self.previous_end.max(start) }
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return Err(ParseError { span: self.token.span, cause: "it is nested too deeply" });
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }
}
