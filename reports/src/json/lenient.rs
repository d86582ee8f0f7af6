//! Cases and clauses refuse unknown fields, to catch typing mistakes in YAML. Inside a results
//! file such a field comes from a newer luareq, and is dropped like any other.

use schemars::JsonSchema;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

/// A `T` read without the fields that its schema does not know, and with `5.4` for `"5.4"`.
pub(crate) struct Lenient<T>(pub T);

impl<'de, T: DeserializeOwned + JsonSchema> Deserialize<'de> for Lenient<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut value = Value::deserialize(deserializer)?;
        let item = T::deserialize(&value).or_else(|_| {
            let schema = schemars::schema_for!(T).to_value();
            fit_to(&mut value, &schema, &schema);
            T::deserialize(&value)
        });
        item.map(Self).map_err(D::Error::custom)
    }
}

/// Reads a field as [`Lenient`] does.
pub(crate) fn field<'de, D: Deserializer<'de>, T: DeserializeOwned + JsonSchema>(
    deserializer: D,
) -> Result<T, D::Error> {
    Lenient::deserialize(deserializer).map(|Lenient(item)| item)
}

fn fit_to(value: &mut Value, schema: &Value, root: &Value) {
    let referred = schema["$ref"].as_str().and_then(|to| root.pointer(to.strip_prefix('#')?));
    // No choice in these schemas has two objects, so each branch can be applied in turn.
    for branch in schema["anyOf"].as_array().into_iter().flatten().chain(referred) {
        fit_to(value, branch, root);
    }
    match value {
        Value::Array(items) if schema["items"].is_object() => {
            items.iter_mut().for_each(|item| fit_to(item, &schema["items"], root));
        }
        Value::Object(fields) => fields.retain(|name, field| {
            let rule = schema["properties"].get(name).unwrap_or(&schema["additionalProperties"]);
            if rule.is_object() {
                fit_to(field, rule, root);
            }
            *rule != false
        }),
        Value::Number(number) => {
            let text = Value::from(number.to_string());
            if schema["enum"].as_array().is_some_and(|words| words.contains(&text)) {
                *value = text;
            }
        }
        _ => {}
    }
}

/// Makes a schema say what [`Lenient`] accepts.
pub(crate) fn admit_unknown_fields(schema: &mut Value) {
    match schema {
        Value::Array(branches) => branches.iter_mut().for_each(admit_unknown_fields),
        Value::Object(rules) => {
            rules.retain(|name, rule| name != "additionalProperties" || *rule != false);
            rules.values_mut().for_each(admit_unknown_fields);
        }
        _ => {}
    }
}
