//! A case: the inputs of one test.

use crate::repeated::{MAX_MIB, Repeated};
use crate::yaml::TextOr;
use crate::{Dialect, Feature, File, Step};
use schemars::JsonSchema;
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The newest version of the case format.
pub(crate) const FORMAT: u32 = 1;

/// A file of cases for luareq.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct CaseFile {
    /// The version of the format.
    #[serde(default = "first_format")]
    #[schemars(range(min = 1, max = FORMAT))]
    pub format: u32,
    /// The cases.
    #[serde(deserialize_with = "bounded_cases")]
    pub cases: Vec<Case>,
}

/// Stops before repeats and copies have filled the memory.
fn bounded_cases<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Case>, D::Error> {
    const MOST_MIB: usize = 64;
    struct Cases;
    impl<'de> Visitor<'de> for Cases {
        type Value = Vec<Case>;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a sequence")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<Case>, A::Error> {
            let (mut cases, mut weight) = (Vec::new(), 0);
            while let Some(case) = items.next_element::<Case>()? {
                weight += case.weight();
                if weight > MOST_MIB << 20 {
                    let cause = format!("takes the cases past the limit of {MOST_MIB} MiB");
                    return Err(A::Error::custom(format!("`{}` {cause}", case.id)));
                }
                cases.push(case);
            }
            Ok(cases)
        }
    }
    deserializer.deserialize_seq(Cases)
}

fn first_format() -> u32 {
    1
}

fn is_zero(number: &u32) -> bool {
    *number == 0
}

/// Files, environment and steps, run on the reference and on a target.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Case {
    /// Stable name; the part before the first slash is the topic.
    pub id: String,
    /// What the case shows.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    /// The revision of its suite that added or last rewrote it. A baseline's entry from another
    /// revision accepts any failure that is no graver, and is never stale.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub revision: u32,
    /// The clauses that it tests. The first grades steps that name none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub clauses: Vec<String>,
    /// Where it applies; everywhere if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dialects: Option<Vec<Dialect>>,
    /// Features that it needs beyond the inferred ones.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<Feature>,
    /// The feature whose lack this case reports.
    #[serde(default, alias = "witness", skip_serializing_if = "Option::is_none")]
    pub reports_lack: Option<Feature>,
    /// Axes, each with its values by label. The case is made for every crossing of them, with a value
    /// in the place of each `<axis>` and the labels after its id.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub across: BTreeMap<String, BTreeMap<String, String>>,
    /// A published claim that the case refutes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub erratum: Option<Erratum>,
    /// Environment variables. If absent, the paths are set from Lua.
    #[serde(default, deserialize_with = "present_variables")]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<BTreeMap<String, TextOr<Repeated>>>")]
    pub env: Option<BTreeMap<String, String>>,
    /// Start the target as `lua -E` does.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub ignore_env: bool,
    /// The layout, by relative path.
    #[serde(default, with = "crate::layout", skip_serializing_if = "BTreeMap::is_empty")]
    #[schemars(with = "BTreeMap<String, crate::file::Entry>")]
    pub files: BTreeMap<String, File>,
    /// Lua, as typed at a prompt.
    pub steps: Vec<Step>,
    /// Where the case was read from.
    #[serde(skip)]
    pub origin: Option<Origin>,
}

/// A false claim in a published text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Erratum {
    /// The text that makes the claim.
    pub source: String,
    /// Where in that text to look.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub place: String,
    /// What it claims.
    pub claim: String,
    /// What really happens.
    pub truth: String,
}

/// The place of a case in a user's file.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    /// The file's name, as the user gave it.
    pub file: Arc<str>,
    /// The line of the case.
    pub line: usize,
    /// The line of each step.
    pub step_lines: Vec<usize>,
}

/// A bare `env:` is an empty environment, not an absent one.
fn present_variables<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<BTreeMap<String, String>>, D::Error> {
    let mut size = 0;
    let text_of = |value: TextOr<Repeated>| {
        let text = value.whole()?;
        size += text.len();
        let too_much = || format!("the variables are larger than the limit of {MAX_MIB} MiB");
        (size <= MAX_MIB << 20).then_some(text).ok_or_else(too_much)
    };
    crate::yaml::variables_from(deserializer, text_of).map(Some)
}

impl Case {
    /// A case with only an id and steps.
    pub fn new<S: Into<Step>>(id: &str, steps: impl IntoIterator<Item = S>) -> Self {
        Self {
            id: id.to_owned(),
            steps: steps.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// The part of the id before the first slash.
    pub fn topic(&self) -> &str {
        self.id.split_once('/').map_or("other", |(topic, _)| topic)
    }

    /// Whether the case's `dialects` admit this one.
    pub fn is_for(&self, dialect: Dialect) -> bool {
        self.dialects.as_ref().is_none_or(|list| list.contains(&dialect))
    }

    /// The id of the clause that grades the step with this index.
    pub fn clause_of(&self, step: usize) -> Option<&str> {
        let own = self.steps.get(step).and_then(|step| step.clause.as_deref());
        own.or(self.clauses.first().map(String::as_str))
    }

    /// Every clause that the case or one of its steps cites; one may come twice.
    pub fn cited(&self) -> impl Iterator<Item = &str> {
        let of_steps = self.steps.iter().filter_map(|step| step.clause.as_deref());
        self.clauses.iter().map(String::as_str).chain(of_steps)
    }

    /// How much there is to read, for choosing the smallest of several cases.
    pub fn size(&self) -> usize {
        let steps: usize = self.steps.iter().map(|step| 20 + step.lua.len()).sum();
        let file = |(path, file): (&String, &File)| 20 + path.len() + file.describe().len();
        let variables = self.env.iter().flatten();
        let env: usize = variables.map(|(name, value)| name.len() + value.len()).sum();
        steps + env + self.files.iter().map(file).sum::<usize>()
    }

    /// About how many bytes its files and variables take, with every repeat and copy.
    pub fn weight(&self) -> usize {
        let file = |(path, file): (&String, _)| 32 + path.len() + crate::layout::weight(file);
        let variables = self.env.iter().flatten().map(|(_, value)| value.len());
        self.files.iter().map(file).chain(variables).sum()
    }

    /// Its files for people to read: many numbered copies are one, as `m#.lua (1 to 500)`.
    pub fn listed_files(&self) -> Vec<(String, &File)> {
        let label = |(path, file, copies): (String, _, _)| match copies {
            Some(last) => (format!("{path} (1 to {last})"), file),
            None => (path, file),
        };
        crate::layout::brief(&self.files).into_iter().map(label).collect()
    }

    /// The environment with `${ROOT}` and `$$` expanded.
    pub fn environment(&self, root: &str) -> BTreeMap<String, String> {
        let expand = |value: &str| {
            let pieces = value.split("$$").map(|piece| piece.replace("${ROOT}", root));
            pieces.collect::<Vec<_>>().join("$")
        };
        let variables = self.env.iter().flatten();
        variables.map(|(name, value)| (name.clone(), expand(value))).collect()
    }
}
