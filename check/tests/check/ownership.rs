//! Telling a project's own modules from external ones.

use crate::support::{Folder, assert_clean, external, folder, problems};

fn library(source: &str) -> Folder {
    folder(&[
        ("app/init.lua", &format!("require 'app.config' {source} return {{}}")),
        ("app/config.lua", "return {}"),
    ])
}

#[test]
fn a_missing_own_module_is_an_error_wherever_it_is_required() {
    for source in [
        "require 'app.gone'",
        "function f() require 'app.gone' end",
        "if ngx then require 'app.gone' end",
        "if pcall(require, 'lpeg') then require 'app.gone' end",
    ] {
        assert_eq!(problems(&library(source).check()), ["error not-found app.gone"], "{source}");
    }
}

#[test]
fn the_nearest_spelling_is_suggested() {
    for name in ["app.confg", "app.configuration", "app.old.config", "apq.config", "app.config.lua"]
    {
        let report = library(&format!("require '{name}'")).check();
        assert_eq!(report.problems[0].fix, "Did you mean \"app.config\"?", "{name}");
    }
    assert_eq!(
        problems(&library("require 'app.Config'").check()),
        ["error letter-case app.Config"]
    );
    assert_eq!(
        problems(&library("require 'pl.orderedMap'").check()),
        ["error letter-case pl.orderedMap"]
    );
}

#[test]
fn a_slip_under_pcall_is_a_warning() {
    assert_eq!(
        problems(&library("pcall(require, 'app.confg')").check()),
        ["warning not-found app.confg"]
    );
    assert_clean(&library("pcall(require, 'app.local_settings')").check());
}

#[test]
fn external_modules_are_listed_and_are_no_problem() {
    let report = library("require 'lpeg' require 'some.other.thing' require 'cjson'")
        .write("json.lua", "return {}")
        .check();
    assert_clean(&report);
    assert_eq!(external(&report), ["cjson", "lpeg", "some.other.thing"]);
}

#[test]
fn what_the_build_makes_is_present() {
    for (file, text) in [
        ("src/made.c", "int luaopen_app_made(lua_State *L) { return 0; }"),
        ("src/host.go", "L.PreloadModule(\"app.made\", open)"),
        ("app/made.lua.in", "return '@VERSION@'"),
        ("app/made.moon", "{}"),
        ("clibs/app/made.dll", "MZ"),
        (".gitignore", "/app/made.lua"),
        ("Makefile", "app/made.lua: Makefile\n\techo > $@"),
        ("CMakeLists.txt", "configure_file(v.txt ${CMAKE_CURRENT_BINARY_DIR}/made.lua)"),
        (".gitmodules", "[submodule \"made\"]\n\tpath = app/made"),
    ] {
        let report = library("require 'app.made'").write(file, text).check();
        assert_eq!((problems(&report), external(&report)), (vec![], vec!["app.made"]), "{file}");
    }
    let only_listed = library("require 'app.made'");
    assert_eq!(
        problems(&only_listed.write("Makefile", "FILES = app/made.lua").check()),
        ["error not-found app.made"]
    );
}

#[test]
fn a_plug_in_does_not_own_the_package_that_it_extends() {
    let extension = folder(&[(
        "lua/finder/_extensions/files.lua",
        "vim.g.a = { require 'finder', require 'finder.pickers' }",
    )]);
    assert_clean(&extension.check());
    let shared = folder(&[("lib/resty/mine.lua", "return { ngx.now(), require 'resty.theirs' }")]);
    assert_clean(&shared.check());
    let split = folder(&[
        (
            "lua/suite/keys.lua",
            "vim.g.a = { require 'suite.ui', require 'suite.term', require 'suite.themes' }",
        ),
        ("lua/suite/a.lua", ""),
        ("lua/suite/b.lua", ""),
    ]);
    assert_clean(&split.check());
}

#[test]
fn a_file_that_configures_a_package_is_not_a_misspelling_of_it() {
    let project = folder(&[
        (
            "init.lua",
            "vim.g.a = { require 'lsp-config', require 'plugins.mini.ai', require 'Tree' }",
        ),
        ("lua/lsp-config.lua", "require 'lspconfig'"),
        ("lua/plugins/mini/ai.lua", "require 'mini.ai'"),
        ("lua/Tree.lua", "require 'tree'"),
    ]);
    assert_clean(&project.check());
}

#[test]
fn an_empty_folder_shows_that_a_library_was_not_committed() {
    let project = folder(&[("rc.lua", "require 'awful' require 'mods.motion'")]);
    assert_clean(&project.check());
    std::fs::create_dir_all(project.path("mods/motion")).unwrap();
    let report = project.check();
    assert_eq!(problems(&report), ["error not-found mods.motion"]);
    assert_eq!(report.problems[0].cause, "the folder mods/motion/ is empty");
}

#[test]
fn a_folder_of_packages_is_the_project_s() {
    let config = folder(&[
        ("init.lua", "vim.g.leader = ' ' require 'me.core' require 'me.remap'"),
        ("lua/me/core/init.lua", ""),
    ]);
    assert_eq!(problems(&config.check()), ["error not-found me.remap"]);
}

#[test]
fn a_dotted_name_may_have_a_slip_in_its_first_letter() {
    assert_eq!(problems(&library("require 'spp.config'").check()), ["error not-found spp.config"]);
}

#[test]
fn a_name_has_lost_its_prefix_only_inside_that_package() {
    let project = library("");
    project.write("app/skeleton/conf/main.lua", "return {}");
    assert_clean(&project.write("app/start.lua", "return require 'conf.main'").check());
    project.write("app/start.lua", "").write("app/skeleton/run.lua", "return require 'conf.main'");
    project.write("app/init.lua", "require 'app.config' require 'app.skeleton.run'");
    project.write("luareq.toml", "roots = ['.']");
    assert_eq!(project.check().problems[0].fix, "Did you mean \"app.skeleton.conf.main\"?");
}

#[test]
fn a_function_that_reloads_modules_provides_none() {
    let reload = "local function reload(name)
        local old = package.loaded[name]
        local ok, new = pcall(require, name)
        package.loaded[name] = ok and new or old
    end
    reload 'app.gone'
    require 'app.gone'";
    assert_eq!(problems(&library(reload).check()), ["error not-found app.gone"]);
    assert_clean(&library("package.loaded['app.gone'] = make() require 'app.gone'").check());
}

#[test]
fn a_module_that_a_general_ignore_keeps_out_of_git_is_a_warning() {
    let project = library("require 'app.build.steps'");
    let report = project.write(".gitignore", "build/").check();
    assert_eq!(problems(&report), ["warning not-found app.build.steps"]);
    assert!(report.notes[0].cause.contains("`build/`"));
    for deliberate in ["app/build/", "steps.lua"] {
        assert_clean(&project.write(".gitignore", deliberate).check());
    }
}

#[test]
fn an_ignored_program_does_not_excuse_the_package_of_its_name() {
    let project = folder(&[
        ("src/app/init.lua", "require 'app.config' require 'app.gone' return {}"),
        ("src/app/config.lua", "return {}"),
        (".gitignore", "/app"),
    ]);
    assert_eq!(problems(&project.check()), ["error not-found app.gone"]);
}

#[test]
fn a_name_given_to_a_lazy_require_must_exist() {
    let source = "local require = require('lazy').require
        local gone, config, other = require 'app.gone', require 'app.config', require 'other'";
    let report = library(source).check();
    assert_eq!(problems(&report), ["error not-found app.gone"]);
    assert_eq!(report.unknown.len(), 1);
}

#[test]
fn modules_under_a_root_that_the_code_adds_are_its_own() {
    let config = |name: &str| {
        let main = format!(
            "package.path = vim.fn.stdpath('config') .. '/lua/parts/?.lua;' .. package.path
             require 'editor.keys' require 'helpers' require '{name}'"
        );
        folder(&[
            ("init.lua", &main),
            ("lua/parts/editor/keys.lua", ""),
            ("lua/parts/helpers.lua", ""),
        ])
    };
    for name in ["editor.gone", "helprs"] {
        assert_eq!(problems(&config(name).check()), [format!("error not-found {name}")]);
    }
    assert_clean(&config("telescope.builtin").check());
}
