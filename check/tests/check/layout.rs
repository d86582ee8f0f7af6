//! The roots and entries of a project that has no host and no rockspec.

use crate::support::{assert_clean, external, folder, modules, problems};
use luareq_check::Request;

#[test]
fn a_root_is_the_folder_from_which_requires_resolve() {
    let project = folder(&[
        ("src/app/a.lua", "return require 'app.b'"),
        ("src/app/b.lua", "return require 'app.gone'"),
    ]);
    for path in [".", "src", "src/app"] {
        let report = project.check_path(path);
        assert_eq!(problems(&report), ["error not-found app.gone"], "{path}");
        assert_eq!(report.problems[0].file.as_deref(), Some("src/app/b.lua"));
    }
    assert_eq!(project.check().parts[0].roots, ["src/", "./"]);
}

#[test]
fn a_package_is_not_taken_for_a_root_because_of_one_wrong_name() {
    let project = folder(&[
        ("main.lua", "require 'app.a' require 'app.store.bag'"),
        ("app/a.lua", "return require 'store.bag'"),
        ("app/store/bag.lua", "return {}"),
    ]);
    let report = project.check();
    assert_eq!(problems(&report), ["error not-found store.bag"]);
    assert_eq!(report.problems[0].fix, "Did you mean \"app.store.bag\"?");
}

#[test]
fn each_plug_in_may_have_a_root_of_its_own() {
    let project = folder(&[
        ("plugins/one/main.lua", "return require 'helper'"),
        ("plugins/one/helper.lua", "return {}"),
        ("plugins/two/main.lua", "return require 'helper'"),
        ("plugins/two/helper.lua", "return return"),
    ]);
    let report = project.check();
    assert_eq!(problems(&report), ["error does-not-compile helper"]);
    assert_eq!(report.problems[0].file.as_deref(), Some("plugins/two/main.lua"));
}

#[test]
fn the_folder_itself_may_be_the_package() {
    let project = folder(&[
        (
            "a.lua",
            "return { require 'kit.b', require 'kit.c', require 'kit.d', require 'kit.gone' }",
        ),
        ("b.lua", "return {}"),
        ("c.lua", "return {}"),
        ("d.lua", "return {}"),
    ]);
    assert_eq!(problems(&project.check()), ["error not-found kit.gone"]);
    let relative = folder(&[
        ("kit/init.lua", "return require((...) .. '.parts')"),
        ("kit/parts.lua", "return {}"),
    ]);
    assert_eq!(modules(&relative.check_path("kit")), ["kit", "kit.parts"]);
}

#[test]
fn tests_examples_and_ignored_or_installed_files_are_left_out() {
    let broken = "return return";
    let project = folder(&[
        ("app.lua", "return {}"),
        (".gitignore", "build/\n"),
        ("build/old.lua", broken),
        ("spec/app_spec.lua", broken),
        ("app_test.lua", broken),
        ("Examples/one.lua", broken),
        ("templates/page.lua", broken),
        ("vendor/unused.lua", broken),
        ("lua_modules/share/lua/5.4/dep.lua", broken),
        ("types.lua", "---@meta\nrequire 'app.gone'"),
    ]);
    assert_eq!(modules(&project.check()), ["app"]);
    assert_eq!(problems(&project.check_path("spec")), ["error does-not-compile app_spec"]);
    project.write("app.lua", "return { require 'build.old', require 'vendor.unused' }");
    assert_eq!(
        problems(&project.check()),
        ["error does-not-compile build.old", "error does-not-compile vendor.unused"]
    );
}

#[test]
fn a_file_that_compiles_nowhere_is_an_error_only_among_modules() {
    let project = folder(&[("app.lua", "return {}"), ("views/page.lua", "{% for row in rows %}")]);
    assert_eq!(problems(&project.check()), ["warning does-not-compile views/page.lua"]);
    project.write("z.lua", "return = 1");
    assert_eq!(problems(&project.check())[0], "error does-not-compile z.lua");
}

#[test]
fn a_project_in_another_dialect_is_not_checked() {
    let project = folder(&[]);
    for number in 0..6 {
        project.write(&format!("m{number}.lua"), "local count: number = 1");
    }
    assert_eq!(problems(&project.check()), ["unchecked not-checked m0.lua"]);
}

#[test]
fn one_script_s_path_does_not_apply_to_another() {
    let project = folder(&[
        ("build.lua", "package.path = './lib/?.lua;' .. package.path require 'x'"),
        ("main.lua", "require 'x'"),
        ("lib/x.lua", "return 1"),
    ]);
    let report = project.check();
    assert_eq!(problems(&report), ["error not-found x"]);
    assert_eq!(
        (report.problems[0].file.as_deref(), &report.problems[0].also),
        (Some("main.lua"), &vec![])
    );
    let unknown_path = folder(&[
        ("setup.lua", "package.path = os.getenv 'P'"),
        ("app/a.lua", "return require 'app.gone'"),
    ]);
    assert_eq!(problems(&unknown_path.check()), ["error not-found app.gone"]);
}

#[test]
fn a_partly_unknown_template_is_tried_from_the_script_s_folders() {
    let project = folder(&[
        (
            "bin/tool.lua",
            "package.path = home() .. '/../third_party/?.lua;' .. package.path require 'x'",
        ),
        ("third_party/x.lua", "return return"),
    ]);
    assert_eq!(problems(&project.check()), ["error does-not-compile x"]);
}

#[test]
fn given_templates_say_where_dependencies_are() {
    let project = folder(&[("app.lua", "return require 'dep'"), (".deps/dep.lua", "return {}")]);
    assert_eq!(external(&project.check()), ["dep"]);
    let report = project
        .try_check(Request { path: Some(b".deps/?.lua;;".into()), ..project.request(".") })
        .unwrap();
    assert_eq!(modules(&report), ["app", "dep"]);
}

#[test]
fn two_names_are_an_error_only_within_one_program_on_a_lua_that_is_asked_about() {
    let project = folder(&[
        ("main.lua", "require 'a.b'"),
        ("other.lua", "require 'a/b'"),
        ("a/b.lua", "return {}"),
    ]);
    assert_eq!(problems(&project.check_on_all()), ["warning two-names a/b"]);
    project.write("main.lua", "require 'a.b' require 'a/b'").write("other.lua", "require 'a.b'");
    assert_eq!(problems(&project.check()), ["warning two-names a/b"]);
    assert_eq!(problems(&project.check_on_all()), ["error two-names a/b"]);
}

#[test]
fn a_wrapper_may_have_the_name_of_what_it_wraps() {
    assert_clean(
        &folder(&[("main.lua", "require 'app.toml'"), ("app/toml.lua", "return require 'toml'")])
            .check(),
    );
    assert_clean(&folder(&[("toml.lua", "return require 'toml'")]).check());
}
