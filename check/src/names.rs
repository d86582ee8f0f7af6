//! Module names, and how they relate to paths.

use bstr::ByteSlice;
use std::path::{Component, Path, PathBuf};

/// A name in the one spelling that is used to compare names: `./a/b` becomes `a.b`.
pub fn dotted(name: &[u8]) -> String {
    name.to_str_lossy().replace('/', ".").trim_start_matches('.').to_owned()
}

pub fn first_part(name: &str) -> &str {
    name.split('.').next().unwrap_or(name)
}

pub fn last_part(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// `a.b` and `a`, for `a.b.c`.
pub fn parents(name: &str) -> impl Iterator<Item = &str> {
    name.rmatch_indices('.').map(|(dot, _)| &name[..dot])
}

/// Whether a name is `namespace` or lies beneath it.
pub fn is_within(name: &str, namespace: &str) -> bool {
    name.strip_prefix(namespace).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// The name that leads to a file at this relative path. No name leads through a dot.
pub fn of_path(relative: &Path) -> Option<String> {
    let stem = relative.with_extension("");
    let mut parts: Vec<&str> = stem.iter().map(|part| part.to_str()).collect::<Option<_>>()?;
    if parts.len() > 1 && parts.last() == Some(&"init") {
        parts.pop();
    }
    parts.iter().all(|part| !part.contains('.')).then(|| parts.join("."))
}

/// The relative paths at which the usual templates look for a name.
pub fn usual_paths(name: &str) -> [String; 2] {
    let stem = name.replace('.', "/");
    [format!("{stem}.lua"), format!("{stem}/init.lua")]
}

/// A path with slashes on every system, and without `.` parts.
pub fn with_slashes(path: &Path) -> String {
    let parts = path.components().filter(|part| *part != Component::CurDir);
    parts.collect::<PathBuf>().to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|actual| extensions.iter().any(|wanted| actual == *wanted))
}
