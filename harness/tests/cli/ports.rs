//! Real ports, against their committed baselines.

use crate::support::{LUAREQ, Ran, repository};
use std::process::Command;

fn run(port: &str, options: &[&str]) -> Ran {
    Ran::of(
        Command::new(LUAREQ)
            .args(["--target", &format!("ports/{port}.yaml")])
            .args(options)
            .current_dir(repository()),
    )
}

fn assert_as_known(port: &str) {
    run(port, &["--baseline", &format!("ports/baselines/{port}.yaml")])
        .exits(0)
        .says("nothing unexpected");
}

#[test]
#[ignore = "needs node and `just ports fengari`"]
fn fengari() {
    assert_as_known("fengari");
}

#[test]
#[ignore = "needs `just ports rilua`"]
fn rilua() {
    assert_as_known("rilua");
}

#[test]
#[ignore = "needs `just ports gopher-lua`"]
fn gopher_lua() {
    assert_as_known("gopher-lua");
}

#[test]
#[ignore = "needs java and `just ports luaj`"]
fn luaj() {
    assert_as_known("luaj");
}

#[test]
#[ignore = "needs Debian's lua5.1 and lua-penlight"]
fn penlight() {
    assert_as_known("penlight");
}

#[test]
#[ignore = "needs Debian's lua5.3 and luarocks"]
fn luarocks() {
    assert_as_known("luarocks");
}

#[test]
#[ignore = "needs node and `just ports wasmoon`"]
fn wasmoon() {
    assert_as_known("wasmoon");
}

#[test]
#[ignore = "needs node, Debian's lua5.3 and `just ports luabundle`"]
fn luabundle() {
    assert_as_known("luabundle");
}

#[test]
#[ignore = "needs Debian's lua5.4 and `just ports fennel teal luapack luainstaller`"]
fn compilers_and_bundlers_need_no_script_around_them() {
    for (port, topic, finding) in [
        ("fennel", "name", "A module with a % in its name"),
        ("teal", "content", "The smallest module that shows it"),
        ("luapack", "loader", "A module that reads `...` breaks"),
        ("luainstaller", "loader", "A module that reads `...` breaks"),
    ] {
        run(port, &["--filter", topic]).exits(1).says(finding).says(" passed");
    }
}

#[test]
#[ignore = "needs `just ports lupa`"]
fn hosts_of_upstreams_own_library_show_no_difference_through_their_adapters() {
    for port in ["lupa-lua51", "lupa-lua54"] {
        run(port, &[]).exits(0).says("no difference");
    }
}
