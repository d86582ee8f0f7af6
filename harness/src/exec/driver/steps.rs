//! A case's steps as Lua functions.

use crate::base::error::{Error, Result};
use luareq_cases::lua::to_ascii;
use luareq_cases::{Case, InputError};
use luareq_reference::Dialect;
use luareq_reference::vm::Vm;

const EXPRESSION: &str = "function(luareq_results, ...) return luareq_results(";

/// A step as a function. An expression list is never in tail position, which would change the
/// position in its errors.
fn step_function(vm: &Vm, lua: &str) -> Result<String, String> {
    let lua = to_ascii(lua.trim_end()).replace("\r\n", "\n").replace('\r', "\n");
    // A comment would swallow the end of the line.
    let end = if lua.contains("--") { "\n" } else { "" };
    let expression = format!("{EXPRESSION}{lua}{end}) end");
    let as_expression = vm.parse(format!("return {lua}").as_bytes());
    if as_expression.is_ok() && vm.parse(format!("return {expression}").as_bytes()).is_ok() {
        return Ok(expression);
    }
    match (vm.parse(lua.as_bytes()), as_expression) {
        (Ok(()), _) => Ok(format!("function(luareq_results, ...) {lua}{end} end")),
        (Err(statement), Err(expression)) if statement != expression => {
            Err(format!("as statements, line{statement}; as an expression, line{expression}")
                .replace("line:", "line "))
        }
        (Err(statement), _) => Err(statement.replacen(':', "line ", 1)),
    }
}

/// A case with its steps as functions, for one dialect.
pub struct Parsed<'a> {
    /// The case.
    pub case: &'a Case,
    /// The dialect whose parser told expressions from statements.
    pub dialect: Dialect,
    functions: Vec<String>,
}

impl Parsed<'_> {
    /// A step as a function expression. With `own_environment`, what `module` does to its caller's
    /// `_ENV` does not reach the rest of the script.
    pub fn function(&self, step: usize, own_environment: bool) -> String {
        let function = &self.functions[step];
        match own_environment && self.dialect.language() != "5.1" {
            true => format!("(function(_ENV) return {function} end)(_ENV)"),
            false => function.clone(),
        }
    }
}

/// Fails if the dialect cannot parse a step.
pub fn parse(case: &Case, dialect: Dialect) -> Result<Parsed<'_>> {
    let vm = Vm::get(dialect)?;
    let function = |(index, step): (usize, &luareq_cases::Step)| {
        step_function(vm, &step.lua).map_err(|why| {
            let (number, id) = (index + 1, &case.id);
            let Some(origin) = &case.origin else {
                return Error::case(
                    id,
                    format!("does not parse on {dialect} in step {number}: {why}"),
                );
            };
            let cause = format!("step {number} of `{id}` does not parse on {dialect}: {why}");
            InputError::new(&origin.file, origin.step_lines.get(index).copied(), cause).into()
        })
    };
    let functions = case.steps.iter().enumerate().map(function).collect::<Result<_>>()?;
    Ok(Parsed { case, dialect, functions })
}

/// Refuses a case with a step that the dialect cannot parse.
pub fn check_steps(case: &Case, dialect: Dialect) -> Result<()> {
    parse(case, dialect).map(drop)
}
