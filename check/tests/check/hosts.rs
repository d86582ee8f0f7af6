//! Projects of each host in `data/hosts.yaml`.

use crate::support::{Folder, assert_clean, external, folder, modules, problems};
use luareq_check::Request;

/// A healthy project, whose entry ends with the require `require 'own.module'`.
struct Sample {
    host: &'static str,
    luas: &'static str,
    entry: (&'static str, &'static str),
    module: &'static str,
    other_files: &'static [(&'static str, &'static str)],
}

const SAMPLES: [Sample; 10] = [
    Sample {
        host: "Neovim",
        luas: "5.1 luajit",
        entry: ("plugin/own.lua", "require 'vim.lsp' require 'lpeg'"),
        module: "lua/own/module/init.lua",
        other_files: &[],
    },
    Sample {
        host: "LÖVE",
        luas: "luajit",
        entry: ("main.lua", "function love.draw() end require 'utf8' require 'ffi'"),
        module: "own/module/init.lua",
        other_files: &[],
    },
    Sample {
        host: "OpenResty",
        luas: "luajit",
        entry: ("lib/app.lua", "ngx.say(require 'cjson.safe', require 'table.new')"),
        module: "lib/own/module.lua",
        other_files: &[("lib/own/other.lua", "return require 'own.module'")],
    },
    Sample {
        host: "Tarantool",
        luas: "luajit",
        entry: ("app.lua", "box.cfg {} require 'json' require 'fiber'"),
        module: "own/module.lua",
        other_files: &[],
    },
    Sample {
        host: "awesome",
        luas: "5.1 5.2 5.3 5.4 luajit",
        entry: ("rc.lua", "require 'awful.autofocus'"),
        module: "own/module/init.lua",
        other_files: &[],
    },
    Sample {
        host: "mpv",
        luas: "5.1 5.2 luajit",
        entry: ("main.lua", "require 'mp.utils' require 'mp.input'"),
        module: "own/module.lua",
        other_files: &[],
    },
    Sample {
        host: "Hammerspoon",
        luas: "5.4",
        entry: ("init.lua", "hs.alert(require 'hs.window', require 'Clock')"),
        module: "own/module.lua",
        other_files: &[("Spoons/Clock.spoon/init.lua", "return {}")],
    },
    Sample {
        host: "WezTerm",
        luas: "5.4",
        entry: ("wezterm.lua", "require 'wezterm'"),
        module: "own/module.lua",
        other_files: &[],
    },
    Sample {
        host: "Defold",
        luas: "5.1 luajit",
        entry: ("main/player.script", "require 'builtins.scripts.socket'"),
        module: "own/module.lua",
        other_files: &[("game.project", "[project]")],
    },
    Sample {
        host: "Luvit",
        luas: "luajit",
        entry: ("main.lua", "require 'uv' require 'http' require './own/module'"),
        module: "libs/own.module.lua",
        other_files: &[
            ("package.lua", "return {}"),
            ("own/module.lua", "return require '../own/module.lua'"),
        ],
    },
];

#[test]
fn each_host_is_recognised_and_finds_its_own_and_the_project_s_modules() {
    for Sample { host, luas, entry: (entry, source), module, other_files } in SAMPLES {
        let project = folder(other_files);
        project.write(entry, format!("{source} require 'own.module'")).write(module, "return {}");
        let report = project.check();
        assert_clean(&report);
        assert_eq!(
            (report.parts[0].host.as_deref(), report.luas.join(" ")),
            (Some(host), luas.to_owned())
        );
        assert_eq!(external(&report), [""; 0], "{host}");

        project.write(module, "return return");
        assert_eq!(problems(&project.check()), ["error does-not-compile own.module"], "{host}");
    }
    assert_eq!(SAMPLES.len(), luareq_check::hosts().len());
}

#[test]
fn a_host_can_be_chosen_or_ruled_out() {
    let project =
        folder(&[("lua/own/init.lua", "return require 'own.x'"), ("lua/own/x.lua", "return {}")]);
    let with_host =
        |host: &str| project.try_check(Request { host: Some(host.into()), ..project.request(".") });
    assert_eq!(project.check().parts[0].host, None);
    assert_eq!(with_host("neovim").unwrap().parts[0].roots, ["lua/"]);
    project.write("lua/own/x.lua", "return vim.g");
    assert_eq!(with_host("none").unwrap().luas.len(), 6);
    assert!(with_host("neovin").unwrap_err().to_string().ends_with("did you mean `neovim`?"));
}

#[test]
fn code_that_tests_for_a_host_is_not_written_for_it() {
    assert_eq!(
        folder(&[("app.lua", "if ngx then return ngx.now end return os.time")]).check().parts[0]
            .host,
        None
    );
}

#[test]
fn neovim_promises_luajit_and_only_warns_about_5_1() {
    let project = folder(&[("lua/own.lua", "for _ in vim.iter {} do goto next ::next:: end")]);
    assert_eq!(problems(&project.check()), ["warning does-not-compile own on 5.1"]);
    project.write("lua/own.lua", "return vim.g.flags >> 1");
    assert_eq!(problems(&project.check()), ["error does-not-compile own"]);
}

#[test]
fn neovim_s_names_start_below_lua() {
    let project = folder(&[
        ("init.lua", "vim.g.a = require 'lua.keys'"),
        ("lua/keys.lua", ""),
        ("scripts/release.lua", "return return"),
    ]);
    let report = project.check();
    assert_eq!(problems(&report), ["error not-found lua.keys"]);
    assert_eq!(report.problems[0].fix, "Did you mean \"keys\"?");
    assert_eq!(modules(&report), ["init.lua", "keys", "lua.keys"]);
}

#[test]
fn requires_in_vim_script_are_checked() {
    let project = folder(&[("lua/own/init.lua", "return {}")]);
    for line in [
        "lua require('own.gone').set()",
        "nnoremap x <cmd>lua require\"own.gone\".go()<cr>",
        "call luaeval('require(''own.gone'')')",
        "set formatexpr=v:lua.require'own.gone'.format()",
        "lua << END\r\nlocal m = require('own.gone')\r\nEND",
    ] {
        assert_eq!(
            problems(&project.write("colors/own.vim", line).check()),
            ["error not-found own.gone"],
            "{line}"
        );
    }
    assert_clean(
        &project
            .write("colors/own.vim", "\" lua require('own.gone')\nlua pcall(require, 'own.gone')")
            .check(),
    );
}

#[test]
fn a_game_must_ship_what_it_requires() {
    let project = folder(&[]);
    for (source, expected) in [
        ("require 'camera'", &["error not-found camera"][..]),
        (
            "function love.update() require 'libraries/kit/vector' end",
            &["error not-found libraries/kit/vector"],
        ),
        ("if arg[2] == 'debug' then require 'debugger' end", &["warning not-found debugger"]),
        ("require 'lfs'", &["warning not-found lfs"]),
        ("pcall(require, 'camera')", &[]),
    ] {
        assert_eq!(
            problems(&project.write("main.lua", format!("love.run() {source}")).check()),
            expected,
            "{source}"
        );
    }
    project.write("main.lua", "love.run() require 'steam'").write("bin/win64/steam.dll", "MZ");
    assert_clean(&project.check());
    project
        .write("main.lua", "love.filesystem.setRequirePath('libs/?.lua') require 'camera'")
        .write("libs/camera.lua", "");
    assert_clean(&project.check());
}

#[test]
fn a_defold_project_has_external_modules_only_if_it_lists_libraries() {
    let project = folder(&[("game.project", "[project]\n"), ("a.script", "require 'kit.kit'")]);
    assert_eq!(problems(&project.check()), ["error not-found kit.kit"]);
    assert_clean(
        &project
            .write("game.project", "[project]\ndependencies#0 = https://example.org/kit.zip")
            .check(),
    );
}

#[test]
fn a_repository_may_hold_projects_of_several_hosts() {
    let project = folder(&[
        (".config/nvim/init.lua", "vim.g.a = require 'keys'"),
        (".config/nvim/lua/keys.lua", ""),
        (".config/wezterm/wezterm.lua", "require 'wezterm' require 'fonts'"),
        ("tool.lua", "print(1)"),
    ]);
    let report = project.check();
    let hosts: Vec<_> =
        report.parts.iter().map(|part| (part.folder.as_str(), part.host.as_deref())).collect();
    assert_eq!(
        hosts,
        [(".", None), (".config/nvim", Some("Neovim")), (".config/wezterm", Some("WezTerm"))]
    );
    assert_eq!(problems(&report), ["error not-found fonts on 5.4"]);
}

fn plugin(source: &str) -> Folder {
    folder(&[("plugin/demo.lua", source), ("lua/demo/init.lua", "return vim.g")])
}

#[test]
fn a_command_in_a_string_is_followed() {
    for command in [
        r#"'<cmd>lua require("demo.gone").open()<cr>'"#,
        r#"[[setlocal foldexpr=v:lua.require'demo.gone'.fold()]]"#,
        r#""lua require(\"demo.gone\")""#,
    ] {
        let report = plugin(&format!("vim.cmd({command})")).check();
        assert_eq!(problems(&report), ["error not-found demo.gone"], "{command}");
    }
    assert_clean(&plugin(r#"error 'call require("demo.yours") first'"#).check());
}

#[test]
fn a_module_beneath_lua_is_checked_whatever_it_is_called() {
    for name in ["vim-test", "templates/header", "spec/parser", "runners/go_test"] {
        let project = plugin("");
        project.write(&format!("lua/demo/{name}.lua"), "return require 'demo.gone'");
        assert_eq!(problems(&project.check()), ["error not-found demo.gone"], "{name}");
    }
    let report = plugin("").write("lua/demo/init_spec.lua", "require 'demo.gone'").check();
    assert_clean(&report);
    assert_eq!(report.left_out, ["lua/demo/init_spec.lua"]);
}

#[test]
fn a_folder_that_the_host_reads_is_checked_as_part_of_its_project() {
    let project = plugin("require 'demo.gone'");
    assert_eq!(problems(&project.check_path("plugin")), ["error not-found demo.gone"]);
    assert_clean(&project.check_path("lua"));
}

#[test]
fn a_game_that_extends_its_path_must_still_ship_its_modules() {
    for extension in [
        "love.filesystem.setRequirePath('lib/?.lua;' .. love.filesystem.getRequirePath())",
        "package.path = love.filesystem.getSource() .. '/lib/?.lua;' .. package.path",
    ] {
        let main = format!("{extension} require 'tween' require 'camera' love.run()");
        let game = folder(&[("main.lua", &main), ("lib/tween.lua", "return {}")]);
        assert_eq!(problems(&game.check()), ["error not-found camera"], "{extension}");
    }
}

#[test]
fn hammerspoon_s_hidden_folder_is_read() {
    let dotfiles = folder(&[(".hammerspoon/init.lua", "hs.alert(require 'keys.gone')")]);
    let report = dotfiles.write(".hammerspoon/keys/init.lua", "return {}").check();
    assert_eq!(problems(&report), ["error not-found keys.gone"]);
}

#[test]
fn the_source_of_a_package_that_comes_with_a_host_needs_all_its_modules() {
    for (top, host_call) in [("metrics", "box.cfg()"), ("resty/core", "ngx.say()")] {
        let main = format!("{host_call} return {{ require '{top}/base', require '{top}/gone' }}");
        let project = folder(&[(&format!("{top}.lua"), &main), (&format!("{top}/base.lua"), "")]);
        assert_eq!(problems(&project.check()), [format!("error not-found {top}/gone")]);
    }
}

#[test]
fn a_folder_beneath_a_shared_name_is_the_project_s_if_it_uses_that_folder() {
    let source = "ngx.say(require 'resty.db.policies.random', require 'resty.db.policies.gone')";
    let project = folder(&[("resty/db/pool.lua", source), ("resty/db/policies/random.lua", "")]);
    assert_eq!(problems(&project.check()), ["error not-found resty.db.policies.gone"]);
}

#[test]
fn a_tool_that_a_game_requires_under_a_flag_is_a_warning() {
    let game = folder(&[("main.lua", "if love.arg[2] then require 'updater.client' end")]);
    assert_eq!(problems(&game.check()), ["warning not-found updater.client"]);
}
