//! What `init` writes for each language, filled in with a real Lua as a user would.

use crate::support::{Desk, each, repository, verdicts};
use serde_json::Value;
use std::fs;

/// A case that each of these Luas passes.
const PASSED: &str = "loaded/result-is-stored";

fn read(name: &str) -> String {
    fs::read_to_string(repository().join("harness").join(name)).unwrap()
}

/// The source with other lines between its two marks.
fn fill(source: &str, filling: &str) -> String {
    let lines: Vec<&str> = source.lines().collect();
    let line_of = |mark: &str| lines.iter().position(|line| line.contains(mark)).unwrap();
    let (before, after) = (&lines[..=line_of("BEGIN YOUR LUA")], &lines[line_of("END YOUR LUA")..]);
    format!("{}\n{filling}{}\n", before.join("\n"), after.join("\n"))
}

/// A desk with a built adapter in `port`. `add_lua` is the shell command that adds the dependency.
fn port(language: &str, add_lua: &str) -> Desk {
    let languages: Value = luareq_cases::yaml::embedded(&read("data/init/languages.yaml"));
    let field = |name: &str| languages[language][name].as_str().unwrap();
    let (desk, adapter) = (Desk::new(), format!("port/{}", field("adapter")));
    let build = format!("cd port && {}", field("build"));

    desk.luareq(&format!("init --language {language} --out port")).exits(0);
    desk.shell(&build).exits(0);
    desk.luareq("--target port/target.yaml").refuses("fill in the marked place");

    let filling = read(&format!("tests/init/{language}.txt"));
    desk.write(&adapter, fill(&desk.read(&adapter), &filling));
    desk.shell(&format!("cd port && {add_lua}")).exits(0);
    desk.shell(&build).exits(0);
    desk
}

#[track_caller]
fn assert_differs_in(desk: &Desk, case: &str) {
    let line = format!("--target port/target.yaml --filter {case} --filter {PASSED}");
    let target = desk.target(&line, 1);
    let ids = each(&target["results"], "/id");
    let results: Vec<_> = ids.into_iter().zip(verdicts(&target)).collect();
    assert!(results.contains(&(case, "fail")), "{results:?}");
    assert!(results.contains(&(PASSED, "pass")), "{results:?}");
}

/// Also where the environment differs from case to case, and with a C library.
#[track_caller]
fn assert_no_difference(desk: &Desk) {
    let filters = "--filter loaded --filter start-up --filter c/module-loads";
    desk.luareq(&format!("--target port/target.yaml {filters}")).exits(0).says("no difference");
}

#[test]
#[ignore = "needs Go, which fetches gopher-lua"]
fn go_with_gopher_lua() {
    let desk = port("go", "go get github.com/yuin/gopher-lua@v1.1.2");
    assert_differs_in(&desk, "loaded/result-beats-own-entry");
}

#[test]
#[ignore = "needs a JDK and Maven, which fetches LuaJ"]
fn java_with_luaj() {
    let luaj =
        "<groupId>org.luaj</groupId><artifactId>luaj-jse</artifactId><version>3.0.1</version>";
    let add = format!("sed -i 's|<dependencies>|&<dependency>{luaj}</dependency>|' pom.xml");
    assert_differs_in(&port("java", &add), "loaded/new-table-is-not-used");
}

#[test]
#[ignore = "needs Node.js and npm, which fetches fengari"]
fn javascript_with_fengari() {
    let desk = port("javascript", "npm install fengari@0.1.5");
    assert_differs_in(&desk, "coroutine/loader-cannot-yield");
}

#[test]
#[ignore = "needs Python and pip, which fetches lupa"]
fn python_with_lupa() {
    assert_no_difference(&port("python", "echo lupa==2.8 >>requirements.txt"));
}

#[test]
#[ignore = "needs cargo to fetch rilua"]
fn rust_with_rilua() {
    let desk = port("rust", "cargo add rilua@=0.1.27");
    assert_differs_in(&desk, "loaded/new-table-is-not-used");
}

#[test]
#[ignore = "needs Debian's mono-mcs and liblua5.4-dev"]
fn csharp_with_upstream() {
    // C modules do not see a Lua that Mono has linked.
    let desk = port("csharp", "echo 'lacks: [c-modules]' >>target.yaml");
    desk.luareq("--target port/target.yaml --filter loaded --filter start-up")
        .exits(0)
        .says("no difference");
}

#[test]
#[ignore = "needs Debian's liblua5.4-dev"]
fn c_with_upstream() {
    let add = r"printf 'CPPFLAGS += -I/usr/include/lua5.4\nLDLIBS += -llua5.4\n' >>Makefile";
    assert_no_difference(&port("c", add));
}
