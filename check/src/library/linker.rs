//! The search for libraries and symbols that `dlopen` makes on Linux, with glibc or musl.

use crate::globs::Globs;
use crate::library::elf::Elf;
use crate::source;
use bstr::{BString, ByteSlice};
use luareq_reference::vm::system;
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};

/// musl is one file, and answers to all of these names.
const PARTS_OF_MUSL: [&str; 7] =
    ["libc.", "libm.", "libdl.", "librt.", "libpthread.", "libutil.", "libxnet."];
const MAX_INCLUDE_DEPTH: usize = 4;

/// What linking a library would fail on.
#[derive(Default)]
pub struct Unlinked {
    pub libraries: Vec<BString>,
    /// With `@VERSION` if only that version is lacking.
    pub symbols: Vec<BString>,
}

/// A process, with what it has linked so far.
pub struct Linker {
    working_folder: PathBuf,
    is_musl: bool,
    /// The program's `DT_RPATH`, which counts for every library.
    inherited_folders: Vec<PathBuf>,
    from_environment: Vec<PathBuf>,
    system_folders: Vec<PathBuf>,
    linked: Vec<Elf>,
    linked_names: FxHashSet<BString>,
}

/// The folders of a list such as a `DT_RUNPATH`. `$ORIGIN` is the folder by which the file was opened.
fn folders_in(list: &[u8], origin: &Path) -> Vec<PathBuf> {
    let origin = system::bytes_of(origin.as_os_str());
    let expanded = list.replace("${ORIGIN}", &origin).replace("$ORIGIN", &origin);
    let entries = expanded.split(|byte| b":\n".contains(byte)).filter(|entry| !entry.is_empty());
    entries.map(|entry| system::path_of(entry).into_owned()).collect()
}

/// The folders that `ld.so.conf` lists, from which glibc's cache is made.
fn configured_folders(file: &Path, depth: usize, folders: &mut Vec<PathBuf>) {
    let text = source::read(file).unwrap_or_default();
    for line in
        text.to_str_lossy().lines().map(|line| line.split('#').next().unwrap_or(line).trim())
    {
        match line.strip_prefix("include ") {
            Some(pattern) if depth < MAX_INCLUDE_DEPTH => {
                let pattern = Path::new("/etc").join(pattern.trim());
                let globs = Globs::try_from(vec![pattern.to_string_lossy().into_owned()])
                    .unwrap_or_default();
                let entries = pattern
                    .parent()
                    .and_then(|folder| folder.read_dir().ok())
                    .into_iter()
                    .flatten();
                let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
                files.sort();
                for included in files.iter().filter(|included| globs.matches(included)) {
                    configured_folders(included, depth + 1, folders);
                }
            }
            None if line.starts_with('/') => folders.push(line.into()),
            _ => {}
        }
    }
}

fn system_folders(musl_linker: Option<&Path>) -> Vec<PathBuf> {
    let Some(linker) = musl_linker else {
        let mut folders = Vec::new();
        configured_folders(Path::new("/etc/ld.so.conf"), 0, &mut folders);
        folders.extend(["/lib64", "/usr/lib64", "/lib", "/usr/lib"].map(PathBuf::from));
        return folders;
    };
    let name = linker.file_name().unwrap_or_default().to_string_lossy().replace(".so.1", ".path");
    let prefix = linker.ancestors().nth(2).unwrap_or(Path::new("/"));
    let list = source::read(&prefix.join("etc").join(name))
        .unwrap_or(b"/lib:/usr/local/lib:/usr/lib".into());
    folders_in(&list, Path::new(""))
}

impl Linker {
    /// The state of a program once it has started. Returns None if it is not a dynamically linked ELF file.
    pub fn for_program(program: &Path, working_folder: &Path, library_path: &[u8]) -> Option<Self> {
        // A program's `$ORIGIN` is that of its real file, whereas a library's is that of a link to it.
        let program = dunce::canonicalize(program).ok()?;
        let origin = program.parent()?;
        let elf = Elf::read(&program)?;
        let interpreter = system::path_of(elf.interpreter.as_ref()?).into_owned();
        let is_musl = interpreter.to_string_lossy().contains("ld-musl");
        let rpath = elf.rpath.as_ref().filter(|_| elf.runpath.is_none());
        let mut linker = Self {
            working_folder: working_folder.to_owned(),
            is_musl,
            inherited_folders: rpath.map(|list| folders_in(list, origin)).unwrap_or_default(),
            from_environment: folders_in(library_path, origin),
            system_folders: system_folders(is_musl.then_some(&interpreter)),
            linked: Elf::read(&interpreter).into_iter().collect(),
            linked_names: interpreter
                .file_name()
                .map(|name| system::bytes_of(name).as_ref().into())
                .into_iter()
                .collect(),
        };
        linker.add(elf, origin, &[], &mut Vec::new());
        Some(linker)
    }

    pub fn is_musl(&self) -> bool {
        self.is_musl
    }

    /// Links a file and all that it needs. `inherited` are the `DT_RPATH` folders of the files that led here.
    fn add(&mut self, elf: Elf, origin: &Path, inherited: &[PathBuf], missing: &mut Vec<BString>) {
        let own_folders = |list: &Option<BString>| {
            list.as_ref().map(|list| folders_in(list, origin)).unwrap_or_default()
        };
        let passed_on = match &elf.runpath {
            None => [&own_folders(&elf.rpath), inherited].concat(),
            Some(_) if self.is_musl => [&own_folders(&elf.runpath), inherited].concat(),
            Some(_) => inherited.to_vec(),
        };
        let mut folders = Vec::new();
        if elf.runpath.is_none() || self.is_musl {
            folders.extend(passed_on.iter().chain(&self.inherited_folders).cloned());
        }
        folders.extend(
            [&self.from_environment, &own_folders(&elf.runpath), &self.system_folders]
                .into_iter()
                .flatten()
                .cloned(),
        );

        let (needed, architecture) = (elf.needed.clone(), elf.architecture);
        self.linked.push(elf);
        for name in needed {
            let is_musl_itself =
                self.is_musl && PARTS_OF_MUSL.iter().any(|part| name.starts_with_str(part));
            if is_musl_itself || !self.linked_names.insert(name.clone()) {
                continue;
            }
            let candidates = if name.contains(&b'/') {
                folders_in(&name, origin)
            } else {
                folders.iter().map(|folder| folder.join(system::path_of(&name))).collect()
            };
            let found =
                candidates.iter().map(|path| self.working_folder.join(path)).find_map(|path| {
                    Elf::read(&path)
                        .filter(|library| library.architecture == architecture)
                        .map(|library| (library, path))
                });
            match found {
                Some((library, path)) => {
                    self.add(library, path.parent().unwrap_or(&path), &passed_on, missing)
                }
                None => missing.push(name),
            }
        }
    }

    /// What `dlopen` would miss for a library that it opens at this path.
    pub fn link(mut self, library: Elf, opened_as: &Path) -> Unlinked {
        let mut unlinked = Unlinked::default();
        let first_new = self.linked.len();
        self.add(library, opened_as.parent().unwrap_or(opened_as), &[], &mut unlinked.libraries);
        for import in self.linked[first_new..].iter().flat_map(|file| &file.imports) {
            let mut providers =
                self.linked.iter().filter(|file| file.exports.contains(&import.name)).peekable();
            if providers.peek().is_none() {
                unlinked.symbols.push(import.name.clone());
            } else if let Some(version) = import.version.as_ref().filter(|_| !self.is_musl)
                && providers.all(|file| !file.defined_versions.is_empty())
                && !self.linked.iter().any(|file| file.defined_versions.contains(version))
            {
                unlinked.symbols.push(format!("{}@{version}", import.name).into());
            }
        }
        unlinked
    }
}
