//! The shape that `docs/architecture.md` describes.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// From the top down.
const LAYERS: [&str; 12] = [
    "cli", "check", "testing", "session", "fuzz", "diagnose", "suite", "judge", "oracle", "target",
    "exec", "base",
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn a_module_imports_only_from_those_below_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut modules = BTreeSet::new();
    for path in sources(&source) {
        let inside = path.strip_prefix(&source).unwrap();
        let first = Path::new(inside.iter().next().unwrap());
        let module = first.file_stem().unwrap().to_str().unwrap().to_owned();
        // The command may use all, by the public names too.
        if !["lib", "main", "cli"].contains(&&*module) {
            let own = LAYERS.iter().position(|layer| *layer == module).expect(&module);
            let text = fs::read_to_string(&path).unwrap();
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            for used in code.flat_map(|line| line.split("crate::").skip(1)) {
                let is_below = LAYERS[own..].iter().any(|layer| used.starts_with(layer));
                assert!(is_below, "{} uses crate::{used}", inside.display());
            }
        }
        modules.insert(module);
    }
    assert_eq!(modules.len(), LAYERS.len() + ["lib", "main"].len());
}

#[test]
fn only_the_command_depends_on_tables_completions_and_progress_bars() {
    let crates = |features: &[&str]| {
        let mut tree = Command::new(env!("CARGO"));
        tree.args(["tree", "--offline", "-p", "luareq", "--edges", "no-dev", "--prefix", "none"]);
        String::from_utf8(tree.args(features).output().unwrap().stdout).unwrap()
    };
    let (with, without) = (crates(&[]), crates(&["--no-default-features"]));
    assert!(without.contains("\nrayon "));
    for name in ["\nclap_complete ", "\nindicatif ", "\ntabled "] {
        assert!(with.contains(name) && !without.contains(name), "{name}");
    }
}
