//! A user's files are read as they are written, and never written over.

use crate::support::{Desk, LUAREQ};

#[test]
fn no_report_replaces_a_file_that_the_command_reads() {
    let desk = Desk::new();
    desk.script("lua", r#"lua "$@""#)
        .write("p.lua", "x = 1")
        .write("t.yaml", "command: ./lua\nprelude: p.lua");
    let run = "--target t.yaml --cases two.yaml";
    desk.luareq(&format!("{run} --json one.json")).exits(0);
    for (command, file) in [
        ("report one.json", "one.json"),
        (run, "two.yaml"),
        (run, "t.yaml"),
        (run, "p.lua"),
        (&format!("{run} --since one.json"), "one.json"),
    ] {
        let before = desk.read(file);
        desk.luareq(&format!("{command} --html ./{file}")).refuses("given for two purposes");
        assert_eq!(desk.read(file), before);
    }
    desk.luareq(&format!("{run} --since one.json --json one.json --html page.html")).exits(0);
}

#[test]
fn export_writes_no_case_among_the_files_of_another() {
    let desk = Desk::new();
    let cases = |inner: &str| {
        format!(
            "cases:\n  - {{ id: a, files: {{ l: {{ symlink: . }} }}, steps: [1] }}\n  - {{ id: {inner}, steps: [1] }}"
        )
    };
    desk.write("c.yaml", cases("a/files/l/x"));
    desk.luareq("export --dialect 5.4 --cases c.yaml --out out").refuses("into the `files` of `a`");
    assert!(!desk.path("out").exists());
    desk.write("c.yaml", cases("a/b"))
        .luareq("export --dialect 5.4 --cases c.yaml --out out")
        .exits(0);
}

#[test]
fn aliases_count_towards_the_size_limit() {
    let desk = Desk::new();
    let file = |aliases: usize| {
        let files: String = (0..aliases).map(|number| format!(", f{number}: *long")).collect();
        format!(
            "cases:\n  - id: t/a\n    steps: [1]\n    files: {{ m: &long {}{files} }}",
            "x".repeat(1 << 20)
        )
    };
    desk.write("c.yaml", file(500))
        .luareq("list --cases c.yaml")
        .refuses("c.yaml:4: its aliases make it larger");
    desk.write("c.yaml", file(2)).luareq("list --cases c.yaml").exits(0);
}

#[test]
fn what_looks_like_a_number_is_read_as_it_is_written() {
    let desk = Desk::new();
    desk.write("c.yaml", r#"cases:
      - id: t/a
        files: { é: 0x10, b: &b 1.50, c: True, d: *b }
        steps:
          - lua: local function read(f) return io.open(f):read("a") end return read "é", read "b", read "c", read "d"
            expect: { returns: ["0x10", "1.50", "True", "1.50"] }
          - -1"#);
    desk.luareq("--target builtin:5.4 --cases c.yaml").exits(0);
    desk.write("t.yaml", "command: sh\ndialect: 5.10");
    desk.luareq("--target t.yaml").refuses("t.yaml:2: ").refuses("unknown dialect \"5.10\"");
    desk.write("c.yaml", "cases: [{ id: t/a, dialects: [5.4, 5.10], steps: [1] }]");
    desk.luareq("list --cases c.yaml").refuses("unknown dialect \"5.10\"");
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_an_error() {
    let desk = Desk::new();
    for command in ["list", "--help", "--target builtin:5.4 --cases two.yaml --json kept.json"] {
        desk.shell(&format!("{LUAREQ} {command} >/dev/full"))
            .refuses("cannot write to standard output");
    }
    assert!(desk.path("kept.json").exists());
}

#[test]
fn a_strict_umask_changes_no_result() {
    let run =
        format!("umask 777; {LUAREQ} --target builtin:5.4 --filter file --filter c/module-loads");
    Desk::new().shell(&run).exits(0).says("no difference");
}

#[test]
fn a_case_is_made_for_every_crossing_of_its_axes() {
    let desk = Desk::new();
    let case = |across: &str| {
        let rest = r#"files: { "<name>.lua": "return '<value>'" }, steps: [require "<name>"]"#;
        desk.write(
            "a.yaml",
            format!("cases:\n  - {{ id: t/a, {rest},\n    across: {{ {across} }} }}"),
        )
    };
    case("name: { m: m, n: n }, value: { one: 1.10, none: '' }");
    assert_eq!(desk.luareq("list --cases a.yaml").exits(0).out.matches("t/a-").count(), 4);
    desk.luareq("show t/a-n-one --cases a.yaml").exits(0).says("n.lua: return '1.10'");
    let refused = |across, cause| case(across).luareq("list --cases a.yaml").refuses(cause);
    refused("nome: { m: m }", "a.yaml:3: the case holds no <nome>");
    refused("name: {}", "1 to 256 cases");
    refused("name: { up: ../m }", "outside the case's folder");
}
