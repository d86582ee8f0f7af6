//! Cases for an added searcher: the same modules, in the files that it looks for.

use crate::exec::driver::PATH;
use crate::exec::translation::{ADDED_PATH, AddedSearcher};
use luareq_cases::lua::quote;
use luareq_cases::{Case, File, Need};
use regex::{NoExpand, Regex};
use std::sync::LazyLock;

/// A case with any other need handles its files, or the standard searchers, by itself.
const HARMLESS: [Need; 5] =
    [Need::LuaFiles, Need::Preload, Need::Coroutines, Need::Module, Need::Config];

/// These are about Lua's own reader and parser.
const OF_LUA_TEXT: [&str; 5] =
    ["file.", "error.chunk-name", "error.cause", "error.position", "error.wording"];

impl AddedSearcher {
    /// The statement that sets its path as the driver sets `package.path`.
    pub(super) fn path_setting(&self) -> String {
        let own = |template: &str| format!("./{}{}", self.root, &self.renamed(template)["./".len()..]);
        format!("{ADDED_PATH} = {}", quote(PATH.map(own).join(";").as_bytes()))
    }

    /// Whether it looks where the Lua searcher does, so that no file can be for it alone.
    pub(super) fn shares_files(&self) -> bool {
        self.extension == ".lua" && self.root.is_empty() && self.variable.is_none()
    }

    fn renamed(&self, text: &str) -> String {
        static ENDING: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\.lua(?-u:\b)").expect("tests use it"));
        ENDING.replace_all(text, NoExpand(&self.extension)).into_owned()
    }

    fn can_serve(&self, case: &Case) -> bool {
        let is_module = |(path, file): (&String, &File)| match file {
            File::Text(_) => path.ends_with(".lua"),
            _ => self.reads_lua() && matches!(file, File::Bytes(_)),
        };
        let says = |words| super::plan::mentions(case, words);
        let has_own_path = self.variable.is_some() && self.root.is_empty();
        let is_of_lua_text = || case.cited().any(|it| OF_LUA_TEXT.iter().any(|start| it.starts_with(start)));
        !self.shares_files()
            && case.env.is_none()
            && !case.files.is_empty()
            && case.files.iter().all(is_module)
            && case.all_needs().iter().all(|need| HARMLESS.contains(need))
            // It is the searcher's own business how it gets at its variable.
            && !["package =", "package[", "(package,", "(package)", "cpath"].into_iter().any(says)
            && (has_own_path || !says("package.path") && !says(".lua"))
            && (self.reads_lua() || !is_of_lua_text())
            && !case.cited().any(|it| ["path.type", "path.empty-templates", "path.semicolon-in-name"].contains(&it))
    }

    /// The case with its modules in this searcher's files, if it can be put so.
    pub(super) fn serving(&self, case: &Case) -> Option<Case> {
        let code = |code: &str| self.renamed(code).replace("package.path", ADDED_PATH);
        let file = |(path, file): (&String, &File)| {
            let file = file.source().map_or_else(|| file.clone(), |it| File::Text(code(it)));
            (format!("{}{}", self.root, self.renamed(path)), file)
        };
        let mut own = self.can_serve(case).then(|| case.clone())?;
        own.files = case.files.iter().map(file).collect();
        for step in &mut own.steps {
            step.lua = code(&step.lua);
            // A source speaks of Lua's own files.
            step.expect.clear();
        }
        Some(own)
    }
}
