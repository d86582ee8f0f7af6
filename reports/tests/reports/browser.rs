//! Writes pages for the tests in `tests/browser/`, and runs those.

use crate::samples::*;
use luareq_reports::{CaseResult, Results, Verdict, html};
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

/// Real results, of every port.
static PUBLISHED: LazyLock<Results> =
    LazyLock::new(|| Results::read("published/results.json".as_ref()).unwrap());

fn only(name: &str) -> Results {
    let mut results = PUBLISHED.clone();
    results.targets.retain(|target| target.name == name);
    results
}

/// A port without the finding that has this cause.
fn mended(name: &str, cause: &str) -> Results {
    let mut results = only(name);
    for result in &mut results.targets[0].results {
        if result.differences.iter().any(|difference| difference.cause.id == cause) {
            *result = CaseResult::new(&result.id, Verdict::Pass);
        }
    }
    results
}

#[test]
#[ignore = "needs Node.js, `npm ci --prefix tools/lint`, Chromium and Firefox"]
fn the_page_works_in_browsers() {
    let mut filtered = only("lua5.4");
    filtered.targets[0].results.retain(|result| result.id.starts_with("cycle/"));
    filtered.targets[0].partial = true;
    let (before, after) =
        (mended("fengari", "not-found.lines/files"), mended("fengari", "name.nul"));
    // The pages stay there, to be opened when a test fails.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pages");
    std::fs::create_dir_all(&folder).unwrap();
    for (name, page) in [
        ("sample", html(&sample(), Some(&earlier()))),
        ("hostile", html(&hostile(), Some(&sample()))),
        ("inconsistent", html(&inconsistent(), Some(&hostile()))),
        ("minimal", html(&minimal(), None)),
        ("empty", html(&run([]), None)),
        ("large", html(&large(), None)),
        ("published", html(&PUBLISHED, None)),
        ("port", html(&only("gopher-lua"), None)),
        ("filtered", html(&filtered, None)),
        ("changed", html(&after, Some(&before))),
    ] {
        std::fs::write(folder.join(name).with_extension("html"), page).unwrap();
    }
    let output = Command::new("node")
        .args(["--test", "--test-concurrency=2", "--test-reporter=spec"])
        .args(
            ["answers", "firefox", "getting-about", "page"]
                .map(|name| format!("tests/browser/{name}.test.mjs")),
        )
        .env("LUAREQ_PAGES", &folder)
        .output()
        .expect("node is on PATH");
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{out}{err}");
}
