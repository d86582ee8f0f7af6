//! What `luareq check` prints and writes.

use crate::check_scripts::{project, report};
use crate::support::{Desk, Ran, each, repository};
use serde_json::{Value, json};
use std::process::Command;

/// A Neovim plugin with one error and one warning.
fn plugin() -> Desk {
    project(&[
        ("plugin/demo.lua", "require 'demo'"),
        (
            "lua/demo/init.lua",
            "local Job = require('plenary.job')\nlocal é = '\t' local config = require('demo.confg')\nreturn {}",
        ),
        ("lua/demo/config.lua", "goto done ::done::"),
    ])
}

#[test]
fn problems_are_printed_as_a_compiler_does() {
    let desk = plugin();
    desk.write(
        "lua/demo/init.lua",
        "local Job = require('plenary.job')\nlocal config = require('demo.confg')\nreturn {}",
    );
    assert_eq!(desk.luareq("check").exits(1).out, include_str!("check_output.txt"));
}

#[test]
fn warnings_come_last_are_cut_short_and_exit_0() {
    let desk = plugin();
    for number in 0..30 {
        desk.write(&format!("lua/demo/a{number}.lua"), "goto done ::done::");
        desk.write(&format!("lua/demo/b{number}.lua"), format!("return require 'absent{number}'"));
        desk.write(&format!("lua/demo/z{number}.lua"), "return return");
    }
    let out =
        desk.luareq("check").exits(1).says("and 26 more warnings").says("31 external modules").out;
    assert_eq!(out.matches("error[").count(), 30 + 1);
    assert!(out.rfind("error[") < out.find("warning["));
    assert_eq!(desk.luareq("check --verbose").out.matches("warning[").count(), 32);
    project(&[("a.lua", "return 1 // 2")])
        .luareq("check")
        .exits(0)
        .says("all of the project loads on 5.3, 5.4 and 5.5");
}

#[test]
fn the_fields_of_format_1_keep_their_meaning() {
    let released: Value = serde_json::from_str(include_str!("../formats/check-1.json")).unwrap();
    let desk = project(&[
        ("main.lua", "require 'app'\nrequire(name)\nfunction f() require 'absent' end"),
        ("app.lua", "\nrequire 'app.new'"),
        ("app/new.lua", "\n\nreturn 1 // 2"),
    ]);
    let (_, now) = report(&desk, "main.lua --dialect 5.1 --dialect 5.4", 1);
    for field in
        ["format", "luas", "modules", "unknown", "unchecked", "folder", "rockspec", "is_installed"]
    {
        assert_eq!(now[field], released[field], "{field}");
    }
    for list in ["problems", "notes"] {
        assert_eq!(now[list].as_array().unwrap().len(), 1);
        for (field, value) in released[list][0].as_object().unwrap() {
            let is_wording = ["title", "cause", "fix"].contains(&field.as_str());
            assert!(
                if is_wording {
                    now[list][0][field].is_string()
                } else {
                    now[list][0][field] == *value
                },
                "{list} {field}"
            );
        }
    }
    assert_eq!(
        now["problems"][0]["span"],
        json!({ "file": "app/new.lua", "line": 3, "column": 1, "end_column": 14 })
    );
}

#[test]
fn a_dash_puts_one_report_alone_on_standard_output() {
    let desk = plugin();
    for flag in ["--json", "--sarif"] {
        let ran = desk.luareq(&format!("check {flag} -")).exits(1);
        assert!(
            serde_json::from_str::<Value>(&ran.out).is_ok() && ran.err.contains("1 problem"),
            "{ran:?}"
        );
    }
    assert!(desk.luareq("check --junit -").out.starts_with("<?xml"));
    let results = desk.luareq("--target builtin:5.4 --cases two.yaml --json -").exits(0).out;
    assert_eq!(
        serde_json::from_str::<Value>(&results).unwrap()["targets"][0]["name"],
        "builtin:5.4"
    );
    desk.luareq("check --json - --junit -").refuses("only one report");
    assert!(!desk.path("-").exists());
}

#[test]
fn junit_has_one_failure_for_each_problem() {
    let xml = plugin().luareq("check --junit -").out;
    assert_eq!(xml.matches("<failure").count(), 1, "{xml}");
    assert!(
        xml.contains(r#"name="demo.confg (not-found)" file="lua/demo/init.lua" line="2""#),
        "{xml}"
    );
}

#[test]
fn github_gets_an_annotation_for_each_problem() {
    let desk = project(&[
        ("a,b/x.lua", "return require 'x.100%\\n::stop'"),
        ("a,b/x/y.lua", "return require 'x'"),
    ]);
    let out = desk.luareq("check --format github").exits(1).out;
    let commands: Vec<&str> =
        out.lines().filter(|line| line.trim_start().starts_with("::")).collect();
    let expected = "::error file=a%2Cb/x.lua,line=1,col=8,endColumn=32,title=luareq not-found::module `x.100%25%0A::stop` is not found%0A";
    assert!(commands.len() == 1 && commands[0].starts_with(expected), "{out}");
}

#[test]
fn sarif_counts_columns_in_characters() {
    let sarif: Value = serde_json::from_str(&plugin().luareq("check --sarif -").out).unwrap();
    let (run, result) = (&sarif["runs"][0], &sarif["runs"][0]["results"][0]);
    assert_eq!(each(&run["results"], "/level"), ["error", "warning", "warning"]);
    assert_eq!(
        run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize]["id"],
        "not-found"
    );
    let place = json!({
        "artifactLocation": { "uri": "lua/demo/init.lua" },
        "region": { "startLine": 2, "startColumn": 30, "endColumn": 51 },
    });
    assert_eq!(result["locations"][0]["physicalLocation"], place);
}

#[test]
#[ignore = "needs `just ports sarif`"]
fn sarif_is_valid_by_its_schema() {
    let desk = plugin();
    desk.write("lua/demo/a b.lua", "\x1bLua").luareq("check --sarif out.sarif").exits(1);
    let validate = || {
        let mut command = Command::new(repository().join(".ports/sarif/bin/check-jsonschema"));
        Ran::of(
            command
                .args(["--regex-variant", "python", "--schemafile"])
                .arg(repository().join(".ports/sarif/schema.json"))
                .arg(desk.path("out.sarif")),
        )
    };
    validate().exits(0);
    desk.write("out.sarif", desk.read("out.sarif").replace("\"warning\"", "\"mild\""));
    validate().exits(1);
}

#[test]
fn bad_input_is_refused_and_no_report_replaces_source_code() {
    let desk = project(&[
        ("main.lua", "require 'm'"),
        ("m.lua", ""),
        ("unused.lua", "mine"),
        ("tool", "#!/bin/lua"),
        ("docs/a.md", ""),
    ]);
    desk.luareq("check absent").refuses("cannot read absent");
    desk.luareq("check docs").refuses("docs holds no Lua file");
    desk.luareq("check --dialect 5.0").refuses("or all");
    desk.shell("ln -s unused.lua link.json").exits(0);
    for flag in ["--json", "--junit", "--sarif"] {
        for file in ["m.lua", "unused.lua", "tool", "link.json"] {
            desk.luareq(&format!("check main.lua {flag} {file}")).refuses("is source code");
        }
    }
    desk.write("luareq.toml", "luas = ['5.4']")
        .luareq("check --json luareq.toml")
        .refuses("two purposes");
    assert_eq!(
        (desk.read("unused.lua"), desk.read("luareq.toml")),
        ("mine".into(), "luas = ['5.4']".into())
    );
}

#[test]
fn a_project_s_text_stays_text() {
    let desk = project(&[("main.lua", "require '<\u{1b}[2J' -- \u{202e}\u{7}")]);
    let ran = desk.luareq("check main.lua --dialect 5.4 --junit out.xml --format github").exits(1);
    assert!(
        !ran.out.contains(['\u{1b}', '\u{202e}', '\u{7}']) && ran.out.contains("\\x1b[2J"),
        "{}",
        ran.out
    );
    assert!(desk.read("out.xml").contains(r#"name="&lt;\x1b[2J (not-found)""#));
}

#[test]
fn the_manual_lists_every_code_and_host() {
    let manual = std::fs::read_to_string(repository().join("docs/check.md")).unwrap();
    let codes = luareq_check::Code::ALL.iter().map(|code| code.name().to_owned());
    for name in codes.chain(luareq_check::hosts().into_iter().map(|host| host.id)) {
        assert!(manual.contains(&format!("| `{name}` |")), "{name}");
    }
}
