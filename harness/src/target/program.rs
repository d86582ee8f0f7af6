//! A case read as a program: which module requires which, by their literal calls.

use crate::exec::driver::{CPATH, PATH};
use crate::exec::translation::compiles;
use luareq_cases::lua::requires;
use luareq_cases::{Case, Dialect, File};
use luareq_reference::Settings;
use std::collections::BTreeSet;

/// What `require` gives in any program, with no file.
const STANDARD_MODULES: [&str; 9] =
    ["_G", "package", "coroutine", "debug", "io", "math", "os", "string", "table"];

fn steps(case: &Case) -> impl Iterator<Item = &str> {
    case.steps.iter().map(|step| step.lua.as_str())
}

pub(super) fn code(case: &Case) -> impl Iterator<Item = &str> {
    steps(case).chain(case.files.values().filter_map(File::source))
}

/// The names that code requires; `None` for each use of `require` that is no literal call.
pub(super) fn names(code: &str) -> impl Iterator<Item = Option<&str>> {
    requires(code).into_iter().map(|call| call.map(|call| &code[call.name]))
}

pub(super) fn file_of<'a>(case: &'a Case, name: &str) -> Option<&'a File> {
    let path = |template: &str| template["./".len()..].replace('?', &name.replace('.', "/"));
    PATH.iter().chain(&CPATH).find_map(|template| case.files.get(&path(template)))
}

/// Whether the program asks for a module that is not there or does not compile.
pub fn is_broken_on_purpose(case: &Case, dialect: Dialect) -> bool {
    let mut due: Vec<&str> = steps(case).flat_map(names).flatten().collect();
    let mut seen = BTreeSet::from(STANDARD_MODULES);
    while let Some(name) = due.pop() {
        if !seen.insert(name) {
            continue;
        }
        let bytes = match file_of(case, name) {
            Some(File::Text(text)) => text.as_bytes(),
            Some(File::Bytes(bytes)) => bytes,
            Some(File::Library(library)) => {
                let entry_points = Settings::new(dialect).entry_points(name.as_bytes());
                match library
                    .functions
                    .iter()
                    .any(|own| entry_points.contains(&own.clone().into_bytes()))
                {
                    true => continue,
                    false => return true,
                }
            }
            _ => return true,
        };
        if !compiles(bytes, dialect) {
            return true;
        }
        due.extend(std::str::from_utf8(bytes).into_iter().flat_map(names).flatten());
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    fn program(step: &str, module: &str) -> Case {
        let mut case = Case::new("t", [step]);
        case.files.insert("a/m.lua".into(), File::Text(module.into()));
        case
    }

    #[test]
    fn only_a_module_that_is_asked_for_can_break_a_program() {
        let is_broken = |step, module| is_broken_on_purpose(&program(step, module), Dialect::Lua54);
        assert!(!is_broken("require 'a.m'", "#!lua\nreturn require 'string'"));
        assert!(!is_broken("require 'table'", "return return"));
        assert!(is_broken("require 'a.m'", "return return"));
        assert!(is_broken("require 'a.m'", "return function() require 'absent' end"));
    }
}
