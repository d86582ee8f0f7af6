//! Saved results: shards, merging, rendering and comparing.

use crate::support::Desk;

const RUN: &str =
    "--target builtin:5.3 --dialect 5.4 --prelude less.lua --filter preload --filter searchpath";

#[test]
fn merged_shards_are_the_same_as_one_run() {
    let desk = Desk::new();
    desk.write("less.lua", "package.searchpath = nil");
    desk.luareq(&format!("{RUN} --json whole.json")).exits(1);
    for index in 1..=3 {
        assert!(desk.luareq(&format!("{RUN} --shard {index}/3 --json {index}.json")).status < 2);
    }
    desk.luareq("report 3.json 1.json 2.json --json merged.json").exits(0);
    for part in ["targets", "cases", "reference", "suite"] {
        assert_eq!(desk.json("merged.json")[part], desk.json("whole.json")[part], "{part}");
    }
    desk.luareq("report 1.json 3.json").refuses("2/3");
    desk.luareq("--target builtin:5.4 --cases two.yaml --json other.json").exits(0);
    desk.luareq("report whole.json other.json").refuses("other.json");
}

#[test]
fn an_empty_shard_exits_0() {
    let desk = Desk::new();
    let ran = (1..=3).map(|index| {
        desk.luareq(&format!("--target builtin:5.4 --cases two.yaml --shard {index}/3"))
            .exits(0)
            .out
    });
    assert!(ran.filter(|out| out.contains("0 passed")).count() >= 1);
}

#[test]
fn every_format_is_written_from_a_run_and_from_saved_results() {
    let desk = Desk::new();
    let formats = |stem| {
        format!("--html {stem}.html --junit {stem}.xml --markdown {stem}.md --badges {stem}")
    };
    desk.luareq(&format!(
        "--target builtin:5.3 --dialect 5.4 --filter preload --json r.json {}",
        formats("run")
    ))
    .exits(1);
    desk.luareq(&format!("report r.json {}", formats("saved"))).exits(0);
    for (file, sign) in
        [(".html", "<html"), (".xml", "<failure"), (".md", "builtin"), ("/builtin-5.3.svg", "<svg")]
    {
        assert!(desk.read(&format!("run{file}")).contains(sign));
        assert_eq!(desk.read(&format!("run{file}")), desk.read(&format!("saved{file}")));
    }
}

#[test]
fn diff_exits_1_only_when_something_broke() {
    let desk = Desk::new();
    for (name, prelude, status) in [("good", "", 0), ("bad", "function require() end", 1)] {
        desk.write("p.lua", prelude)
            .luareq(&format!(
                "--target builtin:5.4 --prelude p.lua --cases two.yaml --json {name}.json"
            ))
            .exits(status);
    }
    desk.luareq("diff good.json bad.json").exits(1).says("broken").says("t/first");
    desk.luareq("diff bad.json good.json").exits(0).says("fixed");
    desk.luareq("diff good.json two.yaml").refuses("two.yaml");
}

#[test]
fn each_format_has_a_schema() {
    for (kind, field) in [
        ("results", "targets"),
        ("cases", "cases"),
        ("target", "overrides"),
        ("baseline", "targets"),
    ] {
        let schema: serde_json::Value =
            serde_json::from_str(&Desk::new().luareq(&format!("schema {kind}")).exits(0).out)
                .unwrap();
        assert!(schema["properties"][field].is_object(), "{kind}");
    }
}

#[test]
fn a_target_without_a_version_is_named_without_one() {
    let desk = Desk::new();
    let target =
        r#"{ "name": "p", "dialect": "5.4", "results": [{ "id": "a", "verdict": "pass" }] }"#;
    desk.write("least.json", format!(r#"{{ "format": 1, "targets": [{target}] }}"#));
    desk.luareq("report least.json").exits(0).says("p (as 5.4)");
}

#[test]
fn a_finding_brings_a_script_that_passes_on_lua_and_fails_on_the_target() {
    let desk = Desk::new();
    let target = desk.target("--target builtin:5.3 --dialect 5.4 --filter loader --repros", 1);
    let repro = &target["findings"][0]["repro"];
    desk.write("test.lua", repro["script"].as_str().unwrap());
    for (path, text) in repro["files"].as_object().unwrap() {
        desk.write(path, text.as_str().unwrap());
    }
    desk.luareq("lua --dialect 5.4 test.lua").says("verdict: PASS");
    desk.luareq("lua --dialect 5.3 test.lua").says("verdict: FAIL");
}

#[test]
fn a_target_file_tells_the_reader_what_it_is() {
    let desk = Desk::new();
    let about = "command: ./lua\ngroup: host\nlanguage: Zig\nversion: '0.3'\nlink: ";
    desk.script("lua", r#"lua "$@""#).write("t.yaml", format!("{about}https://example.org/t"));
    desk.luareq("--target t.yaml --filter cycle --markdown t.md").exits(0);
    let row = "| – | [t](<https://example.org/t>) (Zig)";
    assert!(desk.read("t.md").contains(row), "{}", desk.read("t.md"));
    desk.write("t.yaml", format!("{about}javascript:alert(1)"));
    desk.luareq("--target t.yaml").refuses("t.yaml:5");
}

#[test]
fn a_case_that_the_system_cannot_show_counts_against_no_one() {
    let desk = Desk::new();
    desk.luareq("--target builtin:5.4 --markdown r.md").exits(0).says("needs Windows");
    assert!(desk.read("r.md").contains(&"| 100% ".repeat(8)), "{}", desk.read("r.md"));
}
