//! A step, in its short and long forms.

use crate::yaml::{TextOr, one_or_many};
use crate::{Dialect, Expect};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One piece of Lua whose effects are observed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(from = "TextOr<LongStep>", into = "TextOr<LongStep>")]
pub struct Step {
    /// An expression list or statements.
    pub lua: String,
    /// The clause that grades this step, in place of the case's first.
    pub clause: Option<String>,
    /// Values that a source states.
    pub expect: Vec<Expect>,
}

/// A step with a clause or stated values.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct LongStep {
    /// An expression list or statements.
    lua: String,
    /// The clause that grades this step.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    clause: Option<String>,
    /// Values that the reference must give.
    #[serde(default, deserialize_with = "one_or_many")]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "crate::yaml::OneOrMany<Expect>")]
    expect: Vec<Expect>,
}

impl Step {
    /// The stated values that hold on a dialect.
    pub fn expectations(&self, dialect: Dialect) -> impl Iterator<Item = &Expect> {
        let holds = move |expect: &&Expect| {
            expect.dialects.is_empty() || expect.dialects.contains(&dialect)
        };
        self.expect.iter().filter(holds)
    }
}

impl From<String> for Step {
    fn from(lua: String) -> Self {
        Self { lua, ..Self::default() }
    }
}

impl From<&str> for Step {
    fn from(lua: &str) -> Self {
        lua.to_owned().into()
    }
}

impl From<TextOr<LongStep>> for Step {
    fn from(form: TextOr<LongStep>) -> Self {
        match form {
            TextOr::Text(lua) => lua.into(),
            TextOr::Map(LongStep { lua, clause, expect }) => Self { lua, clause, expect },
        }
    }
}

impl From<Step> for TextOr<LongStep> {
    fn from(Step { lua, clause, expect }: Step) -> Self {
        if clause.is_none() && expect.is_empty() {
            Self::Text(lua)
        } else {
            Self::Map(LongStep { lua, clause, expect })
        }
    }
}
