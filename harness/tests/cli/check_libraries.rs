//! What `luareq check` says of C libraries, which it reads and never links.

use crate::check_scripts::project;
use crate::support::Desk;

const OPENER: &str = "int luaopen_m(void) { return 0; }";
const USES_DEP: &str = "int dep(void); int luaopen_m(void) { return dep() * 0; }";

/// Leaves the file `ran` in the working folder when it is linked.
const CONSTRUCTOR: &str = r#"void *fopen(const char *, const char *);
    __attribute__((constructor)) static void ran(void) { fopen("ran", "w"); }"#;

/// A project that requires `m`, and has the library `lib/libdep.so`.
fn with_dependency() -> Desk {
    let desk =
        project(&[("main.lua", "require 'm'"), ("lib/dep.c", "int dep(void) { return 0; }")]);
    desk.shell("cc -shared -fPIC lib/dep.c -o lib/libdep.so").exits(0);
    desk
}

/// Compares what is read with what a real `require` does.
#[track_caller]
fn expect(desk: &Desk, complaint: Option<&str>) {
    let status = i32::from(complaint.is_some());
    desk.luareq("check main.lua --dialect 5.4")
        .exits(status)
        .says(complaint.unwrap_or("no problem"));
    desk.luareq("explain m --dialect 5.4").exits(status).says(complaint.unwrap_or("WINS"));
    assert!(!desk.path("ran").exists());
    desk.luareq("check main.lua --dialect 5.4 --run").exits(status);
    let _ = std::fs::remove_file(desk.path("ran"));
}

#[test]
fn a_library_that_cannot_load_says_why() {
    let desk = with_dependency();
    for (code, options, complaint) in [
        (USES_DEP, "-shared -Llib -ldep", Some("it needs libdep.so")),
        (USES_DEP, "-shared", Some("it uses dep, which nothing defines")),
        (USES_DEP, "-shared -Llib -ldep '-Wl,-rpath,$ORIGIN/lib'", None),
        (USES_DEP, "-shared -Llib -ldep '-Wl,--disable-new-dtags,-rpath,${ORIGIN}/lib'", None),
        (
            "__attribute__((weak)) int dep(void); int luaopen_m(void) { return dep ? dep() : 0; }",
            "-shared",
            None,
        ),
        (
            "double cos(double); int lua_gettop(void *); int luaopen_m(void *L) { return cos(lua_gettop(L)) > 2; }",
            "-shared",
            None,
        ),
        (
            "int luaopen_other(void) { return 0; }",
            "-shared",
            Some("has no luaopen_m; it exports luaopen_other"),
        ),
        ("int _Z9luaopen_mP9lua_State(void) { return 0; }", "-shared", Some("the C++ name")),
        (
            "int luaopen_m(void) { return 0; } int main(void) { return 0; }",
            "-pie -Wl,-E",
            Some("it is a program"),
        ),
    ] {
        desk.write("m.c", [code, CONSTRUCTOR].concat());
        desk.shell(&format!("cc -w -fPIC m.c {options} -o m.so")).exits(0);
        expect(&desk, complaint);
    }
    desk.script("lua", r#"lua "$@""#).write("host.yaml", "command: ./lua\nlacks: [c-modules]");
    desk.luareq("explain m --target host.yaml").exits(1).says("loads no C library");
}

#[test]
fn origin_is_the_folder_of_a_link_and_not_of_its_target() {
    let desk = with_dependency();
    desk.write("m.c", USES_DEP).shell("ln -s lib/real.so m.so").exits(0);
    for (rpath, complaint) in [("$ORIGIN", Some("it needs libdep.so")), ("$ORIGIN/lib", None)] {
        desk.shell(&format!(
            "cc -shared -fPIC m.c -Llib -ldep '-Wl,-rpath,{rpath}' -o lib/real.so"
        ))
        .exits(0);
        expect(&desk, complaint);
    }
}

#[test]
fn a_library_for_musl_or_for_a_newer_dependency_does_not_load() {
    let desk = with_dependency();
    desk.write("m.c", USES_DEP);
    desk.shell("cc -shared -fPIC lib/dep.c -Wl,-soname,libc.musl-x86_64.so.1 -o lib/libmusl.so")
        .exits(0);
    desk.shell("cc -shared -fPIC m.c -Llib -lmusl -o m.so").exits(0);
    expect(&desk, Some("built for musl"));

    let build_dependency = |version: &str| {
        desk.write("versions", format!("{version} {{ global: dep; }};"));
        desk.shell("cc -shared -fPIC lib/dep.c -Wl,--version-script,versions -o lib/libdep.so")
            .exits(0);
    };
    build_dependency("DEP_2");
    desk.shell("cc -shared -fPIC m.c -Llib -ldep '-Wl,-rpath,$ORIGIN/lib' -o m.so").exits(0);
    expect(&desk, None);
    build_dependency("DEP_1");
    expect(&desk, Some("it uses dep@DEP_2"));
}

#[test]
fn a_library_s_audit_code_does_not_run() {
    let desk = project(&[("main.lua", "require 'm'"), ("m.c", OPENER)]);
    desk.write("audit.c", format!("int creat(const char *, int); unsigned la_version(unsigned v) {{ creat({:?}, 0600); return v; }}", desk.path("ran")));
    desk.shell("cc -shared -fPIC audit.c -o audit.so && cc -shared -fPIC m.c -o m.so -Wl,--audit,./audit.so").exits(0);
    desk.luareq("check main.lua --dialect 5.4").exits(0);
    assert!(!desk.path("ran").exists());
}

#[test]
fn a_searcher_is_not_asked_about_a_library_of_the_project() {
    let desk = project(&[("main.lua", "require 'm'"), (".gitignore", "*.so")]);
    desk.write(
        "pack/m.c",
        [OPENER, &CONSTRUCTOR.replace("\"ran\"", &format!("{:?}", desk.path("ran")))].concat(),
    );
    desk.shell("cc -w -shared -fPIC pack/m.c -o pack/m.so").exits(0);
    let searcher = format!(
        "local link = package.loadlib table.insert(package.searchers, function(name) return (link({:?} .. name .. '.so', 'luaopen_' .. name)) end)",
        desk.path("pack/")
    );
    desk.script("lua", r#"lua "$@""#)
        .write("host.yaml", "command: ./lua\nprelude: .prelude.lua")
        .write(".prelude.lua", searcher);
    desk.luareq("check main.lua --target host.yaml").exits(0);
    assert!(!desk.path("ran").exists());
}

#[test]
#[ignore = "needs Debian's musl-tools"]
fn a_library_that_is_really_built_for_musl_does_not_load() {
    let desk = project(&[
        ("main.lua", "require 'm'"),
        ("m.c", "int puts(const char *); int luaopen_m(void) { return puts(\"\") * 0; }"),
    ]);
    desk.shell("musl-gcc -shared -fPIC m.c -o m.so").exits(0);
    expect(&desk, Some("built for musl"));
}
