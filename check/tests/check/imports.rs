//! The files of this crate import each other in no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// By module path, the text of each source file.
fn read_modules(folder: &Path, prefix: &str, modules: &mut BTreeMap<String, String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = format!("{prefix}{}", path.file_stem().unwrap().display());
        if path.is_dir() {
            read_modules(&path, &format!("{name}::"), modules);
        } else {
            modules.insert(name, std::fs::read_to_string(path).unwrap());
        }
    }
}

/// The paths after each `crate::`, with the braces of a `use` multiplied out.
fn paths_in(text: &str) -> Vec<String> {
    let code: Vec<&str> =
        text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let mut paths = Vec::new();
    for rest in code.join(" ").split("crate::").skip(1) {
        let length = rest
            .find(|character: char| !character.is_alphanumeric() && !"_:".contains(character))
            .unwrap();
        match rest[length..].strip_prefix('{') {
            Some(list) => {
                let items = list[..list.find('}').unwrap()].split(',');
                paths.extend(items.map(|item| format!("{}{}", &rest[..length], item.trim())));
            }
            None => paths.push(rest[..length].to_owned()),
        }
    }
    paths
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut modules);
    let module_of = |path: &String| {
        modules
            .keys()
            .filter(|module| format!("{path}::").starts_with(&format!("{module}::")))
            .max_by_key(|module| module.len())
    };
    let mut imports: BTreeMap<&String, BTreeSet<&String>> = BTreeMap::new();
    for (module, text) in &modules {
        let outside_tests = text.split("#[cfg(test)]").next().unwrap();
        assert!(
            !outside_tests.contains("super::"),
            "{module} must import by `crate::`, so that this test sees it"
        );
        imports.insert(module, paths_in(outside_tests).iter().filter_map(module_of).collect());
    }
    assert!(imports.values().flatten().count() > modules.len());
    while let Some(&lowest) = imports
        .iter()
        .find(|(_, used)| used.iter().all(|module| !imports.contains_key(module)))
        .map(|(module, _)| module)
    {
        imports.remove(lowest);
    }
    assert!(imports.is_empty(), "these import a circle, or are in one: {:#?}", imports.keys());
}
