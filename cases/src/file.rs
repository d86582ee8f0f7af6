//! The kinds of file that a layout can hold.

use crate::repeated::{self, Repeated};
use crate::yaml::TextOr;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// One entry of a layout.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "TextOr<FileFields>", into = "TextOr<FileFields>")]
pub enum File {
    /// A file with this text.
    Text(String),
    /// A file with these bytes.
    Bytes(Vec<u8>),
    /// An empty folder.
    Folder,
    /// A symbolic link to this path.
    Symlink(String),
    /// A file without read permission.
    Unreadable,
    /// This source as bytecode, made by the VM that will load it.
    Compiled(String),
    /// A shared library.
    Library(Library),
}

/// A shared library made for a case.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Library {
    /// The functions that it exports.
    pub functions: Vec<String>,
    /// What each of them does.
    pub returns: Returns,
    /// A function that it calls but does not define.
    pub imports: Option<String>,
    /// A data symbol, and the Lua source whose bytecode it holds.
    pub embeds: Option<(String, String)>,
}

impl Library {
    /// The most functions that one library can export.
    pub const MAX_FUNCTIONS: usize = 8;
    /// The longest symbol, in bytes.
    pub const MAX_SYMBOL: usize = 500;

    /// A library whose functions return their labels.
    pub fn exporting<S: Into<String>>(functions: impl IntoIterator<Item = S>) -> Self {
        let functions = functions.into_iter().map(Into::into).collect();
        Self { functions, ..Self::default() }
    }
}

/// What the functions of a shared library do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Returns {
    /// Return "SYMBOL in PATH".
    #[default]
    Label,
    /// Return a table of the arguments, with their count in `n`.
    Arguments,
    /// Return how often the library was called since it was linked.
    Count,
    /// Return no value.
    Nothing,
    /// Raise the label.
    Error,
}

/// A value of a case's `files`.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "TextOr<FileFields>", into = "TextOr<FileFields>")]
#[schemars(rename = "File")]
pub(crate) struct Entry {
    pub file: File,
    pub copies: Option<usize>,
}

/// A file that is not plain text. Give one of text, hex, dir, symlink, unreadable, compiled and c.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
struct FileFields {
    /// The text, in which a piece may be repeated.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<TextOr<Repeated>>,
    /// The bytes, in hexadecimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    hex: Option<String>,
    /// An empty folder.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    dir: bool,
    /// A symbolic link to this path.
    #[serde(skip_serializing_if = "Option::is_none")]
    symlink: Option<String>,
    /// A file without read permission.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    unreadable: bool,
    /// Lua source, stored as bytecode.
    #[serde(skip_serializing_if = "Option::is_none")]
    compiled: Option<TextOr<Repeated>>,
    /// A shared library that exports these functions.
    #[serde(skip_serializing_if = "Option::is_none")]
    c: Option<Vec<String>>,
    /// What the library's functions do.
    #[serde(skip_serializing_if = "Option::is_none")]
    returns: Option<Returns>,
    /// A function that the library calls but does not define.
    #[serde(skip_serializing_if = "Option::is_none")]
    imports: Option<String>,
    /// One data symbol of the library, with the Lua source whose bytecode it holds.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    embeds: BTreeMap<String, String>,
    /// So many files, with the numbers from 1 in the place of each # in the path.
    #[serde(skip_serializing_if = "Option::is_none")]
    copies: Option<usize>,
}

impl TryFrom<TextOr<FileFields>> for Entry {
    type Error = String;

    fn try_from(form: TextOr<FileFields>) -> Result<Self, String> {
        let copies = if let TextOr::Map(fields) = &form { fields.copies } else { None };
        Ok(Self { file: form.try_into()?, copies })
    }
}

impl From<Entry> for TextOr<FileFields> {
    fn from(Entry { file, copies }: Entry) -> Self {
        match file.into() {
            Self::Map(fields) => Self::Map(FileFields { copies, ..fields }),
            Self::Text(text) if copies.is_some() => {
                let text = Some(TextOr::Text(text));
                Self::Map(FileFields { text, copies, ..FileFields::default() })
            }
            text => text,
        }
    }
}

impl TryFrom<TextOr<FileFields>> for File {
    type Error = String;

    fn try_from(form: TextOr<FileFields>) -> Result<Self, String> {
        let fields = match form {
            TextOr::Text(text) => return Ok(Self::Text(text)),
            TextOr::Map(fields) => fields,
        };
        let has_options =
            fields.returns.is_some() || fields.imports.is_some() || !fields.embeds.is_empty();
        if has_options && fields.c.is_none() {
            return Err("`returns`, `imports` and `embeds` go with `c`".into());
        }
        if fields.embeds.len() > 1 {
            return Err("a library embeds one symbol at most".into());
        }
        let bytes = fields.hex.map(|hex| {
            let digits: String = hex.split_whitespace().collect();
            hex::decode(digits).map_err(|_| "`hex` must be pairs of hexadecimal digits")
        });
        let library = fields.c.map(|functions| Library {
            functions,
            returns: fields.returns.unwrap_or_default(),
            imports: fields.imports,
            embeds: fields.embeds.into_iter().next(),
        });
        let kinds = [
            fields.text.map(TextOr::whole).transpose()?.map(Self::Text),
            bytes.transpose()?.map(Self::Bytes),
            fields.dir.then_some(Self::Folder),
            fields.symlink.map(Self::Symlink),
            fields.unreadable.then_some(Self::Unreadable),
            fields.compiled.map(TextOr::whole).transpose()?.map(Self::Compiled),
            library.map(Self::Library),
        ];
        let mut given = kinds.into_iter().flatten();
        match (given.next(), given.next()) {
            (Some(file), None) => Ok(file),
            _ => Err("a file is text or just one of hex, dir, symlink, unreadable, compiled and c"
                .into()),
        }
    }
}

impl From<File> for TextOr<FileFields> {
    fn from(file: File) -> Self {
        let mut fields = FileFields::default();
        match file {
            File::Text(text) => match TextOr::brief(text) {
                TextOr::Text(text) => return Self::Text(text),
                repeated => fields.text = Some(repeated),
            },
            File::Bytes(bytes) => fields.hex = Some(hex::encode(bytes)),
            File::Folder => fields.dir = true,
            File::Symlink(to) => fields.symlink = Some(to),
            File::Unreadable => fields.unreadable = true,
            File::Compiled(source) => fields.compiled = Some(TextOr::brief(source)),
            File::Library(library) => {
                fields.c = Some(library.functions);
                fields.returns = Some(library.returns).filter(|&kind| kind != Returns::Label);
                fields.imports = library.imports;
                fields.embeds = library.embeds.into_iter().collect();
            }
        }
        Self::Map(fields)
    }
}

impl File {
    /// The Lua source that the file holds, as text or as bytecode.
    pub fn source(&self) -> Option<&str> {
        match self {
            Self::Text(source) => Some(source),
            _ => self.source_to_compile(),
        }
    }

    /// The Lua source that a VM must compile before the file can be written.
    pub fn source_to_compile(&self) -> Option<&str> {
        match self {
            Self::Compiled(source) => Some(source),
            Self::Library(library) => library.embeds.as_ref().map(|(_, source)| source.as_str()),
            _ => None,
        }
    }

    /// The file's text, or what it is in parentheses. Not escaped.
    pub fn describe(&self) -> String {
        match self {
            Self::Text(text) if text.is_empty() => "(empty file)".into(),
            Self::Text(text) => repeated::describe(text),
            Self::Bytes(bytes) => format!("(bytes) {}", crate::lua::quote(bytes)),
            Self::Folder => "(folder)".into(),
            Self::Symlink(to) => format!("(link to {to})"),
            Self::Unreadable => "(unreadable)".into(),
            Self::Compiled(source) => format!("(bytecode of) {}", repeated::describe(source)),
            Self::Library(library) => library.describe(),
        }
    }
}

impl Library {
    fn describe(&self) -> String {
        let mut parts = vec![match self.functions.as_slice() {
            [] => "exports no function".to_owned(),
            functions => format!("exports {}", functions.join(", ")),
        }];
        parts.extend(match self.returns {
            Returns::Label => None,
            Returns::Arguments => Some("returns its arguments".into()),
            Returns::Count => Some("counts its calls".into()),
            Returns::Nothing => Some("returns nothing".into()),
            Returns::Error => Some("raises".into()),
        });
        parts.extend(self.imports.iter().map(|name| format!("imports {name}")));
        parts.extend(self.embeds.iter().map(|(name, lua)| format!("{name} holds `{lua}`")));
        format!("(C library: {})", parts.join("; "))
    }
}
