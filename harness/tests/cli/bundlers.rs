//! Bundlers: a faithful one, and the same with one fault at a time.

use crate::support::{Desk, causes, each, verdicts};

/// A desk whose `bundler.yaml` has the fault, and these lines more.
fn desk(fault: &str, more: &str) -> Desk {
    let desk = Desk::new();
    desk.write("bundler.lua", include_str!("bundler.lua")).script("lua", r#"lua "$@""#);
    let build = format!("./lua bundler.lua {fault} {{entry}} {{out}}");
    desk.write("bundler.yaml", format!("profile: bundle\nbuild: {build}\ncommand: ./lua\n{more}"));
    desk
}

#[test]
fn a_faithful_bundler_passes_over_a_hundred_cases_and_skips_the_rest_with_a_reason() {
    let target = desk("none", "").target("--target bundler.yaml", 0);
    let verdicts = verdicts(&target);
    assert!(verdicts.iter().filter(|verdict| **verdict == "pass").count() >= 150, "{verdicts:?}");
    let mut skips = verdicts.iter().zip(each(&target["results"], "/reason"));
    assert!(skips.all(|(verdict, reason)| *verdict == "pass" || !reason.is_empty()));
}

#[test]
fn each_planted_fault_is_one_finding_with_its_own_name() {
    let faults = [
        ("no-varargs", "loader/*", "loader.arguments/bundled"),
        ("keeps-hash-line", "file/hash*", "bundle.keeps-code/hash-line"),
        ("no-line-end", "*/*comment*", "bundle.keeps-code/last-line"),
        ("refuses-no-return", "loader/*", "bundle.builds/no-return"),
        ("scans-text", "bundle/require-*", "bundle.finds-calls/text"),
        ("misses-long-brackets", "bundle/call-with*", "bundle.finds-calls/long-brackets"),
        ("no-init", "*/*init*", "bundle.finds-calls/init"),
        ("entry-only", "bundle/call-with*", "bundle.finds-calls/nested"),
        ("latin-1", "bundle/*text*", "bundle.keeps-code/utf-8"),
        ("eager", "bundle/*required", "bundle.when-required"),
        ("file-for-name", "loader/*", "loader.arguments/bundled"),
        ("no-true", "*/*nothing*", "require.default-true/bundled"),
        ("false-is-cached", "*/false-*", "require.not-loaded/bundled"),
        ("failure-counts-as-loaded", "bundle/fails*", "require.failure/bundled"),
        ("own-cache", "loaded/*", "lacks/package-loaded"),
        ("other-chunk-names", "error/*", "lacks/chunk-names"),
    ];
    for (fault, cases, cause) in faults {
        let target =
            desk(fault, "").target(&format!("--target bundler.yaml --filter '{cases}'"), 1);
        assert_eq!(causes(&target), [cause], "{fault}");
    }
}

#[test]
fn a_refusal_has_the_bundler_s_words_unless_the_program_is_broken_on_purpose() {
    let desk = desk("scans-text", "");
    desk.luareq("--target bundler.yaml --filter bundle/require-in-a-comment")
        .exits(1)
        .says("a require in a comment or a string is refused.")
        .says("cannot find absent");
    desk.write("absent.yaml", "cases: [{ id: t/absent, steps: [require 'absent'] }]");
    let target = desk.target("--target bundler.yaml --cases absent.yaml --cases two.yaml", 0);
    assert_eq!(verdicts(&target), ["skip", "pass", "pass"]);
}

#[test]
fn a_bundle_runs_without_its_sources() {
    let desk = desk("none", "");
    desk.write("copy.yaml", "build: cp {entry} {out}\ncommand: ./lua");
    desk.luareq("--target copy.yaml").exits(1).says("The sources are gone when the bundle runs.");
}

#[test]
fn what_a_bundle_leaves_out_can_be_meant() {
    desk("own-cache", "lacks: [package-loaded]")
        .luareq("--target bundler.yaml --filter loaded")
        .exits(0)
        .says("needs package.loaded in its bundles, which the target file leaves out");
}

#[test]
fn a_reproduction_builds_its_bundle_and_passes_once_the_bundler_is_mended() {
    let desk = desk("no-true", "");
    desk.luareq("repro loaded/nil-result-gives-true --target bundler.yaml --out bug").exits(0);
    desk.shell("sh bug/check.sh").exits(1).says("observed nil");
    desk.write("bundler.lua", desk.read("bundler.lua").replace(r#""no-true""#, r#""mended""#));
    desk.shell("sh bug/check.sh").exits(0);
}

#[test]
fn the_fuzzer_passes_a_faithful_bundler_and_finds_a_fault() {
    desk("none", "").luareq("fuzz --target bundler.yaml --runs 100 --seed 1").exits(0);
    let ran =
        desk("no-true", "").luareq("fuzz --target bundler.yaml --runs 100 --seed 1 --fail-fast");
    ran.exits(1).says("does not give true");
}

#[test]
fn a_target_file_that_cannot_build_is_refused_at_its_line() {
    let desk = desk("none", "");
    for (file, message) in [
        ("profile: bundle\ncommand: ./lua", "t.yaml:1: a bundler needs a `build`"),
        (
            "command: ./lua\nbuild: cp {entry} x",
            "t.yaml:2: the build does not say where {out} goes",
        ),
        ("command: ./lua\nprefix: ./", "t.yaml:2: `prefix` goes with `build`"),
        ("adapter: ./lua\nbuild: cp {entry} {out}", "t.yaml:2: `build` needs a `command`"),
        ("command: ./lua\nbuild: ./lua absent.lua {entry} {out}", "refused to build it; it wrote"),
    ] {
        desk.write("t.yaml", file).luareq("--target t.yaml").refuses(message);
    }
}

#[test]
fn the_template_works_once_its_build_is_filled_in() {
    let desk = desk("none", "");
    desk.luareq("init --kind bundler --out port").exits(0);
    let file = desk.read("port/target.yaml").replace("command: lua5.4", "command: ./lua");
    desk.write("port/target.yaml", &file)
        .luareq("--target port/target.yaml")
        .refuses("your-bundler");
    let file = file.replace("your-bundler {entry} --output", "./lua bundler.lua none {entry}");
    desk.write("port/target.yaml", file)
        .luareq("--target port/target.yaml --cases two.yaml")
        .exits(0);
}
