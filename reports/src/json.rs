//! Results files: reading, writing and their schema.

use crate::findings::regrouped;
use crate::text::{clip, one_line};
use crate::{FORMAT, Results, Scope};
use luareq_cases::InputError;
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;

pub(crate) mod lenient;
pub(crate) mod unique;

const MAX_FILE_MIB: u64 = 256;

/// The part of a file that says how to read the rest.
#[derive(Deserialize)]
#[serde(expecting = "a results file of luareq, which is a JSON object")]
struct Header {
    format: u64,
}

impl Results {
    /// Reads a results file of at most 256 MiB. Lists are put in order and findings recomputed.
    pub fn read(path: &Path) -> Result<Self, InputError> {
        let text = luareq_cases::text::read(path, MAX_FILE_MIB)?;
        let refuse = |cause: &str| InputError::new(path.display(), None, cause);
        let locate = |error: serde_json::Error| {
            let place = format!(" at line {} column {}", error.line(), error.column());
            let message = error.to_string();
            let cause = one_line(&clip(message.trim_end_matches(&place), 300));
            let cause = format!("{cause} (column {})", error.column());
            InputError::new(path.display(), Some(error.line()), cause)
        };
        if text.trim().is_empty() {
            return Err(refuse("is empty; `luareq --json FILE` writes a results file"));
        }
        match serde_json::from_str::<Header>(&text).map_err(locate)?.format {
            0 => return Err(refuse("has format 0, which no luareq writes")),
            format if format > u64::from(FORMAT) => {
                return Err(refuse(&format!(
                    "has format {format}, but this luareq reads formats up to {FORMAT}; \
                     use a newer luareq"
                )));
            }
            _ => {}
        }
        let mut results: Self = serde_json::from_str(&text).map_err(locate)?;
        results.derive();
        Ok(results)
    }

    /// The text of a results file.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string") + "\n"
    }

    /// Restores what follows from the rest: the order of the lists, the findings and the scopes.
    pub(crate) fn derive(&mut self) {
        self.cases.sort_by(|a, b| a.id.cmp(&b.id));
        for target in &mut self.targets {
            target.results.sort_by(|a, b| a.id.cmp(&b.id));
            for ids in [&mut target.stale, &mut target.lost] {
                ids.sort();
                ids.dedup();
            }
            target.findings = regrouped(target, &self.cases);
            // Results of the first release have neither of these.
            target.partial |= !target.selected.is_empty()
                && !self.suite.is_empty()
                && target.selected != self.suite;
            for result in target.results.iter_mut().filter(|result| result.scope == Scope::Owed) {
                if let Ok(place) = self.cases.binary_search_by(|case| case.id.cmp(&result.id)) {
                    result.scope = self.cases[place].scope(target.dialect);
                }
            }
        }
    }
}

/// The JSON Schema of a results file.
pub fn results_schema() -> Value {
    let mut schema = schemars::schema_for!(Results).to_value();
    lenient::admit_unknown_fields(&mut schema);
    schema
}
