//! The probe says what is wrong, and claims nothing that is not so.

use crate::support::{Desk, causes, each, verdicts};

fn with_prelude(prelude: &str) -> Desk {
    let desk = Desk::new();
    desk.write("p.lua", prelude);
    desk
}

const TARGET: &str = "--target builtin:5.4 --prelude p.lua";

#[test]
fn a_lua_that_cannot_run_the_driver_is_told_which_check_failed_and_can_keep_the_scripts() {
    let desk = Desk::new();
    desk.script("young", r#"LUA_INIT='select, string.byte = nil' lua "$@""#);
    desk.luareq("probe --target ./young --keep kept")
        .refuses("cannot do without `select` and `string.byte`; this is not about require")
        .refuses("attempt to call a nil value (global 'select')");
    assert!(desk.read("kept/01/script.lua").contains("local steps"));
    assert!(desk.read("kept/01/output.txt").contains("(it exited with status 1)"));
    desk.luareq("probe --target ./young --keep kept").refuses("not an empty folder");
}

#[test]
fn a_slow_start_is_told_from_a_program_that_is_no_lua() {
    let desk = Desk::new();
    desk.script("slow", r#"sleep 1; lua "$@""#).script("other", "echo usage: other FILE; exit 64");
    desk.luareq("probe --target ./slow --timeout 0.3")
        .refuses("is Lua, but needs")
        .refuses("try --timeout");
    let ran =
        desk.luareq("probe --target ./other").refuses("status 64; it wrote \"usage: other FILE\"");
    assert!(!ran.err.contains("--timeout"));
}

#[test]
fn a_plain_require_that_fails_is_the_one_finding_and_is_never_blessed() {
    let desk = with_prelude("package.searchers[2] = function() end");
    let target = desk.target(TARGET, 1);
    assert_eq!(causes(&target), ["lacks/lua-files"]);
    assert_eq!(verdicts(&target).iter().filter(|&&verdict| verdict != "skip").count(), 1);
    desk.luareq(&format!("{TARGET} --cases two.yaml"))
        .exits(1)
        .says("the searcher for Lua files is missing");
    desk.luareq(&format!("{TARGET} --baseline known.yaml --bless")).refuses("nothing is blessed");
    desk.luareq(&format!("fuzz {TARGET}")).refuses("fails a plain require");

    desk.write("t.yaml", "command: ./lua\nprelude: p.lua\nlacks: [lua-files]")
        .script("lua", r#"lua "$@""#);
    desk.luareq("--target t.yaml --filter preload").exits(0).says("needs modules in Lua files");
}

#[test]
fn a_target_in_another_folder_or_without_files_is_told_so() {
    let desk = with_prelude("loadfile = nil package.searchers[2] = function() end");
    desk.luareq(&format!("probe {TARGET}")).exits(0).says("a script loader");
    desk.script("elsewhere", r#"cd /; lua "$@""#);
    desk.luareq("--target ./elsewhere").exits(1).says("the VM is not in the case's folder");
}

#[test]
fn a_default_path_that_is_not_there_is_not_shown() {
    let ran = with_prelude("package.path = nil").luareq(&format!("probe {TARGET}")).exits(0);
    assert!(ran.out.contains("default path   none\n") && !ran.out.contains("cpath  none"));
}

#[test]
fn the_environment_is_credited_only_if_lua_path_takes_effect() {
    let desk = with_prelude("package.path = './?.lua'");
    assert_eq!(
        causes(&desk.target(&format!("{TARGET} --filter start-up"), 1)),
        ["lacks/environment"]
    );
}

#[test]
fn the_other_searchers_are_found_when_one_is_missing() {
    let desk = with_prelude("table.remove(package.searchers, 1)");
    desk.luareq(&format!("probe {TARGET}"))
        .says("3 (no preload, lua at 1, c at 2, all_in_one at 3)");
    let target = desk.target(
        &format!("{TARGET} --filter not-found/*-text*s --filter not-found/*searcher-text"),
        0,
    );
    assert_eq!(each(&target["results"], "/reason"), ["", "", "needs the preload searcher"]);
}

#[test]
fn a_failure_that_a_locale_cures_says_so() {
    let desk = with_prelude(
        "local real = package.searchers[2]
         package.searchers[2] = function(name) return real(os.getenv 'LC_ALL' and name or name:gsub('[\\128-\\255]', '?')) end",
    );
    desk.script("lua", r#"lua "$@""#)
        .write("t.yaml", "command: ./lua\nprelude: p.lua\nenv: { LC_ALL: C.UTF-8 }");
    desk.luareq(&format!("{TARGET} --filter name/utf-8")).exits(1).says("only in a UTF-8 locale");
    desk.luareq("--target t.yaml --filter name/utf-8").exits(0);
}

#[test]
fn leaving_out_c_modules_hides_nothing_about_lua_path() {
    let desk =
        with_prelude("if package.path == '' then package.path = './?.lua' end package.cpath = nil");
    desk.script("lua", r#"lua "$@""#)
        .write("t.yaml", "command: ./lua\nprelude: p.lua\nlacks: [c-modules]");
    let target = desk.target("--target t.yaml --filter start-up", 1);
    let failed = ["start-up/empty-variable", "start-up/empty-versioned-lua-name-wins"];
    let results = each(&target["results"], "/id").into_iter().zip(verdicts(&target));
    assert_eq!(
        results.filter(|(_, verdict)| *verdict == "fail").map(|(id, _)| id).collect::<Vec<_>>(),
        failed
    );
}

#[test]
fn cases_are_left_out_visibly() {
    let desk = Desk::new();
    desk.script("lua", r#"lua "$@""#).write("t.yaml", "command: ./lua\nskip:\n  t/f*: Not yet.");
    desk.luareq("--target t.yaml --cases two.yaml")
        .exits(0)
        .says("skipped 1: left out by the target file: Not yet.");
    let target = desk.target("--target ./lua --cases two.yaml --skip t/second", 0);
    assert_eq!(each(&target["results"], "/reason"), ["", "left out by --skip"]);
    assert_eq!(desk.luareq("list --cases two.yaml --skip t/second").out, "t/first\n");
    desk.luareq("--target ./lua --cases two.yaml --skip t/secnd")
        .refuses("did you mean `t/second`?");
    desk.luareq("--target ./lua --cases two.yaml --skip t").refuses("no case could run");
    for (entry, cause) in [("t/f*:", "say why"), ("'[': why", "unclosed")] {
        desk.write("t.yaml", format!("command: ./lua\nskip:\n  {entry}"));
        desk.luareq("--target t.yaml").refuses("t.yaml:3: ").refuses(cause);
    }
}

#[test]
fn a_prelude_learns_its_own_folder() {
    let desk = Desk::new();
    desk.write("it's here/p.lua", "dofile(LUAREQ_PRELUDE_DIR .. '/other.lua')");
    desk.write("it's here/other.lua", "package.path = 'from beside'");
    desk.luareq("probe --target builtin:5.4 --prelude \"it's here/p.lua\"").says("from beside");
}
