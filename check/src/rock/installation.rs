//! What `luarocks make` installs for a `build` table.

use crate::names;
use crate::rock::evaluate::{fields, list};
use crate::rock::manifest::{Installation, LuaModule, NamedFile, Purpose};
use crate::source::SourceFile;
use crate::tree::Tree;
use bstr::ByteSlice;
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The folders in which modules are detected, in order.
pub const SOURCE_FOLDERS: [&str; 3] = ["src", "lua", "lib"];
const NEVER_DETECTED: [&str; 3] = ["spec", "test.lua", "tests.lua"];

/// The modules that a C file opens, as their `luaopen_` functions spell them.
pub fn openers_in(source: &[u8]) -> impl Iterator<Item = String> {
    source.find_iter("luaopen_").map(|start| {
        let rest = source[start + "luaopen_".len()..].iter();
        let name = rest.take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_');
        name.map(|&byte| char::from(byte)).collect()
    })
}

/// Fills an [`Installation`] from the files of a checkout.
pub struct Installer<'t> {
    tree: &'t Tree,
    /// Where the rockspec's paths start.
    folder: PathBuf,
    pub installation: Installation,
}

impl<'t> Installer<'t> {
    pub fn new(tree: &'t Tree, folder: &Path) -> Self {
        Self { tree, folder: folder.to_owned(), installation: Installation::default() }
    }

    fn name_file(&mut self, written: &str, module: Option<&str>, purpose: Purpose) {
        self.installation.named_files.push(NamedFile {
            written: written.to_owned(),
            path: self.folder.join(written),
            module: module.map(String::from),
            purpose,
        });
    }

    fn add_listed(&mut self, installed_path: String, written: &str) {
        let module = LuaModule { file: self.folder.join(written), is_listed: true };
        self.installation.lua_modules.insert(installed_path, module);
    }

    fn add_unlisted(&mut self, folder: &Path, file: &SourceFile) {
        let installed_path =
            names::with_slashes(file.path.strip_prefix(folder).unwrap_or(&file.path));
        let module = LuaModule { file: file.path.clone(), is_listed: false };
        self.installation.lua_modules.entry(installed_path).or_insert(module);
    }

    /// Installs `build.modules` of a `builtin` build.
    pub fn add_modules(&mut self, modules: &Value) {
        for (name, source) in fields(modules) {
            let Some(name) = name else { continue };
            match source.as_str() {
                Some(written) if written.ends_with(".lua") => {
                    let [as_file, as_folder] = names::usual_paths(name);
                    let keeps_init =
                        Path::new(written).ends_with("init.lua") && !name.ends_with(".init");
                    self.add_listed(if keeps_init { as_folder } else { as_file }, written);
                    self.name_file(written, Some(name), Purpose::Copied);
                }
                _ => {
                    self.installation.built_modules.insert(names::dotted(name.as_bytes()));
                    let sources = source.get("sources").unwrap_or(source);
                    for written in list(sources).chain([sources]).filter_map(Value::as_str) {
                        self.name_file(written, Some(name), Purpose::Compiled);
                    }
                }
            }
        }
    }

    /// Notes the modules that a plug-in of LuaRocks builds, such as the one for Rust.
    pub fn add_built_modules(&mut self, modules: &Value) {
        let names = fields(modules).filter_map(|(key, value)| key.or(value.as_str()));
        self.installation.built_modules.extend(names.map(String::from));
    }

    /// Installs every Lua and C file of a folder.
    pub fn detect_modules(&mut self, folder: &Path) {
        let folder = &dunce::canonicalize(folder).unwrap_or(folder.to_owned());
        for file in self.tree.files_under(folder) {
            let relative = file.path.strip_prefix(folder).unwrap_or(&file.path);
            if NEVER_DETECTED.iter().any(|name| relative.starts_with(name)) {
                continue;
            }
            if names::has_extension(relative, &["lua"]) {
                self.add_unlisted(folder, file);
            } else if names::has_extension(relative, &["c"]) {
                // LuaRocks takes the name as it is, so `luaopen_a_b` gives the module `a_b`.
                let opened = openers_in(file.text()).next();
                self.installation.built_modules.extend(opened.or_else(|| names::of_path(relative)));
            }
        }
    }

    /// Installs the commands of a build whose modules are detected.
    pub fn detect_commands(&mut self) {
        let folders = ["src/bin", "bin"].map(|name| self.folder.join(name));
        if let Some(folder) = folders.iter().find(|folder| folder.is_dir()) {
            let files = self.tree.files_under(folder).iter().map(|file| file.path.clone());
            self.installation.commands.extend(files);
        }
    }

    /// Every `builtin` build copies the folder `lua`, whatever it lists.
    pub fn add_lua_folder(&mut self) {
        let folder = self.folder.join("lua");
        for file in self.tree.lua_files_under(&folder) {
            self.add_unlisted(&folder, file);
        }
    }

    /// Installs `build.install` and `build.copy_directories`, which hold for every type of build.
    pub fn add_copied_files(&mut self, build: &Value) {
        for (section, files) in fields(&build["install"]) {
            for (key, written) in fields(files) {
                let Some(written) = written.as_str() else { continue };
                self.name_file(written, key, Purpose::Copied);
                let file_name = written.rsplit('/').next().unwrap_or(written);
                match section {
                    Some("lua") if written.ends_with(".lua") => {
                        let installed_path = key.map(|name| name.replace('.', "/") + ".lua");
                        self.add_listed(installed_path.unwrap_or(file_name.to_owned()), written);
                    }
                    Some("lib") => {
                        // The key gives only the folder, and the library keeps its own name.
                        let stem = names::first_part(file_name);
                        let folder = key.and_then(|name| names::parents(name).next());
                        let name =
                            folder.map_or(stem.to_owned(), |folder| format!("{folder}.{stem}"));
                        self.installation.built_modules.insert(name);
                    }
                    Some("bin") => self.installation.commands.push(self.folder.join(written)),
                    _ => {}
                }
            }
        }
        for written in list(&build["copy_directories"]).filter_map(Value::as_str) {
            self.name_file(written, None, Purpose::Copied);
            self.installation.copied_folders.push(self.folder.join(written));
        }
    }
}
