//! Lists of globs in data files and settings.

use globset::{GlobBuilder, GlobSet};
use serde::Deserialize;
use std::path::Path;

/// A `*` stays within one folder, `**` does not, and letter case is ignored.
#[derive(Default, Deserialize)]
#[serde(try_from = "Vec<String>")]
pub struct Globs(GlobSet);

impl TryFrom<Vec<String>> for Globs {
    type Error = globset::Error;

    fn try_from(patterns: Vec<String>) -> Result<Self, Self::Error> {
        let mut set = GlobSet::builder();
        for pattern in patterns {
            let mut glob = GlobBuilder::new(pattern.trim_start_matches("./").trim_end_matches('/'));
            glob.literal_separator(true).case_insensitive(true).empty_alternates(true);
            set.add(glob.build()?);
        }
        set.build().map(Self)
    }
}

impl Globs {
    pub fn matches(&self, path: impl AsRef<Path>) -> bool {
        self.0.is_match(path)
    }

    /// Whether the relative path or a folder above it matches.
    pub fn covers(&self, path: &Path) -> bool {
        path.ancestors().any(|ancestor| self.matches(ancestor))
    }
}
