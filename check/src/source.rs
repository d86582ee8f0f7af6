//! One file, which is read, parsed and compiled at most once.

use crate::syntax::embedded;
use crate::syntax::lexer::directives_in;
use crate::syntax::parser::parse;
use crate::syntax::tree::{Chunk, ParseError, Span};
use bstr::ByteSlice;
use luareq_reference::vm::{LoadError, Vm};
use luareq_reference::{Dialect, chunk_in};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{fs, io};

const MAX_FILE_MIB: u64 = 64;

/// A file of Lua or C that a project has or loads.
pub struct SourceFile {
    /// The same for every way to the file.
    pub path: PathBuf,
    /// The path as the user would write it.
    pub shown: String,
    /// Whether it is the project's, and not an installed one.
    pub is_own: bool,
    contents: OnceLock<io::Result<Vec<u8>>>,
    syntax: OnceLock<Result<Chunk, ParseError>>,
    /// By dialect, the compiler's complaint.
    compile_errors: [OnceLock<Option<String>>; Dialect::ALL.len()],
    line_starts: OnceLock<Vec<usize>>,
}

/// Reads a plain file. Opening a pipe would wait for its writer.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    if metadata.is_dir() {
        Err(io::Error::other("it is a folder"))
    } else if !metadata.is_file() {
        Err(io::Error::other("it is not a plain file"))
    } else if metadata.len() > MAX_FILE_MIB << 20 {
        let cause = format!("it is larger than the limit of {MAX_FILE_MIB} MiB");
        Err(io::Error::new(io::ErrorKind::FileTooLarge, cause))
    } else {
        fs::read(path)
    }
}

/// The line and the text of a message from a chunk without a name, such as `:3: unexpected symbol`.
pub fn split_message(message: &str) -> (Option<usize>, &str) {
    let parts = message.strip_prefix(':').and_then(|rest| rest.split_once(": "));
    match parts.and_then(|(line, text)| Some((line.parse().ok()?, text))) {
        Some((line, text)) => (Some(line), text),
        None => (None, message.trim_start_matches([':', ' '])),
    }
}

impl SourceFile {
    pub(crate) fn new(path: PathBuf, shown: String, is_own: bool) -> Self {
        Self {
            path,
            shown,
            is_own,
            contents: OnceLock::new(),
            syntax: OnceLock::new(),
            compile_errors: Default::default(),
            line_starts: OnceLock::new(),
        }
    }

    /// Code that is in no file, under a name for messages.
    pub fn in_memory(name: &str, code: Vec<u8>) -> Self {
        Self {
            contents: OnceLock::from(Ok(code)),
            ..Self::new(PathBuf::new(), name.to_owned(), true)
        }
    }

    /// The file's bytes, or why they cannot be read.
    pub fn contents(&self) -> Result<&[u8], &io::Error> {
        self.contents.get_or_init(|| read(&self.path)).as_deref()
    }

    /// The file's bytes; none if they cannot be read.
    pub fn text(&self) -> &[u8] {
        self.contents().unwrap_or_default()
    }

    pub(crate) fn is_bytecode(&self) -> bool {
        chunk_in(self.text(), Dialect::Lua54).trim_ascii_start().starts_with(b"\x1b")
    }

    pub(crate) fn syntax(&self) -> Result<&Chunk, &ParseError> {
        self.syntax.get_or_init(|| parse(self.text())).as_ref()
    }

    /// The comments that start with `luareq:`. They are found even in a file that cannot be parsed.
    pub(crate) fn directives(&self) -> Vec<Span> {
        if self.text().contains_str("luareq:") { directives_in(self.text()) } else { Vec::new() }
    }

    /// Reads the file as another language that only contains some Lua.
    pub(crate) fn read_as_embedded(&self, comment: &str) {
        self.syntax.get_or_init(|| Ok(embedded::requires_in(self.text(), comment)));
    }

    /// What the built-in VM of a dialect says against the file.
    pub(crate) fn compile_error(&self, dialect: Dialect) -> Result<Option<&str>, LoadError> {
        let vm = Vm::get(dialect)?;
        let compile = || vm.parse(chunk_in(self.text(), dialect)).err();
        Ok(self.compile_errors[dialect as usize].get_or_init(compile).as_deref())
    }

    /// Lua ends a line at a line feed, a carriage return, or one of each.
    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let text = self.text();
            let mut start = if text.starts_with(b"\xef\xbb\xbf") { 3 } else { 0 };
            let mut starts = vec![start];
            while let Some(length) = text[start..].find_byteset(b"\r\n") {
                let is_pair =
                    matches!(text[start + length..], [b'\r', b'\n', ..] | [b'\n', b'\r', ..]);
                start += length + if is_pair { 2 } else { 1 };
                starts.push(start);
            }
            starts
        })
    }

    /// The line of an offset, counted from 1.
    pub(crate) fn line_at(&self, offset: u32) -> usize {
        self.line_starts().partition_point(|&start| start <= offset as usize).max(1)
    }

    /// A whole line without its ending. A number past the last line gives the last.
    pub(crate) fn line_span(&self, line: usize) -> Span {
        let starts = self.line_starts();
        let start = starts[line.clamp(1, starts.len()) - 1];
        let rest = &self.text()[start..];
        Span::new(start, start + rest.find_byteset(b"\r\n").unwrap_or(rest.len()))
    }

    /// The only occurrence of `needle` in a line, or else the line without the space around it.
    pub fn span_in_line(&self, line: usize, needle: &[u8]) -> Span {
        let whole = self.line_span(line);
        let text = &self.text()[whole.range()];
        let (offset, length) = match text
            .find(needle)
            .filter(|&offset| !needle.is_empty() && text.rfind(needle) == Some(offset))
        {
            Some(offset) => (offset, needle.len()),
            None => (text.len() - text.trim_ascii_start().len(), text.trim_ascii().len()),
        };
        Span::new(whole.start as usize + offset, whole.start as usize + offset + length)
    }

    /// The first occurrence of `needle` in the file.
    pub(crate) fn span_of(&self, needle: &str) -> Option<Span> {
        self.text().find(needle).map(|start| Span::new(start, start + needle.len()))
    }
}

// A project makes one `SourceFile` for each file, so the address identifies the file.
impl PartialEq for SourceFile {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for SourceFile {}

impl std::hash::Hash for SourceFile {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        std::ptr::hash(self, state);
    }
}
