//! Steps and hosts that are odd but right give no finding, and wrong ones no pass.

use crate::support::Desk;

const ODD_STEPS: &str = r#"cases:
  - id: t/tables-as-keys
    steps:
      - 'keys = {} for i = 1, 20 do keys[{}], keys[function() return i end] = i, {} end return keys'
      - 'for key, value in pairs(keys) do if value == 7 then return key end end'
  - id: t/path
    steps: [{ lua: 'os.getenv("PATH") ~= nil', expect: { first: true } }]
  - id: t/tostring
    steps: [tostring = nil, 'tostring', 'function tostring() return "junk" end', 'tostring(1)']
  - id: t/other-globals
    dialects: ["5.1"]
    steps: ['setfenv(0, {})', '1']
"#;

#[test]
fn odd_steps_pass_on_upstream_and_in_an_export() {
    let desk = Desk::new();
    desk.write("odd.yaml", ODD_STEPS);
    // Its `print` calls the global `tostring`, as those of the stock interpreters up to 5.3 do.
    desk.script("lua", r#"PATH=/nowhere "$luareq" lua --dialect 5.1 "$@""#);
    desk.luareq("--target ./lua --target builtin:5.4 --cases odd.yaml").exits(0);
    desk.luareq("export --dialect 5.1 --cases odd.yaml --out suite").exits(0);
    desk.shell("sh suite/run-all.sh ./lua").exits(0).says("4 passed");
}

#[test]
fn a_host_whose_globals_are_behind_a_proxy_passes() {
    let desk = Desk::new();
    desk.write(
        "proxy.lua",
        "local real = _G
         local proxy = { __index = real, __newindex = real, __pairs = function() return pairs(real) end }
         _G = setmetatable({}, proxy)",
    );
    desk.script("lua", r#"LUA_INIT="@$desk/proxy.lua" lua "$@""#);
    desk.luareq("--target ./lua --cases two.yaml").exits(0).says("2 passed");
}

#[test]
fn a_guard_against_unknown_globals_causes_no_finding_and_no_skip() {
    let desk = Desk::new();
    let needs_globals = "--filter 'cycle/*' --filter 'tutorial/*' --filter 'file/*'";
    let plain = desk.target(&format!("--target builtin:5.4 {needs_globals}"), 0);
    for guard in ["__index", "__newindex"] {
        desk.write("strict.lua", format!("setmetatable(_G, {{ {guard} = error }})"));
        let line = format!("--target builtin:5.4 --prelude strict.lua {needs_globals}");
        assert_eq!(desk.target(&line, 0)["results"], plain["results"]);
    }
}

#[test]
fn a_hosts_null_pointer_is_not_nil_and_its_values_are_never_compared() {
    let desk = Desk::new();
    desk.write(
        "host.lua",
        r#"local ffi = require "ffi"
           null, touchy = ffi.new("void*"), ffi.metatype("struct { int x; }", { __eq = error })()"#,
    );
    desk.write("set.yaml", "cases: [{ id: t/set, steps: [a = 1, a = nil] }]");
    desk.luareq("--target builtin:luajit --prelude host.lua --cases set.yaml").exits(0);
}

#[test]
fn a_table_that_is_not_looked_into_does_not_pass_for_an_empty_one() {
    let desk = Desk::new();
    desk.write(
        "empty.yaml",
        "cases: [{ id: t/e, files: { m.lua: 'return {}' }, steps: [(require 'm')] }]",
    );
    for table in ["OWN = { 1 } local t = OWN", "local t = {} for i = 1, 101 do t[i] = i end"] {
        desk.write(
            "wrong.lua",
            format!("{table} function require(m) package.loaded[m] = t return t end"),
        );
        let options = "--target builtin:5.4 --prelude wrong.lua --cases empty.yaml";
        desk.luareq(options).exits(1).says("observed returns table@1 { ... }");
        desk.luareq(&format!("repro t/e {options} --out bug")).exits(0);
        assert!(desk.read("bug/observed.txt").contains("size: expected 0"));
        std::fs::remove_dir_all(desk.path("bug")).unwrap();
    }
}
