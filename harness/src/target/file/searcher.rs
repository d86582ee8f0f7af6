//! The `searcher` of a target file.

use crate::exec::translation::{AddedSearcher, QUOTED, SOURCE};
use luareq_cases::yaml::Outline;
use luareq_cases::{Dialect, InputError};
use luareq_reference::vm::Vm;
use schemars::JsonSchema;
use serde::Deserialize;

/// Where an added searcher looks, and for what.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(super) struct SearcherFields {
    /// The extension of its files. Default: `lua`.
    extension: Option<String>,
    /// The folder that it looks in, below the working folder.
    root: Option<String>,
    /// The Lua variable that holds its path, such as `require("fennel").path`.
    path: Option<String>,
    /// A Lua module in its language: `{source}` is the Lua, `{quoted}` the same as a string
    /// literal, and `{file}` the file's name as one. Default: `{source}`.
    module: Option<String>,
}

fn is_name(text: &str) -> bool {
    text.chars().all(|character| character.is_ascii_alphanumeric() || "._-".contains(character))
        && !text.trim_matches('.').is_empty()
}

fn is_variable(lua: &str) -> bool {
    let parses = |vm: &Vm| vm.parse(format!("{lua} = 1 return {lua}").as_bytes()).is_ok();
    !lua.contains('\n') && Vm::get(Dialect::Lua51).is_ok_and(parses)
}

impl SearcherFields {
    pub fn checked(&self, outline: &Outline) -> Result<AddedSearcher, InputError> {
        let refuse = |field, cause: &str| Err(outline.error(&["searcher", field], cause));
        let extension = self.extension.as_deref().unwrap_or("lua").trim_start_matches('.');
        let root = self.root.as_deref().unwrap_or_default().split('/');
        let root: Vec<_> = root.skip_while(|part| *part == ".").collect();
        let root = root.strip_suffix(&[""]).unwrap_or(&root);
        let variable = self.path.as_deref().map(str::trim).filter(|path| *path != "package.path");
        let template = self.module.as_deref().unwrap_or(SOURCE);
        if !is_name(extension) {
            refuse("extension", "an extension is made of letters, digits, `.`, `_` and `-`")
        } else if !root.iter().all(|folder| is_name(folder)) {
            refuse("root", "the root is a plain folder below the working folder, such as `lua`")
        } else if !variable.is_none_or(is_variable) {
            refuse(
                "path",
                "`path` names a Lua variable, such as `package.moonpath`, and not its value",
            )
        } else if !template.contains(SOURCE) && !template.contains(QUOTED) {
            refuse("module", &format!("the module has neither {SOURCE} nor {QUOTED}"))
        } else {
            Ok(AddedSearcher {
                extension: format!(".{extension}"),
                root: root.iter().map(|folder| format!("{folder}/")).collect(),
                variable: variable.map(str::to_owned),
                template: template.to_owned(),
            })
        }
    }
}
