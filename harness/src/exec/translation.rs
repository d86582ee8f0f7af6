//! A case's Lua in the form that a bundler or an added searcher takes. Lines keep their numbers.

use super::layout::{Content, Entry, LibraryForm};
use bstr::ByteSlice;
use luareq_cases::Dialect;
use luareq_cases::lua::{quote, requires};
use luareq_reference::chunk_in;
use luareq_reference::vm::Vm;
use regex::bytes::{Captures, Regex};
use std::sync::LazyLock;

/// What a case calls the variable that holds the path of the searcher under test. No case sees
/// a field there, as it would a global or one of `package`.
pub const ADDED_PATH: &str = "getmetatable(\"\").addedpath";

/// What stands in a template of a module: its Lua, the same as a string literal, its file's name.
pub const SOURCE: &str = "{source}";
pub const QUOTED: &str = "{quoted}";
static PLACEHOLDER: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"\{(source|quoted|file)\}").expect("tests use it"));

/// No language reads this.
const BROKEN: &[u8] = b")]} \"\n";

/// The searcher under test: where it looks, and for what.
#[derive(Clone, Debug)]
pub struct AddedSearcher {
    /// With its dot.
    pub extension: String,
    /// Empty, or a folder with a slash after it.
    pub root: String,
    /// The Lua variable that holds its path.
    pub variable: Option<String>,
    /// How a Lua module is written in its language.
    pub template: String,
}

impl AddedSearcher {
    /// Whether its files hold Lua as it is.
    pub fn reads_lua(&self) -> bool {
        self.extension == ".lua" && self.template.trim() == SOURCE
    }

    /// Whether its compiler reads a case's Lua as its own language.
    pub fn compiles_lua(&self) -> bool {
        !self.reads_lua() && self.template.contains(SOURCE)
    }

    fn module(&self, path: &str, lua: &[u8], dialect: Dialect) -> Vec<u8> {
        if self.reads_lua() {
            return lua.to_vec();
        } else if !compiles(lua, dialect) {
            return BROKEN.to_vec();
        }
        let lua = chunk_in(lua, dialect);
        let filled = |found: &Captures<'_>| match &found[1] {
            b"source" => lua.to_vec(),
            // MoonScript and its kin would take `#{` for an expression.
            b"quoted" => quote(lua).replace("#{", "\\035{").into_bytes(),
            _ => quote(format!("./{path}").as_bytes()).into_bytes(),
        };
        PLACEHOLDER.replace_all(self.template.as_bytes(), filled).into_owned()
    }
}

/// Whether a file with this text is a module.
pub fn compiles(file: &[u8], dialect: Dialect) -> bool {
    Vm::get(dialect).is_ok_and(|vm| vm.parse(chunk_in(file, dialect)).is_ok())
}

/// How a bundler wants a program.
#[derive(Clone, Debug, Default)]
pub struct Bundle {
    /// What stands before each module's name.
    pub prefix: String,
    /// None if it takes no C module.
    pub c_modules: Option<LibraryForm>,
}

/// How a target wants its Lua.
#[derive(Debug)]
pub enum Translation {
    /// With every `require` a call, and its name after a prefix.
    Bundle(Bundle),
    Searcher(AddedSearcher),
}

impl Translation {
    /// Rewrites a script and the files beside it.
    pub fn apply(&self, script: &mut String, files: &mut [Entry], dialect: Dialect) {
        *script = self.code(script, 0);
        for Entry { path, content } in files {
            let Content::Bytes(bytes) = content else { continue };
            if let Ok(code) = bytes.to_str() {
                *bytes = self.code(code, path.matches('/').count()).into_bytes();
            }
            if let Self::Searcher(searcher) = self
                && path.starts_with(&searcher.root)
                && path.ends_with(&searcher.extension)
            {
                *bytes = searcher.module(path, bytes, dialect);
            }
        }
    }

    /// `depth` is how many folders down the code's file stands.
    fn code(&self, code: &str, depth: usize) -> String {
        match self {
            Self::Bundle(Bundle { prefix, .. }) => {
                with_plain_calls(code, |name| prefixed(prefix, name, depth))
            }
            Self::Searcher(AddedSearcher { variable: Some(variable), .. }) => {
                code.replace(ADDED_PATH, variable)
            }
            Self::Searcher(_) => code.to_owned(),
        }
    }
}

/// A prefix that ends in a slash makes a path of the name, and `./` starts from the requiring file.
pub fn prefixed(prefix: &str, name: &str, depth: usize) -> String {
    let name = if prefix.ends_with('/') { name.replace('.', "/") } else { name.to_owned() };
    match prefix.strip_prefix("./").filter(|_| depth > 0) {
        Some(rest) => format!("{}{rest}{name}", "../".repeat(depth)),
        None => format!("{prefix}{name}"),
    }
}

/// No bundler can follow `pcall(require, "m")`, and real programs that are bundled do not say it.
/// Some cannot follow `require "m"` either. That fails the cases which spell a call otherwise, not all.
fn with_plain_calls(code: &str, renamed: impl Fn(&str) -> String) -> String {
    let mut code = code.to_owned();
    for call in requires(&code).into_iter().flatten().rev() {
        let name = renamed(&code[call.name.clone()]);
        match call.protected {
            Some(both) => {
                let (opening, closing) = code[both.start..call.name.start]
                    .split_once(',')
                    .map(|(_, rest)| (rest, &code[call.name.end..both.end]))
                    .unwrap_or_default();
                let call = format!(
                    "function() return require({}{name}{closing}) end",
                    opening.trim_start_matches(' ')
                );
                code.replace_range(both, &call);
            }
            None if code[..call.name.start].ends_with("require \"") => {
                let argument = call.name.start - " \"".len()..call.name.end + 1;
                code.replace_range(argument, &format!("(\"{name}\")"));
            }
            None => code.replace_range(call.name, &name),
        }
    }
    code
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bundler_gets_plain_calls_with_its_prefix() {
        let code = "pcall(require, 'a.b') require \"c\" -- require \"d\"";
        let of = |prefix: &str, depth| {
            Translation::Bundle(Bundle { prefix: prefix.into(), c_modules: None }).code(code, depth)
        };
        let expected = |a, c| {
            format!("pcall(function() return require('{a}') end) require(\"{c}\") -- require \"d\"")
        };
        assert_eq!(of("", 1), expected("a.b", "c"));
        assert_eq!(of("app.", 1), expected("app.a.b", "app.c"));
        assert_eq!(of("./", 0), expected("./a/b", "./c"));
        assert_eq!(of("./", 2), expected("../../a/b", "../../c"));
    }

    #[test]
    fn a_placeholder_in_a_module_s_own_text_stays() {
        let template = "(lua {quoted} {file})".to_owned();
        let searcher = AddedSearcher {
            extension: ".fnl".into(),
            root: String::new(),
            variable: None,
            template,
        };
        let module = |lua: &[u8]| searcher.module("m.fnl", lua, Dialect::Lua54);
        assert_eq!(module(b"return {file}"), br#"(lua "return {file}" "./m.fnl")"#);
        assert_eq!(module(b"return return"), BROKEN);
    }
}
