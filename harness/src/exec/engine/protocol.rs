//! The messages of the adapter protocol, which `docs/adapters.md` describes.

use super::Job;
use crate::exec::layout::{Content, Entry};
use luareq_reference::{Behaviour, Dialect, Event, Settings, Speaker};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// The version of the protocol.
pub const VERSION: u32 = 1;

/// Bytes, written in hexadecimal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Hex(#[serde(with = "hex")] Vec<u8>);

/// One script for an adapter to run.
#[derive(Serialize, Deserialize)]
pub struct Request<'a> {
    pub protocol: u32,
    pub id: u64,
    pub cwd: Cow<'a, str>,
    pub env: Cow<'a, BTreeMap<String, String>>,
    pub ignore_env: bool,
    #[serde(skip_deserializing)]
    files: Vec<FileData<'a>>,
    pub script_name: String,
    pub script: Cow<'a, str>,
    /// Only between luareq and its own workers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reference: Option<ReferenceSettings>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum FileData<'a> {
    File { path: &'a str, hex: String },
    Dir { path: &'a str },
    Symlink { path: &'a str, to: &'a str },
    Unreadable { path: &'a str },
}

impl<'a> Request<'a> {
    pub fn new(id: u64, job: &'a Job<'a>) -> Self {
        let data = |Entry { path, content }: &'a Entry| match content {
            Content::Bytes(bytes) => FileData::File { path, hex: hex::encode(bytes) },
            Content::Folder => FileData::Dir { path },
            Content::Symlink(to) => FileData::Symlink { path, to },
            Content::Unreadable => FileData::Unreadable { path },
        };
        // The reference reads the disk.
        let files = job.files.iter().filter(|_| job.reference.is_none());
        Self {
            protocol: VERSION,
            id,
            cwd: job.folder.into(),
            env: Cow::Borrowed(&job.env),
            ignore_env: job.ignore_env,
            files: files.map(data).collect(),
            script_name: job.script_path.clone(),
            script: job.script.into(),
            reference: job.reference.as_ref().map(ReferenceSettings::of),
        }
    }
}

/// The parts of [`Settings`] that a probe or a target file can change.
#[derive(Serialize, Deserialize)]
pub struct ReferenceSettings {
    behaviours: Vec<Behaviour>,
    folder_separator: Hex,
    executable_folder: Option<Hex>,
    default_path: Hex,
    default_cpath: Hex,
}

impl ReferenceSettings {
    fn of(settings: &Settings) -> Self {
        Self {
            behaviours: settings.behaviours.iter().collect(),
            folder_separator: Hex(settings.platform.folder_separator.clone()),
            executable_folder: settings.platform.executable_folder.clone().map(Hex),
            default_path: Hex(settings.default_path.clone()),
            default_cpath: Hex(settings.default_cpath.clone()),
        }
    }

    pub fn into_settings(self, dialect: Dialect) -> Settings {
        let mut settings = Settings::new(dialect);
        settings.behaviours = self.behaviours.into_iter().collect();
        settings.platform.folder_separator = self.folder_separator.0;
        settings.platform.executable_folder = self.executable_folder.map(|folder| folder.0);
        settings.default_path = self.default_path.0;
        settings.default_cpath = self.default_cpath.0;
        settings
    }
}

/// An adapter's answer. Fields that it does not know are ignored.
#[derive(Debug, Serialize, Deserialize)]
pub struct Reply {
    pub protocol: u32,
    pub id: u64,
    pub output: String,
    #[serde(default)]
    pub error: Option<String>,
    #[serde(default)]
    pub restart: bool,
    /// Only between luareq and its own workers.
    #[serde(default, skip_serializing_if = "Vec::is_empty", rename = "luareq_trace")]
    pub trace: Vec<Traced>,
}

impl Reply {
    /// Reads the reply to the request `id`, or says what the adapter did instead.
    pub fn parse(line: &[u8], id: u64) -> Result<Self, String> {
        // A port's error message need not be UTF-8.
        let reply: Self = serde_json::from_str(&String::from_utf8_lossy(line)).map_err(|_| {
            "answered with a line that is not a reply of the adapter protocol".to_owned()
        })?;
        if reply.protocol != VERSION {
            Err(format!("speaks version {} of the adapter protocol, not {VERSION}", reply.protocol))
        } else if reply.id != id {
            Err("answered another request than the one that was sent".into())
        } else {
            Ok(reply)
        }
    }
}

/// An [`Event`] on its way from a worker.
#[derive(Debug, Serialize, Deserialize)]
pub enum Traced {
    Preload(Hex, bool),
    File(Hex, bool),
    Symbol(Hex, Hex, bool),
    Parser(Hex),
    System(Hex),
    Linker(Hex),
    BadArguments(Vec<u32>),
}

impl Traced {
    pub fn of(event: Event) -> Option<Self> {
        Some(match event {
            Event::Preload { name, found } => Self::Preload(Hex(name), found),
            Event::File { path, found } => Self::File(Hex(path), found),
            Event::Symbol { library, name, found } => Self::Symbol(Hex(library), Hex(name), found),
            Event::PassedOn { speaker: Speaker::Parser, text } => Self::Parser(Hex(text)),
            Event::PassedOn { speaker: Speaker::System, text } => Self::System(Hex(text)),
            Event::PassedOn { speaker: Speaker::Linker, text } => Self::Linker(Hex(text)),
            Event::BadArguments(positions) => Self::BadArguments(positions),
            _ => return None,
        })
    }

    pub fn into_event(self) -> Event {
        match self {
            Self::Preload(name, found) => Event::Preload { name: name.0, found },
            Self::File(path, found) => Event::File { path: path.0, found },
            Self::Symbol(library, name, found) => {
                Event::Symbol { library: library.0, name: name.0, found }
            }
            Self::Parser(text) => Event::PassedOn { speaker: Speaker::Parser, text: text.0 },
            Self::System(text) => Event::PassedOn { speaker: Speaker::System, text: text.0 },
            Self::Linker(text) => Event::PassedOn { speaker: Speaker::Linker, text: text.0 },
            Self::BadArguments(positions) => Event::BadArguments(positions),
        }
    }
}
