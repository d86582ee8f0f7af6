//! Writes pages for `tests/browser/page.test.mjs`, and runs that.

use crate::samples::*;
use luareq_reports::html;
use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "needs Node.js, `npm ci --prefix tools/lint` and Chromium"]
fn the_page_works_in_chromium() {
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
    ] {
        std::fs::write(folder.join(name).with_extension("html"), page).unwrap();
    }
    let output = Command::new("node")
        .args(["--test-reporter=spec", "tests/browser/page.test.mjs"])
        .env("LUAREQ_PAGES", &folder)
        .output()
        .expect("node is on PATH");
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{out}{err}");
}
