//! A target that misbehaves costs one case, and never passes.

use crate::support::{Desk, verdicts};

/// A target that works, but does `mischief` in place of the case `t/first`.
fn with_mischief(mischief: &str) -> Desk {
    let desk = Desk::new();
    desk.script("lua", &format!("if grep -qs first m.lua; then\n{mischief}\nelse lua \"$@\"; fi"));
    desk
}

#[track_caller]
fn assert_costs_one_case(mischief: &str, verdict: &str, reason: &str) {
    let target = with_mischief(mischief)
        .target("--target ./lua --cases two.yaml --timeout 4 --level manual --jobs 1", 1);
    assert_eq!(verdicts(&target), [verdict, "pass"]);
    let given = target["results"][0]["reason"].as_str().unwrap();
    assert!(given.contains(reason), "{given}");
}

#[test]
fn printing_nothing_is_a_crash() {
    assert_costs_one_case("true", "crash", "printed nothing");
}

#[test]
fn stopping_halfway_is_a_crash() {
    assert_costs_one_case(r#"lua "$@" | head -n 2"#, "crash", "stopped before the end");
}

#[test]
fn dying_after_the_right_output_is_a_crash() {
    assert_costs_one_case(r#"lua "$@"; kill -SEGV $$"#, "crash", "died on signal 11 (SIGSEGV)");
    assert_costs_one_case(r#"lua "$@"; exit 3"#, "crash", "exited with status 3");
}

#[test]
fn damaged_or_repeated_records_are_a_crash() {
    assert_costs_one_case(
        r#"lua "$@" | sed s/returns,string=/returns,string=z/"#,
        "crash",
        "cannot be read; it wrote \"@luareq:returns,string=z6669727374;\"",
    );
    assert_costs_one_case(r#"lua "$@"; lua "$@""#, "crash", "cannot be read");
}

#[test]
fn hanging_is_a_timeout_even_with_the_pipes_closed() {
    assert_costs_one_case("exec sleep 600 >&- 2>&-", "timeout", "did not finish in time");
}

#[test]
fn a_flood_is_cut_off() {
    assert_costs_one_case("cat /dev/zero", "crash", "more than the limit of 16 MiB");
}

#[test]
fn removing_or_locking_the_folder_is_named() {
    assert_costs_one_case(r#"lua "$@"; rm -r "$PWD""#, "crash", "removed its folder");
    assert_costs_one_case(r#"lua "$@"; chmod 0 ."#, "crash", "locked its folder");
    assert_costs_one_case(r#"lua "$@"; rm -r "$(dirname "$PWD")""#, "crash", "removed its folder");
}

#[test]
fn reading_standard_input_a_banner_and_standard_error_do_no_harm() {
    let desk = Desk::new();
    desk.script("lua", r#"cat; echo "Welcome; to Lua"; lua "$@" >&2; sleep 600 &"#);
    desk.luareq("--target ./lua --cases two.yaml").exits(0).says("2 passed");
}

#[test]
fn a_target_on_which_every_case_times_out_is_given_up() {
    let desk = Desk::new();
    let case = |number| format!("  - {{ id: t/{number}, steps: ['while HANG do end'] }}\n");
    desk.write("many.yaml", format!("cases:\n{}", (0..100).map(case).collect::<String>()));
    desk.write("hang.lua", "HANG = true");
    let target = desk.target(
        "--target builtin:5.4 --prelude hang.lua --cases many.yaml --timeout 2 --jobs 5",
        2,
    );
    assert!(verdicts(&target).len() < 20);
    assert!(target["stopped"].as_str().unwrap().contains("every case timed out"));
}

#[test]
fn a_target_cannot_send_escape_sequences() {
    let desk = with_mischief(r"printf '\033[2J\033]0;title\007\377'");
    desk.write("rename.lua", r#"_VERSION = "Lua 5.4\27[2J""#);
    let ran = desk
        .luareq("--target ./lua --prelude rename.lua --cases two.yaml")
        .exits(1)
        .says(r"\027[2J");
    assert!(!ran.out.contains(['\u{1b}', '\u{7}']));
}

#[test]
fn a_reference_that_fails_or_contradicts_expect_is_an_error() {
    let desk = Desk::new();
    desk.write(
        "odd.yaml",
        "cases:
      - { id: t/exits, steps: [os.exit(0)] }
      - { id: t/fine, steps: [{ lua: '1, nil', expect: { returns: [1, null] } }] }
      - { id: t/wrong, steps: [{ lua: 1 + 1, expect: { first: 3 } }] }",
    );
    let target = desk.target("--target builtin:5.4 --cases odd.yaml", 2);
    assert_eq!(verdicts(&target), ["error", "pass", "error"]);
    assert!(target["results"][2]["reason"].as_str().unwrap().contains("step 1, which returns 2"));
}

#[test]
fn removing_the_folder_above_its_own_spares_the_cases_of_other_jobs() {
    let desk = Desk::new();
    // The second case is under way when the first strikes, and goes on only afterwards.
    let first = r#"await "$desk/begun"; lua "$@"; rm -r "$(dirname "$PWD")"; : >"$desk/struck""#;
    let second = r#": >"$desk/begun"; await "$desk/struck"; lua "$@""#;
    desk.script(
        "lua",
        &format!(
            r#"await() {{ until [ -e "$1" ]; do sleep 0.05; done; }}
            if grep -qs first m.lua; then {first}; elif grep -qs second m.lua; then {second}; else lua "$@"; fi"#
        ),
    );
    assert_eq!(
        verdicts(&desk.target("--target ./lua --cases two.yaml --jobs 2", 1)),
        ["crash", "pass"]
    );
}

#[test]
fn a_crash_is_put_down_to_its_step_even_where_the_output_dies_with_the_target() {
    let desk = Desk::new();
    desk.write("three.yaml", "cases: [{ id: t/t, steps: ['1', '(pcall(require, \"m\"))', '3'] }]");
    desk.write("exits.lua", "package.preload.m = function() os.exit(3) end");
    desk.script("lua", r#"lua "$@""#);
    let ending = |target: &str| {
        let line = format!("--target {target} --prelude exits.lua --cases three.yaml");
        let mut target = desk.target(&line, 1);
        let difference = target["results"][0]["differences"][0].take();
        format!("{} {}", difference["step"], difference["expected"])
    };
    assert_eq!(ending("./lua"), r#"2 "returns false""#);
    assert_eq!(ending("builtin:5.4"), r#"2 "returns false""#);
}

#[test]
fn a_prelude_that_ends_the_target_is_named() {
    let desk = Desk::new();
    desk.write("exits.lua", "os.exit(3)");
    desk.luareq("--target builtin:5.4 --prelude exits.lua").refuses("with its prelude: it exited");
}

#[test]
fn a_lua_for_windows_is_refused_with_a_pointer_to_that_build() {
    let desk = Desk::new();
    let names_it = r#"package.config = "\\" .. package.config:sub(2)"#;
    let uses_it = r#"package.searchers[2] = function(name)
        local file, miss = package.searchpath(name, package.path, ".", "\\")
        if file then return loadfile(file), file end
        return miss
    end"#;
    desk.write("both.lua", [names_it, uses_it].join("\n")).write("named.lua", names_it);
    desk.luareq("--target builtin:5.4 --prelude both.lua").refuses("luareq's Windows build");
    // One that only says so has a bug like any other.
    desk.luareq("--target builtin:5.4 --prelude named.lua --filter package").exits(1);
}
