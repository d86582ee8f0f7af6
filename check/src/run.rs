//! What a real run of a part needs to know. The running itself is left to the caller.

use crate::lua::Lua;
use crate::names;
use crate::paths::{LAYOUT, Paths};
use crate::project::part::{Entry, Part, Role, Start};
use crate::source::SourceFile;
use crate::syntax::tree::{Expression, Statement};
use bstr::ByteSlice;
use luareq_reference::PathKind;
use luareq_reference::vm::system;
use std::path::Path;

/// Files in these folders are programs, even if they return a value.
const SCRIPT_FOLDERS: [&str; 5] = ["bin", "ci", "script", "scripts", "tools"];

/// The entries of a part, divided by whether it is safe to run them unasked.
pub struct RunPlan<'a> {
    /// The scripts that the user has named, and the modules.
    pub entries: Vec<Entry<'a>>,
    /// Scripts that were not named. One may well publish a release or delete files.
    pub skipped: Vec<&'a SourceFile>,
}

impl<'a> Part<'a> {
    fn is_plainly_a_module(&self, file: &SourceFile) -> bool {
        let last_statement = file.syntax().ok().and_then(|chunk| chunk.main.body.statements.last());
        let returns_a_module = match last_statement {
            Some((Statement::Return(values), _)) => {
                matches!(
                    values[..],
                    [Expression::Variable(_) | Expression::Table(_) | Expression::Function(_)]
                )
            }
            _ => false,
        };
        let relative = file.path.strip_prefix(&self.folder).unwrap_or(&file.path);
        let is_a_program = file.text().starts_with(b"#!")
            || relative.iter().any(|name| SCRIPT_FOLDERS.iter().any(|folder| name == *folder));
        self.namespaces.is_required(file) || returns_a_module && !is_a_program
    }

    /// Which entries `--run` starts.
    pub fn run_plan(&self) -> RunPlan<'a> {
        let may_run = |entry: &Entry<'a>| match &entry.start {
            Start::Script(_) => {
                self.project.named_scripts.iter().any(|script| script.real_path == entry.file.path)
            }
            Start::Module(name) => {
                let listed =
                    self.installation().and_then(|installation| installation.lua_module(name));
                listed.is_some_and(|module| module.is_listed)
                    || entry.role == Role::Main
                    || self.is_plainly_a_module(entry.file)
            }
        };
        let (entries, skipped): (Vec<Entry<'a>>, Vec<Entry<'a>>) =
            self.entries.iter().cloned().partition(may_run);
        RunPlan { entries, skipped: skipped.into_iter().map(|entry| entry.file).collect() }
    }

    /// The value of a path for a run, with the project's roots spelt out as templates.
    pub fn path_for_run(&self, lua: &Lua, kind: PathKind) -> Vec<u8> {
        let mut templates = Vec::new();
        for root in self.roots.iter().filter(|root| root.package.is_empty()) {
            if !(root.is_inferred && self.project.has_named_scripts()) {
                let folder = Path::new(".")
                    .join(root.folder.strip_prefix(&self.run_folder).unwrap_or(&root.folder));
                let paths = root
                    .templates
                    .split(';')
                    .map(|template| folder.join(template.trim_start_matches("./")));
                templates.extend(paths.map(|path| system::bytes_of(path.as_os_str()).into_owned()));
            }
        }
        let path =
            Paths::at_start(self, lua).get(kind).replace([LAYOUT], bstr::join(";", templates));
        path.trim_start_with(|character| character == ';').to_vec()
    }

    /// The modules that no template can lead to, because a rockspec or a package root renames their files.
    pub fn renamed_modules(&self) -> Vec<(String, &'a SourceFile)> {
        let mut modules = Vec::new();
        for (path, module) in
            self.rock().into_iter().flat_map(|rock| &rock.installation.lua_modules)
        {
            modules.extend(names::of_path(Path::new(path)).zip(self.tree().open(&module.file)));
        }
        for root in self.roots.iter().filter(|root| root.is_inferred && !root.package.is_empty()) {
            modules.extend(
                self.tree()
                    .lua_files_under(&root.folder)
                    .filter_map(|file| Some((root.name_of(file)?, file))),
            );
        }
        modules
    }

    /// The Lua files beneath the folder in which the part's programs run.
    pub fn lua_files(&self) -> Vec<&'a SourceFile> {
        self.tree().lua_files_under(&self.run_folder).collect()
    }

    /// The file at a path that a run has reported.
    pub fn file_at(&self, path: &Path) -> Option<&'a SourceFile> {
        self.tree().open(&self.run_folder.join(path)).filter(|file| file.path.is_file())
    }
}
