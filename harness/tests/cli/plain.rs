//! The plain form of the adapter protocol, with an adapter that never changes folder or environment.

use crate::support::{Desk, verdicts};

/// It does `mischief` in place of the case `t/first`.
pub fn adapter(mischief: &str) -> Desk {
    let desk = Desk::new();
    desk.write("port.yaml", "adapter: ./adapter\nprotocol: plain").script(
        "adapter",
        &format!(
            r#"echo started >>"$desk/starts"
            while IFS= read -r script; do
              if grep -qs first m.lua; then {mischief}; fi
              if lua "$@" "$script" </dev/null 2>&1; then echo "luareq: done"; else echo "luareq: failed"; fi
            done"#
        ),
    );
    desk
}

#[test]
fn it_passes_the_cases_that_need_a_folder_an_environment_or_a_library() {
    let topics = "--filter start-up --filter file --filter path --filter c/module-loads";
    adapter(":").luareq(&format!("--target port.yaml {topics}")).exits(0).says("no difference");
}

#[test]
fn one_process_serves_many_cases_and_each_finds_only_its_own_files() {
    let starts = [1, 30].map(|count| {
        let desk = adapter(":");
        let case = |n| format!("  - {{ id: t/{n}, files: {{ d{n}/m.lua: }}, steps: ['(io.open(\"left\")), io.open(\"left\", \"w\") ~= nil, (io.open(\"d0\")) ~= nil'] }}\n");
        desk.write("many.yaml", format!("cases:\n{}", (0..count).map(case).collect::<String>()));
        desk.luareq("--target port.yaml --cases many.yaml --jobs 1").exits(0);
        desk.read("starts")
    });
    assert_eq!(starts[0], starts[1]);
}

#[test]
fn an_adapter_that_dies_hangs_or_fails_costs_one_case() {
    for (mischief, verdict, reason) in [
        ("echo farewell; exit 3", "crash", "status 3 before it replied; it wrote \"farewell\""),
        ("sleep 600", "timeout", "did not finish"),
        ("echo oops; echo 'luareq: failed'; continue", "crash", "with an error; it wrote \"oops\""),
        (r#"rm -r "$PWD""#, "crash", "removed its folder"),
    ] {
        let target =
            adapter(mischief).target("--target port.yaml --cases two.yaml --jobs 1 --timeout 4", 1);
        assert_eq!(verdicts(&target), [verdict, "pass"], "{mischief}");
        assert!(target["results"][0]["reason"].as_str().unwrap().contains(reason), "{target}");
    }
}

#[test]
fn the_wrong_protocol_is_named() {
    let desk = adapter(":");
    desk.write("json.yaml", "adapter: ./adapter")
        .write("command.yaml", "command: sh\nprotocol: plain");
    desk.luareq("probe --target json.yaml").refuses("needs `protocol: plain`");
    desk.luareq("probe --target command.yaml")
        .refuses("command.yaml:2: `protocol` goes with `adapter`");
}
