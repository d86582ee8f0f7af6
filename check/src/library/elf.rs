//! What the dynamic linker reads in an ELF file.

use crate::source;
use bstr::{BString, ByteSlice};
use object::read::elf::{ElfFile, FileHeader, ProgramHeader};
use object::{Architecture, ExportFlags, ImportFlags, Object, ObjectKind, elf};
use rustc_hash::FxHashSet;
use std::path::Path;

pub struct Import {
    pub name: BString,
    /// The version of the symbol that is required, such as `GLIBC_2.34`.
    pub version: Option<BString>,
}

pub struct Elf {
    pub architecture: Architecture,
    /// The linker that starts it, if it is a program.
    pub interpreter: Option<BString>,
    /// Whether it is a program, position-independent or not.
    pub is_program: bool,
    pub needed: Vec<BString>,
    /// `DT_RPATH`, which counts only without a `DT_RUNPATH`.
    pub rpath: Option<BString>,
    pub runpath: Option<BString>,
    /// The symbols that it must find. A weak import may stay undefined, so it is left out.
    pub imports: Vec<Import>,
    pub exports: FxHashSet<BString>,
    pub defined_versions: FxHashSet<BString>,
}

impl Elf {
    pub fn read(path: &Path) -> Option<Self> {
        match object::File::parse(&*source::read(path).ok()?).ok()? {
            object::File::Elf32(file) => Self::of(&file),
            object::File::Elf64(file) => Self::of(&file),
            _ => None,
        }
    }

    fn of<Header: FileHeader>(file: &ElfFile<'_, Header>) -> Option<Self> {
        let mut segments = file.elf_program_headers().iter();
        let interpreter =
            segments.find_map(|segment| segment.interpreter(file.endian(), file.data()).ok()?);
        let mut parsed = Self {
            architecture: file.architecture(),
            interpreter: interpreter.map(BString::from),
            is_program: file.kind() == ObjectKind::Executable,
            needed: Vec::new(),
            rpath: None,
            runpath: None,
            imports: Vec::new(),
            exports: FxHashSet::default(),
            defined_versions: FxHashSet::default(),
        };
        let table = file.elf_dynamic_table().ok()?;
        for entry in table.iter() {
            let text = || table.string(entry).ok().map(BString::from);
            match entry.tag {
                elf::DT_NEEDED => parsed.needed.extend(text()),
                elf::DT_RPATH => parsed.rpath = text(),
                elf::DT_RUNPATH => parsed.runpath = text(),
                elf::DT_FLAGS_1 => parsed.is_program |= entry.val & elf::DF_1_PIE.0 != 0,
                _ => {}
            }
        }
        for import in file.imports().ok()?.flatten().filter(|import| !import.is_weak()) {
            if let (Some(name), ImportFlags::Elf { version, .. }) =
                (import.name().into_name(), import.flags())
            {
                parsed
                    .imports
                    .push(Import { name: name.into(), version: version.map(BString::from) });
            }
        }
        for export in file.exports().ok()?.flatten() {
            parsed.exports.extend(export.name().into_name().map(BString::from));
            if let ExportFlags::Elf { version: Some(version), .. } = export.flags()
                && !parsed.defined_versions.contains(version.as_bstr())
            {
                parsed.defined_versions.insert(version.into());
            }
        }
        Some(parsed)
    }
}
