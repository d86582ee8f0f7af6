//! `--against`: only what an older target did otherwise counts.

use crate::faults::{named, prelude};
use crate::support::Desk;
use luareq::Dialect;

const KNOWN: [&str; 3] = ["one-result", "other-header", "exits-on-empty-sep"];
const BOTH: &str = "--target new.yaml --against old.yaml";

/// Two ports, with these faults and then this Lua.
fn desk(old: (&[&str], &str), new: (&[&str], &str)) -> Desk {
    let desk = Desk::new();
    desk.script("lua", r#"lua "$@""#);
    for (name, (faults, lua)) in [("old", old), ("new", new)] {
        let faults: Vec<_> = faults.iter().map(|own| named(own)).collect();
        desk.write(&format!("{name}.lua"), prelude(Dialect::Lua54, &faults) + lua);
        desk.write(
            &format!("{name}.yaml"),
            format!("name: port\ncommand: ./lua\nprelude: {name}.lua"),
        );
    }
    desk
}

#[test]
fn known_bugs_are_silent_and_a_new_one_is_found_behind_them() {
    let fuzz = format!("fuzz {BOTH} --seed 1 --runs 60");
    desk((&KNOWN, ""), (&KNOWN, "")).luareq(&fuzz).exits(0).says("no regression");
    let more = [&KNOWN[..], &["first-dot-only"]].concat();
    desk((&KNOWN, ""), (&more, ""))
        .luareq(&format!("{fuzz} --fail-fast"))
        .exits(1)
        .says("1 finding");
}

#[test]
fn a_fix_is_no_regression_and_a_lost_feature_is_one() {
    let (fuzz, suite) = (
        format!("fuzz {BOTH} --seed 1 --runs 20"),
        format!("{BOTH} --filter loader --filter searchpath"),
    );
    let mended = desk((&["one-result"], ""), (&[], ""));
    mended.luareq(&fuzz).exits(0);
    mended
        .luareq(&suite)
        .exits(0)
        .says("fixed    loader/second-result-is-the-file")
        .says("0 broken");
    let poorer = desk((&[], ""), (&[], "coroutine = nil"));
    poorer.luareq(&fuzz).exits(1).says("it lacks coroutines, which the old target has");
    poorer
        .luareq(&format!("{BOTH} --filter coroutine --filter loader"))
        .exits(1)
        .says("cases lost");
}

#[test]
fn the_suite_fails_on_what_broke_and_on_nothing_else() {
    let line = format!("{BOTH} --filter loader --filter name");
    desk((&KNOWN, ""), (&KNOWN, "")).luareq(&line).exits(0).says("nothing unexpected");
    let more = [&KNOWN[..], &["first-dot-only"]].concat();
    desk((&KNOWN, ""), (&more, ""))
        .luareq(&line)
        .exits(1)
        .says("  broken   name/")
        .says("two dots");
    Desk::new().luareq("--against builtin:5.4").refuses("exactly one --target");
}

#[test]
fn what_the_old_one_answers_by_chance_is_no_regression() {
    let lua = "local real = package.searchpath
      function package.searchpath(...) return real(...), tostring({}):sub(8) .. math.random(1 << 30) end";
    desk((&[], lua), (&[], lua))
        .luareq(&format!("fuzz {BOTH} --generator searchpath --runs 5"))
        .exits(0);
}

#[test]
fn what_happens_only_once_is_no_regression() {
    let desk = Desk::new();
    let once = format!(
        r#"local real, open, mark = require, io.open, {:?}
        function require(name)
          if type(name) == "string" and name:find("%%") and not open(mark) then open(mark, "w"):close() error("once") end
          return real(name)
        end"#,
        desk.path("mark")
    );
    // Both have the wrapper, but the old one finds a file in the mark's place from the start.
    desk.write("old.lua", once.replace("mark\"", "old.lua\""))
        .write("new.lua", once)
        .script("lua", r#"lua "$@""#);
    desk.write("old.yaml", "command: ./lua\nprelude: old.lua")
        .write("new.yaml", "command: ./lua\nprelude: new.lua");
    desk.luareq("fuzz --target new.yaml --against old.yaml --generator names --seed 1 --runs 150")
        .exits(0);
    assert!(desk.path("mark").exists());
}
