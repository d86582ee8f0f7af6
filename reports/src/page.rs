//! The HTML report. Rust writes the summary and the data; the scripts in `page/` draw the rest.

mod changes;
mod data;
mod pool;
mod summary;

use crate::score::ranking;
use crate::text::{clip, printable};
use crate::{Results, diff, template};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

/// The longest text that the page holds, such as a file or the output of a crash.
const MAX_TEXT: usize = 20_000;

const STYLES: [&str; 8] = [
    include_str!("../page/base.css"),
    include_str!("../page/frame.css"),
    include_str!("../page/summary.css"),
    include_str!("../page/matrix.css"),
    include_str!("../page/detail.css"),
    include_str!("../page/case.css"),
    include_str!("../page/controls.css"),
    include_str!("../page/tables.css"),
];

/// Each module after those that it imports.
const MODULES: [&str; 17] = [
    include_str!("../page/dom.js"),
    include_str!("../page/route.js"),
    include_str!("../page/report.js"),
    include_str!("../page/parts.js"),
    include_str!("../page/place.js"),
    include_str!("../page/search.js"),
    include_str!("../page/reproduce.js"),
    include_str!("../page/filter.js"),
    include_str!("../page/matrix.js"),
    include_str!("../page/target.js"),
    include_str!("../page/layout.js"),
    include_str!("../page/case.js"),
    include_str!("../page/versions.js"),
    include_str!("../page/clauses.js"),
    include_str!("../page/errata.js"),
    include_str!("../page/changes.js"),
    include_str!("../page/main.js"),
];

/// One self-contained page. With `previous`, it also shows what changed since that run.
pub fn html(results: &Results, previous: Option<&Results>) -> String {
    let ranking = ranking(results);
    let changes = previous.map(|previous| (previous, diff(previous, results)));
    let changes = changes.as_ref().map(|(previous, changes)| (*previous, changes));
    let script = script();
    let context = json!({
        "summary": summary::summary(results, &ranking, changes),
        "data": embed(data::data(results, &ranking, changes)),
        "style": STYLES.concat().replace('\r', ""),
        "script_hash": BASE64_STANDARD.encode(Sha256::digest(&script)),
        "script": script,
    });
    template::render(include_str!("../page/page.html"), context)
}

/// The modules as one. They then share a scope, so their imports are dropped.
fn script() -> String {
    let mut script = String::new();
    let mut in_import = false;
    for line in MODULES.iter().flat_map(|module| module.lines()) {
        if in_import || line.starts_with("import ") {
            in_import = !line.ends_with(';');
        } else {
            script.extend([line, "\n"]);
        }
    }
    script
}

/// JSON that can stand in a `script` element: it holds no `<` and no control character.
fn embed(mut data: Value) -> String {
    tame(&mut data);
    data.to_string().replace('<', "\\u003c")
}

fn tame(value: &mut Value) {
    match value {
        Value::String(text) => *text = printable(&clip(text, MAX_TEXT)),
        Value::Array(items) => items.iter_mut().for_each(tame),
        Value::Object(fields) => fields.values_mut().for_each(tame),
        _ => {}
    }
}
