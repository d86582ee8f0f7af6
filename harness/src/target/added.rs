//! Cases for an added searcher: the same modules, in the files that it looks for.

use crate::exec::driver::PATH;
use crate::exec::translation::{ADDED_PATH, AddedSearcher};
use luareq_cases::lua::quote;
use luareq_cases::{Case, Feature, File};
use regex::{NoExpand, Regex};
use std::sync::LazyLock;

/// A case with any other need handles its files, or the standard searchers, by itself.
const HARMLESS: [Feature; 5] =
    [Feature::LUA_FILES, Feature::PRELOAD, Feature::COROUTINES, Feature::MODULE, Feature::CONFIG];

/// The longest name of a file that every system takes.
const MAX_NAME: usize = 255;

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("tests use it")
}

static ENDING: LazyLock<Regex> = LazyLock::new(|| regex(r"\.lua(?-u:\b)"));
/// Code that works on `package` itself, or gives a path or a name that only upstream reads so.
static OF_THE_LIBRARY: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r#"package( =|\[|,|\))|cpath|path = (nil|true|false|[0-9{]|"(;|"|[^"]*;[;"]))|require[ (,]+"[^"]*(;|\\0)"#,
    )
});
/// Code that reads a position or the parser's words out of a message.
static OF_LUA_TEXT: LazyLock<Regex> =
    LazyLock::new(|| regex(r":([0-9]+|\(?%d\+\)?):|pcall\(function\(\) error\(|[( ]message[,:]"));

impl AddedSearcher {
    /// The statement that sets its path as the driver sets `package.path`.
    pub(super) fn path_setting(&self) -> String {
        let own =
            |template: &str| format!("./{}{}", self.root, &self.renamed(template)["./".len()..]);
        format!("{ADDED_PATH} = {}", quote(PATH.map(own).join(";").as_bytes()))
    }

    /// Whether it looks where the Lua searcher does, so that no file can be for it alone.
    pub(super) fn shares_files(&self) -> bool {
        self.extension == ".lua" && self.root.is_empty() && self.variable.is_none()
    }

    fn renamed(&self, text: &str) -> String {
        ENDING.replace_all(text, NoExpand(&self.extension)).into_owned()
    }

    fn can_serve(&self, case: &Case) -> bool {
        let is_module = |(path, file): (&String, &File)| {
            let fits = self.renamed(path).split('/').all(|name| name.len() <= MAX_NAME);
            let is_text =
                matches!(file, File::Text(_)) || self.reads_lua() && matches!(file, File::Bytes(_));
            is_text && path.ends_with(".lua") && fits
        };
        let code = super::program::code(case).collect::<Vec<_>>().join("\n");
        let has_own_path = self.variable.is_some() && self.root.is_empty();
        !self.shares_files()
            && case.env.is_none()
            && !case.files.is_empty()
            && case.files.iter().all(is_module)
            && case
                .all_needs()
                .iter()
                .all(|need| HARMLESS.contains(need) || need.is_of_the_layout())
            && !OF_THE_LIBRARY.is_match(&code)
            && (has_own_path || !code.contains("package.path") && !ENDING.is_match(&code))
            && (self.reads_lua() || !OF_LUA_TEXT.is_match(&code))
    }

    /// The case with its modules in this searcher's files, if it can be put so.
    pub(super) fn serving(&self, case: &Case) -> Option<Case> {
        let code = |code: &str| self.renamed(code).replace("package.path", ADDED_PATH);
        let file = |(path, file): (&String, &File)| {
            let file =
                file.source().map_or_else(|| file.clone(), |source| File::Text(code(source)));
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
