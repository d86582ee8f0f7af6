//! Files as people save them are read; wrong ones are refused with their place and cause.

use crate::support::{Desk, TWO_CASES};

#[track_caller]
fn assert_refused(yaml: &str, message: &str) {
    Desk::new()
        .write("bad.yaml", yaml)
        .luareq("--target builtin:5.1 --cases bad.yaml")
        .refuses(message);
}

/// A case file whose line 3 is this.
fn with_line(line: &str) -> String {
    format!("cases:\n  - id: t/a\n    {line}\n    steps: [x]\n")
}

fn with_step(step: &str) -> String {
    format!("cases:\n  - id: t/a\n    steps:\n      - x\n      - {step}\n")
}

#[test]
fn encodings_and_line_endings_change_nothing() {
    let text = format!(
        "{TWO_CASES}  - id: t/third\n    files:\n      é.lua: |\n        return [[\n        é\n        ]]\n    steps: [(require 'é')]\n"
    );
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(unit).collect::<Vec<u8>>()
    };
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let desk = Desk::new();
    let show = |name: &str, content: &[u8]| {
        desk.write(name, content).luareq(&format!("show t/third --cases {name}")).exits(0).out
    };
    let clean = show("clean.yaml", text.as_bytes());
    assert!(clean.contains(r#"returns "\195\169\n""#), "{clean}");
    for content in [
        marked.clone().into_bytes(),
        windows.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
    ] {
        assert_eq!(show("saved.YML", &content), clean);
    }
    desk.write("latin.yaml", b"cases:\n  - id: caf\xe9")
        .luareq("list --cases latin.yaml")
        .refuses("latin.yaml:2: is neither UTF-8");
}

#[test]
fn loose_spellings_are_read_as_meant() {
    let desk = Desk::new();
    desk.write(
        "loose/a.yml",
        r#"cases:
      - id: t/loose
        dialects: [5.4, LuaJIT]
        env: { A: 1.10, B: , C: null, D: 007, E: "$${ROOT}", F: true }
        files: { empty.lua: , 42: return 42 }
        steps:
          - lua: local e = os.getenv return e"A", e"B", e"C", e"D", e"E", e"F"  # a real comment
            expect: { returns: ["1.10", "", "", "007", "${ROOT}", "true"] }"#,
    );
    desk.luareq("--target builtin:5.4 --target builtin:LUAJIT --cases loose --cases loose/a.yml")
        .exits(0)
        .says("1/1");
}

#[test]
fn mistakes_in_a_case_file_name_the_line() {
    assert_refused(&with_line("dialect: [5.1]"), "bad.yaml:3: unknown field `dialect`");
    assert_refused(&with_line("dialect: [5.1]"), "did you mean `dialects`?");
    assert_refused(&with_line("dialects: [5.6]"), "bad.yaml:3: unknown dialect");
    assert_refused(&with_line("id: t/b"), "bad.yaml:3: the key `id` is already given on line 2");
    assert_refused(
        &with_line("files: { m.lua: a, m.lua: b }"),
        "bad.yaml:3: the key `m.lua` is already given",
    );
    assert_refused(
        &with_line("clauses: [require.cachd]"),
        "bad.yaml:3: unknown clause `require.cachd`; did you mean `require.cached`?",
    );
    assert_refused(&with_line("files: { m: { hex: abc } }"), "bad.yaml:3: ");
    assert_refused(&with_line("files: { m: { dir: true, hex: ab } }"), "just one of");
    assert_refused(&with_line("env: { A: '${HOME}' }"), "bad.yaml:3: only ${ROOT}");
    assert_refused(
        &format!("{}  - {{ id: t/a, steps: [x] }}", with_line("title: A")),
        "bad.yaml:5: the id `t/a` is already used at bad.yaml:2",
    );
    assert_refused("format: 2\nfuture: true\ncases: []", "bad.yaml:1: format 2 is not known");
    assert_refused("cases: []", "hold no case");
    assert_refused("", "bad.yaml");
}

#[test]
fn a_step_that_does_not_parse_names_its_line_and_dialect() {
    assert_refused(&with_step("require('m'"), "bad.yaml:5: step 2 of `t/a` does not parse on 5.1");
    assert_refused(&with_step("7 // 2"), "does not parse on 5.1");
    assert_refused(&with_step("x) end, function() (y"), "does not parse");
    assert_refused(&with_step(r#"error("a: b")"#), "put it in single quotes");
}

#[test]
fn lua_that_a_yaml_comment_cuts_short_is_refused() {
    assert_refused(
        &with_step("return #t"),
        "bad.yaml:5: YAML reads `#t` as a comment and cuts the Lua short; write 'return #t'",
    );
    assert_refused(&with_step("lua: return # t"), "write 'return # t'");
    assert_refused(&with_step("#t"), "write '#t'");
    assert_refused(
        "cases:\n  - id: a\n    files:\n      m.lua: return #arg\n    steps: [x]",
        "bad.yaml:4: ",
    );
}

#[test]
fn no_layout_leads_out_of_its_folder() {
    for files in [
        "../m: x",
        "/tmp/m: x",
        "a/../../m: x",
        "l: { symlink: /tmp }",
        "l: { symlink: .. }",
        "a/l: { symlink: ../../m }",
        "a/up: { symlink: .. }, l: { symlink: a/up/.. }",
    ] {
        assert_refused(&with_line(&format!("files: {{ {files} }}")), "outside the case's folder");
    }
    assert_refused(&with_line("files: { l: { symlink: d }, l/m: x }"), "which is not a folder");
    assert_refused("cases: [{ id: ../up, steps: [x] }]", "must be letters");
}

#[test]
fn limits_are_refused_at_once() {
    assert_refused(&format!("cases: {}{}", "[".repeat(100), "]".repeat(100)), "limit of 32 levels");
    assert_refused(
        &format!("cases: [{{ id: a, steps: [{}] }}]", "x,".repeat(10_001)),
        "limit of 10000",
    );
    assert_refused(&" ".repeat(17 << 20), "limit of 16 MiB");
}

#[test]
fn a_run_that_cannot_be_made_says_why() {
    let desk = Desk::new();
    let run = |options: &str| desk.luareq(&format!("--target builtin:5.4 {options}"));
    run("--filter nothing/*").refuses("matches no case");
    run("--filter 'a['").refuses("--filter");
    run("--filter module/result").refuses("no selected case applies to 5.4");
    run("--cases missing.yaml").refuses("missing.yaml: cannot be read");
    run("--baseline missing.yaml").refuses("--bless writes it");
    run("--bless").refuses("--baseline");
    run("--shard 3/2").refuses("I/N");
    run("--timeout 0").refuses("above 0");
    run("--json a --html a").refuses("two purposes");
    assert_eq!(
        run("--json no/such/folder.json")
            .refuses("cannot write no/such/folder.json: its folder does not exist")
            .out,
        ""
    );
    desk.write("prelude.lua", "x = 1\nx = = 2");
    run("--prelude prelude.lua").refuses("prelude.lua:2: the prelude parses on no dialect");
    desk.luareq("show loaded/secnd").refuses("there is no case");
}

#[test]
fn no_report_replaces_what_the_run_reads_or_starts() {
    let desk = Desk::new();
    desk.script("mylua", r#"shift; lua "$@""#)
        .write("host.lua", "-- kept")
        .write("lib.jar", "kept");
    desk.write(
        "port.yaml",
        "command: ./mylua --path=${DIR}/none:${DIR}/lib.jar\nenv: { HOST: '${DIR}/host.lua' }",
    );
    desk.shell("ln -s . here").exits(0);
    for line in [
        "--target './mylua host.lua' --json mylua",
        "--target './mylua host.lua' --html here/host.lua",
        "--target port.yaml --junit lib.jar",
        "--target port.yaml --markdown host.lua",
        "fuzz --target port.yaml --json mylua",
        "--target builtin:5.4 --baseline new.yaml --bless --json here/new.yaml",
    ] {
        desk.luareq(line).refuses("two purposes");
    }
}
