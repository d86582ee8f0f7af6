//! Evidence that a build provides a module which has no Lua file in the checkout.

use crate::names::{self, first_part, last_part};
use crate::rock::dependencies::essence;
use crate::rock::installation::openers_in;
use crate::source::{self, SourceFile};
use crate::tree::Tree;
use bstr::ByteSlice;
use regex::bytes::Regex;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::Path;

/// Files that are compiled to Lua, or that a searcher loads as Lua.
const LUA_SOURCES: [&str; 11] =
    ["moon", "yue", "fnl", "tl", "ts", "etlua", "lp", "luac", "ljbc", "in", "tmpl"];
const LIBRARIES: [&str; 3] = ["so", "dll", "dylib"];
/// Languages in which modules and hosts are written.
const NATIVE_SOURCES: [&str; 15] =
    ["c", "cc", "cpp", "cxx", "h", "hpp", "m", "mm", "rs", "go", "zig", "java", "kt", "cs", "pas"];
const BUILD_SCRIPTS: [&str; 8] = ["mk", "cmake", "build", "am", "sh", "bazel", "ninja", "bat"];

#[derive(Default)]
pub struct Generated {
    /// By their last part, the dotted paths of the files that become modules.
    sources: FxHashMap<String, Vec<String>>,
    /// The names of libraries, of `luaopen_` functions and of the strings that are registered with Lua,
    /// each reduced by [`essence`].
    native_names: FxHashSet<String>,
    /// The last parts of the Lua files that a build script writes.
    build_outputs: FxHashSet<String>,
}

fn is_build_script(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.contains("makefile")
        || name == "cmakelists.txt"
        || names::has_extension(path, &BUILD_SCRIPTS)
}

fn first_groups<'t>(pattern: &'t Regex, text: &'t [u8]) -> impl Iterator<Item = String> {
    let groups =
        pattern.captures_iter(text).filter_map(|found| found.iter().skip(1).flatten().next());
    groups.map(|group| group.as_bytes().to_str_lossy().into_owned())
}

impl Generated {
    pub fn find(tree: &Tree) -> Self {
        let pattern = |text| Regex::new(text).expect("the pattern is valid");
        let registered = pattern(r#"(?-u)luaopen_(\w+)|"([\w./-]+)""#);
        let about_lua = pattern(r"(?i-u)lua|preload|module");
        let written = pattern(
            r"(?m-u)([\w-]+)\.lua *:(?:[^=]|$)|(?:>|-o|OUTPUT|BINARY_DIR|output *:) *\S*?([\w-]+)\.lua",
        );
        let mut generated = Self::default();
        for file in tree.files_under(&tree.top) {
            // These files are read once, and may be large, so their text is not kept.
            let read = || source::read(&file.path).unwrap_or_default();
            if names::has_extension(&file.path, &NATIVE_SOURCES) {
                for line in read().lines().filter(|line| about_lua.is_match(line)) {
                    generated
                        .native_names
                        .extend(first_groups(&registered, line).map(|name| essence(&name)));
                }
            } else if is_build_script(&file.path) {
                generated.build_outputs.extend(first_groups(&written, &read()));
            } else if names::has_extension(&file.path, &LIBRARIES) {
                let stem = file.path.file_stem().unwrap_or_default().to_string_lossy();
                generated.native_names.insert(essence(stem.trim_start_matches("lib")));
                generated.native_names.extend(openers_in(&read()).map(|name| essence(&name)));
                generated.add_source(tree, file);
            } else if names::has_extension(&file.path, &LUA_SOURCES) {
                generated.add_source(tree, file);
            }
        }
        generated
    }

    fn add_source(&mut self, tree: &Tree, file: &SourceFile) {
        let relative = file.path.strip_prefix(&tree.top).unwrap_or(&file.path);
        let stem = names::with_slashes(&relative.with_extension(""));
        let name = format!(
            ".{}",
            stem.trim_end_matches(".lua").trim_end_matches("/init").replace('/', ".")
        );
        self.sources.entry(last_part(&name).into()).or_default().push(name);
    }

    /// Whether a module of this name is built. A library's function may leave out the name of the package.
    pub fn has(&self, name: &str) -> bool {
        let mut sources = self.sources.get(last_part(name)).into_iter().flatten();
        sources.any(|source| source.ends_with(&format!(".{name}")))
            || self.native_names.contains(&essence(name))
            || name.split_once('.').is_some_and(|(_, inside)| {
                inside.contains('.') && self.native_names.contains(&essence(inside))
            })
            || self.build_outputs.contains(last_part(name))
    }

    /// Whether a library is built or shipped that may hold the module.
    pub fn may_have(&self, name: &str) -> bool {
        self.has(name)
            || [first_part(name), last_part(name)]
                .iter()
                .any(|part| self.native_names.contains(&essence(part)))
    }
}
