//! The versions of Lua that luareq knows.

use std::fmt;
use std::str::FromStr;

/// A version of Lua with its own package library.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Dialect {
    /// Lua 5.1.
    Lua51,
    /// Lua 5.2.
    Lua52,
    /// Lua 5.3.
    Lua53,
    /// Lua 5.4.
    Lua54,
    /// Lua 5.5.
    Lua55,
    /// LuaJIT 2.1.
    LuaJit,
}

impl Dialect {
    /// Every dialect, in the order that reports use.
    pub const ALL: &[Dialect] =
        &[Self::Lua51, Self::Lua52, Self::Lua53, Self::Lua54, Self::Lua55, Self::LuaJit];

    /// The name used on the command line and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lua51 => "5.1",
            Self::Lua52 => "5.2",
            Self::Lua53 => "5.3",
            Self::Lua54 => "5.4",
            Self::Lua55 => "5.5",
            Self::LuaJit => "luajit",
        }
    }

    /// The version of the language: the number in `_VERSION`.
    pub fn language(self) -> &'static str {
        match self {
            Self::LuaJit => "5.1",
            other => other.name(),
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A text that names no dialect.
#[derive(Debug, thiserror::Error)]
#[error("unknown dialect {0:?}; the dialects are 5.1, 5.2, 5.3, 5.4, 5.5 and luajit")]
pub struct UnknownDialect(String);

impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::ALL
            .iter()
            .copied()
            .find(|dialect| dialect.name().eq_ignore_ascii_case(text.trim()))
            .ok_or_else(|| UnknownDialect(text.to_owned()))
    }
}

#[cfg(feature = "serde")]
mod serialization {
    use super::Dialect;
    use serde::de::{Error, Visitor};
    use std::borrow::Cow;

    impl serde::Serialize for Dialect {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_str(self.name())
        }
    }

    struct DialectVisitor;

    impl Visitor<'_> for DialectVisitor {
        type Value = Dialect;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a dialect such as 5.4 or luajit")
        }

        fn visit_str<E: Error>(self, text: &str) -> Result<Dialect, E> {
            text.parse().map_err(E::custom)
        }
    }

    impl<'de> serde::Deserialize<'de> for Dialect {
        fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            // As text, since YAML would take `5.10` for the number 5.1.
            deserializer.deserialize_str(DialectVisitor)
        }
    }

    impl schemars::JsonSchema for Dialect {
        fn schema_name() -> Cow<'static, str> {
            "Dialect".into()
        }

        fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
            schemars::json_schema!({
                "description": "A version of Lua.",
                "anyOf": [
                    { "enum": ["5.1", "5.2", "5.3", "5.4", "5.5", "luajit", 5.1, 5.2, 5.3, 5.4, 5.5] },
                    { "type": "string", "pattern": "^[Ll][Uu][Aa][Jj][Ii][Tt]$" }
                ]
            })
        }
    }
}
