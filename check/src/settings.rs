//! `luareq.toml`, and the Lua version in `.luarc.json`.

use crate::code::Code;
use crate::error::Result;
use crate::globs::Globs;
use crate::names;
use crate::source::SourceFile;
use crate::tree::Tree;
use luareq_cases::{InputError, text};
use luareq_reference::Dialect;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use std::path::Path;
use toml::Spanned;

pub const FILE_NAME: &str = "luareq.toml";
const MAX_FILE_MIB: u64 = 1;

/// What a project says about itself in `luareq.toml`.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub host: Option<Spanned<String>>,
    pub luas: Vec<Dialect>,
    pub roots: Vec<Spanned<String>>,
    pub entries: Vec<Spanned<String>>,
    pub exclude: Globs,
    pub provided: Vec<ModulePattern>,
    pub ignore: Vec<Spanned<IgnoreRule>>,
    /// The text that the spans refer to.
    #[serde(skip)]
    text: String,
    #[serde(skip)]
    shown: String,
}

/// A module's name, or `name.*` for that module and all beneath it.
#[derive(Deserialize)]
pub struct ModulePattern(String);

/// Accepts the problems that match all of its fields.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct IgnoreRule {
    pub code: Option<Code>,
    pub module: Option<ModulePattern>,
    pub file: Option<FileGlob>,
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct FileGlob(pub Globs);

impl TryFrom<String> for FileGlob {
    type Error = globset::Error;

    fn try_from(pattern: String) -> Result<Self, Self::Error> {
        Globs::try_from(vec![pattern]).map(Self)
    }
}

impl ModulePattern {
    pub fn matches(&self, name: &str) -> bool {
        let pattern = names::dotted(self.0.as_bytes());
        match pattern.strip_suffix(".*") {
            Some(namespace) => names::is_within(name, namespace),
            None => name == pattern,
        }
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Reads a TOML file, and returns its text too.
pub fn read_toml<T: DeserializeOwned>(file: &SourceFile) -> Result<(T, String), InputError> {
    let text = text::read(&file.path, MAX_FILE_MIB)
        .map_err(|error| InputError::new(&file.shown, error.line, error.cause))?;
    match toml::from_str(&text) {
        Ok(value) => Ok((value, text)),
        Err(error) => {
            let line = error.span().map(|span| line_at(&text, span.start));
            Err(InputError::new(&file.shown, line, error.message()))
        }
    }
}

impl Settings {
    pub fn read(tree: &Tree) -> Result<Self> {
        let Some(file) = tree.open(&tree.top.join(FILE_NAME)) else { return Ok(Self::default()) };
        let (settings, text) = read_toml(file)?;
        let settings = Self { text, shown: file.shown.clone(), ..settings };
        for rule in &settings.ignore {
            if let IgnoreRule { code: None, module: None, file: None } = rule.get_ref() {
                let cause = "an ignore needs a `code`, a `module` or a `file`";
                return Err(settings.error(rule, cause).into());
            }
        }
        if let Some(root) =
            settings.roots.iter().find(|root| !tree.top.join(root.get_ref()).is_dir())
        {
            return Err(settings.error(root, format!("the root `{root}` is not a folder")).into());
        }
        Ok(settings)
    }

    pub fn line_of<T>(&self, value: &Spanned<T>) -> usize {
        line_at(&self.text, value.span().start)
    }

    pub fn error<T>(&self, value: &Spanned<T>, cause: impl std::fmt::Display) -> InputError {
        InputError::new(&self.shown, Some(self.line_of(value)), cause)
    }
}

/// The name of a folder's settings for the Lua language server.
pub fn editor_settings(folder: &Path) -> Option<&'static str> {
    [".luarc.json", ".luarc.jsonc"].into_iter().find(|name| folder.join(name).is_file())
}

/// The Lua that such a file names, or else why the file cannot be read.
pub fn editor_lua(file: &Path) -> Result<Option<Dialect>, String> {
    let text = text::read(file, MAX_FILE_MIB).map_err(|error| error.cause)?;
    let json: serde_json::Value = jsonc_parser::parse_to_serde_value(&text, &Default::default())
        .map_err(|error| error.to_string())?;
    let pointers = [
        "/runtime.version",
        "/runtime/version",
        "/Lua.runtime.version",
        "/Lua.runtime/version",
        "/Lua/runtime.version",
        "/Lua/runtime/version",
    ];
    let version = pointers.iter().find_map(|pointer| json.pointer(pointer)?.as_str());
    Ok(version.and_then(|version| version.trim_start_matches("Lua ").parse().ok()))
}
