//! Everything that a dialect, a build or a platform decides.

use crate::bytes::join;
use crate::{Behaviour, Behaviours, Dialect};

/// The settings of one package library.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Settings {
    /// The dialect, which names the versioned environment variables.
    pub dialect: Dialect,
    /// What the library does where dialects differ.
    pub behaviours: Behaviours,
    /// The separators and marks.
    pub platform: Platform,
    /// `package.path` when no variable sets it.
    pub default_path: Vec<u8>,
    /// `package.cpath` when no variable sets it.
    pub default_cpath: Vec<u8>,
}

/// What depends on the operating system.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Platform {
    /// What replaces each dot of a module's name.
    pub folder_separator: Vec<u8>,
    /// What replaces `!` in the start-up paths. Only Windows does that.
    pub executable_folder: Option<Vec<u8>>,
}

impl Platform {
    /// Every system but Windows.
    pub fn unix() -> Self {
        Self { folder_separator: b"/".to_vec(), executable_folder: None }
    }

    /// Windows, for an interpreter in this folder.
    pub fn windows(executable_folder: &[u8]) -> Self {
        Self {
            folder_separator: b"\\".to_vec(),
            executable_folder: Some(executable_folder.to_vec()),
        }
    }
}

impl Settings {
    /// The settings of upstream's default build for Unix.
    pub fn new(dialect: Dialect) -> Self {
        let version = dialect.language();
        let shared = format!("/usr/local/share/lua/{version}/?");
        let native = format!("/usr/local/lib/lua/{version}/?");
        let installed = format!("{shared}.lua;{shared}/init.lua;{native}.lua;{native}/init.lua");
        let libraries = format!("{native}.so;/usr/local/lib/lua/{version}/loadall.so");
        let path = match dialect {
            Dialect::Lua51 => format!("./?.lua;{installed}"),
            Dialect::Lua52 => format!("{installed};./?.lua"),
            Dialect::LuaJit => {
                format!("./?.lua;/usr/local/share/luajit-2.1/?.lua;{shared}.lua;{shared}/init.lua")
            }
            _ => format!("{installed};./?.lua;./?/init.lua"),
        };
        let cpath = match dialect {
            Dialect::Lua51 | Dialect::LuaJit => format!("./?.so;{libraries}"),
            _ => format!("{libraries};./?.so"),
        };
        Self {
            dialect,
            behaviours: Behaviours::of(dialect),
            platform: Platform::unix(),
            default_path: path.into_bytes(),
            default_cpath: cpath.into_bytes(),
        }
    }

    /// The settings of upstream's default build for Windows, for an interpreter in this folder.
    pub fn windows(dialect: Dialect, executable_folder: &[u8]) -> Self {
        let version = dialect.language();
        let both = |folder: &str| format!("{folder}?.lua;{folder}?\\init.lua");
        let (own, beside) = (both("!\\lua\\"), both("!\\"));
        let shared = both(&format!("!\\..\\share\\lua\\{version}\\"));
        let (path, cpath) = match dialect {
            Dialect::Lua51 => {
                (format!(".\\?.lua;{own};{beside}"), ".\\?.dll;!\\?.dll;!\\loadall.dll".into())
            }
            Dialect::LuaJit => {
                (format!(".\\?.lua;{own};"), ".\\?.dll;!\\?.dll;!\\loadall.dll".into())
            }
            Dialect::Lua52 => {
                (format!("{own};{beside};.\\?.lua"), "!\\?.dll;!\\loadall.dll;.\\?.dll".into())
            }
            _ => (
                format!("{own};{beside};{shared};{}", both(".\\")),
                format!("!\\?.dll;!\\..\\lib\\lua\\{version}\\?.dll;!\\loadall.dll;.\\?.dll"),
            ),
        };
        Self {
            platform: Platform::windows(executable_folder),
            default_path: path.into_bytes(),
            default_cpath: cpath.into_bytes(),
            ..Self::new(dialect)
        }
    }

    /// Whether the library has this behaviour.
    pub fn has(&self, behaviour: Behaviour) -> bool {
        self.behaviours.has(behaviour)
    }

    /// The value of `package.config`.
    pub fn config(&self) -> Vec<u8> {
        let end = if self.has(Behaviour::ConfigNewline) { "\n" } else { "" };
        join!(self.platform.folder_separator, "\n;\n?\n!\n-", end)
    }

    /// The field of `package` from which `require` reads the searchers.
    pub fn searchers_field(&self) -> &'static str {
        if self.has(Behaviour::SearchersName) { "searchers" } else { "loaders" }
    }
}
