//! What makes a run fast changes no result: the compiled driver, and the reference's batches.

use crate::support::Desk;

/// Steps that see the frames of the driver, openly and not.
const LOOKING_AT_THE_DRIVER: &str = r#"cases:
  - id: t/level
    steps: [{ lua: 'error("here", 3)', expect: { raises: "driver: here" } }]
  - id: t/source
    steps: ['debug.getinfo(3, "S").source']
  - id: t/traceback
    steps: ['debug["trace" .. "back"]()']
  - id: t/source-in-disguise
    steps: ['debug["get" .. "info"](3, "S").source']
  - id: t/without-loadfile
    env: { LUA_INIT: loadfile = nil }
    steps: [loadfile]
"#;

#[test]
fn a_target_runs_its_bytecode_of_the_driver_only_if_that_works() {
    let desk = Desk::new();
    desk.write("frames.yaml", LOOKING_AT_THE_DRIVER);
    for (prelude, driver) in [
        ("", "compiled once"),
        ("string.dump = nil", "compiled in each case"),
        ("string.dump = function() return 'junk' end", "compiled in each case"),
        (
            // It loads and runs, but mistakes numbers for objects.
            "local dump = string.dump
             function string.dump(f) return (dump(f):gsub('number', 'nunber')) end",
            "compiled in each case",
        ),
    ] {
        desk.write("prelude.lua", prelude);
        for dialect in ["5.1", "5.4", "luajit"] {
            let target = format!("--target builtin:{dialect} --prelude prelude.lua");
            desk.luareq(&format!("probe {target}")).exits(0).says(driver);
            desk.luareq(&format!("{target} --cases frames.yaml")).exits(0).says("5 passed");
        }
    }
}

#[test]
fn a_reference_that_dies_or_hangs_among_others_costs_that_case_alone() {
    let desk = Desk::new();
    // Each fails if it runs a second time in one folder.
    let once = r#"{ lua: 'io.open("ran") == nil and io.open("ran", "w") ~= nil', expect: { first: true } }"#;
    for mischief in
        ["os.exit(1)", "while true do end", r#"os.execute('rm -r "$(dirname "$PWD")"')"#]
    {
        let case = |number| match number {
            2 => format!("  - id: t/2\n    steps:\n      - {mischief}\n"),
            _ => format!("  - {{ id: t/{number}, steps: [{once}] }}\n"),
        };
        desk.write("batch.yaml", format!("cases:\n{}", (0..5).map(case).collect::<String>()));
        let ran = desk.luareq("--target builtin:5.4 --cases batch.yaml --jobs 1 --timeout 2");
        ran.exits(2).says("4 passed, 1 not judged").says("case    t/2");
    }
}

#[test]
fn a_case_that_reaches_into_the_folders_of_its_batch_gives_no_finding() {
    let desk = Desk::new();
    let case =
        |number| format!("  - {{ id: t/{number}, files: {{ m.lua: }}, steps: [require 'm'] }}\n");
    let reaching = "  - { id: t/reaches, steps: ['os.execute \"rm -f ../*/m.lua\"'] }\n";
    desk.write("batch.yaml", format!("cases:\n{reaching}{}", (0..3).map(case).collect::<String>()));
    desk.luareq("--target builtin:5.4 --cases batch.yaml --jobs 1").exits(0).says("4 passed");
}

#[test]
fn a_compiled_driver_that_is_damaged_is_written_again() {
    for damage in [r#"rm -r "${file%/*}""#, r#"tr a b <"$file" >copy; cat copy >"$file""#] {
        let desk = Desk::new();
        let driver = r#"file=$(sed -n 's/.*loadfile("\(.*luac\)").*/\1/p' "$1")"#;
        let once =
            format!(r#"if grep -qs first m.lua; then {driver}; [ -f "$file" ] && {damage}; fi"#);
        desk.script("lua", &format!(r#"lua "$@"; {once}"#));
        desk.luareq("--target ./lua --cases two.yaml --jobs 1").exits(0).says("2 passed");
    }
}
