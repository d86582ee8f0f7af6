//! A gap in the VM is told once, and is never blamed on `require`.

use crate::support::{Desk, causes, each, verdicts};

/// A target that runs this Lua before each script, so that the driver too meets what it does.
fn port(start: &str) -> Desk {
    let desk = Desk::new();
    desk.write("start.lua", start).script("lua", r#"LUA_INIT="@$desk/start.lua" lua "$@""#);
    desk
}

#[test]
fn upstream_has_no_gap() {
    for dialect in luareq_cases::Dialect::ALL {
        let ran = Desk::new().luareq(&format!("probe --target builtin:{dialect}")).exits(0);
        assert!(!ran.out.contains("gaps"), "{}", ran.out);
    }
}

#[test]
fn a_function_that_is_missing_wrong_or_fatal_skips_its_cases_and_is_told_once() {
    for (feature, fault) in [
        ("string.rep", "string.rep = nil"),
        (
            "string.sub",
            "local sub = string.sub function string.sub(s, i, j) return sub(s, math.abs(i), j) end",
        ),
        (
            "string.find",
            "local find = string.find function string.find(s, part) return find(s, part) end",
        ),
        ("table.insert", "function table.insert(t, a, b) t[#t + 1] = b or a end"),
        ("table.remove", "function table.remove() os.exit(3) end"),
        ("xpcall", "function xpcall(f) return pcall(f) end"),
    ] {
        let desk = Desk::new();
        let ran = desk.write("gap.lua", fault).luareq("--target builtin:5.4 --prelude gap.lua");
        let ran =
            ran.exits(0).says("no difference").says(&format!("not about require: {feature} ("));
        assert_eq!(ran.out.matches("not about require").count(), 1, "{}", ran.out);
    }
}

#[test]
fn a_gap_is_in_the_results_and_hides_no_fault_of_require() {
    let desk = Desk::new();
    desk.write("gap.lua", "string.gsub = nil package.config = 'x'").write(
        "own.yaml",
        r#"cases:
          - { id: t/config, clauses: [config.lines], steps: [package.config] }
          - { id: t/gsub, steps: ['string.gsub(package.config, ";", "")'] }"#,
    );
    let target = desk.target("--target builtin:5.4 --prelude gap.lua --cases own.yaml", 1);
    assert_eq!((verdicts(&target), causes(&target)), (vec!["fail", "skip"], vec!["config.lines"]));
    assert_eq!(each(&target["gaps"], "/feature"), ["string.gsub"]);
    assert_eq!(target["results"][1]["reason"], "needs string.gsub (not about require)");
}

#[test]
fn the_fuzzer_asks_for_nothing_that_falls_into_a_gap() {
    let desk = Desk::new();
    desk.write("gap.lua", "table.insert, table.remove = nil, nil");
    let line =
        "fuzz --target builtin:5.4 --prelude gap.lua --generator require --seed 1 --runs 150";
    desk.luareq(line).exits(0).says("no difference in 150 cases");
}

#[test]
fn the_driver_copes_with_what_young_vms_do() {
    let pass = "local function pass(...) return ... end local real, count = pcall, select ";
    for (start, told) in [
        (
            "local function fill(ok, first, ...) return ok, first, ... end
             function pcall(...) return fill(real(...)) end",
            "calls that return nothing (tolerated)",
        ),
        (
            "function select(n, ...) if n == '#' then return count(n, ...) + 0.0 end return count(n, ...) end",
            "whole numbers (tolerated)",
        ),
        (
            "local print = print io = nil
             function pcall(f, ...) if f == print then print(...) return false end return pass(real(f, ...)) end",
            "no difference",
        ),
        ("string.format, table.concat, rawequal = nil function rawset() os.exit(3) end", "no difference"),
    ] {
        let line = "--target ./lua --filter preload --filter loader/count* --filter loaded/*result*";
        port(&format!("{pass}{start}")).luareq(line).exits(0).says(told);
    }
}

/// Positions read `file:1 text`, and every message has a prefix and a traceback.
const DECORATING: &str = r#"
local real = pcall
local function finish(ok, ...)
  local message = ...
  if ok or type(message) ~= "string" or message:find("^Error: ") then return ok, ... end
  local line = debug.getinfo(2, "Sl")
  return ok, "Error: " .. message:gsub("^(%S+:%d+): ", "%1 ") .. "\ntraceback:\n\t" .. line.short_src .. ":" .. line.currentline
end
function pcall(...) return finish(real(...)) end
"#;

#[test]
fn what_a_vm_adds_to_every_error_is_tolerated_and_the_message_is_still_judged() {
    let line = "--target ./lua --filter not-found/dotted-name --filter error/string-passes-through";
    port(DECORATING).luareq(line).exits(0).says("2 passed").says("positions in errors (tolerated)");
    let rewording = "package.searchers[1] = function() return 'no luck' end";
    let target = port(&format!("{DECORATING}{rewording}")).target(line, 1);
    assert_eq!(causes(&target), ["not-found.lines"]);
}

#[test]
fn no_line_of_the_driver_reaches_a_result() {
    let desk = port(&format!("{DECORATING} function require() error('here', 4) end"));
    desk.write("port.yaml", "command: ./lua\nlacks: [lua-files]");
    let results = [1, 40].map(|lines| {
        let step = format!("require 'm'{}", "\\n-- more".repeat(lines));
        desk.write("case.yaml", format!("cases: [{{ id: t/t, steps: [\"local _ = {step}\"] }}]"));
        desk.target("--target port.yaml --cases case.yaml", 1)["results"].take()
    });
    assert_eq!(results[0], results[1]);
    let desk = port(
        "local real = pcall function pcall(f, ...) if f == require then os.exit(1) end return real(f, ...) end",
    );
    desk.script("wrapper", r#""$desk/lua" "$@" || { echo "at $1:123"; exit 1; }"#);
    let target = desk.target("--target ./wrapper --filter not-found/raises", 1);
    assert!(target["results"][0]["reason"].as_str().unwrap().contains("at driver"), "{target}");
}

#[test]
fn a_wrong_function_that_the_driver_relies_on_stops_the_run() {
    let miscounts = "local real = select
        function select(n, ...) if n == '#' then return #{ ... } end return real(n, ...) end";
    for (name, fault) in [("select", miscounts), ("rawequal", "function rawequal() end")] {
        port(fault).luareq("--target ./lua").refuses(&format!("cannot do without `{name}`"));
    }
}

#[test]
fn a_missing_standard_library_is_a_gap() {
    let ran = port("math, package.loaded.math = nil").luareq("--target ./lua --filter package");
    ran.exits(0).says("the math library");
}

#[test]
fn a_vm_that_only_ignores_error_levels_is_still_held_to_its_chunk_names() {
    let desk = Desk::new();
    let gap = "do local real = error function error(value, level) real(value, level == 0 and 0 or 2) end end\n";
    let run =
        "--target builtin:5.4 --prelude port.lua --level relied-on --filter error --filter file";
    let no_debug = "debug, package.loaded.debug = nil, nil\n";
    desk.write("port.lua", [gap, no_debug].concat()).luareq(run).exits(0).says("error levels");
    let bug = r#"local search, open = package.searchers[2], io.open
        package.searchers[2] = function(...)
          local chunk, file = search(...)
          if type(chunk) ~= "function" then return chunk end
          return load(open(file, "rb"):read "a", "=" .. ...) or chunk, file
        end
    "#;
    desk.write("port.lua", [gap, bug, no_debug].concat())
        .luareq(run)
        .exits(1)
        .says("names another file");
}

#[test]
fn a_case_that_is_only_about_tolerated_words_is_skipped_and_not_passed() {
    let desk = Desk::new();
    desk.write("port.lua", "local byte, real = string.byte, require
        function string.byte(s, ...) if type(s) ~= 'string' then error('no text') end return byte(s, ...) end
        function require(name) if name == nil then error('no text') end return real(name) end");
    desk.write(
        "own.yaml",
        "cases:
      - { id: t/raises, clauses: [require.arguments], steps: [require()] }
      - { id: t/words, clauses: [error.bad-argument], steps: [require()] }",
    );
    let target = desk.target("--target builtin:5.4 --prelude port.lua --cases own.yaml", 0);
    assert_eq!(verdicts(&target), ["pass", "skip"]);
}
