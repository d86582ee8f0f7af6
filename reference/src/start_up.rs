//! The values of `package.path` and `package.cpath` at start-up.

use crate::bytes::join;
use crate::{Behaviour, Settings};
use bstr::ByteSlice;

/// One of the two search paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathKind {
    /// `package.path`.
    Lua,
    /// `package.cpath`.
    C,
}

impl PathKind {
    /// The field of `package`.
    pub fn field(self) -> &'static str {
        match self {
            Self::Lua => "path",
            Self::C => "cpath",
        }
    }
}

impl Settings {
    /// The environment variables that can set a path. The first that exists wins.
    pub fn variables(&self, kind: PathKind) -> Vec<String> {
        let plain = format!("LUA_{}", kind.field().to_uppercase());
        let versioned = format!("{plain}_{}", self.dialect.language().replace('.', "_"));
        if self.has(Behaviour::VersionedVariables) { vec![versioned, plain] } else { vec![plain] }
    }

    /// The path at start-up. `lookup` gives the value of an environment variable.
    pub fn initial_path(
        &self,
        kind: PathKind,
        lookup: impl Fn(&str) -> Option<Vec<u8>>,
    ) -> Vec<u8> {
        let default = match kind {
            PathKind::Lua => &self.default_path,
            PathKind::C => &self.default_cpath,
        };
        let path = match self.variables(kind).iter().find_map(|name| lookup(name)) {
            None => default.clone(),
            Some(value) if self.has(Behaviour::TidyDefault) => insert_default_once(&value, default),
            // Byte 1 stands for the default here, so one that the user wrote expands as well.
            Some(value) => value.replace(";;", ";\x01;").replace("\x01", default),
        };
        match &self.platform.executable_folder {
            Some(folder) => path.replace("!", folder),
            None => path,
        }
    }
}

fn insert_default_once(value: &[u8], default: &[u8]) -> Vec<u8> {
    let Some((before, after)) = value.split_once_str(";;") else {
        return value.to_vec();
    };
    let separator = |side: &[u8]| if side.is_empty() { "" } else { ";" };
    join!(before, separator(before), default, separator(after), after)
}
