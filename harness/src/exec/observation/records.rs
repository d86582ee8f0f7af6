//! Parsing what `lua/records.lua` prints. The input is a target's, so it can be anything.

use crate::exec::driver::STANDARD;
use bstr::ByteSlice;
use std::collections::{BTreeMap, HashMap};

const MARK: &[u8] = b"@luareq:";

/// How much output between the records is kept.
const MAX_CHATTER: usize = 4096;

/// A Lua value as the driver sent it.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Nil, a boolean, or a standard value by its name.
    Word(String),
    Number(String),
    Text(Vec<u8>),
    /// A value with an identity: its type and the driver's number for it.
    Object(&'static str, u32),
}

/// The records of one step.
#[derive(Debug, Default)]
pub struct Step {
    pub raised: bool,
    pub values: Vec<Value>,
    pub notes: Vec<Vec<Value>>,
    pub tables: HashMap<u32, Vec<(Value, Value)>>,
    pub loaded: Vec<(Value, Value)>,
    pub globals: Vec<(Value, Value)>,
}

/// All the records of one script.
#[derive(Debug, Default)]
pub struct Transcript {
    pub started: bool,
    pub finished: bool,
    /// A record that was malformed or out of place; nothing after it was read.
    pub garbled: Option<Vec<u8>>,
    /// An error message that starts with a position in the script.
    pub position: Option<Vec<u8>>,
    pub prelude_error: Option<Value>,
    pub steps: Vec<Step>,
    /// By the place of an added searcher, how many loaders it gave.
    pub served: BTreeMap<usize, u64>,
    /// What stood between the records.
    pub chatter: Vec<u8>,
}

/// A field reads `type=text`. Strings and numbers are in hexadecimal, nil and false are empty, and
/// a value with an identity gives its number.
fn value(field: &[u8]) -> Option<Value> {
    let (kind, text) = std::str::from_utf8(field).ok()?.split_once('=')?;
    // Some ports write every number as a float.
    let text = text.strip_suffix(".0").unwrap_or(text);
    let bytes = || hex::decode(text).ok();
    let printable = || bytes().map(|bytes| bytes.escape_ascii().to_string());
    match (kind, text.strip_prefix('-')) {
        ("string", _) => bytes().map(Value::Text),
        ("number", _) => printable().map(Value::Number),
        ("nil", _) => text.is_empty().then(|| Value::Word("nil".into())),
        ("boolean", _) => {
            matches!(text, "true" | "").then(|| Value::Word((text == "true").to_string()))
        }
        (_, Some(position)) => {
            let name = STANDARD.get(position.parse::<usize>().ok()?.checked_sub(1)?)?;
            Some(Value::Word(format!("<{name}>")))
        }
        (_, None) => {
            let known = ["table", "function", "userdata", "thread"]
                .into_iter()
                .find(|&known| known == kind);
            Some(Value::Object(known.unwrap_or("object"), text.parse().ok()?))
        }
    }
}

impl Transcript {
    /// `open` is the step under way, with whether its outcome has come.
    fn add(&mut self, record: &[u8], open: &mut (Step, bool)) -> Option<()> {
        let mut fields = record.split(|&byte| byte == b',');
        let tag = fields.next()?;
        let values: Vec<Value> = fields.map(value).collect::<Option<_>>()?;
        if self.finished || self.started == (tag == b"start") {
            return None;
        }
        let (step, has_outcome) = open;
        match (tag, values.as_slice()) {
            (b"start", [position]) => {
                self.started = true;
                if let Value::Text(position) = position {
                    self.position = Some(position.clone());
                }
            }
            (b"prelude", [problem]) => self.prelude_error = Some(problem.clone()),
            (b"served", [Value::Text(place)]) => {
                *self.served.entry(place.to_str().ok()?.parse().ok()?).or_default() += 1;
            }
            (b"note", _) => step.notes.push(values),
            (b"returns", _) | (b"raises", [_]) if !*has_outcome => {
                (step.raised, step.values, *has_outcome) = (tag == b"raises", values, true);
            }
            (b"table", [Value::Object(_, number), entries @ ..]) => {
                let (pairs, []) = entries.as_chunks() else { return None };
                step.tables.insert(
                    *number,
                    pairs.iter().cloned().map(|[key, value]| (key, value)).collect(),
                );
            }
            (b"loaded", [key, value]) => step.loaded.push((key.clone(), value.clone())),
            (b"global", [key, value]) => step.globals.push((key.clone(), value.clone())),
            (b"done", []) if *has_outcome => self.steps.push(std::mem::take(open).0),
            (b"end", []) => self.finished = true,
            _ => return None,
        }
        Some(())
    }

    fn keep_chatter(&mut self, text: &[u8]) {
        if !text.trim_ascii().is_empty() {
            let room = MAX_CHATTER.saturating_sub(self.chatter.len());
            self.chatter.extend(text.iter().take(room));
        }
    }
}

/// Picks the records out of a target's output.
pub fn parse(mut output: &[u8]) -> Transcript {
    let mut transcript = Transcript::default();
    let mut open = Default::default();
    while let Some(start) = output.find(MARK) {
        transcript.keep_chatter(&output[..start]);
        let rest = &output[start + MARK.len()..];
        // Output that ends within a record is cut short, not garbled.
        let Some(length) = rest.find_byte(b';') else { return transcript };
        if transcript.add(&rest[..length], &mut open).is_none() {
            transcript.garbled = Some(output[start..][..MARK.len() + length + 1].to_vec());
            return transcript;
        }
        output = &rest[length + 1..];
    }
    transcript.keep_chatter(output);
    transcript
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_are_found_among_other_output() {
        let transcript = parse(b"banner\r\n@luareq:start,nil=; > @luareq:returns,string=6869,table=1;@luareq:done;\r\n@luareq:end;bye");
        assert!(transcript.finished && transcript.garbled.is_none());
        assert_eq!(
            transcript.steps[0].values,
            [Value::Text(b"hi".to_vec()), Value::Object("table", 1)]
        );
        assert_eq!(transcript.chatter, b"banner\r\n > bye");
    }

    #[test]
    fn records_that_are_malformed_or_out_of_place_are_garbled() {
        for records in [
            "returns,string=6;",
            "returns,table=-0;",
            "returns,table=-22;",
            "returns,x;",
            "done;",
            "raises;",
            "start,nil=;",
            "end;@luareq:end;",
            "table,table=1,nil=;",
        ] {
            assert!(
                parse(format!("@luareq:start,nil=;@luareq:{records}").as_bytes()).garbled.is_some(),
                "{records}"
            );
        }
        assert!(parse(b"@luareq:end;").garbled.is_some());
    }
}
