//! Values that a source states, to which the reference itself is held.

use crate::Dialect;
use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize};

/// What a step must do on the reference.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Expect {
    /// Where this holds; everywhere if empty.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub dialects: Vec<Dialect>,
    /// All the results.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub returns: Option<Vec<Stated>>,
    /// The first result.
    #[serde(deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub first: Option<Stated>,
    /// A part of the error message.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub raises: Option<String>,
    /// A part of a string among the results.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contains: Option<String>,
    /// The arguments of each call of `note`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notes: Option<Vec<Vec<Stated>>>,
}

/// A Lua value that YAML can spell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a string, an integer, a boolean or null")]
pub enum Stated {
    /// `nil`, written `null`.
    Nil,
    /// `true` or `false`.
    Boolean(bool),
    /// A whole number.
    Integer(i64),
    /// A string.
    Text(String),
}

/// `first: null` states nil; only a missing key states nothing.
fn present<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Stated>, D::Error> {
    Stated::deserialize(deserializer).map(Some)
}
