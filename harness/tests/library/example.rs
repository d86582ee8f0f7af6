//! `examples/rust-port`, as its author runs it.

use std::path::Path;
use std::process::Command;

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn read(path: &str) -> String {
    std::fs::read_to_string(repository().join(path)).unwrap()
}

/// All that the command wrote. It must end well.
fn in_the_example(command: &mut Command) -> String {
    command.current_dir(repository().join("examples/rust-port"));
    let output = command.env("CARGO_TARGET_DIR", repository().join("target")).output().unwrap();
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{said}");
    said
}

#[test]
fn the_guide_shows_it_as_it_is() {
    assert!(read("docs/guide.md").contains(&read("examples/rust-port/tests/require.rs")));
}

#[test]
#[ignore = "needs rilua from its registry, and `just ports nextest`"]
fn it_agrees_with_its_baseline_under_cargo_test_and_nextest() {
    // rilua raises or hangs in that case, by chance.
    let arguments = ["test", "--locked", "--", "--skip", "size/many-files"];
    let said = in_the_example(Command::new(env!("CARGO")).args(arguments));
    let said = said.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(said.contains("test loaded/result-beats-own-entry ... ok"), "{said}");
    assert!(said.contains("ignored (needs C modules)") && said.contains("accepts"), "{said}");

    let mut nextest = Command::new(repository().join(".ports/nextest/bin/cargo-nextest"));
    let said = in_the_example(nextest.args(["nextest", "run", "--color=never", "name/", "c/"]));
    assert!(said.contains("PASS") && said.contains("require name/"), "{said}");
    assert!(!said.contains("require c/hyphen"), "{said}");
}

#[test]
fn the_manual_shows_its_fuzz_target_as_it_is() {
    let target = read("examples/rust-port/fuzz/require.rs");
    assert!(read("docs/library.md").contains(&target[target.find("libfuzzer_sys").unwrap()..]));
}
