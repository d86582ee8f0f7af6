//! What makes LuaRocks refuse a rockspec that it can evaluate.

use crate::rock::evaluate::fields;
use crate::rock::version::Version;
use luareq_cases::text::suggestion;
use serde::Deserialize;
use serde_json::Value;
use std::collections::BTreeMap;

/// The contents of `data/rockspec-fields.yaml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Schema {
    /// By the path of each table, its fields with the format that first has them.
    tables: BTreeMap<String, BTreeMap<String, String>>,
    build_types: Vec<String>,
}

/// One reason to refuse a rockspec.
pub struct Refusal {
    /// The word of the rockspec at which to show it.
    pub word: String,
    pub cause: String,
}

fn unknown_fields(schema: &Schema, globals: &Value, format: &Version) -> Vec<Refusal> {
    let mut refusals = Vec::new();
    for (path, known) in &schema.tables {
        let table = globals.pointer(path).unwrap_or(&Value::Null);
        for field in fields(table).filter_map(|(key, _)| key) {
            let cause = match known.get(field) {
                Some(since) if format.compare(&Version::parse(since)).is_ge() => continue,
                Some(since) => format!("`{field}` needs `rockspec_format = \"{since}\"`"),
                None => {
                    let suggestion = suggestion(field, known.keys().map(String::as_str));
                    format!("`{field}` is not a field that LuaRocks knows{suggestion}")
                }
            };
            refusals.push(Refusal { word: field.into(), cause });
        }
    }
    refusals
}

/// Any other type of build may come from a plug-in, so only a near miss counts.
fn misspelt_build_type(schema: &Schema, globals: &Value) -> Option<Refusal> {
    let written = globals["build"]["type"].as_str()?;
    let types = &schema.build_types;
    let intended = types.iter().min_by_key(|known| strsim::osa_distance(known, written))?;
    let cause = format!("`{written}` is not a type of build; did you mean `{intended}`?");
    let is_a_slip = strsim::osa_distance(intended, written) == 1 && !written.ends_with("make");
    is_a_slip.then(|| Refusal { word: written.into(), cause })
}

/// `file_name` is None for a template, which gets its name when it is released.
pub fn refusals(globals: &Value, format: &Version, file_name: Option<&str>) -> Vec<Refusal> {
    let schema: Schema =
        luareq_cases::yaml::embedded(include_str!("../../data/rockspec-fields.yaml"));
    let mut refusals = unknown_fields(&schema, globals, format);
    refusals.extend(misspelt_build_type(&schema, globals));
    if let (Some(file_name), Some(package), Some(version)) =
        (file_name, globals["package"].as_str(), globals["version"].as_str())
    {
        let expected = format!("{}-{version}.rockspec", package.to_lowercase());
        if file_name != expected {
            let cause = format!("its `package` and `version` need the file name {expected}");
            refusals.push(Refusal { word: "version".into(), cause });
        }
    }
    refusals
}
