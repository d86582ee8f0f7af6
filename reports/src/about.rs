//! What a target file says about a target for the readers of a report.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What a target is. Any part may be missing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct About {
    /// The targets that it is ranked with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<Group>,
    /// The language that it is written in.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub language: String,
    /// The address of its home page.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub link: String,
}

/// A kind of target, in the order of a report.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub enum Group {
    /// A build of Lua or LuaJIT itself.
    Upstream,
    /// Lua for another language or runtime.
    Port,
    /// A program that embeds upstream.
    Host,
    /// A replacement for `require`, or an added searcher.
    Replacement,
    /// A bundler.
    Bundler,
}

impl Group {
    pub(crate) fn title(group: Option<Self>) -> &'static str {
        match group {
            Some(Self::Upstream) => "Upstream",
            Some(Self::Port) => "Ports",
            Some(Self::Host) => "Hosts",
            Some(Self::Replacement) => "Replacements and searchers",
            Some(Self::Bundler) => "Bundlers",
            None => "Other targets",
        }
    }
}

impl About {
    /// Whether a text is an address that a report may link to.
    pub fn is_link(text: &str) -> bool {
        let is_plain = |character: char| {
            character.is_ascii_alphanumeric() || "-._~:/?#@!&*+,;=%".contains(character)
        };
        let rest = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://"));
        rest.is_some_and(|rest| !rest.is_empty() && rest.len() < 500 && rest.chars().all(is_plain))
    }

    /// The link, unless it could do more than lead to a page.
    pub(crate) fn safe_link(&self) -> Option<&str> {
        Some(self.link.as_str()).filter(|link| Self::is_link(link))
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}
