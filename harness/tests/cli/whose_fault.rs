//! What the rest of a VM gets wrong is told apart from what its package library does.

use crate::support::{Desk, causes, verdicts};

/// A VM that does not cut `(...)` to one value, in all that it compiles.
const UNCUT_DOTS: &str = r#"
    local real, open = load, io.open
    function load(text, ...) return real((string.gsub(text, "%(%.%.%.%)", "...")), ...) end
    package.searchers[2] = function(name)
      local file, why = package.searchpath(name, package.path)
      if not file then return why end
      return load(open(file):read "a", "@" .. file), file
    end
"#;

fn run(prelude: &str, clause: &str, more: &str, status: i32) -> serde_json::Value {
    let desk = Desk::new();
    desk.write("vm.lua", prelude).script("lua", r#"lua "$@""#);
    desk.write("port.yaml", format!("command: ./lua\nprelude: vm.lua\n{more}"));
    desk.write(
        "cases.yaml",
        format!(
            "cases:
            - {{ id: t/dots, clauses: [{clause}], files: {{ m.lua: 'return {{ (...) }}', spare.lua: '' }}, steps: [x = 1, (require 'm')] }}
            - {{ id: t/plain, steps: ['1'] }}"
        ),
    );
    desk.target("--target port.yaml --cases cases.yaml", status)
}

#[test]
fn a_difference_that_stays_with_a_right_library_is_listed_apart_with_its_smallest_lua() {
    let target = run(UNCUT_DOTS, "loader.arguments", "", 0);
    assert_eq!(verdicts(&target), ["skip", "pass"]);
    let gap = target["gaps"].as_array().unwrap().last().unwrap();
    let lua = gap["lua"].as_str().unwrap();
    assert!(lua.contains("{ (...) }") && !lua.contains("spare") && !lua.contains("x = 1"), "{lua}");
    assert_eq!(gap["cases"][0], "t/dots");
}

#[test]
fn it_stays_a_failure_in_a_clause_about_compiling_a_file() {
    assert_eq!(verdicts(&run(UNCUT_DOTS, "file.chunk", "", 1)), ["fail", "pass"]);
}

#[test]
fn it_stays_a_failure_if_only_the_library_has_it() {
    let own_load = UNCUT_DOTS.replace("function load(", "local function load(");
    let target = run(&own_load, "loader.arguments", "", 1);
    let fix = target["findings"][0]["fix"].as_str().unwrap();
    assert!(fix.contains("look in the Lua searcher"), "{fix}");
}

#[test]
fn it_stays_a_failure_if_the_target_s_require_cannot_be_replaced() {
    let fixed = "local real = require _G.require = nil
        setmetatable(_G, { __metatable = false, __index = { require = function(name) real(name) end },
          __newindex = function(_, key, value) if key ~= 'require' then rawset(_G, key, value) end end })";
    assert_eq!(verdicts(&run(fixed, "loader.arguments", "", 1)), ["fail", "pass"]);
}

#[test]
fn a_user_can_declare_a_gap() {
    let target = run(UNCUT_DOTS, "file.chunk", "gaps: { '(...)': gives every value }", 0);
    assert_eq!(target["results"][0]["reason"], "needs `(...)` (not about require)");
}

#[test]
fn a_set_up_that_fails_skips_the_case() {
    let desk = Desk::new();
    let no_folders = "local real = os.rename
        function os.rename(old, new) if io.open(old .. '/.') then return nil, 'no' end return real(old, new) end";
    desk.write("vm.lua", no_folders);
    let target = desk.target("--target builtin:5.4 --prelude vm.lua --filter layout", 0);
    let reasons =
        target["results"].as_array().unwrap().iter().filter_map(|own| own["reason"].as_str());
    assert_eq!(reasons.filter(|reason| reason.starts_with("needs to change a file")).count(), 1);
}

#[test]
fn a_host_s_added_searcher_is_one_finding_and_no_breach_of_the_manual() {
    let desk = Desk::new();
    let own = "table.insert(package.searchers, 2, function(name) return loadfile(name .. '.lua') or 'not mine' end)";
    desk.write("host.lua", own);
    let run = "--target builtin:5.4 --prelude host.lua --filter path --filter not-found --filter searchers";
    assert_eq!(causes(&desk.target(&format!("{run} --level manual"), 0)), ["searchers.count"]);
}
