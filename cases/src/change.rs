//! What differs between the versions of Lua, for people to read.

use crate::{Case, Dialect, File};
use luareq_reference::Behaviour;
use serde::{Deserialize, Serialize, Serializer};
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// Something that some dialects do, with an example.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Change {
    /// The name of a [`Behaviour`], if it is one.
    pub id: String,
    /// The clause that states it.
    pub clause: String,
    /// The dialects that do it. For a behaviour they are the reference's.
    #[serde(default)]
    pub dialects: Vec<Dialect>,
    /// Those on which a build may keep it, as Debian's does, though `dialects` leaves them out.
    #[serde(default)]
    pub by_build: Vec<Dialect>,
    /// Where it is done, and where it is not: a sentence, and what the example gives.
    pub with: [String; 2],
    /// See `with`.
    pub without: [String; 2],
    #[serde(default, serialize_with = "described")]
    files: BTreeMap<String, File>,
    #[serde(default)]
    ignore_env: bool,
    #[serde(default)]
    env: Option<BTreeMap<String, String>>,
    lua: String,
}

fn described<S: Serializer>(files: &BTreeMap<String, File>, out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(files.iter().map(|(path, file)| (path, file.describe())))
}

impl Change {
    /// The example, to be run.
    pub fn example(&self) -> Case {
        Case {
            files: self.files.clone(),
            env: self.env.clone(),
            ignore_env: self.ignore_env,
            ..Case::new("example", [&*self.lua])
        }
    }
}

/// Every change, the most noticeable first.
pub fn changes() -> &'static [Change] {
    static CHANGES: LazyLock<Vec<Change>> = LazyLock::new(|| {
        let mut all: Vec<Change> = crate::yaml::embedded(include_str!("../changes.yaml"));
        for change in &mut all {
            let behaviour = Behaviour::ALL.iter().find(|behaviour| behaviour.name() == change.id);
            change
                .dialects
                .extend(behaviour.into_iter().flat_map(|behaviour| behaviour.dialects()));
        }
        all
    });
    &CHANGES
}
