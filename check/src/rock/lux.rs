//! Reading a `lux.toml`, the manifest of the package manager Lux.

use crate::rock::installation::{Installer, SOURCE_FOLDERS};
use crate::rock::manifest::{Installation, Rock};
use crate::rock::version::Dependency;
use crate::settings::read_toml;
use crate::source::SourceFile;
use crate::tree::Tree;
use luareq_cases::InputError;
use serde::Deserialize;
use serde_json::Value;
use std::collections::BTreeMap;

pub const FILE_NAME: &str = "lux.toml";

#[derive(Deserialize)]
struct LuxManifest {
    package: String,
    lua: Option<String>,
    #[serde(default)]
    dependencies: BTreeMap<String, Value>,
    #[serde(default)]
    build: Value,
}

/// Gives arrays the form that the lists of an evaluated rockspec have.
fn as_lua_table(value: Value) -> Value {
    match value {
        Value::Array(items) => (1..)
            .zip(items)
            .map(|(index, item)| (format!("#{index}"), as_lua_table(item)))
            .collect(),
        Value::Object(members) => {
            members.into_iter().map(|(key, value)| (key, as_lua_table(value))).collect()
        }
        scalar => scalar,
    }
}

pub fn read<'t>(tree: &'t Tree, file: &'t SourceFile) -> Result<Rock<'t>, InputError> {
    let (manifest, _): (LuxManifest, _) = read_toml(file)?;
    let mut dependencies: Vec<Dependency> =
        manifest.dependencies.keys().filter_map(|name| Dependency::parse(name)).collect();
    if let Some(range) = &manifest.lua {
        let line = file.span_of(range).map(|span| file.line_at(span.start));
        let malformed =
            || InputError::new(&file.shown, line, format!("`{range}` is not a range of versions"));
        dependencies.push(Dependency::parse(&format!("lua {range}")).ok_or_else(malformed)?);
    }

    let build = as_lua_table(manifest.build);
    let is_complete = build["type"].as_str().is_none_or(|build_type| build_type == "builtin");
    let mut installer = Installer::new(tree, &tree.top);
    if is_complete {
        installer.add_modules(&build["modules"]);
        for folder in SOURCE_FOLDERS {
            installer.detect_modules(&tree.top.join(folder));
        }
    } else {
        installer.add_built_modules(&build["modules"]);
    }
    installer.add_copied_files(&build);
    Ok(Rock {
        file,
        package: manifest.package.to_lowercase(),
        dependencies,
        installation: Installation { is_complete, ..installer.installation },
        other_platforms: Vec::new(),
        refusals: Vec::new(),
    })
}
