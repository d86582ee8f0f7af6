//! Steps and hosts that are odd but right give no finding.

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
