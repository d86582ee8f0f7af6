//! What luareq expects a rock to install, compared with what `luarocks make` installs.

use crate::support::{folder, port, rockspec};
use luareq_check::{Lua, Project, Promise, Request};
use luareq_reference::Dialect;
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

const BUILDS: [&str; 12] = [
    "build = { type = 'builtin' }",
    "",
    "build = { modules = { demo = 'src/demo/init.lua', ['demo.init2'] = 'top.lua', ['other.init'] = 'extra/init.lua' } }",
    "build = { modules = { ['a/b'] = 'top.lua', c = './extra/tool.lua' } }",
    "build = { modules = {}, install = { lua = { ['a.b'] = 'extra/init.lua', 'extra/tool.lua', ['a.data'] = 'extra/data.txt' } } }",
    "build = { type = 'none', install = { lua = { a = 'top.lua' }, bin = { tool = 'extra/tool.lua' } } }",
    "build = { modules = { a = 'top.lua' }, platforms = { unix = { modules = { b = 'extra/init.lua' } },
        linux = { modules = { a = 'extra/tool.lua' } }, windows = { modules = { c = 'src/util.lua' } } } }",
    "local function path(name) return ('extra/%s.lua'):format(name) end
     build = { modules = {} } for index = 1, 1 do build.modules[package .. '.t' .. index] = path 'tool' end",
    "build = { modules = { core = 'src/core.c' } }",
    "build = { modules = { ['demo.core'] = { sources = { 'src/core.c' } }, listed = { 'src/core.c' } } }",
    "build = { type = 'module', modules = { top = 'top.lua' } }",
    "build = { type = 'builtin', install = { bin = { 'extra/tool.lua' } } }",
];

const FILES: [&str; 8] = [
    "top.lua",
    "extra/init.lua",
    "extra/tool.lua",
    "extra/data.txt",
    "src/demo/init.lua",
    "src/util.lua",
    "src/test.lua",
    "src/spec/helper.lua",
];

/// By module name, the text of each file beneath a folder that has an extension.
fn installed(top: &Path, folder: &Path, extension: &str, modules: &mut BTreeMap<String, Vec<u8>>) {
    for path in folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            installed(top, &path, extension, modules);
        } else if let Some(stem) =
            path.strip_prefix(top).unwrap().to_str().unwrap().strip_suffix(extension)
        {
            modules.insert(
                stem.trim_end_matches("/init").replace('/', "."),
                std::fs::read(&path).unwrap(),
            );
        }
    }
}

#[test]
#[ignore = "needs `just ports luarocks` and a C compiler"]
fn each_kind_of_rockspec_installs_the_modules_that_luarocks_does() {
    for (build, has_lua_folder) in BUILDS.iter().flat_map(|build| [(build, false), (build, true)]) {
        let checkout = folder(&[
            ("rockspecs/demo-dev-1.rockspec", &rockspec(build)),
            ("src/core.c", "int luaopen_demo_core(void) { return 0; }"),
        ]);
        for file in FILES.into_iter().chain(has_lua_folder.then_some("lua/whole/part.lua")) {
            checkout.write(file, format!("return '{file}'"));
        }
        let project =
            Project::open(Request { paths: Vec::new(), ..checkout.request(".") }).unwrap();
        let part = &project.parts().unwrap()[0];
        let ours: BTreeMap<String, Vec<u8>> = part
            .renamed_modules()
            .into_iter()
            .map(|(name, file)| (name, file.text().to_vec()))
            .collect();

        let tree = folder(&[]);
        let mut make = Command::new(port("luarocks/bin/luarocks"));
        make.args(["make", "--deps-mode", "none", "CC=cc", "LD=cc", "--tree"]).arg(tree.path(""));
        let output = make.current_dir(checkout.path("")).output().unwrap();
        assert!(output.status.success(), "{build}: {output:?}");
        let version =
            tree.path("lib/luarocks").read_dir().unwrap().next().unwrap().unwrap().file_name();
        let version = version.to_str().unwrap().trim_start_matches("rocks-");
        let (mut lua_modules, mut libraries) = (BTreeMap::new(), BTreeMap::new());
        let (share, lib) =
            (tree.path(&format!("share/lua/{version}")), tree.path(&format!("lib/lua/{version}")));
        installed(&share, &share, ".lua", &mut lua_modules);
        installed(&lib, &lib, ".so", &mut libraries);

        assert_eq!(
            ours.keys().collect::<Vec<_>>(),
            lua_modules.keys().collect::<Vec<_>>(),
            "{build}"
        );
        assert_eq!(ours, lua_modules, "{build}");
        let lua = Lua::declared(Dialect::Lua54, Promise::Asked, None).unwrap();
        for name in ["core", "demo.core", "demo_core", "listed"] {
            let explanation = part.explain(&lua, name.as_bytes()).unwrap();
            assert_eq!(explanation.loads(), libraries.contains_key(name), "{name} of {build}");
        }
    }
}

#[test]
#[ignore = "needs `just ports luarocks`"]
fn a_range_allows_the_lua_just_if_luarocks_installs_on_it() {
    for range in [
        "== 5.5",
        "5.5-1",
        "== 5.5.0",
        ">= 5.5.1",
        "> 5.4",
        "> 5.5",
        "~> 5",
        "~> 5.4",
        "!= 5.5",
        "<= 5.5",
        ">= 5.1 < 5.5",
        "< 5.10",
        ">= 5.5rc1",
    ] {
        let checkout = folder(&[
            ("demo.lua", ""),
            ("demo-dev-1.rockspec", &rockspec(&format!("dependencies = {{ 'lua {range}' }}"))),
        ]);
        let is_allowed = checkout
            .try_check(checkout.request("."))
            .is_ok_and(|report| report.luas.contains(&"5.5".to_owned()));
        let mut make = Command::new(port("luarocks/bin/luarocks"));
        // The only server is an empty folder, so that nothing is looked up elsewhere.
        let tree = folder(&[]);
        make.args(["make", "--only-server"]).arg(tree.path("")).arg("--tree").arg(tree.path(""));
        assert_eq!(
            make.current_dir(checkout.path("")).output().unwrap().status.success(),
            is_allowed,
            "{range}"
        );
    }
}

#[test]
#[ignore = "needs `just ports luarocks`"]
fn a_rockspec_is_refused_just_if_luarocks_refuses_it() {
    for fields in [
        "",
        "helper = 1",
        "test = { type = 'busted' } test_dependencies = {} build_dependencies = {}",
        "rockspec_format = nil test = { type = 'busted' }",
        "rockspec_format = '1.1' deploy = {}",
        "rockspec_format = nil deploy = {}",
        "description = { labels = {}, issues_url = '' }",
        "rockspec_format = nil description = { labels = {} }",
        "description = { author = '' }",
        "source.commit = ''",
        "source.tag = '' source.branch = '' source.dir = 'demo'",
        "build.install = { share = {} }",
        "build.anything = {}",
        "version = 'scm-1'",
        "package = 'Demo'",
        "package = 'other'",
    ] {
        let build = "build = { type = 'builtin', modules = { demo = 'demo.lua' } }";
        let text = rockspec(&format!("{build} {fields}"));
        let checkout = folder(&[("demo.lua", ""), ("demo-dev-1.rockspec", &text)]);
        let tree = folder(&[]);
        let mut make = Command::new(port("luarocks/bin/luarocks"));
        make.args(["make", "--deps-mode", "none", "--tree"]).arg(tree.path(""));
        let output = make.current_dir(checkout.path("")).output().unwrap();
        assert_eq!(checkout.check().problems.is_empty(), output.status.success(), "{fields}");
    }
}
