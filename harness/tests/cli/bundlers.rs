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
fn a_slow_build_is_not_taken_for_a_hang_of_the_bundle() {
    let desk = desk("none", "");
    desk.script("build", r#"if grep -qs first m.lua; then echo 'still parsing'; sleep 600; fi; lua "$desk/bundler.lua" none "$@""#);
    desk.write("t.yaml", "build: ./build {entry} {out}\ncommand: ./lua");
    let ran = desk.luareq("--target t.yaml --cases two.yaml --timeout 1").exits(1);
    ran.says("keeps the build from finishing")
        .says("did not finish building it in time")
        .says("still parsing");
}

/// Takes every file as an argument, links those of C, and writes an executable.
const LINKER: &str = r##"out=$1 entry=$2; shift 2
for file; do
  name=$(echo "${file%.*}" | tr / .)
  case $file in
    *.c) cc -w -shared -fPIC -o "$desk/$$-$name.so" "$file" || exit 1 ;;
    *.so) cp "$file" "$desk/$$-$name.so" ;;
    *) continue ;;
  esac
  symbol=luaopen_$(echo "$name" | tr . _)
  [ -e "$desk/faulty" ] && key=$(echo "$name" | tr _ .) || key=$name
  printf '%s' "package.preload['$key'] = package.loadlib('$desk/$$-$name.so', '$symbol') "
done >linked
cat "$entry" >>linked
lua "$desk/bundler.lua" none linked bundle
{ echo "#!$desk/lua"; cat bundle; } >"$out"
chmod +x "$out""##;

#[test]
fn a_bundler_may_take_a_list_with_c_modules_and_write_an_executable() {
    let desk = desk("none", "");
    desk.script("link", LINKER);
    let file = "build: ./link {out} {entry} {files}\ncommand: '{out}'";
    let line = "--target t.yaml --filter c/module-loads --filter c/underscore-* --filter loaded/result-is-stored";
    desk.write("t.yaml", file)
        .luareq(line)
        .exits(0)
        .says("skipped 2: needs C modules, which `c_modules`");
    for form in ["shared", "source"] {
        desk.write("t.yaml", format!("{file}\nc_modules: {form}"))
            .luareq(line)
            .exits(0)
            .says("3 passed");
    }
    desk.write("faulty", "")
        .luareq(line)
        .exits(1)
        .says("A C module with an underscore in its name is not found");
}

#[test]
fn a_word_with_a_list_is_repeated_for_each_module() {
    let desk = desk("none", "");
    desk.script("build", r#"echo "$@" >"$desk/words"; lua "$desk/bundler.lua" none "$1" "$2""#);
    desk.write("t.yaml", "build: ./build {entry} {out} -l{modules} {files}\ncommand: ./lua {out}");
    let files = "{ a/init.lua: '', a/b.lua: '', broken.lua: return return, x.y.lua: '' }";
    desk.write(
        "case.yaml",
        format!("cases: [{{ id: t/a, files: {files}, steps: [(require 'a')] }}]"),
    );
    desk.luareq("--target t.yaml --cases case.yaml").exits(0);
    assert!(
        desk.read("words").ends_with(" -la -la.b a/b.lua a/init.lua\n"),
        "{}",
        desk.read("words")
    );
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
