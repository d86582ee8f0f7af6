//! What a Mac would ask of luareq, imitated on Linux.

use crate::support::{Desk, LUAREQ};

#[test]
#[ignore = "needs patchelf"]
fn a_disk_that_ignores_case_and_takes_short_paths_gives_skips_and_no_difference() {
    let desk = Desk::new();
    // Linked into the program, since luareq passes no variable on to its workers.
    let link = format!("cp '{LUAREQ}' luareq && patchelf --add-needed \"$PWD/mac.so\" luareq");
    desk.write("mac.c", include_str!("like_a_mac.c"))
        .shell(&format!("cc -shared -fPIC mac.c -o mac.so && {link}"))
        .exits(0);
    let run = |line: &str| {
        desk.shell(&format!("ulimit -n 256 && ./luareq {line} --target builtin:5.4")).exits(0)
    };
    run("run")
        .says("needs a disk that tells capitals")
        .says("not about require: the list of open files in /proc");
    run("fuzz --seed 1 --runs 1500 --generator files --generator names")
        .says("no difference in 1500 cases");
}

#[test]
fn many_jobs_have_enough_open_files_under_any_limit() {
    let targets = luareq::Dialect::ALL.iter().map(|dialect| format!(" --target builtin:{dialect}"));
    let line = format!(
        "'{LUAREQ}' --jobs 64 --filter loaded --filter name{}",
        targets.collect::<String>()
    );
    for limit in ["-Sn", "-n"] {
        Desk::new().shell(&format!("ulimit {limit} 256 && {line}")).exits(0);
    }
}
