//! One bug is one finding; a stored `meant` still holds; a fix shows as a finding gone.

use crate::faults::{named, prelude};
use crate::support::{Desk, causes, each};

/// Lua files are run with no arguments.
const NO_ARGUMENTS: &str = r#"
    local search = package.searchers[2]
    package.searchers[2] = function(...)
      local loader, data = search(...)
      if type(loader) ~= "function" then return loader end
      return function() return loader() end, data
    end
"#;
const NO_CONFIG: &str = "package.config = nil\n";
const NAME: &str = "loader.arguments/name";

const RUN: &str = "--target port.yaml --filter loader --filter package/config-has-five-lines";

fn port(prelude: &str, more: &str) -> Desk {
    let desk = Desk::new();
    desk.write("fault.lua", prelude).script("lua", r#"lua "$@""#);
    desk.write("port.yaml", format!("command: ./lua\nprelude: fault.lua\n{more}"));
    desk
}

#[test]
fn a_bug_that_spoils_many_cases_is_one_finding_that_says_what_to_change() {
    let target = port(NO_ARGUMENTS, "").target(RUN, 1);
    assert_eq!(causes(&target), [NAME]);
    let finding = &target["findings"][0];
    assert!(finding["cases"].as_array().unwrap().len() > 1, "{finding}");
    assert_eq!(finding["cause"]["title"], "A module does not receive its name.");
    assert!(finding["fix"].as_str().unwrap().starts_with("Call the loader"));
}

#[test]
fn a_stored_meant_accepts_one_answer_in_its_own_clause_alone() {
    let meant = format!("meant: {{ {NAME}: 'returns nil' }}");
    let own = "--target port.yaml --filter loader/receives-the-name";
    port(NO_ARGUMENTS, &meant).luareq(own).exits(0).says("1 failure accepted");
    port(NO_ARGUMENTS, &meant).luareq(&format!("{own} --filter searchers")).exits(1);
    let another_answer = NO_ARGUMENTS.replace("loader()", "loader('other')");
    assert_eq!(causes(&port(&another_answer, &meant).target(own, 1)), [NAME]);
    port("unrelated = true", &meant).luareq(RUN).refuses("but does as Lua does");
}

#[test]
fn a_departure_must_name_a_clause() {
    let desk = port(NO_ARGUMENTS, "meant: { loader.argument/name: 'nil' }");
    desk.luareq(RUN).refuses("port.yaml:3").refuses("is of no clause");
}

#[test]
fn a_fix_is_told_by_its_finding_and_pruning_accepts_no_regression() {
    let desk = port(NO_ARGUMENTS, "");
    let run = format!("{RUN} --baseline known.yaml");
    desk.luareq(&format!("{run} --bless"))
        .exits(0)
        .says("new finding    A module does not receive");
    desk.write("fault.lua", NO_CONFIG);
    desk.luareq(&run)
        .exits(1)
        .says("fixed finding  A module does not receive")
        .says("newly broken   1 case");
    desk.luareq(&format!("{run} --prune")).exits(1);
    let known = desk.read("known.yaml");
    assert!(!known.contains(NAME) && !known.contains("config"), "{known}");
    desk.write("fault.lua", "").luareq(&run).exits(0);
}

#[test]
fn five_bugs_at_once_are_five_findings_that_say_what_was_seen() {
    let names = [
        "false-becomes-true",
        "first-mark-only",
        "bom-kept",
        "other-header",
        "preload-entry-consumed",
    ];
    let faults = names.map(named);
    let desk = Desk::new();
    desk.write("five.lua", prelude(faults[0].dialect, &faults));
    let topics =
        ["loaded", "path", "file", "not-found", "preload"].map(|topic| format!("--filter {topic}"));
    let target =
        desk.target(&format!("--target builtin:5.4 --prelude five.lua {}", topics.join(" ")), 1);
    let mut titles = each(&target["findings"], "/cause/title");
    titles.sort_unstable();
    assert_eq!(
        titles,
        [
            "A byte order mark is a syntax error, as in 5.1.",
            "A loader is gone from package.preload once it has been used.",
            "A module under a template with two ? marks is not found.",
            "A module's false is not stored and returned as false.",
            "The error for a missing module opens with other words than in Lua.",
        ]
    );
    assert!(each(&target["findings"], "/fix").iter().all(|fix| !fix.is_empty()));
}

#[test]
fn a_case_that_is_run_alone_comes_under_the_finding_that_it_has_among_others() {
    let desk = port(NO_ARGUMENTS, "");
    let all = desk.target(RUN, 1);
    for id in all["findings"][0]["cases"].as_array().unwrap().iter().take(3) {
        let alone =
            desk.target(&format!("--target port.yaml --filter {}", id.as_str().unwrap()), 1);
        assert_eq!(alone["findings"][0]["cause"], all["findings"][0]["cause"]);
    }
}

#[test]
fn a_case_that_was_skipped_is_newly_reached() {
    let (desk, run) =
        (port(NO_CONFIG, ""), "--target port.yaml --filter package --baseline known.yaml");
    desk.luareq(&format!("{run} --bless")).exits(0);
    let ran = desk.write("fault.lua", "mended = true").luareq(run).exits(1);
    assert!(
        ran.out.starts_with("port since its baseline:\n  fixed          1 case"),
        "{}",
        ran.out
    );
    ran.says("newly reached").says("fixed finding  The target lacks package.config");
}

#[test]
fn an_entry_left_by_any_failed_search_is_one_finding() {
    let leaves_a_mark = "local real = require
        function require(name)
          if package.loaded[name] then return real(name) end
          package.loaded[name] = true
          for _, search in ipairs(package.searchers) do
            local loader, data = search(name)
            if type(loader) == 'function' then
              package.loaded[name] = nil
              local value = loader(name, data)
              if value == nil then value = package.loaded[name] or true end
              package.loaded[name] = value
              return value, data
            end
          end
          package.loaded[name] = nil
          return real(name)
        end";
    let run = "--target port.yaml --filter error/searcher-value-passes-through \
        --filter searchers/error-ends-the-search";
    let target = port(leaves_a_mark, "").target(run, 1);
    assert_eq!(causes(&target), ["loaded.untouched-by-search/raises"]);
}

#[test]
fn a_fixed_finding_takes_its_reason_with_it() {
    let (desk, run) =
        (Desk::new(), "--target builtin:5.4 --prelude port.lua --filter path --filter name");
    let plant = |names: &[&str]| {
        let faults: Vec<_> = names.iter().map(|name| named(name)).collect();
        desk.write("port.lua", prelude(faults[0].dialect, &faults));
    };
    plant(&["first-mark-only", "first-dot-only"]);
    desk.luareq(&format!("{run} --baseline known.yaml --bless")).exits(0);
    let mut blessed = desk.read("known.yaml");
    let reason = blessed.find("two dots").unwrap();
    let reason = reason + blessed[reason..].find("reason: ''").unwrap();
    blessed.replace_range(reason..reason + "reason: ''".len(), "reason: Only the first dot.");
    desk.write("known.yaml", blessed);
    plant(&["first-mark-only"]);
    let ran = desk.luareq(&format!("{run} --baseline known.yaml --bless")).exits(0);
    ran.says("fixed finding  A module with two dots");
    assert!(!desk.read("known.yaml").contains("Only the first dot."));
}
