//! Whether a file compiles on a Lua.

use crate::code::Code;
use crate::error::{Error, Result};
use crate::lua::Lua;
use crate::source::{SourceFile, split_message};
use crate::trace::{Failure, Site};
use luareq_reference::Dialect;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::cell::RefCell;

pub struct Compiler<'a> {
    lua: &'a Lua,
    /// What a target's own compiler has said of each file.
    answers: RefCell<FxHashMap<&'a SourceFile, Option<String>>>,
}

/// The failure for a compiler's message, which points at the token that the message quotes.
pub fn syntax_failure<'a>(file: &'a SourceFile, message: &str) -> Failure<'a> {
    let (line, text) = split_message(message);
    let quoted = text.rsplit_once("near '").and_then(|(_, token)| token.strip_suffix('\''));
    let span = line.map(|line| file.span_in_line(line, quoted.unwrap_or_default().as_bytes()));
    let site = Site { file, span };
    Failure { code: Code::DoesNotCompile, cause: format!("{site}: {text}"), site: Some(site) }
}

impl<'a> Compiler<'a> {
    /// Compiles the files that are sure to be needed, all at once. Starting a target for each would be slow.
    pub fn new(lua: &'a Lua, files: &[&'a SourceFile]) -> Result<Self> {
        let compiler = Self { lua, answers: RefCell::default() };
        if lua.target().is_some() {
            compiler.ask_target(files)?;
        } else {
            files.par_iter().try_for_each(|file| file.compile_error(lua.dialect()).map(drop))?;
        }
        Ok(compiler)
    }

    fn ask_target(&self, files: &[&'a SourceFile]) -> Result<()> {
        if let Some(target) = self.lua.target()
            && let Some(messages) = target.compile(files)?
        {
            self.answers.borrow_mut().extend(files.iter().copied().zip(messages));
        }
        Ok(())
    }

    pub fn failure(&self, file: &'a SourceFile) -> Result<Option<Failure<'a>>> {
        match file.contents() {
            Ok(_) => {}
            Err(cause) if cause.kind() == std::io::ErrorKind::FileTooLarge => {
                return Err(Error::unreadable(file.shown.as_ref(), cause));
            }
            Err(cause) => {
                let cause = format!("cannot read {}: {cause}", file.shown);
                return Ok(Some(Failure {
                    code: Code::DoesNotCompile,
                    cause,
                    site: Some(Site::whole(file)),
                }));
            }
        }
        if !self.answers.borrow().contains_key(file) {
            self.ask_target(&[file])?;
        }
        let message = match self.answers.borrow().get(file) {
            Some(answer) => answer.clone(),
            None => file.compile_error(self.lua.dialect())?.map(String::from),
        };
        Ok(message
            .map(|message| syntax_failure(file, &message))
            .or_else(|| self.refused_bit_operator(file)))
    }

    fn refused_bit_operator(&self, file: &'a SourceFile) -> Option<Failure<'a>> {
        let host = self.lua.host.as_ref().filter(|host| host.refuses_bit_operators)?;
        let span = file
            .syntax()
            .ok()?
            .first_bit_operator
            .filter(|_| self.lua.dialect() == Dialect::LuaJit)?;
        let (site, operator) =
            (Site::at(file, span), String::from_utf8_lossy(&file.text()[span.range()]));
        let cause = format!("{site}: the LuaJIT in {} has no operator `{operator}`", host.name);
        Some(Failure { code: Code::DoesNotCompile, cause, site: Some(site) })
    }
}
