//! Results files as people save them, and as they go wrong.

use crate::samples::*;
use luareq_cases::Dialect;
use luareq_reports::{Results, results_schema};
use serde_json::{Value, json};

fn refusal(text: &str) -> (Option<usize>, String) {
    let error = read_bytes(text).unwrap_err();
    assert!(error.file.ends_with("results.json"));
    (error.line, error.cause)
}

#[test]
fn what_is_written_reads_back_the_same() {
    assert_eq!(read_bytes(sample().to_json()).unwrap(), sample());
    let hostile = read_bytes(hostile().to_json()).unwrap();
    assert_eq!(hostile.targets[0].name, format!("port{HOSTILE}"));
}

#[test]
fn no_field_of_the_first_format_is_lost() {
    fn assert_within(part: &Value, whole: &Value) {
        match part {
            Value::Object(fields) => {
                fields.iter().for_each(|(key, field)| assert_within(field, &whole[key]))
            }
            Value::Array(items) => {
                items.iter().enumerate().for_each(|(at, item)| assert_within(item, &whole[at]))
            }
            _ => assert_eq!(part, whole),
        }
    }
    assert_within(&sample_json(), &serde_json::from_str(&sample().to_json()).unwrap());
}

#[test]
fn encodings_and_line_endings_make_no_difference() {
    let windows = format!("\u{feff}{}", FORMAT_1.replace('\n', "\r\n"));
    let little: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [windows.into_bytes(), little, big] {
        assert_eq!(read_bytes(bytes).unwrap(), sample());
    }
}

#[test]
fn a_dialect_may_be_a_number_or_in_any_case() {
    assert_eq!(read_bytes(FORMAT_1.replace("\"5.4\"", "5.4")).unwrap(), sample());
    let results = read_bytes(FORMAT_1.replacen("\"5.4\"", "\"LuaJIT\"", 1)).unwrap();
    assert_eq!(results.targets[0].dialect, Dialect::LuaJit);
}

#[test]
fn unknown_fields_are_ignored_at_every_depth() {
    let mut json = sample_json();
    for place in [
        "",
        "/targets/0",
        "/targets/0/results/2",
        "/targets/0/results/2/differences/0/cause",
        "/cases/0",
        "/cases/0/erratum",
        "/cases/0/files/a-b.so",
        "/cases/1/steps/1",
        "/cases/1/steps/1/expect/0",
        "/cases/2",
        "/clauses/2",
        "/reference/c~1hyphen/0",
    ] {
        json.pointer_mut(place).unwrap()["from_the_future"] = json!({ "a": [1] });
    }
    assert_eq!(read_bytes(json.to_string()).unwrap(), sample());
}

#[test]
fn findings_and_order_are_recomputed() {
    let mut json = sample_json();
    let made_up = json!({ "cause": { "id": "x", "title": "x" }, "level": "exact", "example": "x", "cases": [] });
    json["targets"][1]["findings"] = json!([made_up]);
    json["targets"][0]["results"].as_array_mut().unwrap().reverse();
    json["cases"].as_array_mut().unwrap().reverse();
    let results = read_bytes(json.to_string()).unwrap();
    assert_eq!(results, sample());
    assert_eq!(results.targets[0].findings.len(), 3);
}

#[test]
fn a_newer_format_is_refused_whatever_its_shape() {
    let (_, cause) = refusal(r#"{"targets": {"new": "shape"}, "format": 2}"#);
    assert_eq!(cause, "has format 2, but this luareq reads formats up to 1; use a newer luareq");
}

#[test]
fn a_name_that_comes_twice_is_refused_at_its_line() {
    let line_of =
        |text: &str| Some(1 + FORMAT_1[..FORMAT_1.find(text).unwrap()].matches('\n').count());
    let once = r#""loaded/once", "verdict""#;
    let (line, cause) = refusal(&FORMAT_1.replacen(once, r#""c/hyphen", "verdict""#, 1));
    assert_eq!(line, line_of(once));
    assert!(cause.starts_with("a second case result `c/hyphen` ends here"), "{cause}");

    for (old, new, expected) in [
        (r#""name": "lua5.4""#, r#""name": "port""#, "a second target `port`"),
        (r#""loader/syntax-error", "files""#, r#""c/hyphen", "files""#, "a second case `c/hyphen`"),
        (r#""path.executable""#, r#""require.data""#, "a second clause `require.data`"),
        (r#""loader/data": ["#, r#""c/hyphen": ["#, "a second reference for `c/hyphen`"),
        (r#""luareq": "#, r#""suite": "#, "duplicate field `suite`"),
    ] {
        let (line, cause) = refusal(&FORMAT_1.replace(old, new));
        assert!(line >= line_of(old) && cause.contains(expected), "{line:?}: {cause}");
    }
}

#[test]
fn other_faults_name_their_cause() {
    let deep =
        format!(r#"{{"format": 1, "targets": [], "cases": [{{"id": {}"#, "[".repeat(100_000));
    let deep = format!("{deep}{}}}]}}", "]".repeat(100_000));
    for (text, line, expected) in [
        (" \n", None, "is empty"),
        ("[]", Some(1), "a results file of luareq"),
        ("{}", Some(1), "missing field `format`"),
        (r#"{"format": 0}"#, None, "has format 0"),
        (r#"{"format": 1}"#, Some(1), "missing field `targets`"),
        ("{\"format\": 1,\n\"targets\": [", Some(2), "EOF"),
        (&deep, Some(1), "recursion limit"),
        (&FORMAT_1.replace("\"skip\"", r#""\u001b[2J""#), Some(17), r"unknown variant `\x1b[2J`"),
    ] {
        let refused = refusal(text);
        assert!(refused.0 == line && refused.1.contains(expected), "{refused:?}");
    }
    assert_eq!(read_bytes(b"{\n\"\xff\"").unwrap_err().line, Some(2));
    assert!(Results::read("absent.json".as_ref()).unwrap_err().cause.contains("cannot be read"));
}

#[test]
fn the_schema_requires_only_the_contract_and_admits_unknown_fields() {
    let schema = results_schema();
    assert_eq!(schema["required"], json!(["format", "targets"]));
    assert_eq!(schema["$defs"]["TargetResults"]["required"], json!(["name", "dialect", "results"]));
    assert_eq!(schema["$defs"]["CaseResult"]["required"], json!(["id", "verdict"]));
    assert!(!schema.to_string().contains(r#""additionalProperties":false"#));
}
