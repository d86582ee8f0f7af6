//! Planted faults come out as few findings, each at its level.

use crate::support::{Desk, Ran, causes, each};

/// Wraps `require` so that `change` rewrites each message of a missing module.
fn rewording(change: &str) -> String {
    format!(
        r#"local real = require
        local function finish(ok, message, ...)
          if ok then return message, ... end
          if type(message) == "string" and message:find("^module '") then message = {change} error(message, 2) end
          error(message, 0)
        end
        function require(...) return finish(pcall(real, ...)) end"#
    )
}

fn with_prelude(prelude: &str) -> Desk {
    let desk = Desk::new();
    desk.write("fault.lua", prelude);
    desk
}

const RUN: &str = "--target builtin:5.4 --prelude fault.lua";

#[test]
fn a_port_that_only_words_a_miss_differently_passes_at_relied_on() {
    let desk = with_prelude(
        r#"
        for index = 2, 4 do
          local real = package.searchers[index]
          package.searchers[index] = function(...)
            local answer, data = real(...)
            if type(answer) == "string" then return (answer:gsub("no file", "tried")) end
            return answer, data
          end
        end"#,
    );
    let run = format!("{RUN} --filter not-found --filter loaded --filter name");
    assert_eq!(causes(&desk.target(&run, 1)), ["not-found.lines"]);
    let target = desk.target(&format!("{run} --level relied-on"), 0);
    let failed =
        target["results"].as_array().unwrap().iter().filter(|result| result["verdict"] == "fail");
    assert!(failed.map(|result| assert_eq!(result["accepted"], true)).count() > 3);
}

#[test]
fn the_level_belongs_to_the_difference_not_to_the_case() {
    let desk = with_prelude(&rewording(r#"message:gsub("' not found", "' was not found")"#));
    desk.write(
        "case.yaml",
        "cases: [{ id: t/missing, clauses: [require.missing], steps: [require 'm'] }]",
    );
    let target = desk.target(&format!("{RUN} --cases case.yaml --level manual"), 0);
    assert_eq!(
        (causes(&target), each(&target["findings"], "/level")),
        (vec!["not-found.header"], vec!["relied-on"])
    );
    desk.write("fault.lua", "function require() end");
    assert_eq!(
        causes(&desk.target(&format!("{RUN} --cases case.yaml --level manual"), 1)),
        ["unexplained/require.missing"]
    );
}

#[test]
fn an_extra_searcher_hides_nothing_else() {
    let desk = with_prelude(
        r#"table.insert(package.searchers, 2, function() return "no luck" end) package.config = "/""#,
    );
    desk.write("case.yaml", "cases: [{ id: t/both, clauses: [config.lines], steps: [require 'm', package.config, searcher.lua 'm'] }]");
    assert_eq!(
        causes(&desk.target(&format!("{RUN} --cases case.yaml"), 1)),
        ["config.lines", "searchers.count"]
    );
}

#[test]
fn identity_is_compared_across_steps() {
    let desk = with_prelude(
        "local real = require function require(name) package.loaded[name] = nil return (real(name)) end",
    );
    desk.write("case.yaml", "cases: [{ id: t/same, files: { m.lua: 'return {}' }, steps: [(require 'm'), (require 'm')] }]");
    let difference =
        &desk.target(&format!("{RUN} --cases case.yaml"), 1)["results"][0]["differences"][0];
    assert_eq!(
        (&difference["expected"], &difference["observed"]),
        (&"returns table@1".into(), &"returns table@2".into())
    );
}

#[test]
fn the_parsers_words_are_shown_but_only_those_beside_them_fail() {
    let prelude = |header: &str| {
        format!(
            r#"package.searchers[2] = function() error("{header} 'm' from file './m.lua':\n\tother words", 0) end"#
        )
    };
    let desk = with_prelude(&prelude("error loading module"));
    desk.write(
        "case.yaml",
        "cases: [{ id: t/syntax, files: { m.lua: return return }, steps: [require 'm'] }]",
    );
    desk.luareq(&format!("{RUN} --cases case.yaml")).exits(0).says("tolerated (parser-words)");
    desk.write("fault.lua", prelude("cannot load module"));
    assert_eq!(causes(&desk.target(&format!("{RUN} --cases case.yaml"), 1)), ["error.wording"]);
}

#[test]
fn upstreams_own_variations_are_accepted_only_where_upstream_has_them() {
    let desk = Desk::new();
    desk.write("case.yaml", "cases: [{ id: t/a, steps: [pcall(require)] }]");
    let raising = |name| {
        format!(
            r#"function require() error("bad argument #1 to '{name}' (string expected, got no value)", 0) end"#
        )
    };
    for (dialect, name, status) in [
        ("5.2", "_G.require", 0),
        ("5.2", "require", 0),
        ("5.2", "_G.load", 1),
        ("5.3", "_G.require", 1),
    ] {
        desk.write("fault.lua", raising(name))
            .luareq(&format!("--target builtin:{dialect} --prelude fault.lua --cases case.yaml"))
            .exits(status);
    }
    desk.write(
        "case.yaml",
        "cases: [{ id: t/a, files: { m.lua: 'error(1, 0)' }, steps: [\"(pcall(require, 'm'))\"] }]",
    );
    for (mark, status) in [("newproxy()", 0), ("-5.6817549271743e-322", 0), ("-1", 1), ("true", 1)]
    {
        desk.write(
            "fault.lua",
            format!("function require(name) package.loaded[name] = {mark} error(1) end"),
        );
        desk.luareq("--target builtin:luajit --prelude fault.lua --cases case.yaml").exits(status);
    }
}

#[test]
fn a_difference_is_shown_with_all_that_is_needed_to_look_into_it() {
    let desk = Desk::new();
    desk.write(
        "case.yaml",
        r#"cases:
      - id: t/shown
        title: A title
        env: { LUA_PATH: "./?.lua" }
        files: { m.lua: 'return "a\t"' }
        steps: [x = 1, require "m"]"#,
    );
    let ran = desk.luareq("--target builtin:5.3 --dialect 5.4 --cases case.yaml").exits(1);
    assert_eq!(ran.out, include_str!("difference.txt"));
    let rerun = ran.out.lines().find_map(|line| line.split_once("rerun   luareq ")).unwrap().1;
    desk.luareq(rerun).exits(1).says("1 failed");
}

#[test]
fn colour_obeys_pipes_and_no_color() {
    let desk = Desk::new();
    let has_colour = |variables: &[(&str, &str)]| {
        Ran::of(
            desk.command("--target builtin:5.4 --cases two.yaml").envs(variables.iter().copied()),
        )
        .exits(0)
        .out
        .contains('\u{1b}')
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn fail_fast_stops_at_the_first_failure() {
    let target = with_prelude("function require() end")
        .target(&format!("{RUN} --cases two.yaml --fail-fast --jobs 1"), 1);
    assert_eq!(each(&target["results"], "/id"), ["t/first"]);
}

#[test]
fn a_chunk_name_that_lua_cuts_short_is_no_finding_wherever_the_cut_falls() {
    let mut cases = Vec::new();
    for (digit, padding) in
        "0123456789abcdef".chars().flat_map(|digit| [(digit, "m"), (digit, "mm")])
    {
        let mut case = luareq_cases::Case::new(
            &format!("relative/{digit}{padding}"),
            [format!("require '{}{padding}'", format!("{digit}.").repeat(40))],
        );
        let path = format!("{}{padding}.lua", format!("{digit}/").repeat(40));
        case.files.insert(path, luareq_cases::File::Text("error('x')".into()));
        cases.push(case);
    }
    for name in (25..60).map(|length| "m".repeat(length)) {
        let mut case =
            luareq_cases::Case::new(&format!("absolute/{name}"), [format!("require '{name}'")]);
        case.env = Some([("LUA_PATH".into(), "${ROOT}/?.lua".into())].into());
        case.files.insert(format!("{name}.lua"), luareq_cases::File::Text("error('x')".into()));
        cases.push(case);
    }
    let desk = Desk::new();
    desk.write("cut.yaml", luareq_cases::to_yaml(&cases));
    desk.luareq("--target builtin:5.4 --cases cut.yaml").exits(0).says("67 passed");
}

#[test]
fn searchers_in_another_order_are_recognised_and_the_order_is_the_finding() {
    let desk = Desk::new();
    desk.write("late.lua", "table.insert(package.searchers, table.remove(package.searchers, 1))");
    let line = "--target builtin:5.4 --prelude late.lua --filter searchers/four-in-order";
    let target =
        desk.target(&format!("{line} --filter searchers/lua-searcher-does-not-run-the-file"), 1);
    assert_eq!(causes(&target), ["searchers.standard"]);
}
