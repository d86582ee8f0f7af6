//! What a rock would install, and what it needs.

use crate::support::{Folder, assert_clean, external, folder, modules, problems, rockspec};
use luareq_check::Request;

const ROCKSPEC: &str = "demo-dev-1.rockspec";

/// A rock with the modules `demo` and `demo.extra`, which `demo` does not require.
fn rock(dependencies: &str, main: &str, extra: &str) -> Folder {
    let modules = "demo = 'src/demo.lua', ['demo.extra'] = 'src/demo/extra.lua'";
    let fields = format!(
        "dependencies = {{ 'lua >= 5.1', {dependencies} }}\nbuild = {{ modules = {{ {modules} }} }}"
    );
    folder(&[(ROCKSPEC, &rockspec(&fields)), ("src/demo.lua", main), ("src/demo/extra.lua", extra)])
}

#[test]
fn the_newest_rockspec_is_taken_from_any_of_the_usual_folders() {
    let project = folder(&[("a.lua", "return {}")]);
    for name in [
        "demo-1.9-1.rockspec",
        "rockspecs/demo-1.10-1.rockspec",
        "rockspec/demo-scm-1.rockspec",
        "demo-dev-1.rockspec",
    ] {
        project.write(name, rockspec("build = { modules = { demo = 'a.lua' } }"));
        assert_eq!(project.check().rockspec.as_deref(), Some(name));
    }
    let report = project.check_path("rockspecs/demo-1.10-1.rockspec");
    assert_eq!(
        (report.rockspec.as_deref(), modules(&report)),
        (Some("rockspecs/demo-1.10-1.rockspec"), vec!["demo"])
    );
}

#[test]
fn a_rockspec_that_cannot_be_read_is_an_error() {
    let project = folder(&[("demo.lua", "return {}")]);
    let created = project.path("created").display().to_string().replace('\\', "/");
    for (fields, line, cause) in [
        ("build = {", Some(6), "unexpected symbol"),
        (&format!("io.open('{created}', 'w')"), Some(5), "global 'io'"),
        ("while true do end", None, "it does not finish"),
        ("local text = ('x'):rep(1e9)", None, "not enough memory"),
        ("build = {} build.again = build", None, "nested too deeply"),
        ("dependencies = { 'lua => 5.1' }", Some(5), "`lua => 5.1` is not"),
        (
            "rockspec_format = nil build = { type = 'builtin' }",
            Some(5),
            "`build.modules` is missing",
        ),
    ] {
        let report = project.write(ROCKSPEC, rockspec(fields)).check();
        assert_eq!(problems(&report), [format!("error bad-rockspec {ROCKSPEC}")], "{fields}");
        assert!(
            report.problems[0].cause.contains(cause) && report.problems[0].line == line,
            "{:?}",
            report.problems
        );
    }
    assert!(!project.path("created").exists());
    assert!(project.write(ROCKSPEC, "\x1bLuaT").check().problems[0].cause.contains("bytecode"));
}

#[test]
fn a_rockspec_reads_the_same_as_an_editor_on_windows_saves_it() {
    let project = rock("", "return {}", "return {}");
    let text = std::fs::read_to_string(project.path(ROCKSPEC)).unwrap();
    project.write(
        ROCKSPEC,
        [
            b"\xef\xbb\xbf",
            text.replace('\n', "\r\n").as_bytes(),
            b"description = { summary = 'caf\xe9' }",
        ]
        .concat(),
    );
    assert_eq!(modules(&project.check()), ["demo", "demo.extra"]);
}

#[test]
fn a_listed_file_must_exist_and_be_lua() {
    let project =
        folder(&[("demo.lua", "return {}"), ("view.fnl", "(fn [])"), ("parts/default.lua", "")]);
    for (entry, fix) in [
        ("view = 'view.fnl'", "List the Lua file that is made from it."),
        ("view = 'parts/.default.lua'", "Did you mean \"parts/default.lua\"?"),
        ("view = 'Parts/Default.lua'", "Did you mean \"parts/default.lua\"?"),
        ("view = { sources = { 'view.c' } }", "Fix the path, or remove the entry."),
    ] {
        let report = project
            .write(
                ROCKSPEC,
                rockspec(&format!("build = {{ modules = {{ demo = 'demo.lua',\n{entry} }} }}")),
            )
            .check();
        assert_eq!(problems(&report), ["error rockspec-file view"], "{entry}");
        assert_eq!((report.problems[0].fix.as_str(), report.problems[0].line), (fix, Some(6)));
    }
    assert_clean(&project.write(".gitignore", "view.c").check());
}

#[test]
fn a_module_among_the_listed_ones_must_be_listed() {
    let project = rock("", "return {}", "return {}");
    for harmless in
        ["settings.lua", "src/demo/extra_spec.lua", "src/demo/tests/helper.lua", "tools/build.lua"]
    {
        assert_clean(&project.write(harmless, "return {}").check());
    }
    let report = project.write("src/demo/store/redis.lua", "return {}").check();
    assert_eq!(problems(&report), ["error not-in-rockspec demo.store.redis"]);
    assert!(
        report.problems[0].fix.ends_with(r#"["demo.store.redis"] = "src/demo/store/redis.lua","#)
    );

    project.write(
        "demo-redis-dev-1.rockspec",
        rockspec("build = { modules = { ['demo.store.redis'] = 'src/demo/store/redis.lua' } }"),
    );
    assert_clean(&project.check());
}

#[test]
fn a_require_must_work_once_the_rock_is_installed() {
    let project = rock("", "return function() return require 'helper' end", "return {}");
    let report = project.write("helper.lua", "return {}").check();
    assert_eq!(problems(&report), ["error not-in-rockspec helper"]);
    assert_eq!(report.problems[0].file.as_deref(), Some("src/demo.lua"));

    let report = project.write("src/demo.lua", "return require 'src.demo.extra'").check();
    assert_eq!(problems(&report), ["error not-in-rockspec src.demo.extra"]);
    assert_eq!(report.problems[0].fix, "Require \"demo.extra\".");
}

#[test]
fn a_rock_s_commands_are_checked() {
    let project = folder(&[
        (
            ROCKSPEC,
            &rockspec(
                "build = { modules = { demo = 'demo.lua' }, install = { bin = { 'bin/demo', 'bin/wrap' } } }",
            ),
        ),
        ("demo.lua", "return {}"),
        ("bin/demo", "#!/usr/bin/env lua\nrequire 'demo.cli'"),
        ("bin/wrap", "#!/bin/sh\nexec demo \"$@\""),
    ]);
    assert_eq!(problems(&project.check()), ["error not-found demo.cli"]);
}

#[test]
fn a_dependency_must_be_declared() {
    for (dependencies, main, extra, expected) in [
        (
            "",
            "require 'pl.List' require 'pl.path'",
            "",
            &["error undeclared-dependency pl.List"][..],
        ),
        ("", "require 'unheard_of'", "", &["error undeclared-dependency unheard_of"]),
        ("", "", "require 'redis'", &["warning undeclared-dependency redis"]),
        ("", "function f() require 'ssl' end", "", &["warning undeclared-dependency ssl"]),
        ("", "pcall(require, 'cjson') if ngx then require 'resty.http' end", "", &[]),
        (
            "",
            "if not pcall(require, 'cjson') then require 'dkjson' end",
            "",
            &["error undeclared-dependency dkjson"],
        ),
        (
            "'luautf8'",
            "require 'utf8'",
            "",
            &["error undeclared-dependency utf8 on 5.1 5.2 luajit"],
        ),
        (
            "",
            "if _VERSION == 'Lua 5.1' then require 'bit' end",
            "",
            &["error undeclared-dependency bit on 5.1"],
        ),
        ("'luabitop'", "require 'bit'", "", &[]),
        ("'penlight'", "require 'lfs'", "", &[]),
        ("'lua-tinyheap'", "require 'tinyheap.core'", "", &[]),
        (
            "'lua-tinyheap'",
            "require 'tinyheap' require 'lpeg'",
            "",
            &["warning undeclared-dependency lpeg"],
        ),
        ("'some-toolkit'", "require 'unheard_of'", "", &[]),
    ] {
        assert_eq!(
            problems(&rock(dependencies, main, extra).check()),
            expected,
            "{dependencies}: {main} {extra}"
        );
    }
}

#[test]
fn a_rock_that_needs_luajit_has_one_problem() {
    let project = |dependencies| rock(dependencies, "require 'ffi' require 'bit'", "return 1ULL");
    assert_eq!(
        problems(&project("").check()),
        ["error undeclared-dependency ffi on 5.1 5.2 5.3 5.4 5.5"]
    );
    assert_eq!(
        problems(&project("'lua == 5.1'").check()),
        ["warning undeclared-dependency ffi on 5.1"]
    );
    assert_clean(&project("'luajit'").check());
}

#[test]
fn a_rockspec_may_add_a_dependency_for_5_1_alone() {
    let project = rock("", "if _VERSION == 'Lua 5.1' then require 'bit32' end", "");
    let text = std::fs::read_to_string(project.path(ROCKSPEC)).unwrap();
    project.write(
        ROCKSPEC,
        text + "do local _ENV = {} if package then dependencies[2] = 'bit32' end end",
    );
    assert_clean(&project.check());
}

#[test]
fn an_installed_tree_tells_which_modules_a_rock_has() {
    let project = rock("'some-toolkit'", "require 'widgets'", "require 'unheard_of'");
    assert_eq!(
        project.check().external.iter().filter(|external| external.provider.is_none()).count(),
        2
    );
    let manifest = "modules = { ['widgets.init'] = { 'some-toolkit/1.0-1' } } dependencies = { ['some-toolkit'] = { ['1.0-1'] = { { name = 'lua' } } } }";
    let report = project.write("lua_modules/lib/luarocks/rocks-5.4/manifest", manifest).check();
    assert_eq!(problems(&report), ["warning undeclared-dependency unheard_of"]);
    assert_eq!(report.external.first().unwrap().provider.as_deref(), Some("some-toolkit"));
}

#[test]
fn a_plug_in_s_rock_may_use_the_program_that_it_extends() {
    let project = folder(&[
        (
            ROCKSPEC,
            &rockspec(
                "build = { modules = { ['gateway.plugins.stamp.schema'] = 'src/schema.lua' } }",
            ),
        ),
        ("src/schema.lua", "return require 'gateway.db.typedefs'"),
    ]);
    let report = project.check();
    assert_clean(&report);
    assert_eq!(external(&report), ["gateway.db.typedefs"]);
}

#[test]
fn given_templates_do_not_discard_the_rockspec() {
    let project = rock("", "require 'dep' return require 'demo.extra'", "return {}");
    project.write(".deps/dep.lua", "return {}");
    for path in [".deps/?.lua;;", ".deps/?.lua"] {
        let report =
            project.try_check(Request { path: Some(path.into()), ..project.request(".") }).unwrap();
        assert_eq!(
            (problems(&report), modules(&report)),
            (vec![], vec!["demo", "demo.extra", "dep"])
        );
    }
}

#[test]
fn a_lux_manifest_gives_roots_luas_and_dependencies() {
    let project = folder(&[
        (
            "lux.toml",
            "package = 'demo'\nlua = '>=5.3'\n[dependencies]\nlpeg = '1.1'\n[build.modules]\n'demo.odd' = 'odd.lua'",
        ),
        (
            "src/demo.lua",
            "return { require 'lpeg', require 'demo.util', require 'demo.odd', require 'lfs' }",
        ),
        ("lib/demo/util.lua", "return 1 // 2"),
        ("odd.lua", "return {}"),
    ]);
    let report = project.check();
    assert_eq!(
        (problems(&report), report.luas.join(" ")),
        (vec!["error undeclared-dependency lfs".to_owned()], "5.3 5.4 5.5".to_owned())
    );
    let report = project.write("lux.toml", "package = 'demo'\nlua = >=5.3").check();
    assert_eq!(
        (problems(&report)[0].as_str(), report.problems[0].line),
        ("error bad-rockspec lux.toml", Some(2))
    );
}

#[test]
fn a_rockspec_that_luarocks_refuses_is_an_error_and_is_still_used() {
    for (fields, cause) in [
        ("dependancies = {}", "did you mean `dependencies`?"),
        (
            "rockspec_format = nil description = { labels = {} }",
            "needs `rockspec_format = \"3.0\"`",
        ),
        ("version = '1.0-1'", "demo-1.0-1.rockspec"),
        ("build.type = 'buildin'", "did you mean `builtin`?"),
    ] {
        let build = "build = { type = 'builtin', modules = { demo = 'src/main.lua' } }";
        let text = rockspec(&format!("{build}\n{fields}"));
        let report = folder(&[(ROCKSPEC, &text), ("src/main.lua", "return {}")]).check();
        assert_eq!(problems(&report), [format!("error bad-rockspec {ROCKSPEC}")], "{fields}");
        assert!(report.problems[0].cause.contains(cause), "{:?}", report.problems);
        assert_eq!(report.rockspec.as_deref(), Some(ROCKSPEC));
    }
}

#[test]
fn an_absent_file_is_one_problem_however_often_it_is_required() {
    let project = rock("", "return require 'demo.extra'", "");
    std::fs::remove_file(project.path("src/demo/extra.lua")).unwrap();
    let report = project.check();
    assert_eq!(problems(&report), ["error rockspec-file demo.extra"]);
    assert!(!report.modules["demo"]["5.4"]);
}

#[test]
fn an_unlisted_file_that_returns_nothing_is_judged_by_its_siblings() {
    for (listed, severity) in [("return {}", "warning"), ("register 'en'", "error")] {
        let project = rock("", "return {}", listed);
        let report = project.write("src/demo/de.lua", "register 'de'").check();
        assert_eq!(problems(&report), [format!("{severity} not-in-rockspec demo.de")]);
    }
}

#[test]
fn a_build_script_may_install_what_the_rockspec_leaves_out() {
    let lua = "['demo.a'] = 'demo/a.lua', ['demo.b'] = 'demo/b.lua'";
    let text =
        rockspec(&format!("build = {{ type = 'cmake', install = {{ lua = {{ {lua} }} }} }}"));
    let project = folder(&[(ROCKSPEC, &text), ("demo/a.lua", ""), ("demo/b.lua", "")]);
    let report = project.write("demo/c.lua", "return {}").check();
    assert_eq!(problems(&report), ["warning not-in-rockspec demo.c"]);
    assert_clean(&project.write("demo/d.lua", "return {}").check());
}

#[test]
fn a_c_module_needs_the_function_of_its_name() {
    let modules = "demo = 'demo.lua', ['demo.core'] = 'core.c'";
    let text = rockspec(&format!("build = {{ modules = {{ {modules} }} }}"));
    let project = folder(&[(ROCKSPEC, &text), ("demo.lua", "return require 'demo.core'")]);
    for fitting in ["int luaopen_demo_core();", "int luaopen_##name();", "int for_the_ffi();"] {
        assert_clean(&project.write("core.c", fitting).check());
    }
    let report = project.write("core.c", "int luaopen_core();").check();
    assert_eq!(problems(&report), ["error c-library demo.core"]);
}

#[test]
fn a_dependency_may_add_a_module_to_the_rock_s_own_package() {
    let source = "require 'demo.strict' require 'demo.gone'";
    assert_eq!(problems(&rock("'demo.strict'", source, "").check()), ["error not-found demo.gone"]);
}
