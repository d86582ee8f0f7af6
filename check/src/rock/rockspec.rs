//! Reading a rockspec.

use crate::rock::evaluate::{fields, globals_of, list};
use crate::rock::installation::{Installer, SOURCE_FOLDERS};
use crate::rock::manifest::{Installation, Rock};
use crate::rock::schema;
use crate::rock::version::{Dependency, Version};
use crate::source::SourceFile;
use crate::tree::Tree;
use bstr::ByteSlice;
use luareq_cases::InputError;
use luareq_reference::Dialect;
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The entries of `platforms` that apply on each system, from the most general on.
const SYSTEMS: [(&str, &[&str]); 4] = [
    ("linux", &["unix", "linux"]),
    ("macos", &["unix", "bsd", "macosx", "macos"]),
    ("freebsd", &["unix", "bsd", "freebsd"]),
    ("windows", &["windows", "win32", "mingw", "mingw32"]),
];

/// The package and the version in a file name such as `lua-cjson-2.1.0-1.rockspec`.
pub fn package_and_version(path: &Path) -> Option<(String, Version)> {
    let stem = path.file_stem()?.to_str()?;
    let (without_revision, revision) = stem.rsplit_once('-')?;
    let (package, version) = without_revision.rsplit_once('-')?;
    revision.parse::<u64>().ok()?;
    Some((package.to_lowercase(), Version::parse(&format!("{version}-{revision}"))))
}

fn merge(base: &mut Value, overrides: &Value) {
    match (base.as_object_mut(), overrides.as_object()) {
        (Some(base), Some(overrides)) => {
            for (key, value) in overrides {
                merge(base.entry(key).or_insert(Value::Null), value);
            }
        }
        _ => *base = overrides.clone(),
    }
}

/// A table with the overrides of its `platforms` applied.
fn for_platforms(table: &Value, platforms: &[&str]) -> Value {
    let mut merged = table.clone();
    for overrides in platforms.iter().filter_map(|platform| table["platforms"].get(platform)) {
        merge(&mut merged, overrides);
    }
    merged
}

fn install(
    tree: &Tree,
    folder: &Path,
    build: &Value,
    is_format_3: bool,
) -> Result<Installation, &'static str> {
    let mut installer = Installer::new(tree, folder);
    let build_type = match build["type"].as_str() {
        Some(build_type) => build_type,
        None if is_format_3 => "builtin",
        None => {
            return Err(
                "`build.type` is missing; it can be left out only with `rockspec_format = \"3.0\"`",
            );
        }
    };
    if matches!(build_type, "builtin" | "module") {
        if build["modules"].is_object() {
            installer.add_modules(&build["modules"]);
        } else if is_format_3 {
            let mut folders = SOURCE_FOLDERS.iter().map(|name| folder.join(name));
            installer.detect_modules(
                &folders.find(|source| source.is_dir()).unwrap_or(folder.to_owned()),
            );
            if build["install"].is_null() {
                installer.detect_commands();
            }
        } else {
            return Err(
                "`build.modules` is missing; modules are detected only with `rockspec_format = \"3.0\"`",
            );
        }
        installer.add_lua_folder();
    } else {
        installer.add_built_modules(&build["modules"]);
    }
    installer.add_copied_files(build);
    let is_complete = matches!(build_type, "builtin" | "module" | "none");
    Ok(Installation { is_complete, ..installer.installation })
}

pub fn read<'t>(tree: &'t Tree, file: &'t SourceFile) -> Result<Rock<'t>, InputError> {
    let error_at = |needle: &str, cause: &str| {
        InputError::new(
            &file.shown,
            file.span_of(&format!("{needle} ="))
                .or_else(|| file.span_of(needle))
                .map(|span| file.line_at(span.start)),
            cause,
        )
    };
    let globals = globals_of(file, Dialect::Lua54)?;
    let package =
        globals["package"].as_str().ok_or_else(|| error_at("package", "`package` is missing"))?;
    let format = Version::parse(globals["rockspec_format"].as_str().unwrap_or("1.0"));
    let is_format_3 = format.compare(&Version::parse("3.0")).is_ge();

    let this_system = SYSTEMS.iter().find(|(system, _)| *system == std::env::consts::OS);
    let platforms = this_system.unwrap_or(&SYSTEMS[0]).1;
    let mut lists = vec![for_platforms(&globals["dependencies"], platforms)];
    // LuaRocks runs on the Lua that it installs for, and `_ENV` lets a rockspec tell whether that is 5.1.
    if file.text().contains_str("_ENV") {
        lists.push(for_platforms(&globals_of(file, Dialect::Lua51)?["dependencies"], platforms));
    }
    let mut dependencies: Vec<Dependency> = Vec::new();
    for entry in lists.iter().flat_map(list) {
        let text = entry
            .as_str()
            .ok_or_else(|| error_at("dependencies", "a dependency is not a string"))?;
        let malformed =
            || error_at(text, &format!("`{text}` is not a rock's name with constraints"));
        if dependencies.iter().all(|known| known.text != text) {
            dependencies.push(Dependency::parse(text).ok_or_else(malformed)?);
        }
    }

    // `source.dir` names the unpacked archive, and may go on to a folder inside it.
    let subfolder = globals["source"]["dir"].as_str().and_then(|folder| folder.split_once('/'));
    let folder =
        subfolder.map(|(_, inside)| tree.top.join(inside).components().collect::<PathBuf>());
    let folder =
        folder.filter(|folder| !tree.files_under(folder).is_empty()).unwrap_or(tree.top.clone());
    let build = &globals["build"];
    let install_on =
        |platforms: &[&str]| install(tree, &folder, &for_platforms(build, platforms), is_format_3);
    let mut other_platforms = Vec::new();
    if fields(&build["platforms"]).next().is_some() {
        let others = SYSTEMS.iter().filter(|(_, others)| *others != platforms);
        other_platforms.extend(others.filter_map(|(_, others)| install_on(others).ok()));
    }
    let installation = match install_on(platforms) {
        Ok(installation) => installation,
        // The rock is meant for other systems only.
        Err(_) if !other_platforms.is_empty() => other_platforms.remove(0),
        Err(cause) => return Err(error_at("build", cause)),
    };
    let file_name = package_and_version(&file.path).and(file.path.file_name());
    let refusals = schema::refusals(&globals, &format, file_name.and_then(|name| name.to_str()));
    Ok(Rock {
        file,
        package: package.to_lowercase(),
        dependencies,
        installation,
        other_platforms,
        refusals: refusals.iter().map(|refusal| error_at(&refusal.word, &refusal.cause)).collect(),
    })
}
